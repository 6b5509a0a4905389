"""What is worked out from a state when it is read: its gas alone, its potentials and its activities."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.arguments import Array, Numbers, Operand, as_output
from .._base.errors import input_error
from .._ext.core import Flag, GasModel, Status, residual_potentials
from .._thermo.database import Database
from .._thermo.elements import ELECTRON
from .._thermo.faults import exists_below
from .._thermo.species import Species
from .._thermo.vapours import boiling_point_of_water
from ..units import R, bar
from .constraints import PROBLEMS, solve_states
from .options import ChemicalSystem
from .products import ProductSet

if TYPE_CHECKING:
    from .state import State

WATER = {"H": 2, "O": 1}
RAREST = 1e-280  # kmol/kg; the logarithm of a smaller amount has lost digits


def all_moles(state: State) -> Array:
    if state._kept is not None:
        raise input_error("reactants.state_kept")
    return state._moles


def water_columns(products: ProductSet) -> list[int]:
    return [i for i, gas in enumerate(products.species[: products.gas_count]) if gas.formula == WATER]


def lacking(state: State) -> list[str]:
    """The views that an export leaves out, for want of water or of the species that were not kept."""
    waters = [state._products.names[i] for i in water_columns(state._products)]
    names = [] if waters and all(name in state.X for name in waters) else ["dew_point"]
    return [*names, "sound_speed_frozen"] if state._kept is not None and state._products.equation else names


def gas_alone(state: State, dry: bool) -> tuple[Any, Array]:
    """The records and the amounts. They keep the state's own list of species."""
    products, moles = state._products, np.array(all_moles(state))
    if not (dry or np.any(state.condensed_fraction > 0)):
        return state._records, state._moles
    moles[..., products.gas_count :] = 0.0
    moles[..., water_columns(products) if dry else []] = 0.0
    mass = (moles @ products.molar_masses)[..., None]
    moles /= np.where(mass > 0, mass, np.nan)
    frozen = np.asarray(state.frozen) | dry
    records = _at_own_state(state, ChemicalSystem(products, GasModel.FIXED_COMPOSITION, None), moles, frozen)
    if not frozen.all():
        gases = _gases_of(products)
        system = ChemicalSystem(gases, GasModel.EQUILIBRIUM, gases.element_matrix, np.empty(0, np.int32))
        records = np.where(frozen, records, _at_own_state(state, system, moles[..., : products.gas_count], ~frozen))
    records["status"] = np.where(mass[..., 0] == 0, Status.NO_GAS, records["status"])
    records = np.where(state.converged, records, state._records)
    return records, np.where((records["status"] == Status.SOLVED)[..., None], moles, np.nan)


def _gases_of(products: ProductSet) -> ProductSet:
    if "gases" not in products.cache:
        gases = products.species[: products.gas_count]
        products.cache["gases"] = ProductSet(
            gases, products.elements, products.inert_elements, equation=products.equation
        )
    return products.cache["gases"]


def _at_own_state(state: State, system: ChemicalSystem, moles: Array, among: Any = True) -> Any:
    T = as_output(np.where(among, state.T, np.nan))
    return solve_states(system, np.ascontiguousarray(moles), state.shape, PROBLEMS["TP"], T, state.P)[0]


def frozen_sound_speed(state: State) -> Operand:
    records = state._records
    if state._products.equation is None:
        with np.errstate(invalid="ignore"):  # with no gas
            gamma = records["cp_frozen"] / (records["cp_frozen"] - 1e3 * R * records["gas_moles"])
    else:
        system = ChemicalSystem(state._products, GasModel.FIXED_COMPOSITION, None, np.empty(0, np.int32))
        gamma = _at_own_state(state, system, all_moles(state))["gamma_s"]
    gamma = np.where(state.frozen | (records["gas_moles"] == 0), records["gamma_s"], gamma)
    return as_output(np.sqrt(gamma * state._pressure_volume))


def dew_point(state: State) -> Operand:
    names = [state._products.names[i] for i in water_columns(state._products)]
    water = sum(state.X[name] for name in names) * state._records["total_moles"]
    with np.errstate(invalid="ignore"):  # with no gas
        return boiling_point_of_water(state.P * water / state._records["gas_moles"])


