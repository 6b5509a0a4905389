"""What shocks and detonations share beyond the far field: single modes, the near field and spectra."""

from __future__ import annotations

import math
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Numbers, Operand, Shape, as_output, broadcast, choice, numbers, shape_of
from .._base.errors import input_error
from .._base.failures import Failures
from .._quantities.public_call import public_call
from .._quantities.result import Result, swept
from ._front import Field, Front, Modes, average, far_field, respond, squared

KARMAN = 2 * math.gamma(17 / 6) / (math.gamma(5 / 2) * math.gamma(1 / 3))  # makes the spectrum's integral 1


class Mode(Result):
    """The amplitudes just behind the front, for one plane disturbance.

    Behind a shock they are for a velocity ahead of amplitude a2; behind a detonation, for ε = 1.
    """

    __module__ = "pycea.lia"
    _is_solved_for = False

    _failure: Failures

    pressure: Numbers
    """The sound's pressure, over rho2 a2². It equals the sound's density over rho2."""
    decay: Numbers
    """The sound falls as exp(-`decay` k x), with k the wave number ahead. It is 0 if the sound radiates."""
    longitudinal_acoustic: Numbers
    """The sound's velocity normal to the front, over a2."""
    transverse_acoustic: Numbers
    """The sound's velocity along the front, over a2."""
    longitudinal_rotational: Numbers
    """The eddy's velocity normal to the front, over a2."""
    transverse_rotational: Numbers
    """The eddy's velocity along the front, over a2."""
    vorticity: Numbers
    """The eddy's vorticity, over k a2, with k the wave number ahead."""
    density_entropic: Numbers
    """The density that is carried with the flow, over rho2."""
    ripple: Numbers
    """The displacement of the front, times the wave number ahead."""


class Fluctuations(Result):
    """Variances at a distance behind the front, or for a unit of wave number, in the units of the far field."""

    __module__ = "pycea.lia"
    _is_solved_for = False

    _failure: Failures

    tke: Numbers
    """The kinetic energy of the eddies and the sound."""
    tke_longitudinal: Numbers
    """The variance of the velocity normal to the front."""
    tke_transverse: Numbers
    """The variance of each velocity along a shock, or the sum of those along a detonation."""
    pressure_variance: Numbers
    """The variance of P2 / (rho2 a2²)."""
    density_variance: Numbers
    """The variance of ln rho2, from the sound and the entropy waves together."""


