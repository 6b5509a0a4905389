"""What a type of problem asks for. A key is the name of the solver's argument."""

from typing import NamedTuple


class Number(NamedTuple):
    key: str
    default: str = ""  # as typed on the page
    label: str = ""  # by default the registry's
    blank: str = ""  # what it means to give none, where that is allowed
    only_with: tuple[str, ...] = ()  # as of a choice


class Word(NamedTuple):
    key: str
    label: str
    setting: str = ""  # the argument that takes this word, if any does
    flag: bool = False  # the argument takes True in its place

    @property
    def value(self) -> str | bool:
        return self.flag or self.key


class Choice(NamedTuple):
    """One of some numbers or words. The first is the default."""

    key: str
    label: str
    options: tuple[Number | Word, ...]
    only_with: tuple[str, ...] = ()  # it is asked only if one of these was chosen above it


def words(setting: str, **labels: str) -> tuple[Word, ...]:
    return tuple(Word(key, label, setting) for key, label in labels.items())


# fmt: off
RATIO = Choice("ratio", "Mixture ratio", (
    Number("of", "6", "O/F by mass"), Number("phi", "1"), Number("r", "1", "Chemical ratio r"),
    Number("fuel_percent", "10")))
T, P, RHO = Number("T", "3000"), Number("P", "1"), Number("rho", "1")
VOLUME = Choice("volume", "Volume set by", (Number("P0", "1"), RHO))
ENTROPY = Choice("entropy", "Entropy set by", (Number("P0", "1"), Number("s", "10")))
H, U = (Number(key, blank="the reactants' own") for key in "hu")

EOS = Choice("eos", "Equation of state", (
    Word("ideal", "Ideal gas"), Word("peng-robinson", "Peng and Robinson's real gas"),
    Word("redlich-kwong", "Redlich and Kwong's real gas")))

EXIT = Choice("exit", "Nozzle exit", (
    Number("area_ratio", "40", "Area ratio Ae/At"), Number("pressure_ratio", "70", "Pressure ratio Pc/Pe"),
    Number("exit_pressure", "1 atm"), Number("subsonic_area_ratio", "2", "Subsonic area ratio"),
    Word("none", "None: stop at the throat")))
FLOW = Choice("flow", "Nozzle flow", (
    Word("equilibrium", "In equilibrium"),
    *words("frozen_at", chamber="Frozen at the chamber", throat="Frozen at the throat"),
    *words("frozen_at", injector="Frozen at the injector"),
    Number("frozen_at", "2", "Frozen at area ratio"), Number("frozen_at_pressure_ratio", "10", "Frozen at Pc/P")))
SOLIDIFY = Word("solidify", "May melt or solidify", "frozen_phase_changes", flag=True)
PHASES = Choice("phases", "Condensed products in frozen flow", (Word("fixed", "Keep their phase, as in CEA"), SOLIDIFY),
                tuple(option.key for option in FLOW.options[1:]))
SIZE = Choice("size", "Size", (
    Number("thrust", "100"), Number("mass_flow", "1"), Number("throat_diameter", "50"), Word("unsized", "None")))
AMBIENT = Number("P_ambient", "1 atm", blank="vacuum", only_with=("thrust", "mass_flow", "throat_diameter"))
COMBUSTOR = Choice("combustor", "Combustor", (
    Word("infinite", "Infinite area"), Number("contraction_ratio", "3"), Number("mass_flux", "1000")))
HEAT = Choice("heat", "Chamber energy", (
    Word("reactants", "The reactants' enthalpy"), Number("T", "3000", "Assigned temperature"),
    Number("h", "0", "Assigned enthalpy")))
NOZZLE = (
    Choice("shape", "Shape", (Number("length_fraction", "0.8", "Bell fraction"),
                              Number("half_angle_deg", "15", "Cone half angle"))),
    Number("contraction_ratio", blank="the form's, or 4"), Number("chamber_length", blank="its diameter"),
    Number("cstar_efficiency", "1"), Number("T_wall", "700"))

AHEAD = Number("T0", "298.15"), Number("P", "1", "Initial pressure")
SPEED = Choice("speed", "Flow into the wave", (Number("M1", "5", "Mach number M₁"), Number("u1", "2500", "Speed u₁")))
DRIVE = SPEED._replace(options=(Number("overdrive", "1.5", "Overdrive u₁/u_CJ"), *SPEED.options))
DRIVE_OR_CJ = DRIVE._replace(options=(Word("cj", "Chapman-Jouguet"), *DRIVE.options))
ANGLE = Choice("angle", "Angle", (Number("theta_deg", "25"), Number("beta_deg", "60")))
CONE = Number("half_angle_deg", "20", "Cone half angle")
STRENGTH = Choice("branch", "Branch", words("branch", weak="Weak", strong="Strong"), ("theta_deg",))
DRIVEN = Choice("branch", "Branch", words("branch", over="Over-driven", under="Under-driven"),
                ("overdrive", "M1", "u1"))
OBLIQUE_BRANCHES = (STRENGTH._replace(options=(*STRENGTH.options, DRIVEN.options[1])),
                    DRIVEN._replace(only_with=("beta_deg",)))
MODEL = Choice("model", "Gas behind the wave", words(
    "model", equilibrium="In equilibrium", frozen="Frozen", perfect="Perfect: frozen, constant cp"))
REFLECTED_MODEL = Choice("reflected_model", "Gas behind the reflected wave", words(
    "reflected_model", equilibrium="In equilibrium", frozen="Frozen"), ("equilibrium", "frozen"))
CRITERION = Choice("criterion", "Criterion", words(
    "criterion", detachment="Detachment", sonic="Sonic", von_neumann="Von Neumann's"))
RISE = Number("pressure_ratio", "2 to 100 in 30 log")
DRIVER = Choice("driver", "Driver gas", words(
    "driver", He="Helium", H2="Hydrogen", N2="Nitrogen", Air="Air", Ar="Argon"))
T_DRIVER = Number("T_driver", "298.15", "Driver temperature")
SHOT = Choice("shot", "Shock set by", (
    Number("P_driver", "20"), *SPEED.options, Number("T_reflected", "2000", "Reflected temperature")))
TURN = Choice("turn", "End of the fan", (Number("theta_deg", "10"), Number("P2", "0.05")))
# fmt: on
