"""Isentropic flow from a state, to a pressure, a Mach number or an area ratio."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import OnFailure, broadcast, choice, numbers, one_of, shape_of, valid_where_not
from .._base.errors import input_error
from .._base.messages import Message
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import Flow, Isentrope
from .._equilibrium.options import MODELS, ChemicalSystem, FlowModel, Options, read_options
from .._equilibrium.problems import pressure
from .._equilibrium.state import State
from .._ext.core import Flag, StationKind
from .._quantities.public_call import public_call
from .._quantities.result import swept

PLACES = {"P": StationKind.STATIC_PRESSURE, "mach": StationKind.MACH_NUMBER, "area_ratio": StationKind.AREA_RATIO}


@public_call
def expand(
    state: State,
    *,
    P: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    model: FlowModel | None = None,
    threads: int | None = None,
    on_failure: OnFailure = "raise",
) -> Flow:
    """Expand a state at constant entropy, to a pressure, a Mach number or an area ratio.

    Parameters
    ----------
    state : State
        Where the flow starts. It is at rest, unless it has a `velocity`, as a rocket's station does.
    P, mach, area_ratio : array_like, optional
        Where the flow ends: the pressure in Pa, the Mach number, or the area over that of the flow's own throat, on
        the supersonic side. Give one of them.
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
    name, goal = one_of(P=P, mach=mach, area_ratio=area_ratio)
    goal = pressure(name, goal) if name == "P" else numbers(name, goal, least=float(name != "mach"), most=1e20)
    broadcast({"the state": state.shape, name: shape_of(goal)})
    inputs = swept({f"{key}0" if key == name else key: value for key, value in state._inputs.items()}, **{name: goal})
    isentrope = _isentrope_through(state, model, options)
    if name == "P":
        goal = valid_where_not(goal > state.P, goal, "chemistry.compresses", name)
    output, speed, _ = isentrope.solve(PLACES[name], goal)
    flow = Flow._solved(isentrope.system, output, inputs, {"_velocity": speed})

    def explain(_: str, i: int, reason: Message) -> Message:
        if not np.broadcast_to(state.converged, flow.shape).flat[i]:
            return Message("chemistry.start_failed")
        if name == "area_ratio" and reason.code == "status.upstream_of_chamber":
            return Message("chemistry.area_passed")
        return Message("chemistry.mach_out_of_reach") if name == "mach" else reason

    check_points({"": flow}, on_failure, explain)
    return flow


def _isentrope_through(state: State, model: str | None, options: Options) -> Isentrope:
    if state._kept is not None:
        raise input_error("reactants.state_kept")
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
