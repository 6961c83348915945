"""The catalogue: each formula once, as a record, in a module for each topic."""

from difflib import get_close_matches

from symfilter.errors import InputError
from symfilter.exact.quantities import quoted
from symfilter.formulas import (
    bands,
    bessel,
    butterworth,
    chebyshev,
    elliptic,
    inverse_chebyshev,
    legendre,
    loss,
    terminations,
)
from symfilter.formulas.record import Formula

_TOPICS = (loss, butterworth, chebyshev, bessel, legendre, inverse_chebyshev, elliptic, bands, terminations)

CATALOGUE: dict[str, Formula] = {record.id: record for topic in _TOPICS for record in topic.FORMULAS}


def formula(id: str) -> Formula:
    """The catalogue's record with this id.

    >>> formula("chebyshev.chi").expression
    sinh(xi/(2*n))
    """
    if id not in CATALOGUE:
        near = get_close_matches(str(id)[:100], CATALOGUE, n=3)
        hint = f"did you mean {' or '.join(near)}?" if near else "`symfilter formulas` lists them"
        raise InputError(f"there is no formula {quoted(id)}; {hint}")
    return CATALOGUE[id]
