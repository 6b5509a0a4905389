"""The first view of the results: the figures of one point, plots through it, and its stations."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from nicegui import ui

from ..._quantities.systems import unit_in
from .. import figures
from ..design import Best, best_of
from ..menus import Menu, menu, plot_menus
from ..session import Session
from ..study import Study, fractions_grid, properties_grid
from .common import box, compute, fill, select, table, tiles, toggle

BASES = {"mole": "Mole", "mass": "Mass"}
_CLICKED = "(event) => emit(event.points[0].x, event.points[0].data.meta ?? null)"


class Overview:
    """The plots are updated in place, so that they do not flicker as the user types."""

    def __init__(self, session: Session, redraw: Callable[[], None]) -> None:
        self.session, self.redraw = session, redraw
        self.study: Study
        self.wishes: dict[str, dict[str, str]] = {}
        self.built: dict[str, object] = {}
        self.sliders = box("card sliders")
        self.tiles = box("stack figures")
        self.failure = ui.label().classes("notice")
        with box("plots"):
            self.cards, self.controls, self.plots = {}, {}, {}
            for name in "sweep", "diagram", "composition":
                with box("card").props(f"data-plot={name}") as self.cards[name]:
                    self.controls[name] = box("line controls")
                    self.plots[name] = ui.plotly({}).classes("plot")
                self.cards[name].visible = False
        for name in "sweep", "composition":
            self.plots[name].on("plotly_click", self._clicked, js_handler=_CLICKED)
        with box("plots tables"):
            with box("card"):
                self.properties = table("properties")
            with box("card"):
                self.fractions = table("fractions")
        self.sliders.visible = self.failure.visible = False

    @property
    def wanted(self) -> dict[str, str]:
        """What was last chosen in each menu, for this family of problems."""
        return self.wishes.setdefault(self.study.case.type.family, {})

    async def show(self, study: Study) -> None:
        self.study, session, solution = study, self.session, study.solution
        system, outputs = session.system, study.outputs
        solved = bool(study.solution.converged[study.point])
        reason = "" if solved else (await compute(solution.why_not, study.point))[0]
        has_polar = solved and study.case.type.wave in ("oblique", "polar")
        diagram = await compute(figures.polar, study) if has_polar else None
        best = await compute(best_of, study)
        if diagram is None and not solution.axes and len(outputs.stations) > 1:
            diagram = figures.stations(study, system)

        self.failure.text, self.failure.visible = f"This point has no solution. {reason}", not solved
        self._show_sliders()
        first, *rest = outputs.rows
        limit, ambient = outputs.find("size.P_separation"), solution.values_at(study.point).get("P_ambient", 0.0)
        self.tiles.classes(**{"add" if limit and limit.values[study.point] < ambient else "remove": "separated"})
        with self.tiles.clear():
            for row in first | ({"best.of": best.of} if best else {}), *rest:
                tiles(row, system, study.point)
        self._show_plots(diagram, "Polar of this flow" if has_polar else "Temperature at each station", best)
        fill(self.properties, properties_grid(study, system))
        fill(self.fractions, fractions_grid(study, session.by))

    def _is_new(self, part: str, state: object) -> bool:
        """Controls are built again only when they must be, since that would end a drag."""
        before, self.built[part] = self.built.get(part), state
        return before != state

    def _show_sliders(self) -> None:
        solution = self.study.solution
        self.sliders.visible = bool(solution.axes)
        if self._is_new("sliders", [(axis.label, axis.series.size) for axis in solution.axes]):
            self.handles = []
            with self.sliders.clear():
                for i, axis in enumerate(solution.axes):
                    with box("slider"):
                        label = ui.label()
                        slider = ui.slider(min=0, max=axis.series.size - 1, value=self.study.point[i]).props("dense")
                    slider.props["aria-label"] = f"Point along {axis.label}"
                    slider.on_value_change(lambda event, axis=i: self._move({axis: int(event.value)}))
                    self.handles.append((label, slider))
        for i, (label, slider) in enumerate(self.handles):
            label.text = solution.name_value(i, self.study.point[i], self.session.system)
            slider.value = self.study.point[i]

    def _move(self, places: dict[int, int]) -> None:
        study = self.study
        point = tuple(min(max(places.get(a, i), 0), study.solution.shape[a] - 1) for a, i in enumerate(study.point))
        if point != study.point:
            study.point, study.moved = point, True
            self.redraw()

    def _clicked(self, event: Any) -> None:
        x, member = event.args
        if (along := self._along()) is not None:
            axis = self.study.solution.axes[along]
            nearest = np.argmin(abs(unit_in(axis.unit, self.session.system).from_si(axis.series.in_si()) - x))
            self._move({along: int(nearest)} | ({member[0]: member[1]} if member else {}))

    def _along(self) -> int | None:
        solution = self.study.solution
        keys = [axis.key for axis in solution.axes]
        if self.wanted.get("along") in keys:
            return keys.index(self.wanted["along"])
        return int(np.argmax(solution.shape)) if keys else None

    def _want(self, name: str, value: str) -> None:
        self.wanted[name] = value
        self.redraw()

    def _set_basis(self, by: str) -> None:
        self.session.by = by
        self.redraw()

    def _menus(self, menus: dict[str, Menu]) -> None:
        for name, (label, options, chosen) in menus.items():
            select(label, options, chosen, partial(self._want, name), searched=name == "species")

    def _show_plots(self, diagram: figures.Figure | None, diagram_title: str, best: Best | None) -> None:
        study, session, along = self.study, self.session, self._along()
        axes = {axis.key: axis.label for axis in study.solution.axes}
        menus, key = ({}, "") if along is None else plot_menus(study, self.wanted, session.by)
        if along is not None and len(axes) > 1:
            menus["along"] = menu("Against", axes, list(axes)[along])
        station = menu("Composition", list(study.outputs.stations), self.wanted.get("station", ""), -1)
        if self._is_new("controls", (menus, station, session.by, diagram_title)):
            with self.controls["sweep"].clear():
                self._menus(menus)
            with self.controls["diagram"].clear():
                ui.label(diagram_title).classes("subheading")
            with self.controls["composition"].clear():
                if len(station.options) > 1:
                    self._menus({"station": station})
                else:
                    ui.label("Composition").classes("subheading")
                toggle(BASES, session.by, self._set_basis)
        sweep = None if along is None else figures.sweep(study, session.kept, key, along, session.system)
        if sweep and best and list(axes)[along or 0] == study.case.ratio:
            figures.mark_best(sweep, best)
        composition = figures.composition(study, station.chosen, session.by, along, session.system)
        drawn = {"sweep": sweep, "diagram": diagram, "composition": composition}
        for name, picture in drawn.items():
            self.cards[name].visible = picture is not None
            if picture is not None:
                self.plots[name].update_figure(picture)
