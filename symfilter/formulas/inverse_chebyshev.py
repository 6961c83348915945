"""The response that is flat in the pass band and has equal ripple in the stop band."""

from sympy import acosh, chebyshevt, cos, cosh, pi, sqrt

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import (
    k,
    n,
    omega,
    omega_c,
    omega_s,
    power_loss,
    ripple,
    stop_loss,
    zero,
    zeta,
)

_floor = 10 ** (stop_loss / 10) - 1

RATIO = Formula(
    "inverse_chebyshev.ratio",
    power_loss,
    1 + _floor / chebyshevt(n, omega_s / omega) ** 2,
    "Power-loss ratio with equal ripple in the stop band",
)
ZERO = Formula(
    "inverse_chebyshev.zero",
    zero[k],
    omega_s / cos((2 * k - 1) * pi / (2 * n)),
    "Frequencies of infinite loss",
    (2 * k <= n,),
)
EDGE = Formula(
    "inverse_chebyshev.edge",
    omega_c,
    omega_s / cosh(acosh(sqrt(_floor / zeta)) / n),
    "Pass-band edge from the stop-band edge",
    (stop_loss > ripple,),
)

FORMULAS = (RATIO, ZERO, EDGE)
