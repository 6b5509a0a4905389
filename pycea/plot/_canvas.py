"""Axes, lines and scales as every plot has them."""

import io
import math
import os
from collections.abc import Sequence
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D

from .._base.arguments import Array, Operand
from .._base.errors import input_error
from .._base.files import write_whole
from .._quantities.labels import literal
from ._labels import is_dark, label_line, widen_for_labels

FEW_POINTS = 12  # so few are marked, since the line between them is a guess
MAX_LABELS = 12  # in a family of lines
MAX_LINES = 400
# Dark enough to write in, and more of them than Matplotlib's cycle has.
COLOURS = (
    "#1f6fb4", "#d62728", "#23913a", "#e87400", "#8551b8", "#0f9aa8", "#8c564b", "#d0409c", "#87890f", "#27348b",
    "#9c1346", "#0b6653", "#b8860b", "#5f7485", "#ee5f50", "#5b8def", "#5d9c1f", "#a020c0", "#a84a00", "#444444",
)  # fmt: skip


class Curve(NamedTuple):
    x: Array
    y: Array
    label: str = ""
    style: dict[str, Any] | None = None


def new_axes(count: int) -> list[Axes]:
    """The panels of a new figure, each of the size that the user's style gives a figure."""
    from matplotlib import pyplot

    columns = 1 if count == 1 else 2 if count in (2, 4) else 3
    rows = math.ceil(count / columns)
    figure = pyplot.figure(figsize=np.multiply(mpl.rcParams["figure.figsize"], (columns, rows)), layout="constrained")
    panels = [figure.add_subplot(rows, columns, i + 1, axisbelow=True) for i in range(count)]
    for ax in panels:
        ax.grid(alpha=0.25, linewidth=0.6)
    return panels


def axes(ax: Axes | None) -> Axes:
    """The user's axes, or those of a new figure. Call it once the arguments are checked, to leave no empty one."""
    if ax is None:
        return new_axes(1)[0]
    if not isinstance(ax, Axes):
        raise input_error("plot.not_axes", kind=type(ax).__name__)
    return ax


def distinct_colour(ax: Axes, number: int) -> Any:
    colour = np.array(to_rgb(COLOURS[number % len(COLOURS)]))
    return tuple(0.35 + 0.65 * colour if is_dark(ax) else colour)


def joined(label: object, *more: str) -> str:
    """The user's label, and what else tells a line from the rest."""
    return ", ".join(filter(None, ("" if label is None else literal(label), *more)))


def draw_line(ax: Axes, x: Array, y: Array, **style: Any) -> Line2D:
    drawn = np.isfinite(x + y)
    alone = drawn & ~np.append(drawn[1:], False) & ~np.append(False, drawn[:-1])
    if len(x) <= FEW_POINTS:
        style = {"marker": "o", "markersize": 3.5} | style
    elif alone.any():
        style = {"marker": "o", "markersize": 3.5, "markevery": alone.tolist()} | style
    return ax.plot(x, y, **style)[0]


def draw_family(
    ax: Axes | None, curves: Sequence[Curve], at_end: bool = False, ordered: bool = True
) -> tuple[Axes, list[Line2D]]:
    """Labelled lines. Of very many that are `ordered`, the colours run in order and only some are labelled."""
    if len(curves) > MAX_LINES:
        raise input_error("plot.too_many_lines", count=len(curves))
    ax, lines, at_end = axes(ax), [], at_end and _end_apart(curves)
    every = math.ceil(len(curves) / MAX_LABELS) if ordered else 1
    for i, (x, y, label, style) in enumerate(curves):
        colour = mpl.colormaps["viridis"](0.85 * i / len(curves)) if ordered else distinct_colour(ax, i)
        graded = {"color": colour} if len(curves) > 10 else {}  # Matplotlib's cycle has ten
        faint = {"linewidth": 0.5, "alpha": 0.5} if i % every else {}
        lines.append(draw_line(ax, x, y, label=label or None, **graded | faint | (style or {})))
        if label and not faint:
            label_line(ax, lines[-1], label, at_end)
    return ax, lines


