"""A document in any of its formats."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path

from symfilter.derivation.checks import DIGITS
from symfilter.derivation.document import Document, Mark, Paragraph, Step, Table
from symfilter.errors import InputError
from symfilter.notation.tree import Node, Statement, name, names_in
from symfilter.render.files import write_files
from symfilter.render.latex_math import Textbook
from symfilter.render.letters import check_clashes, read_letters, relettered
from symfilter.responses.options import choice

FORMATS = {".txt": "text", ".tex": "latex", ".md": "markdown", ".pdf": "pdf"}
_LEGEND = {
    Mark.DEFINITION: "Definition: taken as given; whatever follows a second equals sign was checked.",
    Mark.EVERY_ORDER: "Proved: shown by exact algebra from the definitions before it.",
    Mark.THIS_ORDER: "Proved: shown by exact algebra from the definitions before it.",
    Mark.NUMERICAL: f"Checked numerically: the sides agree to {DIGITS} digits or more, at sample points if "
    "they hold a variable. Printed numbers are rounded; no calculation uses a rounded one.",
}


@dataclass(frozen=True)
class Page:
    """A document with the choices of how to print it. This is what a renderer gets."""

    document: Document
    fragment: bool
    letters: Mapping[str, Node]

    def printer(self, siunitx: bool = False) -> Textbook:
        """j is the imaginary unit here, so the catalogue's index j is printed as m."""
        own = {word: latex for word, (latex, _) in self.document.symbols.items()}
        return Textbook({"#i": r"\mathrm{j}", "j": "m", **own}, siunitx)

    def lettered(self, statement: Statement) -> Statement:
        return relettered(statement, self.letters) if self.letters else statement

    def prose(
        self, parts: Sequence[str | Statement], text: Callable[[str], str], math: Callable[[Statement], str]
    ) -> str:
        """Text and formulas, each in its own way. The spaces around a text survive its escaping."""
        return "".join(
            math(self.lettered(part))
            if isinstance(part, Statement)
            else " " * part.startswith(" ") + text(part.strip()) + " " * (part.endswith(" ") and part != " ")
            for part in parts
        )

    @cached_property
    def legend(self) -> str:
        """What the marks of this document mean."""
        used = {step.mark for step in self.document.steps}
        return " ".join(
            [
                "The marks are those of symfilter's checks, which cover the equations and not the sentences.",
                *dict.fromkeys(v for m, v in _LEGEND.items() if m in used),
            ]
        )


def _statements(document: Document) -> Iterator[Statement]:
    for block in document.blocks:
        proses = [block.prose] if isinstance(block, Paragraph) else []
        if isinstance(block, Step):
            proses = [(block.equation, *block.reason)]
        elif isinstance(block, Table):
            proses = [cell for row in (block.header, *block.rows) for cell in row]
        yield from (part for prose in proses for part in prose if isinstance(part, Statement))


def render_document(
    document: Document, format: str, fragment: bool = False, letters: str | None = None
) -> str | bytes:
    """The document in one of `FORMATS`. A LaTeX `fragment` is meant for \\input."""
    format = choice(format, list(FORMATS.values()), "the format")
    page = Page(document, fragment and format != "pdf", read_letters(letters))
    if page.letters:
        printer = page.printer()
        used = names_in(*(node for s in _statements(document) for node in (*s.members, *s.conditions)))
        new = [
            (word, printer((tree.args or [tree])[0])) for word, tree in page.letters.items() if word in used
        ]
        check_clashes(page.letters, {word: printer(name(word)) for word in sorted(used)}, new)
    content: str | bytes = getattr(
        import_module(f"symfilter.render.document_{format}"), f"document_{format}"
    )(page)
    return content


def save_document(
    document: Document, paths: Sequence[Path], format: str | None, fragment: bool, letters: str | None
) -> None:
    """Write each file in the format of its extension, or else in `format`."""
    formats = {path: FORMATS.get(path.suffix.lower(), format) for path in paths}
    for path, found in formats.items():
        if found is None:
            raise InputError(
                f"the name {path} does not tell the format; end it in one of {', '.join(FORMATS)}"
            )
    write_files(
        {path: render_document(document, str(found), fragment, letters) for path, found in formats.items()}
    )
