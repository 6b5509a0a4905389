"""The checks of a solved state: whether it failed, left its data, or lies outside the model.

What names alone can tell is worked out once for each chemical system. A call then compares a few floats.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from .._base.arguments import Array, Operand, finite_range
from .._base.errors import collecting, first_of_each_subject, model_warning, range_warning, warn
from .._base.failures import Failures, SweepStatus, no_solution
from .._base.messages import Message
from .._ext.core import Flag, GasModel, compressibility, first_failed_and_flagged, temperature_and_pressure_range
from .._reactants.checks import check_vapours
from .._reactants.mixture import Mixture
from .._reactants.reactant import Reactant, checked_database
from .._thermo.database import Database, bundled
from .._thermo.elements import ELECTRON, PERFECT, SECOND_IONIZATION, WEIGHTS, net_valence, parse_formula
from .._thermo.species import T_STANDARD
from .._thermo.vapours import condensate, condensed_forms
from ..units import R, bar
from .constraints import PROBLEMS, solve_states
from .options import ChemicalSystem, Options, system_of
from .products import ProductSet
from .real_gas import CubicEquation, cubic_of, is_estimated
from .state import R_KMOL, State

# Below both of these no gas is 5 % from ideal: P/T in Pa/K for the molecules' size, and P/T³ for their attraction.
MAX_P_OVER_T, MAX_P_OVER_T3 = 11900.0, 4.2e-3
# Z - 1 from which a gas is not ideal. A vapour near its dew point, as in a butane thruster, is let off more lightly.
MAX_REPULSION, MAX_ATTRACTION = 0.06, -0.10
SAMPLED = 16  # of a sweep's dense points, beside the densest
MAX_ELECTRONS = 0.01  # the mole fraction from which ions matter
SAHA = 0.4  # Pa/K^2.5: the constant of Saha's equation, with the largest ratio of statistical weights
IONIZATION_MARGIN = 28.0  # an atom's ionization temperature over this leaves under 1 % of electrons, even at 1 Pa
MIN_METAL, HOTTEST_OXIDE = 0.01, 3000.0  # share of the mass; K
MIN_FLAME_P = 500.0  # Pa; no flame burns below it, so a lower P was meant in bar, atm or MPa
KELVIN_PER_EV = 11604.5
SECOND_IONS_FROM, SECOND_IONS_CP = 5000.0, 0.1  # K; and the share of cp from which they matter
# Rock-forming minerals that NASA's data lack. None condenses above this temperature, K.
MINERALS, HOTTEST_MINERAL = ("CaTiO3", "Ca2Al2SiO7", "NaAlSi3O8", "KAlSi3O8"), 2200.0
OUT_OF_RANGE = Flag.EXTRAPOLATED | Flag.AT_END_OF_DATA
_NOT_METALS = ("C", "S", "I", "Br")  # their oxides are gases, or do not form
_COMPOUNDS = {"O": "condensed oxide", "F": "fluoride", "Cl": "chloride", "S": "sulfide"}
_cubics: "WeakKeyDictionary[ProductSet, Array]" = WeakKeyDictionary()


class ModelLimits(NamedTuple):
    """Where a problem may leave the model. Plain data, since some results keep it and are pickled."""

    ideal: bool  # whether an ideal gas stands for a real one, which may be too dense for that
    vapours: tuple[tuple[int, float], ...]  # each gaseous reactant that condenses, and below what temperature
    warning: Message | None = None  # that every call gets
    ionization: float = math.inf  # K: the least energy of ionization over R, where ions are left out
    missing_compounds: tuple[tuple[str, str], ...] = ()  # each metal and its partner, where the data lack theirs
    burns: bool = False  # whether the reactants may burn, or fall apart, with no more than a spark
    cold_gas: bool = False  # whether they are gases that a cold-gas thruster might hold, and that may react
    second_ions: tuple[tuple[str, float], ...] = ()  # each ion with no doubly charged one, and its energy over R, in K
    missing_minerals: tuple[str, ...] = ()


def check_points(
    states: Mapping[str, State], on_failure: str, explain: Callable[[str, int, Message], Message] | None = None
) -> None:
    """Raise for the first point that failed, unless told not to, and warn of those that are flagged.

    `explain` may add to the solver's reason, from the state's name and the point's flat index.
    """
    found, farthest = [], 0.0
    outside: Message | None = None
    for name, state in states.items():
        records = state._records if state._records.flags.c_contiguous else state._records.copy()
        failed, flagged = first_failed_and_flagged(records)
        if failed >= 0 and on_failure == "raise":
            failures: Failures = state._failures()
            reason = explain(name, failed, failures.flat[failed]) if explain else failures.flat[failed]
            raise no_solution(reason, state._point(failed, name), failures)
        if flagged >= 0:
            found += real_gas_warnings(state, records["flags"], name)
            if np.any(records["flags"] & OUT_OF_RANGE):
                factor, i = _farthest_from_data(records.reshape(-1), state._products)
                if factor > farthest:
                    farthest = factor
                    outside = _range_warning(records.flat[i], state).replace(point=state._point(i, name))
    for message in (*first_of_each_subject(found), outside):
        warn(message)


def first_warning(state: State, among: Any) -> Message | None:
    """That of the first of some points which is flagged."""
    flags = state._records["flags"] * among
    outside, real = state._records[flags & OUT_OF_RANGE != 0], real_gas_warnings(state, flags)
    return real[0] if real else _range_warning(outside[0], state) if len(outside) else None


def _farthest_from_data(records: Any, products: ProductSet) -> tuple[float, int]:
    """The largest factor by which a flagged point's T is outside its species' data, and that point."""
    flagged = np.flatnonzero(records["flags"] & OUT_OF_RANGE)
    species, among = np.unique(records["species"][flagged], return_inverse=True)
    low, high = np.array([products.species[i].T_range for i in species])[among].T
    T = records["T"][flagged]
    factors = np.fmax(np.maximum(low / T, T / high), 1.0)
    return float(factors.max()), int(flagged[factors.argmax()])


def _range_warning(record: Any, state: State) -> Message:
    species = state._products.species[record["species"]]
    if record["flags"] & Flag.AT_END_OF_DATA:
        return range_warning("equilibrium.end_of_data", name=species.name, T=record["T"])
    return species._extrapolated_to(record["T"])


def real_gas_warnings(state: State, flags: Any, name: str = "") -> list[Message]:
    """For the first point that is not stable, and the first that rests on estimated constants."""
    equation, found = state._products.equation, []
    if equation is None:
        return []
    for i in np.flatnonzero(flags & Flag.UNSTABLE)[:1]:
        T, P = state._records.item(i)[:2]
        found.append(model_warning("equilibrium.unstable", "eos", state._point(i, name), T=T, bar=P / bar))
    for i in np.flatnonzero(flags & Flag.ESTIMATED)[:1]:
        X, gases = state[np.unravel_index(i, state.shape)].X, state._products.species
        shares = {gas.name: X.get(gas.name, 0.0) for gas in gases if gas.is_gas and is_estimated(gas, equation.own)}
        most = max(shares, key=shares.__getitem__)
        major = most if shares[most] else Message("equilibrium.not_kept")
        found.append(model_warning("equilibrium.estimated_constants", "eos", state._point(i, name), major=major))
    return found


def limits_of(system: ChemicalSystem, mixture: Mixture, options: Options) -> ModelLimits:
    if system.limits is None:
        reacts = system.model == GasModel.EQUILIBRIUM
        database = _database(mixture, options) if reacts else bundled()
        system.limits = _limits(system, mixture.reactants, database, options)
    return system.limits


def check_reactants(system: ChemicalSystem, mixture: Mixture, options: Options, P: Operand, least: float = 0.0) -> None:
    """For a problem that takes the reactants' own energy, at the pressure `P`. Below `least`, that is a slip."""
    if 0 < (highest := finite_range(P)[1]) < least:
        warn(model_warning("equilibrium.not_pascals", "P", P=highest))
    vapours = (system.limits or limits_of(system, mixture, options)).vapours
    for i, boiling in vapours:
        T = mixture.reactants[i].T
        if type(T) is not float or T < boiling:
            check_vapours(mixture, [i for i, _ in vapours], P, _database(mixture, options))
            return


