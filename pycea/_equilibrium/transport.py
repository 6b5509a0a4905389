"""The transport properties of a state's gas."""

import math
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from .._base.arguments import Array, Numbers, as_output, count
from .._base.errors import input_error, model_warning, range_warning, warn
from .._base.failures import Failures, SweepStatus
from .._base.messages import Message, listing
from .._ext.core import TransportSweep, transport_layout
from .._quantities.result import Result, quantity
from .._thermo.elements import ELECTRON
from .._thermo.transport_data import FitInterval, TransportData
from .products import ProductSet
from .sweep import flat, flat_rows, run

if TYPE_CHECKING:
    from .state import State

_ANSWER = np.asarray(transport_layout()).dtype
PLASMA_ELECTRONS = 2e-3  # the mole fraction of electrons from which the conductivity of air is over 15 % low
HOTTEST_FLAME = 7000.0  # K; below it electrons carry little of the heat, unless they are many
MAJOR = 0.1  # the mole fraction in the gas from which a rough estimate deserves a warning


def _answer(field: str, doc: str | None = None) -> Numbers:
    member = quantity(lambda transport: as_output(transport._answers[field]))
    member.__doc__ = doc  # before Python 3.12, a subclass of property drops the argument `doc`
    return cast(Numbers, member)


class Transport(Result):
    """The transport properties of a gas, without the liquids and solids that it carries.

    The plain values include the heat that reactions among the gases take up and carry. In a frozen state they
    equal the frozen ones. All are NaN where there is no gas or no solution.
    """

    __module__ = "pycea"

    _is_solved_for = False

    _answers: Any
    _failure: Failures | None

    viscosity = _answer("viscosity")
    conductivity = _answer("conductivity")

    @quantity
    def prandtl(self) -> Numbers:
        return as_output(self.viscosity * self.cp / self.conductivity)

    cp = _answer("cp", "Heat capacity per kg of gas, J/(kg K). `State.cp` is per kg of the whole mixture.")
    conductivity_frozen = _answer("conductivity_frozen")

    @quantity
    def prandtl_frozen(self) -> Numbers:
        return as_output(self.viscosity * self.cp_frozen / self.conductivity_frozen)

    cp_frozen = _answer("cp_frozen", "Heat capacity per kg of gas at fixed composition, J/(kg K).")
    estimated_fraction = _answer("estimated_fraction")


class _Layout(NamedTuple):
    """The fits of a set of products, as ext/sweeps/transport.pxi takes them."""

    intervals: Array
    pure: Any
    pairs: Any
    subjects: dict[int, str]  # what each fit describes, by its first piece
    estimated: frozenset[int]  # the neutral gases whose viscosity is left to CEA's estimate


def transport_of(
    state: "State", data: TransportData | None, most_species: int | None, threads: int | None, as_cea: bool = False
) -> Transport:
    """`as_cea` leaves every gas with no fit to CEA's estimate, as a report must."""
    data = TransportData.default() if data is None else data
    if not isinstance(data, TransportData):
        raise input_error("equilibrium.not_transport_data", data=data)
    if threads is not None:
        count("threads", threads, most=4096)
    products, shape = state._products, state.shape
    most = products.gas_count
    if most_species is not None:  # the atoms always count, and must leave room for a molecule
        most = count("most_species", most_species, least=len(products.elements) + 1)
    moles = _all_moles(state)
    layouts = data._cache.setdefault(products, {})
    layout = layouts.get(as_cea) or layouts.setdefault(as_cea, _lay_out(products, data, as_cea))
    answers = np.zeros(shape, _ANSWER)
    if answers.size:
        records, rows = flat(state._records, shape), np.ascontiguousarray(flat_rows(moles, shape))
        fits = layout.intervals, layout.pure, layout.pairs, most
        run(TransportSweep(products.tables, answers.size, records, rows, *fits, answers), threads, None)
        _warn_of_range(state, answers["extrapolated"].reshape(-1), layout)
        _warn_of_plasma(state, moles)
        if as_cea:
            _warn_of_estimates(products, moles, layout.estimated)
    return Transport(shape=shape, _inputs=state._inputs, _answers=answers, _failure=state._failures())


