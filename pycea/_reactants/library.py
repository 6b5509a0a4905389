"""What an everyday name stands for: a species, how its enthalpy follows the temperature, and its density."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from .._base.arguments import Operand, finite_range
from .._base.errors import InputError, input_error, model_warning
from .._base.messages import Message
from .._thermo.bundled import bundled_path
from .._thermo.database import Database
from .._thermo.elements import format_formula, molar_mass, parse_formula
from .._thermo.everyday import NameRow, index, key, rows
from .._thermo.species import T_STANDARD, Fit, Species
from .amounts import from_text
from .checks import LEAVE_T_OUT
from .named_mixtures import NAMES, named_composition

NAMED_MIXTURES = {key(name): name for name in NAMES.values()}
T_SLACK = 0.5  # K; a triple point is often quoted to the nearest kelvin


class LiquidFit(NamedTuple):
    """Polynomials, highest power first, in (1 - T/Tc)^(1/3) for a saturated liquid, and in T where Tc is 0."""

    low: float
    high: float
    critical: float
    enthalpy: Sequence[float]  # J/mol, from any datum
    density: Sequence[float]

    def at(self, coefficients: Sequence[float], T: Operand) -> Operand:
        return _polynomial(coefficients, (1 - T / self.critical) ** (1 / 3) if self.critical else T)


class Substance:
    """An entry of the library."""

    def __init__(self, row: NameRow, species: Species, curve: LiquidFit | None = None) -> None:
        self.row, self.species, self.curve = row, species, curve
        self.T = float(row.T or species.listed_T)
        # A product's own fits must serve, or it would change its temperature by merely being solved for.
        self.follows_T = bool(curve and curve.enthalpy) and not species.is_product
        self.T_range = curve[:2] if curve and self.follows_T else species.T_range
        self.parts: dict[Any, float] = {}  # the moles of each species in a mixture of gases
        self.warning: Message | None = None

    @property
    def meaning(self) -> str:
        species = self.species
        if self.parts:
            ranked = sorted(self.parts, key=lambda gas: -self.parts[gas])
            main = ", ".join(f"{self.parts[gas]:.3g} % {getattr(gas, 'name', gas)}" for gas in ranked[:3])
            return f"{main} and others, by mole" if ranked[3:] else f"{main}, by mole"
        if not self.row.made_of:
            state = f"{species.heat_of_formation / 1e3:.6g} kJ/mol at {self.T:g} K"
            return f"{format_formula(species.formula)}, condensed, with {state}"
        return f"the gas {species.name}" if species.is_gas else self.row.made_of

    def enthalpy(self, species: Species, T: Operand) -> Operand:
        """J/mol. It passes through the record of `species`, which may be that of another database."""
        low, high = self.T_range
        coldest, hottest = finite_range(T)
        if coldest < low - T_SLACK or hottest > high + T_SLACK:
            T_outside = coldest if coldest < low - T_SLACK else hottest
            critical = self.curve.critical if self.curve else 0.0
            cause = Message("reactants.supercritical", T=critical) if 0 < critical < T_outside else None
            is_listed = self.row.made_of == species.name and not species.fits
            known = Message("reactants.has_record" if is_listed else "reactants.is_known", T=species.listed_T)
            values = {"known": known, "low": low, "high": high, "T": T_outside, "cause": cause}
            raise input_error("reactants.outside_curve", "T", None, reactant=species.name, remedy=LEAVE_T_OUT, **values)
        return species._enthalpy(species.listed_T) + (self._heat(T) - self._heat(species.listed_T))

    def _heat(self, T: Operand) -> Operand:
        """The enthalpy from any datum, with no check of the range."""
        if self.curve and self.follows_T:
            return self.curve.at(self.curve.enthalpy, _below(T, self.curve.critical))
        return self.species._enthalpy(T)

    def density(self, T: Operand) -> Operand | None:
        if self.curve and self.curve.density:
            inside = not np.any((T < self.curve.low - T_SLACK) | (T > self.curve.high + T_SLACK))
            return self._density(T) if inside else None
        return self._density(T) if self.row.density else None

    def _density(self, T: Operand) -> Operand:
        if self.curve and self.curve.density:
            return self.curve.at(self.curve.density, _below(T, self.curve.critical))
        return float(self.row.density) + 0 * T


class LiquidSolution(Substance):
    """Two liquids, with Redlich and Kister's series for what mixing adds. A mole is one of either molecule."""

    def __init__(
        self, row: NameRow, first: Substance, second: Substance, percent: float, excess: dict[str, Any]
    ) -> None:
        moles = percent / first.species.molar_mass, (100 - percent) / second.species.molar_mass
        x = moles[0] / sum(moles)
        self._liquids = (first, x), (second, 1 - x)
        self._excess = {name: x * (1 - x) * _polynomial(excess[name], 2 * x - 1) for name in ("h", "cp", "v")}
        enthalpy = self._excess["h"] + sum(n * liquid.species._enthalpy(T_STANDARD) for liquid, n in self._liquids)
        formula = _summed([(liquid.species, n) for liquid, n in self._liquids])
        super().__init__(row, Species(row.name, formula, "condensed", (), row.source, False, enthalpy))
        self.follows_T = True
        self.T_range = float(np.interp(percent / excess["share"], *excess["low"])), excess["high"]

    def _heat(self, T: Operand) -> Operand:
        return sum(n * liquid._heat(T) for liquid, n in self._liquids) + self._excess["cp"] * T

    def density(self, T: Operand) -> Operand:
        volume = sum(n * liquid.species.molar_mass / liquid._density(T) for liquid, n in self._liquids)  # m³/kmol
        return self.species.molar_mass / (volume + self._excess["v"])


