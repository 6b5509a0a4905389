"""The axes of a sweep: their names, where they came from xarray, and the ways in which points are rearranged."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .arguments import Operand, Shape, broadcast_to


class Axis(NamedTuple):
    name: Any
    size: int
    coordinate: Any = None  # its values
    attrs: Any = None


Axes: TypeAlias = tuple[Axis, ...]  # the last ones of a shape


class Rearrangement(NamedTuple):
    """Broadcast to `shape`, then put the axes in an `order`, or take some points by an `indices` tuple."""

    shape: Shape
    order: tuple[int, ...] | None = None
    indices: tuple[Any, ...] | None = None

    def of(self, values: Operand, row: Shape = ()) -> Operand:
        """`row` is the shape of what each point holds."""
        values = np.asarray(broadcast_to(values, self.shape + row))
        if self.order is not None:
            return values.transpose(*self.order, *range(len(self.shape), values.ndim))
        return values if self.indices is None else values[(*self.indices, *(slice(None),) * len(row))]

    @property
    def new_shape(self) -> Shape:
        return self.shape if self.order is None and self.indices is None else self.of(0).shape


def indexed_axes(axes: Axes, ndim: int, indices: tuple[Any, ...]) -> Axes:
    """Those that are left by numbers and slices. Any other index leaves no name."""
    if not all(i is Ellipsis or isinstance(i, int | np.integer | slice) for i in indices):
        return ()
    start = indices.index(...) if ... in indices else len(indices)
    before, after = indices[:start], indices[start + 1 :]
    whole = (*before, *(slice(None),) * (ndim - len(before) - len(after)), *after)
    return tuple(
        Axis(name, len(range(size)[i]), None if coordinate is None else coordinate[i], attrs)
        for (name, size, coordinate, attrs), i in zip(axes[::-1], whole[::-1], strict=False)
        if isinstance(i, slice)
    )[::-1]
