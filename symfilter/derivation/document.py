"""What a derivation or a worked solution is made of. It knows no output format."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from importlib import import_module
from pathlib import Path
from typing import Any, TypeAlias

from sympy import Expr

from symfilter.notation.tree import Node, Statement


class Mark(Enum):
    """What the check of a step has shown, the strongest first."""

    DEFINITION = "definition"
    EVERY_ORDER = "proved for every order"
    THIS_ORDER = "proved for this order"
    NUMERICAL = "checked numerically"


@dataclass(frozen=True)
class Value(Node):
    """A number that is printed as `text`, rounded, and calculated with as `exact`."""

    exact: Expr = None
    unit: str = ""
    prefix: str = ""


Prose: TypeAlias = tuple[str | Statement, ...]
"""Plain text, with formulas in between."""


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    prose: Prose


@dataclass(frozen=True)
class Step:
    """An equation with its reason. Making a step runs `check` on the very `equation` that is printed."""

    equation: Statement
    reason: Prose
    check: Callable[[Statement], Mark] = field(repr=False)
    mark: Mark = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "mark", self.check(self.equation))


@dataclass(frozen=True)
class Table:
    header: tuple[Prose, ...]
    rows: tuple[tuple[Prose, ...], ...]


@dataclass(frozen=True)
class Figure:
    """The "schematic" of a network, or the "response" of a design. `sweep` gives the frequencies of a response."""

    kind: str
    subject: Any
    sweep: str | None = None


Block: TypeAlias = Heading | Paragraph | Step | Table | Figure


@dataclass(frozen=True)
class Document:
    """A checked derivation. `symbols` gives the LaTeX and the text of names that are not plain letters."""

    title: str
    blocks: tuple[Block, ...] = field(repr=False)
    symbols: Mapping[str, tuple[str, str]] = field(repr=False)

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(block for block in self.blocks if isinstance(block, Step))

    def render(self, format: str = "latex", *, fragment: bool = False, letters: str | None = None) -> Any:
        """The document as "text", "latex" or "markdown", or the bytes of a "pdf"."""
        return import_module("symfilter.render.documents").render_document(self, format, fragment, letters)

    def save(self, path: str | Path, *, fragment: bool = False, letters: str | None = None) -> None:
        """Write a file, in the format that its extension names."""
        import_module("symfilter.render.documents").save_document(self, [Path(path)], None, fragment, letters)

    def _repr_markdown_(self) -> str:
        return str(self.render("markdown"))