def _all_moles(state: "State") -> Array:
    products, kept = state._products, state._kept
    if kept is None:
        return state._moles
    if np.count_nonzero(kept < products.gas_count) < products.gas_count:
        raise input_error("equilibrium.transport_needs_gases")
    moles = np.zeros((*state.shape, len(products.names)))
    moles[..., kept] = state._moles
    return moles


def _lay_out(products: ProductSet, data: TransportData, as_cea: bool) -> _Layout:
    if not as_cea:
        from .._thermo.transport_estimates import best_fits

    intervals: list[FitInterval] = []
    subjects = {}

    def add(fit: list[FitInterval], subject: str) -> int:
        if not fit:
            return -1
        first = len(intervals)
        subjects[first] = subject
        for interval in fit:
            intervals.append((math.inf if interval is fit[-1] else interval[1], *interval[2:], fit[0][0], fit[-1][1]))
        return first

    places: dict[str, list[int]] = {}
    pure, pairs, estimated = [], [], []
    for k, gas in enumerate(products.species[: products.gas_count]):
        name = gas.name.removesuffix("(inert)") if gas.name in products.inert_elements else gas.name
        places.setdefault(name, []).append(k)
        viscosity, conductivity = data._fits((name,)) if as_cea else best_fits(gas, name, data)
        charged = abs(gas.formula.get(ELECTRON, 0.0)) == 1  # CEA takes its one doubly charged ion as neutral
        pure.append((add(viscosity, f"viscosity of {name}"), add(conductivity, f"conductivity of {name}"), charged))
        if not viscosity and not charged:
            estimated.append(k)
    for first_gas, other in data.pairs:
        if first_gas in places and other in places:
            first = add(data._fits((first_gas, other))[0], f"collisions of {first_gas} with {other}")
            pairs += [(i, j, first) for i in places[first_gas] for j in places[other] if first >= 0]
    indices = np.array(pure, np.int32), np.array(pairs, np.int32)
    return _Layout(np.array(intervals), *indices, subjects, frozenset(estimated))


def _warn_of_estimates(products: ProductSet, moles: Array, estimated: frozenset[int]) -> None:
    gases = moles.reshape(-1, moles.shape[-1])[:, : products.gas_count]
    is_major = (gases > MAJOR * gases.sum(axis=1, keepdims=True)).any(axis=0)
    if major := [products.species[i] for i in is_major.nonzero()[0].tolist() if i in estimated]:
        from .._thermo.critical import critical

        names = listing((gas.name for gas in major), "and")
        other = Message("equilibrium.own_estimate") if all(map(critical, major)) else None
        warn(model_warning("equilibrium.no_transport_data", name=names, percent=100 * MAJOR, other=other))


def _warn_of_plasma(state: "State", moles: Array) -> None:
    if ELECTRON in state._products.elements:
        products = state._products
        is_electron = np.array([species.formula == {ELECTRON: 1} for species in products.species], float)
        share = moles @ is_electron / (state._gas_moles + 1e-300)
        status = SweepStatus(state.shape, state._inputs)
        is_plasma = share > np.where(state.T > HOTTEST_FLAME, PLASMA_ELECTRONS, 10 * PLASMA_ELECTRONS)
        status.warn(is_plasma, "equilibrium.plasma_transport", percent=100 * share)


def _warn_of_range(state: "State", extrapolated: Any, layout: _Layout) -> None:
    i = int((extrapolated >= 0).argmax())
    if (first := extrapolated[i]) >= 0:
        low, high = layout.intervals[first, -2:]
        T, point, name = state._records["T"].flat[i], state._point(i), layout.subjects[first]
        warn(range_warning("equilibrium.transport_extrapolated", "", point, name=name, low=low, high=high, T=T))
