"""The blocks that all result pages share."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ... import units
from ..._thermo.species import Species
from . import formats, rows
from .formats import fixed
from .points import Columns, printed_name
from .rows import Row

THRESHOLD = 5e-6  # the least fraction that is printed without `trace`
SHOCK_TRACE = 5e-9


class Style(NamedTuple):
    calories: bool
    transport: bool
    trace: float
    short: bool
    long: bool
    massf: bool


class ReactantRow(NamedTuple):
    label: str  # FUEL, OXIDANT, NAME or nothing
    name: str
    amount: float  # moles, or the weight fraction in its group
    energy: float  # J/mol
    T: float
    density: float
    formula: tuple[tuple[str, float], ...]
    meaning: str = ""  # what an everyday name was taken for


class Ratio(NamedTuple):
    """A mixture ratio in each measure, and the reactants' density there, or 0 if that is not known."""

    of: float
    fuel_percent: float
    r: float
    phi: float
    density: float


class Tables:
    """Adds one problem's tables to `lines`."""

    def __init__(
        self, lines: list[str], style: Style, case: str, reactants: Sequence[ReactantRow], by_moles: bool
    ) -> None:
        self.lines, self.style, self.by_moles = lines, style, by_moles
        self.has_condensed = False  # once true, MW is printed for the rest of the problem
        self.gap = 0  # the blank lines that the last page leaves ahead of whatever follows it
        self.width = formats.LONG_WIDTH if style.long else formats.WIDTH
        self._heading = [f" CASE = {case:15}", "", *self._reactant_lines(reactants)]
        self._basis = "MASS" if style.massf else "MOLE"
        self._threshold = style.trace or THRESHOLD
        self._absent: list[str] = []

    def add(self, *lines: str) -> None:
        self.lines += lines

    def turn_page(self, gap: int = 0) -> None:
        self.lines += [""] * self.gap
        self.gap = gap

    def _reactant_lines(self, reactants: Sequence[ReactantRow]) -> list[str]:
        unit, scale = (" CAL/MOL ", units.cal) if self.style.calories else ("KJ/KG-MOL", 1.0)
        if self.by_moles:
            lines = [f"{'':13}REACTANT{'':23}MOLES         ENERGY      TEMP", f"{'':57}{unit}      K"]
        else:
            lines = [
                f"{'':13}REACTANT{'':20}WT FRACTION      ENERGY      TEMP",
                f"{'':42}(SEE NOTE)     {unit}      K  ",
            ]
        for reactant in reactants:
            numbers = fixed(reactant.amount, 12, 7) + fixed(reactant.energy / scale, 14, 3) + fixed(reactant.T, 11, 3)
            lines.append(f" {reactant.label:12}{reactant.name.replace(' ', '-'):26.15}{numbers}")
        notes = dict.fromkeys(f" NOTE. {reactant.meaning}" for reactant in reactants if reactant.meaning)
        return [*lines, "", *notes] if notes else lines

    def heading(self, ratio: Ratio) -> None:
        """The case, the reactants and their ratio."""
        self.lines += self._heading
        if ratio.density and self.style.calories:
            self.add("", f" REACTANT DENSITY={fixed(ratio.density / 1e3, 8, 4)} G/CC")
        elif ratio.density:
            self.add("", f" REACTANT DENSITY={fixed(ratio.density, 8, 2)} KG/CU M")
        self.add(
            "",
            f" O/F={fixed(ratio.of, 11, 5)}  %FUEL={fixed(ratio.fuel_percent, 10, 6)}  "
            f"R,EQ.RATIO={fixed(ratio.r, 9, 6)}  PHI,EQ.RATIO={fixed(ratio.phi, 9, 6)}",
        )

    def column_heads(self, heads: Iterable[str]) -> None:
        """Each head as it stands in a column of 9."""
        self.add((" " * 16 + "".join(head.ljust(formats.WIDTH).rjust(self.width) for head in heads)).rstrip())

    def rows(self, columns: Columns, *wanted: Row, skip: int = 0) -> None:
        """The first `skip` columns are left blank."""
        calories, width = self.style.calories, 15 + skip * self.width
        for key, label, decimals, calorie_label in wanted:
            # In atmospheres the decimals are still those of the value in bar.
            scale = units.atm / units.bar if calories and key == "P" else 1.0
            cells = self._cells(columns.printed[key][skip:], decimals, scale)
            self.lines.append(f" {((calories and calorie_label) or label).ljust(width)}{cells}")

    def _cells(self, values: list[float], decimals: int, scale: float = 1.0) -> str:
        if self.style.long:
            return formats.long_cells(values)
        if decimals >= 0:
            return formats.fixed_cells(values, decimals)
        return formats.variable_cells(values, scale) if decimals == rows.VARIABLE else formats.compact_cells(values)

    def state(self, columns: Columns, frozen: bool) -> None:
        self.has_condensed = self.has_condensed or any(share > 0 for share in columns.values["condensed_fraction"])
        self.rows(columns, *rows.STATE)
        self.add("")
        masses = rows.GAS_MOLAR_MASS, *([rows.MOLAR_MASS] if self.has_condensed else [])
        self.rows(columns, *masses, *([rows.COMPRESSIBILITY] if "Z" in columns.values else []))
        self.rows(columns, *(() if frozen else rows.DERIVATIVES), rows.HEAT_CAPACITY, *rows.SOUND)

    def transport(self, columns: Columns, frozen: bool) -> None:
        if not self.style.transport:
            return
        unit = "MILLICALORIES/(CM)(K)(SEC)" if self.style.calories else "MILLIWATTS/(CM)(K)"
        self.add("", " TRANSPORT PROPERTIES (GASES ONLY)", f"   CONDUCTIVITY IN UNITS OF {unit}", "")
        self.rows(columns, rows.VISCOSITY)
        if not frozen:
            self.add("", "  WITH EQUILIBRIUM REACTIONS", "")
            self.rows(columns, *rows.REACTING_TRANSPORT)
        self.add("", "  WITH FROZEN REACTIONS", "")
        self.rows(columns, *rows.FROZEN_TRANSPORT)

    def composition(self, columns: Columns) -> None:
        """A row for each species that reaches the threshold on this page, and the footer."""
        names = columns.labels
        shown: Any = (columns.fractions >= self._threshold).any(axis=0)
        decimals = rows.COMPACT if self.style.trace else 5
        self.add("", f" {self._basis} FRACTIONS", "")
        for i, values in zip(shown.nonzero()[0].tolist(), columns.fractions.T[shown].tolist(), strict=True):
            self.lines.append(names[i] + self._cells(values, decimals))
        if not self.style.short:
            self._absent = [names[i] for i in (~shown).nonzero()[0].tolist()]
        self._footer()

    def frozen_composition(self, columns: Columns, column: int) -> None:
        """One column's fractions, three to a line. As in CEA2, the absent species are the last full table's."""
        pairs = zip(columns.labels, columns.fractions[column].tolist(), strict=True)
        shown = [(name, share) for name, share in pairs if share >= self._threshold]
        cells = [name + (formats.long_cells([x]) if self.style.long else f"{x:8.5f}") + "  " for name, x in shown]
        self.add("", f" {self._basis} FRACTIONS", "", *(line.rstrip() for line in formats.in_lines(cells, 3)))
        self._footer()

    def unreacted_composition(self, reactants: Iterable[tuple[Species, float]], columns: int) -> None:
        self.add("", f" {self._basis} FRACTIONS", "")
        for reactant, share in reactants:
            self.lines.append(f"  {printed_name(reactant):14.14}{self._cells([share] * columns, 5)}")

    def _footer(self) -> None:
        self.add("", "  * THERMODYNAMIC PROPERTIES FITTED TO 20000.K")
        if not self.style.short:
            self.add(
                "",
                f"    PRODUCTS WHICH WERE CONSIDERED BUT WHOSE {self._basis} FRACTIONS",
                f"    WERE LESS THAN{formats.scientific(self._threshold, 13, 6)} FOR ALL ASSIGNED CONDITIONS",
                "",
                *(formats.in_lines(self._absent, 5) or [""]),
            )
        if not self.by_moles:
            self.add("", " NOTE. WEIGHT FRACTION OF FUEL IN TOTAL FUELS AND OF OXIDANT IN TOTAL OXIDANTS")
