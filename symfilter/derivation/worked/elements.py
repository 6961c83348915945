"""From the prototype to the elements: scaling and the band transform."""

from typing import Any

from sympy import Expr

from symfilter.derivation.document import Figure
from symfilter.derivation.sheet import Sheet
from symfilter.derivation.trees import natural, shown
from symfilter.derivation.worked.calculation import calculate, term
from symfilter.derivation.worked.responses import worked_places
from symfilter.designer.result import Design
from symfilter.exact.build import has_symbols
from symfilter.formulas import symbols
from symfilter.networks.ladder import position_of
from symfilter.networks.lumped import Element, OnePort
from symfilter.notation.tree import Node, name, rewritten


def element_name(label: str) -> Node:
    """L2a as L with the subscript 2a."""
    letters = label.rstrip("0123456789ab")
    return name(f"{letters}_{label[len(letters) :]}")


def band_steps(sheet: Sheet, design: Design) -> None:
    """The band's frequencies in rad/s."""
    values = design.band.values
    for symbol, edge in zip(values, design.band.edges, strict=False):
        label = f"f_{symbol.name[-1]}"
        form = sheet.read(f"2 pi {label}").members[0]
        calculate(
            sheet,
            (symbols.MEANINGS[symbol.name].split(",")[0].capitalize() + ".",),
            symbol.name,
            form,
            {label: edge},
            values[symbol],
            "rad/s",
        )
    if len(design.band.edges) == 2:
        calculate(
            sheet,
            "The centre of the band.",
            "omega_0",
            "band.centre",
            values,
            values[symbols.omega_0],
            "rad/s",
        )
        calculate(sheet, "Its width.", "bandwidth", "band.width", values, values[symbols.bandwidth], "rad/s")


def _leaves(part: OnePort) -> list[Element]:
    return [part] if isinstance(part, Element) else _leaves(part.first) + _leaves(part.second)


def _with_term(tree: Node, value: Node) -> Node:
    return rewritten(tree, lambda node: value if node.kind == "term" else node)


def _arm_steps(sheet: Sheet, design: Design, place: int, elements: list[Element], digits: int) -> None:
    position = position_of(place, design.first)
    own, other = ("L", "C") if position == "series" else ("C", "L")
    sources: list[tuple[str, str, Expr]] = [(own, "g", design.g[place])]
    if place in design.prototype.resonators:
        sources.append((other, "resonator", design.prototype.resonators[place]))
    found = iter(elements)
    for kind, sequence, value in sources:
        for record in design.band.kind.element_records(kind):
            element = next(found)
            form = _with_term(natural(record.expression), term(sequence, place))
            values = {**design.band.values, symbols.impedance: design.source, (sequence, place): value}
            reason = f"{'Inductor' if element.type == 'L' else 'Capacitor'} of {position} arm {place}."
            calculate(
                sheet, reason, element_name(element.name), form, values, element.value, element.unit, digits
            )


def element_steps(sheet: Sheet, design: Design, digits: int) -> None:
    """The lumped ladder: its calculations, its table and its schematic."""
    for place in worked_places(design.order):
        arm: Any = design.ladder.sections[place - 1]
        _arm_steps(sheet, design, place, _leaves(arm.part), digits)
    if design.ladder.is_doubly_terminated and design.g[-1] != 1:
        last = position_of(design.order, design.first)
        values = {symbols.impedance: design.source, ("g", design.order + 1): design.g[-1]}
        calculate(
            sheet,
            f"The load, after a {last} element.",
            "load",
            f"scaling.load_{last}",
            values,
            design.ladder.load,
            "Ω",
            digits,
            n=design.order,
        )
    if design.order not in worked_places(design.order):
        sheet.say("The other arms follow in the same way.")
    if not has_symbols(*(element.value for element in design.ladder.elements)):
        elements = design.ladder.elements
        numbers = {
            unit: iter(shown([e.value for e in elements if e.unit == unit], digits, unit, True))
            for unit in "HF"
        }
        sheet.table(["element", "value"], [[element_name(e.name), next(numbers[e.unit])] for e in elements])
    sheet.blocks.append(Figure("schematic", design.ladder))
