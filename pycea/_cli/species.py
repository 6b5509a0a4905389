"""`pycea species`: search a database, and print a species' properties."""

import argparse
import os
import sys
from contextlib import suppress

import numpy as np

from .._base.errors import InputError, collecting, input_error
from .._base.files import write_whole
from .._base.grid import as_grid
from .._base.messages import Message
from .._base.text import read_bytes
from .._reactants import library
from .._thermo.database import Database, read_several
from .._thermo.elements import format_formula
from .._thermo.names import suggestions
from .._thermo.species import T_STANDARD, Species
from . import reactants

USUAL_TEMPERATURES = (T_STANDARD, 500, 1000, 1500, 2000, 3000, 4000, 5000, 6000, 10000, 20000)
EXAMPLES = """examples:
  pycea species CO2 -T 300 1500      the properties of one species
  pycea species methane              search by name, or by a pattern such as 'C2H*'
  pycea species LOX -T 67 90         a reactant by its everyday name
  pycea species --formula C4H10      isomers and phases
  pycea species --elements Al,O --phase condensed
  pycea species --check mine.dat     steps, wrong masses and repeats in a file
  pycea species --thermo thermo.lib --write thermo.inp
"""


def main(argv: list[str]) -> int:
    """0 if all is well, 1 if a search found nothing or a check something, 2 for bad usage or an unreadable file."""
    try:
        arguments = _parser().parse_args(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    with collecting() as warnings:
        try:
            status = _run(arguments)
        except InputError as error:
            print(f"pycea species: {error}", file=sys.stderr)
            status = 2
    for message in dict.fromkeys(warnings):
        print(f"pycea species: warning: {message}", file=sys.stderr)
    return 2 if warnings and arguments.strict else status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pycea species",
        description="Search for species, or print their properties. With no arguments, list them all.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="a species, a part of a name, a common name or a formula")
    add("-T", nargs="+", type=float, metavar="K", help="the temperatures of the table of properties")
    add("-l", "--list", action="store_true", help="list all that match, even where NAME is a species")
    add("--everyday", action="store_true", help="list the reactants that go by an everyday name, such as LOX")
    add("--formula", help="only species of this formula")
    add("--elements", metavar="C,H,O", help="only species made of these elements; E is a charge")
    add("--containing", metavar="C,H,O", help="only species that contain each of these")
    add("--phase", choices=("gas", "condensed"))
    add("--thermo", action="append", default=[], metavar="FILE", help="a database, or 'default'; the later wins")
    add("--suffix", metavar="_M", help="keep both species of a name in two databases, and add this to the later")
    add("--skipped", action="store_true", help="list the records that could not be read")
    add("--check", metavar="FILE", help="list all that is suspect in a database")
    add("--write", metavar="FILE", help="write the thermo.lib or trans.lib of --thermo as text, to a new file")
    add("--strict", action="store_true", help="make each warning an error")
    return parser


def _check(path: str) -> int:
    from .._thermo.suspects import all_suspects

    with collecting():  # the records that cannot be read are listed with the rest
        database = read_several([path])
    suspects = all_suspects(database)
    print("\n".join([*suspects, f"{path}: {len(database)} species read, {len(suspects)} faults or doubts"]))
    return 1 if suspects else 0


def _write(sources: list[str], path: str) -> int:
    from .._thermo import thermo_lib, trans_lib

    if len(sources) != 1:
        raise input_error("cli.write_needs_library")
    if os.path.lexists(path):
        raise input_error("cli.file_exists", path=path)
    data = read_bytes(sources[0])
    if trans_lib.is_library(data):
        lines = trans_lib.as_lines(data, sources[0])
    else:
        lines = thermo_lib.Library(data, sources[0], Database.default()).as_lines()
    write_whole(path, "".join(line + os.linesep for line in lines).encode("latin-1"))
    return 0


def _run(arguments: argparse.Namespace) -> int:
    if arguments.check is not None:
        return _check(arguments.check)
    if arguments.write is not None:
        return _write(arguments.thermo, arguments.write)
    database = read_several(arguments.thermo, arguments.suffix, arguments.strict)
    if arguments.skipped:
        print("\n".join(database.skipped) or "every record was read")
        return 0
    if arguments.everyday:
        print("\n\n".join(reactants.summary(library.search(name)) for name in arguments.names or [""]))
        return 0
    conditions = {name: getattr(arguments, name) for name in ("formula", "elements", "containing", "phase")}
    narrowed = any(value is not None for value in conditions.values())
    candidates = database.search(**conditions) if narrowed else database
    blocks, status = [], 0
    for name in arguments.names or [None]:
        if name in candidates and not arguments.list:
            blocks.append(_details(candidates[name], arguments.T, database))
        elif name and not narrowed and name not in database and (everyday := library.search(name)):
            found = _matches(name, candidates)
            blocks += _listed(found, arguments, database) if found else []
            if not arguments.list and library.find(name) and not everyday[0].species.is_gas:
                blocks.append(reactants.details(name, everyday[0], arguments.T))
            else:
                blocks.append(reactants.summary(everyday))
        elif not (found := list(candidates.values()) if name is None else _matches(name, candidates)):
            lost = [message for other, message in database._skipped if other == name]
            nearest = suggestions(name, candidates, everyday=not narrowed) if name else None
            code = "cli.no_match" if name else "cli.none_found"
            cause = Message(code, source=database.source, name=name, nearest=nearest)
            print(f"pycea species: {lost[0] if lost else cause}", file=sys.stderr)
            status = 1
        else:
            blocks += _listed(found, arguments, database)
    if blocks:
        print("\n\n".join(blocks))
    return status


def _listed(found: list[Species], arguments: argparse.Namespace, database: Database) -> list[str]:
    if arguments.T and not arguments.list:
        return [_details(record, arguments.T, database) for record in found]
    return [_summary(found)]


def _matches(name: str, database: Database) -> list[Species]:
    found = set(database.search(name))
    with suppress(InputError):  # the name need not be a formula
        found.update(database.search(formula=name))
    return [database[species] for species in database if species in found]


def _span(species: Species) -> str:
    low, high = species.T_range
    return f"{low:g} to {high:g}" if species.fits else f"at {low:g}"


def _summary(found: list[Species]) -> str:
    rows = [["name", "formula", "phase", "kg/kmol", "hf, kJ/mol", "T, K", ""]]
    for species in found:
        numbers = f"{species.molar_mass:.4f}", f"{species.heat_of_formation / 1e3:z.3f}", _span(species)
        role = "" if species.is_product else "reactant only"
        rows.append([species.name, format_formula(species.formula), species.phase, *numbers, role])
    return as_grid(rows, left=(0, 1, 2, 5, 6))


def _details(species: Species, temperatures: list[float] | None, database: Database) -> str:
    enthalpy = "heat of formation" if species.fits else "enthalpy"
    facts = [
        ["formula", format_formula(species.formula)],
        ["phase", species.phase + (", reactant only" if not species.is_product else "")],
        ["molar mass", f"{species.molar_mass:.7g} kg/kmol"],
        [enthalpy, f"{species.heat_of_formation / 1e3:z.3f} kJ/mol"],
        ["data", f"{_span(species)} K"],
        ["source", species.source or database.source],
    ]
    if others := [name for name in database.search(formula=species.formula) if name != species.name]:
        facts.append(["same formula", "  ".join(others)])
    text = f"{species.name}\n{as_grid([['', *fact] for fact in facts], left=(1, 2))}"
    return f"{text}\n\n{_properties(species, temperatures)}" if species.fits else text


def _properties(species: Species, temperatures: list[float] | None) -> str:
    low, high = species.T_range
    T = np.array(temperatures or sorted({low, high, *(T for T in USUAL_TEMPERATURES if low < T < high)}))
    columns = species.cp(T), species.cv(T), species.h(T) / 1e3, species.u(T) / 1e3, species.s(T), species.g(T) / 1e3
    rows = [[f"{row[0]:g}", *(f"{value:z.3f}" for value in row[1:])] for row in zip(T, *columns, strict=True)]
    units = ["K", "J/(mol K)", "J/(mol K)", "kJ/mol", "kJ/mol", "J/(mol K)", "kJ/mol"]
    return as_grid([["T", "cp", "cv", "h", "u", "s", "g"], units, *rows], left=())
