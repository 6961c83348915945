"""The letters that books use, and what each may mean in the catalogue's names."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from sympy import IndexedBase

from symfilter.errors import InputError
from symfilter.exact.quantities import quoted
from symfilter.formulas.symbols import BY_NAME, LATEX
from symfilter.notation.parser import parse
from symfilter.notation.tokens import BAR, Vocabulary
from symfilter.notation.tree import EULER, IMAGINARY, PI, Node, call, free, name, number, substituted

CATALOGUE_SEQUENCES = tuple(word for word, symbol in BY_NAME.items() if isinstance(symbol, IndexedBase))
SERIES_VALUES = ("g_L", "L_k", "L_i", "L_n", "g_se")
SHUNT_VALUES = ("g_C", "C_k", "C_i", "C_n", "g_sh")

# Each meaning, with its spellings. Where a spelling has several, the formula at hand chooses, else the first.
_SPELLINGS = {
    "n": "n m N M order",
    "k": "k p i r j",
    "j": "j k i",
    "i": "i j I",
    "e": "e E",
    "pi": "pi Pi PI",
    "xi": "beta",
    "chi": "gamma eta",
    "sqrt(zeta)": "epsilon eps epsilon_p k",
    "zeta": "eps2 epsilon2",
    "loss": "L A IL I_L L_I L_dB A_dB alpha L_IL",
    "ripple": "G_r L_Ar L_ar A_p A_r A_m A_max a_max alpha_p alpha_max a_pass R_p r_p L_c L_p A_c R_dB delta R r",
    "stop_loss": "L A L_A L_As L_as A_s A_min a_min a_stop alpha_s alpha_min R_s r_s IL alpha",
    "return_loss": "RL R_L",
    "power_loss": "PLR P_lr P",
    "reflection": "Gamma rho S_11 Gamma_in",
    "gain": "G H S_21 G_n H_n H_a t",
    "Omega": f"omega{BAR} omega' W Omega'",
    "omega": "w omega' omega_s Omega_r omega_r",
    "omega_c": "omega_p omega_0 omega_o omega_1 omega_1'",
    "omega_l": "omega_1 omega_L omega_c1 omega_p1",
    "omega_u": "omega_2 omega_U omega_H omega_h omega_c2 omega_p2",
    "omega_0": "omega_o omega_r",
    "omega_h": "omega_H omega_3dB omega_3",
    "omega_s/omega_c": "Omega_s",
    "omega/omega_c": "Omega_s x",
    "x": "omega w Omega",
    "1": "Omega_c Omega_p G_0 H_0",
    "bandwidth": "BW W B_w Delta_omega",
    "bandwidth/(2*pi)": "Delta_f",
    "fractional_bandwidth": "FBW w delta",
    "impedance": "Z_0 Z_o R_o R R_s R_S gamma_0",
    "1/impedance": "Y_0 Y_o",
    "load": "R_l Z_L",
    "f_1": "M",
    "f_2": "N",
    "selectivity": "k",
    "discrimination": "k_1",
    "omega/(2*pi)": "f f_s",
    "omega_s/(2*pi)": "f_s",
    "omega_c/(2*pi)": "f_c f_p f_0",
    "omega_0/(2*pi)": "f_0 f_o",
    "omega_l/(2*pi)": "f_l f_L f_1",
    "omega_u/(2*pi)": "f_u f_U f_H f_h f_2",
    "omega_h/(2*pi)": "f_h f_H f_3dB",
    "L_series": "L L' L_k' L_i' L_k L_i L_s L_p L_LP L_BP1 L_BS1",
    "C_series": "C C' C_k' C_i' C_k C_i C_s C_p C_HP C_BP1 C_BS1",
    "L_shunt": "L L' L_k' L_i' L_k L_i L_s L_p L_HP L_BP2 L_BS2",
    "C_shunt": "C C' C_k' C_i' C_k C_i C_s C_p C_LP C_BP2 C_BS2",
    "g_k": " ".join(word for word in ("g", *SERIES_VALUES, *SHUNT_VALUES) if not word.endswith("_n")),
    "g_0": "G_0",
    "g_n": "G_n",
    "a_k": "A_p A_r",
}
_SEQUENCE_SPELLINGS = {"G": "g", "A": "a", "B": "b", "p": "pole"}
_POLYNOMIALS = ("T", "C", "P")
_DEPENDENT = ("loss", "power_loss", "reflection", "gain", "f_1", "f_2", "return_loss")
_OWN_NAMES = Vocabulary(
    [word for word in BY_NAME if word not in CATALOGUE_SEQUENCES], (*CATALOGUE_SEQUENCES, "T")
)
CONSTANTS = {"pi": PI, "e": EULER, "i": IMAGINARY}


@cache
def printed(symbol: str) -> Node:
    """A catalogue name as the catalogue prints it: `ripple` is L_r, and `gain` is |G|."""
    if symbol not in LATEX:
        return name(symbol)
    if symbol in CATALOGUE_SEQUENCES:
        return name(parse(LATEX[symbol] + "_{k+1}", Vocabulary()).members[0].text)
    return parse(LATEX[symbol], Vocabulary()).members[0]


@cache
def sequences() -> dict[str, str]:
    """Each letter that takes an index, and its sequence."""
    own = {spelling: word for word in CATALOGUE_SEQUENCES for spelling in (word, printed(word).text)}
    return {**_SEQUENCE_SPELLINGS, **own}


@cache
def meanings() -> dict[str, tuple[Node, ...]]:
    """Each spelling, with what it may mean."""
    pairs = [(word, name(word)) for word in _OWN_NAMES.names if word not in CONSTANTS]
    for word in _OWN_NAMES.names:
        if printed(word).kind == "name":
            pairs.append((printed(word).text, name(word)))
    for text, spellings in _SPELLINGS.items():
        tree = name(text) if text in BY_NAME else parse(text, _OWN_NAMES).members[0]
        meaning = substituted(tree, CONSTANTS)
        pairs += [(spelling, meaning) for spelling in spellings.split()]
    pairs += [("w" + spelling[5:], meaning) for spelling, meaning in pairs if spelling.startswith("omega_")]
    pairs += [("W" + spelling[5:], meaning) for spelling, meaning in pairs if spelling.startswith("Omega_")]
    joined = [(spelling.replace("_", ""), meaning) for spelling, meaning in pairs if meaning.kind != "term"]
    table: dict[str, dict[Node, None]] = {}
    for spelling, meaning in pairs + [pair for pair in joined if pair[0] not in ("G0", "kp", "pi")]:
        table.setdefault(spelling, {})[meaning] = None
    return {spelling: tuple(found) for spelling, found in table.items()}


@dataclass(frozen=True)
class Where:
    """What the user says their letters mean."""

    names: Mapping[str, Node]
    sequences: Mapping[str, str]

    @property
    def vocabulary(self) -> Vocabulary:
        """The catalogue's letters, with these."""
        table = {**meanings(), **{word: (meaning,) for word, meaning in self.names.items()}}
        dependent = [word for word, found in table.items() if any(m.text in _DEPENDENT for m in found)]
        return Vocabulary(table, {*sequences(), *self.sequences, *_POLYNOMIALS}, dependent)


