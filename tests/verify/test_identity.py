import json

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symfilter import InputError, LimitError, verify_identity
from symfilter.notation.parser import parse
from symfilter.notation.tokens import Vocabulary
from symfilter.notation.tree import IMAGINARY, PI, substituted
from symfilter.verify.algebra.proof import Effort, Region, is_proved
from symfilter.verify.claim import Kind


@pytest.mark.parametrize(
    ("verdict", "text", "assume"),
    [
        ("proved", r"\sin^2 x + \cos^2 x = 1", None),
        ("proved", "acosh(x) = ln(x + sqrt(x^2 - 1))", "x > 1"),
        ("proved", "arcoth(x) = 1/2 ln((x+1)/(x-1))", "x > 1"),
        ("proved", "sqrt(x^2) = |x|", None),
        ("proved", r"\ln(xy) = \ln x + \ln y", None),
        ("proved", r"e^{jx} = \cos x + j\sin x", None),
        ("proved", "cos(n pi) = (-1)^n", "n integer"),
        ("proved", r"T_n(\cos\theta) = \cos n\theta", None),
        ("proved", "T_{2n}(x) = 2T_n(x)^2 - 1", None),
        ("proved", "n! = n (n-1)!", None),
        ("proved", "sin(pi/10) = (sqrt(5) - 1)/4", None),
        ("proved", "x^2 + y^2 = 1", "y = sqrt(1 - x^2)"),
        ("proved", "coth(xi/4)^2 = (sqrt(zeta) + sqrt(1 + zeta))^2", None),
        ("agrees", "4 atan(1/5) - atan(1/239) = pi/4", None),
        ("agrees", "asin(sin(x)) = x", "0 < x < 1.5"),
        ("approximate", r"\log_{10} x = \ln x/2.302585", None),
        ("approximate", "20 log10(x) = 8.686 ln(x)", None),
        ("undecided", "(sin(x)^2 + cos(x)^2 - 1)/(sin(x)^2 + cos(x)^2 - 1) = 1", None),
        ("wrong", "asin(sin(x)) = x", "0 < x < 1.6"),
        ("wrong", "sqrt(x^2) = x", None),
        ("wrong", "acosh(x) = log(x + sqrt(1 - x^2))", None),  # both sides are real only at 1
        ("wrong", "acosh(x) = log(x + sqrt(1 - x^2))", "x > 1"),
        ("wrong", "sqrt(-x) = -sqrt(x)", None),
        ("wrong", "ln(x^2) = 2 ln(x)", "x != 0"),
        ("wrong", r"\sqrt[3]{x^3} = |x|", None),
        ("proved", r"\sqrt[3]{-8} = -2", None),
        ("wrong", "ceil(cos(x)^2) = 1", None),
        ("undecided", "ceil(log2(x)) = floor(log2(x)) + 1", "x > 2"),
        ("proved", r"\tan(x/2) = \sin x/(1+\cos x)", None),
        ("proved", r"\cos(n+1)\theta + \cos(n-1)\theta = 2\cos n\theta\cos\theta", None),
        ("proved", "cos(n acos(x)) = cosh(n acosh(x))", None),
        ("agrees", "sqrt(x - 5.1) sqrt(5.2 - x) = sqrt((x - 5.1)(5.2 - x))", None),
        ("wrong", "|x^2 - 13x + 42| = x^2 - 13x + 42", None),
        ("wrong", "acos(cos(x)) = x", "0 < x < 3.1416"),
        ("wrong", "ln(z w) = ln(z) + ln(w)", "z, w complex"),
        ("wrong", "cos(n pi) = (-1)^n", None),
        ("wrong", "x = x + exp(-900)", None),
        ("wrong", "min(x, 10^20) = x", None),
    ],
)
def test_an_identity_gets_its_verdict(verdict, text, assume):
    assert verify_identity(text, assume=assume).verdict == verdict


def test_a_cancelled_singularity_is_reported():
    assert "x - 1 = 0" in verify_identity("(x^2 - 1)/(x - 1) = x + 1").notes[-1]


def test_an_edit_may_not_escape_the_counterexample():
    assert verify_identity("sqrt(x^2) = x").suggestion is None


