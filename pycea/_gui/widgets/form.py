"""The form: it edits the session's case in place, and says when it has."""

from collections.abc import Callable
from functools import partial

from nicegui import ui

from ..._cases.types import FAMILIES, PROBLEM_TYPES
from .. import examples
from ..draft import LONGEST_NAME, caption
from ..session import Session
from .common import Faults, box, link_button, select, text_input, toggle
from .products import ProductsPanel
from .reactants import ReactantsPanel
from .rows import FormRows

RANGES = "Any number may be a list (10, 40, 100) or a range (3 to 8 step 0.25, or 1 to 100 in 20 log)."


class Form:
    def __init__(self, session: Session, changed: Callable[[], None]) -> None:
        self.session, self.changed, self.faults = session, changed, Faults()
        self.root = box("form")
        self.draw()

    def draw(self) -> None:
        draft, case, system = self.session.draft, self.session.draft.case, self.session.system
        with self.root.clear():
            families = {key: name for key, (name, _) in FAMILIES.items()}
            toggle(families, self.session.family, partial(self._set, self.session, "family")).classes("problems")
            with box("card"):
                with box("line"):
                    ui.label("Reactants").classes("heading grow")
                    self._presets()
                with box("line spread"):
                    mixings = {"blend": "Fuel and oxidizer", "single": "One mixture"}
                    toggle(mixings, "blend" if draft.is_blend else "single", self._set_mixing)
                    toggle({"mole": "Moles", "mass": "Mass"}, case.by, partial(self._set, case, "by"))
                self.reactants = ReactantsPanel(draft, system, self.faults, self.changed)
            with box("card"):
                ui.label("Conditions").classes("heading")
                self._draw_conditions()
                ui.label(RANGES).classes("quiet")
            with box("card"):
                ui.label("Products").classes("heading")
                ProductsPanel(draft, system, self.faults, self.changed)
            with box("card"):
                name = text_input("Case name", case.name, self._rename)
                name.props(f'maxlength={LONGEST_NAME} placeholder="optional"')

    def _redraw(self) -> None:
        self.draw()
        self.changed()

    def _set(self, owner: object, attribute: str, value: object) -> None:
        setattr(owner, attribute, value)
        self.session.draft.settle()
        self._redraw()

    def _set_mixing(self, mixing: str) -> None:
        self._set(self.session.draft, "is_blend", mixing == "blend")

    def _rename(self, name: str) -> None:
        self.session.draft.case.name = name
        self.changed()

    def _presets(self) -> None:
        def use(change: Callable[[], None]) -> None:
            change()
            self._redraw()

        draft = self.session.draft
        with link_button("Presets").props("icon-right=arrow_drop_down"), ui.menu():
            with box("presets"):
                for kind, names in examples.presets_for(draft.case).items():
                    with box(""):
                        ui.label(kind).classes("quiet")
                        for name in names:
                            ui.menu_item(name, partial(use, partial(examples.apply_preset, draft, name))).props("dense")
            ui.separator()
            for family, other in self.session.drafts.items():
                if other is not draft:
                    copy = partial(use, partial(examples.copy_reactants, draft, other.case))
                    ui.menu_item(f"As in {FAMILIES[family][0]}: {caption(other.case)}", copy).props("dense")

    def _draw_conditions(self) -> None:
        draft, family = self.session.draft, self.session.family
        if label := FAMILIES[family][1]:
            types = {key: row.label for key, row in PROBLEM_TYPES.items() if row.family == family}
            select(label, types, draft.case.problem, partial(self._set, draft.case, "problem"))
        FormRows(draft, self.session.system, self.faults, self._conditions_changed)

    def _conditions_changed(self) -> None:
        self.reactants.describe()  # ahead of a wave, their temperature is one of the conditions
        self.changed()
