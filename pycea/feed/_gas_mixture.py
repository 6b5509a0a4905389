"""A mixture of real gases, by corresponding states. SI, per kg, on the datums of its equations.

Each gas keeps its own equation, and gives its residual Helmholtz energy at the mixture's reduced temperature and
density, as in Kunz and Wagner's GERG-2008. Those follow CoolProp's fit for each pair that has one, and otherwise
Lorentz and Berthelot's rules, so any gases mix. A trace leaves the main gas as it was. Only the gas phase is followed.
"""

import math
from functools import cache
from itertools import product
from typing import Any

from scipy.optimize import brentq

from ._helmholtz import EXTRAPOLATION, TOLERANCE, FluidState, HelmholtzEquation, NoState, Slopes, coolprop

PAIRS_LIKE = {"ParaHydrogen": "Hydrogen", "OrthoHydrogen": "Hydrogen"}


@cache
def _fitted(first: str, second: str) -> tuple[float, ...]:
    """A pair's beta and gamma for the temperature, and then for the volume."""
    api = coolprop()
    numbers = [api.get_fluid_param_string(PAIRS_LIKE.get(name, name), "CAS") for name in (first, second)]
    for order in (1, -1):
        try:
            beta_T, gamma_T, beta_v, gamma_v = (
                float(api.get_mixture_binary_pair_data(*numbers[::order], key))
                for key in ("betaT", "gammaT", "betaV", "gammaV")
            )
        except (ValueError, RuntimeError):
            continue
        return beta_T**order, gamma_T, beta_v**order, gamma_v
    return 1.0, 1.0, 1.0, 1.0


