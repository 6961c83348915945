"""Judge a book's formula against the catalogue."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from math import inf

from symfilter import limits
from symfilter.errors import InputError, LimitError
from symfilter.formulas import CATALOGUE, formula
from symfilter.notation.expressions import check_sizes
from symfilter.notation.parser import parse
from symfilter.notation.printing import as_text
from symfilter.notation.spellings import refusal
from symfilter.notation.tree import (
    Node,
    Statement,
    conjuncts,
    free,
    minus,
    name,
    names_in,
    number,
    operation,
    walk,
)
from symfilter.verify import letters
from symfilter.verify.alternatives import readings
from symfilter.verify.causes import Repair, repair
from symfilter.verify.claim import Clock, OutOfTime
from symfilter.verify.definitions import OTHER_VALUE, entry
from symfilter.verify.edits import Edit
from symfilter.verify.finding import FormulaFinding, Math, counterexample, evidence
from symfilter.verify.indices import labelled, may_name
from symfilter.verify.judging import Judgement, is_plausible, judge
from symfilter.verify.letters import Where, read_where
from symfilter.verify.readings import SOURCE, Reading
from symfilter.verify.verdicts import AGREES, APPROXIMATE, PROVED, UNDECIDED, VERDICTS, WRONG, Verdict, worst

_CODE = re.compile(r"\*\*|\.[*/^]|;\s*$|\b(?:np|numpy|math)\.")

_ELLIPTIC = re.compile(r"kappa|κ|K['′]? ?(?:\\left)?\((?:\\sqrt.|1 ?- ?)*k")
_MOST_DIAGNOSED = 4  # candidate records
_PLAIN_SLIP = 2  # an edit of this cost or less ends the search


@dataclass(frozen=True)
class _Assessment:
    """The judgements on each member of one reading, and what mends those that fail."""

    reading: Reading
    judgements: tuple[tuple[Node, Judgement], ...]
    repairs: tuple[Repair, ...] = ()
    mended: Statement | None = None

    @property
    def verdict(self) -> Verdict:
        if self.mended and all(found.only_rounding for found in self.repairs):
            return APPROXIMATE
        return worst(judgement.verdict for _, judgement in self.judgements)

    @property
    def cost(self) -> float:
        return (
            sum(found.edit.cost + (not found.only_rounding) / 2 for found in self.repairs)
            if self.mended
            else 99
        )


def _assess(reading: Reading, clock: Clock) -> _Assessment:
    pairs = ((member, judge(claim, clock)) for member in reading.values for claim in reading.claims(member))
    return _Assessment(reading, tuple(pairs))


def _is_plausible(reading: Reading, clock: Clock) -> bool:
    claims = (claim for member in reading.values for claim in reading.claims(member))
    return all(is_plausible(claim, clock) for claim in claims)


def _range_repair(found: _Assessment, clock: Clock) -> _Assessment | None:
    """The diagnosis that the formula is right, and only its stated range too wide."""
    reading = found.reading
    failure = next(judgement.counterexample for _, judgement in found.judgements if judgement.counterexample)
    if not reading.statement.conditions or failure.point.satisfies(*reading.own_conditions):
        return None
    narrowed = _assess(replace(reading, statement=replace(reading.statement, conditions=())), clock)
    if narrowed.verdict not in (PROVED, AGREES):
        return None
    domain = reading.spelled(operation("all", *reading.own_conditions))
    index = name(reading.entry.index or "k")
    value = failure.point.values.get(index.text)
    place = f"fails at {as_text(reading.spelled(index))} = {value}, and " * (value is not None)
    cause = f"the range is too wide: it {place}holds for {as_text(domain)}"
    mend = Repair(Edit(domain, cause, 0), False, narrowed.verdict == PROVED)
    return replace(found, repairs=(mend,), mended=replace(reading.statement, conditions=(domain,)))


def _diagnosed(found: _Assessment, clock: Clock) -> _Assessment:
    """The assessment with an edit for each failing member, if there is one for each."""
    reading = found.reading
    with suppress(InputError):
        if narrowed := _range_repair(found, clock):
            return narrowed
    own = [reading.spelled(node) for node in free(reading.entry.right)]
    arm = letters.SERIES_VALUES if "series" in reading.entry.id else letters.SHUNT_VALUES
    own = [name(arm[0])] * (OTHER_VALUE in reading.mentioned) + own
    spellings = list(dict.fromkeys((*own, *(node for node in free(*reading.values) if node.kind == "name"))))
    failures = {member: j.counterexample for member, j in reversed(found.judgements) if j.counterexample}
    repairs: dict[Node, Repair] = {}
    for member, failure in reversed(failures.items()):
        if not (mend := repair(member, failure, reading.claims, spellings, clock)):
            return found
        repairs[member] = mend
    members = tuple(repairs[m].edit.tree if m in repairs else m for m in reading.statement.members)
    return replace(found, repairs=tuple(repairs.values()), mended=replace(reading.statement, members=members))


def _best_right(options: Iterable[Reading], clock: Clock) -> _Assessment | None:
    """The first reading that is proved, or else the best that is not wrong."""
    found = []
    for reading in options:
        with suppress(InputError):
            if _is_plausible(reading, clock):
                found.append(_assess(reading, clock))
                if found[-1].verdict == PROVED:
                    break
    best = min(found, key=lambda assessment: VERDICTS.index(assessment.verdict), default=None)
    return best if best and best.verdict in (PROVED, AGREES) else None


def _best_wrong(options: list[Reading], clock: Clock) -> _Assessment:
    """The reading with the smallest slip. The narrowest come first, since a book is likelier to mean them."""
    found: list[_Assessment] = []
    narrow = [reading for reading in options if reading.fixed or reading.branch]
    for reading in narrow + [
        r for r in options if r not in narrow and not any(other.branch for other in narrow)
    ]:
        assessment = _assess(reading, clock)
        found.append(_diagnosed(assessment, clock) if assessment.verdict == WRONG else assessment)
        if found[-1].cost < _PLAIN_SLIP + 1:
            break
    return min(found, key=lambda assessment: (assessment.verdict != UNDECIDED, assessment.cost))


def _quantities(tree: Node) -> set[str]:
    """What a left side speaks of: g in g_(n+1), and not n."""
    is_leaf = tree.kind == "term" or tree.text == "chebyshevt"
    return {tree.text}.union(*map(_quantities, () if is_leaf else tree.args))


def _likeness(reading: Reading) -> float | None:
    """How much a statement looks like a record, or None if its left side is another quantity."""
    own, left = reading.entry, reading.stated_left
    if not may_name(reading.statement, own, left is None):
        return None
    if left is not None and own.left.text not in _quantities(left) and not reading.is_solved:
        return None
    trees = [reading.bound(value) for value in reading.values]
    symbols = names_in(*trees), names_in(own.right) - {"impedance"}
    shapes = [
        {n.text for n in walk(*row) if n.kind in ("call", "sum", "product")} for row in (trees, [own.right])
    ]
    shares = [len(a & b) / len(a | b) if a | b else 1 for a, b in (symbols, shapes)]
    is_same_term = left is None or left.kind != "term" or own.left in (left, *trees)
    if not is_same_term and own.index is None and left != SOURCE:
        return None
    return shares[0] + shares[1] / 2 + is_same_term - (OTHER_VALUE in symbols[0])


def _candidates(text: str, statements: list[Statement], where: Where) -> list[tuple[float, list[Reading]]]:
    """The records that the text could be, the likeliest first."""
    found, refusals = [], []
    for id in CATALOGUE:
        plain = Reading(text, statements[0], entry(id), where)
        try:
            if (likeness := _likeness(plain)) is not None:
                found.append(
                    (likeness, readings(text, statements, entry(id), where, bool(_CODE.search(text))))
                )
        except InputError as error:
            is_named = entry(id).left.text in {
                m.text for m in letters.meanings().get(statements[0].members[0].text, ())
            }
            refusals.append((is_named, sum(bool(plain.meaning(letter)) for letter in plain.written), error))
    if not found and refusals:
        raise max(refusals, key=lambda item: item[:2])[2]
    if not found:
        raise InputError(
            "no formula of the catalogue has this left side; name one with --as (`symfilter formulas` lists "
            "them), or check it as an equation with `symfilter verify identity`"
        )
    return sorted(found, key=lambda item: -item[0])


def _stays_within(reading: Reading) -> bool:
    """Whether the statement has only the record's symbols and those in their definitions, so can be no other."""
    return reading.mentioned <= {*reading.context.setting.closure(reading.entry.symbols), "zeta", "k", "n"}


