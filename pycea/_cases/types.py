"""The table of problem types."""

from collections.abc import Mapping
from typing import NamedTuple

from .._base.errors import input_error
from . import inputs as ask


class Shown(NamedTuple):
    """What to show of a result, by the paths of its attributes."""

    stations: Mapping[str, str] = {}  # by label, in the order of the flow
    headline: str = ""  # the figures that lead, with a semicolon between their rows
    labels: Mapping[str, str] = {}  # where the registry's would not say enough; a meaning may follow a colon
    sized: str = ""  # the headline of an engine that has a size


class ProblemType(NamedTuple):
    solver: str  # its name under pycea
    kind: str  # such as "hp", "rocket", "shock" or "detonation"
    wave: str  # empty for no wave, or else such as "normal", "oblique", "polar" or "hugoniot"
    prob: str  # its words in a deck, if a deck can hold it
    family: str = ""  # its place on the page, if it has one
    label: str = ""  # within its family
    inputs: tuple[ask.Number | ask.Choice, ...] = ()
    shown: Shown = Shown()
    settings: Mapping[str, str] = {}  # that the solver always takes

    @property
    def deck(self) -> str:
        """The words of prob, for writing a deck."""
        if not self.prob:
            raise input_error("deck.cannot_hold_type")
        return self.prob

    @property
    def words(self) -> list[str]:
        """Those that name it in a title."""
        return [self.kind] if self.wave in ("", "normal") else [self.kind, self.wave]

    @property
    def reflects(self) -> bool:
        return "reflect" in self.solver


# Each family's name, and what its types differ in.
FAMILIES = {
    "equilibrium": ("Equilibrium", "Held constant"),
    "rocket": ("Rocket", ""),
    "shock": ("Shock", "Wave"),
    "oblique": ("Oblique shock", "Wave"),
    "reflection": ("Reflection", "Reflection"),
    "detonation": ("Detonation", "Wave"),
    "gas dynamics": ("Gas dynamics", "Flow"),
}


def _state(held: str, label: str, *inputs: ask.Number | ask.Choice) -> ProblemType:
    shown = Shown({"Products": ""}, "T P rho M gamma_s sound_speed Z condensed_fraction")
    return ProblemType("equilibrate", held, "", held, "equilibrium", label, inputs, shown, {"problem": held.upper()})


# fmt: off
_MATCHED = "where the ambient pressure equals that of the exit"
_ENGINE = Shown(
    {name.capitalize(): name for name in ("injector", "chamber", "throat", "exit")},
    "exit.isp_vacuum exit.isp cstar exit.cf chamber.T exit.area_ratio exit.P exit.condensed_fraction",
    {"isp_vacuum": "Vacuum Isp", "cstar": "c*", "isp": f"Isp, matched exit: The specific impulse {_MATCHED}",
     "cf": f"CF, matched exit: The thrust coefficient {_MATCHED}",
     "size.isp": "Isp at ambient: The specific impulse at the ambient pressure",
     "size.cf": "CF at ambient: The thrust coefficient at the ambient pressure",
     "exit.condensed_fraction": "Condensed mass at exit", "exit.area_ratio": "Area ratio",
     "size.P_separation": "Separates above",
     "best.of": "Best O/F: The ratio of highest Isp at the ambient pressure, with the other inputs as they are"},
    "size.isp exit.isp_vacuum cstar size.cf chamber.T exit.condensed_fraction; size.thrust size.mass_flow "
    "size.fuel_flow size.oxidizer_flow size.throat_diameter size.exit_diameter exit.area_ratio exit.P "
    "size.P_separation")
_REAL = Shown(
    headline="flight.isp flight.thrust real.mass_flow real.cstar wall.peak_heat_flux wall.heat; "
    "contour.throat_diameter contour.exit_diameter contour.length contour.characteristic_length; "
    "real.isp_ideal real.cstar_efficiency real.kinetic_efficiency real.divergence_efficiency real.friction_efficiency "
    "real.isp_vacuum flight.separation_area_ratio real.discharge_coefficient",
    labels={"flight.isp": "Delivered Isp at ambient", "isp_vacuum": "Delivered vacuum Isp", "cstar": "Delivered c*",
            "isp_ideal": "Ideal vacuum Isp", "length": "Nozzle length", "heat": "Heat to the wall: From the injector "
            "to the exit", "separation_area_ratio": "Flows full up to area ratio"})
