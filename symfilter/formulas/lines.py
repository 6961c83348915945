"""Filters of transmission lines: Richards' transformation, Kuroda's identities, and admittance inverters.

In each Kuroda identity a line of impedance Z_u stands before a stub Z_s, and the stub moves to its other side.
"""

from sympy import pi, sqrt, tan

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import (
    J,
    M,
    Omega,
    Q_e,
    Z_even,
    Z_high,
    Z_line,
    Z_low,
    Z_new,
    Z_odd,
    Z_stub,
    Z_u,
    fractional_bandwidth,
    g,
    impedance,
    k,
    length,
    n,
    omega,
    omega_c,
    turns,
)

_R, _D = impedance, fractional_bandwidth
_sum = Z_u + Z_stub
_inner = (k >= 2, k <= n)

FORMULAS = (
    Formula(
        "richards.map",
        Omega,
        tan(pi * omega / (4 * omega_c)),
        "Richards' variable, for lines of 45° at the cut-off",
        (omega < 2 * omega_c,),
    ),
    Formula("richards.series", Z_stub, _R * g[k], "Series stub: shorted in a low-pass, open in a high-pass"),
    Formula("richards.shunt", Z_stub, _R / g[k], "Shunt stub: open in a low-pass, shorted in a high-pass"),
    Formula("kuroda.first_stub", Z_new, Z_u**2 / _sum, "Series shorted stub that a shunt open stub becomes"),
    Formula("kuroda.first_line", Z_line, Z_u * Z_stub / _sum, "Line behind that series shorted stub"),
    Formula(
        "kuroda.second_stub", Z_new, Z_u * _sum / Z_stub, "Shunt open stub that a series shorted stub becomes"
    ),
    Formula("kuroda.second_line", Z_line, _sum, "Line behind that shunt open stub"),
    Formula("kuroda.third_stub", Z_new, _sum, "Shunt shorted stub, moved past the line"),
    Formula("kuroda.third_line", Z_line, Z_u * _sum / Z_stub, "Line behind that shunt shorted stub"),
    Formula("kuroda.third_turns", turns, _sum / Z_stub, "Transformer behind that line"),
    Formula("kuroda.fourth_stub", Z_new, Z_u * Z_stub / _sum, "Series open stub, moved past the line"),
    Formula("kuroda.fourth_line", Z_line, Z_u**2 / _sum, "Line behind that series open stub"),
    Formula("kuroda.fourth_turns", turns, Z_u / _sum, "Transformer behind that line"),
    Formula(
        "stubs.bandpass", Z_stub, pi * _R * _D / (4 * g[k]), "Shorted quarter-wave stub of a narrow band-pass"
    ),
    Formula(
        "stubs.bandstop", Z_stub, 4 * _R / (pi * _D * g[k]), "Open quarter-wave stub of a narrow band-stop"
    ),
    Formula("stepped.high", length, g[k] * _R / Z_high, "Short line that stands for a series inductor"),
    Formula("stepped.low", length, g[k] * Z_low / _R, "Short line that stands for a shunt capacitor"),
    Formula("inverter.first", J, sqrt(pi * _D / (2 * g[0] * g[1]), evaluate=False), "Inverter at the source"),
    Formula(
        "inverter.inner",
        J,
        pi * _D / (2 * sqrt(g[k - 1] * g[k])),
        "Inverter between two half-wave resonators",
        _inner,
    ),
    Formula(
        "inverter.last", J, sqrt(pi * _D / (2 * g[n] * g[n + 1]), evaluate=False), "Inverter at the load"
    ),
    Formula("inverter.even", Z_even, _R * (1 + J + J**2), "Even-mode impedance of a coupled section"),
    Formula("inverter.odd", Z_odd, _R * (1 - J + J**2), "Odd-mode impedance of a coupled section"),
    Formula(
        "coupling.inner", M, _D / sqrt(g[k - 1] * g[k]), "Coupling between resonators k − 1 and k", _inner
    ),
    Formula("coupling.source", Q_e, g[0] * g[1] / _D, "External Q at the source"),
    Formula("coupling.load", Q_e, g[n] * g[n + 1] / _D, "External Q at the load"),
)
