"""The Sun's abundances of the elements, scaled for other atmospheres."""

from collections.abc import Iterable, Mapping
from typing import Any

from .._base.arguments import Operand, broadcast, names, numbers, shape_of
from .._base.errors import input_error
from .._thermo.database import Database
from .._thermo.elements import element
from .._thermo.species import T_STANDARD
from .reactant import Reactant, checked_database, of_species

# 12 + log10(n / n_H) in the photosphere: Asplund, Grevesse, Sauval and Scott (2009), which has no value for the rest.
_TABLE = """
H 12.00    He 10.93   Li 1.05    Be 1.38    B 2.70     C 8.43     N 7.83     O 8.69     F 4.56     Ne 7.93
Na 6.24    Mg 7.60    Al 6.45    Si 7.51    P 5.41     S 7.12     Cl 5.50    Ar 6.40    K 5.03     Ca 6.34
Sc 3.15    Ti 4.95    V 3.93     Cr 5.64    Mn 5.43    Fe 7.50    Co 4.99    Ni 6.22    Cu 4.19    Zn 4.56
Ga 3.04    Ge 3.65    Kr 3.25    Rb 2.52    Sr 2.87    Y 2.21     Zr 2.58    Nb 1.46    Mo 1.88    Ru 1.75
Rh 0.91    Pd 1.57    Ag 0.94    In 0.80    Sn 2.04    Xe 2.24    Ba 2.18    La 1.10    Ce 1.58    Pr 0.72
Nd 1.42    Sm 0.96    Eu 0.52    Gd 1.07    Tb 0.30    Dy 1.10    Ho 0.48    Er 0.92    Tm 0.10    Yb 0.84
Lu 0.10    Hf 0.85    W 0.85     Os 1.40    Ir 1.38    Au 0.92    Tl 0.90    Pb 1.75    Th 0.02
""".split()  # noqa: SIM905
SOLAR = dict(zip(_TABLE[::2], map(float, _TABLE[1::2]), strict=True))


def solar_atoms(
    elements: Iterable[str], metallicity: Any, c_to_o: Any, abundances: Mapping[str, Any] | None
) -> tuple[dict[str, Operand], dict[str, Operand]]:
    """Atoms of each element for one of hydrogen, and the arguments that are arrays."""
    symbols = [element(symbol, "elements") for symbol in names("elements", elements)]
    if not isinstance(abundances, Mapping | None):
        raise input_error("reactants.abundances_form", abundances=abundances)
    own = {
        element(symbol, "abundances"): numbers(f"the abundance of {symbol}", value, least=-100.0, most=100.0)
        for symbol, value in (abundances or {}).items()
    }
    logarithms = SOLAR | own
    if missing := [symbol for symbol in symbols if symbol not in logarithms]:
        raise input_error("reactants.unknown_abundance", "elements", missing=missing)
    given = {"metallicity": numbers("metallicity", metallicity, least=0.0, most=1e100)}
    given |= {f"A[{symbol}]": value for symbol, value in own.items() if symbol in symbols}
    if c_to_o is not None:
        if not {"C", "O"} <= set(symbols):
            raise input_error("reactants.c_to_o_needs_both")
        given["c_to_o"] = numbers("c_to_o", c_to_o, least=0.0, most=1e100)
    broadcast({name: shape_of(value) for name, value in given.items()})
    atoms = {s: 10 ** (logarithms[s] - 12) * (1.0 if s in ("H", "He") else given["metallicity"]) for s in symbols}
    if c_to_o is not None:
        atoms["C"] = given["c_to_o"] * atoms["O"]
    return atoms, {name: value for name, value in given.items() if shape_of(value)}


def free_atom(symbol: str, database: Database | None) -> Reactant:
    """The element's gas of single atoms, in its ground state."""
    data = checked_database(database)
    atoms = data.search(formula={symbol: 1}, phase="gas").values()
    if not atoms:
        raise input_error("reactants.no_free_atom", "elements", source=data.source, symbol=symbol)
    return of_species(min(atoms, key=lambda species: species._enthalpy(T_STANDARD)), None, database)
