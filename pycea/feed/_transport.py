"""Viscosity and conductivity of real fluids: CoolProp's correlations, and estimates where it has none."""

import math
from functools import cache

from ._gas_mixture import GasMixture
from ._helmholtz import FluidState, HelmholtzEquation, coolprop
from ._isentrope import Model
from ._names import real_fluid

# Fluids with good correlations, over the range of acentric factors.
REFERENCES = ("He", "normal-H2", "Ar", "N2", "C2H6", "C3H8", "CO2", "C6H14,n-hexane", "n-Decane", "n-Dodecane")


def transport(name: str, model: Model, point: FluidState, estimated: dict[str, str]) -> float:
    """`name` is "viscosity" or "conductivity". `estimated` gains each fluid that is scaled, with its reference."""
    if not isinstance(model, GasMixture):
        return _pure(name, model, point.T, point.rho, estimated) if point.quality in (0, 1) else math.nan
    # Wilke's rule, which Mason and Saxena extended to conductivity.
    gases = []
    for (equation, _, x), rho in zip(model.parts, model.densities(point), strict=True):
        value = _pure(name, equation, point.T, rho, estimated if x > 0.01 else {})
        gases.append((x, equation.molar_mass, _pure("viscosity", equation, point.T, 1e-6, {}), value))
    total = 0.0
    for x, M, viscosity, value in gases:
        weights = (
            y * (1 + (viscosity / mu) ** 0.5 * (N / M) ** 0.25) ** 2 / (8 + 8 * M / N) ** 0.5 for y, N, mu, _ in gases
        )
        total += x * value / sum(weights)
    return total


def _pure(name: str, fluid: HelmholtzEquation, T: float, rho: float, estimated: dict[str, str]) -> float:
    if _has(name, fluid.name):
        try:
            if 0 < (value := getattr(fluid.evaluate(T, rho), name)()) < math.inf:
                return value
        except ValueError:  # some of CoolProp's models iterate, and fail at some states
            pass
    omega, reduced = fluid.curve.acentric_factor(), T / fluid.T_critical
    others = [other for other in (real_fluid(name).equation for name in REFERENCES) if other.name != fluid.name]
    covering = [other for other in others if other.T_triple <= reduced * other.T_critical]
    covering = covering or [real_fluid("C3H8").equation]
    reference = min(covering, key=lambda equation: abs(equation.curve.acentric_factor() - omega))
    estimated[fluid.name] = reference.name
    return _scaled(name, fluid, reference, T, rho)


@cache
def _has(name: str, fluid: str) -> bool:
    return bool(coolprop().get_fluid_param_string(fluid, f"BibTeX-{name.upper()}"))


def _scaled(name: str, fluid: HelmholtzEquation, reference: HelmholtzEquation, T: float, rho: float) -> float:
    """From the reference at the same reduced temperature, and the same place between its vapour and its liquid."""
    T_reference = T * reference.T_critical / fluid.T_critical
    density = reference.rho_critical / fluid.rho_critical
    if fluid.T_critical > T and rho > fluid.rho_critical:
        density = reference.liquid_density(T_reference) / fluid.liquid_density(T)
    mass = fluid.molar_mass / reference.molar_mass
    factor = (mass * T / T_reference) ** 0.5 * (density * mass) ** (-2 / 3)
    if name == "viscosity":
        return factor * reference.evaluate(T_reference, rho * density).viscosity()

    def eucken(equation: HelmholtzEquation, T: float) -> float:
        """The dilute gas's conductivity over its viscosity, with the heat that its molecules hold inside."""
        return 1.32 * equation.evaluate(T, 1e-6).cvmass() + 1.77 * equation.gas_constant

    dilute = reference.evaluate(T_reference, 1e-6).conductivity()
    excess = reference.evaluate(T_reference, rho * density).conductivity() - dilute
    return factor * (dilute * eucken(fluid, T) / eucken(reference, T_reference) + excess / mass)
