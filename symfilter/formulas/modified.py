"""The change of frequency that fits an even-order response to a ladder, or to equal ends."""

from sympy import sqrt

from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import Omega, x, x_0, x_inf

MAP = Formula(
    "modified.map",
    Omega,
    sqrt((x**2 - x_0) * (1 - 1 / x_inf) / ((1 - x_0) * (1 - x**2 / x_inf))),
    "Where an even-order modification moves the frequency x; the edge stays at 1",
    (x_0 < 1, x_inf > 1, x**2 >= x_0, x**2 < x_inf),
)

FORMULAS = (MAP,)
