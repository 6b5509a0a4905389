"""The view of a rocket's chosen point as a real engine: its losses, its wall and its heat."""

from collections.abc import Callable
from functools import partial
from typing import Any

from nicegui import ui

from .. import figures
from ..design import design_of
from ..draft import CaseError
from ..session import Session
from ..study import Study, TableGrid
from .common import Faults, box, compute, fill, link_button, table, tiles
from .rows import FormRows

LIMITS = (
    "With a c* efficiency of 1 the Isp is an upper limit; a first guess is 0.99 for hydrogen and 0.96 for other fuels. "
    "The reactions run at finite rates, whatever nozzle flow the form has. The throat is sized to make up for the "
    "losses. The heat flux is Bartz's, which tends to overshoot by 20 to 40%."
)


class RealEnginePanel:
    def __init__(self, session: Session, solve: Callable[[], None], download: Callable[[str], Any]) -> None:
        self.session, self.solve, self.faults = session, solve, Faults()
        self.built: object = None
        with box("card"):
            self.point = ui.label().classes("subheading")
            self.form = box("nozzle-form")
        self.notices = box("stack tight notices")
        with box("stack") as self.results:
            self.tiles = box("stack figures")
            with box("plots tables"):
                with box("card wide").props("data-plot=nozzle"):
                    with box("line"):
                        ui.label("The wall, to scale").classes("subheading grow")
                        link_button("Contour (.csv)", partial(download, "contour.csv"), "download")
                    self.plot = ui.plotly({}).classes("plot")
                with box("card slim"):
                    self.losses = table("losses")
                    ui.label(LIMITS).classes("quiet")
        self.results.visible = False

    async def show(self, study: Study) -> None:
        system, nozzle = self.session.system, self.session.draft.nozzle
        if self.built != (nozzle, system):
            self.built = nozzle, system
            with self.form.clear():
                FormRows(nozzle, system, self.faults, self.solve)
        where = study.solution.name_point(study.point, system)
        self.point.text = f"The nozzle and the chamber, at {where}" if where else "The nozzle and the chamber"
        try:
            design, errors = await compute(design_of, study), {}
        except CaseError as error:
            design, errors = None, error.messages
        self.faults.show(errors, {})
        self.results.visible = design is not None
        with self.notices.clear():
            for note in design.notes if design else filter(None, [errors.get("")]):
                ui.label(note).classes("notice" if design else "notice error")
        if design is not None:
            *rows, losses = design.rows
            with self.tiles.clear():
                for row in rows:
                    tiles(row, system, digits=4)
            cells = [[output.heading(system), f"{output.shown(system):#.5g}"] for output in losses.values()]
            meanings = {output.heading(system): output.meaning for output in losses.values()}
            fill(self.losses, TableGrid(["Losses", ""], cells, meanings))
            self.plot.update_figure(figures.nozzle(design, system))
