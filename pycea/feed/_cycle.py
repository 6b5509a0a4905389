"""What a cycle needs besides components: a table of its parts, a search for its power balance, and sweeps."""

import inspect
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import wraps
from types import MappingProxyType
from typing import Any, ParamSpec, TypeAlias

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from .._base.arguments import Numbers, Operand, as_output, numbers, positive, shape_of
from .._base.errors import ModelWarning, RangeWarning, SolveError, collecting, first_of_each_subject, input_error, warn
from .._base.failures import Failures
from .._base.immutable import Immutable
from .._base.messages import Message
from .._equilibrium.options import SolverKeywords
from .._quantities.public_call import public_call
from .._quantities.result import Result, columns_of, input_columns
from .._quantities.table import Column
from ..units import g0
from ._checks import check_balance
from ._component import Component, ComponentCall, checked_efficiency, checked_stream
from ._history import StreamHistory
from ._machines import Machine, Pump, Turbine
from ._nozzle import Nozzle
from ._passages import Exchanger, Jacket
from ._stream import Stream, stacked

Parts: TypeAlias = Mapping[str, Component | Stream]
Arguments = ParamSpec("Arguments")
_TOTALS = ("thrust", "isp", "isp_vacuum", "mass_flow")
_SHARES = ("injector_loss", "preburner_loss", "jacket_loss", "bypass_fraction")
_POSITIVE = ("P", "P_generator", "P_exhaust", "T_generator", "T_preburner", "T_fuel_rich", "T_oxidizer_rich")
SCAN = 12  # trials across the range of a search


class Cycle(Result):
    """An engine's stations, powers, thrust and Isp, gathered from its parts.

    It gives a `ModelWarning` if the mass or the energy that leaves the nozzles is not what the tanks and parts gave.

    Parameters
    ----------
    parts : mapping
        Streams and components' results, by names of your choice. At least one must be a `nozzle`'s.

    Examples
    --------
    >>> fuel = pycea.feed.Stream("H2", T=200, P=8e6, mass_flow=1)
    >>> lox = pycea.feed.Stream("O2", T=90, P=8e6, mass_flow=6)
    >>> chamber = pycea.feed.burn([fuel, lox], P=6e6)
    >>> engine = pycea.feed.Cycle({"chamber": chamber, "nozzle": pycea.feed.nozzle(chamber.outlet, area_ratio=40)})
    >>> print(f"{engine.thrust / 1e3:.1f} kN, {engine.isp:.0f} s")
    31.4 kN, 458 s
    """

    __module__ = "pycea.feed"

    thrust: Numbers
    """The thrust of all the nozzles at the ambient pressure [N]."""
    mass_flow: Numbers
    """The mass flow through all the nozzles [kg/s]."""
    isp: Numbers
    """The specific impulse of the whole engine at the ambient pressure [s]."""
    isp_vacuum: Numbers
    shortfall: Numbers
    """Under `on_failure="nan"`, the power in W that a point lacks to close; zero where it closes."""
    _stations: dict[str, Stream]
    _powers: dict[str, Operand]
    _heats: dict[str, Operand]
    _failure: Failures

    @public_call
    def __init__(self, parts: Parts) -> None:
        _check_parts(parts)
        stations: dict[str, Stream] = {}
        for name, part in parts.items():
            if isinstance(part, Exchanger):
                stations |= {f"{name}, hot": part.hot, f"{name}, cold": part.cold}
            elif not isinstance(part, Nozzle):
                stations[name] = part if isinstance(part, Stream) else part.outlet  # type: ignore[attr-defined]
        nozzles = {name: part for name, part in parts.items() if isinstance(part, Nozzle)}
        if not nozzles:
            raise input_error("feed.no_nozzle", "parts")
        call = ComponentCall("cycle", "nan", stations | {name: jet.inlet for name, jet in nozzles.items()})
        flow = sum(jet.inlet._flow for jet in nozzles.values())
        call.reject(flow == 0, "feed.no_flow_in_nozzles")
        check_balance(call, list(parts.values()), list(stations.values()))
        call.finish()
        thrust = sum(jet.thrust for jet in nozzles.values())
        Immutable.__init__(
            self,
            shape=call.shape,
            _inputs={},
            thrust=call.broadcast(thrust),
            mass_flow=call.broadcast(flow),
            isp=call.broadcast(thrust / (flow * g0)),
            isp_vacuum=call.broadcast(sum(jet.isp_vacuum * jet.inlet._flow for jet in nozzles.values()) / flow),
            shortfall=call.broadcast(0.0),
            _stations={name: call.broadcast(stream) for name, stream in stations.items()},
            _powers={n: call.broadcast(part.power) for n, part in parts.items() if isinstance(part, Machine)},
            _heats={n: call.broadcast(part.heat) for n, part in parts.items() if isinstance(part, Jacket | Exchanger)},
            _failure=call.failures,
        )

    @property
    def stations(self) -> Mapping[str, Stream]:
        """The stream that leaves each part, by the part's name."""
        return MappingProxyType(self._stations)

    @property
    def powers(self) -> Mapping[str, Numbers]:
        """The power that each pump takes and each turbine gives, by the part's name [W]."""
        return MappingProxyType({name: as_output(watts) for name, watts in self._powers.items()})

    @property
    def heats(self) -> Mapping[str, Numbers]:
        """The heat that each cooling jacket and heat exchanger passes, by the part's name [W]."""
        return MappingProxyType({name: as_output(watts) for name, watts in self._heats.items()})

    def _totals(self) -> list[Column]:
        return columns_of(self, _TOTALS if np.all(self.converged) else (*_TOTALS, "converged", "shortfall"))

    def _columns(self, whole: bool) -> list[Column]:
        powers = [Column(f"power[{name}]", "W", watts) for name, watts in self._powers.items()]
        return self._totals() + powers + [Column(f"heat[{name}]", "W", watts) for name, watts in self._heats.items()]

    def _parts(self) -> dict[str, Result]:
        return {**self._stations}

    def _printed(self) -> dict[str, list[Column]]:
        """There are more stations than quantities, so here the stations are the rows."""
        quantities = {"mass_flow, kg/s": "mass_flow", "T, K": "T", "P, Pa": "P", "phase": "phase"}
        tables = {
            title: [Column(name, "", getattr(stream, quantity)) for name, stream in self._stations.items()]
            for title, quantity in quantities.items()
        }
        for title, values in (("power, W", self._powers), ("heat, W", self._heats)):
            tables[title] = [Column(name, "", watts) for name, watts in values.items()]
        return {"": input_columns(self) + self._totals()} | {title: rows for title, rows in tables.items() if rows}


