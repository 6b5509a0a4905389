"""Reads NASA's thermo.inp (McBride, Zehe and Gordon, NASA/TP-2002-211556, appendix A)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .._errors import InputError
from .species import LOWEST_FIT, Fit, Species

# The faults of NASA's editions, mended as they are read.
EDITION_WITH_RAISED_LIMITS = "9/8/2021"  # it moved each lower limit of 200 K to 300 K, with the same fits
EXACT_AIR = {"N": 1.56168, "O": 0.41959, "Ar": 0.009365, "C": 0.000319}  # the file's columns round these
ROUNDED_AIR = {"N": 1.5617, "O": 0.41959, "Ar": 0.00937, "C": 0.00032}
ENTHALPIES = {("ADN", -683600.0): -134600.0}  # listed for a batch of 630 g, not for a mole

_BARE_EXPONENT = re.compile(r"(?<=[\d.])([+-]\d+)$")


class Record(NamedTuple):
    """Where a species stands in a file, and enough to choose products without reading its numbers."""

    name: str
    formula_field: str
    is_product: bool
    starts: list[int]  # a species may go on over several consecutive records


class ThermoFile:
    def __init__(self, lines: list[str], source: str, first_line: int = 1) -> None:
        self.lines, self.source, self.first_line = lines, source, first_line
        self.date = ""

    def fault(self, at: int, cause: str) -> InputError:
        return InputError(f"{self.source}, line {at + self.first_line}: {cause}")

    def records(self) -> Iterator[Record]:
        lines, at, is_product = self.lines, self._read_header(), True
        last = Record("", "", True, [])
        while at < len(lines):
            head = lines[at]
            if not head.strip() or head.lstrip()[0] in "!#":
                at += 1
                continue
            if head[:4].upper().rstrip() == "END":
                if not head[3:].strip().upper().startswith("PROD"):
                    return
                at, is_product = at + 1, False
                continue
            name = head[:15].split()[0] if head[:15].strip() else ""
            if at + 2 >= len(lines):
                break
            if not (name and lines[at + 1][:2].strip().isdecimal()):
                raise self.fault(at + 1, f"expected the number of fits of {name!r} in columns 1 and 2")
            if name == last.name and lines[at + 1][10:50] == last.formula_field:
                last.starts.append(at)
            else:
                last = Record(name, lines[at + 1][10:50], is_product, [at])
                yield last
            at += 2 + max(1, 3 * int(lines[at + 1][:2]))
        raise self.fault(len(lines) - 1, "the file is cut short: it ends before END REACTANTS")

    def _read_header(self) -> int:
        content = (at for at, line in enumerate(self.lines) if line.strip()[:1] not in ("", "!", "#"))
        at = next(content, None)
        if at is None or self.lines[at].strip()[:4].lower() != "ther":
            raise self.fault(at or 0, "expected the line 'thermo'")
        at = next(content, at)
        self.number(at, 0, 10)
        self.date = self.lines[at][40:].strip()[:10]
        return at + 1

    def number(self, at: int, start: int, stop: int) -> float:
        if at >= len(self.lines):
            raise self.fault(len(self.lines) - 1, "the file is cut short")
        field = self.lines[at][start:stop].replace("D", "E")
        try:
            return float(field)
        except ValueError:
            pass
        try:  # Fortran ignores blanks, and lets an exponent go without its letter
            return float(_BARE_EXPONENT.sub(r"E\1", field.replace(" ", "").replace("d", "E")) or 0)
        except ValueError:
            found = self.lines[at][start:stop].strip()
            raise self.fault(at, f"{found!r} in columns {start + 1} to {stop} is not a number") from None

    def species(self, record: Record, mend_limits: bool) -> Species:
        at = record.starts[0]
        line = self.lines[at + 1]
        formula: dict[str, float] = {}
        for column in range(10, 50, 8):
            if count := self.number(at + 1, column + 2, column + 8):
                symbol = line[column : column + 2].strip().capitalize()
                formula[symbol] = formula.get(symbol, 0.0) + count
        enthalpy, is_gas = self.number(at + 1, 65, 80), self.number(at + 1, 50, 52) == 0
        fits = [fit for start in record.starts for fit in self._fits(start)]
        if fits and mend_limits and fits[0].T_low == 300:
            fits[0] = fits[0]._replace(T_low=LOWEST_FIT)
        if is_gas and len(fits) == 2 and fits[0].T_high == 1000 and fits[1].T_high < 6000:
            fits[1] = fits[1]._replace(T_high=6000.0)  # CEA takes a gas's second fit that far
        listed_T = 298.15 if fits else self.number(at + 2, 0, 11)
        try:
            return Species(
                record.name,
                EXACT_AIR if formula == ROUNDED_AIR else formula,
                "gas" if is_gas else "condensed",
                tuple(fit for fit in fits if fit.T_low < fit.T_high) or tuple(fits),
                f"{self.lines[at][15:].strip()} [{line[3:9].strip()}]",
                record.is_product,
                ENTHALPIES.get((record.name, enthalpy), enthalpy),
                listed_T,
            )
        except InputError as error:
            raise self.fault(at, str(error)) from None

    def _fits(self, start: int) -> Iterator[Fit]:
        number = self.number
        for at in range(start + 2, start + 2 + 3 * int(self.lines[start + 1][:2]), 3):
            values = [number(at + 1, column, column + 16) for column in (0, 16, 32, 48, 64)]
            values += [number(at + 2, column, column + 16) for column in (0, 16, 48, 64)]
            yield Fit(number(at, 0, 11), number(at, 11, 22), tuple(values))


def elements_of(formula_field: str) -> frozenset[str]:
    symbols = (formula_field[0:2], formula_field[8:10], formula_field[16:18], formula_field[24:26])
    return frozenset(s.strip().capitalize() for s in (*symbols, formula_field[32:34]) if s.strip(" 0."))
