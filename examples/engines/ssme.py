"""SSME Block II: fuel-rich staged combustion on hydrogen and oxygen, with four shafts and two preburners.

No ready-made cycle has this layout, so it is written out from the components. It is closed for the preburners'
pressure. The tables do not say where the hydrogen that is not preburnt goes: here all of it cools the chamber,
drives the low-pressure turbine, and is burnt.
"""

from typing import Any

from comparison import compare

from pycea import feed
from pycea.units import bar

P_CHAMBER = 206 * bar  # assumed
AREA_RATIO = 69  # assumed
PREBURNT_FUEL = 21679 / 36401  # published
# For the fuel's side and the oxidizer's, all published: the gas's temperature, and the turbine's outlet and efficiency.
SIDES = {"fuel": (1109.797, 253.49 * bar, 0.8), "oxidizer": (861.529, 266.83 * bar, 0.72)}

fuel = feed.Stream("H2", T=20.6, P=2.07 * bar, mass_flow=73.378)  # published: 36400 mol/s
oxidizer = feed.Stream("O2", T=91.1, P=6.89 * bar, mass_flow=441.58)  # published: 13800 mol/s
low_fuel_pump = feed.pump(fuel, 19.5 * bar, efficiency=0.75)  # published
low_oxidizer_pump = feed.pump(oxidizer, 29.7 * bar, efficiency=0.75)  # published

# Some oxygen runs round a loop: from the main pump, through the low-pressure pump's turbine, and back to the mixer.
inflow = low_oxidizer_pump.outlet
for _ in range(12):  # each pass leaves a seventh of the error
    oxidizer_pump = feed.pump(inflow, 321.09 * bar, efficiency=0.8)  # published
    per_kg = feed.turbine(oxidizer_pump.outlet.with_flow(1), 29.7 * bar, efficiency=0.7).power  # published
    looped, onward = feed.split(oxidizer_pump.outlet, mass_flow=low_oxidizer_pump.power / per_kg)
    low_oxidizer_turbine = feed.turbine(looped, 29.7 * bar, efficiency=0.7)
    inflow = feed.mix([low_oxidizer_pump.outlet, low_oxidizer_turbine.outlet]).outlet


def layout(P_preburner: float) -> dict[str, Any]:
    fuel_pump = feed.pump(low_fuel_pump.outlet, P_preburner * 473.03 / 431.86, efficiency=0.78)  # published ratio
    preburnt, coolant = feed.split(fuel_pump.outlet, PREBURNT_FUEL)
    nozzle_jacket = feed.cooling_jacket(preburnt, T=188.057)  # published; assumed to lose no pressure
    chamber_jacket = feed.cooling_jacket(coolant, coolant.P * 355.24 / 473.03, T=161.279)  # published
    P_boost = P_preburner * 594.64 / 431.86  # published ratio
    boosted = feed.pump(onward, P_boost, efficiency=0.8).outlet  # published
    ratios = {
        side: feed.preburner_ratio(nozzle_jacket.outlet, boosted, P_preburner, T, rich="fuel")
        for side, (T, _, _) in SIDES.items()
    }

    def drive(side: str, fuel_flow: float) -> tuple[feed.Burner, feed.Turbine]:
        feeds = nozzle_jacket.outlet.with_flow(fuel_flow), boosted.with_flow(fuel_flow * ratios[side])
        preburner = feed.burn(feeds, P_preburner)
        return preburner, feed.turbine(preburner.outlet, *SIDES[side][1:])

    # The oxidizer's side takes as much hydrogen as balances its shaft, and `close` balances the other shaft.
    boost_work, turbine_work = boosted.h - onward.h, drive("oxidizer", 1.0)[1].power
    needed = oxidizer_pump.power + boost_work * ratios["fuel"] * preburnt.mass_flow
    taken = needed / (turbine_work + boost_work * (ratios["fuel"] - ratios["oxidizer"]))
    oxidizer_preburner, oxidizer_turbine = drive("oxidizer", taken)
    fuel_preburner, fuel_turbine = drive("fuel", preburnt.mass_flow - taken)
    gas_flow = oxidizer_preburner.outlet.mass_flow + fuel_preburner.outlet.mass_flow
    tapped, main_oxidizer = feed.split(onward, mass_flow=gas_flow - preburnt.mass_flow)
    return {
        "low-pressure fuel pump": low_fuel_pump,
        "fuel pump": fuel_pump,
        "nozzle jacket": nozzle_jacket,
        "chamber jacket": chamber_jacket,
        "low-pressure fuel turbine": feed.turbine(chamber_jacket.outlet, power=low_fuel_pump.power, efficiency=0.7),
        "low-pressure oxidizer pump": low_oxidizer_pump,
        "oxidizer pump": oxidizer_pump,
        "low-pressure oxidizer turbine": low_oxidizer_turbine,
        "boost pump": feed.pump(tapped, P_boost, efficiency=0.8),
        "fuel preburner": fuel_preburner,
        "fuel turbine": fuel_turbine,
        "oxidizer preburner": oxidizer_preburner,
        "oxidizer turbine": oxidizer_turbine,
        "main oxidizer": main_oxidizer,
    }


parts = feed.close(layout, 380 * bar, 520 * bar, unknown="the preburners' pressure (Pa)")
fuel_rich = [parts[name].outlet for name in ("fuel turbine", "oxidizer turbine", "low-pressure fuel turbine")]
heat = parts["nozzle jacket"].heat + parts["chamber jacket"].heat
chamber = feed.burn([*fuel_rich, parts["main oxidizer"]], P_CHAMBER, heat_loss=heat)
engine = feed.Cycle(parts | {"chamber": chamber, "nozzle": feed.nozzle(chamber.outlet, area_ratio=AREA_RATIO)})
at = engine.stations
compare(
    engine,
    {
        "preburners, bar": (at["fuel preburner"].P / bar, 431.86),
        "low-pressure fuel pump, kW": (engine.powers["low-pressure fuel pump"] / 1e3, 2393),
        "low-pressure oxidizer pump, kW": (engine.powers["low-pressure oxidizer pump"] / 1e3, 1179),
        "fuel turbine, kW": (engine.powers["fuel turbine"] / 1e3, 52508),
        "oxidizer turbine, kW": (engine.powers["oxidizer turbine"] / 1e3, 17170),
        "oxygen in the loop, mol/s": (at["low-pressure oxidizer turbine"].molar_flow, 2048),
        "oxygen to the preburners, mol/s": (at["boost pump"].molar_flow, 1172),
        "low-pressure fuel turbine outlet, bar": (at["low-pressure fuel turbine"].P / bar, 311.71),
        "fuel turbine outlet, K": (at["fuel turbine"].T, 994.355),
        "oxidizer turbine outlet, K": (at["oxidizer turbine"].T, 785.208),
    },
)
