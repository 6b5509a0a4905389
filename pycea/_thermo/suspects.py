"""Finds what is suspect in species data that could be read. pycea's own data are mended, and need no such check."""

from collections.abc import Iterable, Iterator

from .._base.errors import model_warning
from .._base.messages import Message
from ..units import R
from .database import Database, first_few
from .duplicates import duplicate_pairs, same_data
from .species import Species
from .steps import steps

LARGEST_STEP = 0.01  # in h/RT or s/R; it changes the species' amount by 1 %
FEW_ISOMERS = 3  # atoms other than hydrogen. Mechanisms give many larger isomers the same estimated data on purpose
MAX_SHOWN = 4


def all_suspects(database: Database) -> list[str]:
    """A line for each, after those of the records that could not be read."""
    products = [database[name] for name, entry in database._entries.items() if entry.by_default]
    faults = (fault for species in database.values() for fault in _faults(species))
    return [*database.skipped, *faults, *_counted_twice(products)]


def suspect_data(database: Database, reactants: Iterable[Species], products: Iterable[Species] = ()) -> Message | None:
    """The warning for a problem that uses these species."""
    products = list(products)
    used = {reactant.name: reactant for reactant in (*reactants, *products)}
    faults = []
    for species in used.values():
        if (own := list(_faults(species))) and not _is_nasas(species):
            faults += own
    faults += _counted_twice(
        species for species in products if sum(species.formula.values()) - species.formula.get("H", 0) <= FEW_ISOMERS
    )
    if not faults:
        return None
    return model_warning("species.suspect_data", "database", name=database.source, faults=first_few(faults, MAX_SHOWN))


def _faults(species: Species) -> Iterator[str]:
    yield from (f"{species.name}: {remark}" for remark in species._remarks)
    for step in steps(species):
        T, h, s = step
        if max(abs(h) / T, abs(s)) > LARGEST_STEP * R and (species.is_gas or not step.is_change_of_phase):
            jumps = f"h jumps by {h / 1e3:z.2f} kJ/mol and s by {s:z.2f} J/(mol K)"
            yield f"{species.name}: at the joint of its fits at {T:g} K, {jumps}"


def _counted_twice(products: Iterable[Species]) -> Iterator[str]:
    for species, other in duplicate_pairs(products):
        yield f"{species.name}: it has the data of {other.name}, so unless they are isomers one gas counts twice"


def _is_nasas(species: Species) -> bool:
    """A copy of a bundled record deserves no more warning than the record itself."""
    return not species._remarks and same_data(species, Database.default().get(species.name))
