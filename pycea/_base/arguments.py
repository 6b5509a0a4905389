"""Checks on what the user passes in, with errors that name the argument."""

import math
from collections.abc import Collection, Iterable, Mapping
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._ext.core import extremes
from .errors import input_error
from .messages import Message, Point

Array: TypeAlias = NDArray[np.float64]
Shape: TypeAlias = tuple[int, ...]
Basis: TypeAlias = Literal["mole", "moles", "mass"]
OnFailure: TypeAlias = Literal["raise", "nan"]
Operand: TypeAlias = Any  # within pycea: a float or an array, in arithmetic that takes both

# A result is a float for scalar input and an array otherwise. A union would make every user narrow it, so a
# type checker is told that it is both.
if TYPE_CHECKING:

    class Numbers(float, Array):  # type: ignore[misc]
        def __add__(self, other: Any) -> "Numbers": ...  # type: ignore[override]

        __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __add__  # type: ignore[assignment]
        __truediv__ = __rtruediv__ = __pow__ = __add__  # type: ignore[assignment]

        def __lt__(self, other: Any) -> "Flags": ...  # type: ignore[override]

        __le__ = __gt__ = __ge__ = __lt__  # type: ignore[assignment]

    class Words(str, NDArray[Any]): ...  # type: ignore[misc]

    Flags: TypeAlias = NDArray[np.bool_]
else:
    Numbers, Words, Flags = float | np.ndarray, str | np.ndarray, bool | np.ndarray

MAX_POINTS = 2**31 - 1
# Whether a point whose number is out of range is skipped. None says that it never is, whatever `on_failure` asks.
SKIPS_POINTS: ContextVar[bool | None] = ContextVar("skips_points", default=False)
_PLAIN_NUMBERS = frozenset((float, int, np.float64, np.int64))
_BOOLEANS = (bool, np.bool_)
_NUMPY = (np.ndarray, np.generic)


def numbers(
    name: str,
    value: Any,
    *,
    above: float = -math.inf,
    least: float = -math.inf,
    most: float = math.inf,
    gaps: bool = False,
) -> Operand:
    """The value as a float or as an array of its own, once every element is finite and in range.

    With `gaps`, an array may hold NaN. In a call with `on_failure="nan"`, whatever is out of range becomes NaN.
    """
    if type(value) in _PLAIN_NUMBERS and above < value <= most and least <= value and -1e308 < value < 1e308:
        return float(value)
    array = as_array(name, value)
    low, high = extremes(array)
    if not (above < low and least <= low and high <= most and high < math.inf):
        wrong = ~(np.isfinite(array) & (array > above) & (array >= least) & (array <= most))
        if SKIPS_POINTS.get() and (array.ndim or np.isnan(array)):
            array[wrong] = np.nan
        elif (wrong := wrong & ~np.isnan(array) if gaps and array.ndim else wrong).any():
            index = np.unravel_index(wrong.argmax(), array.shape)
            values = {"demand": _demand(array[index], above, least, most), "value": array[index]}
            remedy = Message("base.mask_it") if gaps and array.ndim else None
            raise input_error("base.out_of_range", name, Point(tuple(map(int, index))), remedy=remedy, **values)
    if array.ndim == 0:
        return float(array)
    array.setflags(write=False)
    return array


def valid_where_not(wrong: Any, value: Operand, code: str, name: str) -> Operand:
    """The same for an argument whose range depends on another."""
    if not anywhere(wrong):
        return value
    if SKIPS_POINTS.get() and shape_of(wrong):
        return as_output(np.where(wrong, np.nan, value))
    raise input_error(code, name, Point(tuple(map(int, np.unravel_index(np.argmax(wrong), shape_of(wrong))))))


def finite_range(values: Operand) -> tuple[float, float]:
    """The least and the greatest that are not NaN; with none, infinity and minus infinity."""
    if isinstance(values, float):
        return values, values
    return np.fmin.reduce(values, None, initial=math.inf), np.fmax.reduce(values, None, initial=-math.inf)


def same_values(first: Operand, second: Operand) -> bool:
    return first is second or np.array_equal(first, second, equal_nan=True)


def positive(name: str, value: object, gaps: bool = False) -> Operand:
    if type(value) is float and 0 < value < 1e308:
        return value
    return numbers(name, value, above=0.0, gaps=gaps)


def reactant_temperature(name: str, value: object, gaps: bool = True) -> Operand:
    """The temperature of a reactant or a species. Far above this limit, the powers in a fit overflow."""
    if type(value) is float and 0 < value < 1e7:
        return value
    return numbers(name, value, above=0.0, most=1e7, gaps=gaps)


