"""Runs a plan through pycea's public functions, and lays each error at the field that caused it."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

import pycea

from .case import Case, CaseError
from .measures import figure, unit_of
from .plan import Part, Plan, make_plan

Point = tuple[int, ...]

# Words of a solver's message, and the fields that they point to. The first that the case has is blamed.
_SPEED = ("overdrive", "M1", "u1")
_CLUES = {
    "deflection": ("theta_deg", "beta_deg"),
    "not supersonic": ("beta_deg", *_SPEED),
    "slower than": ("beta_deg", *_SPEED),
    "chokes": ("mass_flux", "contraction_ratio"),
    "upstream of the combustor": ("subsonic_area_ratio", "pressure_ratio", "exit_pressure"),
    "releases no heat": ("of", "phi", "r", "fuel_percent", "mixture"),
    "frozen mixture": ("area_ratio", "pressure_ratio", "exit_pressure"),
    "products": ("products",),
    "omit": ("products",),
    "P0": ("P0",),
    "entropy of the reactants": ("P0",),
    "ahead of a wave": ("mixture", "fuel"),
    "needs a gas": ("mixture", "fuel"),
}


class Solution(NamedTuple):
    plan: Plan
    result: Any
    notes: list[str]

    @property
    def converged(self) -> Any:
        return np.broadcast_to(self.result.converged, self.plan.shape)


def solve(case: Case) -> Solution:
    """Not for two threads at once: Python's record of warnings is global."""
    plan = make_plan(case)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", pycea.RangeWarning)
        solution = Solution(plan, call(plan, plan.values(), on_failure="nan"), [])
    said = [str(one.message) for one in caught if one.category is pycea.RangeWarning]
    solution.notes.extend(dict.fromkeys(_sentence(re.sub(r", at (the \w+ of )?point \[.*", "", s)) for s in said))
    failed = np.argwhere(~solution.converged)
    if len(failed):
        point = tuple(failed[0])
        reason = why_not(plan, point)
        if not solution.converged.any():
            raise CaseError({_blamed(plan, reason): _sentence(reason)})
        count = f"No solution at {len(failed)} of {solution.converged.size} points"
        solution.notes.insert(0, f"{count}. The first is at {name_point(plan, point, 'SI')}: {reason}")
    return solution


def call(plan: Plan, values: dict[str, Any], **keywords: Any) -> Any:
    function, mixture = attrgetter(plan.function)(pycea), mixture_of(plan, values)
    try:
        return function(mixture, **{key: values[key] for key in plan.arguments}, **plan.settings, **keywords)
    except pycea.InputError as error:
        raise _placed(plan, str(error)) from None


def mixture_of(plan: Plan, values: dict[str, Any]) -> pycea.Mixture:
    groups = []
    errors: dict[str, str] = {}
    for parts in plan.groups().values():
        group = {}
        for part in parts:
            try:
                group[_reactant(part, values)] = values[part.key("amount")]
            except CaseError as error:
                errors |= error.messages
        groups.append(group)
    if errors:
        raise CaseError(errors)
    try:
        if plan.ratio:
            return pycea.blend(groups[0], groups[1], by=plan.by, **{plan.ratio: values[plan.ratio]})
        return pycea.Mixture(groups[0], by=plan.by)
    except pycea.InputError as error:
        raise _placed(plan, str(error)) from None


def why_not(plan: Plan, point: Point) -> str:
    """A point that is solved alone says which limit it is past."""
    try:
        with quietly():
            call(plan, plan.values_at(point))
    except pycea.SolveError as error:
        return re.sub(r"^no solution(?: at (the [^:]+))?: ", lambda m: f"at {m[1]}, " if m[1] else "", str(error))
    return "the solver gave no answer"


def name_point(plan: Plan, point: Point, system: str) -> str:
    return ", ".join(name_value(plan, axis, at, system) for axis, at in enumerate(point))


def name_value(plan: Plan, axis: int, at: int, system: str) -> str:
    one = plan.axes[axis]
    unit = unit_of(one.kind, system)
    return f"{one.label} = {figure(unit.from_si(one.series.in_si()[at]), 5)} {unit.label}".strip()


@contextmanager
def quietly() -> Iterator[None]:
    """For calls whose range warnings the case's own notes already give."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pycea.RangeWarning)
        yield


def _reactant(part: Part, values: dict[str, Any]) -> pycea.Reactant:
    T = values.get(part.key("T"), values.get("T0"))
    try:
        reactant = pycea.Reactant(part.name, part.formula, values.get(part.key("enthalpy")), T)
    except pycea.InputError as error:
        text = str(error)
        if text.startswith("T: ") and "T0" not in values:
            raise CaseError({part.key("T"): _sentence(text[3:].split(". Leave")[0]) + ". Leave it empty"}) from None
        if not text.startswith("T: "):
            text = text.replace(" in the bundled thermo.inp", "")
            raise CaseError({part.key("name" if part.formula is None else "formula"): _sentence(text)}) from None
    else:
        if "T0" not in values or (reactant.species is not None and reactant.species.fits):
            return reactant
    raise CaseError({part.key("name"): f"A wave needs the heat capacity of {part.name}: choose a gas of the database"})


def _placed(plan: Plan, message: str) -> CaseError:
    """pycea's messages begin with the argument's name."""
    message = re.sub(r"\[[\d, ]+\]", "", message)
    word, _, rest = message.partition(" ")
    if word in plan.inputs:
        in_si = " (in SI base units)" * (plan.inputs[word].kind not in ("", "angle", "percent") and ", not " in rest)
        return CaseError({word: _sentence(rest if rest.startswith("must") else message) + in_si})
    if word in ("fuel:", "oxidizer:", "composition:"):
        return CaseError({word[:-1].replace("composition", "mixture"): _sentence(rest)})
    return CaseError({_blamed(plan, message): _sentence(message)})


def _blamed(plan: Plan, message: str) -> str:
    present = {*plan.inputs, "products", "fuel" if plan.ratio else "mixture"}
    return next((key for clue, keys in _CLUES.items() if clue in message for key in keys if key in present), "")


def _sentence(text: str) -> str:
    return text if text.startswith(("phi ", "r ")) else text[:1].upper() + text[1:]
