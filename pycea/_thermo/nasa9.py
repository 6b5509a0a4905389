"""Reads NASA's thermo.inp (McBride, Zehe and Gordon, NASA/TP-2002-211556, appendix A), and Burcat's file like it."""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from .._base.messages import Message, listing
from .._base.text import lazy_regex
from .elements import format_formula
from .faults import EDITION_WITH_RAISED_LIMITS, EXACT_AIR, LISTED_TWICE, ROUNDED_AIR, mended
from .reading import Found, LineError, Reading, at_one_bar, checked_formula, formula_in, number, numbers_in
from .species import LOWEST_FIT, T_STANDARD, Fit, Species

Limits = tuple[float, ...]

USUAL_LIMITS: Limits = (200.0, 1000.0, 6000.0, 20000.0)
MASS_SHARE = 1e-3  # editions of the atomic weights differ by less
EXPONENTS = (-2, -1, 0, 1, 2, 3, 4)
_DECIMALS = {"count": 2, "enthalpy": 3, "temperature": 3}
_USUAL_EXPONENTS = "7 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0"
# The second line of a record: the number of fits, a date, and the start of the formula.
SECOND_LINE = lazy_regex(r"(?:[ \d]\d|\d ) .{7}[ A-Za-z]{2}[ \d.,-]{6}[ A-Za-z0]{2}[ \d.,-]{6}.{24}[ \d-]{2}[ \d.,]{9}")
_HEADER = lazy_regex(r"\s*ther(m|mo)?(\s+nasa9)?\s*(!|$)", re.IGNORECASE)
_CONDENSED_NAME = lazy_regex(r"(?<!CH2)\((s|l|cr)\)$", re.IGNORECASE)
_END = lazy_regex(r"\s*END(\s*$|\s+(PROD|REAC))", re.IGNORECASE)


class Record(NamedTuple):
    """One species' lines, without comments."""

    name: str
    is_product: bool
    rows: list[int]


class Indexed(NamedTuple):
    """A species that has been found, but not read."""

    name: str
    elements: frozenset[str]
    is_product: bool
    is_plain: bool  # nothing shows that it would be left out or renamed
    load: Callable[[], Species]


def read(lines: list[str], reading: Reading, pressure: float | None, nasas: Container[str]) -> None:
    """`nasas` holds the names of NASA's own species."""
    found, limits = records(lines, reading)
    for record in _joined(lines, found):
        with reading.record(record.rows[0], record.name):
            parsed = checked(lines, record, reading.date, limits, pressure, nasas)
            if reading.is_burcats:
                parsed = _as_burcat_meant(parsed, lines, record.rows[1])
            reading.found.append(Found(parsed, lines[record.rows[0]].strip()[len(record.name) :]))


def index(lines: list[str], reading: Reading, nasas: Container[str]) -> Iterator[Indexed]:
    found, limits = records(lines, reading)
    for record in _joined(lines, found):
        load = partial(checked, lines, record, reading.date, limits, None, nasas)
        symbols = _symbols(lines[record.rows[1]][10:50])
        yield Indexed(
            record.name, symbols, record.is_product and len(record.rows) > 3, record.name != LISTED_TWICE, load
        )


@lru_cache(4096)
def _symbols(formula: str) -> frozenset[str]:
    fields = (formula[line_index : line_index + 8] for line_index in range(0, 40, 8))
    return frozenset(field[:2].strip().capitalize() for field in fields if field[2:].strip(" 0."))


def records(lines: list[str], reading: Reading) -> tuple[list[Record], Limits | None]:
    """With the limits of the gases' three ranges, if the file has CEA's header."""
    rows = [line_index for line_index, line in enumerate(lines) if line.strip()[:1] not in ("", "!", "#")]
    first = next((i for i, j in enumerate(rows) if SECOND_LINE.match(lines[j])), len(rows))
    header = next((i for i in range(first - 1) if _HEADER.match(lines[rows[i]])), None)
    limits = None if header is None else USUAL_LIMITS
    if header is None:
        reading.is_burcats = any("burcat" in line.lower() for line in lines[:100] if line.startswith("!"))
    elif header + 1 < len(rows):
        reading.date = lines[rows[header + 1]][40:].strip()[:10]
        with suppress(LineError):
            own = tuple(numbers_in(lines, rows[header + 1], (0, 10, 20, 30), 10))
            limits = own if 0 < own[0] < own[1] < own[2] < own[3] else limits
        rows = rows[header + 2 :]
    return list(_records(lines, rows, reading, header is not None)), limits


