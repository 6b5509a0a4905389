"""Pumps and turbines: adiabatic, in steady flow, with an isentropic efficiency."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Numbers, OnFailure, Operand, flag, numbers, one_of, positive
from .._base.errors import input_error
from .._base.messages import Message
from .._equilibrium.problems import pressure
from .._quantities.public_call import public_call
from ._component import ROUNDING, Component, ComponentCall, checked_efficiency, per_kg
from ._fluids import RealFluid
from ._stream import Stream

NEVER_LIQUID = 2.0  # a gas this many times hotter than its critical point is not taken for a tank that has boiled


class Machine(Component):
    inlet: Stream
    """The stream that enters."""
    outlet: Stream
    """The stream that leaves."""
    power: Numbers
    efficiency: Numbers


class Pump(Machine):
    """The result of `pump`: `inlet`, `outlet`, the `power` that it takes in W, and its `efficiency`."""

    __module__ = "pycea.feed"


class Turbine(Machine):
    """The result of `turbine`: `inlet`, `outlet`, the `power` that it gives in W, and its `efficiency`."""

    __module__ = "pycea.feed"


@public_call
def pump(
    inlet: Stream,
    P: ArrayLike,
    efficiency: ArrayLike | None = None,
    *,
    T: ArrayLike | None = None,
    compressor: bool = False,
    on_failure: OnFailure = "raise",
) -> Pump:
    """Raise a stream to a higher pressure.

    Parameters
    ----------
    inlet : Stream
        The stream that enters.
    P : array_like
        The pressure of the outlet in Pa.
    efficiency, T : array_like, optional
        The isentropic efficiency, or the outlet's temperature in K to find it. Give one of them.
    compressor : bool, optional
        True if the inlet is meant to hold vapour. Otherwise that gives a `ModelWarning`.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Pump
        The `outlet`, the `power` that the pump takes in W, and its `efficiency`.

    Examples
    --------
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=10)
    >>> print(f"{pycea.feed.pump(lox, P=8e6, efficiency=0.7).power / 1e3:.0f} kW")
    96 kW
    """
    known, P = _efficiency_or_T(efficiency, T), pressure("P", P)
    call = ComponentCall("pump", on_failure, {"inlet": inlet}, P=P, **known)
    call.reject(inlet.P > P * ROUNDING, "feed.pressure_falls", "P", P_inlet=inlet.P, P=P)
    if not flag("compressor", compressor):
        _check_vapour(call, inlet)
    least = np.maximum(_isentropic(call, inlet, P).h - inlet.h, 0.0)
    if T is None:
        outlet = call.moved(inlet, P=P, h=inlet.h + least / known["efficiency"])
    else:
        outlet = call.moved(inlet, P=P, T=known["T"])
        known["efficiency"] = _measured(call, least, outlet.h - inlet.h, inlet, outlet)
    power = inlet.mass_flow * (outlet.h - inlet.h)
    return call.result(Pump, inlet=inlet, outlet=outlet, power=power, efficiency=known["efficiency"])


@public_call
def turbine(
    inlet: Stream,
    P: ArrayLike | None = None,
    efficiency: ArrayLike | None = None,
    *,
    T: ArrayLike | None = None,
    power: ArrayLike | None = None,
    on_failure: OnFailure = "raise",
) -> Turbine:
    """Expand a stream to a lower pressure, or as far as it must to give a power.

    Hot gas stays frozen, and its water stays vapour.

    Parameters
    ----------
    inlet : Stream
        The stream that enters.
    P : array_like, optional
        The pressure of the outlet in Pa.
    efficiency, T : array_like, optional
        The isentropic efficiency, or the outlet's temperature in K to find it. Give one of them.
    power : array_like, optional
        The power to give in W, in place of `P`. It needs an `efficiency`.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Turbine
        The `outlet`, the `power` that the turbine gives in W, and its `efficiency`.

    Examples
    --------
    >>> gas = pycea.feed.Stream("H2", T=250, P=16e6, mass_flow=1)
    >>> print(f"{pycea.feed.turbine(gas, P=10e6, efficiency=0.7).power / 1e3:.0f} kW")
    347 kW
    """
    known = _efficiency_or_T(efficiency, T)
    if one_of(P=P, power=power)[0] == "P":
        P = pressure("P", P)
        call = ComponentCall("turbine", on_failure, {"inlet": inlet}, P=P, **known)
        call.reject_rise("P", P, inlet)
        most = np.maximum(inlet.h - _isentropic(call, inlet, P).h, 0.0)
    elif T is None:
        power = numbers("power", power, least=0.0)
        call = ComponentCall("turbine", on_failure, {"inlet": inlet}, power=power, **known)
        most = per_kg(call, "power", power, inlet.mass_flow) / known["efficiency"]
        P = _pressure_after(call, inlet, most)
    else:
        raise input_error("feed.power_needs_efficiency")
    if T is None:
        outlet = call.moved(inlet, P=P, h=inlet.h - most * known["efficiency"])
    else:
        outlet = call.moved(inlet, P=P, T=known["T"])
        known["efficiency"] = _measured(call, inlet.h - outlet.h, most, inlet, outlet)
    power = inlet.mass_flow * (inlet.h - outlet.h)
    outlet = outlet._replace(_history=inlet._history.after(work=inlet.h - outlet.h))
    return call.result(Turbine, inlet=inlet, outlet=outlet, power=power, efficiency=known["efficiency"])


def _isentropic(call: ComponentCall, inlet: Stream, P: Operand, context: str = "feed.lossless") -> Stream:
    return call.moved(inlet, Message(context), isentropic=True, P=P, s=inlet.s)


def _check_vapour(call: ComponentCall, inlet: Stream) -> None:
    if not isinstance(inlet._fluid, RealFluid):
        return
    equation = inlet._fluid.equation
    boiled = (inlet.quality > 0) & (inlet.P < equation.P_critical) & (inlet.T < NEVER_LIQUID * equation.T_critical)
    boiled = boiled & call.solved
    if np.any(boiled):
        P = np.broadcast_to(inlet.P, call.shape).flat[np.argmax(boiled)]
        boiling = equation.boiling_at_pressure(max(P, equation.P_triple), 0.0)
        state = {"T": inlet.T, "P": inlet.P, "quality": inlet.quality, "T_boiling": boiling.T, "P_boiling": boiling.P}
        call.warn(boiled, "feed.boiled_tank", "inlet", name=inlet.fluid, **state)


def _efficiency_or_T(efficiency: object, T: object) -> dict[str, Operand]:
    name, value = one_of(efficiency=efficiency, T=T)
    return {name: positive(name, value) if name == "T" else checked_efficiency(name, value)}


def _measured(call: ComponentCall, lesser: Operand, greater: Operand, inlet: Stream, outlet: Stream) -> Operand:
    """The efficiency between two end states, which the second law keeps from 0 to 1."""
    call.reject(inlet.P == outlet.P, "feed.same_pressure", "P")
    with np.errstate(divide="ignore", invalid="ignore"):
        efficiency = np.divide(lesser, greater)
    impossible = (efficiency <= 0) | (efficiency > 1 + 1e-6)
    call.reject(impossible, "feed.impossible_efficiency", "T", T=outlet.T, efficiency=efficiency)
    return np.minimum(efficiency, 1.0)


def _pressure_after(call: ComponentCall, inlet: Stream, drop: Operand) -> Operand:
    """Where the isentrope has lost this enthalpy: Newton's method in ln P, with dh = dP / rho.

    h is convex in ln P, so the steps do not overshoot. They are kept short for a drop that is out of reach.
    """
    state = inlet
    for _ in range(200):
        step = (inlet.h - drop - state.h) * state.rho / state.P
        P = state.P * np.exp(np.clip(step, -0.7, 0.7))
        call.mark_failed(P < 1e-9 * inlet.P, Message("feed.vacuum_power"))
        if not np.any(moving := call.known(abs(step), 0.0) > 1e-9):
            break
        state = _isentropic(call, inlet, P, "feed.power_out_of_reach")
    call.mark_failed(moving, Message("feed.turbine_diverges"))
    return np.minimum(P, inlet.P)
