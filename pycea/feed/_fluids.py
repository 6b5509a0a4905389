"""What a stream is made of: a pure real fluid, a mixture of real gases or a frozen gas, all on NASA's datum."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from .._base.arguments import Array, Operand, Shape, as_output, finite_range
from .._base.errors import input_error, range_warning
from .._base.failures import Failures
from .._base.messages import Message
from .._equilibrium.checks import first_warning
from .._equilibrium.constraints import PROBLEMS, solve_states
from .._equilibrium.options import of_equation, system_of
from .._equilibrium.real_gas import FORMS, CubicEquation
from .._equilibrium.state import State
from .._reactants.mixture import Mixture, fields_of
from .._reactants.reactant import of_species
from .._thermo.database import Database
from .._thermo.species import T_STANDARD, Species
from ..units import bar
from ._gas_mixture import GasMixture
from ._helmholtz import FluidState, HelmholtzEquation, NoState
from ._isentrope import FluidIsentrope, Jet, Model

FIELDS = FluidState._fields
Found = TypeVar("Found")
MINOR = 0.01  # a share of the mass whose data may be extrapolated without a warning
_per_thread = threading.local()


class States(NamedTuple):
    table: Array  # the last axis holds FIELDS; NaN where there is no state
    failures: Failures
    range_warning: Message | None


class Real:
    """What is evaluated point by point, from CoolProp's equations. The amounts of its `members` are in kmol/kg."""

    name: str

    @property
    def members(self) -> tuple["RealFluid", ...]:
        raise NotImplementedError

    @property
    def molar_masses(self) -> Array:
        return np.array([fluid.molar_mass for fluid in self.members])

    def model(self, moles: Array) -> tuple[Model, float, float]:
        """The equation at one composition, and what moves its h and s to NASA's datum."""
        shares = zip(self.members, (moles * self.molar_masses).tolist(), strict=True)
        parts = [(member.prepared(), share) for member, share in shares if share]
        if len(parts) == 1:
            return parts[0][0]
        h_shift, s_shift = sum(share * np.array(prepared[1:]) for prepared, share in parts)  # type: ignore[misc]
        return GasMixture([(prepared[0], share) for prepared, share in parts]), h_shift, s_shift

    def jet(self, state: Array, moles: Array) -> Jet:
        """The flow from one row of a stream's table, on the model's own datum."""
        (model, h_shift, s_shift), start = self.model(moles), FluidState(*state.tolist())
        return Jet(model, start._replace(h=start.h - h_shift, s=start.s - s_shift))

    def attempt(self, function: Callable[..., Found], *arguments: object) -> Found | Message:
        """What the function gives, or why the fluid has no such state."""
        try:
            return function(*arguments)
        except NoState as error:
            return Message("feed.no_state", fluid=self.name, reason=error.reason)
        except (ValueError, RuntimeError) as error:
            return Message("feed.coolprop_fails", fluid=self.name, text=str(error))

    def states(self, shape: Shape, given: dict[str, Operand], moles: Array, isentropic: bool = False) -> States:
        """The states that two quantities give. Points where one is NaN are left out.

        An `isentropic` state is only a machine's yardstick, so it may lie where the fluid would freeze.
        """
        table, failure = np.full((*shape, len(FIELDS)), np.nan), np.full(shape, None, object)
        pairs = np.stack([np.broadcast_to(values, shape) for values in given.values()], axis=-1)
        rows = np.concatenate([pairs, np.broadcast_to(moles, (*shape, moles.shape[-1]))], axis=-1)
        known: dict[bytes, FluidState | Message] = {}  # a sweep of flows repeats one state
        for index in np.ndindex(shape):
            if np.isnan(row := rows[index]).any():
                continue
            if (key := row.tobytes()) not in known:
                pair = dict(zip(given, row[:2].tolist(), strict=True))
                known[key] = self.attempt(self._state, pair, row[2:], isentropic)
            (failure if isinstance(known[key], Message) else table)[index] = known[key]
        return States(table, failure, self._range_warning(table, moles))

    def _state(self, given: dict[str, float], moles: Array, isentropic: bool) -> FluidState:
        model, h_shift, s_shift = self.model(moles)
        match given:
            case {"P": P, "T": T}:
                point = model.at_temperature(P, T)
            case {"P": P, "h": h}:
                point = model.at(P, "h", h - h_shift)
            case {"P": P, "s": s} if isentropic:
                point = FluidIsentrope(model, s - s_shift, supercooled=True).at(P)
            case {"P": P, "s": s}:
                point = model.at(P, "s", s - s_shift)
            case {"P": P, "quality": quality}:
                point = self.members[0].equation.boiling_at_pressure(P, quality)
            case _:
                point = self.members[0].equation.boiling_at_temperature(given["T"], given["quality"])
        return point._replace(h=point.h + h_shift, s=point.s + s_shift)._replace(**given)

    def _range_warning(self, table: Array, moles: Array) -> Message | None:
        for i, fluid in enumerate(self.members):
            major = moles[..., i] * fluid.molar_mass > MINOR
            for column, limit, unit in ((0, fluid.equation.T_max, "K"), (1, fluid.equation.P_max, "Pa")):
                if (most := finite_range(table[..., column] * major)[1]) > limit:
                    return range_warning("feed.extrapolated", name=fluid.name, limit=limit, unit=unit, most=most)
        return None


