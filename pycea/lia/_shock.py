"""A shock that crosses isotropic turbulence: chapters 4 and 5 of Cuadra's thesis, and sound and entropy waves."""

from __future__ import annotations

from typing import Any, Literal, TypeVar, Unpack

import numpy as np
from numpy.typing import ArrayLike

from .. import shock
from .._base.arguments import Array, Numbers, Operand, Shape, as_output, broadcast, numbers, positive, shape_of
from .._base.errors import InputError, SolveError, input_error
from .._base.failures import Failures, SweepStatus
from .._base.messages import Message
from .._equilibrium.options import Model, SolverKeywords
from .._equilibrium.state import State
from .._quantities.public_call import public_call
from .._quantities.result import columns_of, swept
from .._quantities.table import Column
from .._reactants.mixture import Composition
from ._front import Field, Front, Upstream, average, far_field, least_stable_slope
from ._turbulence import Turbulence, field_of, stored

SOUND_WAVE = 1e-6  # a density ratio this near to 1 is no shock, and its slope is lost in rounding
ROUNDING = 1e-3  # in the slope of a very strong shock
VISCOSITY_EXPONENT = 0.7  # of the temperature
# The jump that stands for a sound wave: a perfect gas's at Mach 1 + 3e-11.
_FEEBLEST = {"R": 1 + 5e-11, "M": 1 - 3e-11, "slope": 1 - 6e-11, "a1": 1 - 1e-11}
_EDDIES = ("tke_longitudinal_rotational", "tke_transverse_rotational", "enstrophy")
_AVERAGES = (
    "tke_longitudinal_acoustic", "tke_longitudinal_rotational", "tke_transverse_acoustic",
    "tke_transverse_rotational", "enstrophy", "density_variance_acoustic", "density_variance_entropic",
)  # fmt: skip
_PRINTED = (
    "density_ratio", "M2", "hugoniot_slope", "tke", "tke_longitudinal", "tke_transverse", "anisotropy", "enstrophy",
    "density_variance", "intensity",
)  # fmt: skip


