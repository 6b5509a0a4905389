"""What goes in: reactants, their amounts and their temperatures."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import (
    Array,
    Basis,
    Numbers,
    Operand,
    Shape,
    anywhere,
    as_output,
    broadcast,
    choice,
    finite_range,
    numbers,
    same_values,
    shape_of,
)
from .._base.axes import Rearrangement
from .._base.errors import InputError, error_in, input_error
from .._base.failures import SweepStatus
from .._base.immutable import Immutable
from .._base.messages import listing
from .._ext.core import weighted_sum
from .._quantities.amounts import Amounts
from .._quantities.public_call import public_call
from .._quantities.registry import Amount
from .._quantities.result import columns_of
from .._quantities.table import Column, as_html, as_text
from .._thermo.database import Database
from .._thermo.elements import element
from .amounts import basis, distinct, from_text, merged
from .cache import cached
from .checks import check_amounts
from .named_mixtures import is_named_mixture, named_composition
from .reactant import Reactant, as_reactant, checked_database, own_fields, substance_of
from .solar import free_atom, solar_atoms
from .temperatures import Temperatures, at_temperatures, labels_by_T

if TYPE_CHECKING:
    from .._equilibrium.options import CriticalConstants, Eos
    from .._equilibrium.state import State

Composition: TypeAlias = "str | Reactant | Mixture | State | GivesMixture | Mapping[Any, ArrayLike]"
_ANY_AMOUNTS = np.ones(1)


class GivesMixture(Protocol):
    """A feed stream, which this layer cannot import."""

    def as_mixture(self) -> Mixture: ...


class Mixture(Immutable):
    """Unreacted matter. Any amount or temperature may be an array.

    Parameters
    ----------
    composition : str, Reactant, Mixture or mapping
        A name, a `Reactant`, a `Mixture`, or a mapping of these to amounts. Only their proportions matter. A name is
        the database's or an everyday one, as `"LOX"` or `"H2O2 90%"`. Text will do, as `"O2:21, N2:79"`.
    T : array_like or mapping, optional
        The temperature in K: one value, or a mapping by reactant. A reactant that is given none is at 298.15 K, or at
        the one temperature that it is listed for. A `Reactant` or a `Mixture` that was made with a temperature keeps it
        when `T` is one value for the rest.
    by : {"mole", "mass"}, optional
        Whether the amounts are moles or masses. The default is moles, but two or more liquids or solids need `by`.
    database : Database, optional
        Where names are looked up; NASA's by default. A solver then uses it too, unless it is given another.

    Examples
    --------
    >>> air = pycea.Mixture({"N2": 79, "O2": 21}, T=300)
    >>> print(f"{air.MW:.2f} kg/kmol, {air.Y['O2']:.3f} oxygen by mass")
    28.85 kg/kmol, 0.233 oxygen by mass
    """

    __module__ = "pycea"

    reactants: tuple[Reactant, ...]
    """The ingredients, each a `Reactant`."""
    shape: Shape
    """The shape that the amounts and temperatures broadcast to; () for scalars."""
    _moles: Array  # kmol/kg; the last axis is the reactants'
    _inputs: dict[str, Operand]  # the arguments that vary over a sweep
    _key: tuple[Any, ...]  # all that the choice of products depends on
    _states: tuple[Any, ...]  # those whose elements are among the reactants
    _own_state: Any  # the state that it is, if it holds nothing else
    _splits_air: bool  # into its gases, beside one of them; a deck does not, as CEA2 does not

    @public_call
    def __init__(
        self,
        composition: Composition,
        T: Temperatures = None,
        *,
        by: Basis | None = None,
        database: Database | None = None,
    ) -> None:
        self.__dict__.update(cached(_composed, database, composition, T, by))

    @staticmethod
    @public_call
    def named(name: str, T: Temperatures = None, *, database: Database | None = None) -> Mixture:
        """A standard mixture, by its species.

        Parameters
        ----------
        name : str
            `"air"` is dry air as in NASA's `Air`, and `"ideal air"` is 21 % O2 and 79 % N2. `"RP-1 surrogate"` is the
            vapour of 61.25 % n-decane and 38.75 % bicyclopentyl, by mole; for the liquid use NASA's `RP-1`.
        T : array_like or mapping, optional
            The temperature in K, as for `Mixture`.
        database : Database, optional
            Where names are looked up; NASA's by default.

        Returns
        -------
        Mixture
            The mixture, with one reactant for each species.

        Examples
        --------
        >>> list(pycea.Mixture.named("air", T=300).X)
        ['N2', 'O2', 'Ar', 'CO2']
        """
        return Mixture(named_composition(name, checked_database(database)), T, by="mole", database=database)

    @staticmethod
    @public_call
    def solar(
        elements: Iterable[str],
        metallicity: ArrayLike = 1.0,
        *,
        c_to_o: ArrayLike | None = None,
        abundances: Mapping[str, ArrayLike] | None = None,
        T: ArrayLike | None = None,
        database: Database | None = None,
    ) -> Mixture:
        """Atoms of these elements in the Sun's proportions (Asplund, Grevesse, Sauval and Scott, 2009).

        Parameters
        ----------
        elements : iterable of str
            The symbols of the elements.
        metallicity : array_like, optional
            It multiplies all but hydrogen and helium. It is a factor, not its logarithm.
        c_to_o : array_like, optional
            Atoms of carbon for each atom of oxygen. It sets carbon from oxygen, after `metallicity`.
        abundances : mapping, optional
            Values by element that replace or add to the Sun's, each as 12 + log10(n / n_H).
        T : array_like, optional
            The temperature of the atoms in K; 298.15 K by default.
        database : Database, optional
            Where names are looked up; NASA's by default.

        Returns
        -------
        Mixture
            A gas of free atoms.

        Examples
        --------
        >>> gas = pycea.Mixture.solar(["H", "He", "C", "O"], metallicity=10)
        >>> print(f"{gas.X['O'] / gas.X['H']:.4f}")
        0.0049
        """
        amounts, inputs = solar_atoms(elements, metallicity, c_to_o, abundances)
        atoms = {cached(free_atom, database, symbol): amount for symbol, amount in amounts.items()}
        reactants, moles, _ = parse_composition("elements", atoms, "mole", database)
        return Mixture._from_attributes(attributes_of(reactants, moles, inputs, T, database))

    @staticmethod
    @public_call
    def perfect(gamma: ArrayLike, MW: ArrayLike, T: ArrayLike | None = None) -> Mixture:
        """A textbook gas of constant heat capacity, which never reacts. Its enthalpy is zero at 298.15 K.

        Parameters
        ----------
        gamma : array_like
            The ratio of heat capacities.
        MW : array_like
            The molar mass in kg/kmol.
        T : array_like, optional
            The temperature in K; 298.15 K by default.

        Returns
        -------
        Mixture
            A gas for any solver. A sweep of `gamma` or `MW` is a mixture of the gases at the ends of the sweep.

        Examples
        --------
        >>> gas = pycea.Mixture.perfect(gamma=[1.2, 1.4], MW=20, T=300)
        >>> pycea.shock.normal(gas, P=1e5, M1=2).pressure_ratio.round(3).tolist()
        [4.273, 4.5]
        """
        from .perfect import perfect_amounts

        amounts, inputs = perfect_amounts(gamma, MW)
        reactants, moles, _ = parse_composition("gamma", amounts, "mole", None)
        return Mixture._from_attributes(attributes_of(reactants, moles, inputs, T, None))

    @staticmethod
    @public_call
    def from_elements(
        elements: Mapping[str, ArrayLike], *, by: Basis = "mole", database: Database | None = None
    ) -> Mixture:
        """Matter of which only the elements are known. It has no energy, so give the solver `T`, `h` or `u`.

        Parameters
        ----------
        elements : mapping
            The amount of each element, by its symbol. Only the proportions matter.
        by : {"mole", "mass"}, optional
            What the amounts are.
        database : Database, optional
            The species that a solver takes the products from; NASA's by default.

        Returns
        -------
        Mixture
            Its reactants are the elements.

        Examples
        --------
        >>> flue = pycea.Mixture.from_elements({"C": 0.04, "H": 0.01, "O": 0.22, "N": 0.73}, by="mass")
        >>> print(f"{pycea.equilibrate(flue, 'TP', T=1500, P=1e5).X['CO2']:.3f}")
        0.094
        """
        if not isinstance(elements, Mapping):
            raise input_error("reactants.needs_mapping", "elements")
        amounts, basis_of_amounts = basis("elements", elements, by)
        atoms = {cached(_bare_element, database, symbol): amount for symbol, amount in amounts.items()}
        reactants, moles, inputs = parse_composition("elements", atoms, basis_of_amounts, database)
        return Mixture._make(**fields_of(reactants, moles, inputs))

    def _share_of(self, state: State) -> Operand:
        """By mass."""
        return self._sum(reactant.molar_mass * (reactant._state is state) for reactant in self.reactants)

    def _sum(self, molar: Iterable[Operand]) -> Operand:
        """A sum over the reactants, from per kmol to per kg."""
        return per_kg(self._moles, molar_values(molar))

    def _by_name(self, by_mass: bool) -> dict[str, Operand]:
        weights = self._moles * [reactant.molar_mass for reactant in self.reactants] if by_mass else self._moles
        total, shares = 1 / self.MW if self._states and not by_mass else weights.sum(-1), dict[str, Operand]()
        for i, reactant in enumerate(self.reactants):
            if reactant._state is None:
                shares[reactant.name] = shares.get(reactant.name, 0.0) + weights[..., i] / total
        for state in self._states:
            weight = self._share_of(state) / (total if by_mass else total * state.MW)
            for name, share in (state.Y if by_mass else state.X).items():
                shares[name] = shares.get(name, 0.0) + weight * share
        databases = _databases_of(self.reactants)
        shares = {name: as_output(share) for name, share in shares.items()}
        return Amounts(shares, by_mass, 1.0, self._axes, databases.pop() if len(databases) == 1 else None)

    @property
    def h(self) -> Numbers:
        """The enthalpy, with the heat of formation [J/kg]."""
        return per_kg(self._moles, self._enthalpies)

    @cached_property
    def _enthalpies(self) -> Array | list[Operand]:
        return _enthalpies_of(self._with_energy())

    @property
    def _has_energy(self) -> bool:
        return all(reactant._has_energy for reactant in self.reactants)

    def _with_energy(self) -> tuple[Reactant, ...]:
        if not self._has_energy:
            raise input_error("reactants.no_energy")
        return self.reactants

    @property
    def u(self) -> Numbers:
        """The internal energy, with the heat of formation [J/kg]."""
        return as_output(self.h - self._pressure_volume)

    @property
    def _pressure_volume(self) -> Operand:
        return self._sum(reactant._pressure_volume for reactant in self._with_energy())

    @property
    def MW(self) -> Numbers:
        """The mass for each mole of all the reactants [kg/kmol]."""
        if not self._states:
            return as_output(1 / self._moles.sum(-1))
        return as_output(1 / self._sum(r.molar_mass / r._state.MW if r._state else 1.0 for r in self.reactants))

    @property
    def bulk_density(self) -> Numbers:
        """The mass of the liquids and solids over the sum of their volumes, each at its own temperature, kg/m³."""
        densities: list[Operand] = [reactant.density for reactant in self.reactants]
        for reactant, density in zip(self.reactants, densities, strict=True):
            if density is None:
                code = "reactants.gas_has_no_density" if reactant.gas else "reactants.unknown_density"
                raise input_error(code, name=reactant.name)
        volumes = (reactant.molar_mass / rho for reactant, rho in zip(self.reactants, densities, strict=True))
        return as_output(1 / self._sum(volumes))

    @property
    def X(self) -> dict[str, Numbers]:
        """Mole fractions by name."""
        return self._by_name(by_mass=False)

    @property
    def Y(self) -> dict[str, Numbers]:
        """Mass fractions by name."""
        return self._by_name(by_mass=True)

    @property
    def elements(self) -> dict[str, Numbers]:
        """The amount of each element, in the order in which they first appear [kmol/kg]."""
        symbols = dict.fromkeys(symbol for reactant in self.reactants for symbol in reactant._formula)
        return {s: self._sum(reactant._formula.get(s, 0.0) for reactant in self.reactants) for s in symbols}

    @property
    def T(self) -> Numbers | dict[str, Numbers]:
        """The reactants' temperature, or a mapping by name where they differ. A second N2 at another is `N2 #2`."""
        if self._common_T is not None:
            return self._common_T
        return dict(zip(labels_by_T(self.reactants), (reactant.T for reactant in self.reactants), strict=True))

    @cached_property
    def _common_T(self) -> Operand | None:
        return _common_T_of(self._with_energy())

    @public_call
    def at(self, P: ArrayLike, *, eos: Eos = "ideal", critical: CriticalConstants | None = None) -> State:
        """The unreacted mixture at a pressure, for its density, entropy, cp, sound speed or viscosity.

        Reactants at different temperatures are mixed with no loss of heat.

        Parameters
        ----------
        P : array_like
            The pressure in Pa.
        eos : {"ideal", "peng-robinson", "redlich-kwong"}, optional
            The equation of state of the gas.
        critical : mapping, optional
            Your own critical constants by species: the temperature in K, the pressure in Pa and the acentric factor.

        Returns
        -------
        State
            A frozen state.

        Examples
        --------
        >>> air = pycea.Mixture.named("air", T=300).at(101325)
        >>> print(f"{air.rho:.3f} kg/m³, {air.sound_speed:.0f} m/s")
        1.177 kg/m³, 347 m/s
        """
        from .._equilibrium.problems import equilibrate

        problem: Any = "HP" if self._common_T is None else "TP"
        return equilibrate(self, problem, P=P, model="frozen", eos=eos, critical=critical)

    @cached_property
    def _database(self) -> Database | None:
        """The one that its reactants were made with, if any."""
        found = _databases_of(self.reactants)
        if len(found) > 1:
            raise input_error("reactants.several_databases", "database")
        return found.pop() if found else None

    def _rebound(self, database: Database) -> Mixture:
        """The same amounts, with the energies of a solver's own database where it has the species."""
        reactants = []
        for reactant in self.reactants:
            theirs = None if reactant.species is None else database.get(reactant.name)
            if (
                theirs is not None
                and theirs is not reactant.species
                and not reactant._state
                and theirs.formula == reactant.formula
            ):
                reactant = reactant._of(theirs, reactant.T, database)
            reactants.append(reactant)
        if all(new is old for new, old in zip(reactants, self.reactants, strict=True)):
            return self
        return self._replace(reactants=tuple(reactants))

    def _rearranged(self, rearrangement: Rearrangement) -> Self:
        states = {state: state._rearranged(rearrangement) for state in self._states}
        reactants = (reactant._rearranged(rearrangement) for reactant in self.reactants)
        return self._replace(
            reactants=tuple(reactant._replace(_state=states.get(reactant._state)) for reactant in reactants),
            _states=tuple(states.values()),
            _own_state=states.get(self._own_state),
            shape=rearrangement.new_shape,
            _moles=np.ascontiguousarray(rearrangement.of(self._moles, self._moles.shape[-1:])),
            _inputs={name: as_output(rearrangement.of(values)) for name, values in self._inputs.items()},
        )

    def _columns(self) -> list[Column]:
        columns = [Column(f"X[{name}]", "", values) for name, values in self.X.items()]
        if not self._has_energy:
            return columns
        if isinstance(T := self.T, dict):
            columns += [Column(f"T[{name}]", "K", values) for name, values in T.items()]
        else:
            columns.append(Column("T", "K", T))
        return columns + columns_of(self, ("h", "MW", "bulk_density") if self._has_density else ("h", "MW"))

    @property
    def _has_density(self) -> bool:
        return all(reactant.density is not None for reactant in self.reactants)

    @property
    def _meanings(self) -> list[str]:
        return list(dict.fromkeys(reactant._meaning for reactant in self.reactants if reactant._everyday))

    def _shown(self) -> tuple[dict[str, list[Column]], list[str]]:
        """The table and its notes. A mixture that is made of a state's `X` has a hundred traces, which are left out."""
        traces = [name for name, X in self.X.items() if 0 < np.max(X, initial=0) < 1e-12]
        hidden = {f"{kind}[{name}]" for name in traces for kind in "XT"}
        notes = [f"and {len(traces)} species below 1e-12"] if traces else []
        return {"": [column for column in self._columns() if column.name not in hidden]}, notes + self._meanings

    def __repr__(self) -> str:
        table, notes = self._shown()
        return "\n  ".join([as_text(type(self).__name__, self.shape, table), *notes])

    def _repr_html_(self) -> str:
        from html import escape

        table, notes = self._shown()
        return as_html(type(self).__name__, self.shape, table) + "".join(f"<p>{escape(line)}</p>" for line in notes)


