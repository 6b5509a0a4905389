"""Reads data/reactants.csv, the table of reactants by their everyday names."""

from functools import cache
from typing import NamedTuple

from .bundled import bundled_path


class NameRow(NamedTuple):
    """As text. data/README.md describes the columns."""

    name: str
    other_names: str
    group: str
    made_of: str
    formula: str
    enthalpy: str
    T: str
    cp: str
    T_range: str
    density: str
    source: str
    note: str

    @property
    def names(self) -> list[str]:
        return [self.name, *filter(None, self.other_names.split("; "))]


def key(name: str) -> str:
    """Letter case, spaces and hyphens do not matter."""
    return "".join(name.casefold().replace("-", " ").replace("_", " ").split())


@cache
def rows() -> tuple[NameRow, ...]:
    import csv

    with open(bundled_path("reactants.csv"), encoding="utf-8", newline="") as file:
        return tuple(map(NameRow._make, csv.reader(file)))[1:]


@cache
def index() -> dict[str, NameRow]:
    return {key(name): row for row in rows() for name in row.names}
