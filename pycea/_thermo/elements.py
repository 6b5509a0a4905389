"""Atomic weights and valences, and chemical formulas."""

import math
from collections.abc import Mapping
from numbers import Real

from .._base.errors import input_error
from .._base.text import lazy_regex

# Symbol, kg/kmol and valence, as in NASA's CEA: the weights are those that its fits were made with.
_TABLE = """
H 1.00794 1        D 2.014102 1       He 4.002602 0      Li 6.941 1         Be 9.012182 2
B 10.811 3         C 12.0107 4        N 14.0067 0        O 15.9994 -2       F 18.9984032 -1
Ne 20.1797 0       Na 22.98977 1      Mg 24.305 2        Al 26.981538 3     Si 28.0855 4
P 30.973761 5      S 32.065 4         Cl 35.453 -1       Ar 39.948 0        K 39.0983 1
Ca 40.078 2        Sc 44.95591 3      Ti 47.867 4        V 50.9415 5        Cr 51.9961 3
Mn 54.938049 2     Fe 55.845 3        Co 58.9332 2       Ni 58.6934 2       Cu 63.546 2
Zn 65.39 2         Ga 69.723 3        Ge 72.64 4         As 74.9216 3       Se 78.96 4
Br 79.904 -1       Kr 83.8 0          Rb 85.4678 1       Sr 87.62 2         Y 88.90585 3
Zr 91.224 4        Nb 92.90638 5      Mo 95.94 6         Tc 97.9072 7       Ru 101.07 3
Rh 102.9055 3      Pd 106.42 2        Ag 107.8682 1      Cd 112.411 2       In 114.818 3
Sn 118.71 4        Sb 121.76 3        Te 127.6 4         I 126.90447 -1     Xe 131.293 0
Cs 132.90545 1     Ba 137.327 2       La 138.9055 3      Ce 140.116 3       Pr 140.90765 3
Nd 144.24 3        Pm 145 3           Sm 150.36 3        Eu 151.964 3       Gd 157.25 3
Tb 158.92534 3     Dy 162.5 3         Ho 164.93032 3     Er 167.259 3       Tm 168.93421 3
Yb 173.04 3        Lu 174.967 3       Hf 178.49 4        Ta 180.9479 5      W 183.84 6
Re 186.207 7       Os 190.23 4        Ir 192.217 4       Pt 195.078 4       Au 196.96655 3
Hg 200.59 2        Tl 204.3833 1      Pb 207.2 2         Bi 208.98038 3     Po 208.9824 2
At 209.9871 -1     Rn 222.0176 0      Fr 223.0197 1      Ra 226.0254 2      Ac 227.0278 3
Th 232.0381 4      Pa 231.03588 5     U 238.02891 6      Np 237.0482 5      Pu 244.0642 4
Am 243.0614 3      Cm 247.0703 3      Bk 247.0703 3      Cf 251.0587 3      Es 252.083 3
T 3.016049 1
""".split()  # noqa: SIM905

ELECTRON = "E"
# NASA's `Inert...` species are made of these copies of C, H and O, which react with nothing else.
INERT_SYMBOLS = {"Ic": "C", "Ih": "H", "Io": "O"}
# The moles of gas that an atom of an element makes in its reference state at 298.15 K. The rest are condensed.
GAS_PER_ATOM = dict.fromkeys(("H", "D", "T", "N", "O", "F", "Cl", "Ih", "Io"), 0.5)
GAS_PER_ATOM |= dict.fromkeys(("He", "Ne", "Ar", "Kr", "Xe", "Rn", ELECTRON), 1.0)
PERFECT = "Perfect"  # what Mixture.perfect is made of: a unit of mass that reacts with nothing

WEIGHTS = dict(zip(_TABLE[::3], map(float, _TABLE[1::3]), strict=True))
VALENCES = dict(zip(_TABLE[::3], map(int, _TABLE[2::3]), strict=True))
WEIGHTS |= {ELECTRON: 5.48579903e-4, PERFECT: 1.0} | {inert: WEIGHTS[real] for inert, real in INERT_SYMBOLS.items()}
VALENCES |= dict.fromkeys([ELECTRON, PERFECT, *INERT_SYMBOLS], 0)

