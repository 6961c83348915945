"""The ABCD matrix of a lossless two-port on the frequency axis, in real numbers."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, S

from symfilter.exact.build import add, mul


@dataclass(frozen=True)
class Chain:
    """The matrix [[a, j·b], [j·c, d]] / scale. An open series arm has scale 0, so no entry is infinite."""

    a: Expr = S.One
    b: Expr = S.Zero
    c: Expr = S.Zero
    d: Expr = S.One
    scale: Expr = S.One

    @classmethod
    def series(cls, top: Expr, bottom: Expr) -> "Chain":
        """A series arm whose reactance is top/bottom."""
        return cls(bottom, top, S.Zero, bottom, bottom)

    @classmethod
    def shunt(cls, top: Expr, bottom: Expr) -> "Chain":
        """A shunt arm whose reactance is top/bottom."""
        return cls(top, S.Zero, mul(-1, bottom), top, top)

    def then(self, other: "Chain") -> "Chain":
        """This two-port followed by the other."""
        return Chain(
            add(mul(self.a, other.a), mul(-1, self.b, other.c)),
            add(mul(self.a, other.b), mul(self.b, other.d)),
            add(mul(self.c, other.a), mul(self.d, other.c)),
            add(mul(self.d, other.d), mul(-1, self.c, other.b)),
            mul(self.scale, other.scale),
        )


def cascade(chains: Sequence[Chain]) -> Chain:
    """The product of the matrices, taken in halves: that keeps the graph shallow and the intervals narrow."""
    if len(chains) == 1:
        return chains[0]
    middle = len(chains) // 2
    return cascade(chains[:middle]).then(cascade(chains[middle:]))
