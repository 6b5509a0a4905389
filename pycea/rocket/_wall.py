"""The heat that the gas gives to the wall, by Bartz's correlation."""

from __future__ import annotations

import numpy as np

from .._base.arguments import Array, Numbers, Operand, as_output
from .._base.failures import Failures
from .._quantities.profile import Profile
from .._quantities.result import quantity
from ._nozzle_flow import VISCOSITY_EXPONENT


class Wall(Profile):
    """The convective heat along a thrust chamber. The last axis of each array runs from the injector to the exit."""

    __module__ = "pycea.rocket"

    _along = (("x", "m"), ("r", "m"), ("T_recovery", "K"), ("film_coefficient", "W/(m² K)"), ("heat_flux", "W/m²"))
    x: Array
    """The distance along the axis in m, with 0 at the throat."""
    r: Array
    """The radius in m."""
    T_recovery: Array
    """The temperature in K that an insulated wall would reach."""
    film_coefficient: Array
    """The heat flux for each kelvin that the wall is below `T_recovery`, in W/(m² K)."""
    heat_flux: Array
    """The heat flux into the wall, in W/m²."""
    _failure: Failures

    @quantity
    def heat(self) -> Numbers:
        """The heat that the whole wall takes, in W."""
        rings = self.heat_flux * self.r
        lengths = np.hypot(np.diff(self.x), np.diff(self.r))
        return as_output(np.pi * ((rings[..., 1:] + rings[..., :-1]) * lengths).sum(axis=-1))

    @quantity
    def peak_heat_flux(self) -> Numbers:
        return as_output(self.heat_flux.max(axis=-1))


def bartz(
    diameter: Operand, curvature: Operand, flux: Operand, viscosity: Operand, cp: Operand, prandtl: Operand
) -> Operand:
    """The film coefficient at the throat, before the factor sigma. `flux` is P / c*, and `curvature` a radius."""
    return 0.026 * (viscosity / diameter) ** 0.2 * cp / prandtl**0.6 * flux**0.8 * (diameter / curvature) ** 0.1


def sigma(wall: Operand, gas: Operand) -> Operand:
    """For the properties within the boundary layer, from temperatures over the stagnation temperature."""
    return (wall / gas / 2 + 0.5) ** (VISCOSITY_EXPONENT / 5 - 0.8) * gas ** (VISCOSITY_EXPONENT / 5)
