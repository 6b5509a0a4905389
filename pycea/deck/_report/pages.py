"""The result pages of states and rockets."""

from typing import NamedTuple

from ... import units
from . import rows
from .formats import fixed
from .points import Columns
from .rows import Row
from .tables import Ratio, Tables

_HELD = " " * 15 + "THERMODYNAMIC EQUILIBRIUM PROPERTIES AT ASSIGNED"
_BURNED = " " * 9 + "THERMODYNAMIC EQUILIBRIUM COMBUSTION PROPERTIES AT ASSIGNED"
_STATE_TITLES = {
    "tp": (_HELD, 27, "TEMPERATURE AND PRESSURE"),
    "tv": (_HELD, 28, "TEMPERATURE AND VOLUME"),
    "sp": (_HELD, 29, "ENTROPY AND PRESSURE"),
    "sv": (_HELD, 30, "ENTROPY AND VOLUME"),
    "hp": (_BURNED, 35, "PRESSURES"),
    "uv": (_BURNED, 37, "VOLUME"),
}
_PSI_IN_ATM = 14.696006


def state_page(tables: Tables, kind: str, ratio: Ratio, columns: Columns) -> None:
    title, indent, held = _STATE_TITLES[kind]
    tables.turn_page(5)
    tables.add("", "", "", "", title, "", " " * indent + held, "")
    tables.heading(ratio)
    tables.add("", " THERMODYNAMIC PROPERTIES", "")
    tables.state(columns, frozen=False)
    tables.transport(columns, frozen=False)
    tables.composition(columns)


class Motor(NamedTuple):
    """What the title of a rocket's page tells."""

    nfz: int  # 0 for equilibrium
    at_temperature: bool
    contraction_ratio: float | None
    mass_flux: float | None


def rocket_page(tables: Tables, motor: Motor, ratio: Ratio, columns: Columns, frozen_as: Columns | None) -> None:
    """`frozen_as` holds the station whose composition a frozen flow keeps."""
    values = columns.values
    finite = motor.contraction_ratio is not None or motor.mass_flux is not None
    tables.turn_page(5)
    tables.add("", "", "", "", "")
    if motor.nfz:
        tables.add(" " * 11 + "THEORETICAL ROCKET PERFORMANCE ASSUMING FROZEN COMPOSITION")
        tables.add(*([f"{'':33}AFTER POINT{motor.nfz:{max(2, len(str(motor.nfz)))}d}"] if motor.nfz > 1 else []))
    else:
        combustor = f"{'':{11 + finite}}COMPOSITION DURING EXPANSION FROM {'' if finite else 'IN'}FINITE AREA COMBUSTOR"
        tables.add(" " * 14 + "THEORETICAL ROCKET PERFORMANCE ASSUMING EQUILIBRIUM", "", combustor)
    tables.add(*([" " * 25 + "AT AN ASSIGNED TEMPERATURE  "] if motor.at_temperature else []))
    tables.add("", f" Pin ={fixed(values['P'][0] / units.atm * _PSI_IN_ATM, 8, 1)} PSIA")
    if finite:
        loss = f"      Pinj/Pinf ={fixed(values['P'][0] / values['stagnation_pressure'][2], 10, 6)}"
        if motor.mass_flux is None:
            tables.add(f" Ac/At ={fixed(motor.contraction_ratio or 0.0, 8, 4)}{loss}")
        else:
            tables.add(f" MDOT/Ac ={fixed(motor.mass_flux, 10, 3)} (KG/S)/M**2{loss}")
    tables.heading(ratio)
    heads = [" INJECTOR", "  COMB END", "  THROAT"] if finite else [" CHAMBER", "  THROAT"]
    tables.add("")
    exits = len(values["P"]) - len(heads)
    if finite and not tables.style.long:  # COMB END is wider than its column, and pushes the rest along
        tables.add(" " * 17 + "INJECTOR  COMB END  THROAT" + "     EXIT" * exits)
    else:
        tables.column_heads([head[-9:] for head in heads] + ["    EXIT"] * exits)
    tables.rows(columns, Row("pressure_ratio", "Pinj/P" if finite else "Pinf/P", rows.VARIABLE))
    tables.state(columns, frozen=bool(motor.nfz))
    tables.rows(columns, rows.MACH)
    tables.transport(columns, frozen=bool(motor.nfz))
    tables.add("", " PERFORMANCE PARAMETERS", "")
    tables.rows(columns, *rows.PERFORMANCE, skip=1)
    if frozen_as is None:
        tables.add("")
        tables.composition(columns)
    else:
        tables.frozen_composition(frozen_as, 0)
