"""Responses whose poles and g-values have formulas: the recursion, its product form, and the exact synthesis."""

from functools import cached_property
from typing import Any, ClassVar

from sympy import Dummy, Expr, S, oo

from symfilter import limits
from symfilter.exact.build import add, div, mul, power, running_products, substitute, tree_size
from symfilter.exact.fields import cosine_field
from symfilter.formulas import chebyshev, formula
from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import a, b, g, k, n, omega_h, peak_gain, ripple, zeta
from symfilter.responses.base import Definitions, Response
from symfilter.synthesis.algebraic import values_from_poles

_MOST_EXACT_ORDER = 20  # beyond it the continued fraction runs in intervals
Values = dict[Any, Any]


class ClosedForm(Response):
    """A family whose poles lie on a curve, with a `size` that shrinks them onto the reflection zeros at 0."""

    most_order: ClassVar[int] = limits.ORDER
    pole_record: ClassVar[Formula]

    @property
    def has_formulas(self) -> bool:
        """Whether the catalogue has the g-values of this very response."""
        return True

    @property
    def termination(self) -> str:
        """Which formulas hold: "matched", "unequal" or "single"."""
        return "single" if self.load is oo else "matched" if self.peak_gain is S.One else "unequal"

    @property
    def recursion(self) -> tuple[Formula, Formula]:
        """The records of g_1, and of g_k from g_{k−1}. A family gives those between matched ends."""
        return formula(f"{self.termination}.{self.name}_g1"), formula(f"{self.termination}.{self.name}_g")

    @property
    def intermediates(self) -> list[tuple[Expr, Expr]]:
        """The symbols that those records need besides n and ζ, each in terms of the ones before it."""
        raise NotImplementedError

    @property
    def half_power_record(self) -> Formula:
        """The record of the half-power frequency."""
        return formula(f"{self.name}.half_power")

    def record_of_value(self, place: int) -> Formula:
        """The record by which a book works out g_place."""
        return self.recursion[place > 1]

    def _closed(self) -> list[Expr]:
        """g_1 … g_n between matched ends."""
        raise NotImplementedError

    def _quadratic(self, index: int, size: Expr) -> tuple[Expr, Expr]:
        """−Re p and (Im p)² of the pole p with this index."""
        raise NotImplementedError

    @property
    def _sizes(self) -> tuple[Expr, Expr]:
        """The size of the curve of the poles, and that of the reflection zeros."""
        raise NotImplementedError

    @cached_property
    def parameters(self) -> Values:
        """The exact value of n, ζ, K and each intermediate."""
        values = {n: self.order, zeta: self.zeta, ripple: self.ripple, peak_gain: self.peak_gain}
        for symbol, expression in self.intermediates:
            values[symbol] = substitute(expression, values)
        return values

    @cached_property
    def sines(self) -> list[Expr]:
        """a_k by k, from 1."""
        return [S.Zero, *(chebyshev.A.at(n=self.order, k=i) for i in range(1, self.order + 1))]

    def _step(self, index: int, before: Expr, values: Values) -> Expr:
        first, later = self.recursion
        if index == 1:
            return first.at({**values, a[1]: self.sines[1]})
        terms = {
            **values,
            k: index,
            a[k]: self.sines[index],
            a[k - 1]: self.sines[index - 1],
            g[k - 1]: before,
        }
        if later.expression.has(b):
            terms[b[k - 1]] = chebyshev.B.at({**values, k: index - 1})
        return later.at(terms)

    def factors_at(self, size: Expr) -> list[list[Expr]]:
        """The monic real factors of the polynomial whose zeros lie on the curve of this size."""
        parts = [self._quadratic(i, size) for i in range(1, (self.order + 1) // 2 + 1)]
        pairs = [
            [add(power(real, 2), square), mul(2, real), S.One] for real, square in parts[: self.order // 2]
        ]
        return pairs + [[parts[-1][0], S.One]] * (self.order % 2)

    def _values(self, form: str | None) -> list[Expr]:
        places = range(1, self.order + 1)
        if not self.has_formulas:
            return super()._values(form)
        if form == "synthesis":
            if self.termination != "matched" or self.order > _MOST_EXACT_ORDER:
                return super()._values(form)
            size = Dummy("size", positive=True)
            return values_from_poles(cosine_field(self.order), self.factors_at(size), size, self._sizes[0])
        if form == "recursive":
            values = [S.One]
            for i in places:
                values.append(self._step(i, values[-1], self.parameters))
            return values[1:]
        if self.termination == "matched":
            return self._closed()
        return alternating_products([self._step(i, S.One, self.parameters) for i in places])

    @property
    def poles(self) -> tuple[Expr, ...]:
        if not self.has_formulas:
            return super().poles
        places = range(1, self.order + 1)
        return tuple(div(self.pole_record.at({**self.parameters, k: i}), self.scale) for i in places)

    @cached_property
    def _zero_squares(self) -> list[Expr]:
        return []

    def _reflects_on_axis(self) -> bool:
        return True

    def pole_factors(self) -> list[list[Expr]]:
        return self.factors_at(self._sizes[0]) if self.has_formulas else super().pole_factors()

    def reflection_factors(self) -> list[list[Expr]]:
        return self.factors_at(self._sizes[1]) if self.has_formulas else super().reflection_factors()

    def named_values(self) -> tuple[Definitions, list[Expr]] | None:
        if not self.has_formulas:
            return None
        values: Values = {n: self.order, ripple: self.ripple}
        definitions: Definitions = []
        for symbol, exact in [(zeta, self.zeta), (peak_gain, self.peak_gain)]:
            if exact.is_Rational or (symbol is peak_gain and self.termination == "single"):
                values[symbol] = exact
            else:
                definitions.append(
                    (symbol, substitute(exact, {self.zeta: zeta}) if symbol is peak_gain else exact)
                )
        definitions += [(symbol, substitute(form, values)) for symbol, form in self.intermediates]
        scale = self.scale if tree_size(self.scale) == 1 else omega_h
        if scale is omega_h:
            definitions.append((omega_h, substitute(self.scale, {} if zeta in values else {self.zeta: zeta})))
        forms = [mul(scale, self._named(i, div(g[i - 1], scale), values)) for i in range(1, self.order + 1)]
        return definitions, [*forms, self._named_load()]

    def _named(self, index: int, before: Expr, values: Values) -> Expr:
        return self._step(index, before, values)

    def _named_load(self) -> Expr:
        return self.last_value


def alternating_products(factors: list[Expr]) -> list[Expr]:
    """p_1 = f_1 and p_k = f_k/p_{k−1}, as a graph of logarithmic depth."""
    products = running_products([power(factor, (-1) ** i) for i, factor in enumerate(factors)])
    return [power(product, (-1) ** i) for i, product in enumerate(products[1:])]
