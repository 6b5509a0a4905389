"""Reads the `outp` datasets."""

from collections.abc import Sequence
from typing import Any

from .datasets import Dataset
from .problem import DeckError, Log, Name, OutputOptions
from .tokens import Token, only_value, phrases, spells, warn_of_case

# Each word with CEA2's prefixes, and the spellings that count in another letter case.
_KEYWORDS = {
    "calories": (("cal",), "calories"),
    "transport": (("tran", "trn"), "transport trn"),
    "trace": (("trac",), "trace"),
    "short": (("short",), "short"),
    "massf": (("massf",), "massfractions"),
    "debug": (("deb", "dbg"), "debug dbg"),
    "si": (("si",), "siunits"),
    "plot": (("pl",), "plot plt"),
    "long": (("long",), "long"),
}


def read_outp(datasets: Sequence[Dataset], prob_line: int, kept_transport: bool, log: Log) -> OutputOptions:
    fields: dict[str, Any] = {"transport": kept_transport}
    plot: list[Name] = []
    plotting = False
    for dataset in datasets:
        for phrase in phrases(dataset.tokens, log):
            token = phrase.word
            key = _key(token, plotting, dataset.capitals, log)
            if key in ("transport", "trace") and dataset.line < prob_line:
                log.warn(token.line, "deck.outp_kept", phrase=phrase)
            if key == "trace":
                fields[key] = only_value(phrase, log) if phrase.numbers else 0.0
                if not phrase.numbers:
                    log.warn(token.line, "deck.no_value", phrase=phrase)
                elif fields[key] < 0:
                    raise DeckError(token.line, "deck.negative_output", phrase=phrase)
            elif key == "si":
                fields["calories"] = False
            elif key == "plot" and not plotting:  # to CEA2 a second one is a variable, with a column of its own
                plotting = True
            elif key not in ("", "plot"):
                fields[key] = True
            elif plotting:
                plot.append(Name(token.text, token.line))
            else:
                log.warn(token.line, "deck.not_outp_word", phrase=phrase)
    fields.pop("debug", None)
    return OutputOptions(plot=tuple(plot), **fields)


def _key(token: Token, plotting: bool, capitals: bool, log: Log) -> str:
    word = token.text
    for key, (prefixes, names) in _KEYWORDS.items():
        if word.startswith(prefixes):
            # Among the plot's names, these can only be species in lower case: silicon's and calcium's.
            return "" if plotting and key in ("si", "calories") and not spells(word, names) else key
        if word.lower().startswith(prefixes) and spells(word, names) and not (plotting and len(word) < 3):
            if not capitals:
                warn_of_case(token, log)
            return key
    return ""
