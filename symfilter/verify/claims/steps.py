"""The quantities of a worked example, each with its exact value and the way it follows from earlier ones."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from sympy import Expr, S, oo, pi

from symfilter.designer.order import Demands
from symfilter.designer.result import Design
from symfilter.exact.build import add, div, mul, root, substitute, symbols_of
from symfilter.exact.quantities import FREQUENCY
from symfilter.formulas import bands, chebyshev, loss, symbols
from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import a, b, g, k, n
from symfilter.networks.ladder import load_of, position_of
from symfilter.networks.network import angular
from symfilter.responses.closed_form import ClosedForm
from symfilter.responses.options import positive

UNSCALED = "_unscaled"
"""Ends the name of an element before the impedance is scaled, which is its value between 1 Ω ends."""


@dataclass(frozen=True)
class Step:
    """`rule` takes values for the `inputs`, in their order. Without one, the step rests on the specification."""

    name: str
    unit: str
    value: Expr
    inputs: tuple[str, ...] = ()
    rule: Callable[..., Expr] | None = None

    @cached_property
    def kind(self) -> str:
        """The name without its number: g for g3."""
        return re.sub("(?<=[A-Za-z])[0-9]+[ab]?", "", self.name)


def _by_formula(
    name: str, unit: str, value: Expr, form: Expr, terms: dict[Expr, str], fixed: dict[Expr, Expr]
) -> Step:
    """A step that puts the earlier steps named in `terms`, and the `fixed` values, into a catalogue formula."""
    used = {term: step for term, step in terms.items() if form.has(term)}

    def rule(*values: Expr) -> Expr:
        return substitute(form, {**fixed, **dict(zip(used, values, strict=True))})

    return Step(name, unit, value, tuple(used.values()), rule)


def _order_steps(design: Design) -> Iterator[Step]:
    response = design.prototype
    if response.edge_loss is not None:
        yield Step("zeta", "", response.zeta)
        yield Step("epsilon", "", root(response.zeta), ("zeta",), root)
    demands = Demands(design.band, design.requirements)

    def rule(zeta: Expr) -> Expr:
        changed = replace(
            response, ripple=loss.INSERTION.at(power_loss=add(1, zeta)), load=None, alternate=False
        )
        return demands.unrounded_order(changed) or design.unrounded_order

    if design.unrounded_order is not None:
        yield Step("unrounded_order", "", design.unrounded_order, ("zeta",), rule)


def _recursion_steps(response: ClosedForm) -> Iterator[Step]:
    """The intermediates and the g-values, by the records that the response itself uses."""
    exact, values, scale = response.parameters, response.g_values(), response.scale
    terms = {symbol: symbol.name for symbol in (symbols.zeta, *dict(response.intermediates))}
    for symbol, form in response.intermediates:
        yield _by_formula(symbol.name, "", exact[symbol], form, terms, exact)
    first, later = response.recursion
    for i in range(1, response.order + 1):
        yield Step(f"a{i}", "", response.sines[i])
        if later.expression.has(b):
            fixed = {**exact, k: i}
            yield _by_formula(f"b{i}", "", chebyshev.B.at(fixed), chebyshev.B.expression, terms, fixed)
        named = (
            {a[1]: "a1"}
            if i == 1
            else {a[k - 1]: f"a{i - 1}", a[k]: f"a{i}", b[k - 1]: f"b{i - 1}", g[k - 1]: f"g{i - 1}"}
        )
        step = _by_formula(
            f"g{i}", "", values[i], (first if i == 1 else later).expression, terms | named, {**exact, k: i}
        )
        # Each g is its formula times the scale, and the formula divides by the unscaled g before it.
        yield (
            step
            if scale is S.One
            else replace(step, rule=partial(_scaled, step, power=1 if i == 1 else 2, scale=scale))
        )
    last = f"g{response.order + 1}"
    if symbols.xi in terms and response.load is None:
        form = chebyshev.LOAD.at(n=response.order, xi=symbols.xi)
        yield _by_formula(last, "", values[-1], form, terms, {n: response.order})
    else:
        yield Step(last, "", values[-1])


def _scaled(step: Step, *values: Expr, power: int, scale: Expr) -> Expr:
    assert step.rule is not None
    return mul(*[scale] * power, step.rule(*values))


def _prototype_steps(design: Design) -> Iterator[Step]:
    response = design.prototype
    yield Step("g0", "", design.g[0])
    if isinstance(response, ClosedForm) and response.has_formulas:
        yield from _recursion_steps(response)
    else:
        yield from (Step(f"g{i}", "", value) for i, value in enumerate(design.g[1:], 1))
    yield from (Step(f"h{i}", "", value) for i, value in response.resonators.items())


def _band_steps(design: Design) -> Iterator[Step]:
    band = design.band
    if len(band.edges) == 1:
        yield Step("omega_c", "rad/s", band.values[symbols.omega_c])
        return
    yield Step("f_0", "Hz", band.centre)
    yield Step("omega_0", "rad/s", band.values[symbols.omega_0], ("f_0",), angular)
    yield Step("bandwidth", "Hz", div(band.values[symbols.bandwidth], 2 * pi))
    yield Step(
        "fractional_bandwidth",
        "",
        bands.FRACTION.at(band.values),
        ("bandwidth", "f_0"),
        lambda width, centre: bands.FRACTION.at(bandwidth=width, omega_0=centre),
    )


def _element_steps(design: Design, record: Formula, name: str, source: str, value: Expr) -> Iterator[Step]:
    """An element between 1 Ω ends, and then scaled."""
    unit = "H" if name[0] == "L" else "F"
    form = substitute(record.expression, {symbols.bandwidth: angular(symbols.bandwidth)})
    terms = {
        g[k]: source,
        symbols.omega_c: "omega_c",
        symbols.omega_0: "omega_0",
        symbols.bandwidth: "bandwidth",
    }
    unscaled, scaled = (
        record.at({**design.band.values, g[k]: value}, impedance=impedance)
        for impedance in (1, design.source)
    )
    yield _by_formula(name + UNSCALED, unit, unscaled, form, terms, {symbols.impedance: S.One})
    factor = (record.expression / record.expression.subs(symbols.impedance, 1)).subs(
        symbols.impedance, design.source
    )
    yield Step(name, unit, scaled, (name + UNSCALED,), partial(mul, factor))


def _network_steps(design: Design) -> Iterator[Step]:
    resonators, kind = design.prototype.resonators, design.band.kind
    for place in range(1, design.order + 1):
        own, other = ("L", "C") if position_of(place, design.first) == "series" else ("C", "L")
        parts = [(own, f"g{place}", design.g[place], "a")]
        parts += [(other, f"h{place}", resonators[place], "b")] if place in resonators else []
        for prototype_type, source, value, letter in parts:
            for record in kind.element_records(prototype_type):
                name = f"{record.left.name[0]}{place}{letter * (len(parts) == kind.edge_count == 2)}"
                yield from _element_steps(design, record, name, source, value)
    rule = partial(load_of, last_position=position_of(design.order, design.first), impedance=design.source)
    yield Step("load", "Ω", design.load, (f"g{design.order + 1}",), rule)


def probe(design: Design, name: str) -> Step | None:
    """The step for "loss@40MHz", "return_loss@5MHz" or "Omega@40MHz"; None for any other name."""
    quantity, at, where = name.partition("@")
    if not at or quantity not in ("loss", "return_loss", "Omega"):
        return None
    frequency = positive(where, FREQUENCY, "the frequency", or_zero=True)
    if symbols_of(frequency):
        return None
    if quantity == "Omega":
        return Step(name, "", design.band.prototype_frequency(frequency))
    value = design.loss(frequency) if quantity == "loss" else design.return_loss(frequency)
    return Step(name, "dB", oo if value is oo else value)


def steps_of(design: Design) -> dict[str, Step]:
    """Every step by its name, each after those that it needs."""
    groups = (_order_steps, _prototype_steps, _band_steps, _network_steps)
    return {step.name: step for group in groups for step in group(design)}


def needed(steps: dict[str, Step], names: Sequence[str]) -> list[Step]:
    """The named steps and all that they rest on, each after those that it needs."""
    wanted = set(names)
    for step in reversed(steps.values()):
        if step.name in wanted:
            wanted.update(step.inputs)
    return [step for step in steps.values() if step.name in wanted]
