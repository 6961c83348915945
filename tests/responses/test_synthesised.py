import json
from decimal import Decimal

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal, special
from sympy import Rational, Symbol, log, pi, sin, sqrt

from symfilter import (
    Bessel,
    Butterworth,
    Chebyshev,
    Elliptic,
    InputError,
    InverseChebyshev,
    Legendre,
    PowerLoss,
    evaluate,
)
from symfilter.exact.build import div
from symfilter.exact.digits import are_close, rounded
from tests.judges import floats, holds_float

w = Symbol("w")
few = settings(max_examples=10)
RHO_20 = -10 * log(Rational(96, 100)) / log(10)  # the ripple of a reflection of 20 %


def same_roots(found, expected, rel=1e-9):
    return sorted(floats(found), key=np.imag) == pytest.approx(
        sorted(np.ravel(expected), key=np.imag), rel=rel
    )


@few
@given(st.integers(1, 14), st.sampled_from([("delay", "delay"), ("3dB", "mag")]))
def test_bessel_poles_agree_with_scipy(order, edges):
    assert same_roots(Bessel(order, edge=edges[0]).poles, signal.besselap(order, edges[1])[1])


@few
@given(st.sampled_from([3, 5, 7, 9]), st.integers(70, 140), st.sampled_from([0.1, 0.5, 2.0]))
def test_responses_with_zeros_agree_with_scipy(order, loss, ripple):
    for response, (zeros, poles, _) in [
        (InverseChebyshev(order, stop_loss=loss, edge="stop"), signal.cheb2ap(order, loss)),
        (Elliptic(order, ripple, stop_loss=loss), signal.ellipap(order, ripple, loss)),
    ]:
        assert same_roots(response.poles, poles, 1e-7)
        assert sorted(floats(response.zeros)) == pytest.approx(
            sorted(z.imag for z in zeros if z.imag > 0), rel=1e-7
        )
        assert not holds_float(
            *response.g_values(), *response.resonators.values(), response.transfer_function
        )


@pytest.mark.parametrize("order", range(1, 11))
def test_legendre_rises_throughout_with_the_greatest_slope(order):
    shape = sympy.Poly(Legendre(order).power_loss(w).expand() - 1, w)
    assert (shape.degree(), shape.eval(0), shape.eval(1)) == (2 * order, 0, 1)
    assert all(
        m % 2 == 0 or p == sympy.Poly(w)
        for p, m in shape.diff().sqf_list()[1]
        if p.count_roots(0, None) > int(p.eval(0) == 0)
    )
    assert (
        shape.diff().eval(1) == ((order + 1) ** 2 if order % 2 else order * (order + 2)) // 2
    )  # Papoulis's bound


@pytest.mark.parametrize("equal_ends", [False, True])
@pytest.mark.parametrize("order", [2, 4, 8])
def test_even_elliptic_has_equal_ripple_in_both_bands(order, equal_ends):
    response = Elliptic(order, 1, stop_loss=60, equal_ends=equal_ends)
    edge, _ = response.stop_band
    loss = sympy.lambdify(w, 10 * log(response.power_loss(w).doit().evalf(17), 10))
    with np.errstate(divide="ignore"):
        assert loss(np.linspace(0, 1, 4001)).max() == pytest.approx(1, abs=1e-9)
        assert loss(float(evaluate(edge)) / np.linspace(1e-3, 1, 4001)).min() == pytest.approx(60, abs=1e-7)
    again = Elliptic(order, 1, stop_edge=edge, equal_ends=equal_ends)
    assert are_close(again.stop_band[1], sympy.S(60), 30)


def test_published_figures():
    inverse = InverseChebyshev(3, stop_loss=40, edge="stop")  # Analog and Digital Filter Design, table 2.22
    assert floats([*inverse.g_values()[1:4], inverse.resonators[2]]) == pytest.approx(
        [2.838492, 5.676988, 2.838492, 0.132112], abs=5e-6
    )
    assert min(rounded(Bessel(19).g_values(), 8)) == Decimal("0.026835183")


