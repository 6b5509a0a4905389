"""The points of a sweep: which of them have no solution and why, and the first at which something is wrong."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from .arguments import Operand, Shape, anywhere
from .errors import GapError, InputError, SolveError, model_warning, warn
from .messages import Message, Point

Failures: TypeAlias = Any  # an array with a Message where a point has no solution, and None where it has one


def point_at(shape: Shape, inputs: dict[str, Operand], flat_index: int, station: str = "") -> Point:
    if not shape:
        return Point(station=station)
    index = tuple(map(int, np.unravel_index(flat_index, shape)))
    return Point(index, {name: float(np.broadcast_to(value, shape)[index]) for name, value in inputs.items()}, station)


def first_failures(several: Iterable[Failures | None]) -> Failures | None:
    """At each point, the first reason that any of them gives."""
    found = None
    for failures in several:
        if failures is not None:
            found = failures if found is None else np.where(found.astype(bool), found, failures)
    return found


def no_solution(reason: Message, point: Point, failures: Failures | None = None, component: str = "") -> SolveError:
    """With all the sweep's `failures`, it says how to get the other points."""
    others = None
    if failures is not None and failures.size > 1:
        others = Message("base.other_points", failed=np.count_nonzero(failures), total=failures.size)
    part = Message("base.in_component", component=component) if component else None
    kind = GapError if reason.code == "status.gap" else SolveError
    return kind(Message("base.no_solution", "", point, reason=reason, part=part, others=others))


class SweepStatus:
    """A `condition` broadcasts to the sweep's shape. So does an array among a message's values."""

    component = ""  # of a feed system, which its errors name

    def __init__(self, shape: Shape, inputs: dict[str, Operand]) -> None:
        self.shape, self.inputs = shape, inputs

    @cached_property
    def failures(self) -> Failures:
        return np.full(self.shape, None, object)

    @property
    def solved(self) -> Any:
        return np.asarray(~self.failures.astype(bool))

    def point(self, flat_index: int) -> Point:
        return point_at(self.shape, self.inputs, flat_index)

    def first(self, condition: Operand, message: Message) -> Message | None:
        """The message at the first point where the condition holds."""
        if not anywhere(condition) or 0 in self.shape:
            return None
        return self.at(int(np.broadcast_to(condition, self.shape).argmax()), message)

    def at(self, flat_index: int, message: Message) -> Message:
        arrays = {name: value for name, value in message.values.items() if isinstance(value, np.ndarray)}
        at_point = {name: np.broadcast_to(value, self.shape).flat[flat_index] for name, value in arrays.items()}
        return message.replace(point=self.point(flat_index), **at_point)

    def reject(self, condition: Operand, code: str, argument: str = "", **values: Any) -> None:
        """Raise for bad input."""
        if message := self.first(condition, Message(code, argument, **values)):
            raise InputError(message)

    def warn(self, condition: Operand, code: str, argument: str = "", **values: Any) -> None:
        warn(self.first(condition, model_warning(code, argument, **values)))

    def raise_where(self, condition: Operand, code: str, **values: Any) -> None:
        """Raise for a point with no solution, where the call has no way to go on without it."""
        if message := self.first(condition, Message(code, **values)):
            raise no_solution(message.replace(point=None), message.point or Point())

    def mark_failed(self, condition: Operand, reason: Message | Failures) -> None:
        """A point keeps its first reason."""
        if anywhere(condition):
            self.failures = np.where(condition & self.solved, np.asarray(reason, object), self.failures)

    def mark_gaps(self, inputs: dict[str, Operand]) -> None:
        for name, values in inputs.items():
            if values is not None:
                self.mark_failed(np.isnan(values), Message("status.gap", name=name))

    def inherit(self, failures: Failures | None, context: Message | None = None) -> None:
        """Those of a step of the work. Each becomes the `reason` of the context."""
        if failures is not None and np.count_nonzero(failures):
            if context is not None:
                failures = np.vectorize(lambda reason: reason and context.replace(reason=reason), [object])(failures)
            self.mark_failed(failures.astype(bool), failures)

    def raise_if_failed(self, on_failure: str) -> None:
        if on_failure == "raise" and (failed := np.flatnonzero(self.failures)).size:
            raise no_solution(self.failures.flat[failed[0]], self.point(failed[0]), self.failures, self.component)