class ShockTurbulence(Turbulence):
    """Turbulence far behind a shock. Kinetic energies and enstrophy are ratios: behind over ahead.

    Entropy waves have no velocity, and are counted as if they were sound of the same density. Neither has vorticity,
    and `enstrophy` is then over that of eddies of the same wave number and energy.
    """

    __module__ = "pycea.lia"

    wave: shock.Wave | None
    """The mean shock, a `shock.Wave`; None from `jump_turbulence`."""
    density_ratio: Numbers
    M2: Numbers
    """The Mach number behind the shock."""
    hugoniot_slope: Numbers
    """The slope u2² drho2/dP2 of the Hugoniot curve; 1/M1² for a perfect gas."""
    _temperature_ratio: Operand
    _failure: Failures
    tke_longitudinal_acoustic: Numbers
    """The part of `tke_longitudinal` that is sound."""
    tke_longitudinal_rotational: Numbers
    """The part of `tke_longitudinal` that is eddies."""
    tke_transverse_acoustic: Numbers
    """The part of `tke_transverse` that is sound."""
    tke_transverse_rotational: Numbers
    """The part of `tke_transverse` that is eddies."""
    enstrophy: Numbers
    """The amplification of the mean square of vorticity."""
    density_variance_acoustic: Numbers
    """The part of `density_variance` that is sound."""
    density_variance_entropic: Numbers
    """The part of `density_variance` that is carried with the flow."""

    @property
    def tke(self) -> Numbers:
        """The amplification of turbulent kinetic energy."""
        return self._whole(self.tke_longitudinal, self.tke_transverse)

    @property
    def tke_longitudinal(self) -> Numbers:
        """The amplification of the variance of the velocity normal to the shock."""
        return as_output(self.tke_longitudinal_acoustic + self.tke_longitudinal_rotational)

    @property
    def tke_transverse(self) -> Numbers:
        """The amplification of the variance of each velocity along the shock."""
        return as_output(self.tke_transverse_acoustic + self.tke_transverse_rotational)

    @property
    def tke_acoustic(self) -> Numbers:
        """The part of `tke` that is sound."""
        return self._whole(self.tke_longitudinal_acoustic, self.tke_transverse_acoustic)

    @property
    def tke_rotational(self) -> Numbers:
        """The part of `tke` that is eddies."""
        return self._whole(self.tke_longitudinal_rotational, self.tke_transverse_rotational)

    @property
    def anisotropy(self) -> Numbers:
        """The anisotropy: from -1 for motion normal to the shock alone, through 0, to 1 for motion along it alone."""
        return as_output((self.tke_transverse - self.tke_longitudinal) / (self.tke_transverse + self.tke_longitudinal))

    @property
    def density_variance(self) -> Numbers:
        """The variance var(rho2) / rho2², in units of var(u1) / a2², with u1 one component of the velocity ahead."""
        return as_output(self.density_variance_acoustic + self.density_variance_entropic)

    @property
    def intensity(self) -> Numbers:
        """The amplification of the turbulence intensity, the fluctuation of the speed over its mean."""
        return as_output(self.density_ratio * np.sqrt(self.tke))

    @property
    def reynolds(self) -> Numbers:
        """The amplification of the turbulent Reynolds number, for a viscosity that grows as T^0.7."""
        if self._field != ("vortical", 3):
            raise input_error("lia.reynolds_field")
        if self._temperature_ratio is None:
            raise input_error("lia.reynolds_viscosity")
        inertia = np.sqrt(self.tke * (2 * self.density_ratio**2 + 1) / 3)
        return as_output(inertia / self._temperature_ratio**VISCOSITY_EXPONENT)

    def _whole(self, longitudinal: Operand, transverse: Operand) -> Numbers:
        dimensions = self._field.dimensions
        return as_output((longitudinal + (dimensions - 1) * transverse) / dimensions)

    def _scaled(self, u: Array, v: Array, pressure: Array, density: Array) -> tuple[Array, ...]:
        scale, each = _scales(self._field)
        return self._whole(scale * u, each * v), scale * u, each * v, scale * pressure, scale * density

    def _columns(self, whole: bool) -> list[Column]:
        has_reynolds = self._temperature_ratio is not None and self._field == ("vortical", 3)
        names = [*_PRINTED, *(["reynolds"] if has_reynolds else [])]
        names += ["tke_acoustic", "tke_rotational", *_AVERAGES] if whole else []
        names += [name for name in self._listed if name not in ShockTurbulence._listed]
        return columns_of(self, dict.fromkeys(names))


Kind = TypeVar("Kind", bound=ShockTurbulence)


@public_call
def shock_turbulence(
    mixture: Composition,
    P: ArrayLike | None = None,
    *,
    M1: ArrayLike | None = None,
    u1: ArrayLike | None = None,
    model: Model = "equilibrium",
    upstream: Upstream = "vortical",
    chi: ArrayLike | None = None,
    dimensions: Literal[2, 3] = 3,
    **keywords: Unpack[SolverKeywords],
) -> ShockTurbulence:
    """What the normal shock of `shock.normal`, with the same arguments, does to weak isotropic turbulence.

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
    upstream : {"vortical", "acoustic", "entropic"}, optional
        What the shock crosses: eddies, sound, or waves of density at a uniform pressure.
    chi : array_like, optional
        It ties an entropy wave to each eddy: rho' / rho1 = `chi` u' / a1, with u' positive along the flow.
    dimensions : {2, 3}, optional
        Whether the disturbances are isotropic in a plane or in space.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    ShockTurbulence
        The amplifications, such as `tke` and `enstrophy`, and the mean `wave`.

    Raises
    ------
    SolveError
        If there is no shock or it is not stable, unless `on_failure="nan"`.

    Examples
    --------
    >>> print(f"{pycea.lia.shock_turbulence('air', P=101325, M1=3).tke:.2f}")
    1.80
    """
    field = field_of(upstream, dimensions)
    if chi is not None and upstream != "vortical":
        raise input_error("lia.chi_needs_eddies", upstream=upstream)
    tied = 0.0 if chi is None else numbers("chi", chi, least=-1e6, most=1e6)
    wave = shock.normal(mixture, P, M1=M1, u1=u1, model=model, **keywords)
    shape, inputs = broadcast({"the shock": wave.shape, "chi": shape_of(tied)}), swept(wave._inputs, chi=tied)
    wave = wave._broadcast_to(shape, inputs) if shape != wave.shape else wave
    front = _front_of(wave, upstream, tied if upstream == "vortical" else 1.0)
    T_ratio, error = wave.downstream.T / wave.upstream.T, None if keywords.get("on_failure") == "nan" else SolveError
    return analysed(ShockTurbulence, shape, inputs, front, field, wave, error, _temperature_ratio=T_ratio)


