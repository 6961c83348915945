import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from shutil import which

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symfilter import InputError, limits, verify_formula, verify_identity
from tests.verify.book_formulas import RIGHT


def verdict(text, id=None, where=None):
    try:
        return verify_formula(text, id, where).verdict
    except InputError:
        return "refused"


def test_each_sample_notation_gets_its_verdict(shared):
    rows = [line.split("\t") for line in (shared / "notations.tsv").read_text("utf-8").splitlines()[1:]]
    assert len(rows) > 20
    assert [(text, verdict(text, id, where)) for id, where, text, *_ in rows] == [(r[2], r[3]) for r in rows]


@pytest.mark.parametrize(("id", "text"), RIGHT, ids=[id for id, _ in RIGHT])
def test_a_right_formula_is_found_and_proved(id, text):
    finding = verify_formula(text)
    assert finding.verdict == "proved"
    assert finding.id.startswith(id)


@pytest.mark.parametrize(
    ("text", "id", "cause", "edit"),
    [
        (r"g_{m+1} = \begin{cases} 1 & m \text{ is an odd number} \\ \coth \frac{\xi}{4} & m \text{ is even number}"
         r" \end{cases}", "chebyshev.load", "a square is missing", "coth²(ξ/4)"),
        (r"\Gamma(\omega^2) = \frac{f_1}{f_1 + f_2}", "loss.reflection", "square root is missing", "√(f_1/"),
        ("Omega = B*w/(w^2 - w0^2)", "bandstop.map", "the sign", "= -B"),
        ("g_p = 4a_{p-1}a_p/(b_{p-1}g_{p-1}), p = 1..m", "chebyshev.g", "range is too wide", "2 ≤ p ≤ m"),
        ("g_k = 4a_(k-1) a_k/(b_k g_(k-1))", "chebyshev.g", "off by one", "b_(k-1)"),
        ("xi = ln coth(Ap/17.73)", "chebyshev.xi", "digits are swapped", "40/ln(10)"),
        ("g_(n+1) = 1 if n is even else coth²(ξ/4)", "chebyshev.load", "cases are swapped", "else 1"),
        ("chi = cosh(xi/2n)", "chebyshev.chi", "cosh stands where sinh", "sinh"),
        ("chi = sinh^2(xi/2n)", "chebyshev.chi", "extra square", "= sinh(ξ"),
        ("chi = sinh(2n/xi)", "chebyshev.chi", "reciprocal", "ξ/(2·n)"),
        ("chi = 3 sinh(xi/2n)/7", "chebyshev.chi", "factor 7/3", "7/3"),
        ("zeta = 10^(Ap/20) - 1", "loss.zeta", "20 stands where 10", "Ap/10"),
        (r"C_{HP} = \frac{1}{\omega_c g_C}", "highpass.series_c", "g_C stands where g_L", "g_L"),
        ("n <= ln((10^(As/10)-1)/eps^2)/(2 ln(ws/wp))", "butterworth.order", "points the wrong way", "n ≥"),
        ("C = g_k R_0", "lowpass.shunt_c", "reciprocal", "R_0"),
        ("L_sh = g_k R_0/w_c", "highpass.shunt_l", "reciprocal", "g_k"),
        ("C_n = g_n R_0/w_c", "lowpass.shunt_c", "reciprocal", "R_0"),
        ("Z_0o = Z_0 (1 + J + J^2)", "inverter.odd", "the sign of J", "1 - J"),
        ("L_3 = g_2 R_0/w_c", "lowpass.series_l", "off by one", "g_3"),
        (r"g_k = \begin{cases} a_1/χ & k=1 \\ 4a_{k-1}a_k/(b_{k-1}g_{k-1}) & k≥2 \end{cases}",
         "chebyshev.g", "factor 2", "2·(a_1"),
    ],
)  # fmt: skip
def test_a_slip_is_traced_to_its_cause(text, id, cause, edit):
    finding = verify_formula(text)
    assert (finding.verdict, finding.id) == ("wrong", id)
    assert cause in finding.cause
    assert edit in finding.suggestion.text
    assert verdict(finding.suggestion.latex, id) == "proved"


