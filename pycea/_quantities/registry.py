"""Every quantity that a result holds or a solver takes: its SI unit, its label, its symbol and its meaning.

Tables, plots, exports, the page and the reference read these. Text between dollars is set as mathematics.
"""

from typing import NamedTuple


class Quantity(NamedTuple):
    unit: str
    label: str
    symbol: str = ""  # for a short label; by default the label itself
    meaning: str = ""


Q = Quantity
# fmt: off
QUANTITIES = {
    # States
    "T": Q("K", "temperature", "T", "The absolute temperature"),
    "P": Q("Pa", "pressure", "P", "The absolute pressure"),
    "rho": Q("kg/m³", "density", "ρ", "The density. Liquid and solid products count in the mass, but have no volume"),
    "Z": Q("", "compressibility factor", "Z",
           "The volume of the gas over that of an ideal gas at the same temperature and pressure"),
    "h": Q("J/kg", "enthalpy", "h", "The enthalpy of a unit of mass, with the heat of formation"),
    "u": Q("J/kg", "internal energy", "u", "The internal energy of a unit of mass, with the heat of formation"),
    "g": Q("J/kg", "Gibbs energy", "g", "The Gibbs energy of a unit of mass, h - T s"),
    "s": Q("J/(kg K)", "entropy", "s", "The entropy of a unit of mass"),
    "M": Q("kg/kmol", "molar mass", "M", "The mass of the whole mixture for each mole of gas"),
    "MW": Q("kg/kmol", "molar mass of all species", "MW",
            "The mass for each mole of all species: gas, liquid and solid"),
    "cp": Q("J/(kg K)", "heat capacity $c_p$", "$c_p$",
            "The heat capacity at constant pressure. It includes the heat of reaction, unless the state is frozen"),
    "cv": Q("J/(kg K)", "heat capacity $c_v$", "$c_v$",
            "The heat capacity at constant volume. It includes the heat of reaction, unless the state is frozen"),
    "cp_frozen": Q("J/(kg K)", "frozen heat capacity $c_p$", "frozen $c_p$",
                   "The heat capacity at constant pressure and fixed composition"),
    "gamma_s": Q("", "isentropic exponent $γ_s$", "$γ_s$",
        "The slope d ln P / d ln rho at constant entropy. For an ideal gas that does not react, it is cp / cv"),
    "sound_speed": Q("m/s", "speed of sound", "a", "The speed of sound; in equilibrium unless the state is frozen"),
    "sound_speed_frozen": Q("m/s", "frozen speed of sound", "frozen a", "The speed of sound at fixed composition"),
    "dew_point": Q("K", "dew point", "",
        "The temperature at which the water in the gas would start to condense to a liquid. It is NaN with no water"),
    "elements": Q("kmol/kg", "amount of an element", "", "The amount of an element in a unit of mass"),
    "element_potentials": Q("", "element potential", "λ", "The chemical potential of one atom of an element, over R T"),
    "activity": Q("", "activity", "",
                  "The activity of a species: 1 for a liquid or a solid that is present, and a gas's fugacity in bar"),
    "dlnV_dlnT": Q("", "∂ ln V / ∂ ln T", "",
                   "The relative change of volume over that of temperature, at constant pressure"),
    "dlnV_dlnP": Q("", "∂ ln V / ∂ ln P", "",
                   "The relative change of volume over that of pressure, at constant temperature"),
    "condensed_fraction": Q("", "condensed mass fraction", "condensed",
                            "The share of the mass that is liquid or solid"),
    "quality": Q("", "quality", "", "The share of a fluid's mass that is gas; 1 above the critical temperature"),
    # Transport
    "viscosity": Q("Pa s", "viscosity", "", "The dynamic viscosity of the gas"),
    "conductivity": Q("W/(m K)", "thermal conductivity", "conductivity",
                      "The thermal conductivity of the gas, with the heat that reactions carry unless it is frozen"),
    "prandtl": Q("", "Prandtl number", "Pr",
                 "The viscosity of the gas times its heat capacity cp, over its thermal conductivity"),
    "conductivity_frozen": Q("W/(m K)", "frozen thermal conductivity", "frozen conductivity",
                             "The thermal conductivity of the gas at fixed composition"),
    "prandtl_frozen": Q("", "frozen Prandtl number", "frozen Pr", "The Prandtl number at fixed composition"),
    "estimated_fraction": Q("", "estimated fraction", "",
        "The mole fraction of the gases whose transport properties are estimated, because they have no data"),
    # Reactants
    "T0": Q("K", "initial temperature", "$T_0$", "The temperature of the reactants"),
    "P0": Q("Pa", "initial pressure", "$P_0$", "The pressure of the reactants"),
    "of": Q("", "mixture ratio o/f", "o/f", "The mass of oxidizer over the mass of fuel"),
    "phi": Q("", "equivalence ratio φ", "φ",
        "The ratio of fuel to oxidizer, over the stoichiometric ratio. Below 1 the mixture is lean, and above 1 rich"),
    "r": Q("", "chemical equivalence ratio r", "r",
        "The reactants' positive valences over their negative ones. It is 1 for a stoichiometric mixture"),
    "fuel_percent": Q("%", "fuel by mass", "fuel", "The fuel's share of the mass of the reactants"),
    "enthalpy": Q("J/mol", "molar enthalpy", "", "The enthalpy of a mole of a reactant, with the heat of formation"),
    "lhv": Q("J/kg", "lower heating value", "LHV", "The heat of complete combustion, with the water as vapour"),
    "hhv": Q("J/kg", "higher heating value", "HHV", "The heat of complete combustion, with the water as liquid"),
    "moisture": Q("", "moisture", "", "The mass fraction of liquid water in a wet fuel"),
    "relative_humidity": Q("", "relative humidity", "RH",
                           "The pressure of the water vapour over that above liquid water at the same temperature"),
    "bulk_density": Q("kg/m³", "bulk density", "", "The mass of the unreacted liquids and solids over their volume"),
    # Rockets
    "velocity": Q("m/s", "velocity", "", "The speed of the flow"),
    "mach": Q("", "Mach number", "Mach", "The speed of the flow over its speed of sound"),
    "mass_flux": Q("kg/(m² s)", "mass flux", "", "The mass flow through a unit of area"),
    "area_ratio": Q("", "area ratio $A/A_t$", "$A/A_t$",
                    "The area of a nozzle's section over that of its throat. It is infinite for a gas at rest"),
    "subsonic_area_ratio": Q("", "subsonic area ratio $A/A_t$", "subsonic $A/A_t$",
                             "The area of a section ahead of a nozzle's throat, over that of the throat"),
    "contraction_ratio": Q("", "contraction ratio", "", "The area of the combustor over that of the throat"),
    "exit_pressure": Q("Pa", "exit pressure", "", "The pressure at the end of the nozzle"),
    "P_ambient": Q("Pa", "ambient pressure", "", "The pressure of the air around the engine"),
    "P_separation": Q("Pa", "separation pressure", "", "The ambient pressure above which a nozzle's flow separates"),
    "cstar": Q("m/s", "characteristic velocity c*", "c*",
               "The chamber's stagnation pressure times the throat's area, over the mass flow"),
    "cf": Q("", "thrust coefficient", "$C_F$",
            "The thrust over the product of the chamber's stagnation pressure and the throat's area"),
    "isp": Q("s", "specific impulse", "$I_{sp}$", "The thrust over the weight of propellant that is used in a second"),
    "isp_vacuum": Q("s", "vacuum specific impulse", "vacuum $I_{sp}$", "The specific impulse in vacuum"),
    "density_impulse": Q("kg s/m³", "density impulse", "",
                         "The bulk density of the propellants times their specific impulse in vacuum"),
    "thrust": Q("N", "thrust", "", "The thrust at the ambient pressure"),
    "mass_flow": Q("kg/s", "mass flow", "", "The mass that passes in a second"),
    "fuel_flow": Q("kg/s", "fuel flow", "", "The mass flow of fuel"),
    "oxidizer_flow": Q("kg/s", "oxidizer flow", "", "The mass flow of oxidizer"),
    "throat_area": Q("m²", "throat area", "", "The area of a nozzle's narrowest section"),
    "exit_area": Q("m²", "exit area", "", "The area at the end of the nozzle"),
    "throat_diameter": Q("m", "throat diameter", "", "The diameter of a round throat"),
    "exit_diameter": Q("m", "exit diameter", "", "The diameter of a round exit"),
    # Real engines
    "length": Q("m", "length", "", "The length of a nozzle, from the throat to the exit"),
    "length_fraction": Q("", "length fraction", "", "A bell's length over that of a 15° cone with the same exit"),
    "half_angle_deg": Q("deg", "half angle", "", "The angle between a cone's wall and its axis"),
    "T_wall": Q("K", "wall temperature", "", "The temperature of a wall's hot side"),
    "chamber_length": Q("m", "chamber length", "", "The length of a chamber's cylindrical part"),
    "characteristic_length": Q("m", "characteristic length L*", "L*",
                               "The volume of a chamber, up to the throat, over the area of the throat"),
    "isp_ideal": Q("s", "ideal vacuum specific impulse", "ideal $I_{sp}$", "The vacuum specific impulse with no loss"),
    "thrust_vacuum": Q("N", "vacuum thrust", "", "The thrust in vacuum"),
    "cstar_efficiency": Q("", "c* efficiency", "",
                          "The share of the ideal characteristic velocity that the injector and the chamber reach"),
    "kinetic_efficiency": Q("", "kinetic efficiency", "",
                            "The share of the specific impulse that remains after the loss to finite reaction rates"),
    "divergence_efficiency": Q("", "divergence efficiency", "",
        "The share of the specific impulse that remains after the loss to an exhaust that is not parallel and even"),
    "friction_efficiency": Q("", "friction efficiency", "",
                             "The share of the specific impulse that remains after the loss to friction on the wall"),
    "discharge_coefficient": Q("", "discharge coefficient", "$C_d$",
                               "The mass flow through a throat over that of one-dimensional flow"),
    "separation_area_ratio": Q("", "separation area ratio", "",
        "The area ratio at which the flow leaves a nozzle's wall. If the nozzle flows full, it is the exit's"),
    "T_recovery": Q("K", "recovery temperature", "", "The temperature that an insulated wall would reach"),
    "film_coefficient": Q("W/(m² K)", "film coefficient", "",
                          "The heat flux into a wall for each kelvin that the wall is below the recovery temperature"),
    "heat_flux": Q("W/m²", "heat flux", "", "The heat that a unit of a wall's area takes"),
    "peak_heat_flux": Q("W/m²", "peak heat flux", "", "The greatest heat flux along a wall"),
    # Waves
    "u1": Q("m/s", "upstream speed $u_1$", "$u_1$", "The speed of the gas that enters a wave, in the wave's frame"),
    "u2": Q("m/s", "downstream speed $u_2$", "$u_2$", "The speed of the gas that leaves a wave, in the wave's frame"),
    "u1_normal": Q("m/s", "u1 normal", "", "The part of the upstream speed that is normal to a wave"),
    "u2_normal": Q("m/s", "u2 normal", "", "The part of the downstream speed that is normal to a wave"),
    "M1": Q("", "upstream Mach number $M_1$", "$M_1$",
            "The speed of the gas that enters a wave, over its speed of sound"),
    "M2": Q("", "downstream Mach number $M_2$", "$M_2$",
            "The speed of the gas that leaves a wave, over its speed of sound"),
    "overdrive": Q("", "overdrive", "", "The speed of a detonation over the Chapman-Jouguet speed"),
    "beta_deg": Q("deg", "wave angle β", "β", "The angle between a wave and the flow that enters it"),
    "theta_deg": Q("deg", "deflection θ", "θ", "The angle through which a wave turns the flow"),
    "P2": Q("Pa", "downstream pressure", "$P_2$", "The pressure behind a wave"),
    "pressure_ratio": Q("", "pressure ratio", "",
        "The pressure behind a wave over that ahead of it, or an engine's chamber pressure over its exit pressure"),
    "density_ratio": Q("", "density ratio", "", "The density behind a wave over that ahead of it"),
    "dv_dP": Q("m³/(kg Pa)", "dv dP", "",
               "The slope of specific volume over pressure along the Hugoniot curve, at the state behind a wave"),
    "pressure_coefficient": Q("", "pressure coefficient", "$C_p$",
                              "The rise in pressure on a surface, over the dynamic pressure of the free stream"),
    "P_driver": Q("Pa", "driver pressure", "$P_4$", "The pressure of a shock tube's driver"),
    "contact_speed": Q("m/s", "contact speed", "", "The speed of the gas behind a shock tube's incident shock"),
    "tailoring": Q("", "tailoring", "",
        "The pressure that stops a shock tube's driver gas, over that behind the reflected shock. It is 1 if tailored"),
    "altitude": Q("m", "altitude", "", "The geometric height above sea level"),
    "gravity": Q("m/s²", "gravity", "", "The acceleration of gravity"),
    # Turbulence
    "tke": Q("", "amplification of turbulent kinetic energy", "TKE",
             "The turbulent kinetic energy behind a wave; for a shock, over that ahead of it"),
    "tke_longitudinal": Q("", "amplification of longitudinal TKE", "longitudinal TKE",
        "The turbulent kinetic energy of the motion normal to a wave; for a shock, behind it over ahead of it"),
    "tke_transverse": Q("", "amplification of transverse TKE", "transverse TKE",
        "The turbulent kinetic energy of the motion along a wave; for a shock, behind it over ahead of it"),
    "angle_deg": Q("deg", "angle of the wave vector", "θ", "The angle of a disturbance's wave vector to the flow"),
    "heat_release": Q("J/kg", "heat release", "", "The heat of formation of the reactants less that of the products"),
    # Feed systems
    "power": Q("W", "power", "", "The power that a pump takes from its shaft, or that a turbine gives to it"),
    "efficiency": Q("", "efficiency", "", "The isentropic efficiency of a pump or a turbine"),
    "heat": Q("W", "heat", "", "The heat that a stream gains"),
    "heat_loss": Q("W", "heat loss", "", "The heat that a burner gives to its walls"),
    "pressure_drop": Q("Pa", "pressure drop", "", "The pressure at the inlet less that at the outlet"),
    "area": Q("m²", "area", "", "The area of all the orifices of an injector"),
    "pinch": Q("K", "pinch", "", "The least difference of temperature between the sides of a heat exchanger"),
    "shortfall": Q("W", "shortfall", "", "The power that a cycle lacks to close"),
}
# fmt: on
RATIOS = ("of", "phi", "r", "fuel_percent")
EXITS = ("area_ratio", "subsonic_area_ratio", "pressure_ratio", "exit_pressure", "mach")
TRANSPORT = ("viscosity", "conductivity", "prandtl", "conductivity_frozen", "prandtl_frozen")


class Amount(str):
    """The name of a reactant whose amount is swept. `P` is then phosphorus, and no pressure."""


def unit_of(name: str) -> str:
    """`T0[CH4]`, `h0` and `P_chamber` have the units of `T`, `h` and `P`. Any other name is a pure number's."""
    if isinstance(name, Amount):
        return ""
    name = name.split("[")[0]
    stem = name.split("_")[0] if name.startswith(("T_", "P_", "enthalpy_")) else name.removesuffix("0")
    known = QUANTITIES.get(name) or QUANTITIES.get(stem)
    return known.unit if known else ""


def kind_of(name: str) -> str:
    """Its row of units on the page: that of its SI unit, but mm and inches for an engine, and Btu/s for heat."""
    if name == "heat":
        return "heat's W"
    return "engine's m" if name.endswith(("_diameter", "length")) else unit_of(name)


def describe(name: str) -> str:
    """The meaning and the unit, for the reference and for `help`."""
    unit, _, _, meaning = QUANTITIES[name]
    return f"{meaning} [{unit}]." if unit else f"{meaning}."
