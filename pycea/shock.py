"""Shock waves: normal, oblique and reflected, with their polars and Hugoniot curves; cones, tubes and fans.

Each call takes the unreacted `mixture` at its own temperature and the pressure `P`, or a `State`. The flow is given by
`M1`, on the frozen speed of sound, or by `u1` in m/s. Behind the wave the gas follows `model`:
`"equilibrium"`, `"frozen"` (no reaction) or `"perfect"` (constant cp as well).
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Literal, Unpack

from numpy.typing import ArrayLike

from ._base.arguments import Operand, broadcast, choice, numbers, one_of, shape_of, valid_where_not
from ._base.errors import InputError, error_in, model_warning, warn
from ._equilibrium.isentrope import Flow
from ._equilibrium.options import MODELS, FlowModel, Model, SolverKeywords
from ._equilibrium.problems import pressure, temperature
from ._equilibrium.state import State
from ._ext.core import Condition
from ._quantities.public_call import public_call
from ._reactants.mixture import Composition, Mixture
from ._waves.checks import check_gas, check_waves, equilibrated_upstream
from ._waves.cone import Cone, solve_cone
from ._waves.expansion import Expansion, fan, unsteady_fan
from ._waves.jump import WaveGas, checked_angle, checked_speed, frozen_at, prepare
from ._waves.oblique import at_deflection, at_wave_angle, trace_polar, weak_shock
from ._waves.reflection import CRITERIA, Reflection, RegularReflection, at_limit, head_on, regular
from ._waves.tube import Tube, TubeGases
from ._waves.wave import Hugoniot, Polar, Wave

__all__ = [
    "Cone", "Expansion", "Hugoniot", "Polar", "Reflection", "RegularReflection", "Tube", "Wave", "conical", "hugoniot",
    "normal", "oblique", "polar", "prandtl_meyer", "reflected", "reflection_limit", "regular_reflection", "tube",
    "unsteady_expansion",
]  # fmt: skip


@public_call
def normal(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Wave:
    """A normal shock.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number on the frozen speed of sound, or in m/s. Give one of them.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Wave
        The `upstream` and `downstream` states, and the speeds in m/s in the wave's frame.

    Examples
    --------
    >>> wave = pycea.shock.normal("air", P=1e5, M1=2)
    >>> print(f"{wave.pressure_ratio:.1f}, {wave.downstream.T:.0f} K")
    4.5, 501 K
    """
    wave_gas, upstream, speed = _flow(mixture, P, M1, u1, model, keywords)
    wave = wave_gas.jump(upstream, Condition.STRONG, speed, speed=speed)
    check_waves(wave_gas, {"": wave})
    return wave


@public_call
def oblique(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    beta_deg: ArrayLike | None = None,
    theta_deg: ArrayLike | None = None,
    branch: Literal["weak", "strong"] = "weak",
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Wave:
    """An oblique shock, from its angle or from the deflection of the flow.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number on the frozen speed of sound, or in m/s. Give one of them.
    beta_deg, theta_deg : array_like, optional
        The angle between the wave and the flow, or the deflection of the flow, in degrees. Give one of them.
    branch : {"weak", "strong"}, optional
        Which of the two shocks that give `theta_deg` is meant.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Wave
        The `upstream` and `downstream` states, the speeds in m/s, and both angles in degrees.

    Raises
    ------
    SolveError
        If no attached shock turns the flow by `theta_deg`, unless `on_failure="nan"`.

    Examples
    --------
    >>> print(f"{pycea.shock.oblique('air', P=1e5, M1=2, theta_deg=10).beta_deg:.1f}")
    39.3
    """
    wave_gas, wave = _incident(mixture, P, M1, u1, beta_deg, theta_deg, branch, model, keywords)
    check_waves(wave_gas, {"": wave})
    return wave


@public_call
def conical(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    half_angle_deg: ArrayLike,
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Cone:
    """The attached shock of a sharp cone at no angle of attack, and the gas on its surface.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number on the frozen speed of sound, or in m/s. Give one of them.
    half_angle_deg : array_like
        The angle between the cone's surface and its axis, in degrees.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Cone
        The oblique `shock`, its angle `beta_deg`, and the state on the `surface`, with its `velocity` and `mach`.

    Raises
    ------
    SolveError
        If the shock detaches, unless `on_failure="nan"`. The message gives the greatest half angle.

    Examples
    --------
    >>> cone = pycea.shock.conical("air", P=1e4, M1=5, half_angle_deg=20)
    >>> print(f"{cone.beta_deg:.1f} degrees, {cone.surface.P / 1e3:.1f} kPa")
    24.9 degrees, 55.5 kPa
    """
    angle = checked_angle("half_angle_deg", half_angle_deg)
    return solve_cone(*_flow(mixture, P, M1, u1, model, keywords, half_angle_deg=angle), angle)


@public_call
def reflected(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    model: Model = "equilibrium",
    reflected_model: FlowModel | None = None,
    **keywords: Unpack[SolverKeywords],
) -> Reflection:
    """A normal shock and its reflection from the closed end of a tube.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number on the frozen speed of sound, or in m/s. Give one of them.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    reflected_model : {"equilibrium", "frozen"}, optional
        The gas behind the reflected shock; by default the same as `model`. Frozen, it keeps the composition that the
        incident shock left.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Reflection
        The `incident` and the `reflected` wave.

    Examples
    --------
    >>> tube = pycea.shock.reflected(pycea.Mixture("Ar", T=300), P=1e4, M1=3)
    >>> print(f"{tube.incident.downstream.T:.0f} K, then {tube.reflected.downstream.T:.0f} K")
    1100 K, then 2167 K
    """
    name, value = one_of(M1=M1, u1=u1)
    value = checked_speed(name, value)
    wave_gas, upstream, behind = _two_gases(mixture, P, model, reflected_model, keywords, **{name: value})
    speed = _speed(upstream, name, value)
    incident = wave_gas.jump(upstream, Condition.STRONG, speed, speed=speed)
    return head_on(behind(incident), incident)


@public_call
def tube(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    driver: Composition,
    P_driver: ArrayLike | None = None,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    T_reflected: ArrayLike | None = None,
    T_driver: ArrayLike | None = None,
    model: Model = "equilibrium",
    reflected_model: FlowModel | None = None,
    driver_model: Model | None = None,
    **keywords: Unpack[SolverKeywords],
) -> Tube:
    """An ideal shock tube of one bore: the shock that a driver gives, or the driver's pressure for a shock.

    Give exactly one of `P_driver`, `M1`, `u1` and `T_reflected`. A driver that is a `State` has its own pressure.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted test gas, at its own temperature.
    P : array_like, optional
        The pressure of the test gas in Pa. By default it is that of a `State`.
    driver : Mixture, State, str, Reactant or mapping
        The driver gas, at its own temperature.
    P_driver : array_like, optional
        The pressure of the driver in Pa.
    M1, u1 : array_like, optional
        The speed of the incident shock: as a Mach number on the frozen speed of sound, or in m/s.
    T_reflected : array_like, optional
        The temperature behind the reflected shock in K.
    T_driver : array_like, optional
        The temperature of the driver in K, in place of its own.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The test gas behind the shocks. If frozen, it does not react. If perfect, its cp is constant as well.
    reflected_model : {"equilibrium", "frozen"}, optional
        The gas behind the reflected shock, as in `reflected`.
    driver_model : {"equilibrium", "frozen", "perfect"}, optional
        By default the driver is frozen, or perfect if `model` is. In equilibrium, it is so before it expands too.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads` and `on_failure`. `products`, `omit`, `inert` and `keep` are for the test gas alone.

    Returns
    -------
    Tube
        The `incident` and the `reflected` wave, `P_driver` in Pa, and the `driver` and `expanded` states.

    Raises
    ------
    SolveError
        If no pressure of this driver gives the shock, unless `on_failure="nan"`.

    Examples
    --------
    >>> shot = pycea.shock.tube("Ar", P=1e4, driver="He", T_reflected=2000)
    >>> print(f"{shot.P_driver / 1e5:.1f} bar for Mach {shot.incident.M1:.2f}")
    3.1 bar for Mach 2.88
    """
    if isinstance(driver, State) and all(value is None for value in (P_driver, M1, u1, T_reflected)):
        name, value = "P_driver", driver.P
    else:
        name, value = one_of(P_driver=P_driver, M1=M1, u1=u1, T_reflected=T_reflected)
        checks: dict[str, Any] = {"P_driver": pressure, "T_reflected": temperature}
        value = checks.get(name, checked_speed)(name, value)
    shared = {**keywords, "progress": False}  # a search is many sweeps
    wave_gas, upstream, behind = _two_gases(mixture, P, model, reflected_model, shared, **{name: value})
    if driver_model is None:
        driver_model = "perfect" if model == "perfect" else "frozen"
    gas, start = _driver(driver, T_driver, choice("driver_model", driver_model, MODELS), shared)
    shapes = {"the test gas": upstream.shape, "the driver": start.shape, name: shape_of(value)}
    shape, inputs = broadcast(shapes), wave_gas.inputs | gas.inputs
    gases = TubeGases(
        wave_gas._replace(inputs=inputs),
        upstream._broadcast_to(shape, inputs),
        lambda wave: behind(wave)._replace(inputs=inputs),
        gas._replace(inputs=inputs),
        start._broadcast_to(shape, inputs),
    )
    if name == "P_driver":
        return gases.from_driver(valid_where_not(value <= upstream.P, value, "waves.weak_driver", name))
    if name == "T_reflected":
        return gases.from_temperature(valid_where_not(value <= upstream.T, value, "waves.cold_reflection", name))
    speed = _speed(upstream, name, value)
    return gases.from_shock(gases.wave_gas.jump(gases.upstream, Condition.STRONG, speed, speed=speed))


@public_call
def prandtl_meyer(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    theta_deg: ArrayLike | None = None,
    P2: ArrayLike | None = None,
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Expansion:
    """The fan in which a supersonic flow expands round a corner.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The gas ahead of the fan, at its own temperature.
    P : array_like, optional
        The pressure ahead of the fan in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number, or in m/s. Give one of them.
    theta_deg, P2 : array_like, optional
        The angle through which the flow turns in degrees, or the pressure behind the fan in Pa. Give one of them.
    model : {"equilibrium", "frozen", "perfect"}, optional
        In equilibrium, the gas is so ahead of the fan too, and `M1` is on that speed of sound. If frozen, it does not
        react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Expansion
        The `upstream` and `downstream` states, the speeds in m/s, and `theta_deg` in degrees.

    Raises
    ------
    SolveError
        If the flow is subsonic, or cannot turn so far, unless `on_failure="nan"`.

    Examples
    --------
    >>> print(f"{pycea.shock.prandtl_meyer('air', P=1e5, M1=2, theta_deg=10).M2:.2f}")
    2.38
    """
    (speed_name, value), (name, end) = one_of(M1=M1, u1=u1), one_of(theta_deg=theta_deg, P2=P2)
    value = checked_speed(speed_name, value)
    end = pressure(name, end) if name == "P2" else numbers(name, end, least=0.0, most=360.0)
    wave_gas, upstream = prepare(mixture, P, model, keywords, **{speed_name: value, name: end})
    if name == "P2":
        end = valid_where_not(end > upstream.P, end, "waves.fan_compresses", name)
    upstream = _ahead_of_fan(wave_gas, upstream, model)
    return fan(wave_gas, upstream, _speed(upstream, speed_name, value), name, end)


@public_call
def unsteady_expansion(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    P2: ArrayLike,
    velocity: ArrayLike | None = None,
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Flow:
    """The gas behind an unsteady fan, as in an expansion tube: u + ∫ dP / (ρ a) stays constant.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The gas ahead of the fan, at its own temperature.
    P : array_like, optional
        The pressure ahead of the fan in Pa. By default it is that of a `State`.
    P2 : array_like
        The pressure behind the fan in Pa.
    velocity : array_like, optional
        That of the gas ahead of the fan in m/s. It is positive the way that the fan drives the gas, and may be
        negative. By default it is that of the state, or 0.
    model : {"equilibrium", "frozen", "perfect"}, optional
        In equilibrium, the gas is so ahead of the fan too. If frozen, it does not react. If perfect, its cp is constant
        as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Flow
        A `State` that also has a `velocity` in m/s and a `mach` number.

    Examples
    --------
    >>> driver = pycea.Mixture("He", T=600)
    >>> print(f"{pycea.shock.unsteady_expansion(driver, P=1e6, P2=1e5).velocity:.0f} m/s")
    1596 m/s
    """
    end, speed = pressure("P2", P2), None if velocity is None else numbers("velocity", velocity, least=-1e6, most=1e6)
    wave_gas, upstream = prepare(mixture, P, model, keywords, P2=end, velocity=speed)
    end = valid_where_not(end > upstream.P, end, "waves.fan_compresses", "P2")
    speed = getattr(mixture, "velocity", 0.0) if speed is None else speed
    return unsteady_fan(wave_gas, _ahead_of_fan(wave_gas, upstream, model), speed, end)


@public_call
def polar(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    points: int = 100,
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Polar:
    """All the shocks of a flow, from the Mach wave to the normal shock, along a new last axis.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number on the frozen speed of sound, or in m/s. Give one of them.
    points : int, optional
        How many waves a polar has.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Polar
        The waves in order of rising pressure, and the two special ones `max_deflection` and `sonic`.

    Examples
    --------
    >>> print(f"{pycea.shock.polar('air', P=1e5, M1=2).max_deflection.theta_deg:.0f} degrees")
    23 degrees
    """
    wave_gas, upstream, speed = _flow(mixture, P, M1, u1, model, keywords)
    return trace_polar(wave_gas, upstream, speed, points, Polar)


@public_call
def regular_reflection(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    beta_deg: ArrayLike | None = None,
    theta_deg: ArrayLike | None = None,
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> RegularReflection:
    """A weak oblique shock, given by either angle, and the weak shock that turns the flow back.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number on the frozen speed of sound, or in m/s. Give one of them.
    beta_deg, theta_deg : array_like, optional
        The angle between the wave and the flow, or the deflection of the flow, in degrees. Give one of them.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    RegularReflection
        The `incident` and the `reflected` wave.

    Examples
    --------
    >>> waves = pycea.shock.regular_reflection("air", P=1e5, M1=3, theta_deg=10)
    >>> print(f"{waves.incident.M2:.1f}, then {waves.reflected.M2:.1f}")
    2.5, then 2.1
    """
    return regular(*_incident(mixture, P, M1, u1, beta_deg, theta_deg, "weak", model, keywords))


@public_call
def reflection_limit(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    criterion: Literal["detachment", "sonic", "von_neumann"] = "detachment",
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> RegularReflection:
    """The regular reflection at which Mach reflection takes over.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    M1, u1 : array_like, optional
        The speed of the flow: as a Mach number on the frozen speed of sound, or in m/s. Give one of them.
    criterion : {"detachment", "sonic", "von_neumann"}, optional
        By `"detachment"` the reflected shock turns the flow as far as it can. By `"sonic"` it leaves the flow sonic. By
        `"von_neumann"` it reaches the pressure behind a normal shock, which needs a strong flow (above Mach 2.2 in
        air).
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    RegularReflection
        The `incident` and the `reflected` wave at the limit.

    Examples
    --------
    >>> limit = pycea.shock.reflection_limit("air", P=1e5, M1=4, model="perfect")
    >>> print(f"{limit.incident.beta_deg:.1f} degrees")
    39.2 degrees
    """
    choice("criterion", criterion, CRITERIA)
    return at_limit(*_flow(mixture, P, M1, u1, model, keywords), criterion)


@public_call
def hugoniot(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    P2: ArrayLike | None = None,
    pressure_ratio: ArrayLike | None = None,
    model: Model = "equilibrium",
    **keywords: Unpack[SolverKeywords],
) -> Hugoniot:
    """The Hugoniot curve at given downstream pressures.

    For a mixture that burns, pressures below `P` give the deflagration branch.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The unreacted gas ahead of the wave, at its own temperature.
    P : array_like, optional
        The pressure ahead of the wave in Pa. By default it is that of a `State`.
    P2, pressure_ratio : array_like, optional
        The downstream pressure, in Pa or as a multiple of `P`. Give one of them.
    model : {"equilibrium", "frozen", "perfect"}, optional
        The gas behind the wave. If frozen, it does not react. If perfect, its cp is constant as well.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Hugoniot
        The `downstream` states, and the speed `u1` in m/s of the wave that ends in each.

    Examples
    --------
    >>> pycea.shock.hugoniot("Ar", P=1e5, pressure_ratio=[2, 11]).density_ratio.round(3).tolist()
    [1.5, 3.0]
    """
    name, value = one_of(P2=P2, pressure_ratio=pressure_ratio)
    value = pressure(name, value)
    wave_gas, upstream = prepare(mixture, P, model, keywords, "hugoniot", **{name: value})
    delta_P = value - upstream.P if name == "P2" else (value - 1) * upstream.P
    wave = wave_gas.jump(upstream, Condition.PRESSURE_RISE, delta_P)
    check_waves(wave_gas, {"": wave})
    return wave._as(Hugoniot)


def _flow(
    mixture: Composition, P: object, M1: object, u1: object, model: str, keywords: Mapping[str, Any], **angle: Any
) -> tuple[WaveGas, State, Any]:
    name, value = one_of(M1=M1, u1=u1)
    value = checked_speed(name, value)
    wave_gas, upstream = prepare(mixture, P, model, keywords, "shock", **{name: value}, **angle)
    return wave_gas, upstream, _speed(upstream, name, value)


def _ahead_of_fan(wave_gas: WaveGas, upstream: State, model: str) -> State:
    if model == "equilibrium":
        upstream = equilibrated_upstream(wave_gas, upstream, "model")
    check_gas(wave_gas, upstream)
    return upstream


def _speed(upstream: State, name: str, value: Operand) -> Operand:
    return value * upstream.sound_speed if name == "M1" else value


def _two_gases(
    mixture: Composition, P: object, model: str, reflected_model: str | None, keywords: Mapping[str, Any], **given: Any
) -> tuple[WaveGas, State, Callable[[Wave], WaveGas]]:
    """The gas behind an incident shock, the state ahead of it, and what gives the gas behind its reflection."""
    if reflected_model is None or reflected_model == model:
        wave_gas, upstream = prepare(mixture, P, model, keywords, **given)
        return wave_gas, upstream, lambda _: wave_gas
    choice("reflected_model", reflected_model, ("equilibrium", "frozen"))
    choice("model, with another reflected_model,", model, ("equilibrium", "frozen"))
    first, upstream = prepare(mixture, P, model, {**keywords, "keep": None}, **given)
    if reflected_model == "frozen":
        return first, upstream, lambda wave: frozen_at(wave.downstream, first.options)._replace(problem=first.problem)
    second = prepare(mixture, P, reflected_model, keywords, **given)[0]
    return first, upstream, lambda _: second


def _driver(driver: Composition, T: ArrayLike | None, model: str, keywords: Mapping[str, Any]) -> tuple[WaveGas, State]:
    """The driver's gas, and its state at its own pressure, or else at 1 bar."""
    shared = {key: value for key, value in keywords.items() if key not in ("products", "omit", "inert", "keep")}
    T = None if T is None else temperature("T_driver", T)
    try:
        if T is not None:
            driver = Mixture(driver, T, database=shared.get("database"))
        gas, state = prepare(driver, None if isinstance(driver, State) else 1e5, model, shared)
    except InputError as error:
        raise error_in("driver", error) from None
    if model == "equilibrium":
        equilibrated_upstream(gas, state, "driver_model")
    inputs = {
        name.replace("T0", "T_driver", 1) if name.startswith("T0") else f"driver[{name}]": values
        for name, values in gas.inputs.items()
    }
    return gas._replace(inputs=inputs), state


def _incident(
    mixture: Composition,
    P: object,
    M1: object,
    u1: object,
    beta_deg: object,
    theta_deg: object,
    branch: str,
    model: str,
    keywords: Mapping[str, Any],
) -> tuple[WaveGas, Wave]:
    name, angle = one_of(beta_deg=beta_deg, theta_deg=theta_deg)
    angle = checked_angle(name, angle)
    choice("branch", branch, ("weak", "strong"))
    wave_gas, upstream, speed = _flow(mixture, P, M1, u1, model, keywords, **{name: angle})
    if name == "beta_deg":
        if branch == "strong":
            warn(model_warning("waves.branch_ignored", "branch"))
        return wave_gas, at_wave_angle(wave_gas, upstream, speed, angle, Condition.STRONG)
    if branch == "weak":
        return wave_gas, weak_shock(wave_gas, upstream, speed, angle)
    return wave_gas, at_deflection(wave_gas, upstream, speed, angle, Condition.STRONG_DEFLECTION)
