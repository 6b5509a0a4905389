"""CEA2's thermo.lib, to and from thermo.inp. A library is read by way of its text, and so gets the same mends.

After a header come the gases, the condensed products and the reactants. A gas has one entry with three fits, and a
condensed species one entry for each fit. A reactant's fits are in a second record.
"""

import math
import struct
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from .._base.errors import InputError, input_error
from .._base.messages import Message
from .._ext.core import continuation, values_at
from ..units import R
from . import fortran, nasa9
from .faults import EXACT_AIR, LISTED_TWICE, ROUNDED_AIR
from .reading import Reading, formula_in, number
from .species import LOWEST_FIT, T_STANDARD, Coefficients, Fit, Species

# The gases' four temperatures, the numbers of gases, of products and of all entries, and the date.
_HEADER = struct.Struct("<4d3i10s")
# The name, the number of fits, the date code, the formula, the phase, two temperatures and the molar mass.
_HEAD = struct.Struct(f"<15si6s{'2sd' * 5}i3d")
_REAL, _FIT, _FITS = struct.Struct("<d"), struct.Struct("<9d"), struct.Struct("<27d")
_GAS, _CONDENSED, _REACTANT = (_HEAD.size + tail.size for tail in (_FITS, _FIT, _REAL))
_FORMULA = slice(25, 75)
_NO_FIT = (0.0,) * 9
_EXPONENTS = "7 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0"


class LibraryEntry(NamedTuple):
    name: str
    fit_count: int
    phase: int
    T_low: float
    T_high: float
    record: bytes
    numbers: bytes  # its fits, or else its enthalpy

    @property
    def is_product(self) -> bool:
        return len(self.record) != _REACTANT

    @property
    def is_gas(self) -> bool:
        return self.phase <= 0


