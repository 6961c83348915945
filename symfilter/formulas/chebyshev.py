"""Chebyshev polynomials and the equal-ripple response."""

from sympy import (
    Abs,
    Eq,
    I,
    Mod,
    Piecewise,
    Product,
    Sum,
    acos,
    acosh,
    asinh,
    chebyshevt,
    cos,
    cosh,
    coth,
    factorial,
    floor,
    log,
    pi,
    sin,
    sinh,
    sqrt,
)

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import (
    a,
    b,
    chi,
    g,
    gain,
    j,
    k,
    loss,
    n,
    omega,
    omega_c,
    omega_h,
    pole,
    power_loss,
    ripple,
    stop_loss,
    x,
    xi,
    zeta,
)

_T = chebyshevt(n, x)
_ratio = 1 + zeta * chebyshevt(n, omega / omega_c) ** 2
_angle = (2 * k - 1) * pi / (2 * n)

RECURRENCE = Formula(
    "chebyshev.recurrence",
    _T,
    2 * x * chebyshevt(n - 1, x) - chebyshevt(n - 2, x),
    "Chebyshev polynomial by recurrence, from T_0 = 1 and T_1 = x",
    (n >= 2,),
)
COS = Formula("chebyshev.cos", _T, cos(n * acos(x)), "Chebyshev polynomial in the pass band", (Abs(x) <= 1,))
COSH = Formula("chebyshev.cosh", _T, cosh(n * acosh(x)), "Chebyshev polynomial in the stop band", (x >= 1,))
POLYNOMIAL = Formula(
    "chebyshev.polynomial",
    _T,
    n
    / 2
    * Sum(
        (-1) ** j * factorial(n - j - 1) / (factorial(j) * factorial(n - 2 * j)) * (2 * x) ** (n - 2 * j),
        (j, 0, floor(n / 2)),
    ),
    "Chebyshev polynomial in powers of x",
)
RATIO = Formula("chebyshev.ratio", power_loss, _ratio, "Equal-ripple power-loss ratio")
GAIN = Formula("chebyshev.gain", gain, 1 / sqrt(_ratio), "Equal-ripple gain")
LOSS = Formula("chebyshev.loss", loss, 10 * log(_ratio) / log(10), "Equal-ripple insertion loss in dB")
ORDER = Formula(
    "chebyshev.order",
    n,
    acosh(sqrt((10 ** (stop_loss / 10) - 1) / zeta)) / acosh(omega / omega_c),
    "Unrounded order that gives the stop loss at ω",
    (omega > omega_c, stop_loss > ripple),
)
HALF_POWER = Formula(
    "chebyshev.half_power",
    omega_h,
    omega_c * cosh(acosh(1 / sqrt(zeta)) / n),
    "Half-power frequency, for a ripple of at most half power",
    (zeta <= 1,),
)
HALF_POWER_INSIDE = Formula(
    "chebyshev.half_power_inside",
    omega_h,
    omega_c * cos(acos(1 / sqrt(zeta)) / n),
    "Highest half-power frequency, for a ripple of more than half power",
    (zeta >= 1,),
)
XI = Formula("chebyshev.xi", xi, log(coth(ripple * log(10) / 40)), "Ripple parameter from the ripple in dB")
XI_FROM_ZETA = Formula("chebyshev.xi_zeta", xi, 2 * asinh(1 / sqrt(zeta)), "Ripple parameter from ζ")
CHI = Formula("chebyshev.chi", chi, sinh(xi / (2 * n)), "Real semi-axis of the pole ellipse")
A = Formula("chebyshev.a", a[k], sin(_angle), "Sine of the k-th pole angle, also for Butterworth", (k <= n,))
B = Formula("chebyshev.b", b[k], chi**2 + sin(k * pi / n) ** 2, "Denominator of the recursion", (k <= n,))
POLE = Formula(
    "chebyshev.pole",
    pole[k],
    -chi * sin(_angle) + I * sqrt(1 + chi**2) * cos(_angle),
    "Poles of the prototype, on an ellipse",
    (k <= n,),
)
G1 = Formula("chebyshev.g1", g[1], 2 * a[1] / chi, "First prototype value")
G = Formula(
    "chebyshev.g",
    g[k],
    4 * a[k - 1] * a[k] / (b[k - 1] * g[k - 1]),
    "Each prototype value from the one before",
    (k >= 2, k <= n),
)
CLOSED = Formula(
    "chebyshev.closed",
    g[k],
    2 * a[k] * chi ** ((-1) ** k) * Product(b[j] ** ((-1) ** (k - j)), (j, 1, k - 1)),
    "Prototype values in closed form",
    (k <= n,),
)
LOAD = Formula(
    "chebyshev.load",
    g[n + 1],
    Piecewise((1, Eq(Mod(n, 2), 1)), (coth(xi / 4) ** 2, True)),
    "Load of the prototype: unequal to the source for an even order",
)

FORMULAS = (
    RECURRENCE,
    COS,
    COSH,
    POLYNOMIAL,
    RATIO,
    GAIN,
    LOSS,
    ORDER,
    HALF_POWER,
    HALF_POWER_INSIDE,
    XI,
    XI_FROM_ZETA,
    CHI,
    A,
    B,
    POLE,
    G1,
    G,
    CLOSED,
    LOAD,
)
