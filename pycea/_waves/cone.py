"""The conical shock of a sharp cone at no angle of attack."""

import math
from typing import cast

import numpy as np

from .._base.arguments import Numbers, Operand, as_output, shape_of
from .._base.errors import collecting
from .._base.failures import Failures, SweepStatus, first_failures
from .._base.messages import Message
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import Flow, Isentrope
from .._equilibrium.state import State
from .._equilibrium.sweep import flat, run
from .._ext.core import Condition, ConeSweep, StationKind, Status
from .._quantities.result import Result, quantity
from .checks import check_waves
from .jump import WaveGas, mark_failed
from .wave import Wave


class Cone(Result):
    """The flow along a cone. Between the shock and the surface, it goes on turning with no loss."""

    __module__ = "pycea.shock"

    shock: Wave
    """The oblique wave, with the gas just behind it."""
    surface: Flow
    """The gas on the cone's surface, outside its boundary layer."""
    half_angle_deg: Numbers
    _failure: Failures | None

    @quantity
    def beta_deg(self) -> Numbers:
        return self.shock.beta_deg

    @quantity
    def pressure_coefficient(self) -> Numbers:
        ahead = self.shock.upstream
        return as_output(2 * (self.surface.P - ahead.P) / (ahead.rho * self.shock.u1**2))

    def _parts(self) -> dict[str, Result]:
        return {"shock": self.shock, "surface": self.surface}


def solve_cone(wave_gas: WaveGas, upstream: State, speed: Operand, half_angle_deg: Operand) -> Cone:
    shape = np.broadcast_shapes(upstream.shape, shape_of(speed), shape_of(half_angle_deg))
    options, cones = wave_gas.options, np.empty((*shape, 4))
    given = flat(upstream._records, shape), flat(speed, shape), flat(half_angle_deg * (math.pi / 180), shape)
    sweep = ConeSweep(wave_gas.system.of(wave_gas.moles, shape), math.prod(shape), *given, cones)
    run(sweep, options.threads, options.progress)
    status, delta_P, widest, ln_P = np.moveaxis(cones, -1, 0)
    shock = wave_gas.jump(upstream, Condition.PRESSURE_RISE, np.where(status, np.nan, delta_P), speed=speed)
    for failure in np.unique(status[status != Status.SOLVED]).tolist():
        shock = mark_failed(shock, status == failure, int(failure))

    failures, detached = shock._failures(), Message("status.detached")
    mach = np.ravel(shock.M1)
    for i in np.flatnonzero(status == Status.DETACHED).tolist():
        values = {"angle": np.degrees(widest.flat[i]), "mach": mach[i]}
        cast(Failures, failures).flat[i] = Message("waves.widest_cone", "", None, reason=detached, **values)
    if failures is not None and np.ravel(status)[np.argmax(status != 0)] == Status.DETACHED:
        sweep_status = SweepStatus(shape, wave_gas.inputs)
        sweep_status.inherit(failures)
        sweep_status.raise_if_failed(options.on_failure)
    check_waves(wave_gas, {"": shock})
    behind = Isentrope(wave_gas.system, wave_gas.moles, options, shock.downstream, shock.u2)
    output, velocity, _ = behind.solve(StationKind.STATIC_PRESSURE, as_output(shock.downstream.P * np.exp(ln_P)))
    surface = Flow._solved(wave_gas.system, output, wave_gas.inputs, {"_velocity": velocity})
    with collecting():  # the shock has given nearly the same warnings
        check_points({"surface": surface}, options.on_failure)
    failures = first_failures((failures, surface._failures()))
    angle = as_output(np.broadcast_to(half_angle_deg, shape))
    return Cone(
        shape=shape, _inputs=wave_gas.inputs, shock=shock, surface=surface, half_angle_deg=angle, _failure=failures
    )
