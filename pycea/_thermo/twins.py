"""Records that share a name, and records of one substance under two names."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..units import R
from .reading import Found
from .species import T_STANDARD, Species

# Two compilations' values for one gas differ by less than this, in J/mol and J/(mol K).
TWIN_ENTHALPY, TWIN_ENTROPY = 8e3, 3.0
OTHER_STATE = 40e3  # J/mol; this far from NASA's species of the same name is an excited state or an isomer
SMALL = 5  # atoms; larger molecules have true isomers that pass for twins

_PHASES = {"cr": r"(?<!')\b(cr|s|solid|crystal)\b", "L": r"\b(l|liq|liquid)\b"}


def named_apart(found: list[Found], nasas: Mapping[str, Species] | None) -> list[Species]:
    """Of the records that share a name the first keeps it, and the others get their description added.

    Burcat names isomers and excited states by their formula alone, in no useful order. Given `nasas`, the plain
    name goes instead to the record that NASA means by it, or else to the most stable gas.
    """
    groups: dict[str, list[Species]] = {}
    for one, _ in found:
        groups.setdefault(one.name, []).append(one)
    owners = {name: group[0] if nasas is None else _owner(group, nasas.get(name)) for name, group in groups.items()}
    uses = dict.fromkeys(groups, 1)
    species = []
    for one, description in found:
        if one is not owners[one.name]:
            stem = name = _described(one, description)
            while name in uses:
                uses[stem] += 1
                name = f"{stem}#{uses[stem]}"
            uses[name] = 1
            one = replace(one, name=name)
        species.append(one)
    return species


def _owner(group: list[Species], nasas: Species | None) -> Species | None:
    if nasas is None or not nasas.is_gas or all(one.formula != nasas.formula for one in group):
        return min(group, key=lambda one: (not one.is_gas, one._enthalpy(T_STANDARD)))
    gases = [one for one in group if one.is_gas and one.formula == nasas.formula]
    near = [one for one in gases if abs(one._enthalpy(T_STANDARD) - nasas._enthalpy(T_STANDARD)) < OTHER_STATE]
    return min(near, key=lambda one: abs(one._enthalpy(2000.0) - nasas._enthalpy(2000.0)), default=None)


def _described(one: Species, description: str) -> str:
    if not one.is_gas and not one.name.endswith(")"):
        for mark, pattern in _PHASES.items():
            if re.search(pattern, description[:20], re.IGNORECASE):
                return f"{one.name}({mark})"
    words = re.split(r"\s{2,}|\b[Hh][Ff]\d*\b|\bREF\b", description.strip(), maxsplit=1)[0].split()[:2]
    return f"{one.name},{'-'.join(words).strip(',.')}" if words else one.name


def are_twins(one: Species, other: Species) -> bool:
    """Whether two gases seem the same. An equilibrium among both would count the substance twice."""
    if not (one.is_gas and other.is_gas and one.is_product and other.is_product and one.formula == other.formula):
        return False
    (_, h, s), (_, other_h, other_s) = one._reduced(T_STANDARD), other._reduced(T_STANDARD)
    return bool(R * T_STANDARD * abs(h - other_h) < TWIN_ENTHALPY and R * abs(s - other_s) < TWIN_ENTROPY)


def repeats(species: list[Species], written: Iterable[str], any_name: bool) -> set[str]:
    """The names of the records that repeat another of their file.

    That is a twin that was `written` under the same name, or with `any_name` a small molecule's twin under any.
    """
    kept: dict[object, list[Species]] = {}
    found = set()
    for one, name in sorted(zip(species, written, strict=True), key=lambda pair: pair[0].name != pair[1]):
        if any_name and sum(one.formula.values()) > SMALL:
            continue
        others = kept.setdefault(frozenset(one.formula.items()) if any_name else name, [])
        if any(are_twins(one, other) for other in others[:20]):  # a limit keeps the time linear
            found.add(one.name)
        else:
            others.append(one)
    return found
