"""An engine's specific impulse, and the flow along its nozzle."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes

from .._base.arguments import Array, numbers
from .._base.errors import input_error
from .._quantities.labels import with_unit
from .._quantities.public_call import public_call
from .._quantities.registry import EXITS, RATIOS
from .._quantities.systems import System, converted
from .._quantities.table import Column
from ..rocket._engine import Engine, Station
from ._canvas import Curve, draw_family, finish, joined, mark, spans_decades
from ._quantities import abscissa, axes_of, cuts_along, finite, quantity, require, solved
from ._sweeps import draw_sweep, ordinates
from ._words import failure_note, setting, shared_title

_OVER_CHAMBER = {"T": "$T/T_c$", "rho": "$ρ/ρ_c$", "P": "$P/P_c$"}


@public_call
def isp(
    engine: Engine,
    *,
    P_ambient: float | None = 0.0,
    x: str | None = None,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """Specific impulse over the mixture ratio, with a line for each pressure or exit, and its maximum marked.

    The maximum is interpolated between the points; `rocket.best_ratio` solves for it.

    Parameters
    ----------
    engine : Engine
        A sweep of `rocket.performance`, with an exit.
    P_ambient : float or None, optional
        The ambient pressure in Pa; vacuum by default. With None, it is the exit's own pressure.
    x : str, optional
        The quantity on the horizontal axis. By default it is the mixture ratio, if that is swept.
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
    >>> propellant = pycea.blend("H2(L)", "O2(L)", of=np.linspace(3, 8, 11))
    >>> pycea.plot.isp(pycea.rocket.performance(propellant, P=7e6, area_ratio=40)).get_ylabel()
    'Vacuum specific impulse [s]'
    """
    solved(require("engine", engine, Engine, "rocket.performance"))
    if engine._exit is None:
        raise input_error("plot.no_exit")
    if x is None:
        x = next((name for name in RATIOS if axes_of(np.asarray(engine.inputs.get(name, 0.0)))), None)
    if P_ambient is None:
        values, title = engine.exit.isp, "specific impulse at the exit's pressure"
    elif not isinstance(ambient := numbers("P_ambient", P_ambient, least=0.0), float):
        raise input_error("base.one_number", "P_ambient")
    else:
        where = setting(converted(Column("P", "Pa", ambient), units)).removeprefix("P = ")
        values = engine.exit.isp_at(ambient)
        title = f"specific impulse at {where}" if ambient else "vacuum specific impulse"
    ax, lines = draw_sweep(engine, abscissa(engine, x), [Column("isp", "s", finite(values))], label, units, ax)
    peaks = [peak for line in lines if (peak := _inner_peak(np.asarray(line.get_xydata()))) is not None]
    if peaks:
        places, heights = np.transpose(peaks)
        mark(ax, places, heights, "maximum", marker="o", markerfacecolor="white")
    ax.set_ylabel(with_unit(title, "s"))
    return ax


def _inner_peak(points: Array) -> Array | None:
    """The top of the parabola through a line's highest point and its neighbours. None if that point is an end."""
    x, y = points[np.isfinite(points).all(axis=1)].T
    if not len(x) or not 0 < (i := y.argmax()) < len(x) - 1:
        return None
    before, after = x[[i - 1, i + 1]] - x[i]
    if before * after >= 0:  # the line doubles back
        return np.array([x[i], y[i]])
    bend, slope, _ = np.polyfit([before, 0, after], y[i - 1 : i + 2], 2)
    return np.array([x[i] - slope / (2 * bend), y[i] - slope**2 / (4 * bend)])


