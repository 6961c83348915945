"""The output formats of a design: a line each in `FORMATS`."""

from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from symfilter import limits
from symfilter.designer.result import Design
from symfilter.errors import InputError
from symfilter.render.files import write_files
from symfilter.render.sweep import read_sweep
from symfilter.responses.options import choice


@dataclass(frozen=True)
class Style:
    """How a design is written. Each format reads the options that concern it."""

    digits: int = 6
    exact: bool = False
    sweep: str | None = None
    fragment: bool = False
    letters: str | None = None

    def __post_init__(self) -> None:
        limits.whole_number(self.digits, "digits", limits.DIGITS)
        if self.sweep is not None:
            read_sweep(self.sweep)


@dataclass(frozen=True)
class Format:
    """`writer` is "module.function" in this package. It takes a Design and a Style, and is imported on use."""

    writer: str
    extensions: tuple[str, ...]
    is_binary: bool = False


FORMATS = {
    "text": Format("design_text.design_text", (".txt",)),
    "json": Format("design_json.design_json", (".json",)),
    "latex": Format("design_documents.latex", (".tex",)),
    "markdown": Format("design_documents.markdown", (".md",)),
    "pdf": Format("design_documents.pdf", (".pdf",), is_binary=True),
    "spice": Format("spice.spice", (".cir", ".sp", ".spice")),
    "touchstone": Format("touchstone.touchstone", (".s2p", ".ts")),
    "svg": Format("picture_files.svg", (".svg",)),
    "png": Format("picture_files.png", (".png",), is_binary=True),
}


def render_design(design: Design, format: str, style: Style) -> str | bytes:
    """The design in one of `FORMATS`."""
    module, function = FORMATS[choice(format, list(FORMATS), "the format")].writer.split(".")
    content: str | bytes = getattr(import_module(f"symfilter.render.{module}"), function)(design, style)
    return content


def format_of(path: Path, fallback: str | None) -> str:
    """The format that a file's extension stands for, or else the one that was asked for."""
    for name, known in FORMATS.items():
        if path.suffix.lower() in known.extensions:
            return name
    if fallback is None:
        listed = ", ".join(known.extensions[0] for known in FORMATS.values())
        raise InputError(
            f"the name {path} does not tell the format; end it in one of {listed}, or give --format"
        )
    return fallback


def save_design(design: Design, formats: dict[Path, str], style: Style) -> None:
    """Write each file in its format, all of them or none."""
    write_files({path: render_design(design, name, style) for path, name in formats.items()})