def potentials(state: State) -> Array:
    """For each row of the products' elements; minus infinity if it is absent.

    Each species that is present has mu/RT = sum of a λ (RP-1311 eq. 2.10), so a least-squares fit is exact.
    """
    products, records = state._products, np.ascontiguousarray(state._records).reshape(-1)
    moles, gases = all_moles(state).reshape(len(records), len(products.names)), products.gas_count
    present = (moles > RAREST) & (records["flags"] & Flag.FROZEN == 0)[:, None]
    T, mu = np.ascontiguousarray(records["T"]), np.zeros(moles.shape)
    for i in np.flatnonzero(present.any(axis=0)).tolist():
        mu[:, i] = _gibbs(products.species[i], T)
    with np.errstate(divide="ignore", invalid="ignore"):
        mu[:, :gases] += np.log(moles[:, :gases] * (1e3 * R * T / (records["v"] * bar))[:, None])
    if products.cubic is not None:
        residual = np.empty((len(records), gases))
        residual_potentials(products.cubic, np.ascontiguousarray(moles[:, :gases]), records, residual)
        mu[:, :gases] += residual
    # Where a phase's data end, the state is pinned, and the phase is not in equilibrium.
    pinned = np.flatnonzero(records["flags"] & Flag.AT_END_OF_DATA)
    present[pinned, records["species"][pinned]] = False
    atoms, count = products.element_matrix, len(products.elements)
    normal = (present @ (atoms[:, :, None] * atoms[:, None, :]).reshape(-1, count**2)).reshape(-1, count, count)
    inverse = np.linalg.pinv(normal, 1e-11, hermitian=True)
    found = (inverse @ (np.where(present, mu, 0.0) @ atoms)[..., None])[..., 0]
    is_fixed = abs(np.einsum("pij,pji->pi", inverse, normal) - 1) < 1e-6  # not so for the elements of pure liquid water
    is_absent = (moles @ abs(atoms) <= RAREST) & present.any(axis=1, keepdims=True)
    return np.where(is_absent, -np.inf, np.where(is_fixed, found, np.nan)).reshape(*state.shape, count)


def _gibbs(species: Species, T: Operand) -> Operand:
    _, h, s = species._reduced(T)
    return h - s


class Activities(Mapping[str, Numbers]):
    """exp(sum of a λ - g°/RT), by name. It lists the state's own species, and takes any of the database."""

    def __init__(self, state: State) -> None:
        self._state, self._database = state, state._products.database or Database.default()

    def __getitem__(self, name: str) -> Numbers:
        state, products = self._state, self._state._products
        is_own = name in products.index and (name in products.inert_elements or name not in self._database)
        species = products.species[products.index[name]] if is_own else self._database[name]
        rows, T = dict(zip(products.elements, np.moveaxis(state._potentials, -1, 0), strict=True)), state.T
        unknown = np.where(np.isnan(state._potentials).all(-1), np.nan, 0.0)
        terms = [
            count * rows[symbol] if symbol in rows else unknown + (np.nan if symbol == ELECTRON else -np.inf)
            for symbol, count in products.formula_of(species).items()
        ]
        low, high = species.T_range
        has_data = bool(species.fits) and (species.is_gas or ((low <= T) | exists_below(species)) & (T <= high))
        with np.errstate(over="ignore", invalid="ignore"):
            absent = sum(terms) == -np.inf
            activity = np.exp(sum(terms) - _gibbs(species, T)) if species.fits else np.nan
        is_present = state.X[species.name] > 0 if species.name in products.index and not species.is_gas else False
        activity = np.where(absent, 0.0, np.where(has_data, activity, np.nan))
        return as_output(np.where(is_present & np.isnan(activity) & np.logical_not(state.frozen), 1.0, activity))

    def __contains__(self, name: object) -> bool:
        return name in self._state._products.index or name in self._database

    def __iter__(self) -> Iterator[str]:
        return iter(self._state._products.index)

    def __len__(self) -> int:
        return len(self._state._products.index)

    def __repr__(self) -> str:
        products = self._state._products
        return f"<Activities: { ({name: self[name] for name in products.names[products.gas_count :]}) }, and any other>"
