"""Chooses the species of a problem, and lays them out for the solver."""

from collections import Counter, deque
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from .._base.arguments import Array
from .._base.errors import InputError, input_error
from .._base.messages import Message
from .._ext.core import Tables
from .._reactants.named_mixtures import GASES
from .._reactants.reactant import Reactant
from .._thermo.database import Database, bundled
from .._thermo.elements import ELECTRON, PERFECT
from .._thermo.faults import EXACT_AIR, exists_below
from .._thermo.species import Species
from .._thermo.steps import phases as phases_of
from .real_gas import CubicEquation, cubic_of

# All that reach 1e-8 in the flames that the manual names.
_SOOT = """
Ar He C CH CH2 CH3 CH2OH CH4 CH3OH CN CO CO2 COOH C2 C2H C2H2,acetylene C2H2,vinylidene CH2CO,ketene C2H3,vinyl CH3CN
CH3CO,acetyl C2H4 CH3CHO,ethanal CH3COOH C2H5 C2H6 OCCN C2N2 C2O C3 C3H3,1-propynl C3H3,2-propynl C3H4,allene
C3H4,propyne C3H4,cyclo- C3H5,allyl C3H6,propylene C3H8 C3O2 C4 C4H2,butadiyne C4H4,1,3-cyclo- C4H6,butadiene
C4H6,1butyne C4N2 C5 C6H2 H HCN HCO HCCO HNC HNCO HNO HNO2 HO2 H2 HCHO,formaldehy HCOOH H2O H2O2 N NCO NH NH2 NH3 NO
NO2 N2 N2O O OH O2 O3 C(gr)
"""
NAMED_LISTS = {
    "complete": ("CO2", "CO", "H2O", "H2", "O2", "N2", "C(gr)", "Ar", "He"),
    "air": ("N2", "O2", "NO", "N", "O", "Ar", "CO2", "CO", "C"),
    "air_ions": ("N2", "O2", "NO", "N", "O", "Ar", "CO2", "CO", "C", "e-", "N2+", "O2+", "NO+", "N+", "O+", "Ar+"),
    "hydrogen": ("H2", "O2", "H2O", "OH", "H", "O", "HO2", "H2O2", "N2", "NO", "N", "Ar", "He"),
    "soot": tuple(_SOOT.split()),
}  # fmt: skip
LIST_NAMES = (*NAMED_LISTS, "all", "gases")
PHASE_GAP = 0.02  # K; two phases of one formula whose ranges meet this nearly are one substance


