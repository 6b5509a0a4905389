"""The vocabulary of the `prob` dataset."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..._base.messages import Message
from .datasets import Dataset
from .problem import LineMessage, Log, Values
from .tokens import (
    WORDS_KEPT,
    Phrase,
    Token,
    check_commas,
    check_ranges,
    only_value,
    phrases,
    quoted,
    spells,
    warn_of_case,
)
from .units import is_late_unit, join_units, late_unit_advice, names_a_unit, unit_of


class Keyword(NamedTuple):
    key: str
    prefixes: tuple[str, ...]
    names: str  # what people write. Any other word with the prefix still counts, as in CEA2, but gets a warning


def _keywords(*rows: tuple[str, str, str]) -> list[Keyword]:
    return [Keyword(key, tuple(prefixes.split()), names) for key, prefixes, names in rows]


# The first match wins, as in CEA2. The keywords that it lacks come last, and start with none of its prefixes.
FLAGS = _keywords(
    *((kind, f"{kind} {kind[::-1]}", f"{kind} {kind[::-1]}") for kind in ("tp", "hp", "sp", "sv", "uv", "tv")),
    ("rocket", "ro rkt", "rocket rkt"),
    ("debug", "dbg deb", "dbg debug"),
    ("fac", "fac", "fac"),
    ("equilibrium", "eq", "equilibrium eql"),
    ("frozen", "fr fz", "frozen frz fz"),
    ("shock", "sh", "shocks shk"),
    ("incident", "inc", "incident incdeql incdfroz incdfz inceql incfroz incfz"),
    ("reflected", "ref", "reflected reflection refleql reflfroz reflfz refeql reffroz reffz"),
    ("detonation", "det", "detonation detn"),
    ("ions", "ions", "ions"),
    ("iac", "iac", "iac"),
    ("solidify", "solidif", "solidify"),
    ("oblique", "obl", "oblique"),
    ("polar", "polar", "polars"),
    ("hugoniot", "hug", "hugoniot"),
    ("perfect", "perfect", "perfect"),
    ("driven", "driv", "driven"),
    ("wall", "wall", "wall"),
    ("limit", "limit", "limit"),
    ("neumann", "neum", "neumann"),
    *((branch, branch, f"{branch}driven") for branch in ("weak", "strong", "over", "under")),
)
QUANTITIES = _keywords(
    ("tcest", "tces", "tcest"),
    ("t", "t", "temperature t1 tk tr tf"),
    ("phi", "phi", "phi"),
    ("p", "p", "pressure p1 pchamber pinj pinf pbar patm ppsia psia pmmhg pmpa pkpa"),
    ("rho", "rho", "rho"),
    ("v", "v", "volume"),
    ("nfz", "nfz nfr", "nfz nfrozen"),
    ("s/r", "s/r", "s/r"),
    ("u/r", "u/r ur", "u/r ur"),
    ("h/r", "h/r hr", "h/r hr"),
    ("u1", "u1", "u1"),
    ("mach", "mach", "mach1"),
    ("sub", "sub", "subsonic subar subae/at"),
    ("sup", "sup", "supersonic supar supae/at"),
    ("ac", "ac", "ac/at acat"),
    ("mdot", "mdot ma", "mdot/ac ma"),
    ("o/f", "o/f", "o/f"),
    ("f/a", "f/a", "f/air"),
    ("%f", "%f", "%fuel"),
    ("r", "r", "r"),
    ("f/o", "f/o", "f/oxid"),
    ("beta", "beta", "beta"),
    ("defl", "defl", "deflection"),
    ("overdrive", "overd", "overdrive"),
    ("alt", "alt", "altitude"),
)
_PRESSURE_RATIO = Keyword("pi/p", (), "pi/pe pipe pc/pe pcpe pinf/pe pinj/pe")
# CEA2 would take these for a temperature or a pressure, so each counts only beside a word that is new.
_BESIDE = {"oblique": ("theta", "defl"), "polar": ("points", "points"), "hugoniot": ("p2/p1", "p2/p1")}
_UNITS = {"t": "temperature", "p": "pressure", "rho": "density", "v": "volume", "u1": "speed", "alt": "altitude"}
EQUATIONS = {"pr": "peng-robinson", "rk": "redlich-kwong", "ideal": "ideal"}
EQUATIONS |= {name: name for name in EQUATIONS.values()}
RATIOS = ("phi", "o/f", "f/a", "f/o", "%f", "r")
_SINGLE = ("tcest", "nfz", "s/r", "u/r", "h/r", "ac", "mdot", "points")

_SLIPS = {
    "o/f": "of o_f o-f o:f o\\f ofr ofratio of_ratio mr mixture_ratio",
    "supar": "eps epsilon ar ae/at aeat area_ratio arearatio expansion expansion_ratio",
    "ac/at": "cr contraction contraction_ratio",
    "phi": "eqratio equivalence equivalence_ratio",
}
# In bar. No chamber has the first pressure, which would be in psia, and no gas is ideal at the second, likely in Pa.
_NO_CHAMBER, _NO_GAS = 700.0, 2e4


class Setting(NamedTuple):
    phrase: Phrase
    values: Values  # in SI where the keyword has a unit

    @property
    def line(self) -> int:
        return self.phrase.word.line


class ProbWords(NamedTuple):
    case: str
    eos: str
    flags: dict[str, Token]  # in the order of their last mention
    settings: dict[str, Setting]


def read_words(dataset: Dataset, has_points: bool, log: Log) -> ProbWords:
    case, tokens = _without_case(dataset.tokens)
    eos, tokens = _without_eos(tokens, log)
    needs_T = any(token.text.lower() in ("tp", "pt", "tv", "vt") for token in tokens)
    found = phrases(join_units(tokens, log, () if needs_T else ("temperature",)), log)
    for phrase, following in pairwise(found):
        keyword = None if following.numbers else _match(phrase.word.text.lower(), True)
        if keyword and keyword.key in _UNITS and is_late_unit(_UNITS[keyword.key], phrase, following):
            log.append(LineMessage(following.word.line, late_unit_advice(phrase, following)))
    flags: dict[str, Token] = {}
    for phrase in found:
        if not phrase.numbers and (key := _key(phrase, dataset.capitals, log)):
            for flag in (key, *_implied(key, phrase.word.text.lower())):
                flags.pop(flag, None)
                flags[flag] = phrase.word
    special = dict(_BESIDE[flag] for flag in _BESIDE if flag in flags)
    settings: dict[str, Setting] = {}
    for phrase in found:
        if not phrase.numbers:
            continue
        word = phrase.word.text.lower()
        if word.startswith("trac"):
            log.warn(phrase.word.line, "deck.belongs_in_outp", phrase=phrase)
            continue
        key = next((special[start] for start in special if word.startswith(start)), "") if special else ""
        if key := key or _key(phrase, dataset.capitals, log):
            _store(key, _setting(key, phrase, dataset.capitals, has_points, "rocket" in flags, log), settings, log)
    return ProbWords(case, eos, flags, settings)


def _without_case(tokens: list[Token]) -> tuple[str, list[Token]]:
    case, rest = "", []
    stream = iter(tokens)
    for token in stream:
        if token.text.startswith("case") or token.text.lower() == "case":
            case = label.text[:15] if (label := next(stream, None)) else ""
        else:
            rest.append(token)
    return case, rest


def _without_eos(tokens: list[Token], log: Log) -> tuple[str, list[Token]]:
    """Its value is a word, which would else be read as a pressure or a ratio."""
    words = [token.text.lower() for token in tokens]
    if "eos" not in words:
        return "ideal", tokens
    i = words.index("eos")
    name = words[i + 1] if i + 1 < len(words) else ""
    if name not in EQUATIONS:
        log.warn(tokens[i].line, "deck.bad_eos")
        return "ideal", tokens[:i] + tokens[i + 1 :]
    return EQUATIONS[name], tokens[:i] + tokens[i + 2 :]


def _implied(key: str, word: str) -> list[str]:
    if key not in ("incident", "reflected"):
        return []
    return (["equilibrium"] if "eq" in word else []) + (["frozen"] if "fr" in word or "fz" in word else [])


@lru_cache(WORDS_KEPT)
def _match(word: str, has_numbers: bool) -> Keyword | None:
    table = QUANTITIES if has_numbers else FLAGS
    keyword = next((keyword for keyword in table if word.startswith(keyword.prefixes)), None)
    is_ratio = keyword and keyword.key == "p" and word[1:2] in "ci" and "p" in word[2:] and "psi" not in word
    return _PRESSURE_RATIO if is_ratio else keyword


def _key(phrase: Phrase, capitals: bool, log: Log) -> str:
    token, has_numbers = phrase.word, bool(phrase.numbers)
    theirs, keyword = _match(token.text, has_numbers), _match(token.text.lower(), has_numbers)
    if keyword is _PRESSURE_RATIO and names_a_unit("pressure", token.text):
        return "p"  # as pc,mpa, whose unit gets the warning
    if keyword and spells(token.text, keyword.names):
        if keyword is not theirs and not capitals:
            warn_of_case(token, log)
        return keyword.key
    keyword = keyword if capitals else theirs
    if keyword is None:
        needs_value = not has_numbers and (other := _match(token.text, True)) and spells(token.text, other.names)
        keys = [key for key, slips in _SLIPS.items() if token.text.lower() in slips.split()]
        meant = Message("base.write_keyword", keyword=keys[0]) if keys else None
        code = "deck.word_without_value" if needs_value else "deck.not_prob_word"
        log.warn(token.line, code, phrase=phrase, meant=meant)
        return ""
    log.warn(token.line, "deck.abbreviated", phrase=phrase, word=quoted(keyword.key))
    return keyword.key


def _setting(key: str, phrase: Phrase, capitals: bool, has_points: bool, is_rocket: bool, log: Log) -> Setting:
    if key in _SINGLE:
        return Setting(phrase, (only_value(phrase, log),))
    values = phrase.values
    if key in _UNITS:
        unit = unit_of(_UNITS[key], phrase.word, log, compare=not capitals)
        values = tuple(map(unit.to_si, values))
        if key == "p" and not names_a_unit("pressure", phrase.word.text) and unit.label == "bar":
            _check_bars(phrase, is_rocket, log)
        if key == "alt" and not names_a_unit("altitude", phrase.word.text):
            log.warn(phrase.word.line, "deck.in_metres", phrase=phrase)
    may_be_zero = key in ("defl", "alt") or min(values) > 0
    least = 100.0 if key == "t" and values == phrase.values else -1.0 if may_be_zero else 0.5
    # A deck with decimal points elsewhere means a list, unless it is an odd pair of ratios such as o/f=2,5.
    odd_ratios = key in RATIOS and len(values) == 2 and values[1] != values[0] + 1
    check_commas(phrase, least, has_points and not odd_ratios, log)
    check_ranges(phrase, log)
    return Setting(phrase, values)


def _check_bars(phrase: Phrase, is_rocket: bool, log: Log) -> None:
    least = min(phrase.values)
    if least >= (_NO_CHAMBER if is_rocket else _NO_GAS):
        code = "deck.pascals_as_bar" if least >= _NO_GAS else "deck.psia_as_bar"
        log.warn(phrase.word.line, code, phrase=phrase, value=least, bar=least / 1e5)


def _store(key: str, setting: Setting, settings: dict[str, Setting], log: Log) -> None:
    if key in RATIOS and (ratio := next((settings[name] for name in RATIOS if name in settings), None)):
        log.warn(setting.line, "deck.second_ratio", phrase=setting.phrase, first=ratio.phrase)
        return
    if key in settings:
        log.warn(setting.line, "deck.list_replaced", phrase=setting.phrase, earlier=settings[key].phrase)
    if key == "tcest" and "t" in settings and len(settings["t"].values) > 1:
        log.warn(setting.line, "deck.t_list_cut", phrase=setting.phrase)
        settings["t"] = settings["t"]._replace(values=settings["t"].values[:1])
    settings[key] = setting
