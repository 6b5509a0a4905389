"""Reads the species of Cantera's YAML files."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

from .. import units
from .._base.errors import input_error
from .._base.messages import Message
from .reading import Found, Reading, at_one_bar, seems_condensed
from .species import T_STANDARD, Fit, Species

# Dimensionless fits are kept as they are, and the rest are reduced with this: equilibria then match Cantera's.
CANTERAS_R = 8.31446261815324
DEEPEST, MAX_PHASES = 40, 200
# A pure fluid's species holds the data of its ideal gas.
GAS_MODELS = ("ideal-gas", "Redlich-Kwong", "Peng-Robinson", "plasma", "pure-fluid", "liquid-water-IAPWS95")
DEFAULT_UNITS = {"pressure": "Pa", "energy": "J", "quantity": "kmol"}

# A unit's size in kg, m, s, mol and K, and its powers of these.
_PRESSURE, _ENERGY, _FORCE, _AMOUNT = (1, -1, -2, 0, 0), (1, 2, -2, 0, 0), (1, 1, -2, 0, 0), (0, 0, 0, 1, 0)
UNITS = {
    "Pa": (1.0, _PRESSURE), "bar": (units.bar, _PRESSURE), "atm": (units.atm, _PRESSURE),
    "J": (1.0, _ENERGY), "cal": (units.cal, _ENERGY), "erg": (1e-7, _ENERGY), "eV": (1.602176634e-19, _ENERGY),
    "mol": (1.0, _AMOUNT), "gmol": (1.0, _AMOUNT), "mole": (1.0, _AMOUNT), "molec": (1 / 6.02214076e23, _AMOUNT),
    "N": (1.0, _FORCE), "dyn": (1e-5, _FORCE), "g": (1e-3, (1, 0, 0, 0, 0)), "m": (1.0, (0, 1, 0, 0, 0)),
    "s": (1.0, (0, 0, 1, 0, 0)), "K": (1.0, (0, 0, 0, 0, 1)),
}  # fmt: skip
PREFIXES = {"T": 1e12, "G": 1e9, "M": 1e6, "k": 1e3, "h": 1e2, "d": 0.1, "c": 1e-2, "m": 1e-3, "u": 1e-6, "n": 1e-9}
_FACTOR = re.compile(r"([*/])([A-Za-z]+)(?:\^([-+]?[0-4])(?:\.0*)?)?")


Key = tuple[str, str]  # a section of the file, and the name of a species in it


class _Map(dict[str, Any]):
    """A mapping that knows its line."""

    line_index = 0


def read(text: str, reading: Reading, pressure: float | None) -> None:
    root = _load(text, reading)
    if not isinstance(root, _Map):
        raise reading.fault(0, "species.yaml_no_species")
    reading.date = root["date"][:40] if isinstance(root.get("date"), str) else ""
    phases = [phase for phase in _list(root.get("phases")) if isinstance(phase, _Map)]
    if len(phases) > MAX_PHASES:
        raise reading.fault(phases[0].line_index, "species.yaml_many_phases", limit=MAX_PHASES)
    reading.is_mechanism = True
    models, products = _phases(phases, root, reading)
    listed = {name for _, name in models}
    found: list[Found] = []
    repeats: list[Found] = []
    defined, unplaced = set(), []
    for section, values in root.items():
        system = _units(DEFAULT_UNITS, root)
        for entry in (entry for entry in _list(values) if isinstance(entry, _Map)):
            if entry.keys() == {"units"}:  # they hold for the rest of the list
                system = _units(system, entry)
            elif _is_species(entry, section):
                name = entry["name"] if isinstance(entry.get("name"), str) else ""
                key = section, name
                defined.add(key)
                with reading.record(entry.line_index, name):
                    is_gas = _is_gas(entry, models.get(key))
                    parsed = _species(entry, name, is_gas, system, pressure)
                    if is_gas is None:
                        unplaced.append((parsed, entry, system))
                    # A phase's own record keeps the name.
                    is_repeat = name in listed and key not in models
                    (repeats if is_repeat else found).append(Found(parsed, "", key in products or not phases))
    # In a file of solids and liquids some are marked in other ways, as K2S(1).
    if sum(not equation.is_gas for equation, _, _ in unplaced) > 0.9 * len(unplaced):
        solids = {
            id(parsed): _species(entry, parsed.name, False, system, pressure) for parsed, entry, system in unplaced
        }
        found = [record._replace(species=solids.get(id(record.species), record.species)) for record in found]
    reading.found += found + repeats
    if missing := [name for section, name in models if (section, name) not in defined]:
        raise reading.fault(phases[0].line_index, "species.yaml_lacks_species", name=missing[0])


def _phases(phases: list[_Map], root: _Map, reading: Reading) -> tuple[dict[Key, str], set[Key]]:
    """The model of each species' phase, and the default products: those of the first gas and of all other matter."""
    models: dict[Key, str] = {}
    products: set[Key] = set()
    has_gas = False
    keys = {key: key for section in root for key in _all_in(root, section)}
    by_name = {name: (section, name) for section, name in reversed(keys)}  # if it is not where its phase says
    for phase in phases:
        model = phase["thermo"] if isinstance(phase.get("thermo"), str) else ""
        members = [keys.get(key) or by_name.get(key[1], key) for key in _members(phase, root, reading)]
        models |= {key: model for key in members if models.get(key) not in GAS_MODELS}
        if not (has_gas and model in GAS_MODELS):
            products.update(members)
        has_gas = has_gas or (model in GAS_MODELS and bool(members))
    return models, products


