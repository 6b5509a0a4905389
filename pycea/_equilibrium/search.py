"""Roots and peaks of a solver's results, at all the points of a sweep at once.

A function here takes values in the sweep's shape, or with one more axis in front, and is NaN where it has none.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from .._base.arguments import Array, Operand

Function: TypeAlias = Callable[[Array], Operand]
# For the trial solutions of a search. They may stray outside the data, so their warnings are collected and dropped.
TRIAL: dict[str, Any] = {"on_failure": "nan", "keep": (), "progress": False}
MAX_LN_PRESSURE_RATIO = 60.0  # that is searched
MAX_HILLS, RIVAL = 4, 0.05  # so many are refined, if they are within this share of the highest


def pick(table: Array, rows: Any) -> Array:
    """For each point, its own row of a table."""
    whole = np.broadcast_to(table, (len(table), *np.shape(rows)))
    return np.asarray(np.take_along_axis(whole, np.asarray(rows)[None], 0)[0])


def peak(function: Function, grid: Array, values: Array, tolerance: float) -> tuple[Array, Array]:
    """The place and the value of the maximum, refined from the best of the `values` along the grid's first axis."""
    from scipy.optimize.elementwise import find_minimum

    values = np.nan_to_num(values, nan=-1e30)
    best = values.argmax(0)
    middle = np.clip(best, 1, len(grid) - 2)
    bracket = tuple(pick(grid, middle + step).ravel() for step in (-1, 0, 1))
    place, height = pick(grid, best), pick(values, best)
    found = find_minimum(
        _of_some(lambda x: np.nan_to_num(-function(x), nan=1e30), place),
        bracket,
        args=(np.arange(place.size),),
        tolerances={"xatol": tolerance, "xrtol": 0.0, "fatol": 0.0, "frtol": 1e-12},
    )
    refined = -found.f_x.reshape(place.shape)
    better = refined > height
    return np.where(better, found.x.reshape(place.shape), place), np.where(better, refined, height)


def highest_peak(function: Function, grid: Array, values: Array, tolerance: float) -> Array:
    """The place of the maximum. A narrow peak may lie between the grid's points, so lesser hills are refined too."""
    values = np.nan_to_num(values, nan=-1e30)
    place, height = peak(function, grid, values, tolerance)
    hills = np.full(values.shape, -np.inf)
    hills[1:-1] = np.where((values[1:-1] > values[:-2]) & (values[1:-1] >= values[2:]), values[1:-1], -np.inf)
    rows = np.arange(len(values)).reshape(-1, *(1,) * (values.ndim - 1))
    for hill in np.argsort(-hills, axis=0, kind="stable")[:MAX_HILLS]:
        if np.any((pick(hills, hill) > height - RIVAL * abs(height)) & (hill != values.argmax(0))):
            rival, top = peak(function, grid, np.where(abs(rows - hill) <= 1, values, np.nan), tolerance)
            place, height = np.where(top > height, rival, place), np.maximum(top, height)
    return place


def root(function: Function, one_end: Array, other_end: Array, tolerance: float) -> Array:
    """Where the function changes sign between the ends; NaN if it does not."""
    from scipy.optimize.elementwise import find_root

    low, high = np.asarray(np.minimum(one_end, other_end)), np.maximum(one_end, other_end)
    found = find_root(
        _of_some(function, low),
        (low.ravel(), high.ravel()),
        args=(np.arange(low.size),),
        tolerances={"xatol": tolerance, "xrtol": 0.0},
    )
    return np.where(found.success, found.x, np.nan).reshape(low.shape)


def _of_some(function: Function, start: Array) -> Callable[[Array, Any], Array]:
    """SciPy asks only for the points that have not converged, but a sweep has all its points or none."""
    trial = np.array(start).ravel()

    def values(x: Array, points: Any) -> Array:
        points = points.astype(int)
        trial[points] = np.where(np.isfinite(x), x, trial[points])
        return np.ravel(function(trial.reshape(start.shape)))[points]

    return values


def root_above_zero(excess: Callable[[Array], Operand], largest: Array, longest: float = np.inf) -> Array:
    """Where a function that rises with the logarithm of a pressure ratio passes zero.

    It is NaN where the gas has no state, as when it is too cold. If the root would lie there, the value that is
    returned does, so that its state gives the reason. NaN is returned if there is no root at all.

    A function that may fall again is searched for its lowest root, in steps no longer than `longest`.
    """

    def bounded(x: Array) -> Array:
        return np.nan_to_num(excess(x), nan=1e3)

    # The root is seldom far, and cold states are slow.
    low, high, step = np.zeros_like(largest), np.minimum(largest, min(longest, 1.0)), np.full_like(largest, longest)
    last, past_maximum = np.full_like(largest, -np.inf), np.zeros_like(largest)
    while (short := ((value := bounded(high)) < 0) & (high < largest)).any():
        # A maximum may pass zero between two steps, so it is crossed again in shorter ones.
        passed = short & (value < last) & (past_maximum == 0) & (longest < np.inf)
        past_maximum, last = np.where(passed, high, past_maximum), value
        low = np.where(passed, np.maximum(low - step, 0), np.where(short, high, low))
        step = np.where(low < past_maximum, longest / 16, longest)
        high = np.where(short, np.minimum(largest, np.minimum(3 * high, low + step)), high)
    x = root(bounded, low, high, 1e-11)
    beyond = x + 1e-9
    return np.where(np.isnan(excess(beyond)), beyond, x)
