"""The numbers that define a prototype, and its g-values."""

from typing import Any

from sympy import Expr, S, oo

from symfilter.derivation.checks import Calculates
from symfilter.derivation.expansion import declare_ratio, show_synthesis
from symfilter.derivation.sheet import Sheet
from symfilter.derivation.trees import natural, polynomial_tree, shown
from symfilter.derivation.worked.calculation import calculate, term
from symfilter.exact.build import div, has_symbols, mul, power
from symfilter.formulas import chebyshev, symbols
from symfilter.notation.tree import Node, Statement, name, names_in, number, operation
from symfilter.responses.base import Response
from symfilter.responses.closed_form import ClosedForm
from symfilter.responses.options import HALF_POWER
from symfilter.synthesis.ratio import Factored

MOST_CALCULATED = 9
"""Up to this order every value is worked out. Beyond it the first three are, and the table has the rest."""


def worked_places(order: int) -> range:
    return range(1, (order if order <= MOST_CALCULATED else 3) + 1)


def _factored(polynomial: Factored, scale: Expr) -> tuple[Expr, list[Node]]:
    """A constant, and monic factors in the prototype's frequency."""
    constant, factors = polynomial.constant, []
    for p, m in polynomial.factors:
        scaled = [mul(c, power(scale, 2 * i)) for i, c in enumerate(p)]
        constant = mul(constant, power(scaled[-1], m))
        monic = [*(div(c, scaled[-1]) for c in scaled[:-1]), S.One]
        bare = p[0] is S.Zero
        tree = polynomial_tree(monic, name("omega"), step=2 * m if bare else 2)
        factors.append(tree if bare or m == 1 else operation("pow", tree, number(m)))
    return constant, factors


def response_steps(sheet: Sheet, response: Response) -> None:
    """The power-loss ratio of a response without symbols, with its numbers in it."""
    declare_ratio(sheet, response)
    (above, top), (below, bottom) = (
        _factored(f, response.scale) for f in (response.loss_ratio.top, response.loss_ratio.bottom)
    )
    (constant,) = shown([div(above, below)])
    excess = operation("mul", *[constant] * (constant != number(1)), *top)
    excess = operation("div", excess, operation("mul", *bottom)) if bottom else excess
    equation = Statement((name("power_loss"), operation("add", number(1), excess)), ("=",), ())
    check = Calculates({"omega": symbols.omega, "power_loss": response.power_loss(symbols.omega)})
    modified = (
        f" The prototype of this even order is {response.modification}." if response.modification else ""
    )
    sheet.step(
        (f"With the cut-off at 1 rad/s, the power-loss ratio has these numbers.{modified}",), equation, check
    )


def edge_constant(sheet: Sheet, response: Response) -> None:
    if response.ripple == HALF_POWER:
        sheet.say("The edge is at half power, so $zeta = 1$ exactly.")
    else:
        calculate(
            sheet,
            "The loss at the pass-band edge sets the constant of the response.",
            "zeta",
            "loss.zeta",
            {"ripple": response.ripple},
            response.zeta,
        )


def _closed_form(sheet: Sheet, response: ClosedForm, digits: int) -> None:
    order, g = response.order, response.g_values()
    values = {**response.parameters, symbols.ripple: response.ripple}
    if response.termination == "unequal":
        calculate(
            sheet,
            "The unequal ends lower the peak gain. Their ratio $ratio$ may be taken either way round.",
            "peak_gain",
            "unequal.chebyshev_peak" if response.dc_excess is not S.Zero else "unequal.mismatch",
            {**values, "ratio": response.load},
            response.peak_gain,
            n=order,
        )
    for symbol, form in response.intermediates:
        meaning = symbols.MEANINGS[symbol.name].split(" (")[0]
        mirrored = ", with a minus sign because they are taken in the right half-plane"
        calculate(
            sheet,
            (f"T{meaning[1:]}{mirrored * form.could_extract_minus_sign()}.",),
            symbol.name,
            natural(form),
            values,
            values[symbol],
            n=order,
        )
    natural_g = g if response.scale is S.One else [div(value, response.scale) for value in g]
    if response.scale is not S.One:
        reason = "With the pass-band edge at 1 rad/s, half power lies here."
        calculate(
            sheet,
            reason,
            "omega_h",
            response.half_power_record.id,
            values,
            response.scale,
            n=order,
            omega_c=1,
        )
        sheet.say(
            "The next lines work out the values for that edge. To move half power to 1 rad/s, each value but "
            "the load's is then multiplied by $omega_h$. From the table on, $g_k$ stands for that product."
        )
    values |= {symbols.g[k]: value for k, value in enumerate(natural_g)} | {
        symbols.a[k]: v for k, v in enumerate(response.sines)
    }
    for k in worked_places(order):
        record = response.record_of_value(k)
        needs = names_in(natural(record.expression))
        if "a" in needs:
            calculate(
                sheet,
                f"The sine of pole angle {k}.",
                term("a", k),
                "chebyshev.a",
                {},
                response.sines[k],
                n=order,
                k=k,
            )
        if "b" in needs:
            values[symbols.b[k - 1]] = chebyshev.B.at({**response.parameters, symbols.k: k - 1})
            calculate(
                sheet,
                "The denominator of the recursion.",
                term("b", k - 1),
                "chebyshev.b",
                values,
                values[symbols.b[k - 1]],
                n=order,
                k=k - 1,
            )
        fixed: dict[str, Any] = {"zeta": 1} if response.zeta is S.One else {}
        calculate(
            sheet,
            f"Prototype value {k}.",
            term("g", k),
            record.id,
            values,
            natural_g[k],
            digits=digits,
            n=order,
            k=k,
            **fixed,
        )
    if response.load is None and response.dc_excess is not S.Zero:
        calculate(
            sheet,
            "An even order has loss at DC, which only an unequal load can give.",
            term("g", order + 1),
            f"{response.name}.load",
            values,
            g[-1],
            digits=digits,
            n=order,
        )


def prototype_steps(sheet: Sheet, response: Response, first: str, digits: int) -> None:
    """By formulas where the response has them, and else by synthesis."""
    if isinstance(response, ClosedForm) and response.has_formulas:
        _closed_form(sheet, response, digits)
    elif has_symbols(*response.g_values()):
        sheet.say("The values come from a synthesis, so they stay names until each symbol has a value.")
    else:
        response_steps(sheet, response)
        show_synthesis(sheet, response, first)
    if response.load is oo:
        sheet.say("There is one termination, so the last value is infinite.")
