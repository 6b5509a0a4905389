"""A field that takes a number, a list or a range."""

from collections.abc import Callable

from nicegui import ui

from ..case import Entry
from ..measures import unit_of
from .common import text_input


def number_input(label: str, entry: Entry, kind: str, system: str, typed: Callable[[Entry], None]) -> ui.input:
    def describe(entry: Entry) -> None:
        series = entry.series(kind)
        unit = "" if entry.names_unit(kind) else unit_of(kind, system).label
        count = f"×{series.size}" if series is not None and series.size > 1 else ""
        field.suffix = f"{unit} {count}".strip()

    def changed(text: str) -> None:
        describe(Entry(text, system))
        typed(Entry(text, system))

    field = text_input(label, entry.shown(kind, system), changed)
    describe(entry)
    return field
