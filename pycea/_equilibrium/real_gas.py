"""The constants of a cubic equation of state for a set of gases, laid out as in ext/thermo/cubic.pxi."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._base.arguments import Array, numbers
from .._base.errors import input_error
from .._base.messages import Message
from .._thermo.elements import ELECTRON, INERT_SYMBOLS, PERFECT, WEIGHTS
from .._thermo.species import Species
from ..units import R, bar

Constants: TypeAlias = tuple[float, float, float]  # Tc in K, Pc in Pa, and the acentric factor
OwnConstants: TypeAlias = tuple[tuple[str, Constants], ...]
ESTIMATED_TC = 120.0  # K; as for air. A gas that is not in the table is usually hot, where only its size matters


class CubicForm(NamedTuple):
    """P = R T / (v - b) - a / ((v + d1 b) (v + d2 b)), where the root of a is linear in T ** exponent."""

    title: str
    d1: float
    d2: float
    exponent: float
    omega_a: float  # a Pc / (R Tc)² at the critical point
    omega_b: float  # b Pc / (R Tc)


FORMS = {
    "peng-robinson": CubicForm("Peng-Robinson", 1 + math.sqrt(2), 1 - math.sqrt(2), 0.5, 0.457235529, 0.077796074),
    "redlich-kwong": CubicForm("Redlich-Kwong", 1.0, 0.0, -0.25, 0.427480233, 0.086640350),
}


class CubicEquation(NamedTuple):
    name: str  # a key of FORMS
    own: OwnConstants = ()


def own_constants(argument: str, value: Any) -> OwnConstants:
    """The keyword `critical`, checked."""
    try:
        rows = [(name, Tc, Pc, acentric) for name, (Tc, Pc, acentric) in dict(value).items()]
    except (TypeError, ValueError):
        fault = Message("equilibrium.not_this", value=value)
        raise input_error("equilibrium.critical_form", argument, fault=fault) from None
    checked = []
    for name, Tc, Pc, acentric in rows:
        constants = (
            numbers(f"the critical temperature of {name}", Tc, least=1.0, most=1e5),
            numbers(f"the critical pressure of {name}, in Pa,", Pc, least=1e4, most=1e11),
            numbers(f"the acentric factor of {name}", acentric, least=-1.0, most=2.0),
        )
        if not isinstance(name, str) or any(type(constant) is not float for constant in constants):
            raise input_error("equilibrium.critical_form", argument, fault=Message("equilibrium.no_arrays"))
        checked.append((name, constants))
    return tuple(checked)


def constants_of(gas: Species, own: OwnConstants = ()) -> Constants | None:
    """The user's, or else the table's."""
    from .._thermo.critical import critical

    name = gas.name.removesuffix("(inert)")
    for matches in (lambda other: other == name, lambda other: other.casefold() == name.casefold()):
        if found := next((constants for other, constants in own if matches(other)), None):
            return found
    known = critical(gas)
    return known and (known.Tc, known.Pc, known.acentric)


def estimate(formula: Mapping[str, float]) -> Constants:
    """For a radical, an ion or a rare gas. Tc/Pc, to which a molecule's size is proportional, is summed over atoms."""
    atoms = {symbol: count for symbol, count in formula.items() if symbol not in (ELECTRON, PERFECT)}
    weights = [(WEIGHTS[INERT_SYMBOLS.get(symbol, symbol)], count) for symbol, count in atoms.items()]
    if not weights:  # an electron or a textbook's gas has no size
        return 1.0, 1e15, 0.0
    size = 0.3 + sum(count * (0.7 if w < 5 else 1.4 if w < 21 else 2.5 if w < 40 else 4.0) for w, count in weights)
    return ESTIMATED_TC, ESTIMATED_TC / size * bar, 0.0


def is_estimated(gas: Species, own: OwnConstants) -> bool:
    return constants_of(gas, own) is None and not gas.formula.keys() <= {ELECTRON, PERFECT}


def cubic_of(equation: CubicEquation, gases: Sequence[Species], condensed: Sequence[Species]) -> Array:
    form, R_kmol = FORMS[equation.name], 1e3 * R
    critical_volume = (1 / form.omega_b + 1 - form.d1 - form.d2) / 3  # over b, from the cubic's triple root
    rows = [[form.d1, form.d2, form.exponent, form.omega_a / form.omega_b, critical_volume]]
    condensing = {frozenset(phase.formula.items()) for phase in condensed}
    for gas in gases:
        Tc, Pc, acentric = constants_of(gas, equation.own) or estimate(gas.formula)
        root = R_kmol * Tc * math.sqrt(form.omega_a / Pc)
        if equation.name == "peng-robinson":  # their alpha of 1976
            kappa = 0.37464 + 1.54226 * acentric - 0.26992 * acentric**2
            level, slope = root * (1 + kappa), -root * kappa / math.sqrt(Tc)
        else:
            level, slope = 0.0, root * Tc**0.25
        condenses = frozenset(gas.formula.items()) in condensing
        rows.append([form.omega_b * R_kmol * Tc / Pc, level, slope, is_estimated(gas, equation.own), condenses])
    return np.array(rows, float)
