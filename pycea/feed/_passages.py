"""Components that do no work and no chemistry: valves, coolers, splitters and mixers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Numbers, OnFailure, Operand, numbers, one_of, positive
from .._base.errors import input_error
from .._base.messages import Message
from .._equilibrium.problems import pressure
from .._quantities.public_call import public_call
from ._component import ROUNDING, Component, ComponentCall, checked_stream, per_kg
from ._fluids import FIELDS, FrozenGas, Real, RealFluid
from ._history import StreamHistory
from ._stream import Stream, together

PINCH_STEPS = 20
NOT_IDEAL = 0.02  # the share of T by which the ideal gas may miss a real fluid that it takes in


class Valve(Component):
    """The result of `valve`."""

    __module__ = "pycea.feed"

    inlet: Stream
    """The stream that enters."""
    outlet: Stream
    """The stream that leaves."""
    pressure_drop: Numbers


class Jacket(Component):
    """The result of `cooling_jacket`."""

    __module__ = "pycea.feed"

    inlet: Stream
    """The stream that enters."""
    outlet: Stream
    """The stream that leaves."""
    heat: Numbers


class Exchanger(Component):
    """The result of `heat_exchanger`."""

    __module__ = "pycea.feed"

    _streams = ("hot", "cold")
    hot: Stream
    """The hot side's outlet."""
    cold: Stream
    """The cold side's outlet."""
    heat: Numbers
    pinch: Numbers
    """The least difference of temperature between the sides, K."""


class Mixer(Component):
    """The result of `mix`."""

    __module__ = "pycea.feed"

    _streams = ("outlet",)
    outlet: Stream
    """The mixed stream that leaves."""


@public_call
def valve(inlet: Stream, P: ArrayLike, *, on_failure: OnFailure = "raise") -> Valve:
    """Throttle a stream at constant enthalpy. This is also the loss in a line.

    Parameters
    ----------
    inlet : Stream
        The stream that enters.
    P : array_like
        The pressure of the outlet in Pa.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Valve
        The `outlet`, and the `pressure_drop` in Pa.

    Examples
    --------
    >>> print(f"{pycea.feed.valve(pycea.feed.Stream('N2', T=300, P=20e6), P=1e6).outlet.T:.0f} K")
    272 K
    """
    P = pressure("P", P)
    call = ComponentCall("valve", on_failure, {"inlet": inlet}, P=P)
    call.reject_rise("P", P, inlet)
    return call.result(Valve, inlet=inlet, outlet=call.moved(inlet, P=P, h=inlet.h), pressure_drop=inlet.P - P)


@public_call
def cooling_jacket(
    inlet: Stream,
    P: ArrayLike | None = None,
    *,
    heat: ArrayLike | None = None,
    T: ArrayLike | None = None,
    on_failure: OnFailure = "raise",
) -> Jacket:
    """Give a stream heat, or bring it to a temperature.

    Parameters
    ----------
    inlet : Stream
        The stream that enters.
    P : array_like, optional
        The pressure of the outlet in Pa. By default there is no loss.
    heat, T : array_like, optional
        The heat that the stream gains in W (negative to cool it), or the outlet's temperature in K. Give one of them.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Jacket
        The `outlet`, and the `heat` in W.

    Examples
    --------
    >>> hydrogen = pycea.feed.Stream("H2", T=30, P=10e6, mass_flow=2)
    >>> print(f"{pycea.feed.cooling_jacket(hydrogen, P=9e6, heat=5e6).outlet.T:.0f} K")
    186 K
    """
    name, value = one_of(heat=heat, T=T)
    value, P = numbers(name, value) if T is None else positive(name, value), _optional_pressure("P", P)
    call = ComponentCall("cooling jacket", on_failure, {"inlet": inlet}, P=P, **{name: value})
    outlet = _heated(call, inlet, "P", P, **{name: value})
    if isinstance(inlet._fluid, RealFluid):
        boils = (inlet.quality == 0) & (outlet.quality > 0) & (outlet.P < inlet._fluid.equation.P_critical)
        call.warn(
            boils & (outlet.h > inlet.h), "feed.coolant_boils", name=inlet.fluid, quality=outlet.quality, T=outlet.T
        )
    return call.result(Jacket, inlet=inlet, outlet=outlet, heat=inlet.mass_flow * (outlet.h - inlet.h))


