"""Expressions as one line of Unicode text, much as a book prints them."""

from collections import Counter
from decimal import Decimal
from typing import Any

from sympy import Abs, Basic, Expr, Mod, Mul, Piecewise, Pow, S, chebyshevt, factorial, log
from sympy.printing.precedence import PRECEDENCE, precedence
from sympy.printing.str import StrPrinter

from symfilter.exact.build import power
from symfilter.formulas.symbols import BY_NAME

_SUPERSCRIPT = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LETTERS = {
    **{"omega": "ω", "Omega": "Ω", "zeta": "ζ", "xi": "ξ", "chi": "χ", "theta": "θ"},
    **{"bandwidth": "B", "impedance": "R_0", "load": "R_L", "peak_gain": "K", "resonator": "h"},
    **{"power_loss": "P_LR", "reflection": "|Γ|", "gain": "|G|"},
}


def letter(name: str) -> str:
    """How the catalogue's `name` is printed."""
    head, mark, tail = name.partition("_")
    return _LETTERS.get(name) or (_LETTERS[head] + mark + tail if head in ("omega", "theta") else name)


def _whole(number: int) -> str:
    digits = format(Decimal(number), "f")  # str() of an int has a limit on its length
    head = digits.rstrip("0")
    if len(digits) - len(head) < 4:
        return digits
    tens = "10" + str(len(digits) - len(head)).translate(_SUPERSCRIPT)
    return tens if head == "1" else f"{head}·{tens}"


def _is_negative(term: Expr) -> bool:
    first = term.args[0] if term.is_Mul else term
    return bool(first.is_Rational and first.p < 0)


def _is_root(factor: Expr) -> bool:
    return bool(factor.is_Pow and factor.exp is S.Half)


def _flattened(node: Expr, kind: Any) -> list[Expr]:
    return [leaf for part in node.args for leaf in _flattened(part, kind)] if node.func is kind else [node]


