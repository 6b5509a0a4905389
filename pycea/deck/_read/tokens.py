"""Splits a line of a deck into words and numbers, by CEA2's rules."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from ..._base.messages import Message
from ..._base.text import lazy_regex
from .problem import Log

NUMBER_STARTS = "0123456789+-."
WORDS_KEPT = 1024  # by each function whose answer depends only on a word's letters
# A comma ends a number but is part of a word, and = ends a word but not a number.
_TOKEN = re.compile(r"([\s,=]*)([0-9+.-][^\s,#!]*|[^\s,=][^\s=]*|\Z)")
_NUMBER = lazy_regex(r"([+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:[eEdD]([+-]?[0-9]+)|([+-][0-9]+))?")
_RANGE = lazy_regex(r"([0-9]+(?:\.[0-9]+)?)-([0-9]+)")
_END_OF_HEAD = re.compile(r"[^a-z0-9%/]")
_TAKE_A_LABEL = ("case", "fuel", "oxid", "name")


class Token(NamedTuple):
    text: str
    line: int
    is_word: bool
    value: float | None  # None for a word, and for a number that cannot be read
    before: str  # the separators ahead of it


_new_token = partial(tuple.__new__, Token)  # twice as fast as Token()


class Phrase(NamedTuple):
    """A word and the numbers that follow it."""

    word: Token
    numbers: list[Token]

    @property
    def values(self) -> tuple[float, ...]:
        return tuple([token.value or 0.0 for token in self.numbers])

    @property
    def has_equals(self) -> bool:
        return bool(self.numbers) and "=" in self.numbers[0].before

    def __str__(self) -> str:
        numbers = ",".join(token.text for token in self.numbers[:4]) + ("..." if len(self.numbers) > 4 else "")
        return quoted(self.word.text + (numbers and "=" + numbers))


def tokenize(text: str, line: int) -> tuple[list[Token], int]:
    """The tokens, and the column at which a trailing comment or the line ends."""
    tokens: list[Token] = []
    i = 0
    is_label = False  # whether the next token is a case's or a reactant's name
    for before, word in _TOKEN.findall(text):
        if not word or (word[0] in "#!" and not (is_label and ("=" in before or word.strip("#!")))):
            break
        is_word = word[0] not in NUMBER_STARTS
        is_label = is_word and not is_label and word.lower().startswith(_TAKE_A_LABEL)
        tokens.append(_new_token((word, line, is_word, None if is_word else _value(word), before)))
        i += len(before) + len(word)
    return tokens, i


def _value(text: str) -> float | None:
    if len(text) < 300 and text.isascii() and text.replace(".", "", 1).isdecimal():  # as most are written
        return float(text)
    match = _NUMBER.fullmatch(text)
    if match is None:
        return None
    value = float(f"{match[1]}e{match[2] or match[3] or 0}")
    return value if math.isfinite(value) else None


def phrases(tokens: Iterable[Token], log: Log) -> list[Phrase]:
    found: list[Phrase] = []
    for token in tokens:
        if token.is_word:
            found.append(Phrase(token, []))
        elif token.value is None:
            log.warn(token.line, "deck.not_a_number", word=quoted(token.text))
        elif found:
            found[-1].numbers.append(token)
        else:
            log.warn(token.line, "deck.stray_number", word=quoted(token.text))
    return found


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


@lru_cache(WORDS_KEPT)
def spells(word: str, names: str) -> bool:
    """Whether a word, without its unit, is one of these names or the start of one, in any letter case."""
    head = _END_OF_HEAD.split(word.lower(), 1)[0]
    return bool(head) and any(name.startswith(head) for name in names.split())


def warn_of_case(token: Token, log: Log) -> None:
    log.warn(token.line, "deck.word_case", word=quoted(token.text), meant=quoted(token.text.lower()))


def only_value(phrase: Phrase, log: Log) -> float:
    """The value of a keyword that takes one."""
    first, *rest = phrase.numbers
    if rest:
        meant = f"{first.text}.{rest[0].text}"
        hint = Message("deck.decimal_comma", meant=meant) if _joined(first, rest[0]) else None
        log.warn(rest[0].line, "deck.one_value", phrase=phrase, first=first.text, hint=hint)
    return first.value or 0.0


def check_commas(phrase: Phrase, least: float, has_points: bool, log: Log) -> None:
    """Warn where a list may be a number with a decimal comma. A value under `least` would be odd in a list."""
    numbers = phrase.numbers
    for first, second in pairwise(numbers):
        if not _joined(first, second):
            continue
        whole, fraction = first.text, second.text
        doubtful = len(numbers) == 2 and fraction[-1] != "0" and (not has_points or len(fraction) > max(2, len(whole)))
        if doubtful or fraction[0] == "0" or min(float(whole), float(fraction)) < least:
            log.warn(first.line, "deck.comma", whole=whole, fraction=fraction, phrase=phrase)
            return


def check_ranges(phrase: Phrase, log: Log) -> None:
    """Warn where a number with an exponent and no E, as `2-6`, looks like a range."""
    for token in phrase.numbers:
        if "-" in token.text and (ends := _RANGE.fullmatch(token.text)) and float(ends[1]) < float(ends[2]):
            log.warn(token.line, "deck.fortran_number", word=quoted(token.text), phrase=phrase, value=token.value)
            return


def _joined(first: Token, second: Token) -> bool:
    return second.before == "," and first.line == second.line and (first.text.lstrip("+-") + second.text).isdecimal()


def has_decimal_points(*datasets: Sequence[Token]) -> bool:
    return any(token.value is not None and "." in token.text for tokens in datasets for token in tokens)
