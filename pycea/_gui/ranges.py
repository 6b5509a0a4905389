"""Reads what is typed in a number's field: one value, a list or a range, and perhaps a unit."""

import math
import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import InputError
from .measures import KINDS, Unit, unit_of

MOST_POINTS = 10_000  # of a whole case
LONGEST_TEXT = 2000
USUAL_COUNT = 41

_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?"
_RANGE = re.compile(rf"({_NUMBER}) to ({_NUMBER})(?: step ({_NUMBER})|(?: in (\d{{1,9}})(?: points)?)?( log)?)")


class Series(NamedTuple):
    """Values as they were typed. With `points`, `numbers` are the two ends of a range."""

    numbers: tuple[float, ...]
    unit: Unit
    points: int = 0
    log: bool = False
    names_unit: bool = False

    @property
    def size(self) -> int:
        return self.points or len(self.numbers)

    def in_si(self) -> NDArray[np.float64]:
        if not self.points:
            return self.unit.to_si(np.array(self.numbers))
        first, last = self.numbers
        return self.unit.to_si((np.geomspace if self.log else np.linspace)(first, last, self.points))

    def written_in(self, unit: Unit) -> str:
        words = [f"{unit.from_si(self.unit.to_si(number)):.6g}" for number in self.numbers]
        return f"{words[0]} to {words[1]} in {self.points}{' log' * self.log}" if self.points else ", ".join(words)


def read(text: str, kind: str = "", system: str = "SI") -> Series:
    if len(text) > LONGEST_TEXT:
        raise InputError(f"Longer than the limit of {LONGEST_TEXT} characters")
    text, named = _split_unit(" ".join(text.replace("−", "-").split()), kind)
    unit = named or unit_of(kind, system)
    if not text:
        raise InputError("Give a number")
    if found := _RANGE.fullmatch(text.lower()):
        first, last = _number(found[1]), _number(found[2])
        last, count = _stepped(first, last, _number(found[3])) if found[3] else (last, int(found[4] or USUAL_COUNT))
        if count > MOST_POINTS:
            raise InputError(f"More than the page's limit of {MOST_POINTS:,} points")
        if first == last or count < 2:
            raise InputError("A range needs two different ends and at least 2 points")
        if found[5] and min(first, last) <= 0:
            raise InputError("A log range needs positive ends")
        return Series((first, last), unit, count, bool(found[5]), named is not None)
    # 1,5 and 1,000 are one number to some people and two to others.
    if re.search(r"(?<![\d.,])\d+,(\d+|\d{3}\.\d+)(?![\d.,])|\d[, ]0\d", text):
        raise InputError("Write decimals with a point (1.5), thousands plain (1000), and lists with a space (1, 5)")
    words = [word for word in re.split(r"[,; ]+", text.lower()) if word]
    if not words or not all(re.fullmatch(_NUMBER, word) for word in words):
        labels = ", ".join(dict.fromkeys(one.label for one in KINDS[kind]))
        hint = f". A unit may follow: {labels}" if len(KINDS[kind]) > 2 else ""
        raise InputError(f"Write a number, a list (1, 2, 5) or a range (1 to 5 step 0.5){hint}")
    return Series(tuple(map(_number, words)), unit, names_unit=named is not None)


def write(values: NDArray[np.float64] | list[float], kind: str) -> str:
    """SI values as text that `read` takes back in the SI system."""
    shown = unit_of(kind, "SI").from_si(np.asarray(values, float))
    if shown.size > 6 and shown[0] != shown[-1]:
        for space, suffix in (np.linspace, ""), (np.geomspace, " log"):
            if (not suffix or shown.min() > 0) and np.allclose(shown, space(shown[0], shown[-1], shown.size), 1e-10, 0):
                return f"{shown[0]:.12g} to {shown[-1]:.12g} in {shown.size}{suffix}"
    return ", ".join(f"{value:.12g}" for value in shown)


def _split_unit(text: str, kind: str) -> tuple[str, Unit | None]:
    spellings = [(name, unit) for unit in KINDS[kind] for name in (unit.label, *unit.aliases) if name]
    for name, unit in sorted(spellings, key=lambda pair: -len(pair[0])):
        if text.lower().endswith(name.lower()) and text[-len(name) :] != "mPa":
            return text[: -len(name)].strip(), unit
    return text, None


def _number(word: str) -> float:
    if not abs(float(word)) < 1e100:
        raise InputError(f"{word:.20} is too large")
    return float(word)


def _stepped(first: float, last: float, step: float) -> tuple[float, int]:
    """The last value that whole steps reach, and how many values there are."""
    if step == 0 or abs(step) > abs(last - first) * (1 + 1e-9):
        raise InputError("The step must be above zero and no longer than the range")
    steps = math.floor(min(abs((last - first) / step), MOST_POINTS) + 1e-9)
    return float(f"{first + math.copysign(steps * step, last - first):.14g}"), steps + 1
