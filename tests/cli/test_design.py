import csv
import io
import json
import subprocess
import sys
from importlib.metadata import version

import pytest

MAIN = [
    "design",
    "lowpass",
    "--family",
    "chebyshev",
    "--ripple",
    "0.01dB",
    "--cutoff",
    "100MHz",
    "--stop",
    "5dB@400MHz",
    "--impedance",
    "75",
]


def test_the_main_job_reads_well(cli):
    done = cli(*MAIN)
    assert done.status == 0
    for words in ("L1 = 75.1028 nH", "C2 = 20.5900 pF", "Order 2 meets", "21.4065 dB", "ripple edge"):
        assert words in done.out
    assert max(map(len, done.out.splitlines())) < 80


def test_the_json_document(cli):
    data = json.loads(
        cli("design", "lowpass", "--cutoff", "10MHz", "--stop", "30dB@40MHz", "--format", "json").out
    )
    head = {"schema": 1, "kind": "lowpass", "family": "butterworth", "order": 3, "minimum_order": 3}
    assert data.items() >= {**head, "source": "50.0000", "load": "50.0000", "ports": ["1", "3"]}.items()
    assert data["g"] == ["1.00000", "1.00000", "2.00000", "1.00000", "1.00000"]
    assert data["elements"][0] == {"name": "L1", "type": "L", "nodes": ["1", "2"], "value": "7.95775e-7"}
    assert data["response"][0].items() >= {"frequency": "4.00000e+7", "loss_db": "36.1247"}.items()


def test_a_tie_in_the_loss_goes_to_even_and_no_small_value_is_lost(cli):
    words = "design lowpass --family chebyshev --ripple 0.25 --order 5 --cutoff 1e30 --at 1e30 --digits 1 --format json"
    data = json.loads(cli(*words.split()).out)
    assert (data["response"][0]["loss_db"], data["elements"][1]["value"]) == ("0.2", "4e-33")


def test_exact_forms_are_short(cli):
    assert "L1 = 1/(4·10⁵·π) H" in cli("design", "lowpass", "--cutoff", "10MHz", "--order", 3, "--exact").out
    text = cli(*MAIN[:8], "--order", 24, "--exact").out
    assert "χ = sinh(ξ/48)" in text and max(map(len, text.splitlines())) < 80
    assert (
        "C1 = 1/(2·π·R·f_c) F"
        in cli("design", "highpass", "--order", 3, "--cutoff", "f_c", "--impedance", "R").out
    )


def test_a_missed_requirement_is_reported_with_status_1(cli):
    done = cli("design", "lowpass", "--cutoff", "1", "--order", 2, "--stop", "40dB@2")
    assert done.status == 1 and "NOT met" in done.out


@pytest.mark.parametrize(
    "words",
    [
        "design",
        "design lowpass --order 3",
        "design lowpass --order x --cutoff 1",
        "design notch --order 3 --cutoff 1",
        "design lowpass --order 3 --cutoff 10mhz",
        "design lowpass --order 3 --cutoff 1e999999999Hz",
        "design lowpass --order 3 --cutoff 1 --digits 10001",
        "design lowpass --order 3 --cutoff 1 --colour",
        "design bandpass --order 3 --band 10:40MHz",
        "design bandpass --order 3 --band 2:1",
        "design lowpass --order 3 --cutoff 1 -o /nowhere/x.json",
        "design lowpass --order 3 --cutoff 1 -o x.doc",
        "table",
        "table butterworth --orders 1-99999999999",
        "table butterworth --orders 5-1",
        "table butterworth --orders 1-1000",
        "table butterworth --orders 1-300 --digits 10000",
        "table chebyshev --ripple r",
        "table bessel --digits 3 --places 3",
        "formulas nothing",
    ],
)
def test_bad_input_gets_one_message_and_status_2(cli, words):
    done = cli(*words.split())
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)


def test_a_failed_run_leaves_the_file_as_it_was(cli, tmp_path):
    target = tmp_path / "filter.json"
    target.write_text("mine")
    assert cli(*MAIN, "-o", target, "-o", tmp_path / "missing" / "filter.txt").status == 2
    assert target.read_text() == "mine" and list(tmp_path.iterdir()) == [target]
    assert cli(*MAIN, "-o", target).status == 0
    assert json.loads(target.read_text(encoding="utf-8"))["order"] == 3


@pytest.mark.parametrize("format", ["text", "csv", "json", "latex", "markdown"])
def test_every_table_format_has_the_values(cli, format):
    text = cli(
        "table", "chebyshev", "--ripple", "0.1dB", "--orders", "1-2", "--places", 4, "--format", format
    ).out
    assert all(value in text for value in ("0.3052", "0.8430", "0.6220", "1.3554"))


def test_table_data(cli):
    rows = list(
        csv.reader(
            io.StringIO(cli("table", "butterworth", "--orders", "1,3", "--digits", 2, "--format", "csv").out)
        )
    )
    assert rows == [
        ["n", "g1", "g2", "g3", "g4"],
        ["1", "2.0", "1.0", "", ""],
        ["3", "1.0", "2.0", "1.0", "1.0"],
    ]
    data = json.loads(
        cli("table", "bessel", "--edge", "delay", "--load", "open", "--orders", 3, "--format", "json").out
    )
    assert data["rows"][0]["g"] == ["1.00000", "0.166667", "0.480000", "0.833333", "inf"]


def test_formulas_are_listed_and_shown(cli):
    assert "chebyshev.load" in cli("formulas").out
    assert "g_(n+1) = 1 if n is odd else coth²(ξ/4)" in cli("formulas", "chebyshev.load").out


def test_help_does_not_import_sympy():
    code = "import sys; from symfilter.cli import run; run(['design', '--help']); sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def test_a_closed_pipe_ends_quietly():
    command = [
        sys.executable,
        "-m",
        "symfilter",
        "table",
        "butterworth",
        "--orders",
        "1-60",
        "--digits",
        "200",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_miss_is_named_when_only_a_file_is_written(cli, tmp_path):
    deck = tmp_path / "f.cir"
    done = cli("design", "lowpass", "--order", 3, "--cutoff", "1MHz", "--stop", "60dB@2MHz", "-o", deck)
    assert (done.status, done.out.splitlines()[-1]) == (1, "NOT met: 60 dB at 2 MHz")
    assert "marks half power" in deck.read_text()


def test_the_version_is_shown(cli):
    assert cli("--version").out == f"symfilter {version('symfilter')}\n"
