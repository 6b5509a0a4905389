"""A case as a deck. Ranges that a deck can list stay lists; each value of the others is a problem of its own."""

import re
import textwrap
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from .. import Database, Reactant, units
from .case import CaseError
from .fields import RATIOS
from .plan import Part, Plan
from .solution import Solution

_R = 1e3 * units.R
# An input's keyword, and the SI value of the keyword's unit.
_KEYWORDS = {
    "of": ("o/f", 1.0), "phi": ("phi", 1.0), "r": ("r", 1.0), "fuel_percent": ("%fuel", 1.0),
    "P": ("p,bar", units.bar), "T": ("t,k", 1.0), "T0": ("t,k", 1.0), "rho": ("rho,kg/m**3", 1.0),
    "h": ("h/r", _R), "u": ("u/r", _R), "s": ("s/r", _R),
    "pressure_ratio": ("pi/p", 1.0), "subsonic_area_ratio": ("subar", 1.0), "area_ratio": ("supar", 1.0),
    "contraction_ratio": ("ac/at", 1.0), "mass_flux": ("mdot", 1.0),
    "M1": ("mach1", 1.0), "u1": ("u1", 1.0), "overdrive": ("overdrive", 1.0),
    "theta_deg": ("defl", 1.0), "beta_deg": ("beta", 1.0),
}  # fmt: skip
_WAVES = {
    "shock.normal": "shock incident",
    "shock.reflected": "shock incident reflected",
    "shock.oblique": "shock oblique",
    "shock.regular_reflection": "shock oblique wall",
    "detonation.cj": "detonation",
    "detonation.reflected": "detonation wall",
    "detonation.driven": "detonation",
    "detonation.oblique": "detonation oblique",
}
_EXITS = ("area_ratio", "subsonic_area_ratio", "pressure_ratio", "exit_pressure")
_FREEZING = ("frozen_at", "frozen_at_pressure_ratio")
# The longest lists that CEA2 takes, so that it runs these decks too.
_LONGEST = {"T": 51, "T0": 51, "P": 26, "rho": 26, "M1": 8, "u1": 8, "pressure_ratio": 16, "exit_pressure": 16}
_LONGEST |= dict.fromkeys(RATIOS, 52) | dict.fromkeys(("area_ratio", "subsonic_area_ratio"), 13)


def deck_of(solution: Solution) -> str:
    plan = solution.plan
    if plan.ratio not in ("", "of") and not plan.inputs[plan.ratio].series.in_si().all():
        raise CaseError({"": "A deck cannot hold a blend with no fuel. Start the range above 0, or use the script."})
    lines = [f"# {plan.title:.100}", "# Written by pycea gui."]
    label = _word(plan.title)
    for index in _blocks(plan):
        values = plan.values() | {axis.key: axis.series.in_si()[at] for axis, at in zip(plan.axes, index, strict=True)}
        result = solution.result[index] if index else solution.result
        flags, numbers = _problem(plan, values, result)
        if not all(np.isfinite(value).all() for value in numbers.values()):
            lines += ["", "# A point with no solution is left out here."]
            continue
        lines += ["", " ".join([f"problem case={label}", *flags, *["ions"] * plan.settings.get("ions", False)])]
        for key, value in numbers.items():
            keyword, unit = _KEYWORDS[key]
            lines += _wrapped(f"  {keyword}=", [_text(one / unit) for one in np.ravel(value)], ", ")
        lines += ["reactants", *(line for part in plan.parts for line in _reactant(plan, part, values))]
        for setting, dataset in ("products", "only"), ("omit", "omit"):
            lines += _wrapped(f"{dataset} ", plan.settings[setting], " ") if setting in plan.settings else []
        lines += ["output siunits short" + " transport" * plan.transport, "end"]
    return "\n".join([*lines, ""])


def _listed(plan: Plan) -> set[str]:
    """The inputs of which one problem can hold several values."""
    if "P0" in plan.inputs:  # a deck has no initial pressure, so it gets the entropy or the density of each point
        return {"T", "P", "rho"}
    if plan.function == "equilibrate":
        return {*RATIOS, "T", "P", "rho"}
    if plan.function == "rocket.performance":
        if any(key in plan.inputs for key in _FREEZING):
            return set()
        return {*RATIOS, *_EXITS} | (set() if "exit_pressure" in plan.inputs else {"P"})
    if plan.function == "detonation.cj":
        return {*RATIOS, "T0", "P"}
    return {*RATIOS, "M1", "u1", "overdrive", "theta_deg", "beta_deg"}  # a shock's p and t are paired with its speeds


