"""Reads seven-coefficient fits: Chemkin's THERMO data, and BURCAT.THR with the prose between its records."""

import re
from dataclasses import replace

from .._base.errors import InputError, input_error
from .._base.messages import Message
from ..units import atm, bar
from .elements import WEIGHTS, element, format_formula, molar_mass
from .faults import EXACT_AIR
from .reading import Found, LineError, Reading, at_one_bar, checked_formula, formula_in, number, seems_condensed
from .species import Fit, Species

USUAL_BREAK = 1000.0  # K, between the two fits

_TEMPERATURES = re.compile(r".{45} {0,9}[\d.][-+ \d.,EeDd]{10}")
_NUMBER = r"(?:\d+[.,]?\d*|[.,]\d+)(?:[EeDd][-+ ]?\d+|[-+]\d+)?"
_FIELD = re.compile(rf" *(?:[-+] *)?{_NUMBER} *")
_USUAL_FIELDS = re.compile(r"(?:[-+ \d.,]{9,12}[EeDd][-+ \d]{3}){3}")
_DEFAULTS = re.compile(rf"\s*{_NUMBER}\s+({_NUMBER})\s+{_NUMBER}\s*")
_BURCATS_MASS = re.compile(r"\s*([A-Za-z?]*)\s*(\d+\.\d{3,})(?![\dEeDd])")
_ZERO_COUNT = re.compile(r"[A-Za-z]{1,2} *0+\.?(?![\d.])")
_THERMO = re.compile(r"\s*ther(m|mo)?(\s+all)?\s*$", re.IGNORECASE)
_END = re.compile(r"\s*(end(ofdata)?|reac(tions)?(\s.*)?)\s*$", re.IGNORECASE)


def has_coefficients(line: str, fields: int = 3) -> bool:
    """Whether a line starts with numbers in fields of 15 columns."""
    if fields == 3 and _USUAL_FIELDS.match(line):
        return True
    return all(_FIELD.fullmatch(line[line_index : line_index + 15]) for line_index in range(0, 15 * fields, 15))


def untabbed(line: str) -> str:
    """An editor's tab runs to the next stop, but in published files a tab often stands for one blank."""
    if "\t" not in line:
        return line
    narrow, wide = line.replace("\t", " "), line.expandtabs()
    is_numbered = narrow[78:81].rstrip(" !&") in (" 1", " 2", " 3", " 4") and "!" not in narrow[:80]
    return narrow if is_numbered or (has_coefficients(narrow, 4) and not has_coefficients(wide, 4)) else wide