def _search(candidates: list[tuple[float, list[Reading]]], clock: Clock, is_named: bool) -> _Assessment:
    if right := _best_right((reading for _, options in candidates for reading in options), clock):
        return right
    if is_named:
        return _best_wrong(candidates[0][1], clock)
    likeliest = [options for likeness, options in candidates if likeness > candidates[0][0] - 0.3]
    found = []
    for options in likeliest[:_MOST_DIAGNOSED]:
        with suppress(InputError):
            found.append(_best_wrong(options, clock))
    best = min(found, key=lambda assessment: assessment.cost, default=None)
    if best is None:
        return _best_wrong(likeliest[0], clock)
    is_alone = len(candidates) == 1 or (len(likeliest) == 1 and best.reading.stated_left)
    if best.mended or (is_alone and _stays_within(best.reading)):
        return best
    ids = ", ".join(options[0].entry.id for _, options in candidates[: max(3, min(len(likeliest), 8))])
    raise InputError(
        f"this equals no formula of the catalogue, and could be meant as {ids}; choose one with --as"
    )


def _refuse_second_formula(text: str, statement: Statement) -> None:
    for left, right in (c.args for part in statement.conditions for c in conjuncts(part) if c.text == "="):
        counts = {name("k"), name("n")} & set(letters.meanings().get(left.text, ()))
        if left.kind in ("name", "term") and right.args and free(right) and not counts:
            raise refusal(text, left.at, "a second formula starts here; check each on its own")