def _blocks(plan: Plan) -> Iterator[tuple[slice, ...]]:
    listed = _listed(plan)
    lengths = [_LONGEST.get(axis.key, 50) if axis.key in listed else 1 for axis in plan.axes]
    return product(
        *([slice(at, at + n) for at in range(0, size, n)] for size, n in zip(plan.shape, lengths, strict=True))
    )


def _problem(plan: Plan, values: dict[str, Any], result: Any) -> tuple[list[str], dict[str, Any]]:
    numbers = {key: values[key] for key in (plan.ratio, "T0", *plan.arguments) if key in values}
    if plan.function == "equilibrate":
        held = plan.settings["problem"]
        if numbers.pop("P0", None) is not None:
            key = "s" if held.startswith("S") else "rho"
            numbers[key] = np.fmax.reduce(getattr(result, key), axis=None)  # alike wherever it is not NaN
        return [held.lower()], numbers
    if plan.function == "rocket.performance":
        return _rocket(plan, numbers, result), numbers
    return _wave(plan), numbers


def _rocket(plan: Plan, numbers: dict[str, Any], engine: Any) -> list[str]:
    finite = "contraction_ratio" in numbers or "mass_flux" in numbers
    flags, throat = ["rocket", *["fac"] * finite], 3 if finite else 2
    if "exit_pressure" in numbers:
        numbers["pressure_ratio"] = numbers["P"] / numbers.pop("exit_pressure")
    area, pressure = (numbers.pop(key, None) for key in _FREEZING)
    frozen_at = plan.settings.get("frozen_at")
    if frozen_at == "chamber" and finite:
        raise CaseError({"": "A deck cannot freeze the flow at the end of a finite combustor. The Python script can."})
    if frozen_at == "throat" and "subsonic_area_ratio" in numbers:  # which lies before the throat
        return [*flags, "equilibrium"]
    if frozen_at:
        return [*flags, f"frozen nfz={1 if frozen_at == 'chamber' else throat}"]
    if (area is None and pressure is None) or not hasattr(engine, "exit") or not np.all(engine.exit.frozen):
        return [*flags, "equilibrium"]
    if pressure is not None and np.all(numbers["P"] / pressure > engine.throat.P):
        raise CaseError({"": "A deck cannot freeze the flow between chamber and throat. The Python script can."})
    # The place of freezing must be the first exit, and a deck's pressure ratios come before its area ratios.
    if area is not None and numbers.pop("pressure_ratio", None) is not None:
        numbers["area_ratio"] = engine.exit.area_ratio
    key, place = ("pressure_ratio", pressure) if area is None else ("area_ratio", area)
    numbers[key] = np.append(place, numbers.get(key, []))
    return [*flags, f"frozen nfz={throat + 1}"]


def _wave(plan: Plan) -> list[str]:
    """With two models, a shock tube's report holds every pairing of them."""
    words = [plan.settings[key] for key in ("model", "reflected_model", "branch") if key in plan.settings]
    is_driven = plan.function in ("detonation.driven", "detonation.reflected") and "branch" in plan.settings
    return [_WAVES[plan.function], *["driven"] * is_driven, *dict.fromkeys(words)]


def _reactant(plan: Plan, part: Part, values: dict[str, Any]) -> list[str]:
    T = values.get(part.key("T"))
    if part.formula is None:
        species = Database.default()[part.name]
        words, listed_T = [species.name], species.listed_T
    else:
        own = Reactant(part.name, part.formula, 0.0)
        words = [_word(part.name), *(f"{symbol.upper()} {_text(count)}" for symbol, count in own.formula.items())]
        words.append(f"h,kj/mol={_text(values[part.key('enthalpy')] / units.kJ)}")
        listed_T = own.T
    words.append(f"{'wt%' if plan.by == 'mass' else 'moles'}={_text(values[part.key('amount')])}")
    words.append(f"t,k={_text(listed_T if T is None else T)}")
    return [f"  {part.role[:4] or 'name'} {' '.join(words)}"]


def _text(value: Any) -> str:
    return f"{np.ravel(value)[0]:.12g}"


def _word(text: str) -> str:
    """A label that a deck reads as one word."""
    word = "_".join(re.findall(r"[A-Za-z0-9().+-]+", text))
    return (word if word[:1].isalpha() else f"x{word}")[:15]


def _wrapped(start: str, words: list[str], separator: str) -> list[str]:
    text = separator.join(words)
    return textwrap.wrap(text, 100, initial_indent=start, subsequent_indent="    ", break_on_hyphens=False)
