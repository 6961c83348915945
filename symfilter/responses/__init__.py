"""The families of responses: a module each, and a line each in `FAMILIES`."""

from symfilter.responses.base import Response
from symfilter.responses.bessel import Bessel
from symfilter.responses.butterworth import Butterworth
from symfilter.responses.chebyshev import Chebyshev
from symfilter.responses.elliptic import Elliptic
from symfilter.responses.inverse_chebyshev import InverseChebyshev
from symfilter.responses.legendre import Legendre
from symfilter.responses.options import choice

FAMILIES: dict[str, type[Response]] = {
    family.name: family for family in (Butterworth, Chebyshev, Bessel, Legendre, InverseChebyshev, Elliptic)
}


def family_named(name: object) -> type[Response]:
    """The family with this name."""
    return FAMILIES[choice(name, list(FAMILIES), "the family")]
