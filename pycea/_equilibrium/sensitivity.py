"""How an equilibrium changes with the held quantities and the amounts of the reactants."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Numbers, Operand, as_output
from .._base.errors import SolveError, collecting, input_error
from .._base.failures import Failures, first_failures
from .._base.messages import Message
from .._ext.core import CHANGE_COLUMNS
from .._quantities.public_call import public_call
from .._quantities.registry import unit_of
from .._quantities.result import Result
from .._quantities.table import Column
from .._reactants.mixture import Composition
from .._thermo.database import UnknownSpeciesError
from .checks import check_points
from .constraints import solve_states
from .initial_state import mixes_first
from .options import SolverKeywords, system_of
from .problems import CheckedProblem, HeldPair, check_problem, check_solution
from .state import R_KMOL, State

COLUMN = {name: i for i, name in enumerate(CHANGE_COLUMNS)}
FIRST_SPECIES = len(COLUMN)
STEP = 1e-5  # of a difference
_NO_DERIVATIVES, _NEW_ELEMENT = Message("equilibrium.no_derivatives"), Message("equilibrium.new_element")


class Derivatives(Result):
    """The derivatives of a state's properties by one cause. Each has the name of its property."""

    __module__ = "pycea"

    _shared = ("_per",)
    _is_solved_for = False
    _state: State
    _changes: Array
    _singular: Any  # where the state has no derivative by any cause
    _per: str  # the unit of the cause

    def _of(self, name: str) -> Array:
        return self._changes[..., COLUMN[name]]

    def _failures(self) -> Failures | None:
        reason = np.where(self._singular, np.array(_NO_DERIVATIVES), np.array(_NEW_ELEMENT))
        return _with_missing(self._state, np.isnan(self._of("ln_T")), reason)

    @property
    def T(self) -> Numbers:
        """The derivative of the temperature."""
        return as_output(self._state.T * self._of("ln_T"))

    @property
    def P(self) -> Numbers:
        """The derivative of the pressure."""
        return as_output(self._state.P * self._of("ln_P"))

    @property
    def h(self) -> Numbers:
        """The derivative of the enthalpy."""
        return as_output(self._of("h"))

    @property
    def s(self) -> Numbers:
        """The derivative of the entropy."""
        return as_output(self._of("s"))

    @property
    def rho(self) -> Numbers:
        """The derivative of the density."""
        return as_output(self._state.rho * (self._of("ln_P") - self._of("ln_Pv")))

    @property
    def u(self) -> Numbers:
        """The derivative of the internal energy."""
        return as_output(self.h - self._state._pressure_volume * self._of("ln_Pv"))

    @property
    def g(self) -> Numbers:
        """The derivative of the Gibbs energy."""
        return as_output(self.h - self._state.T * self.s - self._state.s * self.T)

    @property
    def M(self) -> Numbers:
        """The derivative of the mass for each mole of gas."""
        return as_output(-(self._state.M**2) * self._of("gas_moles"))

    @property
    def MW(self) -> Numbers:
        """The derivative of the mass for each mole of all species."""
        return as_output(-(self._state.MW**2) * self._of("total_moles"))

    @property
    def X(self) -> dict[str, Numbers]:
        """The derivative of the mole fraction of each species, by name."""
        total, MW = self._of("total_moles"), self._state.MW
        X, changes = self._state.X, self._changes[..., FIRST_SPECIES:]
        return {name: as_output((X._pick(name, changes) - x * total) * MW) for name, x in X.items()}

    @property
    def Y(self) -> dict[str, Numbers]:
        """The derivative of the mass fraction of each species, by name."""
        products, X, changes = self._state._products, self._state.X, self._changes[..., FIRST_SPECIES:]
        return {name: as_output(X._pick(name, changes) * products.molar_masses[products.index[name]]) for name in X}

    def _columns(self, whole: bool) -> list[Column]:
        per = f" per {self._per}"
        names = ("T", "P", "rho", "h", "u", "s", "M")
        columns = [Column(f"d{name}", unit_of(name) + per, getattr(self, name)) for name in names]
        shown = self._state.X if whole else self._state.X.above(1e-3)
        columns += [Column(f"dX[{name}]", per.strip(), x) for name, x in self.X.items() if name in shown]
        return columns + self._failed_column()