def _front_of(wave: shock.Wave, upstream: Upstream, size: Operand) -> Front:
    """`size` is the disturbance of ln rho1 over that of the velocity in units of a1."""

    def stiffness(state: State) -> Operand:
        """-dh / d ln rho at constant pressure, over a2²."""
        return state.cp * state.T / state.dlnV_dlnT / wave.downstream.sound_speed**2

    R, M, a1 = wave.density_ratio, wave.M2, wave.upstream.sound_speed / wave.downstream.sound_speed
    # From h2 - h1 = (P2 - P1) (v1 + v2) / 2 at a fixed P2. `rise` is (P2 - P1) v2 / 2.
    rise = M**2 * (R - 1) / 2
    ahead = a1**2 * (1 / R - 1) / 2 if upstream == "acoustic" else stiffness(wave.upstream)
    with np.errstate(invalid="ignore"):
        passed = np.nan_to_num(np.divide(ahead + R * rise, stiffness(wave.downstream) - rise))
    return Front(R, M, -((wave.upstream.rho * wave.u1) ** 2) * wave.dv_dP, a1, size / a1, passed * size / a1)


@public_call
def jump_turbulence(
    density_ratio: ArrayLike, M2: ArrayLike, hugoniot_slope: ArrayLike, temperature_ratio: ArrayLike | None = None
) -> ShockTurbulence:
    """What a normal shock does to weak isotropic turbulence, for any equation of state, from the mean jump alone.

    Parameters
    ----------
    density_ratio : array_like
        The density behind the shock over that ahead of it.
    M2 : array_like
        The Mach number behind the shock.
    hugoniot_slope : array_like
        u2² drho2/dP2 along the Hugoniot curve, which has no unit.
    temperature_ratio : array_like, optional
        The temperature behind the shock over that ahead of it. Only `.reynolds` needs it.

    Returns
    -------
    ShockTurbulence
        The amplifications, such as `tke` and `enstrophy`. Its `wave` is None.

    Raises
    ------
    InputError
        If a shock with this jump is not stable.

    Examples
    --------
    >>> print(f"{pycea.lia.jump_turbulence(density_ratio=6, M2=7**-0.5, hugoniot_slope=0).tke:.2f}")
    1.78
    """
    R = numbers("density_ratio", density_ratio, least=1.0, most=100.0)
    M = numbers("M2", M2, above=0.0, least=1e-3, most=1.0)
    slope = numbers("hugoniot_slope", hugoniot_slope)
    T_ratio = None if temperature_ratio is None else positive("temperature_ratio", temperature_ratio)
    inputs = swept({}, density_ratio=R, M2=M, hugoniot_slope=slope, temperature_ratio=T_ratio)
    shape = broadcast({name: shape_of(value) for name, value in inputs.items()})
    field = Field("vortical", 3)
    front = Front(R, M, slope)
    return analysed(ShockTurbulence, shape, inputs, front, field, None, InputError, _temperature_ratio=T_ratio)


