"""Runs a deck's problems in turn, and gathers the report."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._base.errors import InputError, collecting, input_error
from ..._base.immutable import Immutable
from ..._base.messages import Message
from ..._cases.case import Case
from ..._quantities.result import Result
from ..._thermo.database import Database, from_thermo_inp
from .._keywords import DECK
from .._read.parse import read_deck
from .._read.problem import DataBlock, DeckError, LineMessage, Log, OutputOptions, Problem
from .._read.reactants import UnknownReactantError
from .._report import summary
from . import echo
from .job import Job

if TYPE_CHECKING:
    from ..._thermo.transport_data import TransportData

MAX_POINTS = 200_000
MAX_PER_POINT = 100
MAX_ERRORS = 100  # problems that cannot be read, after which the deck is given up


class Run(Immutable):
    """What a deck gave."""

    __module__ = "pycea.deck"

    report: str
    """The text of the `.out` file."""
    plot: str
    """The text of the `.plt` file; empty unless the deck has `plot`."""
    results: tuple[Result, ...]
    """What the solvers returned, in the order of the report, with NaN at points that failed.

    A list of the deck with several values is an axis, named in the result's `inputs`. A rocket gives an `Engine`
    for each kind of exit, in equilibrium and then frozen. A shock gives a result for each pass.
    """
    warnings: tuple[str, ...]
    """What was assumed or left out, each with the deck's line."""
    failures: tuple[str, ...]
    """The problems and the points that have no answer, each with the deck's line and the cause."""
    _cases: tuple[Case, ...]  # behind each result, as are the next
    _outputs: "tuple[tuple[OutputOptions, TransportData | None], ...]"
    _is_unreadable: bool
    _messages: tuple[Message, ...]  # behind the warnings and the failures

    @property
    def titles(self) -> tuple[str, ...]:
        """A label for each of `results`, such as `"case 8: rocket, frozen, area_ratio"`."""
        return tuple(case.title for case in self._cases)

    def __repr__(self) -> str:
        counts = (f"{name}: {len(getattr(self, name))}" for name in ("results", "warnings", "failures"))
        return "\n".join([f"<Run with {', '.join(counts)}>", *(f"  {title}" for title in self.titles[:20])])


