"""What the page shows of a result: its stations, their properties, and the figures that head it."""

from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from .measures import titled, unit_of
from .solution import Solution, quietly

LEAST_FRACTION = 5e-6  # as in CEA's report


class Output(NamedTuple):
    """One quantity over the whole sweep, in SI."""

    label: str
    kind: str
    values: Any

    def shown(self, system: str) -> Any:
        return unit_of(self.kind, system).from_si(self.values)

    def heading(self, system: str) -> str:
        return titled(self.label, self.kind, system)


class Station(NamedTuple):
    properties: dict[str, Output]
    fractions: dict[str, dict[str, Any]]  # "mole" and "mass", by species


class Outputs(NamedTuple):
    """Keys are the attributes' paths in the result."""

    headline: dict[str, Output]
    stations: dict[str, Station]  # by label, in the order of the flow

    def plottable(self) -> dict[str, Output]:
        found = dict(self.headline)
        for name, station in self.stations.items():
            suffix = f", {name.lower()}" if len(self.stations) > 1 else ""
            for key, one in station.properties.items():
                found.setdefault(key, one._replace(label=one.label + suffix))
        return found


_STATE = {
    "T": ("Temperature", "temperature"),
    "P": ("Pressure", "pressure"),
    "rho": ("Density", "density"),
    "h": ("Enthalpy", "energy"),
    "u": ("Internal energy", "energy"),
    "g": ("Gibbs energy", "energy"),
    "s": ("Entropy", "entropy"),
    "M": ("Molar mass M", "molar mass"),
    "cp": ("Heat capacity cp", "entropy"),
    "cp_frozen": ("Frozen cp", "entropy"),
    "gamma_s": ("Isentropic exponent γs", ""),
    "sound_speed": ("Speed of sound", "speed"),
}
_NOZZLE = {
    "velocity": ("Velocity", "speed"),
    "mach": ("Mach number", ""),
    "area_ratio": ("Area ratio", ""),
    "cf": ("Thrust coefficient", ""),
    "isp": ("Isp, matched exit", "time"),
    "isp_vacuum": ("Vacuum Isp", "time"),
}
_TRANSPORT = {
    "viscosity": ("Viscosity", "viscosity"),
    "conductivity": ("Conductivity", "conductivity"),
    "conductivity_frozen": ("Frozen conductivity", "conductivity"),
    "prandtl": ("Prandtl number", ""),
    "prandtl_frozen": ("Frozen Prandtl number", ""),
}
_WAVE = {
    "downstream.T": ("Temperature T₂", "temperature"),
    "downstream.P": ("Pressure P₂", "pressure"),
    "pressure_ratio": ("P₂/P₁", ""),
    "density_ratio": ("ρ₂/ρ₁", ""),
    "u1": ("Speed u₁", "speed"),
    "u2": ("Speed u₂", "speed"),
    "M1": ("Mach number M₁", ""),
    "M2": ("Mach number M₂", ""),
}
_ANGLES = {"beta_deg": ("Wave angle β", "angle"), "theta_deg": ("Deflection θ", "angle")}
_REFLECTION = {
    "reflected.downstream.T": ("Reflected temperature", "temperature"),
    "reflected.downstream.P": ("Reflected pressure", "pressure"),
    "incident.downstream.T": ("Incident temperature", "temperature"),
    "incident.downstream.P": ("Incident pressure", "pressure"),
    "incident.u1": ("Speed u₁", "speed"),
}
_HEAD_ON = {**_REFLECTION, "reflected.u2": ("Reflected wave's speed", "speed")}
_HEADLINES = {
    "equilibrate": {key: _STATE[key] for key in ("T", "P", "rho", "M", "gamma_s", "sound_speed")},
    "shock.normal": _WAVE,
    "shock.oblique": _ANGLES | {key: _WAVE[key] for key in _WAVE if key not in ("u1", "M1")},
    "shock.reflected": _HEAD_ON,
    "shock.regular_reflection": {
        **_REFLECTION,
        "incident.beta_deg": ("Incident angle β", "angle"),
        "reflected.beta_deg": ("Reflected angle β", "angle"),
        "reflected.M2": ("Final Mach number", ""),
    },
    "detonation.cj": {"u1": ("Detonation speed", "speed")}
    | {key: _WAVE[key] for key in _WAVE if key not in ("u1", "u2", "M2")},
    "detonation.driven": _WAVE,
    "detonation.reflected": _HEAD_ON,
}
_HEADLINES["detonation.oblique"] = _HEADLINES["shock.oblique"]


def outputs_of(solution: Solution) -> Outputs:
    plan = solution.plan

    def read(described: dict[str, tuple[str, str]], station: str = "") -> dict[str, Output]:
        paths = {f"{station}.{key}".lstrip("."): words for key, words in described.items()}
        return {
            path: Output(*words, np.broadcast_to(attrgetter(path)(solution.result), plan.shape))
            for path, words in paths.items()
        }

    paths = _station_paths(solution)
    is_rocket = plan.function == "rocket.performance"
    properties = _STATE | (_NOZZLE if is_rocket else {}) | (_TRANSPORT if plan.transport else {})
    stations = {}
    with quietly():
        for label, path in paths.items():
            state = attrgetter(path)(solution.result) if path else solution.result
            fractions = {"mole": state.X.above(LEAST_FRACTION), "mass": state.Y.above(LEAST_FRACTION)}
            spread = {by: {n: np.broadcast_to(v, plan.shape) for n, v in fractions[by].items()} for by in fractions}
            stations[label] = Station(read(properties, path), spread)
        return Outputs(read(_engine([*paths.values()][-1]) if is_rocket else _HEADLINES[plan.function]), stations)


def _engine(end: str) -> dict[str, tuple[str, str]]:
    return {
        f"{end}.isp_vacuum": _NOZZLE["isp_vacuum"],
        f"{end}.isp": _NOZZLE["isp"],
        "cstar": ("c*", "speed"),
        f"{end}.cf": _NOZZLE["cf"],
        "chamber.T": ("Chamber temperature", "temperature"),
        f"{end}.P": (f"{end.capitalize()} pressure", "pressure"),
    }


def _station_paths(solution: Solution) -> dict[str, str]:
    function, result = solution.plan.function, solution.result
    if function == "equilibrate":
        return {"Products": ""}
    if function == "rocket.performance":
        return {name.capitalize(): name for name in ("injector", "chamber", "throat", "exit") if hasattr(result, name)}
    if hasattr(result, "reflected"):
        return {"Initial": "incident.upstream", "Incident": "incident.downstream", "Reflected": "reflected.downstream"}
    spike = {"Von Neumann": "von_neumann.downstream"} if function.startswith("detonation") else {}
    return {"Upstream": "upstream", **spike, "Downstream": "downstream"}
