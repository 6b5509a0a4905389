"""Nozzles: a gas of species goes to `rocket.performance`, and a real fluid follows its own isentrope."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NoReturn, Unpack, cast

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Numbers, Operand, as_output, choice, numbers, one_of
from .._base.errors import input_error, range_warning
from .._base.messages import Message
from .._equilibrium.options import FlowModel, Options, SolverKeywords
from .._equilibrium.problems import pressure
from .._equilibrium.products import ProductSet
from .._equilibrium.sweep import RECORD
from .._ext.core import Flag
from .._quantities.public_call import public_call
from .._thermo.database import Database
from .._thermo.elements import net_valence
from ..rocket._checks import separation_warning
from ..rocket._engine import Engine, Station
from ..rocket._performance import performance
from ..units import bar, g0
from ._combustion import equilibrium, feed_options, mixture_of, with_failures_of_call
from ._component import Component, ComponentCall, checked_efficiency
from ._fluids import FrozenGas, Real, RealMixture, pooled
from ._helmholtz import FluidState
from ._isentrope import Jet
from ._stream import Stream

STATIONS = ("chamber", "throat", "exit")
HOTTER = 1.2  # a mixture of real gases burns in an equilibrium nozzle if that makes it this much hotter


class Nozzle(Component):
    """The result of `nozzle`."""

    __module__ = "pycea.feed"

    _streams = ("inlet",)
    inlet: Stream
    """The stream that enters."""
    engine: Engine
    """The flow with no losses, as `rocket.performance` gives it: `cstar`, `throat`, `exit`."""
    thrust: Numbers
    isp: Numbers
    """The specific impulse at the ambient pressure [s]."""
    isp_vacuum: Numbers
    throat_area: Numbers
    exit_area: Numbers


class UnlistedStation(Station):
    """Of a fluid that NASA's data do not have as a gas."""

    def transport(self, *_: Any, **__: Any) -> NoReturn:
        raise input_error("feed.station_transport")


