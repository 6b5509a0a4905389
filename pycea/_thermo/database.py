"""A collection of species, by name."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

from .._arguments import choice, names
from .._errors import InputError, listing
from .._text import read_text
from . import nasa9
from .bundled import bundled_path
from .elements import element, parse_formula
from .names import matching, suggestions
from .species import Species


class UnknownSpeciesError(InputError, KeyError):
    """Also a KeyError, so that a database behaves as a mapping."""

    __str__ = InputError.__str__


class _Entry(NamedTuple):
    """A species that is read on first use."""

    elements: frozenset[str]
    is_product: bool
    load: Callable[[], Species]


class Database(Mapping[str, Species]):
    """Species by name, in the order of their file. A database never changes.

    A name is matched exactly, else in any letter case if that leaves one species.
    """

    __module__ = "pycea"

    def __init__(self, species: Iterable[Species], source: str = "your species", date: str = "") -> None:
        self._source, self._date = source, date
        self._species: dict[str, Species] = {}
        self._entries: dict[str, _Entry] = {}
        self._cache: dict[Any, Any] = {}  # of what solvers derive from the species
        for one in species:
            if not isinstance(one, Species):
                raise InputError(f"a database holds Species, not {one!r}")
            if self._species.setdefault(one.name, one) is not one:
                raise InputError(f"{source}: two species are named {one.name}")
            load = partial(self._species.__getitem__, one.name)
            self._entries[one.name] = _Entry(frozenset(one.formula), one.is_product, load)

    @staticmethod
    def default() -> "Database":
        """NASA Glenn's database of 9/8/2021, which ships with pycea."""
        return _bundled()

    @staticmethod
    def read(path: str | os.PathLike[str]) -> "Database":
        """Read a file of species."""
        return from_thermo_inp(read_text(path).split("\n"), str(path))

    @staticmethod
    def combine(*databases: "Database", suffix: str | None = None) -> "Database":
        """The species of several databases. For a name in more than one, the later wins."""
        species: dict[str, Species] = {}
        for database in databases:
            for name, one in database.items():
                if suffix and name in species:
                    one = replace(one, name=name + suffix)
                species[one.name] = one
        return Database(species.values(), " + ".join(one.source for one in databases), databases[0].date)

    def search(
        self,
        name: str | None = None,
        *,
        formula: str | Mapping[str, float] | None = None,
        elements: str | Iterable[str] | None = None,
        containing: str | Iterable[str] | None = None,
        phase: str | None = None,
    ) -> "Database":
        """The species that meet all the conditions given, as a database; iterate over it for their names.

        `name` is part of a name, a pattern such as `"C2H*"`, or a common name such as `"methane"`, in any letter
        case. `formula` finds all isomers and phases. `elements` allows only these elements, and `containing`
        demands each of these; `"E"` stands for a charge. `phase` is `"gas"` or `"condensed"`.
        """
        if not isinstance(name, str | None):
            raise InputError(f"name must be text, not {name!r:.60}")
        found = list(self) if name is None else matching(name, self._entries)
        if elements is not None:
            allowed = _symbols("elements", elements)
            found = [one for one in found if self._entries[one].elements <= allowed]
        if containing is not None:
            needed = _symbols("containing", containing)
            found = [one for one in found if self._entries[one].elements >= needed]
        if formula is not None:
            counts = parse_formula(formula)
            found = [one for one in found if self._entries[one].elements == set(counts) and self[one].formula == counts]
        if phase is not None:
            choice("phase", phase, ("gas", "condensed"))
            found = [one for one in found if self[one].phase == phase]
        return Database((self[one] for one in found), self._source, self._date)

    @property
    def source(self) -> str:
        """Where the data came from."""
        return self._source

    @property
    def date(self) -> str:
        """The date in the file's header, if it has one."""
        return self._date

    def __reduce__(self) -> tuple[Any, ...]:
        if self is _bundled():
            return _bundled, ()
        return Database, (list(self.values()), self._source, self._date)

    def __repr__(self) -> str:
        return f"<Database of {len(self)} species from {self._source}>"

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and len(self._matches(name)) == 1

    def __getitem__(self, name: str) -> Species:
        found = self._species.get(name) if isinstance(name, str) else None
        if found is None:
            name = self._spelling(name)
            found = self._species.get(name) or self._species.setdefault(name, self._entries[name].load())
        return found

    def _matches(self, name: str) -> list[str]:
        if name in self._entries:
            return [name]
        folded = self._cache.get("folded")
        if folded is None:
            folded = {}
            for known in self._entries:
                folded.setdefault(known.casefold(), []).append(known)
            self._cache["folded"] = folded
        # thermo.inp cuts names to 15 characters.
        return folded.get(name.casefold()) or folded.get(name[:15].casefold(), [])

    def _spelling(self, name: str) -> str:
        if not isinstance(name, str):
            raise UnknownSpeciesError(f"a species name must be text, not {name!r}")
        matches = self._matches(name)
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise UnknownSpeciesError(f"{name!r} could be {listing(matches)}: letter case tells them apart")
        raise UnknownSpeciesError(f"no species {name!r} in {self._source}{suggestions(name, self._entries)}")

    def _products_of(self, elements: frozenset[str]) -> list[Species]:
        entries = self._entries.items()
        return [self[name] for name, entry in entries if entry.elements <= elements and entry.is_product]


def _symbols(argument: str, value: str | Iterable[str]) -> set[str]:
    words = value.replace(",", " ").split() if isinstance(value, str) else names(argument, value)
    return {element(word, argument) for word in words}


def from_thermo_inp(lines: list[str], source: str, first_line: int = 1) -> Database:
    """Of two species with one name the first is kept, as in CEA."""
    file = nasa9.ThermoFile(lines, source, first_line)
    species: dict[str, Species] = {}
    for record in list(file.records()):
        mend = file.date == nasa9.EDITION_WITH_RAISED_LIMITS and record.name in _bundled()._entries
        species.setdefault(record.name, file.species(record, mend))
    return Database(species.values(), source, file.date)


@cache
def _bundled() -> Database:
    """Only the species that a problem needs are parsed, which keeps start-up short."""
    with open(bundled_path("thermo.inp"), "rb") as stream:
        file = nasa9.ThermoFile(stream.read().decode("latin-1").split("\r\n"), "the bundled thermo.inp")
    records = list(file.records())
    database = Database((), file.source, file.date)
    for record in records:
        if record.name not in database._entries:
            elements, load = nasa9.elements_of(record.formula_field), partial(file.species, record, True)
            database._entries[record.name] = _Entry(elements, record.is_product, load)
    return database
