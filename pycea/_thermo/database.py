"""A collection of species, by name."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from .._errors import InputError, listing
from .._text import read_text
from . import nasa9
from .bundled import bundled_path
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


def suggestions(name: str, known: Collection[str]) -> str:
    """The end of a message about an unknown name."""
    from difflib import get_close_matches

    wanted = name.casefold()[:40]
    stem = wanted.split("(")[0]
    near = [
        other
        for other in known
        if other.casefold().startswith((stem + "(", stem + ",")) or other.casefold() == stem
        if stem
    ]
    near += [other for other in known if "," in other and other.casefold().split(",")[1][:5] == wanted[:5]]
    folded = {other.casefold(): other for other in known}
    near += [folded[other] for other in get_close_matches(wanted, folded, n=4, cutoff=0.6)]
    return f"; the nearest names are {listing(list(dict.fromkeys(near))[:6], 'and')}" if near else ""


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
