"""Cut a formula into tokens. What depends on context, such as which bar opens, is settled here."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from lark import Token

from symfilter import limits
from symfilter.errors import InputError, LimitError
from symfilter.notation.spellings import FUNCTIONS, GREEK, normalised, refusal

BAR = "\u0304"
_WORD_OF = {letter: word for word, letter in GREEK.items()}
_LETTER = f"[A-Za-z{''.join(_WORD_OF)}]"
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_NEIGHBOURS = (
    r"\s*_\s*[{(]\s*([A-Za-z]\s*(?:-\s*1\s*,\s*[A-Za-z]|,\s*[A-Za-z]\s*\+\s*1))\s*[})]"  # as in M_{i,i+1}
)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}", "⌈": "⌉", "⌊": "⌋", "|": "|", "cases": "cases"}
_ENDS_OPERAND = {"NUMBER", "NAME", "CLOSE", "BANG", "WORDS", "_END", "DIFFERENTIAL"}
_FIXED = [
    (re.compile(pattern), kind)
    for pattern, kind in {
        r"[-+]": "SIGN",
        r"\*\*|\^": "RAISE",
        r"[*/%]": "OPERATOR",
        r"[=≠<≤>≥≈]": "RELATION",
        r"!": "BANG",
        r"_": "_INDEX",
        r",": "COMMA",
        r"…|:|to\b": "DOTS",
        r"√": "RADICAL",
        r"“[^”]*”": "WORDS",
        r"(?:is\s+)?(?:an\s+)?(?:odd|even)\b(?:\s+(?:number|integer|order)\b)?": "PARITY",
        r"otherwise\b": "OTHERWISE",
        r";|(?:for(?:\s+all)?|when|where|with|and)\b": "GAP",
        r"\\(?:sum|prod|int)(?![A-Za-z])": "BIG",
    }.items()
]


@dataclass(frozen=True)
class Vocabulary:
    """What the reader has to know of the letters in order to cut and group a text."""

    names: Collection[str] = ()
    """Symbols, such as `omega_c` or `Ap`. An unknown word is tried as a product of known ones."""
    sequences: Collection[str] = ()
    """Letters whose subscript is an index, and not a part of their name."""
    dependent: Collection[str] = ()
    """Symbols that may show their dependence on frequency, as Γ(ω) does."""
    elliptic: bool = False
    """Whether K(…), K′(…) and κ(q) are the elliptic integrals and the modulus of a nome."""


class _Scanner:
    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.source = normalised(text)
        self.text, self.at = self.source.text, 0
        self.vocabulary = vocabulary
        self.is_latex = "\\" in text or "^{" in text or "_{" in text
        self.tokens: list[Token] = []
        self.open: list[Token] = []
        self.overs: list[Token] = []  # the braces that hold an \over
        self.integrals = 0
        self.arguments: list[int] = []  # the depth of each argument that a \frac still waits for

    def refuse(self, problem: str, at: int | None = None) -> InputError:
        return refusal(self.source.original, self.source.places[self.at] if at is None else at, problem)

    def peek(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.at)

    def emit(self, kind: str, value: str, length: int = 0) -> None:
        self.tokens.append(Token(kind, value, self.source.places[self.at]))
        self.at += length

    @property
    def last(self) -> str:
        return self.tokens[-1].type if self.tokens else ""

    def scan(self) -> list[Token]:
        while self.at < len(self.text):
            if self.text[self.at].isspace():
                self.at += 1
            elif self.arguments and self.arguments[-1] == len(self.open):
                self.arguments.pop()
                self.single()
            else:
                self.step()
        if self.open:
            raise self.refuse("this bracket is never closed", self.open[-1].start_pos)
        return self.tokens

    def single(self) -> None:
        """An argument of a LaTeX command: without braces it is one character."""
        if match := self.peek(f"[0-9]|{_LETTER}"):
            self.emit("NUMBER" if match[0].isdigit() else "NAME", _WORD_OF.get(match[0], match[0]), 1)
        else:
            self.step()

    def step(self) -> None:
        if match := self.peek(_NUMBER):
            return self.number(match[0])
        if match := self.peek(r"\\begin\{cases\}|\\end\{cases\}|\\[{}]|[][(){}⌈⌉⌊⌋|]"):
            return self.bracket(match[0])
        if match := self.peek(r"\\quad|&|\\\\|if\b|else\b"):
            return self.layout(match[0])
        if self.peek(r"\\over(?![A-Za-z])"):
            return self.over()
        if self.peek(";") and self.open and self.open[-1].value == "(":
            return self.emit("COMMA", ",", 1)
        for pattern, kind in _FIXED:
            if match := pattern.match(self.text, self.at):
                self.integrals += match[0] == "\\int"
                return self.emit(kind, match[0], len(match[0]))
        if match := self.peek(r"\\(?:frac|binom|sqrt(?=\s*\[))|\\sqrt"):
            return self.command(match[0])
        if self.integrals and (match := self.peek(rf"d\s*({_LETTER})(?![A-Za-z_])")):
            self.integrals -= 1
            return self.emit("DIFFERENTIAL", _WORD_OF.get(match[1], match[1]), len(match[0]))
        if match := self.peek(r"\\([A-Za-z]+)"):
            if match[1].lower() not in FUNCTIONS:
                raise self.refuse(f"the command {match[0][:30]} is not one that symfilter reads")
            return self.emit("FUNCTION", FUNCTIONS[match[1].lower()], len(match[0]))
        if self.peek(_LETTER):
            return self.word()
        raise self.refuse(
            f"the sign {self.source.original[self.source.places[self.at]]!r} has no meaning here"
        )

    def number(self, text: str) -> None:
        exponent = text.lower().partition("e")[2]
        if len(exponent) > 9 or abs(int(exponent or 0)) > limits.EXPONENT:
            raise LimitError(f"the exponent of {text[:30]} is past the limit of {limits.EXPONENT:,}")
        scripted = any(token.type in ("RAISE", "_INDEX") for token in self.tokens[-2:-1])
        if self.last == "NUMBER" and not scripted and "PAIR" not in [t.type for t in self.tokens[-3:]]:
            raise self.refuse("two numbers stand side by side; put an operator between them")
        self.emit("NUMBER", text.rstrip("."), len(text))

    def bracket(self, text: str) -> None:
        sign = "cases" if "cases" in text else text
        waiting = _CLOSERS[self.open[-1].value] if self.open else ""
        closes = (waiting == "|" and self.last in _ENDS_OPERAND) if text == "|" else text.startswith("\\end")
        if closes and self.last == "NUMBER" and self.peek(r"\|\w"):  # as in ||x| - 2|y||
            closes = self.text.count("|", self.at) <= sum(token == "|" for token in self.open) + 1
        if sign in _CLOSERS and not closes:
            self.emit("_CASES" if sign == "cases" else "OPEN", sign, len(text))
            self.open.append(self.tokens[-1])
            if len(self.open) > limits.FORMULA_NESTING:
                raise too_deep()
        elif sign != waiting:
            raise self.refuse(
                "this bracket does not match the one that is open" if waiting else "nothing is open"
            )
        else:
            closed = self.open.pop()
            if any(closed is brace for brace in self.overs):
                self.emit("CLOSE", ")")
            self.emit("_END" if sign == "cases" else "CLOSE", sign, len(text))

    def layout(self, text: str) -> None:
        """Spacing and line breaks, which part a formula from its conditions only where one follows."""
        in_cases = bool(self.open) and self.open[-1].value == "cases"
        rest = self.text[self.at + len(text) :]
        kind = ""
        if text == "if":
            kind = "_IF" if not in_cases and re.search(r"\belse\b", rest) else "GAP"
        elif text == "else":
            kind = "OTHERWISE" if in_cases else "_ELSE"
        elif in_cases:
            kind = "GAP" if text != "\\\\" else "" if rest.lstrip().startswith("\\end") else "_ROW"
        elif text == "\\quad" and not self.open and self.last in _ENDS_OPERAND:
            is_condition = re.match(r"[^-+*/=≈].*(?:[=≠<≤>≥]|odd|even)", rest.replace("\\quad", "").lstrip())
            kind = "GAP" if is_condition else ""
        if kind:
            self.emit(kind, text)
        self.at += len(text)

    def over(self) -> None:
        """TeX's {a \\over b}, as {(a)/(b)}. The second bracket is closed together with the brace."""
        if not self.open or self.open[-1].value != "{" or any(self.open[-1] is brace for brace in self.overs):
            raise self.refuse("put this fraction in braces, or write it with \\frac")
        brace = self.open[-1]
        place = next(i for i, token in enumerate(self.tokens) if token is brace)
        self.tokens.insert(place + 1, Token("OPEN", "(", brace.start_pos))
        self.emit("CLOSE", ")")
        self.emit("OPERATOR", "/")
        self.emit("OPEN", "(", len("\\over"))
        self.overs.append(brace)

    def command(self, text: str) -> None:
        if text != "\\sqrt" or self.peek(r"\\sqrt\s*\["):
            self.emit("_ROOT" if text == "\\sqrt" else "PAIR", text, len(text))
            self.arguments += [len(self.open)] * 2
        else:
            self.emit("RADICAL", text, len(text))

    def word(self) -> None:
        """The function or the symbol that starts here, with its bar, its prime and its subscript."""
        known, start = self.vocabulary.names, self.at
        match = self.peek(rf"{_LETTER}[A-Za-z0-9]*(?:_[A-Za-z0-9]+)*")
        assert match
        for end in range(min(len(match[0]), 40), 1, -1):
            whole = _WORD_OF.get(match[0][0], match[0][0]) + match[0][1:end]
            follows = self.text[start + end : start + end + 1]
            if re.match(r"[A-Za-z]" if whole[-1].isalpha() else r"[0-9.]", follows):
                continue
            if whole not in known and whole.lower() in FUNCTIONS:
                return self.emit("FUNCTION", FUNCTIONS[whole.lower()], end)
            if whole in known and follows != "_":
                return self.symbol(whole, end)
        letters = self.peek(rf"[A-Za-z]+|{_LETTER}")
        assert letters
        if (
            re.fullmatch("[gab][kpin]", letters[0])
            and letters[0][0] in self.vocabulary.sequences
            and not self.is_latex
        ):
            letter, index = letters[0][0], letters[0][1]
            raise self.refuse(f"a subscript seems lost; write {letter}_{index}, or {letter}_({index}-1)")
        head = self.first_part(letters[0])
        if head in FUNCTIONS and len(letters[0]) == len(head) + 1 and self.peek(r"[A-Za-z]+\("):
            raise self.refuse(f"{letters[0]} is not a function that symfilter knows")
        if head not in known and head in FUNCTIONS:
            return self.emit("FUNCTION", FUNCTIONS[head], len(head))
        self.symbol(_WORD_OF.get(head, head), len(head))

    def first_part(self, word: str) -> str:
        """The first factor of a run of letters, such as `kpi` or `sinx`, or all of it if it is no product."""
        known = self.vocabulary.names

        def is_part(part: str) -> bool:
            return part in known or part in GREEK or (len(part) > 2 and part in FUNCTIONS) or part == "ln"

        parts: list[str] = []
        rest = word
        while rest and len(parts) < 5:
            parts.append(
                next((rest[:end] for end in range(min(len(rest), 30), 1, -1) if is_part(rest[:end])), rest[0])
            )
            rest = rest[len(parts[-1]) :]
        letters = sum(len(part) == 1 for part in parts)
        is_product = not rest and letters <= (3 if self.is_latex else 2 if len(word) == 2 else 1)
        return parts[0] if is_product else word

    def symbol(self, base: str, length: int) -> None:
        place = self.source.places[self.at]
        self.at += length
        marks = self.marks()
        if special := self.peek(r"\^\{?(\\infty|0)\s*\}?(?=\s*_)"):
            base, self.at = f"{base}^{'0' if special[1] == '0' else 'inf'}", special.end()
        elif early := self.peek(r"(\^(?:\{[^{}]*\}|\w))\s*(_(?:\{[^{}]*\}|\w))"):  # the power comes first
            swapped = (early[2] + early[1]).ljust(len(early[0]))
            self.text = self.text[: self.at] + swapped + self.text[early.end() :]
        label = self.label(base, marks)
        self.tokens.append(Token("NAME", base + label + marks + self.marks(), place))
        if (
            not label
            and base in self.vocabulary.sequences
            and (index := self.peek(r"_?([0-9]+)|_([A-Za-z])"))
        ):
            self.emit("_INDEX", "_")
            self.emit("NUMBER" if index[1] else "NAME", index[1] or index[2], len(index[0]))

    def marks(self) -> str:
        match = self.peek(f"{BAR}?'?")
        assert match
        self.at = match.end()
        return match[0]

    def label(self, base: str, marks: str) -> str:
        """The subscript, if it is a part of the name. Digits right behind a letter count as one."""
        known = self.vocabulary.names
        if pair := self.peek(_NEIGHBOURS):
            self.at = pair.end()
            return "_" + re.sub(r"\s", "", pair[1])
        match = self.peek(r"\s*_\s*(?:\{([\w\s,.]+|\s*\\infty\s*)\}|(\\infty|[A-Za-z0-9]+|\w))|([0-9]+)")
        if not match:
            return ""
        label = re.sub(r"[\s,.]", "", match[1] or match[2] or match[3]).replace("\\infty", "inf")
        label, end = _WORD_OF.get(label, label), match.end()
        if not re.fullmatch("[A-Za-z0-9]+", label):
            return ""
        if match[2] and match[2] == label:
            sizes = [size for size in range(min(len(label), 30), 0, -1) if f"{base}_{label[:size]}" in known]
            size = sizes[0] if sizes else 1 if self.is_latex and not label.isdigit() else len(label)
            if self.is_latex or size == len(label):
                label, end = label[:size], end - len(label) + size
        is_known = f"{base}_{label}" in known or f"{base}_{label}{marks}" in known
        if base in self.vocabulary.sequences and not is_known:
            return ""
        self.at = end
        return f"_{label}"


def too_deep() -> LimitError:
    """The refusal of a formula that is nested too deeply."""
    return LimitError(f"the formula is nested more deeply than the limit of {limits.FORMULA_NESTING} levels")


def tokens(text: str, vocabulary: Vocabulary) -> list[Token]:
    """The tokens of a formula, each with its place in `text`."""
    if not isinstance(text, str):
        raise InputError(f"a formula must be text, not {type(text).__name__}")
    if len(text) > limits.FORMULA_LENGTH:
        raise LimitError(
            f"a formula of {len(text):,} characters is past the limit of {limits.FORMULA_LENGTH:,}"
        )
    return _Scanner(text, vocabulary).scan()
