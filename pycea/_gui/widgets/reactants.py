"""The form's lists of reactants, with a search in each name."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from nicegui import ui

from ..._cases.case import Ingredient, reactant_key
from ..._quantities.registry import unit_of
from .. import catalogue
from ..draft import LONGEST_NAME, MAX_REACTANTS, Draft
from ..ranges import typed
from .common import Faults, box, icon_button, link_button, text_input
from .number import number_input

MAX_SUGGESTIONS = 12


class ReactantsPanel:
    def __init__(self, draft: Draft, system: str, faults: Faults, changed: Callable[[], None]) -> None:
        self.case, self.system, self.faults, self.changed = draft.case, system, faults, changed
        self.database, self.is_rocket = draft.data.database, draft.case.problem == "rocket"
        self.captions: list[tuple[Ingredient, ui.label]] = []
        self.root = box("stack")
        self.draw()

    def draw(self, newest: Ingredient | None = None) -> None:
        self.captions.clear()
        with self.root.clear():
            for role in ("fuel", "oxidizer") if self.case.ratio else ("mixture",):
                with box("stack tight").props(f"data-group={role}"):
                    with box("line"):
                        ui.label(role.capitalize()).classes("subheading grow")
                        if role == "oxidizer":
                            icon_button("swap_vert", "Exchange fuel and oxidizer", self._exchange)
                        if len(self.case.reactants) < MAX_REACTANTS:
                            link_button("Add", partial(self._add, role, False), "search")
                            link_button("Define", partial(self._add, role, True), "edit")
                    for i, ingredient in enumerate(self.case.reactants):
                        if role in (ingredient.role, "mixture"):
                            self._row(i, ingredient, ingredient is newest)
                    self.faults.place(role)
        self.describe()

    def describe(self) -> None:
        """What each is taken for."""
        for ingredient, caption in self.captions:
            taken = replace(ingredient, T=self.case.numbers["T0"]) if self.case.type.wave else ingredient
            caption.text, caption.props["title"] = catalogue.as_taken(taken, self.system, self.database, self.is_rocket)

    def _exchange(self) -> None:
        for ingredient in self.case.reactants:
            ingredient.role = "oxidizer" if ingredient.role == "fuel" else "fuel"
        self.draw()
        self.changed()

    def _add(self, role: str, defined: bool) -> None:
        ingredient = Ingredient("", "fuel" if role == "mixture" else role, typed("1"), formula="" if defined else None)
        self.case.reactants.append(ingredient)
        self.draw(ingredient)
        self.changed()

    def _remove(self, index: int) -> None:
        del self.case.reactants[index]
        self.draw()
        self.changed()

    def _set(self, ingredient: Ingredient, attribute: str, value: Any) -> None:
        setattr(ingredient, attribute, value)
        self.describe()
        self.changed()

    def _number(self, ingredient: Ingredient, attribute: str, label: str) -> ui.input:
        series, unit = getattr(ingredient, attribute), unit_of(attribute)
        return number_input(label, series, unit, self.system, partial(self._set, ingredient, attribute))

    def _row(self, index: int, ingredient: Ingredient, focus: bool) -> None:
        def renamed(name: str) -> None:
            if "T" in widgets:
                widgets["T"].props["placeholder"] = catalogue.usual_temperature(
                    "" if defined else name, self.system, self.database
                )
            self._set(ingredient, "name", name)

        widgets: dict[str, ui.input] = {}
        defined = ingredient.formula is not None
        with box("line reactant"):
            name = ingredient.name
            widgets["name"] = text_input("Label", name, renamed) if defined else self._search(name, renamed)
            widgets["name"].classes("name").props(f"maxlength={LONGEST_NAME} {('autofocus' if focus else '')}")
            widgets["amount"] = self._number(ingredient, "amount", "Amount").classes("amount")
            widgets["amount"].props["title"] = "Only the proportions within this list matter"
            if not self.case.type.wave:
                widgets["T"] = self._number(ingredient, "T", "At").classes("temperature")
                usual = catalogue.usual_temperature("" if defined else name, self.system, self.database)
                widgets["T"].props["placeholder"] = usual
            icon_button("close", "Remove this reactant", partial(self._remove, index))
        if defined:
            with box("line halves defined"):
                widgets["formula"] = text_input(
                    "Formula", str(ingredient.formula), partial(self._set, ingredient, "formula")
                )
                widgets["formula"].props("placeholder=C7.3H10.3O0.1")
                widgets["enthalpy"] = self._number(ingredient, "enthalpy", "Enthalpy, formation included")
                widgets["enthalpy"].props["title"] = "Or name a unit, such as kcal/mol, kJ/kg or cal/g"
        self.captions.append((ingredient, ui.label().classes("quiet taken")))
        for part, widget in widgets.items():
            self.faults.place(reactant_key(index, part), widget)

    def _search(self, name: str, renamed: Callable[[str], None]) -> ui.input:
        offered: list[str] = []

        def choose(name: str) -> None:
            field.value = name
            menu.close()

        def searched(text: str) -> None:
            renamed(text)
            found = catalogue.offers(text, self.system, self.database, self.is_rocket) if text.strip() else {}
            offered[:] = list(found)[:MAX_SUGGESTIONS]
            with menu.clear():
                for offer in offered:
                    with ui.item(on_click=partial(choose, offer)).props("dense role=option").classes("suggestion"):
                        ui.label(offer)
                        ui.label(found[offer]).classes("quiet")
            menu.value = bool(found)

        with text_input("Species", name, searched, wait=120).props('placeholder="name or formula"') as field:
            menu = ui.menu().props("no-focus no-refocus no-parent-event transition-duration=0")
        field.on("keydown.enter", lambda: choose(offered[0]) if offered else None)
        field.on("keydown.tab", menu.close)
        return field