@public_call
def nozzle(
    inlet: Stream,
    *,
    area_ratio: ArrayLike | None = None,
    exit_pressure: ArrayLike | None = None,
    P_ambient: ArrayLike = 0.0,
    efficiency: ArrayLike = 1.0,
    model: FlowModel = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Nozzle:
    """Expand a gas from rest through a nozzle.

    The nozzle is taken to flow full, with a `ModelWarning` if its flow would separate.

    Parameters
    ----------
    inlet : Stream
        The gas. A real fluid must enter as a gas. It follows its own isentrope, on which it may condense.
    area_ratio, exit_pressure : array_like, optional
        The exit: its supersonic area over the throat's, or its pressure in Pa. Give one of them.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.
    efficiency : array_like, optional
        It multiplies the thrust in vacuum, and is at most 1.
    model : {"equilibrium", "frozen"}, optional
        `"frozen"` keeps the stream's own composition, as suits a turbine's exhaust.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `threads`, `on_failure` and `progress`. `keep` does not apply.

    Returns
    -------
    Nozzle
        The `thrust` in N, the `isp` in s, and the areas in m².

    Examples
    --------
    >>> jet = pycea.feed.nozzle(pycea.feed.Stream("N2", T=900, P=1e6, mass_flow=0.1), area_ratio=5)
    >>> print(f"{jet.thrust:.0f} N, {jet.isp:.0f} s")
    121 N, 124 s
    """
    options, (name, place) = feed_options(keywords), one_of(area_ratio=area_ratio, exit_pressure=exit_pressure)
    place = pressure(name, place) if area_ratio is None else numbers(name, place, least=1.0, most=1e20)
    ambient, factor = numbers("P_ambient", P_ambient, least=0.0), checked_efficiency("efficiency", efficiency)
    choice("model", model, ("equilibrium", "frozen"))
    arguments = {"P_ambient": ambient, "efficiency": factor, name: place}
    call = ComponentCall("nozzle", options.on_failure, {"inlet": inlet}, **arguments)
    if area_ratio is None:
        call.reject(place >= inlet.P, "feed.no_expansion", name, P_inlet=inlet.P, P=place)
    if isinstance(inlet._fluid, Real):
        call.reject(inlet.quality < 1, "feed.not_all_gas", "inlet", fluid=inlet.fluid)
    if inlet._is_frozen_gas or (model == "equilibrium" and _reacts(call, inlet, options)):
        found = frozen_gas_stations(call, inlet, name, place, model, keywords)
    else:
        found = _real_stations(call, inlet, name, place)
    chamber, throat, exit = (with_failures_of_call(call, found[station]) for station in STATIONS)
    isp_vacuum = factor * exit.isp_vacuum
    isp = isp_vacuum - ambient / (exit.mass_flux * g0)
    call.model_warnings.append(separation_warning(exit, ambient, call))
    return call.result(
        Nozzle,
        inlet=inlet,
        engine=Engine(
            shape=call.shape, _inputs=call.inputs, _injector=None, _of=None, chamber=chamber, throat=throat, _exit=exit
        ),
        thrust=inlet.mass_flow * g0 * isp,
        isp=isp,
        isp_vacuum=isp_vacuum,
        throat_area=inlet.mass_flow / throat.mass_flux,
        exit_area=inlet.mass_flow / exit.mass_flux,
    )


def frozen_gas_stations(
    call: ComponentCall, inlet: Stream, name: str, place: Operand, model: str, keywords: SolverKeywords
) -> dict[str, Station]:
    more = dict[str, Any](keywords, on_failure="nan")
    if inlet._cubic and "eos" not in more:
        more |= {"eos": inlet._cubic.name, "critical": inlet._cubic.own}
    if model == "frozen":
        more |= {"inert": list(inlet.X), "frozen_at": "chamber", "products": None, "omit": (), "ions": False}
    if not inlet.ideal or more.get("eos", "ideal") != "ideal":
        more["h"] = as_output(call.known(inlet.h, 0.0))
    T = call.known(inlet.T, 3000.0) if inlet._is_frozen_gas else None
    mixture = mixture_of(call, FrozenGas(inlet._species), inlet._moles, T)
    P = call.known(inlet.P, 100 * (bar if name == "area_ratio" else place))
    stations = performance(mixture, as_output(P), **{name: place}, **more)._stations()
    for station, state in stations.items():
        call.inherit(state._failures(), Message("feed.at_station", station=station))
    return stations


def _reacts(call: ComponentCall, inlet: Stream, options: Options) -> bool:
    """Whether a mixture of real gases has a fuel and an oxidizer that burn. No real fluid decomposes in a nozzle."""
    if not isinstance(inlet._fluid, RealMixture) or not all(fluid.species_name for fluid in inlet._fluid.members):
        return False
    valences = [net_valence(species.formula) for species in inlet._species]
    if not min(valences) < 0 < max(valences):
        return False
    mixture = mixture_of(call, FrozenGas(inlet._species), inlet._moles)
    h, P = as_output(call.known(inlet.h, 0.0)), as_output(call.known(inlet.P, bar))
    flame = equilibrium(mixture, call.shape, "HP", h, P, options).T
    burns = (flame > HOTTER * inlet.T) & call.solved
    call.warn(burns, "feed.burns_in_nozzle", "model", T=flame)
    return bool(np.any(burns))


def _real_stations(call: ComponentCall, inlet: Stream, name: str, place: Operand) -> dict[str, Station]:
    fluid, gas = cast(Real, inlet._fluid), call.broadcast(inlet)
    records, speeds = np.zeros((len(STATIONS), *call.shape), RECORD), np.full((len(STATIONS), *call.shape), np.nan)
    records["flags"] = Flag.FROZEN | Flag.CONSTANT_CP  # the nearest of the solver's models, if a station is expanded

    def expand(number: int, index: tuple[int, ...]) -> None:
        jet, start = fluid.jet(gas._table[index], gas._moles[index]), FluidState(*gas._table[index])
        throat, wanted = jet.throat(), float(np.broadcast_to(place, call.shape)[index])
        exit = jet.at(wanted) if name == "exit_pressure" else jet.supersonic(throat, wanted)
        for row, point in enumerate((jet.start, throat, exit)):
            for field, value in _record(jet, point, gas._moles[index].sum()).items():
                records[field][(row, *index)] = value
            records["h"][(row, *index)], records["s"][(row, *index)] = start.h + point.h - jet.start.h, start.s
            speeds[(row, *index)] = jet.speed(point)
        if (end := jet.end_before(exit.P)) and not call.range_warning:
            values: dict[str, Any] = {"name": fluid.name, "T_end": end.T, "T": exit.T}
            call.range_warning = range_warning("feed.past_data_in_nozzle", "", call.point(number), **values)

    for number, index in enumerate(np.ndindex(call.shape)):
        if not call.failures[index] and (why := fluid.attempt(expand, number, index)):
            call.failures[index] = why
    records["v"][:, ~call.solved] = np.nan
    flux = speeds[1] / records["v"][1]
    kind, products, moles = _substances(fluid, gas._moles)
    common = {"_moles": moles, "_products": products, "_kept": None, "_throat_flux": flux, "_cstar": gas.P / flux}
    return {
        station: kind(shape=call.shape, _inputs={}, _records=records[row, ...], _velocity=speeds[row], **common)
        for row, station in enumerate(STATIONS)
    }


def _record(jet: Jet, point: FluidState, moles: float) -> dict[str, float]:
    """The fields of a solver's state that do not depend on the datum."""
    (T, P, _, _, rho, cp, quality), (cv, sound_speed, dlnV_dlnT) = point, jet.slopes(point)
    gamma_s = rho * sound_speed**2 / P
    return {
        "T": T, "P": P, "v": 1 / rho, "gas_moles": quality * moles, "total_moles": moles, "cp": cp, "cp_frozen": cp,
        "cv": cv, "gamma_s": gamma_s, "dlnV_dlnT": dlnV_dlnT, "dlnV_dlnP": -cp / (cv * gamma_s),
        "condensed_fraction": 1 - quality,
    }  # fmt: skip


def _substances(fluid: Real, moles: Array) -> tuple[type[Station], ProductSet, Array]:
    """A station names its species. One that NASA lacks gets a stand-in, with its name and its molar mass."""
    kind, members = Station, []
    for member in fluid.members:
        if member.species_name and member.species.fits:
            members.append(member.species)
        else:
            kind, helium = UnlistedStation, Database.default()["He"]
            members.append(replace(helium, name=member.name, formula={"He": member.molar_mass / helium.molar_mass}))
    species, (amounts,) = pooled([(members, moles)])
    return kind, ProductSet(species, sorted({symbol for record in species for symbol in record.formula})), amounts
