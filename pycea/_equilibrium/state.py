"""What comes out: a thermodynamic state with its composition, at one point or at many."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, cast

import numpy as np

from .._base.arguments import Array, Flags, Numbers, Operand, as_output, finite_range
from .._base.failures import Failures, SweepStatus, point_at
from .._base.messages import Message, Point
from .._ext.core import Flag, Status
from .._quantities.amounts import Amounts
from .._quantities.public_call import public_call
from .._quantities.result import Result, columns_of, detail, quantity
from .._quantities.table import Column
from .._thermo.database import UnknownSpeciesError
from .._thermo.elements import ELECTRON
from .._thermo.names import suggestions
from ..units import R
from .options import ChemicalSystem
from .products import ProductSet
from .state_as_mixture import as_mixture

if TYPE_CHECKING:
    from .._thermo.transport_data import TransportData
    from .transport import Transport

R_KMOL = 1e3 * R
PRINTED_FROM = 5e-6  # mole fraction


def quotient(numerator: Any, denominator: Any) -> Operand:
    """Infinite, without a warning, where the denominator is zero."""
    if isinstance(denominator, float) and isinstance(numerator, float) and denominator:
        return float(numerator) / float(denominator)
    with np.errstate(divide="ignore", invalid="ignore"):
        return as_output(np.divide(numerator, denominator))


class Fractions(Mapping[str, Numbers]):
    """Mole or mass fractions by species name. Each is worked out when it is asked for."""

    def __init__(self, state: "State", by_mass: bool) -> None:
        self._state, self._by_mass, self._axes = state, by_mass, state._axes
        products, kept = state._products, state._kept
        self._columns = products.index if kept is None else {products.names[j]: i for i, j in enumerate(kept)}

    def __getitem__(self, name: str) -> Numbers:
        state = self._state
        if name not in self._columns:
            if name in state._products.index:
                raise UnknownSpeciesError(Message("equilibrium.not_kept_species", name=name))
            nearest = suggestions(str(name), self._columns)
            raise UnknownSpeciesError(Message("equilibrium.not_a_product", name=name, nearest=nearest))
        moles = self._pick(name, state._moles)
        if self._by_mass:
            return as_output(moles * state._products.molar_masses[state._products.index[name]])
        return as_output(moles / state._total_moles)

    def _pick(self, name: str, amounts: Array) -> Array:
        """From an array with a column for each kept species. The phases that share a name count together."""
        last, repeats = self._columns[name], self._state._products.repeats
        if name in repeats:
            return amounts[..., last - repeats[name] : last + 1].sum(-1)
        return amounts[..., last] if amounts.ndim > 1 else amounts[last]

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def above(self, least: float) -> dict[str, Numbers]:
        """The species that reach this fraction at some point, the most abundant first."""
        peaks = {name: finite_range(values)[1] for name, values in self.items()}
        major = {name: self[name] for name in sorted(peaks, key=lambda n: -peaks[n]) if peaks[name] >= least}
        return Amounts(major, self._by_mass, self._covered, self._axes, self._database)

    @property
    def _database(self) -> Any:
        return self._state._products.own_database

    @property
    def _covered(self) -> float:
        """The least share of the state that these species make up at any point."""
        return 1.0 if self._state._kept is None else float(np.fmin.reduce(sum(self.values()), axis=None))

    def __repr__(self) -> str:
        major = self.above(PRINTED_FROM)
        rest = f" and {len(self) - len(major)} species below {PRINTED_FROM:g}" if len(major) < len(self) else ""
        return f"{major}{rest}"


def _stored(field: str, kind: Any = quantity, doc: str | None = None) -> Numbers:
    def read(state: "State") -> Operand:
        return as_output(state._records[field]) if state.shape else state._records[field].item()

    return kind(read, doc=doc)


def _of_transport(name: str) -> Numbers:
    return cast(Numbers, property(lambda state: getattr(state._transport, name)))


class State(Result):
    """A state of a mixture. Properties are SI, and specific ones are per kg of the whole mixture.

    At a phase transition `cp` is infinite. With no gas, `M` and `rho` are infinite and the gas's properties
    are NaN. `state[i]` takes some of the points.
    """

    __module__ = "pycea"

    _shared = ("_products", "_kept")
    _records: Any
    _moles: Array  # kmol/kg of the kept species
    _products: ProductSet
    _kept: Any

    @classmethod
    def _solved(
        cls, system: ChemicalSystem, output: tuple[Any, Array], inputs: dict[str, Operand], more: Any = None
    ) -> Self:
        """`more` is a dict of a subclass's own fields."""
        records, moles = output
        fields = {
            "shape": records.shape,
            "_inputs": inputs,
            "_records": records,
            "_moles": moles,
            "_products": system.products,
            "_kept": system.kept,
        }
        if more:
            fields.update(more)
        return cls._from_attributes(fields)

    def _marked_failed(self, wrong: Any, status: int) -> Self:
        """The same states, with no solution at some points."""
        wrong, fields = np.broadcast_to(wrong, self.shape), {name: np.array(v) for name, v in self._pointwise().items()}
        records = fields.pop("_records")
        for values in (*fields.values(), *(records[name] for name in records.dtype.names or ())):
            values[wrong] = np.nan if values.dtype.kind == "f" else 0
        records["status"][wrong] = status
        return self._replace(_records=records, **fields)

    @property
    def _pressure_volume(self) -> Any:
        return self.P * self._v

    _v = _stored("v", property)
    _gas_moles = _stored("gas_moles", property)
    _total_moles = _stored("total_moles", property)
    T = _stored("T")
    P = _stored("P")

    @quantity
    def rho(self) -> Numbers:
        return quotient(1.0, self._v)

    @detail
    def Z(self) -> Numbers:
        ratio = quotient(self._pressure_volume, R_KMOL * self._gas_moles * self.T)
        return as_output(np.where(abs(ratio - 1) < 1e-9, 1.0, ratio)) if self._products.equation is None else ratio

    h = _stored("h")

    @detail
    def u(self) -> Numbers:
        return as_output(self.h - self._pressure_volume)

    @detail
    def g(self) -> Numbers:
        return as_output(self.h - self.T * self.s)

    s = _stored("s")

    @quantity
    def M(self) -> Numbers:
        return quotient(1.0, self._gas_moles)

    @detail
    def MW(self) -> Numbers:
        return quotient(1.0, self._total_moles)

    cp = _stored("cp")
    cv = _stored("cv", detail)
    cp_frozen = _stored("cp_frozen", detail)
    gamma_s = _stored("gamma_s")

    @quantity
    def sound_speed(self) -> Numbers:
        return as_output(np.sqrt(self.gamma_s * self._pressure_volume))

    dlnV_dlnT = _stored("dlnV_dlnT", detail)
    dlnV_dlnP = _stored("dlnV_dlnP", detail)
    condensed_fraction = _stored("condensed_fraction", detail)
    iterations = _stored("iterations", property, "How many iterations the point took.")
    residual = _stored(
        "residual",
        property,
        """The check that the answer passed, below 1e-7: the largest relative miss of an element's balance or
        of a held quantity, or the G/RT per atom that an absent phase would release.""",
    )

    @property
    def X(self) -> Fractions:
        """Mole fractions by name. Condensed species count in the total."""
        return Fractions(self, by_mass=False)

    @property
    def Y(self) -> Fractions:
        """Mass fractions by name."""
        return Fractions(self, by_mass=True)

    @property
    def elements(self) -> dict[str, Numbers]:
        """The amount of each element [kmol/kg]."""
        moles, atoms = _views().all_moles(self), self._products.atoms
        amounts = {symbol: as_output(moles @ counts) for symbol, counts in atoms.items() if symbol != ELECTRON}
        return Amounts(amounts, False, None, self._axes)

    @cached_property
    def gas(self) -> "State":
        """The gas alone, without the liquids and solids, for each kg of gas."""
        return self._with_composition(_views().gas_alone(self, dry=False))

    @cached_property
    def dry(self) -> "State":
        """The gas without its water, frozen, at the same temperature and pressure."""
        return self._with_composition(_views().gas_alone(self, dry=True))

    def _with_composition(self, output: tuple[Any, Array]) -> "State":
        return State._solved(ChemicalSystem(self._products, 0, None), output, self._inputs)._with_axes(self._axes)

    @cached_property
    def _potentials(self) -> Array:
        return _views().potentials(self)

    @property
    def element_potentials(self) -> dict[str, Numbers]:
        """The chemical potential over R T of one atom of each element, by its symbol. NaN for a frozen state."""
        rows = zip(self._products.elements, np.moveaxis(self._potentials, -1, 0), strict=True)
        return {symbol: as_output(values) for symbol, values in rows if symbol in self._products.atoms}

    @property
    def activity(self) -> Mapping[str, Numbers]:
        """That of any species of the database: 1 for a phase that is present, and a gas's fugacity in bar.

        That of a species which was omitted may pass 1. It is 0 if the state lacks an element of the species. It is NaN
        outside the data of a liquid or a solid, and for a frozen state.
        """
        return _views().Activities(self)

    @detail
    def dew_point(self) -> Numbers:
        return _views().dew_point(self)

    @detail
    def sound_speed_frozen(self) -> Numbers:
        return _views().frozen_sound_speed(self)

    def _as_mixture(self, apart: tuple[str, ...] = ()) -> Any:
        return as_mixture(self, apart)

    @public_call
    def transport(
        self, data: "TransportData | None" = None, *, most_species: int | None = None, threads: int | None = None
    ) -> "Transport":
        """The gas's transport properties.

        Parameters
        ----------
        data : TransportData, optional
            The fits; NASA's by default.
        most_species : int, optional
            How many gases count. By default every gas does; CEA2 takes 40, chosen in the same way.
        threads : int, optional
            How many threads to use. By default a long sweep uses every core.

        Returns
        -------
        Transport
            The viscosity in Pa s, the conductivities in W/(m K), and the Prandtl numbers.

        Examples
        --------
        >>> gas = pycea.equilibrate("N2", "TP", T=1000, P=1e5).transport()
        >>> print(f"{gas.viscosity:.2e} Pa s, {gas.conductivity:.3f} W/(m K)")
        4.16e-05 Pa s, 0.065 W/(m K)
        """
        from .transport import transport_of

        return transport_of(self, data, most_species, threads)

    @cached_property
    def _transport(self) -> "Transport":
        return self.transport()

    viscosity = _of_transport("viscosity")
    conductivity = _of_transport("conductivity")
    prandtl = _of_transport("prandtl")
    conductivity_frozen = _of_transport("conductivity_frozen")
    prandtl_frozen = _of_transport("prandtl_frozen")

    @property
    def frozen(self) -> Flags:
        """Whether the composition is fixed, and the derivatives with it."""
        return as_output(self._records["flags"] & Flag.FROZEN != 0)

    def _point(self, flat_index: int, name: str = "") -> Point:
        return point_at(self.shape, self._inputs, flat_index, name)

    def _failures(self) -> Failures | None:
        statuses, species = self._records["status"], self._records["species"]
        if not np.count_nonzero(statuses):
            return None
        failures = np.full(self.shape, None, object)
        for status, i in set(zip(statuses[statuses != 0].tolist(), species[statuses != 0].tolist(), strict=True)):
            values: dict[str, Any] = {}
            if status == Status.PHASE_OUT_OF_RANGE:
                phase = self._products.species[i]
                values = {"name": phase.name, "low": phase.T_range[0], "high": phase.T_range[1]}
            failures[(statuses == status) & (species == i)] = reason_of(status, **values)
        gaps = SweepStatus(self.shape, {})
        gaps.mark_gaps(self._inputs)
        return np.where((statuses != Status.SOLVED) & ~gaps.solved, gaps.failures, failures)

    def _columns(self, whole: bool) -> list[Column]:
        fractions = self.X if whole else self.X.above(PRINTED_FROM)
        shares = [Column(f"X[{name}]", "", values) for name, values in fractions.items()]
        lacking = _views().lacking(self) if whole else ()
        names = (name for name, printed in self._listed.items() if printed or (whole and name not in lacking))
        return columns_of(self, names) + shares + self._failed_column()


def _views() -> Any:
    from . import views  # here, to spare a deck's start-up

    return views


def reason_of(status: int, **values: Any) -> Message:
    return Message(f"status.{Status(status).name.lower()}", **values)
