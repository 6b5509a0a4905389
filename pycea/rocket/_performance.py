"""Checks a rocket problem's arguments, and runs its engines and exits as one sweep."""

from __future__ import annotations

import math
from typing import Any, Literal, TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import (
    Operand,
    Shape,
    at_most_one,
    broadcast,
    broadcast_to,
    choice,
    flag,
    numbers,
    positive,
    shape_of,
    valid_where_not,
)
from .._base.messages import Message
from .._equilibrium.checks import check_points, check_reactants, check_state
from .._equilibrium.initial_state import initial_enthalpy
from .._equilibrium.options import ChemicalSystem, FlowModel, Options, SolverKeywords, read_problem, system_of
from .._equilibrium.problems import pressure, pressure_of, temperature
from .._equilibrium.sweep import allocate, allocate_pair, flat, run
from .._ext.core import Combustor, RocketSweep, StationKind, Thermal
from .._quantities.public_call import public_call
from .._quantities.result import swept
from .._reactants.blend import Blend
from .._reactants.mixture import Composition, Mixture
from ._checks import check_chamber_T, check_cold_gas, check_cool_nozzle
from ._engine import Engine, Station

PLACES = {
    "area_ratio": StationKind.AREA_RATIO,
    "subsonic_area_ratio": StationKind.SUBSONIC_AREA_RATIO,
    "pressure_ratio": StationKind.PRESSURE_RATIO,
    "exit_pressure": StationKind.PRESSURE_RATIO,
    "mach": StationKind.MACH_NUMBER,
}
FreezingStation: TypeAlias = Literal["injector", "chamber", "throat"]
FROZEN_AT = {"injector": StationKind.THE_INJECTOR, "chamber": StationKind.THE_CHAMBER, "throat": StationKind.THE_THROAT}
COMBUSTORS = {"contraction_ratio": Combustor.BY_CONTRACTION, "mass_flux": Combustor.BY_MASS_FLUX}
HELD = {"": Thermal.ENERGY, "h": Thermal.ENERGY, "T": Thermal.TEMPERATURE}
MIN_CHAMBER_P = 5000.0  # Pa; a lower P was meant in bar, psi or MPa