def _is_sound(R: Operand) -> Any:
    return np.abs(R - 1) < SOUND_WAVE


def _is_stable(R: Operand, M: Operand, slope: Operand) -> Any:
    return np.less(M, 1) & (slope < 1) & (_unrounded(R, M, slope) > least_stable_slope(R, M))


def _unrounded(R: Operand, M: Operand, slope: Operand) -> Operand:
    """An infinitely strong shock in a perfect gas lies on the limit of stability, with a slope of zero.

    Nothing diverges there, as the resonance is not forced, so a jump that rounding took past it is brought back.
    """
    limit = least_stable_slope(R, M)
    return np.where((abs(limit) < ROUNDING) & (abs(slope) < ROUNDING), np.maximum(slope, limit + 1e-9), slope)


def _instabilities(status: SweepStatus, front: Front) -> Failures:
    """The failures so far, and the points at which the theory diverges."""
    R, M, slope = (np.broadcast_to(value, status.shape) for value in front[:3])
    for i in np.flatnonzero(~(_is_sound(R) | _is_stable(R, M, slope)) & status.solved):
        least = least_stable_slope(R.flat[i], M.flat[i])
        code = "lia.unstable" if M.flat[i] < 1 else "lia.supersonic_behind"
        status.failures.flat[i] = Message(code, least=least, slope=slope.flat[i])
    return status.failures


def _scales(field: Field) -> tuple[float, float]:
    """What makes a mean square a ratio to one component's ahead; and the same for each transverse component."""
    scale = field.dimensions / (1 + field.swirl)
    return scale, scale / (field.dimensions - 1)


def analysed(
    kind: type[Kind],
    shape: Shape,
    inputs: dict[str, Operand],
    front: Front,
    field: Field,
    wave: shock.Wave | None,
    error: type[Exception] | None,
    **more: Operand,
) -> Kind:
    """`error` is raised for a point at which the theory diverges."""
    status = SweepStatus(shape, inputs)
    status.inherit(wave and wave._failures())
    failures = _instabilities(status, front)
    if error and (message := status.first(~status.solved, Message("lia.diverges", reason=failures))):
        raise error(message)
    R, M, slope = front[:3]
    sound, stable, (scale, each) = _is_sound(R), _is_stable(R, M, slope), _scales(field)
    jump = front._replace(slope=_unrounded(R, M, slope))._asdict()
    front = front._replace(
        **{name: np.where(sound, weakest, np.where(stable, jump[name], np.nan)) for name, weakest in _FEEBLEST.items()}
    )
    front = front._replace(source=np.where(sound, 0.0 if field.upstream == "acoustic" else front.density, front.source))
    means = average(far_field, shape, front, field)
    values = {
        "tke_longitudinal_acoustic": scale * means["sound_u"],
        "tke_longitudinal_rotational": scale * means["eddy_u"],
        "tke_transverse_acoustic": each * means["sound_v"],
        "tke_transverse_rotational": each * (means["eddy_v"] + field.swirl),
        # The front only compresses the swirl. Eq. 4.72 has R for R².
        "enstrophy": (means["vorticity"] + field.swirl * (2 + R**2) / 3) / (1 + field.swirl),
        "density_variance_acoustic": scale * (means["sound_u"] + means["sound_v"]),
        "density_variance_entropic": scale * means["entropic"],
    }
    if field.upstream == "vortical":
        unchanged = dict.fromkeys(_EDDIES, 1.0) | {"density_variance_entropic": front.density**2}
        values = {name: np.where(sound, unchanged.get(name, 0.0), value) for name, value in values.items()}
    values |= {"density_ratio": R, "M2": M, "hugoniot_slope": slope}
    fields: dict[str, Any] = {
        name: None if value is None else as_output(np.broadcast_to(value, shape))
        for name, value in (values | more).items()
    }
    fields |= {"_field": field, "_front": stored(front, shape), "wave": wave, "_failure": failures}
    return kind(shape=shape, _inputs=inputs, **fields)
