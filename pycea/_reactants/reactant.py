"""One ingredient of a mixture: a database's species, or the user's own formula and enthalpy."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import (
    Numbers,
    Operand,
    Shape,
    as_output,
    at_most_one,
    broadcast,
    finite_range,
    flag,
    numbers,
    one_of,
    positive,
    reactant_temperature,
    shape_of,
)
from .._base.axes import Rearrangement
from .._base.errors import input_error, model_warning, range_warning, warn
from .._base.immutable import Immutable
from .._base.messages import Message
from .._quantities.public_call import public_call
from .._thermo.database import Database, UnknownSpeciesError
from .._thermo.elements import WEIGHTS, format_formula, molar_mass, parse_formula
from .._thermo.faults import DOUBTFUL, doubtful_enthalpy
from .._thermo.species import T_STANDARD, Species
from ..units import R
from .checks import LEAVE_T_OUT, check_formula

if TYPE_CHECKING:
    from .library import Substance

LISTED_T_SLACK = 1.0  # K; this far from the temperature of a listed enthalpy is that temperature
LISTED_T_LIMIT = 10.0  # as in CEA
MIN_HEATING_VALUE = 2e5  # J/kg; a smaller one was meant in kJ/kg or MJ/kg


class Reactant(Immutable):
    """An ingredient, at a temperature.

    Parameters
    ----------
    name : str
        A species of the database, or an everyday name such as `"LOX"`, `"HTPB"` or `"ethanol 75%"`. With a `formula`
        and an `enthalpy`, the name is only a label.
    formula : str or mapping, optional
        The atoms in a molecule, as `"C32H66"` or `{"C": 32, "H": 66}`. It needs an `enthalpy`.
    enthalpy : array_like, optional
        The enthalpy at `T` in J/mol, on the datum of the heats of formation. Alone, it replaces the database's.
    T : array_like, optional
        The temperature in K. By default it is 298.15 K, or the one temperature that the species is listed for. A liquid
        is saturated at this temperature.
    lhv, hhv : array_like, optional
        In place of `enthalpy`, the lower or the higher heating value in J/kg, at 298.15 K.
    density : array_like, optional
        The density of a liquid or a solid in kg/m³, for a mixture's `bulk_density`. It replaces the library's.
    gas : bool, optional
        A reactant with its own formula is a liquid or a solid unless `gas=True`. This matters only at a held volume.
    database : Database, optional
        Where names are looked up; NASA's by default.

    Examples
    --------
    >>> print(f"{pycea.Reactant('CH4', T=500).enthalpy / 1e3:.1f} kJ/mol")
    -66.4 kJ/mol
    >>> pycea.Reactant("wax", formula="C32H66", enthalpy=-938.2e3)
    <Reactant wax: C32H66, -938200 J/mol at 298.15 K>
    """

    __module__ = "pycea"

    name: str
    """The name of its species, or the label that it was given."""
    species: Species | None
    """The database's species, unless the formula or the enthalpy is the user's."""
    T: Numbers
    enthalpy: Numbers
    """The molar enthalpy at `T`, with the heat of formation [J/mol]."""
    molar_mass: float
    """The molar mass [kg/kmol]."""
    gas: bool
    """True for a gas, and False for a liquid or a solid."""
    _formula: dict[str, float]
    _states_T: bool
    _everyday: str  # the name that it was asked for by, if the database lacks that
    _density: Operand | None  # the user's
    _state: Any  # if it is one element of a state, whose enthalpy for each kg it has
    _jacket_heat: Operand  # J/kg that a feed stream has gained from a cooling jacket
    _database: Database | None  # if one was given; a solver that is given none takes it

    @public_call
    def __init__(
        self,
        name: str,
        formula: str | Mapping[str, float] | None = None,
        enthalpy: ArrayLike | None = None,
        T: ArrayLike | None = None,
        *,
        lhv: ArrayLike | None = None,
        hhv: ArrayLike | None = None,
        density: ArrayLike | None = None,
        gas: bool | None = None,
        database: Database | None = None,
    ) -> None:
        if not isinstance(name, str) or not name.strip():
            raise input_error("reactants.name_not_text", name=name)
        temperature = None if T is None else reactant_temperature(f"T of {name}", T)
        database = None if database is None else checked_database(database)
        rho = None if density is None else positive(f"the density of {name}", density, gaps=True)
        kind, energy = at_most_one({"enthalpy": enthalpy, "lhv": lhv, "hhv": hhv})
        if formula is None:
            species, everyday = look_up(name, database)
            if not kind:
                super().__init__(**_fields_of(species, temperature, database, everyday, rho))
                return
            name, formula, gas = species.name, species.formula, species.is_gas if gas is None else gas
            temperature = species.listed_T if temperature is None and kind == "enthalpy" else temperature
        elif not kind:
            raise input_error("reactants.needs_enthalpy", name=name)
        counts = parse_formula(formula, f"the formula of {name}")
        check_formula(name, formula, counts)
        if kind == "enthalpy":
            energy = numbers(f"the enthalpy of {name}", energy, gaps=True)
        else:
            _check_listed_T(name, T_STANDARD, T_STANDARD if temperature is None else temperature)
            energy = enthalpy_by_heating_value(name, counts, kind, energy)
        broadcast({kind: shape_of(energy), "T": shape_of(temperature)})
        own = {"gas": gas is not None and flag("gas", gas), "_density": rho, "_database": database}
        super().__init__(**own_fields(name, counts, energy, T_STANDARD if temperature is None else temperature) | own)

    @staticmethod
    @public_call
    def from_analysis(
        name: str,
        analysis: Mapping[str, ArrayLike],
        *,
        hhv: ArrayLike | None = None,
        lhv: ArrayLike | None = None,
        moisture: ArrayLike = 0.0,
    ) -> Any:
        """A fuel such as wood or coal, at 298.15 K, from its ultimate analysis and a heating value.

        Parameters
        ----------
        name : str
            Its label.
        analysis : mapping
            The percent by mass of each element, and of `"ash"`, in the dry fuel. They sum to 100. Ash is taken as
            silica, which gives no heat.
        hhv, lhv : array_like, optional
            The higher or the lower heating value of the dry fuel in J/kg. Give one of them.
        moisture : array_like, optional
            The mass fraction of liquid water in the wet fuel.

        Returns
        -------
        Reactant
            The wet fuel, whose mole is 100 g. If its composition is an array, it is a `Mixture` of its elements.

        Examples
        --------
        >>> wood = pycea.Reactant.from_analysis("wood", {"C": 50, "H": 6, "O": 43, "ash": 1}, hhv=20e6, moisture=0.15)
        >>> print(f"{pycea.chemistry.heating_values(wood).lower / 1e6:.1f} MJ/kg")
        15.5 MJ/kg
        """
        from .analysis import from_analysis

        return from_analysis(name, analysis, *one_of(hhv=hhv, lhv=lhv), moisture)

    @property
    def formula(self) -> Mapping[str, float]:
        """The number of atoms in a molecule, by element."""
        return MappingProxyType(self._formula)

    @property
    def density(self) -> Numbers | None:
        """The density at `T` [kg/m³]. It is None for a gas, and where it is not known."""
        if self._density is not None or self.species is None or self.gas:
            return self._density
        substance = substance_of(self.species, self._everyday)
        return None if substance is None else as_output(substance.density(self.T))

    @property
    def _meaning(self) -> str:
        """What its everyday name was taken for."""
        substance = self.species and self._everyday and substance_of(self.species, self._everyday)
        return f"{self._everyday} is {substance.meaning}" if substance else ""

    @property
    def _follows_T(self) -> bool:
        """Whether the library gives its enthalpy, in place of the fits of its species."""
        substance = self.species and self._everyday and substance_of(self.species, self._everyday)
        return bool(substance and substance.follows_T)

    @property
    def _inputs(self) -> dict[str, Operand]:
        """Its arguments that are arrays."""
        if (
            self._state
            or self.T is None
            or (type(self.T) is float and type(self.enthalpy) is float and self._density is None)
        ):
            return {}
        given = {"T0": self.T, "enthalpy": None if self.species else self.enthalpy, "rho": self._density}
        return {f"{name}[{self._everyday or self.name}]": value for name, value in given.items() if shape_of(value)}

    @property
    def _shape_of_points(self) -> Shape:
        return np.broadcast_shapes(*map(shape_of, (self.T, self.enthalpy, self._density)))

    def _rearranged(self, rearrangement: Rearrangement) -> Reactant:
        names = "T", "enthalpy", "_density", "_jacket_heat"
        arrays = {name: getattr(self, name) for name in names if shape_of(getattr(self, name))}
        return self._replace(**{name: as_output(rearrangement.of(values)) for name, values in arrays.items()})

    @property
    def _has_energy(self) -> bool:
        """An element that is given alone has none."""
        return self._state is not None or self.T is not None

    @property
    def _pressure_volume(self) -> Operand:
        """J/kmol."""
        return self._state._pressure_volume * self.molar_mass if self._state else 1e3 * R * self.gas * self.T

    def _at(self, T: Operand) -> Reactant:
        if self._state:
            raise input_error("reactants.state_keeps_T", "T")
        if not self._has_energy:
            raise input_error("reactants.no_energy", "T")
        if self.species is None:
            _check_listed_T(self.name, self.T, T)
            return self
        return self._of(self.species, T, self._database)

    def _of(self, species: Species, T: Operand, database: Database | None) -> Reactant:
        return Reactant._from_attributes(_fields_of(species, T, database, self._everyday, self._density))

    def __repr__(self) -> str:
        if not self._has_energy:
            return f"<Reactant {self.name}, with no energy>"
        if shape_of(self.enthalpy) or shape_of(self.T):
            return f"<Reactant {self.name}: {format_formula(self._formula)}, at several states>"
        return f"<Reactant {self.name}: {format_formula(self._formula)}, {self.enthalpy:g} J/mol at {self.T:g} K>"


def look_up(name: str, database: Database | None) -> tuple[Species, str]:
    """The species that a name stands for, and the name again if it is an everyday one. The database comes first."""
    database = checked_database(database)
    if database._matches(name) or any(lost.casefold() == name.casefold() for lost, _ in database._skipped):
        return database[name], ""
    from .library import find

    if (substance := find(name)) is None:
        cause, remedy = database._unknown(name, everyday=True), Message("reactants.define_it")
        raise UnknownSpeciesError(Message("reactants.unknown_name", cause=cause, remedy=remedy))
    ours = substance.species
    theirs = database.get(ours.name, ours)
    return theirs if (theirs.formula, theirs.phase) == (ours.formula, ours.phase) else ours, name


def substance_of(species: Species, everyday: str) -> Substance | None:
    from .library import find, of_record

    return find(everyday) if everyday else of_record(species)


def _state_of(species: Species, T: Operand | None, everyday: str) -> tuple[Operand, Operand]:
    """The temperature and the enthalpy. The library is opened only where the database's record will not do."""
    if not everyday and (T is None or species.fits or _farthest(T, species.listed_T) <= LISTED_T_SLACK):
        T = species.listed_T if T is None else T
        return T, species._enthalpy(T)
    substance = substance_of(species, everyday)
    if T is None:
        T = substance.T if substance else species.listed_T
    warn(substance.warning if substance else None)
    if substance is None or not substance.follows_T:
        if not species.fits:
            _check_listed_T(species.name, species.listed_T, T)
        return T, species._enthalpy(T)
    enthalpy = substance.enthalpy(species, T)
    if not everyday:  # O2(L) at 90 K means NASA's record, as it does in CEA
        enthalpy = np.where(abs(T - species.listed_T) <= LISTED_T_SLACK, species.heat_of_formation, enthalpy)
    return T, enthalpy