def _end_apart(curves: Sequence[Curve]) -> bool:
    """Whether the lines all end at one x, and can be told apart there."""
    drawn = [np.array([x, y])[:, np.isfinite(x + y)] for x, y, *_ in curves]
    if not all(points.size for points in drawn):
        return False
    x, y = np.transpose([points[:, points[0].argmax()] for points in drawn])
    width, height = np.ptp(np.hstack(drawn), axis=1)
    return bool(np.ptp(x) <= 1e-3 * width and (len(y) == 1 or np.ptp(y) > 0.008 * height * min(len(y), MAX_LABELS)))


def spans_decades(values: Operand, decades: float) -> bool:
    """Whether a linear scale would crowd most of these values into its lowest part."""
    values = np.unique(np.asarray(values)[np.isfinite(values)])
    if len(values) < 3 or values[0] <= 0:
        return False
    return bool(values[-1] >= 0.999 * 10**decades * values[0] and np.median(values) < 0.3 * values[-1])


def set_log(ax: Axes, which: str) -> None:
    """A logarithmic scale, with plain numbers if it is short."""
    ax.set(**{f"{which}scale": "log"})
    axis = getattr(ax, f"{which}axis")
    low, high = axis.get_minpos(), max(axis.get_data_interval())
    if low >= 1e-3 and high <= 1e5 and high / low < 3e3:
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
        axis.set_minor_formatter(ticker.NullFormatter())


def finish(ax: Axes, xlabel: str, ylabel: str, log_x: bool = False, log_y: bool = False) -> Axes:
    ax.set(xlabel=xlabel, ylabel=ylabel)
    for which, log in (("x", log_x), ("y", log_y)):
        if log:
            set_log(ax, which)
        if isinstance(formatter := getattr(ax, f"{which}axis").get_major_formatter(), ticker.ScalarFormatter):
            formatter.set_useOffset(False)
    widen_for_labels(ax)
    return ax


def mark(ax: Axes, x: Operand, y: Operand, meaning: str, **style: Any) -> None:
    """Points of one meaning, which the legend explains once."""
    if not np.isfinite(x + np.asarray(y)).any():
        return
    style = {"color": mpl.rcParams["text.color"], "markersize": 5, "zorder": 2.5} | style
    ax.plot(x, y, linestyle="none", label=meaning, gid="mark", **style)
    keys = {str(line.get_label()): line for line in ax.lines if line.get_gid() == "mark"}
    ax.legend(keys.values(), keys.keys(), fontsize="small", handlelength=1, framealpha=0.9, edgecolor="0.85")


FAILED: dict[str, Any] = {"marker": "x", "color": "#c00000", "markersize": 4, "clip_on": False}


def mark_failures(ax: Axes, places: Array, converged: Operand, upright: bool = False) -> None:
    """Crosses along the axis of the sweep, where it has no solution."""
    places = np.unique(places[~np.broadcast_to(converged, places.shape) & np.isfinite(places)])
    edge = np.zeros(len(places))
    if upright:
        mark(ax, edge, places, "no solution", transform=ax.get_yaxis_transform(), **FAILED)
    else:
        mark(ax, places, edge, "no solution", transform=ax.get_xaxis_transform(), **FAILED)


def save(ax: Axes, path: str | os.PathLike[str], *, dpi: float = 150) -> None:
    """Write the figure that holds `ax`, whole or not at all, and close it.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        The axes that a plot returned.
    path : str or path-like
        The file. Its suffix gives the format, such as `.png`, `.pdf` or `.svg`.
    dpi : float, optional
        The resolution in dots per inch.

    Examples
    --------
    >>> import os, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     pycea.plot.save(pycea.plot.species("CO2"), os.path.join(folder, "cp.png"))
    ...     os.listdir(folder)
    ['cp.png']
    """
    from matplotlib import pyplot

    if not isinstance(ax, Axes):
        raise input_error("plot.not_returned_axes", kind=type(ax).__name__)
    figure: Any = ax.figure.figure  # of a subfigure too
    formats = sorted(figure.canvas.get_supported_filetypes().keys() - {"pgf", "raw", "rgba"})
    format = os.path.splitext(path)[1][1:].lower()
    if format not in formats:
        raise input_error("plot.unknown_suffix", path=path, suffixes=[f".{suffix}" for suffix in formats])
    file = io.BytesIO()
    figure.savefig(file, format=format, dpi=dpi)
    write_whole(path, file.getvalue())
    pyplot.close(figure)