def checked(
    lines: list[str], record: Record, date: str, limits: Limits | None, pressure: float | None, nasas: Container[str]
) -> Species:
    """The species, with a remark for each thing that CEA2 would read in another way."""
    mend = date == EDITION_WITH_RAISED_LIMITS and record.name in nasas
    parsed, second = species(lines, record, mend, pressure, as_cea=limits is not None), record.rows[1]
    if limits is None:
        return parsed
    mass = _listed_mass(lines, second)
    is_mended = parsed.listed_enthalpy != enthalpy_in(lines, second)
    # For a reactant, CEA2 too takes the mass of the formula.
    if record.is_product and not is_mended and abs(mass - parsed.molar_mass) > MASS_SHARE * parsed.molar_mass:
        parsed._remark(
            f"its formula weighs {parsed.molar_mass:.6g}, which is used, but CEA2 takes the listed molar mass, {mass:g}"
        )
    joints = tuple(fit.T_high for fit in parsed.fits[:-1])
    if parsed.is_gas and joints != limits[1 : len(parsed.fits)]:
        own = listing((f"{T:g}" for T in joints), "and")
        parsed._remark(
            f"its fits change at {own} K, as written; CEA2 changes them at {limits[1]:g} and {limits[2]:g} K"
        )
    return parsed._remark(*_without_points(lines, record))


def _without_points(lines: list[str], record: Record) -> Iterator[str]:
    """Fortran takes the last digits of a number with no point for decimals, as many as its format has."""
    _, second, *rest = record.rows
    groups = [(second, range(12, 50, 8), 6, "count")]
    if len(rest) < 3:
        groups += [(second, range(65, 66), 15, "enthalpy"), (rest[0], range(1), 11, "temperature")]
    for span, upper, lower in zip(rest[::3], rest[1::3], rest[2::3], strict=False):
        groups.append((span, range(0, 22, 11), 11, "temperature"))
        if lines[upper].count(".", 0, 80) < 5 or lines[lower].count(".", 0, 32) + lines[lower].count(".", 48, 80) < 4:
            parts = (upper, range(0, 80, 16)), (lower, range(0, 32, 16)), (lower, range(48, 80, 16))
            groups += [(row, starts, 16, "coefficient") for row, starts in parts]
    for row, starts, width, what in groups:
        for start in starts:
            if "." not in lines[row][start : start + width] and (value := number(lines, row, start, start + width)):
                theirs = f"{value / 10 ** _DECIMALS[what]:.10g}" if what in _DECIMALS else "a far smaller one"
                yield f"its {what} has no decimal point, and is read as {value:.10g}; CEA2 reads {theirs}"


def _listed_mass(lines: list[str], second: int) -> float:
    """0 if it is no number. No result needs it."""
    try:
        return number(lines, second, 52, 65)
    except LineError:
        return 0.0


def enthalpy_in(lines: list[str], second: int) -> float:
    """A molar mass with too many digits may run into the columns of the enthalpy."""
    words = lines[second][52:80].split()
    if len(words) == 2 and " " in lines[second][65:80].strip() and all("." in word for word in words):
        return number(lines, second, 52 + lines[second][52:80].rindex(words[1]), 80)
    return number(lines, second, 65, 80)


def _as_burcat_meant(species: Species, lines: list[str], second: int) -> Species:
    formula = checked_formula(second, species.name, species.formula, number(lines, second, 52, 65))
    if _CONDENSED_NAME.search(species.name):  # a few of these are marked as gases
        species = replace(species, phase="condensed")
    if formula != species.formula:
        species = replace(species, formula=formula)._remark(
            f"its formula is read as {format_formula(formula)}, by its molar mass"
        )
    return species


def _records(lines: list[str], rows: list[int], reading: Reading, has_header: bool) -> Iterator[Record]:
    """A record is known by its second line, so that a damaged one does not take the next with it."""
    marks = [i for i, j in enumerate(rows) if _END.match(lines[j])]
    last = next((i for i in marks if "PROD" not in lines[rows[i]].upper()), None)
    if last is None and has_header and marks[-1:] != [len(rows) - 1]:
        raise reading.fault(len(lines) - 1, "species.no_end_reactants")
    if last is not None:
        if lost := [line_index for line_index in rows[last:] if SECOND_LINE.match(lines[line_index])]:
            reading.skip(lost[0] - 1, "", Message("species.after_end", count=len(lost)))
        rows = rows[:last]
    ends = {i for i in marks if i < len(rows)}
    heads = {i - 1 for i, j in enumerate(rows) if i and SECOND_LINE.match(lines[j])} - ends
    is_product = True
    for start, stop in pairwise(sorted({0, len(rows)} | heads | ends)):
        size = 1 if start in ends else 0
        is_product = is_product and start not in ends
        if start in heads:
            name = lines[rows[start]].split()[0][: 15 if has_header else None]
            size = 2 + max(1, 3 * int(lines[rows[start + 1]][:2]))
            if stop == len(rows) and last is None and _is_cut(lines, rows[start:], size):
                raise reading.fault(rows[-1], "species.cut_in_record", name=name)
            if stop - start < size or (stop - start > size > 3 and _USUAL_EXPONENTS in lines[rows[start + size]]):
                reading.skip(rows[start], name, Message("species.nasa9_line_count", found=stop - start, size=size))
                continue
            yield Record(name, is_product, rows[start : start + size])
        if start + size < stop:
            _skip_stray(lines, rows[start + size : stop], reading, stop == len(rows) and last is None)