def _fields_of(
    species: Species, T: Operand | None, database: Database | None, everyday: str = "", density: Operand | None = None
) -> dict[str, Any]:
    temperature, enthalpy = _state_of(species, T, everyday)
    if species.name in DOUBTFUL:
        warn(doubtful_enthalpy(species))
    return {
        "name": species.name,
        "species": species,
        "T": temperature,
        "enthalpy": as_output(enthalpy),
        "molar_mass": species.molar_mass,
        "gas": species.is_gas,
        "_formula": dict(species.formula),
        "_states_T": T is not None,
        "_everyday": everyday,
        "_density": density,
        "_jacket_heat": 0.0,
        "_state": None,
        "_database": database,
    }


def own_fields(name: str, formula: dict[str, float], enthalpy: Operand, T: Operand) -> dict[str, Any]:
    """Those of a liquid or a solid that is no species."""
    given = {"name": name, "T": T, "enthalpy": enthalpy, "molar_mass": molar_mass(formula), "_formula": formula}
    rest = {"gas": False, "_states_T": True, "_everyday": "", "_jacket_heat": 0.0}
    return given | rest | dict.fromkeys(("species", "_density", "_state", "_database"))


def enthalpy_by_heating_value(name: str, atoms: Mapping[str, Operand], kind: str, value: object) -> Operand:
    """In J, of these moles of atoms."""
    from .._thermo.combustion import burnt_enthalpies

    heat = numbers(f"the {kind} of {name}", value, least=0.0, most=1e9, gaps=True)
    if 0 < (most := finite_range(heat)[1]) < MIN_HEATING_VALUE:
        unit, power = ("MJ", 6) if most < 200 else ("kJ", 3)
        warn(model_warning("reactants.small_heating_value", kind, reactant=name, value=most, unit=unit, power=power))
    kg = 1e-3 * sum(amount * WEIGHTS[symbol] for symbol, amount in atoms.items())
    return as_output(burnt_enthalpies(atoms)[kind == "hhv"] + heat * kg)


