"""What happens to every public call that takes numbers, before and after its own work."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from .._base.arguments import SKIPS_POINTS
from .._base.errors import InputError, UnknownKeywordError
from .._base.messages import PYTHON, Message
from .._ext.core import are_plain
from .pint_xarray import PLAIN_TYPES, call_converted, parameters_of

Function = TypeVar("Function", bound=Callable[..., Any])


def public_call(function: Function) -> Function:
    """The function gets plain numbers in SI, laid out by their dimensions' names. Its result keeps those names."""

    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        token = SKIPS_POINTS.set(True) if keywords.get("on_failure") == "nan" and SKIPS_POINTS.get() is False else None
        try:
            if are_plain(arguments, keywords, PLAIN_TYPES):
                return function(*arguments, **keywords)
            return call_converted(function, arguments, keywords)
        except UnknownKeywordError as error:
            from .keywords import with_advice

            raise UnknownKeywordError(with_advice(error._message, parameters_of(function))) from None
        except InputError as error:
            _suggest_skipping(error, function)
            raise
        finally:
            if token:
                SKIPS_POINTS.reset(token)

    return cast(Function, call)


def _suggest_skipping(error: InputError, function: Callable[..., Any]) -> None:
    message, code = error._message, inspect.unwrap(function).__code__
    can_skip = "on_failure" in parameters_of(function) or code.co_flags & inspect.CO_VARKEYWORDS
    is_in_sweep = message.code == "base.out_of_range" and message.point and message.point.indices
    if can_skip and is_in_sweep and not message.values["remedy"] and SKIPS_POINTS.get() is False:
        error._message = message.replace(remedy=Message("base.skip_it"))
        error._worded_for(PYTHON)


class refusing_points:
    """Within it, a number that is out of range is an error of the whole call, as it is in a deck or a form."""

    def __enter__(self) -> None:
        self._token = SKIPS_POINTS.set(None)

    def __exit__(self, *_: object) -> None:
        SKIPS_POINTS.reset(self._token)