def check_state(
    state: State, system: ChemicalSystem, mixture: Mixture, options: Options, ahead: State | None = None
) -> None:
    """Warn of a state that is ionized, dense, or short of a product. `ahead` is the unreacted gas of a wave."""
    limits = system.limits or limits_of(system, mixture, options)
    if limits.warning is not None:
        warn(limits.warning)
    coldest, T, P = state_extremes(state)
    if ahead is not None:
        coldest, _, P_ahead = state_extremes(ahead)
    # Products, since a float's power raises an error where it overflows.
    P_attracting = MAX_P_OVER_T3 * coldest * coldest * coldest
    ionized = T * IONIZATION_MARGIN > limits.ionization
    if state.shape:
        dense = P > MAX_P_OVER_T * coldest or P > P_attracting
    else:
        ionized = ionized and SAHA * T * T * math.sqrt(T) * math.exp(-limits.ionization / T) > MAX_ELECTRONS**2 * P
        dense = P > MAX_P_OVER_T * T or P > MAX_P_OVER_T3 * T * T * T or (ahead is not None and P_ahead > P_attracting)
    if ionized:
        warn(_ions_left_out(state, limits, mixture, options))
    if dense and limits.ideal:
        behind = _dense_gas(state, system, mixture, options)
        warn(behind if behind or ahead is None else _dense_gas(ahead, system, mixture, options))
    if limits.missing_compounds:
        warn(_missing_compound(state, limits, mixture, options))
    if limits.second_ions and T > SECOND_IONS_FROM:
        warn(_second_ionization(state, limits, mixture, options))
    if limits.missing_minerals and coldest < HOTTEST_MINERAL:
        condenses = (state._records["condensed_fraction"] > 0) & (state._records["T"] < HOTTEST_MINERAL)
        values = {"source": _database(mixture, options).source, "minerals": list(limits.missing_minerals)}
        SweepStatus(state.shape, state._inputs).warn(condenses, "equilibrium.no_minerals", "mixture", **values)


