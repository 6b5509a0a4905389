"""What all results share: a shape, the arguments that were swept, indexing and a printed table."""

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from .._base.arguments import (
    Flags,
    Numbers,
    Operand,
    Shape,
    Words,
    as_output,
    broadcast,
    broadcast_to,
    same_values,
    shape_of,
)
from .._base.axes import Axes, Rearrangement, indexed_axes
from .._base.failures import Failures, SweepStatus, first_failures
from .._base.immutable import Immutable
from .._base.messages import Message
from .registry import QUANTITIES, Amount, describe, unit_of
from .table import Column, as_html, as_text

if TYPE_CHECKING:
    from builtins import property as detail
    from builtins import property as quantity
else:

    class quantity(property):
        """A property that the result's tables list, under its entry in the registry."""

    class detail(quantity):
        """A quantity that is exported, but left out of a printed table."""


__all__ = ["Result", "columns_of", "detail", "input_columns", "quantity", "swept"]


class Result(Immutable):
    """Each field holds a value, a row or a result for every point, unless `_shared` names it.

    Its table lists the public fields that are `Numbers`, and then each `quantity`, as they are defined. It fails where
    its field `_failure` says so, or if it has none, where one of its parts does.
    """

    _shared: ClassVar[tuple[str, ...]] = ()
    _listed: ClassVar[dict[str, bool]] = {}  # and whether each is printed
    _is_solved_for: ClassVar[bool] = True  # else an export says whether points converged only if some did not
    shape: Shape
    """The shape that the arguments broadcast to; () for scalars."""
    _inputs: dict[str, Operand]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        listed = {name: True for name, kind in cls._fields.items() if kind in (Numbers, "Numbers") and name[0] != "_"}
        for name, member in cls.__dict__.items():
            if isinstance(member, quantity):
                listed[name] = not isinstance(member, detail)
            if isinstance(member, property) and not member.__doc__ and name in QUANTITIES:
                member.__doc__ = describe(name)
        cls._listed = cls._listed | listed

    @property
    def inputs(self) -> dict[str, Numbers]:
        """The arguments that were arrays, by name, each in the result's shape."""
        return {name: as_output(np.broadcast_to(value, self.shape)) for name, value in self._inputs.items()}

    def _failures(self) -> Failures | None:
        """None may stand for no failure at all."""
        if "_failure" in self._fields:
            return self.__dict__["_failure"]
        return first_failures(part._failures() for part in self._parts().values())

    def _reason(self, flat_index: int = 0) -> Message:
        """Of a point that has failed."""
        return np.asarray(self._failures()).flat[flat_index]

    def _failures_in(self, shape: Shape) -> Failures | None:
        """For a result that is worked out from this one."""
        failures = self._failures()
        return None if failures is None else broadcast_to(failures, shape)

    @property
    def converged(self) -> Flags:
        """False where the point has no solution, under `on_failure="nan"`."""
        failures = self._failures()
        return as_output(np.ones(self.shape, bool) if failures is None else ~failures.astype(bool))

    @property
    def failure(self) -> Words:
        """Why the point has no solution; empty text where it has one."""
        failures, words, text_of = self._failures(), np.full(self.shape, "", object), cache(str)
        if failures is not None:
            words[failures.astype(bool)] = list(map(text_of, failures[failures.astype(bool)]))
        return as_output(words)

    __iter__ = None

    def _pointwise(self) -> dict[str, Any]:
        return {name: self.__dict__[name] for name in self._fields if name not in ("shape", "_inputs", *self._shared)}

    def __getitem__(self, index: Any) -> Self:
        """Some of the points, chosen as from an array."""
        indices = index if isinstance(index, tuple) else (index,)
        chosen = self._rearranged(Rearrangement(self.shape, indices=indices))
        return chosen._with_axes(indexed_axes(self._axes, len(self.shape), indices)) if self._axes else chosen

    def _broadcast_to(self, shape: Shape, inputs: dict[str, Operand]) -> Self:
        """The same points, broadcast to the shape of a larger result."""
        return self._rearranged(Rearrangement(shape), inputs)

    def _rearranged(self, rearrangement: Rearrangement, inputs: dict[str, Operand] | None = None) -> Self:
        def field(name: str, value: Any) -> Any:
            if value is None or isinstance(value, Result):
                return value and value._rearranged(rearrangement, inputs)
            if isinstance(value, dict):
                return {key: field("", item) for key, item in value.items()}
            values = rearrangement.of(value, shape_of(value)[len(self.shape) :])
            return np.asarray(values) if name.startswith("_") else as_output(values)

        fields = {name: field(name, value) for name, value in self._pointwise().items()}
        own = {name: as_output(rearrangement.of(v)) for name, v in self._inputs.items()} if inputs is None else inputs
        return self._replace(shape=rearrangement.new_shape, _inputs=own, **fields)

    def _with_axes(self, axes: Axes) -> Self:
        def field(value: Any) -> Any:
            if isinstance(value, dict):
                return {key: field(item) for key, item in value.items()}
            return value._with_axes(axes) if isinstance(value, Result) else value

        return self._replace(_axes=axes, **field(self._pointwise()))

    def _columns(self, whole: bool) -> list[Column]:
        """This result's own quantities: all of them if `whole`, else those worth printing."""
        return columns_of(self, (name for name, printed in self._listed.items() if whole or printed))

    def _failed_column(self) -> list[Column]:
        converged = self.converged
        return [] if np.all(converged) else [Column("converged", "", converged)]

    def _parts(self) -> dict[str, "Result"]:
        return {}

    def _tables(self, whole: bool) -> dict[str, list[Column]]:
        """The columns of this result under "", and those of its parts under their names."""
        tables = {"": self._columns(whole)}
        for name, part in self._parts().items():
            tables |= {f"{name}.{inner}".rstrip("."): columns for inner, columns in part._tables(whole).items()}
        return tables

    def _printed(self) -> dict[str, list[Column]]:
        tables = self._tables(whole=False)
        own = {column.name for column in tables[""]}
        return tables | {"": [c for c in input_columns(self) if c.name not in own] + tables[""]}

    def __repr__(self) -> str:
        return as_text(type(self).__name__, self.shape, self._printed())

    def _repr_html_(self) -> str:
        return as_html(type(self).__name__, self.shape, self._printed())