class Library:
    """`nasas` gives its own species what a library lacks: the note, the listed enthalpy and a gas's lower limit."""

    def __init__(self, data: bytes, source: str, nasas: Mapping[str, Species], pressure: float | None = None) -> None:
        self.source, self.nasas, self.pressure = source, nasas, pressure
        if not is_library(data):
            raise input_error("species.not_a_library", source=source)
        header, *rest = fortran.records(data, source, (_HEADER.size, _GAS, _CONDENSED, _REACTANT, _FITS.size))
        *limits, _, _, total, date = _HEADER.unpack(header)
        self.limits, self.date = tuple(limits), fortran.text_of(date)
        entries = list(self._entries(iter(rest)))
        if len(entries) != total:
            raise fortran.unusable(source, Message("species.entries_miscounted", announced=total, found=len(entries)))
        if not 0 <= self.limits[0] < self.limits[1] < self.limits[2] < math.inf:
            raise fortran.unusable(source, Message("species.header_damaged"))
        self.groups: list[list[LibraryEntry]] = []  # the entries of each species
        for entry in entries:
            if self.groups and _continues(self.groups[-1][-1], entry):
                self.groups[-1].append(entry)
            else:
                self.groups.append([entry])

    def _entries(self, records: Iterator[bytes]) -> Iterator[LibraryEntry]:
        brief = struct.Struct("<15si56xi2d")
        for record in records:
            if len(record) not in (_GAS, _CONDENSED, _REACTANT):
                raise fortran.unusable(self.source, Message("species.record_misplaced"))
            written, count, phase, low, high = brief.unpack_from(record)
            words, numbers = fortran.text_of(written.removeprefix(b"*")).split(), record[_HEAD.size :]
            if count and len(record) == _REACTANT:
                numbers = next(records, b"")
            is_whole = len(numbers) == _FITS.size or (
                len(numbers) == _FIT.size and phase > 0 and len(record) != _REACTANT
            )
            if not words or not 0 <= count <= 99 or phase > 99 or bool(count) != is_whole:
                raise fortran.unusable(self.source, Message("species.entry_damaged", entry=" ".join(words)))
            yield LibraryEntry(words[0], count, phase, low, high, record, numbers)

    def index(self) -> Iterator[nasa9.Indexed]:
        """Its species, unread, since a deck needs few of them."""
        for group in self.groups:
            first = group[0]
            is_plain = first.name != LISTED_TWICE
            for entry in group:
                is_plain = is_plain and 0 < entry.T_low < (entry.T_high if entry.fit_count else math.inf)
            symbols = _symbols(first.record[_FORMULA])
            yield nasa9.Indexed(first.name, symbols, first.is_product, is_plain, partial(self._read, group))

    def _nasas_gas(self, entry: LibraryEntry) -> Species | None:
        """Most entries are NASA's gases, unchanged, and the bundled record is read faster."""
        species = self.nasas.get(entry.name) if entry.is_gas and entry.is_product and self.pressure is None else None
        if species is None or not (species.name == entry.name and species.is_gas and species.is_product):
            return None
        formula = {symbol.capitalize(): count for symbol, count in _formula(entry.record[_FORMULA])}
        mass = _HEAD.unpack_from(entry.record)[-1]
        same_fits = [fit[1:] for fit in species.fits] == [fit[1:] for fit in self._fits(entry)]
        same_matter = formula == species.formula and math.isclose(mass, species.molar_mass, rel_tol=1e-5)
        return species if same_fits and same_matter and self.limits == nasa9.USUAL_LIMITS else None

    def _read(self, group: list[LibraryEntry]) -> Species:
        if nasas := self._nasas_gas(group[0]):
            return nasas
        try:
            lines = self._record(group)
            record = nasa9.Record(group[0].name, group[0].is_product, list(range(len(lines))))
            return nasa9.checked(lines, record, self.date.strip(), self.limits, self.pressure, self.nasas)
        except InputError as error:
            name, cause = group[0].name, error._message
            raise input_error("species.fault_in_library", source=self.source, name=name, cause=cause) from None

    def as_lines(self) -> list[str]:
        """The thermo.inp that gives this library."""
        lines = ["thermo", "".join(fortran.field(T, 10, ".2f") for T in self.limits) + self.date]
        for is_product, end in ((True, "END PRODUCTS"), (False, "END REACTANTS")):
            for group in (group for group in self.groups if group[0].is_product == is_product):
                position = 0
                while position < len(group):  # each entry states how many fits its record had
                    lines += self._record(group[position : (position := position + max(1, group[position].fit_count))])
            lines.append(end)
        return lines

    def _record(self, entries: list[LibraryEntry]) -> list[str]:
        first = entries[0]
        fits = [fit for entry in entries for fit in self._fits(entry)]
        note, enthalpy = "", 0.0 if fits else _REAL.unpack(first.numbers)[0]
        nasas = self.nasas.get(first.name) if fits else None
        if nasas is not None and any(fit.coefficients == fits[0].coefficients for fit in nasas.fits):
            note, enthalpy = nasas.source.rpartition(" [")[0], nasas.heat_of_formation
            if first.is_gas and len(fits) > 1:
                fits[0] = fits[0]._replace(T_low=nasas.T_range[0])
        elif fits and 0 < fits[0].T_low < math.inf:
            enthalpy = round(_heat_of_formation(fits), 3)
        formula = _formula(first.record[_FORMULA])
        if {symbol.capitalize(): count for symbol, count in formula} == EXACT_AIR:
            formula = [(symbol, ROUNDED_AIR[symbol.capitalize()]) for symbol, _ in formula]
        counts = "".join(f"{symbol:2}{fortran.field(count, 6, '.2f')}" for symbol, count in formula)
        head = _HEAD.unpack_from(first.record)
        lines = [
            f"{first.name:18}{note}".rstrip(),
            f"{len(fits):2} {fortran.text_of(head[2])} {counts}{'    0.00' * (5 - len(formula))}{max(first.phase, 0):2}"
            f"{fortran.field(head[-1], 13, '.7f')}{fortran.field(enthalpy, 15, '.3f')}",
        ]
        if not fits:
            return [*lines, f"{fortran.field(first.T_low, 11, '.3f')}      0.0000{'  0.0' * 8}{0:17.3f}"]
        for low, high, values in fits:
            cells = [fortran.field(value, 16, ".9E").replace("E", "D") for value in values]
            lines.append(f"{fortran.field(low, 11, '.3f')}{fortran.field(high, 11, '.3f')}{_EXPONENTS}{0:17.3f}")
            lines += "".join(cells[:5]), "".join([*cells[5:7], " " * 16, *cells[7:]])
        return lines

    def _fits(self, entry: LibraryEntry) -> list[Fit]:
        """An entry keeps the range of its last fit. A gas's earlier fits have the ranges of the header."""
        count = min(entry.fit_count, 3 if entry.is_gas else 1)
        limits = [*self.limits[: count - 1], entry.T_low, entry.T_high]
        limits[0] = limits[0] or LOWEST_FIT
        return [Fit(limits[i], limits[i + 1], _FIT.unpack_from(entry.numbers, i * _FIT.size)) for i in range(count)]


def is_library(data: bytes) -> bool:
    return fortran.starts_with_record(data, _HEADER.size)


def _continues(last: LibraryEntry, entry: LibraryEntry) -> bool:
    if last.name != entry.name or last.is_gas or entry.is_gas or not (last.fit_count and entry.fit_count):
        return False
    meets = abs(last.T_high - entry.T_low) < 1e-3 or entry.fit_count == last.fit_count > 1
    return meets and last.is_product == entry.is_product and last.record[_FORMULA] == entry.record[_FORMULA]