def _polynomial(coefficients: Sequence[float], x: Operand) -> Operand:
    total = 0.0
    for coefficient in coefficients:
        total = total * x + coefficient
    return total


def _below(T: Operand, critical: float) -> Operand:
    return T if not critical else min(T, critical) if type(T) is float else np.minimum(T, critical)


def _summed(parts: Sequence[tuple[Species, float]]) -> dict[str, float]:
    symbols = dict.fromkeys(symbol for part, _ in parts for symbol in part.formula)
    return {symbol: sum(n * part.formula.get(symbol, 0.0) for part, n in parts) for symbol in symbols}


@cache
def _fits() -> dict[str, Any]:
    import json

    with open(bundled_path("liquids.json"), encoding="utf-8") as file:
        return json.load(file)


@lru_cache(1024)
def find(name: str) -> Substance | None:
    """What a name that the database lacks stands for."""
    row = index().get(key(name))
    if row is None and key(name) in NAMED_MIXTURES:
        return _of_named_mixture(NAMED_MIXTURES[key(name)])
    return _of_row(row) if row else _at_strength(name)


def of_record(species: Species) -> Substance | None:
    """The entry that knows more of a database's liquid or solid."""
    row = None if species.is_gas else _records().get(species.name)
    found = row and _of_row(row)
    return found if found and found.species.formula == species.formula else None


def search(text: str) -> list[Substance]:
    """The one that this text names, and then those that have a word that starts with it."""
    wanted = key(text)
    found: list[Substance] = []
    with suppress(InputError):
        found += filter(None, [find(text)])
    for row in rows():
        starts = (key(name[match.start() :]) for name in row.names for match in re.finditer(r"\b\w", name))
        if any(start.startswith(wanted) for start in starts) and _of_row(row) not in found:
            found.append(_of_row(row))
    return found


def follower_of(species: Species) -> str:
    """A word under which a record that is listed at one temperature follows it, if there is one."""
    found = of_record(species)
    if not (found and found.follows_T):
        return ""
    words = (found.row.name, key(found.row.name).upper(), *found.row.names, found.row.name + "-")
    return next(word for word in words if word not in Database.default()).replace(" ", "-")


@cache
def _records() -> dict[str, NameRow]:
    return {row.made_of: row for row in reversed(rows())}