def molar_values(values: Iterable[Operand]) -> Array | list[Operand]:
    """One for each reactant: an array if all are single numbers."""
    values = list(values)
    return values if np.ndarray in map(type, values) else np.array(values)


def per_kg(moles: Array, molar: Array | list[Operand]) -> Operand:
    if type(molar) is list:
        return as_output(sum(moles[..., i] * value for i, value in enumerate(molar)))
    return weighted_sum(moles, molar) if moles.ndim == 1 else as_output(moles @ molar)


def _composed(composition: Any, T: Temperatures, by: str | None, database: Database | None) -> dict[str, Any]:
    return attributes_of(*parse_composition("composition", composition, by, database), T, database)


def attributes_of(
    reactants: Sequence[Reactant], moles: Array, inputs: dict[str, Operand], T: Temperatures, database: Database | None
) -> dict[str, Any]:
    """The fields of a mixture at `T`, with what every solver asks of it."""
    if inputs or moles.ndim > 1:
        return _attributes(reactants, T, database, moles, dict(inputs))
    return cached(_attributes, database, tuple(reactants), T) | {"_moles": moles}


def _attributes(
    reactants: Sequence[Reactant],
    T: Temperatures,
    _: Database | None,
    moles: Array = _ANY_AMOUNTS,
    inputs: dict[str, Operand] | None = None,
) -> dict[str, Any]:
    inputs = inputs or {}
    reactants = at_temperatures(list(reactants), T, inputs)
    attributes = fields_of(reactants, moles, inputs)
    if all([reactant._has_energy for reactant in reactants]):  # noqa: C419 (a list is quicker)
        attributes["_enthalpies"], attributes["_common_T"] = _enthalpies_of(reactants), _common_T_of(reactants)
    if len(databases := _databases_of(reactants)) < 2:  # else only a solver's own database will do
        attributes["_database"] = databases.pop() if databases else None
    return attributes


