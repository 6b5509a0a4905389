"""A solved case with one of its points chosen, and the tables that are made of it."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from .. import export
from .._cases.case import Case, Series
from .._cases.inputs import EOS, Number
from .._cases.types import FAMILIES
from .._equilibrium.state import PRINTED_FROM
from .._quantities.registry import kind_of
from .._quantities.systems import header, unit_in
from .._quantities.table import Column
from .draft import Draft, caption
from .outputs import FRACTIONS, Output, Outputs, outputs_of
from .ranges import figures, shown
from .solution import Point, Solution, solve


@dataclass
class Study:
    draft: Draft
    solution: Solution
    outputs: Outputs
    point: Point
    moved: bool = False  # by the user

    @property
    def case(self) -> Case:
        return self.draft.case

    @property
    def title(self) -> str:
        return caption(self.case)


class TableGrid(NamedTuple):
    """A table of text."""

    headings: list[str]
    rows: list[list[str]]
    meanings: Mapping[str, str] = {}  # of the rows, by their first cells


def study_of(draft: Draft, before: Study | None = None) -> Study:
    """The point starts in the middle, and at an engine's best ratio. One that the user moved stays while it can."""
    draft = deepcopy(draft)
    solution = solve(draft)
    outputs, held = outputs_of(solution), {}
    if before is not None and before.moved:
        held = {(axis.key, axis.series.size): i for axis, i in zip(before.solution.axes, before.point, strict=True)}
    places = [(axis.key, axis.series.size) for axis in solution.axes]
    point = np.array([held.get(place, place[1] // 2) for place in places])
    for along, place in enumerate(places):
        if draft.case.problem == "rocket" and place[0] == draft.case.ratio and place not in held:
            isp = next(iter(outputs.headline.values())).values[(*point[:along], slice(None), *point[along + 1 :])]
            point[along] = np.nan_to_num(isp, nan=-np.inf).argmax()
    solved = np.argwhere(solution.converged)
    nearest = solved[abs(solved - point).sum(axis=1).argmin()]
    return Study(draft, solution, outputs, tuple(map(int, nearest)), moved=not held.keys().isdisjoint(places))


def columns(study: Study, stations: list[str], by: str) -> dict[str, Output]:
    """Every point, in one row: the swept inputs, the headline figures, and these stations."""
    solution, outputs, values = study.solution, study.outputs, study.case.grid().arguments()
    table = {a.key: Output(a.label, a.unit, values[a.key]) for a in solution.axes}
    table |= {key: output for key, output in outputs.headline.items() if key not in table}
    for station in (outputs.stations[name] for name in stations):
        for name, output in station.properties.items():
            if not np.isnan(output.values).all():
                table.setdefault(station.key(name), output._replace(label=output.label + station.suffix))
    for station in (outputs.stations[name] for name in stations):
        for species, fractions in station.fractions(by).items():
            share = f"{FRACTIONS[by]}[{species}]"
            table[station.key(share)] = Output(share + station.suffix, "", fractions)
    return {
        key: output._replace(values=np.broadcast_to(output.values, solution.shape).ravel())
        for key, output in table.items()
    }


def properties_grid(study: Study, system: str) -> TableGrid:
    """The stations of the chosen point side by side, as in CEA's report."""
    stations = study.outputs.stations
    columns = [station.properties for station in stations.values()]
    rows, meanings = [], {}
    for name, output in {name: output for column in columns for name, output in column.items()}.items():
        values = (column[name].shown(system)[study.point] if name in column else np.nan for column in columns)
        rows.append([output.heading(system), *figures(values)])
        meanings[output.heading(system)] = output.meaning
    return TableGrid(["Property", *stations], rows, meanings)


def fractions_grid(study: Study, by: str) -> TableGrid:
    found: dict[str, list[float]] = {}
    stations = study.outputs.stations
    for i, station in enumerate(stations.values()):
        for species, values in station.fractions(by).items():
            if values[study.point] >= PRINTED_FROM:
                found.setdefault(species, [np.nan] * len(stations))[i] = values[study.point]
    ordered = sorted(found, key=lambda species: -np.nanmax(found[species]))
    rows = [[species, *(f"{x:.6f}".replace("nan", "–") for x in found[species])] for species in ordered]
    return TableGrid([f"{by.capitalize()} fraction", *stations], rows)


def inputs_of(draft: Draft, system: str) -> dict[str, str]:
    """The form in words."""

    def words(series: Series, key: str) -> str:
        text = shown(series, kind_of(key), system).strip()
        return text if not text or series.names_unit else f"{text} {unit_in(kind_of(key), system).label}".strip()

    case, (family, variant) = draft.case, FAMILIES[draft.case.type.family]
    said = {"Problem": family} | ({variant: case.type.label} if variant else {})
    for ingredient in case.reactants:
        details = [f"{ingredient.amount.text} by {case.by}", "" if case.type.wave else words(ingredient.T, "T")]
        if ingredient.formula is not None:
            details += str(ingredient.formula), words(ingredient.enthalpy, "enthalpy")
        group = ingredient.role.capitalize() if draft.is_blend else "Mixture"
        text = f"{ingredient.name} ({'; '.join(filter(None, details))})"
        said[group] = f"{said[group]} + {text}" if group in said else text
    for choice, option in draft.rows:
        if isinstance(option, Number):
            said[draft.label(option)] = words(case.numbers[option.key], option.key) or option.blank
        elif choice is not None:
            said[choice.label] = option.label
    products = "all but " + " ".join(case.omit) if case.omit else "all"
    said["Products"] = products if case.only is None else "only " + " ".join(case.only)
    said["Products"] += ", with ions" if case.ions else ""
    said[EOS.label] = next(option.label for option in EOS.options if option.key == case.eos)
    return said


def comparison_grid(studies: list[Study], system: str) -> TableGrid:
    """Each case at its chosen point: the inputs that differ, then the results, with their change from the first."""
    said = [inputs_of(s.draft, system) | {"Point": s.solution.name_point(s.point, system)} for s in studies]
    labels = dict.fromkeys(label for inputs in said for label in inputs)
    rows = [[label, *(inputs.get(label) or "–" for inputs in said)] for label in labels]
    rows = [row for row in rows if len(set(row[1:])) > 1 or (row[0] == "Point" and row[1] != "–")]
    for key, output in {k: v for s in studies for k, v in s.outputs.headline.items()}.items():
        values = [item.shown(system)[s.point] if (item := s.outputs.find(key)) else np.nan for s in studies]
        changes = ["", *(_change(values[0], value) for value in values[1:])]
        rows.append([output.heading(system), *map(str.__add__, figures(values), changes)])
    return TableGrid(["", *(study.title for study in studies)], rows)


def _change(first: float, value: float) -> str:
    return f" ({100 * (value / first - 1):+.2f}%)" if np.isfinite([first, value]).all() and first > 0 else ""


def spreadsheet(study: Study, by: str, system: str, format: Literal["csv", "xlsx"]) -> bytes:
    """Every station, under the headers of an export. A workbook has the inputs on a second sheet."""
    found = columns(study, list(study.outputs.stations), by).items()
    table = {
        header(Column(key, unit_in(output.unit, system).label, None)): output.shown(system) for key, output in found
    }
    sheets = {study.title: table}
    if format == "xlsx":
        said = inputs_of(study.draft, system)
        sheets[f"Inputs of {study.title}"] = {"input": list(said), "value": list(said.values())}
    return export.to_bytes(sheets, format)