def _check_parts(parts: object) -> None:
    if not isinstance(parts, Mapping):
        raise input_error("feed.parts_form", parts=parts)
    for name, part in parts.items():
        if not isinstance(part, Component | Stream):
            raise input_error("feed.part_form", name=name, part=part)


@public_call
def close(
    layout: Callable[[float], Parts], low: float, high: float, *, unknown: str, mechanical_efficiency: float = 1.0
) -> dict[str, Any]:
    """The parts of `layout(x)` at the least x from `low` to `high` where its turbines just drive its pumps.

    Parameters
    ----------
    layout : callable
        It takes one value of x, and returns a mapping of names to streams and components' results.
    low, high : float
        The ends of the search, in the unit of x. Both are positive.
    unknown : str
        What x is, for messages.
    mechanical_efficiency : float, optional
        The share of the turbines' power that the shafts pass on.

    Returns
    -------
    dict
        What `layout` returns where the power balances.

    Raises
    ------
    SolveError
        If no x will do. It says by how much the best one falls short, and has that as its `shortfall`, in W.

    Examples
    --------
    >>> pump = pycea.feed.pump(pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=10), P=8e6, efficiency=0.7)
    >>> def layout(flow):
    ...     gas = pycea.feed.Stream("He", T=600, P=2e6, mass_flow=flow)
    ...     return {"pump": pump, "turbine": pycea.feed.turbine(gas, P=2e5, efficiency=0.6)}
    >>> parts = pycea.feed.close(layout, 0.01, 1, unknown="the flow of helium (kg/s)")
    >>> print(f"{parts['turbine'].inlet.mass_flow:.3f} kg/s")
    0.085 kg/s
    """
    low, high = positive("low", low), positive("high", high)
    efficiency = checked_efficiency("mechanical_efficiency", mechanical_efficiency)
    if shape_of(low) or shape_of(high) or shape_of(efficiency) or low >= high:
        raise input_error("feed.close_bounds")
    trials: dict[float, tuple[float, float]] = {}
    errors: dict[float, SolveError] = {}

    def surplus(x: float) -> float:
        if x not in trials:
            _check_parts(parts := layout(float(x)))
            if any(part.shape for part in parts.values()):
                raise input_error("feed.close_one_point")
            given, taken = (sum(p.power for p in parts.values() if isinstance(p, kind)) for kind in (Turbine, Pump))
            trials[x] = efficiency * given, taken
        return trials[x][0] - trials[x][1]

    def tried(x: float) -> float:
        """A trial that leaves the fluids' range does not end the search."""
        try:
            return surplus(x)
        except SolveError as error:
            errors[x] = error
            return -math.inf

    with _held_back():
        _explore(tried, np.geomspace(low, high, SCAN).tolist())
        if not trials:
            raise errors[low]
        if surplus(best := max(trials, key=surplus)) < 0:
            raise _shortfall(unknown, best, trials, errors)
        enough = min(x for x in trials if surplus(x) >= 0)
        below = max((x for x in (*trials, *errors) if x < enough), default=None)
        # The balance may lie just past the failures.
        while below is not None and below in errors and enough > below * (1 + 1e-4):
            middle = (below + enough) / 2
            below, enough = (below, middle) if tried(middle) >= 0 else (middle, enough)
        if below in trials:
            enough = brentq(surplus, below, enough, xtol=1e-300, rtol=1e-11)
        elif surplus(enough) > 0:
            values = {"power": surplus(enough), "unknown": unknown, "value": enough}
            limit = below and errors[below]._message
            raise SolveError(Message("feed.power_left_over", "", None, limit=limit, **values))
    return dict(layout(enough))