def state_extremes(state: State) -> tuple[float, float, float]:
    """The coldest T, the hottest T and the highest P."""
    records = state._records
    return temperature_and_pressure_range(records if records.flags.c_contiguous else records.copy())


def _database(mixture: Mixture, options: Options) -> Database:
    return checked_database(mixture._database if options.database is None else options.database)


def _limits(system: ChemicalSystem, reactants: Sequence[Reactant], database: Database, options: Options) -> ModelLimits:
    products = system.products
    vapours = tuple(
        (i, _condenses_below(reactant.name, database))
        for i, reactant in enumerate(reactants)
        if reactant.gas and reactant.species and condensed_forms(reactant.name, database)
    )
    textbook = system.model == GasModel.PERFECT or any(PERFECT in reactant._formula for reactant in reactants)
    ideal = not textbook and products.equation is None
    if system.model != GasModel.EQUILIBRIUM:
        return ModelLimits(ideal, vapours)
    active = [reactant for reactant in reactants if reactant.name not in products.inert_elements]
    elements = {symbol for reactant in active for symbol in reactant._formula}
    charges = {species.formula[ELECTRON] > 0 for species in products.species if ELECTRON in species.formula}
    has_ions = options.ions or charges or ELECTRON in elements
    none_can_form = ELECTRON not in elements and (len(charges) == 1 or (options.ions and not charges))
    active = [reactant for reactant in active if reactant._state is None]  # a state has no separate fuel
    valences = [net_valence(reactant._formula) for reactant in active]
    burns = max(valences, default=0) > 0 > min(valences, default=0)
    decomposes = any(
        len(reactant._formula) > 1 and (net > 0 or (reactant.species and reactant.species.heat_of_formation > 0))
        for net, reactant in zip(valences, active, strict=True)
    )
    return ModelLimits(
        ideal,
        vapours,
        warning=_no_ions_can_form(charges, database) if none_can_form else None,
        ionization=min((_ionization(symbol, database) for symbol in elements if not has_ions), default=math.inf),
        missing_compounds=_missing_compounds(elements, products, database),
        burns=burns or decomposes,
        cold_gas=decomposes and not burns and all(reactant.gas for reactant in reactants),
        second_ions=_without_second_ions(products) if charges else (),
        missing_minerals=_missing_minerals(elements, products) if {"O", "Si", "Ti"} & elements > {"O"} else (),
    )


def _condenses_below(name: str, database: Database) -> float:
    """A bound that is cheap to find. A liquid with only an enthalpy is listed at its boiling point, or at 298.15 K."""
    forms = condensed_forms(name, database)
    return max(form.T_range[1] if form.fits or form.listed_T != T_STANDARD else 450.0 for form in forms) * 1.05


def _ionization(symbol: str, database: Database) -> float:
    atom, ion = database.get(symbol) or database.get(symbol.upper()), database.get(f"{symbol}+")
    if atom is None or ion is None or "e-" not in database or not atom.is_gas:
        return math.inf
    return (ion.heat_of_formation - atom.heat_of_formation) / R