@public_call
def heat_exchanger(
    hot: Stream,
    cold: Stream,
    *,
    heat: ArrayLike | None = None,
    T_hot: ArrayLike | None = None,
    T_cold: ArrayLike | None = None,
    P_hot: ArrayLike | None = None,
    P_cold: ArrayLike | None = None,
    on_failure: OnFailure = "raise",
) -> Exchanger:
    """Pass heat between two streams in counterflow.

    Parameters
    ----------
    hot, cold : Stream
        The streams that enter the two sides.
    heat, T_hot, T_cold : array_like, optional
        The heat in W, or the temperature of one outlet in K. Give one of the three.
    P_hot, P_cold : array_like, optional
        The pressures of the outlets in Pa. By default there is no loss.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Exchanger
        The outlets `hot` and `cold`, the `heat` in W, and the `pinch` in K.

    Raises
    ------
    SolveError
        If the hot side would be the colder one anywhere along the way, unless `on_failure="nan"`.

    Examples
    --------
    >>> hot, cold = pycea.feed.Stream("He", T=600, P=1e6), pycea.feed.Stream("He", T=300, P=1e6)
    >>> print(f"{pycea.feed.heat_exchanger(hot, cold, T_hot=400).cold.T:.0f} K")
    500 K
    """
    name, value = one_of(heat=heat, T_hot=T_hot, T_cold=T_cold)
    value = positive(name, value) if heat is None else numbers(name, value, least=0.0)
    P_hot, P_cold = _optional_pressure("P_hot", P_hot), _optional_pressure("P_cold", P_cold)
    arguments = {"P_hot": P_hot, "P_cold": P_cold, name: value}
    call = ComponentCall("heat exchanger", on_failure, {"hot": hot, "cold": cold}, **arguments)
    watts = value
    if name == "T_hot":
        watts = hot.mass_flow * (hot.h - _heated(call, hot, "P_hot", P_hot, T=value).h)
    elif name == "T_cold":
        watts = cold.mass_flow * (_heated(call, cold, "P_cold", P_cold, T=value).h - cold.h)
    call.reject(watts < 0, "feed.heat_flows_back", name, T=value)
    cooled, warmed = _heated(call, hot, "P_hot", P_hot, heat=-watts), _heated(call, cold, "P_cold", P_cold, heat=watts)
    pinch = _pinch(call, (hot, cooled), (warmed, cold))
    call.mark_failed((pinch < -1e-6) & (watts > 0), Message("feed.temperatures_cross"))
    return call.result(Exchanger, hot=cooled, cold=warmed, heat=watts, pinch=pinch)


def _optional_pressure(name: str, P: object) -> Operand:
    return None if P is None else pressure(name, P)


def _heated(
    call: ComponentCall, inlet: Stream, name: str, P: Operand, heat: Operand = None, T: Operand = None
) -> Stream:
    P = inlet.P if P is None else P
    call.reject_rise(name, P, inlet)
    if heat is None:
        outlet = call.moved(inlet, P=P, T=T)
    else:
        outlet = call.moved(inlet, P=P, h=inlet.h + per_kg(call, "heat", heat, inlet.mass_flow))
    return outlet._replace(_history=inlet._history.after(heat=outlet.h - inlet.h))


def _pinch(call: ComponentCall, hot: tuple[Stream, Stream], cold: tuple[Stream, Stream]) -> Operand:
    """Boiling can put it between the ends, at a corner: so even steps, and then ever finer ones about the least."""

    def gap(share: Operand) -> Operand:
        T_hot, T_cold = (
            call.moved(start, P=start.P + share * (end.P - start.P), h=start.h + share * (end.h - start.h)).T
            for start, end in (hot, cold)
        )
        return np.asarray(T_hot - T_cold)

    gaps = np.array([gap(share) for share in np.linspace(0, 1, PINCH_STEPS + 1)])
    least, place = gaps.min(0), gaps.argmin(0) / PINCH_STEPS
    for step in 0.5 ** np.arange(1, 11) / PINCH_STEPS:
        for trial in np.clip([place - step, place + step], 0, 1):
            found = gap(trial)
            least, place = np.minimum(found, least), np.where(found < least, trial, place)
    return least


@public_call
def split(
    inlet: Stream, fraction: ArrayLike | None = None, *, mass_flow: ArrayLike | None = None
) -> tuple[Stream, Stream]:
    """Divide a stream in two. Both parts keep the inlet's state.

    Parameters
    ----------
    inlet : Stream
        The stream that enters.
    fraction, mass_flow : array_like, optional
        What the branch takes: a share of the flow from 0 to 1, or a flow in kg/s. Give one of them.

    Returns
    -------
    tuple of Stream
        The branch, and the rest.

    Examples
    --------
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=10)
    >>> branch, rest = pycea.feed.split(lox, 0.25)
    >>> print(branch.mass_flow, rest.mass_flow)
    2.5 7.5
    """
    name, value = one_of(fraction=fraction, mass_flow=mass_flow)
    value = numbers(name, value, least=0.0, most=1.0 if mass_flow is None else np.inf, gaps=True)
    call = ComponentCall("splitter", "nan", {"inlet": inlet}, **{name: value})
    whole = inlet.mass_flow
    taken = value * whole if mass_flow is None else value
    call.reject(taken > whole * ROUNDING, "feed.more_than_flow", "mass_flow", whole=whole, taken=taken)
    taken = np.minimum(taken, whole)
    return call.broadcast(inlet, taken), call.broadcast(inlet, whole - taken)


