"""Preburners and chambers: streams handed to the equilibrium solver."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from .._base.arguments import Array, Numbers, Operand, Shape, as_output, choice, numbers
from .._base.errors import SolveError, input_error
from .._base.messages import Message
from .._equilibrium.checks import first_warning
from .._equilibrium.constraints import PROBLEMS, solve_states
from .._equilibrium.options import Options, SolverKeywords, read_options, system_of
from .._equilibrium.problems import pressure, temperature
from .._equilibrium.state import State
from .._ext.core import Status
from .._quantities.public_call import public_call
from .._reactants.blend import blend
from .._reactants.mixture import Mixture
from .._thermo.elements import WEIGHTS
from ._component import Component, ComponentCall, per_kg
from ._fluids import FrozenGas
from ._history import StreamHistory
from ._passages import gather, joined, named_streams
from ._stream import Stream

GENERATOR_OF = 0.7  # below it kerosene burns to under 1400 K, and far from equilibrium
TRACE = 1e-13  # mole fraction; a stream does not carry species that are rarer at every point


class Burner(Component):
    """The result of `burn`."""

    __module__ = "pycea.feed"

    _streams = ("outlet",)
    outlet: Stream
    """The stream of burnt gas that leaves."""
    state: State
    """The outlet as an equilibrium state, with its derivatives and transport properties."""
    heat_loss: Numbers


@public_call
def burn(
    streams: Iterable[Stream], P: ArrayLike, *, heat_loss: ArrayLike = 0.0, **keywords: Unpack[SolverKeywords]
) -> Burner:
    """Burn streams to equilibrium, in a preburner, a gas generator or a chamber.

    The outlet is an ideal gas, or with `eos` a real one. It keeps its composition until it is burnt again or enters a
    nozzle, and its equation of state in turbines, mixers and nozzles.

    Parameters
    ----------
    streams : iterable of Stream
        The streams that enter, each with its flow.
    P : array_like
        The pressure in Pa. It must not be above that of any stream.
    heat_loss : array_like, optional
        The heat that goes to the walls, in W.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `threads`, `on_failure` and `progress`. `keep` does not apply.

    Returns
    -------
    Burner
        The `outlet` stream, and the same gas as an equilibrium `state`.

    Examples
    --------
    >>> fuel = pycea.feed.Stream("H2", T=200, P=8e6, mass_flow=1)
    >>> lox = pycea.feed.Stream("O2", T=90, P=8e6, mass_flow=6)
    >>> print(f"{pycea.feed.burn([fuel, lox], P=6e6).outlet.T:.0f} K")
    3514 K
    """
    options, inlets = feed_options(keywords), named_streams(streams)
    P, heat_loss = pressure("P", P), numbers("heat_loss", heat_loss)
    call = ComponentCall("burner", options.on_failure, inlets, P=P, heat_loss=heat_loss)
    flow, h, shares = gather(call, inlets, P)
    lost = per_kg(call, "heat_loss", heat_loss, flow)
    h = h - lost
    history = StreamHistory.joined([stream._history for stream in inlets.values()], shares).after(-lost, burnt=True)
    mixture = mixture_of(call, *joined(list(inlets.values()), shares))
    state = equilibrium(mixture, call.shape, "HP", as_output(call.known(h, 0.0)), P, options)
    call.inherit(state._failures())
    call.range_warning = first_warning(state, call.solved)
    oxygen = WEIGHTS["O"] * mixture.elements.get("O", 0.0)
    _check_kerosene(call, inlets.values(), oxygen / np.maximum(1 - oxygen, 1e-9), state.T)
    call.mark_failed(state._records["gas_moles"] == 0, Message("feed.no_gas"))
    moles = np.where(call.solved[..., None], state._moles, np.nan)
    shares_reached = np.fmax.reduce((moles / moles.sum(-1, keepdims=True)).reshape(-1, moles.shape[-1]), initial=0.0)
    carried = np.flatnonzero(shares_reached > TRACE) if np.any(call.solved) else np.array([0])
    gas = FrozenGas(tuple(state._products.species[i] for i in carried), options.equation)
    outlet = call.stream(gas, moles[..., carried], flow, history, P=P, h=h)
    return call.result(Burner, outlet=outlet, state=with_failures_of_call(call, state), heat_loss=heat_loss)


@public_call
def preburner_ratio(
    fuel: Stream,
    oxidizer: Stream,
    P: ArrayLike,
    T: ArrayLike,
    *,
    rich: Literal["fuel", "oxidizer"],
    **keywords: Unpack[SolverKeywords],
) -> Numbers:
    """The O/F by mass at which two streams burn to a given temperature.

    Parameters
    ----------
    fuel, oxidizer : Stream
        The two streams. Their flows do not matter.
    P, T : array_like
        The pressure in Pa, and the temperature in K, of the burnt gas.
    rich : {"fuel", "oxidizer"}
        Which of the two is in excess.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `threads`, `on_failure` and `progress`. `keep` does not apply.

    Returns
    -------
    float or ndarray
        The kg of oxidizer for each kg of fuel.

    Examples
    --------
    >>> fuel, lox = pycea.feed.Stream("H2", T=200, P=8e6), pycea.feed.Stream("O2", T=90, P=8e6)
    >>> print(f"{pycea.feed.preburner_ratio(fuel, lox, P=6e6, T=900, rich='fuel'):.2f}")
    0.71
    """
    options, P, T = feed_options(keywords), pressure("P", P), temperature("T", T)
    choice("rich", rich, ("fuel", "oxidizer"))
    call = ComponentCall("preburner", options.on_failure, {"fuel": fuel, "oxidizer": oxidizer}, P=P, T=T)
    ratios = np.full(call.shape, np.nan)
    fuels, oxidizers = call.broadcast(fuel), call.broadcast(oxidizer)
    pressures, targets = np.broadcast_to(P, call.shape), np.broadcast_to(T, call.shape)
    for index in np.ndindex(call.shape):
        if not call.failures[index]:
            found = _ratio(fuels[index], oxidizers[index], pressures.item(index), targets.item(index), rich, options)
            (call.failures if isinstance(found, Message) else ratios)[index] = found
    _check_kerosene(call, (fuel, oxidizer), ratios, T)
    call.finish()
    return as_output(ratios)


def _ratio(fuel: Stream, oxidizer: Stream, P: float, T: float, rich: str, options: Options) -> float | Message:
    """The products are held at T, so no trial is too cold to solve: the root is where no heat is left over."""
    stoichiometric = blend(fuel.as_mixture(), oxidizer.as_mixture(), phi=1.0).fuel_percent / 100
    gas, amounts = joined([fuel, oxidizer], [np.array([1.0, 0.0]), np.array([0.0, 1.0])])

    def heat_left(share: float) -> float:
        mixture = gas.mixture(np.array([share, 1 - share]) @ amounts, None, {})
        state = equilibrium(mixture, (), "TP", T, P, options)
        if not state.converged:
            raise SolveError(state._reason())
        return share * fuel.h + (1 - share) * oxidizer.h - state.h

    # The hottest flame is somewhat rich in fuel, so the search ends at the hottest of a few such blends.
    pure, leaner = 1 - 1e-9 if rich == "fuel" else 1e-9, stoichiometric / (1 - stoichiometric)
    blends = (phi * leaner / (1 + phi * leaner) for phi in (1.0, 1.05, 1.1, 1.2, 1.4))
    try:
        if heat_left(pure) > 0:
            return Message("feed.hot_alone", rich=rich, T=T)
        if (hot := next((share for share in blends if heat_left(share) >= 0), None)) is None:
            return Message("feed.too_cool", T=T)
        share = brentq(heat_left, pure, hot, xtol=1e-13)
    except SolveError as error:
        return error._message
    return (1 - share) / share


def _check_kerosene(call: ComponentCall, inlets: Iterable[Stream], of: Operand, T: Operand) -> None:
    formulas = [species.formula for stream in inlets for species in stream._species]
    fuels = [formula for formula in formulas if formula.keys() != {"O"}]
    if 0 < len(fuels) < len(formulas) and all(map(_is_kerosene, fuels)):
        call.warn((of > 0) & (of < GENERATOR_OF), "feed.kerosene_generator", T=T, of=of)


def _is_kerosene(formula: Mapping[str, float]) -> bool:
    """A heavy hydrocarbon, whose formula may be for one atom of carbon."""
    return formula.keys() == {"C", "H"} and 1.6 <= formula["H"] / formula["C"] <= 2.3 and not 1 < formula["C"] < 7


def feed_options(keywords: SolverKeywords) -> Options:
    options = read_options(keywords)
    if options.keep is not None:
        raise input_error("feed.keep")
    return options


def mixture_of(call: ComponentCall, gas: FrozenGas, moles: Array, T: Operand = None) -> Mixture:
    return gas.mixture(np.where(call.solved[..., None], moles, np.nan), as_output(T), {})


def equilibrium(mixture: Mixture, shape: Shape, problem: str, held: Operand, P: Operand, options: Options) -> State:
    """`equilibrate`, but it neither raises nor warns, since the component speaks for all of its states at once."""
    system = system_of(mixture, options)
    return State._solved(system, solve_states(system, mixture._moles, shape, PROBLEMS[problem], held, P, options), {})


def with_failures_of_call(call: ComponentCall, state: State) -> Any:
    """A solver's states, without those that it found for stand-ins."""
    state = state._broadcast_to(call.shape, call.inputs)
    return state._marked_failed((~call.solved) & state.converged, Status.SKIPPED)
