"""The unit that a keyword such as `p,psia` or `t(r)` carries."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ... import units
from ..._base.errors import model_warning
from ..._base.messages import Message
from ..._base.text import lazy_regex
from ..._quantities.systems import Unit, spelled
from .problem import LineMessage, Log
from .tokens import WORDS_KEPT, Phrase, Token, quoted

PSI = units.atm / 14.696006  # CEA2's, 4e-6 under the true one
_PUNCTUATION = re.compile(r"[(),\[\]_:.*^°-]|deg(?:rees?)?")

# Other ways to write a unit that CEA2 guesses rightly.
_SPELLED_OUT = lazy_regex(r"(kj(oules?)?|k?cal(s|ories?)?)(/g?m(ol(es?)?)?)?|atms?|atmos(pheres?)?|psiabs")


class UnitKeyword(NamedTuple):
    head: str  # a pattern for the keyword without its unit
    default: str
    known: dict[str, Unit]
    guess: Callable[[str], str]  # the unit that CEA2 takes from letters anywhere in the word


def _first_of(*letters: str) -> Callable[[str], str]:
    return lambda word: next((part for part in letters if part in word), "")


def _energy_guess(word: str) -> str:
    return ("kcal" if "c" in word else "kj") if "k" in word else "cal" if "c" in word else ""


QUANTITIES = {
    "temperature": UnitKeyword(r"t(?:emp(?:erature)?|1)?", "k", spelled("K"), _first_of("r", "c", "f")),
    "pressure": UnitKeyword(
        r"p(?:res(?:s(?:ure)?)?|chamber|c|in[jf]?|1)?",
        "bar",
        spelled("Pa") | dict.fromkeys(("psi", "psia"), Unit("psi", PSI)),
        _first_of("psi", "mmh", "atm"),
    ),
    "density": UnitKeyword(r"rho|den(?:s(?:ity)?)?", "g/cc", spelled("kg/m³"), _first_of("kg")),
    "volume": UnitKeyword(r"v(?:ol(?:ume)?)?", "cc/g", spelled("m³/kg"), _first_of("kg")),
    "energy": UnitKeyword(r"[hu]f?", "j/mol", spelled("J/mol") | spelled("J/kg"), _energy_guess),
    "molar mass": UnitKeyword(r"mwt?|molwt|wt/mole?", "g/mol", spelled("kg/kmol"), _first_of()),
    "speed": UnitKeyword("u1", "m/s", spelled("m/s"), _first_of()),
    "altitude": UnitKeyword(r"alt(?:itude)?", "m", spelled("m"), _first_of()),
}
NEW_TO_CEA2 = ("molar mass", "altitude")


@lru_cache(WORDS_KEPT)
def _written(name: str, keyword: str) -> str:
    """The unit in a keyword, without its punctuation."""
    return _PUNCTUATION.sub("", re.sub(f"^(?:{QUANTITIES[name].head})", "", keyword.lower()))


def unit_of(name: str, keyword: Token, log: Log, compare: bool = True) -> Unit:
    """The unit as written if it is known, else CEA2's guess. `compare` warns where CEA2 would read another."""
    unit, warning = _unit_in(name, keyword.text, compare)
    if warning:
        log.append(LineMessage(keyword.line, warning))
    return unit


@lru_cache(WORDS_KEPT)
def _unit_in(name: str, word: str, compare: bool) -> tuple[Unit, Message | None]:
    quantity, written = QUANTITIES[name], _written(name, word)
    guessed = quantity.guess(word[:15])
    theirs = guessed or quantity.default
    unit = quantity.known.get(written or quantity.default)
    if unit is None:
        if guessed and _SPELLED_OUT.fullmatch(written):
            return quantity.known[theirs], None
        known = [unit.spellings.split()[0] for unit in dict.fromkeys(quantity.known.values()) if unit.spellings]
        return quantity.known[theirs], model_warning("deck.unknown_unit", word=quoted(word), unit=theirs, known=known)
    if compare and unit != quantity.known[theirs] and name not in NEW_TO_CEA2:
        ours = written or quantity.default
        return unit, model_warning("deck.unit_differs", word=quoted(word), ours=ours, theirs=theirs)
    return unit, None


def names_a_unit(name: str, keyword: str) -> bool:
    return _written(name, keyword) in QUANTITIES[name].known


def is_late_unit(name: str, phrase: Phrase, following: Phrase) -> bool:
    """Whether a keyword has no unit of its own, and one follows its numbers, as in `p=145 psia`."""
    if not phrase.numbers or following.numbers or _written(name, phrase.word.text):
        return False
    return _PUNCTUATION.sub("", following.word.text.lower()) in QUANTITIES[name].known


def late_unit_advice(phrase: Phrase, unit: Phrase) -> Message:
    keyword = phrase.word._replace(text=f"{phrase.word.text},{unit.word.text.rstrip(',').lower()}")
    return model_warning("deck.late_unit", unit=unit, phrase=phrase, meant=phrase._replace(word=keyword))


def join_units(tokens: list[Token], log: Log, lost: tuple[str, ...]) -> list[Token]:
    """The tokens with `p atm 1` made into `p,atm 1`, as NASA's rewrite allows.

    CEA2 then finds no number for the keyword. It stops, or for the `lost` quantities it goes on without them.
    """
    joined: list[Token] = []
    for i, token in enumerate(tokens):
        if joined and token.is_word and joined[-1].is_word and i + 1 < len(tokens) and not tokens[i + 1].is_word:
            head = joined[-1].text.rstrip(",")
            is_name = len(joined) > 1 and joined[-2].text.lower().startswith(("fu", "ox", "na", "case"))
            if not is_name and (quantity := _quantity_of(head, token.text)):
                joined[-1] = joined[-1]._replace(text=f"{head},{token.text}")
                if quantity in lost:
                    log.warn(token.line, "deck.spaced_unit", unit=token.text, keyword=head, meant=joined[-1].text)
                continue
        joined.append(token)
    return joined


@lru_cache(WORDS_KEPT)
def _quantity_of(head: str, word: str) -> str:
    """That which a keyword gives, if the word is one of its units."""
    unit = _PUNCTUATION.sub("", word.lower())
    if head in ("H", "U", "P", "V", "HF", "Hf") and len(unit) < 3 and word[0].isupper():  # two elements
        return ""
    fitting = (name for name, quantity in QUANTITIES.items() if unit in quantity.known)
    return next((name for name in fitting if re.fullmatch(QUANTITIES[name].head, head.lower())), "")
