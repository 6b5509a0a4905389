"""Makes a problem of the words of `prob`."""

from typing import Any

from ..._base.messages import Message
from ..._cases.case import Case
from ...units import R
from .datasets import Dataset
from .prob_words import RATIOS, ProbWords, Setting, read_words
from .problem import STATE_KINDS, DeckError, Log, Problem, Values
from .tokens import quoted

R_KMOL = 1e3 * R
Fields = dict[str, Any]  # of a Problem
POLAR_POINTS = 32
_WAVES = ("oblique", "polar", "hugoniot")
_ROCKET_WORDS = ("pi/p", "sub", "sup", "nfz", "tcest")
# Words that change nothing where they are not needed, and that front ends write anyway.
_HARMLESS = ("equilibrium", "debug", "iac", "tcest")


class ProbReader:
    """The words of one dataset. Those that the problem never asks for get a warning."""

    def __init__(self, words: ProbWords, line: int, log: Log) -> None:
        self.flags, self.settings, self.line, self.log = words.flags, words.settings, line, log
        self.used: set[str] = set()
        self.numbers: dict[str, Values] = {}  # of the case, as are the next two
        self.options: dict[str, Any] = {}
        self.problem = ""

    def flag(self, *keys: str) -> str:
        """The first of these flags that is there."""
        for key in keys:
            if key in self.flags:
                self.used.add(key)
                return key
        return ""

    def values(self, key: str) -> Values:
        self.used.add(key)
        return self.settings[key].values if key in self.settings else ()

    def positive(self, key: str, what: str = "") -> Values:
        """With `what`, the list is needed."""
        values = self.values(key)
        if what and not values:
            raise DeckError(self.line, "deck.value_missing", what=what, key=key)
        if values and min(values) <= 0:
            raise self.fault(key, "deck.below_zero" if key == "t" else "base.positive")
        return values

    def optional(self, key: str) -> Values:
        """A list that CEA2 takes to be absent when it is zero."""
        return self.positive(key) if any(self.values(key)) else ()

    def whole(self, key: str, least: int, default: int) -> int:
        (value,) = self.values(key) or (default,)
        if value < least or value != int(value):
            raise self.fault(key, "deck.not_whole", least=least)
        return int(value)

    def fault(self, key: str, code: str, **values: Any) -> DeckError:
        cause = Message(code, **values)
        return DeckError(self.settings[key].line, "deck.bad_value", phrase=self.settings[key].phrase, cause=cause)

    def warn(self, key: str, code: str, /, **values: Any) -> None:
        self.log.warn((self.flags.get(key) or self.settings[key]).line, code, **values)

    def warn_of_unused(self, kind: str) -> None:
        fine = self.used.union(_HARMLESS)
        unused = [(token.line, quoted(token.text)) for key, token in self.flags.items() if key not in fine]
        unused += [(setting.line, str(setting.phrase)) for key, setting in self.settings.items() if key not in fine]
        for line, text in unused:
            self.log.warn(line, "deck.no_effect", text=text, kind=kind)


def read_prob(dataset: Dataset, has_points: bool, log: Log) -> Problem:
    words = read_words(dataset, has_points, log)
    reading = ProbReader(words, dataset.line, log)
    kind = reading.problem = _kind(reading)
    if kind == "rocket":
        fields = _rocket(reading)
    elif kind in STATE_KINDS:
        fields = _state(reading, kind)
    else:
        fields = _upstream(reading) | (_shock(reading) if kind == "shock" else _detonation(reading))
    if kind in ("hp", "uv", "rocket"):
        fields |= {name: R_KMOL * value for name in "hu" for value in reading.values(f"{name}/r")}
        if (energy := fields.get("u", fields.get("h"))) is not None and not reading.numbers.get("T"):
            reading.numbers["u" if kind == "uv" else "h"] = (energy,)
    case = Case(reading.problem, words.case, ions=bool(reading.flag("ions")), eos=words.eos)
    case = case.given(reading.options, **_ratios(reading), **reading.numbers)
    reading.warn_of_unused(kind)
    return Problem(dataset.line, case, _shown_flags(words), **fields)


def _kind(reading: ProbReader) -> str:
    """Of several types, CEA2 prefers a rocket, then a state, then a detonation."""
    if reading.flag("rocket", "fac"):
        return "rocket"
    if state := reading.flag("tv", "tp", "uv", "hp", "sv", "sp"):
        return state
    if reading.flag("detonation"):
        return "detonation"
    if reading.flag("shock", "incident", "reflected", *_WAVES):
        return "shock"
    signs = [str(reading.settings[key].phrase) for key in _ROCKET_WORDS if key in reading.settings]
    code = "deck.rocket_missing" if signs else "deck.no_type"
    raise DeckError(reading.line, code, signs=signs, choices=(*STATE_KINDS, "rocket", "shock", "det"))


