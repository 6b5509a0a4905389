"""The cases that a problem stands for: one for each gas model, and for each kind of a rocket's exits."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ..._base.errors import InputError
from ..._cases.case import Case
from ..._thermo.database import Database
from .problem import DeckError, Log, Problem
from .products import Products
from .reactants import Reactants
from .stations import Stations


def cases_of(problem: Problem, database: Database, log: Log) -> list[Case]:
    warn = partial(log.warn, problem.line)

    reactants = Reactants(problem, database, log)
    case = with_reactants(problem, reactants, Products(problem, reactants.elements, database, log))
    if problem.wave:
        return [wave_case for cases in wave_cases(problem, case, warn).values() for wave_case in cases]
    if problem.kind == "rocket":
        stations = Stations(problem, warn)
        return [exit_case for model in stations.models for exit_case in stations.cases(case, model).values()]
    return [case]


def with_reactants(problem: Problem, reactants: Reactants, products: Products) -> Case:
    case = replace(
        problem.case,
        reactants=reactants.ingredients,
        by="mole" if problem.by_moles else "mass",
        numbers={},
        only=products.only or None,
        omit=products.omit,
        transport=problem.output.transport,
    )
    rest = {key: problem.values(key) for key in problem.case.numbers if key != problem.case.ratio}
    return case.given(None, **reactants.axis, **rest)


def wave_cases(problem: Problem, case: Case, warn: Callable[..., None]) -> dict[str, list[Case]]:
    """For each model of the incident wave: one case, or one for each model of the reflected wave."""
    case = _with_upstream(problem, case, warn)
    if problem.kind == "detonation":
        return {"equilibrium": [case]}
    passes = {model: [case.given({"model": model})] for model in problem.models}
    if case.problem == "reflected shock":
        for model, (incident,) in passes.items():
            passes[model] = [incident.given({"reflected_model": second or model}) for second in problem.reflections]
    return passes


def _with_upstream(problem: Problem, case: Case, warn: Callable[..., None]) -> Case:
    T, P, altitudes = problem.T, problem.values("P"), problem.values("altitude")
    if altitudes:
        from ... import atmosphere

        try:
            air = atmosphere.standard(np.array(altitudes))
        except InputError as error:
            raise DeckError(problem.line, error._message) from None
        T, P = T or tuple(air.T.tolist()), tuple(air.P.tolist())
    first = problem.ingredients[0]
    if not T and first.T is None:
        raise DeckError(problem.line, "deck.wave_needs_T", name=first.name)
    T = T or (first.T or 0.0,)
    temperatures_differ = any(ingredient.T not in (None, first.T) for ingredient in problem.ingredients)
    if temperatures_differ and not problem.T and not altitudes:
        warn("deck.first_T", T=T[0])
    speeds, upstream = ("u1", "M1", "overdrive"), ("altitude", "T0", "P")
    paired: tuple[str, ...]
    if problem.kind == "shock":
        order = paired = (*speeds, *upstream)
        case = case.given(T0=T[: problem.flows], P=P[: problem.flows])
    else:
        order, paired = (*upstream, *speeds), upstream if altitudes else ()
        case = case.given(T0=T[: len(altitudes) or None], P=P)
    leading = {key: case.numbers[key] for key in (case.ratio, *order) if key in case.numbers}
    return replace(case, numbers=leading | case.numbers, paired=paired)
