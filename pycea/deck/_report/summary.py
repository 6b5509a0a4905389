"""What a report says ahead of its tables: the banner, and the input as it was understood."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from ... import __version__
from ..._thermo.database import Database
from ..._thermo.species import Species
from ...units import R
from .formats import exponent, fixed, in_lines, scientific
from .points import printed_name
from .tables import ReactantRow

if TYPE_CHECKING:
    from ..._thermo.transport_data import TransportData

_OPTIONS = (
    "TP HP SP TV UV SV DETN SHOCK REFL INCD",
    "RKT FROZ EQL IONS SIUNIT DEBUGF SHKDBG DETDBG TRNSPT",
)


def banner(thermo_source: str, transport_source: str) -> list[str]:
    stars = " " + "*" * 79
    return [
        "",
        stars,
        "",
        f"{'':9}pycea {__version__}: CHEMICAL EQUILIBRIUM BY THE METHOD OF NASA RP-1311",
        f"{'':9}THERMO DATA: {thermo_source}",
        f"{'':9}TRANSPORT DATA: {transport_source}",
        "",
        stars,
    ]


def echo(line: str) -> list[str]:
    line = line.rstrip(" ") or " "
    if len(line) <= 80:
        return [" " + line]
    return [" " + line[i : i + 80] for i in range(0, len(line), 80)]


def _source(species: Species) -> tuple[str, str]:
    """The note and the six-character date code of a record."""
    note, bracket, code = species.source.rpartition("[")
    return (note.strip(), code.rstrip("]")) if bracket else (species.source, "")


def records(database: Database) -> list[str]:
    return [
        f" {item.name:17}{_source(item)[1]:6.6}{exponent(item.heat_of_formation, 15, 6)}     {_source(item)[0]:62}"
        for item in database.values()
    ]


@lru_cache(256)
def options(true: frozenset[str]) -> tuple[str, ...]:
    first, second = ("  ".join(f"{name}={'FT'[name in true]}" for name in line.split()) for line in _OPTIONS)
    return "", f" OPTIONS: {first}", f" {second}"


def schedule(label: str, values: Sequence[float], width: int, decimals: int, per_line: int) -> list[str]:
    """A list whose label is repeated on each of its lines."""
    lines = in_lines([fixed(value, width, decimals) for value in values], per_line) or [""]
    return [text for line in lines for text in ("", f" {label} ={line}")]


def running(label: str, cells: Sequence[str], per_line: int, indent: int = 0) -> list[str]:
    """A list that runs on under its label."""
    first, *rest = in_lines(cells, per_line) or [""]
    return ["", label + first, *(" " * indent + line for line in rest)]


def assigned(trace: float, s: float, h: float, u: float) -> list[str]:
    over_R = (scientific(value / (1e3 * R), 13, 6) for value in (s, h, u))
    return ["", " TRACE={}  S/R={}  H/R={}  U/R={}".format(scientific(trace, 9, 2), *over_R)]


def reactants(rows: Iterable[ReactantRow], by_moles: bool) -> list[str]:
    amount = "  MOLES  " if by_moles else " WT.FRAC "
    lines = ["", f"    REACTANT         {amount}  (ENERGY/R),K   TEMP,K  DENSITY", "        EXPLODED FORMULA"]
    for reactant in rows:
        numbers = fixed(reactant.amount, 10, 6) + exponent(reactant.energy / R, 15, 6) + fixed(reactant.T, 9, 2)
        lines.append(f" {reactant.label:1.1}: {reactant.name:15.15}{numbers}{fixed(reactant.density / 1e3, 8, 4)}")
        counts = [f"  {symbol.upper():2}{fixed(count, 8, 5)}" for symbol, count in reactant.formula]
        lines += [" " * 8 + line for line in in_lines(counts, 5)]
    return lines


def considered(species: Iterable[Species], date: str) -> list[str]:
    cells = []
    for record in species:
        cells += [f"  {_source(record)[1]:6.6}  {printed_name(record):15}"] * (1 if record.is_gas else len(record.fits))
    return [
        "",
        "  SPECIES BEING CONSIDERED IN THIS SYSTEM",
        " (CONDENSED PHASE MAY HAVE NAME LISTED SEVERAL TIMES)",
        f"  LAST thermo.inp UPDATE: {date:^11}".rstrip().ljust(36),
        "",
        *in_lines(cells, 3),
    ]


def with_transport(species: Iterable[Species], data: "TransportData") -> list[str]:
    gases = {record.name for record in species if record.is_gas}
    pure = [f"  {name:16}" for name in data.species if name in gases]
    return [
        *("", " SPECIES WITH TRANSPORT PROPERTIES", "", "        PURE SPECIES", ""),
        *(line for i in range(0, len(pure), 6) for line in in_lines(pure[i : i + 6], 4)),
        *("", "     BINARY INTERACTIONS", ""),
        *(f"     {gas:16}{other:16}" for gas, other in data.pairs if gas in gases and other in gases),
        "",
    ]


def mixture(
    of: float, at_volume: bool, energies: Sequence[float], elements: Mapping[str, Sequence[float]]
) -> list[str]:
    """The energy, in J/kg, and the kmol/kg of each element, in the fuel, the oxidant and their mixture."""

    def row(label: str, fuel: float, oxidant: float, both: float) -> str:
        return f"{label:16}{exponent(fuel, 21, 8)}{exponent(oxidant, 20, 8)}{exponent(both, 20, 8)}"

    energy = (
        " INTERNAL ENERGY           u(2)/R              u(1)/R              u0/R"
        if at_volume
        else " ENTHALPY                  h(2)/R              h(1)/R               h0/R"
    )
    return [
        "",
        f" O/F = {fixed(of, 10, 6)}",
        "",
        f"{'':23}EFFECTIVE FUEL     EFFECTIVE OXIDANT        MIXTURE",
        energy,
        row(" (KG-MOL)(K)/KG", *(value / (1e3 * R) for value in energies)),
        "",
        " KG-FORM.WT./KG             bi(2)               bi(1)               b0i",
        *(row(f"  {name}", *amounts) for name, amounts in elements.items()),
    ]
