"""States of a pure fluid, from one of CoolProp's Helmholtz equations of state. SI, per kg, on CoolProp's datum.

CoolProp's own flashes from (P, h) and (P, s) fail at and around the critical pressure, and now and then return a
wrong root. So they serve only as first guesses. The answers rest on its saturation curve and on its properties at a
temperature and a density, which need no iteration, and each search here keeps a bracket on one side of that curve.
"""

import math
from typing import Any, NamedTuple

from scipy.optimize import brentq

EXTRAPOLATION = 1.5  # how far past its highest temperature and pressure an equation is followed
ON_SATURATION = 1e-8  # a pressure this near the vapour pressure does not tell liquid from gas
ROUNDING = 1e-11  # a quality this near 0 or 1 is that
TOLERANCE: dict[str, Any] = {"xtol": 1e-300, "rtol": 1e-14, "maxiter": 300}


class Point(NamedTuple):
    T: float
    P: float
    h: float
    s: float
    rho: float
    cp: float
    quality: float


class NoState(Exception):
    """The fluid has no such state. The message goes on from the fluid's name."""


def coolprop() -> Any:
    try:
        from CoolProp import CoolProp
    except ImportError as error:
        raise ImportError(
            'real fluids need CoolProp: run `pip install CoolProp`, or `pip install ".[feed]"` in a clone of pycea'
        ) from error
    return CoolProp


