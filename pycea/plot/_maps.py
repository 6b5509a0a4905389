"""Contour maps of sweeps of two dimensions."""

from __future__ import annotations

from collections.abc import Sequence

import matplotlib as mpl
import numpy as np
from matplotlib import colors, ticker
from matplotlib.axes import Axes
from matplotlib.contour import ContourSet
from matplotlib.transforms import Bbox
from numpy.typing import ArrayLike

from .._base.arguments import count, numbers
from .._base.errors import input_error
from .._quantities.profile import Profile
from .._quantities.public_call import public_call
from .._quantities.result import Result
from .._quantities.systems import System, converted
from .._quantities.table import Column
from ._canvas import FAILED, axes, finish, mark, spans_decades
from ._quantities import axes_of, quantity, solved, swept_arguments
from ._sweeps import check_finite
from ._words import axis_title


@public_call
def contour(
    result: Result,
    z: str = "T",
    *,
    x: str | None = None,
    y: str | None = None,
    levels: int | ArrayLike = 15,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """A map of a quantity over a sweep of two dimensions.

    Parameters
    ----------
    result : Result
        A result of any solver, with two swept axes.
    z : str, optional
        The quantity to draw, such as `"T"` or `"X[NO]"`.
    x, y : str, optional
        The quantities on the two axes. By default they are the swept arguments.
    levels : int or array_like, optional
        About how many contours to draw, or their values in the unit that the plot shows.
    units : {"metric", "SI", "US"}, optional
        The units that the plot shows. Metric is SI with bar and kJ.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

    Examples
    --------
    >>> T, P = np.linspace(2000, 4000, 9), np.geomspace(1e4, 1e7, 7)
    >>> pycea.plot.contour(pycea.equilibrate("O2", "TP", T=T, P=P[:, None]), "X[O]").get_xlabel()
    'Temperature [K]'
    """
    if isinstance(result, Profile):
        raise input_error("plot.contour_of_nozzle")
    result = solved(result)
    if sum(size > 1 for size in result.shape) != 2:
        raise input_error("plot.contour_needs_map", shape=result.shape)
    across, up = _map_axes(result, x, y)
    across, up, height = (converted(column, units) for column in (across, up, quantity(result, z, "z")))
    check_finite("z", [height])
    X, Y, Z = _in_order(*(np.squeeze(column.values) for column in (across, up, height)))
    if not np.nanmax(Z) - np.nanmin(Z) > 1e-12 * np.nanmax(abs(Z)):
        raise input_error("plot.z_constant", "z", z=z)
    steps, log = _levels(levels, Z)
    ax = axes(ax)
    below, above = np.nanmin(Z) < steps[0], np.nanmax(Z) > steps[-1]
    extend = ("neither", "min", "max", "both")[int(below) + 2 * int(above)]
    if log:  # the contours are interpolated in the logarithm too
        Z, steps = np.log10(np.maximum(Z, 1e-3 * steps[0])), np.log10(steps)
    text = ticker.FuncFormatter(lambda level, _: f"{10**level if log else level:g}".replace("e-0", "e-"))
    shades = mpl.colormaps["YlOrRd" if height.unit == "K" else "YlGnBu"](np.linspace(0, 0.65, 256))  # pale, to write on
    filled = ax.contourf(X, Y, Z, steps, extend=extend, cmap=colors.ListedColormap(shades))
    edges = ax.contour(X, Y, Z, steps, colors="black", linewidths=0.5, linestyles="solid")
    ax.figure.colorbar(filled, ax=ax, label=axis_title(height), format=text)
    failed = ~np.broadcast_to(result.converged, result.shape)
    mark(ax, across.values[failed], up.values[failed], "no solution", **FAILED | {"markersize": 2.5, "color": "0.6"})
    finish(ax, axis_title(across), axis_title(up), spans_decades(X, 1.5), spans_decades(Y, 1.5))
    _label_contours(edges, text)
    return ax


def _label_contours(edges: ContourSet, text: ticker.Formatter) -> None:
    """Matplotlib lets the labels of close contours collide, so a trial finds the levels that have room."""
    taken: list[Bbox] = []
    crowded = set()
    for label in edges.clabel(fmt=text, fontsize="small", inline=False):
        box = label.get_window_extent().padded(1)
        if box.count_overlaps(taken):
            crowded.add(label.get_text())
        else:
            taken.append(box)
        label.remove()
    edges.labelTexts.clear()
    edges.labelCValues.clear()
    edges.labelXYs.clear()
    edges.clabel([level for level in edges.levels if text(level) not in crowded], fmt=text, fontsize="small")


def _map_axes(result: Result, x: str | None, y: str | None) -> tuple[Column, Column]:
    chosen = [None if n is None else quantity(result, n, a, swept_first=True) for a, n in (("x", x), ("y", y))]
    for i in (0, 1):
        other = chosen[1 - i]
        free = (c for c in swept_arguments(result) if other is None or axes_of(c.values) != axes_of(other.values))
        chosen[i] = chosen[i] or next(free, None)
    across, up = chosen
    if across is None or up is None or len({*axes_of(across.values), *axes_of(up.values)}) < 2:
        raise input_error("plot.same_axis")
    if np.isnan(across.values + up.values).any():
        raise input_error("plot.map_has_gaps")
    return across, up


def _in_order(X: np.ndarray, Y: np.ndarray, Z: np.ndarray) -> list[np.ndarray]:
    """Arguments that were given out of order would fold the map."""
    grids = [X, Y, Z]
    for i in (0, 1):
        if len(along := axes_of(grids[i])) == 1:
            order = np.argsort(grids[i].take(0, 1 - along[0]))
            grids = [grid.take(order, along[0]) for grid in grids]
    return grids


def _levels(levels: object, Z: np.ndarray) -> tuple[np.ndarray, bool]:
    """The values of the contours, and whether they go by factors."""
    if isinstance(levels, Sequence | np.ndarray):
        steps = np.unique(numbers("levels", levels))
        if len(steps) < 2:
            raise input_error("plot.bad_levels")
        return steps, spans_decades(steps, 2)
    wanted, low, high = count("levels", levels, 2, 200), np.nanmin(Z), np.nanmax(Z)
    if not spans_decades(Z, 3):
        return np.asarray(ticker.MaxNLocator(wanted, steps=(1, 2, 2.5, 5, 10)).tick_values(low, high)), False
    top = np.ceil(np.log10(high))
    return 10.0 ** np.arange(max(np.floor(np.log10(low)), top - wanted), top + 1), True
