"""A gas whose volume depends on its pressure alone, as on one path through a nozzle."""

from typing import NamedTuple

import numpy as np

from .._base.arguments import Array, Operand

BEYOND = 8.0  # how far ln P goes past the last station, for the flow near the axis
SUBSONIC, SUPERSONIC = np.linspace(0, 1, 101)[:-1] ** 2, np.linspace(0, 1, 700) ** 2
THROAT = len(SUBSONIC)


def integral(y: Array, x: Array) -> Array:
    """From the first point to each, by trapezoids."""
    return np.concatenate([[0.0], np.cumsum((y[1:] + y[:-1]) / 2 * np.diff(x))])


def harmonic_means(values: Array) -> Array:
    """Of each value and the next; 0 where their signs differ."""
    product = np.maximum(values[:-1] * values[1:], 0)
    return 2 * product / np.where(product > 0, values[:-1] + values[1:], 1.0)


class FlowTable(NamedTuple):
    """Fine tables of one-dimensional flow from rest, at a stagnation pressure of 1. The row THROAT is sonic."""

    ln_P_ratio: Array  # -ln P
    Pv: Array
    velocity: Array
    gamma: Array  # d ln P / d ln rho
    flux: Array

    @classmethod
    def through(cls, ln_P_ratio: Array, Pv: Array) -> "FlowTable":
        """From a few stations, the first of which is at rest. Past the last, gamma is constant."""
        middles, slopes = (ln_P_ratio[1:] + ln_P_ratio[:-1]) / 2, np.diff(np.log(Pv)) / np.diff(ln_P_ratio)

        def tables(fine: Array) -> FlowTable:
            slope = np.interp(fine, middles, slopes)
            product = Pv[0] * np.exp(integral(slope, fine))
            velocity = np.sqrt(2 * integral(product, fine))  # u du = -v dP
            return cls(fine, product, velocity, 1 / (1 + slope), velocity * np.exp(-fine) / product)

        near = tables(np.linspace(0, 1.5, 300))
        throat = np.interp(1.0, np.maximum.accumulate(near.mach), near.ln_P_ratio)
        return tables(np.concatenate([throat * SUBSONIC, throat + (ln_P_ratio[-1] + BEYOND) * SUPERSONIC]))

    @property
    def mach(self) -> Array:
        return self.velocity / np.sqrt(self.gamma * self.Pv)

    @property
    def signed_area(self) -> Array:
        """See `signed_area`. It never falls, though a change of phase can make a second throat."""
        radius = np.sqrt(self.flux[THROAT] / np.maximum(self.flux, 1e-30))
        return np.maximum.accumulate(signed_area(radius, self.ln_P_ratio - self.ln_P_ratio[THROAT]))

    def at(self, ln_P_ratio: Operand, table: Array) -> Operand:
        return np.interp(ln_P_ratio, self.ln_P_ratio, table)

    def impulse(self, radius: float) -> float:
        """The vacuum thrust over the mass flow of a nozzle that ends at this many throat radii."""
        ln_P_ratio = np.interp(signed_area(radius, 1.0), self.signed_area, self.ln_P_ratio)
        return float(self.at(ln_P_ratio, self.velocity) + np.exp(-ln_P_ratio) * radius**2 / self.flux[THROAT])


def signed_area(radius: Operand, side: Operand) -> Operand:
    """A measure of the radius in throat radii that is smooth through the throat, and negative ahead of it."""
    return np.sign(side) * np.sqrt(np.log(np.maximum(radius, 1.0)))
