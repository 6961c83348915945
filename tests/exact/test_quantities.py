from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Expr, Float, Rational, Symbol, pi

from symfilter import InputError, LimitError
from symfilter.exact.quantities import FREQUENCY, LOSS, RESISTANCE, quantity

TEN_MEGAHERTZ = [
    "10MHz",
    "10 MHz",
    "10M",
    "1e7",
    "10 MHZ",
    "10Mhz",
    "0.01GHz",
    "10_000_000",
    "10,000,000",
    "10 000 kHz",
    "10\u00a0MHz",
    "1×10⁷ Hz",
    "10meg",
    "10 megahertz",
    "10.000.000",
    1e7,
    Decimal("1e7"),
    Float(1e7),
]


@pytest.mark.parametrize("text", TEN_MEGAHERTZ)
def test_spellings_of_a_frequency(text):
    assert quantity(text, FREQUENCY, "f") == 10**7


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("2.4 ghz", FREQUENCY, 2_400_000_000),
        ("1rad/s", FREQUENCY, 1 / (2 * pi)),
        ("2 Mrad/s", FREQUENCY, 10**6 / pi),
        ("10mHz", FREQUENCY, Rational(1, 100)),
        ("0,5 dB", LOSS, Rational(1, 2)),
        ("0,001", LOSS, Rational(1, 1000)),
        (".1db", LOSS, Rational(1, 10)),
        (0.1, LOSS, Rational(1, 10)),
        ("1e-40dB", LOSS, Rational(1, 10**40)),
        ("1/3", LOSS, Rational(1, 3)),
        (Fraction(1, 3), LOSS, Rational(1, 3)),
        ("75 ohm", RESISTANCE, 75),
        ("75Ω", RESISTANCE, 75),
        ("75\u2126", RESISTANCE, 75),
        ("1.5k", RESISTANCE, 1500),
        ("1,234.5", RESISTANCE, Rational(2469, 2)),
        ("R_0", RESISTANCE, Symbol("R_0", positive=True)),
        (0.5 * Symbol("x"), RESISTANCE, Symbol("x") / 2),
    ],
)
def test_quantities_are_exact(text, dimension, value):
    assert quantity(text, dimension, "x") == value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("10mhz", ["MHz", "mHz"]),
        ("10m", ["MHz"]),
        ("1,000", ["1000", "1.000"]),
        ("10dB", ["unit"]),
        ("ten", ["not a number"]),
        ("1/0", ["zero"]),
        ("1,00,0", ["grouped"]),
        ("", ["not a number"]),
        (float("nan"), ["finite"]),
        (True, ["not a number"]),
        ("__import__('os')", ["not a number"]),
    ],
)
def test_refusals_name_the_way_out(text, words):
    with pytest.raises(InputError) as refusal:
        quantity(text, FREQUENCY, "the cut-off")
    assert all(word in str(refusal.value) for word in words)


@pytest.mark.parametrize(
    "text", ["1e999999999Hz", "1e-1001", "1e" + "9" * 5000, "1" * 20_000, "0e" + "9" * 30]
)
def test_limits(text):
    with pytest.raises(LimitError):
        quantity(text, FREQUENCY, "the cut-off")


@settings(max_examples=400)
@given(st.text("0123456789.,eE+-/ _'×^⁷kMmHzΩ") | st.text())
def test_any_text_is_read_or_refused(text):
    try:
        value = quantity(text, FREQUENCY, "f")
    except InputError as refusal:
        assert "\n" not in str(refusal)
    else:
        assert isinstance(value, Expr) and not value.has(Float)
