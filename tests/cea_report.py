"""Reads the result pages of a CEA report, and compares two reports.

It reads by position, as users' scripts do, and shares no code with pycea.
"""

import re
from dataclasses import dataclass, field

# CEA2 stops its outer iterations near 5e-5, and trace species amplify that.
PROPERTY_TOLERANCE, FRACTION_TOLERANCE = 3e-4, 3e-3

_TITLE = re.compile(r" +(THEORETICAL ROCKET|THERMODYNAMIC EQUIL|DETONATION PROP|\S.* PARAMETERS ASSUMING)")
_BLOCK = re.compile(r" (SHOCKED|BURNED) GAS \(")
_CELL = re.compile(r" *(-?\d+\.(\d*))(?: ?([ -]\d+))?")
_NUMBER = re.compile(r"-?\d+\.\d*")
_PAIRS = re.compile(r"(?: .{15}[ \d]\d\.\d{5}(?:  |$)){1,3}")
_SECTIONS = {"WITH EQUILIBRIUM REACTIONS": "equilibrium ", "WITH FROZEN REACTIONS": "frozen "}


class Printed(float):
    """A number, and the worth of its last digit."""

    step = 0.0

    @classmethod
    def read(cls, text):
        if text.strip() in ("NaN", "Infinity"):
            return cls(text)
        if (match := _CELL.fullmatch(text)) is None:
            raise ValueError(text)
        power = int(match[3] or 0)
        number = cls(f"{match[1]}e{power}")
        number.step = 10.0 ** (power - len(match[2]))
        return number


@dataclass
class Page:
    """One table. On a page of waves, the gas ahead and each gas behind are tables of their own."""

    lines: list[str]  # from the title to the heading of the fractions
    rows: dict[str, list] = field(default_factory=dict)  # by label, with None for a blank cell
    fractions: dict[str, list] = field(default_factory=dict)  # by species, without the star

    @property
    def title(self):
        return self.lines[0].strip()

    def __getitem__(self, label):
        return self.rows[label]


def _cells(line):
    body = line[16:]
    if not line[:16].strip() or not body or len(body) % 9:
        return None
    try:
        return [Printed.read(cell) if cell.strip() else None for cell in re.findall(".{9}", body)]
    except ValueError:
        return None


def read_report(text):
    """The pages of a report. Transport's rows are under "equilibrium CONDUCTIVITY", "frozen CONDUCTIVITY"..."""
    pages = []
    page, section, in_fractions = None, "", False
    for line in map(str.rstrip, text.splitlines()):
        if _TITLE.match(line) or _BLOCK.match(line):
            page, section, in_fractions = Page([line]), "", False
            pages.append(page)
        elif page is not None and not in_fractions:
            page.lines.append(line)
            in_fractions = line in (" MOLE FRACTIONS", " MASS FRACTIONS")
            section = _SECTIONS.get(line.strip(), section)
            if cells := _cells(line):
                label = line[:16].strip()
                page.rows[section + label] = cells
                section = "" if label == "PRANDTL NUMBER" else section
        elif page is not None and line:
            if _PAIRS.fullmatch(line):
                pairs = re.findall(r"(\S+) +(\d\.\d{5})", line)
                page.fractions |= {name.lstrip("*"): [Printed.read(value)] for name, value in pairs}
            elif cells := _cells(line):
                page.fractions[line[:16].strip().lstrip("*")] = cells
            else:
                page = None
    return pages


def agree(want, got, tolerance, scale=0.0):
    if want is None or got is None:
        return want is got
    slack = 1.01 * max(getattr(want, "step", 0.0), got.step)
    return abs(want - got) <= slack + tolerance * max(abs(want), scale)


def differences(reference, report):
    """How the pages of `report` differ from the reference's, in layout or in numbers; empty if they agree."""
    wanted, found = read_report(reference), read_report(report)
    if not wanted or [page.title for page in wanted] != [page.title for page in found]:
        return [f"the pages are {[page.title for page in found]}, not {[page.title for page in wanted]}"]
    traces = [float(x.replace("d", "e")) for x in re.findall(r"trac\w*[ =]+([\d.]+(?:[ed]-?\d+)?)", reference)]
    return [
        f"page {number}: {fault}"
        for number, (want, got) in enumerate(zip(wanted, found, strict=True), 1)
        for fault in (*_table_faults(want, got), *_fraction_faults(want, got, [5e-6, 5e-9, *traces]))
    ]


def _table_lines(page):
    # CEA2 prints MW if a condensed species turned up in any iteration, even one that it dropped again.
    is_idle = page.rows.get("MW, MOL WT") == page.rows.get("M, (1/n)")
    return [line for line in page.lines if not (is_idle and line.startswith(" MW, MOL WT"))]


def _table_faults(want, got):
    wanted, found = _table_lines(want), _table_lines(got)
    if len(wanted) != len(found):
        yield f"has {len(found)} lines, not {len(wanted)}"
    for line, other in zip(wanted, found, strict=False):
        if not _same_line(line, other):
            yield f"want {line!r}, got {other!r}"


def _same_line(line, other):
    if len(line) != len(other):
        return False
    cells, other_cells = _cells(line), _cells(other)
    if cells and other_cells:
        # The zero of an energy is arbitrary.
        scale = max(1000.0, *map(abs, cells)) if re.match(r" [HUG]1?,", line) else 0.0
        same_label = line[:16] == other[:16]
    else:
        cells, other_cells = ([Printed.read(x) for x in _NUMBER.findall(text)] for text in (line, other))
        scale, same_label = 0.0, _NUMBER.sub("#", line).split() == _NUMBER.sub("#", other).split()
    return same_label and all(agree(a, b, PROPERTY_TOLERANCE, scale) for a, b in zip(cells, other_cells, strict=True))


def _fraction_faults(want, got, thresholds):
    common = [name for name in want.fractions if name in got.fractions]
    if common != [name for name in got.fractions if name in want.fractions]:
        yield "the species are in another order"
    for name in common:
        pairs = zip(want.fractions[name], got.fractions[name], strict=True)
        if not all(agree(a, b, FRACTION_TOLERANCE) for a, b in pairs):
            yield f"{name}: want {want.fractions[name]}, got {got.fractions[name]}"
    for name, values in (want.fractions | got.fractions).items():
        largest = max(values)
        if name not in common and not any(abs(largest - t) <= 0.51 * largest.step + 3e-3 * t for t in thresholds):
            yield f"{name} is in only one of the reports"


def read_plot(text):
    """For each problem of a .plt file, its columns by name."""
    problems = []
    for header, body in re.findall(r"(?m)^#(.*)\n((?: .*\n)+)#.*", text.replace("\r", "")):
        names = [header[at : at + 12].strip() for at in range(2, len(header.rstrip()), 12)]
        rows = [map(float, line.split()) for line in body.splitlines()]
        problems.append(dict(zip(names, map(list, zip(*rows, strict=True)), strict=True)))
    return problems
