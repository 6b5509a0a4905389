"""SE-12: oxidizer-rich staged combustion on methane and oxygen. The cycle is closed for the preburner's pressure.

The boost pumps are taken into the main ones, of which nothing is published.
"""

from comparison import compare

from pycea import feed
from pycea.units import bar

engine = feed.oxidizer_rich_staged(
    feed.Stream("CH4", T=110, P=3 * bar, mass_flow=264.22),  # published: 16470 mol/s
    feed.Stream("O2", T=90, P=5 * bar, mass_flow=954.17),  # state assumed; flow published: 29819 mol/s
    P=256.32 * bar,  # published
    area_ratio=36,  # assumed
    T_preburner=775.915,  # published
    fuel_pump_efficiency=0.75,  # assumed
    oxidizer_pump_efficiency=0.8,  # assumed
    turbine_efficiency=0.78,  # published
    heat=60e6,  # assumed, to bring the methane near the published 203 K
    injector_loss=1 - 256.32 / 280.93,  # derived
    preburner_loss=1 - 597.61 / 660.34,  # derived
    jacket_loss=0.35,  # assumed
)
at = engine.stations
compare(
    engine,
    {
        "preburner, bar": (at["preburner"].P / bar, 597.61),
        "methane to the preburner, mol/s": (at["kick pump"].molar_flow, 1017.1),
        "turbine, kW": (engine.powers["turbine"] / 1e3, 105728),
        "turbine outlet, K": (at["turbine"].T, 675.237),
        "chamber, K": (at["chamber"].T, 3586.694),
    },
)
