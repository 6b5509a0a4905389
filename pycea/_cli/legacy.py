"""`fcea2`: behaves as NASA's executable, for the scripts that call it."""

import os
import sys
from contextlib import suppress

from .._base.errors import InputError, input_error
from . import SOLVED, UNUSABLE, complain

# Some scripts wait for these words before they answer. ext/client/fcea2.c has them too.
PROMPT = """

 ENTER INPUT FILE NAME WITHOUT .inp EXTENSION.
   THE OUTPUT FILES FOR LISTING AND PLOTTING WILL HAVE
 THE SAME NAME WITH EXTENSIONS .out AND .plt RESPECTIVELY

"""


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print("usage: echo DECK | fcea2\n\nRuns DECK.inp as NASA's FCEA2 does. For options, use pycea.")
        return SOLVED
    # The client in C may have prompted and read, and then found no resident process to run the deck.
    if "_PYCEA_TYPED" not in os.environ:
        print(PROMPT, flush=True)
    typed = bytes.fromhex(os.environ.pop("_PYCEA_TYPED", ""))
    if sys.stdin and not typed.endswith(b"\n"):
        typed += sys.stdin.buffer.readline(2**16 - len(typed))
    return run_deck(deck_name(typed, arguments))


def deck_name(typed: bytes, arguments: list[str]) -> str:
    """NASA's program ignores its arguments, so one counts only if standard input names no deck."""
    return _name_in(typed.removeprefix(b"\xef\xbb\xbf").strip().strip(b'"')) or next(iter(arguments), "")


def run_deck(name: str) -> int:
    if not name:
        raise input_error("cli.no_deck_name")
    from . import files
    from .decks import print_messages
    from .libraries import Libraries, refusal, write_libraries

    try:
        deck = files.find_deck(name)
    except InputError as error:
        print(f" {name.encode('ascii', 'replace').decode()}.inp DOES NOT EXIST")
        complain(f"error: {error}")
        return UNUSABLE
    libraries = Libraries(as_cea2=True)
    report, plot = files.beside(deck, ".out"), files.beside(deck, ".plt")
    files.Inputs([deck], libraries).check([report, plot])
    files.check_report(report)
    try:
        run = libraries.run(deck, strict=False)
        if not (run.results or run.failures):
            write_libraries(deck)
    except InputError as error:  # scripts look in the report, and must not find an older one
        run = refusal(deck, error)
    print_messages(run)
    files.write_text(report, run.report, libraries.encoding(deck))
    files.write_plot(plot, run)
    return SOLVED


def _name_in(typed: bytes) -> str:
    """On Windows a name comes in UTF-8, or in the code page of the locale or of the console. Only its file can tell."""
    if sys.platform == "win32" and not typed.isascii():
        from ctypes import windll

        from .files import find_deck

        names = []
        for encoding in ("utf-8", "mbcs", f"cp{windll.kernel32.GetConsoleOutputCP()}", "oem"):
            with suppress(UnicodeError, LookupError, InputError):
                names.append(typed.decode(encoding))
                return find_deck(names[-1])
        return names[0] if names else typed.decode(errors="replace")
    return os.fsdecode(typed)