class GasMixture:
    def __init__(self, parts: list[tuple[HelmholtzEquation, float]]) -> None:
        """Each equation comes with its share of the mass."""
        self.gas_constant = sum(share * part.gas_constant for part, share in parts)
        # And each one's share of the moles.
        self.parts = [(part, share, share * part.gas_constant / self.gas_constant) for part, share in parts]
        self.T_reducing = volume = 0.0
        for (equation, _, x), (other, _, y) in product(self.parts, repeat=2):
            beta_T, gamma_T, beta_v, gamma_v = _fitted(equation.name, other.name)
            pair = equation, other
            size = sum((self.gas_constant / (gas.gas_constant * gas.rho_critical)) ** (1 / 3) for gas in pair)
            mean = math.sqrt(equation.T_critical * other.T_critical)
            self.T_reducing += x * y * beta_T * gamma_T * (x + y) / (beta_T**2 * x + y) * mean
            volume += x * y * beta_v * gamma_v * (x + y) / (beta_v**2 * x + y) * (size / 2) ** 3
        self.rho_reducing = 1 / volume
        self.coldest = sum(x * equation.T_frost for equation, _, x in self.parts)
        self.hottest = EXTRAPOLATION * max(part.T_max for part, _ in parts)

    def at_temperature(self, P: float, T: float) -> FluidState:
        def residual(rho: float) -> float:
            Z = 1.0
            for equation, _, x in self.parts:
                state = self._corresponding(equation, T, rho)
                Z += x * state.delta() * state.dalphar_dDelta()
            return Z * rho * self.gas_constant * T - P

        self._check(T, P)
        densest = self._densest(T)
        low = 1e-2 * min(P / (self.gas_constant * T), densest)
        while residual(high := min(low + 0.2 * self.rho_reducing, densest)) < 0:  # short steps, as for a pure fluid
            if (low := high) == densest:
                raise self._wet()
        return self._state(T, brentq(residual, low, high, **TOLERANCE))[0]._replace(P=P)

    def at(self, P: float, name: str, value: float, supercooled: bool = False) -> FluidState:
        """The state at a pressure and an enthalpy or entropy, by Newton's method in a bracket."""
        low, high, T = self.coldest, self.hottest, math.sqrt(self.coldest * self.hottest)
        while high - low > 1e-10 * high:
            try:
                point = self.at_temperature(P, T)
                step = (value - getattr(point, name)) / point.cp * (1.0 if name == "h" else T)
            except NoState:
                step = math.inf
            if abs(step) < 1e-10 * T:
                return self.at_temperature(P, T + step)
            low, high = (T, high) if step > 0 else (low, T)
            T = T + step if low < T + step < high and abs(step) < 0.5 * (high - low) else 0.5 * (low + high)
        if high == self.hottest:
            raise NoState("feed.too_hot_mixture", limit=high)
        raise self._wet()

    def coldest_vapour(self, s: float) -> tuple[FluidState, float] | None:
        """Where this isentrope stops being a gas, and its isentropic exponent there."""
        low, high, end = self.coldest, self.hottest, None
        while high - low > 1e-9 * high:
            T = math.sqrt(low * high)
            thinnest, densest = math.log(1e-20), math.log(self._densest(T))

            def residual(log_rho: float, T: float = T) -> float:
                return self._state(T, math.exp(log_rho))[0].s - s

            if residual(densest) > 0 and self.T_reducing < T:  # denser than any gas, so far above the end
                high = T
                continue
            try:
                point, slopes = self._state(T, math.exp(brentq(residual, thinnest, densest, xtol=1e-12)))
                self._check(T, point.P)
                high, end = T, (point, point.rho * slopes.sound_speed**2 / point.P)
            except (NoState, ValueError):
                low = T
        return end

    def slopes(self, point: FluidState) -> Slopes:
        return self._state(point.T, point.rho)[1]

    def densities(self, point: FluidState) -> list[float]:
        """Of each gas alone, at the mixture's temperature and reduced density, but no denser than its vapour."""
        reduced = point.rho / self.rho_reducing
        return [min(reduced * equation.rho_critical, equation.vapour_density(point.T)) for equation, _, _ in self.parts]

    def _corresponding(self, equation: HelmholtzEquation, T: float, rho: float) -> Any:
        own_T, own_rho = T * equation.T_critical / self.T_reducing, rho * equation.rho_critical / self.rho_reducing
        return equation.evaluate(own_T, own_rho)

    def _state(self, T: float, rho: float) -> tuple[FluidState, Slopes]:
        R = self.gas_constant
        h = s = cv = 0.0
        Z = by_rho = by_T = 1.0  # the last two are dP/drho over R T, and dP/dT over rho R
        for equation, share, x in self.parts:
            h_ideal, s_ideal = equation.ideal_gas(T, x * rho * R * T)
            cv_ideal = equation.evaluate(T, 1e-9).cvmass()
            state = self._corresponding(equation, T, rho)
            delta, tau = state.delta(), state.tau()
            a_delta, a_tau = delta * state.dalphar_dDelta(), tau * state.dalphar_dTau()
            h += share * h_ideal + x * R * T * (a_tau + a_delta)
            s += share * s_ideal + x * R * (a_tau - state.alphar())
            cv += share * cv_ideal - x * R * tau**2 * state.d2alphar_dTau2()
            Z += x * a_delta
            by_rho += x * (2 * a_delta + delta**2 * state.d2alphar_dDelta2())
            by_T += x * (a_delta - delta * tau * state.d2alphar_dDelta_dTau())
        cp = cv + R * by_T**2 / by_rho
        sound_speed = math.sqrt(max(cp / cv * R * T * by_rho, 0.0))
        return FluidState(T, Z * rho * R * T, h, s, rho, cp, 1.0), Slopes(cv, sound_speed, by_T / by_rho)

    def _densest(self, T: float) -> float:
        """Below the reducing temperature, the vapour's density of the corresponding pure fluids."""
        if self.T_reducing <= T:
            return 5 * self.rho_reducing
        vapours = [(equation, x, T * equation.T_critical / self.T_reducing) for equation, _, x in self.parts]
        reduced = sum(x * equation.vapour_density(own) / equation.rho_critical for equation, x, own in vapours)
        return self.rho_reducing * reduced

    def _check(self, T: float, P: float) -> None:
        if self.coldest > T or any(x * P > equation.vapour_pressure(T) for equation, _, x in self.parts):
            raise self._wet()

    def _wet(self) -> NoState:
        return NoState("feed.wet_mixture")
