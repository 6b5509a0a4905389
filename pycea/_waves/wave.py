"""The results of shock and detonation problems."""

from functools import cached_property
from typing import Any, ClassVar, Self, TypeVar

import numpy as np

from .._base.arguments import Array, Numbers, Operand, as_output
from .._base.axes import Axes, Axis
from .._base.failures import Failures
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import Isentrope
from .._equilibrium.options import ChemicalSystem, Options
from .._equilibrium.state import State, quotient
from .._ext.core import StationKind
from .._quantities.result import Result, columns_of, quantity
from .._quantities.table import Column

Kind = TypeVar("Kind", bound=Result)


class WaveStates(Result):
    """The states on the two sides of a wave."""

    upstream: State
    """The state of the gas ahead of the wave."""
    downstream: State
    """The state of the gas behind the wave."""
    _speed: Operand

    @property
    def pressure_ratio(self) -> Numbers:
        """The pressure behind the wave over that ahead of it."""
        return as_output(self.downstream.P / self.upstream.P)

    @property
    def density_ratio(self) -> Numbers:
        return as_output(self.downstream.rho / self.upstream.rho)

    def _failures(self) -> Failures | None:
        return self.downstream._failures()

    def _as(self, kind: type[Kind], **more: Any) -> Kind:
        """The same states as another kind of result."""
        return kind._from_attributes({name: getattr(self, name) for name in kind._fields if name not in more} | more)

    def _parts(self) -> dict[str, Result]:
        return {"upstream": self.upstream, "downstream": self.downstream}


class SteadyWave(WaveStates):
    """A steady flow through a wave, with no gain or loss of heat."""

    _shared = ("_system", "_options")
    _system: ChemicalSystem  # these three are the gas behind the wave
    _options: Options
    _moles: Array

    @quantity
    def u1(self) -> Numbers:
        return as_output(self._speed)

    @quantity
    def u2(self) -> Numbers:
        return as_output(np.sqrt(self._speed**2 + 2 * (self.upstream.h - self.downstream.h)))

    @quantity
    def M1(self) -> Numbers:
        return as_output(self._speed / self.upstream.sound_speed)

    @quantity
    def M2(self) -> Numbers:
        return quotient(self.u2, self.downstream.sound_speed)

    @cached_property
    def stagnation(self) -> State:
        """The gas behind the wave, brought to rest in the wave's frame with no loss, as at a pitot tube."""
        flow = Isentrope(self._system, self._moles, self._options, self.downstream, self.u2)
        state = flow.state(StationKind.STAGNATION_POINT)
        check_points({"stagnation state": state}, self._options.on_failure)
        return state._with_axes(self._axes)


class Wave(SteadyWave):
    """A shock or a detonation. Speeds are in the wave's frame, and angles from the flow that enters it."""

    __module__ = "pycea.shock"

    _normal_speed: Operand
    _slope: Operand

    @quantity
    def u2(self) -> Numbers:
        return as_output(np.hypot(self.u2_normal, self._tangential_speed))

    @property
    def dv_dP(self) -> Numbers:
        return as_output(self._slope)

    @property
    def u1_normal(self) -> Numbers:
        return as_output(self._normal_speed)

    @property
    def u2_normal(self) -> Numbers:
        return as_output(self._normal_speed / self.density_ratio)

    @property
    def _tangential_speed(self) -> Operand:
        return np.sqrt(np.maximum(self._speed**2 - self._normal_speed**2, 0.0))

    @quantity
    def beta_deg(self) -> Numbers:
        return as_output(np.degrees(np.arctan2(self._normal_speed, self._tangential_speed)))

    @quantity
    def theta_deg(self) -> Numbers:
        return as_output(self.beta_deg - np.degrees(np.arctan2(self.u2_normal, self._tangential_speed)))

    def _columns(self, whole: bool) -> list[Column]:
        oblique = np.any(self._tangential_speed > 0)
        names = [name for name in self._listed if oblique or not name.endswith("_deg")]
        return columns_of(self, [*names, "pressure_ratio", "density_ratio"])


class Polar(Wave):
    """All the waves that one flow allows, along the last axis, in order of rising pressure."""

    __module__ = "pycea.shock"

    _marks: ClassVar[tuple[str, ...]] = ("max_deflection", "sonic")
    max_deflection: Wave
    """The wave that turns the flow most."""
    sonic: Wave
    """The wave behind which the flow is sonic."""

    def __getitem__(self, index: Any) -> Any:
        """Some of the polars, or with an index on the last axis, some of their waves."""
        waves = self._as(Wave)._with_axes(self._axes)[index]
        index = index if isinstance(index, tuple) else (index,)
        if len(index) >= len(self.shape) or any(i is Ellipsis or np.ndim(i) > 1 for i in index):
            return waves
        return waves._as(type(self), **{name: getattr(self, name)[index] for name in self._marks}, _axes=waves._axes)

    def _with_axes(self, axes: Axes) -> Self:
        """`axes` are those of the flows, without the one along the polar."""
        marks = {name: getattr(self, name)._with_axes(axes) for name in self._marks}
        return super()._with_axes(axes and (*axes, Axis("points", self.shape[-1])))._replace(**marks)


class Hugoniot(WaveStates):
    """States that conserve mass, momentum and energy with one upstream state."""

    __module__ = "pycea.shock"

    _slope: Operand

    @property
    def dv_dP(self) -> Numbers:
        return as_output(self._slope)

    @quantity
    def u1(self) -> Numbers:
        """The speed of the wave that ends in each state. NaN where pressure and volume both rise: none does."""
        return as_output(self._speed)

    def _columns(self, whole: bool) -> list[Column]:
        return columns_of(self, ("u1", "dv_dP"))
