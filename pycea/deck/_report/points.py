"""Solved states as flat lists of the quantities that a report prints."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..._base.arguments import Array
from ..._base.messages import Message
from ..._equilibrium.products import ProductSet
from ..._equilibrium.state import State
from ..._thermo.species import Species
from .rows import FACTORS

if TYPE_CHECKING:
    from ..._thermo.transport_data import TransportData

COLUMNS = 8  # on a page
MIN_GAS = math.exp(-87)  # kmol/kg; CEA2 counts less as none
TRANSPORT_SPECIES = 40  # CEA2 counts no more, which shows in the fourth digit of a report
_STATE = (
    "P", "T", "rho", "h", "u", "g", "s", "M", "MW", "dlnV_dlnP", "dlnV_dlnT", "cp", "gamma_s", "sound_speed",
    "condensed_fraction",
)  # fmt: skip
_TRANSPORT = {
    "viscosity": "viscosity", "conductivity": "conductivity", "prandtl": "prandtl", "gas_cp": "cp",
    "conductivity_frozen": "conductivity_frozen", "prandtl_frozen": "prandtl_frozen", "gas_cp_frozen": "cp_frozen",
}  # fmt: skip


class Columns(NamedTuple):
    """The points of one page."""

    values: dict[str, list[float]]  # in SI
    printed: dict[str, list[float]]  # in the report's units
    fractions: Array  # a row for each point
    species: tuple[Species, ...]
    labels: tuple[str, ...]  # of the species


class Points(NamedTuple):
    keys: tuple[str, ...]
    table: Array  # a row for each key
    factors: Array  # from SI to the report's unit, for each row
    fractions: Array
    species: tuple[Species, ...]
    labels: tuple[str, ...]
    failures: list[Message | None]  # None for a point that is solved

    def row(self, key: str) -> Array:
        return self.table[self.keys.index(key)]

    def take(self, indices: Sequence[int]) -> Columns:
        places = np.array(indices, np.intp)
        table = self.table.take(places, axis=1)
        values = dict(zip(self.keys, table.tolist(), strict=True))
        printed = dict(zip(self.keys, (table * self.factors).tolist(), strict=True))
        return Columns(values, printed, self.fractions.take(places, axis=0), self.species, self.labels)


def printed_name(species: Species) -> str:
    """A star marks a gas that is fitted to 20000 K."""
    is_starred = species.phase == "gas" and species.fits and species.fits[-1].T_high >= 20000
    return (f"*{species.name}" if is_starred else species.name)[:15]


@lru_cache(32)
def _labels(products: ProductSet) -> tuple[str, ...]:
    species, _ = products.by_record(np.zeros(len(products.species)))
    return tuple(f" {printed_name(record):15}" for record in species)


@lru_cache(64)
def _factors(keys: tuple[str, ...], calories: bool) -> Array:
    return np.array([[FACTORS[key][calories] if key in FACTORS else 1.0] for key in keys])


def transport_values(state: State, data: "TransportData") -> dict[str, Any]:
    from ..._equilibrium.transport import transport_of

    most = max(TRANSPORT_SPECIES, 2 * len(state._products.elements))
    properties = transport_of(state, data, most, None, as_cea=True)
    return {key: getattr(properties, name) for key, name in _TRANSPORT.items()}


def points_of(state: State, more: Mapping[str, Any], by_mass: bool, calories: bool) -> Points:
    """`more` holds other quantities that broadcast to the state's shape."""
    values = {key: getattr(state, key) for key in _STATE} | dict(more)
    if state._products.equation is not None:
        values["Z"] = state.Z
    table = np.empty((len(values), *state.shape))
    for i, value in enumerate(values.values()):
        table[i] = value
    table = table.reshape(len(values), -1)
    # Two phases of one substance make these infinite, which CEA2 prints as zero.
    cp = _STATE.index("cp")
    np.copyto(table[cp - 1 : cp + 1], 0.0, where=np.isinf(table[cp]))

    products = state._products
    moles = state._moles.reshape(table.shape[1], -1)
    fractions = moles * (products.molar_masses if by_mass else table[_STATE.index("MW"), :, None])
    np.copyto(fractions[:, : products.gas_count], 0.0, where=moles[:, : products.gas_count] < MIN_GAS)
    reasons = state._failures()
    failures = [None] * table.shape[1] if reasons is None else reasons.ravel().tolist()
    keys, (species, fractions) = tuple(values), products.by_record(fractions)
    return Points(keys, table, _factors(keys, calories), fractions, species, _labels(products), failures)


def joined(parts: Sequence[Points]) -> Points:
    """Points of the same quantities and species, end to end."""
    return parts[0]._replace(
        table=np.concatenate([part.table for part in parts], axis=1),
        fractions=np.concatenate([part.fractions for part in parts]),
        failures=[failure for part in parts for failure in part.failures],
    )


def paged(indices: Sequence[int], per_page: int = COLUMNS) -> list[list[int]]:
    return [list(indices[i : i + per_page]) for i in range(0, len(indices), per_page)]
