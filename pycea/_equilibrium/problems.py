"""States with two held quantities: the six equilibrium problems, and their frozen counterparts."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Operand, Shape, broadcast, choice, numbers, positive, shape_of
from .._base.errors import collecting, input_error
from .._base.messages import Message
from .._ext.core import Method, first_failed_and_flagged
from .._quantities.public_call import public_call
from .._quantities.result import swept
from .._reactants.mixture import Composition, Mixture
from .checks import MIN_FLAME_P, check_points, check_reactants, check_state, limits_of
from .constraints import PROBLEMS, Constraints, solve_states
from .initial_state import departures, initial_enthalpy, mixes_first, unreacted
from .options import ChemicalSystem, Model, Options, SolverKeywords, read_problem, system_of
from .real_gas import CubicEquation
from .state import State

METHODS = {"coupled": Method.COUPLED, "newton": Method.NEWTON, "steffensen": Method.STEFFENSEN}
COLDEST, HOTTEST = 1.0, 1e5  # K
MIN_PRESSURE, MAX_PRESSURE = 1e-30, 1e15  # Pa
HeldPair: TypeAlias = Literal["TP", "HP", "SP", "TV", "UV", "SV", "EV", "tp", "hp", "sp", "tv", "uv", "sv", "ev"]


GIVEN = {"T": 0, "P": 1, "h": 2, "u": 3, "s": 4, "rho": 5}
_NOT_HELD = {held: [i for name, i in GIVEN.items() if name not in held] for held in PROBLEMS.values()}


class CheckedProblem(NamedTuple):
    """A problem whose arguments have been checked."""

    mixture: Mixture
    held: Constraints
    thermal: Operand
    mechanical: Operand
    shape: Shape
    inputs: dict[str, Operand]
    P0: Operand
    options: Options
    own_energy: bool  # whether the held energy or entropy is the reactants' own


_new_tuple = tuple.__new__  # a named tuple's own constructor takes a tenth of a small problem's time


@public_call
def equilibrate(
    mixture: Composition,
    problem: HeldPair,
    *,
    T: ArrayLike | None = None,
    P: ArrayLike | None = None,
    h: ArrayLike | None = None,
    u: ArrayLike | None = None,
    s: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    P0: ArrayLike | None = None,
    model: Model = "equilibrium",
    method: Literal["coupled", "newton", "steffensen"] = "coupled",
    **keywords: Unpack[SolverKeywords],
) -> State:
    """The state of a mixture with two quantities held.

    A held quantity that is left out is the unreacted mixture's own, at its temperature and the initial pressure `P0`.
    Any number may be an array, and arrays broadcast together.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The reactants: a `Mixture`, or what makes one.
    problem : {"TP", "HP", "SP", "TV", "UV", "SV"}
        The two held quantities. V is held as the density `rho`, and `"EV"` is the same as `"UV"`.
    T, P : array_like, optional
        The held temperature in K, and the held pressure in Pa.
    h, u : array_like, optional
        The held enthalpy or internal energy in J/kg.
    s, rho : array_like, optional
        The held entropy in J/(kg K), and the held density in kg/m³.
    P0 : array_like, optional
        The initial pressure of the reactants in Pa.
    model : {"equilibrium", "frozen", "perfect"}, optional
        If frozen, the reactants do not react. If perfect, their cp does not change either.
    method : {"coupled", "newton", "steffensen"}, optional
        How an unknown temperature is found: coupled with the composition, which is fastest, or by Newton's or
        Steffensen's iterations over equilibria at held temperatures.
    **keywords
        The keywords that every solver shares:

        - `products`: species names, or one of the lists `"all"`, `"gases"`, `"complete"`, `"air"`, `"air_ions"`,
          `"hydrogen"` and `"soot"`. By default, all that the elements allow.
        - `omit`: species to leave out.
        - `ions`: True allows charged species.
        - `inert`: reactants that are held out of the chemistry.
        - `eos`: `"ideal"` (the default), `"peng-robinson"` or `"redlich-kwong"`.
        - `critical`: for a real gas, your own constants by species: Tc in K, Pc in Pa and the acentric factor.
        - `database`: the species data. By default those that the mixture was made with, or else NASA's.
        - `keep`: the species whose amounts the result stores. By default all: 8 bytes each for every point.
        - `threads`: by default a long sweep uses every core. The results do not depend on the number.
        - `on_failure`: `"raise"` (the default), or `"nan"` for NaN at each point with no solution.
        - `progress`: whether to show a progress bar. By default, for a long sweep on a terminal.

    Returns
    -------
    State
        The properties in SI units, and the mole fractions `X`. They are floats, or arrays if an argument is one.

    Raises
    ------
    SolveError
        If a point has no solution, unless `on_failure="nan"`.

    Examples
    --------
    >>> flame = pycea.equilibrate(pycea.blend("CH4", "air", phi=1, T=300), "HP", P=101325)
    >>> print(f"{flame.T:.0f} K, {flame.X['CO2']:.3f} CO2")
    2225 K, 0.085 CO2
    >>> pycea.equilibrate("O2", "TP", T=[3000, 4000], P=1e5).X["O"].round(3).tolist()
    [0.107, 0.747]
    """
    checked = check_problem(mixture, problem, (T, P, h, u, s, rho), P0, keywords)
    mixture, held, thermal, mechanical, shape, inputs, _, options, _ = checked
    system = system_of(mixture, options, model)
    anchor = unreacted(mixture, 1e5, Message("equilibrium.for_model", model=model)) if model == "perfect" else None
    iteration = 0 if method == "coupled" else METHODS[choice("method", method, METHODS)]
    output = solve_states(system, system.amounts(mixture), shape, held, thermal, mechanical, options, anchor, iteration)
    state = State._solved(system, output, inputs)
    if first_failed_and_flagged(output[0]) != (-1, -1):
        check_points({"": state}, options.on_failure)
    check_solution(checked, system, state)
    return state


def check_solution(problem: CheckedProblem, system: ChemicalSystem, state: State) -> None:
    mixture, held, _, mechanical, _, _, P0, options, own_energy = problem
    if own_energy or system.model:
        P, limits = mechanical if held.mechanical == "P" else P0, system.limits or limits_of(system, mixture, options)
        least = MIN_FLAME_P if limits.burns and not limits.cold_gas else 0.0
        check_reactants(system, mixture, options, state.P if P is None else P, least)
    check_state(state, system, mixture, options)


def check_problem(
    mixture: Composition, problem: str, given: tuple[Any, ...], P0: Any, keywords: Mapping[str, Any]
) -> CheckedProblem:
    """Check the arguments, and fill in the held quantities that were left out. `given` is in the order of GIVEN."""
    mixture, options = read_problem(mixture, keywords)
    held = PROBLEMS.get(problem) if type(problem) is str else None
    if held is None:
        held = PROBLEMS[choice("problem", problem.upper() if isinstance(problem, str) else problem, PROBLEMS)]
    thermal, mechanical = given[GIVEN[held.thermal]], given[GIVEN[held.mechanical]]
    for i in _NOT_HELD[held]:
        if given[i] is not None:
            name = list(GIVEN)[i]
            hint = Message("equilibrium.own_state") if name in "TP" else None
            raise input_error("equilibrium.not_held", problem=problem, name=name, hint=hint, **held._asdict())
    thermal = None if thermal is None else _CHECKS[held.thermal](held.thermal, thermal)
    mechanical = None if mechanical is None else _CHECKS[held.mechanical](held.mechanical, mechanical)
    P0 = None if P0 is None else pressure("P0", P0)
    shape, inputs = mixture.shape, mixture._inputs
    if np.ndarray in (type(thermal), type(mechanical), type(P0)):
        named = {held.thermal: thermal, held.mechanical: mechanical, "P0": P0}
        shape = broadcast({"the mixture": shape} | {name: shape_of(value) for name, value in named.items()})
        inputs = swept(inputs, **named)
    if mixture._own_state is not None and P0 is None:
        thermal = getattr(mixture._own_state, held.thermal) if thermal is None else thermal
        mechanical = getattr(mixture._own_state, held.mechanical) if mechanical is None else mechanical
    own_energy = thermal is None and held.thermal != "T"
    if mechanical is None and held.mechanical == "rho" and P0 is not None and mixes_first(mixture):
        mixed = unreacted(mixture, P0, Message("equilibrium.for_initial_state"), options.equation)
        mechanical, thermal = mixed.rho, getattr(mixed, held.thermal) if thermal is None else thermal
    if mechanical is None:
        mechanical = _own_mechanical(held.mechanical, mixture, P0, options.equation)
    if thermal is None and held.thermal == "h":
        thermal = initial_enthalpy(mixture, mechanical if P0 is None else P0, options)
    elif thermal is None:
        thermal = _own_thermal(held.thermal, mixture, P0, mechanical, options.equation)
    return _new_tuple(CheckedProblem, (mixture, held, thermal, mechanical, shape, inputs, P0, options, own_energy))


def pressure(name: str, value: object, gaps: bool = False) -> Operand:
    if type(value) is float and MIN_PRESSURE <= value <= MAX_PRESSURE:
        return value
    return numbers(name, value, above=0.0, least=MIN_PRESSURE, most=MAX_PRESSURE, gaps=gaps)


def pressure_of(mixture: Mixture, P: object) -> Operand:
    """The argument P, which a state need not be given."""
    if P is not None:
        return pressure("P", P)
    if mixture._own_state is None:
        raise input_error("equilibrium.no_pressure", "P")
    return mixture._own_state.P


def temperature(name: str, value: object, gaps: bool = False) -> Operand:
    return numbers(name, value, above=0.0, least=COLDEST, most=HOTTEST, gaps=gaps)


def _density(name: str, value: object) -> Operand:
    return numbers(name, positive(name, value), least=1e-35, most=1e10)


_CHECKS: dict[str, Any] = {"P": pressure, "rho": _density, "T": temperature, "h": numbers, "u": numbers, "s": numbers}


def _own_mechanical(name: str, mixture: Mixture, P0: Operand | None, equation: CubicEquation | None) -> Operand:
    """The unreacted mixture's pressure or density."""
    if P0 is None:
        raise input_error("equilibrium.no_pressure" if name == "P" else "equilibrium.no_density")
    if name == "P":
        return P0
    if np.any(mixture._pressure_volume == 0):
        raise input_error("equilibrium.no_gas_for_density", "P0")
    with collecting():  # its energy gives the same warnings
        return P0 / (mixture._pressure_volume + departures(mixture, equation, "P", P0)[1])


def _own_thermal(
    name: str, mixture: Mixture, P0: Operand | None, rho: Operand, equation: CubicEquation | None
) -> Operand:
    """Its internal energy, temperature or entropy."""
    if name == "u":
        h, work = departures(mixture, equation, "rho", rho) if P0 is None else departures(mixture, equation, "P", P0)
        return mixture.u + h - work
    if name == "T":
        if mixture._common_T is None:
            raise input_error("equilibrium.no_common_T")
        return temperature("the mixture's T", mixture._common_T, gaps=True)
    if P0 is None:
        raise input_error("equilibrium.no_entropy")
    return unreacted(mixture, P0, Message("equilibrium.for_entropy"), equation).s
