"""A problem's reactants, looked up in the database, and their mixture ratios."""

from typing import NamedTuple

from ..._base.errors import InputError
from ..._base.messages import Message
from ..._cases.case import Ingredient, Series
from ..._reactants.reactant import LISTED_T_LIMIT, LISTED_T_SLACK, Reactant, look_up
from ..._thermo.database import Database, UnknownSpeciesError
from ..._thermo.elements import VALENCES
from ..._thermo.species import T_STANDARD, Species
from ...units import R
from .._report.tables import Ratio, ReactantRow
from .problem import DeckError, Log, Problem, ReactantLine

COLDEST_GAS, HOTTEST_SHARE = 160.0, 1.2  # K, and the share of its upper limit, between which CEA2 takes a gas
_OTHER_SPELLINGS = {"ch6n2(l),mmh": "CH6N2(L)"}  # CEARUN's
_LABELS = {"fuel": "FUEL", "oxid": "OXIDANT", "name": "NAME"}


class UnknownReactantError(DeckError):
    """Another database may have it."""


class Entry(NamedTuple):
    """A reactant as CEA2 takes it."""

    role: str
    amount: float
    T: float  # 0 where there is none
    energy: float  # J/mol: h, or at a held volume u
    formula: tuple[tuple[str, float], ...]
    species: Species | None
    reactant: Reactant
    given: ReactantLine


def _follower_of(species: Species) -> str:
    from ..._reactants.library import follower_of

    return follower_of(species)


class Group:
    """The fuels or the oxidants, per kg."""

    def __init__(self, entries: list[Entry], by_moles: bool) -> None:
        self.entries = entries
        largest = max((entry.amount for entry in entries), default=0.0) or 1.0
        masses = [entry.amount / largest * (entry.reactant.molar_mass if by_moles else 1.0) for entry in entries]
        total = sum(masses)
        self.mass = total * largest
        self.shares = [mass / (total or 1.0) for mass in masses]
        self.energy = 0.0
        self.elements: dict[str, float] = {}
        for entry, share in zip(entries, self.shares, strict=True):
            moles = share / entry.reactant.molar_mass
            self.energy += 1e3 * moles * entry.energy
            for symbol, count in entry.reactant.formula.items():
                self.elements[symbol] = self.elements.get(symbol, 0.0) + moles * count
        valences = [VALENCES[symbol] * moles for symbol, moles in self.elements.items()]
        self.plus, self.minus = sum(v for v in valences if v > 0), sum(v for v in valences if v < 0)
        densities = [entry.given.density or 1.0 for entry in entries]
        self.volume = sum(share / density for share, density in zip(self.shares, densities, strict=True))


def _usual_state(species: Species) -> Message:
    """The end of the warning for a reactant with no temperature."""
    low, high = species.T_range
    T = T_STANDARD if species._outside_range(T_STANDARD) is None else min(max(T_STANDARD, low), high)
    energy = float(species._enthalpy(T)) / 1e3
    if abs(energy) < 0.005:
        return Message("deck.usual_T", T=T)
    return Message("deck.cearun_energy" if species.name == "H2O2(L)" else "deck.usual_energy", T=T, kJ=energy)


