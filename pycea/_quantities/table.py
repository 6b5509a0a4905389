"""Prints results as tables, for terminals and notebooks: one row a quantity, one column a point."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base.arguments import Operand, Shape
from .._base.grid import as_grid
from .._base.messages import subscript

MAX_POINTS_SHOWN = 6
DIGITS = 6


class Column(NamedTuple):
    """One quantity over the points of a result."""

    name: str
    unit: str
    values: Operand


Parts = Mapping[str, Sequence[Column]]


def as_text(title: str, shape: Shape, parts: Parts) -> str:
    lines = (line for rows in _blocks(shape, parts) for line in as_grid(rows, left=(0, 1)).splitlines())
    return "\n  ".join([_title(title, shape), *filter(None, lines)])


def as_html(title: str, shape: Shape, parts: Parts) -> str:
    from html import escape

    lines = [f"<table><caption>{escape(_title(title, shape))}</caption>"]
    for rows in _blocks(shape, parts):
        for i, row in enumerate(rows):
            tags = ("th" if i == 0 or column == 0 else "td" for column in range(len(row)))
            cells = "".join(f"<{tag}>{escape(cell)}</{tag}>" for tag, cell in zip(tags, row, strict=True))
            lines.append(f"<tr>{cells}</tr>")
    return "\n".join([*lines, "</table>"])


def _title(title: str, shape: Shape) -> str:
    return f"{title}, shape {shape}" if shape else title


def _blocks(shape: Shape, parts: Parts) -> list[list[list[str]]]:
    """Tables of cells, each with a heading row. The parts of a single point stand side by side."""
    if not shape:
        named = {name: columns for name, columns in parts.items() if name}
        blocks = [[["", "", ""], *([c.name, c.unit, *_cells([c.values])] for c in parts[""])]] if parts.get("") else []
        rows: dict[tuple[str, str], list[object]] = {}
        for i, columns in enumerate(named.values()):
            for name, unit, value in columns:
                rows.setdefault((name, unit), [""] * len(named))[i] = value
        ordered = sorted(rows.items(), key=lambda row: row[0][0].startswith("X["))
        return blocks + ([[["", "", *named], *([*key, *_cells(row)] for key, row in ordered)]] if named else [])
    size, half = math.prod(shape), MAX_POINTS_SHOWN // 2
    shown = list(range(size)) if size <= MAX_POINTS_SHOWN else [*range(half), None, *range(size - half, size)]
    points = [None if i is None else np.unravel_index(i, shape) for i in shown]
    heading = ["..." if point is None else subscript(point) for point in points]
    blocks = []
    for part, columns in parts.items():
        block = [[part, "", *heading]]
        for name, unit, values in columns:
            whole = np.broadcast_to(values, shape)
            block.append([name, unit, *_cells(["..." if i is None else whole[i] for i in points])])
        blocks += [block] if columns else []
    return blocks


def _cells(row: Sequence[Any]) -> list[str]:
    write = even(value for value in row if isinstance(value, float | np.floating))
    return [write(value) if isinstance(value, float | np.floating) else str(value) for value in row]


def even(values: Iterable[Any]) -> Callable[[Any], str]:
    """Writes the values of one quantity with the same decimals, or all with an exponent if they span too much."""
    numbers = [float(value) for value in values if math.isfinite(value) and value]
    powers = [math.floor(math.log10(abs(number))) for number in numbers] or [0]
    decimals = max(DIGITS - 1 - max(powers), 0)
    if min(numbers, default=0) > 0:  # the least keeps three digits, unless the quantity may pass through zero
        decimals = max(decimals, 2 - min(powers))
    if decimals > 8 or decimals + max(powers) > 8:
        return f"{{:z.{DIGITS - 2}e}}".format
    needed = max((len(f"{number:.{decimals}f}".partition(".")[2].rstrip("0")) for number in numbers), default=0)
    return f"{{:z.{needed}f}}".format