def _missing_compounds(elements: set[str], products: ProductSet, database: Database) -> tuple[tuple[str, str], ...]:
    """With oxygen a metal needs a condensed oxide. Without it, any compound of the partner will do."""
    condensed = products.species[products.gas_count :]
    metals = sorted({symbol for phase in condensed if len(phase.formula) == 1 for symbol in phase.formula} & elements)
    partners = ["O"] if "O" in elements else [symbol for symbol in ("F", "Cl", "S") if symbol in elements]

    def has_compound(metal: str, partner: str) -> bool:
        found = (database[name] for name, entry in database._entries.items() if entry.elements == {metal, partner})
        return any(partner != "O" or not compound.is_gas for compound in found)

    pairs = [(metal, partner) for metal in metals if metal not in _NOT_METALS for partner in partners]
    return tuple(pair for pair in pairs if not has_compound(*pair))


def _without_second_ions(products: ProductSet) -> tuple[tuple[str, float], ...]:
    formulas = [species.formula for species in products.species]
    return tuple(
        (products.names[formulas.index({symbol: 1, ELECTRON: -1})], KELVIN_PER_EV * energy)
        for symbol, energy in SECOND_IONIZATION.items()
        if {symbol: 1, ELECTRON: -1} in formulas and {symbol: 1, ELECTRON: -2} not in formulas
    )


def _second_ionization(state: State, limits: ModelLimits, mixture: Mixture, options: Options) -> Message | None:
    """By Saha's equation, with equal statistical weights, at the point where it would go furthest."""
    T, P = state._records["T"], state._records["P"]
    least = min(energy for _, energy in limits.second_ions)
    saha = np.fmax(SAHA / 6 * T * T * np.sqrt(T) * np.exp(-least / T) / P, 0.0)  # 0 for NaN
    if saha.flat[i := int(saha.argmax())] < 1e-7:
        return None
    point = _solved_again(state, i, mixture, options)
    X, added = point.X, {}
    electrons = sum(X[gas.name] for gas in point._products.species if gas.formula == {ELECTRON: 1})
    for name, energy in limits.second_ions:
        ratio = saha.flat[i] * math.exp((least - energy) / point.T)
        share = ratio / (ratio + electrons + 1e-300)
        added[name] = (
            share,
            X[name] * share * (1 - share) * (energy / point.T + 2.5) ** 2 * R_KMOL / point.MW / point.cp,
        )
    name = max(added, key=lambda name: added[name][1] + added[name][0] * X[name])
    (share, _), factor = added[name], 1 + sum(cp for _, cp in added.values())
    if not (factor > 1 + SECOND_IONS_CP or share * X[name] > MAX_ELECTRONS):
        return None
    values = {"name": name, "T": point.T, "percent": 100 * share, "factor": factor}
    return model_warning("equilibrium.second_ionization", "ions", state._point(i), **values)


def _missing_minerals(elements: set[str], products: ProductSet) -> tuple[str, ...]:
    phases = [set(phase.formula) for phase in products.species[products.gas_count :]]
    needed = {name: set(parse_formula(name)) for name in MINERALS if phases}
    return tuple(name for name, symbols in needed.items() if symbols <= elements and symbols not in phases)


def _no_ions_can_form(negative: set[bool], database: Database) -> Message:
    if "e-" not in database:
        return model_warning("equilibrium.no_electron", "ions", source=database.source)
    if not negative:
        return model_warning("equilibrium.no_charged_product", "products")
    lacking, missing = ("positive ion", "the positive ions") if True in negative else ("electron", "e-")
    return model_warning("equilibrium.one_charge", "products", lacking=lacking, missing=missing)


def _ions_left_out(state: State, limits: ModelLimits, mixture: Mixture, options: Options) -> Message | None:
    """Saha's equation picks the most ionized point, which is then solved with all ions."""
    T, P = state._records["T"], state._records["P"]
    saha = np.fmax(SAHA * T * T * np.sqrt(T) * np.exp(-limits.ionization / T) / P, 0.0)  # 0 for NaN
    i = int(saha.argmax())
    if saha.flat[i] < MAX_ELECTRONS**2:
        return None
    electrons = _solved_again(state, i, mixture, options._replace(products=None, omit=(), ions=True)).X.get("e-", 0.0)
    if not electrons > MAX_ELECTRONS:
        return None
    remedy = Message("equilibrium.allow_ions" if options.products is None else "equilibrium.list_ions")
    point = state._point(i)
    values = {"T": T.flat[i], "percent": 100 * electrons, "remedy": remedy}
    return model_warning("equilibrium.ions_left_out", "ions", point, **values)


