"""The worked solution of a design, in the formats of a document."""

from collections.abc import Callable

from symfilter.derivation.worked.solution import worked_solution
from symfilter.designer.result import Design
from symfilter.render.designs import Style
from symfilter.render.documents import render_document


def _writer(format: str) -> Callable[[Design, Style], str | bytes]:
    return lambda design, style: render_document(
        worked_solution(design, style.digits, style.sweep), format, style.fragment, style.letters
    )


latex, markdown, pdf = map(_writer, ("latex", "markdown", "pdf"))