class Sensitivities(Result):
    """An equilibrium, and its derivatives by each cause: `result.by["P"].T` is dT/dP."""

    __module__ = "pycea"

    _shared = ("_causes",)
    state: State
    """The equilibrium that was differentiated."""
    _causes: tuple[str, ...]
    _changes: Array

    @property
    def by(self) -> Mapping[str, Derivatives]:
        """The `Derivatives` by each held quantity and each reactant, under its name.
        A reactant that is named like a held quantity, as phosphorus is, is `"reactant P"`."""
        return _Causes(self)

    def _failures(self) -> Failures | None:
        return _with_missing(self.state, self._singular, np.array(_NO_DERIVATIVES))

    @property
    def _singular(self) -> Any:
        return np.isnan(self._changes[..., 0, 0])

    def _parts(self) -> dict[str, Result]:
        return {"state": self.state} | {f"by {cause}": derivatives for cause, derivatives in self.by.items()}


def _with_missing(state: State, missing: Any, reason: Failures) -> Failures | None:
    """The state's own failures, and the points where it has no derivatives."""
    return first_failures((state._failures(), np.where(missing, reason, np.array(None))))


class _Causes(Mapping[str, Derivatives]):
    def __init__(self, result: Sensitivities) -> None:
        self._result = result

    def __getitem__(self, cause: str) -> Derivatives:
        result = self._result
        if cause not in result._causes:
            raise UnknownSpeciesError(Message("equilibrium.unknown_cause", causes=result._causes, cause=cause))
        i = result._causes.index(cause)
        changes, per = result._changes[..., i, :], unit_of(cause) if i < 2 else "mol/mol"
        fields = {"_state": result.state, "_changes": changes, "_singular": result._singular, "_per": per}
        return Derivatives(shape=result.shape, _inputs=result._inputs, **fields)._with_axes(result._axes)

    def __iter__(self) -> Iterator[str]:
        return iter(self._result._causes)

    def __len__(self) -> int:
        return len(self._result._causes)


@public_call
def sensitivities(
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
    **keywords: Unpack[SolverKeywords],
) -> Sensitivities:
    """Solve as `equilibrate` does, and differentiate the state by each held quantity and each reactant.

    A derivative by a reactant is per mole added to one mole of the mixture. A held quantity that was left out
    is the mixture's own, and changes with it. There is no derivative where there is no gas, where two sets of
    phases coexist, or by a reactant that brings a new element.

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
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    Sensitivities
        The `state`, and its derivatives `by` each cause: `by["P"].T` is dT/dP in K/Pa.

    Raises
    ------
    SolveError
        If a point has no solution or no derivative, unless `on_failure="nan"`.

    Examples
    --------
    >>> result = pycea.sensitivities(pycea.blend("H2", "O2", phi=1), "HP", P=1e6)
    >>> print(f"{result.by['P'].T:.2e} K/Pa")
    1.44e-04 K/Pa
    """
    given = (T, P, h, u, s, rho)
    checked = check_problem(mixture, problem, given, P0, keywords)
    reactants, held, shape = checked.mixture.reactants, checked.held, checked.shape
    system = system_of(checked.mixture, checked.options)
    changes = np.empty((*shape, 2 + len(reactants), FIRST_SPECIES + system.stored))
    output = solve_states(system, checked.mixture._moles, shape, *checked[1:4], checked.options, changes=changes)
    state = State._solved(system, output, checked.inputs)
    check_points({"": state}, checked.options.on_failure)
    check_solution(checked, system, state)
    missing = np.isnan(changes[..., 0, 0])
    if checked.options.on_failure == "raise" and missing.any():
        point = state._point(int(missing.argmax()))
        raise SolveError(Message("equilibrium.derivatives_missing", "", point, reason=_NO_DERIVATIVES))

    if checked.options.equation is None:
        _by_each_mole(changes, checked, checked.own_energy, rho is None and checked.P0 is not None)
    else:
        with collecting():
            np.copyto(changes, _differences(checked, problem, given, state), where=~np.isnan(changes[..., :1]))
    causes = [held.mechanical, held.thermal]
    for reactant in reactants:
        name = reactant.name
        while name in causes:
            name = f"reactant {name}"
        causes.append(name)
    return Sensitivities(shape=shape, _inputs=checked.inputs, state=state, _causes=tuple(causes), _changes=changes)


