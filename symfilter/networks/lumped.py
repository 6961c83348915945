"""Inductors and capacitors, and the arms of a ladder that are made of them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from sympy import Expr, S

from symfilter.exact.build import add, mul
from symfilter.networks.chain import Chain

GROUND = "0"


@dataclass(frozen=True)
class Element:
    """An inductor (type "L", value in H) or a capacitor ("C", in F) between two nodes. Node "0" is ground."""

    name: str
    type: str
    value: Expr
    nodes: tuple[str, ...] = ()

    @property
    def unit(self) -> str:
        return "H" if self.type == "L" else "F"

    def reactance(self, omega: Expr) -> tuple[Expr, Expr]:
        """The reactance as a numerator and a denominator."""
        product = mul(omega, self.value)
        return (product, S.One) if self.type == "L" else (S.NegativeOne, product)

    def wired(self, start: str, end: str, spare: Iterator[str]) -> list["Element"]:
        return [replace(self, nodes=(start, end))]


@dataclass(frozen=True)
class Pair:
    """Two one-ports, joined in "series" or in "parallel"."""

    joined: str
    first: "OnePort"
    second: "OnePort"

    def reactance(self, omega: Expr) -> tuple[Expr, Expr]:
        """The reactance as a numerator and a denominator."""
        (a, b), (c, d) = self.first.reactance(omega), self.second.reactance(omega)
        cross = add(mul(a, d), mul(c, b))
        return (cross, mul(b, d)) if self.joined == "series" else (mul(a, c), cross)

    def wired(self, start: str, end: str, spare: Iterator[str]) -> list[Element]:
        if self.joined == "parallel":
            return self.first.wired(start, end, spare) + self.second.wired(start, end, spare)
        middle = next(spare)
        return self.first.wired(start, middle, spare) + self.second.wired(middle, end, spare)


OnePort: TypeAlias = Element | Pair


@dataclass(frozen=True)
class Arm:
    """A one-port in the "series" or the "shunt" position of a ladder."""

    position: str
    part: OnePort

    @property
    def advances(self) -> bool:
        return self.position == "series"

    def chain(self, omega: Expr) -> Chain:
        return (Chain.series if self.advances else Chain.shunt)(*self.part.reactance(omega))

    def elements(self, start: str, end: str, spare: Iterator[str]) -> list[Element]:
        return self.part.wired(start, end if self.advances else GROUND, spare)