def _pairs(where: Mapping[str, str] | Iterable[str] | str | None) -> list[tuple[str, str]]:
    if isinstance(where, Mapping):
        return [(str(letter), str(meaning)) for letter, meaning in where.items()]
    entries = [where] if isinstance(where, str) else list(where or ())
    parts = [
        part for entry in entries for part in re.split(r"[,;](?=[^=(){}]*=)", str(entry)) if part.strip()
    ]
    if bad := next((part for part in parts if part.count("=") != 1), None):
        raise InputError(f"--where {quoted(bad)} must have the form letter=meaning, as in delta=ripple")
    return [(letter, meaning) for letter, _, meaning in (part.partition("=") for part in parts)]


def _one_expression(text: str, vocabulary: Vocabulary, entry: str) -> Node:
    try:
        statement = parse(text, vocabulary)
    except InputError as error:
        raise type(error)(f"in --where {quoted(entry)}, {error}") from None
    if statement.signs or statement.conditions:
        raise InputError(f"--where {quoted(entry)} must have one expression on each side")
    return statement.members[0]


def read_where(where: Mapping[str, str] | Iterable[str] | str | None, only_catalogue: bool = True) -> Where:
    """Entries such as `delta=ripple`, `eps^2=zeta`, `k=k-1`, or `c=g` for a sequence."""
    names: dict[str, Node] = {}
    indexed: dict[str, str] = {}
    for left, right in _pairs(where):
        entry = f"{left}={right}"
        letter = _one_expression(left, Vocabulary(re.findall(r"\w+", left)), entry)
        meaning = substituted(_one_expression(right, _OWN_NAMES, entry), CONSTANTS)
        if letter.kind == "pow" and letter.args[1] == number(2):
            letter, meaning = letter.args[0], call("sqrt", meaning)
        if letter.kind != "name" or letter.text in names:
            raise InputError(
                f"--where {quoted(entry)} must have one letter on its left, and each letter once"
            )
        if only_catalogue and meaning.kind == "name" and meaning.text in CATALOGUE_SEQUENCES:
            indexed[letter.text] = meaning.text
            continue
        for node in free(meaning) if only_catalogue else ():
            if node.text not in (CATALOGUE_SEQUENCES if node.kind == "term" else _OWN_NAMES.names):
                raise InputError(
                    f"--where {quoted(entry)}: the catalogue has no symbol {quoted(node.text)}; its names, such as "
                    "ripple, zeta and omega_c, are shown by `symfilter formulas ID`"
                )
        names[letter.text] = meaning
    return Where(names, indexed)
