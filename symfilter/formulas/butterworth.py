"""The maximally flat response, for any loss at the edge."""

from sympy import I, S, cos, log, pi, sin, sqrt

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import (
    a,
    g,
    gain,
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
    zeta,
)

_ratio = 1 + zeta * (omega / omega_c) ** (2 * n)
_angle = (2 * k - 1) * pi / (2 * n)

RATIO = Formula("butterworth.ratio", power_loss, _ratio, "Maximally flat power-loss ratio")
GAIN = Formula("butterworth.gain", gain, 1 / sqrt(_ratio), "Maximally flat gain")
LOSS = Formula("butterworth.loss", loss, 10 * log(_ratio) / log(10), "Maximally flat insertion loss in dB")
ORDER = Formula(
    "butterworth.order",
    n,
    log((10 ** (stop_loss / 10) - 1) / zeta) / (2 * log(omega / omega_c)),
    "Unrounded order that gives the stop loss at ω",
    (omega > omega_c, stop_loss > ripple),
)
HALF_POWER = Formula(
    "butterworth.half_power", omega_h, omega_c * zeta ** (-1 / (2 * n)), "Half-power frequency"
)
POLE = Formula(
    "butterworth.pole",
    pole[k],
    zeta ** (-1 / (2 * n)) * (-sin(_angle) + I * cos(_angle)),
    "Poles of the prototype, on a circle",
    (k <= n,),
)
G = Formula(
    "butterworth.g",
    g[k],
    2 * sin(_angle) * zeta ** (1 / (2 * n)),
    "Prototype values in closed form",
    (k <= n,),
)
G1 = Formula("butterworth.g1", g[1], 2 * a[1] * zeta ** (1 / (2 * n)), "First prototype value")
RECURSION = Formula(
    "butterworth.recursion",
    g[k],
    4 * a[k - 1] * a[k] * zeta ** (1 / n) / g[k - 1],
    "Each prototype value from the one before",
    (k >= 2, k <= n),
)
LOAD = Formula("butterworth.load", g[n + 1], S.One, "Load of the prototype: equal to the source")

FORMULAS = (RATIO, GAIN, LOSS, ORDER, HALF_POWER, POLE, G, G1, RECURSION, LOAD)