def read(lines: list[str], reading: Reading, pressure: float | None) -> None:
    rows = [line_index for line_index, line in enumerate(lines) if line.strip()[:1] not in ("", "!")]
    header = next((i for i, j in enumerate(rows) if _THERMO.match(lines[j].split("!")[0])), None)
    usual_break, has_end = USUAL_BREAK, False
    if header is None:
        firsts = [lines[line_index] for line_index in rows if _starts_record(lines[line_index])]
        reading.is_burcats = 2 * sum(bool(_graded(line)) for line in firsts) > len(firsts)
    else:
        end = next((i for i in range(header, len(rows)) if _END.match(lines[rows[i]].split("!")[0])), len(rows))
        has_end = end < len(rows)
        if lost := [i for i in rows[:header] + rows[end:] if _starts_record(lines[i]) and lines[i][79:80] == "1"]:
            reading.skip(lost[0], "", Message("species.outside_thermo", count=len(lost)))
        rows = rows[header + 1 : end]
    if rows and (defaults := _DEFAULTS.fullmatch(lines[rows[0]][:80].split("!")[0])):
        with reading.record(rows[0], ""):
            usual_break = number(lines, rows[0], *defaults.span(1))
        rows = rows[1:]
    if header is not None and not rows and not has_end:
        raise reading.fault(len(lines) - 1, "species.no_thermo_records")
    reading.is_mechanism = not reading.is_burcats
    pressure = pressure or (bar if reading.is_burcats else atm)
    i, in_stray = 0, False
    while i < len(rows):
        line = lines[rows[i]]
        if not _starts_record(line):
            is_prose = (reading.is_burcats or not i) and not has_coefficients(line)
            stray = not is_prose and not _END.match(line.split("!")[0])
            if stray and not has_end and i == len(rows) - 1 and not in_stray:
                raise reading.fault(rows[i], "species.ends_in_text")
            if stray and not in_stray:
                reading.skip(rows[i], "", Message("species.nasa7_no_record"))
            i, in_stray = i + 1, stray
            continue
        name = line.split()[0][:24] if " " not in line[:18] else line[:18].strip().partition(" ")[0]
        name = name[:18] if " " not in line[:24] else name  # it runs into the date
        size = 4 + line.split("!")[0].rstrip().endswith("&")
        record = rows[i : i + size]
        if not has_end and i + size >= len(rows) and (len(record) < size or len(lines[record[-1]].rstrip()) < 60):
            raise reading.fault(rows[-1], "species.cut_in_record", name=name)
        whole = len(record) == size and not any(_starts_record(lines[line_index]) for line_index in record[1:])
        if whole and any(has_coefficients(lines[line_index]) for line_index in record[1:]):
            with reading.record(record[0], name):
                prose = [lines[j].split()[0] for j in rows[max(0, i - 9) : i]] if reading.is_burcats else []
                parsed = _species(lines, record, name, usual_break, pressure, prose)
                reading.found.append(Found(parsed, line[len(name) : 18]))
            i, in_stray = i + size, False
        elif reading.is_burcats and " See " in line[:24]:  # it points to another record
            i += 1
        else:
            reading.skip(record[0], name, Message("species.nasa7_missing_lines"))
            i, in_stray = i + 1, True


def _starts_record(line: str) -> bool:
    if not _TEMPERATURES.match(line):
        return False
    if line[44] in "GSLCgslc":
        return line[79:80] == "1" or (line[45:65].count(".") == 2 and not line[45:65].strip(" 0123456789.+Ee"))
    return line[79:80] == "1" and all(_FIELD.fullmatch(line[line_index : line_index + 10]) for line_index in (45, 55))


def _graded(line: str) -> bool:
    """Burcat puts a grade and the molar mass where Chemkin has the temperature between the fits."""
    found = _BURCATS_MASS.match(line[65:79])
    return bool(found and found[1])


def _species(
    lines: list[str], rows: list[int], name: str, usual_break: float, pressure: float, prose: list[str]
) -> Species:
    """`prose` has the words ahead of one of Burcat's records, where he gives a formula that its columns cannot hold."""
    line_index, line = rows[0], lines[rows[0]]
    formula, remarks = _formula(lines, rows)
    mass = _BURCATS_MASS.match(line[65:79])
    if mass and (mass[1] or abs(float(mass[2]) - molar_mass(formula)) < 0.05):
        written = EXACT_AIR if name == "AIR" and not formula else formula
        checked = dict(checked_formula(line_index, name, written, float(mass[2]), *prose))
        remarks = (
            [f"its formula is read as {format_formula(checked)}, by its molar mass"]
            if formula and checked != formula
            else []
        )
        formula, T_break = checked, USUAL_BREAK
    elif line[73:75].strip().isalpha():  # a fifth element
        for symbol, count in formula_in(lines, line_index, range(73, 78, 5), 5).items():
            formula[symbol] = formula.get(symbol, 0.0) + count
            remarks = [f"its formula is read as {format_formula(formula)}; Cantera leaves out the fifth element"]
        T_break = number(lines, line_index, 65, 73) or usual_break
    else:
        T_break = number(lines, line_index, 65, 75) or usual_break
    formula |= _past_column_80(line)
    values = []
    for place, (row, count) in enumerate(zip(rows[-3:], (5, 5, 4), strict=True), start=2):
        if len(lines[row].rstrip()) < 15 * count:
            raise LineError(row, "species.nasa7_short_line", column=15 * count)
        if lines[row][78:81].strip() in {"2", "3", "4"} - {str(place)}:
            raise LineError(row, "species.nasa7_line_order", place=place)
        values += [number(lines, row, column, column + 15) for column in range(0, 15 * count, 15)]
    low, high = number(lines, line_index, 45, 55), number(lines, line_index, 55, 65)
    fits = _fits(low, T_break, high, cold=values[7:], hot=values[:7])
    source = f"{line[len(name) : 18].strip()} [{line[max(18, len(name)) : 24].strip()}]".replace("[]", "").strip()
    fit = Species(name, formula, "condensed", tuple(fits), source)
    if line[44] in "Gg" or (line[44] not in "SLCslc" and not seems_condensed(fit)):
        fit = replace(fit, phase="gas", fits=at_one_bar(fits, pressure, True))
    return fit._remark(*remarks)


