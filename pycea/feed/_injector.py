"""An injector: the state in which a stream enters a chamber, and the area of the orifices that pass it."""

from __future__ import annotations

import math
from typing import Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Numbers, OnFailure, Operand, as_output, choice
from .._base.errors import model_warning
from .._base.messages import Message
from .._equilibrium.problems import pressure
from .._quantities.public_call import public_call
from .._quantities.result import quantity
from ._component import ComponentCall, checked_efficiency
from ._fluids import Real, RealFluid
from ._helmholtz import HelmholtzEquation
from ._isentrope import Jet
from ._nozzle import frozen_gas_stations
from ._passages import Valve
from ._stream import Stream

SURELY_CHOKED = 0.4  # of the inlet's pressure; no ideal gas has its throat below 0.48
NEAR_CRITICAL, MODELS_DIFFER = 0.015, 0.1  # shares of the critical temperature, and of the flux
NEARLY_LIQUID = 0.1  # a quality; such a stream is usually a boiling liquid that has lost some pressure in its line


class Injector(Valve):
    """The result of `injector`."""

    __module__ = "pycea.feed"

    _mass_flux: Operand | None

    @quantity
    def mass_flux(self) -> Numbers:
        """The flow through a unit of the orifices' area, kg/(m² s)."""
        if self._mass_flux is None:
            raise AttributeError("the orifices' area and mass flux need a discharge_coefficient, such as 0.7")
        return as_output(self._mass_flux)

    @quantity
    def area(self) -> Numbers:
        """The area of all the orifices together, m²."""
        return as_output(self.inlet.mass_flow / self.mass_flux)


@public_call
def injector(
    inlet: Stream,
    P: ArrayLike,
    *,
    discharge_coefficient: ArrayLike | None = None,
    flashing: Literal["dyer", "hem", "spi"] = "dyer",
    on_failure: OnFailure = "raise",
) -> Injector:
    """The state in which a stream enters a chamber, and the area of the orifices. `burn` includes the change of state.

    A liquid follows Bernoulli's equation. A gas, or a stream that is already boiling, follows its isentrope, and chokes
    if the pressure falls far enough.

    Parameters
    ----------
    inlet : Stream
        The stream that enters, at rest.
    P : array_like
        The pressure of the chamber in Pa.
    discharge_coefficient : array_like, optional
        The real flow over the model's, at most 1. Give it to get the `area`.
    flashing : {"dyer", "hem", "spi"}, optional
        The model for a liquid whose vapour pressure is above P. In `"spi"` (single-phase incompressible) it stays
        liquid. In `"hem"` (homogeneous equilibrium) it boils at once, and may choke. `"dyer"` is Dyer's mean of them.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Injector
        The `outlet`, the `pressure_drop` in Pa, the `area` in m² and the `mass_flux` in kg/(m² s).

    Examples
    --------
    >>> nitrous = pycea.feed.Stream("N2O", T=293, quality=0, mass_flow=1)
    >>> plate = pycea.feed.injector(nitrous, P=2e6, discharge_coefficient=0.7)
    >>> print(f"{plate.outlet.phase}, {plate.outlet.quality:.2f}, {plate.area * 1e6:.0f} mm²")
    two-phase, 0.31, 29 mm²
    """
    P, flashing = pressure("P", P), choice("flashing", flashing, ("dyer", "hem", "spi"))
    factor = discharge_coefficient
    factor = None if factor is None else checked_efficiency("discharge_coefficient", factor)
    call = ComponentCall("injector", on_failure, {"inlet": inlet}, P=P, discharge_coefficient=factor)
    call.reject_rise("P", P, inlet)
    outlet, flux = call.moved(inlet, P=P, h=inlet.h), None
    if factor is not None:
        call.reject(inlet.P <= P, "feed.no_pressure_drop", "P", P_inlet=inlet.P, P=P)
        if isinstance(inlet._fluid, Real):
            flux = factor * _real_flux(call, inlet._fluid, call.broadcast(inlet), P, flashing)
        else:
            flux = factor * _gas_flux(call, inlet, P)
    return call.result(Injector, inlet=inlet, outlet=outlet, pressure_drop=inlet.P - P, _mass_flux=flux)


def _gas_flux(call: ComponentCall, inlet: Stream, P: Operand) -> Operand:
    lowest = as_output(np.fmax(P, SURELY_CHOKED * inlet.P))
    stations = frozen_gas_stations(call, inlet, "exit_pressure", lowest, "frozen", {})
    return np.where(stations["throat"].P > P, stations["throat"].mass_flux, stations["exit"].mass_flux)


def _real_flux(call: ComponentCall, fluid: Real, inlet: Stream, P: Operand, flashing: str) -> Operand:
    fluxes = np.full(call.shape, np.nan)
    for index in (index for index in np.ndindex(call.shape) if not call.failures[index]):
        jet = fluid.jet(inlet._table[index], inlet._moles[index])
        found = fluid.attempt(_orifice, jet, float(np.broadcast_to(P, call.shape)[index]), flashing)
        (call.failures if isinstance(found, Message) else fluxes)[index] = found
    if flashing != "hem" and isinstance(fluid, RealFluid):
        _check_critical(call, fluid, inlet, P, flashing)
    if flashing != "hem":
        call.warn((inlet.quality > 0) & (inlet.quality < NEARLY_LIQUID), "feed.boiling_inlet", quality=inlet.quality)
    return fluxes


def _check_critical(call: ComponentCall, fluid: RealFluid, inlet: Stream, P: Operand, flashing: str) -> None:
    """The model of a liquid ends at the critical temperature, where that of a gas gives much less flow."""
    equation = fluid.equation
    is_dense = (inlet.quality == 0) | (inlet.P > equation.P_critical)
    near = call.solved & is_dense & (abs(inlet.T / equation.T_critical - 1) < NEAR_CRITICAL)
    for i in np.flatnonzero(near).tolist():
        index = np.unravel_index(i, call.shape)
        jet, end = fluid.jet(inlet._table[index], inlet._moles[index]), float(np.broadcast_to(P, call.shape)[index])
        liquid, gas = (fluid.attempt(_liquid_flux, jet, end, model) for model in (flashing, "hem"))
        if isinstance(liquid, float) and isinstance(gas, float) and liquid > gas * (1 + MODELS_DIFFER):
            values = {"name": fluid.name, "T": equation.T_critical, "percent": 100 * (liquid / gas - 1)}
            call.model_warnings.append(model_warning("feed.critical_orifice", "flashing", call.point(i), **values))
            return


def _orifice(jet: Jet, P: float, flashing: str) -> float:
    if jet.start.quality > 0 or not isinstance(jet.model, HelmholtzEquation):
        return jet.flux(jet.throat(P))
    return _liquid_flux(jet, P, flashing)


def _liquid_flux(jet: Jet, P: float, flashing: str) -> float:
    start, equation = jet.start, cast(HelmholtzEquation, jet.model)
    liquid, boiling = math.sqrt(2 * start.rho * (start.P - P)), min(equation.boiling_pressure(start.T), start.P)
    if boiling <= P or flashing == "spi":
        return liquid
    # Dyer's kappa is the time that a bubble takes to grow, over the time that the liquid takes to pass.
    kappa = math.sqrt((start.P - P) / (boiling - P)) if flashing == "dyer" else 0.0
    return (kappa * liquid + jet.flux(jet.throat(P))) / (1 + kappa)