def _cancels_frozen(words: ProbWords | ProbReader) -> bool:
    """In CEA2, `fac` turns off a `frozen` that stands before it."""
    order = list(words.flags)
    return "frozen" in order[: order.index("fac")] and "nfz" not in words.settings


def _shown_flags(words: ProbWords) -> frozenset[str]:
    flags = set(words.flags)
    if "nfz" in words.settings:
        flags.add("frozen")
    if "fac" in flags:
        flags |= {"rocket", "equilibrium"}
        if _cancels_frozen(words):
            flags.remove("frozen")
    if flags & {"incident", "reflected"}:
        flags.add("shock")
    return frozenset(flags)


def _ratios(reading: ProbReader) -> dict[str, Values]:
    key = next((key for key in RATIOS if key in reading.settings), "")
    if not key:
        return {}
    values, phrase = reading.values(key), reading.settings[key].phrase
    if min(values) < 0:
        raise reading.fault(key, "deck.negative")
    if key == "%f" and phrase.word.text.lower().startswith("%fue"):
        if not 0 < min(values) <= max(values) <= 100:
            raise reading.fault(key, "deck.bad_percent")
        return {"fuel_percent": values}
    if key == "%f":
        reading.warn(key, "deck.read_as_of", phrase=phrase)
    if key == "f/o":
        reading.warn(key, "deck.read_as_fa", phrase=phrase)
    if key in ("f/a", "f/o"):
        if 0 in values:
            reading.warn(key, "deck.zero_ratio", phrase=phrase)
        values = tuple(value and 1 / value for value in values)
    if key == "phi":
        reading.positive(key)
    return {key if key in ("phi", "r") else "of": values}


def _state(reading: ProbReader, kind: str) -> Fields:
    numbers = reading.numbers
    if kind[1] == "p":
        numbers["P"] = reading.positive("p", "pressure")
    elif next((key for key in reversed(reading.settings) if key in ("rho", "v")), "") == "v":
        numbers["rho"] = tuple(1 / volume for volume in reading.positive("v"))
    else:
        numbers["rho"] = reading.positive("rho", "density or volume")
    if kind[0] == "t":
        numbers["T"] = reading.positive("t", "temperature")
    elif len(reading.values("t")) > 1:
        reading.warn("t", "deck.t_repeats", kind=kind)
    if kind[0] == "s":
        if not reading.values("s/r"):
            raise DeckError(reading.line, "deck.no_entropy")
        numbers["s"] = (R_KMOL * reading.values("s/r")[0],)
    return {"T": reading.values("t")}


def _rocket(reading: ProbReader) -> Fields:
    P, T = reading.positive("p", "chamber pressure"), reading.optional("t")
    reading.numbers |= {"T": T, "P": P}
    fields: Fields = {"T": T, "exits": {}}
    fields["nfz"] = reading.whole("nfz", 0, 1) or 1
    asked = reading.flag("frozen") or ("nfz" if "nfz" in reading.settings else "")
    frozen, equilibrium = bool(asked), bool(reading.flag("equilibrium", "fac"))
    if reading.flag("fac"):
        if reading.optional("ac"):
            if reading.values("ac")[0] < 1:
                raise reading.fault("ac", "deck.narrow_combustor")
            reading.numbers["contraction_ratio"] = reading.values("ac")
        elif reading.optional("mdot"):
            reading.numbers["mass_flux"] = reading.values("mdot")
        else:
            raise DeckError(reading.line, "deck.fac_needs_size")
        if frozen and _cancels_frozen(reading):
            frozen = False
            reading.warn(asked, "deck.fac_frozen")
    elif not (frozen or equilibrium):
        frozen = True
        reading.warn("rocket", "deck.frozen_by_default")
    fields["models"] = (("equilibrium",) if equilibrium else ()) + (("frozen",) if frozen else ())
    fields["solidify"] = frozen and bool(reading.flag("solidify"))
    for key, name in {"pi/p": "pressure_ratio", "sub": "subsonic_area_ratio", "sup": "area_ratio"}.items():
        values = reading.values(key)
        if possible := tuple(value for value in values if value >= 1):
            fields["exits"][name] = possible
        if len(possible) < len(values):
            reading.warn(key, "deck.ratios_under_1", phrase=reading.settings[key].phrase)
    return fields


