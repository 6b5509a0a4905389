"""Results that hold a row of stations for each point, such as a nozzle's wall."""

from typing import ClassVar

import numpy as np

from .._base.axes import Axis
from .result import Result
from .table import Column


class Rows(Result):
    """A table whose last axis is the stations."""

    _shared = ("_held",)
    _is_solved_for = False

    _held: list[Column]

    def _columns(self, whole: bool) -> list[Column]:
        return self._held


class Profile(Result):
    """It prints its totals, and exports its stations."""

    _is_solved_for = False
    _along: ClassVar[tuple[tuple[str, str], ...]] = ()  # the name and unit of each field that has the stations

    def _rows(self) -> Rows:
        held = [Column(name, unit, getattr(self, name)) for name, unit in self._along]
        inputs = {name: np.expand_dims(values, -1) for name, values in self._inputs.items() if self.shape}
        rows = Rows(shape=held[0].values.shape, _inputs=inputs, _held=held)
        return rows._with_axes((*self._axes, Axis("station", rows.shape[-1]))) if self._axes else rows
