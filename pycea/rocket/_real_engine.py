"""The result of `delivered`: an engine with its losses, in vacuum and in air."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Flags, Numbers, Operand, as_output, numbers
from .._base.failures import Failures
from .._equilibrium.problems import temperature
from .._quantities.public_call import public_call
from .._quantities.result import Result, quantity, sweep_of
from .._quantities.table import Column
from ..units import g0
from ._engine import Engine
from ._separation import separation_ratio
from ._wall import Wall, sigma


class Thrust(Result):
    """What a real engine gives at an ambient pressure."""

    __module__ = "pycea.rocket"
    _is_solved_for = False

    thrust: Numbers
    isp: Numbers
    """The specific impulse at the ambient pressure, s."""
    cf: Numbers
    separation_area_ratio: Numbers
    separated: Flags
    """Whether the flow leaves the wall ahead of the exit."""
    _failure: Failures

    def _columns(self, whole: bool) -> list[Column]:
        return [*super()._columns(whole), Column("separated", "", self.separated)]


class RealEngine(Result):
    """An engine with its losses. `isp_vacuum` is the ideal one times the four efficiencies."""

    __module__ = "pycea.rocket"

    ideal: Engine
    """The same engine in one-dimensional flow, in equilibrium."""
    isp_vacuum: Numbers
    thrust_vacuum: Numbers
    mass_flow: Numbers
    cstar: Numbers
    cstar_efficiency: Numbers
    kinetic_efficiency: Numbers
    divergence_efficiency: Numbers
    friction_efficiency: Numbers
    discharge_coefficient: Numbers
    _failure: Failures
    _film: Operand  # Bartz's coefficient at the throat, before sigma
    _recovery: Operand
    # With the wall's stations as their last axis.
    _x: Array
    _r: Array
    _thrust: Array
    _wall_P: Array
    _wall_mach: Array
    _T: Array

    @quantity
    def isp_ideal(self) -> Numbers:
        return self.ideal.exit.isp_vacuum

    def _columns(self, whole: bool) -> list[Column]:
        return super()._columns(whole) + self._failed_column()

    @public_call
    def at(self, P_ambient: ArrayLike) -> Thrust:
        """The thrust and the specific impulse at an ambient pressure.

        The flow leaves the wall where Schmucker's criterion says so, and the wall behind that gives no thrust.

        Parameters
        ----------
        P_ambient : array_like
            The ambient pressure in Pa.

        Returns
        -------
        Thrust
            The `thrust` in N, the `isp` in s, and whether the flow has `separated`.

        Examples
        --------
        >>> contour = pycea.rocket.Contour.cone(throat_diameter=0.03, area_ratio=20)
        >>> real = pycea.rocket.delivered(pycea.blend("C2H5OH(L)", "O2(L)", of=1.5), P=20e5, contour=contour)
        >>> real.at([101325, 1e4]).separated.tolist()
        [True, False]
        """
        ambient = numbers("P_ambient", P_ambient, least=0.0, gaps=True)
        status = sweep_of(self, "the engine", P_ambient=ambient)
        shape, ambient = status.shape, np.broadcast_to(ambient, status.shape)
        status.reject(ambient > self.ideal.throat.P, "rocket.unchoked", "P_ambient")
        share, area, separated = np.empty(shape), np.empty(shape), np.empty(shape, bool)
        for engine in np.ndindex(self.shape):
            points = (..., *(i if size > 1 else slice(None) for i, size in zip(engine, self.shape, strict=True)))
            behind = (*engine, self._x[engine] >= 0)
            # The highest ambient pressure at which the flow holds to the wall as far as each station.
            holds = np.minimum.accumulate(self._wall_P[behind] / separation_ratio(self._wall_mach[behind]))
            share[points] = np.interp(-ambient[points], -holds, self._thrust[behind])
            area[points] = np.interp(-ambient[points], -holds, np.pi * self._r[behind] ** 2)
            separated[points] = ambient[points] > holds[-1]
        thrust, throat = share * self.thrust_vacuum - ambient * area, np.pi * self._r.min(axis=-1) ** 2
        return Thrust(
            shape=shape,
            _inputs=status.inputs,
            thrust=as_output(thrust),
            isp=as_output(thrust / (g0 * self.mass_flow)),
            cf=as_output(thrust / (self.cstar * self.mass_flow)),
            separation_area_ratio=as_output(np.where(self.converged, area / throat, np.nan)),
            separated=as_output(separated),
            _failure=status.failures,
        )

    @public_call
    def wall(self, T: ArrayLike) -> Wall:
        """The heat that the gas gives to the wall by convection, from Bartz's correlation.

        The correlation tends to overshoot measured peaks by 20 to 40 %. It knows no film cooling, soot or radiation.

        Parameters
        ----------
        T : array_like
            The temperature in K of the wall's hot side, the same all along it. An array is a sweep.

        Returns
        -------
        Wall
            The `heat_flux` in W/m² along `x`, and the whole `heat` in W.

        Examples
        --------
        >>> contour = pycea.rocket.Contour.cone(throat_diameter=0.03, area_ratio=4)
        >>> real = pycea.rocket.delivered(pycea.blend("C2H5OH(L)", "O2(L)", of=1.5), P=20e5, contour=contour)
        >>> wall = real.wall(T=700)
        >>> print(f"{wall.heat / 1e3:.0f} kW, at most {wall.peak_heat_flux / 1e6:.0f} MW/m²")
        251 kW, at most 25 MW/m²
        """
        T = temperature("T", T, gaps=True)
        status = sweep_of(self, "the engine", T_wall=T)
        of_engine = T, self.ideal.chamber.T, self.cstar_efficiency, self._film, self._recovery
        cold, chamber, efficiency, throat, recovery = (np.expand_dims(values, -1) for values in of_engine)
        gas, stagnation = self._T / chamber, chamber * efficiency**2  # c* goes as the root of T
        film = throat * (self._r.min(axis=-1, keepdims=True) / self._r) ** 1.8 * sigma(cold / stagnation, gas)
        hot = stagnation * (gas + recovery * (1 - gas))
        rows = {"x": self._x, "r": self._r, "T_recovery": hot, "film_coefficient": film}
        rows["heat_flux"] = film * (hot - cold)
        rows = {name: np.broadcast_to(row, film.shape) for name, row in rows.items()}
        return Wall(shape=status.shape, _inputs=status.inputs, _failure=status.failures, **rows)
