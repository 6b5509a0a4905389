"""A deck's problem, in SI, and the messages that reading it gave."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..._base.errors import InputError, model_warning
from ..._base.messages import Message
from ..._cases.case import Case

Values = tuple[float, ...]
STATE_KINDS = ("tp", "hp", "sp", "tv", "uv", "sv")


class LineMessage(NamedTuple):
    line: int
    message: Message

    def at(self, deck: str) -> Message:
        return Message("deck.at_line", deck=deck, line=self.line, cause=self.message)


class Log(list[LineMessage]):
    """Warnings, in the order in which they arose."""

    def warn(self, line: int, code: str, /, **values: Any) -> None:
        self.append(LineMessage(line, model_warning(code, **values)))


class DeckError(InputError):
    """Why one problem cannot be run: a message, or its code and values."""

    def __init__(self, line: int, message: str | Message, /, **values: Any) -> None:
        super().__init__(Message(message, **values) if isinstance(message, str) else message)
        self.fault = LineMessage(line, self._message)


class ReactantLine(NamedTuple):
    """A reactant as the deck gives it; None where it gives nothing."""

    role: str  # "fuel", "oxid" or "name"
    name: str
    line: int
    amount: float | None = None
    T: float | None = None
    energy: float | None = None  # J/mol: h at a held pressure, u at a held volume
    formula: tuple[tuple[str, float], ...] = ()
    density: float | None = None
    molar_mass: float | None = None


class Name(NamedTuple):
    text: str
    line: int


class OutputOptions(NamedTuple):
    calories: bool = False
    transport: bool = False
    trace: float = 0.0
    short: bool = False
    long: bool = False
    massf: bool = False
    plot: tuple[Name, ...] = ()


class DataBlock(NamedTuple):
    """A `ther` or `tran` dataset, from the line that opens it."""

    kind: str
    lines: list[str]
    first_line: int


class Problem(NamedTuple):
    """What a deck says from one `end` to the next: a case, and how CEA2 would run and print its variants."""

    line: int = 1  # of `prob`
    case: Case = Case("")  # as far as `prob` gives it
    flags: frozenset[str] = frozenset()  # the words of `prob` as CEA2's OPTIONS lines show them
    T: Values = ()  # as written. In hp, sp, uv and sv only guesses, each of which repeats the column
    h: float | None = None
    u: float | None = None
    models: tuple[str, ...] = ("equilibrium",)  # a rocket's tables, or a shock's passes
    exits: Mapping[str, Values] = {}
    nfz: int = 1
    solidify: bool = False
    reflections: tuple[str, ...] = ()  # the models of the reflected waves, where "" is that of the pass
    von_neumann: bool = False

    ingredients: tuple[ReactantLine, ...] = ()
    by_moles: bool = False
    own_reactants: bool = True
    only: tuple[Name, ...] = ()
    omit: tuple[Name, ...] = ()
    insert: tuple[Name, ...] = ()
    output: OutputOptions = OutputOptions()
    thermo: DataBlock | None = None
    trans: DataBlock | None = None

    echo: tuple[str | DataBlock, ...] = ()
    messages: tuple[LineMessage, ...] = ()  # warnings
    error: LineMessage | None = None

    @property
    def failed(self) -> bool:
        return self.error is not None

    def values(self, key: str) -> Values:
        return self.case.numbers[key].numbers if key in self.case.numbers else ()

    @property
    def kind(self) -> str:
        return self.case.type.kind

    @property
    def wave(self) -> str:
        return self.case.type.wave

    @property
    def ratios(self) -> Values:
        return self.values(self.case.ratio)

    @property
    def speeds(self) -> Values:
        return self.values("u1") or self.values("M1") or self.values("overdrive")

    @property
    def at_volume(self) -> bool:
        return self.kind in ("tv", "uv", "sv")

    @property
    def finite_area(self) -> bool:
        return bool(self.values("contraction_ratio") or self.values("mass_flux"))

    @property
    def energy(self) -> float | None:
        """The assigned h or u. CEA2 takes either for the one that the problem holds, and prefers u."""
        return self.h if self.u is None else self.u

    @property
    def is_classic(self) -> bool:
        """Whether a wave is one that CEA2 has a page for."""
        if self.kind == "detonation":
            return self.wave == "normal" and not (self.speeds or self.reflections or self.von_neumann)
        return self.wave == "normal" and "perfect" not in self.models

    @property
    def is_frozen_shock(self) -> bool:
        """Whether this is a shock of CEA2's with no gas in equilibrium."""
        return self.kind == "shock" and self.is_classic and "equilibrium" not in (*self.models, *self.reflections)

    @property
    def flows(self) -> int:
        """How many upstream states a shock has: its k-th p, t and altitude go with its k-th speed."""
        if self.is_classic and not self.values("altitude"):
            return len(self.speeds)
        return max(map(len, (self.speeds, self.values("altitude"), self.values("P"), self.T)))

    @property
    def points(self) -> int:
        """About how many columns the report will have."""
        ratios, temperatures = max(1, len(self.ratios)), max(1, len(self.T))
        conditions = temperatures * max(1, len(self.values("rho" if self.at_volume else "P")))
        if self.kind == "rocket":
            exits = sum(map(len, self.exits.values()))
            return ratios * conditions * (2 + self.finite_area + exits) * len(self.models)
        if not self.wave:
            return ratios * conditions
        flows = (len(self.values("altitude")) or conditions) * max(1, len(self.speeds))
        lists = (self.values(key) for key in ("beta_deg", "theta_deg", "pressure_ratio"))
        along = max(self.case.settings.get("points", 1), *map(len, lists))
        blocks = len(self.models) * (1 + len(self.reflections) + self.von_neumann)
        return ratios * (self.flows if self.kind == "shock" else flows) * along * blocks
