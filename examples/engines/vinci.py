"""Vinci: a closed expander cycle on hydrogen and oxygen. The cycle is closed for the fuel pump's pressure."""

from comparison import compare

from pycea import feed
from pycea.units import bar

engine = feed.expander(
    feed.Stream("H2", T=21, P=2.6 * bar, mass_flow=5.9456),  # published: 2949.4 mol/s
    feed.Stream("O2", T=91, P=2.2 * bar, mass_flow=33.679),  # published: 1052.5 mol/s
    P=62 * bar,  # derived from the chamber's composition; the printed pressure is a misprint
    area_ratio=240,  # published for the real engine
    heat=19.98e6,  # derived from the states before and after the jacket
    fuel_pump_efficiency=0.68,  # published
    oxidizer_pump_efficiency=0.7,  # published
    fuel_turbine_efficiency=0.726,  # published
    oxidizer_turbine_efficiency=0.615,  # published
    bypass_fraction=0.05,  # published for the first turbine; assumed to be the only bypass
    injector_loss=1 - 62 / 81.58 * 90.55 / 95.32,  # derived, with the loss between the turbines assumed to lie here
    jacket_loss=1 - 166.19 / 209.9,  # derived
    mechanical_efficiency=0.995,  # derived from the powers
    nozzle_efficiency=0.97,  # assumed; the thrust and the Isp below rest on it
)
at = engine.stations
compare(
    engine,
    {
        "fuel pump outlet, bar": (at["fuel pump"].P / bar, 209.9),
        "fuel pump, kW": (engine.powers["fuel pump"] / 1e3, 2375),
        "oxidizer pump, kW": (engine.powers["oxidizer pump"] / 1e3, 334),
        "jacket outlet, K": (at["jacket"].T, 250.235),
        "fuel turbine outlet, K": (at["fuel turbine"].T, 225.673),
        "chamber, K": (at["chamber"].T, 3442.796),
        "thrust of the real engine, kN": (engine.thrust / 1e3, 180),
        "Isp of the real engine, s": (engine.isp, 465),
    },
)
