"""Group a run of factors by the rules of mathematical writing: what a slash takes, and what a function does."""

import re
from dataclasses import dataclass, replace
from typing import Any

from lark import Token

from symfilter import limits
from symfilter.errors import InputError
from symfilter.notation.functions import applied
from symfilter.notation.spellings import GREEK, refusal
from symfilter.notation.tokens import BAR, Vocabulary, too_deep
from symfilter.notation.tree import (
    Node,
    call,
    minus,
    name,
    names_in,
    number,
    operation,
    walk,
)

_BIG = {"\\sum": "sum", "\\prod": "product", "\\int": "integral"}
_FREQUENCIES = {"omega", "Omega", "w", "W", "s", "f", "omega'", f"omega{BAR}"}
_EQUATION_NUMBER = re.compile(r"\([0-9]+[.-][0-9]+[a-z]?\)[\s.,]*$")
_ANGLES = ("pi", "theta", "phi")
_INDEXED_FUNCTIONS = {"T": "chebyshevt", "C": "chebyshevt", "P": "legendre"}


@dataclass(frozen=True)
class _Item:
    """An atom with its subscript and its power, or an operator between two such."""

    atom: Any
    index: Node | None = None
    power: Node | None = None
    bangs: int = 0

    @property
    def kind(self) -> str:
        return str(self.atom.type if isinstance(self.atom, Token) else self.atom.data)

    @property
    def is_bracket(self) -> bool:
        return self.kind == "group" and self.atom.children[0] in ("(", "[", "\\{")

    @property
    def holds_function(self) -> bool:
        """Whether it is a bracket with a function inside, which ends an argument that has no brackets."""
        return self.is_bracket and any(self.atom.scan_values(lambda token: token.type == "FUNCTION"))


def place_of(part: Any) -> int:
    first = part if isinstance(part, Token) else next(part.scan_values(lambda _: True))
    return first.start_pos or 0


def _is_index(node: Node) -> bool:
    return all(part.kind in ("add", "neg", "number") or part.text in ("k", "i", "n") for part in walk(node))


def _is_differential(node: Node) -> bool:
    """Whether it starts with d, as dx and d²y do."""
    while node.kind in ("mul", "pow"):
        node = node.args[0]
    return node == name("d")


