"""What follows from a rocket's case: its size, its best mixture ratio, and the real engine. `values` are in SI."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from .. import rocket
from .._base.arguments import Operand
from .._thermo.database import Database
from . import run
from .case import FREEZING, Case, reactant_key

SIZES = ("thrust", "mass_flow", "throat_diameter")
SIZING = (*SIZES, "P_ambient")
PASSES = 3  # to find the throat. The losses hardly depend on it, so each gains three digits
Values = dict[str, Operand]


class Delivery(NamedTuple):
    """A real engine, under the names that its script gives the parts."""

    contour: Any
    real: Any
    flight: Any
    wall: Any


def among(values: Mapping[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if key in keys}


def without(values: Mapping[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if key not in keys}


def is_sized(case: Case) -> bool:
    return bool(among(case.numbers, SIZES))


def has_nozzle(case: Case) -> bool:
    return case.problem == "rocket" and bool(among(case.numbers, ("area_ratio", "pressure_ratio", "exit_pressure")))


def has_combustor(case: Case) -> bool:
    return bool(among(case.numbers, ("contraction_ratio", "mass_flux")))


def best_ratio(case: Case, values: Values, database: Database | None) -> float:
    """The o/f of highest specific impulse at the case's ambient pressure."""
    groups: dict[str, Any] = {"fuel": {}, "oxidizer": {}}
    for i, ingredient in enumerate(case.reactants):
        groups[ingredient.role][run.reactant_of(case, i, values, database)] = values[reactant_key(i, "amount")]
    arguments = without(run.arguments_of(case, values), SIZES) | case.keywords()
    return rocket.best_ratio(**groups, by=case.by, database=database, **arguments).of


def real_arguments(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those of an ideal engine's that a real one takes. Its contour and its finite rates stand for the rest."""
    nozzle = ("area_ratio", "pressure_ratio", "exit_pressure", "contraction_ratio", "mass_flux")
    return without(arguments, (*SIZING, *nozzle, *FREEZING, "frozen_phase_changes"))


def deliver(case: Case, values: Values, nozzle: Values, database: Database | None) -> Delivery:
    """The real engine of one point, with the throat that gives the thrust or the mass flow that was asked for."""
    mixture = run.mixture_of(case, values, database)
    engine = run.solve(case, mixture, without(values, SIZING), database=database)
    size = rocket.size(engine, **among(values, SIZING))
    arguments = real_arguments(run.arguments_of(case, values) | case.keywords()) | among(nozzle, ("cstar_efficiency",))
    lines = without(nozzle, ("cstar_efficiency", "T_wall"))
    if has_combustor(case):
        arguments["P"] = engine.cstar * engine.throat.mass_flux  # the stagnation pressure at its end
        lines.setdefault("contraction_ratio", engine.chamber.area_ratio)
    shape = rocket.Contour.bell if "length_fraction" in lines else rocket.Contour.cone
    throat = size.throat_diameter
    for _ in range(1 if "throat_diameter" in values else PASSES):
        contour = shape(throat, engine.exit.area_ratio, **lines)
        real = rocket.delivered(mixture, contour=contour, database=database, **arguments)
        flight = real.at(values.get("P_ambient", 0.0))
        throat *= (size.thrust / flight.thrust if "thrust" in values else size.mass_flow / real.mass_flow) ** 0.5
    return Delivery(contour, real, flight, real.wall(nozzle["T_wall"]))
