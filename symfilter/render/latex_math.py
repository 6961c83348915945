"""Formulas as a textbook prints them, broken into lines that fit the page."""

import re
from collections.abc import Mapping

from sympy import Basic

from symfilter.derivation.document import Value
from symfilter.derivation.trees import USERS, natural
from symfilter.formulas.symbols import LATEX
from symfilter.notation.printing import ATOM, CASES, POWER, PRODUCT, SUM, LatexPrinter
from symfilter.notation.spellings import GREEK, TRIGONOMETRIC
from symfilter.notation.tree import BINDERS, IMAGINARY, PI, Node, Statement, number, walk

ROOM = 38.0
"""The width of a line of mathematics in em, by the estimate of `width`, which errs on the wide side."""
_UNITS = {
    "H": r"\henry",
    "F": r"\farad",
    "Hz": r"\hertz",
    "Ω": r"\ohm",
    "s": r"\second",
    "dB": r"\decibel",
    "rad/s": r"\radian\per\second",
    "°": r"\degree",
}
_PREFIXES = dict(
    zip(
        "afpnµmkMGT",
        ["atto", "femto", "pico", "nano", "micro", "milli", "kilo", "mega", "giga", "tera"],
        strict=True,
    )
)
_SPELLED = {letter: word for word, letter in GREEK.items()}
Piece = tuple[str, float]


def siunitx(digits: str, prefix: str, unit: str) -> str:
    """A quantity for siunitx."""
    scaled = f"\\{_PREFIXES[prefix]}" if prefix else ""
    return rf"\qty{{{digits}}}{{{scaled}{_UNITS[unit]}}}"


def _is_tall(node: Node) -> bool:
    return any(part.kind in ("div", "cases", *BINDERS) for part in walk(node))


