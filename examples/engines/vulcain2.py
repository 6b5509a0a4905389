"""Vulcain 2: a gas generator cycle on hydrogen and oxygen, whose turbines' exhausts join in a mixer.

The source gives the layout and no figures. So every input is assumed, at round values for an engine of this class,
and there is nothing published to compare with.
"""

from pycea import feed
from pycea.units import bar

engine = feed.gas_generator(
    feed.Stream("H2", T=21, P=3 * bar, mass_flow=45),  # assumed
    feed.Stream("O2", T=91, P=4 * bar, mass_flow=275),  # assumed
    P=117 * bar,  # assumed
    area_ratio=58,  # assumed
    P_generator=100 * bar,  # assumed
    T_generator=875,  # assumed
    P_exhaust=6 * bar,  # assumed
    exhaust_area_ratio=4,  # assumed
    fuel_pump_efficiency=0.73,  # assumed
    oxidizer_pump_efficiency=0.75,  # assumed
    fuel_turbine_efficiency=0.6,  # assumed
    oxidizer_turbine_efficiency=0.5,  # assumed
    heat=55e6,  # assumed
    injector_loss=0.25,  # assumed
    jacket_loss=0.15,  # assumed
    nozzle_efficiency=0.97,  # assumed
)
print(engine)
