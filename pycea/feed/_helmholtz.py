"""States of a pure fluid, from one of CoolProp's Helmholtz equations of state. SI, per kg, on CoolProp's datum.

CoolProp's own flashes from (P, h) and (P, s) fail at and around the critical pressure, and now and then return a
wrong root. So they serve only as first guesses. The answers rest on its saturation curve and on its properties at a
temperature and a density, which need no iteration, and each search here keeps a bracket on one side of that curve.
"""

import math
from typing import Any, NamedTuple

from scipy.optimize import brentq

from .._base.messages import Message

EXTRAPOLATION = 1.5  # how far past its highest temperature and pressure an equation is followed
ON_SATURATION = 1e-8  # a pressure this near the vapour pressure does not tell liquid from gas
ROUNDING = 1e-11  # a quality this near 0 or 1 is that
MELTS_LIKE = {"Hydrogen": "ParaHydrogen", "OrthoHydrogen": "ParaHydrogen"}  # their own line is 7 K low at 200 bar
FLOATS = ("Water", "HeavyWater")  # so pressure melts their ice
TOLERANCE: dict[str, Any] = {"xtol": 1e-300, "rtol": 1e-14, "maxiter": 300}


class FluidState(NamedTuple):
    T: float
    P: float
    h: float
    s: float
    rho: float
    cp: float
    quality: float


class Slopes(NamedTuple):
    cv: float
    sound_speed: float
    dlnV_dlnT: float


class NoState(Exception):
    """The fluid has no such state. The reason goes on from the fluid's name."""

    def __init__(self, code: str, **values: Any) -> None:
        self.reason = Message(code, **values)


def coolprop() -> Any:
    try:
        from CoolProp import CoolProp
    except ImportError as error:
        raise ImportError(
            'real fluids need CoolProp: run `pip install CoolProp`, or `pip install ".[feed]"` in a clone of pycea'
        ) from error
    return CoolProp