def as_array(name: str, value: Any) -> Array:
    if isinstance(value, list | tuple) and not _PLAIN_NUMBERS.issuperset(map(type, value)):
        # NumPy would drop the units and the masks of its items.
        value = [item if item is None else as_array(name, item) for item in value]
    if hasattr(value, "units") or hasattr(value, "unit") or hasattr(getattr(value, "dtype", None), "units"):
        raise input_error("base.unknown_unit", name)
    try:
        if hasattr(value, "isna") and getattr(getattr(value, "dtype", None), "kind", "O") in "fiuO":  # pandas
            return np.array(value.to_numpy(np.float64, na_value=np.nan), order="C")
        array = np.array(value)
        if array.dtype.kind in "fiu" or (array.dtype.kind == "O" and value is not None):
            array = array.astype(np.float64, order="C", copy=False)
            if hasattr(value, "mask"):  # numpy.ma is slow to import
                array[np.ma.getmaskarray(value)] = np.nan
            return array
    except (TypeError, ValueError, OverflowError):
        pass
    raise input_error("base.not_a_number", name, value=value)


def _demand(value: float, above: float, least: float, most: float) -> Message:
    if not math.isfinite(value):
        return Message("base.finite")
    if value <= above:
        return Message("base.positive") if above == 0 else Message("base.above", limit=above)
    return Message("base.at_least", limit=least) if value < least else Message("base.at_most", limit=most)


def count(name: str, value: object, least: int = 1, most: int = MAX_POINTS) -> int:
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or not least <= value <= most:
        raise input_error("base.not_a_count", name, least=least, most=most, value=value)
    return int(value)


def flag(name: str, value: object) -> bool:
    if not isinstance(value, _BOOLEANS):
        raise input_error("base.not_a_flag", name, value=value)
    return bool(value)


def choice(name: str, value: object, choices: Collection[str]) -> Any:
    if not isinstance(value, str) or value not in choices:
        raise input_error("base.not_a_choice", name, choices=list(map(repr, choices)), value=value)
    return value


def names(name: str, value: object) -> tuple[str, ...]:
    """One name or several, as a tuple."""
    if isinstance(value, str):
        return (value,)
    found = tuple(value) if isinstance(value, Iterable) else (value,)
    if not all(isinstance(item, str) for item in found):
        raise input_error("base.not_names", name, value=value)
    return found


def one_of(**arguments: object) -> tuple[str, Any]:
    """The name and the value of the only argument that is not None."""
    found = at_most_one(arguments)
    if not found[0]:
        raise input_error("base.none_given", names=list(arguments))
    return found


def at_most_one(arguments: dict[str, Any]) -> tuple[str, Any]:
    """The same, or no name if all are None."""
    found: tuple[str, Any] = "", None
    for name in arguments:
        if arguments[name] is not None:
            if found[0]:
                given = [name for name, value in arguments.items() if value is not None]
                raise input_error("base.several_given", names=list(arguments), given=given)
            found = name, arguments[name]
    return found


def anywhere(flags: Any) -> bool:
    """np.any, which is slow for one value."""
    return flags if type(flags) is bool else flags.any()


def shape_of(value: Operand) -> Shape:
    if type(value) is float or value is None:
        return ()
    return value.shape if type(value) is np.ndarray else np.shape(value)


def broadcast_to(values: Operand, shape: Shape) -> Operand:
    """np.broadcast_to, which is slow when there is nothing to do, or only to repeat a whole array."""
    own = shape_of(values)
    if own == shape:
        return values
    array, added = np.asarray(values), len(shape) - len(own)
    if own != shape[added:] or not array.flags.c_contiguous or array.dtype.hasobject:
        return np.broadcast_to(values, shape)
    view = np.ndarray(shape, array.dtype, array, 0, (0,) * added + array.strides)
    view.setflags(write=False)
    return view


def broadcast(shapes: Mapping[str, Shape]) -> Shape:
    """The shape that named arguments broadcast to."""
    distinct = set(shapes.values()) - {()}
    if len(distinct) < 2:
        return distinct.pop() if distinct else ()
    try:
        shape = np.broadcast_shapes(*distinct)
    except ValueError:
        arrays = [f"{name} {shape}" for name, shape in shapes.items() if shape]
        raise input_error("base.shapes", shapes=arrays) from None
    if math.prod(shape) > MAX_POINTS:
        raise input_error("base.too_many_points", shape=str(shape), limit=MAX_POINTS)
    return shape


def as_output(values: Any) -> Operand:
    """A Python scalar for a single value, else an array that cannot be changed."""
    if not isinstance(values, _NUMPY):
        return values
    if type(values) is np.float64:
        return float(values)
    if values.ndim == 0:
        return values.item()
    view: Any = values.view()
    view.setflags(write=False)
    return view
