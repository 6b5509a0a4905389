"""An uploaded deck, and those of its cases that the form can hold."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from .. import Database, deck
from .._base.errors import collecting, input_error
from .._base.text import decode
from .._cases.case import Case
from .._cases.grid import Grid
from ..deck._keywords import DECK
from ..deck._read.cases import cases_of
from ..deck._read.parse import parse
from ..deck._read.problem import DeckError, Log, Problem
from . import ranges
from .own_data import OwnData

LARGEST_DECK = 200_000  # bytes
MAX_CASES = 200
MAX_COLUMNS = 4 * ranges.MAX_POINTS  # an engine has up to four


class OpenedDeck(NamedTuple):
    name: str
    text: str
    cases: list[tuple[str, Case]]  # each with a label
    notes: list[str]


def open_deck(data: bytes, name: str, database: Database | None = None) -> OpenedDeck:
    if len(data) > LARGEST_DECK:
        raise input_error("page.deck_too_large", limit=LARGEST_DECK // 1000)
    opened = OpenedDeck(name, decode(data, name), [], [])
    problems, errors = parse(opened.text, name), []
    if not problems:
        raise input_error("page.no_problem", name=name)
    for number, problem in enumerate(problems[:MAX_CASES], 1):
        log = Log(problem.messages)
        try:
            cases = islice(_cases(problem, database or Database.default(), log), MAX_CASES + 1)
            opened.cases.extend(
                (f"{number}: {case.title.replace('_', ' ')}{state}", deepcopy(case)) for case, state in cases
            )
        except DeckError as error:
            errors.append(error.fault.at(name).worded(DECK))
        opened.notes.extend(warning.at(name).worded(DECK) for warning in log)
    if len(errors) == len(problems):
        raise input_error("base.lines", lines=list(dict.fromkeys(errors))[:5])
    if max(len(problems), len(opened.cases)) > MAX_CASES:
        errors.insert(0, f"Only the first {MAX_CASES} cases are offered.")
    return opened._replace(cases=opened.cases[:MAX_CASES], notes=list(dict.fromkeys(errors + opened.notes)))


def whole_report(opened: OpenedDeck, data: OwnData | None = None) -> str:
    database, transport = (data.database, data.transport) if data else (None, None)
    run = deck.run(opened.text, name=opened.name, database=database, transport_data=transport, max_points=MAX_COLUMNS)
    return run.report


def _cases(problem: Problem, database: Database, log: Log) -> Iterator[tuple[Case, str]]:
    if problem.error is not None:
        raise DeckError(*problem.error)
    if problem.thermo or problem.trans:
        log.warn(problem.line, "page.own_database")
        return
    with collecting():
        cases = cases_of(problem, database, log)
    for case in cases:
        yield from _unpaired(case) if case.paired else [(case, "")]


def _unpaired(case: Case) -> Iterator[tuple[Case, str]]:
    """A shock's k-th p and t go with its k-th speed, but the form combines all values: a case for each state."""
    paired = {key: series.numbers for key, series in case.numbers.items() if key in case.paired}
    grid, speeds = Grid([paired]), paired.keys() - {"T0", "P", "altitude"}  # one key; none for a Hugoniot curve
    flows: dict[tuple[float, float], list[dict[str, float]]] = {}
    for point in map(grid.at, range(grid.size)):
        flows.setdefault((point["T0"], point["P"]), []).append(point)
    for (T, P), points in flows.items():
        own = {key: tuple(point[key] for point in points) for key in speeds}
        alone = replace(case, paired=()).given(None, T0=(T,), P=(P,), **own)
        yield alone, f", {T:g} K, {P / 1e5:g} bar" if len(flows) > 1 else ""
