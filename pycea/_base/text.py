"""Reads text files as people save them: any common encoding and line ending."""

import codecs
import os
import re
from typing import Any, cast

from .errors import input_error
from .files import cause_of

LARGEST_FILE = 64 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# For text that is not Unicode. "mbcs" is the code page of Windows' locale, in which its editors save.
_CODE_PAGE = "mbcs" if os.name == "nt" else "cp1252"
_NO_CONTROLS = dict.fromkeys(code for code in range(32) if chr(code) not in "\n\t")
_LOOKALIKES = {
    **dict.fromkeys(map(ord, "\xa0\u2002\u2003\u2007\u2009\u202f\u3000\f\v"), " "),
    **dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-"),
    **dict.fromkeys(map(ord, "\u2018\u2019"), "'"),
    **dict.fromkeys(map(ord, "\ufeff\u200b"), ""),
}


def read_text(path: str | os.PathLike[str]) -> str:
    return decode(read_bytes(path), str(path))


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > LARGEST_FILE else file.read(size or LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        raise input_error("base.cannot_read", path=path, cause=cause_of(error, path)) from None
    if max(size, len(data)) > LARGEST_FILE:
        raise input_error("base.file_too_large", path=path, limit=LARGEST_FILE // 2**20)
    return data


def decode(data: bytes, source: str) -> str:
    return decode_with_encoding(data, source)[0]


def decode_with_encoding(data: bytes, source: str) -> tuple[str, str]:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) // 3:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding := encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding in ("utf-16", "utf-32"):
            raise input_error("base.damaged_text", source=source, encoding=encoding.upper()) from None
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode(encoding := _CODE_PAGE)
        except UnicodeDecodeError:
            text = data.decode(encoding := "cp1252", errors="replace")
    text = normalise(text)
    if "\0" in text or len(start := text[:2000]) - len(start.translate(_NO_CONTROLS)) > 20:
        raise input_error("base.not_text", source=source)
    return text, encoding


def normalise(text: str) -> str:
    """Line ends as LF, and plain characters for those that word processors put in."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii() or "\f" in text:
        text = text.translate(_LOOKALIKES)
    return text.replace("\x1a", "")  # DOS's end of file, which joining two files leaves in the middle


def lazy_regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """Compiled on first use. Each that a run never needs would add 0.1 to 0.3 ms to its start."""
    return cast(re.Pattern[str], _LazyRegex(pattern, flags))


class _LazyRegex:
    def __init__(self, pattern: str, flags: int) -> None:
        self._source = pattern, flags

    def __getattr__(self, name: str) -> Any:
        return vars(self).setdefault(name, getattr(re.compile(*self._source), name))
