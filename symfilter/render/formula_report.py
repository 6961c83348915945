"""The verdict on one formula or identity, as text or as JSON."""

import json

from symfilter.formulas import CATALOGUE
from symfilter.render.terminal import labelled, wrapped
from symfilter.verify.finding import FormulaFinding
from symfilter.verify.verdicts import PROVED


def formula_rows(finding: FormulaFinding) -> list[tuple[str, str]]:
    """The labelled lines below a verdict."""
    letters = ", ".join(f"{letter} is {meaning}" for letter, meaning in finding.letters.items())
    rows = [
        ("read as", finding.reading),
        ("letters", letters),
        ("formula", finding.id and f"{finding.id}: {CATALOGUE[finding.id].meaning}"),
        ("fails" if finding.verdict == "wrong" else "differs", finding.counterexample),
        ("edit", finding.suggestion),
        ("right", finding.correct if finding.verdict != PROVED or finding.notes else None),
        *(("note", note) for note in finding.notes),
    ]
    return [(label, str(value)) for label, value in rows if value]


def formula_text(finding: FormulaFinding) -> str:
    """The report for a terminal."""
    head = wrapped(f"{finding.verdict}: {finding.cause}", "", "  ") if finding.cause else finding.verdict
    return "\n".join([head, *labelled(formula_rows(finding))])


def formula_json(finding: FormulaFinding) -> str:
    """The report for a program."""
    return json.dumps({"schema": 1, "results": [finding.as_dict()]}, indent=2, ensure_ascii=False)
