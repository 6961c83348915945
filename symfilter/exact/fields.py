"""The number field that holds every sine and cosine of a multiple of π/2n."""

import operator
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any

from sympy import QQ, AlgebraicNumber, Dummy, Expr, Poly, Rational, cos, cyclotomic_poly, pi, sin

from symfilter.exact.build import add, cos_pi, mul, turn_of


@dataclass(frozen=True)
class CosineField:
    """Q(2·cos(π/2n)), as a sympy domain. Angles are counted in steps of π/2n."""

    n: int
    domain: Any
    doubled: tuple[Any, ...]
    """2·cos(jπ/2n) for j = 0 … 2n."""

    def cos(self, steps: int) -> Any:
        """cos(steps·π/2n)."""
        steps %= 4 * self.n
        return self.doubled[min(steps, 4 * self.n - steps)] * self.domain.convert(QQ(1, 2))

    def sin(self, steps: int) -> Any:
        """sin(steps·π/2n)."""
        return self.cos(self.n - steps)

    def to_ring(self, value: Expr, ring: Any) -> Any:
        """A polynomial in the symbols of `ring` and in sines of multiples of π/2n, as an element of it."""
        if value.is_Rational:
            return ring(self.domain.convert(value))
        if value in ring.symbols:
            return ring.gens[ring.symbols.index(value)]
        if value.is_Add or value.is_Mul:
            return reduce(
                operator.add if value.is_Add else operator.mul, (self.to_ring(v, ring) for v in value.args)
            )
        if value.is_Pow and value.exp.is_Integer and value.exp > 0:
            return self.to_ring(value.base, ring) ** int(value.exp)
        turn = turn_of(value)
        if turn is None or not (steps := 2 * self.n * turn).is_Integer:
            raise ValueError(f"{value} is not a polynomial over Q(cos(pi/{2 * self.n}))")
        return ring(self.sin(int(steps)) * self.domain.convert(1 if value.func is sin else 2))

    def to_sympy(self, element: Any) -> Expr:
        """The element as a multiple of one sine where it is one, and else as a sum of sines."""
        rest = element.to_list()
        for steps, value in enumerate(self.doubled[: self.n] if rest else ()):
            terms = value.to_list()
            if len(terms) == len(rest) and [c * rest[0] / terms[0] for c in terms] == rest:
                return mul(2 * QQ.to_sympy(rest[0] / terms[0]), cos_pi(Rational(steps, 2 * self.n)))
        parts = []
        while rest:  # 2·cos(jπ/2n) has degree j in the generator, so these are a triangular basis
            steps = len(rest) - 1
            weight = rest[0] / self.doubled[steps].to_list()[0]
            parts.append(mul(2 * QQ.to_sympy(weight), cos_pi(Rational(steps, 2 * self.n))))
            element -= self.doubled[steps] * self.domain.convert(weight)
            rest = element.to_list()
        return add(*parts)


def minimal_polynomial(n: int) -> Poly:
    """The minimal polynomial of 2·cos(π/2n): the cyclotomic polynomial Φ_4n(z), written in z + 1/z."""
    x = Poly(Dummy("x"), domain=QQ)
    palindrome = cyclotomic_poly(4 * n, x.gen, polys=True).all_coeffs()
    middle, *upper = palindrome[len(palindrome) // 2 :]
    total, before, current = x.one * middle, x.one * 2, x
    for coefficient in upper:
        total, before, current = total + current * coefficient, current, x * current - before
    return total


@lru_cache(maxsize=64)
def cosine_field(n: int) -> CosineField:
    """The field for order n."""
    minimal = minimal_polynomial(n)
    domain = QQ.algebraic_field(AlgebraicNumber((minimal, 2 * cos(pi / (2 * n), evaluate=False))))
    generator = domain([QQ(1), QQ(0)]) if minimal.degree() > 1 else domain.zero
    doubled = [domain.convert(2), generator]
    while len(doubled) <= 2 * n:
        doubled.append(generator * doubled[-1] - doubled[-2])
    return CosineField(n, domain, tuple(doubled))