def columns_of(result: object, names: Iterable[str]) -> list[Column]:
    """Those of these quantities that it has."""
    found = ((name, getattr(result, name, None)) for name in names)
    return [Column(name, unit_of(name), values) for name, values in found if values is not None]


def input_columns(result: Any) -> list[Column]:
    """The swept arguments of a result or a mixture."""
    inputs = {name: as_output(np.broadcast_to(values, result.shape)) for name, values in result._inputs.items()}
    return [Column(name, unit_of(name), values) for name, values in inputs.items()]


def swept(inherited: dict[str, Operand], **arguments: Operand) -> dict[str, Operand]:
    """The mixture's swept arguments, and those of these that are arrays."""
    own = {name: value for name, value in arguments.items() if isinstance(value, np.ndarray)}
    if own and not own.keys().isdisjoint(inherited):
        clashes = {name for name in own if name in inherited and not same_values(own[name], inherited[name])}
        inherited = {_renamed(name) if name in clashes else name: values for name, values in inherited.items()}
    return inherited | own


def _renamed(name: str) -> str:
    """An amount of phosphorus, P, beside the pressure; or an argument of the call that gave a state."""
    return Amount(f"amount of {name}") if isinstance(name, Amount) else f"{name}[earlier]"


def sweep_of(result: Result, called: str, **arguments: Operand) -> SweepStatus:
    """That of something which is worked out from a result and from more arguments. It fails where they do."""
    shape = broadcast({called: result.shape} | {name: shape_of(value) for name, value in arguments.items()})
    status = SweepStatus(shape, swept(result._inputs, **arguments))
    status.inherit(result._failures())
    status.mark_gaps(arguments)
    return status
