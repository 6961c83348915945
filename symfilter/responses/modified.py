"""Even-order responses, bent so that a ladder can realise them between the ends that it has."""

from sympy import Expr, S

from symfilter.exact.build import div, power, substitute
from symfilter.formulas import formula
from symfilter.formulas.symbols import x, x_0, x_inf


def moved(square: Expr, to_origin: Expr = S.Zero, to_infinity: Expr | None = None) -> Expr:
    """Where ω² = `square` goes when the squares `to_origin` and `to_infinity` go to 0 and ∞, and 1 stays."""
    reciprocal = S.Zero if to_infinity is None else div(1, to_infinity)
    return substitute(
        formula("modified.map").expression.base, {x**2: square, x_0: to_origin, 1 / x_inf: reciprocal}
    )


def squares(frequencies: list[Expr]) -> list[Expr]:
    """ω² for each ω."""
    return [power(frequency, 2) for frequency in frequencies]
