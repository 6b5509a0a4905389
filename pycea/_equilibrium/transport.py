"""The transport properties of a state's gas."""

import math
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from .._base.arguments import Array, Numbers, count, plain
from .._base.errors import input_error, model_warning, range_warning, warn
from .._base.failures import Failures
from .._base.messages import Message, listing
from .._ext.core import TransportSweep, transport_layout
from .._quantities.result import Result, quantity
from .._thermo.elements import ELECTRON
from .._thermo.transport_data import Piece, TransportData
from .products import ProductSet
from .sweep import flat, flat_rows, run

if TYPE_CHECKING:
    from .state import State

_ANSWER = np.asarray(transport_layout()).dtype
MAJOR = 0.1  # the mole fraction in the gas from which a rough estimate deserves a warning


def _answer(field: str, doc: str | None = None) -> Numbers:
    member = quantity(lambda transport: plain(transport._answers[field]))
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
        return plain(self.viscosity * self.cp / self.conductivity)

    cp = _answer("cp", "Heat capacity per kg of gas, J/(kg K). `State.cp` is per kg of the whole mixture.")
    conductivity_frozen = _answer("conductivity_frozen")

    @quantity
    def prandtl_frozen(self) -> Numbers:
        return plain(self.viscosity * self.cp_frozen / self.conductivity_frozen)

    cp_frozen = _answer("cp_frozen", "Heat capacity per kg of gas at fixed composition, J/(kg K).")
    estimated_fraction = _answer("estimated_fraction")


class _Layout(NamedTuple):
    """The fits of a set of products, as ext/sweeps/transport.pxi takes them."""

    pieces: Array
    pure: Any
    pairs: Any
    subjects: dict[int, str]  # what each fit describes, by its first piece
    rough: frozenset[int]  # the neutral gases whose viscosity is left to CEA's estimate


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
        fits = layout.pieces, layout.pure, layout.pairs, most
        run(TransportSweep(products.tables, answers.size, records, rows, *fits, answers), threads, None)
        _warn_of_range(state, answers["stretched"].reshape(-1), layout)
        if as_cea:
            _warn_of_estimates(products, moles, layout.rough)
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

    pieces: list[Piece] = []
    subjects = {}

    def add(fit: list[Piece], subject: str) -> int:
        if not fit:
            return -1
        first = len(pieces)
        subjects[first] = subject
        pieces.extend((math.inf if one is fit[-1] else one[1], *one[2:], fit[0][0], fit[-1][1]) for one in fit)
        return first

    places: dict[str, list[int]] = {}
    pure, pairs, rough = [], [], []
    for at, gas in enumerate(products.species[: products.gas_count]):
        name = gas.name.removesuffix("(inert)") if gas.name in products.held_out else gas.name
        places.setdefault(name, []).append(at)
        viscosity, conductivity = data._fits((name,)) if as_cea else best_fits(gas, name, data)
        charged = abs(gas.formula.get(ELECTRON, 0.0)) == 1  # CEA takes its one doubly charged ion as neutral
        pure.append((add(viscosity, f"viscosity of {name}"), add(conductivity, f"conductivity of {name}"), charged))
        if not viscosity and not charged:
            rough.append(at)
    for one, other in data.pairs:
        if one in places and other in places:
            first = add(data._fits((one, other))[0], f"collisions of {one} with {other}")
            pairs += [(i, j, first) for i in places[one] for j in places[other] if first >= 0]
    return _Layout(np.array(pieces), np.array(pure, np.int32), np.array(pairs, np.int32), subjects, frozenset(rough))


def _warn_of_estimates(products: ProductSet, moles: Array, rough: frozenset[int]) -> None:
    gases = moles.reshape(-1, moles.shape[-1])[:, : products.gas_count]
    is_major = (gases > MAJOR * gases.sum(axis=1, keepdims=True)).any(axis=0)
    if major := [products.species[at] for at in is_major.nonzero()[0].tolist() if at in rough]:
        from .._thermo.critical import critical

        names = listing((one.name for one in major), "and")
        other = Message("equilibrium.own_estimate") if all(map(critical, major)) else None
        warn(model_warning("equilibrium.no_transport_data", name=names, percent=100 * MAJOR, other=other))


def _warn_of_range(state: "State", stretched: Any, layout: _Layout) -> None:
    at = int((stretched >= 0).argmax())
    if (first := stretched[at]) >= 0:
        low, high = layout.pieces[first, -2:]
        T, point, name = state._records["T"].flat[at], state._point(at), layout.subjects[first]
        warn(range_warning("equilibrium.transport_extrapolated", "", point, name=name, low=low, high=high, T=T))
