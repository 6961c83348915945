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
    operation,
    relation,
    rewritten,
    walk,
)
from symfilter.verify import letters
from symfilter.verify.definitions import Entry

ELEMENTS = ("L_series", "C_series", "L_shunt", "C_shunt")
_ORDER_LETTERS = {"n", "m", "N"}
_TOPICS = {"LP": "lowpass", "HP": "highpass", "BP": "bandpass", "BS": "bandstop"}
_BY_INITIAL = {
    **{"J": ("J",), "M": ("M",), "k": ("M",), "Q": ("Q_e",)},
    "C": ("C_series", "C_shunt", "g"),
    "L": ("L_series", "L_shunt", "g", "loss", "return_loss"),
}


def offset(index: Node) -> Fraction:
    """The constant part of an index such as k − 1."""
    if index.kind in ("add", "neg"):
        return sum(map(offset, index.args), Fraction(0)) * (-1 if index.kind == "neg" else 1)
    return index.value if index.kind == "number" else Fraction(0)


def shifted(index: Node, step: Fraction | int) -> Node:
    """index + step, with the whole numbers in it added up."""
    rest = [node for node in walk(index) if node.kind not in ("add", "neg", "number")]
    if len(rest) > 1 or any(node.kind == "neg" and free(node) for node in walk(index)):
        return operation("add", index, *[number(step)] * bool(step))
    total = offset(index) + step
    return operation("add", *rest, *[number(total)] * (bool(total) or not rest))


def _indices(*trees: Node) -> list[Node]:
    return [node.args[0] for node in free(*trees) if node.kind == "term"]


def labelled(statement: Statement, where: letters.Where) -> Statement:
    """The statement with a name for each term that is of no known sequence, such as C_3 or J_{n+1}."""

    def change(node: Node) -> Node:
        if node.kind != "term" or node.text in {*letters.sequences(), *where.sequences}:
            return node
        index = as_text(node.args[0]).replace(" ", "").replace("·", "").replace("_", "").replace("π", "pi")
        is_plain = re.fullmatch(r"[A-Za-z]\+1|[A-Za-z0-9]{1,4}", index)
        return Node("name", f"{node.text}_{index}", (), node.at) if is_plain else node

    return replace(statement, members=tuple(rewritten(member, change) for member in statement.members))


def _subscript(statement: Statement) -> str:
    """That of the quantity on the left: "i,i+1" in M_{i,i+1}, and "n" in Z_0·J_n."""
    left = free(statement.members[0]) if len(statement.members) > 1 else []
    found = (node.text.partition("_")[2].rstrip("'").replace("_", "") for node in left if node.kind == "name")
    return next((text for text in found if text not in ("", "0", "o")), "")


def running(statement: Statement, entry: Entry) -> dict[str, Node]:
    """The meaning of a running index that is not plainly k: n beside the order N, or i in g_i·g_{i+1}."""
    indices = _indices(*statement.members[: 1 if entry.index else None])
    used, subscript = names_in(*indices), _subscript(statement)
    if "k" not in entry.symbols or len(used) != 1 or subscript in {"i", "j", "k"} - used:
        return {}
    (letter,) = used
    is_shifted = not entry.index and subscript.endswith("+1")
    others = names_in(*statement.members, *statement.conditions) & _ORDER_LETTERS - used
    if letter in _ORDER_LETTERS and not others and (entry.index or "n" in entry.symbols or is_shifted):
        return {}
    # Books agree only on the numbers of J.
    is_unnumbered = letter not in subscript or entry.topic == "coupling"
    is_pair = not entry.index and len(_indices(entry.right)) == 2  # the catalogue couples k − 1 with k
    if is_shifted or (is_pair and is_unnumbered and max(map(offset, indices)) == 1):
        return {letter: minus(name("k"), number(1))}
    return {letter: name("k")} if letter in _ORDER_LETTERS else {}


def fixed_place(statement: Statement, entry: Entry) -> tuple[Node, ...]:
    """The condition k = 3, for a formula that is written for one element, as L_3 and M_23 are."""
    indices, subscript = _indices(*statement.members), _subscript(statement)
    if entry.left.kind != "name" or "k" not in entry.symbols or not indices or free(*indices):
        return ()
    digits = re.search("[0-9]{1,4}$", subscript)
    if not digits:
        runs = re.search("[ijkmn]$", subscript)  # L_k speaks of every element
        return () if runs else (relation(name("k"), "=", number(max(map(offset, indices)))),)
    pair = _pair(digits[0]) if len(_indices(entry.right)) == 2 else None
    return (relation(name("k"), "=", number(pair or int(digits[0]))),)


def _pair(digits: str) -> int | None:
    """The second of two neighbouring places: 3 in "23"."""
    places = (int(digits[i:]) for i in range(1, len(digits)) if int(digits[:i]) + 1 == int(digits[i:]))
    return next(places, None)


def _fits_subscript(subscript: str, entry: Entry) -> bool:
    """Whether a subscript allows the record: J_01 is at the source, J_(n+1) at the load, and M_12 between."""
    places = _indices(entry.right) if entry.left.kind == "name" else []
    if len(places) != 2:
        return "," not in subscript
    if "k" in entry.symbols:
        return subscript not in ("1", "01")
    if re.fullmatch("[a-z]?0?1", subscript):
        return not free(*places)
    if re.search(r"[nN](?:\+1)?$", subscript):
        return bool(free(*places))
    return "," not in subscript and not (subscript.isdecimal() and len(subscript) > 1 and not free(*places))


def may_name(statement: Statement, entry: Entry, is_label: bool) -> bool:
    """Whether the left side can be the record's. A letter that means nothing there (`is_label`) is taken to
    name it, but C is never an inductor, and a symbol such as Z_0o keeps its meaning."""
    first = statement.members[0]
    if not _fits_subscript(_subscript(statement), entry):
        return False
    if first.kind != "name" or len(statement.members) == 1:
        return True
    band = re.fullmatch(r"[LC]_?([LHB][PS])\d?", first.text)
    if band and _TOPICS.get(band[1]) != entry.topic:
        return False
    arm = re.fullmatch(r"[LC]_?([sp])[ijkn0-9]?", first.text)
    if arm and entry.topic == "bandpass" and name(arm[1]) not in walk(*statement.members):
        return entry.left.text == f"{first.text[0]}_{'series' if arm[1] == 's' else 'shunt'}"
    if not is_label:
        return True
    if "_" in first.text and first.text in letters.meanings():
        return any(entry.left.text in names_in(meaning) for meaning in letters.meanings()[first.text])
    initial = re.match(r"[LC](?![a-z]{2})|[JMQ](?=_)|k(?=_(?:[0-9]{2}|\w+,))", first.text)
    return not initial or entry.left.text in _BY_INITIAL[initial[0]]
