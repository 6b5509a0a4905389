"""Mixtures that go by a name."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from .._base.errors import input_error
from .._thermo.database import Database
from .._thermo.elements import parse_formula
from .._thermo.species import T_STANDARD, Fit, Species
from ..units import R

GASES = {
    "air": {"N2": 78.084, "O2": 20.9476, "Ar": 0.9365, "CO2": 0.0319},  # NASA's Air
    "ideal air": {"N2": 79.0, "O2": 21.0},
}
SURROGATE = "RP-1 surrogate"
NAMES = {name.casefold(): name for name in (*GASES, SURROGATE)}


def is_named_mixture(name: str) -> bool:
    return name.casefold() in NAMES


def named_composition(name: object, database: Database) -> Mapping[Any, float]:
    """Moles by species."""
    if not isinstance(name, str) or not is_named_mixture(name):
        raise input_error("reactants.unknown_mixture", known=list(map(repr, NAMES.values())), name=name)
    name = NAMES[name.casefold()]
    if name == SURROGATE:
        return _rp1_surrogate()
    if missing := [gas for gas in GASES[name] if gas not in database]:
        raise input_error("reactants.mixture_lacks_species", name=name, missing=missing, source=database.source)
    return GASES[name]


@cache
def _rp1_surrogate() -> dict[Species, float]:
    """Fuster's two-species surrogate (section 7.1 of the thesis), with H/C = 2.045.

    thermo.inp has neither species, so cp and s are summed from molecules that have the same groups (Benson's
    rule), and the heats of formation are the published ones.
    """
    chain = {"C8H18,n-octane": 3, "C7H16,n-heptane": -2}
    rings = {"C5H10,cyclo-": 2, "C4H10,isobutane": 2, "C3H8": -2, "C2H6": -1}
    return {
        _from_groups("C10H22,n-decane", -249.5e3, chain, symmetry=1.0): 0.6125,
        _from_groups("C10H18,bicyclopentyl", -127.8e3, rings, symmetry=10**2 * 81**2 / 18**3 / 2): 0.3875,
    }


def _from_groups(name: str, enthalpy: float, recipe: dict[str, int], symmetry: float) -> Species:
    """`symmetry` is the product of the parts' symmetry numbers over the molecule's own."""
    parts = [Database.default()[part] for part in recipe]
    weights = np.array(list(recipe.values()))
    sums = np.tensordot(weights, [[fit.coefficients for fit in part.fits] for part in parts], 1)
    sums[:, 7] += (enthalpy - weights @ [part.h(T_STANDARD) for part in parts]) / R
    sums[:, 8] += np.log(symmetry)
    fits = tuple(Fit(fit.T_low, fit.T_high, tuple(row)) for fit, row in zip(parts[0].fits, sums, strict=True))
    formula = parse_formula(name.split(",")[0])
    return Species(name, formula, "gas", fits, "Group additivity on NASA's fits", is_product=False)
