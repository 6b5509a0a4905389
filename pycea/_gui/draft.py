"""The form's hold on a case: the rows that its type asks for, and what was typed in those that are now hidden."""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

import numpy as np

from .. import InputError
from .._cases.case import Case, Series, reactant_key
from .._cases.inputs import RATIO, Choice, Number, Word
from .._quantities.labels import plain_label
from .._quantities.registry import kind_of
from .._quantities.systems import Unit, alternatives
from .._thermo.elements import molar_mass, parse_formula
from . import ranges
from .own_data import OwnData

MAX_REACTANTS = 30
LONGEST_NAME = 60
_POSITIVE = ("K", "Pa", "kg/m³", "m/s", "kg/(m² s)", "N", "kg/s", kind_of("length"))


class CaseError(Exception):
    """Messages by the key of the field at fault; "" is the case as a whole."""

    def __init__(self, messages: dict[str, str]) -> None:
        super().__init__("; ".join(messages.values()))
        self.messages = messages


class Draft:
    """Edits `case` in place. `rows` has each choice, or None, with the number or the word that it stands at."""

    def __init__(self, case: Case) -> None:
        self.case, self.is_blend, self.data = case, case.is_blend, OwnData()
        self.typed = {key: ranges.as_typed(series, kind_of(key)) for key, series in case.numbers.items()}
        self.choices: dict[str, str] = {}
        for row in (RATIO, *case.type.inputs):
            if isinstance(row, Choice) and (held := [option for option in row.options if self._holds(option)]):
                self.choices[row.key] = held[0].key
        if case.problem == "rocket":
            self.choices = {"exit": "none", "size": "unsized"} | self.choices
        self.choices.setdefault("speed", "cj" if case.problem == "reflected detonation" else "")
        for ingredient in case.reactants:
            for part in ("amount", "T", "enthalpy"):
                setattr(ingredient, part, ranges.as_typed(getattr(ingredient, part), kind_of(part)))
            if isinstance(ingredient.formula, dict):
                counts = {s: np.format_float_positional(count, 12, trim="-") for s, count in ingredient.formula.items()}
                ingredient.formula = "".join(symbol if n == "1" else symbol + n for symbol, n in counts.items())
        self.settle()

    @cached_property
    def nozzle(self) -> "Draft":
        """What a rocket's real engine needs besides."""
        return Draft(Case("real engine"))

    def _holds(self, option: Number | Word) -> bool:
        if isinstance(option, Number):
            return option.key in self.case.numbers
        return self.case.settings.get(option.setting) == option.value

    def settle(self) -> None:
        """Give the case the numbers and the settings of the rows that are now shown."""
        case = self.case
        self.rows: list[tuple[Choice | None, Number | Word]] = []
        for row in (RATIO, *case.type.inputs) if self.is_blend else case.type.inputs:
            if row.only_with and not any(option.key in row.only_with for _, option in self.rows):
                continue
            if isinstance(row, Number):
                self.rows.append((None, row))
            else:
                options = {option.key: option for option in row.options}
                self.rows.append((row, options.get(self.choices.get(row.key, ""), row.options[0])))
        numbers = [option for _, option in self.rows if isinstance(option, Number)]
        case.numbers = {n.key: self.typed.get(n.key) or ranges.typed(n.default, kind_of(n.key)) for n in numbers}
        words = (option for _, option in self.rows if isinstance(option, Word))
        case.settings = {word.setting: word.value for word in words if word.setting}

    def choose(self, key: str, option: str) -> None:
        self.choices[key] = option
        self.settle()

    def enter(self, key: str, series: Series) -> None:
        self.typed[key] = series
        self.settle()

    def label(self, option: Number | Word) -> str:
        if option.key == "P" and self.case.numbers.keys() & {"contraction_ratio", "mass_flux"}:
            return "Injector pressure"
        return option.label or plain_label(option.key)

    def labels(self) -> dict[str, str]:
        """Of all the numbers."""
        labels = {option.key: self.label(option) for _, option in self.rows}
        for i, ingredient in enumerate(self.case.reactants):
            for part, noun in ("amount", "Amount"), ("T", "Temperature"), ("enthalpy", "Enthalpy"):
                labels[reactant_key(i, part)] = f"{noun} of {ingredient.name.strip()}"
        return labels

    def check(self) -> None:
        """Raise with the errors of all the fields, so that the form can show them at once."""
        case, errors = self.case, self._faults()
        if len(case.reactants) > MAX_REACTANTS:
            raise CaseError({"": f"More than the page's limit of {MAX_REACTANTS} reactants"})
        for i, ingredient in enumerate(case.reactants):
            if not ingredient.name.strip():
                search = "Type a name or a formula to search"
                errors[reactant_key(i, "name")] = search if ingredient.formula is None else "Give it a name"
            elif len(ingredient.name.strip()) > LONGEST_NAME or not ingredient.name.strip().isprintable():
                errors[reactant_key(i, "name")] = f"A name is at most {LONGEST_NAME} printable characters"
            if ingredient.formula is not None and not 0 < len(str(ingredient.formula).strip()) <= 200:
                errors[reactant_key(i, "formula")] = "Give a formula, such as C7.3H10.3O0.1"
            elif ingredient.formula is not None:
                ingredient.enthalpy = _per_mole(ingredient.enthalpy, ingredient.formula)
        for role in ("fuel", "oxidizer") if self.is_blend else ("mixture",):
            if not any(role in (ingredient.role, "mixture") for ingredient in case.reactants):
                errors[role] = f"Add at least one {role.replace('mixture', 'reactant')}"
        sizes = {key: series.size for key, series in case.inputs().items()}
        if (points := math.prod(sizes.values())) > ranges.MAX_POINTS:
            longest = max(sizes, key=lambda key: sizes[key])
            errors[longest] = f"The ranges make {points:,} points; the page's limit is {ranges.MAX_POINTS:,}"
        if errors:
            raise CaseError(errors)

    def check_single(self) -> None:
        """For numbers that cannot be swept."""
        several = {key: "Give one number" for key, series in self.case.numbers.items() if series.size > 1}
        if errors := several | self._faults():
            raise CaseError(errors)

    def _faults(self) -> dict[str, str]:
        optional = {option.key for _, option in self.rows if isinstance(option, Number) and option.blank}
        optional |= {reactant_key(i, "T") for i in range(len(self.case.reactants))}
        numbers = (self.case.reactant_inputs() | self.case.numbers).items()
        faults = {key: _fault(key, series) for key, series in numbers if series.text.strip() or key not in optional}
        return {key: text for key, text in faults.items() if text}


def _per_mole(enthalpy: Series, formula: str | Mapping[str, float]) -> Series:
    """An enthalpy that was typed for a unit of mass."""
    by_mass = next((unit for unit in alternatives("J/kg") if unit.label == enthalpy.unit.label), None)
    if by_mass is not None:
        with suppress(InputError):  # the formula's own field says what is wrong with it
            return enthalpy._replace(unit=Unit(by_mass.label, by_mass.scale * molar_mass(parse_formula(formula)) / 1e3))
    return enthalpy


def _fault(key: str, series: Series) -> str:
    if not series.numbers:
        return ranges.fault(series.text, kind_of(key))
    if key == "P_ambient":
        return "Cannot be negative" if series.in_si().min() < 0 else ""
    if kind_of(key) in _POSITIVE and series.in_si().min() <= 0:
        return "Must be above absolute zero" if kind_of(key) == "K" else "Must be positive"
    return "An amount cannot be negative" if key.startswith("amount") and series.in_si().min() < 0 else ""


def caption(case: Case) -> str:
    """One printable line: the name, or failing that the reactants."""
    text = case.name.strip() or " + ".join(ingredient.name for ingredient in case.reactants if ingredient.name.strip())
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())[:LONGEST_NAME] or "Case"
