import re
from decimal import Decimal

import numpy
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import signal
from sympy import Rational, Symbol, log, pi, sqrt

from symfilter import InputError, LimitError, design, evaluate
from symfilter.exact.digits import rounded
from symfilter.exact.numerals import engineering
from tests.judges import nodal_loss

SMALL_RIPPLE = {"family": "chebyshev", "ripple": "0.01dB", "impedance": 75}


def shown(d):
    values = rounded([element.value for element in d.elements], 6)
    return {e.name: engineering(value, e.unit) for e, value in zip(d.elements, values, strict=True)}


@pytest.mark.parametrize(
    ("kind", "options", "expected"),
    [  # the examples of A.-R. Ahmed, TE 364, lecture 8, without their slips
        ("lowpass", {"cutoff": "10MHz", "stop": "30dB@40MHz"}, "L1=795.775 nH,C2=636.620 pF,L3=795.775 nH"),
        (
            "lowpass",
            {**SMALL_RIPPLE, "cutoff": "100MHz", "stop": "5dB@400MHz"},
            "L1=75.1028 nH,C2=20.5900 pF,L3=75.1028 nH",
        ),
        (
            "highpass",
            {**SMALL_RIPPLE, "cutoff": "100MHz", "stop": "5dB@25MHz"},
            "C1=33.7275 pF,L2=123.022 nH,C3=33.7275 pF",
        ),
        (
            "bandpass",
            {**SMALL_RIPPLE, "band": "10MHz:40MHz", "order": 3},
            "L1=250.343 nH,C1=252.956 pF,L2=922.666 nH,C2=68.6334 pF,L3=250.343 nH,C3=252.956 pF",
        ),
        (
            "bandstop",
            {"band": "10MHz:40MHz", "order": 3, "impedance": 75},
            "L1=895.247 nH,C1=70.7355 pF,L2=198.944 nH,C2=318.310 pF,L3=895.247 nH,C3=70.7355 pF",
        ),
        ("highpass", {"cutoff": "10MHz", "order": 3}, "C1=318.310 pF,L2=397.887 nH,C3=318.310 pF"),
    ],
)
def test_worked_examples(kind, options, expected):
    assert shown(design(kind, **options)) == dict(pair.split("=") for pair in expected.split(","))


def test_the_lectures_minimum_orders():
    flat, rippled = (
        design("lowpass", family=f, ripple="3dB", cutoff=1, stop="15dB@1.3")
        for f in ("butterworth", "chebyshev")
    )
    assert (flat.minimum_order, rounded([flat.unrounded_order], 6)) == (7, [Decimal("6.53003")])
    assert (rippled.minimum_order, rippled.order) == (4, 5)
    assert "13.9409 dB" in rippled.order_reason


@settings(max_examples=40)
@given(
    st.sampled_from(["butterworth", "chebyshev", "elliptic", "inverse-chebyshev", "legendre"]),
    st.sampled_from(["lowpass", "highpass", "bandpass", "bandstop"]),
    st.integers(1, 30),
    st.integers(35, 80),
    st.integers(0, 20),
    st.sampled_from([None, "any"]),
)
def test_the_chosen_order_is_the_lowest_allowed(family, kind, tenths, loss, offset, load):
    f = {"lowpass": 2000, "highpass": 400, "bandpass": 7000, "bandstop": 1500}[kind] + 7 * offset
    options = {
        "family": family,
        "ripple": tenths / 10,
        **({"band": (1000, 4000)} if "band" in kind else {"cutoff": 1000}),
    }
    try:
        d = design(kind, stop=(loss, f), load=load, **options)
    except InputError as refusal:
        assume("negative" not in str(refusal))
        raise
    assert nodal_loss(d, f) >= loss
    lower = d.order - (2 if family == "chebyshev" and load is None else 1)
    if lower >= 1:
        stop_band = {"stop_loss": loss} if d.prototype.stop_loss else {}
        fewer = type(d.prototype)(lower, tenths / 10, equal_ends=load is None, **stop_band)
        assert evaluate(fewer.power_loss(d.band.prototype_frequency(Rational(f)))) < 10 ** (loss / 10)


