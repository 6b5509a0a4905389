"""What the page shows of a result: its stations, their properties, and the figures that head it."""

from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from .._base.errors import collecting
from .._cases.engines import Delivery
from .._cases.types import Shown
from .._equilibrium.state import PRINTED_FROM
from .._quantities.labels import OF_SPECIES, plain_label, split_name, with_unit
from .._quantities.registry import QUANTITIES, TRANSPORT, kind_of
from .._quantities.systems import unit_in
from .remarks import PAGE
from .solution import Point, Solution

FRACTIONS = {"mole": "X", "mass": "Y"}
PPM = "ppm"


class Output(NamedTuple):
    """One quantity over the whole sweep, in SI."""

    label: str
    unit: str
    values: Any
    meaning: str = ""

    def shown(self, system: str) -> Any:
        return unit_in(self.unit, system).from_si(self.values)

    def heading(self, system: str) -> str:
        return titled(self.label, self.unit, system)


class ShownStation(NamedTuple):
    path: str
    suffix: str  # that tells its labels from those of other stations
    state: Any
    shape: Point
    properties: dict[str, Output]  # by name

    def key(self, name: str) -> str:
        return f"{self.path}.{name}".lstrip(".")

    def fractions(self, by: str, least: float = PRINTED_FROM) -> dict[str, Any]:
        found = getattr(self.state, FRACTIONS[by]).above(least)
        return {species: np.broadcast_to(values, self.shape) for species, values in found.items()}

    def find(self, name: str) -> Output | None:
        """A property, or a species as in `X[NO]`, or in `Xppm[NO]` for parts per million."""
        _, leaf, species = split_name(name)
        if not species:
            found = self.properties.get(name)
        elif species in (fractions := getattr(self.state, leaf[0])):
            unit, scale = (PPM, 1e6) if leaf.endswith(PPM) else ("", 1.0)
            found = Output(
                f"{species} {OF_SPECIES[leaf[0]]}", unit, np.broadcast_to(scale * fractions[species], self.shape)
            )
        else:
            found = None
        return found and found._replace(label=found.label + self.suffix)


class Outputs(NamedTuple):
    """Keys are the attributes' paths in the result."""

    rows: list[dict[str, Output]]  # of the figures that lead
    stations: dict[str, ShownStation]  # by label, in the order of the flow

    @property
    def headline(self) -> dict[str, Output]:
        return {key: output for row in self.rows for key, output in row.items()}

    def find(self, key: str) -> Output | None:
        path = ".".join(split_name(key)[0])
        name = key[len(path) :].lstrip(".")
        found = (station.find(name) for station in self.stations.values() if station.path == path)
        return self.headline.get(key) or next(found, None)


def titled(label: str, si: str, system: str) -> str:
    return with_unit(label, unit_in(si, system).label)


def output_of(shown: Shown, name: str, values: Any) -> Output:
    """`name` is a path, or the last part of one."""
    leaf = name.rpartition(".")[2]
    is_placed = name.partition(".")[0] not in ("size", *Delivery._fields)  # as in "Chamber temperature"
    label = shown.labels.get(name) or shown.labels.get(leaf) or plain_label(name if is_placed else leaf)
    label, _, meaning = label.partition(": ")
    return Output(label, kind_of(leaf), values, meaning or QUANTITIES[leaf].meaning)


def outputs_of(solution: Solution) -> Outputs:
    shown, result, shape = solution.case.type.shown, solution.result, solution.shape
    # An engine may have no injector, or no exit.
    paths = {label: p for label, p in shown.stations.items() if not p or hasattr(result, p.partition(".")[0])}
    with collecting():  # the case's own notes already give its range warnings
        states = {label: attrgetter(path)(result) if path else result for label, path in paths.items()}
        condenses = any(np.any(state.condensed_fraction > 0) for state in states.values())
        stations = {}
        for label, state in states.items():
            values = _properties(solution, state, condenses)
            if paths[label] in ("injector", "chamber"):  # where no nozzle could end
                values |= dict.fromkeys(("cf", "isp", "isp_vacuum"), np.nan)
            found = {name: output_of(shown, name, np.broadcast_to(array, shape)) for name, array in values.items()}
            suffix = f", {label.lower()}" if len(paths) > 1 else ""
            stations[label] = ShownStation(paths[label], suffix, state, shape, found)
    headline = shown.headline if solution.size is None else shown.sized
    rows = []
    for row in (headline if "Exit" in stations else headline.replace("exit.", "throat.")).split(";"):
        figures = {path: _figure(solution, path) for path in row.split()}
        rows.append({p: output_of(shown, p, np.broadcast_to(v, shape)) for p, v in figures.items() if v is not None})
    return Outputs(rows, stations)


def _properties(solution: Solution, state: Any, condenses: bool) -> dict[str, Any]:
    values = {name: getattr(state, name) for name in state._listed if condenses or name != "condensed_fraction"}
    if solution.case.eos == "ideal":
        del values["Z"]
    if solution.case.transport:
        with collecting() as messages:
            transport = state.transport(solution.draft.data.transport)
        if messages:
            solution.notes["transport"] = [PAGE.sentence(message.replace(point=None)) for message in messages]
        values |= {name: getattr(transport, name) for name in TRANSPORT}
    return values


def _figure(solution: Solution, path: str) -> Any:
    """None for one that says nothing here, such as an engine's own input."""
    given, (part, _, leaf) = solution.case.numbers, path.rpartition(".")
    if part == "size":
        says_nothing = leaf in given or (leaf == "isp" and "P_ambient" not in given)
        return None if says_nothing else getattr(solution.size, leaf, None)  # one mixture has no fuel flow
    values = attrgetter(path)(solution.result)
    if (leaf == "condensed_fraction" and not np.any(values > 0)) or (leaf == "Z" and solution.case.eos == "ideal"):
        return None
    return None if part == "exit" and {"P": "exit_pressure"}.get(leaf, leaf) in given else values
