"""Groups the results of a deck's run by their cases, into those that share a panel."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._cases.case import FREEZING, Case
from .._quantities.registry import EXITS
from .._quantities.result import Result
from .._waves.reflection import RegularReflection
from ..deck import Run
from ..rocket._engine import Engine

MAX_REFLECTIONS = 3  # whose polars share a panel


class PlottedProblem(NamedTuple):
    title: str
    results: dict[str, list[Any]]  # by their gas models


def problems_of(run: Run) -> list[PlottedProblem]:
    """Cases that follow one another are of one problem if they differ only in their gas models and their exits."""
    groups: list[list[tuple[Case, Result]]] = []
    for case, result in zip(run._cases, run.results, strict=True):
        if not _has_solution(result):
            continue
        if not groups or _start(case) != _start(groups[-1][0][0]) or any(case.title == c.title for c, _ in groups[-1]):
            groups.append([])
        groups[-1].append((case, result))
    return [_problem(group) for group in groups] or _chambers(run)


def _chambers(run: Run) -> list[PlottedProblem]:
    """What there is to show of a deck whose every nozzle failed."""
    solved = zip(run._cases, run.results, strict=True)
    engines = ((case, result) for case, result in solved if isinstance(result, Engine))
    chambers = {case.titled([*case.words, "chamber only"]): first_exit(engine).chamber for case, engine in engines}
    return [PlottedProblem(title, {"": [chamber]}) for title, chamber in chambers.items() if np.any(chamber.converged)]


def exit_count(engine: Engine) -> int:
    """A deck's exits are on the last axis."""
    return engine.shape[-1] if engine.inputs.keys() & set(EXITS) else 1


def first_exit(engine: Engine) -> Engine:
    return engine[..., 0] if exit_count(engine) > 1 else engine


def _has_solution(result: Any) -> bool:
    if isinstance(result, RegularReflection):  # the polars show why there is no reflection
        return bool(np.any(result.incident.converged if few_reflections(result) else result.converged))
    return bool(np.any(result.converged))


def few_reflections(result: Result) -> bool:
    return isinstance(result, RegularReflection) and math.prod(result.shape) <= MAX_REFLECTIONS


def _start(case: Case) -> object:
    numbers = {key: series for key, series in case.numbers.items() if key not in (*EXITS, *FREEZING)}
    return case.name, case.problem, case.reactants, numbers


def _problem(group: list[tuple[Case, Result]]) -> PlottedProblem:
    first = group[0][0]
    shared = [word for word in first.words if all(word in case.words for case, _ in group)]
    results: dict[str, list[Any]] = {}
    for case, result in group:
        results.setdefault(", ".join(word for word in case.words if word not in shared), []).append(result)
    words = [word.upper() if len(word) == 2 else word for word in shared]  # hp is HP
    return PlottedProblem(first.titled(words), results)
