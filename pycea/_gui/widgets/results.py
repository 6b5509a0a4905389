"""The right side of the page: it solves the case whenever that changes, and draws the view that is open."""

import asyncio
import logging
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from functools import partial
from typing import Any

from nicegui import background_tasks, ui

from ..._quantities.systems import unit_in
from .. import files
from ..draft import CaseError, Draft
from ..ranges import figure
from ..script import script_of
from ..session import MAX_KEPT, Session
from ..study import Study, study_of
from .common import box, compute, link_button
from .comparison import Comparison
from .overview import Overview
from .points import PointsTable
from .real_engine import RealEnginePanel
from .texts import TextView


class Results:
    def __init__(
        self,
        session: Session,
        summary: ui.link,
        blame: Callable[[dict[str, str], dict[str, list[str]]], None],
        restore: Callable[[Draft], None],
    ) -> None:
        """`summary` stays in sight on a phone, where the results are below the form."""
        self.session, self.summary, self.blame = session, summary, blame
        self.study: Study | None = None
        self.unsolved = self.undrawn = False
        self.task: asyncio.Task[None] | None = None
        views: dict[str, Callable[[], Any]] = {
            "Overview": lambda: Overview(session, self.redraw),
            "Real engine": lambda: RealEnginePanel(session, self.solve, self._download),
            "Table": lambda: PointsTable(session, self.redraw),
            "Compare": lambda: Comparison(session, self.redraw, restore),
            "Report": lambda: TextView("report", files.report_text, "CEA's report of the deck, in its own units."),
            "Deck": lambda: TextView("deck", files.deck_text, "Run it with: pycea DECK"),
            "Python": lambda: TextView("script", script_of, "The script that gives these results."),
        }
        with box("stack results").props("id=results") as self.root:
            with box("line wrap toolbar"):
                with ui.tabs().props("dense no-caps align=left") as self.tabs:
                    self.engine_tab = {name: ui.tab(name) for name in views}["Real engine"]
                self._actions()
            self.notices = box("stack tight notices")
            self.panels, self.views = {}, {}
            for name, make in views.items():
                with box("stack view") as self.panels[name]:
                    self.views[name] = make()
                self.panels[name].visible = False
        self.tabs.value = "Overview"
        self.tabs.on_value_change(self.redraw)

    def _actions(self) -> None:
        with box("line actions"):
            self.keep = link_button("Keep", self._keep, "push_pin").props('title="Keep this case to compare"')
            with link_button("Download", icon="download") as self.download, ui.menu():
                for suffix, label in files.FORMATS.items():
                    ui.menu_item(label, partial(self._download, suffix))

    def solve(self) -> None:
        self.unsolved = True
        self.redraw()

    def forget(self, why: str = "") -> None:
        """The results are those of another case. With a reason, they stay away until the next change."""
        self.study = None
        if why:
            self._announce({"": why})

    def redraw(self) -> None:
        """Changes that come while a sweep runs are taken together, once it ends."""
        self.undrawn = True
        if self.task is None or self.task.done():
            self.task = background_tasks.create(self._catch_up())

    async def _catch_up(self) -> None:
        with self.root:
            self.root.props["aria-busy"] = "true"
            while self.undrawn and not self.root.is_deleted:
                self.undrawn = False
                try:
                    if self.unsolved:
                        await self._solve()
                    if not self.unsolved:
                        await self._draw()
                except CaseError as error:
                    if not self.unsolved:
                        self._announce(error.messages)
                except Exception as error:
                    logging.getLogger("pycea").exception("the page could not show a case")
                    self._announce({"": f"A fault of pycea's, which the terminal describes: {error}"})
            self.root.props["aria-busy"] = "false"

    async def _solve(self) -> None:
        self.unsolved = False
        if self.study is not None and self.study.case.type.family != self.session.family:
            self.study = None
        self.engine_tab.visible = self.session.family == "rocket"
        if not self.engine_tab.visible and self.tabs.value == "Real engine":
            self.tabs.value = "Overview"
        self.study = await compute(study_of, deepcopy(self.session.draft), self.study)
        self._announce({})

    def _announce(self, errors: dict[str, str]) -> None:
        notes = self.study.solution.notes if self.study and not errors else {}
        self.blame(errors, notes)
        self.keep.enabled = self.download.enabled = not errors
        self.root.classes(**{"add" if errors else "remove": "stale"})
        with self.notices.clear():
            if errors:
                self.summary.text = errors.get("") or "Check the field that is marked in red."
                pointer = ui.label(self.summary.text).classes("notice error")
                if "" not in errors:
                    _lead_to(pointer, ".form .fault")
                if self.study is not None:
                    ui.label("The faded results are those of the last good input.").classes("quiet")
            for note in notes.get("", ()):
                ui.label(note).classes("notice")
            if count := sum(len(texts) for field, texts in notes.items() if field):
                words = (
                    "is a warning in the form. Show it"
                    if count == 1
                    else f"are {count} warnings in the form. Show them"
                )
                _lead_to(ui.label(f"There {words}").classes("notice"), ".form .notice")
        if self.study is None:
            for panel in self.panels.values():
                panel.visible = False

    async def _draw(self) -> None:
        if (study := self.study) is None:
            return
        opened = str(self.tabs.value)
        for name, panel in self.panels.items():
            panel.visible = name == opened
        await self.views[opened].show(study)
        if self.keep.enabled:
            first, system = next(iter(study.outputs.headline.values())), self.session.system
            reading = f"{figure(first.shown(system)[study.point])} {unit_in(first.unit, system).label}"
            self.summary.text = f"{first.label}: {reading}. See the results"

    async def _settled(self) -> Study | None:
        """The study of the form as it stands, unless that has an error."""
        if self.task is not None:
            await asyncio.shield(self.task)
        return self.study if self.keep.enabled else None

    async def _keep(self) -> None:
        if len(self.session.kept) == MAX_KEPT:
            ui.notify(f"{MAX_KEPT} cases are kept already. Forget one under Compare.")
        elif study := await self._settled():
            self.session.kept.append(replace(study))
            ui.notify("Kept. Now change the inputs, and see the plots or Compare.")
            self.redraw()

    async def _download(self, suffix: str) -> None:
        if study := await self._settled():
            self.download.props["loading"] = True  # a large workbook takes seconds
            try:
                ui.download.content(*await compute(files.file_of, study, suffix, self.session.by, self.session.system))
            except CaseError as error:
                ui.notify(str(error), type="warning", multi_line=True)
            finally:
                self.download.props["loading"] = False


def _lead_to(label: ui.label, selector: str) -> None:
    """The form is long, so its message may be out of sight."""
    scroll = f"() => document.querySelector('{selector}:not(.hidden)')?.scrollIntoView({{block: 'center'}})"
    label.classes("pointer").on("click", js_handler=scroll)