def _enthalpies_of(reactants: Sequence[Reactant]) -> Array | list[Operand]:
    return molar_values([1e3 * reactant.enthalpy for reactant in reactants])


def _common_T_of(reactants: Sequence[Reactant]) -> Operand | None:
    first = reactants[0].T
    for reactant in reactants:
        are_floats = type(reactant.T) is float and type(first) is float
        if not (reactant.T == first if are_floats else same_values(reactant.T, first)):
            return None
    return first


def _databases_of(reactants: Sequence[Reactant]) -> set[Database]:
    return {reactant._database for reactant in reactants if reactant._database is not None}


def fields_of(reactants: Sequence[Reactant], moles: Array, inputs: dict[str, Operand]) -> dict[str, Any]:
    """Those of a mixture that has these kmol of each reactant in a kg."""
    shapes = {"the amounts": moles.shape[:-1]}
    for i, reactant in enumerate(reactants):
        if reactant._inputs or type(reactant.enthalpy) is not float:
            given = {"T": reactant.T, "the enthalpy": reactant.enthalpy, "the density": reactant._density}
            for name, values in given.items():
                shapes[f"{name} of {reactant.name}" + " " * i] = shape_of(values)
    states = dict.fromkeys([reactant._state for reactant in reactants])
    return {
        "reactants": tuple(reactants),
        "_states": tuple(filter(None, states)),
        "_own_state": reactants[0]._state if len(states) == 1 else None,
        "shape": broadcast(shapes),
        "_moles": moles,
        "_inputs": inputs,
        "_key": tuple([(reactant.name, reactant._state is None, *reactant._formula.items()) for reactant in reactants]),
        "_splits_air": True,
    }


