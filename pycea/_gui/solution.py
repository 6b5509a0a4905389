"""Solves the form's case, and lays each error at the field that caused it."""

from typing import Any, NamedTuple

import numpy as np

from .. import InputError, Mixture, SolveError, rocket
from .._base.errors import collecting, model_warning, warn
from .._base.messages import Message
from .._cases import engines, run
from .._cases.case import Case, Series, reactant_key
from .._quantities.registry import kind_of
from .._quantities.systems import unit_in
from . import remarks
from .draft import CaseError, Draft
from .ranges import figure

Point = tuple[int, ...]


class SweptInput(NamedTuple):
    """An input with several values."""

    key: str
    label: str
    unit: str
    series: Series


class Solution(NamedTuple):
    draft: Draft
    axes: list[SweptInput]
    result: Any
    size: Any  # of an engine that has one
    notes: dict[str, list[str]]  # the warnings, by field

    @property
    def case(self) -> Case:
        return self.draft.case

    @property
    def shape(self) -> Point:
        return tuple(axis.series.size for axis in self.axes)

    @property
    def converged(self) -> Any:
        whole = self.result.max_deflection if self.case.type.wave == "polar" else self.result
        return np.broadcast_to(whole.converged, self.shape)

    def values_at(self, point: Point) -> dict[str, float]:
        return self.case.grid().at(int(np.ravel_multi_index(point, self.shape)) if point else 0)

    def why_not(self, point: Point) -> tuple[str, str]:
        """The reason and its code. A point that is solved alone says which limit it is past."""
        try:
            with collecting():
                _solve(self.draft, self.values_at(point))
        except SolveError as error:
            reason, place = error._message.values["reason"], error._message.point
            if place and place.station:
                reason = Message("page.at_station", station=place.station, reason=reason)
            return remarks.PAGE.sentence(reason), reason.root.code
        return "The solver gave no answer", ""

    def name_point(self, point: Point, system: str) -> str:
        return ", ".join(self.name_value(axis, i, system) for axis, i in enumerate(point))

    def name_value(self, axis: int, index: int, system: str) -> str:
        _, label, si, series = self.axes[axis]
        unit = unit_in(si, system)
        return f"{label} = {figure(unit.from_si(series.in_si()[index]), 5)} {unit.label}".strip()


def solve(draft: Draft) -> Solution:
    draft.check()
    case, labels, values = draft.case, draft.labels(), draft.case.grid().arguments()
    swept = {key: series for key, series in case.inputs().items() if series.size > 1}
    axes = [SweptInput(key, labels[key], kind_of(key), series) for key, series in swept.items()]
    with collecting() as messages:
        result = _solve(draft, values, on_failure="nan")
        solution = Solution(draft, axes, result, _size(result, values) if engines.is_sized(case) else None, {})

    def name(index: Point) -> str:
        return solution.name_point((*[0] * len(axes), *index)[len(index) :], "metric")  # indices align at the right

    solution.notes.update(remarks.by_field(draft, messages, remarks.PageAudience(name)))
    if len(failed := np.argwhere(~solution.converged)):
        point = tuple(failed[0])
        reason, code = solution.why_not(point)
        if not solution.converged.any():
            raise CaseError({remarks.field_of(draft, remarks.LIKELY_FIELDS.get(code, ())): reason})
        count = f"No solution at {len(failed)} of {solution.converged.size} points"
        first = f"{count}. The first is at {solution.name_point(point, 'metric')}. {reason}"
        solution.notes.setdefault("", []).insert(0, first)
    return solution


def _solve(draft: Draft, values: dict[str, Any], **keywords: Any) -> Any:
    mixture, values = mixture_of(draft, values), engines.without(values, engines.SIZING)
    try:
        return run.solve(draft.case, mixture, values, database=draft.data.database, **keywords)
    except InputError as error:
        raise remarks.placed(draft, error) from None


def _size(engine: Any, values: dict[str, Any]) -> Any:
    """An engine that can have no size still has its other results."""
    try:
        return rocket.size(engine, **engines.among(values, engines.SIZING))
    except InputError as error:
        warn(model_warning("page.no_size", "P_ambient", cause=error._message))
        return None


def mixture_of(draft: Draft, values: dict[str, Any]) -> Mixture:
    case, database, errors = draft.case, draft.data.database, {}
    for i, ingredient in enumerate(case.reactants):
        try:
            species = run.reactant_of(case, i, values, database).species
        except InputError as error:
            part = "T" if error._message.argument == "T" else "name" if ingredient.formula is None else "formula"
            audience = remarks.BESIDE_FIELD if part == "T" else remarks.PAGE
            errors[reactant_key(i, part)] = audience.sentence(error._message)
            continue
        if case.type.wave and not (species and species.fits):
            message = Message("page.wave_needs_cp", name=ingredient.name.strip())
            errors[reactant_key(i, "name")] = remarks.PAGE.sentence(message)
    if errors:
        raise CaseError(errors)
    try:
        return run.mixture_of(case, values, database)
    except InputError as error:
        raise remarks.placed(draft, error) from None
