"""Polynomials as lists of coefficients, lowest power first, over intervals or over an exact domain."""

from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from operator import neg
from typing import Any

Coefficients = list[Any]


def plus(left: Sequence[Any], right: Sequence[Any], weight: Any = 1) -> Coefficients:
    """left + weight·right."""
    return [a + b * weight for a, b in zip_longest(left, right, fillvalue=left[0] * 0)]


def product(factors: Iterable[Sequence[Any]], one: Any) -> Coefficients:
    """The product of the polynomials."""
    result = [one]
    for factor in factors:
        grown = [one * 0] * (len(result) + len(factor) - 1)
        for i, a in enumerate(result):
            for j, b in enumerate(factor):
                grown[i + j] = grown[i + j] + a * b
        result = grown
    return result


def times_s(polynomial: Sequence[Any]) -> Coefficients:
    """s·polynomial."""
    return [polynomial[0] * 0, *polynomial]


def mirrored(polynomial: Sequence[Any], negate: Callable[[Any], Any] = neg) -> Coefficients:
    """±p(−s), with the leading coefficient of p: the zeros move across the imaginary axis."""
    return [negate(c) if (len(polynomial) - i) % 2 == 0 else c for i, c in enumerate(polynomial)]


def divide_by_resonance(polynomial: Sequence[Any], square: Any) -> tuple[Coefficients, Coefficients]:
    """Quotient and remainder of the division by s² + square."""
    rest = [*polynomial, *[polynomial[0] * 0] * (2 - len(polynomial))]
    for i in range(len(rest) - 1, 1, -1):
        rest[i - 2] = rest[i - 2] - square * rest[i]
    return rest[2:], rest[:2]


def value_and_slope(polynomial: Sequence[Any], x: Any) -> tuple[Any, Any]:
    """p(x) and p′(x), by Horner's rule."""
    value, slope = polynomial[-1], 0
    for c in polynomial[-2::-1]:
        value, slope = value * x + c, slope * x + value
    return value, slope
