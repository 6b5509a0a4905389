"""The losses of one engine, and the flow along its wall."""

from typing import NamedTuple

import numpy as np

from .._base.arguments import Array
from .._base.messages import Message
from .._equilibrium.products import ProductSet
from ._flow_table import THROAT, FlowTable, signed_area
from ._kinetics import recombined
from ._nozzle_flow import core, discharge_coefficient, momentum_deficit

STEPS, FURTHER = 72, 6  # from the chamber to the ideal exit, and past it, where the gas is frozen
ROWS = ("thrust", "wall_P", "wall_mach", "T")
CHAMBER_STEP = 1e-3  # s, for each step that the gas takes ahead of the contour's first point


class Chamber(NamedTuple):
    """The gas at rest, of one engine or of a sweep."""

    P: float
    viscosity: float
    recovery: float  # the share of the kinetic energy that heats an adiabatic wall
    finite_rate: bool  # or else the flow stays in equilibrium
    moles: Array


class Losses(NamedTuple):
    """Of one engine, or of a sweep. Those in ROWS have the wall's stations as their last axis."""

    kinetic: float
    divergence: float
    friction: float
    discharge: float
    flux: float  # the mass flow over the throat's area, with a perfect injector
    thrust: Array  # in vacuum, of a nozzle that ends at each station, over that of the whole
    wall_P: Array
    wall_mach: Array
    T: Array  # of one-dimensional flow


def pressure_steps(last: Array) -> Array:
    """-ln P of the stations, on a new first axis. They are closest where the gas is hot."""
    return np.expm1(np.multiply.outer(np.linspace(0, 1, STEPS + 1), np.log1p(last)))


def losses(
    chamber: Chamber, products: ProductSet, ln_P_ratio: Array, Pv: Array, T: Array, x: Array, r: Array, arc: float
) -> Losses | Message:
    """From the flow in equilibrium at some pressures, and a wall in metres. A message says why there is no answer."""
    radius, throat = r.min(), int(np.searchsorted(x, 0))
    x, r = x / radius, r / radius
    places = np.maximum.accumulate(signed_area(r, x))
    gas = ideal = FlowTable.through(ln_P_ratio, Pv)
    if chamber.finite_rate:
        # As in the JANNAF method, the gas meets the pressures of the flow in equilibrium.
        reached, speeds = ideal.at(ln_P_ratio, ideal.signed_area), ideal.at(ln_P_ratio, ideal.velocity)
        dt = 2 * radius * np.diff(np.interp(reached, places, x)) / (speeds[1:] + speeds[:-1])
        dt = np.append(np.where(reached[1:] < places[0], CHAMBER_STEP, dt), np.zeros(FURTHER))
        ln_P_ratio = np.append(ln_P_ratio, ln_P_ratio[-1] + 0.25 * np.arange(1, FURTHER + 1))
        found = recombined(products, chamber.moles, T[0], chamber.P, ln_P_ratio, dt)
        if found is None:
            return Message("rocket.rates_diverge")
        gas, T = FlowTable.through(ln_P_ratio, found[0]), found[1]

    flow, plane = core(gas, x[throat:], r[throat:], arc), gas.impulse(r[-1])
    if flow is None:
        return Message("rocket.strong_shock")
    mean_ln_P_ratio = np.interp(places, gas.signed_area, gas.ln_P_ratio)
    discharge = discharge_coefficient(arc, gas.gamma[THROAT])
    flux = discharge * gas.flux[THROAT]

    pieces = (x, flow.x), (r, flow.r), (mean_ln_P_ratio, flow.ln_P_ratio)
    wall = [np.append(ahead[:throat], behind) for ahead, behind in pieces]
    viscosity = chamber.viscosity / (chamber.P * radius)
    deficit = momentum_deficit(gas, wall[0], wall[1], wall[2], viscosity, chamber.recovery)
    impulse = flow.impulse - deficit[throat:] * np.cos(flow.angle) / flux
    if not impulse[-1] > 0.5 * flow.impulse[-1]:
        return Message("rocket.boundary_layer_fills")
    wall_ln_P_ratio = np.interp(x, wall[0], wall[2])
    return Losses(
        kinetic=min(plane / ideal.impulse(r[-1]), 1.0),
        divergence=min(flow.impulse[-1] / plane, 1.0),
        friction=impulse[-1] / flow.impulse[-1],
        discharge=discharge,
        flux=flux * chamber.P,
        thrust=np.interp(x, flow.x, impulse / impulse[-1]),
        wall_P=chamber.P * np.exp(-wall_ln_P_ratio),
        wall_mach=gas.at(wall_ln_P_ratio, gas.mach),
        T=np.interp(mean_ln_P_ratio, ln_P_ratio, T),
    )
