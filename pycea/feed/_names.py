"""The names of the real fluids."""

from difflib import get_close_matches
from functools import cache

from .._base.errors import input_error
from .._base.messages import Message
from .._thermo.database import Database
from ._fluids import RealFluid
from ._helmholtz import coolprop

# NASA's name and CoolProp's, for every substance that both have.
IN_BOTH = {
    "Air": "Air", "Ar": "Argon", "He": "Helium", "Kr": "Krypton", "Ne": "Neon", "Xe": "Xenon", "D2": "Deuterium",
    "N2": "Nitrogen", "O2": "Oxygen", "F2": "Fluorine", "CL2": "Chlorine", "H2O": "Water", "D2O": "HeavyWater",
    "NH3": "Ammonia", "N2O": "NitrousOxide", "CO": "CarbonMonoxide", "CO2": "CarbonDioxide", "COS": "CarbonylSulfide",
    "HCL": "HydrogenChloride", "H2S": "HydrogenSulfide", "SO2": "SulfurDioxide", "SF6": "SulfurHexafluoride",
    "CH4": "Methane", "C2H6": "Ethane", "C3H8": "n-Propane", "C4H10,n-butane": "n-Butane",
    "C4H10,isobutane": "IsoButane", "C5H12,n-pentane": "n-Pentane", "C5H12,i-pentane": "Isopentane",
    "CH3C(CH3)2CH3": "Neopentane",
    "C6H14,n-hexane": "n-Hexane", "C7H16,n-heptane": "n-Heptane", "C8H18,n-octane": "n-Octane", "C2H4": "Ethylene",
    "C3H6,propylene": "Propylene", "C4H8,1-butene": "1-Butene", "C4H8,isobutene": "IsoButene",
    "C4H8,cis2-buten": "cis-2-Butene", "C4H8,tr2-butene": "trans-2-Butene", "C3H4,propyne": "Propyne",
    "C3H6,cyclo-": "CycloPropane", "C5H10,cyclo-": "Cyclopentane", "C6H12,cyclo-": "CycloHexane", "C6H6": "Benzene",
    "C7H8": "Toluene", "C8H10,ethylbenz": "EthylBenzene", "CH3OH": "Methanol", "C2H5OH": "Ethanol",
    "CH3OCH3": "DimethylEther", "C3H6O,acetone": "Acetone", "C2H4O,ethylen-o": "EthyleneOxide", "CFCL3": "R11",
    "CF2CL2": "R12", "CF3CL": "R13", "CF4": "R14", "CHFCL2": "R21", "CHF2CL": "R22", "CHF3": "R23", "CH2F2": "R32",
    "CH3CL": "R40", "CH3F": "R41", "C2F6": "R116", "C2HF3": "R1123", "C2H3CL": "VinylChloride",
}  # fmt: skip
SPECIAL = (
    # NASA's H2 has ortho and para in equilibrium, which either kind matches only when hot. Normal hydrogen is
    # within 10 J/mol of it from room temperature up.
    RealFluid("H2", "ParaHydrogen", "H2", T_datum=1000.0),
    RealFluid("ortho-H2", "OrthoHydrogen", "H2", T_datum=1000.0),
    RealFluid("normal-H2", "Hydrogen", "H2"),
    RealFluid("para-D2", "ParaDeuterium", "D2"),
    RealFluid("ortho-D2", "OrthoDeuterium", "D2"),
    RealFluid("RP-1", "n-Dodecane", "RP-1"),
)
ALIASES = {
    "LOX": "O2", "GOX": "O2", "LH2": "H2", "para-H2": "H2", "normal-hydrogen": "normal-H2", "n-H2": "normal-H2",
    "LCH4": "CH4", "LN2": "N2", "kerosene": "RP-1", "propane": "C3H8", "CH4O": "CH3OH",
}  # fmt: skip
LISTED = {fluid.name: fluid for fluid in (*SPECIAL, *(RealFluid(name, other, name) for name, other in IN_BOTH.items()))}


def _folded(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))


# "Hydrogen" is ambiguous, and n-dodecane is not RP-1, whose formula and heat of formation it is given there.
_BY_COOLPROP = {fluid.coolprop_name: fluid for fluid in LISTED.values() if fluid.name not in ("normal-H2", "RP-1")}
_BY_NAME = {
    _folded(name): fluid
    for name, fluid in (LISTED | _BY_COOLPROP | {alias: LISTED[name] for alias, name in ALIASES.items()}).items()
}


@cache
def _of_coolprop() -> dict[str, RealFluid]:
    api, found = coolprop(), dict[str, RealFluid]()
    for name in api.get_global_param_string("FluidsList").split(","):
        if name != "Hydrogen":
            fluid = _BY_NAME.get(_folded(name), RealFluid(name, name))
            found |= {_folded(alias): fluid for alias in (name, *api.get_aliases(name))}
    return found | _BY_NAME


def _among(fluids: dict[str, RealFluid], name: object) -> RealFluid | None:
    if not isinstance(name, str) or not (fluid := fluids.get(_folded(name))):
        return None
    # Case and punctuation do not count, but NASA's Co, NH2 and O2+ are not CO, n-H2 and O2.
    database = Database.default()
    other = name in database and database[name].name == name != fluid.species_name
    return None if other else fluid


def listed_fluid(name: object) -> RealFluid | None:
    """One that NASA's data have. This needs no CoolProp."""
    return _among(_BY_NAME, name)


def real_fluid(name: object) -> RealFluid:
    if not isinstance(name, str):
        raise input_error("feed.fluid_not_text", name=name)
    if fluid := listed_fluid(name) or _among(_of_coolprop(), name):
        return fluid
    if _folded(name) == "hydrogen":
        raise input_error("feed.which_hydrogen", "fluid")
    isomers = [other for other in LISTED if other.casefold().startswith(name.casefold() + ",")]
    near = dict.fromkeys(_of_coolprop()[other].name for other in get_close_matches(_folded(name), _of_coolprop(), n=2))
    nearest = Message("feed.nearest", names=isomers or near) if isomers or near else None
    raise input_error("feed.unknown_fluid", "fluid", name=name, nearest=nearest)
