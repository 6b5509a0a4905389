"""Finds the records of the bundled thermo.inp. Every start-up pays for this, so it trusts the file and is terse."""

from collections.abc import Callable, Iterator
from functools import cache, partial

import numpy as np

from . import nasa9
from .bundled import bundled_path
from .species import Species

DATE = nasa9.EDITION_WITH_RAISED_LIMITS
_SYMBOL_COLUMNS = [10, 11, 18, 19, 26, 27, 34, 35, 42, 43]


def records() -> Iterator[tuple[str, frozenset[str], bool, Callable[[], Species]]]:
    """For each species its name, its elements, whether it is a product, and a function that reads it."""
    with open(bundled_path("thermo.inp"), "rb") as stream:
        data = stream.read()
    text = np.frombuffer(data, np.uint8)
    starts = np.flatnonzero(text[:-1] == ord("\n")) + 1
    # Of a record's lines only the first starts with neither a blank nor a minus sign.
    first = text[starts]
    heads = np.flatnonzero((first != ord(" ")) & (first != ord("-")) & (first != ord("!")))[1:]
    places = starts[heads].tolist()
    names = text[starts[heads[:-1], None] + np.arange(15)].view("S15").ravel().tolist()
    symbols = text[starts[heads[:-1] + 1, None] + _SYMBOL_COLUMNS].copy(order="C").view("S10").ravel().tolist()
    is_product, last, spans = True, "", []
    for padded, field, start, stop in zip(names, symbols, places, places[1:], strict=False):
        name = padded.partition(b" ")[0].decode()
        if name == "END":
            is_product = False
        elif name == last != nasa9.LISTED_TWICE:
            spans.append(slice(start, stop))
        else:
            last, spans = f"{name}(L)" if name == last else name, [slice(start, stop)]
            yield last, _elements(field), is_product, partial(_read, data, last, is_product, spans)


@cache
def _elements(field: bytes) -> frozenset[str]:
    return frozenset(field[at : at + 2].decode().strip().capitalize() for at in range(0, 10, 2)) - {""}


def _read(data: bytes, name: str, is_product: bool, spans: list[slice]) -> Species:
    first, *rest = (data[span].decode("latin-1").splitlines() for span in spans)
    lines = first + [line for more in rest for line in more[2:]]
    return nasa9.species(lines, nasa9.Record(name, is_product, list(range(len(lines)))), mend_limits=True)
