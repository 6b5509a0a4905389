"""A fuel and an oxidizer in a given ratio: RP-1311 eqs. 9.14 to 9.19."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import (
    Array,
    Basis,
    Numbers,
    Operand,
    anywhere,
    as_output,
    broadcast,
    broadcast_to,
    numbers,
    one_of,
)
from .._base.axes import Rearrangement
from .._base.errors import input_error
from .._base.failures import SweepStatus
from .._base.messages import Message
from .._ext.core import mix_rows
from .._quantities.public_call import public_call
from .._quantities.result import columns_of
from .._quantities.table import Column
from .._thermo.database import Database
from .._thermo.elements import VALENCES
from .amounts import merged
from .cache import cached
from .checks import check_roles
from .mixture import Composition, Mixture, attributes_of, parse_composition, per_kg
from .reactant import Reactant
from .temperatures import Temperatures


class Blend(Mixture):
    """A `Mixture` made by `blend`, which knows its ratio in each of the four measures."""

    __module__ = "pycea"

    _given: dict[str, Operand]  # the ratio that made it, which is returned exactly
    _fuels: int  # how many of the reactants, from the first
    _valences: tuple[Operand, Operand, Operand, Operand]  # per kg: the fuel's + and -, the oxidizer's

    @property
    def _fuel_share(self) -> Operand:
        """By mass."""
        return self._sum(reactant.molar_mass * (i < self._fuels) for i, reactant in enumerate(self.reactants))

    @property
    def _oxidizer_share(self) -> Operand:
        return self._sum(reactant.molar_mass * (i >= self._fuels) for i, reactant in enumerate(self.reactants))

    @property
    def fuel_percent(self) -> Numbers:
        if "fuel_percent" in self._given:
            return as_output(self._given["fuel_percent"])
        return as_output(100 * self._fuel_share)

    @property
    def of(self) -> Numbers:
        """The mass of oxidizer over that of fuel."""
        if "of" in self._given:
            return as_output(self._given["of"])
        return _quotient(self._oxidizer_share, self._fuel_share)

    @property
    def phi(self) -> Numbers:
        if "phi" in self._given:
            return as_output(self._given["phi"])
        fuel_plus, fuel_minus, plus, minus = self._valences
        return _quotient(-self._fuel_share * (fuel_plus + fuel_minus), self._oxidizer_share * (plus + minus))

    @property
    def r(self) -> Numbers:
        if "r" in self._given:
            return as_output(self._given["r"])
        fuel_plus, fuel_minus, plus, minus = self._valences
        fuel, oxidizer = self._fuel_share, self._oxidizer_share
        return _quotient(fuel * fuel_plus + oxidizer * plus, abs(fuel * fuel_minus + oxidizer * minus))

    def _rearranged(self, rearrangement: Rearrangement) -> Self:
        given = {name: rearrangement.of(ratio) for name, ratio in self._given.items()}
        valences = tuple(map(rearrangement.of, self._valences))
        return super()._rearranged(rearrangement)._replace(_given=given, _valences=valences)

    def _columns(self) -> list[Column]:
        return columns_of(self, ("of", "phi")) + super()._columns()


@public_call
def blend(
    fuel: Composition,
    oxidizer: Composition,
    *,
    phi: ArrayLike | None = None,
    r: ArrayLike | None = None,
    of: ArrayLike | None = None,
    fuel_percent: ArrayLike | None = None,
    T: Temperatures = None,
    by: Basis | None = None,
    database: Database | None = None,
) -> Blend:
    """Mix a fuel and an oxidizer in a given ratio.

    Give exactly one of `phi`, `r`, `of` and `fuel_percent`.

    Parameters
    ----------
    fuel, oxidizer : str, Reactant, Mixture or mapping
        Each is given as for `Mixture`, or as one.
    phi, r : array_like, optional
        The equivalence ratio, or CEA's chemical equivalence ratio.
    of, fuel_percent : array_like, optional
        The mass of oxidizer over that of fuel, or the fuel's share of the mass in %.
    T : array_like or mapping, optional
        The temperature in K: one value, or a mapping by reactant, as for `Mixture`.
    by : {"mole", "mass"}, optional
        Whether the amounts within the fuel and within the oxidizer are moles or masses, as for `Mixture`.
    database : Database, optional
        Where names are looked up; NASA's by default.

    Returns
    -------
    Blend
        A `Mixture` that knows its ratio in each of the four measures.

    Examples
    --------
    >>> mixture = pycea.blend("CH4", "air", phi=1, T=300)
    >>> print(f"{mixture.of:.1f}")
    17.2
    """
    if r is None and fuel_percent is None and (phi is None) != (of is None):  # as most loops call it
        name, ratio = ("of", of) if phi is None else ("phi", phi)
    else:
        name, ratio = one_of(phi=phi, r=r, of=of, fuel_percent=fuel_percent)
    ratio = numbers(name, ratio, least=0.0, most=math.inf if fuel_percent is None else 100.0, gaps=True)
    attributes, sides = cached(_unmixed, database, fuel, oxidizer, T, by)
    attributes = attributes.copy()
    if type(ratio) is not float:
        attributes["shape"] = broadcast({name: ratio.shape, "the reactants": attributes["shape"]})
        own = attributes["_inputs"]
        attributes["_inputs"] = merged({"": {name: ratio}, "reactants": own}) if own else {name: ratio}
    fuel_mass, oxidizer_mass = _masses(name, ratio, attributes["_valences"])
    if type(fuel_mass) is float and type(oxidizer_mass) is float and sides.ndim == 2:
        moles = np.empty(sides.shape[1])
        mix_rows(fuel_mass, oxidizer_mass, sides, moles)
    else:
        moles = _mixed_rows(fuel_mass, oxidizer_mass, sides, attributes["_fuels"])
        ratio = broadcast_to(ratio, moles.shape[:-1])
    attributes["_moles"], attributes["_given"] = moles, {name: ratio}
    return Blend._from_attributes(attributes)


def _unmixed(
    fuel: Composition, oxidizer: Composition, T: Temperatures, by: str | None, database: Database | None
) -> tuple[dict[str, Any], Array]:
    """What does not depend on the ratio: a blend's attributes, and the kmol in a kg of the fuel and of the oxidizer."""
    reactants, sides, inputs, own = cached(_sides, database, fuel, oxidizer, by)
    return attributes_of(reactants, sides[0], inputs, T, database) | own, sides


