"""A document as LaTeX: standalone, or as a fragment for \\input."""

import textwrap

from symfilter.derivation.document import Block, Figure, Heading, Paragraph, Prose, Step, Table
from symfilter.notation.tree import Statement
from symfilter.render.circuitikz import schematic
from symfilter.render.documents import Page
from symfilter.render.escaping import latex_text
from symfilter.render.latex_math import ROOM
from symfilter.render.pgfplots import response

_PACKAGES = [
    r"\usepackage{amsmath,booktabs,longtable,siunitx}",
    r"\usepackage{circuitikz,pgfplots}",
    r"\pgfplotsset{compat=1.18}",
]
_LONGEST_UNBROKEN = 8  # lines of an equation, or rows of a table, that stay on one page


class _Writer:
    def __init__(self, page: Page) -> None:
        self.page, self.math = page, page.printer(siunitx=True)

    def prose(self, parts: Prose) -> str:
        return self.page.prose(parts, latex_text, lambda statement: f"${self.math.inline(statement)}$")

    def step(self, step: Step) -> str:
        lines = self.math.lines(self.page.lettered(step.equation))
        body = " \\\\\n".join(lines)
        if len(lines) > _LONGEST_UNBROKEN:
            body = body.replace(" \\\\\n", " \\notag \\\\\n")
            display = f"\\begin{{align}}\n{body}\n\\end{{align}}"
        else:
            body = (
                body
                if len(lines) == 1 and "&" not in body.partition(r"\begin")[0]
                else f"\\begin{{aligned}}\n{body}\n\\end{{aligned}}"
            )
            display = f"\\begin{{equation}}\n{body}\n\\end{{equation}}"
        return f"{_filled(self.prose(step.reason))}\n\\checked{{{step.mark.value}}}\n{display}"

    def table(self, table: Table) -> str:
        def size(cell: Prose) -> float:
            return sum(
                sum(map(self.math.width, p.members)) if isinstance(p, Statement) else 0.52 * len(p)
                for p in cell
            )

        lines = [table.header, *table.rows]
        widths = [max(map(size, column)) + 1.2 for column in zip(*lines, strict=True)]
        groups = [[0]]  # a table that is too wide is set in parts, each with the first column
        for i in range(1, len(widths)):
            if len(groups[-1]) > 1 and sum(widths[j] for j in groups[-1]) + widths[i] > ROOM + 5:
                groups.append([0])
            groups[-1].append(i)
        parts = []
        for group in groups:
            head, *body = (" & ".join(self.prose(line[i]) for i in group) + r" \\" for line in lines)
            kind = "longtable" if len(body) > _LONGEST_UNBROKEN else "tabular"
            rule = [r"\midrule", *[r"\endhead"] * (kind == "longtable")]
            rows = [
                rf"\begin{{{kind}}}{{{'l' * len(group)}}}",
                r"\toprule",
                head,
                *rule,
                *body,
                r"\bottomrule",
                rf"\end{{{kind}}}",
            ]
            parts.append(
                "\n".join(rows if kind == "longtable" else [r"\begin{center}", *rows, r"\end{center}"])
            )
        return "\n".join(parts)

    def block(self, block: Block) -> str:
        if isinstance(block, Heading):
            return rf"\subsection*{{{latex_text(block.text)}}}"
        if isinstance(block, Paragraph):
            return _filled(self.prose(block.prose))
        if isinstance(block, Figure):
            return (
                schematic(block.subject)
                if block.kind == "schematic"
                else response(block.subject, block.sweep)
            )
        return self.step(block) if isinstance(block, Step) else self.table(block)


def _filled(text: str) -> str:
    return textwrap.fill(text, 100, break_long_words=False, break_on_hyphens=False)


def document_latex(page: Page) -> str:
    """The source. It needs no package beyond TeX Live's base, recommended, pictures and science sets."""
    writer, document = _Writer(page), page.document
    packages = _PACKAGES if any(isinstance(block, Figure) for block in document.blocks) else _PACKAGES[:1]
    body = [
        "\n".join(
            [
                r"\begingroup",
                r"\raggedright\setlength{\parindent}{0pt}\setlength{\parskip}{0.5ex}\allowdisplaybreaks",
                r"\sisetup{group-digits=none, per-mode=symbol, print-unity-mantissa=false}",
                r"\def\checked#1{\unskip\nobreak\hfill\penalty50\hskip1em\hbox{}\nobreak\hfill\mbox{\scriptsize\itshape#1}}",
            ]
        ),
        rf"\section*{{{latex_text(document.title)}}}",
        *map(writer.block, document.blocks),
        "\\medskip{\\footnotesize\n" + _filled(latex_text(page.legend)) + "\\par}\n\\endgroup",
    ]
    if page.fragment:
        head = [
            "% Written by symfilter, for a text width of 160 mm. The preamble needs:",
            *(f"% {line}" for line in packages),
        ]
        return "\n\n".join(["\n".join(head), *body]) + "\n"
    head = [
        "% Written by symfilter.",
        r"\documentclass[11pt,a4paper]{article}",
        r"\usepackage[margin=25mm]{geometry}",
        *packages,
    ]
    return "\n\n".join(["\n".join([*head, r"\begin{document}"]), *body, r"\end{document}"]) + "\n"
