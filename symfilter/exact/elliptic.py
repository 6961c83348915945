"""The two elliptic functions that filters need and sympy lacks, both in terms of the nome q, 0 < q < 1."""

from typing import Any

import mpmath
from sympy import Function

from symfilter.errors import UndefinedError
from symfilter.exact import intervals as iv
from symfilter.exact.intervals import Interval, Unsettled

_MOST_TERMS = 5_000


def _theta(q: Interval, angle: Interval, shifted: bool, alternating: bool) -> Interval:
    """A theta series in q^(m²), or in q^(m² + m) if shifted: θ₃ and θ₂, or θ₄ and θ₁ if alternating.

    The shifted ones lack their factor 2·q^(1/4).
    """
    q = iv.real_only(q, "a nome")
    if iv.side(q) <= 0 or iv.side(q, 1) >= 0:
        raise UndefinedError("a nome lies between 0 and 1")
    wave = iv.sin if shifted and alternating else iv.cos
    total = q.ctx.zero if shifted else -q.ctx.one
    weight = q.ctx.one if shifted else 2 * q.ctx.one
    for m in range(_MOST_TERMS):
        if iv.magnitude(weight) < -q.ctx.prec:  # each later weight is at most q times the one before
            tail = weight / (1 - q)
            return total + iv.hull(-tail, tail)
        total += (-1 if alternating and m % 2 else 1) * weight * wave((2 * m + shifted) * angle)
        weight *= iv.whole_power(q, 2 * m + 1 + shifted)
    raise Unsettled


class modulus_of_nome(Function):
    """The elliptic modulus k = θ₂²(0, q)/θ₃²(0, q), whose nome is q = exp(−πK′/K)."""

    nargs = 1

    @staticmethod
    def enclose(q: Interval) -> Interval:
        zero = q.ctx.zero
        return (
            4 * iv.sqrt(q) * (_theta(q, zero, True, False) * iv.inverse(_theta(q, zero, False, False))) ** 2
        )

    def _eval_mpmath(self) -> tuple[Any, tuple[Any, ...]]:
        return (lambda q: mpmath.kfrom(q=q)), self.args

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        return rf"\kappa{f'^{{{exp}}}' if exp else ''}\left({printer._print(self.args[0])}\right)"


class jacobi_sn(Function):
    """jacobi_sn(u, q) is Jacobi's sn(u·K, k): u counts quarter periods, and q is the nome of k."""

    nargs = 2

    @staticmethod
    def enclose(u: Interval, q: Interval) -> Interval:
        angle, zero = iv.real_only(u, "sn") * iv.pi(u.ctx) / 2, u.ctx.zero
        top = _theta(q, zero, False, False) * _theta(q, angle, True, True)
        return top * iv.inverse(_theta(q, zero, True, False) * _theta(q, angle, False, True))

    def _eval_mpmath(self) -> tuple[Any, tuple[Any, ...]]:
        def value(u: Any, q: Any) -> Any:
            return mpmath.ellipfun("sn", u * mpmath.pi / 2 * mpmath.jtheta(3, 0, q) ** 2, q=q).real

        return value, self.args

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        u, q = (printer._print(argument) for argument in self.args)
        u = rf"\left({u}\right)" if self.args[0].is_Add else u
        return rf"\operatorname{{sn}}{f'^{{{exp}}}' if exp else ''}\left({u}\,K;\,{q}\right)"
