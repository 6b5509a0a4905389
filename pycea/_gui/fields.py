"""What each problem asks for. A number's key is the name of the solver's argument."""

from typing import NamedTuple

from .case import Case, Entry

PROBLEMS = {
    "equilibrium": "Equilibrium",
    "rocket": "Rocket",
    "shock": "Shock",
    "oblique": "Oblique shock",
    "reflection": "Reflection",
    "detonation": "Detonation",
}
WAVES = ("shock", "oblique", "reflection", "detonation")
RATIOS = ("of", "phi", "r", "fuel_percent")


class Number(NamedTuple):
    key: str
    label: str
    kind: str = ""
    default: str = ""
    blank: str = ""  # what an empty field means, where it may be empty


class Choice(NamedTuple):
    """One of some words, or of some numbers. The first is the default."""

    key: str
    label: str
    options: tuple[tuple[str, str] | Number, ...]

    @property
    def labels(self) -> dict[str, str]:
        return {option[0]: option[1] for option in self.options}

    def chosen(self, case: Case) -> str:
        value = case.choices.get(self.key, "")
        return value if value in self.labels else self.options[0][0]

    def number(self, case: Case) -> Number | None:
        return next((o for o in self.options if isinstance(o, Number) and o.key == self.chosen(case)), None)


Row = Number | Choice

MIXING = Choice("mixing", "Reactants", (("blend", "Fuel and oxidizer"), ("single", "One mixture")))
BASIS = Choice("by", "Amounts", (("mole", "Moles"), ("mass", "Mass")))
RATIO = Choice(
    "ratio",
    "Mixture ratio",
    (
        Number("of", "O/F by mass", default="6"),
        Number("phi", "Equivalence ratio φ", default="1"),
        Number("r", "Chemical ratio r", default="1"),
        Number("fuel_percent", "Fuel by mass", "percent", "10"),
    ),
)

_T = Number("T", "Temperature", "temperature", "3000")
_P = Number("P", "Pressure", "pressure", "1")
_RHO = Number("rho", "Density", "density", "1")
_P0 = Number("P0", "Initial pressure", "pressure", "1")
_VOLUME = Choice("volume", "Volume set by", (_P0, _RHO))
_ENTROPY = Choice("entropy", "Entropy set by", (_P0, Number("s", "Entropy", "entropy", "10")))
_OWN = "the reactants' own"
HELD = Choice(
    "held",
    "Held constant",
    (
        ("HP", "Enthalpy and pressure (HP): a flame"),
        ("TP", "Temperature and pressure (TP)"),
        ("SP", "Entropy and pressure (SP)"),
        ("UV", "Energy and volume (UV): a closed vessel"),
        ("TV", "Temperature and volume (TV)"),
        ("SV", "Entropy and volume (SV)"),
    ),
)
_HELD_ROWS: dict[str, list[Row]] = {
    "HP": [_P, Number("h", "Enthalpy", "energy", blank=_OWN)],
    "TP": [_T, _P],
    "SP": [_ENTROPY, _P],
    "UV": [_VOLUME, Number("u", "Internal energy", "energy", blank=_OWN)],
    "TV": [_T, _VOLUME],
    "SV": [_ENTROPY, _RHO],
}

EXIT = Choice(
    "exit",
    "Nozzle exit",
    (
        Number("area_ratio", "Area ratio Ae/At", default="40"),
        Number("pressure_ratio", "Pressure ratio Pc/Pe", default="70"),
        Number("exit_pressure", "Exit pressure", "pressure", "1 atm"),
        Number("subsonic_area_ratio", "Subsonic area ratio", default="2"),
        ("none", "None: stop at the throat"),
    ),
)
FLOW = Choice(
    "flow",
    "Nozzle flow",
    (
        ("equilibrium", "In equilibrium"),
        ("chamber", "Frozen at the chamber"),
        ("throat", "Frozen at the throat"),
        Number("frozen_at", "Frozen at area ratio", default="2"),
        Number("frozen_at_pressure_ratio", "Frozen at Pc/P", default="10"),
    ),
)
COMBUSTOR = Choice(
    "combustor",
    "Combustor",
    (
        ("infinite", "Infinite area"),
        Number("contraction_ratio", "Contraction ratio", default="3"),
        Number("mass_flux", "Mass flux", "mass flux", "1000"),
    ),
)
_HEAT = Choice(
    "heat",
    "Chamber energy",
    (
        ("reactants", "The reactants' enthalpy"),
        _T._replace(label="Assigned temperature"),
        Number("h", "Assigned enthalpy", "energy", "0"),
    ),
)

