"""Tokens to a syntax tree: Lark finds the shape, and products.py groups the factors."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from lark import Lark, Token, Tree, UnexpectedToken
from lark.lexer import Lexer

from symfilter import limits
from symfilter.notation.functions import applied
from symfilter.notation.products import Products, place_of
from symfilter.notation.spellings import refusal
from symfilter.notation.tokens import Vocabulary, tokens, too_deep
from symfilter.notation.tree import (
    OTHERWISE,
    Node,
    Statement,
    call,
    number,
    operation,
    parity,
    radical,
    relation,
    walk,
    whole,
)

_ENCLOSING = {"|": "abs", "⌈": "ceil", "⌊": "floor"}


class _Given(Lexer):
    """Hands Lark the tokens that tokens.py has made."""

    def __init__(self, _: Any) -> None:
        pass

    def lex(self, given: Any) -> Iterator[Token]:  # type: ignore[override]
        return iter(given)


@cache
def _lark() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start="statement", parser="lalr", lexer=_Given)


class _Builder(Products):
    """Reads statements, conditions, sums and brackets."""

    def statement(self, tree: Tree) -> Statement:
        chain: Any = tree.children[0]
        members = tuple(self.value(part) for part in chain.children[::2])
        conditions = self.conditions(tree.children[1])
        return Statement(members, tuple(map(str, chain.children[1::2])), conditions, self.doubt)

    def conditions(self, tree: Any) -> tuple[Node, ...]:
        """Conditions in a row. A list such as `k = 2, 3, …, n` becomes its two bounds."""
        groups: list[list[Any]] = []
        for part in tree.children:
            is_dots = isinstance(part, Token) and part.type == "DOTS"
            if is_dots or (isinstance(part, Tree) and part.data == "chain" and len(part.children) == 1):
                if not groups:
                    raise self.refuse(part, "a condition such as `k = 1, …, n` or `n even` should stand here")
                groups[-1].append(None if is_dots else self.value(part))
            elif isinstance(part, Tree) or part.type == "OTHERWISE":
                groups.append([part])
        return tuple(self.range(head, rest) if rest else self.condition(head) for head, *rest in groups)

    def range(self, head: Any, rest: list[Node | None]) -> Node:
        start = self.condition(head)
        if start.text != "=" or start.args[0].kind != "name" or rest.count(None) > 1:
            raise self.refuse(head, "write a range as `k = 1, 2, …, n`")
        variable, first = start.args
        listed = [first, *rest[: rest.index(None) if None in rest else None]]
        bounds = [relation(variable, "≥", first)]
        if rest[-1] is not None:
            bounds.append(relation(variable, "≤", rest[-1]))
        if len(listed) > 1:
            values = [item.value for item in listed if item and item.kind == "number"]
            steps = {after - before for before, after in pairwise(values)}
            if len(values) < len(listed) or steps not in ({1}, {2}):
                raise self.refuse(head, "a range must rise in steps of 1 or 2, as `k = 1, 2, …, n` does")
            bounds += [parity(variable, values[0] % 2 == 1)] * (steps == {2})
        return Node("all", "", (*bounds, whole(variable)))

    def condition(self, tree: Any) -> Node:
        if isinstance(tree, Token):
            return OTHERWISE
        if tree.data == "parity":
            word, value = sorted(tree.children, key=lambda part: isinstance(part, Tree))
            return parity(self.value(value), "odd" in word)
        sides = [self.value(part) for part in tree.children[::2]]
        if len(sides) == 1:
            return relation(sides[0], "≠", number(0))
        return operation("all", *map(relation, sides, map(str, tree.children[1::2]), sides[1:]))

    def value(self, tree: Any) -> Node:
        self.depth += 1
        if self.depth > 3 * limits.FORMULA_NESTING:
            raise too_deep()
        node: Node = self.leaf(tree) if isinstance(tree, Token) else getattr(self, f"_{tree.data}")(tree)
        self.depth -= 1
        return node

    def leaf(self, token: Token) -> Node:
        if token.type not in ("NUMBER", "NAME", "WORDS"):
            raise self.refuse(token, "put this in brackets, with its argument")
        return Node(token.type.lower(), token.strip("“”"), (), place_of(token))

    def _chain(self, tree: Any) -> Node:
        return self.condition(tree) if len(tree.children) > 1 else self.value(tree.children[0])

    def _choice(self, tree: Any) -> Node:
        first, condition, other = tree.children
        last = self.value(other)
        rest = last.args if last.kind == "cases" else (last, OTHERWISE)
        return Node("cases", "", (self.value(first), self.condition(condition), *rest))

    def _cases(self, tree: Any) -> Node:
        parts = []
        for row in tree.children:
            if not (conditions := self.conditions(row.children[1])):
                raise self.refuse(row, "this case has no condition")
            parts += [self.value(row.children[0]), operation("all", *conditions)]
        return Node("cases", "", tuple(parts))

    def _sum(self, tree: Any) -> Node:
        terms, negative = [], False
        for part in tree.children:
            if isinstance(part, Token):
                negative ^= part == "-"
            else:
                terms.append(operation("neg", self.term(part)) if negative else self.term(part))
                negative = False
        return operation("add", *terms)

    def _group(self, tree: Any) -> Node:
        inside = [self.value(part) for part in tree.children[1::2]]
        node = inside[0] if len(inside) == 1 else Node("list", "", tuple(inside), place_of(tree.children[2]))
        return call(_ENCLOSING[tree.children[0]], node) if tree.children[0] in _ENCLOSING else node

    def _pair(self, tree: Any) -> Node:
        parts = [self.value(part) for part in tree.children[1:]]
        self.refuse_derivative(tree, *parts)
        return operation("div", *parts) if tree.children[0] == "\\frac" else applied("binomial", parts)

    def _root(self, tree: Any) -> Node:
        degree, radicand = map(self.value, tree.children)
        return radical(radicand, degree)


def _check(text: str, node: Node, is_condition: bool = False, depth: int = 0) -> None:
    """Refuse a tree that is too deep, or has a list or a relation where a value belongs."""
    if depth > limits.FORMULA_NESTING:
        raise too_deep()
    if node.kind == "list":
        raise refusal(
            text, node.at, "a comma has no meaning here; write a decimal comma as a point, or as {,}"
        )
    if (node.kind in ("relation", "all")) != is_condition:
        place = next((part.at for part in walk(node) if part.at >= 0), 0)
        raise refusal(text, place, f"a {'condition' if is_condition else 'value'} should stand here")
    for i, arg in enumerate(node.args):
        _check(text, arg, node.kind == "all" or (node.kind == "cases" and i % 2 == 1), depth + 1)


def parse(text: str, vocabulary: Vocabulary, loose: bool = False) -> Statement:
    """The statement that `text` makes. With `loose`, 1/2x is x/2, and sin (2k−1)π takes the π too."""
    given = tokens(text, vocabulary)
    try:
        tree = _lark().parse(given)
    except UnexpectedToken as error:
        if error.token.type == "$END":
            problem = "the text ends early" if given else "there is no formula"
            raise refusal(text, len(text.rstrip()), problem) from None
        raise refusal(text, error.token.start_pos or 0, "this does not fit what stands before it") from None
    statement = _Builder(text, vocabulary, loose).statement(tree)
    for node in statement.members:
        _check(text, node)
    for node in statement.conditions:
        _check(text, node, True)
    return statement