class Textbook(LatexPrinter):
    """`symbols` gives the LaTeX of names. Without `siunitx`, as in Markdown, units are set by hand."""

    def __init__(self, symbols: Mapping[str, str], siunitx: bool = False) -> None:
        self.symbols, self.siunitx, self.small = {**LATEX, "inf": r"\infty", **symbols}, siunitx, False

    def __call__(self, node: Node, level: int = CASES) -> str:
        text = super().__call__(node, CASES)
        return self.bracketed(text, node) if self.level(node) < level else text

    def bracketed(self, text: str, node: Node) -> str:
        return rf"\left({text}\right)" if _is_tall(node) and not self.small else f"({text})"

    def level(self, node: Node) -> int:
        if isinstance(node, Value) and ("e" in node.text or node.unit):
            return PRODUCT
        return PRODUCT if node.kind == "div" and self.small else super().level(node)

    def number(self, node: Node) -> str:
        digits, _, tens = node.text.partition("e")
        unit, prefix = (node.unit, node.prefix) if isinstance(node, Value) else ("", "")
        if self.siunitx and unit:
            return siunitx(node.text, prefix, unit)
        if tens:
            digits = (rf"{digits} \times " if digits != "1" else "") + f"10^{{{int(tens)}}}"
        letters = (prefix + unit).replace("µ", r"\mu ").replace("Ω", r"\Omega")
        return digits + (r"^\circ" if unit == "°" else rf"\,\mathrm{{{letters}}}" if unit else "")

    def constant(self, node: Node) -> str:
        return self.symbols.get("#i", "i") if node == IMAGINARY else super().constant(node)

    def name(self, node: Node) -> str:
        if node.text.startswith(USERS):
            spelled = "".join(_SPELLED.get(letter, letter) for letter in node.text)
            return super().name(Node("name", "_".join(re.findall("[A-Za-z0-9]+", spelled)) or "x"))
        return self.symbols.get(node.text) or super().name(node)

    def inline(self, statement: Statement) -> str:
        """A formula inside a sentence or a table, with slanted fractions."""
        return self._script(statement)

    def _script(self, node: Node | Statement) -> str:
        before, self.small = self.small, True
        try:
            return self(node) if isinstance(node, Node) else self.statement(node)
        finally:
            self.small = before

    def index(self, node: Node) -> str:
        return f"_{{{self._script(node)}}}"

    def exponent(self, node: Node) -> str:
        return f"^{{{self._script(node)}}}"

    def joint(self, before: Node, text: str) -> str:
        """What stands between two factors."""
        numeric = re.match(r"[0-9.]|\\qty|\\frac\{(?:\\sqrt\{)?[0-9]|\\left\([0-9.]+ \\times", text)
        if numeric or (isinstance(before, Value) and "e" in before.text):
            return r" \cdot "
        return (
            " "
            if before.kind in ("number", "name", "term", "constant") and not isinstance(before, Value)
            else r"\,"
        )

    def mul(self, node: Node) -> str:
        factors = [
            part for factor in node.args for part in (factor.args if factor.kind == "mul" else [factor])
        ]
        texts = [
            self(part, SUM if part is factors[-1] and part.kind in BINDERS else PRODUCT) for part in factors
        ]
        for i, part in enumerate(factors[:-1]):  # sin x · y must not read as sin(xy)
            inner = part.args[0] if part.kind == "pow" else part
            if inner.kind == "call" and self._is_bare(inner):
                texts[i] = (
                    self.call(inner, self.exponent(part.args[1]) if part is not inner else "", bare=False)
                    if part is inner or part.args[1].kind == "number"
                    else texts[i]
                )
        return texts[0] + "".join(
            self.joint(a, text) + text for a, text in zip(factors, texts[1:], strict=False)
        )

    def div(self, node: Node) -> str:
        top, bottom = node.args
        return f"{self(top, PRODUCT)}/{self(bottom, POWER)}" if self.small else super().div(node)

    def _is_bare(self, node: Node) -> bool:
        """Whether a function takes its argument without brackets, as in sin x and sin π/2n."""
        plain = node.text in (*TRIGONOMETRIC, "ln", "log10") or node.text[1:] in TRIGONOMETRIC
        argument = node.args[0]
        simple = (
            argument.kind in ("name", "term")
            or argument == PI
            or (argument.kind == "number" and "e" not in argument.text)
        )
        return plain and not self.small and (simple or argument.kind == "div")

    def call(self, node: Node, power: str = "", bare: bool = True) -> str:
        argument = node.args[-1]
        if node.text in ("chebyshevt", "legendre"):
            letter = "T" if node.text == "chebyshevt" else "P"
            return f"{letter}{self.index(node.args[0])}{power}{self.bracketed(self(argument), argument)}"
        if node.text == "jacobi_sn":
            return (
                rf"\operatorname{{sn}}{power}\left({self(node.args[0], PRODUCT)}\,K;\,{self(argument)}\right)"
            )
        if node.text == "factorial":
            return f"{self(argument, ATOM)}!"
        if enclosed := self.enclosing(node, self(argument)):
            return enclosed
        head = self.function(node.text) + power
        if bare and self._is_bare(node):
            return f"{head} {self(argument)}"
        return head + self.bracketed(", ".join(map(self, node.args)), Node("all", "", node.args))

    def function(self, word: str) -> str:
        if word[1:] in TRIGONOMETRIC and word.startswith("a"):
            return super().function(word[1:]) + "^{-1}"
        return {"modulus_of_nome": r"\kappa", "elliptic_k": r"\operatorname{ellipk}"}.get(
            word
        ) or super().function(word)

    def pow(self, node: Node) -> str:
        base, exponent = node.args
        is_wave = base.kind == "call" and base.text in (*TRIGONOMETRIC, "ln", "chebyshevt", "jacobi_sn")
        if is_wave and exponent.kind == "number":
            return self.call(base, self.exponent(exponent))
        if (base.kind == "call" and base.text != "abs") or (
            "^" in self(base) and base.kind in ("name", "term")
        ):
            return self.bracketed(self(base), base) + self.exponent(exponent)
        return self(base, ATOM) + self.exponent(exponent)

    def width(self, node: Node) -> float:
        """An estimate in em."""
        inner = [
            self.width(arg) + 1.2 * (self.level(arg) < self.level(node) and node.kind in ("mul", "pow"))
            for arg in node.args
        ]
        if node.kind == "number":
            return 0.52 * len(node.text) + 2.2 * ("e" in node.text) + 2.6 * bool(getattr(node, "unit", ""))
        if node.kind in ("name", "constant", "term", "words"):
            letters = re.sub(r"\\[a-zA-Z]+(?![a-zA-Z{])", "x", self.name(node))
            return 0.2 + 0.62 * len(re.sub(r"\\[a-z]+|[{}^_]", "", letters)) + 0.6 * sum(inner)
        if node.kind == "matrix":
            return 2.4 + sum(max(map(self.width, node.args[column::2])) for column in (0, 1))
        if node.kind in ("div", "cases"):
            return max(inner) + (0.4 if node.kind == "div" else 9)
        if node.kind == "pow":
            return inner[0] + 0.75 * self.width(node.args[1]) * (1 + _is_tall(node.args[1]))
        between = {"add": 1.25, "relation": 1.4, "all": 2.5, "mul": 0.35}.get(node.kind, 0.5)
        own = (
            1.2
            if node.text == "sqrt"
            else 1.4 + 0.5 * min(len(node.text), 6)
            if node.kind in ("call", *BINDERS)
            else 0.8 * (node.kind == "neg")
        )
        return own + sum(inner) + between * (len(inner) - 1)

    def pieces(self, node: Node, level: int, room: float) -> list[Piece]:
        """The formula whole if it fits, and else in parts between which a line may break."""
        if self.width(node) <= room or not node.args or node.kind in ("cases", "matrix", *BINDERS):
            return [(self(node, level), self.width(node) + 1.5 * (self.level(node) < level))]
        first, last = node.args[0], node.args[-1]
        if node.kind == "add":
            found = self.pieces(first, SUM, room)
            for term in node.args[1:]:
                sign, size = (" - ", term.args[0]) if term.kind == "neg" else (" + ", term)
                found += _around("{}" + sign, self.pieces(size, PRODUCT, room - 2), "")
        elif node.kind == "mul":
            found = self.pieces(first, PRODUCT, room - 2)
            for factor in node.args[1:]:
                found += _around(r"{} \times ", self.pieces(factor, PRODUCT, room - 2), "")
        elif node.kind == "div":
            found = self.pieces(first, PRODUCT, room - 2) + _around(
                r"\Big/ ", self.pieces(last, ATOM, room - 2), ""
            )
            return _around(r"\Bigl(", found, r"\Bigr)") if level >= PRODUCT else found
        elif node.kind == "neg":
            found = _around("-", self.pieces(first, PRODUCT, room - 2), "")
        elif node.kind == "pow" or node.text == "sqrt":
            exponent = last if node.kind == "pow" else Node("div", "", (number(1), number(2)))
            found = _around(
                r"\Bigl(", self.pieces(first, CASES, room - 4), r"\Bigr)" + self.exponent(exponent)
            )
        else:
            found = _around(
                self.function(node.text) + r"\Bigl(", self.pieces(last, CASES, room - 6), r"\Bigr)"
            )
        return _around(r"\Bigl(", found, r"\Bigr)") if self.level(node) < level else found

    def lines(self, equation: Statement) -> list[str]:
        """One line if the equation fits, and else the rows of an `aligned` environment."""
        first, *members = equation.members
        conditions = [
            (r",\qquad " if i == 0 else ",\\ ") + self(c) for i, c in enumerate(equation.conditions)
        ]
        tail = [("".join(conditions), sum(map(self.width, equation.conditions)) + 3)] * bool(conditions)
        if sum(self.width(member) + 1.4 for member in equation.members) + sum(w for _, w in tail) <= ROOM:
            return [self.statement(Statement(equation.members, equation.signs, ())) + "".join(conditions)]
        beside = self.width(first) <= ROOM / 4
        room = ROOM - 1.4 - (self.width(first) if beside else 0)
        rows = [] if beside else _filled("&", self.pieces(first, CASES, room - 2), room)
        for member, sign in zip(members, equation.signs, strict=True):
            parts = self.pieces(member, CASES, room - 2) + (tail if member is members[-1] else [])
            rows += _filled(f"{self(first) if not rows else ''} &{self.sign(sign)} ".lstrip(), parts, room)
        return rows


def _around(before: str, pieces: list[Piece], after: str) -> list[Piece]:
    def extra(text: str) -> float:
        return 0 if not text else 4.5 if text.count("\\") > 1 and "(" in text else 1.3

    pieces = [(before + pieces[0][0], pieces[0][1] + extra(before)), *pieces[1:]]
    return [*pieces[:-1], (pieces[-1][0] + after, pieces[-1][1] + extra(after))]


def _filled(head: str, pieces: list[Piece], room: float) -> list[str]:
    rows, used = [head], 0.0
    for text, width in pieces:
        if used and used + width > room:
            comma = text.startswith(",")
            rows[-1] += "," * comma
            rows.append(r"&\qquad ")
            text, used = text.removeprefix(r",\qquad "), 1.0
        rows[-1] += text
        used += width
    return rows


def latex(expression: Basic) -> str:
    r"""A sympy expression in the catalogue's symbols, for math mode.

    >>> from symfilter.formulas import chebyshev
    >>> print(latex(chebyshev.G.equation))
    g_{k} = \frac{4 a_{k - 1} a_{k}}{b_{k - 1} g_{k - 1}}
    """
    return Textbook({})(natural(expression))