def _oriented(statement: Statement) -> Statement:
    """The statement with the quantity that it gives on the left."""
    first, last = statement.members[0], statement.members[-1]
    if len(free(first)) > 1 and first.kind != "term" and last.kind == "name" and len(statement.members) == 2:
        mirrored = {"≤": "≥", "≥": "≤", "<": ">", ">": "<"}.get(statement.signs[0], statement.signs[0])
        return replace(statement, members=(last, first), signs=(mirrored,))
    return statement


def _counts_from_zero(reading: Reading, clock: Clock) -> bool:
    """Whether the statement holds with its running index one less."""
    indices = [letter for letter in reading.written if reading.meaning(letter) == name("k")]
    if reading.entry.index != "k" or reading.where.names or not indices:
        return False
    where = replace(reading.where, names=dict.fromkeys(indices, minus(name("k"), number(1))))
    with suppress(InputError, OutOfTime):
        return _is_plausible(replace(reading, where=where, _found={}), clock)
    return False


def _finding(found: _Assessment, clock: Clock) -> FormulaFinding:
    reading, own = found.reading, found.reading.entry
    judgements = [judgement for _, judgement in found.judgements]
    signs = set(reading.statement.signs)
    if "≠" in signs or (signs - {"=", "≈"} and own.left != name("n")):
        raise InputError(f"{own.id} is an equation; only a formula for the order may be an inequality")
    verdict, mended = found.verdict, found.mended
    causes = [mend.edit.cause for mend in found.repairs]
    if verdict == WRONG and not causes:
        causes = ["no single small edit makes it right"]
    if signs & {"<", "≤"}:
        causes.append("the inequality points the wrong way: the order must be at least this")
        mended = replace(mended or reading.statement, signs=("≥",) * len(reading.statement.signs))
        verdict, mended = WRONG, None if found.verdict == WRONG and not found.mended else mended
    notes = [*reading.notes, *evidence(judgements, found.repairs, reading.spelled)]
    if verdict != WRONG and (span := reading.overreach(Clock(inf).tick)):
        if own.index:  # a book may go on to the mirror images of the poles
            notes.append(f"It is checked only for {as_text(reading.spelled(span))}.")
        else:
            causes.append(f"the range is too wide: it holds for {as_text(reading.spelled(span))}")
            verdict, mended = WRONG, replace(mended or reading.statement, conditions=(reading.spelled(span),))
    if verdict != WRONG and own.left.kind == "call" and any(j.claim.known for j in judgements):
        notes += [
            f"It is checked only for {as_text(reading.spelled(c))}." for c in own.domain if "x" in names_in(c)
        ]
    if verdict == WRONG and _counts_from_zero(reading, clock):
        notes.append("If the book counts from 0, try --where 'k=k-1', in the book's letter.")
    notes += ["The part in words is not checked."] * any(
        n.kind == "words" for n in walk(*reading.statement.members)
    )
    if len(reading.statement.members) > 1 and reading.left != reading.stated_left:
        left = letters.printed(own.left.text) if own.left.kind == "name" else own.left
        notes.append(f"The left side is taken as {as_text(left)}.")

    meanings = {n.text: reading.meaning(n.text) for n in free(*reading.statement.members) if n.kind == "name"}
    domain = (reading.spelled(operation("all", *own.domain)),) * bool(CATALOGUE[own.id].domain)
    return FormulaFinding(
        verdict,
        reading.text,
        Math.of(reading.statement),
        own.id,
        {
            as_text(name(letter)): meaning.text if meaning.kind == "name" else as_text(meaning)
            for letter, meaning in meanings.items()
            if meaning and meaning.text != letter and meaning.kind != "constant"
        },
        "; ".join(dict.fromkeys(causes)) or None,
        next(filter(None, (counterexample(judgement, reading.spelled) for judgement in judgements)), None),
        Math.of(mended) if mended else None,
        Math.of(Statement((reading.spelled(own.left), reading.spelled(own.right)), ("=",), domain)),
        tuple(notes),
    )