def test_where_brings_in_the_catalogue():
    assert verify_identity("sinh(b/2) = 1/v", {"b": "xi", "v": "sqrt(zeta)"}).verdict == "proved"


@pytest.mark.parametrize(
    ("text", "assume"),
    [("x + 1", ()), ("x < 1", ()), ("1/(x - x) = 1", ()), ("x = 1", ("x > 1", "x < 0")), ("x = 1", ("x >",))],
)
def test_an_unusable_identity_is_refused(text, assume):
    with pytest.raises(InputError):
        verify_identity(text, assume=assume)


@pytest.mark.parametrize(
    "text", ["9^(9^(9^9)) = 1", "Sum(j, (j, 1, 10^9)) = 1", "(" * 3000 + "x = 1"], ids=len
)
def test_an_identity_past_a_limit_is_refused(text):
    with pytest.raises(LimitError):
        verify_identity(text)


@pytest.mark.parametrize(
    "text", [r"\frac{dy}{dx} = y/x", "d/dx x^2 = 2x", "U_1(x) = 2x", r"\Gamma(5) = 24", "3!! = 3"]
)
def test_unknown_notation_is_not_read_as_a_product(text):
    with pytest.raises(InputError, match=r"not read|not a function"):
        verify_identity(text)


def test_the_command_takes_assumptions(cli):
    done = cli("verify", "identity", "sqrt(x^2) = x", "--assume", "x > 0", "--format", "json")
    assert (done.status, json.loads(done.out)["results"][0]["verdict"]) == (0, "proved")


# Each is true for some values and false for others, so the prover has to watch signs and branches.
TEMPTING = [
    "sqrt(A*B) = sqrt(A)*sqrt(B)",
    "sqrt(A/B) = sqrt(A)/sqrt(B)",
    "sqrt(A**2) = A",
    "sqrt(A**2*B) = abs(A)*sqrt(B)",
    "ln(A*B) = ln(A) + ln(B)",
    "ln(1/A) = -ln(A)",
    "ln(A**2) = 2*ln(A)",
    "ln(exp(A)) = A",
    "(A**B)**(1/2) = A**(B/2)",
    "acosh(cosh(A)) = A",
    "acosh(A) = ln(A + sqrt(A**2 - 1))",
    "acos(A) = i*acosh(A)",
    "asinh(A) = acosh(sqrt(1 + A**2))",
    "abs(A*B) = A*abs(B)",
    "abs(A + B) = abs(A) + abs(B)",
]
OPERANDS = st.sampled_from(
    ["x", "p", "-p", "p - 1", "1 + p", "x**2 + 1", "-x**2 - 1", "i*x", "i*p", "exp(i*x)", "exp(p) - 1", "exp(x) - 1",
     "2 + sin(x)", "1 + sin(x)**2", "ln(p)", "ln(1 + p)", "sqrt(p) - p", "sqrt(x)", "-2", "1 - sqrt(2)", "1/(1 + p)"]
)  # fmt: skip


@settings(max_examples=120)
@given(st.sampled_from(TEMPTING), OPERANDS, OPERANDS)
def test_what_the_prover_alone_accepts_is_true_in_mpmath(law, first, second):
    text = law.replace("A", f"({first})").replace("B", f"({second})")
    left, right = (
        substituted(side, {"i": IMAGINARY, "pi": PI}) for side in parse(text, Vocabulary()).members
    )
    region = Region(left, right, (), {"x": Kind.REAL, "p": Kind.POSITIVE})
    if is_proved(region, lambda: None, Effort.SPLITTING):
        for x, p in ((-7.3, 0.2), (-0.4, 9.1), (0.3, 1.7), (4.1, 0.6)):
            names = {**vars(mpmath), "abs": abs, "i": mpmath.j, "x": mpmath.mpf(x), "p": mpmath.mpf(p)}
            sides = [complex(eval(side, names)) for side in text.split("=")]  # the test's own text
            assert sides[0] == pytest.approx(sides[1], rel=1e-6, abs=1e-6)


def test_a_fault_just_inside_a_strict_bound_is_found():
    assert verify_identity("abs(x - 1000000) = 1000000 - x", assume="x < 1000001").verdict == "wrong"