def nozzle(
    engine: Engine | Sequence[Engine],
    y: str | Sequence[str] | None = None,
    *,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """The flow along a nozzle, over the area ratio on both sides of the throat.

    Parameters
    ----------
    engine : Engine or sequence of Engine
        A result with an array of exits, or several results for one engine, such as its subsonic and its supersonic
        exits. The stations drawn are the throat and these exits.
    y : str or sequence of str, optional
        What to draw. By default it is the Mach number, and the temperature, density and pressure over the chamber's.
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
    >>> engine = pycea.rocket.performance(pycea.blend("H2(L)", "O2(L)", of=6), P=7e6, area_ratio=[2, 5, 10, 40])
    >>> pycea.plot.nozzle(engine, "T").get_ylabel()
    'Temperature [K]'
    """
    given = engine if isinstance(engine, list | tuple) and engine else [engine]
    engines = [require("engine", item, Engine, "rocket.performance") for item in given]
    first = engines[0]
    solved(first.throat)
    if any(engine._exit is None for engine in engines):
        raise input_error("plot.profile_needs_exits")
    cuts = [cuts_along(engine, _exit_axis(engine), units) for engine in engines]
    throats = [
        [np.ravel(np.asarray(engine.throat.P)[c.points])[0] for c in own]
        for engine, own in zip(engines, cuts, strict=True)
    ]
    if any(len(P) != len(throats[0]) or not np.allclose(P, throats[0], equal_nan=True) for P in throats):
        raise input_error("plot.different_engines", "engine")
    title, names = ("Mach number, and ratios to the chamber", ["Mach", *_OVER_CHAMBER.values()])
    if y is not None:
        title, names = shared_title(ordinates(first.throat, y))
        title = with_unit(title, converted(ordinates(first.throat, y)[0], units).unit)
    stations = [_profile(first, first.throat, y, units)]
    stations += [_profile(engine, engine.exit, y, units) for engine in engines]
    curves = []
    for own in zip(*cuts, strict=True):
        throat, *exits = (
            rows[(slice(None), *cut.points)].reshape(len(rows), -1)
            for rows, cut in zip(stations, (own[0], *own), strict=True)
        )
        rows = np.hstack([throat[:, :1], *exits])
        place, *values = rows[:, np.argsort(rows[0])]
        curves += [
            Curve(place, value, joined(label, name, own[0].label)) for value, name in zip(values, names, strict=True)
        ]
    ax = draw_family(ax, curves, at_end=True)[0]
    _area_axis(ax)
    note = failure_note(np.concatenate([np.ravel(engine.converged) for engine in engines]), "exits")
    log_y = y is None or spans_decades(np.concatenate([curve.y for curve in curves]), 2.5)
    return finish(ax, "Area ratio $A/A_t$" + note, title, log_y=log_y)


def _exit_axis(engine: Engine) -> int | None:
    """The axis along which only the exit changes."""
    along = {name: axes_of(np.asarray(values)) for name, values in engine.inputs.items()}
    exits = {axis for name in EXITS for axis in along.pop(name, ())}
    own = exits.difference(*along.values())
    if exits and not own:
        raise input_error("plot.exits_need_axis")
    return max(own, key=lambda axis: engine.shape[axis], default=None)


def _profile(engine: Engine, station: Station, y: object, units: str) -> Array:
    """A row of places, in decades of area from the throat and negative ahead of it, and a row for each quantity."""
    place = finite(np.log10(station.area_ratio) * np.where(station.P > engine.throat.P, -1, 1))
    if y is not None:
        return np.array([place, *(converted(column, units).values for column in ordinates(station, y))])
    ratios = (quantity(station, name, "y").values / getattr(engine.chamber, name) for name in _OVER_CHAMBER)
    return np.array([place, station.mach, *ratios])


def _area_axis(ax: Axes) -> None:
    decades = ax.dataLim.width
    steps = (1.0,) if decades > 4.5 else (1, 2, 5) if decades > 1 else (1, 1.2, 1.5, 2, 3, 4, 6, 8)
    ticks = np.log10(np.outer(10.0 ** np.arange(21), steps)).ravel()
    ticks = np.concatenate([-ticks[:0:-1], ticks])
    ax.xaxis.set_major_locator(ticker.FixedLocator(ticks.tolist()))
    ax.xaxis.set_major_formatter(ticker.FuncFormatter(_area_text))
    if not any(line.get_gid() == "throat" for line in ax.lines):
        ax.axvline(0, color="0.6", linewidth=0.8, zorder=1, gid="throat")


def _area_text(place: float, _: int | None = None) -> str:
    return f"{10 ** abs(place):.4g}" if place else "1\nthroat"
