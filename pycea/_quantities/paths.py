"""Finds a quantity of a result by its path, such as "exit.T" or "dry.X[O2]"."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .labels import split_name
from .registry import unit_of
from .result import Result
from .table import Column

# The part that a bare name such as "T" means: the first of these that the result has.
_MAIN_PARTS = ("exit", "chamber", "downstream", "reflected", "outlet")


def main_part(result: Result) -> str | None:
    parts = result._parts()
    return next((name for name in _MAIN_PARTS if name in parts), next(reversed(parts), None))


def attribute_named(result: Result, name: str) -> Column | None:
    path, leaf, species = split_name(name)
    part: Any = result
    lead: list[str] = []
    while path and not hasattr(part, path[0]) and path[0] in ("gas", "dry") and (step := main_part(part) or ""):
        lead, part = [*lead, step], part._parts()[step]
    for step in path:
        part = getattr(part, step, None)
    path = [*lead, *path]
    while isinstance(part, Result) and not hasattr(part, leaf) and (step := main_part(part) or ""):
        path, part = [*path, step], part._parts()[step]
    if not isinstance(part, Result) or leaf.startswith("_"):
        return None
    values: Any = getattr(part, leaf, None)
    if species:
        if not isinstance(values, Mapping) or (isinstance(values, dict) and species not in values):
            return None
        return Column(".".join([*path, f"{leaf}[{species}]"]), unit_of(leaf), values[species])
    if not isinstance(values, float | int | np.ndarray) or np.asarray(values).dtype.kind not in "fiub":
        return None
    units = {column.name: column.unit for column in part._columns(whole=True)}
    leaf = f"d{leaf}" if leaf not in units and f"d{leaf}" in units else leaf  # a derivative has its property's name
    return Column(".".join([*path, leaf]), units.get(leaf, unit_of(leaf)), values)
