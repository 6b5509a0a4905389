"""What the readers of all formats share: numbers in columns, and the record of what a file gave."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from .._base.errors import InputError, input_error
from .._base.messages import Message
from .._base.text import lazy_regex
from .elements import ELECTRON, element, format_formula, molar_mass, parse_formula
from .species import T_STANDARD, Fit, Species

MASS_TOLERANCE = 0.6  # kg/kmol; less than an atom, and more than editions of the atomic weights differ by

SMALL_MOLECULE = 5  # atoms; larger ones have true isomers with almost the same data

_CONDENSED_NAME = lazy_regex(r"\((cr\d?|gr|s|l|liq|[a-d]|b,c|i{1,3}|iv|v|an|ru|rd|yw|[hl]qz|cal)'?\)", re.IGNORECASE)
_BARE_EXPONENT = lazy_regex(r"(?<=[\d.])([+-]\d+)$")


class LineError(InputError):
    """A fault whose line is known, counted from 0."""

    def __init__(self, line_index: int, code: str, **values: Any) -> None:
        super().__init__(Message(code, **values))
        self.line_index = line_index


class Found(NamedTuple):
    species: Species
    description: str
    """What tells it from others of its name."""
    by_default: bool = True
    """False if the file does not mean it to be a product."""


class Reading:
    """The species of one file, and the records that could not be read."""

    def __init__(self, source: str, strict: bool, first_line: int = 1) -> None:
        self.source, self.strict, self.first_line = source, strict, first_line
        self.found: list[Found] = []
        self.skipped: list[tuple[str, Message]] = []  # a name, if it is known, and the message
        self.place = "line"  # what a message counts
        self.date = ""
        self.is_burcats = False
        self.is_mechanism = False  # Chemkin's or Cantera's

    def fault(self, line_index: int, code: str, **values: Any) -> InputError:
        number, cause = line_index + self.first_line, Message(code, **values)
        return input_error("species.fault_in_file", source=self.source, place=self.place, number=number, cause=cause)

    def skip(self, line_index: int, name: str, cause: Message) -> None:
        is_named = not name or any(name in value for value in cause.values.values() if isinstance(value, str))
        fault = self.fault(line_index, "base.text" if is_named else "species.fault_of_species", name=name, text=cause)
        if self.strict:
            raise fault from None
        self.skipped.append((name, fault._message))

    @contextmanager
    def record(self, line_index: int, name: str) -> Iterator[None]:
        """A fault inside costs this record alone."""
        try:
            yield
        except InputError as error:
            self.skip(error.line_index if isinstance(error, LineError) else line_index, name, error._message)


class FixedColumns:
    """Lines of numbers, for a reader that stops at the first fault."""

    def __init__(self, lines: list[str], source: str, first_line: int = 1) -> None:
        self.lines, self.source, self.first_line = lines, source, first_line
        self.fault = Reading(source, True, first_line).fault

    def number(self, line_index: int, start: int, stop: int) -> float:
        try:
            return number(self.lines, line_index, start, stop)
        except LineError as error:
            raise self.fault(line_index, "base.text", text=error._message) from None


def number(lines: list[str], line_index: int, start: int, stop: int) -> float:
    """Columns of a line, as Fortran reads them."""
    field = lines[line_index][start:stop].replace("D", "E")
    try:
        value = float(field.replace("E ", "E"))
    except ValueError:
        try:  # blanks are ignored, and an exponent may go without its letter
            value = float(_BARE_EXPONENT.sub(r"E\1", field.replace(" ", "").replace("d", "E")) or 0)
        except ValueError:
            value = math.nan
    if not math.isfinite(value) or "_" in field:
        found = lines[line_index][start:stop].strip()
        hint = Message("species.decimal_comma") if "," in found else None
        raise LineError(line_index, "species.not_a_number", found=found, first=start + 1, last=stop, hint=hint)
    return value


def numbers_in(lines: list[str], line_index: int, starts: tuple[int, ...], width: int) -> list[float]:
    """Several fields of one line. Start-up waits for these, so the usual spelling takes a short cut."""
    line = lines[line_index].replace("D", "E")
    try:
        values = [float(line[start : start + width]) for start in starts]
        if math.isfinite(sum(values)) and "_" not in line:
            return values
    except ValueError:
        pass
    return [number(lines, line_index, start, start + width) for start in starts]


def formula_in(lines: list[str], line_index: int, starts: range, width: int) -> dict[str, float]:
    """From fields that each hold a symbol in two columns, and its count."""
    formula: dict[str, float] = {}
    for start in starts:
        is_zero = lines[line_index][start + 2 : start + width] == "  0.00"
        if not is_zero and (count := number(lines, line_index, start + 2, start + width)):
            try:
                symbol = element(lines[line_index][start : start + 2].strip(), f"columns {start + 1} and {start + 2}")
            except InputError as error:
                raise LineError(line_index, "base.text", text=error._message) from None
            formula[symbol] = formula.get(symbol, 0.0) + count
    return formula


def checked_formula(
    line_index: int, name: str, formula: Mapping[str, float], listed: float, *others: str
) -> Mapping[str, float]:
    """A mistyped formula would make a species far too stable or unstable.

    The name may vouch for the formula. Or the name, or one of the `others`, may be the formula that has this mass.
    """
    mass = molar_mass(formula)
    if abs(mass - listed) < MASS_TOLERANCE:
        return formula
    atoms = format_formula({symbol: count for symbol, count in formula.items() if symbol != ELECTRON})
    if atoms.casefold() == re.split("[,(*+-]", name)[0].casefold():
        return formula
    for word in (name, *others):
        with suppress(InputError):
            spelt = parse_formula(word.replace("CL", "Cl").replace("BR", "Br"))
            if abs(molar_mass(spelt) - listed) < 0.02:
                return spelt
    raise LineError(line_index, "species.wrong_mass" if formula else "species.no_formula", mass=mass, listed=listed)


def seems_condensed(species: Species) -> bool:
    """For a record that does not say. A mark such as (S) or (a) is a solid's, or else an excited state's.

    An excited state is a small molecule of high energy, with at least the entropy of a gas's translation.
    """
    if not _CONDENSED_NAME.search(species.name):
        return False
    T = max(T_STANDARD, species.T_range[0])
    _, h, s = species._reduced(T)
    translation = 1.5 * math.log(species.molar_mass) + 2.5 * math.log(T) - 1.1517  # Sackur and Tetrode's S/R at 1 bar
    return not (sum(species.formula.values()) <= SMALL_MOLECULE and h > 0 and s > translation - 0.1)


def at_one_bar(fits: list[Fit], standard_pressure: float, is_gas: bool) -> tuple[Fit, ...]:
    """The same fits for pycea's standard state. Only a gas's entropy depends on it."""
    shift = math.log(standard_pressure / 1e5) if is_gas else 0.0
    return tuple(Fit(low, high, (*values[:8], values[8] + shift)) for low, high, values in fits)
