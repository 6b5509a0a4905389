"""RD-180: oxidizer-rich staged combustion on RP-1 and oxygen. The cycle is closed for the preburner's pressure.

Its two chambers are taken as one, and its boost pumps into the main ones, of which nothing is published.
"""

from comparison import compare

from pycea import feed
from pycea.units import bar

engine = feed.oxidizer_rich_staged(
    feed.Stream("RP-1", T=290, P=3 * bar, mass_flow=337.36),  # state assumed; flow derived: preburner and chambers
    feed.Stream("O2", T=97, P=8.34 * bar, mass_flow=917.47),  # published: 28672 mol/s
    P=256.27 * bar,  # published
    area_ratio=37,  # assumed
    T_preburner=776.297,  # published
    fuel_pump_efficiency=0.75,  # assumed
    oxidizer_pump_efficiency=0.8,  # assumed
    turbine_efficiency=0.78,  # published
    heat=135e6,  # assumed, to bring the fuel near the published 481 K
    injector_loss=1 - 256.27 / 280.88,  # derived
    preburner_loss=1 - 537.03 / 593.4,  # derived
    jacket_loss=0.35,  # assumed
)
at = engine.stations
compare(
    engine,
    {
        "preburner, bar": (at["preburner"].P / bar, 537.03),
        "preburner, kg/s": (at["preburner"].mass_flow, 935.047),
        "turbine, kW": (engine.powers["turbine"] / 1e3, 87191),
        "turbine outlet, K": (at["turbine"].T, 689.168),
        "chamber, K": (at["chamber"].T, 3735.946),
    },
)
