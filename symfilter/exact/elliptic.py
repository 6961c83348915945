"""The two elliptic functions that filters need and sympy lacks, both in terms of the nome q, 0 < q < 1."""

from functools import lru_cache
from typing import Any

import mpmath
from sympy import Function

from symfilter.errors import LimitError, UndefinedError
from symfilter.exact import intervals as iv
from symfilter.exact.intervals import Context, Interval

_MOST_TERMS = 5_000


@lru_cache(maxsize=32)
def _weights(ctx: Context, ends: Any, shifted: bool) -> tuple[list[Interval], Interval]:
    """The coefficients of a theta series, q^(m² + m) if shifted and else 1, 2q^(m²), and a bound on the rest."""
    q = ctx.make_mpf(ends)
    if iv.side(q) <= 0 or iv.side(q, 1) >= 0:
        raise UndefinedError("a nome lies between 0 and 1")
    weights, step = [ctx.one], q**2 if shifted else q
    weight = step if shifted else 2 * step
    while iv.magnitude(weight) > -ctx.prec:
        if len(weights) > _MOST_TERMS:
            raise LimitError("the transition band is too narrow for its elliptic functions to be evaluated")
        weights.append(weight)
        step *= q**2
        weight *= step
    tail = weight / (1 - q)  # each later weight is at most q times the one before
    return weights, iv.hull(-tail, tail)


def _theta(q: Interval, shifted: bool, angle: Interval | None = None) -> Interval:
    """θ₃(0) and θ₄(angle), or if shifted θ₂(0) and θ₁(angle) without their factor 2·q^(1/4)."""
    weights, total = _weights(q.ctx, iv.real_only(q, "a nome")._mpi_, shifted)
    if angle is None:
        return sum(weights, total)
    # Both sin((2m + 1)·angle) and cos(2m·angle) obey w_{m+1} = 2·cos(2·angle)·w_m − w_{m−1}.
    turn = 2 * iv.cos(2 * angle)
    before, wave = (-iv.sin(angle), iv.sin(angle)) if shifted else (turn / 2, q.ctx.one)
    for m, weight in enumerate(weights):
        total = total - weight * wave if m % 2 else total + weight * wave
        before, wave = wave, turn * wave - before
    return total


class modulus_of_nome(Function):
    """The elliptic modulus k = θ₂²(0, q)/θ₃²(0, q), whose nome is q = exp(−πK′/K)."""

    nargs = 1

    @staticmethod
    def enclose(q: Interval) -> Interval:
        return 4 * iv.sqrt(q) * (_theta(q, True) / _theta(q, False)) ** 2

    def _eval_mpmath(self) -> tuple[Any, tuple[Any, ...]]:
        return (lambda q: mpmath.kfrom(q=q)), self.args

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        return rf"\kappa{f'^{{{exp}}}' if exp else ''}\left({printer._print(self.args[0])}\right)"


class jacobi_sn(Function):
    """jacobi_sn(u, q) is Jacobi's sn(u·K, k): u counts quarter periods, and q is the nome of k."""

    nargs = 2

    @staticmethod
    def enclose(u: Interval, q: Interval) -> Interval:
        angle = iv.real_only(u, "sn") * iv.pi(u.ctx) / 2
        return (
            _theta(q, False) * _theta(q, True, angle) * iv.inverse(_theta(q, True) * _theta(q, False, angle))
        )

    def _eval_mpmath(self) -> tuple[Any, tuple[Any, ...]]:
        def value(u: Any, q: Any) -> Any:
            return mpmath.ellipfun("sn", u * mpmath.pi / 2 * mpmath.jtheta(3, 0, q) ** 2, q=q).real

        return value, self.args

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        u, q = (printer._print(argument) for argument in self.args)
        u = rf"\left({u}\right)" if self.args[0].is_Add else u
        return rf"\operatorname{{sn}}{f'^{{{exp}}}' if exp else ''}\left({u}\,K;\,{q}\right)"
