"""The warm process behind `fcea2`. ext/client/fcea2.c starts it, and describes the protocol.

A caller that gets no reply runs its deck the ordinary way, so the answer to anything unusual is to hang up.
"""

import contextlib
import gc
import io
import os
import select
import signal
import socket
import struct
import sys
import time
import warnings
from collections.abc import Callable

from .._base.errors import InputError, input_error
from .._thermo.bundled import bundled_path
from . import INTERRUPTED, legacy

LONGEST_RUN = 2.0  # seconds. A longer one may leave much memory behind, so the server ends after it
_PACKAGE = os.path.dirname(os.path.dirname(__file__))
_LENGTH = struct.Struct("=I")


class Installation:
    """Tells whether a new process would load the same code and data as this one has."""

    def __init__(self) -> None:
        # Where another pycea or NumPy could appear. PYTHONPATH may be relative to the caller's folder.
        places = [*sys.path, *os.environ["PYTHONPATH"].split(os.pathsep)] if "PYTHONPATH" in os.environ else sys.path
        self.watched = {os.path.join(place, name, "__init__.py") for place in places for name in ("pycea", "numpy")}
        data = os.path.dirname(bundled_path("thermo.inp"))
        self.watched |= {sys.executable, sys.argv[0], *(os.path.join(data, name) for name in os.listdir(data))}
        own = [os.path.join(folder, name) for folder, _, names in os.walk(_PACKAGE) for name in names]
        self.stamps = {path: _stamp(path) for path in (*self.watched, *own)}
        self.modules = 0

    def has_changed(self) -> bool:
        if self.modules != len(sys.modules):
            self.modules = len(sys.modules)
            self.watched |= self.stamps.keys() & {getattr(module, "__file__", "") for module in sys.modules.values()}
        return any(_stamp(path) != self.stamps[path] for path in self.watched)


def _stamp(path: str) -> tuple[int, ...]:
    try:
        status = os.stat(path)
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _end_of_descriptors() -> int:
    """The limit on their number may be far too large to count up to."""
    try:
        return max(map(int, os.listdir("/dev/fd"))) + 1
    except (OSError, ValueError):
        return 2**16


def serve(idle: float, guarded: Callable[[Callable[[], int]], int]) -> int:
    """Answer callers on the socket that is standard input, until none has come for `idle` seconds."""
    if sys.platform == "win32":
        raise input_error("cli.no_resident")
    os.closerange(3, _end_of_descriptors())  # the first caller's pipes, whose end someone may wait for
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    gc.set_threshold(10_000)  # a short process need hardly collect, but this one must
    listener, installation = socket.socket(fileno=0), Installation()
    address = listener.getsockname()
    own = _stamp(address)
    listener.settimeout(idle)
    try:
        while True:
            with listener.accept()[0] as caller, contextlib.suppress(ConnectionError):
                if not _answer(caller, installation, guarded):
                    return 0
            os.chdir("/")  # so that the caller's disk can be unmounted
    except TimeoutError:
        return 0
    finally:
        if own and _stamp(address) == own:
            os.unlink(address)


def _answer(caller: socket.socket, installation: Installation, guarded: Callable[[Callable[[], int]], int]) -> bool:
    """False if the server is to end."""
    caller.sendall(b"+")
    with caller.makefile("rb") as stream:
        head = stream.read(_LENGTH.size)
        if len(head) < _LENGTH.size:
            return True
        mask, folder, typed, *arguments = map(os.fsdecode, stream.read(*_LENGTH.unpack(head)).split(b"\0")[:-1])
    os.chdir(folder)
    os.umask(int(mask, 8))
    if installation.has_changed():
        return False
    name = legacy.deck_name(bytes.fromhex(typed), arguments)
    if not _has_plain_files(name):
        return True
    start, messages = time.monotonic(), io.StringIO()
    with contextlib.redirect_stderr(messages), warnings.catch_warnings():  # Python's own warn once in a process
        _watch(caller)
        status = guarded(lambda: legacy.run_deck(name))
        signal.signal(signal.SIGIO, signal.SIG_IGN)
    if status == INTERRUPTED:  # it may have left a cache half made
        return False
    data = messages.getvalue().encode(sys.stderr.encoding, sys.stderr.errors or "strict")
    caller.sendall(bytes([status]) + _LENGTH.pack(len(data)) + data)
    return time.monotonic() - start < LONGEST_RUN


def _has_plain_files(name: str) -> bool:
    """A pipe or a device, such as a link to /dev/stdout, is not the same thing here as for the caller."""
    from . import files

    try:
        deck = files.find_deck(name)
    except InputError:
        return False
    paths = deck, files.beside(deck, ".out"), files.beside(deck, ".plt")
    return bool(name) and all(os.path.isfile(path) or not os.path.lexists(path) for path in paths)


def _watch(caller: socket.socket) -> None:
    """Stop the run when its caller ends, or its report could later replace that of the caller's next deck."""
    import fcntl

    def check(*_: object) -> None:
        if select.select([caller], [], [], 0)[0]:
            raise KeyboardInterrupt

    signal.signal(signal.SIGIO, check)
    fcntl.fcntl(caller, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(caller, fcntl.F_SETFL, os.O_ASYNC)
    check()
