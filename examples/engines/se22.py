"""SE-22: a gas generator cycle on hydrogen and oxygen. The cycle is closed for the generator's flow."""

from comparison import compare

from pycea import feed
from pycea.units import bar

engine = feed.gas_generator(
    # Published: 25127 mol/s. The tables do not say where 1371.5 of them go; here they are assumed to be burnt.
    feed.Stream("H2", T=22.004, P=2.57 * bar, mass_flow=50.653),
    feed.Stream("O2", T=92.204, P=6.37 * bar, mass_flow=302.13),  # published: 9442 mol/s
    P=155.83 * bar,  # published
    area_ratio=40,  # assumed
    P_generator=147 * bar,  # published, at the turbines' inlet
    T_generator=810.298,  # published
    P_exhaust=8.4 * bar,  # published
    exhaust_area_ratio=3,  # assumed
    fuel_pump_efficiency=0.737,  # published
    oxidizer_pump_efficiency=0.743,  # published
    fuel_turbine_efficiency=0.589,  # published
    oxidizer_turbine_efficiency=0.589,  # published
    heat=13e6,  # assumed, to bring the chamber's hydrogen near the published 60 K
    injector_loss=1 - 155.83 / 199.78,  # derived
    jacket_loss=1 - 199.78 / 204.78,  # derived
    mechanical_efficiency=0.995,  # derived from the powers
)
at = engine.stations
compare(
    engine,
    {
        "gas generator, kg/s": (at["gas generator"].mass_flow, 11.778),
        "share of the gas in the fuel turbine": (at["fuel turbine"].mass_flow / at["gas generator"].mass_flow, 0.73),
        "fuel pump, kW": (engine.powers["fuel pump"] / 1e3, 18493),
        "oxidizer pump, kW": (engine.powers["oxidizer pump"] / 1e3, 6875),
        "turbine outlet, K": (at["exhaust"].T, 550.475),
        "chamber, K": (at["chamber"].T, 3642.266),
    },
)