def _upstream(reading: ProbReader) -> Fields:
    """The gas ahead of a wave, and the points of a curve."""
    T, wave = reading.optional("t"), reading.flag(*_WAVES)
    if "alt" in reading.settings and "p" not in reading.settings:
        reading.numbers["altitude"] = reading.values("alt")
    else:
        reading.numbers["P"] = reading.positive("p", "pressure")
    if wave == "polar":
        reading.options["points"] = reading.whole("points", 2, POLAR_POINTS)
    if wave == "hugoniot":
        reading.numbers["pressure_ratio"] = reading.positive("p2/p1", "points for its Hugoniot curve")
    if wave:
        reading.problem = f"oblique {reading.problem}" if wave == "oblique" else f"{reading.problem} {wave}"
    return {"T": T}


def _speeds(reading: ProbReader, **names: str) -> Values:
    key = next((key for key in names if reading.optional(key)), "")
    if not key:
        raise DeckError(reading.line, "deck.no_speed", keys=[f"{key}=" for key in names])
    return reading.numbers.setdefault(names[key], reading.values(key))


def _branch(reading: ProbReader, *branches: str) -> None:
    if branch := reading.flag(*branches):
        reading.options["branch"] = branch


def _angles(reading: ProbReader, branches: dict[str, tuple[str, ...]]) -> None:
    key = next((key for key in ("beta", "defl") if key in reading.settings), "")
    if not key:
        raise DeckError(reading.line, "deck.no_angle")
    angles = reading.numbers["beta_deg" if key == "beta" else "theta_deg"] = reading.values(key)
    if not 0 <= min(angles) <= max(angles) <= 90:
        raise reading.fault(key, "deck.bad_angle")
    _branch(reading, *branches.get(key, ()))


def _shock(reading: ProbReader) -> Fields:
    wave = reading.flag(*_WAVES)
    speeds = () if wave == "hugoniot" else _speeds(reading, u1="u1", mach="M1")
    models = tuple(model for model in ("equilibrium", "frozen", "perfect") if reading.flag(model))
    incident = reading.flag("incident")
    reflects = wave in ("", "oblique") and bool(reading.flag("reflected") + reading.flag("wall"))
    if reflects and (wave or models):
        reading.problem = "regular reflection" if wave else "reflected shock"
    if wave == "oblique" and reading.flag("limit"):
        word, reading.problem, reflects = reading.flags["limit"].text.lower(), "limit of reflection", True
        reading.options["criterion"] = "sonic" if "son" in word else "von_neumann" if "neum" in word else "detachment"
    elif wave == "oblique":
        _angles(reading, {} if reflects else {"defl": ("weak", "strong")})
    if wave or "perfect" in models:
        return {"models": models or ("equilibrium",), "reflections": ("",) if reflects else ()}
    # CEA2's flags are global, not one set for each wave.
    is_frozen = not (incident and "equilibrium" in models)
    if is_frozen and "equilibrium" in models:
        reading.warn("equilibrium", "deck.no_inc")
    elif not models:
        lost = Message("deck.no_reflection") if reflects else None
        reading.log.warn(reading.line, "deck.shock_frozen_by_default", lost=lost)
    _warn_of_unpaired(reading, len(speeds))
    return {"models": ("frozen",) if is_frozen else models, "reflections": models[::-1] if reflects else ()}


def _warn_of_unpaired(reading: ProbReader, speeds: int) -> None:
    for key in ("p", "t"):
        setting: Setting | None = reading.settings.get(key)
        if setting and len(set(setting.values[speeds - 1 :])) > 1:
            reading.warn(key, "deck.unpaired", phrase=setting.phrase)


def _detonation(reading: ProbReader) -> Fields:
    wave = reading.flag(*_WAVES)
    is_driven = not wave and (reading.flag("driven") or "overdrive" in reading.settings)
    if is_driven or wave in ("oblique", "polar"):
        _speeds(reading, overdrive="overdrive", u1="u1", mach="M1")
    if wave == "oblique":
        _angles(reading, {"beta": ("over", "under"), "defl": ("weak", "strong", "under")})
    elif is_driven:
        _branch(reading, "over", "under")
        reading.problem = "driven detonation"
    fields: Fields = {"von_neumann": wave in ("", "oblique") and bool(reading.flag("neumann"))}
    if not wave and reading.flag("wall"):
        reading.problem, fields["reflections"] = "reflected detonation", ("",)
    return fields
