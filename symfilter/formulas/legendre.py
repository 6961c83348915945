"""The Legendre-Papoulis response: the steepest edge that a monotonic all-pole loss can have."""

from sympy import Eq, Integral, Mod, Sum, floor, legendre

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import j, n, omega, omega_c, power_loss, x, zeta

_span = (x, -1, 2 * (omega / omega_c) ** 2 - 1)
_odd = Sum((2 * j + 1) * legendre(j, x), (j, 0, (n - 1) / 2))
_even = Sum((n - 4 * j - 1) * legendre(n / 2 - 1 - 2 * j, x, evaluate=False), (j, 0, floor((n - 2) / 4)))

ODD = Formula(
    "legendre.odd",
    power_loss,
    1 + 2 * zeta / (n + 1) ** 2 * Integral(_odd**2, _span),
    "Legendre-Papoulis power-loss ratio of odd order",
    (Eq(Mod(n, 2), 1),),
)
EVEN = Formula(
    "legendre.even",
    power_loss,
    1 + 4 * zeta / (n * (n + 2)) * Integral((x + 1) * _even**2, _span),
    "Legendre-Papoulis power-loss ratio of even order",
    (Eq(Mod(n, 2), 0),),
)

FORMULAS = (ODD, EVEN)