@contextmanager
def _held_back() -> Iterator[list[Message]]:
    """Gather the warnings of trials. If the search fails, give those that may say why: a tank may have boiled."""
    try:
        with collecting() as messages:
            yield messages
    except SolveError:
        _warn_once([message for message in messages if message.category is ModelWarning])
        raise


def _warn_once(messages: list[Message]) -> None:
    """The first on data out of range, and the first on each other subject."""
    first_range = next((message for message in messages if message.category is RangeWarning), None)
    for message in first_of_each_subject(messages):
        if message.category is ModelWarning or message is first_range:
            warn(message)


def _explore(surplus: Callable[[float], float], scan: list[float]) -> None:
    """Try values until one has power to spare. Failing that, find the peak, which may lie between two of them."""
    found = []
    for x in scan:
        found.append(surplus(x))
        if found[-1] >= 0:
            return
    best = int(np.argmax(found))
    if (floor := 10 * found[best]) > -math.inf:
        bounds = scan[max(best - 1, 0)], scan[min(best + 1, len(scan) - 1)]
        options = {"xatol": 1e-4 * scan[best]}
        minimize_scalar(lambda x: -max(surplus(x), floor), bounds=bounds, method="bounded", options=options)


def _shortfall(
    unknown: str, best: float, trials: dict[float, tuple[float, float]], errors: dict[float, SolveError]
) -> SolveError:
    given, taken = trials[best]
    near = [error._message for x, error in errors.items() if abs(x / best - 1) < 1e-2]
    kW = {"short": (taken - given) / 1e3, "given": given / 1e3, "taken": taken / 1e3}
    limit = near[-1] if near else None
    error = SolveError(Message("feed.shortfall", "", None, unknown=unknown, value=best, limit=limit, **kW))
    error.shortfall = taken - given  # type: ignore[attr-defined]
    return error


