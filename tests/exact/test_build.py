from math import prod

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, Symbol, pi

from symfilter.exact.build import add, derivative, mul, power, running_products, sin_pi, substitute
from symfilter.exact.digits import are_close
from symfilter.exact.fields import cosine_field

x = Symbol("x")


@given(st.integers(-200, 200), st.integers(1, 60))
def test_sines_are_reduced_without_changing_their_value(top, bottom):
    assert are_close(sin_pi(Rational(top, bottom)), sympy.sin(pi * top / bottom, evaluate=False), 40)


def test_running_products_are_the_products():
    factors = [add(x, i) for i in range(1, 20)]
    found = [substitute(product, {x: 3}) for product in running_products(factors)]
    assert found == [prod(range(4, 4 + count)) for count in range(20)]


def test_derivative_agrees_with_sympy():
    shared = add(1, power(x, 2))
    value = mul(sympy.sin(x), power(shared, -3), add(shared, power(2, x)))
    assert are_close(substitute(derivative(value, x), {x: 2}), value.doit().diff(x).subs(x, 2), 40)


@pytest.mark.parametrize("n", [1, 2, 3, 6, 7, 15, 16])
def test_field_arithmetic_matches_the_numbers(n):
    field = cosine_field(n)
    element = (field.sin(1) + field.cos(3) * 5) / (field.cos(2) + 2)
    expected = (sympy.sin(pi / (2 * n)) + 5 * sympy.cos(3 * pi / (2 * n))) / (sympy.cos(pi / n) + 2)
    assert are_close(field.to_sympy(element), expected, 40)
