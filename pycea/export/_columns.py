"""Chooses the columns of one result, and flattens them into a table."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from .._base.arguments import Basis, choice, flag, names, numbers
from .._base.errors import input_error
from .._equilibrium.state import PRINTED_FROM, State
from .._quantities.paths import attribute_named
from .._quantities.registry import TRANSPORT
from .._quantities.result import Result, columns_of, input_columns
from .._quantities.systems import System, converted, header
from .._quantities.table import Column
from .._reactants.mixture import Mixture
from .._thermo.names import suggestions

Table: TypeAlias = dict[str, NDArray[Any]]


class TableKeywords(TypedDict, total=False):
    """The keywords that choose a table's columns."""

    species: str | Iterable[str] | None
    """The products to list: names, `"all"`, or `()` for none. By default, those that reach `trace`."""
    trace: float
    """The fraction that a product must reach at some point to be listed by default: 5e-6."""
    by: Basis
    """`"mole"` (the default) for mole fractions, or `"mass"`."""
    transport: bool
    """Add the viscosity, conductivities and Prandtl numbers of each state."""
    more: str | Iterable[str]
    """More quantities by name, such as `"exit.dry.X[O2]"` or `"activity[C(gr)]"`."""
    units: System
    """`"SI"` (the default), `"metric"` (with bar and kJ) or `"US"`."""


class Choices(NamedTuple):
    species: tuple[str, ...] | None
    trace: float
    symbol: str  # X or Y
    transport: bool
    units: str
    more: tuple[str, ...] = ()
    transport_data: Any = None  # a deck's own


def read_choices(keywords: Mapping[str, Any]) -> Choices:
    if unknown := keywords.keys() - TableKeywords.__annotations__.keys():
        raise input_error("export.unknown_keyword", name=min(unknown), known=TableKeywords.__annotations__)
    species, trace = keywords.get("species"), numbers("trace", keywords.get("trace", PRINTED_FROM), least=0.0, most=1.0)
    if not isinstance(trace, float):
        raise input_error("base.one_number", "trace")
    if isinstance(species, str) and species == "all":
        species, trace = None, 0.0
    return Choices(
        None if species is None else names("species", species),
        trace,
        "Y" if choice("by", keywords.get("by", "mole"), ("mole", "moles", "mass")) == "mass" else "X",
        flag("transport", keywords.get("transport", False)),
        keywords.get("units", "SI"),
        names("more", keywords.get("more", ())),
    )


def check_species(wanted: Iterable[str], results: Iterable[Result | Mixture]) -> None:
    """A species may be missing from some states, such as those ahead of a wave, but not from all."""
    known = {name for result in results for _, part in _walk(result) for name in getattr(part, "X", ())}
    for name in wanted:
        if name not in known:
            raise input_error("export.unknown_species", "species", name=name, nearest=suggestions(name, known))


def columns_shown(result: Result | Mixture, choices: Choices) -> list[Column]:
    """The swept arguments, and then the rest."""
    columns = _of_mixture(result, choices) if isinstance(result, Mixture) else _of_result(result, choices)
    return [converted(column, choices.units) for column in _joined(input_columns(result), columns)]


def table_of(result: Result | Mixture, choices: Choices) -> Table:
    shown = columns_shown(result, choices)
    return {header(column): np.broadcast_to(column.values, result.shape).flatten() for column in shown}


def _joined(inputs: list[Column], columns: list[Column]) -> list[Column]:
    """An argument stands for the quantity of its name, since it has a value at a failed point too."""
    rest = {column.name: column for column in columns}
    first = []
    for given in inputs:
        own = rest.get(given.name)
        if own is not None and not np.all(np.isnan(own.values) | np.isclose(own.values, given.values, rtol=1e-6)):
            first.append(given._replace(name=f"inputs.{given.name}"))
        else:
            first.append(given._replace(unit=rest.pop(given.name, given).unit))
    return [*first, *rest.values()]


def _of_mixture(mixture: Mixture, choices: Choices) -> list[Column]:
    if choices.transport:
        raise input_error("export.mixture_transport", "transport")
    fractions = getattr(mixture, choices.symbol)
    chosen = fractions if choices.species is None else [name for name in choices.species if name in fractions]
    columns = [column for column in mixture._columns() if not column.name.startswith("X[")]
    return columns + [Column(f"{choices.symbol}[{name}]", "", fractions[name]) for name in chosen]


def _of_result(result: Result, choices: Choices) -> list[Column]:
    parts = dict(_walk(result))
    columns, fractions = [], []
    for path, table in result._tables(whole=True).items():
        part, prefix = parts.get(path), f"{path}." if path else ""
        own = [column for column in table if column.name != "converged" and "X[" not in column.name]
        if isinstance(part, State):
            shares = _fractions(part, choices)
            if choices.transport:
                own += columns_of(part.transport(choices.transport_data), TRANSPORT)
        else:
            shares = [column for column in table if "X[" in column.name and _is_chosen(column, choices)]
            if shares and choices.symbol == "Y":
                raise input_error("export.mole_fractions_only", "by", kind=type(part).__name__)
        columns += [column._replace(name=prefix + column.name) for column in own]
        fractions += [column._replace(name=prefix + column.name) for column in shares]
    if choices.transport and not any(column.name.endswith("viscosity") for column in columns):
        raise input_error("export.no_transport", "transport", kind=type(result).__name__)
    for name in choices.more:
        if (column := attribute_named(result, name)) is None:
            raise input_error("export.unknown_quantity", "more", kind=type(result).__name__, name=name)
        columns.append(column)
    return columns + fractions + _outcome(result)


def _is_chosen(column: Column, choices: Choices) -> bool:
    """Of a stream's fractions, or their derivatives. Those have no size to compare with `trace`."""
    kind, _, species = column.name[:-1].partition("X[")
    if choices.species is not None:
        return species in choices.species
    return bool(kind or not choices.trace or np.any(column.values >= choices.trace))


def _fractions(state: State, choices: Choices) -> list[Column]:
    fractions = getattr(state, choices.symbol)
    if choices.species is not None:
        chosen = [name for name in choices.species if name in fractions]
    else:
        chosen = list(fractions.above(choices.trace) if choices.trace else fractions)
    return [Column(f"{choices.symbol}[{name}]", "", fractions[name]) for name in chosen]


def _outcome(result: Result) -> list[Column]:
    """Whether each point has a solution, and if some have none, the reason."""
    converged = Column("converged", "", result.converged)
    if np.all(converged.values):
        return [converged] if result._is_solved_for else []
    return [converged, Column("failure", "", result.failure)]


def _walk(result: Result | Mixture, path: str = "") -> Iterator[tuple[str, Any]]:
    yield path, result
    for name, part in result._parts().items() if isinstance(result, Result) else ():
        yield from _walk(part, f"{path}.{name}".lstrip("."))
