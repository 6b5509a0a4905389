"""The wall of a thrust chamber, from the injector to the exit."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Numbers, Operand, as_output, broadcast, numbers, positive, shape_of
from .._base.errors import input_error, model_warning, warn
from .._base.failures import SweepStatus
from .._quantities.profile import Profile
from .._quantities.public_call import public_call
from .._quantities.result import quantity, swept
from ._flow_table import harmonic_means
from ._wall_points import STEEPEST, checked_points, measured_arc

UPSTREAM_ARC, DOWNSTREAM_ARC = 1.5, 0.382  # Rao's, in throat radii
# The first and last angles of a bell at 80 % length. At area ratios of 10 to 40 they are those of Rao's charts. The
# rest, and the effect of length, follow his optimum contours for gamma = 1.23, computed by characteristics.
AREA_RATIOS = (2, 3, 5, 10, 20, 40, 100, 1000)
INITIAL_ANGLES = (20.8, 21.5, 23.0, 26.0, 28.7, 30.8, 34.0, 40.0)
EXIT_ANGLES = (17.7, 15.1, 12.5, 10.4, 9.0, 8.0, 8.0, 8.0)
LENGTHS = (0.6, 0.7, 0.8, 0.9, 1.0, 1.2)
INITIAL_SHIFTS = (6.8, 2.7, 0.0, -1.9, -3.3, -5.2)
EXIT_FACTORS = (1.57, 1.26, 1.0, 0.79, 0.62, 0.35)


class Contour(Profile):
    """The wall of a round thrust chamber. `bell`, `cone` and `from_points` make one.

    The wall runs straight between its points, which are along the last axis of `x` and `r`.
    """

    __module__ = "pycea.rocket"

    _shared = ("_sparse",)
    _along = (("x", "m"), ("r", "m"))
    x: Array
    """The distance along the axis in m, with 0 at the throat."""
    r: Array
    """The radius in m."""
    _upstream_arc: Operand
    _downstream_arc: Operand
    _sparse: bool  # whether the points may be too far apart to serve as stations

    @quantity
    def throat_diameter(self) -> Numbers:
        return as_output(2 * self.r.min(axis=-1))

    @quantity
    def exit_diameter(self) -> Numbers:
        return as_output(2 * self.r[..., -1])

    @quantity
    def area_ratio(self) -> Numbers:
        return as_output((self.exit_diameter / self.throat_diameter) ** 2)

    @quantity
    def contraction_ratio(self) -> Numbers:
        return as_output((2 * self.r[..., 0] / self.throat_diameter) ** 2)

    @quantity
    def length(self) -> Numbers:
        return as_output(self.x[..., -1])

    @quantity
    def characteristic_length(self) -> Numbers:
        before, after = self.r[..., :-1], self.r[..., 1:]
        frustums = np.diff(np.minimum(self.x, 0)) * (before**2 + before * after + after**2) / 3
        return as_output(frustums.sum(axis=-1) / self.r.min(axis=-1) ** 2)

    def _stations(self) -> tuple[Array, Array]:
        """Its points, and more between those that are far apart."""
        if not self._sparse:
            return self.x, self.r
        gaps = abs(np.diff(np.sqrt(np.log(self.r / self.r.min())))) / 0.03 + np.diff(self.x) / self.r[1:] / 0.3
        steps = np.append(0, np.cumsum(np.clip(np.ceil(gaps), 1, 200)))
        x = np.interp(np.arange(steps[-1] + 1), steps, self.x)
        return x, np.interp(x, self.x, self.r)

    @staticmethod
    @public_call
    def bell(
        throat_diameter: ArrayLike,
        area_ratio: ArrayLike,
        length_fraction: ArrayLike = 0.8,
        *,
        initial_angle_deg: ArrayLike | None = None,
        exit_angle_deg: ArrayLike | None = None,
        contraction_ratio: ArrayLike = 4.0,
        chamber_length: ArrayLike | None = None,
        converging_angle_deg: ArrayLike = 30.0,
        upstream_arc: ArrayLike = UPSTREAM_ARC,
        downstream_arc: ArrayLike = DOWNSTREAM_ARC,
    ) -> Contour:
        """Rao's parabolic bell, behind a cylindrical chamber.

        Parameters
        ----------
        throat_diameter : array_like
            In m.
        area_ratio : array_like
            The area of the exit over that of the throat.
        length_fraction : array_like, optional
            The length from the throat to the exit, over that of a 15° cone with the same area ratio.
        initial_angle_deg, exit_angle_deg : array_like, optional
            The wall's angles at the two ends of the parabola. By default they are those of Rao's optimum, which
            pycea has for area ratios from 2 and for lengths of 0.6 to 1.2.
        contraction_ratio, chamber_length, converging_angle_deg, upstream_arc, downstream_arc : array_like, optional
            The chamber and the throat, as in `cone`.

        Returns
        -------
        Contour
            The wall's `x` and `r` in m.

        Examples
        --------
        >>> contour = pycea.rocket.Contour.bell(throat_diameter=0.13, area_ratio=57)
        >>> print(f"{contour.length:.2f} m long, {contour.exit_diameter:.2f} m wide")
        1.27 m long, 0.98 m wide
        """
        given = _common(
            throat_diameter, area_ratio, contraction_ratio, chamber_length, converging_angle_deg, upstream_arc,
            downstream_arc,
        )  # fmt: skip
        fraction = given["length_fraction"] = positive("length_fraction", length_fraction)
        for name, angle in (("initial_angle_deg", initial_angle_deg), ("exit_angle_deg", exit_angle_deg)):
            given[name] = None if angle is None else numbers(name, angle, least=0.0, most=STEEPEST)
        sizes = _Sizes(given)
        ratio, fraction = sizes["area_ratio"], sizes["length_fraction"]
        radius = np.sqrt(ratio)
        length = fraction * (radius - 1) / np.tan(np.radians(15))
        first, last = sizes["initial_angle_deg"], sizes["exit_angle_deg"]
        if first is None or last is None:
            outside = (fraction < LENGTHS[0]) | (fraction > LENGTHS[-1])
            sizes.reject(outside[..., 0], "rocket.bell_length", "length_fraction")
            sizes.reject(ratio[..., 0] < AREA_RATIOS[0], "rocket.bell_area_ratio", "area_ratio")
            chart = _rao_angles(ratio, fraction)
            first, last = chart[0] if first is None else first, chart[1] if last is None else last
        x, r = _arc(sizes["downstream_arc"], np.radians(first), 40)
        start_x, start_r = x[..., -1:], 1 + r[..., -1:]
        steep, flat = np.tan(np.radians(first)), np.tan(np.radians(last))
        run, rise = length - start_x, radius - start_r
        no_parabola = (run <= 0) | (steep * run <= rise) | (flat * run >= rise)
        sizes.reject(no_parabola[..., 0], "rocket.bell_angles", "initial_angle_deg")
        # A parabola is the Bézier curve of its ends and the crossing of their tangents.
        corner, t = (rise - flat * run) / (steep - flat), np.linspace(0, 1, 101)[1:] ** 1.5
        bell = start_x + 2 * t * (1 - t) * corner + t**2 * run, start_r + 2 * t * (1 - t) * corner * steep + t**2 * rise
        return sizes.contour((x, 1 + r), bell)

    @staticmethod
    @public_call
    def cone(
        throat_diameter: ArrayLike,
        area_ratio: ArrayLike,
        half_angle_deg: ArrayLike = 15.0,
        *,
        contraction_ratio: ArrayLike = 4.0,
        chamber_length: ArrayLike | None = None,
        converging_angle_deg: ArrayLike = 30.0,
        upstream_arc: ArrayLike = UPSTREAM_ARC,
        downstream_arc: ArrayLike = DOWNSTREAM_ARC,
    ) -> Contour:
        """A conical nozzle, behind a cylindrical chamber.

        Parameters
        ----------
        throat_diameter : array_like
            In m.
        area_ratio : array_like
            The area of the exit over that of the throat.
        half_angle_deg : array_like, optional
            The angle between the cone's wall and its axis.
        contraction_ratio : array_like, optional
            The area of the chamber over that of the throat.
        chamber_length : array_like, optional
            The length in m of the chamber's cylindrical part. By default it equals the chamber's diameter.
        converging_angle_deg : array_like, optional
            The half angle of the converging cone. A narrow chamber gets less, to leave room for the arcs.
        upstream_arc, downstream_arc : array_like, optional
            The radii of the wall ahead of the throat and behind it, in throat radii. The first also joins the
            chamber to the converging cone.

        Returns
        -------
        Contour
            The wall's `x` and `r` in m.

        Examples
        --------
        >>> print(f"{pycea.rocket.Contour.cone(throat_diameter=0.03, area_ratio=5).length:.4f} m")
        0.0700 m
        """
        given = _common(
            throat_diameter, area_ratio, contraction_ratio, chamber_length, converging_angle_deg, upstream_arc,
            downstream_arc,
        )  # fmt: skip
        sizes = _Sizes(given | {"half_angle_deg": numbers("half_angle_deg", half_angle_deg, least=1.0, most=STEEPEST)})
        angle = np.radians(sizes["half_angle_deg"])
        x, r = _arc(sizes["downstream_arc"], angle, 40)
        rise = np.sqrt(sizes["area_ratio"]) - 1 - r[..., -1:]
        sizes.reject(rise[..., 0] <= 0, "rocket.cone_in_arc", "area_ratio")
        rise = rise * np.linspace(0, 1, 101)[1:] ** 1.5
        return sizes.contour((x, 1 + r), (x[..., -1:] + rise / np.tan(angle), 1 + r[..., -1:] + rise))

    @staticmethod
    @public_call
    def from_points(x: ArrayLike, r: ArrayLike, *, upstream_arc: float | None = None) -> Contour:
        """A wall of your own. Its narrowest point is the throat, and becomes x = 0.

        Parameters
        ----------
        x, r : array_like
            The distance along the axis and the radius, in m, from the injector or the throat to the exit.
        upstream_arc : float, optional
            The radius of the wall ahead of the throat, in throat radii. By default it is measured from the points.

        Returns
        -------
        Contour
            The wall's `x` and `r` in m.

        Examples
        --------
        >>> contour = pycea.rocket.Contour.from_points([0, 0.1, 0.14, 0.25], [0.03, 0.03, 0.015, 0.045])
        >>> print(f"area ratio {contour.area_ratio:.0f}, {contour.length:.2f} m from the throat")
        area ratio 9, 0.11 m from the throat
        """
        along, radii, grid = checked_points(x, r)
        least = radii.min()
        first, last = np.flatnonzero(radii == least)[[0, -1]]
        if upstream_arc is not None:
            arc = positive("upstream_arc", upstream_arc)
            if not isinstance(arc, float):
                raise input_error("base.one_number", "upstream_arc")
        elif first == 0:
            arc = UPSTREAM_ARC
            warn(model_warning("rocket.no_chamber", "upstream_arc"))
        else:
            arc = measured_arc((along[first] - along[first::-1]) / least, radii[first::-1] / least, 0.3, grid / least)
        behind = measured_arc((along[last:] - along[last]) / least, radii[last:] / least, 0.07, grid / least)
        arcs = {"_upstream_arc": arc, "_downstream_arc": behind}
        return Contour(shape=(), _inputs={}, x=as_output(along - along[last]), r=as_output(radii), _sparse=True, **arcs)


def _common(
    diameter: object, ratio: object, contraction: object, length: object, angle: object, ahead: object, behind: object
) -> dict[str, Operand]:
    return {
        "throat_diameter": positive("throat_diameter", diameter),
        "area_ratio": numbers("area_ratio", ratio, above=1.0, most=1e4),
        "contraction_ratio": numbers("contraction_ratio", contraction, above=1.0),
        "chamber_length": None if length is None else positive("chamber_length", length),
        "converging_angle_deg": numbers("converging_angle_deg", angle, least=1.0, most=89.0),
        "upstream_arc": positive("upstream_arc", ahead),
        "downstream_arc": positive("downstream_arc", behind),
    }


class _Sizes(SweepStatus):
    """The arguments of a cone or a bell. Each is handed out with a last axis for the points of the wall."""

    def __init__(self, given: dict[str, Operand]) -> None:
        super().__init__(broadcast({name: shape_of(value) for name, value in given.items()}), swept({}, **given))
        self.given = given

    def __getitem__(self, name: str) -> Operand:
        return None if self.given[name] is None else np.broadcast_to(self.given[name], self.shape)[..., None]

    def contour(self, *diverging: tuple[Array, Array]) -> Contour:
        """With the chamber ahead of these pieces, which are in throat radii."""
        throat, chamber, arc = self["throat_diameter"] / 2, np.sqrt(self["contraction_ratio"]), self["upstream_arc"]
        length = 2 * chamber if self["chamber_length"] is None else self["chamber_length"] / throat
        # The two arcs may take nine tenths of the fall in radius.
        widest = np.arccos(np.maximum(1 - 0.45 * (chamber - 1) / arc, 0))
        angle = np.minimum(np.radians(self["converging_angle_deg"]), widest)
        x, r = _arc(arc, angle, 25)
        fall, t = chamber - 1 - 2 * r[..., -1:], np.linspace(0, 1, 11)[:-1]
        start = -2 * x[..., -1:] - fall / np.tan(angle)
        pieces = [
            (start - length * (1 - t), chamber + 0 * t),
            (start + x[..., :-1:2], chamber - r[..., :-1:2]),
            (start + x[..., -1:] + t * fall / np.tan(angle), chamber - r[..., -1:] - t * fall),
            (-x[..., :0:-1], 1 + r[..., :0:-1]),
            *diverging,
        ]
        x, r = (as_output(throat * np.concatenate(parts, axis=-1)) for parts in zip(*pieces, strict=True))
        arcs = {f"_{name}": self[name][..., 0] for name in ("upstream_arc", "downstream_arc")}
        return Contour(shape=self.shape, _inputs=self.inputs, x=x, r=r, _sparse=False, **arcs)


def _arc(radius: Array, angle: Array, points: int) -> tuple[Array, Array]:
    """How far it runs along its first tangent, and away from it."""
    turned = angle * np.linspace(0, 1, points)
    return radius * np.sin(turned), radius * (1 - np.cos(turned))


def _rao_angles(ratio: Array, fraction: Array) -> tuple[Array, Array]:
    place, chart = np.log(ratio), np.log(AREA_RATIOS)
    first = _monotone_cubic(place, chart, INITIAL_ANGLES) + _monotone_cubic(fraction, LENGTHS, INITIAL_SHIFTS)
    last = _monotone_cubic(place, chart, EXIT_ANGLES) * _monotone_cubic(fraction, LENGTHS, EXIT_FACTORS)
    mean = np.degrees(np.arctan(np.tan(np.radians(15)) / fraction))
    # The shortest bells are nearly cones. These are the greater and the lesser of two angles, with no kink.
    return np.logaddexp(4 * first, 4 * (mean + 4)) / 4, np.logaddexp(-4 * last, -4 * (mean - 1)) / -4


def _monotone_cubic(at: Array, x: Any, y: Any) -> Array:
    """Fritsch and Butland's cubic through a chart's points, which has no kink for an optimiser to stop at."""
    x, y = np.asarray(x), np.asarray(y)
    chords = np.pad(np.diff(y) / np.diff(x), 1, "edge")
    slopes = harmonic_means(chords)
    i = np.clip(np.searchsorted(x, at) - 1, 0, len(x) - 2)
    width = x[i + 1] - x[i]
    t = np.clip((at - x[i]) / width, 0, 1)
    bow = (1 - t) * (slopes[i] - chords[i + 1]) - t * (slopes[i + 1] - chords[i + 1])
    return y[i] + width * t * (chords[i + 1] + (1 - t) * bow)
