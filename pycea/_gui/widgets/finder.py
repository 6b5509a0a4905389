"""A periodic table and a search over a list of species that can be ticked."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any

from nicegui import ui

from ... import Database, Species
from ..._quantities.systems import unit_in
from .. import catalogue
from ..outputs import titled
from ..ranges import figure
from ..study import TableGrid
from .common import box, fill, text_input


class Finder:
    def __init__(
        self,
        database: Database,
        among: list[Species] | None,
        ticked: Collection[str],
        system: str,
        changed: Callable[[], object],
    ) -> None:
        """`among` is None for the whole database."""
        self.database = database
        self.among = None if among is None else {record.name for record in among}
        self.ticked, self.system, self.changed = dict.fromkeys(ticked), system, changed
        self.elements: set[str] = set()
        self.listed: list[str] = []
        usable = catalogue.known_elements(database) if among is None else {s for item in among for s in item.formula}
        with box("periodic").props('role=group aria-label="Periodic table"'):
            for row, symbols in enumerate(catalogue.PERIODIC_TABLE, 1):
                for column, symbol in enumerate(symbols, 1):
                    if symbol != ".":
                        self._cell(symbol, symbol in usable).style(f"grid-area: {row} / {column}")
        with box("line wrap"):
            self.search = text_input("Name or formula", "", lambda _: self.draw()).classes("grow")
            self.no_others = ui.checkbox("No other elements", value=among is None, on_change=self.draw).props("dense")
        self.table = ui.table(rows=[], columns=[], row_key="c0", selection="multiple").classes("grid species")
        self.table.props("dense flat virtual-scroll hide-bottom").on_select(self._selected)
        self.count = ui.label().classes("quiet")
        self.draw()

    def _cell(self, symbol: str, usable: bool) -> ui.element:
        cell = ui.html(symbol, tag="button", sanitize=False).props("type=button aria-pressed=false")
        return cell.on("click", partial(self._pick, symbol, cell)) if usable else cell.props("disabled")

    def _pick(self, symbol: str, cell: ui.element) -> None:
        self.elements ^= {symbol}
        cell.props["aria-pressed"] = str(symbol in self.elements).lower()
        self.draw()

    def draw(self) -> None:
        found = catalogue.find(self.search.value or "", self.elements, bool(self.no_others.value), self.database)
        found = [record for record in found if self.among is None or record.name in self.among]
        self.listed = [record.name for record in found]
        energy = unit_in("J/mol", self.system)
        headings = ["Species", "Phase", "Data", titled("M", "kg/kmol", self.system), f"ΔfH [{energy.label}]"]
        rows = [
            [
                species.name,
                species.phase,
                catalogue.temperatures(species, self.system),
                figure(species.molar_mass),
                figure(round(energy.from_si(species.heat_of_formation), 3), 7),
            ]
            for species in found
        ]
        fill(self.table, TableGrid(headings, rows))
        self._show_ticks()

    def tick(self, names: Collection[str]) -> None:
        self.ticked = dict.fromkeys(names)
        self._show_ticks()
        self.changed()

    def _show_ticks(self) -> None:
        self.table.selected = [{"c0": name} for name in self.ticked]
        self.count.text = f"{len(self.listed)} species listed; {len(self.ticked)} ticked in all"

    def _selected(self, event: Any) -> None:
        self.tick([row["c0"] for row in event.selection])
