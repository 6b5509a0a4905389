"""The kept cases beside the present one."""

from collections.abc import Callable
from functools import partial

from nicegui import ui

from ..draft import Draft
from ..session import Session
from ..study import Study, comparison_grid
from .common import box, fill, icon_button, link_button, table


class Comparison:
    def __init__(self, session: Session, redraw: Callable[[], None], restore: Callable[[Draft], None]) -> None:
        self.session, self.redraw, self.restore = session, redraw, restore
        with box("card"):
            self.list = box("stack tight")
            self.table = table("comparison").props("wrap-cells")

    async def show(self, study: Study) -> None:
        kept = self.session.kept
        with self.list.clear():
            if not kept:
                ui.label("Press Keep, then change the inputs: both cases will stand here, and in the plots.")
            for i, kept_study in enumerate(kept):
                with box("line"):
                    ui.label(f"Kept {i + 1}: {kept_study.title}").classes("grow")
                    link_button("Back into the form", partial(self.restore, kept_study.draft), "undo")
                    icon_button("close", "Forget this case", partial(self._forget, kept_study))
        grid = comparison_grid([*kept, study], self.session.system)
        roles = ["", *(f"Kept {i + 1}: " for i in range(len(kept))), "Now: "]
        fill(self.table, grid._replace(headings=[a + b for a, b in zip(roles, grid.headings, strict=True)]))
        self.table.visible = bool(kept)

    def _forget(self, study: Study) -> None:
        self.session.kept = [kept_study for kept_study in self.session.kept if kept_study is not study]
        self.redraw()
