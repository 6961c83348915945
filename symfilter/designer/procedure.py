"""The insertion-loss method, step by step: specification, order, prototype, scaling and transform."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from sympy import Expr, oo

from symfilter.designer.lines.realise import realised
from symfilter.designer.notes import notes_on
from symfilter.designer.order import Demands, by_size, centring_note, minimum_order, usable_order
from symfilter.designer.prototypes import Prototypes, read_prototypes
from symfilter.designer.result import Design
from symfilter.designer.specification import beyond_cutoff, distance, read_band, read_requirements
from symfilter.errors import InputError
from symfilter.exact.build import has_symbols
from symfilter.exact.digits import compare
from symfilter.exact.numerals import brief
from symfilter.exact.quantities import FREQUENCY, Quantity
from symfilter.limits import whole_number
from symfilter.networks.ladder import ladder
from symfilter.responses.base import Response
from symfilter.responses.options import check_beyond_edge, positive


def design(
    kind: str,
    *,
    family: str | None = None,
    power_loss: str | Expr | None = None,
    ripple: Quantity | None = None,
    stop_loss: Quantity | None = None,
    stop_edge: Quantity | None = None,
    edge: str | None = None,
    cutoff: Quantity | None = None,
    band: str | Sequence[Quantity] | None = None,
    order: int | None = None,
    stop: str | Sequence[Any] | None = None,
    impedance: Quantity = 50,
    load: Quantity | None = None,
    first: str | None = None,
    equal_ends: bool = False,
    alternate: bool = False,
    realize: str | None = None,
    line_impedances: str | Sequence[Quantity] | None = None,
    at: Quantity | Sequence[Quantity] | None = None,
) -> Design:
    """Design a "lowpass", "highpass", "bandpass" or "bandstop". The words are the flags of `symfilter design`.

    A quantity is text with a unit, a number in Hz, dB or Ω, or a sympy expression. `band` may be a pair, and
    `stop` one requirement or a list of them, each "30dB@40MHz" or a pair (loss, frequency).

    >>> d = design("highpass", order=3, cutoff="10MHz")
    >>> [(element.name, element.value) for element in d.elements]
    [('C1', 1/(1000000000*pi)), ('L2', 1/(800000*pi)), ('C3', 1/(1000000000*pi))]
    """
    demands = Demands(read_band(kind, cutoff, band), read_requirements(stop))
    if stop_edge is not None and stop_loss is not None and order is None:  # together they are a requirement
        demands = replace(
            demands, requirements=(*demands.requirements, *read_requirements((stop_loss, stop_edge)))
        )
        stop_edge = None
    if stop_edge is not None:
        stop_edge = beyond_cutoff(
            demands.band, positive(stop_edge, FREQUENCY, "the stop edge"), "the stop edge"
        )
    prototypes = read_prototypes(
        family=family,
        power_loss=power_loss,
        ripple=ripple,
        stop_loss=stop_loss,
        stop_edge=stop_edge,
        edge=edge,
        impedance=impedance,
        load=load,
        first=first,
        equal_ends=equal_ends,
        alternate=alternate,
    )
    probes = [] if at is None else at if isinstance(at, list | tuple) else [at]
    frequencies = tuple(positive(f, FREQUENCY, "the frequency of --at", or_zero=True) for f in probes)
    if line_impedances is not None and realize is None:
        raise InputError("--line-impedances goes with --realize")
    lumped = _lumped(prototypes, demands, _given_order(prototypes, order), frequencies)
    built = lumped if realize is None else realised(lumped, realize, line_impedances)
    return replace(built, notes=(*lumped.order_notes, *notes_on(built, prototypes), *built.notes))


def _given_order(prototypes: Prototypes, order: int | None) -> int | None:
    given = None if order is None else whole_number(order, "the order", prototypes.family.most_order)
    if prototypes.fixed_order and given not in (None, prototypes.fixed_order):
        raise InputError(
            f"the power-loss ratio has order {prototypes.fixed_order}, not {given}; leave out --order"
        )
    return prototypes.fixed_order or given


def _with_stop_band(prototypes: Prototypes, demands: Demands, order: int | None) -> Prototypes:
    """A family with an equal-ripple stop band takes it from the requirements, unless it was given."""
    names, needs = prototypes.family.stop_options, demands.requirements
    if not names or not needs or any(name in prototypes.options for name in names):
        return prototypes
    if has_symbols(*(r.loss for r in needs), *(distance(demands.band, r.frequency) for r in needs)):
        raise InputError("with a symbol in a stop requirement, give --stop-loss too")
    deepest = max((r.loss for r in needs), key=by_size)
    nearest = min(needs, key=lambda r: by_size(distance(demands.band, r.frequency)))
    edge = distance(demands.band, nearest.frequency)
    by_edge = order and "stop_edge" in names and prototypes.options.get("edge", "ripple") == "ripple"
    if by_edge and edge is not oo and compare(nearest.loss, deepest) == 0:
        return prototypes.with_options(
            stop_edge=beyond_cutoff(demands.band, nearest.frequency, "the stop frequency")
        )
    return prototypes.with_options(stop_loss=deepest)


def _check_requirements(prototypes: Prototypes, demands: Demands) -> None:
    response = prototypes.response(1)
    for requirement in demands.requirements if response.edge != "stop" else ():
        beyond_cutoff(demands.band, requirement.frequency, "the stop frequency")
        if response.edge_loss is not None:
            check_beyond_edge(requirement.loss, response.edge_loss, "the required loss")


def _obstacle_to_choosing(prototypes: Prototypes, demands: Demands) -> str | None:
    """Why no order follows from the requirements, if none does."""
    if not demands.requirements:
        return "give --order, or a stop requirement such as --stop 30dB@40MHz"
    response = prototypes.response(1)
    parts = [part for r in demands.requirements for part in (r.loss, distance(demands.band, r.frequency))]
    if has_symbols(*parts, *filter(None, (response.ripple, response.stop_loss))):
        return "no order can be chosen while a loss or a ratio of frequencies is a symbol; give --order"
    if response.edge == "stop":
        return "with --edge stop every order has the stop loss from the cut-off on; give --order"
    if response.stop_edge is not None:
        return "--stop-edge needs --order; to have the order chosen, leave it out and keep --stop"
    for requirement in demands.requirements if response.stop_loss is not None else ():
        if compare(requirement.loss, response.stop_loss) > 0:
            return (
                f"the stop band comes back up to --stop-loss, {brief(response.stop_loss, 'dB')}, "
                f"so it cannot hold {requirement}; raise --stop-loss, or leave it out"
            )
    return None


def _why_not_lower(response: Response, demands: Demands) -> str:
    """How an order falls short, and what of the response that rests on."""
    terms = (
        [f"with a stop loss of {brief(response.stop_loss, 'dB')}, "] if response.stop_loss is not None else []
    )
    terms += ["as modified for an even order, "] * bool(response.modification)
    return f"{''.join(terms)}{demands.shortfall(response)}"


def _order_facts(prototypes: Prototypes, demands: Demands) -> tuple[dict[str, Any], list[str]]:
    minimum = minimum_order(prototypes, demands)
    facts = {
        "minimum_order": minimum,
        "unrounded_order": demands.unrounded_order(prototypes.response(minimum)),
        "order_reason": _why_not_lower(prototypes.response(minimum - 1), demands) if minimum > 1 else None,
    }
    return facts, list(filter(None, [centring_note(prototypes, demands, minimum)]))


def _lumped(prototypes: Prototypes, demands: Demands, order: int | None, at: tuple[Expr, ...]) -> Design:
    chooser = _with_stop_band(prototypes, demands, None)
    prototypes = _with_stop_band(prototypes, demands, order)
    if demands.requirements:
        _check_requirements(chooser, demands)
    facts: dict[str, Any] = {}
    notes: list[str] = []
    obstacle = _obstacle_to_choosing(chooser, demands)
    if order is None:
        if obstacle:
            raise InputError(obstacle)
        facts, centring = _order_facts(chooser, demands)
        prototypes, order, notes = usable_order(chooser, demands, facts["minimum_order"])
        notes += centring
    elif not obstacle and not prototypes.fixed_order:
        try:
            facts, notes = _order_facts(chooser, demands)
        except InputError as beyond_reach:  # the given order is still designed, and its margins show the miss
            notes = [f"{beyond_reach}."]
    response, first = prototypes.realisable(order)
    network = ladder(response.g_values(), response.resonators, first, demands.band, prototypes.impedance)
    return Design(
        demands.band,
        response,
        first,
        network,
        tuple(demands.requirements),
        at,
        order_notes=tuple(notes),
        **facts,
    )
