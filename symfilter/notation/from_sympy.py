"""A catalogue expression as a syntax tree, so that it is evaluated, proved and printed as a user's text is."""

from fractions import Fraction
from typing import Any

from sympy import And, Indexed, Integral, Piecewise, Pow, Product, S, Sum, log

from symfilter.notation.expressions import CONSTANTS, SYMPY_FUNCTIONS
from symfilter.notation.tree import OTHERWISE, Node, call, name, number, operation, relation

_WORDS = {function: word for word, function in SYMPY_FUNCTIONS.items() if function}
_CONSTANT_NAMES = {value: word for word, value in CONSTANTS.items()}
_BINDERS = {Sum: "sum", Product: "product", Integral: "integral"}
_SIGNS = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥"}


def _product(value: Any) -> Node:
    coefficient, factors = value.as_coeff_mul()
    roots = [f for f in factors if f.is_Pow and abs(f.exp) is S.Half and f.base.is_positive]
    roots += [f for f in factors if f.is_Pow and f.exp is S.Half and f not in roots][:1]
    if len(roots) > 1 and any(root.exp is S.Half for root in roots):  # sympy has split a root; join it again
        radicand = _quotient(S.One, [Pow(root.base, 2 * root.exp) for root in roots], [])
        return _quotient(coefficient, [f for f in factors if f not in roots], [call("sqrt", radicand)])
    return _quotient(coefficient, list(factors), [])


def _quotient(coefficient: Any, factors: list[Any], further: list[Node]) -> Node:
    below = [factor for factor in factors if factor.is_Pow and factor.exp.is_Rational and factor.exp.p < 0]
    top = [tree_of(factor) for factor in factors if factor not in below] + further
    bottom = [tree_of(1 / factor) for factor in below]
    logarithms = [i for i, node in enumerate(top) if node.kind == "call" and node.text == "ln"]
    if logarithms and 1 / log(10) in below:
        bottom.remove(call("ln", number(10)))
        top[logarithms[0]] = call("log10", *top[logarithms[0]].args)
    top = [number(abs(coefficient.p))] * (abs(coefficient.p) != 1 or not top) + top
    bottom = [number(coefficient.q)] * (coefficient.q != 1) + bottom
    node = operation("mul", *top)
    node = operation("div", node, operation("mul", *bottom)) if bottom else node
    return operation("neg", node) if coefficient.p < 0 else node


def tree_of(value: Any) -> Node:
    """The tree of an expression or a condition."""
    if value is S.true:
        return OTHERWISE
    if value.is_Relational:
        return relation(tree_of(value.lhs), _SIGNS.get(value.rel_op, value.rel_op), tree_of(value.rhs))
    if isinstance(value, And):
        return operation("all", *map(tree_of, value.args))
    if isinstance(value, Indexed):
        return Node("term", value.base.name, (tree_of(value.indices[0]),))
    if value.is_Symbol:
        return name(value.name)
    if value.is_Rational:
        return number(Fraction(value.p, value.q))
    if value in _CONSTANT_NAMES:
        return Node("constant", _CONSTANT_NAMES[value])
    if value.is_Add:
        return operation(
            "add", *sorted(map(tree_of, value.as_ordered_terms()), key=lambda t: t.kind == "neg")
        )
    if value.is_Mul or (value.is_Pow and value.exp.is_Rational and value.exp.p < 0):
        return _product(value)
    if value.is_Pow:
        base = tree_of(value.base)
        return call("sqrt", base) if value.exp is S.Half else operation("pow", base, tree_of(value.exp))
    if isinstance(value, Piecewise):
        return Node("cases", "", tuple(tree_of(part) for case in value.args for part in case.args))
    if value.func in _BINDERS:
        ((variable, low, high),) = value.limits
        return Node(_BINDERS[value.func], variable.name, tuple(map(tree_of, (value.function, low, high))))
    return call(_WORDS[value.func], *map(tree_of, value.args))
