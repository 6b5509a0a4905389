"""Cards, read once by the deck reader, and the engines that have been solved for them."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from ..._base.errors import InputError, ModelWarning, SolveError, collecting, input_error, model_warning, warn
from ..._base.messages import Audience, Message
from ..._base.text import normalise
from ..._reactants.blend import blend
from ..._reactants.mixture import Mixture
from ..._thermo.database import Database
from ..._thermo.elements import WEIGHTS
from ..._thermo.transport_data import TransportData, from_trans_inp
from ...deck._read.datasets import batches
from ...deck._read.parse import _names, parse
from ...deck._read.problem import DeckError, Log, Problem
from ...deck._read.products import Products
from ...deck._read.reac import read_reac
from ...deck._read.reactants import Group, Reactants
from ...deck._run.runner import Run, Runner
from ...rocket import Engine, performance
from .blends import _NUMBER

MAX_POINTS = 1024  # that are remembered
Exit = tuple[str, float] | None  # a keyword of `performance`, and its value

# RocketCEA has an element UA, for ammonia that must not dissociate. Here it is the same mass of inert hydrogen.
_UA = re.compile(rf"(?<!\S)UA[\s=]+({_NUMBER})")
_IH_PER_UA = (WEIGHTS["N"] + 3 * WEIGHTS["H"]) / WEIGHTS["Ih"]
_SOLIDIFIES = model_warning("rocketcea.solidifies")


class RocketCEA(Audience):
    keys = ("rocketcea", "deck", "python")  # its cards are lines of a deck


ROCKETCEA = RocketCEA()

points: dict[tuple[Any, ...], dict[Exit, Engine]] = {}
_last_exits: dict[str | None, Exit] = {}  # by where the flow freezes
_given: set[tuple[str, str]] = set()


def warn_once(messages: Iterable[Message]) -> None:
    """These programs loop over points, so a process gets one warning on each subject."""
    for message in messages:
        if message.subject not in _given:
            _given.add(message.subject)
            warn(message, ROCKETCEA)


@cache
def _with_ammonia() -> tuple[Database, TransportData]:
    nasa, fits = Database.default(), TransportData.default()
    ammonia = replace(nasa["NH3"], name="UA", formula={"Ih": _IH_PER_UA})
    species = [record for record in nasa.values() if "Ih" not in record.formula]
    species.insert(species.index(nasa["NH3"]) + 1, ammonia)
    database = Database(species, nasa.source, nasa.date)
    return database, from_trans_inp([line.replace("NH3", "UA ") for line in fits._file.lines], fits.source)


def _mixture(group: Group) -> Mixture:
    return Mixture({entry.reactant: share for entry, share in zip(group.entries, group.shares, strict=True)}, by="mass")


@lru_cache(256)
def _read(card: str) -> Problem:
    """Each card is read alone, because a time march may write a new oxidizer for the same fuel at every step."""
    text = normalise(f"reac\n{card}\nend")
    batch = next(batches(text))
    try:
        ingredients, by_moles = read_reac(batch.datasets["reac"], batch.log)
    except DeckError as error:
        line = text.splitlines()[error.fault.line - 1].strip()
        raise input_error("rocketcea.in_card", card=line, cause=error._message)._worded_for(ROCKETCEA) from None
    only, omit = (_names(batch.datasets.get(kind)) for kind in ("only", "omit"))
    return Problem(ingredients=ingredients, by_moles=by_moles, only=only, omit=omit, messages=tuple(batch.log))


@cache
def _rocket(takes_ratio: bool) -> Problem:
    """A problem for the cards to stand in. Each call gives its own pressure and ratio."""
    ratio = "%fuel=100.0" if takes_ratio else ""
    return parse(f"reac fuel H2\nprob rocket eq p,bar=1.0 {ratio}\nend")[0]


def _joined(cards: Iterable[str], takes_ratio: bool) -> Problem:
    parts = [_read(card) for card in cards]
    if len({part.by_moles for part in parts}) > 1:
        raise input_error("rocketcea.mixed_amounts")
    lists = ("ingredients", "only", "omit", "messages")
    fields: dict[str, Any] = {name: sum((getattr(part, name) for part in parts), ()) for name in lists}
    return _rocket(takes_ratio)._replace(by_moles=parts[0].by_moles, **fields)


class Propellant:
    """All the cards of a `CEA_Obj`."""

    def __init__(self, cards: tuple[str, ...], takes_ratio: bool) -> None:
        self.cards = tuple(_UA.sub(lambda found: f"Ih {float(found[1]) * _IH_PER_UA:.8g}", card) for card in cards)
        has_ammonia = self.cards != cards
        self.transport: TransportData | None
        self.database, self.transport = _with_ammonia() if has_ammonia else (Database.default(), None)
        problem = _joined(self.cards, takes_ratio)
        log = Log(problem.messages)
        try:
            self.reactants = reactants = Reactants(problem, self.database, log)
            products = Products(problem, reactants.elements, self.database, log)
        except DeckError as error:
            raise input_error("rocketcea.in_a_card", cause=error._message)._worded_for(ROCKETCEA) from None
        warn_once(warning.message for warning in log)
        self.fuel = _mixture(reactants.fuel)
        self.oxidizer = _mixture(reactants.oxidant) if reactants.oxidant.mass else None
        self.takes_ratio = takes_ratio and self.oxidizer is not None
        keywords = {"products": products.only, "omit": products.omit, "database": has_ammonia and self.database}
        self.keywords: dict[str, Any] = {name: value for name, value in keywords.items() if value}

    def ratio(self, MR: float | None) -> float:
        """With no ratio, the amounts on the cards count."""
        if MR is None or not self.takes_ratio:
            return self.reactants.oxidant.mass / self.reactants.fuel.mass
        return MR

    def engine(self, P: float, of: float, contraction: float | None, frozen_at: str | None, exit: Exit) -> Engine:
        """With no `exit`, any engine of this chamber will do."""
        key = self, P, of, contraction, frozen_at
        engines = points.get(key)
        if exit:
            _last_exits[frozen_at] = exit
            if engines and exit in engines:
                return engines[exit]
        elif engines:
            return next(iter(engines.values()))
        mixture = self.fuel if self.oxidizer is None else blend(self.fuel, self.oxidizer, of=of)
        keywords = {"contraction_ratio": contraction, "frozen_at": frozen_at, **self.keywords}
        engine = None
        # Loops ask for c* and then for an exit, so solving the last point's exit at once saves a second call.
        if not exit and (guess := _last_exits.pop(frozen_at, None)):
            engine = _if_quiet(mixture, P, {guess[0]: guess[1], **keywords})
            exit = guess if engine is not None else None
        if engine is None:
            engine = _solve(mixture, P, {exit[0]: exit[1], **keywords} if exit else keywords)
        if len(points) >= MAX_POINTS:
            points.clear()
        points.setdefault(key, {})[exit] = engine
        if engines and len(engines) > MAX_POINTS:
            engines.clear()
        return engine

    def report(self, prob: str, outp: str) -> str:
        def run(prob: str) -> Run:
            cards = "\n".join(self.cards)
            text = f"reac\n{cards}\n \nprob case=RocketCEA,\n rocket {prob}\n \noutput {outp}\nend\n"
            runner = Runner("the deck", self.database, self.transport, strict=False)
            runner.prints_warnings = False  # programs search the report for such words as "P,"
            done = runner.run(text)
            if done._is_unreadable:
                raise InputError(done._messages[-1])._worded_for(ROCKETCEA)
            return done

        done = run(prob)
        if any(message.values["cause"].root.code == "status.phase_out_of_range" for message in done._messages):
            warn_once([_SOLIDIFIES])
            done = run(f"solidify {prob}")
        warn_once(message.values["cause"].replace(category=ModelWarning) for message in done._messages)
        return done.report.replace("\n Pin =", "\n Pinj =")  # as RocketCEA's edition of CEA has it


propellant = lru_cache(256)(Propellant)


def _if_quiet(mixture: Mixture, P: float, keywords: dict[str, Any]) -> Engine | None:
    """An exit that nobody has asked for must cause no error and no warning."""
    with collecting() as messages:
        try:
            engine = performance(mixture, P, **keywords)
        except (SolveError, InputError):
            return None
    return None if messages and not _given.issuperset(message.subject for message in messages) else engine


def _solve(mixture: Mixture, P: float, keywords: dict[str, Any]) -> Engine:
    with collecting() as messages:
        try:
            engine = performance(mixture, P, **keywords)
        except SolveError as error:
            if error._message.root.code != "status.phase_out_of_range":
                raise
            engine = performance(mixture, P, frozen_phase_changes=True, **keywords)
            messages.append(_SOLIDIFIES)
    warn_once(messages)
    return engine