def _formula(lines: list[str], rows: list[int]) -> tuple[dict[str, float], list[str]]:
    """With a remark if Cantera, which keeps one whole number for each element, would read another."""
    line_index, line = rows[0], lines[rows[0]]
    if "WARNING" in line[24:44].upper():
        return {}, []
    try:
        fields = [formula_in(lines, line_index, range(start, start + 1), 5) for start in range(24, 44, 5)]
    except LineError as error:  # a symbol that is out of its columns does no harm if its count is zero
        line = line[:24] + _ZERO_COUNT.sub(lambda found: " " * len(found[0]), line[24:44])
        try:
            fields = [formula_in([line], 0, range(start, start + 1), 5) for start in range(24, 44, 5)]
        except LineError:
            raise error from None
    formula: dict[str, float] = {}
    canteras: dict[str, float] = {}
    for symbol, count in (pair for field in fields for pair in field.items()):
        formula[symbol], canteras[symbol] = formula.get(symbol, 0.0) + count, int(count)
    if len(rows) == 5:
        canteras = _long_formula(lines, rows[1])
        formula |= canteras
    remark = f"its formula is read as {format_formula(formula)}; Cantera reads {format_formula(canteras)}"
    return formula, [remark] if formula != canteras else []


def _past_column_80(line: str) -> dict[str, float]:
    """More elements, each in ten columns. Other text there is a comment."""
    tail = line[80:].split("!")[0].rstrip()
    fields = [(tail[i : i + 2].strip().capitalize(), tail[i + 2 : i + 10].strip()) for i in range(0, len(tail), 10)]
    if all(symbol in WEIGHTS and re.fullmatch(r"-?\d+\.?\d*", count) for symbol, count in fields):
        return {symbol: float(count) for symbol, count in fields if float(count)}
    return {}


def _long_formula(lines: list[str], line_index: int) -> dict[str, float]:
    """After a first line that ends in &, symbols and counts stand on a line of their own."""
    words = lines[line_index].split("!")[0].split()
    try:
        return {element(s, "the formula"): float(n) for s, n in zip(words[::2], words[1::2], strict=True)}
    except InputError as error:
        raise LineError(line_index, "base.text", text=error._message) from None
    except ValueError:
        raise LineError(line_index, "species.nasa7_formula") from None


def _fits(low: float, middle: float, high: float, cold: list[float], hot: list[float]) -> list[Fit]:
    """A phase with one fit has zeros for the other, which need not be the one that its range points to."""
    if not any(cold) and not any(hot):
        raise input_error("species.zero_coefficients")
    if not any(hot) or (high <= middle and any(cold)):
        return [Fit(low, high, (0.0, 0.0, *cold))]
    if not any(cold) or low >= middle:
        return [Fit(low, high, (0.0, 0.0, *hot))]
    return [Fit(low, middle, (0.0, 0.0, *cold)), Fit(middle, high, (0.0, 0.0, *hot))]
