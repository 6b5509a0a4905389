"""A collection of species, by name."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, partial
from itertools import repeat
from typing import Any, NamedTuple

from .._base.arguments import choice, flag, names, positive
from .._base.errors import InputError, input_error, model_warning, warn
from .._base.messages import Message
from .._base.text import read_bytes
from .._quantities.public_call import public_call
from . import nasa9, nasa_index
from .duplicates import are_duplicates, named_apart, redundant_names
from .elements import element, parse_formula
from .names import matching, suggestions
from .reading import Found, Reading
from .species import Phase, Species

MAX_NAMES_SHOWN = 40


class UnknownSpeciesError(InputError, KeyError):
    """Also a KeyError, so that a database behaves as a mapping."""

    __str__ = InputError.__str__


class _Entry(NamedTuple):
    """A species that is read on first use."""

    elements: frozenset[str]
    by_default: bool  # whether it is a product without being named
    load: Callable[[], Species]


class Database(Mapping[str, Species]):
    """Species by name, in the order of their file. A database never changes.

    A name is matched exactly, else in any letter case if that leaves one species.

    Parameters
    ----------
    species : iterable of Species
        The species, each with a name of its own. To open a file, use `Database.read`.
    source : str, optional
        What messages call this database.
    date : str, optional
        The date of the data.

    Examples
    --------
    >>> nasa = pycea.Database.default()
    >>> pycea.Database([nasa["H2"], nasa["O2"], nasa["H2O"]], source="my list")
    <Database of 3 species from my list: H2 O2 H2O>
    """

    __module__ = "pycea"

    def __init__(self, species: Iterable[Species], source: str = "your species", date: str = "") -> None:
        self._source, self._date = source, date
        self._skipped: tuple[tuple[str, Message], ...] = ()
        self._species: dict[str, Species] = {}
        self._entries: dict[str, _Entry] = {}
        self._cache: dict[Any, Any] = {}  # of what solvers derive from the species
        self._mixtures: dict[Any, Any] = {}  # what was made of their names
        if isinstance(species, Mapping):
            species = species.values()
        if isinstance(species, str | os.PathLike) or not isinstance(species, Iterable):
            raise input_error("species.needs_list", species=species)
        for record in species:
            if not isinstance(record, Species):
                raise input_error("species.not_species", value=record)
            if self._species.setdefault(record.name, record) is not record:
                raise input_error("species.same_name", source=source, name=record.name)
            self._entries[record.name] = _entry(record, record.is_product)

    @staticmethod
    def default() -> "Database":
        """NASA Glenn's database of 9/8/2021, which ships with pycea.

        Returns
        -------
        Database
            The same object at every call.

        Examples
        --------
        >>> print(f"{pycea.Database.default()['H2O'].molar_mass:.3f} kg/kmol")
        18.015 kg/kmol
        """
        return bundled()

    @staticmethod
    @public_call
    def read(
        path: str | os.PathLike[str], *, strict: bool = False, standard_pressure: float | None = None
    ) -> "Database":
        """Read a file of species, in the format that its content shows.

        The formats are NASA-9 (thermo.inp, and Burcat's), CEA2's thermo.lib, NASA-7 (Chemkin's, and BURCAT.THR) and
        Cantera's YAML.

        Parameters
        ----------
        path : str or path-like
            The file.
        strict : bool, optional
            A record that cannot be read is left out with a warning, and listed in `skipped`. If `strict`, it is an
            error.
        standard_pressure : float, optional
            The standard pressure of the data in Pa. It overrides the format's own, which is 1 atm for Chemkin and by
            default for Cantera, and 1 bar for the others.

        Returns
        -------
        Database
            The species of the file.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> text = '''species:
        ... - name: argon
        ...   composition: {Ar: 1}
        ...   thermo: {model: NASA7, temperature-ranges: [200, 6000], data: [[2.5, 0, 0, 0, 0, -745.375, 4.366]]}
        ... '''
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "argon.yaml")
        ...     _ = path.write_text(text)
        ...     pycea.Database.read(path)["argon"]
        <Species argon: Ar, gas, 200 to 6000 K>
        """
        if not isinstance(path, str | os.PathLike):
            raise input_error("species.not_a_path", path=path)
        pressure = None if standard_pressure is None else positive("standard_pressure", standard_pressure)
        if not isinstance(pressure, float | None):
            raise input_error("base.one_number", "standard_pressure")
        return from_bytes(read_bytes(path), str(path), flag("strict", strict), pressure)

    @staticmethod
    def combine(*databases: "Database", suffix: str | None = None) -> "Database":
        """The species of several databases. For a name in more than one, the later wins.

        Names that differ only in letter case, as `AR` and `Ar`, are one name if the formula is the same.

        Parameters
        ----------
        *databases : Database
            One or more, from the earliest to the latest.
        suffix : str, optional
            With a suffix, such as `"_M"`, both species are kept, and the later is renamed. It is then a product only
            where `products` names it, since an equilibrium must not count a substance twice. The same holds for a later
            gas that repeats an earlier one under another name; without a suffix, that gives a warning.

        Returns
        -------
        Database
            A new database; those given do not change.

        Examples
        --------
        >>> nasa = pycea.Database.default()
        >>> first, second = pycea.Database([nasa["H2"], nasa["O2"]]), pycea.Database([nasa["O2"]])
        >>> list(pycea.Database.combine(first, second, suffix="_M"))
        ['H2', 'O2', 'O2_M']
        """
        if not databases or not all(isinstance(species, Database) for species in databases):
            raise input_error("species.combine_needs_databases")
        if suffix is not None and not (isinstance(suffix, str) and suffix.strip()):
            raise input_error("species.suffix_not_text", suffix=suffix)
        combined = databases[0]
        for later in databases[1:]:
            combined = combined._joined(later, suffix)
        return combined

    def _joined(self, later: "Database", suffix: str | None) -> "Database":
        by_elements: dict[frozenset[str], list[str]] = {}
        for name, entry in self._entries.items():
            by_elements.setdefault(entry.elements, []).append(name)
        entries, counted_twice = dict(self._entries), []
        gases: dict[Any, list[Species]] = {}  # the earlier ones, by formula
        for name, added in later.items():
            entry = later._entries[name]
            for old in by_elements.pop(entry.elements, ()):
                if self._entries[old].by_default and self[old].is_gas:
                    gases.setdefault(frozenset(self[old].formula.items()), []).append(self[old])
            same = [old for old in self._matches(name) if old == name or _respelled(self[old], added)]
            isomers = gases.get(frozenset(added.formula.items()), ())
            duplicates = [old.name for old in isomers if are_duplicates(old, added)]
            if suffix is not None:
                while same and (name in entries or name in later._entries):
                    name += suffix
                entry = _entry(added._renamed(name), entry.by_default and not same and not duplicates)
            elif same:
                name = same[0]  # the earlier spelling, which decks and programs know
                entry = entry if name == added.name else _entry(added._renamed(name), entry.by_default)
            elif entry.by_default:
                counted_twice += [f"{name} and {old}" for old in duplicates if old not in later]
            entries[name] = entry
        if counted_twice:
            pairs = first_few(counted_twice, 12)
            warn(model_warning("species.counted_twice", later=later.source, earlier=self.source, pairs=pairs))
        return _of_entries(entries, f"{self.source} + {later.source}", self._date, self._skipped + later._skipped)

    def search(
        self,
        name: str | None = None,
        *,
        formula: str | Mapping[str, float] | None = None,
        elements: str | Iterable[str] | None = None,
        containing: str | Iterable[str] | None = None,
        phase: Phase | None = None,
    ) -> "Database":
        """The species that meet all the conditions given.

        Parameters
        ----------
        name : str, optional
            Part of a name, a pattern such as `"C2H*"`, or a common name such as `"methane"`, in any letter case.
        formula : str or mapping, optional
            It finds all isomers and phases of this formula.
        elements, containing : str or iterable of str, optional
            `elements` allows only these elements, and `containing` demands each of these. `"E"` stands for a charge.
        phase : {"gas", "condensed"}, optional
            It allows only this phase.

        Returns
        -------
        Database
            The species found. Iterate over it for their names.

        Examples
        --------
        >>> list(pycea.Database.default().search(formula="H2O", phase="condensed"))
        ['H2O(cr)', 'H2O(L)']
        """
        if not isinstance(name, str | None):
            raise input_error("species.search_not_text", name=name)
        found = list(self) if name is None else matching(name, self._entries)
        if elements is not None:
            allowed = _symbols("elements", elements)
            found = [match for match in found if self._entries[match].elements <= allowed]
        if containing is not None:
            needed = _symbols("containing", containing)
            found = [match for match in found if self._entries[match].elements >= needed]
        if formula is not None:
            counts = parse_formula(formula)
            found = [key for key in found if self._entries[key].elements == set(counts) and self[key].formula == counts]
        if phase is not None:
            choice("phase", phase, ("gas", "condensed"))
            found = [match for match in found if self[match].phase == phase]
        return _of_entries({match: self._entries[match] for match in found}, f"a search of {self._source}", self._date)

    @property
    def source(self) -> str:
        """Where the data came from."""
        return self._source

    @property
    def date(self) -> str:
        """The date in the file's header, if it has one."""
        return self._date

    @property
    def skipped(self) -> tuple[str, ...]:
        """For each record of the file that could not be read, its line and the cause."""
        return tuple(str(message) for _, message in self._skipped)

    def __reduce__(self) -> tuple[Any, ...]:
        if self is bundled():
            return bundled, ()
        entries = {name: _entry(self[name], entry.by_default) for name, entry in self._entries.items()}
        return _of_entries, (entries, self._source, self._date, self._skipped)

    def __repr__(self) -> str:
        shown = f": {' '.join(self)}" if 0 < len(self) <= MAX_NAMES_SHOWN else ""
        return f"<Database of {len(self)} species from {self._source}{shown}>"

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

    def get(self, name: str, default: Any = None) -> Any:
        """The species of this name, without an error if there is none.

        Parameters
        ----------
        name : str
            The name of a species.
        default : object, optional
            What to return if the name matches no species, or several.

        Returns
        -------
        Species or object
            The species, or `default`.

        Examples
        --------
        >>> pycea.Database.default().get("unobtainium", "not there")
        'not there'
        """
        # Mapping's own would work out the nearest names, only to drop them.
        return self[name] if name in self else default  # noqa: SIM401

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
            raise UnknownSpeciesError(Message("species.name_not_text", name=name))
        matches = self._matches(name)
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise UnknownSpeciesError(Message("species.ambiguous_name", name=name, matches=matches))
        for lost, message in self._skipped:
            if lost.casefold() == name.casefold():
                raise UnknownSpeciesError(Message("species.record_unread", name=name, cause=message))
        raise UnknownSpeciesError(self._unknown(name))

    def _unknown(self, name: str, everyday: bool = False) -> Message:
        upload = None if self is bundled() else Message("species.in_source", source=self._source)
        nearest = suggestions(name, self._entries, everyday)
        return Message("species.unknown", name=name, source=self._source, upload=upload, nearest=nearest)

    def _products_of(self, elements: frozenset[str]) -> list[Species]:
        entries = self._entries.items()
        return [self[name] for name, entry in entries if entry.elements <= elements and entry.by_default]


def _symbols(argument: str, value: str | Iterable[str]) -> set[str]:
    words = value.replace(",", " ").split() if isinstance(value, str) else names(argument, value)
    return {element(word, argument) for word in words}


def _entry(species: Species, by_default: bool) -> _Entry:
    return _Entry(frozenset(species.formula), by_default, partial(_itself, species))


def _itself(species: Species) -> Species:
    return species


def _respelled(species: Species, other: Species) -> bool:
    same_name = species.name.casefold() == other.name.casefold()
    return same_name and (species.formula, species.phase) == (other.formula, other.phase)


def first_few(items: list[str], most: int) -> str:
    return "; ".join(items[:most]) + (f"; and {len(items) - most} more" if len(items) > most else "")


def _of_entries(
    entries: dict[str, _Entry], source: str, date: str, skipped: tuple[tuple[str, Message], ...] = ()
) -> Database:
    database = Database((), source, date)
    database._entries, database._skipped = entries, skipped
    return database


def _of_reading(reading: Reading) -> Database:
    return _finished(reading, dict(_entries_found(reading)))


def _entries_found(reading: Reading) -> list[tuple[str, _Entry]]:
    species = named_apart(reading.found, bundled() if reading.is_burcats else None)
    redundant = redundant_names(reading.found, species, reading)
    return [(record.name, _entry(record, record.is_product and record.name not in redundant)) for record in species]


def _finished(reading: Reading, entries: dict[str, _Entry]) -> Database:
    faults = [message for _, message in reading.skipped]
    if not entries:
        raise InputError(faults[0] if faults else Message("species.none_in_file", source=reading.source))
    if faults:
        places = [str(Message("species.record_fault", **fault.values)) for fault in faults]
        rest = Message("species.see_skipped") if len(faults) > 12 else None
        warn(model_warning("species.records_skipped", source=reading.source, faults=first_few(places, 12), rest=rest))
    return _of_entries(entries, reading.source, reading.date, tuple(reading.skipped))


def _of_index(index: list[nasa9.Indexed], reading: Reading, lazily: bool) -> Database:
    """`lazily` leaves a plain record with a name of its own unread until it is used."""
    uses = Counter(row.name for row in index)
    entries, places = {}, []
    for i, row in enumerate(index):
        if lazily and row.is_plain and uses[row.name] == 1:
            entries[i] = row.name, _Entry(row.elements, row.is_product, row.load)
        else:
            with reading.record(i, row.name):
                loaded = row.load()  # it may be the bundled one, which must get no remark
                reading.found.append(Found(loaded if uses[row.name] == 1 else loaded._renamed(loaded.name), ""))
                places.append(i)
    entries.update(zip(places, _entries_found(reading), strict=True))
    return _finished(reading, dict(entries[i] for i in sorted(entries)))


def from_bytes(
    data: bytes, source: str, strict: bool = False, pressure: float | None = None, lazily: bool = False
) -> Database:
    """A file's content. `lazily` is for a thermo.lib or thermo.inp of which a deck needs little."""
    from . import thermo_lib

    reading = Reading(source, strict)
    if thermo_lib.is_library(data):
        library = thermo_lib.Library(data, source, bundled(), pressure)
        reading.date, reading.place = library.date.strip(), "species"
        return _of_index(list(library.index()), reading, lazily)
    from . import formats

    text = formats.text_of(data, source)
    if lazily and (
        index := list(nasa9.index(text.rstrip().expandtabs().split("\n"), Reading(source, False), bundled()))
    ):
        return _of_index(index, reading, lazily)
    formats.read(text, reading, pressure, bundled()._entries)
    return _of_reading(reading)


def from_thermo_inp(lines: list[str], source: str, first_line: int = 1) -> Database:
    """The records of a deck's own thermo dataset, every one of which must be sound."""
    reading = Reading(source, True, first_line)
    nasa9.read([line.expandtabs() for line in lines], reading, None, bundled()._entries)
    return _of_reading(reading)


def read_several(paths: Iterable[str], suffix: str | None = None, strict: bool = False) -> Database:
    """What a command line names, combined; the word `default` stands for the bundled file."""
    databases = [bundled() if path == "default" else Database.read(path, strict=strict) for path in paths]
    return Database.combine(*databases or [bundled()], suffix=suffix)


@cache
def bundled() -> Database:
    """Only the species that a problem needs are parsed, which keeps start-up short."""
    names, rows = nasa_index.records()
    entries = dict(zip(names, map(tuple.__new__, repeat(_Entry), rows), strict=True))  # thrice as fast as _Entry()
    return _of_entries(entries, "the bundled thermo.inp", nasa_index.DATE)