def verify_formula(
    text: str, id: str | None = None, where: Mapping[str, str] | Iterable[str] | str | None = None
) -> FormulaFinding:
    """Judge a formula in LaTeX, Unicode, Python or MATLAB against the catalogue formula `id`.

    Without `id`, the formula is found from the left side and the symbols. `where` says what other letters
    mean, as `{"d": "ripple"}` or `["d=ripple"]`. Text that cannot be read raises `InputError`.

    >>> finding = verify_formula("g_{m+1} = coth(xi/4)")
    >>> finding.verdict, finding.cause
    ('wrong', 'a square is missing on coth(ξ/4)')
    """
    mapping = read_where(where)
    is_elliptic = (
        str(id).startswith("elliptic") if id else bool(_ELLIPTIC.search(str(text)[: limits.FORMULA_LENGTH]))
    )
    vocabulary = replace(mapping.vocabulary, elliptic=is_elliptic)
    statements = [labelled(_oriented(parse(text, vocabulary)), mapping)]
    _refuse_second_formula(text, statements[0])
    if statements[0].doubt is not None:
        statements.append(labelled(_oriented(parse(text, vocabulary, loose=True)), mapping))
    check_sizes(*statements[0].members, *statements[0].conditions, *mapping.names.values())
    if id is None:
        candidates = _candidates(text, statements, mapping)
    else:
        candidates = [
            (1, readings(text, statements, entry(formula(id).id), mapping, bool(_CODE.search(text))))
        ]
    try:
        clock = Clock(limits.FORMULA_SECONDS)
        return _finding(_search(candidates, clock, id is not None), clock)
    except OutOfTime:
        note = "There is neither a proof nor a counterexample: the time limit was reached."
        return FormulaFinding(UNDECIDED, text, Math.of(statements[0]), id, notes=(note,))
    except RecursionError:
        raise LimitError("with its definitions put in, the formula is nested too deeply to check") from None
