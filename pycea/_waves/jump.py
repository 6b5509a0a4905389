"""Runs the jump conditions over arrays. Every shock and detonation problem is made of these calls."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._base.arguments import Array, Operand, Shape, broadcast, broadcast_to, numbers, shape_of
from .._base.errors import input_error
from .._base.messages import Message
from .._equilibrium.constraints import PROBLEMS, solve_states
from .._equilibrium.initial_state import unreacted
from .._equilibrium.options import MODELS, ChemicalSystem, Options, read_problem, system_of
from .._equilibrium.problems import pressure_of
from .._equilibrium.state import State
from .._equilibrium.sweep import allocate, flat, run
from .._ext.core import Condition, JumpSweep, Status, first_failed_and_flagged
from .._quantities.result import swept
from .._reactants.mixture import Composition, Mixture
from .wave import Wave

NO_WAVE_MEANS = {
    Condition.STRONG: Status.TOO_SLOW,
    Condition.WEAK: Status.TOO_SLOW,
    Condition.CHAPMAN_JOUGUET: Status.NO_HEAT,
    Condition.WEAK_DEFLECTION: Status.DETACHED,
    Condition.STRONG_DEFLECTION: Status.DETACHED,
    Condition.MAX_DEFLECTION: Status.TOO_SLOW,
    Condition.SONIC: Status.TOO_SLOW,
}


_FOR_WAVE = Message("equilibrium.for_wave")
_GIVEN_SPEED = (Condition.STRONG, Condition.WEAK)
_ANY_SPEED = (Condition.PRESSURE_RISE, Condition.PISTON, Condition.CHAPMAN_JOUGUET)


class WaveProblem(NamedTuple):
    """What a call asked for, for its warnings."""

    kind: str  # such as "shock" or "detonation"
    system: ChemicalSystem
    mixture: Mixture
    options: Options


class WaveGas(NamedTuple):
    """The gas behind a wave, and the arguments that were swept."""

    system: ChemicalSystem
    moles: Array
    options: Options
    inputs: dict[str, Operand]
    problem: WaveProblem | None = None

    def jump(
        self, upstream: State, condition: int, given: Operand = 0.0, tan_theta: Operand = 0.0, speed: Operand = None
    ) -> Wave:
        """The wave that meets one of the conditions above. It is oblique if the flow's whole `speed` is given."""
        shapes = {upstream.shape, self.moles.shape[:-1], shape_of(given), shape_of(tan_theta), shape_of(speed)}
        shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
        subsonic: Any = False
        if condition not in _ANY_SPEED:
            subsonic = given < upstream.sound_speed * (1 - 1e-12)
            given = given if subsonic is False else np.where(subsonic, np.nan, given)
        output, jumps = allocate(shape, self.system.stored), np.empty((*shape, 2))
        problem = flat(upstream._records, shape), condition, flat(given, shape), flat(tan_theta, shape)
        sweep = JumpSweep(self.system.of(self.moles, shape), math.prod(shape), *problem, output, jumps)
        run(sweep, self.options.threads, self.options.progress)
        status, normal = output[0]["status"], jumps[..., 0]
        failed = first_failed_and_flagged(output[0])[0] >= 0
        if failed:
            status[status == Status.NO_WAVE] = NO_WAVE_MEANS.get(condition, Status.NO_WAVE)
            status[np.broadcast_to(subsonic, shape)] = Status.SUBSONIC
        if condition in _GIVEN_SPEED:
            normal = np.where(status, np.nan, given) if failed else broadcast_to(given, shape)
        elif speed is not None:
            normal = np.minimum(normal, speed)
        # While the flow is searched for, the sweep may have axes that the wave lacks.
        inputs = {name: value for name, value in self.inputs.items() if _fits(shape_of(value), shape)}
        fields = {
            "shape": shape,
            "_inputs": inputs,
            "upstream": upstream._broadcast_to(shape, inputs) if shape else upstream,
            "downstream": State._solved(self.system, output, inputs),
            "_speed": normal if speed is None else broadcast_to(speed, shape),
            "_normal_speed": normal,
            "_slope": jumps[..., 1],
        }
        return Wave._from_attributes(fields | self.gas_fields(shape))

    def gas_fields(self, shape: Shape) -> dict[str, Any]:
        """What a result keeps of this gas."""
        return {"_system": self.system, "_options": self.options, "_moles": self.broadcast_moles(shape)}

    def at(self, state: State, P: Operand, problem: str = "TP") -> State:
        """This gas at the temperature of a state, or at its enthalpy, and at a pressure. Not checked."""
        held = PROBLEMS[problem]
        thermal = getattr(state, held.thermal)
        output = solve_states(self.system, self.moles, state.shape, held, thermal, P, self.options, state)
        return State._solved(self.system, output, self.inputs)

    def broadcast_moles(self, shape: Shape) -> Array:
        return broadcast_to(self.moles, (*shape, self.moles.shape[-1]))


def _fits(shape: Shape, into: Shape) -> bool:
    return len(shape) <= len(into) and all(a in (1, b) for a, b in zip(shape[::-1], into[::-1], strict=False))


def prepare(
    mixture: Composition, P: object, model: str, keywords: Mapping[str, Any], kind: str = "shock", **arguments: Operand
) -> tuple[WaveGas, State]:
    """The gas behind a wave and the state ahead of it. `arguments` are the other numbers, already checked."""
    checked, options = read_problem(mixture, keywords)
    is_given, P = P is not None, pressure_of(checked, P)
    inputs = swept({}, P=is_given and P, **arguments)
    if inputs:
        broadcast({"the mixture": checked.shape} | {name: values.shape for name, values in inputs.items()})
    upstream = unreacted(checked, P, _FOR_WAVE, options.equation)
    if np.count_nonzero(upstream._records["gas_moles"]) < upstream._records.size:
        raise input_error("waves.no_gas", "mixture")
    system = system_of(checked, options, model)
    problem = WaveProblem(kind, system, checked, options)
    if options.database is not None:  # a result may keep its gas, and should pickle small
        options = options._replace(database=None)
    return WaveGas(system, system.amounts(checked), options, swept(checked._inputs, **inputs), problem), upstream


def frozen_at(state: State, options: Options) -> WaveGas:
    """The gas that keeps the composition of a state."""
    system = ChemicalSystem(state._products, MODELS["frozen"], None)
    return WaveGas(system, np.nan_to_num(state._moles), options, state._inputs)


def checked_speed(name: str, value: object) -> Operand:
    """An argument that gives the speed of the flow."""
    return numbers(name, value, above=0.0, least=0.0 if name == "u1" else 1.0, most=1e6)


def checked_angle(name: str, value: object) -> Operand:
    return numbers(name, value, least=0.0, most=90.0)


def mark_failed(wave: Wave, wrong: Any, status: int) -> Wave:
    """The same wave, with no solution at some points."""
    blanked = {name: np.where(wrong, np.nan, getattr(wave, name)) for name in ("_normal_speed", "_slope")}
    return wave._replace(downstream=wave.downstream._marked_failed(wrong, status), **blanked)