@public_call
def performance(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    area_ratio: ArrayLike | None = None,
    subsonic_area_ratio: ArrayLike | None = None,
    pressure_ratio: ArrayLike | None = None,
    exit_pressure: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    frozen_at: FreezingStation | ArrayLike | None = None,
    frozen_at_pressure_ratio: ArrayLike | None = None,
    frozen_phase_changes: bool = False,
    contraction_ratio: ArrayLike | None = None,
    mass_flux: ArrayLike | None = None,
    T: ArrayLike | None = None,
    h: ArrayLike | None = None,
    model: FlowModel = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Engine:
    """Burn a mixture in a chamber, and expand it through a nozzle.

    Give at most one exit, from `area_ratio` to `mach`. With none, the engine ends at its throat and has no `exit`. The
    flow stays in equilibrium unless it is frozen somewhere; only freezing at the chamber moves the throat.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The reactants: a `Mixture`, or what makes one.
    P : array_like, optional
        The pressure of the chamber in Pa, or of a finite combustor's injector. By default it is that of a `State`.
    area_ratio, subsonic_area_ratio : array_like, optional
        The area of the exit over that of the throat, on the supersonic or on the subsonic side.
    pressure_ratio, exit_pressure : array_like, optional
        `P` over the pressure of the exit, or that pressure in Pa.
    mach : array_like, optional
        The Mach number of the exit.
    frozen_at : {"injector", "chamber", "throat"} or array_like, optional
        Where the composition freezes. A number is a supersonic area ratio. The first two differ only in a combustor of
        finite area, where `"chamber"` is its end.
    frozen_at_pressure_ratio : array_like, optional
        The same place as a pressure ratio, instead of `frozen_at`.
    frozen_phase_changes : bool, optional
        Frozen flow fails 50 K past the data of a condensed species, unless this lets it melt or solidify.
    contraction_ratio, mass_flux : array_like, optional
        One of them gives a combustor of finite area: its area over the throat's, or its mass flux in kg/(m² s).
        "Chamber" then means the combustor's end.
    T, h : array_like, optional
        The chamber's temperature in K, or its enthalpy in J/kg, in place of the reactants' enthalpy.
    model : {"equilibrium", "frozen"}, optional
        `"frozen"` means `frozen_at="chamber"`.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Engine
        The stations `chamber`, `throat` and `exit`, each with its `isp` in s, and `cstar` in m/s.

    Examples
    --------
    >>> engine = pycea.rocket.performance(pycea.blend("H2(L)", "O2(L)", of=6), P=7e6, area_ratio=40)
    >>> print(f"{engine.chamber.T:.0f} K, {engine.cstar:.0f} m/s, {engine.exit.isp_vacuum:.0f} s")
    3485 K, 2305 m/s, 452 s
    """
    mixture, options = read_problem(mixture, keywords)
    P = pressure_of(mixture, P)
    if choice("model", model, ("equilibrium", "frozen")) == "frozen" and frozen_at_pressure_ratio is None:
        frozen_at = "chamber" if frozen_at is None else frozen_at
    heat_name, heat = at_most_one({"T": T, "h": h})
    if heat_name:
        heat = numbers("h", h) if T is None else temperature("T", T)
    size_name, size = at_most_one({"contraction_ratio": contraction_ratio, "mass_flux": mass_flux})
    size = 0.0 if size is None else positive(size_name, size) if mass_flux is not None else _ratio(size_name, size)
    freezing_name, freezing = at_most_one(
        {"frozen_at": frozen_at, "frozen_at_pressure_ratio": frozen_at_pressure_ratio}
    )
    if freezing is None or isinstance(frozen_at, str):
        freezing_place, freezing = 0 if freezing is None else FROZEN_AT[choice("frozen_at", freezing, FROZEN_AT)], 0.0
    else:
        freezing_place = PLACES["pressure_ratio" if frozen_at is None else "area_ratio"]
        freezing = _ratio(freezing_name, freezing)
    exit_name, place = at_most_one(
        {
            "area_ratio": area_ratio,
            "subsonic_area_ratio": subsonic_area_ratio,
            "pressure_ratio": pressure_ratio,
            "exit_pressure": exit_pressure,
            "mach": mach,
        }
    )
    place = _checked_exit(exit_name, place)
    engines = shape = mixture.shape
    engine_inputs = inputs = mixture._inputs
    if np.ndarray in (type(P), type(heat), type(size), type(freezing), type(place)):
        named = {"P": P, size_name: size, freezing_name: freezing} | ({heat_name: heat} if heat_name else {})
        shapes = {"the mixture": shape} | {name: shape_of(value) for name, value in named.items()}
        engines, shape = broadcast(shapes), broadcast(shapes | {exit_name: shape_of(place)})
        engine_inputs = swept(inputs, **named)
        inputs = swept(engine_inputs, **{exit_name: place})
        if 0 in shape:  # an engine is solved on the way to its first exit
            engines, engine_inputs = shape, inputs
    if exit_name == "exit_pressure":
        place = P / valid_where_not(place > P, place, "rocket.exit_above_chamber", "exit_pressure")
    if not heat_name:
        heat = initial_enthalpy(mixture, P, options)

    system = system_of(mixture, options)
    conditions = (
        (flat(P, engines), HELD[heat_name], flat(heat, engines)),
        (COMBUSTORS.get(size_name, 0), flat(size, engines)),
        (freezing_place, flat(freezing, engines), flag("frozen_phase_changes", frozen_phase_changes)),
    )
    exits = PLACES.get(exit_name, 0), place
    stations = _stations(system, mixture, options, conditions, exits, (engines, engine_inputs), (shape, inputs))
    check_points(stations, options.on_failure, None if frozen_phase_changes else _past_a_phase)
    if not heat_name:
        check_reactants(system, mixture, options, P, MIN_CHAMBER_P)
    check_state(stations["chamber"], system, mixture, options)
    if T is not None and system.limits.burns and not system.limits.cold_gas:
        check_chamber_T(stations["chamber"], system, mixture, options)
    if system.limits.cold_gas and h is None:
        is_frozen = freezing_place in (StationKind.THE_INJECTOR, StationKind.THE_CHAMBER)
        check_cold_gas(stations["chamber"], mixture, T is not None, is_frozen)
    elif exit_name and not freezing_place and not isinstance(mixture, Blend):
        check_cool_nozzle(stations["chamber"], stations["exit"])
    if inputs.keys() != engine_inputs.keys():
        stations = {name: station._broadcast_to(shape, inputs) for name, station in stations.items()}
    fields = {
        "shape": shape,
        "_inputs": inputs,
        "_injector": stations.get("injector"),
        "chamber": stations["chamber"],
        "throat": stations["throat"],
        "_exit": stations.get("exit"),
        "_of": broadcast_to(mixture.of, shape) if isinstance(mixture, Blend) else None,
    }
    return Engine._from_attributes(fields)


def _stations(
    system: ChemicalSystem,
    mixture: Mixture,
    options: Options,
    conditions: tuple[tuple[Any, ...], ...],
    exits: tuple[int, Operand],
    of_engines: tuple[Shape, dict[str, Operand]],
    of_exits: tuple[Shape, dict[str, Operand]],
) -> dict[str, Station]:
    """Run the sweep. `conditions` are those of the chamber, of the combustor and of freezing."""
    (engines, engine_inputs), (shape, inputs), (exit_place, place) = of_engines, of_exits, exits
    # Each engine's exits must follow one another.
    order = None if engines == shape else _engines_first(engines, shape)
    ordered = shape if order is None else tuple(shape[axis] for axis in order)
    if type(place) is not float:
        place = np.broadcast_to(place, shape)
        place = (place if order is None else place.transpose(order)).ravel()
    injector = allocate(engines, system.stored) if conditions[1][0] else None
    chamber, throat = allocate_pair(engines, system.stored)
    end = allocate(ordered, system.stored) if exit_place else None
    flows, speed, count = np.empty((*engines, 4)), np.empty(ordered), math.prod(engines)
    outputs = injector, chamber, throat, end
    reactants, exits_each = system.of(mixture._moles, engines), math.prod(shape) // max(count, 1)
    sweep = RocketSweep(reactants, count, exits_each, *conditions, (exit_place, place), outputs, flows, speed)
    run(sweep, options.threads, options.progress)

    chamber_speed, throat_speed, flux, cstar = [flows[..., i] for i in range(4)] if engines else flows.tolist()
    stations = {}
    for name, output, velocity in (
        ("injector", injector, 0 * chamber_speed),
        ("chamber", chamber, chamber_speed),
        ("throat", throat, throat_speed),
    ):
        if output is not None:
            flow = {"_velocity": velocity, "_throat_flux": flux, "_cstar": cstar}
            stations[name] = Station._solved(system, output, engine_inputs, flow)
    if end is not None:
        if order is not None:
            back = [order.index(axis) for axis in range(len(shape))]
            end, speed = (end[0].transpose(back), end[1].transpose(*back, len(back))), speed.transpose(back)
            flux, cstar = broadcast_to(flux, shape), broadcast_to(cstar, shape)
        flow = {"_velocity": speed if shape else speed.item(), "_throat_flux": flux, "_cstar": cstar}
        stations["exit"] = Station._solved(system, end, inputs, flow)
    return stations


def _past_a_phase(_station: str, _index: int, reason: Message) -> Message:
    return Message("rocket.past_a_phase", reason=reason) if reason.code == "status.phase_out_of_range" else reason


def _ratio(name: str, value: object) -> Operand:
    return numbers(name, value, least=1.0, most=1e20)


def _checked_exit(name: str, value: object) -> Operand:
    if name == "mach":
        return numbers(name, value, least=0.0)
    return pressure(name, value) if name == "exit_pressure" else _ratio(name, value) if name else 0.0


def _engines_first(engines: Shape, shape: Shape) -> list[int]:
    """The axes of the result, with those along which only the exit changes put last."""
    padded = (1,) * (len(shape) - len(engines)) + engines
    return sorted(range(len(shape)), key=lambda axis: padded[axis] == 1)
