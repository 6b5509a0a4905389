"""The columns of a rocket's tables, and the one at which nfz freezes the flow."""

from collections.abc import Callable
from typing import NamedTuple

from ..._base.messages import Message
from ..._cases.case import Case
from ..._quantities.registry import EXITS
from .._keywords import KEYWORDS
from .problem import Problem

CEA2_COLUMNS_WITH_NFZ = 6


class StationSpec(NamedTuple):
    """A column of the report: a station of every engine, or an exit and its place in the deck's list."""

    kind: str
    value: float = 0.0
    at: int = 0

    def __str__(self) -> str:
        return f"{KEYWORDS[self.kind][0]}={self.value:g}" if self.kind in EXITS else f"the {self.kind}"


class Stations:
    def __init__(self, problem: Problem, warn: Callable[..., None]) -> None:
        self.problem, self.models, self.nfz, self.warn = problem, problem.models, problem.nfz, warn
        self.leading = [StationSpec(kind) for kind in ("injector", "chamber", "throat")[not problem.finite_area :]]
        exits = (StationSpec(kind, value, i) for kind in problem.exits for i, value in enumerate(problem.exits[kind]))
        self.places = [*self.leading, *exits]
        self.frozen_places = self._choose_frozen() if "frozen" in self.models else []

    def _choose_frozen(self) -> list[StationSpec]:
        """The columns of the frozen table. Where nfz names no station to freeze at, there is none."""
        places, nfz = self.places, self.nfz
        if nfz == 1:
            return places
        supersonic = [place for place in places if place.kind != "subsonic_area_ratio"]
        counted = places if "equilibrium" in self.models else supersonic
        if nfz > len(counted) or counted[nfz - 1] not in supersonic:
            self.warn_of_nfz(counted[nfz - 1] if nfz <= len(counted) else len(counted))
            self.models = ("equilibrium",)
            return []
        if nfz > 2 and len(counted) > CEA2_COLUMNS_WITH_NFZ:
            self.warn("deck.late_freezing", nfz=nfz)
        later = [place for place in counted[nfz:] if place.kind != "subsonic_area_ratio"]
        if nfz + len(later) < len(places):
            self.warn("deck.subsonic_omitted", nfz=nfz)
        return counted[:nfz] + later

    def warn_of_nfz(self, fault: StationSpec | int) -> None:
        """The subsonic station that it names, or the number of columns that it exceeds."""
        cause = Message("deck.subsonic_station" if isinstance(fault, StationSpec) else "deck.few_columns", fault=fault)
        self.warn("deck.bad_nfz", nfz=self.nfz, cause=cause)

    def cases(self, case: Case, model: str) -> dict[str, Case]:
        """Those of one table, by their kind of exit."""
        if model == "frozen":
            kind, value, _ = self.frozen_places[self.nfz - 1]
            key = "frozen_at_pressure_ratio" if kind == "pressure_ratio" else "frozen_at"
            case = case.given(None, **{key: (value,)}) if value else case.given({key: kind})
            case = case.given({"frozen_phase_changes": True} if self.problem.solidify else {})
        kinds = {place.kind for place in (self.frozen_places if model == "frozen" else self.places)}
        exits = {kind: values for kind, values in self.problem.exits.items() if kind in kinds}
        return {kind: case.given(None, **{kind: values}) for kind, values in exits.items()} or {"": case}
