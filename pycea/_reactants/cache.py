"""Caches what was made of names and plain numbers, since scripts make the same reactants at every point."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import numpy as np

from .._base.errors import collecting, warn
from .._base.immutable import Immutable
from .._base.messages import Message
from .._thermo.database import Database, bundled
from .reactant import checked_database

Made = TypeVar("Made")
MAX_CACHED = 1024
_PLAIN = frozenset((str, float, int, np.float64, type(None)))
_NO_KEY = object()
_without_database: dict[Any, tuple[Any, list[Message]]] = {}


def cached(make: Callable[..., Made], database: Database | None, *arguments: Any) -> Made:
    """`make(*arguments, database)`, with its warnings each time. What it returns is shared, and must not be changed."""
    key = (make, arguments if _PLAIN.issuperset(map(type, arguments)) else _key(arguments, database))
    if key[1] is _NO_KEY:
        return make(*arguments, database)
    memory = _without_database if database is None else checked_database(database)._mixtures
    found = memory.get(key)
    if found is None:
        with collecting() as messages:
            found = make(*arguments, database), messages
        if len(memory) >= MAX_CACHED:
            memory.clear()
        memory[key] = found
    for message in found[1]:
        warn(message)
    return found[0]


def _key(arguments: tuple[Any, ...], database: Database | None) -> Any:
    key = []
    for argument in arguments:
        has_plain_values = type(argument) is dict and _PLAIN.issuperset(map(type, argument.values()))
        if has_plain_values and _are_single(argument, database):
            key.append((dict, *argument.items()))
        elif type(argument) in _PLAIN or _are_single(argument if type(argument) is tuple else (argument,), database):
            key.append(argument)
        else:
            return _NO_KEY
    return tuple(key)


def _are_single(values: Iterable[Any], database: Database | None) -> bool:
    """Names, numbers, or reactants and mixtures that would keep no array and no other database alive."""
    for value in values:
        if type(value) in _PLAIN:
            continue
        if not isinstance(value, Immutable) or getattr(value, "_inputs", True) or getattr(value, "shape", ()):
            return False
        if any(vars(value).get(name) is not None for name in ("_records", "_state")) or vars(value).get("_states"):
            return False  # a state is new at each call
        own = vars(value).get("_database")
        if own is not None and own is not database and own is not bundled():
            return False
    return True
