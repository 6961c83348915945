"""A network of lines, with the calculations that led to it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from sympy import Expr, Indexed

from symfilter.formulas import formula
from symfilter.formulas.symbols import g
from symfilter.networks.bands import Band
from symfilter.networks.network import Network


@dataclass(frozen=True)
class Working:
    """One use of a record, kept so that a worked solution can show it."""

    reason: str
    label: str
    record: str
    values: Mapping[Any, Expr]
    counters: Mapping[str, int]
    result: Expr
    unit: str


@dataclass
class Bench:
    """What a realisation starts from, and the log of its calculations."""

    g: tuple[Expr, ...]
    first: str
    band: Band
    source: Expr
    load: Expr
    line_impedances: tuple[Expr, ...] = ()
    log: list[Working] = field(default_factory=list)

    @property
    def order(self) -> int:
        return len(self.g) - 2

    def work(self, reason: str, label: str, record: str, unit: str = "Ω", k: int = 1, **given: Expr) -> Expr:
        """The value of a record, with the prototype, the impedance and the band put in."""
        counters, found = {"n": self.order, "k": k}, formula(record)
        terms = {
            term: self.g[int(term.indices[0].subs(_named(term, counters)))]
            for term in found.expression.atoms(Indexed)
        }
        values = {"impedance": self.source, **given}
        if len(self.band.edges) == 2:
            values["fractional_bandwidth"] = formula("band.fraction").at(self.band.values)
        result = found.at(terms, **values)
        numbered = {g[term.indices[0].subs(_named(term, counters))]: value for term, value in terms.items()}
        self.log.append(Working(reason, label, record, {**values, **numbered}, counters, result, unit))
        return result


def _named(term: Expr, counters: Mapping[str, int]) -> dict[Expr, int]:
    return {symbol: counters[symbol.name] for symbol in term.indices[0].free_symbols}


@dataclass(frozen=True)
class Realisation:
    """`seen` gives the prototype's frequency wherever the lines have exactly its loss, and else None."""

    name: str
    network: Network
    seen: Callable[[Expr], Expr | None]
    method: str
    """What was done, and whether it is exact."""
    next_band: Expr | None
    """A frequency in the next pass band, where the theory gives one."""
    repetition: str
    is_exact: bool = False
    log: tuple[Working, ...] = ()
