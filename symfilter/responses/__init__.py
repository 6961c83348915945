"""The families of responses: a module each, and a line each in `_CLASSES`."""

from importlib import import_module

from symfilter.responses.base import Response
from symfilter.responses.options import choice

_CLASSES = {
    "butterworth": "Butterworth",
    "chebyshev": "Chebyshev",
    "bessel": "Bessel",
    "legendre": "Legendre",
    "inverse-chebyshev": "InverseChebyshev",
    "elliptic": "Elliptic",
}

FAMILIES: dict[str, type[Response]]
"""Every family by its name. Asking for it loads them all, which a single design need not wait for."""


def family_named(name: object) -> type[Response]:
    """The family with this name."""
    known = choice(name, list(_CLASSES), "the family")
    family: type[Response] = getattr(import_module(f"{__name__}.{known.replace('-', '_')}"), _CLASSES[known])
    return family


def __getattr__(name: str) -> dict[str, type[Response]]:
    if name != "FAMILIES":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return {known: family_named(known) for known in _CLASSES}
