"""The critical constants of common gases, from data/critical.csv."""

import csv
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from ..units import bar
from .bundled import bundled_path
from .elements import INERT_SYMBOLS, parse_formula
from .species import Species

Atoms = frozenset[tuple[str, float]]


class Critical(NamedTuple):
    name: str  # NASA's
    Tc: float  # K
    Pc: float  # Pa
    acentric: float
    Vc: float  # m³/mol
    dipole: float  # debye
    hydroxyls: int  # of an alcohol


def critical(gas: Species) -> Critical | None:
    """By formula, so that any database's spelling serves. Of several isomers, that of this name, or else the first."""
    isomers = _table().get(_atoms(gas.formula))
    if not isomers or not gas.is_gas:
        return None
    name = gas.name.removesuffix("(inert)").casefold()
    return next((isomer for isomer in isomers if isomer.name.casefold() == name), isomers[0])


def _atoms(formula: Mapping[str, float]) -> Atoms:
    """Rounded, as the columns of a file round air's."""
    return frozenset((INERT_SYMBOLS.get(symbol, symbol), round(count, 3)) for symbol, count in formula.items())


@cache
def _table() -> dict[Atoms, list[Critical]]:
    with open(bundled_path("critical.csv"), encoding="utf-8") as stream:
        _, *rows = csv.reader(line for line in stream if not line.startswith("#"))
    table: dict[Atoms, list[Critical]] = {}
    for name, formula, *numbers, _ in rows:
        Tc, Pc, acentric, Vc, dipole, hydroxyls = map(float, numbers)
        constants = Critical(name, Tc, Pc * bar, acentric, Vc * 1e-6, dipole, int(hydroxyls))
        table.setdefault(_atoms(parse_formula(formula)), []).append(constants)
    return table
