"""The many ways to write one sign or one function, and the pass that reduces them to a few."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from symfilter.errors import InputError

_LOWER = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma"
GREEK = dict(
    zip(f"{_LOWER} sigma tau upsilon phi chi psi omega".split(), map(chr, range(945, 970)), strict=True)
)
GREEK |= {
    word.title(): GREEK[word].upper()
    for word in ["gamma", "delta", "theta", "lambda", "xi", "phi", "psi", "omega"]
}
del GREEK["omicron"], GREEK["varsigma"]

CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
TRIGONOMETRIC = (*CIRCULAR, *(f"{function}h" for function in CIRCULAR))
_DIRECT = {function: function for function in TRIGONOMETRIC} | {
    **{"tg": "tan", "ctg": "cot", "cotg": "cot", "cotan": "cot", "ctn": "cot", "cosec": "csc"},
    **{"sh": "sinh", "ch": "cosh", "th": "tanh", "cth": "coth", "tgh": "tanh", "ctgh": "coth"},
    **{"ctnh": "coth", "cotanh": "coth", "cotgh": "coth", "cosech": "csch"},
}
ARITY = {
    **dict.fromkeys((*TRIGONOMETRIC, *(f"a{function}" for function in TRIGONOMETRIC)), 1),
    **dict.fromkeys(["exp", "ln", "log", "log10", "sqrt", "abs"], 1),
    **dict.fromkeys(["ceil", "floor", "sign", "factorial", "re", "im", "conj"], 1),
    **{"elliptic_k": 1, "modulus_of_nome": 1, "jacobi_sn": 2, "chebyshevt": 2, "legendre": 2},
    **{"mod": 2, "min": 2, "max": 2, "atan2": 2},
}
"""The functions of a tree, and how many arguments each takes. `log` is a logarithm with no stated base."""
FUNCTIONS = {
    **{function: function for function in ARITY},
    **_DIRECT,
    **{
        prefix + word: f"a{function}"
        for word, function in _DIRECT.items()
        for prefix in ("arc", "ar", "arg", "a")
        if prefix != "a" or len(word) > 2
    },
    **{"lg": "log10", "ceiling": "ceil", "fabs": "abs", "sgn": "sign", "real": "re", "imag": "im"},
    **{"ellipk": "elliptic_k", "ellipke": "elliptic_k", "chebyt": "chebyshevt", "eval_chebyt": "chebyshevt"},
    **{"conjugate": "conj", "arctan2": "atan2", "legendrep": "legendre", "power": "pow", "comb": "binomial"},
    **{f"{word}d": f"{word}d" for word in CIRCULAR},
    **{"nchoosek": "binomial", "prod": "product", "integrate": "integral", "ld": "log2"},
    **{
        word: word
        for word in ["log2", "log1p", "expm1", "cbrt", "pow", "binomial", "antilog", "rational", "sn"]
    },
    **{word: word for word in ["sum", "product", "integral", "piecewise", "eq"]},
}
"""Each spelling, in lower case, and its function. parser.py rewrites those that `ARITY` lacks."""

_SIGNS = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×·⋅∙∗•", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\xad", ""),
    **{"′": "'", "’": "'", "⩽": "≤", "⩾": "≥", "≦": "≤", "≧": "≥", "≃": "≈", "≅": "≈", "∣": "|", "⋯": "…"},
    **{"…": "…", "∑": "\\sum ", "Σ": "\\sum ", "∏": "\\prod ", "∫": "\\int ", "∆": "Δ", "≡": "=", "≔": "="},
    **{"←": "=", "→": "=", "↦": "=", "ˆ": "^", "∞": "\\infty "},
}
_COMMANDS = {
    **GREEK,
    **{f"var{word}": GREEK[word] for word in ("epsilon", "theta", "phi", "rho", "kappa", "Gamma", "Omega")},
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("le", "leq", "leqslant", "leqq"), "≤"),
    **dict.fromkeys(("ge", "geq", "geqslant", "geqq"), "≥"),
    **dict.fromkeys(("approx", "simeq", "cong", "doteq"), "≈"),
    **dict.fromkeys(
        ("equiv", "triangleq", "coloneqq", "leftarrow", "gets", "to", "rightarrow", "mapsto"), "="
    ),
    **dict.fromkeys(("dots", "ldots", "cdots", "dotsc"), "…"),
    **dict.fromkeys(("vert", "lvert", "rvert", "mid"), "|"),
    **dict.fromkeys(("dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"), "\\frac "),
    **dict.fromkeys(
        ("displaystyle", "textstyle", "limits", "nolimits", "nonumber", "notag", "rm", "it"), " "
    ),
    **dict.fromkeys(("thinspace", "enspace", "space"), " "),
    **{"lt": "<", "gt": ">", "ne": "≠", "neq": "≠", "div": "/", "qquad": "\\quad ", "bmod": "%", "ell": "l"},
    **{"lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋", "lbrack": "[", "rbrack": "]", "prime": "'"},
    **{"lbrace": "\\{", "rbrace": "\\}", "imath": " i ", "jmath": " j ", "cr": "\\\\", "forall": " for "},
}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᵐᴺʲᵖˣᐟ"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣᵤ"
_FONTS = r"text(?:rm|it|bf|normal|sf)?|mbox|hbox|math(?:rm|it|bf|sf|normal|op)|operatorname\*?|boldsymbol|bm"
_WRAPPED = re.compile(r"(?s)\s*\{\\displaystyle.*\}\s*$")  # as copied from Wikipedia
KEYWORDS = r"(?:for|if|when|where|with|and|all|is|an?|odd|even|number|integer|order|otherwise|else|to|in|dB)"


@dataclass(frozen=True)
class Source:
    """A text being rewritten, with the place in the original of each of its characters."""

    original: str
    text: str
    places: tuple[int, ...]

    def sub(self, pattern: str, change: str | Callable[[re.Match[str]], str]) -> "Source":
        """Like `re.sub`."""
        text, places, done = "", [], 0
        for match in re.finditer(pattern, self.text):
            new = match.expand(change) if isinstance(change, str) else change(match)
            if new == match[0]:
                continue
            text += self.text[done : match.start()] + new
            places += [*self.places[done : match.start()], *[self.places[match.start()]] * len(new)]
            done = match.end()
        return Source(self.original, text + self.text[done:], (*places, *self.places[done:]))


def refusal(text: str, at: int, problem: str) -> InputError:
    """The error for a formula that cannot be read, with a pointer under the place."""
    if at < 0:
        return InputError(problem)
    line = "".join(letter if letter.isprintable() else " " for letter in text)
    start = max(0, min(at - 35, len(line) - 70))
    shown = "…" * bool(start) + line[start : start + 70] + "…" * (start + 70 < len(line))
    pointer = " " * (at - start + bool(start)) + "^"
    return InputError(f"cannot read the formula at character {at + 1}: {problem}\n  {shown}\n  {pointer}")


def _plain(text: str) -> str:
    return "".join(_SIGNS.get(letter, letter) for letter in unicodedata.normalize("NFKC", text))


def _character(match: re.Match[str]) -> str:
    letter = match[0]
    if unicodedata.name(letter, "").startswith("VULGAR FRACTION"):
        return f"({_plain(letter)})"
    return _SIGNS[letter] if letter in _SIGNS else _plain(letter)


def _font(match: re.Match[str]) -> str:
    content = match[2]
    is_prose = len(re.findall(r"[A-Za-z]{2,}", re.sub(rf"\b{KEYWORDS}\b", "", content))) > 1
    if is_prose and re.fullmatch(r"[A-Za-z0-9 ,.'-]+", content):
        return f"{match[1]}“{content.strip()}”"
    return f"{match[1]}{{{content}}}" if match[1] else f" {content} "


def normalised(text: str) -> Source:
    """The text without what only serves its looks, and with one spelling of each sign."""
    source = Source(text, text, tuple(range(len(text) + 1)))
    steps: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
        (r'["“”]', "\0"),  # the curly ones mark prose from here on
        (f"[{_SUPERSCRIPTS}]+", lambda match: f"^({_plain(match[0].replace('ᐟ', '/'))})"),
        (f"[{_SUBSCRIPTS}]+", lambda match: f"_{{{_plain(match[0])}}}"),
        (r"[^\x00-\x7f]", _character),
        (r"\\\\(?:\[[\d.]+ ?(?:pt|ex|em|mm)\])?", "\\\\cr "),
        (r"(?<=;)\s*%.*|\s#.*|\\(?:label|tag|hspace)\*?\{[^{}]*\}|\$|\\[][()]", " "),
        (r"^\s*\{(?=\\displaystyle)|\}\s*$", lambda match: " " if _WRAPPED.match(text) else match[0]),
        (r"\\(?:begin|end)\{(?:equation|align|aligned|gather|split|multline|eqnarray|displaymath)\*?\}", " "),
        (
            r"\\left\s*\\(?:\{|lbrace)\s*\\begin\{(?:array\}\{[lcr ]*|matrix)\}|\\begin\{dcases\}",
            r"\\begin{cases}",
        ),
        (r"\\end\{(?:array|matrix)\}\s*\\right\s*\.|\\end\{dcases\}", r"\\end{cases}"),
        (r"\\(?:left|right|middle|[bB]igg?[lrm]?)(?![A-Za-z])|\\[,;:!> ]|~(?!=)", " "),
        (r"\\_", "_"),
        (r"\\([A-Za-z]+)", lambda match: _COMMANDS.get(match[1], match[0])),
        (rf"([_^]?)\s?\\(?:{_FONTS})\s*\{{([^{{}}]*)\}}", _font),
        (r"\\(?:bar|overline)\s*(?:\{\s*(\w)\s*\}|(\w))", lambda match: f" {match[1] or match[2]}\u0304"),
        (r"\^\s*(?:\{\s*'\s*\}|')", "'"),
        (r"\^\s*\{\s*'", "'^{"),
        (r"(?<=\d)\{[,.]\}(?=\d)", "."),
        (r"\{\s*\}", " "),
        (
            r"\b(?:np|numpy|math|cmath|sp|sympy|mp|mpmath|scipy\.special|special)\.(log\b)?",
            lambda m: "ln" * bool(m[1]),
        ),
        (r"\b([Aa]rc?|[Aa]rg) +(?=\\?(?:sin|cos|tan|cot|sec|csc))\\?", r"\1"),
        (r"\.?\*\*|\.\^", "**"),
        (r"\.(?=[*/])", ""),
        (r"=(?=\s*(?:odd|even)\b)", " "),
        (r"(?<![0-9.])([0-9.]+)\s*(?:°|\^\s*\\circ|\^\{\\circ\})", r"(\1*π/180)"),
        (r"(?:∈|\\in\b)\s*\\?\{([^{}\\]*)\\?\}", r"= \1"),
        (r"(\w)\s*(?:∈|\\in\b)\s*\[([^][,]*),([^][,]*)\]", r" \2 ≤ \1 ≤ \3"),
        (r"^\s*([gG])_?([nNmk])\+1(?=\s*=)", r"\1_{\2+1}"),  # a subscript that was lost in pasting
        (r"^\s*([gab])([kpi])(?=\s*=)", r"\1_\2"),
        (
            r"^\s*([LCJMZ])[(\[]((?:[ijkmn], ?)?[ijkmn](?:\+1)?|[0-9]+)[)\]](?=\s*=)",
            r"\1_{\2}",
        ),  # in a program
        (r"(?:\s\s|\\quad\s*)\([0-9]+(?:[.-][0-9]+)*[a-z]?\)\s*$", ""),  # the number of the equation
        (r"(?<!\.)\.(?=\s*\\(?:\\|end))", " "),
        (r"\.(?: ?\.)+", "…"),
        (
            r"<=|>=|!=|~=|==|:=|<-(?= )|->",
            lambda m: {"<=": "≤", ">=": "≥", "!=": "≠", "~=": "≠"}.get(m[0], "="),
        ),
        (r"(?:[.,;]|\\\\|\band\b|\s)+", lambda match: match[0] * (match.end() < len(match.string))),
        (r"(?:\(\s*(?:in )?dB\s*\)|\[\s*dB\s*\]|(?<![\w{])dB)(?=\s*(?:$|=|,|\\quad))", " "),
        (r"\(\s*((?:for )?\w\s*(?:[=≤≥<>]|(?:is )?(?:odd|even))[^()]*)\)$", r" for \1"),
        (r"(?<=[\w)\]}])\s+(?=[A-Za-z]\s*=\s*\d+\s*(?:,|…|:|to\b))", " for "),
    ]
    for pattern, change in steps:
        source = source.sub(pattern, change)
    return source