def test_the_counterexample_has_the_values_that_mpmath_gives():
    example = verify_formula(r"g_{m+1} = \coth\frac{\xi}{4}").counterexample
    value = mpmath.coth(mpmath.log(mpmath.coth(float(example.at["L_r"]) * mpmath.log(10) / 40)) / 4)
    assert (example.printed, example.exact) == (f"{float(value):.5f}", f"{float(value**2):.5f}")


@pytest.mark.parametrize(
    "text",
    [
        "sinh(xi/(2n)) + 1e-40",
        "sinh(xi/(2n)) * (1 + 1e-200)",
        "sinh(xi/(2 min(n, 500)))",
        "sinh(min(xi, 15)/(2n))",
        "sinh(xi/(2n)) * (n - 17)/(n - 17)",
        "sinh(xi/(2n)) + 0/(n - 1)",
    ],
)
def test_a_small_or_remote_difference_is_found(text):
    assert verdict(text, "chebyshev.chi") == "wrong"


def test_cancellation_is_not_taken_for_a_difference():
    assert verdict("(sinh(xi/(2n)) + 10^300) - 10^300", "chebyshev.chi") == "proved"


def test_a_case_is_not_hidden_by_an_earlier_one():
    text = r"\begin{cases} 1 & n \text{ odd} \\ 2 & n \text{ odd} \end{cases}"
    assert verdict(text, "chebyshev.load") == "wrong"


def test_a_narrower_reading_is_stated():
    assert "half power" in verify_formula("g_k = 2 sin((2k-1) pi/(2n))").notes[0]
    assert verdict("g_k = 2 sin((2k-1) pi/(2n)), zeta = 2", "butterworth.g") == "wrong"


@pytest.mark.parametrize(
    "text",
    [
        "Z_0 J_n = πΔ/(2 sqrt(g_(n-1) g_n)), n = 1, 2, ..., N+1",
        "L_k = R_0 g_k/w_c, k = 0..n+1",
        "M_12 = FBW/sqrt(g_2 g_3)",
        "J_12 = sqrt(πΔ/(2 g_0 g_1))",
        "J_01 = sqrt(πΔ/(2 g_n g_(n+1)))",
        "Q_e1 = g_n g_(n+1)/FBW",
        "L_s1 = g_2 Z_0/(FBW w_0)",
        "L_k = g_1 Z_0/w_c",
        "L_k = g_n Z_0/w_c",
        "C_sk = g_k/(FBW w_0 Z_0)",
        "Δω = f_2 - f_1",
        "Z_0 J_{N+1} = πΔ/(2 sqrt(g_N g_(N+1)))",
        "g_i = 2 sin((2k-1) pi/(2n))",
    ],
)
def test_the_formula_of_another_element_does_not_pass(text):
    assert verdict(text) in ("wrong", "refused")


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("Z_0o = Z_0 (1 + J Z_0 + (J Z_0)^2)", None),
        ("BW = f_2 + f_1", None),
        ("M_{i,i+1} = FBW/(g_i g_{i+1})", None),
        ("a_k = cos((2k+1) pi/(2n))", "k=k-1"),
    ],
)
def test_the_right_formula_is_given_in_the_units_and_the_count_of_the_text(text, where):
    finding = verify_formula(text, where=where)
    right = finding.correct.text.partition(", for")[0].partition(" = ")[2]
    assert finding.verdict == "wrong"
    if text.startswith("BW"):
        assert finding.correct.text.startswith("2·π·BW = ")
    else:
        assert verdict(f"{text.partition(' = ')[0]} = {right}", finding.id, where) == "proved"


def test_a_function_is_proved_only_on_a_domain_that_is_named():
    assert verify_formula("T_n(x) = cosh(n acosh|x|)").notes == ("It is checked only for x ≥ 1.",)
    assert verify_formula("T_n(x) = cosh(n acosh|x|), |x| > 1").cause.endswith("too wide: it holds for x ≥ 1")


def test_a_constant_with_a_wrong_last_digit_is_not_called_a_rounding():
    assert verify_formula("beta = ln coth(Ap/17.38)").cause.endswith("which rounds to 17.37")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("P_LR = 1 + k^2 T_N^2(ω/ω_c) (8.54)", "equation's number"),
        ("gk = 4 ak−1 ak/(bk−1 gk−1)", "subscript seems lost"),
        ("g_1 = 2a_1/γ, g_k = 4a_(k-1)a_k/(b_(k-1)g_(k-1))", "second formula"),
    ],
)
def test_pasted_text_is_refused_rather_than_misread(text, problem):
    with pytest.raises(InputError, match=problem):
        verify_formula(text)