class _Printer(StrPrinter):
    printmethod = "_plain_math"  # so that an Indexed does not print itself

    def _inside(self, value: Expr, level: int) -> str:
        text = self._print(value)
        compound = value.is_Rational and not text.isdecimal()
        loose = (
            PRECEDENCE["Mul"] if compound or (value.is_Pow and _is_negative(value.exp)) else precedence(value)
        )
        return f"({text})" if loose <= level or (value.is_Mul and level >= PRECEDENCE["Mul"]) else text

    def _print_Symbol(self, value: Any) -> str:
        known = BY_NAME.get(value.name)
        return (
            letter(value.name)
            if known == value or getattr(known, "label", None) == value
            else str(value.name)
        )

    _print_Dummy = _print_Symbol

    def _subscript(self, index: Expr) -> str:
        text = self._print(index).replace(" ", "")
        return f"_{text}" if index.is_Atom else f"_({text})"

    def _print_Indexed(self, value: Any) -> str:
        return letter(value.base.name) + self._subscript(value.indices[0])

    def _print_chebyshevt(self, value: Any) -> str:
        return f"T{self._subscript(value.args[0])}({self._print(value.args[1])})"

    def _print_Rational(self, value: Any) -> str:
        return self._product([value])

    _print_Integer = _print_Half = _print_One = _print_NegativeOne = _print_Rational

    def _print_Pi(self, _: Any) -> str:
        return "π"

    def _print_ImaginaryUnit(self, _: Any) -> str:
        return "i"

    def _print_Infinity(self, _: Any) -> str:
        return "∞"

    def _print_log(self, value: Any) -> str:
        return f"ln({self._print(value.args[0])})"

    def _print_factorial(self, value: Any) -> str:
        return self._inside(value.args[0], PRECEDENCE["Func"]) + "!"

    def _print_Abs(self, value: Any) -> str:
        return f"|{self._print(value.args[0])}|"

    def _print_Add(self, value: Any, order: Any = None) -> str:
        terms = _flattened(value, type(value))
        counts = all(term.is_integer and not term.is_Pow for term in terms)  # n + 1, but 1 + ζ
        terms.sort(key=lambda term: (_is_negative(term), counts and term.is_Rational))
        first, *others = (self._print(term) for term in terms)
        return first + "".join(f" - {text[1:]}" if text.startswith("-") else f" + {text}" for text in others)

    def _print_Mul(self, value: Any) -> str:
        return self._product(_flattened(value, type(value)))

    def _product(self, factors: list[Expr]) -> str:
        number = S.One
        top: list[Expr] = []
        bottom: list[Expr] = []
        while factors:
            factor = factors.pop(0)
            if factor.is_Rational:
                number *= factor
            elif factor.is_Pow and factor.exp is S.NegativeOne and factor.base.is_Mul:
                factors += [power(part, -1) for part in _flattened(factor.base, Mul)]
            elif factor.is_Pow and factor.exp.is_Rational and factor.exp.p < 0:
                bottom.append(power(factor.base, -factor.exp))
            else:
                top.append(factor)
        top, bottom = ([power(part, m) for part, m in Counter(row).items()] for row in (top, bottom))
        radicands = [[part.base for part in row if _is_root(part)] for row in (top, bottom)]
        if radicands[0] and len(radicands[0] + radicands[1]) > 1 and all(r.is_positive for r in radicands[1]):
            inner = Mul(*radicands[0], *(power(part, -1) for part in radicands[1]), evaluate=False)
            if (
                sum(not r.is_positive for r in radicands[0]) <= 1
            ):  # only then is the root of the product the same
                top = [part for part in top if not _is_root(part)] + [Pow(inner, S.Half, evaluate=False)]
                bottom = [part for part in bottom if not _is_root(part)]
        logarithms = [factor for factor in top if factor.func is log]
        common: Any = logarithms[0] if len(logarithms) == 1 and log(10) in bottom else None
        if common is not None:
            bottom.remove(log(10))

        def row(whole: int, parts: list[Expr]) -> list[str]:
            texts = [
                f"log10({self._print(part.args[0])})"
                if part is common
                else self._inside(part, PRECEDENCE["Add"])
                for part in parts
            ]
            return [_whole(whole)] * (whole != 1 or not texts) + texts

        above, below = "·".join(row(abs(number.p), top)), "·".join(row(number.q, bottom))
        several = len(row(number.q, bottom)) > 1 or "·" in _whole(number.q)
        return (
            "-" * (number.p < 0) + above + ("" if below == "1" else f"/({below})" if several else f"/{below}")
        )

    def _print_Pow(self, value: Any, rational: bool = False) -> str:
        base, exponent = value.args
        if exponent.is_Rational and exponent.p < 0:
            return self._product([value])
        if exponent is S.Half:
            return "√" + self._inside(base, PRECEDENCE["Func"])
        if exponent.is_Integer and base.is_Function and base.func not in (Abs, Piecewise, factorial):
            name, bracket, rest = (
                self._print(base).partition("(") if base.func is not chebyshevt else ("", "", "")
            )
            if name:
                return f"{name}{str(exponent).translate(_SUPERSCRIPT)}{bracket}{rest}"
        text = self._inside(base, PRECEDENCE["Pow"])
        if exponent.is_Integer:
            return text + str(exponent).translate(_SUPERSCRIPT)
        return f"{text}^{self._inside(exponent, PRECEDENCE['Pow'])}"

    def _print_Relational(self, value: Any) -> str:
        if value.rel_op == "==" and isinstance(value.lhs, Mod) and value.lhs.args[1] == 2:
            return f"{self._print(value.lhs.args[0])} is {'odd' if value.rhs else 'even'}"
        sign = {"==": "=", "<=": "≤", ">=": "≥", "!=": "≠"}.get(value.rel_op, value.rel_op)
        return f"{self._print(value.lhs)} {sign} {self._print(value.rhs)}"

    def _print_Piecewise(self, value: Any) -> str:
        cases = [
            self._print(case) + ("" if condition is S.true else f" if {self._print(condition)} else")
            for case, condition in value.args
        ]
        return " ".join(cases)

    def _bounded(self, name: str, value: Any) -> str:
        return f"{name}({self._print(value.function)}, ({', '.join(map(self._print, value.limits[0]))}))"

    def _print_Sum(self, value: Any) -> str:
        return self._bounded("Sum", value)

    def _print_Product(self, value: Any) -> str:
        return self._bounded("Product", value)

    def _print_Integral(self, value: Any) -> str:
        return self._bounded("Integral", value)


def plain_math(expression: Basic) -> str:
    """The expression as text.

    >>> from sympy import pi
    >>> plain_math(7 / (2 * 10**6 * pi))
    '7/(2·10⁶·π)'
    """
    return str(_Printer().doprint(expression))