@public_call
def mix(streams: Iterable[Stream], P: ArrayLike | None = None, *, on_failure: OnFailure = "raise") -> Mixer:
    """Join streams with no reaction and no loss of heat.

    Real fluids stay real: different ones give a mixture of real gases. With an ideal gas among them, they give an ideal
    gas of the same enthalpy. Different fluids have no solution if one would be liquid: solutions are not modelled.

    Parameters
    ----------
    streams : iterable of Stream
        The streams that enter, each with its flow.
    P : array_like, optional
        The pressure of the outlet in Pa. By default it is the lowest of the streams' pressures.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Mixer
        Its `outlet` is the joined stream.

    Examples
    --------
    >>> hot, cold = pycea.feed.Stream("He", T=600, P=1e6), pycea.feed.Stream("He", T=300, P=1e6)
    >>> print(f"{pycea.feed.mix([hot, cold]).outlet.T:.0f} K")
    450 K
    """
    inlets, P = named_streams(streams), _optional_pressure("P", P)
    call = ComponentCall("mixer", on_failure, inlets, P=P)
    P = np.min(np.broadcast_arrays(*(stream.P for stream in inlets.values())), axis=0) if P is None else P
    flow, h, shares = gather(call, inlets, P)
    # A stream that is shut off has no say in what the fluid is.
    flowing = [i for i, share in enumerate(shares) if np.any(share)] or range(len(shares))
    present, shares = [list(inlets.values())[i] for i in flowing], [shares[i] for i in flowing]
    fluid, amounts = together(present)
    if not isinstance(fluid, RealFluid):
        _demand_gases(present)
    history = StreamHistory.joined([stream._history for stream in present], shares)
    context = Message("feed.as_a_gas") if isinstance(fluid, FrozenGas) else None
    outlet = call.stream(fluid, weighted(amounts, shares), flow, history, context, P=P, h=h)
    if outlet._is_frozen_gas:
        _check_idealised(call, present, shares, outlet)
    return call.result(Mixer, outlet=outlet)


def named_streams(streams: object) -> dict[str, Stream]:
    if isinstance(streams, Stream):
        streams = [streams]
    if isinstance(streams, str) or not isinstance(streams, Iterable):
        raise input_error("feed.streams_form", streams=streams)
    if not (inlets := [checked_stream(f"streams[{i}]", stream) for i, stream in enumerate(streams)]):
        raise input_error("base.empty", "streams")
    return {f"stream {i}": stream for i, stream in enumerate(inlets)}


def gather(call: ComponentCall, inlets: dict[str, Stream], P: Operand) -> tuple[Operand, Operand, list[Array]]:
    """The flow and the enthalpy of streams that join at P, and the share of each in the mass."""
    for name, stream in inlets.items():
        call.reject_rise("P", P, stream, f"{name} ({stream.fluid})")
    flow = sum(stream._flow for stream in inlets.values())
    call.reject(flow == 0, "feed.no_flow_at_all")
    shares = [np.asarray(stream._flow / flow) for stream in inlets.values()]
    return flow, sum(share * stream.h for share, stream in zip(shares, inlets.values(), strict=True)), shares


def weighted(amounts: list[Array], shares: list[Array]) -> Array:
    return np.asarray(sum(share[..., None] * moles for share, moles in zip(shares, amounts, strict=True)))


def joined(inlets: list[Stream], shares: list[Array]) -> tuple[FrozenGas, Array]:
    """The species of some streams together, and their kmol in a kg."""
    gas, amounts = together(inlets, ideal=True)
    return cast(FrozenGas, gas), weighted(amounts, shares)


def _real_members(inlets: list[Stream]) -> list[RealFluid]:
    fluids = (stream._fluid for stream in inlets if isinstance(stream._fluid, Real))
    return list(dict.fromkeys(member for fluid in fluids for member in fluid.members))


def _demand_gases(inlets: list[Stream]) -> None:
    if lacking := [fluid.name for fluid in _real_members(inlets) if fluid.species_name and not fluid.species.fits]:
        raise input_error("feed.no_ideal_data", name=lacking[0])


def _check_idealised(call: ComponentCall, inlets: list[Stream], shares: list[Array], outlet: Stream) -> None:
    """Real fluids have joined an ideal gas. They must not condense, and should be nearly ideal."""
    T, missed = call.known(outlet.T, np.inf), np.zeros(call.shape)
    for fluid in _real_members(inlets):
        partial = outlet.X[fluid.species_name] * outlet.P
        saturated = np.reshape([fluid.equation.vapour_pressure(temperature) for temperature in T.flat], call.shape)
        call.mark_failed(partial > saturated, Message("feed.condenses", fluid=fluid.name))
    for stream, share in zip(inlets, shares, strict=True):
        if isinstance(stream._fluid, Real):
            partial = outlet.P * share * stream._moles.sum(-1) / outlet._moles.sum(-1)
            given = {"P": call.known(np.where(partial > 0, partial, np.nan), np.nan), "T": outlet.T}
            real = stream._fluid.states(call.shape, given, stream._moles)
            ideal = FrozenGas(stream._species).states(call.shape, given, stream._moles)
            missed += np.nan_to_num(share * (ideal.table - real.table)[..., FIELDS.index("h")] / outlet.cp)
    call.warn(outlet.ideal & (abs(missed) > NOT_IDEAL * T), "feed.taken_as_ideal", T=outlet.T)
