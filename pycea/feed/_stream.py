"""A steady flow of one fluid in one state, or in an array of states."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, Self, cast

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import (
    Array,
    Numbers,
    OnFailure,
    Operand,
    Words,
    as_output,
    broadcast,
    choice,
    finite_range,
    flag,
    numbers,
    positive,
    shape_of,
)
from .._base.axes import Rearrangement
from .._base.errors import InputError, SolveError, error_in, input_error, model_warning, warn
from .._base.failures import Failures, SweepStatus
from .._base.immutable import Immutable
from .._base.messages import Message
from .._equilibrium.options import CriticalConstants, Eos, read_options
from .._equilibrium.problems import pressure, temperature
from .._equilibrium.real_gas import CubicEquation as CubicEquation
from .._equilibrium.state import PRINTED_FROM, State
from .._quantities.public_call import public_call
from .._quantities.result import Result, columns_of, sweep_of, swept
from .._quantities.table import Column, as_html, as_text
from .._reactants.mixture import Composition, Mixture, fields_of
from .._reactants.reactant import Reactant, of_species
from .._thermo.species import Species
from ..units import R
from ._fluids import FIELDS, Fluid, FrozenGas, Real, RealFluid, RealMixture, pooled
from ._helmholtz import FluidState
from ._history import StreamHistory
from ._isentrope import Model
from ._names import listed_fluid, real_fluid
from ._transport import transport

NEARLY_IDEAL = 0.03  # in Z, and in h / RT


def _field(name: str, doc: str | None = None) -> Numbers:
    column = FIELDS.index(name)
    return cast(Numbers, property(lambda stream: as_output(stream._table[..., column]), doc=doc))


class Stream(Result):
    """A steady flow of one fluid. Its enthalpy is on NASA's datum, so it can be a reactant in any solver.

    Give `P` and one of `T`, `h`, `s` and `quality`, or `T` and `quality`.

    Parameters
    ----------
    fluid : str, Mixture or mapping
        Any fluid of CoolProp's, by NASA's name (`"O2"`, `"C2H6"`, `"CH3OH"`) or CoolProp's (`"R134a"`). One that NASA's
        data lack can flow, but not burn. `"H2"` is para-hydrogen, and there is `"normal-H2"`. `"RP-1"` is n-dodecane,
        with the formula and the heat of formation of NASA's RP-1.
    T, P : array_like, optional
        The temperature in K, and the pressure in Pa.
    mass_flow : array_like, optional
        The flow in kg/s.
    quality : array_like, optional
        The share of the mass that is gas: 0 is the boiling liquid, and 1 its vapour.
    h, s : array_like, optional
        The enthalpy in J/kg, and the entropy in J/(kg K).
    ideal : bool, optional
        If True, the stream is an ideal gas that does not react, as `burn` gives, and `fluid` may be any composition of
        gases.
    eos : {"ideal", "peng-robinson", "redlich-kwong"}, optional
        With a cubic equation, the stream is such a gas too, but a real one, as `burn` gives with that `eos`.
    critical : mapping, optional
        For `eos`, your own critical constants by species: the temperature in K, the pressure in Pa and the acentric
        factor.
    on_failure : {"raise", "nan"}, optional
        Whether a point at which the fluid has no state raises `InputError`, or gives NaN.

    Examples
    --------
    >>> lox = pycea.feed.Stream("O2", T=90, P=3e5, mass_flow=10)
    >>> print(f"{lox.phase}, {lox.rho:.0f} kg/m³")
    liquid, 1143 kg/m³
    """

    __module__ = "pycea.feed"

    _shared = ("_fluid", "_history")
    _fluid: Fluid
    _history: StreamHistory
    _table: Array
    _flow: Array
    _moles: Array  # kmol/kg of each species, or of each real fluid
    _failure: Failures

    @public_call
    def __init__(
        self,
        fluid: Composition,
        T: ArrayLike | None = None,
        P: ArrayLike | None = None,
        mass_flow: ArrayLike = 1.0,
        *,
        quality: ArrayLike | None = None,
        h: ArrayLike | None = None,
        s: ArrayLike | None = None,
        ideal: bool = False,
        eos: Eos = "ideal",
        critical: CriticalConstants | None = None,
        on_failure: OnFailure = "raise",
    ) -> None:
        choice("on_failure", on_failure, ("raise", "nan"))
        cubic = read_options({"eos": eos, "critical": critical}).equation
        if flag("ideal", ideal) and cubic:
            raise input_error("feed.ideal_and_eos")
        ideal = bool(ideal or cubic)
        substance, moles, inputs = _gases(fluid, cubic) if ideal else _pure(real_fluid(fluid))
        given = _two_quantities(ideal, T=T, P=P, quality=quality, h=h, s=s)
        named = given | {"mass_flow": numbers("mass_flow", mass_flow, least=0.0, gaps=True)}
        shape = broadcast({"fluid": moles.shape[:-1]} | {name: shape_of(value) for name, value in named.items()})
        inputs = swept(inputs, **named)
        states = substance.states(shape, given, moles)
        if on_failure == "raise":
            failed = states.failures.astype(bool)
            SweepStatus(shape, inputs).reject(failed, "feed.bad_state", given=given, reason=states.failures)
        warn(states.range_warning)
        status = SweepStatus(shape, inputs)
        status.mark_gaps(named | {"the composition": moles.sum(-1)})
        status.inherit(states.failures)
        made = self._of(substance, moles, states.table, named["mass_flow"], status.failures, inputs)
        Immutable.__init__(self, **made.__getstate__())

    @classmethod
    def _of(
        cls,
        fluid: Fluid,
        moles: Array,
        table: Array,
        flow: Operand,
        failure: Failures,
        inputs: dict[str, Operand],
        history: StreamHistory | None = None,
    ) -> Self:
        """A stream in the shape of `failure`, with NaN where that has a reason. With no `history`, it leaves a tank."""
        failed = np.asarray(failure.astype(bool))
        return cls._make(
            shape=failure.shape,
            _inputs=inputs,
            _fluid=fluid,
            _history=history or StreamHistory.of_tank(fluid.name, flow),
            _table=np.where(failed[..., None], np.nan, table),
            _flow=np.where(failed, np.nan, flow),
            _moles=np.broadcast_to(moles, (*failure.shape, moles.shape[-1])),
            _failure=failure,
        )

    def _rearranged(self, rearrangement: Rearrangement, inputs: dict[str, Operand] | None = None) -> Self:
        return super()._rearranged(rearrangement, inputs)._replace(_history=self._history.rearranged(rearrangement))

    T = _field("T")
    P = _field("P")
    h = _field("h")
    s = _field("s", "Entropy, J/(kg K), as NASA counts it; where NASA has none, from 298.15 K and 1 bar.")
    rho = _field("rho", "Density, kg/m³.")
    cp = _field("cp", "Heat capacity at constant pressure and composition, J/(kg K); infinite in two phases.")
    quality = _field("quality")

    @property
    def u(self) -> Numbers:
        """Internal energy, with the heat of formation, J/kg."""
        return as_output(self.h - self.P / self.rho)

    @cached_property
    def cv(self) -> Numbers:
        """Heat capacity at constant volume and composition, J/(kg K). In two phases it includes boiling."""
        return self._property("cv", lambda model, point: model.slopes(point).cv)

    @cached_property
    def sound_speed(self) -> Numbers:
        """Speed of sound, m/s. Two phases are taken to move together and to stay in equilibrium."""
        return self._property("sound_speed", lambda model, point: model.slopes(point).sound_speed)

    @cached_property
    def viscosity(self) -> Numbers:
        """Dynamic viscosity, Pa s. Two phases have none, and give NaN with a warning."""
        return self._transport("viscosity")

    @cached_property
    def conductivity(self) -> Numbers:
        """Thermal conductivity with no reaction, W/(m K). Two phases have none, and give NaN with a warning."""
        return self._transport("conductivity")

    def _transport(self, name: str) -> Numbers:
        estimated: dict[str, str] = {}
        values = self._property(name, lambda model, point: transport(name, model, point, estimated))
        if not self._is_frozen_gas and np.any(wet := (self.quality > 0) & (self.quality < 1)):
            SweepStatus(self.shape, self._inputs).warn(wet, "feed.two_phase_transport", name=name)
        elif estimated:
            references = list(estimated.values())
            warn(model_warning("feed.estimated_transport", name=name, fluids=estimated, references=references))
        return values

    def _property(self, name: str, of_point: Callable[[Model, FluidState], float]) -> Numbers:
        """An ideal gas's from the solver, and a real fluid's point by point."""
        if isinstance(self._fluid, FrozenGas):
            return as_output(np.where(self.converged, getattr(self._as_state, name), np.nan))
        values = np.full(self.shape, np.nan)
        for index in (index for index in np.ndindex(self.shape) if not self._failure[index]):
            model = self._fluid.model(self._moles[index])[0]
            found = self._fluid.attempt(of_point, model, FluidState(*self._table[index].tolist()))
            if isinstance(found, Message):
                T, P = self._table[index][:2]
                raise SolveError(Message("feed.no_property", name=name, T=T, P=P, reason=found))
            values[index] = found
        return as_output(values)

    @cached_property
    def _as_state(self) -> State:
        return cast(FrozenGas, self._fluid).solved(self.shape, self._moles, "T", self.T, self.P)

    @property
    def fluid(self) -> str:
        """The fluid's name."""
        return self._fluid.name

    @property
    def ideal(self) -> bool:
        """Whether this is an ideal gas."""
        return self._is_frozen_gas and self._cubic is None

    @property
    def _cubic(self) -> CubicEquation | None:
        return getattr(self._fluid, "cubic", None)

    @property
    def _is_frozen_gas(self) -> bool:
        return isinstance(self._fluid, FrozenGas)

    @property
    def mass_flow(self) -> Numbers:
        """The mass flow [kg/s]."""
        return as_output(self._flow)

    @property
    def molar_flow(self) -> Numbers:
        """The molar flow [mol/s]. A mole of RP-1 is one of CH1.95."""
        return as_output(1e3 * self._flow * self._moles.sum(-1))

    @property
    def X(self) -> dict[str, Numbers]:
        """Mole fractions by species name."""
        shares = self._moles / self._moles.sum(-1, keepdims=True) + 0 * self._flow[..., None]
        if isinstance(self._fluid, Real):
            names = [fluid.species_name or fluid.name for fluid in self._fluid.members]
        else:
            names = [species.name for species in self._fluid.species]
        found: dict[str, Operand] = {}
        for i, name in enumerate(names):  # para and normal hydrogen are one species
            found[name] = as_output(found.get(name, 0.0) + shares[..., i])
        return found

    @property
    def phase(self) -> Words:
        """`"liquid"`, `"two-phase"`, `"gas"`, or `"supercritical"` above both the critical T and P."""
        T, P, quality = self.T, self.P, self.quality
        cases = {"": np.isnan(T), "gas": np.True_}
        if not self._is_frozen_gas:
            cases = {"liquid": quality == 0, "two-phase": quality < 1, "gas": quality == 1}
        if isinstance(self._fluid, RealFluid):
            equation = self._fluid.equation
            beyond = (equation.T_critical <= T) & (equation.P_critical <= P)
            cases = {"supercritical": beyond} | cases
        return as_output(np.select(list(cases.values()), list(cases), ""))

    @public_call
    def with_flow(self, mass_flow: ArrayLike) -> Stream:
        """The same state, at another flow.

        Parameters
        ----------
        mass_flow : array_like
            The flow in kg/s.

        Returns
        -------
        Stream
            A new stream.

        Examples
        --------
        >>> print(pycea.feed.Stream("O2", T=90, P=3e5).with_flow(25).mass_flow)
        25.0
        """
        flow = numbers("mass_flow", mass_flow, least=0.0, gaps=True)
        failure = sweep_of(self, "the stream", mass_flow=flow).failures
        inputs = {name: values for name, values in self._inputs.items() if name != "mass_flow"}
        history = None if self._history.in_tank else self._history
        return self._of(self._fluid, self._moles, self._table, flow, failure, swept(inputs, mass_flow=flow), history)

    @public_call
    def as_reactant(self) -> Reactant:
        """The stream as one reactant, with its formula and enthalpy. Solvers call this themselves.

        Returns
        -------
        Reactant
            Its enthalpy is in J/mol.

        Raises
        ------
        InputError
            If the composition varies from point to point; use `as_mixture` then.

        Examples
        --------
        >>> print(f"{pycea.feed.Stream('O2', T=90, P=3e5).as_reactant().enthalpy / 1e3:.1f} kJ/mol")
        -13.0 kJ/mol
        """
        self._demand_states()
        if isinstance(self._fluid, RealFluid):
            return self._real_reactant(gas=bool(np.any(self.quality > 0.5)))
        if self.ideal and len(self._species) == 1:
            return of_species(self._species[0], self.T)
        rows = self._moles.reshape(-1, len(self._species))
        if np.any(rows != rows[0]):
            raise input_error("feed.composition_varies")
        species = FrozenGas(self._species).mixture(rows[0], None, {})
        formula = {symbol: moles * species.MW for symbol, moles in species.elements.items() if moles}
        return Reactant(self.fluid, formula, 1e-3 * species.MW * self.h, self.T, gas=True)

    @public_call
    def as_mixture(self) -> Mixture:
        """The stream as a mixture: for an ideal gas, of its species. Solvers call this themselves.

        Returns
        -------
        Mixture
            A mixture with the stream's enthalpy.

        Examples
        --------
        >>> list(pycea.feed.Stream("ideal air", T=300, P=1e5, ideal=True).as_mixture().X)
        ['N2', 'O2']
        """
        self._demand_states()
        inputs = self._inherited(self._species[0].name if len(self._species) == 1 else "gas")
        if isinstance(self._fluid, FrozenGas) and self.ideal:
            return self._fluid.mixture(self._moles, self.T, inputs)
        if not isinstance(self._fluid, RealFluid):
            # Each gas takes the same molar departure from its ideal enthalpy.
            ideal = [species._enthalpy(self.T) for species in self._species]
            excess = 1e-3 * self.h - sum(self._moles[..., i] * h for i, h in enumerate(ideal))
            departure = excess / self._moles.sum(-1)
            pairs = zip(self._species, ideal, strict=True)
            parts = [self._reactant(species, h + departure, species.is_gas) for species, h in pairs]
            return Mixture._make(**fields_of(parts, np.array(self._moles), inputs))
        # The gas and the liquid differ at a held volume, where only the gas has any.
        shares = {gas: share for gas, share in ((True, self.quality), (False, 1 - self.quality)) if np.any(share > 0)}
        shares = shares or {True: self.quality}  # with no point at all
        moles = np.stack(list(shares.values()), axis=-1) * self._moles
        return Mixture._make(**fields_of([self._real_reactant(gas) for gas in shares], moles, inputs))

    def _real_reactant(self, gas: bool) -> Reactant:
        (species,) = self._species
        return self._reactant(species, 1e-3 * species.molar_mass * self.h, gas)

    def _reactant(self, species: Species, enthalpy: Operand, gas: bool) -> Reactant:
        reactant = Reactant(species.name, species.formula, enthalpy, self.T, gas=gas)
        if not self._history.burnt and np.any((heat := self._history.gained - self._history.lost) > 0):
            reactant = reactant._replace(_jacket_heat=as_output(np.maximum(heat, 0.0)))
        if species.is_gas and species._outside_range(self.T) is None:
            Z = 1e-3 * self.P / (self._moles.sum(-1) * self.rho * R * self.T)
            departure = (reactant.enthalpy - species._enthalpy(self.T)) / (R * self.T)
            if not np.any((abs(Z - 1) >= NEARLY_IDEAL) | (abs(departure) >= NEARLY_IDEAL)):
                return reactant._replace(species=species)  # so that it can stand ahead of a wave, or be frozen
        return reactant

    def _demand_states(self) -> None:
        """In a sweep, a point that has failed is a gap."""
        if not self.shape and self._failure.item():
            raise input_error("feed.stream_failed", reason=self._failure.item())

    @property
    def _species(self) -> tuple[Species, ...]:
        if isinstance(self._fluid, FrozenGas):
            return self._fluid.species
        return tuple(fluid.species for fluid in self._fluid.members)

    def _inherited(self, label: str) -> dict[str, Operand]:
        """The swept arguments, labelled so that they do not clash with those of the next call."""
        return {n if "[" in n else f"{n}[{label}]": values for n, values in self._inputs.items() if shape_of(values)}

    def _columns(self, whole: bool) -> list[Column]:
        columns = columns_of(self, ("phase", "mass_flow", *FIELDS, *(("u", "cv", "sound_speed") if whole else ())))
        if self._moles.shape[-1] > 1:
            peaks = {name: (finite_range(shares)[1], shares) for name, shares in self.X.items()}
            for name, (peak, shares) in sorted(peaks.items(), key=lambda item: -item[1][0]):
                if whole or peak >= PRINTED_FROM:
                    columns.append(Column(f"X[{name}]", "", shares))
        return columns + self._failed_column()

    def __repr__(self) -> str:
        return as_text(f"Stream of {self.fluid}", self.shape, self._printed())

    def _repr_html_(self) -> str:
        return as_html(f"Stream of {self.fluid}", self.shape, self._printed())


