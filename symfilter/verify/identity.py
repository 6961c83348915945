"""Judge any equation, under the user's assumptions."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from symfilter import limits
from symfilter.errors import InputError, LimitError
from symfilter.exact.quantities import quoted
from symfilter.formulas.symbols import BY_NAME
from symfilter.notation.expressions import check_sizes
from symfilter.notation.parser import parse
from symfilter.notation.printing import as_text
from symfilter.notation.tokens import Vocabulary
from symfilter.notation.tree import (
    EULER,
    IMAGINARY,
    PI,
    Node,
    Statement,
    conjuncts,
    free,
    is_whole,
    name,
    names_in,
    number,
    parity_of,
    relation,
    substituted,
    walk,
)
from symfilter.verify.alternatives import TWO_WAYS, with_logarithm
from symfilter.verify.causes import repair
from symfilter.verify.claim import Claim, Clock, Kind, OutOfTime, Setting
from symfilter.verify.definitions import context
from symfilter.verify.finding import FormulaFinding, Math, counterexample, evidence
from symfilter.verify.judging import Judgement, judge
from symfilter.verify.letters import CATALOGUE_SEQUENCES, read_where
from symfilter.verify.readings import pieces
from symfilter.verify.reality import cuts_stated_range, has_room, real_domain, with_real_roots
from symfilter.verify.verdicts import AGREES, APPROXIMATE, PROVED, VERDICTS, WRONG, worst

_KIND_WORDS = {
    **dict.fromkeys(("positive integer", "natural", "natural number"), Kind.COUNT),
    **dict.fromkeys(("integer", "whole", "whole number"), Kind.INTEGER),
    **{
        "positive": Kind.POSITIVE,
        "nonnegative": Kind.NONNEGATIVE,
        "real": Kind.REAL,
        "complex": Kind.COMPLEX,
    },
}
_KIND = re.compile(rf"(.+?)\s+(?:(?:is|are)\s+)?(?:an?\s+)?({'|'.join(_KIND_WORDS)})s?")
_POLYNOMIALS = ("T", "P")


def _assumptions(assume: Iterable[str], vocabulary: Vocabulary) -> tuple[dict[str, Kind], list[Node]]:
    kinds: dict[str, Kind] = {}
    conditions: list[Node] = []
    for entry in assume:
        try:
            if len(str(entry)) < 200 and (match := _KIND.fullmatch(str(entry).strip())):
                symbols = [parse(part, vocabulary).members[0] for part in re.split(r",|\band\b", match[1])]
                if any(symbol.kind != "name" for symbol in symbols):
                    raise InputError(f"only a symbol can be called {match[2]}")
                kinds |= {symbol.text: _KIND_WORDS[match[2]] for symbol in symbols}
            else:
                conditions += parse(f"0; {entry}", vocabulary).conditions
        except InputError as error:
            problem = str(error).splitlines()[0].partition(": ")[2] or error
            raise type(error)(
                f"cannot use --assume {quoted(entry)}: {problem}; write 'x > 1' or 'n integer'"
            ) from None
    return kinds, conditions


def _counting(*trees: Node) -> set[str]:
    """The symbols that stand where only a whole number can."""
    places: list[Node] = []
    for node in walk(*trees):
        if node.kind in ("sum", "product"):
            places += node.args[1:]
        elif (
            node.kind == "term"
            or (node.kind == "call" and node.text in ("chebyshevt", "legendre", "factorial"))
            or is_whole(node)
            or parity_of(node)
        ):
            places.append(node.args[0])
    return names_in(*places)


@dataclass(frozen=True)
class _Equation:
    """A statement with the meaning of its letters."""

    statement: Statement
    meanings: Mapping[str, Node]
    setting: Setting
    conditions: tuple[Node, ...]
    real_sides: int
    """How many sides, from the left, have to be real."""

    def claims(self, member: Node) -> list[Claim]:
        found = []
        for value, when in pieces(member):
            left, right, *stated = (
                substituted(n, self.meanings) for n in (self.statement.members[0], value, *when)
            )
            implied = []
            if self.real_sides:
                left, right = (with_real_roots(side, self.conditions) for side in (left, right))
                implied = real_domain(self.setting.kinds, *(left, right)[: self.real_sides])
            conditions = tuple(dict.fromkeys((*self.conditions, *stated, *implied)))
            found.append(Claim(left, right, conditions, self.setting, left_is_reference=False))
        return found

    def may_stay_real(self, clock: Clock) -> bool:
        """Whether the check loses nothing by keeping to where the last of the real sides is real."""
        if not self.real_sides:
            return True
        wider = replace(self, real_sides=self.real_sides - 1)
        for member in self.statement.members[1:]:
            for claim, wide in zip(self.claims(member), wider.claims(member), strict=True):
                if not has_room(claim, self.conditions, clock) or (
                    self.real_sides == 2 and cuts_stated_range(claim, wide, self.conditions, clock)
                ):
                    return False
        return True


def _equation(
    statement: Statement, where: Mapping[str, Node], stated: Mapping[str, Kind], shared: set[str]
) -> _Equation:
    """`shared` are the symbols that have their catalogue meaning."""
    trees = [substituted(node, where) for node in (*statement.members, *statement.conditions)]
    counting, constrained = _counting(*trees), names_in(*trees[len(statement.members) :]) | set(stated)
    usual = {"pi": PI, "e": EULER, "i": IMAGINARY, "j": IMAGINARY, "I": IMAGINARY}
    constants = {
        word: node for word, node in usual.items() if word == "pi" or word not in counting | constrained
    }
    meanings = {**constants, **{word: substituted(node, constants) for word, node in where.items()}}
    trees = [substituted(tree, constants) for tree in trees]
    common = context(None)
    shared = set(common.setting.closure(shared))
    kinds = {word: Kind.INTEGER if word in counting else Kind.REAL for word in names_in(*trees)}
    kinds |= {**{word: Kind.of(BY_NAME[word]) for word in shared}, **stated}
    if {n.text for n in free(*trees) if n.kind == "term"} & {
        n.text for n in free(*trees) if n.kind == "name"
    }:
        raise InputError("a letter stands both with and without an index; give one of the two another name")
    definitions = {word: node for word, node in common.setting.definitions.items() if word in shared}
    conditions = [part for tree in trees[len(statement.members) :] for part in conjuncts(tree)]
    conditions += common.conditions(*map(name, shared))
    sizes = [node.args[2] for node in walk(*trees) if node.kind in ("sum", "product")]
    conditions += [
        relation(size, "≥", number(0)) for size in sizes if names_in(size) <= set(kinds) and free(size)
    ]
    is_real = IMAGINARY not in walk(*trees) and Kind.COMPLEX not in kinds.values()
    return _Equation(statement, meanings, Setting(kinds, definitions), tuple(conditions), 2 * is_real)


def _domain_notes(equation: _Equation, judgements: list[Judgement]) -> list[str]:
    kinds = equation.setting.kinds
    symbols = sorted(names_in(*(side for j in judgements for side in (j.claim.left, j.claim.right))))
    notes = [", ".join(f"{as_text(name(word))} is {kinds[word].value}" for word in symbols) + "."] * bool(
        symbols
    )
    stated = [part for member in equation.statement.members for _, when in pieces(member) for part in when]
    conditions = dict.fromkeys(c for j in judgements for c in j.claim.conditions if not is_whole(c))
    written = [part for condition in equation.statement.conditions for part in conjuncts(condition)]
    implied = [
        as_text(c)
        for c in conditions
        if c not in [substituted(s, equation.meanings) for s in stated + written]
    ]
    notes += [f"It is checked only for {', '.join(implied)}, which its functions need to be real."] * bool(
        implied
    )
    defined = [
        f"{as_text(name(word))} = {as_text(node)}" for word, node in equation.setting.definitions.items()
    ]
    return notes + [f"As in the catalogue, {', '.join(defined)}."] * bool(defined)


def _finding(text: str, equation: _Equation, clock: Clock) -> FormulaFinding:
    statement, widened = equation.statement, []
    with suppress(OutOfTime):
        while not equation.may_stay_real(clock):
            equation = replace(equation, real_sides=equation.real_sides - 1)
            widened = ["A side is not real in all of that range, so complex values are compared too."]
    members = list(statement.members)
    pairs = [
        (i, judge(claim, clock)) for i in range(1, len(members)) for claim in equation.claims(members[i])
    ]
    judgements = [judgement for _, judgement in pairs]
    symbols = list(dict.fromkeys(node for node in free(*members) if node.kind == "name"))
    failures = {i: j.counterexample for i, j in reversed(pairs) if j.counterexample}
    repairs = {
        i: repair(members[i], failure, equation.claims, symbols, clock)
        for i, failure in sorted(failures.items())
    }
    if len(members) == 2 and repairs == {1: None}:  # the slip may be on the left
        mirrored = replace(equation, statement=replace(statement, members=statement.members[::-1]))
        repairs = {0: repair(members[0], failures[1], mirrored.claims, symbols, clock)}
    mends = {i: mend for i, mend in repairs.items() if mend}
    is_mended = bool(repairs) and len(mends) == len(repairs)
    mended = tuple(mends[i].edit.tree if i in mends else member for i, member in enumerate(members))
    cause = (
        "; ".join(mend.edit.cause for mend in mends.values())
        if is_mended
        else "no single small edit makes it right"
    )
    is_rounded = is_mended and all(mend.only_rounding for mend in mends.values())
    used = {
        word: node for word, node in equation.meanings.items() if word in names_in(*members) and word != "pi"
    }
    words = {IMAGINARY: "the imaginary unit", EULER: "Euler's number"}
    return FormulaFinding(
        APPROXIMATE if is_rounded else worst(judgement.verdict for judgement in judgements),
        text,
        Math.of(statement),
        letters={as_text(name(word)): words.get(node) or as_text(node) for word, node in used.items()},
        cause=cause if repairs else None,
        counterexample=next(filter(None, (counterexample(j, lambda node: node) for j in judgements)), None),
        suggestion=Math.of(replace(statement, members=mended)) if is_mended else None,
        notes=(
            *_domain_notes(equation, judgements),
            *widened,
            *evidence(judgements, mends.values(), lambda node: node),
        ),
    )


def verify_identity(
    text: str,
    where: Mapping[str, str] | Iterable[str] | str | None = None,
    assume: Iterable[str] | str | None = None,
) -> FormulaFinding:
    """Judge an equation. Its symbols are real unless `assume` says more, as in "x > 1" or "n integer".

    It is checked wherever both sides have a value. `where` replaces letters by expressions, in which the
    catalogue's names have their catalogue meaning.

    >>> verify_identity("sqrt(x^2) = x").verdict, verify_identity("sqrt(x^2) = x", assume="x > 0").verdict
    ('wrong', 'proved')
    """
    mapping = read_where(where, only_catalogue=False).names
    own = [word for word in BY_NAME if len(word) > 1 and word not in CATALOGUE_SEQUENCES]
    indexed = re.findall(r"([A-Za-z])_\{?\(?[a-z][-+]\d", text) if isinstance(text, str) else []
    vocabulary = Vocabulary({*own, *mapping}, {*_POLYNOMIALS, *indexed})
    statement = parse(text, vocabulary)
    if not statement.signs or not set(statement.signs) <= {"=", "≈"}:
        raise InputError("an identity must be an equation, LEFT = RIGHT; give conditions with --assume")
    if any(
        node.kind == "words" for node in walk(*statement.members, *statement.conditions, *mapping.values())
    ):
        raise InputError("an identity cannot hold words in place of a formula")
    kinds, conditions = _assumptions([assume] if isinstance(assume, str) else assume or (), vocabulary)
    statement, *others = (
        with_logarithm(replace(reading, conditions=(*reading.conditions, *conditions)), "ln")
        for reading in [
            statement,
            *([] if statement.doubt is None else [parse(text, vocabulary, loose=True)]),
        ]
    )
    check_sizes(*statement.members, *statement.conditions, *mapping.values())
    shared = names_in(*mapping.values()) & set(own)
    related = names_in(*statement.members) & set(own) - set(mapping) - set(kinds)
    clock = Clock(limits.FORMULA_SECONDS)
    try:
        found = _finding(text, _equation(statement, mapping, kinds, shared), clock)
        for other in others if found.verdict == WRONG else ():
            again = _finding(text, _equation(other, mapping, kinds, shared), clock)
            if again.verdict in (PROVED, AGREES, APPROXIMATE):
                return replace(again, notes=(TWO_WAYS, *again.notes))
        if found.verdict == WRONG and len(related) > 1 and related & set(context(None).setting.definitions):
            again = _finding(text, _equation(statement, mapping, kinds, shared | related), clock)
            return min(
                again, found, key=lambda finding: (VERDICTS.index(finding.verdict), not finding.suggestion)
            )
    except RecursionError:
        raise LimitError("with its definitions put in, the formula is nested too deeply to check") from None
    return found
