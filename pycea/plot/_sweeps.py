"""Any quantity over a sweep, as lines or as a map."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colors, ticker
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from .._arguments import count, numbers
from .._errors import InputError, listing
from .._result import Result
from .._table import Column
from .._unit_systems import converted
from ._canvas import FAILED, Curve, axes, draw_family, finish, joined, mark, mark_failures, spans_decades
from ._quantities import abscissa, axes_of, cuts_over, quantity, solved, swept_arguments
from ._words import axis_title, shared_title, with_unit


def sweep(
    result: Result,
    y: str | Sequence[str] = "T",
    *,
    x: str | None = None,
    label: str | None = None,
    units: str = "metric",
    ax: Axes | None = None,
) -> Axes:
    """A quantity over a sweep, or several that have one unit. Further swept arguments give a line each."""
    result = solved(result)
    return draw_sweep(result, abscissa(result, x), ordinates(result, y), label, units, ax)[0]


def ordinates(result: Result, y: object) -> list[Column]:
    columns = [quantity(result, name, "y") for name in (y if isinstance(y, list | tuple) and y else [y])]
    if len({column.unit for column in columns}) > 1:
        found = listing((f"{column.name} [{column.unit or '1'}]" for column in columns), "and")
        raise InputError(f"y: {found} cannot share an axis; plot them one at a time")
    return columns


def draw_sweep(
    result: Result, x: Column, columns: list[Column], label: str | None, units: str, ax: Axes | None
) -> tuple[Axes, list[Line2D]]:
    title, names = shared_title(columns)
    x, columns = converted(x, units), [converted(column, units) for column in columns]
    _check_finite("y", columns)
    curves = [
        Curve(x.values[cut.points], column.values[cut.points], joined(label, name, cut.label))
        for column, name in zip(columns, names, strict=True)
        for cut in cuts_over(result, x, units)
    ]
    ax, lines = draw_family(ax, curves, at_end=True)
    mark_failures(ax, x.values, getattr(result, "converged", True))
    log_x, log_y = spans_decades(x.values, 1.5), spans_decades([column.values for column in columns], 2.5)
    return finish(ax, axis_title(x), with_unit(title, columns[0].unit), log_x, log_y), lines


def _check_finite(argument: str, columns: list[Column]) -> None:
    if all(np.isnan(column.values).all() for column in columns):
        raise InputError(f"{argument}: {columns[0].name} has no finite value to plot")


def contour(
    result: Result,
    z: str = "T",
    *,
    x: str | None = None,
    y: str | None = None,
    levels: int | ArrayLike = 15,
    units: str = "metric",
    ax: Axes | None = None,
) -> Axes:
    """A map of `z` over a sweep of two dimensions. `levels` is about how many to draw, or their values."""
    result = solved(result)
    if sum(size > 1 for size in result.shape) != 2:
        raise InputError(
            f"a contour needs a sweep of two dimensions, not of shape {result.shape}; "
            "give the solver one argument as a row and one as a column, such as P[:, None]"
        )
    across, up = _map_axes(result, x, y)
    across, up, height = (converted(column, units) for column in (across, up, quantity(result, z, "z")))
    _check_finite("z", [height])
    X, Y, Z = _in_order(*(np.squeeze(column.values) for column in (across, up, height)))
    if not np.nanmax(Z) - np.nanmin(Z) > 1e-12 * np.nanmax(abs(Z)):
        raise InputError(f"z: {z} does not change over this sweep")
    steps, log = _levels(levels, Z)
    ax = axes(ax)
    below, above = np.nanmin(Z) < steps[0], np.nanmax(Z) > steps[-1]
    extend = ("neither", "min", "max", "both")[int(below) + 2 * int(above)]
    norm = colors.LogNorm(steps[0], steps[-1]) if log else None
    filled = ax.contourf(X, Y, Z, steps, norm=norm, extend=extend, cmap="YlOrRd" if height.unit == "K" else "YlGnBu")
    filled.set_cmap(colors.ListedColormap(filled.get_cmap()(np.linspace(0, 0.65, 256))))  # pale enough to write on
    edges = ax.contour(X, Y, Z, steps, colors="black", linewidths=0.5, linestyles="solid")
    ax.figure.colorbar(filled, ax=ax, label=axis_title(height), format="%g")
    failed = ~np.broadcast_to(getattr(result, "converged", True), result.shape)
    mark(ax, across.values[failed], up.values[failed], "no solution", **FAILED | {"markersize": 2.5, "color": "0.6"})
    finish(ax, axis_title(across), axis_title(up), spans_decades(X, 1.5), spans_decades(Y, 1.5))
    ax.clabel(edges, fmt="%g", fontsize="small")
    return ax


def _map_axes(result: Result, x: str | None, y: str | None) -> tuple[Column, Column]:
    chosen = [None if n is None else quantity(result, n, a, swept_first=True) for a, n in (("x", x), ("y", y))]
    for at in (0, 1):
        other = chosen[1 - at]
        free = (c for c in swept_arguments(result) if other is None or axes_of(c.values) != axes_of(other.values))
        chosen[at] = chosen[at] or next(free, None)
    across, up = chosen
    if across is None or up is None or len({*axes_of(across.values), *axes_of(up.values)}) < 2:
        raise InputError("x and y must change along different axes of the sweep")
    if np.isnan(across.values + up.values).any():
        raise InputError("x and y must have values at every point; use the swept arguments")
    return across, up


def _in_order(X: np.ndarray, Y: np.ndarray, Z: np.ndarray) -> list[np.ndarray]:
    """Arguments that were given out of order would fold the map."""
    grids = [X, Y, Z]
    for at in (0, 1):
        if len(along := axes_of(grids[at])) == 1:
            order = np.argsort(grids[at].take(0, 1 - along[0]))
            grids = [grid.take(order, along[0]) for grid in grids]
    return grids


def _levels(levels: object, Z: np.ndarray) -> tuple[np.ndarray, bool]:
    """The values of the contours, and whether they go by factors."""
    if isinstance(levels, Sequence | np.ndarray):
        steps = np.unique(numbers("levels", levels))
        if len(steps) < 2:
            raise InputError("levels must be a count, or two values or more")
        return steps, spans_decades(steps, 2)
    wanted, low, high = count("levels", levels, 2, 200), np.nanmin(Z), np.nanmax(Z)
    if not spans_decades(Z, 3):
        return np.asarray(ticker.MaxNLocator(wanted, steps=(1, 2, 2.5, 5, 10)).tick_values(low, high)), False
    top = np.ceil(np.log10(high))
    return 10.0 ** np.arange(max(np.floor(np.log10(low)), top - wanted), top + 1), True
