"""Polars and Hugoniot curves."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._base.arguments import Array
from .._base.errors import input_error
from .._quantities.systems import System, converted
from .._quantities.table import Column
from .._waves.reflection import RegularReflection
from .._waves.wave import Hugoniot, Polar, Wave
from ._canvas import Curve, draw_family, draw_line, finish, joined, mark, spans_decades
from ._labels import label_line
from ._quantities import axes_of, cuts_along, quantity, require, solved
from ._words import axis_title, failure_note, setting

_MARKS: dict[str, tuple[str, dict[str, Any]]] = {
    "max_deflection": ("maximum deflection", {"marker": "o", "markersize": 7, "markerfacecolor": "none"}),
    "sonic": ("sonic point", {"marker": "o", "markersize": 3}),
    "cj": ("Chapman-Jouguet", {"marker": "D", "markersize": 4.5}),
}
_DEFLECTION = "Deflection θ [deg]"
_PRESSURE_RATIO = "Pressure ratio $P/P_1$"


def polar(
    result: Polar | RegularReflection,
    y: str = "pressure_ratio",
    *,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """Shock or detonation polars over the deflection, with their sonic and maximum points.

    A detonation's under-driven branch is dashed. A regular reflection gives the incident polar, and the reflected one
    that starts from its incident wave.

    Parameters
    ----------
    result : Polar or RegularReflection
        A result of `shock.polar`, `detonation.polar` or `shock.regular_reflection`.
    y : str, optional
        The quantity to draw, such as `"beta_deg"`. A reflection allows only the pressure ratio.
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
    >>> pycea.plot.polar(pycea.shock.polar("air", P=1e5, M1=[2, 3])).get_xlabel()
    'Deflection θ [deg]'
    """
    if isinstance(result, RegularReflection):
        if y != "pressure_ratio":
            raise input_error("plot.reflection_ordinate")
        return _reflected(result, label, units, ax)
    solved(require("result", result, Polar, "shock.polar, detonation.polar or shock.regular_reflection"))
    height = converted(quantity(result, y, "y"), units)
    cuts = cuts_along(result, len(result.shape) - 1, units)
    curves, under = [], []
    for index, words in cuts:
        points = np.array([result.theta_deg[index], height.values[index]])
        if "cj" in result._marks:
            cj = getattr(result, "cj")[index[:-1]]  # noqa: B009
            split = np.sum(result.downstream.P[index] < cj.downstream.P)
            points = np.insert(points, split, (cj.theta_deg, converted(quantity(cj, y, "y"), units).values), axis=1)
            under.append(points[:, : split + 1])
            points = points[:, split:]
        curves.append(Curve(points[0], points[1], joined(label, words) or _mach(result, index)))
    ax, lines = draw_family(ax, curves)
    for points, line in zip(under, lines, strict=False):
        ax.plot(*points, "--", color=line.get_color(), linewidth=line.get_linewidth())
    for name in result._marks:
        wave, (meaning, style) = getattr(result, name), _MARKS[name]
        mark(ax, np.ravel(wave.theta_deg), converted(quantity(wave, y, "y"), units).values.ravel(), meaning, **style)
    peaks = np.fmax.reduce(height.values, axis=-1)
    log_y = y == "pressure_ratio" and np.nanmax(peaks) > 8 * np.nanmin(peaks)
    title = _PRESSURE_RATIO if y == "pressure_ratio" else axis_title(height)
    note = failure_note(np.any(result.converged, axis=-1), "flows")
    finish(ax, _DEFLECTION + note, title, log_y=log_y).set_xlim(left=0, auto=None)
    return ax


def _mach(wave: Wave, index: tuple[Any, ...]) -> str:
    return setting(Column("M1", "", np.fmax.reduce(np.asarray(wave.M1)[index], axis=None)))


def _reflected(result: RegularReflection, label: str | None, units: str, ax: Axes | None) -> Axes:
    solved(result.incident)
    first, second = result.polars(200)
    turn, rise = np.asarray(result.incident.theta_deg), np.asarray(result.incident.pressure_ratio)
    cuts = cuts_along(result, None, units)
    one_flow = not axes_of(np.asarray(first.max_deflection.pressure_ratio).round(6))
    curves = []
    for i, (index, words) in enumerate(cuts):
        if i == 0 or not one_flow:
            name = joined(label, "incident", _mach(first, index) if one_flow else words)
            curves.append(Curve(*_loop(first[index], 0.0, 1.0), name))
        curves.append(Curve(*_loop(second[index], turn[index], rise[index]), joined(label, "reflected", words)))
    ax = draw_family(ax, curves)[0]
    ax.axvline(0, color="0.6", linewidth=0.8, zorder=1)
    for name in Polar._marks:
        ahead, behind, (meaning, style) = getattr(first, name), getattr(second, name), _MARKS[name]
        angles, ratios = (
            [ahead.theta_deg, turn - behind.theta_deg],
            [ahead.pressure_ratio, rise * behind.pressure_ratio],
        )
        mark(ax, np.ravel(angles), np.ravel(ratios), meaning, **style)
    mark(ax, turn.ravel(), rise.ravel(), "behind incident", marker="s")
    end = turn - result.reflected.theta_deg, rise * result.reflected.pressure_ratio
    mark(ax, np.ravel(end[0]), np.ravel(end[1]), "behind reflected", marker="^", markersize=6)
    return finish(
        ax, _DEFLECTION + failure_note(result.converged, "reflections"), _PRESSURE_RATIO, log_y=ax.dataLim.y1 > 30
    )


def _loop(polar: Polar, turn: float, rise: float) -> tuple[Array, Array]:
    """Both halves of a polar, from the state in which its flow is."""
    angles, ratios = polar.theta_deg, polar.pressure_ratio
    return turn + np.append(angles, -angles[::-1]), rise * np.append(ratios, ratios[::-1])


def hugoniot(
    result: Hugoniot | Wave,
    waves: Wave | Sequence[Wave] = (),
    *,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """Pressure over volume behind a wave, as ratios. The states that no wave reaches are dotted.

    Parameters
    ----------
    result : Hugoniot or Wave
        A result of `shock.hugoniot`, or any sweep of waves.
    waves : Wave or sequence of Wave, optional
        The shocks or detonations whose Rayleigh lines are drawn.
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
    >>> curve = pycea.shock.hugoniot("air", P=1e5, pressure_ratio=np.linspace(1, 20, 30))
    >>> pycea.plot.hugoniot(curve, pycea.shock.normal("air", P=1e5, M1=3)).get_xlabel()
    'Volume ratio $v/v_1$'
    """
    if not isinstance(result, Hugoniot | Wave):
        require("result", result, Hugoniot, "shock.hugoniot or a sweep of waves")
    solved(result)
    waves = waves if isinstance(waves, list | tuple) else [waves]  # type: ignore[list-item]
    chords = [require("waves", wave, Wave, "a shock or a detonation") for wave in waves]
    volume, pressure = _ratios(result)
    along = [axis for axis in axes_of(pressure) if axis not in axes_of(np.asarray(result.upstream.s).round(6))]
    if not along:
        raise input_error("plot.hugoniot_needs_sweep")
    curves, barred = [], []
    for index, words in cuts_along(result, max(along, key=lambda axis: result.shape[axis]), units):
        order = np.argsort(pressure[index])
        v, P = volume[index][order], pressure[index][order]
        reached = ~((v > 1) & (P > 1))
        curves.append(Curve(np.where(reached, v, np.nan), P, joined(label, words)))
        barred.append(None if reached.all() else (np.where(np.convolve(~reached, [1, 1, 1])[1:-1], v, np.nan), P))
    ax, lines = draw_family(ax, curves)
    for points, line in zip(barred, lines, strict=True):
        if points is not None:
            ax.plot(*points, ":", color=line.get_color())
    _rayleigh_lines(ax, chords, units)
    mark(ax, [1.0], [1.0], "upstream state", marker="s")
    log = spans_decades(pressure, 2.5)
    title = "Volume ratio $v/v_1$" + failure_note(result.converged, "states")
    return finish(ax, title, _PRESSURE_RATIO, log and spans_decades(volume, 1), log)


def _ratios(wave: Hugoniot | Wave) -> tuple[Array, Array]:
    return np.asarray(wave.upstream.rho / wave.downstream.rho), np.asarray(wave.downstream.P / wave.upstream.P)


def _rayleigh_lines(ax: Axes, waves: list[Wave], units: str) -> None:
    """Waves of one speed, such as a detonation and its von Neumann state, share a line."""
    ends = np.hstack([np.empty((3, 0)), *(np.reshape([*_ratios(wave), wave.u1_normal], (3, -1)) for wave in waves)])
    ends = ends[:, np.isfinite(ends).all(axis=0)]
    longest = {
        setting(converted(Column("u1", "m/s", speed), units)): (v, P) for v, P, speed in ends.T[ends[1].argsort()]
    }
    shares = np.linspace(0, 1, 100) ** 2  # a straight line bends on a log scale
    for words, (v, P) in longest.items():
        line = draw_line(ax, 1 + shares * (v - 1), 1 + shares * (P - 1), color="0.45", linewidth=0.9, label=words)
        label_line(ax, line, words)
    mark(ax, ends[0], ends[1], "behind the wave", marker="o")
