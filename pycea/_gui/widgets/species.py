"""The species browser."""

from nicegui import ui

from ..._quantities.labels import plain_label
from .. import figures
from ..session import Session
from .common import box, select
from .finder import Finder


class SpeciesBrowser:
    def __init__(self, session: Session) -> None:
        self.session, self.property = session, "cp"
        self.ticked = ["H2O", "CO2", "N2"]
        self.root = box("browser")

    def draw(self) -> None:
        with self.root.clear():
            with box("card"):
                ui.label("Pick elements or search, and tick the species to plot.").classes("quiet")
                database = self.session.data.species
                ticked = [database[name].name for name in self.ticked if name in database]
                self.finder = Finder(database, None, ticked, self.session.system, self._plot)
            with box("card").props("data-plot=species"):
                labels = {key: plain_label(key) for key in figures.SPECIES_PROPERTIES}
                select("Plot, at 1 bar", labels, self.property, self._set_property)
                self.plot = ui.plotly({}).classes("plot tall")
                self.sources = box("stack tight")
        self._plot()

    def _set_property(self, key: str) -> None:
        self.property = key
        self._plot()

    def _plot(self) -> None:
        self.ticked = list(self.finder.ticked)
        species = [self.finder.database[name] for name in self.ticked[-figures.MAX_LINES :]]
        self.plot.update_figure(figures.species_curves(species, self.property, self.session.system))
        with self.sources.clear():
            if len(species) < len(self.ticked):
                ui.label(f"Only the last {len(species)} that were ticked are drawn.").classes("notice")
            for record in species:
                with box("line"):
                    chip = ui.chip(record.name, removable=True, color="blue-1").props("dense")
                    chip.on_value_change(
                        lambda _, gone=record.name: self.finder.tick([n for n in self.ticked if n != gone])
                    )
                    ui.label(record.source + (" It has only an enthalpy." if not record.fits else "")).classes(
                        "quiet grow"
                    )
