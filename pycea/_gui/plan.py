"""Reads a case into one call of pycea. The results, the script and the deck are all made from this."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from .. import InputError
from . import fields, ranges
from .case import LONGEST_NAME, MOST_REACTANTS, Case, CaseError, Entry, Ingredient, reactant_key
from .fields import Choice, Number

_POSITIVE = ("temperature", "pressure", "density", "speed", "mass flux")


class Input(NamedTuple):
    """The value of one field, or its values."""

    key: str
    label: str
    kind: str
    series: ranges.Series


class Part(NamedTuple):
    """A reactant. Its numbers are the plan's inputs under `key(...)`."""

    at: int
    name: str
    role: str  # "fuel" or "oxidizer", or "" in one mixture
    formula: str | None

    def key(self, number: str) -> str:
        return reactant_key(self.at, number)


@dataclass(frozen=True)
class Plan:
    title: str
    function: str  # its name under pycea
    parts: list[Part]
    by: str
    ratio: str  # the key of the mixture ratio, if this is a blend
    inputs: dict[str, Input]
    arguments: list[str]  # the inputs that the function takes
    settings: dict[str, Any]  # its other arguments
    transport: bool

    @property
    def axes(self) -> list[Input]:
        """Each input with several values is an axis of the results."""
        return [one for one in self.inputs.values() if one.series.size > 1]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(axis.series.size for axis in self.axes)

    def groups(self) -> dict[str, list[Part]]:
        roles = ("fuel", "oxidizer") if self.ratio else ("",)
        return {role: [part for part in self.parts if part.role == role] for role in roles}

    def values(self) -> dict[str, Any]:
        """In SI: floats, and arrays that broadcast to the whole sweep."""
        values: dict[str, Any] = {key: float(one.series.in_si()[0]) for key, one in self.inputs.items()}
        for at, axis in enumerate(self.axes):
            values[axis.key] = axis.series.in_si().reshape(-1, *[1] * (len(self.axes) - at - 1))
        return values

    def values_at(self, point: tuple[int, ...]) -> dict[str, Any]:
        chosen = {axis.key: float(axis.series.in_si()[at]) for axis, at in zip(self.axes, point, strict=True)}
        return self.values() | chosen


class _Reader:
    """Gathers every field's error, so that the form can show them all at once."""

    def __init__(self) -> None:
        self.inputs: dict[str, Input] = {}
        self.errors: dict[str, str] = {}

    def number(self, number: Number, entry: Entry) -> None:
        if number.blank and not entry.text.strip():
            return
        try:
            series = ranges.read(entry.text, number.kind, entry.system)
            if number.kind in _POSITIVE and series.in_si().min() <= 0:
                raise InputError("Must be above absolute zero" if number.kind == "temperature" else "Must be positive")
            if number.key.startswith("amount") and series.in_si().min() < 0:
                raise InputError("An amount cannot be negative")
            self.inputs[number.key] = Input(number.key, number.label, number.kind, series)
        except InputError as error:
            self.errors[number.key] = str(error)

    def part(self, case: Case, at: int, one: Ingredient) -> Part:
        name = one.name.strip()
        part = Part(at, name, one.role if fields.is_blend(case) else "", one.formula if one.defined else None)
        if not name:
            self.errors[part.key("name")] = "Give it a name" if one.defined else "Type a name or a formula to search"
        elif len(name) > LONGEST_NAME or not name.isprintable():
            self.errors[part.key("name")] = f"A name is at most {LONGEST_NAME} printable characters"
        self.number(Number(part.key("amount"), f"Amount of {name}"), one.amount)
        if case.problem not in fields.WAVES:
            self.number(Number(part.key("T"), f"Temperature of {name}", "temperature", blank="listed"), one.T)
        if one.defined:
            self.number(Number(part.key("enthalpy"), f"Enthalpy of {name}", "molar energy"), one.enthalpy)
            if not 0 < len(one.formula.strip()) <= 200:
                self.errors[part.key("formula")] = "Give a formula, such as C7.3H10.3O0.1"
        return part


def make_plan(case: Case) -> Plan:
    if len(case.reactants) > MOST_REACTANTS:
        raise CaseError({"": f"More than the page's limit of {MOST_REACTANTS} reactants"})
    reader = _Reader()
    parts = [reader.part(case, at, one) for at, one in enumerate(case.reactants)]
    rows, numbers = fields.rows(case), fields.numbers(case)
    for number in numbers:
        reader.number(number, fields.entry_of(case, number))
    function, settings = _call(case, {row.key: row.chosen(case) for row in rows if isinstance(row, Choice)})
    arguments = [n.key for n in numbers if n.key in reader.inputs and n.key not in (*fields.RATIOS, "T0")]
    ratio = fields.RATIO.chosen(case) if fields.is_blend(case) else ""
    by = fields.BASIS.chosen(case)
    plan = Plan(case.title, function, parts, by, ratio, reader.inputs, arguments, settings, case.transport)
    for role, group in plan.groups().items():
        if not group:
            reader.errors[role or "mixture"] = f"Add at least one {role or 'reactant'}"
    if (points := math.prod(plan.shape)) > ranges.MOST_POINTS:
        longest = max(plan.axes, key=lambda axis: axis.series.size)
        reader.errors[longest.key] = f"The ranges make {points:,} points; the page's limit is {ranges.MOST_POINTS:,}"
    if reader.errors:
        raise CaseError(reader.errors)
    return plan


def _call(case: Case, chosen: dict[str, str]) -> tuple[str, dict[str, Any]]:
    function = {
        "equilibrium": "equilibrate",
        "rocket": "rocket.performance",
        "shock": "shock.normal",
        "oblique": "shock.oblique",
        "reflection": "shock.regular_reflection" if chosen.get("wall") == "regular" else "shock.reflected",
        "detonation": f"detonation.{chosen.get('wave')}",
    }[case.problem]
    settings: dict[str, Any] = {"problem": chosen["held"]} if "held" in chosen else {}
    settings |= {key: chosen[key] for key in ("branch", "model", "reflected_model") if key in chosen}
    if chosen.get("flow") in ("chamber", "throat"):
        settings["frozen_at"] = chosen["flow"]
    if case.only is not None:
        settings["products"] = list(case.only)
    elif case.omit:
        settings["omit"] = list(case.omit)
    if case.ions:
        settings["ions"] = True
    return function, settings
