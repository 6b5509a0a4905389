"""A case as a deck. Ranges that a deck can list stay lists; each value of the others is a problem of its own."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from .._base.errors import input_error
from .._cases.case import FREEZING, Case, reactant_key
from .._quantities.registry import EXITS, RATIOS
from .._reactants.library import follower_of
from .._reactants.reactant import LISTED_T_SLACK, Reactant
from .._thermo.database import Database
from ._keywords import KEYWORDS

# The longest lists that CEA2 takes, so that it runs these decks too.
_LONGEST = {"T": 51, "T0": 51, "P": 26, "rho": 26, "M1": 8, "u1": 8, "pressure_ratio": 16, "exit_pressure": 16}
_LONGEST |= dict.fromkeys(RATIOS, 52) | dict.fromkeys(("area_ratio", "subsonic_area_ratio"), 13)
_WORDS = {"detachment": "limit", "sonic": "limit,sonic", "von_neumann": "limit,neumann"}  # for Python's


def deck_of(case: Case, result: Any, title: str, database: Database | None = None) -> str:
    """`result` is the case's own. It gives the numbers that a deck needs in place of some of a case's."""
    if case.ratio not in ("", "of") and not case.numbers[case.ratio].in_si().all():
        raise input_error("deck.blend_without_fuel")
    lines, scalars = [f"# {title:.100}", "# Written by pycea."], case.grid().arguments()
    if database is not None:
        lines.append(f"# It needs the species of {database.source!r:.100}.")
    axes = {key: series.in_si() for key, series in case.inputs().items() if series.size > 1}
    for index in _blocks(case, axes):
        values = scalars | {key: axes[key][i] for key, i in zip(axes, index, strict=True)}
        flags, numbers = _problem(case, values, result[index] if index else result)
        if not all(np.isfinite(value).all() for value in numbers.values()):
            lines += ["", "# A point with no solution is left out here."]
            continue
        if case.ions:
            flags.append("ions")
        if case.eos != "ideal":
            flags.append(f"eos={case.eos}")
        lines += ["", " ".join([f"problem case={_word(title)}", case.type.deck, *flags])]
        for key, value in numbers.items():
            keyword, unit = ("p2/p1", 1.0) if case.type.wave and key == "pressure_ratio" else KEYWORDS[key]
            lines += _wrapped(f"  {keyword}=", [_text(number / unit) for number in np.ravel(value)], ", ")
        lines += ["reactants", *(_reactant(case, i, values, database) for i in range(len(case.reactants)))]
        lines += _wrapped("omit ", case.omit, " ") if case.only is None else _wrapped("only ", case.only, " ")
        lines += ["output siunits short transport" if case.transport else "output siunits short", "end"]
    return "\n".join([*lines, ""])


def _listed(case: Case) -> set[str]:
    """The inputs of which one problem can hold several values."""
    if "P0" in case.numbers:  # a deck has no initial pressure, so it gets the entropy or the density of each point
        return {"T", "P", "rho"}
    if case.type.solver == "equilibrate":
        return {*RATIOS, "T", "P", "rho"}
    if case.problem == "rocket":
        if any(key in case.numbers for key in FREEZING):
            return set()
        return {*RATIOS, *EXITS} | (set() if "exit_pressure" in case.numbers else {"P"})
    if case.problem == "detonation":
        return {*RATIOS, "T0", "P"}
    # A shock's p and t are paired with its speeds.
    return {*RATIOS, "M1", "u1", "overdrive", "theta_deg", "beta_deg", "pressure_ratio"}


def _blocks(case: Case, axes: dict[str, Any]) -> Iterator[tuple[slice, ...]]:
    lengths = {key: _LONGEST.get(key, 50) if key in _listed(case) else 1 for key in axes}
    return product(*([slice(i, i + n) for i in range(0, len(axes[key]), n)] for key, n in lengths.items()))


def _problem(case: Case, values: dict[str, Any], result: Any) -> tuple[list[str], dict[str, Any]]:
    """The words of prob that follow those of the type, and its numbers."""
    numbers = {key: values[key] for key in case.numbers if key in values}
    if numbers.pop("P0", None) is not None:
        key = "s" if case.problem.startswith("s") else "rho"
        numbers[key] = np.fmax.reduce(getattr(result, key), axis=None)  # alike wherever it is not NaN
    if case.problem == "rocket":
        flags = _rocket(case, numbers, result)
        solidifies = "frozen_phase_changes" in case.settings and "equilibrium" not in flags
        return [*flags, *(["solidify"] if solidifies else [])], numbers
    # With two models, a shock tube's report holds every pairing of them.
    is_driven = case.type.words == ["detonation"] and "branch" in case.settings
    words = dict.fromkeys(_WORDS.get(word, word) for word in case.settings.values())
    return ["driven", *words] if is_driven else list(words), numbers


def _rocket(case: Case, numbers: dict[str, Any], engine: Any) -> list[str]:
    finite = "contraction_ratio" in numbers or "mass_flux" in numbers
    flags, throat = ["fac"] if finite else [], 3 if finite else 2
    if "exit_pressure" in numbers:
        numbers["pressure_ratio"] = numbers["P"] / numbers.pop("exit_pressure")
    area, pressure = (numbers.pop(key, None) for key in FREEZING)
    frozen_at = case.settings.get("frozen_at")
    if frozen_at == "chamber" and finite:
        raise input_error("deck.frozen_at_combustor_end")
    if frozen_at == "throat" and "subsonic_area_ratio" in numbers:  # which lies before the throat
        return [*flags, "equilibrium"]
    if frozen_at:
        return [*flags, f"frozen nfz={throat if frozen_at == 'throat' else 1}"]
    if (area is None and pressure is None) or not hasattr(engine, "exit") or not np.all(engine.exit.frozen):
        return [*flags, "equilibrium"]
    if pressure is not None and np.all(numbers["P"] / pressure > engine.throat.P):
        raise input_error("deck.frozen_ahead_of_throat")
    # The place of freezing must be the first exit, and a deck's pressure ratios come before its area ratios.
    if area is not None and numbers.pop("pressure_ratio", None) is not None:
        numbers["area_ratio"] = engine.exit.area_ratio
    key, place = ("pressure_ratio", pressure) if area is None else ("area_ratio", area)
    numbers[key] = np.append(place, numbers.get(key, []))
    return [*flags, f"frozen nfz={throat + 1}"]


def _reactant(case: Case, index: int, values: dict[str, Any], database: Database | None) -> str:
    ingredient = case.reactants[index]
    amount, T = values[reactant_key(index, "amount")], values.get(reactant_key(index, "T"))
    if ingredient.formula is None:
        known = Reactant(ingredient.name.strip(), database=database)
        word, listed_T = known._everyday or known.name, known.T
        if (
            known.species
            and not (known._everyday or known.species.fits)
            and T is not None
            and abs(np.ravel(T)[0] - listed_T) > LISTED_T_SLACK
        ):
            word = follower_of(known.species) or word  # under NASA's name, a deck would keep the listed enthalpy
        words = [re.sub(r"\s+", "-", word)]
    else:
        own = Reactant(ingredient.name, ingredient.formula, 0.0)
        words = [_word(ingredient.name), *(f"{symbol.upper()} {_text(count)}" for symbol, count in own.formula.items())]
        words.append(f"h,kj/mol={_text(values[reactant_key(index, 'enthalpy')] / 1e3)}")
        listed_T = own.T
    words += f"{'wt%' if case.by == 'mass' else 'moles'}={_text(amount)}", f"t,k={_text(listed_T if T is None else T)}"
    return f"  {ingredient.role[:4] if case.ratio else 'name'} {' '.join(words)}"


def _text(value: Any) -> str:
    return f"{np.ravel(value)[0]:.12g}"


def _word(text: str) -> str:
    """A label that a deck reads as one word."""
    word = "_".join(re.findall(r"[A-Za-z0-9().+-]+", text))
    return (word if word[:1].isalpha() else f"x{word}")[:15]


def _wrapped(start: str, words: Sequence[str], separator: str) -> list[str]:
    text = separator.join(words)
    return textwrap.wrap(text, 100, initial_indent=start, subsequent_indent="    ", break_on_hyphens=False)
