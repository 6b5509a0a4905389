"""A state as the input of the next call: its elements, which share its enthalpy by mass."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._base.arguments import Array, Operand
from .._base.errors import input_error
from .._quantities.registry import Amount
from .._reactants.mixture import Mixture, fields_of
from .._reactants.reactant import Reactant, own_fields
from .._thermo.elements import ELECTRON, PERFECT
from .products import ProductSet

if TYPE_CHECKING:
    from .state import State

NEUTRAL = 1e-12  # of all the moles; a smaller net charge is rounding
_OF_THE_STATE = ("T", "P", "rho", "h", "u", "s")


class Components(NamedTuple):
    """What the states of one set of products are passed on as."""

    fields: list[dict[str, Any]]  # of each one's reactant
    matrix: Array  # how much of each there is in each species
    key: tuple[Any, ...]


def as_mixture(state: State, apart: tuple[str, ...] = ()) -> Mixture:
    """The species that are named `apart` stay whole, so that they can be inert."""
    if state._kept is not None:
        raise input_error("reactants.state_kept")
    products, shape = state._products, state.shape
    charges = products.atoms.get(ELECTRON)
    is_charged = charges is not None and np.any(abs(state._moles @ charges) > NEUTRAL * state._total_moles)
    components = products.cache.get((apart, is_charged)) or _components(products, apart, bool(is_charged))
    T, h = state.T, state.h
    reactants = [
        Reactant._from_attributes(fields | {"T": T, "enthalpy": 1e-3 * fields["molar_mass"] * h, "_state": state})
        for fields in components.fields
    ]
    attributes = {
        "reactants": tuple(reactants), "shape": shape, "_moles": state._moles @ components.matrix,
        "_inputs": inputs_passed_on(state._inputs), "_key": components.key, "_states": (state,), "_own_state": state,
        "_splits_air": True, "_common_T": T, "_database": products.own_database,
    }  # fmt: skip
    return Mixture._from_attributes(attributes)


def inputs_passed_on(inputs: dict[str, Operand]) -> dict[str, Operand]:
    """The T that a state was solved at is the T0 of the next."""
    passed = {}
    for name, values in inputs.items():
        if name in _OF_THE_STATE and not isinstance(name, Amount):
            name += "0"
        elif name.endswith("0") and name[:-1] in _OF_THE_STATE and name[:-1] in inputs:
            name += "[earlier]"
        passed[name] = values
    return passed


def _components(products: ProductSet, apart: tuple[str, ...], is_charged: bool) -> Components:
    names = [species.name.removesuffix("(inert)") for species in products.species]
    whole = [name in apart or PERFECT in species.formula for name, species in zip(names, products.species, strict=True)]
    columns, fields = [], []
    for symbol, counts in products.atoms.items():
        if (symbol != ELECTRON or is_charged) and np.any(column := np.where(whole, 0.0, counts)):
            columns.append(column)
            fields.append(own_fields(symbol, {symbol: 1.0}, 0.0, 0.0))
    for name, species in {names[i]: products.species[i] for i in np.flatnonzero(whole)}.items():
        columns.append(np.array(names) == name)
        record = products.database[name] if products.database and name in products.database else species
        fields.append(own_fields(name, dict(species.formula), 0.0, 0.0) | {"species": record})
    fields = [own | {"gas": True, "_database": products.own_database} for own in fields]
    key = fields_of([Reactant._make(**own | {"_state": True}) for own in fields], np.ones(len(fields)), {})["_key"]
    return products.cache.setdefault((apart, is_charged), Components(fields, np.array(columns, float).T.copy(), key))