def _formula(field: bytes) -> list[tuple[str, float]]:
    return [(fortran.text_of(symbol).strip(), count) for symbol, count in struct.iter_unpack("<2sd", field) if count]


@lru_cache(4096)
def _symbols(field: bytes) -> frozenset[str]:
    return frozenset(symbol.capitalize() for symbol, _ in _formula(field))


def _heat_of_formation(fits: list[Fit]) -> float:
    low, _, values = next((fit for fit in fits if fit.T_high >= T_STANDARD), fits[-1])
    return float(R * T_STANDARD * values_at(continuation(values, max(low, T_STANDARD)), T_STANDARD)[1])


def compiled(lines: list[str], source: str, first_line: int = 1) -> bytes:
    """The library of a sound thermo.inp, with the file's own numbers and none of pycea's mends."""
    reading = Reading(source, True, first_line)
    records, limits = nasa9.records(lines, reading)
    limits = limits or nasa9.USUAL_LIMITS
    gases: list[bytes] = []
    condensed: list[bytes] = []
    reactants: list[list[bytes]] = []
    phases = _Phases()
    for record in records:
        name, second, rest = record.name, record.rows[1], record.rows[2:]
        fits = [nasa9.fit_in(lines, *rest[i : i + 3]) for i in range(0, len(rest) - 2, 3)]
        phase = int(number(lines, second, 50, 52))
        if not fits:
            head = _head(name, lines, second, phase, number(lines, rest[0], 0, 11), number(lines, rest[0], 11, 22))
            reactants.append([head + _REAL.pack(nasa9.enthalpy_in(lines, second))])
        elif phase:
            for count, (low, high, values) in zip(phases.numbers(phase, len(fits)), fits, strict=True):
                head = _head(name, lines, second, count, low, high)
                if record.is_product:
                    condensed.append(head + _FIT.pack(*values))
                else:
                    reactants.append(_reactant(head, [values]))
        elif len(fits) > 3:
            raise reading.fault(second, "species.too_many_fits", name=name, count=len(fits))
        elif record.is_product:
            is_starred = fits[-1].T_high >= limits[3]
            head = _head(f"*{name}" if is_starred else name, lines, second, -is_starred, *fits[-1][:2])
            atoms = formula_in(lines, second, range(10, 50, 8), 8)
            gases.append(head + _FITS.pack(*(value for fit in _by_position(fits, atoms, limits) for value in fit)))
        else:
            reactants.append(_reactant(_head(name, lines, second, 0, *fits[-1][:2]), [fit[2] for fit in fits]))
    products = len(gases) + len(condensed)
    date = fortran.padded(reading.date.rjust(9), 10)
    header = _HEADER.pack(*limits, len(gases), products, products + len(reactants), date)
    return fortran.joined([header, *gases, *condensed, *(record for entry in reactants for record in entry)])


class _Phases:
    """Phase numbers count up through the fits of one substance, whose records' own numbers rise."""

    written = last = 0

    def numbers(self, written: int, fits: int) -> range:
        first = self.last + 1 if written > self.written > 0 else written
        self.written, self.last = written, first + fits - 1
        return range(first, first + fits)


def _head(name: str, lines: list[str], index: int, phase: int, low: float, high: float) -> bytes:
    line, formula = lines[index], []
    is_air = formula_in(lines, index, range(10, 50, 8), 8) == ROUNDED_AIR
    for start in range(10, 50, 8):
        symbol, count = line[start : start + 2], number(lines, index, start + 2, start + 8)
        count = EXACT_AIR[symbol.strip().capitalize()] if is_air and count else count
        formula += [fortran.padded(symbol.strip().upper(), 2), count]
    code, mass = fortran.padded(line[3:9], 6), number(lines, index, 52, 65)
    return _HEAD.pack(fortran.padded(name, 15), int(line[:2]), code, *formula, phase, low, high, mass)


def _reactant(head: bytes, fits: list[Coefficients]) -> list[bytes]:
    values = [value for fit in [*fits, _NO_FIT, _NO_FIT][:3] for value in fit]
    return [head + _REAL.pack(values[0]), _FITS.pack(*values)]


def _by_position(fits: list[Fit], formula: Mapping[str, float], limits: Sequence[float]) -> list[Coefficients]:
    """CEA2 has a place for a fit in each of the header's three ranges. Past the data, cp goes on in a straight line."""
    if len(fits) == 3:
        return [fit.coefficients for fit in fits]
    last, beyond = fits[-1], Species("gas", formula, "gas", (fits[-1],))._intervals[-2][1]
    return [fits[0].coefficients, last.coefficients if last.T_high > limits[1] else beyond, beyond]
