"""A table of prototype values as text, CSV, JSON, LaTeX or Markdown."""

import csv
import io
import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from sympy import S, oo

from symfilter import limits
from symfilter.designer.tables import Row
from symfilter.designer.wording import LOAD_WORDS, RESONATOR_WORDS, edge_words, response_words
from symfilter.errors import InputError
from symfilter.exact.build import has_symbols
from symfilter.exact.digits import rounded
from symfilter.exact.numerals import brief, fixed, plain
from symfilter.networks.ladder import load_of, position_of
from symfilter.render.design_json import SCHEMA, prototype_keys, response_keys
from symfilter.render.figures import Figures
from symfilter.render.terminal import WIDTH, columns, wrapped

_LATEX_WIDTH = 72  # characters that fit a page's line


@dataclass(frozen=True)
class Grid:
    """The table's cells, with a row for each order under a header, and the sentences that go with it."""

    rows: Sequence[Row]
    header: list[str]
    cells: list[list[str]]
    title: str
    notes: list[str]
    digits: int | None
    places: int | None

    def blocks(self, width: int) -> list[list[list[str]]]:
        """The table cut into pieces of at most `width` characters, each with the column of orders."""
        lines = [self.header, *self.cells]
        sizes = [max(map(len, column)) + 2 for column in zip(*lines, strict=True)]
        groups: list[list[int]] = [[0]]
        for i in range(1, len(sizes)):
            if len(groups[-1]) > 1 and sum(sizes[j] for j in groups[-1]) + sizes[i] > width + 2:
                groups.append([0])
            groups[-1].append(i)
        return [
            [[line[i] for i in group] for line in lines if any(line[i] for i in group[1:])]
            for group in groups
        ]


def _notes(rows: Sequence[Row]) -> list[str]:
    sample = rows[-1].prototype
    notes = [f"The cut-off is 1 rad/s; it {edge_words(sample)}.", f"{LOAD_WORDS}."]
    if sample.load is oo:
        notes.append("There is one termination, and g_1 stands beside it.")
    elif sample.load is not None:
        ratio = load_of(sample.load, position_of(sample.order, rows[-1].first), S.One)
        notes.append(f"The load is {brief(ratio)} times the source resistance.")
    if any(row.resonators for row in rows):
        notes.append(f"{RESONATOR_WORDS}.")
    if sample.load not in (None, S.One):
        starts = {
            first: [str(row.order) for row in rows if row.first == first] for first in ("series", "shunt")
        }
        notes += [
            f"A {first} element is first for n = {', '.join(orders)}."
            for first, orders in starts.items()
            if orders
        ]
    changes = dict.fromkeys(row.prototype.modification for row in rows)
    return notes + [f"An even order is {words}." for words in changes if words]


def _grid(rows: Sequence[Row], digits: int | None, places: int | None) -> Grid:
    total = sum(row.order for row in rows) * (digits or places or 1)
    limits.whole_number(total, "the number of digits in the table", limits.TABLE_DIGITS)
    if has_symbols(*rows[-1].g):
        raise InputError("a table needs numbers, not symbols; `symfilter design --exact` shows the formulas")
    header = ["n", *(f"g{k}" for k in range(1, max(row.order for row in rows) + 2))]
    header += [f"h{k}" for k in sorted({k for row in rows for k in row.resonators})]
    write: Callable[[Decimal], str] = plain if places is None else fixed
    cells = []
    for row in rows:
        named = {f"g{k}": value for k, value in enumerate(row.g)} | {
            f"h{k}": v for k, v in row.resonators.items()
        }
        found = dict(zip(named, map(write, rounded(named.values(), digits, places)), strict=True))
        cells.append([str(row.order), *(found.get(name, "") for name in header[1:])])
    title = f"Prototype values: {response_words(rows[-1].prototype)}"
    return Grid(rows, header, cells, title, _notes(rows), digits, places)


def _text(grid: Grid) -> str:
    blocks = ["\n".join(columns(block, indent="", right=True)) for block in grid.blocks(WIDTH)]
    return "\n\n".join([wrapped(grid.title), *blocks, "\n".join(map(wrapped, grid.notes))]) + "\n"


def _csv(grid: Grid) -> str:
    sheet = io.StringIO()
    csv.writer(sheet, lineterminator="\n").writerows([grid.header, *grid.cells])
    return sheet.getvalue()


def _markdown(grid: Grid) -> str:
    lines = [grid.header, ["--:"] * len(grid.header), *grid.cells]
    body = "\n".join(f"| {' | '.join(line)} |" for line in lines)
    return f"**{grid.title}**\n\n{body}\n\n" + " ".join(grid.notes).replace("_", r"\_") + "\n"


def _latex_words(text: str) -> str:
    text = text.replace("1/ω_c", r"$1/\omega_c$").replace("Ω", r"$\Omega$")
    return re.sub(r"\b([gh])_(?:\((.*?)\)|(\w))", lambda m: f"${m[1]}_{{{m[2] or m[3]}}}$", text)


def _latex_cell(cell: str) -> str:
    cell = re.sub(r"^([gh])(\d+)$", r"\1_{\2}", cell.replace("inf", r"\infty"))
    return cell and "$" + re.sub(r"e\+?(-?\d+)$", r" \\times 10^{\1}", cell) + "$"


def _latex(grid: Grid) -> str:
    parts = ["% Needs \\usepackage{booktabs,longtable}", rf"\noindent\textbf{{{_latex_words(grid.title)}}}"]
    for header, *body in grid.blocks(
        _LATEX_WIDTH - 8 * any("e" in cell for row in grid.cells for cell in row)
    ):
        head, *lines = (" & ".join(map(_latex_cell, line)) + r" \\" for line in [header, *body])
        frame = [
            rf"\begin{{longtable}}[l]{{{'r' * len(header)}}}",
            r"\toprule",
            head,
            r"\midrule",
            r"\endhead",
        ]
        parts.append("\n".join([*frame, *lines, r"\bottomrule", r"\end{longtable}"]))
    return "\n".join([*parts, r"\noindent " + "\n".join(map(_latex_words, grid.notes))]) + "\n"


def _json(grid: Grid) -> str:
    figures = Figures([], grid.digits or 6)
    rows = []
    for row, cells in zip(grid.rows, grid.cells, strict=True):
        found = dict(zip(grid.header, cells, strict=True))
        source = (plain if grid.places is None else fixed)(rounded([S.One], grid.digits, grid.places)[0])
        values = [source, *(found[f"g{k}"] for k in range(1, row.order + 2))]
        keys = prototype_keys(row.prototype, figures, values, [found[f"h{k}"] for k in row.resonators])
        rows.append({"order": row.order, "first": row.first, **keys})
    document = {
        "schema": SCHEMA,
        **response_keys(grid.rows[-1].prototype, figures),
        "rows": rows,
        "notes": grid.notes,
    }
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


FORMATS = {"text": _text, "csv": _csv, "json": _json, "latex": _latex, "markdown": _markdown}
EXTENSIONS = {".txt": "text", ".csv": "csv", ".json": "json", ".tex": "latex", ".md": "markdown"}


def render_table(rows: Sequence[Row], format: str, digits: int | None, places: int | None) -> str:
    """The rows in one of `FORMATS`, to significant `digits` or to decimal `places`."""
    return FORMATS[format](_grid(rows, digits, places))