@cache
def _of_row(row: NameRow) -> Substance:
    nasa = Database.default()
    if ":" in row.made_of:
        return _of_gases(row, from_text(row.name, row.made_of))
    if "%" in row.made_of:
        solute, percent = row.made_of.removesuffix("%").rsplit(" ", 1)
        return _solution(solute, float(percent), row)
    if row.made_of:
        species = nasa[row.made_of]
    else:
        formula, T = parse_formula(row.formula), float(row.T or T_STANDARD)
        species = Species(row.name, formula, "condensed", (), row.source, False, 1e3 * float(row.enthalpy), T)
    curve = LiquidFit(*fit) if (fit := _fits()["liquids"].get(species.name)) else None
    if row.cp:
        low, high = map(float, row.T_range.split(" to "))
        curve = LiquidFit(low, high, 0.0, (float(row.cp) * molar_mass(species.formula) / 1e3, 0.0), ())
    return Substance(row, species, curve)


@cache
def _of_named_mixture(name: str) -> Substance:
    moles = named_composition(name, Database.default())
    percents = {gas: 100 * amount / sum(moles.values()) for gas, amount in moles.items()}
    return _of_gases(NameRow(name, *[""] * (len(NameRow._fields) - 1)), percents)


def _of_gases(row: NameRow, percents: dict[Any, float]) -> Substance:
    """As one species, for a deck's line. Its fits are the sums of theirs, as those of NASA's Air are."""
    gases = {gas: Database.default()[gas] if isinstance(gas, str) else gas for gas in percents}
    parts = [(gases[gas], percent / sum(percents.values())) for gas, percent in percents.items()]
    fits = []
    for i, (low, high) in enumerate(((200.0, 1000.0), (1000.0, 6000.0))):
        sums = sum(x * np.array(species.fits[i].coefficients) for species, x in parts)
        sums[8] -= sum(x * np.log(x) for _, x in parts)  # type: ignore[index]
        fits.append(Fit(low, high, tuple(sums)))  # type: ignore[arg-type]
    found = Substance(row, Species(row.name, _summed(parts), "gas", tuple(fits), row.source, False))
    found.parts = percents
    return found


def _at_strength(name: str) -> Substance | None:
    """Such as "ethanol 75%", "90% H2O2", "HTP 98" or "MON-25"."""
    number, text = r"(?P<percent>\d+(?:[.,]\d+)?|\.\d+)", key(re.sub(r"[()]|,(?!\d)", "", name.replace("(L)", "")))
    known = {solute: excess for solute, excess in _fits()["solutions"].items() if excess["called"]}
    for solute, excess in known.items():
        row = None if excess["trade names"] else index()[key(solute)]
        liquid = "|".join(re.escape(key(name)) for name in (solute, *(row.names if row else ()), *excess["names"]))
        trade = "|".join(map(key, excess["trade names"])) or "(?!)"
        for pattern in (
            f"(?:{liquid}){number}(?:wt)?%",
            f"{number}(?:wt)?%(?:{liquid}|{trade})",
            f"(?:{trade}){number}%?",
        ):
            if match := re.fullmatch(pattern, text):
                return _as_written(name, solute, match["percent"])
        if re.fullmatch(trade, text):
            raise input_error("reactants.needs_strength", name=name, example=min(90, excess["most"] - 5))
    if "%" in text:
        raise input_error("reactants.unknown_solution", name=name, known=known)
    return None


def _as_written(name: str, solute: str, strength: str) -> Substance:
    if "," in strength:
        raise input_error("reactants.comma_in_strength", name=name, meant=strength.replace(",", "."))
    found, percent = _solution(solute, float(strength)), float(strength)
    if 0 < percent <= 1 and _fits()["solutions"][solute]["most"] == 100:
        values = {"reactant": name, "percent": percent, "solute": solute, "meant": 100 * percent}
        found.warning = model_warning("reactants.strength_as_fraction", "mixture", None, **values)
    return found


def _solution(solute: str, percent: float, row: NameRow | None = None) -> Substance:
    excess = _fits()["solutions"][solute]
    if not 0 <= percent <= excess["most"]:
        raise input_error("reactants.strength_out_of_range", solute=solute, most=excess["most"], percent=percent)
    first, second = (_of_row(index()[key(name)]) for name in excess["of"])
    share = percent * excess["share"]
    made_of = f"{share:.4g} % {first.species.name} and {100 - share:.4g} % {second.species.name} by mass"
    row = row or first.row._replace(
        name=excess["called"].format(percent), other_names="", T="", source=excess["source"], note=""
    )
    return LiquidSolution(row._replace(made_of=made_of), first, second, share, excess)
