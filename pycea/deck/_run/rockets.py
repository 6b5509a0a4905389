"""Runs rocket problems: CEA2's columns are the stations of several engines."""

from typing import Any, NamedTuple

import numpy as np

from ..._base.errors import collecting
from ..._base.messages import Message
from ..._cases.case import Case
from ..._cases.grid import Grid
from ..._quantities.registry import EXITS
from ..._reactants.mixture import Mixture
from ...rocket._engine import Engine, Station
from ...units import g0
from .._keywords import point_label
from .._read.stations import Stations, StationSpec
from .._report.pages import Motor, rocket_page
from .._report.points import COLUMNS, Points, paged, transport_values
from .._report.tables import Ratio
from .job import Job

_OWN_WHEN_FROZEN = ("pressure_ratio", "mach", "area_ratio", "cf", "ivac", "isp")  # in a plot file
_OF_EQUILIBRIUM = ("dlnV_dlnT", "dlnV_dlnP", "conductivity", "prandtl")
_OF_STATION = ("_moles", "_velocity", "_throat_flux", "_cstar")
_NEAR = 1e-7  # stations whose pressures differ by less are one


class Part(NamedTuple):
    """One station of all the engines."""

    station: Station
    first: Station  # of the same engines
    chosen: tuple[Any, ...]  # an index that leaves out the repeats along a list of exits


