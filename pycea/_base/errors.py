"""What pycea raises and warns of."""

import os
import sys
import warnings
from collections.abc import Iterable
from contextvars import ContextVar
from types import FrameType
from typing import Any, Self

from .messages import PYTHON, Audience, Message, Point

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_collected: ContextVar[list[Message] | None] = ContextVar("collected", default=None)


class _Error(Exception):
    """pycea makes one of a `Message`. A user's own cycle may make one of plain text."""

    def __init__(self, *arguments: object) -> None:
        if arguments and isinstance(arguments[0], Message):
            self._message, arguments = arguments[0], (str(arguments[0]),)
        else:
            self._message = Message("base.text", text=" ".join(map(str, arguments)))
        super().__init__(*arguments)

    def _worded_for(self, audience: Audience) -> Self:
        self.args = (self._message.worded(audience),)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """Without the record, which may hold any object that the user gave."""
        return type(self), self.args, {name: value for name, value in vars(self).items() if name != "_message"}


class InputError(_Error, ValueError):
    """An argument or a file that cannot be used. The message names the place and the cause."""

    __module__ = "pycea"


class UnknownKeywordError(InputError, TypeError):
    """Also a TypeError, as Python's own would be."""


class SolveError(_Error, RuntimeError):
    """A point that has no solution. The message names the point and says why."""

    __module__ = "pycea"


class GapError(InputError, SolveError):
    """A point has no solution because its input is missing."""


class RangeWarning(UserWarning):
    """Species data were used outside the temperatures that they were fitted for."""

    __module__ = "pycea"


class ModelWarning(UserWarning):
    """The answer is right for the question as typed, but that was probably not meant, or lies outside the model."""

    __module__ = "pycea"


def input_error(code: str, argument: str = "", point: Point | None = None, **values: Any) -> InputError:
    return InputError(Message(code, argument, point, **values))


def error_in(argument: str, error: InputError) -> InputError:
    """The same error, as one of this argument, where it arose in a mixture that was made of it."""
    message = error._message
    if message.argument in ("composition", "mixture"):
        return InputError(message.replace(argument=argument))
    return input_error("base.within", argument, cause=message)


def model_warning(code: str, argument: str = "", point: Point | None = None, **values: Any) -> Message:
    return Message(code, argument, point, ModelWarning, **values)


def range_warning(code: str, argument: str = "", point: Point | None = None, **values: Any) -> Message:
    return Message(code, argument, point, RangeWarning, **values)


class collecting:
    """Gather this thread's warnings in place of giving them. warnings.catch_warnings is not safe with threads."""

    def __enter__(self) -> list[Message]:
        messages: list[Message] = []
        self._token = _collected.set(messages)
        return messages

    def __exit__(self, *_: object) -> None:
        _collected.reset(self._token)


def warn(message: Message | None, audience: Audience = PYTHON) -> None:
    """Warn at the user's line, however deep the call."""
    if message is None:
        return
    if (messages := _collected.get()) is not None:
        messages.append(message)
    elif text := message.worded(audience):
        frame: FrameType | None = sys._getframe()  # Python 3.12's skip_file_prefixes will do this
        level = 1
        while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
            frame, level = frame.f_back, level + 1
        warnings.warn(text, message.category, stacklevel=level)


def first_of_each_subject(messages: Iterable[Message]) -> list[Message]:
    first: dict[tuple[str, str], Message] = {}
    for message in messages:
        first.setdefault(message.subject, message)
    return list(first.values())
