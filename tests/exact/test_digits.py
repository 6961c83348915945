from concurrent.futures import ThreadPoolExecutor
from decimal import ROUND_HALF_EVEN, Context, Decimal

import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import I, Rational, Symbol, acosh, cos, coth, elliptic_k, exp, log, pi, sin, sqrt

import symfilter
from symfilter.exact.build import apply, power, sub
from symfilter.exact.digits import compare, rounded
from symfilter.exact.elliptic import jacobi_sn, modulus_of_nome
from symfilter.exact.solution import Solution
from symfilter.exact.zero import is_zero
from tests.judges import arb_at, arb_rounded

TINY = Rational(1, 10**20)
fractions = st.builds(Rational, st.integers(1, 10**12), st.integers(1, 10**12))
FUNCTIONS = [
    "exp",
    "log",
    "sin",
    "cos",
    "tan",
    "cot",
    "sinh",
    "cosh",
    "tanh",
    "coth",
    "atan",
    "asinh",
    "sech",
]


@settings(max_examples=300)
@given(st.sampled_from([*FUNCTIONS, "acos", "asin", "acosh", "atanh"]), fractions, st.integers(1, 120))
def test_functions_round_as_arb_does(name, x, digits):
    x = {"acos": x / (2 + x), "asin": x / (2 + x), "atanh": x / (2 + x), "acosh": 1 + x}.get(
        name, x % 97 + TINY
    )
    with arb_at(digits + 200) as arb:
        expected = arb_rounded(getattr(arb(x.p) / x.q, name)(), digits)
    assert rounded([apply(getattr(sympy, name), x)], digits) == [expected]


@settings(max_examples=300)
@given(
    st.integers(-(10**9), 10**9).filter(bool),
    st.sampled_from([1, 2, 8, 40, 3, 7, 10**30]),
    st.integers(1, 12),
)
def test_rationals_round_to_even_and_keep_their_zeros(top, bottom, digits):
    (found,) = rounded([Rational(top, bottom)], digits)
    assert found == Context(prec=digits, rounding=ROUND_HALF_EVEN).divide(top, bottom)
    assert len(found.as_tuple().digits) == digits


def test_values_that_evalf_gets_wrong():
    with arb_at(300) as arb:
        tiny = arb(10) ** -20
        balls = [arb(60).coth().log(), (1 + tiny).acosh(), arb.pi() / (2 * arb(1).agm(tiny.sqrt()))]
        expected = [arb_rounded(ball, 30) for ball in balls]
    assert rounded([log(coth(60)), acosh(1 + TINY), elliptic_k(1 - TINY)], 30) == expected


def test_ten_thousand_digits():
    with arb_at(10_100) as arb:
        expected = arb_rounded((arb.pi() / 7).sin() * 2, 10_000)
    assert rounded([2 * sin(pi / 7)], 10_000) == [expected]


HIDDEN_ONES = [
    sin(pi / 7) ** 2 + cos(pi / 7) ** 2,
    sqrt(3 + 2 * sqrt(2)) - sqrt(2),
    acosh(26) / acosh(2) / 3,
    (log(6) - log(3)) / log(2),
    3 * sympy.sinh(apply(sympy.asinh, Rational(1, 3)), evaluate=False),
    power(10, log(10001) / log(10)) - 10000,
]


@pytest.mark.parametrize("one", HIDDEN_ONES, ids=str)
def test_hidden_zeros_and_ties_are_decided(one):
    assert rounded([one - 1, one / 4, 7 * one / 20], 1) == [0, Decimal("0.2"), Decimal("0.4")]
    assert rounded([one / 8], places=2) == [Decimal("0.12")]


@pytest.mark.parametrize("one", HIDDEN_ONES, ids=str)
def test_a_near_miss_is_no_tie(one):
    nudge = Rational(1, 10**300)
    assert rounded([one / 4 + nudge, one - 1 + nudge], 1) == [Decimal("0.3"), Decimal("1e-300")]
    assert not is_zero(one - 1 + nudge)
    assert compare(one, 1 + nudge) == -1


def test_a_zero_that_cannot_be_proved_is_an_error_and_not_a_guess():
    with pytest.raises(symfilter.PrecisionError):
        rounded([sin(1) ** 2 + cos(1) ** 2 - 1], 5)


@pytest.mark.parametrize(
    "value", [Symbol("x"), 1 / sub(HIDDEN_ONES[0], 1), sympy.zoo, sympy.gamma(pi), "two"]
)
def test_what_has_no_value_is_refused(value):
    with pytest.raises(symfilter.InputError):
        symfilter.evaluate(value)


def test_evaluate_keeps_shape_and_global_precision():
    before = mpmath.mp.prec, mpmath.iv.prec
    found = symfilter.evaluate({"a": (pi, [1 + I * sqrt(2)]), "b": 0.1}, digits=40)
    assert (mpmath.mp.prec, mpmath.iv.prec) == before
    assert mpmath.nstr(found["a"][0], 40) == "3.141592653589793238462643383279502884197"
    assert mpmath.nstr(found["a"][1][0].imag, 40) == "1.41421356237309504880168872420969807857"
    assert mpmath.nstr(found["b"], 40) == "0.1"


def test_huge_and_tiny_values():
    with arb_at(60) as arb:
        digits = (arb(10**7).exp() / arb(10) ** 4342944).str(8, radius=False)
    assert str(rounded([exp(10**7)], 8)[0]) == f"{digits}E+4342944"
    with pytest.raises(symfilter.LimitError):
        rounded([power(9, power(9, power(9, 9)))], 5)


@given(st.integers(1, 99), st.integers(1, 90))
def test_elliptic_functions_agree_with_mpmath(hundredths, percent):
    u, q = Rational(hundredths, 100), Rational(percent, 100)
    found = symfilter.evaluate([jacobi_sn(u, q), modulus_of_nome(q)], 40)
    with mpmath.workdps(150):
        k = mpmath.kfrom(q=mpmath.mpf(percent) / 100)
        expected = [mpmath.ellipfun("sn", mpmath.ellipk(k**2) * hundredths / 100, k=k), k]
        assert all(abs(a / b - 1) < 1e-39 for a, b in zip(found, expected, strict=True))


def test_a_solution_is_enclosed():
    t = sympy.Dummy()
    with arb_at(200) as arb:
        expected = arb_rounded(arb(1).lambertw(), 100)
    assert rounded([Solution(t * exp(t) - 1, t, Rational(0), Rational(5))], 100) == [expected]


def test_threads_get_the_same_digits_as_one_caller():
    def job(digits):
        family = symfilter.Bessel(4, ripple=f"{digits % 7 + 1}dB")
        return rounded([*family.g_values(), *symfilter.Chebyshev(6, "0.1dB").g_values()], digits)

    sizes = list(range(20, 400, 31))
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(job, sizes)) == [job(digits) for digits in sizes]
