"""The form's choice of products, and of their equation of state."""

from collections.abc import Callable
from functools import partial

from nicegui import ui

from ... import Species
from ..._cases.inputs import EOS
from .. import catalogue
from ..draft import CaseError, Draft
from .common import Faults, box, compute, link_button, select
from .finder import Finder


class ProductsPanel:
    def __init__(self, draft: Draft, system: str, faults: Faults, changed: Callable[[], None]) -> None:
        self.draft, self.case, self.system, self.changed = draft, draft.case, system, changed
        with box("line"):
            self.summary = ui.label().classes("grow products")
            link_button("Choose", self._open, "grid_on")
        faults.place("products")
        with box("line wrap"):
            for attribute, label in ("ions", "Ions"), ("transport", "Transport properties"):
                flag = ui.checkbox(label, value=getattr(draft.case, attribute)).props("dense")
                flag.on_value_change(lambda event, name=attribute: self._set(name, event.value))
        faults.place("ions")
        faults.place("transport")
        equations = {option.key: option.label for option in EOS.options}
        select(EOS.label, equations, draft.case.eos, partial(self._set, "eos"))
        faults.place("eos")
        self.dialog = ui.dialog()
        self._describe()

    def _set(self, attribute: str, value: object) -> None:
        setattr(self.case, attribute, value)
        self.changed()

    def _describe(self) -> None:
        names = self.case.omit if self.case.only is None else self.case.only
        listed = ", ".join(names[:8]) + (f" and {len(names) - 8} more" if len(names) > 8 else "")
        whole = f"All but {listed}" if names else "All that the elements allow"
        self.summary.text = whole if self.case.only is None else f"Only {listed}"

    async def _open(self) -> None:
        try:
            possible = await compute(catalogue.possible_products, self.draft)
        except CaseError:
            ui.notify("Correct the marked fields first: the products depend on the reactants.")
            return
        names, only = [product.name for product in possible], self.case.only
        allowed = [name for name in names if (name not in self.case.omit if only is None else name in only)]
        with self.dialog.clear(), ui.card().classes("sheet"):
            ui.label("Products").classes("heading")
            ui.label("Ticked species may form. Pick elements to list only the species that hold them.").classes("quiet")
            finder = Finder(
                self.draft.data.species, possible, allowed, self.system, lambda: done.set_enabled(bool(finder.ticked))
            )
            with box("line wrap"):
                link_button("Allow all", lambda: finder.tick(names))
                link_button("Only those listed", lambda: finder.tick(finder.listed))
                link_button("None of those listed", lambda: finder.tick(finder.ticked.keys() - finder.listed))
                box("grow")
                link_button("Cancel", self.dialog.close)
                done = ui.button("Use these", on_click=lambda: self._use(possible, finder)).props("no-caps unelevated")
        self.dialog.open()

    def _use(self, possible: list[Species], finder: Finder) -> None:
        allowed = tuple(product.name for product in possible if product.name in finder.ticked)
        left_out = tuple(product.name for product in possible if product.name not in finder.ticked)
        self.case.only, self.case.omit = (allowed, ()) if len(allowed) < len(left_out) else (None, left_out)
        self.dialog.close()
        self._describe()
        self.changed()
