"""A document as Markdown with math, as Jupyter and GitHub show it."""

from symfilter.derivation.document import Block, Figure, Heading, Paragraph, Prose, Step
from symfilter.render.documents import Page
from symfilter.render.escaping import markdown_prose, markdown_text
from symfilter.render.sketch import sketch


def document_markdown(page: Page) -> str:
    """The schematic is drawn in line characters, and the plot is left out."""
    math = page.printer()

    def prose(parts: Prose) -> str:
        return page.prose(
            parts, markdown_prose, lambda s: "$" + math.inline(s).replace("|", r"\vert ").strip() + "$"
        )

    def written(block: Block) -> str:
        if isinstance(block, Heading):
            return f"## {markdown_text(block.text)}"
        if isinstance(block, Paragraph):
            return prose(block.prose)
        if isinstance(block, Figure):
            return "\n".join(["```text", *sketch(block.subject), "```"]) if block.kind == "schematic" else ""
        if isinstance(block, Step):
            body = " \\\\\n".join(math.lines(page.lettered(block.equation)))
            body = (
                f"\\begin{{aligned}}\n{body}\n\\end{{aligned}}"
                if "&" in body.partition(r"\begin")[0]
                else body
            )
            return f"{prose(block.reason)} *({block.mark.value})*\n\n$$\n{body}\n$$"
        rows = [
            list(map(prose, block.header)),
            ["---"] * len(block.header),
            *(map(prose, row) for row in block.rows),
        ]
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)

    parts = [f"# {markdown_text(page.document.title)}", *map(written, page.document.blocks), page.legend]
    return "\n\n".join(filter(None, parts)) + "\n"
