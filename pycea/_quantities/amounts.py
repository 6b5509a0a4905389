"""Amounts by name that know whether they are masses."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from .._base.arguments import Shape
from .._base.axes import Axes, Rearrangement


class Amounts(dict[Any, Any]):
    """`covered` is None, unless they are fractions of a mixture or a state: then it is the share of that they cover."""

    def __init__(
        self,
        amounts: Any = (),
        by_mass: bool = False,
        covered: float | None = None,
        axes: Axes = (),
        database: Any = None,
    ) -> None:
        """`database` is the user's own, if the names are of that."""
        super().__init__(amounts)
        self._by_mass, self._covered, self._axes, self._database = by_mass, covered, axes, database

    @classmethod
    def of(cls, fractions: Any) -> Self:
        return cls(fractions, fractions._by_mass, fractions._covered, fractions._axes, fractions._database)

    def copy(self) -> Self:
        return self.of(self)

    def __or__(self, other: Mapping[Any, Any]) -> Self:
        return type(self)({**self, **other}, self._by_mass, self._covered, self._axes, self._database)

    @property
    def _shape_of_points(self) -> Shape:
        return np.broadcast_shapes(*map(np.shape, self.values()))

    def _rearranged(self, rearrangement: Rearrangement) -> Self:
        return self | {name: rearrangement.of(values) for name, values in self.items()}

    def _with_axes(self, axes: Axes) -> Self:
        return type(self)(self, self._by_mass, self._covered, axes, self._database)