def test_saal_and_ulbrich(shared):
    examples = json.loads((shared / "published" / "worked-examples.json").read_text())
    examples = [example for example in examples if "theta_deg" in example]
    assert len(examples) == 3
    for example in examples:
        order, angle, kind = example["n"], int(example["theta_deg"]), example.get("type")
        # The modular angle belongs to the response before it is modified, so it sets the stop loss.
        m = np.sin(np.radians(angle)) ** 2
        k1 = m ** (order / 2) * np.prod(
            [special.ellipj((2 * i + 1) * special.ellipk(m) / order, m)[0] ** 4 for i in range(order // 2)]
        )
        response = Elliptic(
            order, RHO_20, stop_loss=10 * np.log10(1 + 1 / 24 / k1**2), equal_ends=kind == "c"
        )
        g = response.g_values()
        ours = {f"{'c' if k % 2 else 'l'}{k}": g[k] for k in range(1, order + 1)} | {
            f"c{k}": v for k, v in response.resonators.items()
        }
        printed = [*example["elements"].values(), *example.get("zeros", []), example.get("load", "1.0")]
        exact = [
            *(ours[name] for name in example["elements"]),
            *response.zeros[: len(example.get("zeros", []))],
            div(1, g[-1]),
        ]
        for value, text in zip(exact, printed, strict=True):
            assert rounded([value], places=-Decimal(text).as_tuple().exponent) == [Decimal(text)]
    assert rounded([Elliptic(3, RHO_20, stop_edge=1 / sin(21 * pi / 180)).resonators[2]], 4) == [
        Decimal("0.09247")
    ]


def test_the_order_limit_is_reached():
    for response in (
        Bessel(30),
        Legendre(30),
        InverseChebyshev(30, stop_loss=300),
        Elliptic(30, 0.1, stop_loss=200),
    ):
        assert all(value > 0 for value in rounded(response.g_values(), 10))
    with pytest.raises(InputError, match="limit of 30"):
        Bessel(31)
    for options in ({"stop_loss": 10}, {"stop_edge": "1.000000001"}):
        with pytest.raises(InputError, match="one part in"):
            Elliptic(30, 1, **options).g_values()


def test_a_synthesised_value_also_answers_plain_sympy():
    r = Symbol("r", positive=True)
    value = Legendre(3, r).g_values()[1]
    assert value.free_symbols == {r}
    assert str(value.subs(r, 1).evalf(30)) == str(rounded([Legendre(3, 1).g_values()[1]], 30)[0])


@pytest.mark.parametrize(
    ("ratio", "twin"),
    [
        ("1 + w^6", Butterworth(3)),
        ("1 + w^14", Butterworth(7)),
        (1 + (10 ** Rational(1, 100) - 1) * sympy.chebyshevt(4, w) ** 2, Chebyshev(4, 0.1)),
        ("1 + 9 T_5(w)^2", Chebyshev(5, 10)),
        ("1 + 9999 w^6/(4 - 3w^2)^2", InverseChebyshev(3, stop_loss=40, edge="stop")),
    ],
)
def test_a_users_ratio_gives_the_familys_ladder(ratio, twin):
    assert rounded(PowerLoss(ratio=ratio).g_values(), 40) == rounded(twin.g_values(), 40)


def test_small_algebra_stays_in_radicals():
    assert Bessel(2, edge="delay").g_values() == (1, 1 + sqrt(3) / 3, 1 - sqrt(3) / 3, 1)
    assert PowerLoss(ratio=(1 + w**2) ** 2).g_values() == (1, 2 + sqrt(2), 2 - sqrt(2), 1)


@pytest.mark.parametrize(
    ("ratio", "reason"),
    [
        (1 + w**4 - w**2, "below 1"),
        (1 - w**2, "below 1"),
        (1 + w**6 / (4 - w**2), "below 1"),
        (1 + w**3, "not even"),
        (1 + w**6 / (1 + w**2) ** 2, "off the frequency axis"),
        (1 + w**4 / (4 - w**2) ** 2, "at infinity"),
        (1 + w**-2, "infinite at w = 0"),
        (sympy.exp(w**2), "polynomials"),
        (1 + Symbol("a") * w**2, "one symbol"),
        (1 + w**62, "limit"),
        (1 + (w**2 + 10**999) ** 30, "limit"),
        (1 + w ** (10**9), "limit"),
    ],
    ids=str,
)
def test_what_no_ladder_has_is_refused_with_the_reason(ratio, reason):
    with pytest.raises(InputError, match=reason):
        PowerLoss(ratio=ratio)
