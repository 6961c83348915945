"""Build the T or π ladder of a prototype, scaled and transformed."""

from collections.abc import Mapping, Sequence

from sympy import Expr, S, oo

from symfilter.formulas import bands, symbols
from symfilter.networks.bands import Band
from symfilter.networks.lumped import Arm, Element, OnePort, Pair
from symfilter.networks.network import Network

POSITIONS = ("series", "shunt")


def position_of(place: int, first: str) -> str:
    """Whether g_place is a "series" or a "shunt" element."""
    return POSITIONS[(POSITIONS.index(first) + place - 1) % 2]


def load_of(last_value: Expr, last_position: str, impedance: Expr) -> Expr:
    """The load in Ω: g_{n+1} is a resistance after a shunt element, and a conductance after a series one."""
    if last_value is oo:
        return oo if last_position == "shunt" else S.Zero
    record = bands.LOAD_AFTER_SHUNT if last_position == "shunt" else bands.LOAD_AFTER_SERIES
    return record.at({symbols.g[symbols.n + 1]: last_value}, impedance=impedance)


def ladder(
    g: Sequence[Expr], resonators: Mapping[int, Expr], first: str, band: Band, impedance: Expr
) -> Network:
    """The network for g_0 … g_{n+1}. `resonators[k]` lies across a series g_k, or in series with a shunt one."""
    arms = []
    for place, value in enumerate(g[1:-1], 1):
        position = position_of(place, first)
        own, other = ("L", "C") if position == "series" else ("C", "L")
        # A band transform doubles each element, so the two of a resonant arm need names of their own.
        names = [
            f"{place}{letter}" if place in resonators and len(band.edges) == 2 else str(place)
            for letter in "ab"
        ]
        part: OnePort = band.transformed(Element(names[0], own, value), impedance)
        if place in resonators:
            partner = band.transformed(Element(names[1], other, resonators[place]), impedance)
            part = Pair("parallel" if position == "series" else "series", part, partner)
        arms.append(Arm(position, part))
    return Network(tuple(arms), impedance, load_of(g[-1], arms[-1].position, impedance))
