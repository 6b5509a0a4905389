"""`pycea DECK...`: runs decks and writes their reports."""

import sys
from typing import TYPE_CHECKING

from .._base.errors import InputError, collecting, input_error
from . import SOLVED, SOME_FAILED, UNUSABLE, complain

if TYPE_CHECKING:
    from ..deck import Run
    from .files import Inputs
    from .libraries import Libraries
    from .options import CommandOptions

MAX_MESSAGES = 20  # of each kind, for a deck


def main(arguments: list[str]) -> int:
    from .options import read_options  # fcea2 needs this module, but no options

    options = read_options(arguments)
    from .files import Inputs, find_deck  # after the options, so that --help does not wait for NumPy
    from .libraries import Libraries

    status, decks = SOLVED, []
    for name in options.decks:
        try:
            decks.append(find_deck(name))
        except InputError as error:
            complain(f"error: {error}")
            status = UNUSABLE
    libraries = Libraries(options.thermo, options.trans)
    inputs = Inputs(decks, libraries)
    for deck in decks:
        try:
            status = max(status, _run(deck, options, libraries, inputs))
        except InputError as error:
            complain(f"error: {error}")
            status = UNUSABLE
    return status


def _run(deck: str, options: "CommandOptions", libraries: "Libraries", inputs: "Inputs") -> int:
    from . import files
    from .brief import brief

    to_file = options.output != "-"
    report, plot = options.output or files.beside(deck, ".out"), files.beside(deck, ".plt")
    inputs.check(([report] if to_file else []) + [plot, *filter(None, (options.plot, options.export))])
    if not options.output:
        files.check_report(report)
    if to_file:
        inputs.claim(report, deck)
    elif sys.stdout is None:
        raise input_error("cli.stdout_closed")
    run = libraries.run(deck, options.strict)
    print_messages(run)
    if run._is_unreadable:
        if to_file:
            files.discard_report(report)
            files.discard_plot(plot)
        return UNUSABLE
    if to_file:
        files.write_text(report, run.report, libraries.encoding(deck))
        files.write_plot(plot, run)
    else:
        encoding = sys.stdout.encoding if sys.stdout.isatty() else libraries.encoding(deck)
        sys.stdout.buffer.write(run.report.encode(encoding, "replace"))
        if run.plot:
            files.write_plot(plot, run)
    if to_file and not options.quiet:
        written = " and ".join([report, *([plot] if run.plot else [])])
        print("\n".join([f"{deck}: wrote {written}", *brief(run)]))
    with collecting():  # the run has given the range warnings that its results can give
        _write_extras(run, options)
    return SOME_FAILED if run.failures else SOLVED


def print_messages(run: "Run") -> None:
    for kind, messages in (("warning", run.warnings), ("error", run.failures)):
        for message in messages[:MAX_MESSAGES]:
            complain(f"{kind}: {message}")
        if len(messages) > MAX_MESSAGES:
            complain(f"... and {len(messages) - MAX_MESSAGES} more {kind}s")


def _write_extras(run: "Run", options: "CommandOptions") -> None:
    if options.export:
        from .. import export

        export.write(run, options.export, units=options.units or "SI")
    if options.plot:
        import matplotlib

        matplotlib.use("Agg")
        from .. import plot

        plot.save(plot.deck(run, units=options.units or "metric"), options.plot)
