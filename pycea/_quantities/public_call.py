"""What happens to every public call that takes numbers, before and after its own work."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from .._base.errors import UnknownKeywordError
from .._ext.core import are_plain
from .pint_xarray import PLAIN_TYPES, call_converted, parameters_of

Function = TypeVar("Function", bound=Callable[..., Any])


def public_call(function: Function) -> Function:
    """The function gets plain numbers in SI, laid out by their dimensions' names. Its result keeps those names."""

    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        try:
            if are_plain(arguments, keywords, PLAIN_TYPES):
                return function(*arguments, **keywords)
            return call_converted(function, arguments, keywords)
        except UnknownKeywordError as error:
            from .keywords import with_advice

            raise UnknownKeywordError(with_advice(error._message, parameters_of(function))) from None

    return cast(Function, call)