class HelmholtzEquation:
    """One fluid's equation of state. It holds CoolProp's mutable states, so each thread needs its own.

    Air and some refrigerants are blends with one equation. They boil over a range of temperature, from the bubble point
    to the dew point, which is taken as linear in the quality.
    """

    def __init__(self, name: str) -> None:
        self.name, self.api = name, coolprop()
        api = self.api
        self.curve, self.single, self.flash = (api.AbstractState("HEOS", name) for _ in range(3))
        # With any phase imposed, CoolProp evaluates the equation as it stands and looks for no second phase.
        self.single.specify_phase(api.iphase_gas)
        curve = self.curve
        self.T_critical, self.P_critical = curve.T_critical(), curve.p_critical()
        self.rho_critical = curve.rhomass_critical()
        self.T_triple, self.T_max, self.P_max = round(curve.Tmin(), 6), curve.Tmax(), curve.pmax()
        self.molar_mass, self.gas_constant = 1e3 * curve.molar_mass(), curve.gas_constant() / curve.molar_mass()
        self.pure, self.floats = curve.fluid_param_string("pure") == "true", name in FLOATS
        self.P_triple = self._saturated(self.T_triple, True)[0]
        self.T_frost = self.T_triple if self.pure else self._boiling_point(self.P_triple, False)  # the coldest gas
        self.melting = api.AbstractState("HEOS", MELTS_LIKE[name]) if name in MELTS_LIKE else curve
        self.melting_error = 0.0
        if self.melting.has_melting_line():
            start = 1.001 * max(self.P_triple, self.melting.melting_line(api.iP_min, -1, -1))
            if (error := self._coldest(start) - self.T_triple) > 0.1:
                self.melting_error = error  # deuterium's line passes 1 K above its triple point

    def ideal_gas(self, T: float, P: float) -> tuple[float, float]:
        """h and s of the ideal gas."""
        dilute = 1e-9
        state = self.evaluate(T, dilute * P / (self.gas_constant * T))
        return state.hmass(), state.smass() + self.gas_constant * math.log(dilute)

    def vapour_pressure(self, T: float) -> float:
        """Infinite above the critical temperature."""
        return math.inf if self.T_critical <= T else self._saturated(T, False)[0]

    def boiling_pressure(self, T: float) -> float:
        """That of the liquid, which for a blend is above the vapour's."""
        return self._saturated(T, True)[0]

    def liquid_density(self, T: float) -> float:
        return self._saturated(T, True)[1]

    def vapour_density(self, T: float) -> float:
        """The most that the gas can have: infinite above the critical temperature."""
        return math.inf if self.T_critical <= T else self._saturated(T, False)[1]

    def at_temperature(self, P: float, T: float) -> FluidState:
        self._check_pressure(P)
        if self._coldest(P) > T:
            raise self._too_cold(P)
        if EXTRAPOLATION * self.T_max < T:
            raise self._too_hot()
        dew = self.vapour_pressure(T)
        bubble = dew if self.pure or dew == math.inf else self._saturated(T, True)[0]
        if dew * (1 - ON_SATURATION) < P < min(bubble * (1 + ON_SATURATION), self.P_critical * (1 - ON_SATURATION)):
            raise NoState("feed.on_saturation", T=T, P=P)
        liquid = bubble < P
        return self._point(T, P, self._density(T, P, liquid), float(not liquid))

    def boiling_at_temperature(self, T: float, quality: float) -> FluidState:
        if not self.T_triple <= T <= self.T_critical:
            raise NoState("feed.boiling_T_range", T_triple=self.T_triple, T_critical=self.T_critical, T=T)
        if not self.pure and 0 < quality < 1:
            raise NoState("feed.blend_boils")
        P = self._saturated(T, quality == 0)[0]
        return _between(self._side(T, P, True), self._side(T, P, False), quality)

    def boiling_at_pressure(self, P: float, quality: float) -> FluidState:
        if not self.P_triple <= P <= self.P_critical:
            raise NoState("feed.boiling_P_range", P_triple=self.P_triple, P_critical=self.P_critical, P=P)
        return _between(*self._sides(P), quality)

    def at(self, P: float, name: str, value: float, supercooled: bool = False) -> FluidState:
        """The state at a pressure and an enthalpy or entropy, as `name` is "h" or "s".

        A `supercooled` liquid does not freeze under pressure.
        """
        self._check_pressure(P)
        coldest, hottest = self._coldest(P), EXTRAPOLATION * self.T_max
        if supercooled:
            coldest = min(coldest, self.T_triple)
        low, high, liquid = coldest, hottest, self.P_critical <= P
        if self.P_triple <= P < self.P_critical:
            sides = self._sides(P)
            bubble, dew = (getattr(side, name) for side in sides)
            if bubble < dew and -ROUNDING <= (quality := (value - bubble) / (dew - bubble)) <= 1 + ROUNDING:
                return _between(*sides, 0.0 if quality < ROUNDING else 1.0 if quality > 1 - ROUNDING else quality)
            liquid = value < bubble
            low, high = (min(low, sides[0].T), sides[0].T) if liquid else (sides[1].T, high)
        T = self._guess(P, name, value)
        for _ in range(3):  # Newton's method, which nearly always ends here
            if not low <= T <= high or self._near_critical(T, P):
                break
            point = self._point(T, P, self._density(T, P, liquid), float(not liquid or self.T_critical <= T))
            step = (value - getattr(point, name)) / point.cp * (1.0 if name == "h" else T)
            if abs(step) < 1e-13 * T and point.cp < math.inf:
                return point
            T += step

        def residual(T: float) -> float:
            state = self.evaluate(T, self._density(T, P, liquid))
            return (state.hmass() if name == "h" else state.smass()) - value

        slack = 1e-9 * self.gas_constant * (self.T_critical if name == "h" else 1.0)
        if (below := residual(low)) > slack and low <= coldest:
            raise self._too_cold(P)
        if (above := residual(high)) < -slack and high == hottest:
            raise self._too_hot()
        T = low if below >= 0 else high if above <= 0 else brentq(residual, low, high, **TOLERANCE)
        rho = self._density(T, P, liquid)
        if self._near_critical(T, P):
            rho = self._density_near_critical(T, rho, name, value)
        return self._point(T, P, rho, float(not liquid or self.T_critical <= T))

    def coldest_vapour(self, s: float) -> tuple[FluidState, float] | None:
        """Where this isentrope leaves the data, and the isentropic exponent of the gas there. None for a liquid."""
        liquid, vapour = self._sides(self.P_triple)
        if s <= liquid.s:
            return None
        if s < vapour.s:
            end = _between(liquid, vapour, (s - liquid.s) / (vapour.s - liquid.s))
        else:
            rho = vapour.rho
            for _ in range(8):  # s falls as R ln rho, nearly
                rho *= math.exp((self.evaluate(vapour.T, rho).smass() - s) / self.gas_constant)
            end = vapour = self._point(vapour.T, self.evaluate(vapour.T, rho).p(), rho, 1.0)
        return end, vapour.rho * self.slopes(vapour).sound_speed ** 2 / vapour.P

    def slopes(self, point: FluidState) -> Slopes:
        """Two phases stay in equilibrium, so their cv includes boiling, and their sound is slow."""
        api, (T, P, _, _, rho, _, quality) = self.api, point
        if quality in (0, 1):
            state = self.evaluate(T, rho)
            return Slopes(state.cvmass(), state.speed_sound(), T * state.isobaric_expansion_coefficient())
        liquid, vapour = self._sides(P)
        slope, cv = (vapour.s - liquid.s) / (1 / vapour.rho - 1 / liquid.rho), 0.0  # Clapeyron's dP/dT
        for side, share in ((liquid, 1 - quality), (vapour, quality)):
            state = self.evaluate(side.T, side.rho)
            by_T = state.first_partial_deriv(api.iP, api.iT, api.iDmass)
            by_rho = state.first_partial_deriv(api.iP, api.iDmass, api.iT)
            cv += share * (state.cvmass() + T * (slope - by_T) ** 2 / (side.rho**2 * by_rho))
        return Slopes(cv, slope / rho * math.sqrt(T / cv), math.inf)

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
            state = self.evaluate(T, rho)
            rho -= (state.keyed_output(key) - value) / state.first_partial_deriv(key, self.api.iDmass, self.api.iT)
        return rho

    def evaluate(self, T: float, rho: float) -> Any:
        self.single.update(self.api.DmassT_INPUTS, rho, T)
        return self.single

    def _point(self, T: float, P: float, rho: float, quality: float) -> FluidState:
        state = self.evaluate(T, rho)
        cp = state.cpmass()
        return FluidState(T, P, state.hmass(), state.smass(), rho, cp if cp > 0 else math.inf, quality)

    def _saturated(self, T: float, liquid: bool) -> tuple[float, float]:
        """The pressure and the density of the boiling liquid, or of its vapour."""
        if self.T_critical <= T:
            return self.P_critical, self.rho_critical
        self.curve.update(self.api.QT_INPUTS, float(not liquid), max(T, self.T_triple))
        return self.curve.p(), self.curve.rhomass()

    def _boiling_point(self, P: float, liquid: bool) -> float:
        ends = self.T_triple, self.T_critical
        return brentq(lambda T: math.log(self._saturated(T, liquid)[0] / P), *ends, **TOLERANCE)

    def _side(self, T: float, P: float, liquid: bool) -> FluidState:
        return self._point(T, P, self._saturated(T, liquid)[1], float(not liquid))

    def _sides(self, P: float) -> tuple[FluidState, FluidState]:
        T = self._boiling_point(P, True)
        return self._side(T, P, True), self._side(T if self.pure else self._boiling_point(P, False), P, False)

    def _density(self, T: float, P: float, liquid: bool) -> float:
        """Below the critical temperature, on the liquid's or the vapour's side of the saturation curve."""

        def residual(rho: float) -> float:
            return self.evaluate(T, rho).p() - P

        if residual(edge := self._saturated(T, liquid)[1]) >= 0 and not (liquid and self.T_critical > T):
            ideal = P / (self.gas_constant * T)
            return brentq(residual, min(1e-2 * ideal, 1e-2 * edge), edge, **TOLERANCE)
        if residual(edge) >= 0 or (not liquid and self.T_critical > T):
            return edge  # saturated, to rounding
        # Short steps, because far past its data an isotherm turns over.
        while residual(denser := edge + 0.2 * self.rho_critical) < 0:
            if (edge := denser) > 12 * self.rho_critical:
                raise NoState("feed.no_density", T=T, P=P)
        return brentq(residual, edge, denser, **TOLERANCE)

    def _coldest(self, P: float) -> float:
        """The melting point where CoolProp has it, and otherwise the triple point."""
        api, line = self.api, self.melting
        if self.P_triple > P:
            return self.T_frost
        if not line.has_melting_line() or line.melting_line(api.iP_min, -1, -1) >= P:
            return self.T_triple
        known = min(P, 0.999999 * line.melting_line(api.iP_max, -1, -1))
        T = line.melting_line(api.iT, api.iP, known) - self.melting_error
        return T if self.floats else max(self.T_triple, T)

    def _check_pressure(self, P: float) -> None:
        if EXTRAPOLATION * self.P_max < P:
            raise NoState("feed.pressure_too_high", P=P, P_max=self.P_max)

    def _too_cold(self, P: float) -> NoState:
        return NoState("feed.freezes", limit=self._coldest(P), P=P)

    def _too_hot(self) -> NoState:
        limit = EXTRAPOLATION * self.T_max
        return NoState("feed.too_hot", limit=limit, T_max=self.T_max)


def _between(liquid: FluidState, vapour: FluidState, quality: float) -> FluidState:
    if quality in (0, 1):
        return vapour if quality else liquid
    T, P, h, s = (own + quality * (other - own) for own, other in zip(liquid[:4], vapour[:4], strict=True))
    return FluidState(T, P, h, s, 1 / ((1 - quality) / liquid.rho + quality / vapour.rho), math.inf, quality)
