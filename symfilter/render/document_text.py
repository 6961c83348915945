"""A document as text for a terminal."""

from symfilter.derivation.document import Block, Figure, Heading, Paragraph, Prose, Step, Value
from symfilter.derivation.trees import USERS
from symfilter.notation.printing import TextPrinter
from symfilter.notation.tree import IMAGINARY, Node
from symfilter.render.documents import Page
from symfilter.render.plain_math import letter
from symfilter.render.sketch import sketch
from symfilter.render.terminal import columns, wrapped

_LETTERS = {
    "j": "m",
    "inf": "∞",
    "ripple": "L_r",
    "stop_loss": "L_s",
    "loss": "L_A",
    "pole": "s",
    "ratio": "r",
}


class _Printer(TextPrinter):
    def __init__(self, page: Page) -> None:
        self.symbols = {**_LETTERS, **{word: text for word, (_, text) in page.document.symbols.items()}}

    def number(self, node: Node) -> str:
        return f"{node.text} {node.prefix}{node.unit}".rstrip() if isinstance(node, Value) else node.text

    def constant(self, node: Node) -> str:
        return "j" if node == IMAGINARY else super().constant(node)

    def name(self, node: Node) -> str:
        if node.text.startswith(USERS):
            return node.text.removeprefix(USERS)
        known = self.symbols.get(node.text) or letter(node.text)
        return super().name(node) if known == node.text else known


def document_text(page: Page) -> str:
    """The plot is left out."""
    math = _Printer(page)

    def prose(parts: Prose) -> str:
        return page.prose(parts, str, math.statement)

    def written(block: Block) -> str:
        if isinstance(block, Heading):
            return f"{block.text}\n{'-' * len(block.text)}"
        if isinstance(block, Paragraph):
            return wrapped(prose(block.prose))
        if isinstance(block, Figure):
            return "\n".join(sketch(block.subject)) if block.kind == "schematic" else ""
        if isinstance(block, Step):
            equation = wrapped(math.statement(page.lettered(block.equation)), "    ", "        ")
            return wrapped(f"{prose(block.reason)} [{block.mark.value}]") + "\n" + equation
        return "\n".join(columns([list(map(prose, row)) for row in (block.header, *block.rows)], "    "))

    title = page.document.title
    parts = [
        f"{wrapped(title)}\n{'=' * min(len(title), 79)}",
        *map(written, page.document.blocks),
        wrapped(page.legend),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
