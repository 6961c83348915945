"""Scaling and the band transforms. Each element formula includes the impedance R_0."""

from sympy import sqrt

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import (
    C_series,
    C_shunt,
    L_series,
    L_shunt,
    Omega,
    bandwidth,
    fractional_bandwidth,
    g,
    impedance,
    k,
    load,
    n,
    omega,
    omega_0,
    omega_c,
    omega_l,
    omega_u,
)

_R, _B = impedance, bandwidth
_edges = (omega_l < omega_u,)

LOAD_AFTER_SHUNT = Formula("scaling.load_shunt", load, _R * g[n + 1], "Load after a shunt element")
LOAD_AFTER_SERIES = Formula("scaling.load_series", load, _R / g[n + 1], "Load after a series element")
CENTRE = Formula("band.centre", omega_0, sqrt(omega_l * omega_u), "Centre of a band", _edges)
WIDTH = Formula("band.width", bandwidth, omega_u - omega_l, "Width of a band", _edges)
FRACTION = Formula("band.fraction", fractional_bandwidth, _B / omega_0, "Fractional bandwidth")

LOWPASS = (
    Formula("lowpass.map", Omega, omega / omega_c, "Frequency scaling"),
    Formula("lowpass.series_l", L_series, _R * g[k] / omega_c, "Series inductor of a low-pass"),
    Formula("lowpass.shunt_c", C_shunt, g[k] / (_R * omega_c), "Shunt capacitor of a low-pass"),
)
HIGHPASS = (
    Formula("highpass.map", Omega, -omega_c / omega, "Low-pass to high-pass substitution"),
    Formula("highpass.series_c", C_series, 1 / (_R * omega_c * g[k]), "Series capacitor of a high-pass"),
    Formula("highpass.shunt_l", L_shunt, _R / (omega_c * g[k]), "Shunt inductor of a high-pass"),
)
BANDPASS = (
    Formula(
        "bandpass.map", Omega, (omega**2 - omega_0**2) / (_B * omega), "Low-pass to band-pass substitution"
    ),
    Formula("bandpass.series_l", L_series, _R * g[k] / _B, "Inductor of a series arm, in series with its C"),
    Formula("bandpass.series_c", C_series, _B / (_R * omega_0**2 * g[k]), "Capacitor of a series arm"),
    Formula(
        "bandpass.shunt_l", L_shunt, _R * _B / (omega_0**2 * g[k]), "Inductor of a shunt arm, across its C"
    ),
    Formula("bandpass.shunt_c", C_shunt, g[k] / (_R * _B), "Capacitor of a shunt arm"),
)
BANDSTOP = (
    Formula(
        "bandstop.map", Omega, _B * omega / (omega_0**2 - omega**2), "Low-pass to band-stop substitution"
    ),
    Formula(
        "bandstop.series_l", L_series, _R * _B * g[k] / omega_0**2, "Inductor of a series arm, across its C"
    ),
    Formula("bandstop.series_c", C_series, 1 / (_R * _B * g[k]), "Capacitor of a series arm"),
    Formula("bandstop.shunt_l", L_shunt, _R / (_B * g[k]), "Inductor of a shunt arm, in series with its C"),
    Formula("bandstop.shunt_c", C_shunt, _B * g[k] / (_R * omega_0**2), "Capacitor of a shunt arm"),
)

FORMULAS = (
    LOAD_AFTER_SHUNT,
    LOAD_AFTER_SERIES,
    CENTRE,
    WIDTH,
    FRACTION,
    *LOWPASS,
    *HIGHPASS,
    *BANDPASS,
    *BANDSTOP,
)
