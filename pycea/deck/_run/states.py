"""Runs tp, hp, sp, tv, uv and sv problems."""

import math

from .._keywords import point_label
from .._report.pages import state_page
from .._report.points import paged
from .job import Job


def run_states(job: Job) -> None:
    problem, grid = job.problem, job.case.grid()
    values = grid.arguments()
    state = job.solve(job.case, job.mixture(job.case, values), values)
    job.results.append((job.case, state))
    points = job.points(state)
    repeats = 1 if problem.kind[0] == "t" else max(1, len(problem.T))
    per_ratio = grid.size // len(job.reactants.ratios)
    for i, ratio in enumerate(job.reactants.ratios):
        job.begin(ratio)
        indices = range(i * per_ratio, (i + 1) * per_ratio)
        for page in paged([index for index in indices if not points.failures[index] for _ in range(repeats)]):
            columns = points.take(page)
            state_page(job.tables, problem.kind, ratio, columns)
            job.plot_page(ratio, columns)
            if math.inf in columns.values["M"]:
                job.warn("deck.no_gas")
        for index in indices:
            if points.failures[index]:
                job.fail(point_label(grid.at(index)), points.failures[index])
