"""How a front answers a plane disturbance, and averages over the disturbance's direction.

The gas flows towards +x. A disturbance goes as exp(i (k x + y - w t)): lengths are in units of its transverse wave
number, and speeds in units of a2. Equation numbers are those of Cuadra's thesis.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from .._base.arguments import Array, Operand, Shape

Upstream: TypeAlias = Literal["vortical", "acoustic", "entropic"]

NODES = 96  # on each side of a critical angle; the highest density ratios need the most
CHUNK = 6144  # values at a time, so that the arrays stay in the cache


class Field(NamedTuple):
    """The isotropic disturbances ahead of a front."""

    upstream: Upstream
    dimensions: int

    @property
    def swirl(self) -> float:
        """Eddies in space also move across the plane of their wave vector and the normal. That passes unchanged."""
        return float(self.upstream == "vortical" and self.dimensions == 3)


class Front(NamedTuple):
    """All that the theory needs of the mean flow, and of a disturbance of unit size."""

    R: Operand  # rho2 / rho1
    M: Operand  # behind
    slope: Operand  # u2² drho2/dP2 along the Hugoniot curve
    a1: Operand = 1.0  # over a2; only sound needs it
    density: Operand = 0.0  # the disturbance of ln rho1; of an eddy, for a unit of its normal velocity
    source: Operand = 0.0  # the disturbance of ln rho2 that this leaves at a fixed P2

    @property
    def beta(self) -> Operand:
        return np.sqrt(1 - self.M**2)

    @property
    def critical_angle(self) -> Operand:
        """Of a disturbance that is carried with the flow. Below it, the front radiates sound."""
        return np.arctan2(self.R * self.M, self.beta)

    @property
    def yielding(self) -> tuple[Operand, Operand]:
        """How much a unit of pressure behind lowers the two values of `drive`."""
        return (1 + self.slope) / (2 * self.M), self.R * (1 - self.slope) / (2 * self.M)

    def drive(self, u: Operand, size: Operand, pressure: Operand = 0.0) -> tuple[Operand, Operand]:
        """The jump conditions at a fixed P2: the gas's normal velocity behind, and R - 1 times the front's.

        Ahead, the normal velocity is `u`, the density is `size` times the field's, and `pressure` is over rho2 a2².
        """
        R, M = self.R, self.M
        swelling, push = M / 2 * (R * self.density - self.source), pressure / (2 * M)
        ram = (R - 1) * R * M * self.density - R * swelling
        return u + size * swelling + push, (R - 1) * u + size * ram + R * push


class Modes(NamedTuple):
    """Complex amplitudes just behind the front, for each direction of the disturbance."""

    sin: Array  # of the angle between the wave vector ahead and the flow
    cos: Array
    v_ahead: Operand
    radiates: Any  # else the sound decays
    eddy_k: Array  # the normal wave numbers: of what is carried with the flow ...
    sound_k: Any  # ... and of the sound
    pressure: Any  # over rho2 a2²
    vorticity: Any
    entropic: Any  # the disturbance of ln rho2 that is no sound
    sound_v: Any

    @property
    def sound_u(self) -> Any:
        return self.sound_k * self.sound_v

    @property
    def eddy_u(self) -> Any:
        return self.vorticity / (1 + self.eddy_k**2)

    @property
    def eddy_v(self) -> Any:
        return -self.eddy_k * self.eddy_u


def respond(front: Front, upstream: Upstream, angle: Array) -> Modes:
    """The answer to an eddy or a sound wave of unit velocity, or to a wave of density."""
    R, M, beta, sin, cos = front.R, front.M, front.beta, np.sin(angle), np.cos(angle)
    frequency = (R * M * cos + front.a1 if upstream == "acoustic" else R * M * cos) / sin
    v: Operand
    size: Operand
    if upstream == "acoustic":
        # A wave of negative frequency is the mirror image of one of positive frequency.
        v, frequency = np.copysign(sin, frequency), np.abs(frequency)
        size, (piston, advance) = 1.0, front.drive(cos, 1.0, front.a1 / R)
    elif upstream == "vortical":
        v, size, (piston, advance) = -cos, sin, (sin * term for term in front.drive(1.0, 1.0))
    else:
        v, size, (piston, advance) = 0.0, 1.0, front.drive(0.0, 1.0)
    zeta, eddy_k, (stiffness, recoil) = frequency / beta, frequency / M, front.yielding
    radiates, square, ratio = zeta > 1, zeta**2, M / beta
    root = np.sqrt(np.abs(square - 1)) * np.where(radiates, 1, 1j)
    # Eqs. 4.43 and C.9: what the sound does not carry of the velocity is an eddy, and has no divergence.
    forcing = square * piston + ratio * zeta * v - ratio**2 * advance
    pressure = forcing / (zeta * root + (square * stiffness - ratio**2 * recoil))
    vorticity = (piston + advance - eddy_k * v) - (1 - 1 / R) * recoil * pressure
    entropic = (front.slope / M**2 - 1) * pressure + size * front.source
    sound_k, sound_v = (root - M * zeta) * (1 / beta), beta * pressure / (zeta - M * root)
    return Modes(sin, cos, v, radiates, eddy_k, sound_k, pressure, vorticity, entropic, sound_v)


def squared(amplitude: Any) -> Array:
    return amplitude.real**2 + amplitude.imag**2


def hugoniot_slope(R: Operand, M: Operand, gruneisen: Operand) -> Operand:
    """In any gas. The Grüneisen parameter behind the front is gamma - 1 for a perfect one."""
    heating = gruneisen * (R - 1) / 2
    return M**2 * (1 - heating) / (1 - heating * M**2)


def least_stable_slope(R: Operand, M: Operand) -> Operand:
    """At and below this slope a front emits sound unforced (D'yakov and Kontorovich), and the averages diverge."""
    return (R * M**2 - (1 - M**2)) / (R * M**2 + 1 - M**2)


def far_field(modes: Modes) -> dict[str, Array]:
    """The mean squares far behind, where only the sound that radiates is left."""
    eddy, sound = squared(modes.eddy_u), squared(modes.sound_v) * modes.radiates
    return {
        "sound_u": sound * modes.sound_k.real**2,
        "sound_v": sound,
        "eddy_u": eddy,
        "eddy_v": eddy * modes.eddy_k**2,
        "vorticity": squared(modes.vorticity) * modes.sin**2,
        "entropic": squared(modes.entropic),
    }


def average(
    integrands: Callable[..., dict[str, Array]],
    shape: Shape,
    front: Front,
    field: Field,
    *more: Operand,
    panels: int = 1,
) -> dict[str, Array]:
    """The means of `integrands(modes, *more)` over all directions. More `panels` resolve a finer integrand."""
    size, (nodes, weights) = math.prod(shape), _quadrature(panels)
    columns = [np.broadcast_to(value, shape).reshape(size, 1) for value in (*front, *more)]
    totals: dict[str, Array] = {}
    step = max(CHUNK // len(nodes), 1)
    for start in range(0, max(size, 1), step):  # an empty sweep has its names too
        chunk = [column[start : start + step] for column in columns]
        some = Front(*chunk[: len(front)])
        for first, last in _stretches(some, field.upstream):
            with np.errstate(invalid="ignore"):  # a point with no solution is NaN
                modes = respond(some, field.upstream, first + (last - first) * nodes)
                found = integrands(modes, *chunk[len(front) :])
            share = abs(last - first) * weights * (modes.sin if field.dimensions == 3 else 2 / np.pi)
            for name, values in found.items():
                if name not in totals:
                    totals[name] = np.zeros(size)
                totals[name][start : start + step] += np.einsum("ij,ij->i", values, share)
    turns = 2 if field.upstream == "acoustic" else 1  # of 90 degrees
    return {name: total.reshape(shape) / turns for name, total in totals.items()}


def _stretches(front: Front, upstream: Upstream) -> list[tuple[Operand, Operand]]:
    """Ranges of the angle over which the response is smooth, each from its end that is nearer a critical angle."""
    right = np.pi / 2
    if upstream != "acoustic":
        return [(front.critical_angle, 0.0), (front.critical_angle, right)]
    # Sound runs with or against the flow, and so has two critical angles. Between them is one at which it stands.
    u1 = front.R * front.M
    middle, half = np.arccos(-front.a1 / np.hypot(u1, front.beta)), right - front.critical_angle
    low, high = middle - half, middle + half
    return [
        (np.minimum(low, right), 0.0),
        (low, right),
        (np.maximum(low, right), middle),
        (high, middle),
        (high, np.pi),
    ]


@lru_cache(8)
def _quadrature(panels: int) -> tuple[Array, Array]:
    """Gauss's rule on 0 to 1 in the fourth root of the distance from the critical angle.

    That smooths the square-root cusp there, and resolves the peak that grows on it in weak shocks, in
    detonations near Chapman-Jouguet, and near the limit of stability.
    """
    x, weights = np.polynomial.legendre.leggauss(NODES)
    x = (np.arange(panels)[:, None] + (x + 1) / 2) / panels
    return (x**4).ravel(), (2 * x**3 * weights / panels).ravel()
