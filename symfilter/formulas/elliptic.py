"""The response with equal ripple in both bands.

`elliptic_k` takes the parameter, the square of the modulus. `jacobi_sn(u, q)` counts u in quarter periods.
"""

from sympy import Eq, Mod, elliptic_k, exp, pi, sqrt

from symfilter.exact.elliptic import jacobi_sn, modulus_of_nome
from symfilter.formulas.record import Formula
from symfilter.formulas.symbols import (
    discrimination,
    k,
    match,
    n,
    nome,
    omega_c,
    omega_s,
    ripple,
    selectivity,
    stop_loss,
    zero,
    zeta,
)

_periods = elliptic_k(1 - selectivity**2) / elliptic_k(selectivity**2)
_loss_periods = elliptic_k(1 - discrimination**2) / elliptic_k(discrimination**2)
_sn = jacobi_sn((n - 2 * k + 1) / n, nome)
_last = jacobi_sn((n - 1) / n, nome)
_even = (Eq(Mod(n, 2), 0), nome < 1)

DISCRIMINATION = Formula(
    "elliptic.discrimination",
    discrimination,
    sqrt(zeta / (10 ** (stop_loss / 10) - 1)),
    "Modulus set by the ripple and the stop loss",
    (stop_loss > ripple,),
)
SELECTIVITY = Formula(
    "elliptic.selectivity",
    selectivity,
    omega_c / omega_s,
    "Modulus set by the two edges",
    (omega_s > omega_c,),
)
ORDER = Formula(
    "elliptic.order",
    n,
    _loss_periods / _periods,
    "Unrounded order: the degree equation",
    (selectivity < 1, discrimination < 1),
)
NOME = Formula("elliptic.nome", nome, exp(-pi * _periods), "Nome of the selectivity", (selectivity < 1,))
NOME_FROM_LOSSES = Formula(
    "elliptic.nome_from_losses",
    nome,
    exp(-pi * _loss_periods / n),
    "Nome that solves the degree equation for a given order",
    (discrimination < 1,),
)
MODULUS = Formula(
    "elliptic.modulus", selectivity, modulus_of_nome(nome), "Selectivity from its nome", (nome < 1,)
)
MATCH = Formula("elliptic.match", match[k], omega_c * _sn, "Frequencies of zero loss", (2 * k <= n, nome < 1))
ZERO = Formula(
    "elliptic.zero",
    zero[k],
    omega_c / (selectivity * _sn),
    "Frequencies of infinite loss",
    (2 * k <= n, nome < 1),
)
EDGE_B = Formula("elliptic.edge_b", omega_s, omega_c / (selectivity * _last), "Stop edge of type b", _even)
EDGE_C = Formula("elliptic.edge_c", omega_s, omega_c / (selectivity * _last**2), "Stop edge of type c", _even)

FORMULAS = (
    DISCRIMINATION,
    SELECTIVITY,
    ORDER,
    NOME,
    NOME_FROM_LOSSES,
    MODULUS,
    MATCH,
    ZERO,
    EDGE_B,
    EDGE_C,
)
