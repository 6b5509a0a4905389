"""Finds room for labels among curves. Pure geometry: all lengths are points, from the frame's lower left."""

from typing import Any, NamedTuple

import numpy as np

from .._base.arguments import Array

CELL = 1.5  # of the grid on which ink is counted
GAP = 2.0  # between a label and its curve
NEAR = 6.0  # another curve this close could be taken for the label's
LEADS = (9.0, 18.0, 30.0, 48.0, 75.0)  # the lengths of leader lines to try
ANCHORS = 90  # places tried along a curve
FINALISTS = 150  # places whose leader lines are followed
END_GAP = 11.0  # between the ends of curves and their column of labels


class LabelPosition(NamedTuple):
    anchor: Array  # on the curve
    centre: Array  # of the label
    tip: Array | None  # where a leader line meets the label, if it takes one to tie the two


def trace(vertices: Array, frame: Array) -> Array:
    """Close points along the part of a polyline that is inside the frame. NaN breaks the line."""
    start, stop = vertices[:-1], vertices[1:]
    whole = np.isfinite(start + stop).all(axis=1)
    start, step = start[whole], (stop - start)[whole]
    step[step == 0] = 1e-9
    edges = np.array([-start / step, (frame - start) / step])  # Liang and Barsky's clipping
    enter, leave = edges.min(axis=0).max(axis=1, initial=0.0), edges.max(axis=0).min(axis=1, initial=1.0)
    counts = np.ceil(np.maximum(leave - enter, 0) * np.hypot(*step.T) / CELL).astype(int)
    segment = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(segment)) - (counts.cumsum() - counts)[segment] + 0.5) / counts[segment]
    points = start[segment] + step[segment] * (enter[segment] + share * (leave - enter)[segment])[:, None]
    return points if len(points) else vertices[((vertices >= 0) & (vertices <= frame)).all(axis=1)]


