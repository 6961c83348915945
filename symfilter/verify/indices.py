"""Which element a book's formula speaks of: its running index, and what its left side may name."""

import re
from dataclasses import replace
from fractions import Fraction

from symfilter.notation.printing import as_text
from symfilter.notation.tree import (
    Node,
    Statement,
    free,
    minus,
    name,
    names_in,
    number,
    relation,
    rewritten,
    walk,
)
from symfilter.verify import letters
from symfilter.verify.definitions import Entry

ELEMENTS = ("L_series", "C_series", "L_shunt", "C_shunt")
_ORDER_LETTERS = {"n", "m", "N"}
_TOPICS = {"LP": "lowpass", "HP": "highpass", "BP": "bandpass", "BS": "bandstop"}
_BY_INITIAL = {"C": ("C_series", "C_shunt", "g"), "L": ("L_series", "L_shunt", "g", "loss", "return_loss")}


def offset(index: Node) -> Fraction:
    """The constant part of an index such as k − 1."""
    if index.kind in ("add", "neg"):
        return sum(map(offset, index.args), Fraction(0)) * (-1 if index.kind == "neg" else 1)
    return index.value if index.kind == "number" else Fraction(0)


def _indices(*trees: Node) -> list[Node]:
    return [node.args[0] for node in free(*trees) if node.kind == "term"]


def labelled(statement: Statement, where: letters.Where) -> Statement:
    """The statement with a name for a term on its left, such as C_3 or J_{n+1}, that is of no known sequence."""

    def change(node: Node) -> Node:
        if node.kind != "term" or node.text in {*letters.sequences(), *where.sequences}:
            return node
        index = as_text(node.args[0]).replace(" ", "")
        is_plain = re.fullmatch(r"[A-Za-z](?:\+1)?|[0-9]+", index)
        return Node("name", f"{node.text}_{index}", (), node.at) if is_plain else node

    first, *rest = statement.members
    return replace(statement, members=(rewritten(first, change), *rest)) if rest else statement


def _subscript(statement: Statement) -> str:
    """That of the quantity on the left: "i,i+1" in M_{i,i+1}, and "n" in Z_0·J_n."""
    left = free(statement.members[0]) if len(statement.members) > 1 else []
    found = (node.text.partition("_")[2].rstrip("'") for node in left if node.kind == "name")
    return next((text for text in found if text not in ("", "0", "o")), "")


def running(statement: Statement, entry: Entry) -> dict[str, Node]:
    """The meaning of a running index that is not plainly k: n beside the order N, or i in g_i·g_{i+1}."""
    indices = _indices(*statement.members[: 1 if entry.index else None])
    used = names_in(*indices)
    if "k" not in entry.symbols or len(used) != 1:
        return {}
    (letter,) = used
    others = names_in(*statement.members, *statement.conditions) & _ORDER_LETTERS - used
    if letter in _ORDER_LETTERS and (entry.index or "n" in entry.symbols) and not others:
        return {}
    if not entry.index:
        subscript = _subscript(statement)
        is_pair = len(_indices(entry.right)) == 2  # the catalogue couples k − 1 with k
        is_free = is_pair and letter not in subscript and max(map(offset, indices)) == 1
        if is_free or subscript.endswith("+1"):
            return {letter: minus(name("k"), number(1))}
    return {letter: name("k")} if letter in _ORDER_LETTERS else {}


def fixed_place(statement: Statement, entry: Entry) -> tuple[Node, ...]:
    """The condition k = 3, for a formula that is written for one element, as L_3 = g_3·R_0/ω_c is."""
    indices = _indices(*statement.members)
    if entry.left.kind != "name" or "k" not in entry.symbols or not indices or free(*indices):
        return ()
    subscript = _subscript(statement)
    is_numbered = len(_indices(entry.right)) == 1 and re.fullmatch("[0-9]{1,4}", subscript)
    return (relation(name("k"), "=", number(int(subscript) if is_numbered else max(map(offset, indices)))),)


def may_name(statement: Statement, entry: Entry, is_label: bool) -> bool:
    """Whether the left side can be the record's. A letter that means nothing there (`is_label`) is taken to
    name it, but C is never an inductor, and a symbol such as Z_0o keeps its meaning."""
    first = statement.members[0]
    if first.kind != "name" or len(statement.members) == 1:
        return True
    band = re.fullmatch(r"[LC]_?([LHB][PS])\d?", first.text)
    if band and _TOPICS.get(band[1]) != entry.topic:
        return False
    arm = re.fullmatch(r"[LC]_?([sp])", first.text)
    if arm and entry.topic == "bandpass" and name(arm[1]) not in walk(*statement.members):
        return entry.left.text == f"{first.text[0]}_{'series' if arm[1] == 's' else 'shunt'}"
    if not is_label:
        return True
    if "_" in first.text and first.text in letters.meanings():
        return any(entry.left.text in names_in(meaning) for meaning in letters.meanings()[first.text])
    initial = re.match(r"[LC](?![a-z]{2})", first.text)
    return not initial or entry.left.text in _BY_INITIAL[initial[0]]
