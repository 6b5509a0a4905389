"""Detonations: Chapman-Jouguet, driven, reflected and oblique, with products in equilibrium.

Each call takes the unreacted `mixture` at its own temperature and the pressure `P`. A flow is given by `M1`,
by `u1` in m/s, or by `overdrive`, which is `u1` over the Chapman-Jouguet speed.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._base.arguments import choice, one_of
from ._base.errors import input_error
from ._equilibrium.options import SolverKeywords
from ._equilibrium.state import State
from ._ext.core import Condition, Status
from ._quantities.public_call import public_call
from ._reactants.mixture import Composition
from ._waves.checks import check_waves
from ._waves.jump import WaveGas, checked_angle, checked_speed, frozen_at, mark_failed, prepare
from ._waves.oblique import at_deflection, at_wave_angle, trace_polar
from ._waves.reflection import Reflection, head_on
from ._waves.wave import Polar, Wave

__all__ = ["Detonation", "DetonationPolar", "cj", "driven", "oblique", "polar", "reflected"]

_BY_SPEED = {"over": Condition.STRONG, "under": Condition.WEAK}
_BY_DEFLECTION = {
    "weak": Condition.WEAK_DEFLECTION,
    "strong": Condition.STRONG_DEFLECTION,
    "under": Condition.WEAK_DEFLECTION,
}


class Detonation(Wave):
    """A wave that burns the mixture."""

    @cached_property
    def von_neumann(self) -> Wave:
        """The frozen shock at the front of the wave, ahead of any reaction."""
        wave_gas = frozen_at(self.upstream, self._options._replace(progress=False))
        shock = wave_gas.jump(self.upstream, Condition.STRONG, self.u1_normal, speed=self.u1)
        check_waves(wave_gas, {"von Neumann state": shock})
        return shock._with_axes(self._axes)


class DetonationPolar(Polar):
    """From the under-driven normal wave, through the Chapman-Jouguet one, to the over-driven normal wave."""

    _marks = (*Polar._marks, "cj")
    cj: Wave
    """The wave whose normal speed is the Chapman-Jouguet speed. No wave of this flow has a smaller angle."""


@public_call
def cj(mixture: Composition, P: ArrayLike | None = None, **keywords: Unpack[SolverKeywords]) -> Detonation:
    """The Chapman-Jouguet detonation: the slowest, whose products leave at their speed of sound.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Detonation
        Its speed `u1` in m/s, the `downstream` state, and the `von_neumann` shock at its front.

    Examples
    --------
    >>> wave = pycea.detonation.cj({"H2": 2, "O2": 1}, P=101325)
    >>> print(f"{wave.u1:.0f} m/s, {wave.pressure_ratio:.1f}")
    2836 m/s, 18.8
    """
    wave_gas, upstream = _prepare(mixture, P, keywords)
    return _checked(wave_gas, wave_gas.jump(upstream, Condition.CHAPMAN_JOUGUET))


@public_call
def driven(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    overdrive: ArrayLike | None = None,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    branch: Literal["over", "under"] = "over",
    **keywords: Unpack[SolverKeywords],
) -> Detonation:
    """A normal detonation faster than Chapman-Jouguet.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    overdrive, M1, u1 : array_like, optional
        The speed of the flow: over the Chapman-Jouguet speed, as a Mach number, or in m/s. Give one of them.
    branch : {"over", "under"}, optional
        An over-driven wave has subsonic products, and an under-driven one has supersonic products.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Detonation
        Its speed `u1` in m/s, the `downstream` state, and the `von_neumann` shock at its front.

    Examples
    --------
    >>> wave = pycea.detonation.driven({"H2": 2, "O2": 1}, P=101325, overdrive=1.2)
    >>> print(f"{wave.pressure_ratio:.1f}, Mach {wave.M2:.2f}")
    41.5, Mach 0.57
    """
    condition = _BY_SPEED[choice("branch", branch, _BY_SPEED)]
    wave_gas, upstream, speed = _flow(mixture, P, keywords, overdrive, M1, u1)
    return _checked(wave_gas, wave_gas.jump(upstream, condition, speed, speed=speed))


@public_call
def reflected(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    overdrive: ArrayLike | None = None,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    branch: Literal["over", "under"] = "over",
    **keywords: Unpack[SolverKeywords],
) -> Reflection:
    """A detonation, Chapman-Jouguet unless a speed is given, and the shock that a closed end sends back.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    overdrive, M1, u1 : array_like, optional
        The speed of the wave: over the Chapman-Jouguet speed, as a Mach number, or in m/s. Give at most one of them.
    branch : {"over", "under"}, optional
        An over-driven wave has subsonic products, and an under-driven one has supersonic products.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Reflection
        The `incident` detonation and the `reflected` shock.

    Examples
    --------
    >>> tube = pycea.detonation.reflected({"H2": 2, "O2": 1}, P=101325)
    >>> print(f"{tube.reflected.downstream.P / 1e6:.1f} MPa")
    4.7 MPa
    """
    condition = _BY_SPEED[choice("branch", branch, _BY_SPEED)]
    if overdrive is None and M1 is None and u1 is None:
        wave_gas, upstream = _prepare(mixture, P, keywords)
        incident = wave_gas.jump(upstream, Condition.CHAPMAN_JOUGUET)
    else:
        wave_gas, upstream, speed = _flow(mixture, P, keywords, overdrive, M1, u1)
        incident = wave_gas.jump(upstream, condition, speed, speed=speed)
    return head_on(wave_gas, incident._as(Detonation))


@public_call
def oblique(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    overdrive: ArrayLike | None = None,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    beta_deg: ArrayLike | None = None,
    theta_deg: ArrayLike | None = None,
    branch: Literal["over", "under", "weak", "strong"] | None = None,
    **keywords: Unpack[SolverKeywords],
) -> Detonation:
    """An oblique detonation, from its angle or from the deflection of the flow.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    overdrive, M1, u1 : array_like, optional
        The speed of the flow: over the Chapman-Jouguet speed, as a Mach number, or in m/s. Give one of them.
    beta_deg, theta_deg : array_like, optional
        The angle between the wave and the flow, or the deflection of the flow, in degrees. Give one of them.
    branch : {"over", "under", "weak", "strong"}, optional
        With `beta_deg` it is `"over"` (the default) or `"under"`. With `theta_deg` it is `"weak"` (the default) or
        `"strong"`, both over-driven, or `"under"` for a deflection below the Chapman-Jouguet wave's.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Detonation
        The `upstream` and `downstream` states, the speeds in m/s, and both angles in degrees.

    Examples
    --------
    >>> wave = pycea.detonation.oblique({"H2": 2, "O2": 1}, P=101325, overdrive=2, theta_deg=30)
    >>> print(f"{wave.beta_deg:.1f} degrees")
    41.3 degrees
    """
    name, angle = one_of(beta_deg=beta_deg, theta_deg=theta_deg)
    branches = _BY_SPEED if name == "beta_deg" else _BY_DEFLECTION
    branch = choice(f"branch, with {name},", next(iter(branches)) if branch is None else branch, branches)
    angle = checked_angle(name, angle)
    wave_gas, upstream, speed = _flow(mixture, P, keywords, overdrive, M1, u1, **{name: angle})
    if name == "beta_deg":
        return _checked(wave_gas, at_wave_angle(wave_gas, upstream, speed, angle, branches[branch]))
    wave = at_deflection(wave_gas, upstream, speed, angle, branches[branch])
    excess = wave.u2_normal / wave.downstream.sound_speed - 1
    wave = mark_failed(wave, (-excess if branch == "under" else excess) > 1e-5, Status.OTHER_BRANCH)
    return _checked(wave_gas, wave)


@public_call
def polar(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    overdrive: ArrayLike | None = None,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    points: int = 100,
    **keywords: Unpack[SolverKeywords],
) -> DetonationPolar:
    """All the detonations of a flow, along a new last axis.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    overdrive, M1, u1 : array_like, optional
        The speed of the flow: over the Chapman-Jouguet speed, as a Mach number, or in m/s. Give one of them.
    points : int, optional
        How many waves a polar has.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    DetonationPolar
        The waves in order of rising pressure, and the special ones `cj`, `max_deflection` and `sonic`.

    Examples
    --------
    >>> waves = pycea.detonation.polar({"H2": 2, "O2": 1}, P=101325, overdrive=2)
    >>> print(f"{waves.cj.beta_deg:.1f} degrees")
    30.0 degrees
    """
    wave_gas, upstream, speed = _flow(mixture, P, keywords, overdrive, M1, u1)
    slowest = wave_gas.jump(upstream, Condition.CHAPMAN_JOUGUET)
    tangent = wave_gas.jump(upstream, Condition.CHAPMAN_JOUGUET, speed=speed)
    tangent = mark_failed(tangent, np.broadcast_to(slowest.u1 > speed * (1 + 1e-9), tangent.shape), Status.TOO_SLOW)
    return trace_polar(wave_gas, upstream, speed, points, DetonationPolar, cj=tangent)


def _prepare(mixture: Composition, P: object, keywords: Mapping[str, Any], **arguments: Any) -> tuple[WaveGas, State]:
    keywords = dict(keywords)
    if keywords.pop("model", "equilibrium") != "equilibrium":
        raise input_error("waves.detonation_model")
    return prepare(mixture, P, "equilibrium", keywords, "detonation", **arguments)


def _flow(
    mixture: Composition,
    P: object,
    keywords: Mapping[str, Any],
    overdrive: object,
    M1: object,
    u1: object,
    **angle: Any,
) -> tuple[WaveGas, State, Any]:
    name, value = one_of(overdrive=overdrive, M1=M1, u1=u1)
    value = checked_speed(name, value)
    wave_gas, upstream = _prepare(mixture, P, keywords, **{name: value}, **angle)
    if name != "overdrive":
        return wave_gas, upstream, value * upstream.sound_speed if name == "M1" else value
    slowest = wave_gas.jump(upstream, Condition.CHAPMAN_JOUGUET)
    if not np.all(slowest.converged):
        check_waves(wave_gas, {"Chapman-Jouguet wave": slowest}, final=False)
    return wave_gas, upstream, value * slowest.u1


def _checked(wave_gas: WaveGas, wave: Wave) -> Detonation:
    check_waves(wave_gas, {"": wave})
    return wave._as(Detonation)
