"""Fits of viscosity and conductivity, as in NASA's trans.inp (RP-1311 part II, appendix E)."""

import math
import os
import re
from functools import cache
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from .._base.errors import input_error
from .._base.text import decode, read_bytes, read_text
from . import trans_lib
from .bundled import bundled_path
from .reading import FixedColumns

# T_low, T_high, and A to D of ln(value) = A ln T + B/T + C/T² + D.
FitInterval = tuple[float, ...]
Names = tuple[str, ...]  # one gas, or a pair

_COLUMNS = ((2, 11), (11, 20), (20, 35), (35, 50), (50, 65), (65, 80))
_COUNTS = re.compile(r"(?:V([\d ])|[ 0]{2})(?:C([\d ])|[ 0]{2})", re.IGNORECASE)
_LAST_NUMBER = re.compile(r" *[-+]?[\d.]+([ED][-+ ]?\d+|[-+]\d+)? *", re.IGNORECASE)
_QUANTITIES = {"V": "viscosity", "C": "conductivity"}


class _Record(NamedTuple):
    """The indices of a record's lines."""

    viscosity: list[int]
    conductivity: list[int]


class TransportData:
    """Fits of viscosity and conductivity for gases, and of viscosity for pairs of gases. It never changes.

    A record serves the gas of exactly its name. Of two records for one gas or pair, the later is used.
    """

    __module__ = "pycea"

    _file: FixedColumns  # for its lines, its Fortran numbers and its errors
    _records: dict[Names, _Record]
    _cache: "WeakKeyDictionary[Any, Any]"  # of the fits as laid out for a set of products

    def __init__(self) -> None:
        raise input_error("species.transport_constructor")

    @staticmethod
    def default() -> "TransportData":
        """NASA Glenn's fits, which ship with pycea.

        Returns
        -------
        TransportData
            The same object at every call.

        Examples
        --------
        >>> "H2O" in pycea.TransportData.default().species
        True
        """
        return _bundled()

    @staticmethod
    def read(path: str | os.PathLike[str]) -> "TransportData":
        """Read a file in the format of trans.inp, or CEA2's trans.lib.

        Parameters
        ----------
        path : str or path-like
            The file.

        Returns
        -------
        TransportData
            The fits of the file, for `State.transport` or `deck.run`.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> text = '''transport
        ... Ar                                V1C0
        ...  V    200.0   1000.0 0.70000000E 00 0.00000000E 00 0.00000000E 00 0.14300000E 01
        ... end'''
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "trans.inp")
        ...     _ = path.write_text(text)
        ...     pycea.TransportData.read(path).species
        ('Ar',)
        """
        if not isinstance(path, str | os.PathLike):
            raise input_error("species.not_a_path", path=path)
        return from_bytes(read_bytes(path), str(path))

    @property
    def source(self) -> str:
        """Where the data came from."""
        return self._file.source

    @property
    def species(self) -> tuple[str, ...]:
        """The gases that have fits, in the order of the file."""
        return tuple(names[0] for names in self._records if len(names) == 1)

    @property
    def pairs(self) -> tuple[tuple[str, str], ...]:
        """The pairs of gases that have a fit, in the order of the file."""
        return tuple((names[0], names[1]) for names in self._records if len(names) == 2)

    def __reduce__(self) -> tuple[Any, ...]:
        if self is _bundled():
            return _bundled, ()
        return from_trans_inp, (self._file.lines, self.source, self._file.first_line)

    def __repr__(self) -> str:
        return f"<TransportData of {len(self.species)} gases and {len(self.pairs)} pairs from {self.source}>"

    def _as_library(self) -> bytes:
        return trans_lib.compiled(((names, *self._fits(names)) for names in self._records), self.source)

    def _fits(self, names: Names) -> tuple[list[FitInterval], list[FitInterval]]:
        """Of viscosity and of conductivity; empty where there is none."""
        viscosity, conductivity = self._records.get(names, ([], []))
        return _fit(self._file, viscosity), _fit(self._file, conductivity)


def from_bytes(data: bytes, source: str) -> TransportData:
    if trans_lib.is_library(data):
        return from_trans_inp(trans_lib.as_lines(data, source), source)
    return from_trans_inp(decode(data, source).split("\n"), source)


def from_trans_inp(lines: list[str], source: str, first_line: int = 1) -> TransportData:
    """`lines` run from the line `tran` to the line `end`. Every number is checked now."""
    data = _indexed(FixedColumns([line.expandtabs() for line in lines], source, first_line))
    for names in data._records:
        data._fits(names)
    return data


@cache
def _bundled() -> TransportData:
    """Only the numbers that a problem needs are parsed, which keeps start-up short."""
    return _indexed(FixedColumns(read_text(bundled_path("trans.inp")).split("\n"), "the bundled trans.inp"))


def _indexed(file: FixedColumns) -> TransportData:
    lines = file.lines
    content = (line_index for line_index, line in enumerate(lines) if line.strip()[:1] not in ("", "!", "#"))
    line_index = next(content, None)
    if line_index is None or lines[line_index].strip()[:4].lower() != "tran":
        raise file.fault(line_index or 0, "species.tran_missing")
    data = object.__new__(TransportData)
    data._file, data._records, data._cache = file, {}, WeakKeyDictionary()
    for line_index in content:
        if lines[line_index].split()[0].lower() in ("end", "last"):
            return data
        names, wanted = _heading(file, line_index)
        record, heading = _Record([], []), line_index
        for _ in range(sum(wanted)):
            line_index = next(content, line_index + 1)
            letter = lines[line_index][:2].upper() if line_index < len(lines) else ""
            if letter not in (" V", " C"):
                raise file.fault(min(line_index, len(lines) - 1), "species.fit_expected", names=names)
            record[letter == " C"].append(line_index)
        if (found := tuple(map(len, record))) != wanted:
            raise file.fault(heading, "species.fits_miscounted", names=names, wanted=wanted, found=found)
        data._records.pop(names[::-1], None)
        data._records[names] = record
    raise file.fault(line_index, "species.end_missing")


def _heading(file: FixedColumns, line_index: int) -> tuple[Names, tuple[int, ...]]:
    line = file.lines[line_index].ljust(38)
    first, second, counts = line[:16].split(), line[16:34].split(), _COUNTS.fullmatch(line[34:38])
    if line[:2].upper() in (" V", " C") and line[2] in " 0123456789" and not counts:
        raise file.fault(line_index, "species.unannounced_fit", quantity=_QUANTITIES[line[1].upper()])
    if len(first) != 1 or len(second) > 1 or first == second:
        raise file.fault(line_index, "species.transport_names")
    if not counts or not any(counts.groups()):
        raise file.fault(line_index, "species.transport_counts", name=first[0])
    return (*first, *second), tuple(int((count or "").strip() or 0) for count in counts.groups())


def _fit(file: FixedColumns, places: list[int]) -> list[FitInterval]:
    intervals, top = [], 0.0
    for line_index in places:
        interval = tuple(file.number(line_index, *columns) for columns in _COLUMNS)
        low, high, A, B, C, D = interval
        line = file.lines[line_index]
        if line[80:81].isdigit() or not _LAST_NUMBER.fullmatch(line[65:80]):
            raise file.fault(line_index, "species.transport_short_line")
        if not (0 <= low < high < math.inf and high > top):
            raise file.fault(line_index, "species.transport_range", low=low, high=high)
        middle = (low + high) / 2
        if not abs(A * math.log(middle) + (B + C / middle) / middle + D) < 100:
            raise file.fault(line_index, "species.transport_unusable", middle=middle)
        intervals.append(interval)
        top = high
    return intervals