_AHEAD: list[Row] = [
    Number("T0", "Initial temperature", "temperature", "298.15"),
    _P._replace(label="Initial pressure"),
]
_SPEEDS = (Number("M1", "Mach number M₁", default="5"), Number("u1", "Speed u₁", "speed", "2500"))
_SPEED = Choice("speed", "Flow into the wave", _SPEEDS)
_DRIVE = _SPEED._replace(options=(Number("overdrive", "Overdrive u₁/u_CJ", default="1.5"), *_SPEEDS))
ANGLE = Choice(
    "angle",
    "Angle",
    (Number("theta_deg", "Deflection θ", "angle", "25"), Number("beta_deg", "Wave angle β", "angle", "60")),
)
_STRENGTH = Choice("branch", "Branch", (("weak", "Weak"), ("strong", "Strong")))
_DRIVEN = Choice("branch", "Branch", (("over", "Over-driven"), ("under", "Under-driven")))
_GASES = (("equilibrium", "In equilibrium"), ("frozen", "Frozen"), ("perfect", "Perfect: frozen, constant cp"))
MODEL = Choice("model", "Gas behind the wave", _GASES)
WALL = Choice("wall", "Reflection", (("head-on", "Head-on, as in a shock tube"), ("regular", "Oblique, regular")))
WAVE = Choice(
    "wave",
    "Wave",
    (
        ("cj", "Chapman-Jouguet"),
        ("reflected", "Reflected from a closed end"),
        ("driven", "Over- or under-driven"),
        ("oblique", "Oblique"),
    ),
)


def conditions(case: Case) -> list[Row]:
    """The rows below the reactants. Some depend on the choices above them."""
    if case.problem == "equilibrium":
        return [HELD, *_HELD_ROWS[HELD.chosen(case)]]
    if case.problem == "rocket":
        pressure = "Chamber pressure" if COMBUSTOR.chosen(case) == "infinite" else "Injector pressure"
        return [_P._replace(label=pressure), EXIT, FLOW, COMBUSTOR, _HEAT]
    by_deflection = ANGLE.chosen(case) == "theta_deg"
    if case.problem == "shock":
        return [*_AHEAD, _SPEED, MODEL]
    if case.problem == "oblique":
        return [*_AHEAD, _SPEED, ANGLE, *[_STRENGTH] * by_deflection, MODEL]
    if case.problem == "reflection":
        if WALL.chosen(case) == "regular":
            return [WALL, *_AHEAD, _SPEED, ANGLE, MODEL]
        second = Choice("reflected_model", "Gas behind the reflected wave", _GASES[:2])
        return [WALL, *_AHEAD, _SPEED, MODEL, *[second] * (MODEL.chosen(case) != "perfect")]
    incident = _DRIVE._replace(options=(("cj", "Chapman-Jouguet"), *_DRIVE.options))
    turned = _STRENGTH._replace(options=(*_STRENGTH.options, _DRIVEN.options[1]))
    drive: dict[str, list[Row]] = {
        "reflected": [incident, *[_DRIVEN] * (incident.chosen(case) != "cj")],
        "driven": [_DRIVE, _DRIVEN],
        "oblique": [_DRIVE, ANGLE, turned if by_deflection else _DRIVEN],
    }
    return [WAVE, *_AHEAD, *drive.get(WAVE.chosen(case), [])]


def rows(case: Case) -> list[Row]:
    return [RATIO, *conditions(case)] if is_blend(case) else conditions(case)


def numbers(case: Case) -> list[Number]:
    return [number for row in rows(case) if (number := row.number(case) if isinstance(row, Choice) else row)]


def is_blend(case: Case) -> bool:
    return MIXING.chosen(case) == "blend"


def entry_of(case: Case, number: Number) -> Entry:
    return case.numbers.get(number.key, Entry(number.default))
