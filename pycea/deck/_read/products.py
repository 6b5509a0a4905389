"""Checks the names of `only`, `omit` and `insert` against what the reactants can form."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..._base.errors import model_warning
from ..._base.messages import Message
from ..._thermo.database import Database
from ..._thermo.elements import ELECTRON
from .._report.points import Points
from .problem import DeckError, Log, Name, Problem
from .tokens import quoted

MAX_NAMED = 6  # in one warning


class Products:
    def __init__(self, problem: Problem, elements: Iterable[str], database: Database, log: Log) -> None:
        self.database, self.log = database, log
        self.elements = frozenset(elements) | ({ELECTRON} if problem.case.ions else set())
        only = self._found("only", problem.only)
        if problem.only and not only:
            raise DeckError(problem.only[0].line, "deck.only_has_no_product")
        self.inserted = self._found("insert", problem.insert)
        self.only, self.omit = tuple(only), tuple(self._found("omit", problem.omit))

    def _can_form(self, name: str) -> bool:
        return self.database._entries[name].elements <= self.elements and self.database[name].is_product

    def _found(self, dataset: str, names: Sequence[Name]) -> list[str]:
        found: list[str] = []
        if not names:
            return found
        unknown: list[Name] = []
        impossible: list[Name] = []
        recased: list[Name] = []
        for name in dict.fromkeys(names):
            text = name.text.removeprefix("*")
            matches = self.database._matches(text)
            possible = [match for match in matches if self._can_form(match)]
            if len(possible) > 1:
                raise DeckError(name.line, "deck.ambiguous_species", word=quoted(text), possible=possible)
            if not possible:
                (impossible if matches else unknown).append(name)
            elif possible[0][:15] != text[:15]:
                recased.append(name)
            found += possible
        hint = Message("deck.commas_in_names") if any(name.text[-1] == "," for name in unknown) else None
        self._warn(dataset, unknown, Message("deck.not_in_database", source=self.database.source, hint=hint))
        self._warn(dataset, recased, Message("deck.recased"))
        if dataset != "omit":
            self._warn(dataset, impossible, Message("deck.not_a_product"))
        return found

    def _warn(self, dataset: str, names: list[Name], text: Message) -> None:
        if names:
            shown = [quoted(name.text) for name in names[:MAX_NAMED]]
            shown += [f"{len(names) - MAX_NAMED} more"] if len(names) > MAX_NAMED else []
            self.log.warn(names[0].line, "deck.listed_names", dataset=dataset, names=shown, text=text)

    def lost_phases(self, solved: Sequence[Points]) -> Iterator[Message]:
        """Warnings for a phase that is present at some points, and at others would be one that is left out."""
        if not (self.only or self.omit):
            return
        there = [points.species[i] for points in solved for i in np.flatnonzero((points.fractions > 0).any(axis=0))]
        if not (present := {species.name: species for species in there if not species.is_gas}):
            return
        kept = {species.name for points in solved for species in points.species}
        T = np.concatenate([points.row("T") for points in solved])
        for phase in present.values():
            for other in self.database._products_of(frozenset(phase.formula)):
                low, high = other.T_range
                is_lost = not other.is_gas and other.formula == phase.formula and other.name not in kept
                if is_lost and np.any((low < T) & (high > T)):
                    yield model_warning("deck.phase_left_out", name=other.name, present=phase.name, low=low, high=high)
