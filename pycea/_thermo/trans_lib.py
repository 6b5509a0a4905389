"""CEA2's trans.lib: a count, then for each gas or pair two names and three fits each of viscosity and conductivity."""

import struct
from collections.abc import Iterable, Sequence

from .._base.errors import input_error
from .._base.messages import Message
from . import fortran

MAX_FITS = 3
_ENTRY = struct.Struct("<16s16s36d")
_UNUSED = (0.0,) * 6

Fits = Sequence[tuple[float, ...]]


def is_library(data: bytes) -> bool:
    return fortran.starts_with_record(data, fortran.LENGTH.size)


def as_lines(data: bytes, source: str) -> list[str]:
    """The trans.inp that gives this library."""
    count, *entries = fortran.records(data, source, (fortran.LENGTH.size, _ENTRY.size))
    if fortran.LENGTH.unpack(count) != (len(entries),) or any(len(entry) != _ENTRY.size for entry in entries):
        raise fortran.unusable(source, Message("species.entries_missing"))
    lines = ["transport property coefficients"]
    for first, second, *values in map(_ENTRY.unpack, entries):
        fits = [("VC"[i // 18], values[i : i + 6]) for i in range(0, 36, 6) if any(values[i : i + 6])]
        counts = "".join(f"{letter}{sum(kind == letter for kind, _ in fits)}" for letter in "VC")
        lines.append(f"{fortran.text_of(first + second):34}{counts}")
        for letter, fit in fits:
            cells = [fortran.field(T, 9, ".1f") for T in fit[:2]] + [fortran.field(a, 15, ".7E") for a in fit[2:]]
            lines.append(f" {letter}{''.join(cells)}")
    return [*lines, "end"]


def compiled(entries: Iterable[tuple[tuple[str, ...], Fits, Fits]], source: str) -> bytes:
    """From the names, the fits of viscosity and those of conductivity, of each gas or pair."""
    records = []
    for names, *both in entries:
        if max(map(len, both)) > MAX_FITS:
            raise input_error("species.too_many_transport_fits", source=source, names=names, limit=MAX_FITS)
        values = [value for fits in both for fit in [*fits, *[_UNUSED] * MAX_FITS][:MAX_FITS] for value in fit]
        records.append(_ENTRY.pack(*(fortran.padded(name, 16) for name in (*names, "")[:2]), *values))
    return fortran.joined([fortran.LENGTH.pack(len(records)), *records])
