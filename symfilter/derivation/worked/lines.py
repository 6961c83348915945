"""The transmission lines of a design, and a band-pass as coupled resonators."""

from collections.abc import Sequence

from symfilter.derivation.document import Figure
from symfilter.derivation.sheet import Cell, Sheet
from symfilter.derivation.trees import shown
from symfilter.derivation.worked.calculation import calculate
from symfilter.derivation.worked.elements import element_name
from symfilter.designer.lines.realisation import Working
from symfilter.designer.result import Design
from symfilter.formulas import formula
from symfilter.formulas.symbols import MEANINGS

_MOST_SHOWN = 30  # calculations
_NAMED = ("Z_u", "Z_stub", "Z_high", "Z_low", "J")


def _log(sheet: Sheet, log: Sequence[Working], digits: int) -> None:
    for entry in log[:_MOST_SHOWN]:
        calculate(
            sheet,
            (entry.reason,),
            entry.label,
            entry.record,
            entry.values,
            entry.result,
            entry.unit,
            digits,
            **entry.counters,
        )
    if len(log) > _MOST_SHOWN:
        sheet.say("The rest follows in the same way.")


def coupling_steps(sheet: Sheet, design: Design, digits: int) -> None:
    """The fractional bandwidth, and from it the couplings of a band-pass."""
    values = design.band.values
    calculate(
        sheet,
        "The fractional bandwidth.",
        "fractional_bandwidth",
        "band.fraction",
        values,
        formula("band.fraction").at(values),
    )
    _log(sheet, design.coupling.log if design.coupling else (), digits)


def line_steps(sheet: Sheet, design: Design, digits: int) -> None:
    """The calculations of the realisation, its table and its drawing."""
    log = design.lines.log if design.lines else ()
    used = {symbol.name for entry in log for symbol in formula(entry.record).symbols}
    if meanings := [f"${word}$ is {MEANINGS[word]}" for word in _NAMED if word in used]:
        sheet.say(f"Here {'; '.join(meanings)}.")
    _log(sheet, log, digits)
    if not design.is_symbolic:
        rows: list[list[Cell]] = [
            [
                element_name(line.name),
                (line.description,),
                *shown(list(line.impedances.values()), digits, "Ω"),
                *shown([line.degrees], digits, "°"),
            ]
            for line in design.elements
        ]
        sizes = ["$Z_even$", "$Z_odd$"] if design.elements[0].even is not None else ["impedance"]
        sheet.say("The lengths are those at ", *shown([design.band.centre], digits, "Hz", prefixed=True), ".")
        sheet.table(["section", "kind", *sizes, "length"], rows)
    sheet.blocks.append(Figure("schematic", design.network))
