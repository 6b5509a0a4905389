"""A thin detonation that crosses an uneven fuel fraction: chapter 3 and appendix C of Cuadra's thesis."""

from __future__ import annotations

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Numbers, Operand, Shape, as_output, broadcast, numbers, one_of, positive, shape_of
from .._base.failures import SweepStatus
from .._quantities.public_call import public_call
from .._quantities.result import quantity, swept
from ._front import Field, Front, Modes, average, far_field, hugoniot_slope
from ._turbulence import Turbulence, field_of, stored

NEAREST_TO_CJ = 1e-9  # in overdrive; nearer, the margin is rounding


class DetonationTurbulence(Turbulence):
    """The burnt gas far behind a detonation in an uneven mixture.

    Every variance and correction is per unit of ε² = `sensitivity` var(Y), with Y the fuel's mass fraction.
    Velocities are in units of a2, the burnt gas's speed of sound. A correction c multiplies the uniform
    mixture's value by 1 + ε² c.
    """

    __module__ = "pycea.lia"
    _is_solved_for = False

    M1: Numbers
    """The front's Mach number."""
    M_cj: Numbers
    """The Chapman-Jouguet Mach number."""
    M2: Numbers
    """The burnt gas's Mach number, for the uniform mixture."""
    density_ratio: Numbers
    """The density behind the front over that ahead of it, for the uniform mixture."""
    pressure_ratio: Numbers
    """The pressure behind the front over that ahead of it, for the uniform mixture."""
    hugoniot_slope: Numbers
    """The slope u2² drho2/dP2 of the Hugoniot curve, for the uniform mixture."""
    sensitivity: Numbers
    """How strongly the fuel's mass fraction changes the density and the heat release: W² + H²."""
    longitudinal_acoustic: Numbers
    """The variance of the velocity normal to the front that is sound."""
    transverse_acoustic: Numbers
    """The summed variances of the velocities along the front that are sound."""
    longitudinal_rotational: Numbers
    """The variance of the velocity normal to the front that is eddies."""
    transverse_rotational: Numbers
    """The summed variances of the velocities along the front that are eddies."""
    enstrophy: Numbers
    """The mean square of vorticity, in units of (k a2)² for unevenness of wave number k."""
    density_variance_entropic: Numbers
    """The part of var(rho2) / rho2² that is carried with the flow. The sound's part is `pressure_variance`."""
    density_correction: Numbers
    """The correction to the mean density behind a front of the same speed."""
    pressure_correction: Numbers
    """The correction to the mean pressure behind a front of the same speed."""
    velocity_correction: Numbers
    """The correction to the mean speed of the gas behind a front of the same speed, in the front's frame."""
    mach_correction: Numbers
    """The correction to the mean Mach number behind the front. It is added: M2 + ε² `mach_correction`."""
    speed_correction_mach: Numbers
    """The correction to the front's speed, if the burnt gas's Mach number is held."""
    speed_correction_pressure: Numbers
    """The correction to the front's speed, if the burnt gas's pressure is held."""
    speed_correction_piston: Numbers
    """The correction to the front's speed, if the speed of the piston that drives it is held."""

    @quantity
    def tke(self) -> Numbers:
        """The kinetic energy of the eddies and the sound."""
        return as_output((self.pressure_variance + self.longitudinal_rotational + self.transverse_rotational) / 2)

    @quantity
    def pressure_variance(self) -> Numbers:
        """The variance of the pressure, which is all sound: var(P2) / (rho2 a2²)²."""
        return as_output(self.longitudinal_acoustic + self.transverse_acoustic)

    def _scaled(self, u: Array, v: Array, pressure: Array, density: Array) -> tuple[Array, ...]:
        return (u + v) / 2, u, v, pressure, density


class _MeanFlow(NamedTuple):
    """The jump in a uniform perfect gas, eqs. 3.8 and 3.9."""

    R: Array
    P: Array
    M: Array
    slope: Array
    inert_share: Array  # 1 + dlnR/dlnQ at constant P
    dlnR: Array  # this and the next by ln M1
    dlnP: Array


@public_call
def detonation_turbulence(
    *,
    W: ArrayLike,
    H: ArrayLike,
    gamma: ArrayLike,
    Q: ArrayLike,
    overdrive: ArrayLike | None = None,
    M1: ArrayLike | None = None,
    dimensions: Literal[2, 3] = 3,
) -> DetonationTurbulence:
    """The turbulence and sound that an over-driven detonation makes of an isotropically uneven fuel fraction.

    The gas is perfect. `fuel_slopes` gives `W`, `H`, `gamma` and `Q` for a real mixture. No argument has a unit.

    Parameters
    ----------
    W, H : array_like
        The slopes of the logarithms of the fresh mixture's density and of its heat release q, by the fuel's mass
        fraction.
    gamma : array_like
        The ratio of heat capacities, the same on both sides of the wave.
    Q : array_like
        The reduced heat release, (gamma² - 1) q / (2 a1²).
    overdrive, M1 : array_like, optional
        The speed of the wave: over the Chapman-Jouguet speed, or as a Mach number. Give one of them.
    dimensions : {2, 3}, optional
        Whether the unevenness is isotropic in a plane or in space.

    Returns
    -------
    DetonationTurbulence
        The variances in the burnt gas, such as `tke`, and the corrections to the mean flow.

    Raises
    ------
    InputError
        If the wave is not faster than Chapman-Jouguet, where the theory diverges.

    Examples
    --------
    >>> burnt = pycea.lia.detonation_turbulence(W=-9.65, H=16.6, gamma=1.2, Q=7, overdrive=1.2)
    >>> print(f"{burnt.tke:.2f}")
    0.41
    """
    name, speed = one_of(overdrive=overdrive, M1=M1)
    given = {
        "W": numbers("W", W, least=-1e12, most=1e12),
        "H": numbers("H", H, least=-1e12, most=1e12),
        "gamma": numbers("gamma", gamma, least=1.02, most=10.0),
        "Q": numbers("Q", Q, least=0.0, most=1e6),
        name: numbers(name, positive(name, speed), most=1e4),
    }
    shape, inputs = broadcast({key: shape_of(value) for key, value in given.items()}), swept({}, **given)
    arrays = (np.broadcast_to(value, shape) for value in given.values())
    return _analysed(shape, inputs, field_of("entropic", dimensions), name == "overdrive", *arrays)


