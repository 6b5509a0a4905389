"""SLME: full-flow staged combustion on hydrogen and oxygen. The cycle is closed for the preburners' pressure.

Nothing is published of its pumps and turbines, so that pressure shows mostly how good the assumptions are.
The flows that the tables imply have an O/F of 8.9, which leaves the chamber rich in oxygen; they are kept as they are.
"""

from comparison import compare

from pycea import feed
from pycea.units import bar

engine = feed.full_flow_staged(
    feed.Stream("H2", T=21, P=2 * bar, mass_flow=49.284),  # state assumed; flow derived: 24448 mol/s
    feed.Stream("O2", T=91, P=5 * bar, mass_flow=440.91),  # state assumed; flow derived: 13779 mol/s
    P=160 * bar,  # published
    area_ratio=33,  # assumed
    T_fuel_rich=727.11,  # published
    T_oxidizer_rich=765.261,  # published
    fuel_pump_efficiency=0.75,  # assumed
    oxidizer_pump_efficiency=0.75,  # assumed
    fuel_turbine_efficiency=0.75,  # assumed
    oxidizer_turbine_efficiency=0.75,  # assumed
    heat=20e6,  # assumed, to bring the hydrogen near the published 76 K
    injector_loss=1 - 160 / 185.52,  # derived
    preburner_loss=0.1,  # derived
    jacket_loss=0.15,  # assumed
)
at = engine.stations
compare(
    engine,
    {
        "fuel-rich preburner, bar": (at["fuel-rich preburner"].P / bar, 255.01),
        "oxidizer-rich preburner, bar": (at["oxidizer-rich preburner"].P / bar, 252.43),
        "fuel-rich gas, kg/s": (at["fuel-rich preburner"].mass_flow, 78.444),
        "oxidizer-rich gas, kg/s": (at["oxidizer-rich preburner"].mass_flow, 411.75),
        "fuel turbine outlet, K": (at["fuel turbine"].T, 670.94),
        "oxidizer turbine outlet, K": (at["oxidizer turbine"].T, 759.441),
        "chamber, K": (at["chamber"].T, 3522.388),
    },
)
