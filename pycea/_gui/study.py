"""A solved case with one of its points chosen, and the tables that are made of it."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .. import export
from . import fields
from .case import Case, Entry
from .measures import figure, titled, unit_of
from .outputs import LEAST_FRACTION, Outputs, outputs_of
from .solution import Point, Solution, name_point, solve


@dataclass
class Study:
    case: Case
    solution: Solution
    outputs: Outputs
    point: Point


class Grid(NamedTuple):
    """A table of text."""

    headings: list[str]
    rows: list[list[str]]


def study_of(case: Case, before: Study | None = None) -> Study:
    """The chosen point stays while the ranges keep their shape. It starts at the solved point nearest the middle."""
    case = deepcopy(case)
    solution = solve(case)
    plan, solved = solution.plan, np.argwhere(solution.converged)
    point = np.array(plan.shape) // 2
    if before is not None and before.case.problem == case.problem:
        old = before.solution.plan
        held = {(axis.key, axis.series.size): at for axis, at in zip(old.axes, before.point, strict=True)}
        point = np.array([held.get((a.key, a.series.size), at) for a, at in zip(plan.axes, point, strict=True)])
    nearest = solved[abs(solved - point).sum(axis=1).argmin()]
    return Study(case, solution, outputs_of(solution), tuple(map(int, nearest)))


def columns(study: Study, stations: list[str], by: str, system: str) -> dict[str, Any]:
    """Every point: the swept inputs, the headline figures, and these stations."""
    plan, outputs = study.solution.plan, study.outputs
    values, table = plan.values(), {}
    for axis in plan.axes:
        table[titled(axis.label, axis.kind, system)] = unit_of(axis.kind, system).from_si(values[axis.key])
    plottable = outputs.plottable()
    for key in [*outputs.headline, *(key for name in stations for key in outputs.stations[name].properties)]:
        table.setdefault(plottable[key].heading(system), plottable[key].shown(system))
    for name in stations:
        suffix = f", {name.lower()}" if len(outputs.stations) > 1 else ""
        for species, fractions in outputs.stations[name].fractions[by].items():
            table[f"{'X' if by == 'mole' else 'Y'}[{species}]{suffix}"] = fractions
    return {heading: np.broadcast_to(column, plan.shape).ravel() for heading, column in table.items()}


def properties_grid(study: Study, system: str) -> Grid:
    """The stations of the chosen point side by side, as in CEA's report."""
    stations = study.outputs.stations
    rows = [
        [across[0].heading(system), *(figure(one.shown(system)[study.point]) for one in across)]
        for across in zip(*(station.properties.values() for station in stations.values()), strict=True)
    ]
    if "cstar" in study.outputs.headline:  # an engine's gas starts at rest, where no nozzle could end
        for row, key in zip(rows, next(iter(stations.values())).properties, strict=True):
            row[1] = "–" if key.endswith((".cf", ".isp", ".isp_vacuum")) else row[1]
    return Grid(["Property", *stations], rows)


def fractions_grid(study: Study, by: str) -> Grid:
    found: dict[str, list[float]] = {}
    stations = study.outputs.stations
    for at, station in enumerate(stations.values()):
        for species, values in station.fractions[by].items():
            if values[study.point] >= LEAST_FRACTION:
                found.setdefault(species, [np.nan] * len(stations))[at] = values[study.point]
    ordered = sorted(found, key=lambda species: -np.nanmax(found[species]))
    return Grid([f"{by.capitalize()} fraction", *stations], [[s, *(figure(x, 5) for x in found[s])] for s in ordered])


def inputs_of(case: Case, system: str) -> dict[str, str]:
    """The form in words."""

    def words(entry: Entry, kind: str) -> str:
        text = entry.shown(kind, system).strip()
        return text if not text or entry.names_unit(kind) else f"{text} {unit_of(kind, system).label}".strip()

    said = {"Problem": fields.PROBLEMS[case.problem]}
    for one in case.reactants:
        details = [f"{one.amount.text} by {fields.BASIS.chosen(case)}"]
        details += [words(one.T, "temperature")] * (case.problem not in fields.WAVES)
        details += [one.formula, words(one.enthalpy, "molar energy")] * one.defined
        group = one.role.capitalize() if fields.is_blend(case) else "Mixture"
        text = f"{one.name} ({'; '.join(filter(None, details))})"
        said[group] = f"{said[group]} + {text}" if group in said else text
    for row in fields.rows(case):
        number = row.number(case) if isinstance(row, fields.Choice) else row
        if number is not None:
            said[number.label] = words(fields.entry_of(case, number), number.kind) or number.blank
        elif isinstance(row, fields.Choice):
            said[row.label] = row.labels[row.chosen(case)]
    said["Products"] = "all" if case.only is None else "only " + " ".join(case.only)
    said["Products"] += (" but " + " ".join(case.omit)) * (case.only is None and bool(case.omit))
    said["Products"] += ", with ions" * case.ions
    return said


def comparison_grid(studies: list[Study], system: str) -> Grid:
    """Each case at its chosen point: the inputs that differ, then the results, with their change from the first."""
    said = [inputs_of(s.case, system) | {"Point": name_point(s.solution.plan, s.point, system)} for s in studies]
    rows = [[label, *(one.get(label) or "–" for one in said)] for label in {k: 0 for one in said for k in one}]
    rows = [row for row in rows if len(set(row[1:])) > 1 or (row[0] == "Point" and row[1] != "–")]
    results = [s.outputs.plottable() for s in studies]
    for key, output in {k: v for s in studies for k, v in s.outputs.headline.items()}.items():
        values = [r[key].shown(system)[s.point] if key in r else np.nan for s, r in zip(studies, results, strict=True)]
        cells = [figure(values[0]), *(figure(value) + _change(values[0], value) for value in values[1:])]
        rows.append([output.heading(system), *cells])
    return Grid(["", *(study.case.title for study in studies)], rows)


def _change(first: float, value: float) -> str:
    return f" ({100 * (value / first - 1):+.2f}%)" if np.isfinite([first, value]).all() and first > 0 else ""


def spreadsheet(study: Study, by: str, system: str, format: str) -> bytes:
    """The page's own table, with every station. A workbook has the inputs on a second sheet."""
    table = columns(study, list(study.outputs.stations), by, system)
    sheets = {study.case.title: table}
    if format == "xlsx":
        said = inputs_of(study.case, system)
        sheets[f"Inputs of {study.case.title}"] = {"input": list(said), "value": list(said.values())}
    return export.to_bytes(sheets, format)