class Turbulence(Result):
    """The disturbed flow behind a front."""

    _shared = ("_field",)
    _field: Field
    _front: dict[str, Operand]

    def _scaled(self, u: Array, v: Array, pressure: Array, density: Array) -> tuple[Array, ...]:
        """The fields of `Fluctuations`, from mean squares for a disturbance of unit size."""
        raise NotImplementedError

    def _carried(self) -> tuple[Front, Operand, Operand]:
        """The front, and the two parts of the forcing by a disturbance that is carried with the flow."""
        if self._field.upstream == "acoustic":
            raise input_error("lia.sound_has_no_angle")
        front, u = Front(**self._front), float(self._field.upstream == "vortical")
        piston, advance = front.drive(u, 1.0)
        return front, piston - u / front.R, advance

    @property
    def critical_angle_deg(self) -> Numbers:
        """Disturbances whose wave vector is nearer than this to the flow make sound that radiates."""
        return as_output(np.degrees(self._carried()[0].critical_angle))

    @property
    def neutral_angle_deg(self) -> Numbers:
        """The direction of the disturbance that makes no sound; NaN if there is none."""
        front, piston, advance = self._carried()
        with np.errstate(divide="ignore", invalid="ignore"):
            return as_output(np.degrees(np.arctan(front.R * np.sqrt(np.divide(piston, advance)))))  # eq. C.12

    @property
    def flat_angle_deg(self) -> Numbers:
        """The direction of the disturbance that leaves the front flat; NaN if there is none."""
        front, piston, advance = self._carried()
        stiffness, recoil = front.yielding
        with np.errstate(divide="ignore", invalid="ignore"):
            root = recoil * np.divide(piston, advance) - stiffness  # sqrt(1 - 1 / zeta²), from eq. C.16
            tangent = np.tan(front.critical_angle) * np.sqrt(1 - root**2)
        return as_output(np.where(root >= 0, np.degrees(np.arctan(tangent)), np.nan))

    @public_call
    def mode(self, angle_deg: ArrayLike) -> Mode:
        """The answer to one plane disturbance.

        Parameters
        ----------
        angle_deg : array_like
            The angle between its wave vector and the flow, in degrees: up to 90, or for sound up to 180.

        Returns
        -------
        Mode
            The amplitudes of the sound, the eddy, the entropy wave and the front's ripple.

        Examples
        --------
        >>> turbulence = pycea.lia.shock_turbulence("Ar", P=1e5, M1=3)
        >>> turbulence.mode([30, turbulence.neutral_angle_deg]).pressure.round(3).tolist()
        [0.154, 0.0]
        """
        upstream, front = self._field.upstream, Front(**self._front)
        angle_deg = numbers("angle_deg", angle_deg, least=0.0, most=180.0 if upstream == "acoustic" else 90.0)
        shape, inputs = self._with(angle_deg=angle_deg)
        with np.errstate(invalid="ignore"):
            modes = respond(front, upstream, np.clip(np.radians(angle_deg), 1e-9, np.pi - 1e-9))
            turned = modes.sound_v + modes.eddy_v - modes.v_ahead
            amplitudes = {
                "pressure": modes.pressure,
                "decay": modes.sound_k.imag * modes.sin,
                "longitudinal_acoustic": modes.sound_u,
                "transverse_acoustic": modes.sound_v,
                "longitudinal_rotational": modes.eddy_u,
                "transverse_rotational": modes.eddy_v,
                "vorticity": modes.vorticity * modes.sin,
                "density_entropic": modes.entropic,
                "ripple": turned / (front.M * (front.R - 1) * modes.sin),
            }
        fields = {name: as_output(np.abs(amplitude)) for name, amplitude in amplitudes.items()}
        return Mode(shape=shape, _inputs=inputs, _failure=self._failures_in(shape), **fields)

    @public_call
    def near_field(self, kx: ArrayLike, spectrum: Literal["single", "von_karman"] = "single") -> Fluctuations:
        """The variances near the front, with the sound that decays, and its interference with the other waves.

        Parameters
        ----------
        kx : array_like
            The distance behind the front, times the wave number ahead of it. At most 1000.
        spectrum : {"single", "von_karman"}, optional
            The disturbances have one wave number, or the energy spectrum L⁴ / (1 + L²)^(17/6) in L = k / k0. Then
            `kx` is k0 x.

        Returns
        -------
        Fluctuations
            The variances of velocity, pressure and density, in the units of the far field.

        Examples
        --------
        >>> turbulence = pycea.lia.shock_turbulence("N2", P=1e5, M1=2, model="perfect")
        >>> turbulence.near_field([0, 1, 4]).tke_longitudinal.round(2).tolist()
        [0.64, 0.99, 1.66]
        """
        single = choice("spectrum", spectrum, ("single", "von_karman")) == "single"
        kx, front = numbers("kx", kx, least=0.0, most=1e3), Front(**self._front)
        fade = np.exp if single else _faded_spectrum

        def variances(modes: Modes, x: Array) -> dict[str, Array]:
            x = x * modes.sin
            left, beat = fade(-2 * modes.sound_k.imag * x).real, fade(1j * (modes.sound_k - modes.eddy_k) * x)

            def of(sound: Any, carried: Any) -> Array:
                return squared(sound) * left + squared(carried) + 2 * (sound * np.conj(carried) * beat).real

            return {
                "u": of(modes.sound_u, modes.eddy_u),
                "v": of(modes.sound_v, modes.eddy_v) + self._field.swirl,
                "pressure": squared(modes.pressure) * left,
                "density": of(modes.pressure, modes.entropic),
            }

        beats = np.max(kx) * np.nan_to_num(front.R + front.a1 / front.M).max() if single else 0.0  # radians, about
        return self._fluctuations(variances, kx, panels=1 + int(beats / 30))

    @public_call
    def spectrum(self, kx: ArrayLike, weighting: Literal["isotropic", "thesis"] = "isotropic") -> Fluctuations:
        """The one-dimensional spectra far behind the front, where those ahead come from von Kármán's.

        Parameters
        ----------
        kx : array_like
            The wave number along the flow, ahead of the front, over the k0 of `near_field`. At least 1e-4.
        weighting : {"isotropic", "thesis"}, optional
            Cuadra's eqs. 3.30 to 3.34 weight the directions of a detonation's disturbances as if they were the
            velocities of eddies, by 3/2 sin². His spectra then do not add up to the variances.

        Returns
        -------
        Fluctuations
            The variances for a unit of `kx`. Their integrals over `kx` are the far field's.

        Examples
        --------
        >>> burnt = pycea.lia.detonation_turbulence(W=1, H=0, gamma=1.2, Q=1, overdrive=1.2)
        >>> burnt.spectrum([0.1, 1, 10], weighting="thesis").tke_longitudinal.round(3).tolist()
        [0.602, 0.175, 0.005]
        """
        tilted = choice("weighting", weighting, ("isotropic", "thesis")) == "thesis"
        if tilted and self._field != ("entropic", 3):
            raise input_error("lia.thesis_weighting")
        kx = numbers("kx", kx, least=1e-4, most=1e12)

        def densities(modes: Modes, kx: Array) -> dict[str, Array]:
            far, cos = far_field(modes), np.maximum(np.abs(modes.cos), 1e-30)
            share = _von_karman(kx / cos) / cos * (1.5 * modes.sin**2 if tilted else 1.0)
            sound = far["sound_u"] + far["sound_v"]
            return {
                "u": share * (far["sound_u"] + far["eddy_u"]),
                "v": share * (far["sound_v"] + far["eddy_v"] + self._field.swirl),
                "pressure": share * sound,
                "density": share * (sound + far["entropic"]),
            }

        return self._fluctuations(densities, kx, panels=1 + int(0.02 / np.min(kx)))

    def _with(self, **argument: Operand) -> tuple[Shape, dict[str, Operand]]:
        shapes = {"the result": self.shape} | {name: shape_of(value) for name, value in argument.items()}
        return broadcast(shapes), swept(self._inputs, **argument)

    def _fluctuations(self, integrands: Any, kx: Operand, panels: int) -> Fluctuations:
        shape, inputs = self._with(kx=kx)
        values = self._scaled(**average(integrands, shape, Front(**self._front), self._field, kx, panels=panels))
        fields = dict(zip(Fluctuations._listed, map(as_output, values), strict=True))
        return Fluctuations(shape=shape, _inputs=inputs, _failure=self._failures_in(shape), **fields)


def field_of(upstream: Any, dimensions: object) -> Field:
    if not isinstance(dimensions, int | np.integer) or dimensions not in (2, 3):
        raise input_error("lia.bad_dimensions", dimensions=dimensions)
    return Field(choice("upstream", upstream, ("vortical", "acoustic", "entropic")), int(dimensions))


def stored(front: Front, shape: Shape) -> dict[str, Operand]:
    return {name: as_output(np.broadcast_to(value, shape)) for name, value in front._asdict().items()}


def _von_karman(L: Any) -> Any:
    return KARMAN * L**4 / (1 + L**2) ** (17 / 6)


def _faded_spectrum(z: Any) -> Any:
    """The mean of exp(z L) over von Kármán's spectrum, for Re z <= 0.

    The path is turned into the complex plane, where the integrand decays, and is taken by trapezoids in ln L.
    """
    turn, step, total = np.exp(-0.5j * np.angle(-z + 0.0)), 0.3, 0.0
    for size in np.exp(np.arange(-4, 26, step)):
        L = size * turn
        total = total + step * L * _von_karman(L) * np.exp(z * L)
    return total
