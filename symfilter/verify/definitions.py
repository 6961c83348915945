"""What the symbols of a catalogue formula mean, by the records that define them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

from symfilter.formulas import CATALOGUE
from symfilter.formulas.symbols import BY_NAME
from symfilter.notation.from_sympy import tree_of
from symfilter.notation.tree import (
    Node,
    conjuncts,
    minus,
    name,
    names_in,
    number,
    operation,
    relation,
    substituted,
)
from symfilter.verify.claim import Kind, Rule, Setting

# The records that define a symbol where the formula's own topic has none.
_COMMON = (
    *("loss.zeta", "loss.polynomial", "loss.reflection", "loss.gain", "loss.insertion", "loss.return"),
    *("chebyshev.xi", "chebyshev.chi", "chebyshev.a", "chebyshev.b"),
    *("band.centre", "band.width", "band.fraction", "lowpass.map"),
)
_GIVEN = ("n", "omega_c", "omega_s")  # a record may solve for these, but elsewhere they are specified
_FOR_ANY_INDEX = ("a", "b")
_INDEX = "#"
OTHER_VALUE = "g_other"
"""The prototype value of the other kind of arm: g_C in a formula for a series arm."""
KINDS = {
    **{word: Kind.of(symbol) for word, symbol in BY_NAME.items()},
    "k": Kind.INTEGER,
    "g": Kind.POSITIVE,
    OTHER_VALUE: Kind.POSITIVE,
}


@dataclass(frozen=True)
class Entry:
    """A catalogue record as trees."""

    id: str
    left: Node
    right: Node
    domain: tuple[Node, ...]

    @property
    def topic(self) -> str:
        return self.id.partition(".")[0]

    @cached_property
    def family(self) -> str:
        """The topic that its name starts with, as in `unequal.chebyshev_g`, or else its own."""
        word = self.id.partition(".")[2].partition("_")[0]
        return word if any(id.startswith(f"{word}.") for id in CATALOGUE) and word != "loss" else self.topic

    @property
    def index(self) -> str | None:
        """The running index of a formula for the terms of a sequence."""
        return (
            self.left.args[0].text if self.left.kind == "term" and self.left.args[0].kind == "name" else None
        )

    @cached_property
    def symbols(self) -> set[str]:
        return names_in(self.left, self.right)


@cache
def entry(id: str) -> Entry:
    """The record with this id. A running index gets the lower bound that its symbol implies."""
    record = CATALOGUE[id]
    domain = tuple(part for condition in record.domain for part in conjuncts(tree_of(condition)))
    found = Entry(id, tree_of(record.left), tree_of(record.expression), domain)
    indices = [word for word in sorted(found.symbols) if KINDS[word] is Kind.INTEGER]
    starts = [relation(name(word), "≥", number(int(bool(BY_NAME[word].is_positive)))) for word in indices]
    stated = {condition.args[0] for condition in domain if condition.text == "≥"}
    return replace(found, domain=(*(start for start in starts if start.args[0] not in stated), *domain))


@cache
def _giving(symbol: str) -> list[Entry]:
    return [found for found in map(entry, CATALOGUE) if found.left.text == symbol]


def _defining(symbol: str, own: Entry | None) -> Iterator[Entry]:
    """The records that give a symbol, the nearest to `own` first."""
    entries = _giving(symbol)
    if own and own.left.text == symbol:
        yield own
    if symbol not in _GIVEN:
        near = [other for other in entries if own and other.topic == own.topic and other != own]
        yield from (other for other in near if own and other.family == own.family)
        yield from (other for other in near if own and other.family == other.topic != own.family)
        yield from (other for other in entries if other.id in _COMMON)


def _rule(source: Entry) -> Rule:
    if source.index:
        return Rule(source.index, source.right, () if source.left.text in _FOR_ANY_INDEX else source.domain)
    return Rule(_INDEX, source.right, (relation(name(_INDEX), "=", source.left.args[0]), *source.domain))


@dataclass(frozen=True)
class Context:
    """The setting of a record, and the conditions that come with the use of each defined symbol."""

    setting: Setting
    domains: dict[str, tuple[Node, ...]]

    def conditions(self, *trees: Node) -> tuple[Node, ...]:
        """Those that the symbols of the trees bring."""
        symbols = self.setting.closure(names_in(*trees))
        return tuple(
            dict.fromkeys(condition for symbol in symbols for condition in self.domains.get(symbol, ()))
        )

    def fixing(self, values: dict[str, Node]) -> "Context":
        """The context in which some symbols have given values."""
        if "zeta" in values:
            at_edge = {"power_loss": operation("add", number(1), name("zeta"))}
            values = {**values, "ripple": substituted(entry("loss.insertion").right, at_edge)}
        return replace(
            self, setting=replace(self.setting, definitions={**self.setting.definitions, **values})
        )


@cache
def context(id: str | None) -> Context:
    """Definitions for all symbols that have one near this record. None of them is circular."""
    own = entry(id) if id else None
    definitions: dict[str, Node] = {}
    rules: dict[str, tuple[Rule, ...]] = {}
    domains: dict[str, tuple[Node, ...]] = {}
    kinds = dict(KINDS)
    setting = Setting(kinds, definitions, rules)
    first = [own.left.text] if own and own.left.text in BY_NAME else []
    for symbol in dict.fromkeys((*first, *BY_NAME)):
        sources = list(dict.fromkeys(_defining(symbol, own)))
        if sources and sources[0].left.kind == "term":
            rules[symbol] = tuple(map(_rule, sources))
            continue
        for source in sources:
            if symbol not in setting.closure(names_in(source.right)):
                definitions[symbol], domains[symbol] = source.right, source.domain
                kinds[symbol] = Kind.POSITIVE if kinds[symbol] is Kind.COUNT else kinds[symbol]
                break
    if "g" in rules:
        rules["g"] += (Rule(_INDEX, number(1), (relation(name(_INDEX), "=", number(0)),)),)

    if "f_1" not in setting.closure(["power_loss"]) and own and own.topic != "loss":
        definitions |= {"f_1": minus(name("power_loss"), number(1)), "f_2": number(1)}
        kinds["f_1"] = Kind.NONNEGATIVE
    return Context(setting, domains)
