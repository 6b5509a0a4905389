"""Tells a file's format by its content, and hands it to its reader."""

import re
from collections.abc import Container

from .._base.errors import InputError, input_error
from .._base.messages import Message
from .._base.text import decode
from . import cantera_yaml, nasa7, nasa9, trans_lib
from .reading import Reading

_YAML = re.compile(
    r"""^(phases|species)[ \t]*:|^[ \t]*(["'](phases|species)["'][ \t]*:|\{.*\bspecies["']?[ \t]*:)""", re.MULTILINE
)


def text_of(data: bytes, source: str) -> str:
    if trans_lib.is_library(data):
        raise input_error("species.not_a_database", source=source, cause=Message("species.like_trans_lib"))
    try:
        return decode(data, source)
    except InputError as error:
        raise input_error("species.not_text_or_library", cause=error._message) from None


def read(text: str, reading: Reading, pressure: float | None, nasas: Container[str]) -> None:
    """`pressure` overrides the format's standard pressure, and `nasas` holds the names of NASA's own species."""
    if _YAML.search(text):
        cantera_yaml.read(text, reading, pressure)
        return
    lines = text.rstrip().split("\n")
    for line in lines:
        if nasa9.SECOND_LINE.match(line.expandtabs()):
            nasa9.read([line.expandtabs() for line in lines], reading, pressure, nasas)
            return
        if nasa7.has_coefficients(nasa7.untabbed(line), 5):
            nasa7.read(list(map(nasa7.untabbed, lines)), reading, pressure)
            return
    cause = Message("species.no_records" if text.strip() else "species.empty_file")
    raise input_error("species.not_a_database", source=reading.source, cause=cause)