def _is_cut(lines: list[str], rows: list[int], size: int) -> bool:
    return len(rows) < size or (size > 3 and len(lines[rows[size - 1]].rstrip()) < 80)


def _skip_stray(lines: list[str], rows: list[int], reading: Reading, at_end: bool) -> None:
    if at_end and len(rows) < 3:
        raise reading.fault(rows[-1], "species.ends_in_text")
    reading.skip(rows[0], lines[rows[0]].split()[0][:15], Message("species.nasa9_no_record"))


def _joined(lines: list[str], records: Iterable[Record]) -> list[Record]:
    """A condensed species may go on over consecutive records, with a transition between them."""
    joined: list[Record] = []
    for record in records:
        if joined and _continues(lines, joined[-1], record):
            joined[-1].rows.extend(record.rows[2:])
        else:
            joined.append(record)
    return joined


def _continues(lines: list[str], last: Record, record: Record) -> bool:
    if last.name != record.name or min(len(last.rows), len(record.rows)) < 5:
        return False
    same_formula = lines[last.rows[1]][10:50] == lines[record.rows[1]][10:50]
    return same_formula and lines[last.rows[-3]][11:22].strip(" 0") == lines[record.rows[2]][:11].strip(" 0")


def species(
    lines: list[str], record: Record, mend_limits: bool, pressure: float | None = None, as_cea: bool = True
) -> Species:
    head, second, *rest = record.rows
    formula = formula_in(lines, second, range(10, 50, 8), 8)
    enthalpy, is_gas = enthalpy_in(lines, second), number(lines, second, 50, 52) == 0
    fits = [fit_in(lines, *rest[i : i + 3]) for i in range(0, len(rest) - 2, 3)]
    if fits and mend_limits and fits[0].T_low == 300:
        fits[0] = fits[0]._replace(T_low=LOWEST_FIT)
    if as_cea and is_gas and len(fits) == 2 and fits[0].T_high == 1000 and fits[1].T_high < 6000:
        fits[1] = fits[1]._replace(T_high=6000.0)  # CEA takes a gas's second fit that far
    fits = [fit for fit in fits if fit.T_low < fit.T_high] or fits
    fluid = Species(
        f"{record.name}(L)" if record.name == LISTED_TWICE and not is_gas else record.name,
        EXACT_AIR if formula == ROUNDED_AIR else formula,
        "gas" if is_gas else "condensed",
        tuple(fits) if pressure is None else at_one_bar(fits, pressure, is_gas),
        f"{lines[head].strip()[len(record.name) :].strip()} [{lines[second][3:9].strip()}]",
        record.is_product,
        enthalpy,
        T_STANDARD if fits else number(lines, rest[0], 0, 11),
    )
    return mended(fluid)


def fit_in(lines: list[str], span: int, upper: int, lower: int) -> Fit:
    if len(lines[lower].rstrip()) <= 64:
        raise LineError(lower, "species.nasa9_short_line")
    values = numbers_in(lines, upper, (0, 16, 32, 48, 64), 16) + numbers_in(lines, lower, (0, 16, 48, 64), 16)
    if not lines[span].startswith(_USUAL_EXPONENTS, 22) and lines[span][22:63].strip():
        values[:7] = _in_usual_order(lines, span, values[:7])
    return Fit(number(lines, span, 0, 11), number(lines, span, 11, 22), tuple(values))


def _in_usual_order(lines: list[str], line_index: int, values: list[float]) -> list[float]:
    """A fit lists the powers of T that its coefficients go with; a few of Burcat's start at T^0."""
    ordered = dict.fromkeys(map(float, EXPONENTS), 0.0)
    for column, value in zip(range(23, 58, 5), values, strict=True):
        if value:
            exponent = number(lines, line_index, column, column + 5)
            if exponent not in ordered:
                raise LineError(line_index, "species.nasa9_exponent", exponent=exponent)
            ordered[exponent] += value
    return list(ordered.values())
