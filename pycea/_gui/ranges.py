"""The text of a number's field: one value, a list or a range, and perhaps a unit."""

import math
import re
from collections.abc import Iterable

import numpy as np

from .. import InputError
from .._base.errors import input_error
from .._base.messages import Message
from .._cases.case import Series
from .._quantities.systems import Unit, alternatives, unit_in
from .._quantities.table import even

MAX_POINTS = 10_000  # of a whole case
LONGEST_TEXT = 2000
USUAL_COUNT = 41

_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?"
_RANGE = re.compile(rf"({_NUMBER}) to ({_NUMBER})(?: step ({_NUMBER})|(?: in (\d{{1,9}})(?: points)?)?( log)?)")


def read(text: str, si: str = "", system: str = "metric") -> Series:
    """`si` is the SI unit of the quantity."""
    if len(text) > LONGEST_TEXT:
        raise input_error("page.text_too_long", limit=LONGEST_TEXT)
    text, named = _split_unit(" ".join(text.replace("−", "-").split()), si)
    unit = named or unit_in(si, system)
    if not text:
        raise input_error("page.no_number")
    if found := _RANGE.fullmatch(text.lower()):
        first, last = _number(found[1]), _number(found[2])
        last, count = _stepped(first, last, _number(found[3])) if found[3] else (last, int(found[4] or USUAL_COUNT))
        if count > MAX_POINTS:
            raise input_error("page.too_many_points", limit=MAX_POINTS)
        if first == last or count < 2:
            raise input_error("page.short_range")
        if found[5] and min(first, last) <= 0:
            raise input_error("page.log_range")
        return Series((first, last), unit, count, bool(found[5]), names_unit=named is not None)
    # 1,5 and 1,000 are one number to some people and two to others.
    if re.search(r"(?<![\d.,])\d+,(\d+|\d{3}\.\d+)(?![\d.,])|\d[, ]0\d", text):
        raise input_error("page.ambiguous_comma")
    words = [word for word in re.split(r"[,; ]+", text.lower()) if word]
    if not words or not all(re.fullmatch(_NUMBER, word) for word in words):
        labels = list(dict.fromkeys(unit.label for unit in _units(si)))
        hint = Message("page.units", labels=labels) if len(_units(si)) > 1 else None
        raise input_error("page.unreadable_number", hint=hint)
    return Series(tuple(map(_number, words)), unit, names_unit=named is not None)


def typed(text: str, si: str = "", system: str = "metric") -> Series:
    """A field's text with its values, or with none if it cannot be read."""
    try:
        return read(text, si, system)._replace(text=text)
    except InputError:
        return Series(text=text)


def fault(text: str, si: str) -> str:
    try:
        read(text, si)
    except InputError as error:
        return str(error)
    return ""


def shown(series: Series, si: str, system: str) -> str:
    """The text for a field. The series keeps the units that it was typed in, so a change of them rounds nothing."""
    unit = unit_in(si, system)
    if not series.numbers or series.names_unit or series.unit == unit:
        return series.text
    words = [f"{unit.from_si(series.unit.to_si(number)):.6g}" for number in series.numbers]
    if not series.points:
        return ", ".join(words)
    return f"{words[0]} to {words[1]} in {series.points}" + (" log" if series.log else "")


def as_typed(series: Series, si: str) -> Series:
    """Values that came from a deck, as if they had been typed."""
    if series.text or not series.numbers:
        return series
    values = unit_in(si, "metric").from_si(series.in_si())
    if values.size > 6 and values[0] != values[-1]:
        for space, suffix in (np.linspace, ""), (np.geomspace, " log"):
            first, last = values[0], values[-1]
            if (not suffix or values.min() > 0) and np.allclose(values, space(first, last, values.size), 1e-10, 0):
                return typed(f"{first:.12g} to {last:.12g} in {values.size}{suffix}", si)
    return typed(", ".join(f"{value:.12g}" for value in values), si)


def figure(value: float, digits: int = 6) -> str:
    """A number as the page prints it."""
    if 10**digits <= abs(value) < 1e7:  # in full, and with no exponent
        return f"{value:.0f}"
    return "–" if value != value else f"{value + 0.0:.{digits}g}".replace("inf", "∞")


def figures(values: Iterable[float]) -> list[str]:
    """The values of one quantity, with even decimals."""
    values = list(values)
    write = even(values)
    return [write(value) if math.isfinite(value) else figure(value) for value in values]


def _units(si: str) -> tuple[Unit, ...]:
    """As in a deck, a reactant's enthalpy may be that of a unit of mass. The draft makes it molar."""
    return alternatives(si) + (alternatives("J/kg") if si == "J/mol" else ())


def _split_unit(text: str, si: str) -> tuple[str, Unit | None]:
    spellings = [(name, unit) for unit in _units(si) for name in (unit.label, *unit.spellings.split()) if name]
    for name, unit in sorted(spellings, key=lambda pair: -len(pair[0])):
        if text.lower().endswith(name.lower()) and text[-len(name) :] != "mPa":
            return text[: -len(name)].strip(), unit
    return text, None


def _number(word: str) -> float:
    if not abs(float(word)) < 1e100:
        raise input_error("page.number_too_large", word=word)
    return float(word)


def _stepped(first: float, last: float, step: float) -> tuple[float, int]:
    """The last value that whole steps reach, and how many values there are."""
    if step == 0 or abs(step) > abs(last - first) * (1 + 1e-9):
        raise input_error("page.bad_step")
    steps = math.floor(min(abs((last - first) / step), MAX_POINTS) + 1e-9)
    return float(f"{first + math.copysign(steps * step, last - first):.14g}"), steps + 1
