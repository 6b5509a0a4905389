"""The state in which the reactants enter a problem, as an ideal gas or a real one."""

from __future__ import annotations

import numpy as np

from .._base.arguments import Operand, as_output, broadcast, same_values, shape_of
from .._base.errors import input_error, warn
from .._base.messages import Message
from .._ext.core import Status, first_failed_and_flagged
from .._reactants.mixture import Mixture, fields_of, per_kg
from .._reactants.reactant import Reactant
from .checks import real_gas_warnings
from .constraints import PROBLEMS, solve_states
from .options import Options, of_equation, system_of
from .real_gas import CubicEquation
from .state import R_KMOL, State


def unreacted(mixture: Mixture, P: Operand, purpose: Message, equation: CubicEquation | None = None) -> State:
    """The reactants at a pressure. Where their temperatures differ, they are mixed with no loss of heat."""
    options = of_equation(equation)
    system = system_of(mixture, options, "frozen", purpose)
    shape = mixture.shape if type(P) is float else broadcast({"the mixture": mixture.shape, "P": shape_of(P)})
    T = mixture._common_T
    held, thermal = (PROBLEMS["HP"], initial_enthalpy(mixture, P, options)) if T is None else (PROBLEMS["TP"], T)
    state = State._solved(system, solve_states(system, system.amounts(mixture), shape, held, thermal, P), {})
    failed, flagged = first_failed_and_flagged(state._records)
    if failed >= 0 and np.any(wrong := ~np.isin(state._records["status"], (Status.SOLVED, Status.SKIPPED))):
        reason = state._reason(int(wrong.argmax()))
        raise input_error("equilibrium.no_unreacted_state", "P0", purpose=purpose, reason=reason)
    for message in real_gas_warnings(state, state._records["flags"], "reactants") if flagged >= 0 else ():
        warn(message)
    return state


def initial_enthalpy(mixture: Mixture, P: Operand, options: Options) -> Operand:
    """That of the reactants, whose gases are taken in the problem's equation of state."""
    if options.eos == "ideal":
        return mixture.h
    return mixture.h + departures(mixture, CubicEquation(options.eos, options.critical), "P", P)[0]


def departures(mixture: Mixture, equation: CubicEquation | None, held: str, value: Operand) -> tuple[Operand, Operand]:
    """What a real gas adds to the reactants' h and to their P v, at a pressure or a density.

    Gases at one temperature are taken as mixed. A reactant with an enthalpy of its own has its departure already.
    """
    places = [i for i, reactant in enumerate(mixture.reactants) if equation and _is_ideal_gas(reactant)]
    if not places:
        return 0.0, 0.0
    gases = [mixture.reactants[i] for i in places]
    alone = Mixture._make(**fields_of(gases, mixture._moles[..., places], {}))
    system = system_of(alone, of_equation(equation), "frozen")
    shape = broadcast({"the mixture": mixture.shape, held: shape_of(value)})
    temperatures = np.stack([np.broadcast_to(gas.T, shape) for gas in gases], axis=-1)
    left, h, work, messages = alone._moles, np.zeros(shape), np.zeros(shape), []
    for gas in gases:
        moles = left * (temperatures == np.asarray(gas.T)[..., None])
        if not moles.any():
            continue
        ideal_work, left = R_KMOL * moles.sum(-1) * gas.T, left - moles
        with np.errstate(divide="ignore"):  # each group has the volume that it would have as an ideal gas
            mechanical = value if held == "P" else as_output(value * mixture._pressure_volume / np.asarray(ideal_work))
        output = solve_states(system, moles, shape, PROBLEMS["TP" if held == "P" else "TV"], gas.T, mechanical)
        state, present = State._solved(system, output, mixture._inputs), ideal_work > 0
        if np.any(present & ~np.isin(output[0]["status"], (Status.SOLVED, Status.SKIPPED))):
            raise input_error("equilibrium.no_room", held)
        h = h + np.where(present, state.h - per_kg(moles, alone._enthalpies), 0.0)
        work = work + np.where(present, state._pressure_volume - ideal_work, 0.0)
        messages += real_gas_warnings(state, output[0]["flags"], "reactants")
    warn(messages[0] if messages else None)
    return as_output(h), as_output(work)


def _is_ideal_gas(reactant: Reactant) -> bool:
    species = reactant.species
    return bool(
        reactant.gas and species and species.fits and same_values(reactant.enthalpy, species._enthalpy(reactant.T))
    )


def mixes_first(mixture: Mixture) -> bool:
    """Whether it is gases at different temperatures, which a vessel holds at the one that they mix to."""
    return mixture._common_T is None and all(
        reactant.gas and reactant.species and reactant.species.fits for reactant in mixture.reactants
    )
