"""The ways to take a text as one record: its logarithm, its units, and the special cases that books print."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from symfilter.errors import InputError
from symfilter.notation.printing import as_text
from symfilter.notation.tree import (
    PI,
    Node,
    Statement,
    call,
    free,
    name,
    operation,
    parity,
    parity_of,
    rewritten,
    walk,
)
from symfilter.verify import indices
from symfilter.verify.definitions import Entry
from symfilter.verify.letters import Where
from symfilter.verify.readings import OTHER_UNITS, Reading

TWO_WAYS = "The text can be read in two ways; the reading shows which."
_SPECIAL_CASES = {
    "impedance": "It has no impedance, so it is taken as normalised to 1 Ω.",
    "omega_c": "The frequency is taken as normalised, with the cut-off at 1.",
    "zeta": "It holds only for an edge at half power (ζ = 1, or 3.0103 dB).",
}


def with_logarithm(statement: Statement, word: str) -> Statement:
    """The statement with `ln` or `log10` for each logarithm that has no base."""

    def change(node: Node) -> Node:
        return call(word, *node.args) if node.kind == "call" and node.text == "log" else node

    members, conditions = (
        tuple(rewritten(n, change) for n in row) for row in (statement.members, statement.conditions)
    )
    return replace(statement, members=members, conditions=conditions)


def _gives_own_left(reading: Reading) -> bool:
    return reading.entry.left in walk(reading.left, *map(reading.bound, reading.values))


def _special_cases(reading: Reading) -> Iterator[Reading]:
    """Narrower readings, for a book that normalises, or that prints one case of several."""
    own, mentioned = reading.entry, reading.mentioned
    lacking = [word for word in _SPECIAL_CASES if word in own.symbols - mentioned]
    is_only_scaled = own.topic == "lowpass" and "impedance" in mentioned
    if (own.left.text in indices.ELEMENTS and not is_only_scaled) or "Omega" in mentioned - {own.left.text}:
        lacking = [word for word in lacking if word != "omega_c"]
    if own.family != "butterworth" or "ripple" in mentioned:
        lacking = [word for word in lacking if word != "zeta"]
    if own.left.text == "pole" and "omega_c" in mentioned:
        lacking.append("omega_c")
    notes = (*reading.notes, *(_SPECIAL_CASES[word] for word in lacking))
    is_small = reading.statement.members[0].text[:1].islower()  # k and q are normalised, M and Q are not
    if own.topic == "coupling" and is_small and mentioned <= {own.left.text, "g", "k", "n"}:
        lacking, notes = ["fractional_bandwidth"], (*notes, "It is taken as normalised to the bandwidth.")
    if lacking:
        yield replace(reading, fixed=tuple(lacking), notes=notes)
    found = parity_of(own.right.args[1]) if own.right.kind == "cases" else None
    is_stated = any(parity_of(node) for node in walk(*reading.statement.conditions, *reading.values))
    for odd in (False, True) if found and not is_stated and _gives_own_left(reading) else ():
        note = f"It is the formula for {'odd' if odd else 'even'} orders only."
        yield replace(reading, branch=parity(name("n"), odd), notes=(*reading.notes, note))


def _refuse_twins(reading: Reading) -> None:
    """Two letters for one index or one cut-off are a slip, or else mean two things."""
    statement = reading.statement
    own = {node.text for node in free(*statement.members, *statement.conditions) if node.kind == "name"}
    for symbol in ("k", "n", "omega_c"):
        twins = sorted(x for x in own - reading.where.names.keys() if reading.meaning(x) == name(symbol))
        if len(twins) > 1:
            first, second = (as_text(name(letter)) for letter in twins[:2])
            raise InputError(
                f"{first} and {second} would both stand for {symbol} in {reading.entry.id}; "
                "if that is no slip, say what each means with --where"
            )


def _in_other_units(reading: Reading) -> Iterator[Reading]:
    """The reading with a bandwidth in Hz, or an inverter in siemens, where the text holds what that needs."""
    meanings = {letter: reading.meaning(letter) for letter in reading.written}
    present = set(walk(*filter(None, meanings.values())))
    for symbol, (size, note) in OTHER_UNITS.items():
        value = operation("div", name(symbol), size)
        own = {
            x: value
            for x in meanings
            if meanings[x] == name(symbol) and x not in (*reading.where.names, "Delta_omega")
        }
        if own and present & {PI, name("impedance")} & set(walk(size)):
            where = replace(reading.where, names={**reading.where.names, **own})
            yield replace(reading, where=where, notes=(*reading.notes, note), _found={})


def readings(
    text: str, statements: list[Statement], entry: Entry, where: Where, is_code: bool
) -> list[Reading]:
    """The ways to take a text as one record, the plainest first. Raises if a letter has no meaning there."""
    has_log = any(node.kind == "call" and node.text == "log" for node in walk(*statements[0].members))
    logarithms = ["ln", "log10"][:: -1 if "log10" in {node.text for node in walk(entry.right)} else 1]
    found = []
    for statement, word in product(statements, logarithms if has_log and not is_code else ["ln"]):
        base = "to base 10" if word == "log10" else "as the natural logarithm"
        base += "; a program would need log10" * (word == "log10" and "*" in text)
        notes = [f"log is read {base}."] * has_log
        notes += [TWO_WAYS] * (statement.doubt is not None)
        reading = Reading(text, with_logarithm(statement, word), entry, where, notes=tuple(notes))
        if not reading.values:
            raise InputError("the text has words where its formula should be")
        _refuse_twins(reading)
        for option in (reading, *_in_other_units(reading)):
            found += [option, *_special_cases(option)]
    return found
