"""Fortran's files: the binary records of CEA2's libraries, and numbers in fields of a fixed width."""

import struct
from collections.abc import Iterable

from .._base.errors import InputError, input_error
from .._base.messages import Message

LENGTH = struct.Struct("<i")  # it stands before and after each record


def starts_with_record(data: bytes, size: int) -> bool:
    return data.startswith(LENGTH.pack(size))


def records(data: bytes, source: str, sizes: Iterable[int]) -> list[bytes]:
    """The file's records. A length is believed only if it is one of these `sizes`."""
    known = {LENGTH.pack(size): size for size in sizes}
    found, position = [], 0
    while position < len(data):
        mark = data[position : position + 4]
        end = position + 4 + known.get(mark, 0)
        if mark not in known or data[end : end + 4] != mark:
            cause = Message("species.cut_short" if end + 4 > len(data) else "species.damaged", byte=position)
            raise unusable(source, cause)
        found.append(data[position + 4 : end])
        position = end + 4
    return found


def unusable(source: str, cause: Message) -> InputError:
    return input_error("species.unusable_library", source=source, cause=cause)


def joined(records: Iterable[bytes]) -> bytes:
    return b"".join(mark + record + mark for record in records for mark in [LENGTH.pack(len(record))])


def padded(text: str, width: int) -> bytes:
    return text.ljust(width).encode("latin-1", "replace")[:width]


def text_of(field: bytes) -> str:
    text = field.decode("latin-1")
    return text if text.isprintable() else "".join(letter if letter.isprintable() else " " for letter in text)


def field(value: float, width: int, usual: str) -> str:
    """In the `usual` format if that loses nothing, and else with all the digits that fit. It always has a point."""
    text = format(value, usual)
    if len(text) > width or float(text) != value:
        spellings = [format(value, f"#.{digits}G") for digits in range(1, 18)]
        fitting = [short for spelling in spellings if len(short := _shortened(spelling)) <= width] or ["*" * width]
        text = next((text for text in fitting[:-1] if float(text) == value), fitting[-1])
    return text.rjust(width)


def _shortened(text: str) -> str:
    text = text.replace("E+0", "E").replace("E-0", "E-").replace("E+", "E")
    return text.replace("0.", ".", 1) if text.lstrip("-").startswith("0.") else text