_JUMP = "downstream.T downstream.P pressure_ratio density_ratio"
_SHOCK = Shown({"Upstream": "upstream", "Downstream": "downstream"}, f"{_JUMP} u1 u2 M1 M2")
_OBLIQUE = _SHOCK._replace(headline=f"beta_deg theta_deg {_JUMP} u2 M2")
_CONE = Shown({"Upstream": "shock.upstream", "Downstream": "shock.downstream", "Surface": "surface"},
              "beta_deg surface.P surface.T surface.mach pressure_coefficient shock.pressure_ratio")
_POLAR = Shown({"Upstream": "sonic.upstream", "Sonic": "sonic.downstream", "Largest turn": "max_deflection.downstream"},
               "max_deflection.theta_deg max_deflection.beta_deg max_deflection.pressure_ratio sonic.theta_deg "
               "sonic.beta_deg",
               {"max_deflection.theta_deg": "Largest deflection", "max_deflection.beta_deg": "Its wave angle",
                "max_deflection.pressure_ratio": "Its pressure ratio"})
_HUGONIOT = _SHOCK._replace(headline="density_ratio downstream.T downstream.P u1")
_BURNED = {"Upstream": "upstream", "Von Neumann": "von_neumann.downstream", "Downstream": "downstream"}
_BOTH = "reflected.downstream.T reflected.downstream.P incident.downstream.T incident.downstream.P"
_HEAD_ON = Shown({"Initial": "incident.upstream", "Incident": "incident.downstream",
                  "Reflected": "reflected.downstream"}, f"{_BOTH} incident.u1 reflected.u2",
                 {"incident.u1": "Speed u₁", "reflected.u2": "Reflected wave's speed"})
_REGULAR = Shown(_HEAD_ON.stations, f"{_BOTH}; incident.u1 incident.beta_deg reflected.beta_deg reflected.M2",
                 {"incident.u1": "Speed u₁", "reflected.M2": "Final Mach number"})
_TUBE = Shown({"Driver": "driver", "Expanded": "expanded", **_HEAD_ON.stations},
              f"{_BOTH}; incident.u1 incident.M1 P_driver tailoring",
              {**_HEAD_ON.labels, "incident.M1": "Mach number M₁"})
_PITOT = Shown({**_SHOCK.stations, "Stagnation": "stagnation"}, f"stagnation.P stagnation.T {_JUMP} u1 M2")

