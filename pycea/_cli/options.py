"""The arguments of `pycea DECK...`."""

import os
from collections.abc import Sequence
from typing import Literal, NamedTuple

from .. import __version__

_EPILOG = """\
further commands (write ./gui or gui.inp for a deck of such a name):
  pycea species ...     search the database, and tabulate a species
  pycea gui ...         open the web page

exit status: 0 all solved; 1 some point or problem failed, and the rest is
written; 2 bad usage, or a deck that cannot be read"""


class CommandOptions(NamedTuple):
    decks: Sequence[str]
    output: str | None = None
    thermo: Sequence[str] = ()
    trans: str | None = None
    strict: bool = False
    quiet: bool = False
    plot: str | None = None
    export: str | None = None
    units: Literal["SI", "metric", "US"] | None = None


def _expanded(names: Sequence[str]) -> list[str]:
    """Windows' shells leave * and ? to the program. A pattern that matches nothing stays, to be named in the error."""
    decks = []
    for name in names:
        matches = []
        if ("*" in name or "?" in name) and not os.path.lexists(name):
            from glob import glob

            pattern = name.replace("[", "[[]")  # Windows has no such wildcard
            matches = sorted(glob(pattern + ".inp") or glob(pattern))
        decks += matches or [name]
    return decks


def read_options(arguments: list[str]) -> CommandOptions:
    if os.name == "nt":  # its shells do not expand ~
        arguments = [os.path.expanduser(word) if word.startswith(("~/", "~\\")) else word for word in arguments]
    if arguments and not any(argument.startswith("-") for argument in arguments):
        return CommandOptions(_expanded(arguments))  # argparse would take a twentieth of the whole run
    import argparse

    parser = argparse.ArgumentParser(
        prog="pycea",
        description="Run CEA decks. Each DECK.inp gives DECK.out beside it, and DECK.plt if it\nhas plot.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("decks", nargs="+", metavar="DECK", help="a deck, or a pattern such as *.inp; .inp may be left off")
    add("-o", "--output", metavar="FILE", help="write the report here; - is standard output")
    add(
        "--thermo",
        metavar="FILE",
        action="append",
        default=[],
        help="your species data. Repeat it to combine files: the later wins, and 'default' is NASA's",
    )
    add("--trans", metavar="FILE", help="your transport data")
    add("--strict", action="store_true", help="make each warning an error")
    add("-q", "--quiet", action="store_true", help="print no summary")
    add("--plot", metavar="FILE", help="draw the results: .png, .svg or .pdf")
    add("--export", metavar="FILE", help="write the results as a table: .csv, .json, .xlsx or .mat")
    add(
        "--units",
        type=lambda text: "metric" if text.lower() == "metric" else text.upper(),
        choices=("SI", "metric", "US"),
        help="for --export (default SI) and --plot (default metric, with bar and kJ)",
    )
    add("--version", action="version", version=f"pycea {__version__}")
    options = CommandOptions(**vars(parser.parse_intermixed_args(arguments)))
    if options.units and options.plot is None and options.export is None:
        parser.error("--units goes with --export or --plot; the report's units are those of the deck's outp line")
    options = options._replace(decks=_expanded(options.decks))
    for flag, value in (("-o", options.output), ("--plot", options.plot), ("--export", options.export)):
        if value == "":
            parser.error(f"{flag} needs a file's name")
        if value is not None and len(options.decks) > 1 and (flag, value) != ("-o", "-"):
            parser.error(f"{flag} FILE takes the results of one deck, not of {len(options.decks)}")
    return options
