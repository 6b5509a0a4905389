"""The Prandtl-Meyer fan: a supersonic flow that turns away from itself."""

import numpy as np

from .._base.arguments import Numbers, Operand, plain, shape_of, spread
from .._base.messages import Message
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import Isentrope
from .._equilibrium.search import MAX_LN_PRESSURE_RATIO, root_above_zero
from .._equilibrium.state import State
from .._ext.core import SimpleWave, Status
from .._quantities.result import columns_of, quantity
from .._quantities.table import Column
from .jump import Medium
from .wave import Flow


class Expansion(Flow):
    """A Prandtl-Meyer fan. Speeds are in the frame of its corner."""

    __module__ = "pycea.shock"

    _turn: Operand

    @quantity
    def theta_deg(self) -> Numbers:
        return plain(np.degrees(self._turn))

    def _columns(self, whole: bool) -> list[Column]:
        return columns_of(self, [*self._listed, "pressure_ratio", "density_ratio"])


def fan(medium: Medium, upstream: State, speed: Operand, name: str, given: Operand) -> Expansion:
    """`given` is the argument theta_deg or P2."""
    shape = np.broadcast_shapes(upstream.shape, shape_of(speed), shape_of(given))
    upstream = upstream._spread(shape, medium.inputs)
    gas = Isentrope(medium.system, medium.moles, medium.options, upstream, speed)
    subsonic = np.broadcast_to(speed < upstream.sound_speed * (1 - 1e-12), shape)
    if name == "P2":
        depth = np.asarray(np.broadcast_to(np.log(upstream.P / given), shape))
        turn = gas.gain(SimpleWave.STEADY_FAN, depth)
    else:
        turn = np.radians(given)
        depth = root_above_zero(
            lambda x: gas.gain(SimpleWave.STEADY_FAN, x) - turn, np.full(shape, MAX_LN_PRESSURE_RATIO)
        )
    downstream = gas.at(depth)._blanked(np.isnan(depth) & upstream.converged, Status.VACUUM)
    downstream = downstream._blanked(subsonic, Status.SUBSONIC)

    def explain(_: str, i: int, reason: Message) -> Message:
        speed = np.ravel(upstream.sound_speed)[i]
        return Message("waves.subsonic_fan", reason=reason, speed=speed) if subsonic.flat[i] else reason

    check_points({"state ahead": upstream, "": downstream}, medium.options.on_failure, explain)
    return Expansion(
        shape=shape,
        _inputs=medium.inputs,
        upstream=upstream,
        downstream=downstream,
        _speed=spread(speed, shape),
        _turn=np.where(downstream.converged, turn, np.nan),
        **medium.gas_fields(shape),
    )
