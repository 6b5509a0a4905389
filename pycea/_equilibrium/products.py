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
from .._thermo.database import Database
from .._thermo.elements import ELECTRON, PERFECT
from .._thermo.faults import EXACT_AIR, exists_below
from .._thermo.species import Species
from .._thermo.steps import phases as phases_of
from .real_gas import Equation, cubic_of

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
        held_out: dict[str, str] | None = None,
        database: Database | None = None,
        tuning: tuple[int, bool] = (0, False),
        equation: Equation | None = None,
    ) -> None:
        """`held_out` gives an inert species an element of its own. `tuning` lets tests take other paths."""
        self.species = tuple(sorted(species, key=lambda one: not one.is_gas))
        self.elements, self.held_out, self.database = tuple(elements), held_out or {}, database
        self.names = tuple(one.name for one in self.species)
        self.index = {name: at for at, name in enumerate(self.names)}
        self.repeats = Counter(name for name, after in pairwise(self.names) if name == after)
        self.molar_masses = np.array([one.molar_mass for one in self.species])
        self.gas_count = sum(one.is_gas for one in self.species)
        gases, substances = self.species[: self.gas_count], self._substances()
        rows = {symbol: row for row, symbol in enumerate(self.elements)}
        self.tables = Tables(
            len(rows),
            rows.get(ELECTRON, -1),
            [one._pieces for one in gases],
            [self._pieces(phases) for phases in substances],
            [
                [(rows[symbol], count) for symbol, count in self.formula_of(one).items()]
                for one in (*gases, *(phases[0] for phases in substances))
            ],
            [(one.molar_mass, *one.T_range) for one in self.species],
            *tuning,
        )
        self.equation = equation
        self.cubic = cubic_of(equation, gases, self.species[self.gas_count :]) if equation else None

    def __reduce__(self) -> tuple[Any, ...]:
        if self.database is Database.default():
            return _of_default_database, (tuple(self.index), self.elements, self.equation)
        return ProductSet, (self.species, self.elements, self.held_out, None, (0, False), self.equation)

    def by_record(self, amounts: Array) -> tuple[tuple[Species, ...], Array]:
        """The species and their amounts, along the last axis, with the phases of one record counted together."""
        if not self.repeats:
            return self.species, amounts
        firsts = [last - self.repeats[name] for name, last in self.index.items()]
        return tuple(self.species[at] for at in firsts), np.add.reduceat(amounts, firsts, axis=-1)

    @cached_property
    def element_matrix(self) -> Array:
        """The atoms of each element in each species."""
        formulas = map(self.formula_of, self.species)
        return np.array([[formula.get(symbol, 0.0) for symbol in self.elements] for formula in formulas])

    def formula_of(self, one: Species | Reactant) -> Any:
        return {self.held_out[one.name]: 1.0} if one.name in self.held_out else one.formula

    def _substances(self) -> list[list[Species]]:
        """The condensed species, with the phases of one substance chained from cold to hot."""
        by_formula: dict[Any, list[list[Species]]] = {}
        ending: dict[Any, deque[list[Species]]] = {}  # by formula and upper limit, so that the time stays linear
        for one in sorted(self.species[self.gas_count :], key=lambda one: one.T_range):
            formula, (low, high) = frozenset(self.formula_of(one).items()), one.T_range
            near = (ending.get((formula, low // PHASE_GAP + shift)) for shift in (0, -1, 1))
            colder = next((some for some in near if some and abs(some[0][-1].T_range[1] - low) < PHASE_GAP), None)
            chain = colder.popleft() if colder else []
            if not chain:
                by_formula.setdefault(formula, []).append(chain)
            chain.append(one)
            ending.setdefault((formula, high // PHASE_GAP), deque()).append(chain)
        return [chain for chains in by_formula.values() for chain in chains]

    def _pieces(self, phases: list[Species]) -> list[tuple[float, float, tuple[float, ...], int]]:
        first, low = phases[0], phases[0].T_range[0]
        pieces = []
        if exists_below(first):
            low, coefficients = first._pieces[0]
            pieces.append((0.0, low, coefficients, self._place(first)))
        for phase in phases:
            for fit in phase.fits:
                pieces.append((low, fit.T_high, fit.coefficients, self._place(phase)))
                low = fit.T_high
        return pieces

    def _place(self, one: Species) -> int:
        at = self.index[one.name]
        while self.species[at] is not one:
            at -= 1
        return at


def _of_default_database(
    names: tuple[str, ...], elements: tuple[str, ...], equation: Equation | None = None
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
    equation: Equation | None = None,
) -> tuple[ProductSet, Array]:
    """The products that the reactants can form, and the elements in each reactant."""
    passive = _inert_species(reactants, (*inert, *(one.name for one in reactants if PERFECT in one._formula)))
    symbols = dict.fromkeys(s for one in reactants if one.name not in passive for s in one.formula)
    ions = symbols.pop(ELECTRON, False) is None or ions
    species = _candidates(database, frozenset(symbols), products, ions)
    omitted = {_look_up("omit", database, name).name for name in omit}
    species = [one for one in species if one.name not in omitted]
    present = {symbol for one in species for symbol in one.formula}
    if missing := [symbol for symbol in symbols if symbol not in present]:
        code = "equilibrium.element_left_out" if products or omit else "equilibrium.element_not_in_data"
        raise input_error(code, "products", source=database.source, missing=missing)
    held_out, own_elements = {}, {}
    taken = {one.name for one in species}
    for name, twins in passive.items():
        own_elements[name] = f"inert {name}"
        for twin in twins + _other_phases(twins[0], database):
            twin = replace(twin, name=f"{twin.name}(inert)") if twin.name in taken else twin
            if twin.name not in held_out:
                held_out[twin.name] = own_elements[name]
                species.append(twin)
            else:
                own_elements[name] = held_out[twin.name]
                break
    elements = [*symbols, *dict.fromkeys(held_out.values()), *([ELECTRON] if ELECTRON in present else [])]
    formulas = [{own_elements[one.name]: 1.0} if one.name in passive else one.formula for one in reactants]
    makeup = np.array([[formula.get(symbol, 0.0) for symbol in elements] for formula in formulas])
    species = [phase for one in species for phase in phases_of(one)]
    return ProductSet(species, elements, held_out, None if held_out else database, equation=equation), makeup


def unreacted(
    reactants: Sequence[Reactant], purpose: Message, splits_air: bool = True, equation: Equation | None = None
) -> tuple[ProductSet, Array]:
    """The reactants' own species, and each reactant's share in them."""
    species: dict[str, Species] = {}
    for one in reactants:
        if one.species is None or not one.species.fits:
            raise input_error("equilibrium.no_heat_capacity", "P0", purpose=purpose, reactant=one.name)
        species.setdefault(one.name, one.species)
    shares = {name: {name: 1.0} for name in species}
    air = next((name for name, one in species.items() if one.formula == EXACT_AIR), None)
    if splits_air and air is not None and species.keys() & GASES["air"].keys():
        # As one species beside its own constituents, it would gain their entropy of mixing twice.
        del species[air]
        shares[air] = {name: percent / 100 for name, percent in GASES["air"].items()}
        species |= {name: Database.default()[name] for name in shares[air] if name not in species}
    symbols = dict.fromkeys(symbol for one in species.values() for symbol in one.formula)
    products = ProductSet(list(species.values()), list(symbols), equation=equation)
    return products, np.array([[shares[one.name].get(name, 0.0) for name in products.names] for one in reactants])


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
            wanted.update(database[one].name for one in NAMED_LISTS[word] if one in database)
        elif word in LIST_NAMES:
            wanted.update(one.name for one in _candidates(database, symbols, None, ions) if one.is_gas or word == "all")
        elif (one := _look_up("products", database, name)).is_product:
            wanted.add(one.name)
        else:
            raise input_error("equilibrium.only_a_reactant", "products", name=one.name)
    named = [database[name] for name in database if name in wanted]
    return [one for one in named if one.is_product and one.formula.keys() <= symbols | {ELECTRON}]


def _look_up(argument: str, database: Database, name: str) -> Species:
    try:
        return database[name]
    except InputError as error:
        lists = Message("equilibrium.named_lists", names=LIST_NAMES) if argument == "products" else None
        raise input_error("equilibrium.unknown_product", argument, cause=error._message, lists=lists) from None


def _inert_species(reactants: Sequence[Reactant], inert: tuple[str, ...]) -> dict[str, list[Species]]:
    passive = {}
    for name in inert:
        found = [one for one in reactants if one.name == name] or [
            one for one in reactants if name.casefold() in (one.name.casefold(), one._everyday.casefold())
        ]
        if not found:
            in_air = name in GASES["air"] and any(one.formula == EXACT_AIR for one in reactants)
            remedy, known = Message("equilibrium.gases_of_air") if in_air else None, [one.name for one in reactants]
            raise input_error("equilibrium.not_a_reactant", "inert", name=name, reactants=known, remedy=remedy)
        if found[0].species is None or not found[0].species.fits:
            raise input_error("equilibrium.inert_needs_fits", "inert", name=name)
        passive[found[0].name] = [found[0].species]
    return passive


def _other_phases(one: Species, database: Database) -> list[Species]:
    """An inert solid may still melt."""
    if one.is_gas:
        return []
    others = database._products_of(frozenset(one.formula))
    return [o for o in others if o.formula == one.formula and not o.is_gas and o.name != one.name]