PROBLEM_TYPES = {
    "hp": _state("hp", "Enthalpy and pressure (HP): a flame", ask.P, ask.H),
    "tp": _state("tp", "Temperature and pressure (TP)", ask.T, ask.P),
    "sp": _state("sp", "Entropy and pressure (SP)", ask.ENTROPY, ask.P),
    "uv": _state("uv", "Energy and volume (UV): a closed vessel", ask.VOLUME, ask.U),
    "tv": _state("tv", "Temperature and volume (TV)", ask.T, ask.VOLUME),
    "sv": _state("sv", "Entropy and volume (SV)", ask.ENTROPY, ask.RHO),
    "rocket": ProblemType(
        "rocket.performance", "rocket", "", "rocket", "rocket", "",
        (ask.SIZE, ask.P._replace(label="Chamber pressure"), ask.AMBIENT, ask.EXIT, ask.FLOW, ask.PHASES,
         ask.COMBUSTOR, ask.HEAT), _ENGINE),
    "real engine": ProblemType("rocket.delivered", "real engine", "", "", inputs=ask.NOZZLE, shown=_REAL),
    "shock": ProblemType(
        "shock.normal", "shock", "normal", "shock incident", "shock", "Normal shock",
        (*ask.AHEAD, ask.SPEED, ask.MODEL), _SHOCK),
    "oblique shock": ProblemType(
        "shock.oblique", "shock", "oblique", "shock oblique", "oblique", "One shock",
        (*ask.AHEAD, ask.SPEED, ask.ANGLE, ask.STRENGTH, ask.MODEL), _OBLIQUE),
    "cone": ProblemType(
        "shock.conical", "shock", "cone", "", "oblique", "On a cone",
        (*ask.AHEAD, ask.SPEED, ask.CONE, ask.MODEL), _CONE),
    "reflected shock": ProblemType(
        "shock.reflected", "shock", "normal", "shock incident reflected", "reflection", "Head-on, as in a shock tube",
        (*ask.AHEAD, ask.SPEED, ask.MODEL, ask.REFLECTED_MODEL), _HEAD_ON),
    "regular reflection": ProblemType(
        "shock.regular_reflection", "shock", "oblique", "shock oblique wall", "reflection", "Oblique, regular",
        (*ask.AHEAD, ask.SPEED, ask.ANGLE, ask.MODEL), _REGULAR),
    "limit of reflection": ProblemType(
        "shock.reflection_limit", "shock", "oblique", "shock oblique", "reflection", "The last regular one",
        (*ask.AHEAD, ask.SPEED, ask.CRITERION, ask.MODEL),
        _REGULAR._replace(headline=f"incident.theta_deg {_REGULAR.headline}")),
    "shock polar": ProblemType(
        "shock.polar", "shock", "polar", "shock polar", "oblique", "The whole polar",
        (*ask.AHEAD, ask.SPEED, ask.MODEL), _POLAR),
    "shock hugoniot": ProblemType(
        "shock.hugoniot", "shock", "hugoniot", "shock hugoniot", "shock", "Hugoniot curve",
        (*ask.AHEAD, ask.RISE, ask.MODEL), _HUGONIOT),
    "detonation": ProblemType(
        "detonation.cj", "detonation", "normal", "detonation", "detonation", "Chapman-Jouguet", ask.AHEAD,
        Shown(_BURNED, f"u1 {_JUMP} M1", {"u1": "Detonation speed"})),
    "reflected detonation": ProblemType(
        "detonation.reflected", "detonation", "normal", "detonation wall", "detonation", "Reflected from a closed end",
        (*ask.AHEAD, ask.DRIVE_OR_CJ, ask.DRIVEN), _HEAD_ON),
    "driven detonation": ProblemType(
        "detonation.driven", "detonation", "normal", "detonation", "detonation", "Over- or under-driven",
        (*ask.AHEAD, ask.DRIVE, ask.DRIVEN), _SHOCK._replace(stations=_BURNED)),
    "oblique detonation": ProblemType(
        "detonation.oblique", "detonation", "oblique", "detonation oblique", "detonation", "Oblique",
        (*ask.AHEAD, ask.DRIVE, ask.ANGLE, *ask.OBLIQUE_BRANCHES), _OBLIQUE._replace(stations=_BURNED)),
    "detonation polar": ProblemType(
        "detonation.polar", "detonation", "polar", "detonation polar", "detonation", "The polar of oblique ones",
        (*ask.AHEAD, ask.DRIVE), _POLAR),
    "detonation hugoniot": ProblemType(
        "shock.hugoniot", "detonation", "hugoniot", "detonation hugoniot", "detonation", "Hugoniot curve",
        (*ask.AHEAD, ask.RISE), _HUGONIOT),
    "shock tube": ProblemType(
        "shock.tube", "shock", "tube", "", "gas dynamics", "Shock tube, with its driver",
        (*ask.AHEAD, ask.DRIVER, ask.T_DRIVER, ask.SHOT, ask.MODEL, ask.REFLECTED_MODEL), _TUBE),
    "Prandtl-Meyer expansion": ProblemType(
        "shock.prandtl_meyer", "shock", "expansion", "", "gas dynamics", "Prandtl-Meyer expansion",
        (*ask.AHEAD, ask.SPEED, ask.TURN, ask.MODEL), _SHOCK._replace(headline=f"M2 u2 theta_deg {_JUMP}")),
    "stagnation state": ProblemType(
        "shock.normal", "shock", "stagnation", "", "gas dynamics", "Stagnation behind a normal shock",
        (*ask.AHEAD, ask.SPEED, ask.MODEL), _PITOT),
}
# fmt: on
