"""Finds the results in what is to be exported, and stacks their tables."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.arguments import Shape, broadcast
from .._base.errors import input_error
from .._quantities.profile import Profile
from .._quantities.result import Result
from .._reactants.mixture import Mixture
from ..deck import Run
from ._columns import Table, check_species, read_choices, table_of


class Sheet(NamedTuple):
    title: str
    table: Table
    shape: Shape  # of the sweep that its rows came from
    tags: tuple[str, ...]  # the columns that name the case


class _Case(NamedTuple):
    title: str
    tags: dict[str, object]  # the columns that tell its rows from those of other cases
    result: Result | Mixture | Table
    defaults: Mapping[str, Any] = {}  # keywords that a deck's outp sets
    transport_data: Any = None


def tables(source: object, keywords: Mapping[str, Any]) -> list[Sheet]:
    choices, cases = read_choices(keywords), _cases(source)
    check_species(choices.species or (), [case.result for case in cases if not isinstance(case.result, dict)])
    sheets = []
    for title, tags, result, defaults, transport_data in cases:
        choices = read_choices({**defaults, **keywords})._replace(transport_data=transport_data)
        result = result._rows() if isinstance(result, Profile) else result
        table = result if isinstance(result, dict) else table_of(result, choices)
        rows = length(table)
        first = {name: np.full(rows, tag, object if isinstance(tag, str) else None) for name, tag in tags.items()}
        table = first | {f"inputs.{h}" if h in first else h: v for h, v in table.items()}
        sheets.append(Sheet(title, table, (rows,) if isinstance(result, dict) else result.shape, tuple(tags)))
    return sheets


def length(table: Table) -> int:
    return len(next(iter(table.values())))


def stacked(sheets: list[Sheet]) -> Table:
    """One table of all the rows. A case that lacks a column has NaN there, or None if it is not of real numbers."""
    kinds = {header: values.dtype.kind for sheet in sheets for header, values in sheet.table.items()}
    blanks = {header: np.array(np.nan if kind == "f" else None) for header, kind in kinds.items()}
    return {
        header: np.concatenate([table.get(header, np.broadcast_to(blank, length(table))) for _, table, *_ in sheets])
        for header, blank in blanks.items()
    }


def _cases(source: object) -> list[_Case]:
    if isinstance(source, Result | Mixture):
        return [_Case(type(source).__name__, {}, source)]
    if isinstance(source, Run):
        return _of_deck(source)
    if not isinstance(source, Mapping) or not source:
        raise input_error("export.bad_source", source=source)
    if not any(isinstance(item, Result | Mixture | Mapping) for item in source.values()):
        return [_Case("table", {}, _own_table("source", source))]
    return [
        _Case(str(name), {"case": str(name)}, item if isinstance(item, Result | Mixture) else _own_table(name, item))
        for name, item in source.items()
    ]


def _of_deck(run: Run) -> list[_Case]:
    """The results are numbered, since problems may share a title."""
    if not run.results:
        raise input_error("export.nothing_solved")
    cases = []
    for number, (title, result, (outp, data)) in enumerate(zip(run.titles, run.results, run._outputs, strict=True), 1):
        defaults: dict[str, Any] = {"transport": outp.transport, "by": "mass" if outp.massf else "mole"}
        defaults |= {"trace": min(outp.trace, 1.0)} if outp.trace > 0 else {}
        sheet = f"{number} {title.removeprefix('case ').replace(',', '')}"
        cases.append(_Case(sheet, {"result": number, "case": title}, result, defaults, data))
    return cases


def _own_table(name: str, columns: object) -> Table:
    """Columns that the user gave. A single value is repeated down its column."""
    if not isinstance(columns, Mapping) or not columns:
        raise input_error("export.bad_table", name=name, columns=columns)
    arrays = {str(header): _own_column(header, values) for header, values in columns.items()}
    shape = broadcast({header: values.shape for header, values in arrays.items()})
    return {header: np.broadcast_to(values, shape).flatten() for header, values in arrays.items()}


def _own_column(header: str, values: object) -> NDArray[Any]:
    if isinstance(values, np.ndarray) and values.dtype.kind in "fiub":
        return values
    cells = np.array(values, object)
    plain = [cell.item() if isinstance(cell, np.generic) else cell for cell in cells.flat]
    if not all(isinstance(cell, str | float | int | None) for cell in plain):
        raise input_error("export.bad_column", header=header, values=values)
    return np.array(plain, object if any(isinstance(cell, str) for cell in plain) else None).reshape(cells.shape)
