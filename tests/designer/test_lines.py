import json
from decimal import Decimal

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational, oo, sqrt

from symfilter import InputError, design, evaluate
from symfilter.exact.digits import rounded
from tests.judges import floats, holds_float

HALF_DB = {"family": "chebyshev", "ripple": 0.5, "order": 3}


def band(centre, fraction):
    half = Rational(fraction) / 2
    return [centre * (sqrt(1 + half**2) + way * half) for way in (-1, 1)]


def assert_printed(values, texts, slips=()):
    for value, text in zip(values, texts, strict=True):
        text = dict(slips).get(text, text)
        assert rounded([value], places=-Decimal(text).as_tuple().exponent) == [Decimal(text)]


@settings(max_examples=40)
@given(
    st.integers(1, 9),
    st.integers(1, 30),
    st.sampled_from(["series", "shunt"]),
    st.integers(1, 399).filter(lambda f: f != 200),
    st.booleans(),
)
def test_a_stub_filter_has_the_prototypes_loss_at_tan_theta(order, tenths, first, f, is_lowpass):
    d = design(
        "lowpass" if is_lowpass else "highpass",
        family="chebyshev",
        ripple=tenths / 10,
        order=order,
        cutoff=100,
        first=first,
        realize="stubs",
    )
    with mpmath.workdps(70):
        seen = mpmath.tan(mpmath.pi * f / 400) ** (1 if is_lowpass else -1)
        ratio = 1 + (10 ** (mpmath.mpf(tenths) / 100) - 1) * mpmath.chebyt(order, seen) ** 2
        assert abs(evaluate(d.network.loss(Rational(f)), 50) - 10 * mpmath.log10(ratio)) < 1e-40
    sizes = [line.impedance for line in d.elements]
    assert not holds_float(*sizes)
    if is_lowpass:
        assert [line.description for line in d.elements] == (["shunt open stub", "line"] * order)[:-1]
        assert order % 2 == 0 or rounded(sizes, 40) == rounded(sizes[::-1], 40)


@pytest.mark.parametrize("order", [1, 2, 5])
@pytest.mark.parametrize("load", [20, "open", "short"])
def test_stubs_work_between_any_ends(order, load):
    d = design("lowpass", order=order, cutoff=100, load=load, realize="stubs")
    assert {line.description for line in d.elements} <= {"shunt open stub", "line"}
    assert float(evaluate(d.network.loss(Rational(100)) - d.peak_loss)) == pytest.approx(3.01029995664)
    assert d.loss(200) is oo


@pytest.mark.parametrize(
    ("kind", "way"), [("bandpass", "stubs"), ("bandstop", "stubs"), ("bandpass", "coupled-lines")]
)
@pytest.mark.parametrize(("order", "first"), [(3, "series"), (4, "series"), (4, "shunt")])
def test_band_realisations_tend_to_the_ladder_as_the_band_narrows(kind, way, order, first):
    options = {**HALF_DB, "order": order, "first": first, "band": (10**9, 10**9 + 1000)}
    lines, ladder = design(kind, realize=way, **options), design(kind, **options)
    for offset in (-400, 0, 300, 900):
        assert floats([lines.loss(10**9 + offset)]) == pytest.approx(
            floats([ladder.loss(10**9 + offset)]), abs=1e-3
        )


def test_published_examples(shared):
    examples = json.loads((shared / "published" / "worked-examples.json").read_text())
    printed = {example["id"]: example.get("printed") for example in examples}
    stubs = design("lowpass", family="chebyshev", ripple=3, order=3, cutoff="4G", realize="stubs").elements
    assert_printed(
        [e.impedance for e in stubs],
        printed["pozar4e_8.5"]["stub_line_stub_line_stub_ohm"],
        {"217.5": "217.44"},
    )
    steps = design(
        "lowpass", order=6, cutoff="2.5G", first="shunt", realize="stepped", line_impedances="20:120"
    ).elements
    assert_printed(
        [e.degrees for e in steps], printed["pozar4e_8.6"]["beta_l_deg"], {"11.8": "11.86", "12.3": "12.36"}
    )
    assert_printed([e.impedance for e in steps], printed["pozar4e_8.6"]["z_ohm"])
    coupled = design("bandpass", band=band(2 * 10**9, "0.1"), realize="coupled-lines", **HALF_DB).elements
    assert_printed([(e.even - e.odd) / 100 for e in coupled], printed["pozar4e_8.7"]["Z0J"])
    # 70.61 comes from the rounded 0.3137: 50·(1 + 0.3137 + 0.3137²) = 70.6054, where 0.313693 gives 70.6048.
    assert_printed([e.even for e in coupled], printed["pozar4e_8.7"]["Z0e_ohm"], {"70.61": "70.60"})
    assert_printed([e.odd for e in coupled], printed["pozar4e_8.7"]["Z0o_ohm"])
    notch = design("bandstop", band=band(2 * 10**9, "0.15"), realize="stubs", **HALF_DB).elements
    assert_printed([e.impedance for e in notch[::2]], printed["pozar4e_8.8"]["stub_ohm"])
    for example in (example for example in examples if example["id"].startswith("hong")):
        found = design(
            "bandpass", family="chebyshev", ripple=0.1, order=5, band=band(10**9, example["inputs"]["fbw"])
        ).coupling
        ours = {"Qe": found.external_q[0], "M12": found.coefficients[0], "M23": found.coefficients[1]}
        # The book works from g-values of four places: 0.1/√(1.1468·1.3712) = 0.0797454, against 0.0797446.
        slips = {"0.07975": "0.07974"}
        assert_printed([ours[name] for name in example["printed"]], example["printed"].values(), slips)


def test_the_report_says_how_the_lines_depart(cli):
    words = "design lowpass --cutoff 2.5GHz --stop 20dB@4GHz --first shunt --realize stepped --line-impedances 20:120"
    text = " ".join(cli(*words.split()).out.split())
    assert all(part in text for part in ("approximation", "The lines lose", "next pass band", "NOT met"))
    words = (
        "design lowpass --family chebyshev --ripple 3 --order 3 --cutoff 4GHz --realize stubs --format json"
    )
    data = json.loads(cli(*words.split()).out)
    assert data["elements"][0] == {
        "name": "T1",
        "type": "open-stub",
        "nodes": ["1", "0"],
        "impedance": "64.9310",
        "degrees": "45.0000",
        "frequency": "4.00000e+9",
    }
    assert any("T2, T4 cannot be built" in note for note in data["notes"])


@pytest.mark.parametrize(
    ("kind", "options", "words"),
    [
        ("highpass", {"realize": "stepped"}, "offered as stubs"),
        ("lowpass", {"realize": "coupled-lines"}, "stubs or stepped"),
        ("lowpass", {"realize": "stepped"}, "--line-impedances"),
        ("lowpass", {"realize": "stepped", "line_impedances": "60:120"}, "below and above"),
        ("lowpass", {"realize": "stubs", "family": "elliptic", "ripple": 1, "stop_loss": 40}, "butterworth"),
        ("lowpass", {"line_impedances": "20:120"}, "--realize"),
    ],
)
def test_what_is_not_offered_is_refused_with_what_is(kind, options, words):
    with pytest.raises(InputError, match=words):
        design(kind, order=3, cutoff="1G", **options)
