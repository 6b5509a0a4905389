"""The fields of a draft's rows: its choices and its numbers."""

from collections.abc import Callable
from functools import partial

from nicegui import ui

from ..._cases.case import Series
from ..._cases.inputs import Choice, Number, Word
from ..._quantities.registry import QUANTITIES, kind_of
from ..draft import Draft
from .common import Faults, box, select
from .number import number_input

Row = tuple[Choice | None, Number | Word]


class FormRows:
    def __init__(self, draft: Draft, system: str, faults: Faults, changed: Callable[[], None]) -> None:
        self.draft, self.system, self.faults, self.changed = draft, system, faults, changed
        self.root = box("stack rows")
        self.draw()

    def draw(self) -> None:
        with self.root.clear():
            for line in _lines(self.draft.rows):
                with box("stack tight"):
                    fields: dict[str, ui.element | None] = {}
                    with box("line halves"):
                        for choice, option in line:
                            if choice is not None:
                                labels = {option.key: self.draft.label(option) for option in choice.options}
                                chosen = partial(self._choose, choice.key)
                                select(choice.label, labels, option.key, chosen)
                                fields[choice.key] = None
                            if isinstance(option, Number):
                                fields[option.key] = self._number(option)
                    for key, field in fields.items():
                        self.faults.place(key, field)

    def _choose(self, key: str, value: str) -> None:
        self.draft.choose(key, value)
        self.draw()
        self.changed()

    def _number(self, number: Number) -> ui.input:
        draft, key = self.draft, number.key

        def typed(series: Series) -> None:
            draft.enter(key, series)
            self.changed()

        field = number_input(draft.label(number), draft.case.numbers[key], kind_of(key), self.system, typed)
        field.props.update(placeholder=number.blank, title=QUANTITIES[key].meaning if key in QUANTITIES else "")
        return field


def _lines(rows: list[Row]) -> list[list[Row]]:
    """Two numbers with no choice share a line."""
    lines: list[list[Row]] = []
    for row in rows:
        if row[0] is None and lines and len(lines[-1]) == 1 and lines[-1][0][0] is None:
            lines[-1].append(row)
        else:
            lines.append([row])
    return lines
