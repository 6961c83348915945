"""The records that no design reads, each against another route. The rest are held by the designs' tests."""

import pytest
from sympy import Rational, chebyshevt_poly, log, sqrt

import symfilter
from symfilter import formula
from symfilter.exact.digits import are_close
from symfilter.formulas import CATALOGUE
from symfilter.formulas.symbols import n, x

THIRD, FAR = Rational(1, 3), Rational(7, 4)


@pytest.mark.parametrize("order", [2, 3, 8, 25])
def test_every_form_of_the_chebyshev_polynomial(order):
    expected = chebyshevt_poly(order, x)
    for id in ("chebyshev.recurrence", "chebyshev.polynomial"):
        assert (formula(id).expression.subs(n, order).doit() - expected).expand() == 0
    assert are_close(formula("chebyshev.cos").at(n=order, x=THIRD), expected.subs(x, THIRD), 40)
    assert are_close(formula("chebyshev.cosh").at(n=order, x=FAR), expected.subs(x, FAR), 40)


@pytest.mark.parametrize("family", ["butterworth", "chebyshev"])
def test_loss_gain_and_reflection_records_describe_the_analysed_ladder(family):
    d = symfilter.design("lowpass", family=family, ripple=1, order=3, cutoff=4)
    values = {"zeta": d.prototype.zeta, "n": 3, "omega": 7, "omega_c": 4}
    gain, ratio = abs(d.s21(7)), formula(f"{family}.ratio").at(**values)
    reflection = formula("loss.reflection").at(f_1=ratio - 1, f_2=1)
    assert are_close(formula(f"{family}.loss").at(**values), d.loss(7), 40)
    assert are_close(formula(f"{family}.gain").at(**values), gain, 40)
    assert are_close(formula("loss.gain").at(power_loss=ratio), gain, 40)
    assert are_close(reflection, abs(d.s11(7)), 40)
    assert are_close(formula("loss.ratio").at(reflection=reflection), ratio, 40)
    assert are_close(formula("loss.polynomial").at(f_1=2 * ratio - 2, f_2=2), ratio, 40)


def test_the_two_forms_of_xi_agree():
    assert are_close(formula("chebyshev.xi").at(ripple=10), formula("chebyshev.xi_zeta").at(zeta=9), 40)
    assert are_close(formula("chebyshev.xi").at(ripple=10), 2 * log((1 + sqrt(10)) / 3), 40)


@pytest.mark.parametrize("order", [1, 2, 5, 6])
def test_ratio_records_of_the_other_families(order):
    bessel = formula("bessel.ratio").expression.subs(n, order).doit()
    values = {symbol: FAR if symbol.name == "omega" else 1 for symbol in bessel.free_symbols}
    assert bessel.subs(values) == symfilter.Bessel(order, edge="delay").power_loss(FAR)
    odd = 2 * order + 1
    inverse = formula("inverse_chebyshev.ratio").at(n=odd, stop_loss=150, omega_s=1, omega=FAR)
    assert are_close(inverse, symfilter.InverseChebyshev(odd, stop_loss=150, edge="stop").power_loss(FAR), 40)
    peak = formula("unequal.chebyshev_peak").at(n=order, ratio=9, zeta=9)
    assert peak == Rational(36, 100) * (1 if order % 2 else 10)


def test_the_promised_ids_exist():
    topics = {
        "loss": "ratio reflection gain",
        "butterworth": "g order loss",
        "chebyshev": "xi chi a b g1 g load order loss ratio half_power",
        "highpass": "map",
        "bandpass": "map",
        "bandstop": "map",
    }
    assert {f"{topic}.{name}" for topic, names in topics.items() for name in names.split()} <= set(CATALOGUE)


def test_an_unknown_id_suggests_a_near_one():
    with pytest.raises(symfilter.InputError, match=r"chebyshev\.load"):
        formula("chebychev.load")