def test_a_book_that_may_count_from_zero_gets_a_hint():
    assert "k=k-1" in verify_formula("a_k = sin((2k+1) pi/2n)").notes[-1]


def test_a_program_has_natural_logarithms():
    assert verdict("L = 10*log(1 + eps^2*(w/wc).^(2*n));", "butterworth.loss") == "wrong"


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("u = sinh(q/2n)", {"q": "xi"}),
        ("sinh(asinh(1/v)/n)", ["v^2=zeta"]),
        ("sinh(n/(2 xi))", ["n=xi", "xi=n"]),
        (r"\sinh(\delta_{1}/2M)", r"\delta_1=xi, M=n"),
    ],
)
def test_where_maps_letters_all_at_once(text, where):
    assert verdict(text, "chebyshev.chi", where) == "proved"


def test_a_book_may_count_from_zero_and_rename_a_sequence():
    text = "c_k = 4 a_(k-1) a_k/(b_(k-1) c_(k-1)), k = 1..n-1"
    assert verdict(text, "chebyshev.g", ["k=k-1", "c=g"]) == "proved"


def test_the_elliptic_integral_is_read_in_either_convention():
    assert verdict("n = K(k) K'(k_1)/(K'(k) K(k_1))") == "proved"
    assert verdict("n = K(k^2) K(1-k_1^2)/(K(1-k^2) K(k_1^2))", "elliptic.order") == "proved"


def test_an_unrecognised_formula_lists_the_candidates():
    with pytest.raises(InputError, match=r"chebyshev\.g1.*--as"):
        verify_formula("g_1 = a_1^3 + 7 chi")


def test_the_time_limit_holds_in_any_thread(monkeypatch):
    text = "sinh(xi/2n)"
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(verdict, [text, text])) == ["proved"] * 2
        monkeypatch.setattr(limits, "FORMULA_SECONDS", -1)
        assert pool.submit(verdict, text).result() == "undecided"
        assert pool.submit(verify_identity, "x = x").result().verdict == "undecided"


PIECES = r"""g_k a_k b_{k-1} g_{n+1} n k \xi \zeta \omega x 0 1 2 0.5 17.37 + - * / ^ _ = ≥ ( ) { } | , ! \frac
\sqrt \sin \coth \ln \cosh^{-1} T_n \quad \dots odd if else \begin{cases} \end{cases} & \\ \sum_{j=0}^n j π"""


@settings(max_examples=150)
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES.split()), max_size=9).map(" ".join))
def test_any_text_gets_a_verdict_or_a_refusal(text):
    assert verdict(text, "chebyshev.g") in (
        "proved",
        "agrees",
        "approximate",
        "wrong",
        "undecided",
        "refused",
    )


def test_the_command_reports_as_text_and_as_json(cli):
    text = r"\xi = \ln\coth\frac{G_r}{17.37}"
    assert cli("verify", "formula", text).out.startswith("approximate: 17.37 is a rounding of 40/ln(10)\n")
    assert [cli("verify", "formula", text, *flags).status for flags in ((), ("--strict",))] == [0, 1]
    wrong = cli("verify", "formula", "wc/w", "--as", "highpass.map", "--format", "json")
    report = json.loads(wrong.out)
    assert (wrong.status, report["schema"], report["results"][0]["verdict"]) == (1, 1, "wrong")
    assert cli("verify", "formula", "-wc/w").status == 0
    refused = cli("verify", "formula", r"\chi = \sinh(q/2n)")
    assert (refused.status, refused.out, "--where" in refused.err) == (2, "", True)


@pytest.mark.skipif(not which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_of_findings_compiles(tmp_path):
    from symfilter.notation.parser import parse
    from symfilter.notation.printing import as_latex
    from symfilter.verify.letters import read_where

    formulas = [as_latex(parse(text, read_where(None).vocabulary)) for _, text in RIGHT]
    body = "\n".join(rf"\[{formula}\]" for formula in formulas)
    source = rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "formulas.tex").write_text(source, "ascii")
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "formulas.tex"]
    assert (
        subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL).returncode == 0
    )
