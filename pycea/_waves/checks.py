"""The checks of solved waves: the limit that a failed point is past, and what was probably not meant."""

from collections.abc import Mapping

import numpy as np

from .._base.errors import model_warning, warn
from .._base.messages import Message
from .._equilibrium.checks import MIN_FLAME_P, check_points, check_reactants, check_state
from .._equilibrium.options import DEFAULTS
from .._equilibrium.state import State
from .._ext.core import Condition, Status
from .jump import WaveGas, frozen_at
from .wave import Wave

# K behind a frozen shock. Below the first no common fuel ignites while it passes. Up to the second, a shock tube's
# gas is meant to wait for the reflected shock.
IGNITION, IGNITION_IN_A_TUBE = 1000.0, 1200.0
MIN_CHANGE = 0.02


def check_waves(wave_gas: WaveGas, waves: Mapping[str, Wave], final: bool = True) -> None:
    """Raise or warn, as the options ask. Only a call's `final` waves are checked for what was not meant."""
    states = {name: wave.downstream for name, wave in waves.items()}
    on_failure = wave_gas.options.on_failure
    check_points(states, on_failure, lambda name, i, reason: _with_limit(wave_gas, waves[name], i, reason))
    if not final or wave_gas.problem is None:
        return
    kind, system, mixture, options = wave_gas.problem
    wave, reflected = next(iter(waves.values())), waves.get("reflected wave")
    least = MIN_FLAME_P if kind == "detonation" else 0.0
    check_reactants(system, mixture, options, wave.upstream._records["P"][()], least)
    last = reflected if reflected is not None and system is wave_gas.system else wave  # not one that is frozen apart
    check_state(last.downstream, system, mixture, options, wave.upstream)
    if kind == "shock" and system.limits.burns:
        _check_ignition(wave, reflected is not None)


def check_gas(wave_gas: WaveGas, state: State) -> None:
    """For a gas that no wave has passed through."""
    if wave_gas.problem is not None:
        check_state(state, *wave_gas.problem[1:])


def equilibrated_upstream(wave_gas: WaveGas, unreacted: State, argument: str) -> State:
    """The gas at the same temperature and pressure. Only one that starts in equilibrium can stay in it with no loss."""
    state = wave_gas.at(unreacted, unreacted.P)
    own = wave_gas.problem and wave_gas.problem.mixture._own_state
    if own and np.any(in_phase_change := np.isinf(own.cp) & (unreacted.P == own.P)):  # there T does not fix the state
        held = wave_gas.at(unreacted, unreacted.P, "HP")
        records = np.where(in_phase_change, held._records, state._records)
        state = state._replace(
            _records=records, _moles=np.where(np.asarray(in_phase_change)[..., None], held._moles, state._moles)
        )
    if np.any(unreacted.h - state.h > 0.01 * unreacted.cp * unreacted.T):
        warn(model_warning("waves.burnt_ahead", argument))
    return state


def _check_ignition(wave: Wave, reflects: bool) -> None:
    """At the point whose shock heats the gas least."""
    heating = np.asarray(wave.upstream.T * wave.u1_normal**2 / wave.upstream.sound_speed**2 + 0 * wave.downstream.T)
    if np.isnan(heating).all():
        return
    i = int(np.nanargmin(heating))
    weakest = wave[np.unravel_index(i, wave.shape)]
    ahead, T = weakest.upstream, weakest.downstream.T
    T_frozen = frozen_at(ahead, DEFAULTS).jump(ahead, Condition.STRONG, weakest.u1_normal).downstream.T
    if T_frozen < (IGNITION_IN_A_TUBE if reflects else IGNITION) and abs(T / T_frozen - 1) > MIN_CHANGE:
        shock, later = ("incident shock", Message("waves.burn_later")) if reflects else ("shock", None)
        point = wave.downstream._point(i)
        warn(model_warning("waves.ignition", "model", point, shock=shock, T=T, T_frozen=T_frozen, later=later))


def _with_limit(wave_gas: WaveGas, waves: Wave, i: int, reason: Message) -> Message:
    index = np.unravel_index(i, waves.shape)
    wave = waves[index]
    status, ahead = wave.downstream._records["status"], wave.upstream
    wave_gas = wave_gas._replace(moles=wave_gas.broadcast_moles(waves.shape)[index], inputs={})
    if status == Status.SUBSONIC and wave.M1 > 1:
        return Message("waves.mach_angle", reason=reason, angle=np.degrees(np.arcsin(1 / wave.M1)))
    if status == Status.SUBSONIC:
        return Message("waves.sound_speed", reason=reason, speed=ahead.sound_speed)
    if status == Status.DETACHED:
        widest = wave_gas.jump(ahead, Condition.MAX_DEFLECTION, wave.u1, speed=wave.u1)
        if widest.converged:
            return Message("waves.greatest_deflection", reason=reason, angle=widest.theta_deg, mach=wave.M1)
        status, reason = Status.TOO_SLOW, widest._reason()
    if status == Status.TOO_SLOW and (cj := wave_gas.jump(ahead, Condition.CHAPMAN_JOUGUET)).converged:
        remedy = Message("waves.frozen_shock") if wave_gas.problem and wave_gas.problem.kind == "shock" else None
        return Message("waves.least_speed", reason=reason, speed=cj.u1, remedy=remedy)
    if status == Status.OTHER_BRANCH:
        cj = wave_gas.jump(ahead, Condition.CHAPMAN_JOUGUET, speed=wave.u1)
        return Message("waves.branches", reason=reason, angle=cj.theta_deg)
    return reason
