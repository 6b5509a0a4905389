"""Labels on the lines themselves, laid out anew whenever the axes change size or limits."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.text import Annotation

from .._base.arguments import Array
from ._layout import END_GAP, LabelArea, LabelPosition, trace


class _Label(NamedTuple):
    line: Line2D
    text: Annotation
    at_end: bool


class _Placer(Artist):
    """Draws nothing. It comes first in the axes' drawing order, when the figure's layout is settled."""

    def __init__(self) -> None:
        super().__init__()
        self.set(zorder=-np.inf, in_layout=False)
        self.labels: list[_Label] = []

    def draw(self, renderer: Any) -> None:
        ax: Any = self.axes
        for label in self.labels:
            if label.text.axes is not None:
                label.text.set_visible(False)
        labels = [label for label in self.labels if label.text.axes is ax]
        scale, corner = ax.figure.dpi / 72, ax.bbox.p0
        frame = ax.bbox.size / scale
        lines = [line for line in ax.lines if line.get_visible()]
        curves = [trace((_pixels(line) - corner) / scale, frame) for line in lines]
        shown = {lines.index(label.line): label for label in labels if label.line in lines}
        shown = {i: label for i, label in shown.items() if len(curves[i])}
        page = LabelArea(frame, curves)

        def avoid(other: Artist | None) -> None:
            if other is not None and other.get_visible():
                box = other.get_window_extent(renderer)
                page.take(((box.p0 + box.p1) / 2 - corner) / scale, box.size / scale)

        for text in ax.texts:
            avoid(text)
        sizes = {i: _size(label.text, renderer) / scale for i, label in shown.items()}
        for i, end in page.at_ends({i: sizes[i] for i in shown if shown[i].at_end}).items():
            _move(shown.pop(i).text, end, sizes[i], frame)
        avoid(ax.get_legend())  # only now, since it steps aside for what is placed
        for i in sorted(shown, key=lambda index: len(curves[index])):  # those with the least choice first
            if (place := page.beside(i, sizes[i])) is not None:
                _move(shown[i].text, place, sizes[i], frame)


def _pixels(line: Line2D) -> Array:
    points = line.get_transform().transform(np.asarray(line.get_xydata()))
    if line.get_linestyle() != "None":
        return points
    corners = np.array([(-4, -4), (4, -4), (4, 4), (-4, 4), (-4, -4), (np.nan, np.nan)])  # round each marker
    return (points[:, None] + corners).reshape(-1, 2)


def _size(text: Annotation, renderer: Any) -> Array:
    text.set_visible(True)
    size = super(Annotation, text).get_window_extent(renderer).size  # without the leader line
    text.set_visible(False)
    return np.asarray(size)


def _move(text: Any, place: LabelPosition, size: Array, frame: Array) -> None:
    text.xy, text.xyann = tuple(place.anchor / frame), tuple(place.centre - place.anchor)
    if place.tip is not None:
        text.arrowprops["relpos"] = tuple((place.tip - place.centre) / size + 0.5)
    text.arrow_patch.set_visible(place.tip is not None)
    text.set_visible(True)


def is_dark(ax: Axes) -> bool:
    return sum(to_rgb(ax.get_facecolor())) < 1.5


def label_line(ax: Axes, line: Line2D, words: str, at_end: bool = False) -> None:
    placer = next((artist for artist in ax.artists if isinstance(artist, _Placer)), None)
    if placer is None:
        ax.add_artist(placer := _Placer())
    ink = np.array(to_rgb(line.get_color()))
    text = ax.annotate(
        words,
        (0.5, 0.5),
        (0, 0),
        xycoords="axes fraction",
        textcoords="offset points",
        ha="center",
        va="center",
        fontsize="small",
        color=tuple(ink if is_dark(ax) else 0.85 * ink),  # thin letters look paler than a line
        bbox={"facecolor": ax.get_facecolor(), "edgecolor": "none", "pad": 0.3, "alpha": 0.85},
        arrowprops={"arrowstyle": "-", "color": tuple(ink), "lw": 0.6, "patchA": None, "shrinkA": 1, "shrinkB": 0},
        in_layout=False,
    )
    placer.labels.append(_Label(line, text, at_end))


def widen_for_labels(ax: Axes) -> None:
    """Make room at the right for the labels that stand at the ends of lines."""
    labels = [label for artist in ax.artists if isinstance(artist, _Placer) for label in artist.labels if label.at_end]
    if not labels or not ax.get_autoscalex_on():
        return
    widest = max(super(Annotation, label.text).get_window_extent().width for label in labels)
    share = min((widest + (END_GAP + 8) * ax.figure.dpi / 72) / ax.bbox.width, 0.45)
    scale, margin = ax.xaxis.get_transform(), ax.margins()[0]  # type: ignore[index]
    end = max(np.fmax.reduce(np.asarray(label.line.get_xdata())) for label in labels)
    left, right = scale.transform(np.array([ax.dataLim.x0, end]))
    reach = left + (right - left) / (1 + margin - share * (1 + 2 * margin))
    # As part of the data's extent, the room outlasts whatever is drawn next.
    ax.update_datalim([(scale.inverted().transform(np.array([reach]))[0], ax.dataLim.y1)], updatey=False)
    ax.autoscale_view()
