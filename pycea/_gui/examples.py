"""Ready-made reactants, and the worked example that each problem opens on."""

from copy import deepcopy
from typing import NamedTuple

from .._base.arguments import Basis
from .._cases.case import Case, Ingredient
from .._quantities.registry import unit_of
from .draft import Draft
from .ranges import typed


class Preset(NamedTuple):
    fuel: dict[str, float]
    oxidizer: dict[str, float]
    ratio: tuple[str, str] | None = None  # None for one mixture
    by: Basis = "mole"
    ions: bool = False  # for a gas that the examples' shocks ionize


def _pair(fuel: str, oxidizer: str, of: str) -> Preset:
    return Preset({fuel: 100}, {oxidizer: 100}, ("of", of), "mass")


def _single(parts: dict[str, float]) -> Preset:
    return Preset({}, parts, by="mass")


def _flame(fuel: str, oxidizer: str = "Air") -> Preset:
    return Preset({fuel: 1}, {oxidizer: 1}, ("phi", "0.5 to 2 step 0.05"))


# NASA's names stand wherever there is one, so that CEA2 runs the deck too.
_PROPELLANTS = {
    "Liquid engines": {
        "LOX / hydrogen": _pair("H2(L)", "O2(L)", "3 to 8 step 0.25"),
        "LOX / methane": _pair("CH4(L)", "O2(L)", "2.4 to 4.4 step 0.1"),
        "LOX / RP-1": _pair("RP-1", "O2(L)", "1.8 to 3.4 step 0.1"),
        "LOX / ethanol": _pair("C2H5OH(L)", "O2(L)", "1.2 to 2.4 step 0.05"),
        "LOX / 75% ethanol": _pair("ethanol 75%", "O2(L)", "0.9 to 1.9 step 0.05"),
        "Nitrous / IPA": _pair("IPA", "N2O(L)", "3 to 8 step 0.25"),
        "NTO / MMH": _pair("CH6N2(L)", "N2O4(L)", "1.4 to 3 step 0.1"),
        "NTO / Aerozine 50": _pair("Aerozine 50", "N2O4(L)", "1.4 to 2.8 step 0.1"),
    },
    "Hybrids": {
        "Nitrous / paraffin wax": _pair("paraffin wax", "N2O(L)", "5 to 11 step 0.25"),
        "Nitrous / HTPB": _pair("HTPB", "N2O(L)", "4 to 10 step 0.25"),
        "LOX / HTPB": _pair("HTPB", "O2(L)", "1.6 to 3.2 step 0.1"),
    },
    "Solid motors": {
        "KNSB: nitrate and sorbitol": _single({"potassium nitrate": 65, "sorbitol": 35}),
        "KNSU: nitrate and sugar": _single({"potassium nitrate": 65, "sucrose": 35}),
        "APCP: AP, aluminium and HTPB": _single({"AP": 69, "aluminium": 19, "HTPB": 12}),
    },
    "Monopropellants": {"90% hydrogen peroxide": _single({"H2O2 90%": 100}), "Hydrazine": _single({"N2H4(L)": 100})},
}
_GASES = {
    "Flames": {
        "Methane / air": _flame("CH4"),
        "Propane / air": _flame("C3H8"),
        "Jet A vapour / air": _flame("Jet-A(g)"),
        "Hydrogen / air": _flame("H2"),
        "Hydrogen / oxygen": _flame("H2", "O2"),
        "Acetylene / oxygen": _flame("C2H2,acetylene", "O2"),
    },
    "Gases": {
        "Air": Preset({}, {"Air": 1}),
        "Mars atmosphere": Preset({}, {"CO2": 95.5, "N2": 2.7, "Ar": 1.8}),
        "Argon": Preset({}, {"Ar": 1}, ions=True),
    },
}
PRESETS = {name: preset for group in (_PROPELLANTS | _GASES).values() for name, preset in group.items()}

_EXAMPLES = {
    "equilibrium": ("hp", "Methane / air", {"P": "1 atm"}),
    "rocket": ("rocket", "LOX / hydrogen", {"thrust": "100", "P": "70", "exit_pressure": "1 atm"}),
    "shock": ("shock", "Air", {"P": "0.1", "M1": "2 to 20 step 0.5"}),
    "oblique": ("oblique shock", "Air", {"P": "0.1", "M1": "12", "theta_deg": "35"}),
    "reflection": ("reflected shock", "Air", {"P": "0.1", "M1": "2.5 to 10 step 0.25", "theta_deg": "15"}),
    "detonation": ("detonation", "Hydrogen / air", {"P": "1 atm"}),
    "gas dynamics": ("shock tube", "Air", {"P": "0.1", "P_driver": "2 to 40 step 2", "M1": "2 to 6 step 0.25"}),
}


def presets_for(case: Case) -> dict[str, dict[str, Preset]]:
    """By their kind."""
    if case.problem == "rocket":
        return _PROPELLANTS
    return _GASES if case.type.wave else _GASES | _PROPELLANTS


def example(family: str) -> Draft:
    problem, preset, numbers = _EXAMPLES[family]
    draft = Draft(Case(problem, numbers={key: typed(text, unit_of(key)) for key, text in numbers.items()}))
    apply_preset(draft, preset)
    return draft


def apply_preset(draft: Draft, name: str) -> None:
    case, preset = draft.case, PRESETS[name]
    groups = {"fuel": preset.fuel, "oxidizer": preset.oxidizer}
    case.reactants = [Ingredient(name, role, typed(f"{n:g}")) for role in groups for name, n in groups[role].items()]
    case.by, case.only, case.omit, draft.is_blend = preset.by, None, (), preset.ratio is not None
    case.ions = case.ions or preset.ions
    if preset.ratio:
        draft.choices["ratio"], draft.typed[preset.ratio[0]] = preset.ratio[0], typed(preset.ratio[1])
    draft.settle()


def copy_reactants(draft: Draft, source: Case) -> None:
    case, draft.is_blend = draft.case, bool(source.ratio)
    case.reactants, case.by, case.only, case.omit = deepcopy(source.reactants), source.by, source.only, source.omit
    if source.ratio:
        draft.choices["ratio"], draft.typed[source.ratio] = source.ratio, source.numbers[source.ratio]
    draft.settle()