def critical_point(fluid: str) -> Stream:
    """A real fluid at its critical point.

    Parameters
    ----------
    fluid : str
        Any real fluid that `Stream` takes.

    Returns
    -------
    Stream
        A flow of 1 kg/s, with the critical `T` in K and `P` in Pa.

    Examples
    --------
    >>> point = pycea.feed.critical_point("CH4")
    >>> print(f"{point.T:.1f} K, {point.P / 1e6:.2f} MPa")
    190.6 K, 4.60 MPa
    """
    equation = real_fluid(fluid).equation
    return Stream(fluid, T=equation.T_critical, quality=1.0)


def together(streams: list[Stream], ideal: bool = False) -> tuple[Fluid, list[Array]]:
    """The fluid that some streams make, which is real if they all are, and each one's amounts in its order."""
    if ideal or any(stream._is_frozen_gas for stream in streams):
        species, amounts = pooled([(stream._species, stream._moles) for stream in streams])
        cubics = {stream._cubic for stream in streams} - {None}
        if len(cubics) > 1 and not ideal:
            raise input_error("feed.different_eos")
        return FrozenGas(species, cubics.pop() if len(cubics) == 1 else None), amounts
    members, amounts = pooled([(cast(Real, stream._fluid).members, stream._moles) for stream in streams])
    return (members[0] if len(members) == 1 else RealMixture(members)), amounts