class Rocket(Stations):
    def __init__(self, job: Job) -> None:
        super().__init__(job.problem, job.warn)
        self.job, self.grid = job, job.case.grid()
        self.parts: list[Part] = []
        self.mixtures: dict[bool, Mixture] = {}  # with and without an axis for the exits
        self.starts: dict[tuple[str, str], int] = {}  # of each model's stations among the points
        self.size = 0
        # The columns up to the freezing point are in equilibrium, and a plot has that chamber's derivatives.
        if "equilibrium" in self.models or self.nfz > len(self.leading):
            self._solve("equilibrium", self.cases(job.case, "equilibrium"))
        elif job.plot.names:
            self._solve("equilibrium", {"": job.case})
        if "frozen" in self.models:
            self._solve("frozen", self.cases(job.case, "frozen"))
        self.points = self._points()

    def _solve(self, model: str, cases: dict[str, Case]) -> None:
        for kind, case in cases.items():
            more = [{key: case.numbers[key].numbers} for key in case.numbers if key not in self.job.case.numbers]
            values, exits = Grid([*self.grid.axes, *more]).arguments(), case.numbers[kind].size if kind else 1
            has_axis = exits > 1 and len(self.job.reactants.ratios) > 1
            if has_axis not in self.mixtures:
                self.mixtures[has_axis] = self.job.mixture(case, values)
            engine: Engine = self.job.solve(case, self.mixtures[has_axis], values)
            if model in self.models:
                self.job.results.append((case, engine))
            first = getattr(engine, self.leading[0].kind)
            if (model, "throat") not in self.starts:
                index = (*[slice(None)] * (len(engine.shape) - 1), 0) if exits > 1 else ()
                for place in self.leading:
                    self._add(model, place.kind, getattr(engine, place.kind), first, index, self.grid.size)
            if kind:
                self._add(model, kind, engine.exit, first, (), self.grid.size * exits)

    def _add(self, model: str, kind: str, station: Station, first: Station, index: tuple[Any, ...], size: int) -> None:
        self.parts.append(Part(station, first, index))
        self.starts[model, kind] = self.size
        self.size += size

    def _points(self) -> Points:
        """All the stations are put end to end, so that each quantity is worked out once."""
        parts = self.parts

        def gathered(arrays: list[Any], kind: Any = float) -> Any:
            # As bytes, because NumPy is slow to join records.
            pieces = [np.asarray(array)[part.chosen].tobytes() for array, part in zip(arrays, parts, strict=True)]
            return np.frombuffer(b"".join(pieces), kind)

        sample = parts[0].station
        fields = {name: gathered([getattr(part.station, name) for part in parts]) for name in _OF_STATION}
        records = gathered([part.station._records for part in parts], sample._records.dtype)
        fields["_moles"] = fields["_moles"].reshape(self.size, -1)
        stations = sample._replace(shape=records.shape, _inputs={}, _records=records, **fields)
        flow = {
            "pressure_ratio": gathered([part.first._records["P"] for part in parts]) / stations.P,
            "mach": stations.mach,
            "area_ratio": stations.area_ratio.copy(),
            "cstar": fields["_cstar"],
            "cf": stations.cf,
            "ivac": g0 * stations.isp_vacuum,
            "isp": stations.velocity,
            "stagnation_pressure": fields["_cstar"] * stations.mass_flux,  # at the throat
        }
        for (_, kind), start in self.starts.items():
            if kind == self.leading[0].kind:
                flow["area_ratio"][start : start + self.grid.size] = flow["ivac"][start : start + self.grid.size] = 0.0
        with collecting() as messages:
            points = self.job.points(stations, flow)
        if messages and self.job.transport is not None:  # each station warns again, since it can name its points
            for station, _, chosen in parts:
                transport_values(station[chosen] if chosen else station, self.job.transport)
        return points

    def _index(self, model: str, engine: int, place: StationSpec) -> int:
        return self.starts[model, place.kind] + engine * len(self.problem.exits.get(place.kind, [0])) + place.at

    def print_all(self) -> None:
        per_ratio = self.grid.size // len(self.job.reactants.ratios)
        for engine in range(self.grid.size):
            ratio = self.job.reactants.ratios[engine // per_ratio]
            if engine % per_ratio == 0:
                self.job.begin(ratio)
            if self.problem.finite_area and not self.problem.output.short:
                # Of CEA2's log of iterations, wrappers need this line, to tell that the combustor is finite.
                self.job.tables.turn_page()
                self.job.tables.add("", " END OF CHAMBER ITERATIONS")
            plot_rows: dict[StationSpec, list[float]] = {}
            for model in ("equilibrium",) if self._freezes_too_early(engine) else self.models:
                if model == "equilibrium":
                    table = {place: self._index(model, engine, place) for place in self.places}
                else:
                    table = self._frozen_table(engine)
                self._print(model, engine, ratio, table, plot_rows)

    def _freezes_too_early(self, engine: int) -> bool:
        """Whether nfz names a pressure ratio that turns out to be subsonic."""
        if "frozen" not in self.models or self.nfz <= len(self.leading):
            return False
        freezing, pressures = self.frozen_places[self.nfz - 1], self.points.row("P")
        there, throat = (pressures[self._index("equilibrium", engine, place)] for place in (freezing, self.leading[-1]))
        if there > throat * (1 + _NEAR):
            self.warn_of_nfz(freezing)
        return bool(there > throat * (1 + _NEAR))

    def _frozen_table(self, engine: int) -> dict[StationSpec, int]:
        nfz, pressures = self.nfz, self.points.row("P")
        is_late = nfz > len(self.leading)
        table = {
            place: self._index("equilibrium" if is_late and i < nfz else "frozen", engine, place)
            for i, place in enumerate(self.frozen_places)
        }
        freezing = self.frozen_places[nfz - 1]
        for place in self.frozen_places[nfz:] if nfz > 1 else ():
            is_at_it = is_late and place.kind == "area_ratio"
            if pressures[table[place]] > pressures[table[freezing]] * (1 - _NEAR if is_at_it else 1 + _NEAR):
                self.job.warn("deck.upstream_of_freezing", place=place, nfz=nfz)
                del table[place]
        return table

    def _print(
        self,
        model: str,
        engine: int,
        ratio: Ratio,
        table: dict[StationSpec, int],
        plot_rows: dict[StationSpec, list[float]],
    ) -> None:
        job, problem, failures = self.job, self.problem, self.points.failures
        frozen = model == "frozen"
        needed = [*self.leading, *(self.frozen_places[self.nfz - 1 : self.nfz] if frozen else [])]
        if broken := next((place for place in needed if failures[table[place]]), None):
            job.fail(f"{point_label(self.grid.at(engine))}, {broken}", failures[table[broken]])
            return
        sizes = (next(iter(problem.values(key)), None) for key in ("contraction_ratio", "mass_flux"))
        motor = Motor(self.nfz if frozen else 0, bool(problem.T), *sizes)
        frozen_as = self.points.take([table[needed[-1]]]) if frozen else None
        places = list(table)
        solved = [i for i, place in enumerate(places) if place.kind in EXITS and not failures[table[place]]]
        for number, page in enumerate(paged(solved, COLUMNS - len(self.leading)) or [[]]):
            if frozen and (number or "equilibrium" in self.models):
                job.tables.gap = 0
            shown = [*self.leading, *(places[i] for i in page)]
            rocket_page(job.tables, motor, ratio, self.points.take([table[place] for place in shown]), frozen_as)
            if job.plot.names:
                new = shown[len(self.leading) if number else 0 :]
                self._plot(frozen, engine, ratio, {place: table[place] for place in new}, plot_rows)
        for place, index in table.items():
            if failures[index]:
                self._report_failure(model, engine, place, index)

    def _report_failure(self, model: str, engine: int, place: StationSpec, index: int) -> None:
        cause = self.points.failures[index]
        assert cause is not None
        if cause.code == "status.upstream_of_chamber":
            self.job.warn("deck.omitted", place=str(place), reason=cause)
            return
        if cause.code == "status.phase_out_of_range":
            # Scripts look for these lines of CEA2's.
            self.job.tables.add(
                "",
                " WARNING!!  CALCULATIONS WERE STOPPED BECAUSE NEXT POINT IS MORE",
                " THAN 50 K BELOW THE TEMPERATURE RANGE OF A CONDENSED SPECIES (ROCKET)",
            )
            cause = cause if self.problem.solidify else Message("deck.solidify", reason=cause)
        self.job.fail(f"{point_label(self.grid.at(engine))} {place} ({model})", cause)

    def _plot(
        self,
        frozen: bool,
        engine: int,
        ratio: Ratio,
        page: dict[StationSpec, int],
        plot_rows: dict[StationSpec, list[float]],
    ) -> None:
        """The two tables share their rows, and the frozen one overwrites the state, as in CEA2."""
        plot, has_condensed = self.job.plot, self.job.tables.has_condensed
        for place in page:
            if place not in plot_rows:
                (plot_rows[place],) = plot.new_rows(1)
        rows, columns = [plot_rows[place] for place in page], self.points.take(list(page.values()))
        if not frozen:
            plot.fill(rows, columns.values, ratio, has_condensed, columns)
            return
        values = {f"{key}_frozen" if key in _OWN_WHEN_FROZEN else key: row for key, row in columns.values.items()}
        plot.fill(rows, values | {"conductivity": [], "prandtl": []}, ratio, has_condensed, None)
        early = [place for place in self.frozen_places[: self.nfz] if place in page]
        values = self.points.take([self._index("equilibrium", engine, place) for place in early]).values
        values = {key: values.get(key, []) for key in _OF_EQUILIBRIUM}
        plot.fill([plot_rows[place] for place in early], values, ratio, has_condensed, None)


def run_rocket(job: Job) -> None:
    Rocket(job).print_all()
