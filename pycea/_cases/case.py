"""One call of a solver as plain data. A deck is read into cases and written from them, and the page edits one."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .._base.arguments import Array, Basis
from .._equilibrium.real_gas import FORMS
from .._quantities.registry import EXITS, RATIOS
from .._quantities.systems import Unit
from .grid import Grid
from .types import PROBLEM_TYPES, ProblemType

FREEZING = ("frozen_at", "frozen_at_pressure_ratio")


class Series(NamedTuple):
    """The values of one input, as they were given. With `points`, `numbers` are the two ends of a range."""

    numbers: tuple[float, ...] = ()
    unit: Unit = Unit("")  # by default SI
    points: int = 0
    log: bool = False
    text: str = ""  # as typed on the page
    names_unit: bool = False

    @property
    def size(self) -> int:
        return self.points or len(self.numbers)

    def in_si(self) -> Array:
        if not self.points:
            return self.unit.to_si(np.array(self.numbers))
        first, last = self.numbers
        return self.unit.to_si((np.geomspace if self.log else np.linspace)(first, last, self.points))


@dataclass
class Ingredient:
    """A species of the database, or with a formula, the user's own."""

    name: str
    role: str = "fuel"  # or "oxidizer"; of no account in a case with no mixture ratio
    amount: Series = field(default=Series((1.0,)))
    T: Series = field(default=Series())
    formula: str | Mapping[str, float] | None = None
    enthalpy: Series = field(default=Series())


@dataclass
class Case:
    """A problem, with its reactants and all its inputs."""

    problem: str  # a key of PROBLEM_TYPES
    name: str = ""
    reactants: list[Ingredient] = field(default_factory=list)
    by: Basis = "mole"
    numbers: dict[str, Series] = field(default_factory=dict)  # by argument, from the outermost loop to the innermost
    paired: tuple[str, ...] = ()  # the numbers that advance together
    settings: dict[str, Any] = field(default_factory=dict)  # the solver's other arguments
    only: tuple[str, ...] | None = None
    omit: tuple[str, ...] = ()
    ions: bool = False
    eos: str = "ideal"
    transport: bool = False

    @property
    def type(self) -> ProblemType:
        return PROBLEM_TYPES[self.problem]

    @property
    def ratio(self) -> str:
        """The measure of the mixture ratio, if it has one."""
        for key in RATIOS:
            if key in self.numbers:
                return key
        return ""

    @property
    def is_blend(self) -> bool:
        return bool(self.ratio) and any(reactant.role == "oxidizer" for reactant in self.reactants)

    @property
    def words(self) -> list[str]:
        """The type of problem and its gas models, such as rocket and frozen."""
        words, model = self.type.words, self.settings.get("model", "equilibrium")
        if self.problem == "rocket":
            words.append("frozen" if any(key in self.numbers | self.settings for key in FREEZING) else model)
        elif self.type.wave:
            words.append(model)
        if self.type.reflects:
            words.append(f"reflected {self.settings.get('reflected_model', model)}")
        return words if self.eos == "ideal" else [*words, FORMS[self.eos].title]

    def titled(self, words: list[str]) -> str:
        return (f"case {self.name}: " if self.name else "") + ", ".join(words)

    @property
    def title(self) -> str:
        exits = [key for key in EXITS if key in self.numbers and self.problem == "rocket"]
        return self.titled(self.words + exits)

    def reactant_inputs(self) -> dict[str, Series]:
        """Under such keys as `amount_1`. Ahead of a wave, all reactants are at `T0`."""
        inputs: dict[str, Series] = {}
        is_wave = self.type.wave
        for i, reactant in enumerate(self.reactants):
            inputs[reactant_key(i, "amount")] = reactant.amount
            if not is_wave:
                inputs[reactant_key(i, "T")] = reactant.T
            if reactant.formula is not None:
                inputs[reactant_key(i, "enthalpy")] = reactant.enthalpy
        return inputs

    def inputs(self) -> dict[str, Series]:
        """All the numbers that are given."""
        return {key: series for key, series in (self.reactant_inputs() | self.numbers).items() if series.numbers}

    def grid(self) -> Grid:
        axes: dict[str, dict[str, list[float]]] = {}
        for key, series in self.inputs().items():
            values = series.in_si().tolist() if series.points else list(map(series.unit.to_si, series.numbers))
            axes.setdefault("" if key in self.paired else key, {})[key] = values
        return Grid(list(axes.values()))

    def keywords(self) -> dict[str, Any]:
        """The solver's arguments that are not numbers."""
        keywords = {**self.type.settings, **self.settings}
        if self.only is not None:
            keywords["products"] = list(self.only)
        elif self.omit:
            keywords["omit"] = list(self.omit)
        if self.ions:
            keywords["ions"] = True
        if self.eos != "ideal":
            keywords["eos"] = self.eos
        return keywords

    def given(self, settings: Mapping[str, Any] | None = None, **numbers: tuple[float, ...]) -> "Case":
        """The same case with more settings, and more numbers in SI. An empty list is no number."""
        more = {key: Series(tuple(values)) for key, values in numbers.items() if values}
        changed: dict[str, Any] = {"numbers": self.numbers | more, "settings": {**self.settings, **(settings or {})}}
        return Case(**vars(self) | changed)  # dataclasses.replace is slow


@lru_cache(256)
def reactant_key(index: int, part: str) -> str:
    return f"{part}_{index + 1}"
