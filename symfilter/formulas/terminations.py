"""Closed forms between unequal terminations (Takahasi), and with one termination."""

from sympy import Eq, Mod, Piecewise, asinh, cos, pi, sin, sinh, sqrt

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import a, chi, d, g, k, n, peak_gain, ratio, y, zeta

_mismatch = 4 * ratio / (1 + ratio) ** 2
_step = (k - 1) * pi / n
_later = (k >= 2, k <= n)
_passive = (peak_gain <= 1,)

MISMATCH = Formula("unequal.mismatch", peak_gain, _mismatch, "Share of the available power that passes at DC")
CHEBYSHEV_PEAK = Formula(
    "unequal.chebyshev_peak",
    peak_gain,
    Piecewise((_mismatch, Eq(Mod(n, 2), 1)), (_mismatch * (1 + zeta), True)),
    "Peak gain of a Chebyshev filter; a ladder exists only while it is at most 1",
)
BUTTERWORTH_D = Formula(
    "unequal.butterworth_d",
    d,
    (1 - peak_gain) ** (1 / (2 * n)),
    "Radius of the reflection zeros; −d gives the other ladder",
    _passive,
)
BUTTERWORTH_G1 = Formula(
    "unequal.butterworth_g1", g[1], 2 * a[1] * zeta ** (1 / (2 * n)) / (1 - d), "First Butterworth value"
)
BUTTERWORTH_G = Formula(
    "unequal.butterworth_g",
    g[k],
    4 * a[k - 1] * a[k] * zeta ** (1 / n) / ((1 - 2 * d * cos(_step) + d**2) * g[k - 1]),
    "Each Butterworth value from the one before",
    _later,
)
CHEBYSHEV_Y = Formula(
    "unequal.chebyshev_y",
    y,
    sinh(asinh(sqrt((1 - peak_gain) / zeta)) / n),
    "Real semi-axis of the reflection zeros; −y gives the other ladder",
    _passive,
)
CHEBYSHEV_G1 = Formula("unequal.chebyshev_g1", g[1], 2 * a[1] / (chi - y), "First Chebyshev value")
CHEBYSHEV_G = Formula(
    "unequal.chebyshev_g",
    g[k],
    4 * a[k - 1] * a[k] / ((chi**2 + y**2 - 2 * chi * y * cos(_step) + sin(_step) ** 2) * g[k - 1]),
    "Each Chebyshev value from the one before",
    _later,
)
SINGLE_BUTTERWORTH_G1 = Formula(
    "single.butterworth_g1", g[1], a[1] * zeta ** (1 / (2 * n)), "Butterworth value beside the only resistor"
)
SINGLE_BUTTERWORTH_G = Formula(
    "single.butterworth_g",
    g[k],
    a[k - 1] * a[k] * zeta ** (1 / n) / (cos(_step / 2) ** 2 * g[k - 1]),
    "Each Butterworth value from the one before, with one termination",
    _later,
)
SINGLE_CHEBYSHEV_G1 = Formula(
    "single.chebyshev_g1", g[1], a[1] / chi, "Chebyshev value beside the only resistor"
)
SINGLE_CHEBYSHEV_G = Formula(
    "single.chebyshev_g",
    g[k],
    a[k - 1] * a[k] / ((chi**2 + sin(_step / 2) ** 2) * cos(_step / 2) ** 2 * g[k - 1]),
    "Each Chebyshev value from the one before, with one termination",
    _later,
)

FORMULAS = (
    MISMATCH,
    CHEBYSHEV_PEAK,
    BUTTERWORTH_D,
    BUTTERWORTH_G1,
    BUTTERWORTH_G,
    CHEBYSHEV_Y,
    CHEBYSHEV_G1,
    CHEBYSHEV_G,
    SINGLE_BUTTERWORTH_G1,
    SINGLE_BUTTERWORTH_G,
    SINGLE_CHEBYSHEV_G1,
    SINGLE_CHEBYSHEV_G,
)
