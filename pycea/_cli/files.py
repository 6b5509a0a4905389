"""Finds a deck, and puts its report in place."""

import os
import stat
import sys
from collections.abc import Iterable, Sequence

# First, and not from deep among pycea's imports. There its loops may straddle the end of a block of Python's stack,
# which is then mapped and unmapped a thousand times: a tenth of a deck's run.
import numpy  # noqa: F401

from .._base.errors import input_error
from .._base.files import write_whole
from ..deck._run.runner import Run
from . import complain
from .libraries import Libraries


def find_deck(name: str) -> str:
    """`NAME.inp` if there is one, so that `pycea engine` never takes some other file called engine."""
    has_suffix = name.lower().endswith(".inp")
    for path in [name] if has_suffix else [name + suffix for suffix in (".inp", ".INP", ".Inp", "")]:
        if os.path.exists(path) and not os.path.isdir(path):
            if path.lower().endswith(".out") and _is_report(path):  # it repeats its deck, so it would run
                raise input_error("cli.is_report", path=path)
            return path
    if os.path.isdir(name):
        raise input_error("cli.is_folder", name=name, example=os.path.join(name, "*.inp"))
    raise input_error("cli.no_such_file", path=name if has_suffix else name + ".inp")


def _start_of(path: str) -> bytes:
    """Empty for what is no plain file, or cannot be read."""
    try:
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return file.read(4096)
    except OSError:
        pass
    return b""


def _is_report(path: str) -> bool:
    """pycea's and CEA2's both start with a row of asterisks."""
    return _start_of(path).replace(b"\0", b"").lstrip(b" \r\n\xef\xbb\xbf\xff\xfe").startswith(b"*" * 79)


def _is_plot(path: str) -> bool:
    """Comments and numbers. gnuplot's scripts and Tecplot's data have the same suffix."""
    start = _start_of(path)
    rows = [line.split()[0] for line in start.splitlines() if line.strip()[:1] not in (b"", b"#")]
    return b"\0" not in start and all(row[:1] in b"0123456789+-.*" or row[:3] in (b"NaN", b"Inf") for row in rows)


def beside(deck: str, suffix: str) -> str:
    stem, own = os.path.splitext(deck)
    return (stem if own.lower() in (".inp", ".txt") else deck) + suffix


def _place(path: str) -> str:
    """The same for all the names of a file that need not exist yet. Windows and macOS ignore letter case."""
    path = os.path.realpath(path)
    return path.lower() if sys.platform in ("win32", "darwin") else path


def _identity(path: str) -> object:
    """What is the same for all the names of one file."""
    try:
        status = os.stat(path)
    except OSError:
        return _place(path)
    except ValueError:
        return path
    return (status.st_dev, status.st_ino) if status.st_ino else _place(path)


class Inputs:
    """The files that a command reads. None may be overwritten, whatever links lie between."""

    def __init__(self, decks: Iterable[str], libraries: Libraries) -> None:
        self._paths = {_identity(path): path for deck in decks for path in (deck, *libraries.paths(deck))}
        self._reports: dict[str, str] = {}  # the deck of each

    def claim(self, report: str, deck: str) -> None:
        """Two decks, as a.inp and a.txt, must not share a report."""
        first = self._reports.setdefault(_place(report), deck)
        if _identity(first) != _identity(deck):
            raise input_error("cli.same_report", deck=deck, report=report, first=first)

    def check(self, outputs: Sequence[str]) -> None:
        identities = [_identity(path) for path in outputs]
        for path, identity in zip(outputs, identities, strict=True):
            if identity in self._paths and os.path.isfile(path):
                raise input_error("cli.overwrites_input", path=path, other=self._paths[identity])
            if (target := os.path.realpath(path)).lower().endswith((".inp", ".lib")) and os.path.isfile(target):
                raise input_error("cli.overwrites_input", path=path, other=os.path.basename(target))
            if identities.count(identity) > 1:
                raise input_error("cli.same_output", path=path)


def write_text(path: str, text: str, encoding: str = "utf-8") -> None:
    write_whole(path, text.replace("\n", os.linesep).encode(encoding, "replace"))


def check_report(path: str) -> None:
    """For a name that the user did not give: a.out is also what a compiler calls its program."""
    if b"\0" in _start_of(path) and not _is_report(path):
        raise input_error("cli.keeps_other_report", path=path)


def _discard(path: str) -> None:
    """Remove an older output, which could be taken for this run's. A link or a protected file was put there to stay."""
    status = os.lstat(path)
    try:
        if stat.S_ISREG(status.st_mode) and status.st_mode & 0o222 and os.access(path, os.W_OK):
            try:
                os.remove(path)
            except PermissionError:  # Windows does not remove a file that is open
                os.truncate(path, 0)
            return
    except OSError:
        pass
    complain(f"warning: {path} is an older run's, and stays")


def discard_report(path: str) -> None:
    if _is_report(path):
        _discard(path)


def discard_plot(path: str) -> None:
    if _start_of(path).startswith(b"#  ") and _is_plot(path):
        _discard(path)


def write_plot(path: str, run: Run) -> None:
    if not run.plot:
        discard_plot(path)
    elif _is_plot(path):
        write_text(path, run.plot)
    else:
        raise input_error("cli.keeps_other_plot_file", path=path)
