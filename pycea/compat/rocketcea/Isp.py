"""A nozzle for a gas with a constant ratio of specific heats, in RocketCEA's units."""

from math import exp, log, sqrt

from ... import units
from ..._base.errors import input_error

__all__ = ["CalcCFvac", "CalcCstar", "CalcEps", "CalcIdealIsVac", "CalcPCoPE", "solvePCoPE"]


def _choked_flow(gam: float) -> float:
    """Vandenkerckhove's function."""
    return sqrt(gam * (2 / (gam + 1)) ** ((gam + 1) / (gam - 1)))


def _speed(gam: float, PCoPE: float) -> float:
    """Over the square root of the chamber's RT/M."""
    return sqrt(2 * gam / (gam - 1) * (1 - PCoPE ** (1 / gam - 1)))


def CalcEps(gam: float, PCoPE: float) -> float:
    """The area ratio at a ratio of the chamber's pressure to the exit's. With no flow it is 1."""
    return _choked_flow(gam) * PCoPE ** (1 / gam) / _speed(gam, PCoPE) if PCoPE > 1 else 1.0


def CalcPCoPE(gam: float, eps: float) -> float:
    """The chamber's pressure over the exit's, at a supersonic area ratio."""
    if not (gam > 1 and eps >= 1):
        raise input_error("rocketcea.bad_gamma", gam=gam, eps=eps)
    if eps == 1:
        return ((gam + 1) / 2) ** (gam / (gam - 1))
    # ln(eps) is convex in the logarithm of the pressure ratio, so Newton's method falls to the root from above.
    x = gam * log(eps * sqrt(2 * gam / (gam - 1)) / _choked_flow(gam))
    while True:
        mach_squared = 2 / (gam - 1) * (exp(x * (1 - 1 / gam)) - 1)
        step = log(CalcEps(gam, exp(x)) / eps) * gam / (1 - 1 / mach_squared)
        if not step > 1e-7:
            return exp(x - step)
        x -= step


solvePCoPE = CalcPCoPE


def CalcCFvac(GamInp: float, PCoPE: float) -> float:
    """The thrust coefficient in vacuum, at a ratio of the chamber's pressure to the exit's."""
    PCoPE = PCoPE if PCoPE > 1 else CalcPCoPE(GamInp, 1)
    return _choked_flow(GamInp) * _speed(GamInp, PCoPE) + CalcEps(GamInp, PCoPE) / PCoPE


def CalcCstar(Gam: float, Temp: float, WtMol: float) -> float:
    """The characteristic velocity in ft/s, at a chamber temperature in °R."""
    return sqrt(1e3 * units.R * Temp * units.rankine / WtMol) / _choked_flow(Gam) / units.ft


def CalcIdealIsVac(Gam: float, Temp: float, WtMol: float, eps: float) -> float:
    """The specific impulse in vacuum in s, at a chamber temperature in °R."""
    return CalcCstar(Gam, Temp, WtMol) * units.ft * CalcCFvac(Gam, CalcPCoPE(Gam, eps)) / units.g0
