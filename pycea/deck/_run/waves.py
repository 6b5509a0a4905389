"""Runs shock and detonation problems."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..._base.arguments import OnFailure, Operand
from ..._base.errors import SolveError
from ..._cases.case import Case
from ..._cases.run import solve
from ..._equilibrium.problems import equilibrate
from ..._waves.wave import Wave
from .._keywords import point_label
from .._read.cases import wave_cases
from .._report import rows
from .._report.points import Points, joined, paged
from .._report.rows import Row
from .._report.tables import Ratio
from .._report.wave_pages import Block, detonation_page, wave_block, wave_head, wave_title
from .job import Job

MAX_EXPLAINED = 20  # failed points of a problem that are solved again, for the limit that they are past
_MARKS = {"cj": "CJ", "sonic": "SONIC", "max_deflection": "MAX DEFL"}


class Pass(NamedTuple):
    """The waves of one gas model."""

    model: str
    cases: list[Case]  # one for each block
    upstream: Points
    blocks: list[Block]


def _jump(wave: Any) -> dict[str, Any]:
    """What a page tells of a wave, or of the points of a Hugoniot curve."""
    ahead, behind = wave.upstream, wave.downstream
    values = {f"{name}_ratio": getattr(behind, name) / getattr(ahead, name) for name in ("P", "T", "M", "rho")}
    values |= {"u1": wave.u1, "M1": wave.u1 / ahead.sound_speed, "slope": wave.dv_dP * behind.P * behind.rho}
    values |= {"P1": ahead.P, "T1": ahead.T, "h1": ahead.h, "molar_mass1": ahead.M, "gamma1": ahead.gamma_s}
    values["sound_speed1"] = ahead.sound_speed
    if isinstance(wave, Wave):
        values |= {
            name: getattr(wave, name) for name in ("u2", "M2", "beta_deg", "theta_deg", "u1_normal", "u2_normal")
        }
        values["gas_speed"] = wave.u1 - wave.u2
    return values


class Waves:
    def __init__(self, job: Job) -> None:
        self.job, self.problem = job, job.problem
        passes = wave_cases(job.problem, job.case, job.warn)
        self.grid = passes[job.problem.models[0]][0].grid()
        self.arguments = self.grid.arguments()
        self.along = job.case.settings.get("points", 1)
        self.marks: dict[str, tuple[list[str], Pass]] = {}
        self.explained = 0
        self.passes = [self._pass(model, cases) for model, cases in passes.items()]

    def _solve(self, case: Case, values: dict[str, Operand], on_failure: OnFailure) -> Any:
        mixture, database = self.job.mixture(case, values), self.job.database
        if "u1" not in values and min(self.problem.speeds, default=1) < 1:
            # The solvers refuse a whole sweep for one Mach number or overdrive under 1. As a speed it fails alone.
            values, P = dict(values), values["P"]
            if "M1" in values:
                values["u1"] = values.pop("M1") * equilibrate(mixture, "TP", P=P, model="frozen").sound_speed
            else:
                cj = replace(case, problem="detonation", settings={})
                slowest = solve(cj, mixture, {"P": P}, database=database, on_failure=on_failure)
                values["u1"] = values.pop("overdrive") * slowest.u1
        return solve(case, mixture, values, database=database, on_failure=on_failure)

    def _pass(self, model: str, cases: list[Case]) -> Pass:
        problem, results = self.problem, [self._solve(case, self.arguments, "nan") for case in cases]
        self.job.results += zip(cases, results, strict=True)
        reflections = [reflected_model or model for reflected_model in problem.reflections]
        incident = results[0].incident if reflections else results[0]
        blocks = [self._incident(incident, model)]
        if problem.von_neumann:
            blocks.append(self._block("SHOCKED GAS (N)--VON NEUMANN", "N1", incident.von_neumann, "frozen", True))
        for result, reflected in zip(results, reflections, strict=False):
            blocks.append(self._reflected(result.reflected, reflected, "equilibrium" not in (model, reflected)))
        if problem.wave == "polar":
            names = [name for name in _MARKS if hasattr(incident, name)]
            marks = [getattr(incident, name) for name in names]
            block = blocks[0]._replace(points=joined([self._incident(mark, model).points for mark in marks]))
            upstream = joined([self._upstream(mark, False) for mark in marks])
            self.marks[model] = [_MARKS[name] for name in names], Pass(model, cases, upstream, [block])
        cases = cases[:1] * (len(blocks) - len(reflections)) + cases[: len(reflections)]
        return Pass(model, cases, self._upstream(incident, self.along > 1), blocks)

    def _upstream(self, wave: Any, is_curve: bool) -> Points:
        altitude = np.asarray(self.arguments.get("altitude", 0.0))
        more = {"u1": wave.u1, "M1": wave.u1 / wave.upstream.sound_speed}
        return self.job.points(wave.upstream, more | {"altitude": altitude[..., None] if is_curve else altitude}, False)

    def _incident(self, wave: Any, model: str) -> Block:
        problem, unreacted = self.problem, model != "equilibrium"
        heading = "SHOCKED GAS (2)--INCIDENT" if problem.kind == "shock" else "BURNED GAS (2)--INCIDENT"
        if problem.wave != "hugoniot":
            return self._block(heading, "21", wave, model, unreacted)
        below = (*rows.jump("2", "1"), rows.HUGONIOT_SLOPE)
        points = self.job.points(wave.downstream, _jump(wave))
        if np.any(np.isnan(wave.u1) & wave.converged):
            self.job.warn("deck.no_wave_speed")
        return Block(f"SHOCKED GAS (2)--HUGONIOT--{model.upper()}", (), points, below, unreacted, unreacted)

    def _reflected(self, wave: Wave, model: str, unreacted: bool) -> Block:
        if self.problem.wave == "oblique":
            return self._block("SHOCKED GAS (3)--REFLECTED", "32", wave, model, unreacted)
        block = self._block("SHOCKED GAS (5)--REFLECTED", "52", wave, model, unreacted)
        return block._replace(below=(*block.below[:-1], Row("u1", "U5+V2,M/SEC", 2)))

    def _block(self, heading: str, gases: str, wave: Wave, model: str, unreacted: bool) -> Block:
        """`gases` has the numbers of the gas behind the wave and of the gas ahead."""
        behind, ahead = gases[0], gases[1]
        above: rows.Rows = (Row("u2", f"U{behind}, M/SEC", 2),)
        below = rows.jump(behind, ahead)
        if not self.problem.is_classic:
            above += (Row("M2", f"MACH NUMBER{behind}".replace("RN", "R N"), 4),)
        if self.problem.wave == "normal":
            below += (Row("gas_speed", f"V{behind}, M/SEC", 2),)
        else:
            above = rows.ANGLES + above
            below += (Row("u1_normal", f"U{ahead} NORMAL,M/SEC", 2), Row("u2_normal", f"U{behind} NORMAL,M/SEC", 2))
        points = self.job.points(wave.downstream, _jump(wave))
        return Block(f"{heading}--{model.upper()}", above, points, below, model != "equilibrium", unreacted)

    def _title(self, model: str) -> list[str]:
        problem = self.problem
        subject = "SHOCK" if problem.kind == "shock" else "DETONATION"
        subject = {"normal": f"{subject} WAVE", "oblique": f"OBLIQUE {subject} WAVE", "polar": f"{subject} POLAR"}.get(
            problem.wave, "HUGONIOT CURVE"
        )
        title = wave_title(subject, "INCIDENT SHOCKED" if problem.kind == "shock" else "BURNED", model)
        if note := problem.case.settings.get("branch"):
            note += "-driven branch" if note in ("over", "under") else " branch"
        elif note := problem.case.settings.get("criterion"):
            note = f"at the {note.replace('_', ' ')} limit of regular reflection"
        return [*title, note.upper().center(80).rstrip()] if note else title

    def print_all(self) -> None:
        per_ratio = self.grid.size // len(self.job.reactants.ratios)
        for i, ratio in enumerate(self.job.reactants.ratios):
            self.job.begin(ratio)
            flows = range(i * per_ratio, (i + 1) * per_ratio)
            for waves in self.passes:
                if self.along == 1:
                    self._print(waves, ratio, flows)
                    continue
                heads, marks = self.marks[waves.model]
                for flow in flows:
                    self._print(waves, ratio, range(flow * self.along, (flow + 1) * self.along))
                    places = [number * self.grid.size + flow for number in range(len(heads))]
                    if not any(marks.blocks[0].points.failures[place] for place in places):
                        self._page(marks, ratio, places, heads)

    def _print(self, waves: Pass, ratio: Ratio, indices: Sequence[int]) -> None:
        incident = waves.blocks[0].points
        for page in paged([index for index in indices if not incident.failures[index]]):
            if self.problem.kind == "detonation" and self.problem.is_classic:
                columns = incident.take(page)
                detonation_page(self.job.tables, ratio, columns, self.job.case.eos == "ideal")
                self.job.plot_page(ratio, columns)
            else:
                self._page(waves, ratio, page)
        reported = -1
        for index in indices:
            failed = [i for i, block in enumerate(waves.blocks) if block.points.failures[index]]
            for j in failed[:1] if 0 in failed else failed:
                if index // self.along != reported or self.along == 1:  # a polar fails as a whole
                    reported = index // self.along
                    self._fail(waves, j, index)

    def _page(self, waves: Pass, ratio: Ratio, page: list[int], heads: Sequence[str] = ()) -> None:
        tables = self.job.tables
        above = (rows.ALTITUDE, *rows.INFLOW) if "altitude" in self.arguments else rows.INFLOW
        wave_head(tables, self._title(waves.model), ratio, waves.upstream.take(page), above, heads)
        reactants = self.job.reactants.fractions(ratio.of, self.problem.output.massf)
        for block in waves.blocks:
            if solved := [index for index in page if not block.points.failures[index]]:
                wave_block(tables, block, block.points.take(page), reactants)
                if not heads:
                    self.job.plot_page(ratio, block.points.take(solved), with_species=not block.unreacted)

    def _fail(self, waves: Pass, block: int, index: int) -> None:
        flow, cause = index // self.along, waves.blocks[block].points.failures[index]
        self.explained += 1
        if self.explained <= MAX_EXPLAINED:
            try:
                self._solve(waves.cases[block], self.grid.at(flow), "raise")
            except SolveError as error:
                cause = error._message.values["reason"]
        wave = ", ".join(waves.blocks[block].heading.lower().split("--")[1:])
        is_only_wave = len(waves.blocks) == len(self.passes) == 1
        self.job.fail(point_label(self.grid.at(flow)) + ("" if is_only_wave else f" ({wave})"), cause)


def run_waves(job: Job) -> None:
    Waves(job).print_all()
