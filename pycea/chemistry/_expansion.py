"""Isentropic flow from a state, to a pressure or to a Mach number."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import OnFailure, anywhere, broadcast, choice, numbers, one_of, shape_of
from .._base.errors import input_error
from .._base.failures import SweepStatus
from .._base.messages import Message
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import FlowState, Isentrope
from .._equilibrium.options import MODELS, ChemicalSystem, FlowModel, Options, read_options
from .._equilibrium.problems import pressure
from .._equilibrium.state import State
from .._ext.core import Flag, StationKind
from .._quantities.public_call import public_call
from .._quantities.result import swept


class Flow(FlowState):
    """A state that has gained speed by expanding from rest."""

    __module__ = "pycea.chemistry"


@public_call
def expand(
    state: State,
    *,
    P: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    model: FlowModel | None = None,
    threads: int | None = None,
    on_failure: OnFailure = "raise",
) -> Flow:
    """Expand a state at constant entropy, to a pressure or to a Mach number.

    Parameters
    ----------
    state : State
        Where the flow starts. It is at rest, unless it has a `velocity`, as a rocket's station does.
    P, mach : array_like, optional
        Where the flow ends: the pressure in Pa, or the Mach number. Give one of them.
    model : {"equilibrium", "frozen"}, optional
        Equilibrium is among the state's own species. By default the model is the state's. A perfect gas stays perfect.
    threads : int, optional
        How many threads to use. By default a long sweep uses every core.
    on_failure : {"raise", "nan"}, optional
        Whether a point with no solution raises `SolveError`, or gives NaN.

    Returns
    -------
    Flow
        A `State` that also has a `velocity` in m/s and a `mach` number.

    Examples
    --------
    >>> throat = pycea.chemistry.expand(pycea.Mixture("Ar", T=1000).at(1e6), mach=1)
    >>> print(f"{throat.T:.0f} K, {throat.velocity:.0f} m/s")
    750 K, 510 m/s
    """
    if not isinstance(state, State):
        raise input_error("chemistry.not_a_state", kind=type(state).__name__)
    options = read_options({"threads": threads, "on_failure": on_failure})
    name, goal = one_of(P=P, mach=mach)
    goal = pressure(name, goal) if name == "P" else numbers(name, goal, least=0.0)
    shape = broadcast({"the state": state.shape, name: shape_of(goal)})
    inputs = swept({f"{key}0" if key == name else key: value for key, value in state._inputs.items()}, **{name: goal})
    isentrope = _isentrope_through(state, model, options)
    output, speed, _ = isentrope.solve(StationKind.STATIC_PRESSURE if name == "P" else StationKind.MACH_NUMBER, goal)
    if name == "P" and anywhere(goal > state.P):
        SweepStatus(shape, inputs).reject(goal > state.P, "chemistry.compresses")
    flow = Flow._solved(isentrope.system, output, inputs, {"_velocity": speed})

    def explain(_: str, i: int, reason: Message) -> Message:
        if not np.broadcast_to(state.converged, shape).flat[i]:
            return Message("chemistry.start_failed")
        return reason if name == "P" else Message("chemistry.mach_out_of_reach")

    check_points({"": flow}, on_failure, explain)
    return flow


def _isentrope_through(state: State, model: str | None, options: Options) -> Isentrope:
    if state._kept is not None:
        raise input_error("chemistry.state_kept", "state")
    flags = int(np.bitwise_or.reduce(state._records["flags"], axis=None))
    was_frozen, products = flags & Flag.FROZEN, state._products
    model = ("frozen" if was_frozen else "equilibrium") if model is None else model
    if choice("model", model, ("equilibrium", "frozen")) == "frozen":
        system = ChemicalSystem(products, MODELS["perfect" if flags & Flag.CONSTANT_CP else "frozen"], None)
    elif was_frozen:
        raise input_error("chemistry.state_frozen", "model")
    else:
        system = ChemicalSystem(products, MODELS[model], products.element_matrix)
    return Isentrope(system, state._moles, options, state, getattr(state, "velocity", 0.0))
