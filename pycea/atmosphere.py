"""The U.S. Standard Atmosphere, 1976 (NOAA, NASA and USAF), from 5 km below sea level to 86 km."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._base.arguments import Array, Numbers, Operand, as_output, broadcast, numbers, shape_of
from ._base.failures import Failures, SweepStatus
from ._quantities.public_call import public_call
from ._quantities.result import Result, quantity, swept
from ._reactants.mixture import Mixture
from ._reactants.named_mixtures import GASES
from ._thermo.vapours import COLDEST_WATER, HOTTEST_WATER, water_vapour_pressure
from .units import atm, g0

__all__ = ["Atmosphere", "humid_air", "standard"]

# The standard's own constants; its gas constant is not that of NASA's fits.
_EARTH_RADIUS = 6356766.0
_GAS_CONSTANT = 8314.32 / 28.9644
_AIR = {"N2": 0.78084, "O2": 0.209476, "Ar": 0.00934, "CO2": 0.000314}  # leaves out 30 ppm of rarer gases
# Each layer's geopotential base, m, and the gradient of its temperature, K/m.
_BASES = np.array([0.0, 11e3, 20e3, 32e3, 47e3, 51e3, 71e3])
_GRADIENTS = np.array([-6.5e-3, 0.0, 1e-3, 2.8e-3, 0.0, -2.8e-3, -2e-3])


class Atmosphere(Result):
    """Still air at an altitude."""

    _is_solved_for = False

    altitude: Numbers
    T: Numbers
    """The temperature [K]. As in the standard's tables this is the molecular-scale temperature, which above 80 km
    exceeds the kinetic one by up to 0.08 K."""
    P: Numbers

    def _failures(self) -> Failures:
        status = SweepStatus(self.shape, {})
        status.mark_gaps({"altitude": self.altitude})
        return status.failures

    @quantity
    def rho(self) -> Numbers:
        """The density [kg/m³]."""
        return as_output(self.P / (_GAS_CONSTANT * self.T))

    @quantity
    def sound_speed(self) -> Numbers:
        """The speed of sound, for the standard's ratio of heat capacities, 1.4 [m/s]."""
        return as_output(np.sqrt(1.4 * _GAS_CONSTANT * self.T))

    @quantity
    def viscosity(self) -> Numbers:
        """The dynamic viscosity, by the standard's Sutherland law [Pa s]."""
        return as_output(1.458e-6 * self.T**1.5 / (self.T + 110.4))

    @quantity
    def gravity(self) -> Numbers:
        return as_output(g0 * (_EARTH_RADIUS / (_EARTH_RADIUS + self.altitude)) ** 2)

    @property
    def air(self) -> Mixture:
        """Dry air at `T`, for a solver: `shock.normal(sky.air, P=sky.P, M1=10)`."""
        return Mixture(_AIR, T=self.T)._with_axes(self._axes)


@public_call
def standard(altitude: ArrayLike) -> Atmosphere:
    """The standard atmosphere at an altitude.

    Parameters
    ----------
    altitude : array_like
        The geometric height above sea level in m, from -5,000 to 86,000.

    Returns
    -------
    Atmosphere
        `T` in K, `P` in Pa, `rho` in kg/m³ and more, with the `air` as a mixture for a solver.

    Examples
    --------
    >>> sky = pycea.atmosphere.standard(10e3)
    >>> print(f"{sky.T:.1f} K, {sky.P / 1e3:.1f} kPa")
    223.3 K, 26.5 kPa
    """
    altitude = numbers("altitude", altitude, least=-5e3, most=86e3, gaps=True)
    geopotential = _EARTH_RADIUS * np.asarray(altitude) / (_EARTH_RADIUS + np.asarray(altitude))
    layer = np.searchsorted(_BASES[1:], geopotential)
    T = _BASE_T[layer] + _GRADIENTS[layer] * (geopotential - _BASES[layer])
    P = _BASE_P[layer] * _pressure_ratio(_BASE_T[layer], _GRADIENTS[layer], geopotential - _BASES[layer])
    inputs = swept({}, altitude=altitude)
    return Atmosphere(shape=shape_of(altitude), _inputs=inputs, altitude=altitude, T=as_output(T), P=as_output(P))


@public_call
def humid_air(T: ArrayLike, P: ArrayLike, relative_humidity: ArrayLike) -> Mixture:
    """Air with water vapour, as an ideal mixture.

    Parameters
    ----------
    T : array_like
        The temperature in K.
    P : array_like
        The pressure in Pa at which the humidity was measured.
    relative_humidity : array_like
        From 0 to 1: the vapour's pressure over that above liquid water, which is supercooled below 273.15 K.

    Returns
    -------
    Mixture
        The gases of NASA's air, and H2O, at `T`.

    Examples
    --------
    >>> print(f"{pycea.atmosphere.humid_air(300, 101325, 0.6).X['H2O']:.4f}")
    0.0209
    """
    T = numbers("T", T, least=COLDEST_WATER, most=HOTTEST_WATER, gaps=True)
    P = numbers("P", P, least=1.0, gaps=True)
    humidity = numbers("relative_humidity, as a fraction,", relative_humidity, least=0.0, most=1.0, gaps=True)
    shape = broadcast({"T": shape_of(T), "P": shape_of(P), "relative_humidity": shape_of(humidity)})
    water, inputs = humidity * water_vapour_pressure(T) / P, swept({}, T0=T, P0=P, relative_humidity=humidity)
    SweepStatus(shape, inputs).reject(water > 1, "reactants.more_than_steam", "relative_humidity", ratio=water)
    amounts = {name: percent / 100 * (1 - water) for name, percent in GASES["air"].items()}
    return Mixture(amounts | {"H2O": water}, T)._replace(_inputs=inputs)


def _pressure_ratio(base_T: Operand, gradient: Operand, height: Operand) -> Array:
    """Hydrostatic balance over a height in which the temperature is linear."""
    isothermal = gradient == 0
    sloped = np.log1p(gradient * height / base_T) / np.where(isothermal, 1.0, gradient)
    return np.exp(-g0 / _GAS_CONSTANT * np.where(isothermal, height / base_T, sloped))


_BASE_T = np.cumsum([288.15, *(_GRADIENTS[:-1] * np.diff(_BASES))])
_BASE_P = np.cumprod([atm, *_pressure_ratio(_BASE_T[:-1], _GRADIENTS[:-1], np.diff(_BASES))])
