"""The flow along a nozzle's wall: the throat, the supersonic core and the boundary layer.

Lengths are in throat radii, and pressures in the stagnation pressure.
"""

from typing import NamedTuple

import numpy as np

from .._base.arguments import Array
from .._ext.core import march_nozzle
from ._flow_table import THROAT, FlowTable, harmonic_means, integral

MAX_STEPS = 30_000  # a bell takes some 200, and a long cone of 1° some thousands
START_ARCS = (1.0, 3.0)  # for the start of the march. A wider arc is too near Mach 1, and a sharper one too uneven
VISCOSITY_EXPONENT = 0.6  # of the temperature, as Bartz takes it
# On a flat plate cf / 2 = factor / Re_theta^exponent. The last number is the shape factor at low speed.
LAMINAR, TURBULENT = (0.2205, 1.0, 2.59), (0.0065, 1 / 6, 1.3)  # Blasius; Falkner
TRANSITION = 30  # the exponent of the norm that takes the greater of the two with no kink


class Core(NamedTuple):
    """The inviscid flow at the wall, from the throat to the exit."""

    x: Array
    r: Array
    angle: Array
    ln_P_ratio: Array  # -ln P
    impulse: Array  # the vacuum thrust over the mass flow, of a nozzle that ends at each point


def discharge_coefficient(arc: float, gamma: float) -> float:
    """Kliegel and Levine's series, for the radius of the wall ahead of the throat."""
    e = 1 / (1 + arc)
    series = 1 / 96 - (8 * gamma - 27) / 2304 * e + (754 * gamma**2 - 757 * gamma + 3633) / 276480 * e**2
    return 1 - (gamma + 1) * e**2 * series


def core(gas: FlowTable, x: Array, r: Array, arc: float) -> Core | None:
    """For a wall that starts at the throat. None if the flow does not stay supersonic.

    It starts as an even flow with the throat's mass flux. That also has the throat's thrust, since the two depart from
    their sonic values in proportion, by the mean of (M - 1)².
    """
    first = max(THROAT, np.flatnonzero(gas.mach < 1)[-1] + 1)  # a change of phase can make a second throat
    discharge = discharge_coefficient(float(np.clip(arc, *START_ARCS)), gas.gamma[THROAT])
    flux = discharge * min(gas.flux[THROAT], gas.flux[first])
    start = np.interp(-flux, -gas.flux[first:], gas.ln_P_ratio[first:])
    rows, wall = (
        np.column_stack([gas.ln_P_ratio, gas.Pv, gas.velocity**2, gas.gamma])[THROAT:],
        np.empty((MAX_STEPS, 5)),
    )
    count = march_nozzle(rows, start, np.column_stack([x, r, _bends(x, r)]), wall)
    if not count:
        return None
    x, r, slope, ln_P_ratio, impulse = wall[:count].T
    return Core(x, r, _at_ends_of_steps(x, np.arctan(slope)), _at_ends_of_steps(x, ln_P_ratio), impulse)


def _bends(x: Array, r: Array) -> Array:
    """d²r/dx² from each point to the next, where the points sample a curve: both ends turn the same way."""
    if len(x) < 3:
        return np.zeros(len(x))
    slopes = np.diff(r) / np.diff(x)
    bends = harmonic_means(np.pad(2 * np.diff(slopes) / (x[2:] - x[:-2]), 1, "edge"))  # a corner hardly raises them
    most = 2 * slopes / np.diff(x)  # that lets the wall widen all the way
    return np.append(np.clip(bends, -most, most), 0.0)


def _at_ends_of_steps(x: Array, at_middles: Array) -> Array:
    """The last step may be as short as nothing, so the exit's value comes from one whole step before it."""
    middles = np.append(0, (x[1:] + x[:-1]) / 2)
    back = np.interp(x[-1] - np.array([0.02, 0.04]) * x[-1], middles, at_middles)
    return np.append(np.interp(x[:-1], middles, at_middles), 2 * back[0] - back[1])


def momentum_deficit(gas: FlowTable, x: Array, r: Array, ln_P_ratio: Array, viscosity: float, recovery: float) -> Array:
    """2 r rho u² theta along an adiabatic wall: that of a turbulent layer, or of a laminar one if it is more.

    `viscosity` is the chamber's, over the stagnation pressure and the throat's radius. With a power law for the
    friction, von Kármán's equation dD/ds = 2 r tau - H D d(ln u)/ds is linear in a power of D.
    """
    u, Pv = np.maximum(gas.at(ln_P_ratio, gas.velocity), 1e-6), gas.at(ln_P_ratio, gas.Pv)
    rho, path = np.exp(-ln_P_ratio) / Pv, np.append(0, np.cumsum(np.hypot(np.diff(x), np.diff(r))))
    wall = 1 + recovery * (gas.Pv[0] / Pv - 1)  # temperatures over that at the edge
    reference = 0.28 + 0.72 * wall  # Eckert's
    viscous = viscosity * (reference * Pv / gas.Pv[0]) ** VISCOSITY_EXPONENT
    deficits = []
    for factor, exponent, shape in (LAMINAR, TURBULENT):
        power = 1 + exponent
        growth = np.exp(power * integral((shape + 1) * wall - 1, np.log(u)))  # H by Crocco's relation
        # The layer has the deficit rho theta of an incompressible one at the reference temperature.
        shear = factor * (2 * r * rho * u**2 / reference) * (2 * r * u * viscous) ** exponent
        deficits.append((power * integral(shear * growth, path) / growth) ** (1 / power))
    least, most = np.minimum(*deficits), np.maximum(*deficits)
    return most * (1 + (least / np.maximum(most, 1e-300)) ** TRANSITION) ** (1 / TRANSITION)
