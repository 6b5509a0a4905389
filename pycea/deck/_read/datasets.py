"""Splits a deck into its problems, and each into its datasets."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..._base.text import lazy_regex
from .problem import DataBlock, Log
from .tokens import WORDS_KEPT, Token, quoted, tokenize

CEA2_COLUMNS = 132
_OPENERS = {
    "prob": "problem", "reac": "reactants", "only": "only", "omit": "omit", "inse": "inserted", "outp": "output",
    "ther": "thermodynamics", "tran": "transport",
}  # fmt: skip
_TRANSPORT_RECORD = lazy_regex(r".{32,36}V[0-3]C[0-3]")


class Dataset(NamedTuple):
    line: int
    tokens: list[Token]
    capitals: bool  # opened in another letter case, which CEA2 refuses: its words need no warning of that


class Batch:
    """What stands between one `end` and the next."""

    def __init__(self) -> None:
        self.datasets: dict[str, Dataset] = {}
        self.outputs: list[Dataset] = []
        self.echo: list[str | DataBlock] = []
        self.log = Log()
        self.last_line = 1
        self.ended = False
        self._current: Dataset | None = None
        self._has_comment = False

    def open(self, kind: str, word: str, line: int) -> None:
        self._current = Dataset(line, [], not word.startswith(kind))
        if kind == "outp":
            self.outputs.append(self._current)
            return
        replaced = self.datasets.get(kind)
        if replaced and replaced.tokens and not replaced.capitals:
            self.log.warn(line, "deck.dataset_replaced", kind=kind, replaced=replaced.line)
        self.datasets[kind] = self._current

    def add(self, text: str, line: int, opens: bool, may_be_title: bool) -> None:
        tokens, end = tokenize(text, line)
        if self._current is None:
            if not may_be_title or "=" in text[:end]:
                self.log.warn(line, "deck.title", word=quoted(text.strip()))
            return
        self._current.tokens.extend(tokens[opens:])
        if text[end:].strip(" \t,=") and not self._has_comment:
            self._has_comment = True
            self.log.warn(line, "deck.trailing_comments")
        if end > CEA2_COLUMNS:
            self.log.warn(line, "deck.long_line", column=CEA2_COLUMNS)
        elif len(text.rstrip()) == 1 and tokens:
            self.log.warn(line, "deck.lone_character", word=quoted(text[0]))

    def add_transport_keyword(self, text: str, line: int) -> None:
        self.log.warn(line, "deck.transport_word")
        if not self.outputs or self._current is not self.outputs[-1]:
            self.open("outp", "outp", line)
        self.add(text, line, False, False)


def batches(text: str) -> Iterator[Batch]:
    """The last batch is what follows the last `end`."""
    lines = text.removesuffix("\n").split("\n")
    batch, position = Batch(), 0
    is_first = True
    while position < len(lines):
        line = lines[position]
        position += 1
        if not _has_content(line):
            batch.echo.append(line)
            continue
        word = line.split(None, 1)[0]
        kind, batch.last_line = _opened_by(word), position
        if kind in ("ther", "tran") and _holds_data(kind, lines, position):
            stop = _end_of_data(kind, lines, position)
            batch.echo += [line, DataBlock(kind, lines[position - 1 : stop], position)]
            position = stop
            continue
        batch.echo.append(line)
        is_stray_end = kind == "end" and is_first and not (batch.datasets or batch.outputs)
        if is_stray_end and len(tokenize(line, position)[0]) > 1:
            kind = ""  # a title, as "End burner"
        if kind == "end":
            batch.ended, is_first = True, False
            yield batch
            batch = Batch()
        elif kind == "tran" and (batch.datasets or batch.outputs):
            batch.add_transport_keyword(line, position)
        else:
            opens = kind not in ("", "ther", "tran")
            if opens:
                batch.open(kind, word, position)
            batch.add(line, position, opens, is_first)
    yield batch


def _has_content(line: str) -> bool:
    return line.lstrip()[:1] not in ("", "#", "!")


@lru_cache(WORDS_KEPT)
def _opened_by(word: str) -> str:
    """CEA2 looks at four letters. In another case the word must be spelled out, or "Reaction of..." would open."""
    if word[:4] in _OPENERS:
        return word[:4]
    lower = word.lower().rstrip(",.:=")
    if word.startswith("end") or lower == "end":
        return "end"
    return lower[:4] if _OPENERS.get(lower[:4], "").startswith(lower) and lower else ""


def _holds_data(kind: str, lines: list[str], index: int) -> bool:
    following = next((lines[i] for i in range(index, len(lines)) if _has_content(lines[i])), "")
    if kind == "tran":
        return _TRANSPORT_RECORD.match(following) is not None
    return following.lstrip()[:1].isdecimal()


def _end_of_data(kind: str, lines: list[str], start: int) -> int:
    for i in range(start, len(lines)):
        words = lines[i][:20].upper().split()
        if words and words[0] in ("END", "LAST") and not (kind == "ther" and "".join(words[1:]).startswith("PROD")):
            return i + 1
    return len(lines)