class Products:
    """Reads products. A subclass reads what stands inside their brackets."""

    def __init__(self, text: str, vocabulary: Vocabulary, loose: bool) -> None:
        self.text, self.vocabulary, self.loose = text, vocabulary, loose
        self.doubt: int | None = None
        self.depth = 0

    def refuse(self, part: Any, problem: str) -> InputError:
        return refusal(self.text, place_of(part), problem)

    def refuse_derivative(self, part: Any, top: Node, bottom: Node) -> None:
        if _is_differential(top) and _is_differential(bottom) and bottom.kind == "mul":
            raise self.refuse(part, "a derivative is not read")

    def value(self, tree: Any) -> Node:
        raise NotImplementedError

    def item(self, tree: Any) -> _Item:
        if isinstance(tree, Token):
            return _Item(tree)
        atom, *scripts = tree.children
        if len(scripts) > limits.FORMULA_NESTING:
            raise too_deep()
        index, bangs = None, 0
        tower: list[tuple[bool, Node]] = []
        for script in scripts:
            if isinstance(script, Token):
                if tower:
                    raise self.refuse(script, "use brackets to show what the factorial applies to")
                if bangs:
                    raise self.refuse(
                        script, "a double factorial is not read; for a repeated one write (n!)!"
                    )
                bangs += 1
            elif script.data == "power":
                tower.append((script.children.count("-") % 2 == 1, self.value(script.children[-1])))
            elif index is None:
                index = self.value(script.children[0])
            else:
                raise self.refuse(script, "this is a second subscript")
        power = None
        for negative, exponent in reversed(tower):
            power = exponent if power is None else operation("pow", exponent, power)
            power = operation("neg", power) if negative else power
        return _Item(atom, index, power, bangs)

    def term(self, tree: Any) -> Node:
        return self.product([self.item(part) for part in tree.children])

    def product(self, items: list[_Item]) -> Node:
        """All of `items`, left to right. A slash takes the whole implicit product behind it: β/2N is β/(2N)."""
        factors = self.run(items)
        while items:
            sign, negative = items.pop(0).atom, False
            while items[0].kind == "SIGN":
                negative ^= items.pop(0).atom == "-"
            right = self.run(items)
            right[0] = operation("neg", right[0]) if negative else right[0]
            if sign == "*":
                factors += right
                continue
            taken = len(right)
            if taken > 1 and right[0].kind == "number":
                if right[1].kind == "call" and right[1].text != "sqrt":
                    taken = 1
                elif factors[-1].kind == "number":
                    self.doubt, taken = place_of(sign), 1 if self.loose else taken
            sides = operation("mul", *factors), operation("mul", *right[:taken])
            self.refuse_derivative(sign, *sides)
            factors = [operation("div", *sides) if sign == "/" else call("mod", *sides), *right[taken:]]
        return operation("mul", *factors)

    def run(self, items: list[_Item], stop: tuple[str, ...] = ()) -> list[Node]:
        """The factors up to the next operator."""
        factors = [self.factor(items)]
        while items and items[0].kind not in ("OPERATOR", *stop) and not (stop and items[0].holds_function):
            is_last = items[0].is_bracket and _EQUATION_NUMBER.match(self.text, place_of(items[0].atom))
            if is_last and factors[-1].kind != "number":
                raise self.refuse(items[0].atom, "leave out an equation's number; before a factor, put *")
            factors.append(self.factor(items))
        return factors

    def factor(self, items: list[_Item]) -> Node:
        self.depth += 1
        if self.depth > 3 * limits.FORMULA_NESTING:
            raise too_deep()
        item = items.pop(0)
        if item.kind in ("FUNCTION", "RADICAL", "BIG"):
            if not items or items[0].kind == "OPERATOR" or item.bangs:
                raise self.refuse(item.atom, "this has no argument; put one behind it, in brackets")
            node = self.big(item, items) if item.kind == "BIG" else self.function(item, items)
        elif item.kind == "NAME":
            node = self.symbol(item, items)
        else:
            node = self.finished(self.value(item.atom), item)
        self.depth -= 1
        return node

    def finished(self, node: Node, item: _Item) -> Node:
        if item.index is not None:
            raise self.refuse(item.atom, "only a letter can have a subscript")
        for _ in range(item.bangs):
            node = call("factorial", node)
        return node if item.power is None else operation("pow", node, item.power)

    def symbol(self, item: _Item, items: list[_Item]) -> Node:
        node, index = self.value(item.atom), item.index
        item = replace(item, index=None)
        bracket = items[0] if items and items[0].is_bracket else None
        joined = (
            f"{node.text}_{items[0].atom}" if node.text == "Delta" and items and item.power is None else ""
        )
        if joined in self.vocabulary.names:  # Δω is a bandwidth, or else a product
            self.doubt = place_of(item.atom)
            if not self.loose:
                return self.finished(Node("name", joined, (), node.at), items.pop(0))
        if index is not None and bracket and node.text in _INDEXED_FUNCTIONS:
            node = call(_INDEXED_FUNCTIONS[node.text], index, self.value(bracket.atom))
        elif index is not None:
            return self.finished(Node("term", node.text, (index,), node.at), item)
        elif bracket and self.vocabulary.elliptic and node.text in ("K", "K'"):
            node = self.quarter_period(item, self.value(bracket.atom))
        elif (
            bracket
            and self.vocabulary.elliptic
            and node.text == "kappa"
            and self.value(bracket.atom) == name("q")
        ):
            node = call("modulus_of_nome", self.value(bracket.atom))
        elif bracket and node.text in self.vocabulary.dependent and self.is_frequency(bracket):
            pass
        elif bracket and node.text in self.vocabulary.sequences and item.power is None:
            inside = self.value(bracket.atom)
            if node.text == "T" and inside.kind == "list" and len(inside.args) == 2:
                node = call("chebyshevt", *inside.args)
            elif node.text in _INDEXED_FUNCTIONS or (
                node.text in self.vocabulary.names and not _is_index(inside)
            ):
                return self.before_bracket(node, item, bracket)
            else:
                node = Node("term", node.text, (inside,), node.at)
        elif bracket and len(node.text) > 2 and node.text.isalpha() and self.is_unknown(node.text):
            raise self.refuse(item.atom, f"{node.text[:30]} is not a function that symfilter knows")
        elif bracket:
            return self.before_bracket(node, item, bracket)
        else:
            return self.finished(node, item)
        return self.finished(self.finished(node, item), items.pop(0))

    def before_bracket(self, node: Node, item: _Item, bracket: _Item) -> Node:
        """A letter as a factor. Before a lone symbol or number in brackets, it is more likely a function."""
        if not (item.power or bracket.power or node.text == "pi" or self.value(bracket.atom).args):
            raise self.refuse(
                item.atom, "this is not a function that symfilter knows; for a product, put * behind it"
            )
        return self.finished(node, item)

    def quarter_period(self, item: _Item, argument: Node) -> Node:
        """K or K′ of the parameter m, or with `loose` of the modulus k, where m = k²."""
        self.doubt = place_of(item.atom)
        parameter = operation("pow", argument, number(2)) if self.loose else argument
        return call("elliptic_k", parameter if item.atom == "K" else minus(number(1), parameter))

    def is_unknown(self, word: str) -> bool:
        return word not in GREEK and word not in self.vocabulary.names

    def is_frequency(self, bracket: _Item) -> bool:
        """Whether the bracket is (ω), (ω²) or (jω)."""
        inside = self.value(bracket.atom)
        inside = inside.args[0] if inside.kind == "pow" and inside.args[1] == number(2) else inside
        letters = names_in(inside) - {"i", "j"}
        is_plain = all(node.kind in ("name", "mul") for node in walk(inside))
        return is_plain and len(letters) == 1 and letters <= _FREQUENCIES

    def function(self, item: _Item, items: list[_Item]) -> Node:
        """A function takes its bracket. Without one it takes the product up to the next function."""
        outer = None
        runs_on = (
            items[0].is_bracket and len(items) > 1 and items[1].kind == "NAME" and items[1].atom in _ANGLES
        )
        if runs_on and item.kind == "FUNCTION":  # as in sin (2k − 1)π/2n
            self.doubt = place_of(item.atom)
        if item.kind == "RADICAL":
            outer = items.pop(0) if items[0].kind == "group" else None
            argument = self.value(outer.atom) if outer else self.factor(items)
        elif (items[0].is_bracket and not (runs_on and self.loose)) or self.is_braced(items):
            outer = items.pop(0)
            argument = self.value(outer.atom)
        else:
            argument = operation("mul", *self.run(items, ("FUNCTION", "DIFFERENTIAL")))
            while len(items) > 1 and items[0].atom == "/" and items[1].kind in ("NUMBER", "NAME", "group"):
                is_logarithm = item.atom.startswith(("log", "ln"))  # ln x/2.3 may be (ln x)/2.3
                self.doubt = place_of(item.atom) if is_logarithm else self.doubt
                if items[1].holds_function or (is_logarithm and self.loose):
                    break
                items.pop(0)
                argument = operation("div", argument, operation("mul", *self.run(items, ("FUNCTION",))))
        word = "sqrt" if item.kind == "RADICAL" else str(item.atom)
        if word.startswith(("log", "ln")) and outer and outer.power is not None:
            self.doubt = place_of(item.atom)
            if self.loose:  # log (x)² as the logarithm of the square
                argument, outer = self.finished(argument, outer), None
        try:
            node = applied(
                word, list(argument.args) if argument.kind == "list" else [argument], item.index, item.power
            )
        except InputError as error:
            raise self.refuse(item.atom, str(error)) from None
        return self.finished(node, outer) if outer else node

    @staticmethod
    def is_braced(items: list[_Item]) -> bool:
        return items[0].kind == "group" and items[0].atom.children[0] == "{" and items[0].power is None

    def big(self, item: _Item, items: list[_Item]) -> Node:
        kind, low, high = _BIG[item.atom], item.index, item.power
        if low is None or high is None:
            raise self.refuse(item.atom, f"this {kind} needs both of its limits")
        if kind == "integral":
            end = max((i for i, part in enumerate(items) if part.kind == "DIFFERENTIAL"), default=0)
            body = items[: end - (items[end - 1].atom == "*")]
            if not end or not body or body[-1].kind in ("OPERATOR", "SIGN"):
                raise self.refuse(item.atom, "this integral needs a body and a differential, such as dx")
            variable = str(items[end].atom)
            del items[: end + 1]
            return Node(kind, variable, (self.product(body), low, high))
        if low.kind != "relation" or low.text != "=" or low.args[0].kind != "name":
            raise self.refuse(item.atom, f"write the lower limit of this {kind} as j=1")
        return Node(kind, low.args[0].text, (self.product(items), low.args[1], high))
