"""Oblique waves and polars, for shocks and detonations alike."""

from typing import Any

import numpy as np

from .._base.arguments import Operand, count
from .._equilibrium.state import State
from .._ext.core import Condition, Status
from .checks import check_waves
from .jump import WaveGas, mark_failed
from .wave import Wave

MAX_POLAR_POINTS = 10**7
NEARLY = 1e-3  # how far traces of reaction may move a Mach wave


def at_wave_angle(wave_gas: WaveGas, upstream: State, speed: Operand, beta_deg: Operand, condition: int) -> Wave:
    return wave_gas.jump(upstream, condition, speed * np.sin(np.radians(beta_deg)), speed=speed)


def at_deflection(wave_gas: WaveGas, upstream: State, speed: Operand, theta_deg: Operand, condition: int) -> Wave:
    return wave_gas.jump(upstream, condition, speed, np.tan(np.radians(theta_deg)), speed)


def weak_shock(wave_gas: WaveGas, upstream: State, speed: Operand, theta_deg: Operand) -> Wave:
    """A gas that is not in equilibrium ahead of the wave has roots at small deflections that are no shocks."""
    wave = at_deflection(wave_gas, upstream, speed, theta_deg, Condition.WEAK_DEFLECTION)
    sound = wave.upstream.sound_speed
    reacts = np.logical_not(wave.downstream.frozen)
    supersonic = wave.u2_normal > wave.downstream.sound_speed * (1 + NEARLY)
    wave = mark_failed(wave, reacts & supersonic, Status.UNDER_DRIVEN)
    slow = np.asarray(wave.u1_normal < sound * (1 - NEARLY))
    if slow.any():
        mach_wave = slow & (theta_deg == 0) & (abs(wave.density_ratio - 1) < NEARLY)
        wave = wave._replace(_normal_speed=np.where(mach_wave, sound, wave.u1_normal))
        wave = mark_failed(wave, reacts & slow & ~mach_wave, Status.TOO_WEAK)
    return wave


def lowest_delta_P(wave_gas: WaveGas, upstream: State, speed: Operand) -> Operand:
    """Where a polar starts: at a Mach wave; if the gas releases heat, at the under-driven normal wave; and if it
    absorbs heat, at the wave that enters at the speed of sound."""
    weak = wave_gas.jump(upstream, Condition.WEAK, speed).pressure_ratio - 1
    # A shade faster than sound, since the search would else stop at the Mach wave.
    sonic = wave_gas.jump(upstream, Condition.STRONG, upstream.sound_speed * (1 + 1e-5)).pressure_ratio - 1
    return upstream.P * np.fmax(weak, np.where(sonic > 1e-4, sonic, 0.0))


def trace_polar(wave_gas: WaveGas, upstream: State, speed: Operand, points: object, kind: Any, **marks: Wave) -> Any:
    """A polar of the class `kind`, checked."""
    points = count("points", points, 2, MAX_POLAR_POINTS)
    normal = wave_gas.jump(upstream, Condition.STRONG, speed, speed=speed)
    marks["max_deflection"] = wave_gas.jump(upstream, Condition.MAX_DEFLECTION, speed, speed=speed)
    marks["sonic"] = wave_gas.jump(upstream, Condition.SONIC, speed, speed=speed)
    low, high = lowest_delta_P(wave_gas, upstream, speed), np.asarray(normal.downstream.P - upstream.P)
    # Points crowd towards the ends, where the deflection goes as the root of the distance in pressure.
    shares = np.sin(np.linspace(0, np.pi / 2, points)) ** 2
    delta_P = low[..., None] + (high - low)[..., None] * shares
    inputs = {name: np.asarray(value)[..., None] for name, value in wave_gas.inputs.items()}
    along = wave_gas._replace(moles=wave_gas.moles[..., None, :], inputs=inputs)
    curve = along.jump(upstream[..., None], Condition.PRESSURE_RISE, delta_P, speed=np.asarray(speed)[..., None])
    curve._normal_speed[..., -1] = normal.u1_normal
    check_waves(wave_gas, {"normal wave": normal, **{f"{name} point": w for name, w in marks.items()}, "polar": curve})
    return curve._as(kind, **marks)
