"""How a mixture's density and heat release change with its share of fuel: chapter 3 of Cuadra's thesis."""

from __future__ import annotations

from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from .. import detonation
from .._base.arguments import Basis, Numbers, Operand, as_output
from .._base.errors import SolveError, input_error
from .._base.failures import Failures, SweepStatus
from .._base.messages import Message
from .._equilibrium.options import SolverKeywords
from .._equilibrium.state import State
from .._ext.core import Condition
from .._quantities.public_call import public_call
from .._quantities.result import Result, quantity
from .._reactants.blend import blend
from .._reactants.mixture import Composition
from .._reactants.temperatures import Temperatures
from .._waves import jump as _jump

STEP = 1e-4  # of the central differences, relative to the lesser of the fuel's and the oxidizer's shares


class FuelSlopes(Result):
    """What `detonation_turbulence` needs to know of a fuel and an oxidizer."""

    __module__ = "pycea.lia"

    wave: detonation.Detonation
    """The mean mixture's Chapman-Jouguet detonation."""
    fuel_fraction: Numbers
    """The fuel's mass fraction Y."""
    W: Numbers
    """The slope of the fresh mixture's density by the fuel's mass fraction, d ln(rho1) / dY."""
    H: Numbers
    """The slope of the heat release q by the fuel's mass fraction, d ln(q) / dY."""
    heat_release: Numbers
    """The reactants' heat of formation at 298.15 K less that of the Chapman-Jouguet products, q [J/kg]."""
    _failure: Failures

    @quantity
    def gamma(self) -> Numbers:
        """The products' isentropic exponent."""
        return self.wave.downstream.gamma_s

    @quantity
    def Q(self) -> Numbers:
        """The reduced heat release with which a perfect gas of that `gamma` has this Chapman-Jouguet speed."""
        fresh = self.wave.upstream
        mach = self.wave.u1 / np.sqrt(self.gamma * fresh.P / fresh.rho)
        return as_output((mach - 1 / mach) ** 2 / 4)


@public_call
def fuel_slopes(
    fuel: Composition,
    oxidizer: Composition,
    P: ArrayLike,
    *,
    phi: ArrayLike | None = None,
    r: ArrayLike | None = None,
    of: ArrayLike | None = None,
    fuel_percent: ArrayLike | None = None,
    T: Temperatures = None,
    by: Basis | None = None,
    **keywords: Unpack[SolverKeywords],
) -> FuelSlopes:
    """The slopes W and H of a fresh mixture: how its density and its heat release change with its share of fuel.

    Give exactly one of `phi`, `r`, `of` and `fuel_percent`, as for `blend`.

    Parameters
    ----------
    fuel, oxidizer : str, Reactant, Mixture or mapping
        Each is given as for `Mixture`, or as one.
    P : array_like
        The pressure of the fresh mixture in Pa.
    phi, r : array_like, optional
        The equivalence ratio, or CEA's chemical equivalence ratio.
    of, fuel_percent : array_like, optional
        The mass of oxidizer over that of fuel, or the fuel's share of the mass in %.
    T : array_like or mapping, optional
        The temperature of the reactants in K, as in `blend`.
    by : {"mole", "mass"}, optional
        Whether the amounts within the fuel and within the oxidizer are moles or masses, as for `Mixture`.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    FuelSlopes
        `W`, `H`, `gamma` and `Q`, which `detonation_turbulence` takes, and the `heat_release` in J/kg.

    Examples
    --------
    >>> slopes = pycea.lia.fuel_slopes("H2", "ideal air", P=1e5, phi=1, T=300)
    >>> print(f"{slopes.W:.2f}, {slopes.H:.1f}")
    -9.65, 16.6
    """
    database = keywords.get("database")
    mean = blend(fuel, oxidizer, phi=phi, r=r, of=of, fuel_percent=fuel_percent, T=T, by=by, database=database)
    share = mean.fuel_percent / 100
    step = STEP * np.minimum(share, 1 - share)
    if np.any(step <= 0):
        raise input_error("lia.slopes_need_both")
    wave = detonation.cj(mean, P, **keywords)

    def density_and_heat(share: Operand) -> tuple[Operand, Operand]:
        mixture = blend(fuel, oxidizer, fuel_percent=100 * share, T=T, by=by, database=database)
        wave_gas, fresh = _jump.prepare(mixture, P, "equilibrium", {**keywords, "keep": None})
        burnt = wave_gas.jump(fresh, Condition.CHAPMAN_JOUGUET).downstream
        return fresh.rho, _heat_of_formation(fresh) - _heat_of_formation(burnt)

    (lean_rho, lean_q), (rich_rho, rich_q) = density_and_heat(share - step), density_and_heat(share + step)
    heat = np.where(wave.converged, (lean_q + rich_q) / 2, np.nan)
    status, reason = SweepStatus(wave.shape, wave._inputs), Message("lia.edge_of_detonation")
    status.inherit(wave._failures())
    status.mark_failed(np.isnan(heat), reason)
    message = status.first(np.isnan(heat), Message("lia.no_slopes", reason=reason))
    if message and keywords.get("on_failure") != "nan":
        raise SolveError(message)
    values = {
        "fuel_fraction": share,
        "W": np.log(rich_rho / lean_rho) / (2 * step),
        "H": (rich_q - lean_q) / (2 * step * heat),
        "heat_release": heat,
    }
    fields = {name: as_output(np.broadcast_to(value, wave.shape)) for name, value in values.items()}
    return FuelSlopes(shape=wave.shape, _inputs=wave._inputs, wave=wave, _failure=status.failures, **fields)


def _heat_of_formation(state: State) -> Operand:
    return state._moles @ np.array([1e3 * species.heat_of_formation for species in state._products.species])