class Runner:
    def __init__(self, name: str, database: Database, transport: "TransportData | None", strict: bool) -> None:
        self.name, self.database, self.transport, self.strict = name, database, transport, strict
        self.prints_warnings = True
        self.species_hint: Message | None = None  # added to the error for an unknown reactant
        self.data_warnings: Callable[[Job], Iterable[Message]] = lambda _: ()  # on the data that a problem uses
        # For the banner: where the data come from, in the order in which they take over.
        self.sources = {
            "ther": [_described(database.source, database)],
            "tran": ["the bundled trans.inp" if transport is None else transport.source],
        }
        self.lines: list[str] = []
        self.plot: list[str] = []
        self.results: list[tuple[Case, Result]] = []
        self.outputs: list[tuple[OutputOptions, TransportData | None]] = []
        self.warnings: list[Message] = []
        self.failures: list[Message] = []
        self.errors = 0

    def run(self, text: str, most_points: int = MAX_POINTS) -> Run:
        """A deck that cannot be read gives a report too, which says why."""
        try:
            is_unreadable = self._run_problems(text, most_points)
        except InputError as error:
            self._refuse(error._message)
            is_unreadable = not self.results
        return self._gathered(is_unreadable)

    def refuse(self, cause: Message) -> Run:
        self._refuse(cause)
        return self._gathered(True)

    def _gathered(self, is_unreadable: bool) -> Run:
        banner = summary.banner(*("; then ".join(sources[:3]) for sources in self.sources.values()))
        return Run(
            report="\n".join([*banner, *self.lines, ""]),
            plot="".join(line + "\n" for line in self.plot),
            results=tuple(result for _, result in self.results),
            _cases=tuple(case for case, _ in self.results),
            warnings=_worded(self.warnings),
            failures=_worded(self.failures),
            _outputs=tuple(self.outputs),
            _is_unreadable=is_unreadable,
            _messages=(*self.warnings, *self.failures),
        )

    def _run_problems(self, text: str, most_points: int) -> bool:
        problems, remainder = read_deck(text, self.name)
        self._check_size([problem for problem in problems if not problem.failed], most_points)
        for problem in problems:
            self._echo(problem)
            try:
                self._run(problem)
            except DeckError as error:
                hint = self.species_hint if isinstance(error, UnknownReactantError) else None
                refusal = Message("deck.refused", reason=error._message, hint=hint)
                self._refuse(error.fault._replace(message=refusal).at(self.name))
            if self.errors > MAX_ERRORS:
                raise input_error("deck.given_up", deck=self.name, limit=MAX_ERRORS)
        self._echo(remainder)
        if not problems and not (remainder.thermo or remainder.trans):
            if remainder.messages:
                fault = remainder.messages[0]._replace(message=Message("deck.no_problem_at_line"))
                raise InputError(fault.at(self.name))
            raise input_error("deck.no_problem", deck=self.name)
        self._warn(remainder.messages)
        return bool(problems) and self.errors == len(problems)

    def _check_size(self, problems: list[Problem], most_points: int) -> None:
        if (points := sum(problem.points for problem in problems)) > most_points:
            raise input_error("deck.too_many_points", deck=self.name, points=points, most_points=most_points)
        # Each page repeats the reactants, and each row of the plot file has all its names.
        size = sum(problem.points * (len(problem.ingredients) + len(problem.output.plot)) for problem in problems)
        if size > MAX_PER_POINT * max(most_points, 100):
            limit = MAX_PER_POINT * max(most_points, 100)
            raise input_error("deck.report_too_large", deck=self.name, size=size, limit=limit)

    def _echo(self, problem: Problem) -> None:
        self.lines += "", "", ""
        for item in problem.echo:
            if isinstance(item, DataBlock):
                self._load(item)
            else:
                self.lines += summary.echo(item)

    def _load(self, block: DataBlock) -> None:
        source = f"the deck's own, from line {block.first_line}"
        if block.kind == "ther":
            self.database = from_thermo_inp(block.lines, self.name, block.first_line)
            self.lines += summary.records(self.database)
            source = _described(source, self.database)
        else:
            from ..._thermo.transport_data import from_trans_inp

            self.transport = from_trans_inp(block.lines, self.name, block.first_line)
        self.sources[block.kind] = [*self.sources[block.kind][: 3 * bool(self.results)], source]

    def _refuse(self, cause: Message) -> None:
        self.errors += 1
        self.failures.append(cause)
        self.lines += "", f" ERROR: {cause.worded(DECK)}", "", " FATAL ERROR IN DATASET (INPUT)"

    def _warn(self, warnings: Iterable[LineMessage], printed: bool = False) -> None:
        for warning in warnings:
            (self.failures if self.strict else self.warnings).append(warning.at(self.name))
            if self.prints_warnings and not printed:
                self.lines += "", f" WARNING!!  line {warning.line}: {warning.message.worded(DECK)}"

    def _run(self, problem: Problem) -> None:
        self._warn(problem.messages)
        if problem.error is not None:
            raise DeckError(*problem.error)
        self.lines += [] if problem.output.short else echo.schedules(problem)
        log = Log()
        with _solving(problem) as messages:
            try:
                job = Job(problem, self.database, self._transport_for(problem), log)
                job.prints_warnings = self.prints_warnings
                log += (LineMessage(problem.line, message) for message in self.data_warnings(job))
            finally:
                self._warn(log)
            if self.strict and (problem.messages or log):
                raise DeckError(problem.line, "deck.strict")
            self.lines += ([""] if problem.output.transport else []) if problem.output.short else echo.species(job)
            _solver_of(problem)(job)
            messages += job.chosen.lost_phases(job.solved)
        for message in {message.subject: message for message in reversed(messages)}.values():  # the first of each
            # With no ratio the amounts set it, so it does not matter which is the fuel.
            if problem.ratios or message.code != "reactants.swapped_roles":
                job.warn(message)
        self.lines += job.lines
        self.plot += job.plot.lines()
        self.results += job.results
        self.outputs += [(problem.output, job.transport)] * len(job.results)
        self._warn((LineMessage(problem.line, message) for message in job.warnings.values()), printed=True)
        self.failures += (LineMessage(problem.line, message).at(self.name) for message in job.failures)

    def _transport_for(self, problem: Problem) -> "TransportData | None":
        if not problem.output.transport:
            return None
        from ..._thermo.transport_data import TransportData

        return self.transport or TransportData.default()


def _worded(messages: Iterable[Message]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(message.worded(DECK) for message in messages))


def _described(source: str, database: Database) -> str:
    return source + (database.date and f", {database.date}")


@contextmanager
def _solving(problem: Problem) -> Iterator[list[Message]]:
    """Collects the solvers' warnings, and gives their errors the problem's line."""
    try:
        with collecting() as messages, np.errstate(all="ignore"):  # points that failed are NaN
            yield messages
    except DeckError:
        raise
    except InputError as error:
        raise DeckError(problem.line, error._message) from None


def _solver_of(problem: Problem) -> Any:
    """Only the modules that a deck needs are imported, which keeps start-up short."""
    if problem.wave:
        from .waves import run_waves

        return run_waves
    if problem.kind == "rocket":
        from .rockets import run_rocket

        return run_rocket
    from .states import run_states

    return run_states