def parse_composition(
    argument: str, composition: Any, by: str | None, database: Database | None
) -> tuple[list[Reactant], Array, dict[str, Operand]]:
    """The reactants of a composition, their kmol in each kg, and those of its amounts that are arrays."""
    if by is not None:
        choice("by", by, ("mole", "moles", "mass"))
    if database is not None:
        checked_database(database)
    if hasattr(composition, "as_mixture"):  # a feed stream of several species
        composition = composition.as_mixture()
    if isinstance(composition, str) and ":" in composition and composition not in checked_database(database):
        composition = from_text(argument, composition)
    if isinstance(composition, list | tuple | set):
        raise input_error("reactants.needs_mapping", argument)
    if not isinstance(composition, Mapping):
        part = _part(argument, composition, database)
        if isinstance(part, Mixture):
            return list(part.reactants), part._moles, dict(part._inputs)
        return [part], np.array([1 / part.molar_mass]), {}
    database = getattr(composition, "_database", None) if database is None else database
    composition, by = basis(argument, composition, by)
    if not composition:
        raise input_error("base.empty", argument)
    parts = [_part(argument, key, database) for key in composition]
    if any(isinstance(part, Mixture) for part in parts):
        return _parse_mixtures(argument, composition, parts, by)
    reactants: list[Any] = parts
    _demand_by(argument, reactants, by)
    labels = [reactant._everyday or reactant.name for reactant in reactants]
    table, inputs = _proportions(argument, labels, composition.values())
    if by is None:
        check_amounts(argument, reactants, composition.values())
    masses = np.array([reactant.molar_mass for reactant in reactants])
    moles = table / masses if by == "mass" else table
    return reactants, moles / (moles.dot(masses) if moles.ndim == 1 else (moles @ masses)[..., None]), inputs


