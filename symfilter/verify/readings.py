"""Take a statement as one catalogue formula: give its letters their meanings, and make claims of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from symfilter.notation.printing import as_text
from symfilter.notation.spellings import refusal
from symfilter.notation.tree import (
    IMAGINARY,
    OTHERWISE,
    PI,
    Node,
    Statement,
    call,
    conjuncts,
    free,
    is_whole,
    minus,
    name,
    names_in,
    number,
    operation,
    parity_of,
    relation,
    rewritten,
    substituted,
    walk,
)
from symfilter.verify import indices, letters
from symfilter.verify.claim import Claim
from symfilter.verify.definitions import OTHER_VALUE, Context, Entry, context, entry
from symfilter.verify.letters import Where
from symfilter.verify.points import points

_MAGNITUDES = (name("reflection"), name("gain"))
SOURCE = Node("term", "g", (number(0),))
OTHER_UNITS = {
    "bandwidth": (operation("mul", number(2), PI), "The bandwidth is taken in Hz."),
    "J": (name("impedance"), "J is taken in siemens."),
}


def pieces(member: Node) -> list[tuple[Node, tuple[Node, ...]]]:
    """Each case of a member with its conditions, so that no case hides another."""
    if member.kind != "cases":
        return [(member, ())]
    cases = zip(member.args[::2], member.args[1::2], strict=True)
    return [(member, ()) if when == OTHERWISE else (value, conjuncts(when)) for value, when in cases]


@dataclass(frozen=True)
class Reading:
    """One way to take a statement as the record `entry`."""

    text: str
    statement: Statement
    entry: Entry
    where: Where
    fixed: tuple[str, ...] = ()
    """Symbols that the statement lacks and that are taken as 1."""
    branch: Node | None = None
    """The condition of the one case of the record that the statement is taken to give."""
    notes: tuple[str, ...] = ()
    _found: dict[str, Node | None] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def written(self) -> set[str]:
        return names_in(*self.statement.members, *self.statement.conditions)

    def meaning(self, letter: str) -> Node | None:
        """What a letter stands for: in the record if possible, else in terms of it, else near it."""
        if letter not in self._found:
            self._found[letter] = self.where.names.get(letter) or self._usual_meaning(letter)
        return self._found[letter]

    def _usual_meaning(self, letter: str) -> Node | None:
        own, setting = self.entry, context(self.entry.id).setting
        other_arm = (
            letters.SHUNT_VALUES if "series" in own.id else letters.SERIES_VALUES if "shunt" in own.id else ()
        )
        if letter in (*letters.SERIES_VALUES, *letters.SHUNT_VALUES) and letter in self._on_the_right:
            is_near = "g" in own.symbols
            return (
                name(OTHER_VALUE)
                if letter in other_arm
                else Node("term", "g", (name("k"),))
                if is_near
                else None
            )
        running = self._running
        if letter in running:
            return running[letter]
        has_moduli = self.written & {"k_1", "d"} and {"n", "omega", "stop_loss"} <= own.symbols
        if letter in ("k", "k_1", "d") and has_moduli:
            selectivity = operation("div", name("omega_c"), name("omega"))
            return selectivity if letter == "k" else entry("elliptic.discrimination").right
        if letter.startswith("J_") and "J" in own.symbols:
            return name("J")
        if letter == "omega_1'" and own.left == name("Omega"):
            return number(1)
        if letter == "epsilon" and ("omega'" in self.written or "antilog" in self.text):  # as in Matthaei
            return name("zeta")
        options = list(letters.meanings().get(letter, ()))
        if letter in ("i", "j") and IMAGINARY in walk(own.right) and name(letter) not in self._indices:
            return IMAGINARY
        rests_on = set(setting.closure(own.symbols))
        near = set(setting.closure([*setting.definitions, *setting.rules, *own.symbols]))
        near |= {"impedance"} if "J" in own.symbols else set()
        taken = self._on_the_right - {letter, *running}

        def distance(meaning: Node) -> int:
            symbols = names_in(meaning)
            is_taken = meaning.kind == "name" and meaning.text in taken
            if running and meaning == name("n"):
                return 0
            if not symbols:
                return 3 if meaning == IMAGINARY else 1
            if symbols <= own.symbols:
                return 2 if is_taken else 0
            return (
                1 if self._base(symbols) <= rests_on and not is_taken else 2 if symbols <= near | {"k"} else 4
            )

        best = min(options, key=distance, default=None)
        return best if best and distance(best) < 4 else None

    def _base(self, symbols: set[str]) -> set[str]:
        setting = context(self.entry.id).setting
        return set(setting.closure(symbols)) - set(setting.definitions) - set(setting.rules)

    @cached_property
    def _running(self) -> dict[str, Node]:
        return indices.running(self.statement, self.entry)

    @cached_property
    def _on_the_right(self) -> set[str]:
        return names_in(*self.values)

    @cached_property
    def _indices(self) -> set[Node]:
        return {
            part for node in free(*self.statement.members) if node.kind == "term" for part in walk(*node.args)
        }

    @property
    def values(self) -> tuple[Node, ...]:
        """The members that the left side is said to equal."""
        members = self.statement.members
        return tuple(
            node for node in members[len(members) > 1 :] if all(part.kind != "words" for part in walk(node))
        )

    def bound(self, tree: Node) -> Node:
        """A tree of the statement in the catalogue's symbols."""
        sequences = {**letters.sequences(), **self.where.sequences}
        found = {}
        for node in free(tree):
            meaning = self.meaning(node.text) if node.kind == "name" else None
            if meaning is None and (node.kind == "name" or node.text not in sequences):
                letter = as_text(name(node.text))[:30]
                guess = min(names_in(self.entry.right) - self._understood, default="NAME")
                hint = f"say what it means, as in --where '{letter}={guess}'"
                problem = f"{letter} is not a symbol of {self.entry.id}; {hint}"
                raise refusal(self.text, node.at, problem)
            if meaning:
                found[node.text] = meaning

        def renamed(node: Node) -> Node:
            if node.kind != "term":
                return node
            index = minus(node.args[0], self._shift) if self._shift else node.args[0]
            return Node("term", sequences[node.text], (index,))

        def bare(node: Node) -> Node:
            return (
                node.args[0]
                if node.kind == "call" and node.text == "abs" and node.args[0] in _MAGNITUDES
                else node
            )

        return rewritten(substituted(rewritten(tree, renamed), found), bare)

    @property
    def _understood(self) -> set[str]:
        return self.written | names_in(*filter(None, map(self.meaning, self.written)))

    @cached_property
    def _shift(self) -> Node | None:
        """With `k=k-1` a book counts from 0, so its g_k is one place further in the catalogue: this is the −1."""
        for meaning in self.where.names.values():
            if _is_shifted_index(meaning):
                return meaning.having(number(0), *meaning.args[1:])
        return None

    @cached_property
    def stated_left(self) -> Node | None:
        """The left side in the catalogue's symbols. None if there is none, or if it is only a label."""
        first = self.statement.members[0]
        if len(self.statement.members) == 1 or any(part.kind == "words" for part in walk(first)):
            return None
        if first.kind == "name" and self.meaning(first.text) is None:
            return None
        left = self.bound(first)
        return self.entry.left if left == name("omega") and self.entry.left == name("Omega") else left

    @property
    def is_solved(self) -> bool:
        """Whether the record is solved for one of its other symbols, as the ripple is from ζ."""
        own, stated = self.entry, self.stated_left
        is_other = stated and stated.kind == own.left.kind == "name" and stated.text in names_in(own.right)
        return (
            bool(is_other)
            and stated != name("n")
            and own.left.text in names_in(*map(self.bound, self.values))
        )

    @property
    def left(self) -> Node:
        setting, stated = context(self.entry.id).setting, self.stated_left
        is_label = (
            stated and stated.kind == "name" and stated.text not in setting.definitions and not self.is_solved
        )
        return self.entry.left if stated is None or is_label else stated

    @cached_property
    def stated_conditions(self) -> tuple[Node, ...]:
        parts = (part for condition in self.statement.conditions for part in conjuncts(condition))
        return tuple(self.bound(part) for part in parts if not is_whole(part))

    @cached_property
    def context(self) -> Context:
        values = dict.fromkeys(self.fixed, number(1))
        for condition in filter(_fixes_zeta, self.stated_conditions):
            side, value = condition.args
            values["zeta"] = value if side.kind == "name" else Node("pow", "", (value, number(2)))
        own = self.entry
        if own.left.kind == "name" and SOURCE in set(walk(own.right)) - set(walk(*self.statement.members)):
            values[own.left.text] = rewritten(own.right, lambda node: number(1) if node == SOURCE else node)
        return context(own.id).fixing(values)

    @cached_property
    def own_conditions(self) -> tuple[Node, ...]:
        """The record's domain, with its running index moved to that of the statement's last term."""
        own = self.entry
        places = [
            node.args[0] for node in free(self.left) if node.kind == "term" and node.text == own.left.text
        ]
        if not own.index or not places:
            return (*own.domain, *indices.fixed_place(self.statement, own))
        last = max(places, key=indices.offset)
        if own.index in names_in(last):
            return tuple(substituted(condition, {own.index: last}) for condition in own.domain)
        # A term such as g_2 exists from that order on.
        moved = (substituted(condition, {own.index: last}) for condition in own.domain)
        return tuple(condition for condition in moved if "n" in names_in(condition) and condition.text != "≥")

    def _conditions(self, case: tuple[Node, ...]) -> tuple[Node, ...]:
        """A stated bound on the running index takes the place of the record's bound on that side."""
        stated = [*(c for c in self.stated_conditions if not _fixes_zeta(c)), *case]
        kept = _not_replaced(self.own_conditions, stated, self.entry.index)
        return (*kept, *stated, *([self.branch] if self.branch else []))

    def overreach(self, tick: Callable[[], None]) -> Node | None:
        """The record's range of its running index, if the stated range goes beyond it."""
        stated = [c for c in self.stated_conditions if "k" in names_in(c)]
        if not stated or "k" not in self.entry.symbols or self.entry.left.text in ("g", "a", "b"):
            return None
        span = [c for c in self.own_conditions if _bounded_sides(c, "k")]
        if not any("high" in _bounded_sides(c, "k") for c in span):
            span.append(relation(name("k"), "≤", name("n")))
        kept = _not_replaced(span, stated, "k")
        if "n" not in names_in(*stated):  # a range such as k = 1, 2, 3 is for an order that has these places
            kept += [c for c in span if "n" in names_in(c)]
        sample = islice(points(Claim(name("k"), name("n"), (*stated, *kept), self.context.setting), tick), 12)
        return None if all(point.satisfies(*span) for point in sample) else operation("all", *span)

    def claims(self, member: Node) -> list[Claim]:
        """That the left side equals a member, case by case."""
        if self.entry.left == name("n") and member.kind == "call" and member.text == "ceil":
            member = member.args[0]
        found = []
        for value, when in pieces(member):
            right = self.bound(value)
            is_function = self.entry.left.kind == "call"  # it has a value outside the record's domain too
            is_bounded = is_function and any(
                "x" in names_in(self.bound(c)) for c in (*when, *self.statement.conditions)
            )
            case = tuple(self.bound(part) for part in when if not is_whole(part))
            conditions = (*self.stated_conditions, *case) if is_bounded else self._conditions(case)
            known = (
                self.entry.right if is_function and not is_bounded and self.left == self.entry.left else None
            )
            conditions += self.context.conditions(self.left, right, *conditions)
            if "k" in names_in(right) - names_in(*conditions):
                conditions += (relation(name("k"), "≥", number(1)),)
            found.append(
                Claim(self.left, right, tuple(dict.fromkeys(conditions)), self.context.setting, known=known)
            )
        return found

    @cached_property
    def mentioned(self) -> set[str]:
        """The catalogue symbols that the statement itself holds."""
        return names_in(self.left, *map(self.bound, self.values), *self.stated_conditions)

    def spelled(self, tree: Node) -> Node:
        """A tree of the catalogue in the statement's letters, or else as the catalogue prints it."""
        found = {symbol: letters.printed(symbol) for symbol in names_in(tree)}
        used = [
            node for node in free(*self.statement.members, *self.statement.conditions) if node.kind == "name"
        ]
        for node in reversed(used):
            meaning = self._found.get(node.text)
            if meaning and meaning.kind == "name" and meaning not in _MAGNITUDES:
                found[meaning.text] = name(node.text)
        for letter in names_in(*self.statement.members):
            meaning = self.meaning(letter)
            symbol = meaning.args[0].text if meaning and meaning.args else ""
            if (
                meaning
                and meaning.kind == "div"
                and symbol in OTHER_UNITS
                and meaning.args[1] == OTHER_UNITS[symbol][0]
            ):
                found[symbol] = operation(
                    "mul",
                    substituted(meaning.args[1], {"impedance": letters.printed("impedance"), **found}),
                    name(letter),
                )
            elif meaning and _is_shifted_index(meaning):
                found[symbol] = indices.shifted(name(letter), -indices.offset(meaning))

        def renamed(node: Node) -> Node:
            if node.kind != "term":
                return node
            index = indices.shifted(node.args[0], indices.offset(self._shift) if self._shift else 0)
            return Node("term", letters.printed(node.text).text, (index,))

        return rewritten(substituted(tree, found), renamed)


def _fixes_zeta(condition: Node) -> bool:
    is_zeta = condition.args[0] in (name("zeta"), call("sqrt", name("zeta")))
    return condition.text == "=" and is_zeta and not free(condition.args[1])


def _is_shifted_index(meaning: Node) -> bool:
    """Whether it is k plus a constant."""
    return meaning.kind == "add" and meaning.args[0] == name("k") and not free(*meaning.args[1:])


def _not_replaced(own: Sequence[Node], stated: Sequence[Node], index: str | None) -> list[Node]:
    """The record's conditions, less its bounds of the index on each side that a stated one bounds."""
    replaced = {side for condition in stated for side in _bounded_sides(condition, index)}
    return [condition for condition in own if replaced.isdisjoint(_bounded_sides(condition, index))]


def _bounded_sides(condition: Node, index: str | None) -> set[str]:
    """Whether a condition bounds the index from below, from above, or both."""
    places = [i for i, side in enumerate(condition.args) if index in names_in(side)]
    if len(places) != 1 or parity_of(condition) or condition.text == "≠":
        return set()
    if condition.text == "=":
        return {"low", "high"}
    return {"low" if (condition.text in ">≥") == (places[0] == 0) else "high"}