def _load(text: str, reading: Reading) -> Any:
    """Every scalar stays text, since YAML 1.1 takes NO for false. No recursion, so that no file overflows the stack."""
    try:
        import yaml
    except ImportError:
        raise input_error("species.yaml_needs_package", source=reading.source) from None
    stack: list[tuple[Any, list[Any]]] = [(None, [])]
    anchors: dict[str, tuple[Any, int]] = {}  # a value, and the length of its text with aliases spelt out
    repeated = [0]  # the same length for all aliases so far, and what it was as each open collection began
    try:
        for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            if isinstance(event, yaml.CollectionStartEvent):
                stack.append((event, []))
                repeated.append(repeated[0])
                if len(stack) > DEEPEST:
                    raise reading.fault(stack[-1][0].start_mark.line, "species.yaml_too_deep", limit=DEEPEST)
                continue
            value: Any
            end, inner = getattr(event.end_mark, "index", 0), 0
            if isinstance(event, yaml.CollectionEndEvent):
                (event, value), inner = stack.pop(), repeated[0] - repeated.pop()
                if isinstance(event, yaml.MappingStartEvent):
                    value = _Map((k, v) for k, v in zip(value[::2], value[1::2], strict=True) if isinstance(k, str))
                    value.line_index = getattr(event.start_mark, "line", 0)
            elif isinstance(event, yaml.AliasEvent):
                value, length = anchors.get(event.anchor or "", (None, 0))
                repeated[0] += length
                if repeated[0] > 10 * len(text) + 10**6:
                    raise reading.fault(getattr(event.start_mark, "line", 0), "species.yaml_aliases")
            elif isinstance(event, yaml.ScalarEvent):
                value = event.value
            else:
                continue
            if event.anchor and not isinstance(event, yaml.AliasEvent):
                anchors[event.anchor] = value, end - getattr(event.start_mark, "index", 0) + inner
            stack[-1][1].append(value)
    except yaml.YAMLError as error:
        line = getattr(getattr(error, "problem_mark", None), "line", 0)
        if "\t" in "".join(text.split("\n")[line : line + 1]):
            raise reading.fault(line, "species.yaml_tab") from None
        raise reading.fault(line, "species.yaml_invalid", problem=getattr(error, "problem", None) or error) from None
    return next(iter(stack[0][1]), None)


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _members(phase: _Map, root: _Map, reading: Reading) -> Iterator[Key]:
    """A phase's species that are in this file."""
    listed = phase.get("species", "all")
    for item in listed if isinstance(listed, list) else [_Map(species=listed)]:
        for section, names in item.items() if isinstance(item, _Map) else [("species", [item])]:
            if "/" in section:
                reading.skip(phase.line_index, "", Message("species.yaml_other_file", section=section))
            elif names == "all":
                yield from _all_in(root, section)
            else:
                yield from ((section, name) for name in _list(names) if isinstance(name, str))


def _all_in(root: _Map, section: str) -> Iterator[Key]:
    for entry in _list(root.get(section)):
        if isinstance(entry, _Map) and isinstance(entry.get("name"), str) and _is_species(entry, section):
            yield section, entry["name"]


def _is_species(entry: _Map, section: str) -> bool:
    return section == "species" or "composition" in entry


def _units(outer: dict[str, str], node: _Map) -> dict[str, str]:
    own = node["units"] if isinstance(node.get("units"), _Map) else {}
    return {kind: own[kind] if isinstance(own.get(kind), str) else unit for kind, unit in outer.items()}


def _is_gas(entry: _Map, model: str | None) -> bool | None:
    """By the model of its phase, or else by its equations of state. None if there are neither."""
    if model is not None and ("surface" in model or model == "edge"):
        raise input_error("species.yaml_adsorbed")
    if model is not None:
        return model in GAS_MODELS
    state = entry.get("equation-of-state")
    models = [item.get("model") for item in _list(state) or [state] if isinstance(item, _Map)]
    return any(known_model in GAS_MODELS for known_model in models) if models else None


