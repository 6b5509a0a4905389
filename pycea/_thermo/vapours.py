"""The liquid or solid that a gas of a database condenses to, and its vapour pressure."""

import math
import re
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from .._base.arguments import Array, Operand, as_output
from ..units import R, bar
from .database import Database
from .species import Species

TROUTON = 10.6  # the entropy of boiling of most liquids, over R
COLDEST_WATER, HOTTEST_WATER = 100.0, 600.0  # K. Below its data, the liquid keeps the cp of its freezing point
MAX_KEPT = 128  # answers, each of which keeps its database alive
_PHASE = re.compile(r"\([^()]*\)$")


class Condensate(NamedTuple):
    species: Species
    pressure: float  # of its vapour, Pa
    heat: float  # of evaporation, J/mol


@lru_cache(MAX_KEPT)
def condensed_forms(name: str, database: Database) -> tuple[Species, ...]:
    """Isomers share a formula, so the names must agree too. A name such as `Jet-A(g)` asks for the vapour."""
    gas = database.get(name)
    if gas is None or not gas.is_gas or _PHASE.search(name):
        return ()
    stem, _, isomer = name.casefold().partition(",")
    elements, found = frozenset(gas.formula), []
    for other in [other for other, entry in database._entries.items() if entry.elements == elements]:
        head, _, tail = other.casefold().partition(",") if other[-1] != ")" else (other.casefold(), "", "")
        if head != stem and _PHASE.sub("", head) == stem and (isomer.startswith(tail) or tail.startswith(isomer)):
            found.append(database[other])
    return tuple(species for species in found if not species.is_gas and species.formula == gas.formula)


@lru_cache(MAX_KEPT)
def condensate(name: str, T: float, database: Database) -> Condensate | None:
    """The form of this gas whose data lie nearest to `T`."""
    forms = condensed_forms(name, database)
    if not forms:
        return None
    gas, form = database[name], min(forms, key=lambda species: max(species.T_range[0] - T, T - species.T_range[1]))
    near = min(max(T, form.T_range[0]), form.T_range[1]) if gas.fits else gas.listed_T
    heat = gas._enthalpy(near) - form._enthalpy(near)
    entropy = gas._reduced(near)[2] - form._reduced(near)[2] if form.fits and gas.fits else TROUTON
    return Condensate(form, bar * math.exp(max(entropy - heat / (R * T), -600.0)), heat)


def water_vapour_pressure(T: Operand) -> Operand:
    """That of the vapour over the liquid, in Pa, by NASA's fits. So a solver's water condenses at this pressure."""
    (_, h, s), (_, h_liquid, s_liquid) = (Database.default()[name]._reduced(T) for name in ("H2O", "H2O(L)"))
    return as_output(bar * np.exp(h_liquid - s_liquid - h + s))


def boiling_point_of_water(P: Operand) -> Operand:
    """NaN outside the temperatures above."""
    with np.errstate(divide="ignore"):
        return as_output(1 / np.interp(np.log(P), *_boiling_curve(), left=np.nan, right=np.nan))


@cache
def _boiling_curve() -> tuple[Array, Array]:
    """ln P is nearly straight in 1 / T."""
    T = np.linspace(COLDEST_WATER, HOTTEST_WATER, 2001)
    return np.log(water_vapour_pressure(T)), 1 / T