@dataclass(frozen=True)
class RealFluid(Real):
    name: str
    coolprop_name: str
    species_name: str = ""
    """NASA's species, which gives the formula and the datum. Without one, the fluid can flow but not burn."""
    T_datum: float = T_STANDARD

    @property
    def members(self) -> tuple["RealFluid", ...]:
        return (self,)

    @property
    def species(self) -> Species:
        if not self.species_name:
            raise input_error("feed.no_nasa_species", name=self.name)
        return Database.default()[self.species_name]

    @property
    def molar_mass(self) -> float:
        return self.species.molar_mass if self.species_name else self.equation.molar_mass

    @property
    def equation(self) -> HelmholtzEquation:
        return self.prepared()[0]

    def prepared(self) -> tuple[HelmholtzEquation, float, float]:
        """The equation, and what moves its h and s to NASA's datum, whatever reference state CoolProp was set to."""
        if self.name not in vars(_per_thread):
            equation, T = HelmholtzEquation(self.coolprop_name), self.T_datum
            h, s = equation.ideal_gas(T, bar)
            if self.species_name:
                species = self.species
                if species.is_gas:
                    s -= 1e3 * species.s(T) / species.molar_mass
                else:  # NASA lists the liquid's enthalpy, and no entropy
                    _, _, h, s, *_ = equation.at_temperature(bar, T)
                h -= 1e3 * species.h(T) / species.molar_mass
            vars(_per_thread)[self.name] = equation, -h, -s
        return vars(_per_thread)[self.name]


class RealMixture(Real):
    """Real gases that have been mixed, and do not react."""

    def __init__(self, members: Sequence[RealFluid]) -> None:
        self._members, self.name = tuple(members), " + ".join(member.name for member in members)

    @property
    def members(self) -> tuple[RealFluid, ...]:
        return self._members


@dataclass(frozen=True)
class FrozenGas:
    """Species that do not react. Their amounts, in kmol/kg, are the stream's, since they may differ by point."""

    species: tuple[Species, ...]
    cubic: CubicEquation | None = None  # None for an ideal gas

    @property
    def name(self) -> str:
        model = "ideal" if self.cubic is None else FORMS[self.cubic.name].title
        return f"{model} {self.species[0].name if len(self.species) == 1 else 'gas'}"

    @cached_property
    def molar_masses(self) -> Array:
        return np.array([species.molar_mass for species in self.species])

    @cached_property
    def _reactants(self) -> list:
        return [of_species(species, None) for species in self.species]

    def mixture(self, moles: Array, T: Operand | None, inputs: dict[str, Operand]) -> Mixture:
        reactants = self._reactants if T is None else [of_species(species, T) for species in self.species]
        return Mixture._make(**fields_of(reactants, np.array(moles), inputs))

    def solved(self, shape: Shape, moles: Array, name: str, held: Operand, P: Operand) -> State:
        """The solver's states at P and one of T, h and s. It takes no NaN, so such points get a stand-in."""
        absent = np.isnan(P + held + moles.sum(-1))
        P, held = as_output(np.where(absent, bar, P)), as_output(np.where(absent, 300.0, held))
        mixture = self.mixture(np.nan_to_num(moles, nan=1.0), None, {})
        system = system_of(mixture, of_equation(self.cubic), "frozen")
        output = solve_states(system, mixture._moles, shape, PROBLEMS[f"{name.upper()}P"], held, P)
        return State._solved(system, output, {})

    def states(self, shape: Shape, given: dict[str, Operand], moles: Array, isentropic: bool = False) -> States:
        """The states that P and one of T, h and s give. Points where anything is NaN are left out."""
        (name,) = given.keys() - {"P"}
        absent = np.broadcast_to(np.isnan(given["P"] + given[name] + moles.sum(-1)), shape)
        state = self.solved(shape, moles, name, given[name], given["P"])
        columns = {field: getattr(state, field) for field in FIELDS[:-1]} | given
        table = np.stack(np.broadcast_arrays(*columns.values(), 1 - state.condensed_fraction), axis=-1)
        table[absent] = np.nan
        failures = np.where(absent, np.array(None), np.array(state._failures()))
        return States(table, failures, first_warning(state, ~absent))


Fluid: TypeAlias = Real | FrozenGas
Member = TypeVar("Member", bound=Species | RealFluid)


def pooled(parts: Sequence[tuple[Sequence[Member], Array]]) -> tuple[tuple[Member, ...], list[Array]]:
    """All of the parts' species or fluids, and each part's amounts in that order."""
    everyone = {member.name: member for members, _ in parts for member in members}
    columns = {name: i for i, name in enumerate(everyone)}
    amounts: list[Array] = []
    for members, moles in parts:
        amounts.append(np.zeros((*moles.shape[:-1], len(columns))))
        for i, member in enumerate(members):
            amounts[-1][..., columns[member.name]] += moles[..., i]
    return tuple(everyone.values()), amounts
