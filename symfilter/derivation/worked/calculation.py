"""A calculation as on paper: the formula, the numbers put in, and the result with its unit."""

from collections.abc import Mapping
from typing import Any

from sympy import Expr, Indexed, S

from symfilter.derivation.checks import Calculates
from symfilter.derivation.sheet import Cell, Sheet
from symfilter.derivation.trees import USERS, alone, mapped, natural, shown
from symfilter.exact.build import has_symbols, tree_size
from symfilter.formulas import formula
from symfilter.notation.printing import as_text
from symfilter.notation.tree import Node, Statement, free, name, number, rewritten

_LONGEST_FORM = 6  # nodes of a value in symbols that is put into another formula


def term(sequence: str, index: int) -> Node:
    return Node("term", sequence, (number(index),))


def _key(node: Node) -> str | tuple[str, int]:
    return node.text if node.kind == "name" else (node.text, int(node.args[0].text))


def calculate(
    sheet: Sheet,
    reason: Cell,
    left: Node | str,
    form: Node | str,
    values: Mapping[Any, Expr | int],
    result: Expr,
    unit: str = "",
    digits: int = 6,
    **counters: int,
) -> None:
    """`form` is a tree or a record's id, and `values` holds its symbols and terms, by sympy object or by name.

    `counters` are whole numbers such as n and k, which go into the formula itself.
    """
    tree = natural(formula(form).expression) if isinstance(form, str) else form
    (tree,) = mapped(alone(tree), {word: number(value) for word, value in counters.items()}).members
    left = name(left) if isinstance(left, str) else left
    known: dict[str | tuple[str, int], Expr] = {}
    for key, value in values.items():
        known[
            (key.base.name, int(key.indices[0])) if isinstance(key, Indexed) else getattr(key, "name", key)
        ] = S(value)
    parts = [part for part in dict.fromkeys(free(tree)) if _is_printable(known[_key(part)])]
    numbers = dict(zip(parts, shown([known[_key(part)] for part in parts]), strict=True))
    members = [left, tree, rewritten(tree, lambda node: _bare(numbers.get(node, node)))]
    if _is_printable(result):
        members += shown([result], digits, unit, prefixed=True)
    looks = [as_text(member).replace(USERS, "") for member in members]
    members = [
        m for i, m in enumerate(members) if m not in members[:i] and not (i > 1 and looks[i] == looks[1])
    ]
    own = (
        {
            USERS + symbol.name: symbol
            for value in (*known.values(), result)
            if _is_printable(value)
            for symbol in value.free_symbols
        }
        if has_symbols(result)
        else {}
    )
    check = Calculates({**own, **known, _key(left): result})
    sheet.step(reason, Statement(tuple(members), ("=",) * (len(members) - 1), ()), check)


def _bare(node: Node) -> Node:
    """The magnitude of a number is written without its bars."""
    inner = node.args[0] if node.kind == "call" and node.text == "abs" else node
    size = inner.args[0] if inner is not node and inner.kind == "neg" else inner
    return size if not free(size) else node


def _is_printable(value: Expr) -> bool:
    return not has_symbols(value) or tree_size(value) <= _LONGEST_FORM
