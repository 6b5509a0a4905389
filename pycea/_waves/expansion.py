"""Expansion fans: Prandtl and Meyer's at a corner, and the unsteady one in a tube."""

import numpy as np

from .._base.arguments import Numbers, Operand, as_output, broadcast_to, shape_of
from .._base.messages import Message
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import Flow, Isentrope
from .._equilibrium.search import MAX_LN_PRESSURE_RATIO, root_above_zero
from .._equilibrium.state import State
from .._ext.core import SimpleWave, StationKind, Status
from .._quantities.result import columns_of, quantity
from .._quantities.table import Column
from .jump import WaveGas
from .wave import SteadyWave


class Expansion(SteadyWave):
    """A Prandtl-Meyer fan. Speeds are in the frame of its corner."""

    __module__ = "pycea.shock"

    _theta: Operand

    @quantity
    def theta_deg(self) -> Numbers:
        return as_output(np.degrees(self._theta))

    def _columns(self, whole: bool) -> list[Column]:
        return columns_of(self, [*self._listed, "pressure_ratio", "density_ratio"])


def fan(wave_gas: WaveGas, upstream: State, speed: Operand, name: str, given: Operand) -> Expansion:
    """`given` is the argument theta_deg or P2."""
    shape = np.broadcast_shapes(upstream.shape, shape_of(speed), shape_of(given))
    upstream = upstream._broadcast_to(shape, wave_gas.inputs)
    gas = Isentrope(wave_gas.system, wave_gas.moles, wave_gas.options, upstream, speed)
    subsonic = np.broadcast_to(speed < upstream.sound_speed * (1 - 1e-12), shape)
    if name == "P2":
        ln_P_ratio = np.asarray(np.broadcast_to(np.log(upstream.P / given), shape))
        theta = gas.gain(SimpleWave.STEADY_FAN, ln_P_ratio)
    else:
        theta = np.radians(given)
        largest = np.full(shape, MAX_LN_PRESSURE_RATIO)
        ln_P_ratio = root_above_zero(lambda x: gas.gain(SimpleWave.STEADY_FAN, x) - theta, largest)
    downstream = gas.at(ln_P_ratio)._marked_failed(np.isnan(ln_P_ratio) & upstream.converged, Status.VACUUM)
    downstream = downstream._marked_failed(subsonic, Status.SUBSONIC)

    def explain(_: str, i: int, reason: Message) -> Message:
        speed = np.ravel(upstream.sound_speed)[i]
        return Message("waves.subsonic_fan", reason=reason, speed=speed) if subsonic.flat[i] else reason

    check_points({"state ahead": upstream, "": downstream}, wave_gas.options.on_failure, explain)
    return Expansion(
        shape=shape,
        _inputs=wave_gas.inputs,
        upstream=upstream,
        downstream=downstream,
        _speed=broadcast_to(speed, shape),
        _theta=np.where(downstream.converged, theta, np.nan),
        **wave_gas.gas_fields(shape),
    )


def unsteady_fan(wave_gas: WaveGas, upstream: State, velocity: Operand, P2: Operand) -> Flow:
    shape = np.broadcast_shapes(upstream.shape, shape_of(velocity), shape_of(P2))
    upstream = upstream._broadcast_to(shape, wave_gas.inputs)
    gas = Isentrope(wave_gas.system, wave_gas.moles, wave_gas.options, upstream, 0 * velocity)
    output, _, gain = gas.solve(StationKind.STATIC_PRESSURE, P2, SimpleWave.UNSTEADY_FAN)
    flow = Flow._solved(wave_gas.system, output, wave_gas.inputs, {"_velocity": velocity + gain})
    check_points({"state ahead": upstream, "": flow}, wave_gas.options.on_failure)
    return flow