def _species(entry: _Map, name: str, is_gas: bool | None, system: dict[str, str], pressure: float | None) -> Species:
    thermo, composition = entry.get("thermo"), entry.get("composition")
    if not (name and isinstance(thermo, _Map) and isinstance(composition, _Map)):
        raise input_error("species.yaml_incomplete")
    system = _units(_units(system, entry), thermo)
    pressure = pressure or _quantity(thermo.get("reference-pressure", "1 atm"), system["pressure"], "Pa")
    if pressure <= 0:
        raise input_error("species.yaml_pressure")
    note = next((node["note"] for node in (thermo, entry) if isinstance(node.get("note"), str)), "")
    formula, fits = {symbol: _number(count) for symbol, count in composition.items()}, _fits(thermo, system)
    fit = Species(name, formula, "condensed", tuple(fits), " ".join(note.split()))
    if is_gas or (is_gas is None and not seems_condensed(fit)):
        return replace(fit, phase="gas", fits=at_one_bar(fits, pressure, True))
    return fit


def _fits(thermo: _Map, system: dict[str, str]) -> list[Fit]:
    model = thermo.get("model")
    if model == "constant-cp":
        return [_constant_cp(thermo, f"{system['energy']}/{system['quantity']}")]
    sizes = {"NASA7": 7, "NASA9": 9, "Shomate": 7}
    if not isinstance(model, str) or model not in sizes:
        raise input_error("species.yaml_model", models=[*sizes, "constant-cp"])
    limits, rows = _list(thermo.get("temperature-ranges")), _list(thermo.get("data"))
    if not rows or len(limits) != len(rows) + 1 or any(len(_list(row)) != sizes[model] for row in rows):
        raise input_error("species.yaml_coefficients", count=sizes[model])
    fits = []
    for (low, high), row in zip(pairwise(_quantity(limit, "K", "K") for limit in limits), rows, strict=True):
        values = tuple(map(_number, row))
        fits.append(Fit(low, high, _shomate(*values) if model == "Shomate" else (0.0, 0.0, *values)[-9:]))
    return [fit for fit in fits if fit.T_low != fit.T_high] or fits


def _shomate(*values: float) -> tuple[float, ...]:
    """NIST's cp = A + B t + C t² + D t³ + E / t², with t = T / 1000, has the same terms as NASA's."""
    A, B, C, D, E, F, G = (value / CANTERAS_R for value in values)
    return 1e6 * E, 0.0, A, 1e-3 * B, 1e-6 * C, 1e-9 * D, 0.0, 1e3 * F, G - A * math.log(1e3)


def _constant_cp(thermo: _Map, unit: str) -> Fit:
    h = _quantity(thermo.get("h0", "0"), unit, "J/mol") / CANTERAS_R
    s, cp = (_quantity(thermo.get(key, "0"), f"{unit}/K", "J/mol/K") / CANTERAS_R for key in ("s0", "cp0"))
    defaults = {"T0": T_STANDARD, "T-min": 1.0, "T-max": 1e5}
    T, low, high = (_quantity(thermo.get(key, str(default)), "K", "K") for key, default in defaults.items())
    if T <= 0:
        raise input_error("species.yaml_T0")
    return Fit(max(low, 1.0), high, (0.0, 0.0, cp, 0.0, 0.0, 0.0, 0.0, h - cp * T, s - cp * math.log(T)))


def _number(text: Any) -> float:
    if not isinstance(text, str):
        raise input_error("species.yaml_not_scalar")
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise input_error("species.yaml_not_a_number", text=text[:40])


def _quantity(text: Any, default_unit: str, wanted: str) -> float:
    """In the `wanted` unit, from a number that may be followed by its own."""
    value, _, unit = text.strip().partition(" ") if isinstance(text, str) else (text, "", "")
    unit = (unit or default_unit).replace(" ", "")
    size, powers = _unit(unit)
    if powers[:3] != _unit(wanted)[1][:3]:  # a mole or a kelvin that is left out changes no number
        raise input_error("species.yaml_wrong_unit", unit=unit, wanted=wanted)
    return _number(value) * size


@lru_cache(64)
def _unit(text: str) -> tuple[float, list[int]]:
    """From factors such as kJ*mol^-1/K."""
    size, powers = 1.0, [0] * 5
    factors = _FACTOR.findall(f"*{text}")
    if len(text) > 40 or _FACTOR.sub("", f"*{text}"):
        raise input_error("species.yaml_unreadable_unit", text=text[:40])
    for operator, word, exponent in factors:
        scale, name = (PREFIXES.get(word[0]), word[1:]) if word not in UNITS else (1.0, word)
        if scale is None or name not in UNITS:
            raise input_error("species.yaml_unknown_unit", word=word, units=UNITS)
        power = int(exponent or 1) * (-1 if operator == "/" else 1)
        size *= (scale * UNITS[name][0]) ** power
        powers = [sum_ + power * own for sum_, own in zip(powers, UNITS[name][1], strict=True)]
    return size, powers