def _sides(
    fuel: Composition, oxidizer: Composition, by: str | None, database: Database | None
) -> tuple[list[Reactant], Array, dict[str, Operand], dict[str, Any]]:
    fuels, fuel_moles, inputs = parse_composition("fuel", fuel, by, database)
    oxidizers, oxidizer_moles, oxidizer_inputs = parse_composition("oxidizer", oxidizer, by, database)
    shape = broadcast({"fuel": fuel_moles.shape[:-1], "oxidizer": oxidizer_moles.shape[:-1]})
    sides = np.zeros((2, *shape, len(fuels) + len(oxidizers)))
    sides[0, ..., : len(fuels)], sides[1, ..., len(fuels) :] = fuel_moles, oxidizer_moles
    if inputs or oxidizer_inputs:
        inputs = merged({"fuel": inputs, "oxidizer": oxidizer_inputs})
    valences = (*_valences(fuels, fuel_moles), *_valences(oxidizers, oxidizer_moles))
    return fuels + oxidizers, sides, inputs, {"_fuels": len(fuels), "_valences": valences}


def _mixed_rows(fuel: Operand, oxidizer: Operand, sides: Array, fuels: int) -> Array:
    """One reactant at a time, since NumPy is slow along a short last axis."""
    total = fuel + oxidizer
    fuel, oxidizer = fuel / total, oxidizer / total
    shape = np.broadcast(total, sides[0, ..., 0]).shape if sides.ndim > 2 else total.shape
    moles = np.empty((*shape, sides.shape[-1]))
    for i in range(sides.shape[-1]):
        share, side = (fuel, sides[0]) if i < fuels else (oxidizer, sides[1])
        np.multiply(share, side[..., i], out=moles[..., i])
    return moles


def _valences(reactants: Sequence[Reactant], moles: Array) -> tuple[Operand, Operand]:
    plus, minus = np.zeros((2, len(reactants)))
    for i, reactant in enumerate(reactants):
        for symbol, count in reactant._formula.items():
            valence = VALENCES[symbol] * count
            (plus if valence > 0 else minus)[i] += valence
    return per_kg(moles, plus), per_kg(moles, minus)


def _masses(name: str, ratio: Operand, valences: tuple[Operand, ...]) -> tuple[Operand, Operand]:
    """Masses of fuel and of oxidizer that give the ratio."""
    fuel_plus, fuel_minus, plus, minus = valences
    fuel_net, oxidizer_net = fuel_plus + fuel_minus, plus + minus
    if name in ("of", "fuel_percent"):
        check_roles(name, fuel_net, oxidizer_net)
        return (1.0, ratio) if name == "of" else (ratio, 100 - ratio)
    if name == "phi":
        if anywhere(fuel_net <= 0):
            raise input_error("reactants.no_phi", "phi", cause=Message("reactants.inert_fuel"))
        if anywhere(oxidizer_net >= 0):
            raise input_error("reactants.no_phi", "phi", cause=Message("reactants.inert_oxidizer"))
        return -ratio * oxidizer_net, fuel_net
    fuel, oxidizer = -(plus + ratio * minus), fuel_plus + ratio * fuel_minus
    unreachable = (fuel * oxidizer < 0) | (fuel + oxidizer == 0)
    if anywhere(unreachable):
        SweepStatus(np.shape(unreachable), {}).reject(unreachable, "reactants.r_out_of_reach", "r", value=ratio)
    return fuel, oxidizer


def _quotient(numerator: Operand, denominator: Operand) -> Operand:
    if type(numerator) is float and type(denominator) is float and denominator:
        return numerator / denominator
    with np.errstate(divide="ignore", invalid="ignore"):
        quotient = np.divide(numerator, denominator)
    return as_output(np.where(denominator == 0, abs(quotient), quotient))
