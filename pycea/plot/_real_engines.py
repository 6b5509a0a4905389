"""A real engine: its wall, and its specific impulse over altitude."""

from __future__ import annotations

from typing import Literal

import numpy as np
from matplotlib.axes import Axes

from .._base.arguments import choice, numbers
from .._base.errors import input_error
from .._quantities.labels import with_unit, words
from .._quantities.public_call import public_call
from .._quantities.systems import System, converted
from .._quantities.table import Column
from ..atmosphere import standard
from ..rocket._contour import Contour
from ..rocket._real_engine import RealEngine
from ..rocket._wall import Wall
from ._canvas import Curve, draw_family, finish, joined, mark
from ._quantities import cuts_along, require, solved


def wall(
    wall: Contour | Wall,
    y: Literal["r", "heat_flux", "film_coefficient", "T_recovery"] | None = None,
    *,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """A nozzle's contour, to scale, or the heat along it.

    Parameters
    ----------
    wall : Contour or Wall
        A `rocket.Contour`, or what a real engine's `wall` gives. A sweep has a line for each point.
    y : {"r", "heat_flux", "film_coefficient", "T_recovery"}, optional
        What to draw. By default it is the radius of a `Contour`, and the heat flux of a `Wall`.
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
    >>> pycea.plot.wall(pycea.rocket.Contour.bell(throat_diameter=0.1, area_ratio=40)).get_ylabel()
    'Radius [m]'
    """
    if not isinstance(wall, Contour | Wall):
        raise input_error("plot.not_a_wall", kind=type(wall).__name__)
    x, *columns = (converted(column, units) for column in wall._rows()._held)
    named = {column.name: column for column in columns}
    shown = columns[-1] if y is None else named[choice("y", y, named)]
    cuts = cuts_along(wall, None, units)
    curves = [Curve(x.values[cut.points], shown.values[cut.points], joined(label, cut.label)) for cut in cuts]
    ax, lines = draw_family(ax, curves, at_end=True)
    if shown.name == "r":
        for line, curve in zip(lines, curves, strict=True):
            ax.plot(curve.x, -curve.y, color=line.get_color(), linewidth=line.get_linewidth())
        ax.axhline(0, color="0.6", linewidth=0.8, linestyle="-.", zorder=1)
        ax.set_aspect("equal", adjustable="datalim")
    title = "radius" if shown.name == "r" else words(shown.name)
    return finish(ax, with_unit("distance from the throat", x.unit), with_unit(title, shown.unit))


@public_call
def altitude(
    engine: RealEngine,
    y: Literal["isp", "thrust", "cf"] = "isp",
    *,
    top: float = 40e3,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """A real engine's specific impulse or thrust in the standard atmosphere, dotted where its flow separates.

    Parameters
    ----------
    engine : RealEngine
        A result of `rocket.delivered`. A sweep has a line for each point.
    y : {"isp", "thrust", "cf"}, optional
        What to draw.
    top : float, optional
        The highest altitude in m, up to 86,000.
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
    >>> contour = pycea.rocket.Contour.bell(throat_diameter=0.1, area_ratio=40)
    >>> real = pycea.rocket.delivered(pycea.blend("CH4(L)", "O2(L)", of=3.4), P=60e5, contour=contour)
    >>> pycea.plot.altitude(real).get_xlabel()
    'Altitude [km]'
    """
    solved(require("engine", engine, RealEngine, "rocket.delivered"))
    choice("y", y, ("isp", "thrust", "cf"))
    if not isinstance(top := numbers("top", top, above=0.0, most=86e3), float):
        raise input_error("base.one_number", "top")
    sky = standard(np.linspace(0, top, 401))
    x = converted(Column("altitude", "m", sky.altitude), units)
    if units == "metric":
        x = Column("altitude", "km", sky.altitude / 1e3)
    curves, dotted = [], []
    for cut in cuts_along(engine, None, units):
        single = engine[cut.points]
        choked = ~(sky.P > single.ideal.throat.P)
        flight = single.at(np.where(choked, sky.P, 0))
        shown = converted(next(column for column in flight._columns(True) if column.name == y), units)
        values = np.where(choked, shown.values, np.nan)
        curves.append(Curve(x.values, np.where(flight.separated, np.nan, values), joined(label, cut.label)))
        dotted.append(np.where(flight.separated | np.roll(flight.separated, 1), values, np.nan))
    ax, lines = draw_family(ax, curves, at_end=True)
    for line, curve, values in zip(lines, curves, dotted, strict=True):
        ax.plot(x.values, values, ":", color=line.get_color())
        mark(ax, x.values, values + 0 * curve.y, "separated below", marker="o", markerfacecolor="white")
    return finish(ax, with_unit("altitude", x.unit), with_unit(words(y), shown.unit))
