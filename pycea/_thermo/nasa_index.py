"""Finds the records of the bundled thermo.inp. Every start-up pays for this, so it trusts the file and is terse."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, count, islice, repeat

import numpy as np

from . import faults, nasa9
from .bundled import bundled_path
from .species import Species

DATE = faults.EDITION_WITH_RAISED_LIMITS
_SYMBOL_COLUMNS = [10, 11, 0, 18, 19, 0, 26, 27, 0, 34, 35, 0, 42, 43, 0]  # each 0 makes room for a separator
_BLOCK = 2**16  # bytes. Fresh memory for a mask of the whole file would cost more than the search


def records() -> tuple[list[str], Iterator[tuple[frozenset[str], bool, Callable[[], Species]]]]:
    """The names, and for each its elements, whether it is a product, and a function that reads it.

    A species of several records comes once for each, and the last function reads them all.
    """
    with open(bundled_path("thermo.inp"), "rb") as stream:
        data = stream.read()
    text = np.frombuffer(data, np.uint8)
    blocks = range(0, len(text), _BLOCK)
    starts = np.concatenate([(text[i : i + _BLOCK] == ord("\n")).nonzero()[0] + i + 1 for i in blocks])[:-1]
    # Of a record's lines only the first starts with neither a blank nor a minus sign.
    first = text[starts]
    heads = np.flatnonzero((first != ord(" ")) & (first != ord("-")) & (first != ord("!")))[1:]
    places = starts[heads].tolist()
    padded = text[starts[heads[:-1], None] + np.arange(16)]
    padded[np.logical_or.accumulate(padded == ord(" "), axis=1)] = padded[:, 15] = ord(" ")
    names = padded.tobytes().decode().split()
    names[names.index(faults.LISTED_TWICE) + 1] += "(L)"
    fields = text[starts[heads[:-1] + 1, None] + _SYMBOL_COLUMNS]
    fields[fields < ord("A")] = ord(" ")
    fields[:, 2::3] = ord(" ")
    fields[:, -1] = ord("\n")
    symbols = fields.tobytes().title().decode().splitlines()
    elements = {line: frozenset(line.split()) for line in set(symbols)}
    end = names.index("END")
    read = partial(_read, data, names, places, end)
    loaders = map(partial, repeat(read), count())
    rows = zip(map(elements.__getitem__, symbols), map(end.__gt__, count()), loaders, strict=False)
    return names[:end] + names[end + 1 :], chain(islice(rows, end), islice(rows, 1, None))


def _read(data: bytes, names: list[str], places: list[int], end: int, last: int) -> Species:
    first = names.index(names[last], max(0, last - 9))
    head, *rest = (data[places[i] : places[i + 1]].decode("latin-1").splitlines() for i in range(first, last + 1))
    lines = head + [line for more in rest for line in more[2:]]
    return nasa9.species(lines, nasa9.Record(names[last], last < end, list(range(len(lines)))), mend_limits=True)