def _parse_mixtures(
    argument: str, composition: Mapping[Any, Any], parts: list[Any], by: str | None
) -> tuple[list[Reactant], Array, dict[str, Operand]]:
    """The same where some of the keys stand for mixtures."""
    mixtures = [part if isinstance(part, Mixture) else Mixture(part) for part in parts]
    reactants = [reactant for mixture in mixtures for reactant in mixture.reactants]
    _demand_by(argument, reactants, by)
    names = [key if isinstance(key, str) else _short_name(mixtures[i]) for i, key in enumerate(composition)]
    labels = distinct(names)
    table, inputs = _proportions(argument, labels, composition.values())
    if by is None:
        check_amounts(argument, reactants, composition.values())
    shapes = {label: mixture._moles.shape[:-1] for label, mixture in zip(labels, mixtures, strict=True)}
    shape = broadcast({"the amounts": table.shape[:-1]} | shapes)
    masses = [table[..., i] * (1.0 if by == "mass" else mixture.MW) for i, mixture in enumerate(mixtures)]
    shares = [np.broadcast_to(mass / sum(masses), shape)[..., None] for mass in masses]
    inputs = merged({"": inputs} | {label: mixture._inputs for label, mixture in zip(labels, mixtures, strict=True)})
    moles = [share * mixture._moles for share, mixture in zip(shares, mixtures, strict=True)]
    return reactants, np.concatenate(moles, -1), inputs


