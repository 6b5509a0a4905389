"""Gives an engine a size: its thrust, its flows and its areas."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Numbers, Operand, as_output, numbers, one_of, positive
from .._base.errors import input_error, warn
from .._base.failures import Failures
from .._quantities.public_call import public_call
from .._quantities.result import Result, quantity, sweep_of
from ..units import g0
from ._checks import separation_warning
from ._engine import Engine
from ._separation import separation_pressure


class Size(Result):
    """An ideal engine of a given size, at an ambient pressure."""

    __module__ = "pycea.rocket"
    _is_solved_for = False

    thrust: Numbers
    isp: Numbers
    """The specific impulse at the ambient pressure, s."""
    mass_flow: Numbers
    throat_area: Numbers
    exit_area: Numbers
    cf: Numbers
    """The thrust coefficient at the ambient pressure."""
    P_separation: Numbers
    """The ambient pressure in Pa above which the flow leaves the wall; infinite unless the exit is supersonic."""
    _of: Operand | None
    _failure: Failures

    @quantity
    def throat_diameter(self) -> Numbers:
        return as_output(np.sqrt(4 / np.pi * self.throat_area))

    @quantity
    def exit_diameter(self) -> Numbers:
        return as_output(np.sqrt(4 / np.pi * self.exit_area))

    @quantity
    def fuel_flow(self) -> Numbers:
        if self._of is None:
            raise AttributeError("only an engine whose mixture was made by blend has a fuel and an oxidizer")
        return as_output(self.mass_flow / (1 + self._of))

    @quantity
    def oxidizer_flow(self) -> Numbers:
        return as_output(self.mass_flow - self.fuel_flow)


@public_call
def size(
    engine: Engine,
    *,
    thrust: ArrayLike | None = None,
    mass_flow: ArrayLike | None = None,
    throat_area: ArrayLike | None = None,
    throat_diameter: ArrayLike | None = None,
    P_ambient: ArrayLike = 0.0,
) -> Size:
    """Scale an engine to a thrust, a mass flow or a throat.

    The nozzle flows full, with a warning if it would not. An engine with no exit ends at its throat.

    Parameters
    ----------
    engine : Engine
        A result of `performance`.
    thrust, mass_flow, throat_area, throat_diameter : array_like, optional
        The thrust in N, the mass flow in kg/s, or the throat's area in m² or its diameter in m. Give one of them.
    P_ambient : array_like, optional
        The ambient pressure in Pa at which the thrust counts; vacuum by default.

    Returns
    -------
    Size
        The thrust in N, the flows in kg/s, the areas in m² and the diameters in m.

    Examples
    --------
    >>> engine = pycea.rocket.performance(pycea.blend("H2(L)", "O2(L)", of=6), P=7e6, area_ratio=10)
    >>> size = pycea.rocket.size(engine, thrust=100e3)
    >>> print(f"{size.mass_flow:.1f} kg/s, {size.throat_diameter:.3f} m")
    24.5 kg/s, 0.101 m
    """
    if not isinstance(engine, Engine):
        raise input_error("rocket.not_an_engine", kind=type(engine).__name__)
    name, given = one_of(thrust=thrust, mass_flow=mass_flow, throat_area=throat_area, throat_diameter=throat_diameter)
    given, ambient = positive(name, given, gaps=True), numbers("P_ambient", P_ambient, least=0.0, gaps=True)
    status = sweep_of(engine, "the engine", **{name: given}, P_ambient=ambient)
    end, shape = engine.throat if engine._exit is None else engine._exit, status.shape
    isp = np.broadcast_to(end._isp_flowing_full(ambient), shape)
    status.reject(np.isinf(isp) | (end.velocity == 0), "rocket.exit_at_rest", "engine")
    status.reject(isp <= 0, "rocket.no_thrust", "P_ambient")
    warn(separation_warning(end, ambient, status))
    flux = engine.throat.mass_flux
    if name == "throat_diameter":
        name, given = "throat_area", np.pi / 4 * given**2
    flow = given / (g0 * isp) if name == "thrust" else given * flux if name == "throat_area" else given
    values = {
        "thrust": g0 * isp * flow,
        "isp": isp,
        "mass_flow": flow,
        "throat_area": flow / flux,
        "exit_area": flow / end.mass_flux,
        "cf": g0 * isp / engine.cstar,
        "P_separation": separation_pressure(end.P, end.mach),
    }
    of = None if engine._of is None else np.broadcast_to(engine._of, shape)
    fields = {name: as_output(np.broadcast_to(value, shape)) for name, value in values.items()}
    return Size(shape=shape, _inputs=status.inputs, _of=of, _failure=status.failures, **fields)
