"""Solves a case through pycea's public functions. `values` are its inputs in SI, as its grid gives them."""

from operator import attrgetter
from typing import Any

import pycea

from .._base.arguments import Operand
from .._quantities.public_call import refusing_points
from .._reactants.blend import blend
from .._reactants.cache import cached
from .._reactants.mixture import Mixture
from .._reactants.reactant import Reactant
from .._thermo.database import Database
from .case import Case, reactant_key


def reactant_of(case: Case, index: int, values: dict[str, Operand], database: Database | None = None) -> Reactant:
    ingredient = case.reactants[index]
    enthalpy, T = (values.get(reactant_key(index, part)) for part in ("enthalpy", "T"))
    return cached(_reactant, database, index, ingredient.name.strip(), ingredient.formula, enthalpy, T)


def _reactant(index: int, name: str, formula: Any, enthalpy: Any, T: Any, database: Database | None) -> Reactant:
    """Cached, so that `blend` knows it again. `index` keeps two equal lines apart, as the keys of their amounts."""
    return Reactant(name, formula, enthalpy, T, database=database)


def mixture_of(case: Case, values: dict[str, Operand], database: Database | None = None) -> Mixture:
    groups: dict[str, dict[Reactant, Operand]] = {"fuel": {}, "oxidizer": {}}
    for i, ingredient in enumerate(case.reactants):
        reactant = reactant_of(case, i, values, database)
        groups[ingredient.role if case.ratio else "fuel"][reactant] = values[reactant_key(i, "amount")]
    fuel, oxidizer, ratio = groups["fuel"], groups["oxidizer"], values.get(case.ratio, 0.0)
    if oxidizer:
        return blend(fuel, oxidizer, T=values.get("T0"), by=case.by, **{case.ratio: ratio})
    # With no oxidizer a ratio changes nothing, but a deck still has a point for each value.
    return Mixture({reactant: amount + 0 * ratio for reactant, amount in fuel.items()}, values.get("T0"), by=case.by)


def arguments_of(case: Case, values: dict[str, Operand]) -> dict[str, Any]:
    """Those of the values that the solver itself takes."""
    taken = {*case.reactant_inputs(), case.ratio, "T0", "altitude"}
    return {key: value for key, value in values.items() if key not in taken}


def solve(case: Case, mixture: Mixture, values: dict[str, Operand], **keywords: Any) -> Any:
    solver = attrgetter(case.type.solver)(pycea)
    with refusing_points():
        return solver(mixture, **arguments_of(case, values), **case.keywords(), **keywords)
