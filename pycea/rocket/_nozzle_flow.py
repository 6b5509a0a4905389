"""The flow along a nozzle's wall: the throat, the supersonic core and the boundary layer.

Lengths are in throat radii, and pressures in the stagnation pressure.
"""

from typing import NamedTuple

import numpy as np

from .._base.arguments import Array
from .._ext.core import march_characteristics
from ._flow_table import THROAT, FlowTable, integral

START_POINTS, MACH_ANGLES = 31, 1000
WALL_STEP, MAX_WALL_POINTS = 0.05, 800  # of the measure in wall_points; a bell gets about 130 points
CORNER = np.radians(6)  # a smaller turn between two segments of a wall is taken to sample a smooth curve
VISCOSITY_EXPONENT = 0.6  # of the temperature, as Bartz takes it
# On a flat plate cf / 2 = factor / Re_theta^exponent. The last number is the shape factor at low speed.
LAMINAR, TURBULENT = (0.2205, 1.0, 2.59), (0.0065, 1 / 6, 1.3)  # Blasius; Falkner


class Core(NamedTuple):
    """The inviscid flow at the wall, from the throat to the exit."""

    x: Array
    r: Array
    angle: Array
    ln_P_ratio: Array  # -ln P
    impulse: Array  # the vacuum thrust over the mass flow, of a nozzle that ends at each point
    failed: int  # the point at which the flow is no longer supersonic, or 0


def discharge_coefficient(arc: float, gamma: float) -> float:
    """Kliegel and Levine's series, for the radius of the wall ahead of the throat."""
    e = 1 / (1 + arc)
    series = 1 / 96 - (8 * gamma - 27) / 2304 * e + (754 * gamma**2 - 757 * gamma + 3633) / 276480 * e**2
    return 1 - (gamma + 1) * e**2 * series


def wall_points(x: Array, r: Array) -> tuple[Array, Array, Array]:
    """Places on a diverging wall, closest where it turns, and its angles there. Each bend is rounded."""
    lengths = np.diff(x)
    angles = np.arctan(np.diff(r) / lengths)
    reach = np.minimum(lengths, np.append(lengths[0], lengths[:-1])) / 2
    reach = np.where(abs(np.diff(angles, prepend=np.inf)) > CORNER, np.minimum(reach, 0.01), reach)
    knots = np.append(0, np.column_stack([x[:-1] + reach, x[1:] - np.append(reach[1:], 0)]))
    turns = np.append(0, np.repeat(angles, 2))
    fine = np.union1d(knots, np.geomspace(1e-3 * x[-1], x[-1], 50))
    turned = np.append(0, np.cumsum(abs(np.diff(np.interp(fine, knots, turns)))))
    opened = np.maximum.accumulate(np.interp(fine, knots, turns))
    # The first degrees of the turn get most points, since their waves fill most of the nozzle.
    measure = 4 * np.sqrt(opened + 0.01) + turned / max(turned[-1], 1) + 0.7 * integral(1 / np.interp(fine, x, r), fine)
    count = min(10 + int((measure[-1] - measure[0]) / WALL_STEP), MAX_WALL_POINTS)
    places = np.interp(np.linspace(measure[0], measure[-1], count), measure, fine)
    angle = np.interp(places, knots, turns)
    rise = integral(np.tan(angle), places)
    return places, 1 + rise * (r[-1] - 1) / rise[-1], angle


def prandtl_meyer(gas: FlowTable) -> tuple[Array, Array, float]:
    """The angle nu at each row from the throat on; and Mach angles at even steps of its cube root, with that step."""
    mach = np.maximum(gas.mach[THROAT:], 1 + 1e-9)
    nu = integral(np.sqrt(mach**2 - 1), np.log(gas.velocity[THROAT:]))
    roots, step = np.linspace(0, np.cbrt(nu[-1]), MACH_ANGLES, retstep=True)
    return nu, np.interp(roots, np.cbrt(nu), np.arcsin(1 / mach)), float(step)


def core(gas: FlowTable, x: Array, r: Array, arc: float) -> Core:
    """By characteristics, for a wall that starts at the throat."""
    x, r, angle = wall_points(x, r)
    nu, mach_angles, step = prandtl_meyer(gas)
    roots, supersonic, gamma = np.cbrt(nu), gas.ln_P_ratio[THROAT:], float(gas.gamma[THROAT])
    arc = min(max(arc, 1.0), 10.0)  # where the series is good; the thrust for each kg/s hardly depends on it
    e = 1 / (1 + arc)
    speed = 1 + e / 4 + e**2 * (57 - 14 * gamma) / 288  # at the wall, from the same series
    nu_wall = float(np.interp(speed * gas.velocity[THROAT], gas.velocity[THROAT:], nu))
    start, on_wall = np.empty((START_POINTS, 6)), np.zeros(len(x))
    failed = march_characteristics(arc, gamma, nu_wall, mach_angles, step, x, r, angle, start, on_wall)

    # The gas crosses the start line at its speed of sound.
    _, line_r, theta, line_nu, mu, _ = start.T
    ln_P_ratio = np.interp(np.cbrt(line_nu), roots, supersonic)
    crossing = gas.at(ln_P_ratio, gas.flux) * np.sin(mu) / np.sin(mu - theta)
    area = -(line_r**2)
    flow = integral(crossing, area)[-1]
    thrust = integral(np.exp(-ln_P_ratio) + crossing * gas.at(ln_P_ratio, gas.velocity) * np.cos(theta), area)[-1]
    ln_P_ratio = np.interp(np.cbrt(on_wall), roots, supersonic)
    # P r² varies far less than P does.
    return Core(x, r, angle, ln_P_ratio, (thrust + integral(2 * np.exp(-ln_P_ratio) * r**2, np.log(r))) / flow, failed)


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
    return np.maximum(*deficits)