_TOKEN = lazy_regex(r"\s*(?:([A-Z][a-z]?|\))\s*(\d+\.?\d*|\.\d+)?|\()")


def molar_mass(formula: Mapping[str, float]) -> float:
    return sum(WEIGHTS[symbol] * count for symbol, count in formula.items())


def element(symbol: object, place: str) -> str:
    """The usual spelling of a symbol that may be in any letter case."""
    if not isinstance(symbol, str) or symbol.capitalize() not in WEIGHTS:
        raise input_error("species.not_an_element", place=place, symbol=symbol)
    return symbol.capitalize()


def parse_formula(formula: str | Mapping[str, float], place: str = "formula") -> dict[str, float]:
    """Counts by element, from text such as `C7.3H10.3(OH)2` or from a mapping."""
    if isinstance(formula, str):
        formula = _parse_text(formula, place)
    elif not isinstance(formula, Mapping):
        raise input_error("species.formula_form", place=place, formula=formula)
    counts: dict[str, float] = {}
    for written, count in formula.items():
        symbol = element(written, place)
        if not isinstance(count, (float, Real)) or not math.isfinite(count) or (count < 0 and symbol != ELECTRON):
            raise input_error("species.bad_count", place=place, count=count, symbol=symbol)
        if count:
            counts[symbol] = counts.get(symbol, 0.0) + float(count)
    if not counts or molar_mass(counts) <= 0:
        raise input_error("species.no_atoms", place=place)
    return counts


def _parse_text(text: str, place: str) -> dict[str, float]:
    groups: list[dict[str, float]] = [{}]
    position, text = 0, text.strip()
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None or (token[1] == ")" and len(groups) == 1):
            raise input_error("species.unreadable_formula", place=place, text=text, rest=text[position:])
        position = token.end()
        if token[1] is None:
            groups.append({})
            continue
        if token[1] != ")" and token[1] not in WEIGHTS:
            raise input_error("species.element_case", place=place, symbol=token[1], text=text)
        for symbol, count in (groups.pop() if token[1] == ")" else {token[1]: 1.0}).items():
            groups[-1][symbol] = groups[-1].get(symbol, 0.0) + count * float(token[2] or 1)
    if len(groups) > 1:
        raise input_error("species.open_bracket", place=place, text=text)
    return groups[0]


def format_formula(formula: Mapping[str, float]) -> str:
    atoms = "".join(f"{s}{n:g}" if n != 1 else s for s, n in formula.items() if s != ELECTRON)
    electrons = round(formula.get(ELECTRON, 0))
    sign, charges = "-" if electrons > 0 else "+", abs(electrons)
    return (atoms or "e") + (sign * charges if charges <= 4 else f"({charges:g}{sign})")


def net_valence(formula: Mapping[str, float]) -> float:
    """Positive for a fuel, and negative for an oxidizer."""
    return sum(VALENCES[symbol] * count for symbol, count in formula.items())


# eV, to remove an atom's second electron: NIST's Atomic Spectra Database, as mendeleev 1.4 has it.
_SECOND_IONIZATION = """
Ag 21.48  Al 18.83  Ar 27.63  B 25.15   Ba 10.00  Be 18.21  Br 21.59  C 24.38   Ca 11.87  Cd 16.91  Cl 23.81  Co 17.08
Cr 16.49  Cs 23.16  Cu 20.29  F 34.97   Fe 16.20  Ga 20.52  Ge 15.93  He 54.42  Hg 18.76  I 19.13   In 18.87  K 31.62
Kr 24.36  Li 75.64  Mg 15.04  Mn 15.64  Mo 16.16  N 29.60   Na 47.29  Nb 14.32  Ne 40.96  Ni 18.17  O 35.12   P 19.77
Pb 15.03  Rb 27.29  Rn 18.99  S 23.34   Sc 12.80  Si 16.35  Sn 14.63  Sr 11.03  Ta 16.20  Ti 13.58  V 14.63   W 16.37
Xe 20.98  Zn 17.96  Zr 13.13
""".split()  # noqa: SIM905
SECOND_IONIZATION = dict(zip(_SECOND_IONIZATION[::2], map(float, _SECOND_IONIZATION[1::2]), strict=True))
