"""LC filters by the insertion-loss method, exactly.

>>> import symfilter
>>> symfilter.design("lowpass", cutoff="10MHz", stop="30dB@40MHz").g
(1, 1, 2, 1, 1)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from symfilter.errors import CheckError, InputError, LimitError, PrecisionError, SymfilterError

if TYPE_CHECKING:
    from symfilter.exact.digits import evaluate
    from symfilter.formulas import formula

# Each name is imported when it is first used, so that `symfilter --help` does not wait for sympy.
_HOMES = {
    "evaluate": "exact.digits",
    "formula": "formulas",
}

__all__ = [
    "CheckError",
    "InputError",
    "LimitError",
    "PrecisionError",
    "SymfilterError",
    "evaluate",
    "formula",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'symfilter' has no attribute {name!r}")
    return getattr(import_module(f"symfilter.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
