"""The units in which the page takes and shows each kind of quantity."""

from typing import Any, NamedTuple

from .. import units

SYSTEMS = ("SI", "US")


class Unit(NamedTuple):
    label: str
    factor: float = 1.0
    code: str = ""  # the factor, as a script writes it
    zero: float = 0.0  # how far the scale's zero is above the absolute one
    aliases: tuple[str, ...] = ()

    def to_si(self, values: Any) -> Any:
        return (values + self.zero) * self.factor

    def from_si(self, values: Any) -> Any:
        return values / self.factor - self.zero


_BTU_PER_LBM = units.Btu / units.lbm

# SI's unit, then the US one, then others that may be typed after a number.
KINDS: dict[str, tuple[Unit, ...]] = {
    "": (Unit(""),) * 2,
    "angle": (Unit("deg", aliases=("°",)),) * 2,
    "percent": (Unit("%"),) * 2,
    "time": (Unit("s"),) * 2,
    "temperature": (
        Unit("K"),
        Unit("°R", units.rankine, "units.rankine", aliases=("R",)),
        Unit("°C", zero=273.15, aliases=("C",)),
        Unit("°F", units.rankine, "units.rankine", 459.67, ("F",)),
    ),
    "pressure": (
        Unit("bar", units.bar, "units.bar"),
        Unit("psia", units.psi, "units.psi", aliases=("psi",)),
        Unit("atm", units.atm, "units.atm"),
        Unit("Pa"),
        Unit("kPa", units.kPa, "units.kPa"),
        Unit("MPa", units.MPa, "units.MPa"),
        Unit("mmHg", units.mmHg, "units.mmHg"),
    ),
    "density": (Unit("kg/m³"), Unit("lbm/ft³", units.lbm / units.ft**3, "units.lbm / units.ft**3")),
    "speed": (Unit("m/s"), Unit("ft/s", units.ft, "units.ft"), Unit("km/s", 1e3, "1e3")),
    "mass flux": (Unit("kg/(m² s)"), Unit("lbm/(in² s)", units.lbm / units.inch**2, "units.lbm / units.inch**2")),
    "energy": (Unit("kJ/kg", units.kJ, "units.kJ"), Unit("Btu/lbm", _BTU_PER_LBM, "units.Btu / units.lbm")),
    "entropy": (
        Unit("kJ/(kg K)", units.kJ, "units.kJ"),
        Unit("Btu/(lbm °R)", _BTU_PER_LBM / units.rankine, "units.Btu / units.lbm / units.rankine"),
    ),
    "molar energy": (
        Unit("kJ/mol", units.kJ, "units.kJ"),
        Unit("Btu/lbmol", _BTU_PER_LBM / 1e3, "units.Btu / (1e3 * units.lbm)"),
        Unit("J/mol"),
        Unit("kcal/mol", units.kcal, "units.kcal"),
        Unit("cal/mol", units.cal, "units.cal"),
    ),
    "molar entropy": (Unit("J/(mol K)"), Unit("Btu/(lbmol °R)", _BTU_PER_LBM / 1e3 / units.rankine)),
    "molar mass": (Unit("kg/kmol"), Unit("lbm/lbmol")),
    "viscosity": (Unit("µPa s", 1e-6), Unit("lbm/(ft s)", units.lbm / units.ft)),
    "conductivity": (Unit("W/(m K)"), Unit("Btu/(h ft °R)", units.Btu / (3600 * units.ft * units.rankine))),
}


def unit_of(kind: str, system: str) -> Unit:
    return KINDS[kind][SYSTEMS.index(system)]


def titled(label: str, kind: str, system: str) -> str:
    """A heading with its unit."""
    unit = unit_of(kind, system).label
    return f"{label} [{unit}]" if unit else label


def figure(value: float, digits: int = 6) -> str:
    """A number as the page prints it."""
    if value != value:
        return "–"
    return f"{value + 0.0:.{digits}g}".replace("inf", "∞")