class Equation:
    """One fluid's equation of state. It holds CoolProp's mutable states, so each thread needs its own."""

    def __init__(self, name: str) -> None:
        self.api = api = coolprop()
        self.curve, self.single, self.flash = (api.AbstractState("HEOS", name) for _ in range(3))
        # With any phase imposed, CoolProp evaluates the equation as it stands and looks for no second phase.
        self.single.specify_phase(api.iphase_gas)
        curve = self.curve
        self.T_critical, self.P_critical = curve.T_critical(), curve.p_critical()
        self.rho_critical = curve.rhomass_critical()
        self.T_triple, self.T_max, self.P_max = round(curve.Tmin(), 6), curve.Tmax(), curve.pmax()
        self.P_triple = self._saturated(self.T_triple)[0]
        self.gas_constant = curve.gas_constant() / curve.molar_mass()

    def ideal_gas(self, T: float, P: float) -> tuple[float, float]:
        """h and s of the ideal gas."""
        dilute = 1e-9
        state = self._evaluate(T, dilute * P / (self.gas_constant * T))
        return state.hmass(), state.smass() + self.gas_constant * math.log(dilute)

    def critical_point(self) -> Point:
        return self._point(self.T_critical, self.P_critical, self.rho_critical, 1.0)

    def vapour_pressure(self, T: float) -> float:
        """Infinite above the critical temperature."""
        return math.inf if self.T_critical <= T else self._saturated(max(T, self.T_triple))[0]

    def at_temperature(self, P: float, T: float) -> Point:
        self._check_pressure(P)
        if self._coldest(P) > T:
            raise self._too_cold(P)
        if EXTRAPOLATION * self.T_max < T:
            raise self._too_hot()
        boiling = self.vapour_pressure(T)
        if abs(P / boiling - 1) < ON_SATURATION and self.P_critical * (1 - ON_SATURATION) > P:
            raise NoState(f"boils at {T:.6g} K and {P:.6g} Pa, so give its quality in place of one of them")
        liquid = boiling < P
        return self._point(T, P, self._density(T, P, liquid), float(not liquid))

    def boiling_at_temperature(self, T: float, quality: float) -> Point:
        if not self.T_triple <= T <= self.T_critical:
            raise NoState(f"boils only from {self.T_triple:.6g} to {self.T_critical:.6g} K, not at {T:.6g} K")
        return self._boiling(T, self._saturated(T)[0], quality)

    def boiling_at_pressure(self, P: float, quality: float) -> Point:
        if not self.P_triple <= P <= self.P_critical:
            raise NoState(f"boils only from {self.P_triple:.6g} to {self.P_critical:.6g} Pa, not at {P:.6g} Pa")
        return self._boiling(self._boiling_point(P), P, quality)

    def at(self, P: float, name: str, value: float) -> Point:
        """The state at a pressure and an enthalpy or entropy, as `name` is "h" or "s"."""
        self._check_pressure(P)
        coldest, hottest = self._coldest(P), EXTRAPOLATION * self.T_max
        low, high, liquid = coldest, hottest, self.P_critical <= P
        if self.P_triple <= P < self.P_critical:
            T = self._boiling_point(P)
            bubble, dew = (getattr(side, name) for side in self._sides(T, P))
            if bubble < dew and -ROUNDING <= (quality := (value - bubble) / (dew - bubble)) <= 1 + ROUNDING:
                quality = 0.0 if quality < ROUNDING else 1.0 if quality > 1 - ROUNDING else quality
                return self._boiling(T, P, quality)
            liquid = value < bubble
            low, high = (min(low, T), T) if liquid else (T, high)
        T = self._guess(P, name, value)
        for _ in range(3):  # Newton's method, which nearly always ends here
            if not low <= T <= high or self._near_critical(T, P):
                break
            point = self._point(T, P, self._density(T, P, liquid), float(not liquid or self.T_critical <= T))
            step = (value - getattr(point, name)) / point.cp * (1.0 if name == "h" else T)
            if abs(step) < 1e-13 * T and point.cp < math.inf:
                return point
            T += step

        def miss(T: float) -> float:
            state = self._evaluate(T, self._density(T, P, liquid))
            return (state.hmass() if name == "h" else state.smass()) - value

        slack = 1e-9 * self.gas_constant * (self.T_critical if name == "h" else 1.0)
        if (below := miss(low)) > slack and low <= coldest:
            raise self._too_cold(P)
        if (above := miss(high)) < -slack and high == hottest:
            raise self._too_hot()
        T = low if below >= 0 else high if above <= 0 else brentq(miss, low, high, **TOLERANCE)
        rho = self._density(T, P, liquid)
        if self._near_critical(T, P):
            rho = self._density_near_critical(T, rho, name, value)
        return self._point(T, P, rho, float(not liquid or self.T_critical <= T))

    def _guess(self, P: float, name: str, value: float) -> float:
        """CoolProp's own temperature, or NaN."""
        pair = (self.api.HmassP_INPUTS, value, P) if name == "h" else (self.api.PSmass_INPUTS, P, value)
        try:
            self.flash.unspecify_phase()
            self.flash.update(*pair)
        except (ValueError, RuntimeError):
            return math.nan
        return self.flash.T()

    def _near_critical(self, T: float, P: float) -> bool:
        return abs(T / self.T_critical - 1) < 1e-4 and abs(P / self.P_critical - 1) < 1e-3

    def _density_near_critical(self, T: float, rho: float, name: str, value: float) -> float:
        """Here the isotherm is flat, so the pressure hardly fixes the density; h and s do."""
        key = self.api.iHmass if name == "h" else self.api.iSmass
        for _ in range(3):
            state = self._evaluate(T, rho)
            rho -= (state.keyed_output(key) - value) / state.first_partial_deriv(key, self.api.iDmass, self.api.iT)
        return rho

    def _evaluate(self, T: float, rho: float) -> Any:
        self.single.update(self.api.DmassT_INPUTS, rho, T)
        return self.single

    def _point(self, T: float, P: float, rho: float, quality: float) -> Point:
        state = self._evaluate(T, rho)
        cp = state.cpmass()
        return Point(T, P, state.hmass(), state.smass(), rho, cp if cp > 0 else math.inf, quality)

    def _saturated(self, T: float) -> tuple[float, float, float]:
        """The vapour pressure, and the densities of the liquid and the vapour."""
        if self.T_critical <= T:
            return self.P_critical, self.rho_critical, self.rho_critical
        curve, density = self.curve, self.api.iDmass
        curve.update(self.api.QT_INPUTS, 1.0, T)
        return curve.p(), curve.saturated_liquid_keyed_output(density), curve.saturated_vapor_keyed_output(density)

    def _boiling_point(self, P: float) -> float:
        return brentq(lambda T: math.log(self._saturated(T)[0] / P), self.T_triple, self.T_critical, **TOLERANCE)

    def _sides(self, T: float, P: float) -> tuple[Point, Point]:
        _, liquid, vapour = self._saturated(T)
        return self._point(T, P, liquid, 0.0), self._point(T, P, vapour, 1.0)

    def _boiling(self, T: float, P: float, quality: float) -> Point:
        liquid, vapour = self._sides(T, P)
        if quality in (0, 1):
            return vapour if quality else liquid
        h, s = liquid.h + quality * (vapour.h - liquid.h), liquid.s + quality * (vapour.s - liquid.s)
        return Point(T, P, h, s, 1 / ((1 - quality) / liquid.rho + quality / vapour.rho), math.inf, quality)

    def _density(self, T: float, P: float, liquid: bool) -> float:
        """Below the critical temperature, on the liquid's or the vapour's side of the saturation curve."""

        def miss(rho: float) -> float:
            return self._evaluate(T, rho).p() - P

        _, bubble, dew = self._saturated(T)
        if miss(edge := bubble if liquid else dew) >= 0 and not (liquid and self.T_critical > T):
            ideal = P / (self.gas_constant * T)
            return brentq(miss, min(1e-2 * ideal, 1e-2 * edge), edge, **TOLERANCE)
        if miss(edge) >= 0 or (not liquid and self.T_critical > T):
            return edge  # saturated, to rounding
        # Short steps, because far past its data an isotherm turns over.
        while miss(denser := edge + 0.2 * self.rho_critical) < 0:
            if (edge := denser) > 12 * self.rho_critical:
                raise NoState(f"has no density at {T:.6g} K and {P:.6g} Pa in its equation of state")
        return brentq(miss, edge, denser, **TOLERANCE)

    def _coldest(self, P: float) -> float:
        """The melting point where CoolProp has it, and at least the triple point."""
        api, curve = self.api, self.curve
        if not curve.has_melting_line() or curve.melting_line(api.iP_min, -1, -1) >= P:
            return self.T_triple
        known = min(P, 0.999999 * curve.melting_line(api.iP_max, -1, -1))
        return max(self.T_triple, curve.melting_line(api.iT, api.iP, known))

    def _check_pressure(self, P: float) -> None:
        if EXTRAPOLATION * self.P_max < P:
            raise NoState(f"would be at {P:.6g} Pa, far above the {self.P_max:.6g} Pa where its data end")

    def _too_cold(self, P: float) -> NoState:
        return NoState(f"would be below {self._coldest(P):.6g} K, where it freezes or its data end at {P:.6g} Pa")

    def _too_hot(self) -> NoState:
        limit = EXTRAPOLATION * self.T_max
        return NoState(f"would be above {limit:.6g} K, far past the {self.T_max:.6g} K where its data end")
