"""The states that a gas reaches from a given one with no loss, in any gas model."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from .._base.arguments import Array, Numbers, Operand, as_output, shape_of
from .._ext.core import IsentropeSweep, StationKind
from .._quantities.result import quantity
from .options import ChemicalSystem, Options
from .state import State, quotient
from .sweep import allocate, flat, run

NODES = 31  # of the integral of a simple wave
NO_SPECIES = np.empty(0, np.int32)


class FlowState(State):
    """A state of a gas that moves."""

    _velocity: Operand

    @quantity
    def velocity(self) -> Numbers:
        return as_output(self._velocity)

    @quantity
    def mach(self) -> Numbers:
        return quotient(abs(self._velocity), self.sound_speed)


class Flow(FlowState):
    """A state that a flow has reached, with its `velocity` and its `mach` number."""

    __module__ = "pycea.chemistry"


class Isentrope(NamedTuple):
    """Nothing is checked. The values that give a place may have more axes than `start`."""

    system: ChemicalSystem
    moles: Array
    options: Options
    start: State
    speed: Operand = 0.0  # at the start

    def solve(self, place: int, value: Operand, wave: int = 0) -> tuple[tuple[Any, Array], Operand, Operand]:
        """The states, their speeds, and what a simple wave of this kind gains on the way to them."""
        system, start = self.system, self.start
        shapes = {start.shape, shape_of(self.speed), shape_of(value)}
        shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
        output, flows = allocate(shape, system.stored), np.empty((*shape, 2))
        given = flat(start._records, shape), flat(self.speed, shape), place, flat(value, shape)
        nodes = _quadrature() if wave else None
        sweep = IsentropeSweep(system.of(self.moles, shape), math.prod(shape), *given, wave, nodes, output, flows)
        run(sweep, self.options.threads, False)
        return output, flows[..., 0], flows[..., 1]

    def state(self, place: int, value: Operand = 0.0) -> State:
        return State._solved(self.system, self.solve(place, value)[0], self.start._inputs)

    def at(self, ln_pressure_ratio: Operand) -> State:
        return self.state(StationKind.STATIC_PRESSURE, self.start.P * np.exp(-ln_pressure_ratio))

    def gain(self, wave: int, ln_pressure_ratio: Operand) -> Operand:
        """Of a simple wave, in its angle or its speed. It is NaN if a state on the way has no solution."""
        system = ChemicalSystem(self.system.products, self.system.model, self.system.element_matrix, NO_SPECIES)
        P = self.start.P * np.exp(-ln_pressure_ratio)
        return self._replace(system=system).solve(StationKind.STATIC_PRESSURE, P, wave)[2]


@cache
def _quadrature() -> Array:
    """Gauss's rule on 0 to 1 in the root of the way, which smooths the start of a fan at Mach 1."""
    x, weights = np.polynomial.legendre.leggauss(NODES)
    x = (x + 1) / 2
    return np.column_stack([x**2, x * weights])
