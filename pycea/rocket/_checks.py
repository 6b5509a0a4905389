"""The checks of an engine: a gas too cool to react as far as it is let, separation, and the limits of the losses."""

from typing import TYPE_CHECKING

import numpy as np

from .._base.arguments import Array, Operand, anywhere
from .._base.errors import model_warning
from .._base.failures import SweepStatus
from .._base.messages import Message
from .._equilibrium.checks import state_extremes
from .._equilibrium.constraints import PROBLEMS, solve_states
from .._equilibrium.isentrope import FlowState
from .._equilibrium.options import ChemicalSystem, Options
from .._equilibrium.state import State, quotient
from .._reactants.mixture import Mixture
from ..units import bar, g0
from ._separation import separation_pressure, separation_ratio

if TYPE_CHECKING:
    from ._engine import Engine

COLD, MONOPROPELLANT = 500.0, 1200.0  # K: of a stored gas, and of a chamber whose reaction was probably wanted
FLAME = 1500.0  # K; reactants that reach this were meant to burn
MIN_CHANGE = 0.02
PARTICLES = 0.005  # the mass fraction from which their lag matters
THICK = 0.9  # the friction efficiency below which the boundary layer is not thin
SHARP = 0.5  # the throat's upstream arc, in throat radii, below which the series for it is a guess


def check_cold_gas(chamber: State, mixture: Mixture, heated: bool, frozen: bool) -> None:
    """`heated` says that the chamber's temperature was given. A frozen nozzle suggests that no reaction was meant."""
    T = chamber._records["T"]
    stored = T if heated else np.maximum.reduce(np.broadcast_arrays(*(reactant.T for reactant in mixture.reactants)))
    changed = abs(chamber._records["total_moles"] * mixture.MW - 1) > MIN_CHANGE
    if mixture._common_T is not None:
        changed |= abs(T / stored - 1) > MIN_CHANGE
    wrong = changed & (stored < COLD) & (frozen | (T < MONOPROPELLANT))
    names = list(dict.fromkeys(reactant.name for reactant in mixture.reactants))
    SweepStatus(chamber.shape, chamber._inputs).warn(wrong, "rocket.cold_gas", "inert", names=names, T=T)


def check_chamber_T(chamber: State, system: ChemicalSystem, mixture: Mixture, options: Options) -> None:
    """For a chamber whose temperature was given, and is so low that it was probably meant for the reactants."""
    T = chamber._records["T"]
    if np.any(cool := T < MONOPROPELLANT):
        records, _ = solve_states(system, mixture._moles, chamber.shape, PROBLEMS["HP"], mixture.h, chamber.P, options)
        flames = records["T"]
        status = SweepStatus(chamber.shape, chamber._inputs)
        status.warn(cool & (flames > np.maximum(2 * T, FLAME)), "rocket.chamber_T", "T", T=T, flame=flames)


def check_jacket_heat(mixture: Mixture, ideal: "Engine", status: SweepStatus) -> None:
    """The losses are those of an insulated wall, so heat that a jacket has taken from it would count twice."""
    heat = mixture._sum(reactant._jacket_heat * reactant.molar_mass for reactant in mixture.reactants)
    if anywhere(heat > 0):
        # Heat in the chamber becomes kinetic energy with the efficiency 1 - T_exit / T_chamber.
        gain = heat * (1 - ideal.exit.T / ideal.chamber.T) / (g0 * ideal.exit.velocity)
        status.warn(gain > 0.1, "rocket.heat_counts_twice", "mixture", kJ=heat / 1e3, seconds=gain)


def check_cool_nozzle(chamber: State, end: State) -> None:
    """As when hydrazine's products turn back into ammonia."""
    if state_extremes(chamber)[0] < MONOPROPELLANT:
        before, after = chamber._records, end._records
        wrong = (abs(after["total_moles"] / before["total_moles"] - 1) > MIN_CHANGE) & (before["T"] < MONOPROPELLANT)
        SweepStatus(end.shape, end._inputs).warn(wrong, "rocket.cool_nozzle", "frozen_at", T=before["T"])


def separation_warning(end: FlowState, ambient: Operand, status: SweepStatus) -> Message | None:
    """For the first point whose exit is past separation."""
    P = end.P
    if not anywhere(P < ambient):
        return None
    highest = separation_pressure(P, end.mach)
    values = {"share": quotient(P, ambient), "limit": separation_ratio(end.mach), "P": highest, "bar": highest / bar}
    return status.first(highest < ambient, model_warning("rocket.separation", "P_ambient", None, **values))


def check_losses(
    chamber: State,
    end: State,
    no_rates: Operand,
    elements: list[str],
    friction: Array,
    arc: Operand,
    status: SweepStatus,
) -> None:
    """`no_rates` is where the gas reacts, and has `elements` whose reactions are not known."""
    # Where the chemistry is marched, nothing condenses in the nozzle.
    particles = np.maximum(chamber.condensed_fraction, np.where(no_rates, end.condensed_fraction, 0))
    frozen = Message("rocket.frozen_flow")
    status.warn(no_rates, "rocket.no_rates", elements=elements or ["these elements"], frozen=frozen)
    status.warn(particles > PARTICLES, "rocket.particles")
    status.warn(friction < THICK, "rocket.thick_boundary_layer")
    status.warn(arc < SHARP, "rocket.sharp_throat")