class _Ink:
    """Counts the ink under many boxes at once, with a summed-area table."""

    def __init__(self, points: Array, frame: Array) -> None:
        self._last = np.ceil(frame / CELL).astype(int) + 1
        cells = np.zeros(self._last + 1, np.int32)
        cells[tuple((points // CELL).astype(int).T + 1)] = 1
        self._sums = cells.cumsum(axis=0).cumsum(axis=1)

    def under(self, centres: Array, half: Array | float) -> Array:
        left, low = np.clip(np.floor((centres - half) / CELL), 0, self._last).astype(int).T
        right, high = np.clip(np.ceil((centres + half) / CELL), 0, self._last).astype(int).T
        return self._sums[right, high] - self._sums[left, high] - self._sums[right, low] + self._sums[left, low]


class LabelArea:
    """A frame with its curves, and the boxes that are taken."""

    def __init__(self, frame: Array, curves: list[Array]) -> None:
        self._frame, self._curves = frame, curves
        self._boxes: list[tuple[Array, Array]] = []
        self._leaders: list[Array] = []

    def take(self, centre: Array, size: Array) -> None:
        self._boxes.append((centre, size / 2))

    def _free(self, centres: Array, half: Array) -> Any:
        free = ((centres - half >= 2) & (centres + half <= self._frame - 2)).all(axis=1)
        x, y = centres.T
        for centre, other in self._boxes:
            free &= (abs(x - centre[0]) >= half[0] + other[0] + 2) | (abs(y - centre[1]) >= half[1] + other[1] + 0.5)
        return free

    def at_ends(self, sizes: dict[int, Array]) -> dict[int, LabelPosition]:
        """A column of labels for the curves that reach furthest right, each as near its curve's end as it can be.

        Empty if the column does not fit.
        """
        from scipy.optimize import isotonic_regression

        ends = {i: self._curves[i][self._curves[i][:, 0].argmax()] for i in sizes}
        right = max((end[0] for end in ends.values()), default=0.0)
        order = sorted((i for i in ends if ends[i][0] > right - 3), key=lambda index: ends[index][1])
        if not order:
            return {}
        pitch = max(sizes[i][1] for i in order) + 1.5
        steps = pitch * np.arange(len(order))
        lowest, highest = pitch / 2 + 2, self._frame[1] - pitch / 2 - 2 - steps[-1]
        heights = np.clip(isotonic_regression([ends[i][1] for i in order] - steps).x, lowest, highest) + steps
        places = {}
        for i, height in zip(order, heights, strict=True):
            tip = np.array([right + END_GAP, height])
            places[i] = LabelPosition(ends[i], tip + sizes[i] * (0.5, 0), tip if abs(height - ends[i][1]) > 2 else None)
        if not all(self._free(place.centre[None], sizes[i] / 2)[0] for i, place in places.items()):
            return {}
        for i, place in places.items():
            self.take(place.centre, sizes[i])
        return places

    def beside(self, index: int, size: Array) -> LabelPosition | None:
        """The clearest place for a label by its curve: touching it, on it, or at the end of a leader line."""
        curve, half = self._curves[index], size / 2
        rest = [*self._curves[:index], *self._curves[index + 1 :], *self._leaders, np.empty((0, 2))]
        own, others = _Ink(curve, self._frame), _Ink(np.concatenate(rest), self._frame)
        picks = np.linspace(0, len(curve) - 1, min(ANCHORS, len(curve))).astype(int)
        offsets, leads = _offsets(half)
        anchors = np.repeat(curve[picks], len(offsets), axis=0)
        offsets, leads = np.tile(offsets, (len(picks), 1)), np.tile(leads, len(picks))
        free = self._free(anchors + offsets, half)
        if not free.any():
            return None
        anchors, offsets, leads = anchors[free], offsets[free], leads[free]
        centres, on_curve = anchors + offsets, ~offsets.any(axis=1)
        covered = others.under(centres, half)
        cost = 30.0 * (covered > 0) + 3.0 * covered
        cost += np.where(leads > 0, 0.1, 0.5) * others.under(centres, half + NEAR)
        cost += np.where(
            on_curve, 9.0 + 40.0 * own.under(centres, half) / len(curve), 3.0 * own.under(centres, half + 0.5)
        )
        cost += np.where(leads > 0, 14.0 + 0.35 * leads, 0.0)
        cost += 4.0 * others.under(anchors, 1.5)  # where curves run together, a label could be any one's
        # Among clear places: above the curve, near its peak, and away from the frame.
        cost += 1.0 * (offsets[:, 1] < 0) + 6.0 * (curve[:, 1].max() - anchors[:, 1]) / self._frame[1]
        cost += (2 * centres / self._frame - 1) ** (4, 12) @ (3.0, 3.0)
        finalists = cost.argsort(kind="stable")[:FINALISTS]
        anchors, centres, led, cost = anchors[finalists], centres[finalists], leads[finalists] > 0, cost[finalists]
        tips = np.clip(anchors, centres - half, centres + half)
        passing = (anchors + np.linspace(0.1, 0.9, 9)[:, None, None] * (tips - anchors)).reshape(-1, 2)
        crossed = 1.5 * others.under(passing, 1.0) + 25.0 * ~self._free(passing, np.zeros(2))
        best = (cost + led * crossed.reshape(-1, len(cost)).sum(axis=0)).argmin()
        self.take(centres[best], size)
        if led[best]:
            self._leaders.append(trace(np.array([anchors[best], tips[best]]), self._frame))
        return LabelPosition(anchors[best], centres[best], tips[best] if led[best] else None)


def _offsets(half: Array) -> tuple[Array, Array]:
    """From a point of a curve to the centres that its label could have, and the leader line that each needs."""
    ways = np.array([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y], float)
    units = ways / np.hypot(*ways.T)[:, None]
    rings = [ways * half + units * (lead or GAP + CELL / 2) for lead in (0.0, *LEADS)]
    return np.concatenate([np.zeros((1, 2)), *rings]), np.append(0.0, np.repeat((0.0, *LEADS), len(ways)))