@settings(max_examples=15)
@given(st.integers(1, 30), st.integers(30, 100), st.integers(120, 500))
def test_orders_agree_with_scipy(tenths, loss, f):
    for family, judge in (("butterworth", signal.buttord), ("chebyshev", signal.cheb1ord)):
        d = design("lowpass", family=family, ripple=tenths / 10, cutoff=100, stop=(loss, f))
        assert d.minimum_order == judge(100, f, tenths / 10, loss, analog=True)[0]
        assert d.minimum_order - 1 < evaluate(d.unrounded_order) <= d.minimum_order
    if f < 130:
        d = design("lowpass", family="elliptic", ripple=tenths / 10, cutoff=100, stop=(loss + 20, f))
        assert (
            int(evaluate(d.unrounded_order)) + 1
            == signal.ellipord(100, f, tenths / 10, loss + 20, analog=True)[0]
        )


def test_a_requirement_met_with_nothing_to_spare():
    loss, nudge = 10 * log(10001) / log(10), Rational(1, 10**200)
    d = design("lowpass", cutoff=1, stop=(loss, 10))
    assert (d.order, d.margins[0].margin, rounded([d.unrounded_order], 30)) == (2, 0, [2])
    assert design("lowpass", cutoff=1, stop=(loss + nudge, 10)).order == 3
    exact = 10 * log(1 + (10 ** Rational(1, 100) - 1) * 26**2) / log(10)  # T_3(2) = 26
    d = design("lowpass", family="chebyshev", ripple=0.1, cutoff=1, stop=(exact, 2))
    assert (d.order, d.margins[0].margin) == (3, 0)


def test_three_decibels_is_not_half_power():
    assert [design("lowpass", ripple=r, cutoff=1, stop="60dB@10").order for r in (None, "3dB")] == [3, 4]


def test_unrounded_order_at_the_half_power_edge():
    d = design("lowpass", family="chebyshev", ripple=0.1, edge="3dB", order=4, cutoff=1)
    again = design(
        "lowpass",
        family="chebyshev",
        ripple=0.1,
        edge="3dB",
        cutoff=1,
        stop=(d.promised_loss(Rational(2)), 2),
    )
    assert (again.minimum_order, rounded([again.unrounded_order], 25)) == (4, [4])


def test_an_even_chebyshev_order_gets_its_true_load_or_rises():
    options = {"family": "chebyshev", "ripple": 0.5, "cutoff": 1}
    for first, load in (("series", "99.2028"), ("shunt", "25.2009")):
        d = design("lowpass", order=4, first=first, **options)
        assert rounded([d.load], 6) == [Decimal(load)] and load in d.notes[0]
    assert [
        design("lowpass", stop="30dB@2", load=load, **options).order for load in (None, "any", 60, 150)
    ] == [5, 4, 5, 4]
    with pytest.raises(InputError, match=r"odd order.*99\.2028.*--equal-ends"):
        design("lowpass", order=4, load=50, **options)
    equal = design("lowpass", order=4, equal_ends=True, **options)
    assert (equal.load, equal.loss(0), equal.loss(1)) == (50, 0, Rational(1, 2))


def test_even_elliptic_types_are_named():
    options = {"family": "elliptic", "ripple": 0.5, "cutoff": 1, "stop_loss": 50, "order": 4}
    assert "type b" in design("lowpass", **options).notes[0]
    assert "type c" in design("lowpass", load=50, **options).notes[0]


def test_the_second_ladder_differs_and_has_the_same_loss():
    one, other = (design("lowpass", order=4, cutoff=1, load=100, alternate=a) for a in (False, True))
    assert shown(one) != shown(other)
    assert float(nodal_loss(one, 2)) == pytest.approx(float(nodal_loss(other, 2)), rel=1e-14)
    assert design("lowpass", order=4, cutoff=1, load=25).first == "shunt"


def test_band_centre_and_centring_note():
    d = design("bandpass", family="chebyshev", ripple=0.5, order=3, band="1GHz:2GHz")
    assert (d.band.centre, d.loss("1GHz"), d.loss("2GHz")) == (
        sqrt(2) * 10**9,
        Rational(1, 2),
        Rational(1, 2),
    )
    d = design("bandstop", ripple=1, band="1MHz:10MHz", stop=["40dB@2MHz", "40dB@3MHz"])
    assert d.order == 5 and "(1 MHz to 6 MHz) needs only order 4" in d.notes[0]


def test_a_modulus_near_one_really_reaches_its_loss():
    d = design("lowpass", family="elliptic", ripple=0.5, cutoff=1, stop="150dB@1.2")
    assert min(nodal_loss(d, Rational(120 + i, 100)) for i in (0, 1, 3, 10, 40)) >= 150


