"""A deck's text as problems, with what each keeps from the one before."""

from typing import Any

from ..._base.errors import input_error
from ..._base.text import normalise
from .datasets import Batch, Dataset, batches
from .outp import read_outp
from .prob import read_prob
from .problem import DataBlock, DeckError, Name, Problem
from .reac import read_reac
from .tokens import has_decimal_points

LARGEST_DECK = 16 * 2**20  # characters
MAX_PROBLEMS = 20_000


class _Reader:
    """Reads the problems in turn. A dataset is read once, however many problems keep it."""

    def __init__(self) -> None:
        self.kept: dict[str, Any] = {}  # what `prob` and `reac` gave, or their error
        self.data: dict[str, DataBlock] = {}
        self.transport = False
        self.read_at_volume = self.met_a_wave = False  # the history of the kept reactants

    def surroundings(self, batch: Batch) -> dict[str, Any]:
        """The fields for what a batch holds besides its problem."""
        self.data |= {item.kind: item for item in batch.echo if isinstance(item, DataBlock)}
        return {
            "thermo": self.data.get("ther"),
            "trans": self.data.get("tran"),
            "echo": tuple(batch.echo),
            "messages": tuple(sorted(batch.log, key=lambda message: message.line)),
        }

    def problem(self, batch: Batch) -> Problem:
        datasets, log = batch.datasets, batch.log
        has_points = has_decimal_points(*(dataset.tokens for dataset in datasets.values()))
        for kind in datasets.keys() & {"prob", "reac"}:
            try:
                dataset = datasets[kind]
                self.kept[kind] = read_prob(dataset, has_points, log) if kind == "prob" else read_reac(dataset, log)
            except DeckError as error:
                self.kept[kind] = error
        try:
            return self._assembled(batch)
        except DeckError as error:
            return Problem(batch.last_line, error=error.fault, **self.surroundings(batch))

    def _assembled(self, batch: Batch) -> Problem:
        datasets, log = batch.datasets, batch.log
        for kind in ("prob", "reac"):
            if kind not in self.kept:
                raise DeckError(batch.last_line, "deck.dataset_missing", kind=kind)
            if isinstance(self.kept[kind], DeckError):
                raise DeckError(*self.kept[kind].fault)
        problem: Problem = self.kept["prob"]
        if not datasets and not batch.outputs:
            log.warn(batch.last_line, "deck.second_end")
        is_new = "prob" in datasets
        self._warn_of_kept(problem, batch)
        output = read_outp(batch.outputs, problem.line * is_new, self.transport and not is_new, log)
        self.transport = output.transport
        ingredients, by_moles = self.kept["reac"]
        only, omit, insert = (_names(datasets.get(kind)) for kind in ("only", "omit", "inse"))
        if only and omit:
            log.warn(omit[0].line, "deck.omit_beside_only")
        return problem._replace(
            ingredients=ingredients,
            by_moles=by_moles,
            own_reactants="reac" in datasets,
            only=only,
            omit=() if only else omit,
            insert=insert,
            output=output,
            **self.surroundings(batch),
        )

    def _warn_of_kept(self, problem: Problem, batch: Batch) -> None:
        """CEA2 keeps a dataset as its last run left it, and pycea as it was written."""
        datasets = batch.datasets
        if "reac" in datasets:
            self.read_at_volume, self.met_a_wave = problem.at_volume, False
        is_stale = self.met_a_wave or self.read_at_volume != problem.at_volume
        self.met_a_wave |= bool(problem.wave and problem.T)
        if "prob" not in datasets:
            keeps_ratio = problem.case.ratio not in ("phi", "r") if problem.ratios else "reac" not in datasets
            if not (keeps_ratio and problem.kind in ("tp", "tv", "sp", "sv")):
                batch.log.warn(batch.last_line, "deck.prob_kept", first=problem.line)
        elif is_stale and problem.kind in ("hp", "uv", "rocket") and problem.energy is None:
            batch.log.warn(problem.line, "deck.reactants_kept")


def _names(dataset: Dataset | None) -> tuple[Name, ...]:
    return tuple([Name(token.text, token.line) for token in dataset.tokens]) if dataset else ()


def read_deck(text: str, name: str) -> tuple[list[Problem], Problem]:
    """The problems, and what follows them: comments, or databases."""
    if not isinstance(text, str):
        raise input_error("deck.not_text", text=text)
    if len(text) > LARGEST_DECK:
        raise input_error("deck.too_large", name=name, limit=LARGEST_DECK // 2**20)
    if text.startswith("{\\rtf"):
        raise input_error("deck.rich_text", name=name)
    reader = _Reader()
    problems: list[Problem] = []
    for batch in batches(normalise(text)):
        if len(problems) > MAX_PROBLEMS:
            raise input_error("deck.too_many_problems", name=name, limit=MAX_PROBLEMS)
        if batch.ended:
            problems.append(reader.problem(batch))
        elif batch.datasets.keys() & {"prob", "reac"}:
            if problems:
                batch.log.warn(batch.last_line, "deck.tail_run")
            problems.append(reader.problem(batch))
            batch = Batch()
        elif batch.datasets or batch.outputs:
            batch.log.warn(batch.last_line, "deck.tail_not_run")
    return problems, Problem(batch.last_line, **reader.surroundings(batch))


def parse(text: str, name: str = "deck") -> list[Problem]:
    """The problems of a deck. One that cannot be read has its `error`."""
    return read_deck(text, name)[0]