def stacked(streams: list[Stream], failure: Failures, inputs: dict[str, Operand]) -> Stream:
    """One stream in the shape of `failure`, from a scalar one for each point."""
    fluid, moles = together(streams)
    if len({stream._is_frozen_gas for stream in streams}) > 1:
        raise input_error("feed.station_changes_kind")
    table = np.reshape([stream._table for stream in streams], (*failure.shape, -1))
    flow = np.reshape([stream._flow for stream in streams], failure.shape)
    return Stream._of(fluid, np.reshape(moles, (*failure.shape, -1)), table, flow, failure, inputs)


def _pure(fluid: RealFluid) -> tuple[Fluid, Array, dict[str, Operand]]:
    return fluid, np.array([1 / fluid.molar_mass]), {}


def _gases(composition: Any, cubic: CubicEquation | None) -> tuple[Fluid, Array, dict[str, Operand]]:
    if (fluid := listed_fluid(composition)) and fluid.name != "Air":  # "air" is a mixture of its gases here
        composition = fluid.species_name if fluid.species.is_gas else "RP-1 surrogate"
    try:
        mixture = Mixture(composition.X if isinstance(composition, State) else composition)
    except InputError as error:
        raise error_in("fluid", error) from None
    records = (reactant.species for reactant in mixture.reactants if reactant.gas)
    species = [record for record in records if record and record.fits]
    if len(species) < len(mixture.reactants):
        others = [reactant.name for reactant in mixture.reactants if reactant.species not in species]
        raise input_error("feed.not_gases", "fluid", others=others)
    gases, (moles,) = pooled([(species, mixture._moles)])
    return (
        FrozenGas(gases, cubic),
        moles,
        {name: values for name, values in mixture._inputs.items() if not name.startswith("T0")},
    )


def _two_quantities(ideal: bool, **arguments: object) -> dict[str, Operand]:
    checks: dict[str, Any] = {
        "T": temperature if ideal else positive,
        "P": pressure,
        "quality": partial(numbers, least=0.0, most=1.0),
    }
    given: dict[str, Operand] = {name: value for name, value in arguments.items() if value is not None}
    given = {name: checks.get(name, numbers)(name, value, gaps=True) for name, value in given.items()}
    if ideal and "quality" in given:
        raise input_error("feed.ideal_quality")
    if len(given) != 2 or not ("P" in given or given.keys() == {"T", "quality"}):
        found = Message("feed.not_alone" if len(given) == 1 else "feed.not_these", given=given) if given else None
        raise input_error("feed.two_quantities", found=found)
    return given
