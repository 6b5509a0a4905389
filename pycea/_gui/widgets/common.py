"""The small pieces that the page is built of."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from nicegui import ui

from ..study import Grid

Value = TypeVar("Value")

FIELD = "outlined dense hide-bottom-space no-error-icon stack-label"
# One thread: the page stays alive during a long sweep, and warnings are recorded for one case at a time.
_WORKER = ThreadPoolExecutor(1)


async def compute(function: Callable[..., Value], *arguments: Any) -> Value:
    return await asyncio.get_running_loop().run_in_executor(_WORKER, function, *arguments)


def box(classes: str) -> ui.element:
    return ui.element("div").classes(classes)


def select(label: str, options: dict[Any, str], value: Any, chosen: Callable[[Any], Any]) -> ui.select:
    widget = ui.select(options, label=label, value=value, on_change=lambda event: chosen(event.value))
    return widget.props(f"{FIELD} options-dense behavior=menu")


def toggle(options: dict[str, str], value: str, chosen: Callable[[str], Any]) -> ui.toggle:
    widget = ui.toggle(options, value=value, on_change=lambda event: chosen(event.value))
    return widget.props("no-caps unelevated dense").classes("switch")


def text_input(label: str, value: str, typed: Callable[[str], Any], wait: int = 200) -> ui.input:
    widget = ui.input(label, value=value, on_change=lambda event: typed(event.value or ""))
    return widget.props(f"{FIELD} debounce={wait} autocomplete=off autocapitalize=off spellcheck=false")


def link_button(text: str, clicked: Callable[[], Any] | None = None, icon: str | None = None) -> ui.button:
    return ui.button(text, icon=icon, on_click=clicked).props("flat dense no-caps no-wrap")


def icon_button(icon: str, label: str, clicked: Callable[[], Any]) -> ui.button:
    button = ui.button(icon=icon, on_click=clicked, color="grey-7").props("flat round dense size=sm")
    button.props.update({"aria-label": label, "title": label})
    return button


def table(classes: str = "", page: int | None = None) -> ui.table:
    return ui.table(rows=[], columns=[], pagination=page).props("dense flat").classes(f"grid {classes}")


def fill(widget: ui.table, grid: Grid, first: str = "left") -> None:
    widget.columns = [
        {"name": f"c{at}", "field": f"c{at}", "label": heading, "align": "right" if at else first}
        for at, heading in enumerate(grid.headings)
    ]
    widget.rows = [{"id": n, **{f"c{at}": cell for at, cell in enumerate(row)}} for n, row in enumerate(grid.rows)]


class Faults:
    """Shows each error beside its field."""

    def __init__(self) -> None:
        self._places: dict[str, tuple[ui.element | None, ui.label]] = {}

    def place(self, key: str, field: ui.element | None = None) -> None:
        """The message will stand here."""
        label = ui.label().classes("fault").props(f"role=alert data-field={key}")
        label.visible = False
        self._places[key] = field, label

    def show(self, messages: dict[str, str]) -> None:
        for key, (field, label) in self._places.items():
            if not label.is_deleted:
                label.text, label.visible = messages.get(key, ""), key in messages
                if field is not None and field.props.get("error", False) != (key in messages):
                    field.props["error"] = key in messages