class Reactants:
    """The reactants of a problem and its mixture ratios, with CEA2's habits."""

    def __init__(self, problem: Problem, database: Database, log: Log | None = None) -> None:
        self.problem, self.database, self.log = problem, database, Log() if log is None else log
        self.entries = list(map(self._entry, problem.ingredients, self._amounts()))
        self.only_oxidants = all(entry.role == "oxid" for entry in self.entries)
        oxidants = [] if self.only_oxidants else [entry for entry in self.entries if entry.role == "oxid"]
        self.fuel = Group([entry for entry in self.entries if entry.role != "oxid" or not oxidants], problem.by_moles)
        self.oxidant = Group(oxidants, problem.by_moles)
        self.elements = list(dict.fromkeys(symbol for entry in self.entries for symbol in entry.reactant.formula))
        self._check_groups()
        self.ratios = [self._ratio(of) for of in self._mass_ratios()]

    def _amounts(self) -> list[float]:
        problem = self.problem
        amounts, seen = [], set()
        groups = [ingredient.role == "oxid" for ingredient in problem.ingredients]
        for ingredient, group in zip(problem.ingredients, groups, strict=True):
            if ingredient.amount is None and (problem.by_moles or group in seen):
                keyword = "moles" if problem.by_moles else "wt"
                raise DeckError(ingredient.line, "deck.no_amount", name=ingredient.name, keyword=keyword)
            if ingredient.amount is None and (groups.count(group) > 1 or (len(groups) > 1 and not problem.ratios)):
                self.log.warn(ingredient.line, "deck.default_amount", name=ingredient.name)
            amounts.append(100.0 if ingredient.amount is None else ingredient.amount)
            seen.add(group)
        return amounts

    def _entry(self, given: ReactantLine, amount: float) -> Entry:
        problem = self.problem
        if given.formula and not problem.wave:
            species, name, formula = None, given.name, given.formula
            T, energy = given.T or 0.0, given.energy or 0.0
            if given.energy is None and self._energy_matters:
                self.log.warn(given.line, "deck.no_energy", name=name)
        else:
            species, everyday = self._species(given)
            if everyday:
                return self._everyday(everyday, given, amount)
            name, formula = species.name, tuple(species.formula.items())
            T, energy = self._state_of(species, given)
        try:
            reactant = self._reactant(name, species, formula, T, energy, given)
        except InputError as error:
            raise DeckError(given.line, error._message) from None
        if given.formula and species is not None:
            T, energy = given.T or 0.0, given.energy or 0.0  # only printed
        return Entry(given.role, amount, T, energy, formula, species, reactant, given)

    def _everyday(self, name: str, given: ReactantLine, amount: float) -> Entry:
        """CEA2 knows no such name, so none of its habits apply: with no t, it is at its usual temperature."""
        try:
            reactant = Reactant(name, T=None if self.problem.wave else given.T, database=self.database)
        except InputError as error:
            cause = error._message  # the line shows which argument is meant, so a bare name of one is dropped
            raise DeckError(given.line, cause.replace(argument="") if cause.argument == "T" else cause) from None
        if given.molar_mass:
            self.log.warn(given.line, "deck.molar_mass_ignored", name=name)
        energy = reactant.enthalpy - R * reactant.T * (reactant.gas and self.problem.at_volume)
        given = given._replace(density=given.density or reactant.density, molar_mass=None)
        formula = tuple(reactant.formula.items())
        return Entry(given.role, amount, given.T or reactant.T, energy, formula, reactant.species, reactant, given)

    def _reactant(
        self,
        name: str,
        species: Species | None,
        formula: tuple[tuple[str, float], ...],
        T: float,
        energy: float,
        given: ReactantLine,
    ) -> Reactant:
        if species is not None and self.problem.wave:
            return Reactant(name, database=self.database)
        if species is not None and T and not given.molar_mass and (species.fits or not self.problem.at_volume):
            return Reactant(name, T=T, database=self.database)
        counts: dict[str, float] = {}
        for symbol, count in formula:
            counts[symbol] = counts.get(symbol, 0.0) + count
        reactant = Reactant(name, counts, energy, T or None)
        if not given.molar_mass:
            return reactant
        # The mole of the amount and the energy is the one of that mass; the formula gives only the proportions.
        scale = given.molar_mass / reactant.molar_mass
        return Reactant(name, {symbol: count * scale for symbol, count in counts.items()}, energy, T or None)

    @property
    def _energy_matters(self) -> bool:
        problem = self.problem
        return problem.energy is None and (problem.kind in ("hp", "uv") or (problem.kind == "rocket" and not problem.T))

    def _species(self, given: ReactantLine) -> tuple[Species, str]:
        """And its everyday name, if the library is to give its state."""
        name = given.name.removeprefix("*")
        name = _OTHER_SPELLINGS.get(name.lower(), name)
        name = name if name in self.database else name.rstrip(",")
        try:
            species, everyday = look_up(name, self.database)
        except UnknownSpeciesError as error:
            hint = Message("deck.wave_needs_cp" if given.formula else "deck.give_formula")
            cause = error._message.replace(remedy=None)
            raise UnknownReactantError(given.line, "deck.with_hint", cause=cause, hint=hint) from None
        except InputError as error:
            raise DeckError(given.line, error._message) from None
        solid = f"{species.name}(cr)"
        if not everyday and species.name != name and list(species.formula.values()) == [1] and solid in self.database:
            self.log.warn(given.line, "deck.read_as_gas", name=name, gas=species.name, solid=solid)
        if self.problem.wave and not species.fits:
            raise DeckError(given.line, "deck.wave_needs_gas", name=name)
        if given.formula:
            if {symbol: count for symbol, count in given.formula if count} != species.formula:
                raise DeckError(given.line, "deck.wave_formula_differs", name=name)
            self.log.warn(given.line, "deck.wave_formula_unused", name=name)
        elif given.energy is not None:
            self.log.warn(given.line, "deck.energy_ignored", name=name)
        if not (everyday or species.fits) and given.T and abs(given.T - species.listed_T) > LISTED_T_LIMIT:
            everyday = _follower_of(species)  # CEA2 would stop
        return species, everyday

    def _state_of(self, species: Species, given: ReactantLine) -> tuple[float, float]:
        """The temperature and the energy of a database's species."""
        name, T = species.name, given.T
        low, high = species.T_range
        if not species.fits:
            if T is not None and abs(T - low) > LISTED_T_LIMIT:
                raise DeckError(given.line, "deck.far_from_listed_T", name=name, low=low, T=T)
            if T is not None and abs(T - low) > LISTED_T_SLACK:
                hint = Message("deck.follower", name=follower) if (follower := _follower_of(species)) else None
                self.log.warn(given.line, "deck.listed_T_used", name=name, listed=low, T=T, hint=hint)
            return T if T and abs(T - low) <= LISTED_T_SLACK else low, species.heat_of_formation
        if T is None:
            if self._energy_matters and self.problem.kind != "rocket":
                raise DeckError(given.line, "deck.T_missing", name=name)
            if self._energy_matters:
                self.log.warn(given.line, "deck.no_temperature", name=name, advice=_usual_state(species))
            return 0.0, 0.0
        if not (COLDEST_GAS < T < HOTTEST_SHARE * high if species.is_gas else low - 1e-3 <= T <= high + 1e-3):
            others = [other for other in self.database.search(formula=species.formula).values() if other is not species]
            there = [species.name for species in others if species.T_range[0] - 10 <= T <= species.T_range[1] + 10]
            hint = Message("deck.has_data_there", name=there[0]) if there and (T < low or not species.is_gas) else None
            raise DeckError(given.line, "deck.outside_range", T=T, name=name, low=low, high=high, hint=hint)
        return T, float(species._enthalpy(T)) - R * T * (species.is_gas and self.problem.at_volume)

    def _check_groups(self) -> None:
        problem, line = self.problem, self.entries[0].given.line
        if not self.fuel.mass:
            raise DeckError(line, "deck.all_zero", group="fuels" if self.oxidant.mass else "reactants")
        if self.oxidant.mass or not any(problem.ratios):
            return
        if problem.case.ratio in ("phi", "r") or self.oxidant.entries:
            raise DeckError(problem.line, "deck.ratio_needs_both")
        if problem.case.ratio == "of" or min(problem.ratios) < 100:
            hint = None if self.only_oxidants else Message("deck.cea2_scales")
            self.log.warn(problem.line, "deck.ratio_has_no_effect", hint=hint)

    def _mass_ratios(self) -> list[float]:
        """RP-1311 eqs. 9.18 and 9.19, solved for o/f."""
        fuel, oxidant, measure = self.fuel, self.oxidant, self.problem.case.ratio
        if not measure:
            return [oxidant.mass / fuel.mass]
        ratios = []
        for x in self.problem.ratios:
            above, below = {
                "of": (x, 1.0),
                "fuel_percent": (100 - x, x),
                "r": (-(fuel.plus + x * fuel.minus), oxidant.plus + x * oxidant.minus),
                "phi": (-(fuel.plus + fuel.minus), x * (oxidant.plus + oxidant.minus)),
            }[measure]
            if not below or above / below < 0:
                raise DeckError(self.problem.line, "deck.ratio_out_of_reach", measure=measure, x=x)
            ratios.append(abs(above / below))
        return ratios

    def _ratio(self, of: float) -> Ratio:
        fuel, oxidant = self.fuel, self.oxidant
        plus, minus = of * oxidant.plus + fuel.plus, of * oxidant.minus + fuel.minus
        spare = of * (oxidant.plus + oxidant.minus)
        volume = fuel.volume + of * oxidant.volume
        return Ratio(
            of,
            0.0 if self.entries[0].role == "name" else 100 / (1 + of),
            abs(plus / minus) if minus else 0.0,
            -(fuel.plus + fuel.minus) / spare + 0.0 if abs(spare) >= 1e-3 else 0.0,
            (1 + of * bool(oxidant.mass)) / volume if all(entry.given.density for entry in self.entries) else 0.0,
        )

    @property
    def rows(self) -> list[ReactantRow]:
        groups = (self.fuel, self.oxidant)
        shares = {
            id(entry): share for group in groups for entry, share in zip(group.entries, group.shares, strict=True)
        }
        return [
            ReactantRow(
                "" if self.only_oxidants else _LABELS[entry.role],
                entry.reactant.name,
                entry.amount if self.problem.by_moles else shares[id(entry)],
                entry.energy,
                entry.T,
                entry.given.density or 0.0,
                entry.formula,
                entry.reactant._meaning,
            )
            for entry in self.entries
        ]

    def fractions(self, of: float, by_mass: bool) -> list[tuple[Species, float]]:
        """The unreacted mixture, in the deck's order."""
        amounts = {
            id(entry): share * weight / (1.0 if by_mass else entry.reactant.molar_mass)
            for group, weight in ((self.fuel, 1.0), (self.oxidant, of))
            for entry, share in zip(group.entries, group.shares, strict=True)
        }
        total = sum(amounts.values())
        return [(entry.species, amounts[id(entry)] / total) for entry in self.entries if entry.species is not None]

    @property
    def axis(self) -> dict[str, tuple[float, ...]]:
        """The mixture ratios, by the keyword of `blend` that takes them."""
        measure = self.problem.case.ratio
        if measure in ("r", "fuel_percent") or (measure == "phi" and self.fuel.plus + self.fuel.minus > 0):
            return {measure: self.problem.ratios}
        return {"of": tuple(ratio.of for ratio in self.ratios)}

    @property
    def ingredients(self) -> list[Ingredient]:
        """Those of a case that gives CEA2's answers."""
        oxidants = "oxidizer" if self.oxidant.mass else "fuel"
        roles = (self.fuel, "fuel"), (self.oxidant, oxidants)
        return [self._ingredient(entry, role) for group, role in roles for entry in group.entries]

    def _ingredient(self, entry: Entry, role: str) -> Ingredient:
        reactant, species = entry.reactant, entry.species
        T = Series((entry.T,) if entry.T and not self.problem.wave else ())
        needs_own = entry.given.molar_mass or self._energy_matters
        is_as_listed = species and not (needs_own or species._outside_range(reactant.T))
        if reactant.species is not None or is_as_listed:
            return Ingredient(reactant._everyday or reactant.name, role, Series((entry.amount,)), T)
        amount, enthalpy = Series((entry.amount,)), Series((reactant.enthalpy,))
        return Ingredient(reactant.name, role, amount, T, reactant._formula, enthalpy)