def _by_each_mole(changes: Array, checked: CheckedProblem, own_thermal: bool, own_density: bool) -> None:
    """Turn the solver's changes, for ln P or ln v and for a kmol added to a kg, into those that the result gives."""
    held, moles = checked.held, checked.mixture._moles
    by_ln_mechanical, by_thermal, by_kmol = changes[..., 0, :], changes[..., 1, :], changes[..., 2:, :]
    # Adding a reactant also dilutes the kg that all is stated for.
    masses = np.array([reactant.molar_mass for reactant in checked.mixture.reactants])
    by_kmol -= masses[:, None] * np.nansum(moles[..., None] * by_kmol, axis=-2, keepdims=True)
    for i, mass in enumerate(masses):
        if own_thermal and held.thermal != "T":
            own = _partial_molar(held.thermal, checked, i) - mass * checked.thermal
            by_kmol[..., i, :] += np.asarray(own)[..., None] * by_thermal
        if own_density and held.mechanical == "rho":
            own = _partial_molar("v", checked, i) * checked.mechanical - mass
            by_kmol[..., i, :] += np.asarray(own)[..., None] * by_ln_mechanical
    by_kmol *= moles.sum(-1)[..., None, None]
    by_ln_mechanical /= np.asarray(checked.mechanical)[..., None] * (-1 if held.mechanical == "rho" else 1)


def _differences(checked: CheckedProblem, problem: str, given: tuple[Any, ...], state: State) -> Array:
    """The same for a real gas, by differences of second order. They are one-sided, since an amount may be zero."""
    mixture, held, thermal, mechanical, shape, _, P0, options, _ = checked
    system = system_of(mixture, options)

    def solved(moles: Array, thermal: Operand, mechanical: Operand) -> Array:
        records, amounts = solve_states(system, moles, shape, held, thermal, mechanical, options)
        logarithms = [np.log(values) for values in (records["T"], records["P"], records["P"] * records["v"])]
        sums = [records[name] for name in ("gas_moles", "total_moles", "h", "s")]
        return np.concatenate([np.stack(logarithms + sums, axis=-1), amounts], axis=-1)

    def fed(index: int, share: float) -> Array:
        added = share * mixture._moles.sum(-1, keepdims=True)
        moles = mixture._moles + added * (np.arange(len(mixture.reactants)) == index)
        richer = mixture._replace(_moles=moles / (1 + added * mixture.reactants[index].molar_mass))
        return solved(richer._moles, *check_problem(richer, problem, given, P0, options._asdict())[2:4])

    heat = {"T": state.T, "s": state.cp_frozen}.get(held.thermal, state.cp_frozen * state.T)
    causes: list[tuple[Callable[[float], Array], Operand]] = [
        (lambda step: solved(mixture._moles, thermal, mechanical * (1 + step)), mechanical),
        (lambda step: solved(mixture._moles, thermal + step * heat, mechanical), heat),
        *((partial(fed, i), 1.0) for i in range(len(mixture.reactants))),
    ]
    with np.errstate(divide="ignore", invalid="ignore"):
        start = solved(mixture._moles, thermal, mechanical)
        rates = [
            (4 * solved_at(STEP) - solved_at(2 * STEP) - 3 * start) / np.expand_dims(2 * STEP * size, -1)
            for solved_at, size in causes
        ]
    return np.stack(rates, axis=-2)


def _partial_molar(name: str, checked: CheckedProblem, index: int) -> Any:
    """What a kmol of one reactant adds to the unreacted mixture's h, u, v or s."""
    mixture, reactant = checked.mixture, checked.mixture.reactants[index]
    work = reactant._pressure_volume
    if name == "v" and mixes_first(mixture):
        raise input_error("equilibrium.density_derivative")
    if name != "s":
        return work / checked.P0 if name == "v" else 1e3 * reactant.enthalpy - work * (name == "u")
    if mixture._common_T is None or reactant.species is None:
        raise input_error("equilibrium.entropy_derivative")
    share = sum(mixture._moles[..., i] for i, other in enumerate(mixture.reactants) if other.name == reactant.name)
    if reactant.gas and np.any(share == 0):
        raise input_error("equilibrium.entropy_by_absent", name=reactant.name)
    partial_pressure = checked.P0 * share * R_KMOL * reactant.T / mixture._pressure_volume if reactant.gas else 1e5
    return 1e3 * reactant.species.s(reactant.T) - R_KMOL * np.log(partial_pressure / 1e5)