def _short_name(mixture: Mixture) -> str:
    """Its reactants, or of many the three most abundant."""
    if mixture._own_state:
        return "state"
    X = mixture.X
    return "+".join(X if len(X) <= 4 else [*sorted(X, key=lambda name: -finite_range(X[name])[1])[:3], "..."])


def _demand_by(argument: str, reactants: list[Reactant], by: str | None) -> None:
    if by is None and sum(not reactant.gas for reactant in reactants) > 1:
        condensed = listing((reactant.name for reactant in reactants if not reactant.gas), "and")
        raise input_error("reactants.needs_basis", argument, condensed=condensed)


def _proportions(argument: str, labels: list[str], given: Iterable[Any]) -> tuple[Array, dict[str, Operand]]:
    """The amounts along a last axis, scaled so that the largest is 1, and those that are arrays."""
    amounts = [numbers(f"the amount of {name}", amount, gaps=True) for name, amount in zip(labels, given, strict=True)]
    if any([anywhere(amount < 0) for amount in amounts]):  # noqa: C419 (a list is quicker)
        amounts = _without_rounding(labels, amounts)
    if np.ndarray not in map(type, amounts) and any(amounts):
        return np.array(amounts) / max(amounts), {}
    inputs: dict[str, Operand] = {
        Amount(name): amount for name, amount in zip(distinct(labels), amounts, strict=True) if shape_of(amount)
    }
    shape = broadcast({f"the amount of {name}": amount.shape for name, amount in inputs.items()})
    table = np.stack(np.broadcast_arrays(*amounts), axis=-1) if shape else np.array(amounts)
    largest = table.max(-1, keepdims=True)
    SweepStatus(shape, {}).reject(largest[..., 0] == 0, "reactants.all_zero", argument)
    return table / largest, inputs