def _analysed(
    shape: Shape, inputs: dict[str, Operand], field: Field, relative: bool, *given: Array
) -> DetonationTurbulence:
    W, H, gamma, Q, speed = given

    status = SweepStatus(shape, inputs)

    M_cj, size = np.sqrt(1 + Q) + np.sqrt(Q), np.hypot(W, H)
    M1 = speed * M_cj if relative else speed
    status.reject(size == 0, "lia.no_disturbance")
    name, least = ("overdrive", 1.0) if relative else ("M1", M_cj)
    status.reject(M_cj * (1 + NEAREST_TO_CJ) > M1, "lia.too_slow", name, least=least)
    flow = _mean_flow(gamma, Q, M1)
    R, P, M, slope = flow[:4]
    w, h = W / size, H / size
    front = Front(R, M, slope, density=w, source=flow.inert_share * w - (1 - flow.inert_share) * h)
    values = average(_integrands, shape, front, field)
    heat = 2 * Q * R / ((gamma**2 - 1) * P) * w * h
    values |= _corrections(flow, gamma, heat, values)
    values |= {"M1": M1, "M_cj": M_cj, "M2": M, "density_ratio": R, "pressure_ratio": P, "hugoniot_slope": slope}
    values["sensitivity"] = size**2
    fields = {name: as_output(value) for name, value in values.items() if name in DetonationTurbulence._fields}
    return DetonationTurbulence(shape=shape, _inputs=inputs, _field=field, _front=stored(front, shape), **fields)


def _mean_flow(gamma: Array, Q: Array, M1: Array) -> _MeanFlow:
    square = M1**2
    root = np.sqrt((square - 1) ** 2 - 4 * Q * square)
    volume, pressure = gamma * square + 1 - root, gamma * square + 1 + gamma * root
    R, P = (gamma + 1) * square / volume, pressure / (gamma + 1)
    M = M1 / np.sqrt(R * P)
    slope, heat = hugoniot_slope(R, M, gamma - 1), 4 * gamma * Q / (gamma + 1)
    inert_share = 1 - heat / (gamma + 1 + (gamma - 1) * P + heat)
    growth = (square - 1 - 2 * Q) / root  # of the root, by M1²
    dlnR, dlnP = 2 - 2 * square * (gamma - growth) / volume, 2 * square * gamma * (1 + growth) / pressure
    return _MeanFlow(R, P, M, slope, inert_share, dlnR, dlnP)


def _integrands(modes: Modes) -> dict[str, Array]:
    far = far_field(modes)
    return {
        "longitudinal_acoustic": far["sound_u"],
        "transverse_acoustic": far["sound_v"],
        "longitudinal_rotational": far["eddy_u"],
        "transverse_rotational": far["eddy_v"],
        "enstrophy": far["vorticity"],
        "density_variance_entropic": far["entropic"],
        "pressure_flux": (modes.pressure * modes.sound_u).real * modes.radiates,
        "entropic_flux": (modes.entropic * modes.eddy_u.conjugate()).real,
    }


def _corrections(flow: _MeanFlow, gamma: Array, heat: Array, means: dict[str, Array]) -> dict[str, Array]:
    """The balances of mass, momentum and energy, averaged to second order, in place of eqs. 3.38 to 3.47.

    `heat` is the correlation of the density and the heat release ahead, times q / a2².
    """
    M, square, k = flow.M, flow.M**2, 2 / (gamma - 1)
    work, flux = means["pressure_flux"], means["pressure_flux"] + means["entropic_flux"]
    normal = means["longitudinal_acoustic"] + means["longitudinal_rotational"]
    transverse = means["transverse_acoustic"] + means["transverse_rotational"]
    # With density + velocity = mass, the other two balances are, in the corrections:
    #   M² velocity + pressure / gamma = momentum,   (2 M² + k) velocity + k pressure = energy.
    mass = -flux / M
    momentum = -normal - 2 * M * flux - square * mass
    energy = 2 * heat - gamma * k * work / M - 3 * normal - transverse - 3 * M * flux - square * mass
    velocity = (energy - gamma * k * momentum) / (k * (1 - square))
    pressure, density = gamma * (momentum - square * velocity), mass - velocity
    mach = velocity + (density - pressure) / 2
    return {
        "density_correction": density,
        "pressure_correction": pressure,
        "velocity_correction": velocity,
        "mach_correction": M * mach,
        "speed_correction_mach": -mach / (1 - (flow.dlnR + flow.dlnP) / 2),  # eq. 3.50
        "speed_correction_pressure": -pressure / flow.dlnP,  # eq. 3.49
        "speed_correction_piston": velocity / (flow.R - 1 + flow.dlnR),  # eq. 3.48 leaves out how u2 follows u1
    }
