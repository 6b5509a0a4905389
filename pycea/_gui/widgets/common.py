"""The small pieces that the page is built of."""

import asyncio
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
from nicegui import ui

from ..._quantities.systems import unit_in
from ..outputs import Output
from ..ranges import figure
from ..solution import Point
from ..study import TableGrid

Value = TypeVar("Value")

FIELD = "outlined dense hide-bottom-space no-error-icon stack-label"
# One thread: the page stays alive during a long sweep, and warnings are recorded for one case at a time.
_WORKER = ThreadPoolExecutor(1)


async def compute(function: Callable[..., Value], *arguments: Any) -> Value:
    return await asyncio.get_running_loop().run_in_executor(_WORKER, function, *arguments)


def box(classes: str) -> ui.element:
    return ui.element("div").classes(classes)


def select(
    label: str, options: dict[Any, str], value: Any, chosen: Callable[[Any], Any], searched: bool = False
) -> ui.select:
    widget = ui.select(
        options, label=label, value=value, with_input=searched, on_change=lambda event: chosen(event.value)
    )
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
    widget = ui.table(rows=[], columns=[], pagination=page).props("dense flat").classes(f"grid {classes}")
    widget.add_slot("body-cell-c0", '<q-td :props="props" :title="props.row.meaning">{{ props.value }}</q-td>')
    return widget


def tiles(outputs: Mapping[str, Output], system: str, point: Point = (), digits: int = 6) -> None:
    """A row of figures."""
    with box("tiles"):
        for key, output in outputs.items():
            with box("tile").props(f'data-output="{key}"') as tile:
                tile.props["title"] = output.meaning
                ui.label(output.label).classes("quiet")
                with box("reading"):
                    value = np.asarray(output.shown(system))
                    ui.label(figure(float(value[point] if value.ndim else value), digits)).classes("value")
                    ui.label(unit_in(output.unit, system).label).classes("quiet")


def fill(widget: ui.table, grid: TableGrid, first: str = "left") -> None:
    widget.columns = [
        {"name": f"c{i}", "field": f"c{i}", "label": heading, "align": "right" if i else first}
        for i, heading in enumerate(grid.headings)
    ]
    widget.rows = [
        {"id": n, "meaning": grid.meanings.get(row[0]), **{f"c{i}": cell for i, cell in enumerate(row)}}
        for n, row in enumerate(grid.rows)
    ]


class Faults:
    """Shows each error or warning beside its field."""

    def __init__(self) -> None:
        self._places: dict[str, tuple[ui.element | None, ui.label]] = {}

    def place(self, key: str, field: ui.element | None = None) -> None:
        """The message will stand here."""
        label = ui.label().props(f"role=alert data-field={key}")
        label.visible = False
        self._places[key] = field, label

    def show(self, errors: dict[str, str], warnings: dict[str, list[str]]) -> None:
        for key, (field, label) in self._places.items():
            if not label.is_deleted:
                label.text = errors.get(key) or "\n".join(warnings.get(key, ()))
                label.classes(remove="fault notice", add="fault" if key in errors else "notice")
                label.visible = bool(label.text)
                if field is not None and field.props.get("error", False) != (key in errors):
                    field.props["error"] = key in errors
