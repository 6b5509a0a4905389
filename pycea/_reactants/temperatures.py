"""Brings reactants to the temperatures that a call gives."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from numpy.typing import ArrayLike

from .._base.arguments import Operand, reactant_temperature, same_values, shape_of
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
            value = reactant_temperature(f"T of {name}", value)
            for i in found:
                reactants[i] = reactants[i]._at(value)
            if shape_of(value):
                inputs[f"T0[{name}]"] = value
    elif T is not None:
        value = reactant_temperature("T", T)
        # With nothing else to apply to, T can only be meant for those that have one already.
        overrides = all(reactant._states_T for reactant in reactants)
        reactants = [reactant._at(value) if overrides or not reactant._states_T else reactant for reactant in reactants]
        if shape_of(value):
            inputs["T0"] = value
    if inputs or any([reactant._inputs for reactant in reactants]):  # noqa: C419 (a list is quicker)
        _note_arrays(reactants, inputs)
    for reactant in reactants:
        species = reactant.species
        T_outside = species._outside_range(reactant.T) if species and species.fits else None
        if species and T_outside is not None and not reactant._follows_T:
            warn(species._extrapolated_to(T_outside))
            break
    return reactants


def labels_by_T(reactants: Sequence[Reactant]) -> list[str]:
    """A name for each reactant, which only those at one temperature share."""
    seen: dict[str, list[Operand]] = {}
    labels = []
    for reactant in reactants:
        known = seen.setdefault(reactant.name, [])
        i = next((i for i, T in enumerate(known) if same_values(T, reactant.T)), len(known))
        known[i : i + 1] = [reactant.T]
        labels.append(f"{reactant.name} #{i + 1}" if i else reactant.name)
    return labels


def _called(name: str, reactants: list[Reactant]) -> list[int]:
    """Which reactants a key of `T` means: by its name, its label, or any name for the same thing."""
    found = [i for i, reactant in enumerate(reactants) if name in (reactant.name, reactant._everyday)]
    found = found or [i for i, label in enumerate(labels_by_T(reactants)) if label == name]
    spelt = spelling(name)
    found = found or [
        i for i, reactant in enumerate(reactants) if spelt in (spelling(reactant.name), spelling(reactant._everyday))
    ]
    if not found:
        from .library import find

        meant = find(name)
        found = [i for i, reactant in enumerate(reactants) if meant and reactant.name == meant.species.name]
    if not found or not spelt:
        known = dict.fromkeys(reactant._everyday or reactant.name for reactant in reactants)
        raise input_error("reactants.T_of_unknown", "T", name=name, known=known)
    return found


def _note_arrays(reactants: list[Reactant], inputs: dict[str, Operand]) -> None:
    """Make `inputs` hold the arrays that the reactants came with, and no temperatures that were replaced."""
    for name in [name for name in inputs if name.startswith("T0") and not isinstance(name, Amount)]:
        if not any(reactant._state or same_values(reactant.T, inputs[name]) for reactant in reactants):
            del inputs[name]
    labels = distinct(reactant._everyday or reactant.name for reactant in reactants)
    for reactant, label in zip(reactants, labels, strict=True):
        if reactant._formula == {reactant.name: 1} and reactant.species is None and inputs:
            continue  # an element of a fuel, whose enthalpy follows from its analysis
        own = (name for name in inputs if name.endswith(f"[{reactant.name}]"))
        if any(not name.startswith(("T0[", "enthalpy[", "rho[")) for name in own):
            continue  # a feed stream, whose state follows from the arguments that it has recorded
        for name, values in reactant._inputs.items():
            stem = name.partition("[")[0]
            if not any(known.startswith(stem) and same_values(inputs[known], values) for known in inputs):
                inputs[f"{stem}[{label}]" if name in inputs else name] = values