def sweep(cycle: Callable[Arguments, Cycle]) -> Callable[Arguments, Cycle]:
    """Decorate a cycle that is written for one point, so that its streams and numbers may be arrays.

    It then takes `on_failure` too. Each stream that it is given counts as a tank. An argument that has its name from a
    ready-made cycle is checked as there, and so is any `*efficiency` or `*area_ratio`.

    Parameters
    ----------
    cycle : callable
        A function that returns a `Cycle` for one point.

    Returns
    -------
    callable
        The same function, which now takes arrays.

    Examples
    --------
    >>> @pycea.feed.sweep
    ... def thruster(gas, area_ratio):
    ...     return pycea.feed.Cycle({"nozzle": pycea.feed.nozzle(gas, area_ratio=area_ratio)})
    >>> thruster(pycea.feed.Stream("N2", T=900, P=1e6), area_ratio=[2, 5]).isp.round().tolist()
    [113.0, 124.0]
    """
    signature = inspect.signature(cycle)
    at_one_point: Callable[..., Cycle] = cycle

    @wraps(cycle)
    def swept_cycle(*positional: Any, **keywords: Any) -> Cycle:
        on_failure = keywords.pop("on_failure", "raise")
        signature.bind(*positional, **keywords)
        given = dict(zip(signature.parameters, positional, strict=False)) | keywords
        given = {name: _checked(name, value) for name, value in given.items()}
        streams = {name: value for name, value in given.items() if isinstance(value, Stream)}
        arrays = {name: value for name, value in given.items() if isinstance(value, np.ndarray)}
        call = ComponentCall("cycle", on_failure, streams, **arrays)
        varied = {name: call.broadcast(value) for name, value in (streams | arrays).items()}
        solved: dict[tuple[int, ...], Cycle] = {}
        shortfall = np.full(call.shape, np.nan)
        with _held_back() as messages:
            for number, index in enumerate(np.ndindex(call.shape)):
                if call.failures[index]:
                    continue
                earlier = len(messages)
                point = given | {name: _single(values[index]) for name, values in varied.items()}
                try:
                    solved[index], shortfall[index] = at_one_point(**point), 0.0
                except SolveError as error:
                    if on_failure == "raise" and not call.shape:
                        raise
                    call.failures[index], shortfall[index] = error._message, getattr(error, "shortfall", np.nan)
                if call.shape:
                    messages[earlier:] = [message.replace(point=call.point(number)) for message in messages[earlier:]]
            call.finish()
        _warn_once(messages)
        return _stacked(call, solved, shortfall)

    return public_call(swept_cycle)


def _single(value: Any) -> Any:
    if isinstance(value, Stream):
        return value._replace(_history=StreamHistory.of_tank(value.fluid, value._flow))
    return float(value)


def _checked(name: str, value: Any) -> Any:
    if name in ("fuel", "oxidizer"):
        if np.any(checked_stream(name, value).mass_flow == 0):
            raise input_error("feed.zero_mass_flow", name=name)
        return value
    if name.endswith("efficiency"):
        return checked_efficiency(name, value)
    if name in _SHARES:
        return numbers(name, value, least=0.0, most=0.99)
    if name.endswith("area_ratio"):
        return numbers(name, value, least=1.0)
    if name in ("heat", "P_ambient"):
        return numbers(name, value, least=0.0)
    if name in _POSITIVE:
        return positive(name, value)
    numeric = isinstance(value, np.ndarray | list | tuple) and name not in SolverKeywords.__annotations__
    return numbers(name, value) if numeric else value


def _stacked(call: ComponentCall, solved: dict[tuple[int, ...], Cycle], shortfall: Operand) -> Cycle:
    """Points that failed take any solved one's place, and are then blanked."""
    attributes: dict[str, Any] = {name: call.broadcast(np.nan) for name in _TOTALS}
    attributes |= {"_stations": {}, "_powers": {}, "_heats": {}}
    if solved:
        first = next(iter(solved.values()))
        points = [solved.get(index, first) for index in np.ndindex(call.shape)]

        def gathered(values: list[float]) -> Operand:
            return call.broadcast(np.reshape(values, call.shape))

        for name in _TOTALS:
            attributes[name] = gathered([getattr(point, name) for point in points])
        for name in first._stations:
            streams = [point._stations[name] for point in points]
            attributes["_stations"][name] = stacked(streams, call.failures, call.inputs)
        for table in ("_powers", "_heats"):
            tables = [getattr(cycle, table) for cycle in points]
            attributes[table] = {part: gathered([watts[part] for watts in tables]) for part in tables[0]}
    attributes |= {"shortfall": as_output(shortfall), "_failure": call.failures}
    return Cycle._make(shape=call.shape, _inputs=call.inputs, **attributes)