def test_symbols_stay_symbols():
    f, r = Symbol("f", positive=True), Symbol("R", positive=True)
    d = design("lowpass", cutoff=f, impedance=r, stop=(30, 4 * f))
    assert [e.value for e in d.elements] == [r / (2 * pi * f), 1 / (pi * f * r), r / (2 * pi * f)]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"stop": "30dB@8MHz"}, "pass band.*highpass"),
        ({"stop": "30dB@10MHz"}, "edge itself"),
        ({"stop": "2dB@40MHz"}, "more than the loss at the pass-band edge"),
        ({"stop": "-30dB@40MHz"}, "minus sign"),
        ({"stop": "30dB"}, "30dB@40MHz"),
        ({}, "--order"),
        ({"order": 3, "band": "1:2"}, "no --band"),
        ({"stop": "30dB@40MHz", "family": "chebyshev"}, "--ripple"),
        ({"stop": "30dB@40MHz", "ripple": "r"}, "symbol"),
        ({"order": 3, "family": "chebychev"}, "did you mean chebyshev"),
        ({"order": 4, "load": 100, "first": "shunt"}, "leave out --first"),
        ({"family": "bessel", "stop": "30dB@20MHz"}, "any order"),
        (
            {"family": "inverse-chebyshev", "order": 7, "stop_loss": 20},
            "element L[17].*negative.*raise the stop loss",
        ),
        ({"family": "elliptic", "ripple": 0.01, "order": 7, "stop_loss": 10}, "negative"),
        ({"family": "elliptic", "ripple": 1, "stop_loss": 30, "stop": "40dB@20MHz"}, "raise --stop-loss"),
        ({"family": "elliptic", "ripple": 1, "stop_loss": 1, "order": 3}, "more than"),
    ],
)
def test_impossible_requests_name_their_cause(options, words):
    with pytest.raises(InputError, match=words):
        design("lowpass", cutoff="10MHz", **options)


@pytest.mark.parametrize("family", ["butterworth", "chebyshev", "legendre", "elliptic"])
def test_a_stop_edge_a_billionth_away_is_past_the_limit(family):
    with pytest.raises(LimitError):
        design("lowpass", family=family, ripple=0.1, cutoff=1, stop="60dB@1.000000001")


def test_a_chosen_order_rises_to_suit_the_first_element():
    found = design("lowpass", cutoff="1MHz", stop="20dB@2MHz", load=25, first="series")
    assert (found.minimum_order, found.order, found.first) == (4, 5, "series")


def test_a_stop_loss_and_a_stop_edge_choose_the_order():
    found = design("lowpass", family="elliptic", ripple=0.1, cutoff=1, stop_loss=40, stop_edge=1.5)
    assert found.order == signal.ellipord(1, 1.5, 0.1, 40, analog=True)[0]
    assert found.order_reason.startswith("with a stop loss of 40 dB, as modified")


@pytest.mark.parametrize(("ripple", "load"), [(1, "132.986"), (0.5, "30"), (0.1, "40"), (0.1, "60")])
def test_the_load_that_a_refusal_offers_can_be_used(ripple, load):
    options = {"family": "chebyshev", "ripple": ripple, "cutoff": 1, "order": 4}
    with pytest.raises(InputError) as refusal:
        design("lowpass", load=load, **options)
    offered, flags = re.search(r"a load of ([0-9.]+) Ω or \w+ \((.*) takes", str(refusal.value)).groups()
    nearest = design("lowpass", load="any", first="shunt" if "shunt" in flags else None, **options)
    assert float(design("lowpass", load=offered, **options).load) == pytest.approx(
        float(nearest.load), rel=1e-5
    )


def test_a_peak_above_unity_gain_is_noted():
    found = design("lowpass", family="chebyshev", ripple=3, cutoff=1, order=2, load=float("inf"))
    assert "peaks 3 dB above" in found.notes[-1]


def test_a_symbol_may_be_an_angular_frequency():
    found = design("lowpass", order=1, cutoff="w_c rad/s", impedance="R")
    assert str(found.elements[0].value) == "2*R/w_c"
    with pytest.raises(InputError, match="'ω_c rad/s', or 'ω_c Hz'"):
        design("lowpass", order=1, cutoff="ω_c")


def test_an_infinite_abcd_matrix_is_refused():
    with pytest.raises(InputError, match="infinite"):
        design("bandpass", order=2, band=numpy.array([1e6, 2e6])).abcd(0)


@pytest.mark.parametrize("family", ["butterworth", "bessel", "legendre"])
def test_a_first_order_tie_is_met(family):
    found = design("lowpass", family=family, cutoff=1, stop="10dB@3")  # 1 + 3² = 10
    assert (found.order, found.margins[0].margin) == (1, 0)
