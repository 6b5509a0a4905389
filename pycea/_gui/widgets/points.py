"""The table of every point. Only the page in view is sent to the browser."""

import math
from collections.abc import Callable

from nicegui import ui

from ..ranges import figures
from ..session import Session
from ..study import Study, TableGrid, columns
from .common import box, fill, select, table

ROWS = 100


class PointsTable:
    def __init__(self, session: Session, redraw: Callable[[], None]) -> None:
        self.session, self.redraw = session, redraw
        self.station, self.page = "", 1
        with box("card"):
            self.controls = box("line wrap spread")
            self.table = table("points")

    async def show(self, study: Study) -> None:
        stations = list(study.outputs.stations)
        station = self.station if self.station in stations else stations[-1]
        system, outputs = self.session.system, columns(study, [station], self.session.by).values()
        found = {output.heading(system): output.shown(system) for output in outputs}
        count = study.solution.converged.size
        pages = math.ceil(count / ROWS)
        page = min(self.page, pages)
        shown = [figures(column[(page - 1) * ROWS : page * ROWS]) for column in found.values()]
        fill(self.table, TableGrid(list(found), [list(row) for row in zip(*shown, strict=True)]), "right")
        with self.controls.clear():
            if len(stations) > 1:
                select("Station", {s: s for s in stations}, station, lambda s: self._set(s, page)).classes("narrow")
            if pages > 1:
                pager = ui.pagination(1, pages, value=page, on_change=lambda event: self._set(station, event.value))
                pager.props("max-pages=6 boundary-numbers")
            ui.label(f"{count:,} point{('s' if count > 1 else '')}. Download gives every station.").classes("quiet")

    def _set(self, station: str, page: int | None) -> None:
        self.station, self.page = station, page or 1
        self.redraw()
