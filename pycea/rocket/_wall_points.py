"""A wall that is given by its points: their checks, their rounding, and the arcs of its throat."""

from typing import Any

import numpy as np

from .._base.arguments import Array, numbers, positive
from .._base.errors import input_error, model_warning, warn

STEEPEST = 60.0  # degrees, behind the throat
SHARPEST = 10.0  # degrees; a wall that turns inwards by more at one point makes a strong shock
MIN_ROUNDED_POINTS = 20  # fewer were typed by hand, and are meant as they stand
COARSEST_GRID = 0.05  # of the throat's radius; so are points on a coarser grid


def checked_points(x: object, r: object) -> tuple[Array, Array, float]:
    """And the step to which they were rounded, or 0."""
    along, radii = numbers("x", x), positive("r", r)
    if np.ndim(along) != 1 or np.shape(along) != np.shape(radii):
        raise input_error("rocket.points_form", "x", x_shape=np.shape(along), r_shape=np.shape(radii))
    # Pieces that were joined often share their ends.
    places = np.flatnonzero(np.append(True, np.hypot(np.diff(along), np.diff(radii)) > 1e-9 * radii.min()))
    along, radii = along[places], radii[places]
    grid = _grid_of(along, radii) if len(places) >= MIN_ROUNDED_POINTS and (np.diff(along) >= 0).all() else 0.0
    if grid:
        along, radii, kept = _without_rounding(along, radii, grid)
        places = places[kept]
    throat = np.flatnonzero(radii == radii.min())[-1]
    if throat == len(radii) - 1:
        raise input_error("rocket.no_diverging_part", "r")
    angles = np.degrees(np.arctan2(np.diff(radii), np.diff(along)))
    behind = np.arange(len(angles)) >= throat
    for wrong, code, name in (
        (np.diff(along) <= 0, "rocket.x_falls", "x"),
        (behind & (angles < 0), "rocket.r_falls", "r"),
        (behind & (angles > STEEPEST), "rocket.steep_wall", "r"),
    ):
        if wrong.any():
            raise input_error(code, name, number=places[wrong.argmax() + 1], limit=STEEPEST)
    turns = np.where(behind[:-1], -np.diff(angles), 0)
    if (turns > SHARPEST).any():
        warn(model_warning("rocket.corner", "r", angle=turns.max(), number=places[turns.argmax() + 1]))
    return along, radii, grid


def _grid_of(x: Array, r: Array) -> float:
    """The step to which the points were rounded, in any unit; 0 if there is none that matters."""
    gaps = np.diff(np.unique(r))
    gaps = np.sort(gaps[gaps > 1e-9 * r.min()])
    step = gaps[0] if len(gaps) else 0.0
    for gap in gaps:  # Euclid's algorithm
        while step > 1e-5 * r.min() and (rest := abs(gap - step * round(gap / step))) > 1e-3 * step:
            gap, step = step, rest
    if not 1e-5 * r.min() < step < COARSEST_GRID * r.min():
        return 0.0
    # Points far apart for their rounding have the right angles as they stand.
    return float(step) if np.hypot(np.diff(x), np.diff(r)).min() < 300 * step else 0.0


def _without_rounding(x: Array, r: Array, grid: float) -> tuple[Array, Array, Any]:
    """The smoothest spline that is within the rounding of the points, and which of them it has: one for each x."""
    from scipy.interpolate import splev, splrep

    along, kept, inverse, repeats = np.unique(x, return_index=True, return_inverse=True, return_counts=True)
    spread = np.maximum.reduceat(r, kept) - np.minimum.reduceat(r, kept)
    if len(along) < MIN_ROUNDED_POINTS or spread.max() > 3.5 * grid:  # a true step in the wall
        return x, r, np.arange(len(x))
    radii = np.bincount(inverse, r) / repeats
    slope = (np.interp(along + 5 * grid, along, radii) - np.interp(along - 5 * grid, along, radii)) / (10 * grid)
    error = grid / 2 * (1 + abs(slope))  # at most; x is rounded too
    for mean_square in 0.4 * 0.85 ** np.arange(20):
        spline = splrep(along, radii, 1 / error, s=mean_square * len(along), full_output=True)[0]
        if (abs((smooth := splev(along, spline)) - radii) < 1.25 * error).all():
            break
    throat = smooth.argmin()
    if (np.diff(radii[throat:]) >= 0).all():  # else the points themselves fall, which the caller refuses
        smooth[throat:] = np.maximum.accumulate(smooth[throat:])
    return along, smooth, kept


def measured_arc(x: Array, r: Array, reach: float, grid: float) -> float:
    """The radius of the circle that touches the throat, and meets the wall about `reach` from it."""
    reach = max(reach, x[np.argmax(r > 1 + 3 * grid)] if grid else 0.0)  # clear of the rounding
    nearest = x[abs(x - reach).argmin()]
    reach = nearest if reach / 2 < nearest < 2 * reach else min(reach, x[-1])
    rise = np.interp(reach, x, r) - 1
    return float((reach**2 + rise**2) / (2 * rise))