class ProductSet:
    """The species that a solver works with: gases, then condensed phases, each in the database's order.

    A record that changes phase inside itself stands once for each phase, side by side under its one name. `index` has
    the last of them, and `repeats` how many come before it.
    """

    def __init__(
        self,
        species: Sequence[Species],
        elements: Sequence[str],
        inert_elements: dict[str, str] | None = None,
        database: Database | None = None,
        tuning: tuple[int, bool] = (0, False),
        equation: CubicEquation | None = None,
    ) -> None:
        """`inert_elements` gives an inert species an element of its own. `tuning` lets tests take other paths."""
        self.species = tuple(sorted(species, key=lambda species: not species.is_gas))
        self.elements, self.inert_elements, self.database = tuple(elements), inert_elements or {}, database
        self.names = tuple(species.name for species in self.species)
        self.index = {name: i for i, name in enumerate(self.names)}
        self.repeats = Counter(name for name, after in pairwise(self.names) if name == after)
        self.molar_masses = np.array([species.molar_mass for species in self.species])
        self.gas_count = sum(species.is_gas for species in self.species)
        gases, substances = self.species[: self.gas_count], self._substances()
        rows = {symbol: row for row, symbol in enumerate(self.elements)}
        self.tables = Tables(
            len(rows),
            rows.get(ELECTRON, -1),
            [gas._intervals for gas in gases],
            [self._intervals(phases) for phases in substances],
            [
                [(rows[symbol], count) for symbol, count in self.formula_of(first).items()]
                for first in (*gases, *(phases[0] for phases in substances))
            ],
            [(species.molar_mass, *species.T_range) for species in self.species],
            *tuning,
        )
        self.cache: dict[Any, Any] = {}  # of what is worked out for states of these species
        self.equation = equation
        self.cubic = cubic_of(equation, gases, self.species[self.gas_count :]) if equation else None

    def __reduce__(self) -> tuple[Any, ...]:
        if self.database is Database.default() and not self.inert_elements:
            return _of_default_database, (tuple(self.index), self.elements, self.equation)
        return ProductSet, (
            self.species,
            self.elements,
            self.inert_elements,
            self.own_database,
            (0, False),
            self.equation,
        )

    @property
    def own_database(self) -> Database | None:
        """The user's, if the species come from one."""
        return None if self.database is Database.default() else self.database

    def by_record(self, amounts: Array) -> tuple[tuple[Species, ...], Array]:
        """The species and their amounts, along the last axis, with the phases of one record counted together."""
        if not self.repeats:
            return self.species, amounts
        firsts = [last - self.repeats[name] for name, last in self.index.items()]
        return tuple(self.species[i] for i in firsts), np.add.reduceat(amounts, firsts, axis=-1)

    @cached_property
    def element_matrix(self) -> Array:
        """The atoms of each element in each species."""
        formulas = map(self.formula_of, self.species)
        return np.array([[formula.get(symbol, 0.0) for symbol in self.elements] for formula in formulas])

    @cached_property
    def atoms(self) -> dict[str, Array]:
        """The same by symbol, where an inert species too is made of its real elements."""
        symbols = dict.fromkeys([*self.elements, *(symbol for species in self.species for symbol in species.formula)])
        counts = {
            symbol: np.array([species.formula.get(symbol, 0.0) for species in self.species]) for symbol in symbols
        }
        return {symbol: row for symbol, row in counts.items() if row.any()}

    def formula_of(self, substance: Species | Reactant) -> Any:
        own_element = self.inert_elements.get(substance.name)
        return {own_element: 1.0} if own_element else substance.formula

    def _substances(self) -> list[list[Species]]:
        """The condensed species, with the phases of one substance chained from cold to hot."""
        by_formula: dict[Any, list[list[Species]]] = {}
        ending: dict[Any, deque[list[Species]]] = {}  # by formula and upper limit, so that the time stays linear
        for species in sorted(self.species[self.gas_count :], key=lambda species: species.T_range):
            formula, (low, high) = frozenset(self.formula_of(species).items()), species.T_range
            near = (ending.get((formula, low // PHASE_GAP + shift)) for shift in (0, -1, 1))
            colder = next((some for some in near if some and abs(some[0][-1].T_range[1] - low) < PHASE_GAP), None)
            chain = colder.popleft() if colder else []
            if not chain:
                by_formula.setdefault(formula, []).append(chain)
            chain.append(species)
            ending.setdefault((formula, high // PHASE_GAP), deque()).append(chain)
        return [chain for chains in by_formula.values() for chain in chains]

    def _intervals(self, phases: list[Species]) -> list[tuple[float, float, tuple[float, ...], int]]:
        first, low = phases[0], phases[0].T_range[0]
        intervals = []
        if exists_below(first):
            low, coefficients = first._intervals[0]
            intervals.append((0.0, low, coefficients, self._place(first)))
        for phase in phases:
            for fit in phase.fits:
                intervals.append((low, fit.T_high, fit.coefficients, self._place(phase)))
                low = fit.T_high
        return intervals

    def _place(self, species: Species) -> int:
        position = self.index[species.name]
        while self.species[position] is not species:
            position -= 1
        return position


def _of_default_database(
    names: tuple[str, ...], elements: tuple[str, ...], equation: CubicEquation | None = None
) -> ProductSet:
    database = Database.default()
    species = [phase for name in names for phase in phases_of(database[name])]
    return ProductSet(species, elements, None, database, equation=equation)


def reacting(
    reactants: Sequence[Reactant],
    database: Database,
    products: tuple[str, ...] | None,
    omit: tuple[str, ...],
    ions: bool,
    inert: tuple[str, ...],
    equation: CubicEquation | None = None,
) -> tuple[ProductSet, Array]:
    """The products that the reactants can form, and the elements in each reactant."""
    textbook_gases = [reactant.name for reactant in reactants if PERFECT in reactant._formula]
    passive = _inert_species(reactants, (*inert, *textbook_gases))
    symbols = dict.fromkeys(s for reactant in reactants if reactant.name not in passive for s in reactant.formula)
    ions = symbols.pop(ELECTRON, False) is None or ions
    species = _candidates(database, frozenset(symbols), products, ions)
    omitted = {_look_up("omit", database, name).name for name in omit}
    species = [record for record in species if record.name not in omitted]
    present = {symbol for record in species for symbol in record.formula}
    if missing := [symbol for symbol in symbols if symbol not in present]:
        code = "equilibrium.element_left_out" if products or omit else "equilibrium.element_not_in_data"
        raise input_error(code, "products", source=database.source, missing=missing)
    inert_elements, own_elements = {}, {}
    taken = {record.name for record in species}
    for name, phases in passive.items():
        own_elements[name] = f"inert {name}"
        for phase in phases + _other_phases(phases[0], database):
            phase = replace(phase, name=f"{phase.name}(inert)") if phase.name in taken else phase
            if phase.name not in inert_elements:
                inert_elements[phase.name] = own_elements[name]
                species.append(phase)
            else:
                own_elements[name] = inert_elements[phase.name]
                break
    elements = [*symbols, *dict.fromkeys(inert_elements.values()), *([ELECTRON] if ELECTRON in present else [])]
    formulas = [
        {own_elements[reactant.name]: 1.0} if reactant.name in passive else reactant.formula for reactant in reactants
    ]
    element_matrix = np.array([[formula.get(symbol, 0.0) for symbol in elements] for formula in formulas])
    species = [phase for record in species for phase in phases_of(record)]
    return ProductSet(species, elements, inert_elements, database, equation=equation), element_matrix


def unreacted(
    reactants: Sequence[Reactant], purpose: Message, splits_air: bool = True, equation: CubicEquation | None = None
) -> tuple[ProductSet, Array]:
    """The reactants' own species, and each reactant's share in them. The elements of a state have no share."""
    of_states = [record for reactant in reactants if reactant._state for record in reactant._state._products.species]
    species: dict[str, Species] = {}
    for reactant in (reactant for reactant in reactants if not reactant._state):
        if reactant.species is None or not reactant.species.fits:
            raise input_error("equilibrium.no_heat_capacity", "P0", purpose=purpose, reactant=reactant.name)
        species.setdefault(reactant.name, reactant.species)
    shares = {name: {name: 1.0} for name in species}
    air = next((name for name, record in species.items() if record.formula == EXACT_AIR), None)
    if splits_air and air is not None and {*species, *(record.name for record in of_states)} & GASES["air"].keys():
        # As one species beside its own constituents, it would gain their entropy of mixing twice.
        del species[air]
        shares[air] = {name: percent / 100 for name, percent in GASES["air"].items()}
        species |= {name: Database.default()[name] for name in shares[air] if name not in species}
    records = {identity(record): record for record in (*of_states, *species.values())}.values()
    symbols = dict.fromkeys(symbol for record in records for symbol in record.formula)
    own = next((reactant._database for reactant in reactants if reactant._database not in (None, bundled())), None)
    products = ProductSet(list(records), list(symbols), None, own, equation=equation)
    rows = [{} if reactant._state else shares[reactant.name] for reactant in reactants]
    own_names = [record.name if species.get(record.name) is record else "" for record in products.species]
    return products, np.array([[row.get(name, 0.0) for name in own_names] for row in rows])


def identity(species: Species) -> tuple[str, tuple[float, float]]:
    """The phases of one record share their name."""
    return species.name, species.T_range


def _candidates(
    database: Database, symbols: frozenset[str], products: tuple[str, ...] | None, ions: bool
) -> list[Species]:
    if products is None:
        return database._products_of(symbols | {ELECTRON} if ions else symbols)
    if not products:
        raise input_error("base.empty", "products")
    wanted: set[str] = set()
    for name in products:
        if (word := name.casefold()) in NAMED_LISTS:
            wanted.update(database[name].name for name in NAMED_LISTS[word] if name in database)
        elif word in LIST_NAMES:
            allowed = _candidates(database, symbols, None, ions)
            wanted.update(species.name for species in allowed if species.is_gas or word == "all")
        elif (species := _look_up("products", database, name)).is_product:
            wanted.add(species.name)
        else:
            raise input_error("equilibrium.only_a_reactant", "products", name=species.name)
    named = [database[name] for name in database if name in wanted]
    return [species for species in named if species.is_product and species.formula.keys() <= symbols | {ELECTRON}]


def _look_up(argument: str, database: Database, name: str) -> Species:
    try:
        return database[name]
    except InputError as error:
        lists = Message("equilibrium.named_lists", names=LIST_NAMES) if argument == "products" else None
        raise input_error("equilibrium.unknown_product", argument, cause=error._message, lists=lists) from None


def _inert_species(reactants: Sequence[Reactant], inert: tuple[str, ...]) -> dict[str, list[Species]]:
    passive = {}
    for name in inert:
        found = [reactant for reactant in reactants if reactant.name == name] or [
            reactant
            for reactant in reactants
            if name.casefold() in (reactant.name.casefold(), reactant._everyday.casefold())
        ]
        if not found:
            in_air = name in GASES["air"] and any(reactant.formula == EXACT_AIR for reactant in reactants)
            remedy = Message("equilibrium.gases_of_air") if in_air else None
            known = [reactant.name for reactant in reactants]
            raise input_error("equilibrium.not_a_reactant", "inert", name=name, reactants=known, remedy=remedy)
        if found[0].species is None or not found[0].species.fits:
            raise input_error("equilibrium.inert_needs_fits", "inert", name=name)
        passive[found[0].name] = [found[0].species]
    return passive


def _other_phases(species: Species, database: Database) -> list[Species]:
    """An inert solid may still melt."""
    if species.is_gas:
        return []
    others = database._products_of(frozenset(species.formula))
    return [o for o in others if o.formula == species.formula and not o.is_gas and o.name != species.name]
