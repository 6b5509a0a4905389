"""Finds species for the page's searches."""

from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache

import numpy as np

from .. import Database, InputError, Reactant, Species
from .._base.errors import collecting
from .._cases.case import Ingredient
from .._quantities.systems import unit_in
from .._reactants import library
from .._reactants.reactant import look_up, substance_of
from .._thermo.elements import format_formula
from .._thermo.everyday import key
from .._thermo.everyday import rows as everyday_rows
from .draft import Draft
from .ranges import figure
from .solution import mixture_of

# A dot is an empty cell. The database has no lanthanide, and of the actinides only thorium and uranium.
PERIODIC_TABLE = [
    row.split()
    for row in (
        "H  D  .  .  .  .  .  .  .  .  .  .  .  .  .  .  .  He",
        "Li Be .  .  .  .  .  .  .  .  .  .  B  C  N  O  F  Ne",
        "Na Mg .  .  .  .  .  .  .  .  .  .  Al Si P  S  Cl Ar",
        "K  Ca Sc Ti V  Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr",
        "Rb Sr Y  Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I  Xe",
        "Cs Ba La Hf Ta W  Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn",
        "Fr Ra Ac Th Pa U  .  .  .  .  .  .  .  .  .  .  .  .",
    )
]


def find(
    text: str, elements: Collection[str] = (), no_others: bool = False, database: Database | None = None
) -> list[Species]:
    """By name, common name or formula; those that begin with the text come first."""
    text, database = text.strip()[:60], database or Database.default()
    if elements:
        database = database.search(elements=[*elements, "E"]) if no_others else database.search(containing=elements)
    found = dict(database.search(text or None))
    with suppress(InputError):  # most text is no formula
        found |= database.search(formula=text) if text else {}
    if not text:
        return list(found.values())

    def rank(species: Species) -> tuple[bool, ...]:
        name, wanted = species.name.casefold(), text.casefold()
        stem = name.split("(")[0].split(",")[0]
        is_inside = stem != wanted and wanted in name
        return name.startswith("inert"), species.name != text, is_inside, not name.startswith(wanted)

    return sorted(found.values(), key=rank)


def offers(text: str, system: str, database: Database | None = None, liquids_first: bool = False) -> dict[str, str]:
    """The names that a reactant's field offers, each with a few words on what it is."""
    matches = find(text, database=database)
    listed = {species.name: f"{_phase(species)}, {temperatures(species, system)}" for species in matches}
    # A gas is offered under its formula, which says that it is not the liquid.
    everyday = [species for species in library.search(text[:60]) if species.parts or not species.species.is_gas]
    leading = [substance for substance in everyday[:1] if "%" in text or key(text) in map(key, substance.row.names)]
    if liquids_first and (named := library.search(text[:60])[:1]) and key(text) in map(key, named[0].row.names):
        leading = leading or _liquids(named[0].species)
    words = {}
    for substance in (*leading, *everyday):
        formula, phase = format_formula(substance.species.formula), _phase(substance.species, substance)
        words[substance.row.name] = f"{formula}, {phase}, {_span(*substance.T_range, system)}"
    is_listed = text.strip() in (database or Database.default())
    return {substance.row.name: "" for substance in leading if not is_listed} | listed | words


def as_taken(
    ingredient: Ingredient, system: str, database: Database | None, names_liquid: bool = False
) -> tuple[str, str]:
    """What a reactant is read as, and what its source says of it. Nothing if it cannot be read."""
    with suppress(InputError), collecting():
        if ingredient.formula is not None:
            own = Reactant("it", ingredient.formula, 0.0)
            atoms = ", ".join(f"{symbol} {count:g}" for symbol, count in own.formula.items())
            return f"Read as {atoms}, with {figure(own.molar_mass)} {unit_in('kg/kmol', system).label}", ""
        species, everyday = look_up(ingredient.name.strip(), database)
        substance = substance_of(species, everyday)
        name = ingredient.name.strip()
        T = ingredient.T.in_si() if ingredient.T.numbers else np.array(Reactant(name, database=database).T)
        at = _span(T.min(), T.max(), system).removesuffix(" only")
        phase, formula = _phase(species, substance).capitalize(), format_formula(species.formula)
        text = f"{phase} {formula} at {at}" if len(formula) < 20 else f"{phase} at {at}"  # as for air
        if substance and (substance.parts or "%" in substance.row.made_of):
            text = f"{phase} at {at}: {substance.meaning}"
        if names_liquid and (liquids := _liquids(species)):
            text += f"; the liquid is {liquids[0].row.name}"
        if substance and (everyday or (substance.follows_T and ingredient.T.numbers)):
            return f"{text}. Source: {substance.row.source}", substance.row.note
        return f"{text}. Source: {'NASA' if database is None else database.source}", species.source
    return "", ""


def _phase(species: Species, substance: library.Substance | None = None) -> str:
    substance = substance or library.of_record(species)
    if species.is_gas:
        return "gas"
    if "(L)" in species.name or (substance and substance.row.group.startswith("Liquid")):
        return "liquid"
    return "solid" if substance or "(" in species.name else "condensed"


def _liquids(gas: Species) -> list[library.Substance]:
    """The library's liquid of a gas, if its formula leaves no doubt."""
    rows = (row for row in everyday_rows() if row.group.startswith("Liquid")) if gas.is_gas else ()
    found = (library.find(row.name) for row in rows)
    liquids = [substance for substance in found if substance and substance.species.formula == gas.formula]
    return liquids if len(liquids) == 1 else []


@lru_cache(4)
def known_elements(database: Database | None = None) -> frozenset[str]:
    return frozenset(symbol for species in (database or Database.default()).values() for symbol in species.formula)


def possible_products(draft: Draft) -> list[Species]:
    draft.check()
    case = draft.case
    with collecting():
        elements = [*mixture_of(draft, case.grid().arguments()).elements, *(["E"] if case.ions else [])]
    return [species for species in draft.data.species.search(elements=elements).values() if species.is_product]


def temperatures(species: Species, system: str) -> str:
    return _span(*species.T_range, system)


def _span(lowest: float, highest: float, system: str) -> str:
    unit = unit_in("K", system)
    low, high = (figure(unit.from_si(T), 5) for T in (lowest, highest))
    return f"{low} to {high} {unit.label}" if lowest < highest else f"{low} {unit.label} only"


def usual_temperature(name: str, system: str, database: Database | None = None) -> str:
    """What an empty temperature field means."""
    T = 298.15
    with suppress(InputError):
        T = Reactant(name.strip(), database=database).T
    return figure(unit_in("K", system).from_si(T), 5)
