"""The form: it edits the session's case in place, and says when it has."""

from collections.abc import Callable
from functools import partial

from nicegui import ui

from .. import examples, fields
from ..case import LONGEST_NAME, Entry
from ..fields import Choice, Number
from ..session import Session
from .common import Faults, box, link_button, select, text_input, toggle
from .number import number_input
from .products import Products
from .reactants import Reactants

RANGES = "Any number may be a list (10, 40, 100) or a range (3 to 8 step 0.25, or 1 to 100 in 20 log)."


class Form:
    def __init__(self, session: Session, changed: Callable[[], None]) -> None:
        self.session, self.changed, self.faults = session, changed, Faults()
        self.root = box("form")
        self.draw()

    def draw(self) -> None:
        case, system = self.session.case, self.session.system
        with self.root.clear():
            with box("card"):
                toggle(fields.PROBLEMS, case.problem, self._set_problem).classes("problems")
                name = text_input("Case name", case.name, self._rename)
                name.props(f'maxlength={LONGEST_NAME} placeholder="optional"')
            with box("card"):
                with box("line"):
                    ui.label("Reactants").classes("heading grow")
                    self._presets()
                with box("line spread"):
                    for choice in fields.MIXING, fields.BASIS:
                        toggle(choice.labels, choice.chosen(case), partial(self._choose_and_redraw, choice.key))
                Reactants(case, system, self.faults, self.changed)
            with box("card"):
                ui.label("Conditions").classes("heading")
                self.conditions = box("stack")
                self._draw_conditions()
                ui.label(RANGES).classes("quiet")
            with box("card"):
                ui.label("Products").classes("heading")
                Products(case, system, self.faults, self.changed)

    def _redraw(self) -> None:
        self.draw()
        self.changed()

    def _set_problem(self, problem: str) -> None:
        self.session.problem = problem
        self._redraw()

    def _rename(self, name: str) -> None:
        self.session.case.name = name
        self.changed()

    def _choose_and_redraw(self, key: str, value: str) -> None:
        self.session.case.choices[key] = value
        self._redraw()

    def _presets(self) -> None:
        def use(change: Callable[[], None]) -> None:
            change()
            self._redraw()

        case = self.session.case
        with link_button("Presets").props("icon-right=arrow_drop_down"), ui.menu():
            for name in examples.presets_for(case.problem):
                ui.menu_item(name, partial(use, partial(examples.apply_preset, case, name))).props("dense")
            ui.separator()
            for problem, other in self.session.cases.items():
                if other is not case:
                    copy = partial(use, partial(examples.copy_reactants, case, other))
                    ui.menu_item(f"As in {fields.PROBLEMS[problem]}: {other.title}", copy).props("dense")

    def _draw_conditions(self) -> None:
        case = self.session.case
        with self.conditions.clear():
            for row in fields.rows(case):
                number = row.number(case) if isinstance(row, Choice) else row
                with box("stack tight"):
                    with box("line halves"):
                        if isinstance(row, Choice):
                            select(row.label, row.labels, row.chosen(case), partial(self._choose, row.key))
                        field = None if number is None else self._number(number)
                    if number is not None:
                        self.faults.place(number.key, field)

    def _choose(self, key: str, value: str) -> None:
        self.session.case.choices[key] = value
        self._draw_conditions()
        self.changed()

    def _number(self, number: Number) -> ui.input:
        case = self.session.case

        def typed(entry: Entry) -> None:
            case.numbers[number.key] = entry
            self.changed()

        field = number_input(number.label, fields.entry_of(case, number), number.kind, self.session.system, typed)
        field.props["placeholder"] = number.blank
        return field
