"""Finds a quantity of a result by its name, and cuts a sweep into lines."""

import difflib
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._base.arguments import Array, Operand
from .._base.errors import InputError, input_error
from .._base.messages import Message, listing
from .._equilibrium.state import State
from .._quantities.labels import words
from .._quantities.paths import attribute_named, main_part
from .._quantities.registry import TRANSPORT
from .._quantities.result import Result, input_columns
from .._quantities.systems import converted
from .._quantities.table import Column
from ._words import axis_title, setting

Kind = TypeVar("Kind")


def require(argument: str, value: object, kind: type[Kind], source: str) -> Kind:
    if not isinstance(value, kind):
        raise input_error("plot.wrong_result", argument, source=source, kind=type(value).__name__)
    return value


def solved(result: object) -> Result:
    """A result with something to draw."""
    result = require("result", result, Result, "a solver")
    if not np.any(result.converged):
        raise input_error("plot.nothing_solved", reason=result._reason())
    return result


def main_state(result: Result) -> tuple[str, State]:
    """The state in which a result ends, after the path to it, such as "exit."."""
    path = ""
    while not isinstance(result, State):
        name = main_part(result)
        if name is None:
            raise input_error("plot.no_composition", kind=type(result).__name__)
        path, result = f"{path}{name}.", result._parts()[name]
    return path, result


def quantity(result: Result, name: object, argument: str, swept_first: bool = False) -> Column:
    """The quantity in SI under its full name, in the result's shape, with NaN for what cannot be drawn."""
    if not isinstance(name, str):
        raise input_error("plot.not_a_quantity", argument, name=name)
    given = next((column for column in input_columns(result) if column.name == name), None)
    try:
        column = given if given and swept_first else attribute_named(result, name) or given or _listed(result, name)
    except InputError as error:
        raise input_error("base.within", argument, cause=error._message) from None
    if column is None:
        known = [f"{path}.{c.name}".lstrip(".") for path, table in result._tables(False).items() for c in table]
        known = [known_name for known_name in (*result.inputs, *known) if "X[" not in known_name]
        near = difflib.get_close_matches(name, {*known, *(path.split(".")[-1] for path in known), *TRANSPORT})
        hint = Message("plot.nearest", names=near) if near else Message("plot.among_others", names=known[:12])
        raise input_error("plot.unknown_quantity", argument, kind=type(result).__name__, name=name, hint=hint)
    return column._replace(values=finite(np.broadcast_to(column.values, result.shape)))


def _listed(result: Result, name: str) -> Column | None:
    """By its name in the result's table, as for the stations of a cycle, which are no attributes."""
    for path, table in result._tables(whole=True).items():
        for column in table:
            if f"{path}.{column.name}".lstrip(".") == name and np.asarray(column.values).dtype.kind in "fiub":
                return column._replace(name=name)
    return None


def finite(values: Operand) -> Array:
    return np.where(np.isfinite(values), values, np.nan)


def axes_of(values: Array) -> list[int]:
    """The axes along which an array changes."""
    return [i for i in range(values.ndim) if np.any(np.fmax.reduce(values, i) > np.fmin.reduce(values, i))]


def swept_arguments(result: Result) -> list[Column]:
    """The arguments that change, first those with the most values along one axis, and of them those in order."""
    columns = [column for column in input_columns(result) if axes_of(np.asarray(column.values))]

    def rank(column: Column) -> tuple[int, int, bool]:
        axes = axes_of(column.values)
        steps = np.diff(column.values, axis=axes[0])
        return len(axes), -result.shape[axes[0]], not (np.all(steps > 0) or np.all(steps < 0))

    return sorted(columns, key=rank)


def abscissa(result: Result, x: object) -> Column:
    if np.prod(result.shape) < 2:
        raise input_error("plot.needs_sweep")
    if x is not None:
        column = quantity(result, x, "x", swept_first=True)
        if not axes_of(column.values):
            raise input_error("plot.x_constant", "x", x=x)
        return column
    swept = swept_arguments(result)
    if not swept:
        raise input_error("plot.no_abscissa")
    return swept[0]


def abscissa_title(result: Result, x: Column) -> str:
    """With the other arguments that change in step, lest their effect be taken for that of `x`."""
    paired = [c.name for c in swept_arguments(result) if c.name != x.name and axes_of(c.values) == axes_of(x.values)]
    if not paired or x.name not in result.inputs:
        return axis_title(x)
    return f"{axis_title(x)}\nin step with {listing(map(words, paired), 'and')}"


class Cut(NamedTuple):
    """One line through a sweep."""

    points: tuple[Any, ...]  # an index into the result
    label: str  # the arguments that tell it from the other lines


def cuts_along(result: Result, axis: int | None, units: str) -> list[Cut]:
    """A line along `axis` for each place on the other axes. With no axis, each point is a line."""
    places = list(np.ndindex(*(1 if i == axis else size for i, size in enumerate(result.shape))))
    held = [
        converted(c, units) for c in input_columns(result) if (a := axes_of(np.asarray(c.values))) and axis not in a
    ]
    labels = [""] if len(places) == 1 else [f"line {i + 1}" for i in range(len(places))]
    for digits in (4, 6, 9) if held else ():
        labels = [", ".join(setting(c._replace(values=c.values[place]), digits) for c in held) for place in places]
        if len(set(labels)) == len(labels):
            break
    indices = [tuple(slice(None) if j == axis else i for j, i in enumerate(place)) for place in places]
    return [Cut(index, label) for index, label in zip(indices, labels, strict=True)]


def cuts_over(result: Result, x: Column, units: str) -> list[Cut]:
    """The lines on which `x` changes. An argument is put in order; any other quantity may double back."""
    axis = max(axes_of(x.values), key=lambda index: result.shape[index])
    cuts = cuts_along(result, axis, units)
    if x.name not in result.inputs:
        return cuts
    return [
        Cut((*index[:axis], np.argsort(x.values[index], kind="stable"), *index[axis + 1 :]), label)
        for index, label in cuts
    ]
