"""Judge one claim: look for a counterexample, then for a proof, then harder for a counterexample."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from symfilter.errors import InputError, LimitError
from symfilter.notation.expressions import Unsupported
from symfilter.notation.tree import BINDERS, Node, free, names_in, number, relation, substituted, walk
from symfilter.verify.algebra.proof import Effort, Region, doubtful_divisors, is_proved
from symfilter.verify.claim import Claim, Clock, OutOfTime
from symfilter.verify.comparison import BITS, Comparison, compare_at
from symfilter.verify.points import Point, has_jumps, points
from symfilter.verify.verdicts import AGREES, PROVED, UNDECIDED, WRONG, Verdict

_FIRST_POINTS, _FURTHER_POINTS, _FINE_POINTS = 26, 100, 3
_SCREENING_POINTS = 4
_FINE_BITS = 4096


@dataclass(frozen=True)
class Judgement:
    """A verdict on a claim, and its evidence."""

    verdict: Verdict
    claim: Claim
    agreeing: int = 0
    """At how many points the sides were seen to agree."""
    counterexample: Comparison | None = None
    divisors: tuple[Node, ...] = ()
    """The proof leaves out where one of these is 0."""
    obstacle: str = ""
    """Why it is undecided."""


def _bits(claim: Claim) -> int:
    """A precision at which the last digit of the longest number in the claim still shows."""
    numbers = [node.value for node in walk(claim.left, claim.right) if node.kind == "number"]
    longest = max((max(x.numerator, x.denominator).bit_length() for x in numbers), default=0)
    return BITS + longest // 64 * 96


def is_plausible(claim: Claim, clock: Clock) -> bool:
    """Whether the first few points hold no counterexample, and one at which the sides agree."""
    agrees = False
    for point in islice(points(claim, clock.tick), _SCREENING_POINTS):
        found = compare_at(claim.left, claim.right, point)
        if _refutes(found, claim):
            return False
        agrees |= found.outcome == "same"
    return agrees


def _refutes(comparison: Comparison, claim: Claim) -> bool:
    return comparison.outcome == "different" or (
        comparison.outcome == "undefined" and claim.left_is_reference
    )


def _unfolded(
    node: Node, claim: Claim, symbol: str, sample: Sequence[Point], only: Node | None = None
) -> Node:
    """The tree with the definition of one symbol put in. A recursion is applied to the term `only` alone."""
    if symbol in claim.setting.definitions:
        return substituted(node, {symbol: claim.setting.definitions[symbol]})

    def unfold(term: Node, bound: frozenset[str]) -> Node:
        if term.kind != "term" or term.text != symbol or only not in (None, term):
            inner = bound | {term.text} if term.kind in BINDERS else bound
            return term.having(*(unfold(arg, inner) for arg in term.args)) if term.args else term
        for rule in claim.setting.rules.get(symbol, ()):
            index = {rule.variable: term.args[0]}
            conditions = [substituted(condition, index) for condition in rule.conditions]
            if (symbol in names_in(rule.value) and only is None) or bound & names_in(rule.value) - {
                rule.variable
            }:
                continue
            # The conditions are linear in the order and the index, and the sample holds their extreme values.
            is_plain = not bound & names_in(term) and _is_linear(term)
            if not conditions or (is_plain and all(point.satisfies(*conditions) for point in sample)):
                return substituted(rule.value, index)
        return term

    return unfold(node, frozenset())


def _is_linear(term: Node) -> bool:
    parts = list(walk(*term.args))
    products = (node for node in parts if node.kind == "mul")
    return all(node.kind in ("name", "number", "add", "neg", "mul") for node in parts) and all(
        len(free(node)) < 2 for node in products
    )


def _regions(claim: Claim, sample: Sequence[Point]) -> Iterator[Region]:
    """The claim with more and more of its definitions put in, the most derived first."""
    setting = claim.setting
    trees = [claim.left, claim.right, *claim.conditions]
    terms = [node for node in free(claim.left) if node.text in setting.rules and _is_linear(node)]
    last = max(terms, key=lambda term: sample[0].value(term.args[0]), default=None)
    steps: list[tuple[str, Node | None]] = [(last.text, last)] if last else []
    steps += [(symbol, None) for symbol in setting.closure(names_in(*trees))]
    yield Region(trees[0], trees[1], tuple(trees[2:]), setting.kinds)
    for symbol, only in steps:
        unfolded = [_unfolded(tree, claim, symbol, sample, only) for tree in trees]
        if unfolded[:2] != trees[:2]:
            if (
                symbol in setting.definitions
                and setting.kinds[symbol].positive
                and symbol not in names_in(claim.left)
            ):
                unfolded.append(relation(setting.definitions[symbol], ">", number(0)))
            yield Region(unfolded[0], unfolded[1], tuple(unfolded[2:]), setting.kinds)
        trees = unfolded


def _proof(claim: Claim, sample: Sequence[Point], clock: Clock) -> tuple[Node, ...] | None:
    """The doubtful divisors of a proof, or None if none is found."""
    regions = list(_regions(claim, sample))
    if claim.known:
        regions.append(replace(regions[0], left=claim.known))
    for effort in Effort:
        for region in regions:
            if is_proved(region, clock.tick, effort):
                of_both = not claim.left_is_reference
                as_written = doubtful_divisors(regions[0], clock.tick, of_both)
                return tuple(
                    as_written if as_written and doubtful_divisors(region, clock.tick, of_both) else ()
                )
    return None


def _without_evidence(claim: Claim, seen: list[Comparison]) -> Judgement:
    if not seen:
        raise InputError("no value of the symbols was found that meets all the conditions; check the ranges")
    problem = next((comparison.problem for comparison in seen if comparison.problem), None)
    if all(comparison.outcome in ("outside", "undefined") for comparison in seen):
        raise InputError(f"the formula has no value at any point that was tried: {problem}")
    is_too_large = [
        isinstance(c.problem, LimitError) and not isinstance(c.problem, Unsupported) for c in seen
    ]
    if all(is_too_large):
        raise LimitError(f"the formula cannot be checked: {problem}")
    return Judgement(
        UNDECIDED, claim, obstacle=str(problem or "the intervals stay too wide to compare the sides")
    )


def judge(claim: Claim, clock: Clock) -> Judgement:
    """The verdict on a claim. When time runs out, it is the best that the evidence so far supports."""
    seen: list[Comparison] = []
    stream, bits = points(claim, clock.tick), _bits(claim)

    def refuted(sample: Iterator[Point], bits: int) -> Judgement | None:
        for point in sample:
            clock.tick()
            seen.append(compare_at(claim.left, claim.right, point, bits, 3 if bits < 1000 else 1))
            if _refutes(seen[-1], claim):
                return Judgement(WRONG, claim, counterexample=seen[-1])
            if len(seen) == 6 and all(isinstance(c.problem, LimitError) for c in seen):
                break
        return None

    def agreeing() -> list[Point]:
        return list({id(c.point): c.point for c in seen if c.outcome == "same"}.values())

    try:
        if wrong := refuted(islice(stream, _FIRST_POINTS), bits):
            return wrong
        if not agreeing():
            return _without_evidence(claim, seen)
        divisors = _proof(claim, agreeing() + [c.point for c in seen if c.outcome == "open"], clock)
        if divisors is not None:
            wrong = (
                refuted(islice(stream, _FURTHER_POINTS), bits)
                if divisors and claim.left_is_reference
                else None
            )
            return wrong or Judgement(PROVED, claim, len(agreeing()), divisors=divisors)
        wrong = refuted(iter(agreeing()[:_FINE_POINTS]), _FINE_BITS + bits)
        if wrong := wrong or refuted(islice(stream, _FURTHER_POINTS), bits):
            return wrong
    except OutOfTime:
        if len(seen) < _FIRST_POINTS:
            return Judgement(UNDECIDED, claim, len(agreeing()), obstacle="the time limit was reached")
    if 3 * len(agreeing()) < sum(c.outcome == "open" and not c.problem for c in seen):
        return Judgement(UNDECIDED, claim, len(agreeing()), obstacle="most points could not be evaluated")
    if has_jumps(claim) and any(c.outcome == "open" and not c.problem for c in seen):
        return Judgement(
            UNDECIDED, claim, len(agreeing()), obstacle="the value at a jump could not be decided"
        )
    return Judgement(AGREES, claim, len(agreeing()))
