"""Converts the arguments of a public call that carry pint's units or xarray's dimensions. Neither is imported here."""

import inspect
import sys
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from .._base.arguments import as_array, as_output
from .._base.axes import Axes, Axis, Rearrangement
from .._base.errors import input_error
from .._base.immutable import Immutable
from .amounts import Amounts
from .registry import QUANTITIES, unit_of

# Those whose values have no unit, and name their dimensions in `_axes` if at all. Others are added as they are met.
PLAIN_TYPES: set[type] = {int, bool, np.ndarray, np.float64, np.float32, np.int64}
# Of the arguments that the registry lacks, or that mean something else in one function.
_UNITS = {
    "density": "kg/m³", "target": "K", "top": "m", "standard_pressure": "Pa",
    "from_points.x": "m", "from_points.r": "m", "from_cp.cp": "J/(mol K)", "from_cp.entropy": "J/(mol K)",
}  # fmt: skip
_CRITICAL_UNITS = ("K", "Pa", "")
_SI = {"[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K", "[substance]": "mol"}


def parameters_of(function: Callable[..., Any]) -> list[str]:
    code = inspect.unwrap(function).__code__
    return list(code.co_varnames[: code.co_argcount + code.co_kwonlyargcount])


def call_converted(function: Callable[..., Any], arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    code, names = inspect.unwrap(function).__code__, parameters_of(function)
    positional = dict(zip(names[: code.co_argcount], arguments, strict=False))
    given = {name: keywords.get(name) for name in names} | keywords | positional
    axes = _axes_of_call(given, code.co_argcount)

    def converted(name: str, value: Any) -> Any:
        return _converted(name, value, _UNITS.get(f"{function.__name__}.{name}") or _unit(name), axes)

    first = [converted(name, value) for name, value in positional.items()]
    result = function(*first, *arguments[len(first) :], **{name: converted(name, v) for name, v in keywords.items()})
    if axes and function.__name__ == "__init__":
        vars(arguments[0]).update(vars(arguments[0]._with_axes(axes)))
    return _labelled(result, axes) if axes else result


def in_si(name: str, value: Any) -> Any:
    """For the field of a dataclass, whose constructor is no `public_call`."""
    return _magnitude(name, value, _unit(name)) if _is(value, "pint", "Quantity") else value


def _labelled(result: Any, axes: Axes) -> Any:
    if type(result) is tuple:
        return tuple(_labelled(item, axes) for item in result)
    return result._with_axes(axes) if isinstance(result, Immutable) else result


def _is(value: object, library: str, name: str) -> bool:
    return library in sys.modules and isinstance(value, getattr(sys.modules[library], name))


def _axes_of_call(given: dict[str, Any], positional: int) -> Axes:
    """New dimensions go in front. So the main arguments keep their axes, and so do plain arrays that came from them."""
    found = [[(name, item) for item in _holders_of_axes(value)] for name, value in given.items()]
    main, others = ([pair for pairs in some for pair in pairs] for some in (found[:positional], found[positional:]))
    main.sort(key=lambda pair: len(getattr(pair[1], "_axes", ())))
    axes: Axes = ()
    for name, item in (*main[::-1], *others):
        axes = _joined(name, getattr(item, "_axes", ()), axes)
    arrays = [item for pairs in found for _, item in pairs if _is(item, "xarray", "DataArray")]
    return _joined("", tuple(axis for array in arrays for axis in _dimensions(array)), axes)


def _holders_of_axes(value: Any) -> Iterator[Any]:
    if _is(value, "xarray", "DataArray") or (isinstance(value, Immutable | Mapping) and getattr(value, "_axes", None)):
        yield value
    elif isinstance(value, dict | list | tuple):
        for item in (*value, *value.values()) if isinstance(value, dict) else value:
            yield from _holders_of_axes(item)


def _dimensions(array: Any) -> Axes:
    return tuple(
        Axis(name, size, array[name].values, array[name].attrs) if name in array.coords else Axis(name, size)
        for name, size in array.sizes.items()
    )


def _joined(argument: str, new: Axes, axes: Axes) -> Axes:
    known = {axis.name: axis for axis in axes}
    for axis in new:
        first = known.setdefault(axis.name, axis)
        if first.coordinate is None and first.size == axis.size:
            known[axis.name] = axis
        elif first.size != axis.size or not (axis.coordinate is None or np.array_equal(first[2], axis[2])):
            raise input_error("base.dimension_differs", argument, name=axis.name)
    joined = tuple(known.values())
    return joined[len(axes) :] + joined[: len(axes)]


def _move(shape: tuple[int, ...], own: Axes, axes: Axes) -> Rearrangement | None:
    """From the last axes of a shape to their places in the call; None if they are there."""
    names, wanted = [axis.name for axis in own], [axis.name for axis in axes]
    if len(shape) > len(own) and names != wanted:
        raise input_error("base.unnamed_axes")
    if names == wanted[len(wanted) - len(names) :]:
        return None
    present = [name for name in wanted if name not in names] + names
    return Rearrangement((1,) * (len(axes) - len(shape)) + shape, tuple(map(present.index, wanted)))


def _converted(name: str, value: Any, unit: str | None, axes: Axes) -> Any:
    if isinstance(value, Immutable | Mapping) and (own := getattr(value, "_axes", ())):
        holder: Any = value if isinstance(value, Immutable) else Amounts.of(value)
        move = _move(holder._shape_of_points, own, axes)
        return (holder._rearranged(move) if move else holder)._with_axes(())
    if _is(value, "xarray", "DataArray"):
        values = as_array(name, _converted(name, _data(name, value, unit), unit, axes))
        move = _move(values.shape, _dimensions(value), axes)
        return as_output(move.of(values) if move else values)
    if _is(value, "pint", "Quantity"):
        return _magnitude(name, value, unit)
    if isinstance(value, dict) and not isinstance(value, Amounts):
        return _mapping(name, value, unit, axes)
    if type(value) in (list, tuple) or (getattr(getattr(value, "dtype", None), "kind", "") == "O" and np.ndim(value)):
        return _sequence(name, value, unit, axes)
    if not hasattr(value, "dtype") and not isinstance(value, dict | list | tuple):
        PLAIN_TYPES.add(type(value))
    return value


def _sequence(name: str, items: Any, unit: str | None, axes: Axes) -> Any:
    if len({_quantity_in(item) is None for item in items}) > 1:
        raise input_error("base.some_units", name)
    if any(_is(item, "xarray", "DataArray") and item.dims for item in items):
        raise input_error("base.list_of_data_arrays", name)
    converted = [_converted(name, item, unit, axes) for item in items]
    return items if all(new is old for new, old in zip(converted, items, strict=True)) else converted


def _mapping(name: str, mapping: dict[Any, Any], unit: str | None, axes: Axes) -> dict[Any, Any]:
    """Amounts with units say by themselves whether they are masses."""
    if name == "critical":
        return {
            key: [_converted(name, number, si, axes) for number, si in zip(row, _CRITICAL_UNITS, strict=True)]
            if isinstance(row, tuple | list) and len(row) == len(_CRITICAL_UNITS)
            else row
            for key, row in mapping.items()
        }
    quantities = [_quantity_in(value) for value in mapping.values()] if unit is None else []
    kinds = {None if quantity is None else frozenset(quantity.dimensionality.items()) for quantity in quantities}
    kind = {base: power for base, power in next(iter(kinds), None) or () if base != "[time]"}  # flows are amounts too
    if len(kinds) > 1 or kind not in ({}, {"[mass]": 1}, {"[substance]": 1}):
        raise input_error("base.mixed_amounts", name)
    converted = {_converted(name, key, None, axes): _converted(name, v, unit, axes) for key, v in mapping.items()}
    return Amounts(converted, "[mass]" in kind) if kind else converted


def _quantity_in(value: Any) -> Any:
    """The pint quantity that a value is, holds or starts with, if any."""
    while isinstance(value, list | tuple) and value:
        value = value[0]
    value = value.data if _is(value, "xarray", "DataArray") else value
    return value if _is(value, "pint", "Quantity") else None


def _unit(name: str) -> str | None:
    """That of an argument, if it is known."""
    return "deg" if name.endswith("_deg") else _UNITS.get(name) or unit_of(name) or ("" if name in QUANTITIES else None)


def _magnitude(name: str, quantity: Any, unit: str | None) -> Any:
    """The plain value in this unit, or else in SI whatever the registry's own system."""
    if unit is None:
        unit = " * ".join(f"{_SI.get(base, '1')} ** {power}" for base, power in quantity.dimensionality.items())
    found = str(quantity.units)
    if unit == "K" and "delta_" in found and name.startswith("T"):
        raise input_error("base.temperature_difference", name, unit=found)
    try:
        return quantity.m_as({"%": "percent", "": "dimensionless"}.get(unit, unit))
    except TypeError:  # pint's DimensionalityError
        raise input_error("base.wrong_unit" if unit else "base.needless_unit", name, wanted=unit, unit=found) from None


def _data(name: str, array: Any, unit: str | None) -> Any:
    """The values of a DataArray. A unit in its `attrs` must be the argument's own, unless pint can convert it."""
    stated = array.attrs.get("units")
    if not stated or stated in (unit, "1") or _is(array.data, "pint", "Quantity"):
        return array.data
    if "pint" in sys.modules:
        try:
            return sys.modules["pint"].Quantity(np.asarray(array.data), stated)
        except (AttributeError, TypeError, ValueError):
            pass
    raise input_error("base.unit_in_attrs", name, unit=stated, wanted=unit or "SI")
