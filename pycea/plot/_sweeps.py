"""Any quantity over a sweep, as lines."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from .._base.errors import input_error
from .._base.messages import listing
from .._quantities.labels import with_unit
from .._quantities.result import Result
from .._quantities.systems import System, converted
from .._quantities.table import Column
from ._canvas import Curve, draw_family, finish, joined, mark_failures, spans_decades
from ._quantities import abscissa, abscissa_title, cuts_over, quantity, solved
from ._words import shared_title


def sweep(
    result: Result,
    y: str | Sequence[str] = "T",
    *,
    x: str | None = None,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """A quantity over a sweep, or several that have one unit. Further swept arguments give a line each.

    Parameters
    ----------
    result : Result
        A result of any solver that was given an array.
    y : str or sequence of str, optional
        What to draw, named as it is reached from the result: `"T"`, `"X[NO]"`, `"chamber.T"`.
    x : str, optional
        The quantity on the horizontal axis. By default it is the swept argument with the most values.
    label : str, optional
        A name for the lines of this call, to tell them from another call's on the same axes.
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
    >>> flames = pycea.equilibrate(pycea.blend("CH4", "air", phi=np.linspace(0.5, 2, 16)), "HP", P=1e5)
    >>> pycea.plot.sweep(flames, "T").get_ylabel()
    'Temperature [K]'
    """
    result = solved(result)
    return draw_sweep(result, abscissa(result, x), ordinates(result, y), label, units, ax)[0]


def ordinates(result: Result, y: object) -> list[Column]:
    columns = [quantity(result, name, "y") for name in (y if isinstance(y, list | tuple) and y else [y])]
    if len({column.unit for column in columns}) > 1:
        found = listing((f"{column.name} [{column.unit or '1'}]" for column in columns), "and")
        raise input_error("plot.different_units", "y", found=found)
    return columns


def draw_sweep(
    result: Result, x: Column, columns: list[Column], label: str | None, units: str, ax: Axes | None
) -> tuple[Axes, list[Line2D]]:
    title, names = shared_title(columns)
    x, columns = converted(x, units), [converted(column, units) for column in columns]
    check_finite("y", columns)
    curves = [
        Curve(x.values[cut.points], column.values[cut.points], joined(label, name, cut.label))
        for column, name in zip(columns, names, strict=True)
        for cut in cuts_over(result, x, units)
    ]
    ax, lines = draw_family(ax, curves, at_end=True)
    mark_failures(ax, x.values, result.converged)
    log_x, log_y = spans_decades(x.values, 1.5), spans_decades([column.values for column in columns], 2.5)
    return finish(ax, abscissa_title(result, x), with_unit(title, columns[0].unit), log_x, log_y), lines


def check_finite(argument: str, columns: list[Column]) -> None:
    if all(np.isnan(column.values).all() for column in columns):
        raise input_error("plot.no_finite_value", argument, name=columns[0].name)
