"""Brings reactants to the temperatures that a call gives."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Operand, kelvins, shape_of
from .._base.errors import input_error, warn
from .._quantities.registry import Amount
from .._thermo.everyday import key as spelling
from .amounts import distinct
from .reactant import Reactant

Temperatures: TypeAlias = "ArrayLike | Mapping[Any, ArrayLike] | None"


def at_temperatures(reactants: list[Reactant], T: Temperatures, inputs: dict[str, Operand]) -> list[Reactant]:
    """The reactants brought to `T`. Temperatures that are arrays are noted in `inputs`."""
    if isinstance(T, Mapping):
        given, reactants = reactants, list(reactants)
        for key, value in T.items():
            name = str(getattr(key, "name", key))
            found = _called(name, given)
            value = kelvins(f"T of {name}", value)
            for at in found:
                reactants[at] = reactants[at]._at(value)
            if shape_of(value):
                inputs[f"T0[{name}]"] = value
    elif T is not None:
        value = kelvins("T", T)
        # With nothing else to apply to, T can only be meant for those that have one already.
        overrides = all(one._states_T for one in reactants)
        reactants = [one._at(value) if overrides or not one._states_T else one for one in reactants]
        if shape_of(value):
            inputs["T0"] = value
    if inputs or any([one._inputs for one in reactants]):  # noqa: C419 (a list is quicker)
        _note_arrays(reactants, inputs)
    for one in reactants:
        species = one.species
        if species and species.fits and (stray := species._stray(one.T)) is not None and not one._follows_T:
            warn(species._extrapolated_to(stray))
            break
    return reactants


def labels_by_T(reactants: Sequence[Reactant]) -> list[str]:
    """A name for each reactant, which only those at one temperature share."""
    seen: dict[str, list[Operand]] = {}
    labels = []
    for one in reactants:
        known = seen.setdefault(one.name, [])
        at = next((at for at, T in enumerate(known) if np.array_equal(T, one.T)), len(known))
        known[at : at + 1] = [one.T]
        labels.append(f"{one.name} #{at + 1}" if at else one.name)
    return labels


def _called(name: str, reactants: list[Reactant]) -> list[int]:
    """Which reactants a key of `T` means: by its name, its label, or any name for the same thing."""
    found = [at for at, one in enumerate(reactants) if name in (one.name, one._everyday)]
    found = found or [at for at, label in enumerate(labels_by_T(reactants)) if label == name]
    spelt = spelling(name)
    found = found or [at for at, one in enumerate(reactants) if spelt in (spelling(one.name), spelling(one._everyday))]
    if not found:
        from .library import find

        meant = find(name)
        found = [at for at, one in enumerate(reactants) if meant and one.name == meant.species.name]
    if not found or not spelt:
        known = dict.fromkeys(one._everyday or one.name for one in reactants)
        raise input_error("reactants.T_of_unknown", "T", name=name, known=known)
    return found


def _note_arrays(reactants: list[Reactant], inputs: dict[str, Operand]) -> None:
    """Make `inputs` hold the arrays that the reactants came with, and no temperatures that were replaced."""
    for name in [name for name in inputs if name.startswith("T0") and not isinstance(name, Amount)]:
        if not any(np.array_equal(one.T, inputs[name]) for one in reactants):
            del inputs[name]
    for one, label in zip(reactants, distinct(one._everyday or one.name for one in reactants), strict=True):
        if any(name.endswith(f"[{one.name}]") and not name.startswith(("T0[", "enthalpy[", "rho[")) for name in inputs):
            continue  # a feed stream, whose state follows from the arguments that it has recorded
        for name, values in one._inputs.items():
            stem = name.partition("[")[0]
            if not any(known.startswith(stem) and np.array_equal(inputs[known], values) for known in inputs):
                inputs[f"{stem}[{label}]" if name in inputs else name] = values
