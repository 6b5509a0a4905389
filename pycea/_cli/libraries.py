"""Chooses the databases of a deck, and writes CEA2's libraries when a database is run as a deck."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from .._base.errors import InputError, collecting, model_warning
from .._base.files import write_whole
from .._base.messages import Message
from .._base.text import decode_with_encoding, read_bytes, read_text
from .._thermo.bundled import bundled_path
from .._thermo.database import Database, first_few, from_bytes, read_several
from ..deck._read.datasets import batches
from ..deck._read.problem import DataBlock
from ..deck._run.runner import Run, Runner
from . import complain

if TYPE_CHECKING:
    from .._thermo.transport_data import TransportData
    from ..deck._run.job import Job

NAMES = {"ther": "thermo", "tran": "trans"}
# Of the report of an ASCII deck, which may still name a folder with accents. Windows' programs agree on no more.
PLAIN_ENCODING = "ascii" if os.name == "nt" else "utf-8"
MAX_FILES_KEPT = 8

Parsed = TypeVar("Parsed")
_files: dict[tuple[str, object], tuple[bytes, Any]] = {}


class LibraryChoice(NamedTuple):
    """The file that is used, and the other of text and library if that is there too."""

    path: str = ""
    rival: str = ""


class Libraries:
    """The databases of the command line, else those beside each deck, else the bundled ones.

    `as_cea2` looks in the working folder first, and takes a library before a text.
    """

    def __init__(self, thermo: Sequence[str] = (), trans: str | None = None, as_cea2: bool = False) -> None:
        self.thermo, self.trans, self.as_cea2 = tuple(thermo), trans, as_cea2
        self._databases: dict[tuple[tuple[str, ...], bool], tuple[Database, list[Message]]] = {}
        self._transport: dict[str, TransportData] = {}
        self._encodings: dict[str, str] = {}

    def encoding(self, deck: str) -> str:
        """For the report of a deck that has been run: what wrote the deck must be able to read its echo."""
        return self._encodings.get(deck, PLAIN_ENCODING)

    def paths(self, deck: str) -> list[str]:
        return list(
            filter(None, [*self.thermo, self.trans, *self._choice(deck, "thermo"), *self._choice(deck, "trans")])
        )

    def _choice(self, deck: str, stem: str) -> LibraryChoice:
        if self.thermo if stem == "thermo" else self.trans:
            return LibraryChoice()
        folder = os.path.dirname(deck)
        if self.as_cea2:
            found = _find(f"{stem}.lib", "", folder), _find(f"{stem}.inp", folder, "")
        else:
            found = _find(f"{stem}.inp", folder), _find(f"{stem}.lib", folder)
        return LibraryChoice(*filter(None, found))

    def _database(self, paths: tuple[str, ...], lazily: bool) -> tuple[Database, list[Message]]:
        """With the warnings that reading it gave."""
        if not paths:
            return Database.default(), []
        if (paths, lazily) not in self._databases:
            if len(paths) == 1 and paths != ("default",):
                self._databases[paths, lazily] = _parsed(paths[0], _species_lazily if lazily else _species)
            else:
                with collecting() as messages:
                    self._databases[paths, lazily] = read_several(paths), messages
        return self._databases[paths, lazily]

    def _transport_data(self, path: str) -> "TransportData":
        if path not in self._transport:
            from .._thermo import transport_data

            self._transport[path] = _parsed(path, transport_data.from_bytes)
        return self._transport[path]

    def run(self, deck: str, strict: bool) -> Run:
        """A fault of the data is raised. One of the deck gives a run that is marked unreadable."""
        try:
            text, encoding = decode_with_encoding(read_bytes(deck), deck)
        except InputError as error:
            return refusal(deck, error)
        if not text.isascii():
            self._encodings[deck] = "utf-8" if encoding.startswith("utf") else encoding
        thermo, trans = self._choice(deck, "thermo"), self._choice(deck, "trans")
        if (thermo.path or trans.path) and data_blocks(text):  # a database needs no other, and may replace a broken one
            thermo = trans = LibraryChoice()
        paths = self.thermo or tuple(filter(None, [thermo.path]))
        database, warnings = self._database(paths, lazily=thermo.path.lower().endswith(".lib"))
        if strict and warnings:
            raise InputError(warnings[0])
        trans_path = self.trans or trans.path
        transport = self._transport_data(trans_path) if trans_path else None
        runner = Runner(deck, database, transport, strict)
        runner.warnings += warnings
        if thermo.rival:
            runner.species_hint = Message("cli.rival_unused", rival=thermo.rival, remedy=self._remedy(thermo, "thermo"))
        if thermo.rival or trans.rival:
            runner.data_warnings = partial(self._disagreements, thermo, database, trans, transport)
        try:
            return runner.run(text)
        except Exception as error:  # a fault of pycea's own must not leave an older report in place either
            code = "cli.out_of_memory" if isinstance(error, MemoryError) else "cli.own_fault"
            cause = Message(code, deck=deck, error=repr(error))
        return Runner(deck, database, transport, strict).refuse(cause)

    def _disagreements(
        self,
        thermo: LibraryChoice,
        database: Database,
        trans: LibraryChoice,
        transport: "TransportData | None",
        job: "Job",
    ) -> Iterator[Message]:
        """A text and a library drift apart when one is edited or copied without the other."""
        for stem, choice, is_used, differing in (
            ("thermo", thermo, job.database is database, self._differing_species),
            ("trans", trans, job.transport is transport, self._differing_fits),
        ):
            if not (choice.rival and is_used):
                continue
            try:
                if names := differing(choice.rival, job):
                    names_shown, remedy = first_few(names, 6), self._remedy(choice, stem)
                    yield model_warning(
                        "cli.rival_differs", used=choice.path, rival=choice.rival, names=names_shown, remedy=remedy
                    )
            except InputError as error:
                yield model_warning("cli.rival_unread", used=choice.path, rival=choice.rival, cause=error._message)

    def _differing_species(self, path: str, job: "Job") -> list[str]:
        from .._thermo.duplicates import same_data

        rival, _ = self._database((path,), lazily=True)
        named = [entry.species for entry in job.reactants.entries]
        used = {species.name: species for species in (*named, *job.products) if species}
        theirs = [] if job.chosen.only else rival._products_of(job.chosen.elements)
        added = [record.name for record in theirs if record.name not in used and record.name not in job.chosen.omit]
        return [name for name, record in used.items() if not same_data(record, rival.get(name))] + added

    def _differing_fits(self, path: str, job: "Job") -> list[str]:
        own, rival, gases = job.transport, self._transport_data(path), {species.name for species in job.products}
        assert own is not None
        used = [names for names in own._records | rival._records if gases.issuperset(names)]
        return [" with ".join(names) for names in used if own._fits(names) != rival._fits(names)]

    def _remedy(self, choice: LibraryChoice, stem: str) -> Message:
        if self.as_cea2:
            return Message("cli.compile_library", name=choice.rival[:-4])
        return Message("cli.choose_library", option=stem)


def refusal(deck: str, error: InputError) -> Run:
    return Runner(deck, Database.default(), None, False).refuse(error._message)


def _find(name: str, *folders: str) -> str:
    paths = (os.path.join(folder, spelling) for folder in folders for spelling in (name, name.upper()))
    return next((path for path in paths if os.path.isfile(path)), "")


def _parsed(path: str, parse: Callable[[bytes, str], Parsed]) -> Parsed:
    """A resident process reads a database at every call, and parses it again if any byte differs."""
    data, known = read_bytes(path), _files.get((path, parse))
    if known is None or known[0] != data:
        if len(_files) >= MAX_FILES_KEPT:
            _files.clear()
        known = _files[path, parse] = data, parse(data, path)
    return known[1]


def _species(data: bytes, path: str, lazily: bool = False) -> tuple[Database, list[Message]]:
    # Most folders of decks hold a copy of NASA's file, and the bundled one is read much faster.
    nasas = bundled_path("thermo.inp")
    if len(data) == os.path.getsize(nasas) and data == read_bytes(nasas):
        return Database.default(), []
    with collecting() as messages:
        return from_bytes(data, path, lazily=lazily), messages


_species_lazily = partial(_species, lazily=True)


def data_blocks(text: str) -> list[DataBlock]:
    """The datasets of a deck that holds databases and no problem."""
    blocks: list[DataBlock] = []
    if "ther" not in (lower := text.lower()) and "tran" not in lower:  # spares most decks a second reading
        return blocks
    for batch in batches(text):
        if batch.datasets:
            return []
        blocks += [item for item in batch.echo if isinstance(item, DataBlock)]
    return blocks


def write_libraries(deck: str) -> None:
    """In the working folder, from a database that has been read without a fault."""
    if not (blocks := {block.kind: block for block in data_blocks(read_text(deck))}):
        return
    from .._thermo import thermo_lib, transport_data

    made = {}
    if block := blocks.get("ther"):
        made["thermo"] = thermo_lib.compiled([line.expandtabs() for line in block.lines], deck, block.first_line)
    if block := blocks.get("tran"):
        made["trans"] = transport_data.from_trans_inp(block.lines, deck, block.first_line)._as_library()
    for stem, data in made.items():
        path = _find(f"{stem}.lib", "") or f"{stem}.lib"
        if os.path.isfile(path) and not _names_in(stem, old := read_bytes(path)) <= _names_in(stem, data):
            copy = next(name for number in count(1) if not os.path.lexists(name := f"{path}.{number}.bak"))
            write_whole(copy, old)
            complain(f"warning: the old {path} holds data that {deck} lacks, so it is kept as {copy}")
        write_whole(path, data)


def _names_in(stem: str, data: bytes) -> set[object]:
    """A library may be the only copy of a team's species. What cannot be read may be of value too."""
    from .._thermo import thermo_lib, transport_data

    try:
        if stem == "trans":
            return set(transport_data.from_bytes(data, stem)._records)
        return {group[0].name for group in thermo_lib.Library(data, stem, {}).groups}
    except InputError:
        return {data} if data else set()
