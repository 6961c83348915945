"""The examples of the README and of docs/ run, and print what the pages show."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import symfilter
from symfilter import limits

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSE = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    for folder in ("derivations", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name
)
def test_commands_print_what_the_page_shows(page, cli, scratch):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, shown = re.fullmatch(r"((?:[^\n]*\\\n)*[^\n]*)\n(.*)", example, re.DOTALL).groups()
        program, *arguments = shlex.split(command.replace("\\\n", " "))
        assert program == "symfilter"
        done = cli(*arguments)
        printed = done.out + done.err
        assert doctest.OutputChecker().check_output(shown, printed, LOOSE), f"{command}\n{printed}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name
)
def test_python_examples_run(page, scratch):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "python")), {}, page.name, None, 0)
    result = doctest.DocTestRunner(optionflags=LOOSE).run(examples)
    assert result.attempted and not result.failed


def test_the_formula_reference_is_current(cli):
    page = (ROOT / "docs" / "formulas.md").read_text(encoding="utf-8")
    assert page == cli("formulas", "--format", "markdown").out, (
        "run: symfilter formulas --format markdown > docs/formulas.md"
    )


def test_the_readme_lists_every_page_and_no_link_is_broken():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    for page in PAGES:
        prose = re.sub(r"```.*?```|\$.*?\$", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
        for target in re.findall(r"\]\(([^)#:]+)[)#]", prose):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_every_public_name_and_every_limit_is_documented():
    python, stated = (
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("python.md", "limits.md")
    )
    assert [
        name for name in symfilter.__all__ if f"`{name}" not in python or not getattr(symfilter, name)
    ] == []
    assert [
        name for name, value in vars(limits).items() if name.isupper() and f"{value:,}" not in stated
    ] == []
