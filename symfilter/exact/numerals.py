"""Write rounded numbers as text. Nothing here rounds."""

from decimal import Decimal

from sympy import Expr, Rational, S

from symfilter.exact.build import has_symbols
from symfilter.exact.digits import rounded

_PREFIXES = {-18: "a", -15: "f", -12: "p", -9: "n", -6: "µ", -3: "m", 0: "", 3: "k", 6: "M", 9: "G", 12: "T"}


def plain(number: Decimal) -> str:
    """A decimal string that shows exactly the digits of `number`: 50.0000, 7.95775e-7, 4.00000e+7, inf."""
    if number.is_infinite():
        return "inf" if number > 0 else "-inf"
    return str(number).lower()


def fixed(number: Decimal) -> str:
    """The number without an exponent."""
    return plain(number) if number.is_infinite() else format(number, "f")


def trimmed(number: Decimal) -> Decimal:
    """The number without trailing zeros."""
    if not number.is_finite() or not number:
        return number if number else Decimal(0)
    sign, digits, exponent = number.as_tuple()
    kept = len("".join(map(str, digits)).rstrip("0"))
    return Decimal((sign, digits[:kept], int(exponent) + len(digits) - kept))


def split_prefix(number: Decimal, unit: str) -> tuple[str, str]:
    """The digits and the SI prefix of a value in `unit`. Only H, F, Hz, Ω, s and rad/s take a prefix."""
    if not number.is_finite() or not number:
        return plain(number), ""
    tens = 3 * (number.adjusted() // 3) if unit in ("H", "F", "Hz", "Ω", "s", "rad/s") else 0
    if tens not in _PREFIXES or (tens == 0 and not -5 < number.adjusted() < 9):
        return format(number, "e"), ""
    sign, digits, exponent = number.as_tuple()
    return fixed(Decimal((sign, digits, int(exponent) - tens))), _PREFIXES[tens]


def engineering(number: Decimal, unit: str = "") -> str:
    """A value with its unit.

    >>> engineering(Decimal("7.51028e-8"), "H")
    '75.1028 nH'
    """
    digits, prefix = split_prefix(number, unit)
    return f"{digits} {prefix}{unit}".rstrip()


def brief(value: Expr, unit: str = "", digits: int = 6) -> str:
    """An exact value for a message or a note: 10 MHz, 99.2028 Ω. Zeros are dropped only where it is exact."""
    if has_symbols(value):
        return f"{value} {unit}".rstrip()
    if unit == "Hz" and not value.is_Rational and (angular := value * 2 * S.Pi).is_Rational:
        value, unit = angular, "rad/s"
    for count in range(digits, 3 * digits if value.is_Rational else 0):
        (number,) = rounded([value], count)
        if Rational(*number.as_integer_ratio()) == value:
            return engineering(trimmed(number), unit)
    return engineering(rounded([value], digits)[0], unit)