def _dense_gas(state: State, system: ChemicalSystem, mixture: Mixture, options: Options) -> Message | None:
    worst, where = 0.0, 0
    for i in _densest(state):
        excess = _excess_volume(state, i, system, mixture, options)
        if (excess > MAX_REPULSION or excess < MAX_ATTRACTION) and abs(excess) > worst:
            worst, where = abs(excess), i
    if not worst:
        return None
    T, P = state._records.item(where)[:2]
    size = Message("equilibrium.about" if worst < 0.3 else "equilibrium.over_30_percent", percent=100 * worst)
    unit, remedy = Message("equilibrium.check_unit") if P > 1e10 else None, Message("equilibrium.real_gas")
    point = state._point(where)
    return model_warning("equilibrium.dense_gas", "P", point, T=T, bar=P / bar, size=size, unit=unit, remedy=remedy)


def _missing_compound(state: State, limits: ModelLimits, mixture: Mixture, options: Options) -> Message | None:
    elements, source = mixture.elements, _database(mixture, options).source
    for metal, partner in limits.missing_compounds:
        share = WEIGHTS[metal] * np.minimum(elements[metal], elements[partner])
        if np.any((share > MIN_METAL) & (state._records["T"] < HOTTEST_OXIDE)):
            compound = _COMPOUNDS[partner]
            return model_warning("equilibrium.no_compound", "mixture", source=source, compound=compound, name=metal)
    return None


def _densest(state: State) -> Iterable[int]:
    if not state.shape:
        return (0,)
    T, P = state._records["T"].ravel(), state._records["P"].ravel()
    size = P / T
    attraction = size / (T * T)
    dense = np.flatnonzero((size > MAX_P_OVER_T) | (attraction > MAX_P_OVER_T3))
    if not len(dense):
        return ()
    extremes = (dense[size[dense].argmax()], dense[attraction[dense].argmax()])
    return dict.fromkeys(map(int, (*extremes, *dense[:: -(-len(dense) // SAMPLED)])))


def _excess_volume(state: State, index: int, system: ChemicalSystem, mixture: Mixture, options: Options) -> float:
    """Z - 1 of one point's gas, by Peng and Robinson's equation."""
    products, records = state._products, state._records
    T, P = records.item(index)[:2]
    if not T > 0:  # it has no solution
        return 0.0
    if state._kept is None:
        moles = state._moles[np.unravel_index(index, state.shape)] if state.shape else state._moles
    elif system.model and system.element_matrix is not None:  # frozen, so the reactants are the composition
        moles = _amounts_at(state, index, mixture) @ system.element_matrix
    else:
        moles = _solved_again(state, index, mixture, options)._moles
    gases = np.ascontiguousarray(moles[: products.gas_count])
    if not gases.any():
        if not (boiling := _barely_liquid(products, moles, T, P, _database(mixture, options))):
            return 0.0
        gases = np.eye(products.gas_count)[boiling[0]]
    cubic = _cubics.get(products)
    if cubic is None:
        cubic = _cubics[products] = cubic_of(CubicEquation("peng-robinson"), products.species[: products.gas_count], ())
    return compressibility(cubic, gases, T, P) - 1


def _barely_liquid(products: ProductSet, moles: Array, T: float, P: float, database: Database) -> list[int]:
    """The gases of a state with none, that a real gas's higher vapour pressure might let boil."""
    present = {products.names[i] for i in np.flatnonzero(moles > 0)}
    return [
        i
        for i, name in enumerate(products.names[: products.gas_count])
        if any(form.name in present for form in condensed_forms(name, database))
        if (form := condensate(name, T, database)) and P < 1.5 * form.pressure
    ]


def _amounts_at(state: State, index: int, mixture: Mixture) -> Array:
    moles = mixture._moles
    return np.array(np.broadcast_to(moles, (*state.shape, moles.shape[-1]))[np.unravel_index(index, state.shape)])


def _solved_again(state: State, i: int, mixture: Mixture, options: Options) -> State:
    """One point at its own T and P, with all its species."""
    T, P = state._records.item(i)[:2]
    with collecting():
        system = system_of(mixture, options._replace(keep=None))
    return State._solved(system, solve_states(system, _amounts_at(state, i, mixture), (), PROBLEMS["TP"], T, P), {})
