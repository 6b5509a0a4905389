"""The forms of the elements that heats of formation start from, and those that complete combustion ends in."""

from collections.abc import Mapping

import numpy as np

from .._base.arguments import Operand
from .._base.errors import input_error
from .database import Database
from .elements import INERT_SYMBOLS, VALENCES
from .species import T_STANDARD, Species

DATUM_TOLERANCE = 50.0  # J/mol; a fit misses the zero of a reference form by less
ACIDS = {"F": "HF", "Cl": "HCL"}
GASEOUS_OXIDES = {"C", "D", "S"}  # the other elements' are solids at room temperature


def standard_form(symbol: str, database: Database) -> Species:
    forms = [species for species in database.search(elements=symbol).values() if species.is_product]
    at_datum = [form for form in forms if form._outside_range(T_STANDARD) is None]
    standard = min(at_datum, key=lambda species: abs(species._enthalpy(T_STANDARD)), default=None)
    if standard is None or abs(standard._enthalpy(T_STANDARD)) > DATUM_TOLERANCE:
        raise input_error("chemistry.no_reference_form", source=database.source, symbol=symbol)
    return standard


def burnt_enthalpies(atoms: Mapping[str, Operand]) -> tuple[Operand, Operand]:
    """In J, of what these moles of atoms burn to in oxygen at 298.15 K: with the water as vapour, and as liquid."""
    nasas, hydrogen, total = Database.default(), atoms.get("H", 0.0), 0.0
    for symbol, amount in atoms.items():
        if symbol not in ("H", "O"):
            product = nasas[ACIDS[symbol]] if symbol in ACIDS else _burnt(symbol)
            total = total + amount / product.formula[symbol] * product._enthalpy(T_STANDARD)
            hydrogen = hydrogen - amount * (symbol in ACIDS)
    if np.any(hydrogen < -1e-12):
        raise input_error("chemistry.halogens", "fuel")
    lower, higher = (total + hydrogen / 2 * nasas[name]._enthalpy(T_STANDARD) for name in ("H2O", "H2O(L)"))
    return lower, higher


def _burnt(symbol: str) -> Species:
    if symbol in INERT_SYMBOLS:
        raise input_error("chemistry.inert_fuel", "fuel")
    if VALENCES[symbol] <= 0:
        return standard_form(symbol, Database.default())
    oxides = [
        species
        for species in Database.default().search(elements=[symbol, "O"], containing=[symbol, "O"]).values()
        if 2 * species.formula["O"] == VALENCES[symbol] * species.formula[symbol]
        and species._outside_range(T_STANDARD) is None
    ]
    oxides = [species for species in oxides if not species.is_gas or symbol in GASEOUS_OXIDES]
    if not oxides:
        raise input_error("chemistry.no_oxide", "fuel", symbol=symbol)
    return min(oxides, key=lambda species: species._enthalpy(T_STANDARD) / species.formula[symbol])