def _without_rounding(labels: list[str], amounts: list[Operand]) -> list[Operand]:
    """A remainder such as 1 - 0.9 - 0.1 is zero. Any other negative amount is refused."""
    rounding = 1e-15 * sum(max(finite_range(abs(amount))[1], 0.0) for amount in amounts)
    cleared = (np.where((amount < 0) & (amount > -rounding), 0.0, amount) for amount in amounts)
    return [
        numbers(f"the amount of {name}", amount, least=0.0, gaps=True)
        for name, amount in zip(labels, cleared, strict=True)
    ]


def _part(argument: str, value: Any, database: Database | None) -> Reactant | Mixture:
    if isinstance(value, (Mixture, Reactant)):
        return value
    if hasattr(value, "_as_mixture"):  # a state
        return value._as_mixture()
    return cached(_named, database, argument, value)


def _bare_element(symbol: object, database: Database | None) -> Reactant:
    symbol = element(symbol, "elements")
    return Reactant._make(**own_fields(symbol, {symbol: 1.0}, math.nan, None) | {"_database": database})


def _named(argument: str, value: Any, database: Database | None) -> Reactant | Mixture:
    try:
        if isinstance(value, str) and is_named_mixture(value) and value not in checked_database(database):
            return Mixture.named(value, database=database)
        reactant = as_reactant(value, database)
        species, everyday = reactant.species, reactant._everyday
        substance = reactant.gas and everyday and species and substance_of(species, everyday)
        if not (substance and substance.parts):
            return reactant
        gases = Mixture(substance.parts, database=database)
        return gases._replace(reactants=tuple(gas._replace(_everyday=value) for gas in gases.reactants))
    except InputError as error:
        raise error_in(argument, error) from None


def as_mixture(mixture: Any, database: Database | None) -> Mixture:
    """What a solver was given, with the energies of the solver's database."""
    if not isinstance(mixture, Mixture):
        return Mixture(mixture, database=database)
    database = mixture._database if database is None else database
    return mixture if database is None else mixture._rebound(checked_database(database))