def of_species(species: Species, T: Operand | None, database: Database | None = None) -> Reactant:
    return Reactant._make(**_fields_of(species, T, database))


def as_reactant(value: Any, database: Database | None) -> Reactant:
    if isinstance(value, str):
        species, everyday = look_up(value, database)
        return Reactant._make(**_fields_of(species, None, database, everyday))
    if isinstance(value, Species):
        return of_species(value, None, database)
    if hasattr(value, "as_reactant"):  # a feed stream, which this layer cannot import
        value = value.as_reactant()
    if hasattr(value, "converged"):
        raise input_error("reactants.result_as_reactant", kind=type(value).__name__)
    if not isinstance(value, Reactant):
        raise input_error("reactants.not_a_reactant", value=value)
    return value


def checked_database(database: object) -> Database:
    if database is None:
        return Database.default()
    if not isinstance(database, Database):
        raise input_error("reactants.not_a_database", database=database)
    return database


def _farthest(T: Operand, listed: Operand) -> float:
    return finite_range(abs(T - listed))[1]


def _check_listed_T(name: str, listed: Operand, T: Operand) -> None:
    worst = _farthest(T, listed)
    if worst > LISTED_T_SLACK:
        known = Message("reactants.at_one_T" if type(listed) is float else "reactants.at_own_T", T=listed)
        values = {"reactant": name, "known": known, "distance": worst}
        if worst > LISTED_T_LIMIT:
            raise input_error("reactants.far_from_listed_T", "T", None, remedy=LEAVE_T_OUT, **values)
        warn(range_warning("reactants.near_listed_T", "", None, **values))
