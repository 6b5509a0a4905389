"""Writes a file whole or not at all."""

import errno
import os
import stat

from .errors import input_error
from .messages import Message


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Put `data` at `path`. If that fails, what was there stays, and an `InputError` says why."""
    try:
        _write(os.fspath(path), data)
    except (OSError, ValueError) as error:
        raise input_error("base.cannot_write", path=path, cause=cause_of(error, path)) from None


def cause_of(error: Exception, path: str | os.PathLike[str]) -> str | Message:
    """Windows says "Permission denied" of a folder too, and of a file that another program has locked."""
    cause = getattr(error, "strerror", None) or str(error)
    if os.name == "nt" and isinstance(error, PermissionError):
        if os.path.isdir(path):
            return os.strerror(errno.EISDIR)
        if os.access(path, os.W_OK):
            return Message("base.locked", cause=cause)
    return cause


def _write(path: str, data: bytes) -> None:
    try:
        mode: int | None = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if not os.path.basename(path) or (mode is not None and not stat.S_ISREG(mode)):
        with open(path, "wb") as file:  # a pipe or a device must not be replaced, and a folder raises here
            file.write(data)
        return
    if mode is not None and not os.access(path, os.W_OK):  # renaming would pass over the file's protection
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    target = os.path.realpath(path)  # a link stays a link
    draft = os.path.join(os.path.dirname(target), f".pycea-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(data)
        if mode is not None:
            os.chmod(draft, stat.S_IMODE(mode))
        os.replace(draft, target)
    except PermissionError:
        if mode is None:
            raise
        # Windows does not replace a file that is open, and a protected folder takes no draft.
        with open(target, "r+b") as file:
            file.write(data)
            file.truncate()
    finally:
        if os.path.lexists(draft):
            os.unlink(draft)
