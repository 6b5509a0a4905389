"""The components on the states of chapter 6 of Fuster Jiménez (2021), with its misprints corrected.

The expected values were computed apart from pycea, with CoolProp and CEA2. The thesis's own chamber temperatures mix
two enthalpy datums, and are not used. Cases are named by its tables. Units are K, bar, mol/s and kW.
"""

import pytest
from pytest import approx

from pycea import feed
from pycea.units import bar

GASES = {
    "6.14": {"H2": 2918.3, "H2O": 327.2},
    "6.15": {"H2": 6746.2, "H2O": 632.2},
    "6.16": {"H2": 12589.2, "H2O": 1711.8},
    "6.17": {"O2": 12769.5 - 1559 / 2, "H2O": 1559},
    "6.18": {"H2": 22889 - 2 * 1009.5, "H2O": 2 * 1009.5},
    "6.20": {"O2": 27784.8, "H2O": 2034.2, "CO2": 1017.1},
    "6.22": {"O2": 26776, "H2O": 1282, "CO2": 1254},
    "6.22, computed": {"O2": 26793.9, "H2O": 1231.0, "CO2": 1262.6},
}


def stream(fluid, flow, T, P):
    """For a preburner's gas, `flow` is the share of it."""
    gas = GASES.get(fluid)
    unit = feed.Stream(gas or fluid, T, P * bar, ideal=bool(gas))
    return unit.with_flow(flow * (sum(gas.values()) if gas else 1) / unit.molar_flow)


MACHINES = {
    "6.1": ("O2", 9442, 92.204, 6.37, 99.658, 199.78, 0.7430, 6875.5),
    "6.2": ("H2", 25127, 22.004, 2.57, 39.216, 204.78, 0.7395, 18443.4),
    "6.2 normal": ("normal-H2", 25127, 22.004, 2.57, 39.216, 204.78, 0.7411, 18384.2),
    "6.3": ("O2", 1052.5, 91, 2.2, 94.387, 81.58, 0.7000, 334.3),
    "6.4": ("H2", 2949.4, 21, 2.6, 40.968, 209.9, 0.6822, 2369.2),
    "6.4 normal": ("normal-H2", 2949.4, 21, 2.6, 40.968, 209.9, 0.6839, 2361.1),
    "6.5": ("CH4", 16470, 110, 3, 110.432, 12, 0.7502, 745.4),
    "6.6": ("H2", 36400, 20.6, 2.07, 22.243, 19.5, 0.7553, 2376.2),
    "6.6 normal": ("normal-H2", 36400, 20.6, 2.07, 22.243, 19.5, 0.7541, 2375.8),
    "6.7": ("H2", 36401, 22.243, 19.5, 51.148, 473.03, 0.7804, 52510.1),
    "6.7 normal": ("normal-H2", 36401, 22.243, 19.5, 51.148, 473.03, 0.7821, 52366.6),
    "6.8": ("O2", 13800, 91.1, 6.89, 91.963, 29.7, 0.7498, 1179.1),
    "6.9": ("O2", 15850, 93.163, 29.7, 102.78, 321.09, 0.8000, 16064.7),
    "6.10": ("O2", 1172, 102.78, 321.09, 111.531, 594.64, 0.8000, 1101.2),
    "6.11": ("O2", 28625, 97, 8.34, 97.135, 12, 0.8008, 377.6),
    "6.24": ("H2", 2661.7, 225.769, 90.55, 222.064, 81.58, 0.6119, 333.6),
    "6.24 normal": ("normal-H2", 2661.7, 225.769, 90.55, 222.064, 81.58, 0.5449, 296.6),
    "6.25": ("H2", 2801.6, 250.235, 166.19, 225.673, 95.32, 0.7232, 2374.7),
    "6.25 normal": ("normal-H2", 2801.6, 250.235, 166.19, 225.673, 95.32, 0.6636, 2163.4),
    "6.26": ("6.14", 0.73, 810.298, 147, 550.475, 8.4, 0.5888, 18604.4),
    "6.27": ("6.14", 0.27, 810.298, 147, 550.475, 8.4, 0.5888, 6881.1),
    "6.28": ("6.20", 2.84 / 970.484, 608.585, 261.55, 352.327, 12.24, 0.7612, 731.0),
    "6.29": ("6.20", 1, 775.915, 597.61, 675.237, 280.93, 0.7708, 105714.8),
    "6.30": ("O2", 2048, 102.78, 321.09, 101.182, 29.7, 0.7000, 1179.4),
    "6.31": ("6.15", 1, 861.529, 431.86, 785.208, 266.83, 0.7198, 17165.4),
    "6.32": ("6.16", 1, 1109.797, 431.86, 994.355, 253.49, 0.7993, 52456.5),
    "6.33": ("H2", 14722, 161.279, 355.24, 158.079, 311.71, 0.6965, 2384.0),
    "6.33 normal": ("normal-H2", 14722, 161.279, 355.24, 158.079, 311.71, 0.6019, 2055.2),
    "6.35": ("6.22", 1, 776.297, 537.03, 689.168, 280.88, 0.7694, 87286.1),
}


@pytest.mark.parametrize("table", MACHINES)
def test_pumps_and_turbines_both_ways(table):
    fluid, flow, T1, P1, T2, P2, efficiency, power = MACHINES[table]
    machine, inlet = feed.pump if P2 > P1 else feed.turbine, stream(fluid, flow, T1, P1)
    measured = machine(inlet, P=P2 * bar, T=T2)
    assert measured.efficiency == approx(efficiency, abs=2e-4)
    assert measured.power / 1e3 == approx(power, rel=3e-4)
    assert approx(T2, abs=0.05) == machine(inlet, P=P2 * bar, efficiency=efficiency).outlet.T
    if machine is feed.turbine:
        driven = machine(inlet, power=measured.power, efficiency=measured.efficiency)
        assert approx(P2 * bar, rel=1e-7) == driven.outlet.P


@pytest.mark.parametrize(
    ("fluid", "T1", "P1", "P2", "T2"),
    [
        ("O2", 94.387, 81.58, 77.5, 94.518),
        ("O2", 99.658, 199.78, 187.5, 100.068),
        ("O2", 111.531, 594.64, 493.55, 115.298),
        ("H2", 39.216, 204.78, 187.5, 40.562),
        ("normal-H2", 39.216, 204.78, 187.5, 40.573),
        ("H2", 225.673, 95.32, 90.55, 225.763),
        ("normal-H2", 225.673, 95.32, 90.55, 225.777),
    ],
)
def test_valves(fluid, T1, P1, P2, T2):
    assert approx(T2, abs=0.002) == feed.valve(stream(fluid, 1, T1, P1), P=P2 * bar).outlet.T


def test_mixer():
    mixed = feed.mix([stream("O2", 13800, 91.963, 29.7), stream("O2", 2048, 101.182, 29.7)]).outlet
    assert (mixed.T, mixed.molar_flow) == approx((93.163, 15848), abs=0.002)


@pytest.mark.parametrize(("fluid", "heat"), [("H2", 6773.7), ("normal-H2", 5863.8)])
def test_jacket(fluid, heat):
    assert feed.cooling_jacket(stream(fluid, 1, 40.968, 209.9), P=166.19 * bar, T=250.235).heat == approx(heat, abs=0.1)


# The fuel, the oxidizer, their pressure and the chamber's, and its T; then T with normal hydrogen.
CHAMBERS = {
    "6.12": (("H2", 2875, 223.824), ("O2", 1053, 94.518), 77.5, 62, 3500.0, 3501.8),
    "6.13": (("H2", 20510, 60), ("O2", 9278, 99.825), 194.79, 155.83, 3703.4, 3710.5),
    "6.14": (("H2", 3245.5, 40.56), ("O2", 163.6, 100.068), 187.5, 150, 817.1, 851.5),
    "6.15": (("H2", 7378.4, 188.057), ("O2", 316.11, 115.297), 493.55, 431.86, 871.2, 884.3),
    "6.16": (("H2", 14301, 188.057), ("O2", 855.9, 115.297), 493.55, 431.86, 1122.0, 1134.6),
    "6.17": (("H2", 1559, 75.894), ("O2", 12769.5, 101.019), 280.48, 252.43, 791.6, 795.0),
    "6.18": (("H2", 22889, 188.057), ("O2", 1009.5, 115.297), 283.34, 255.01, 881.5, 894.6),
    "6.18 cold": (("H2", 22889, 75.894), ("O2", 1009.5, 101.019), 283.34, 255.01, 755.6, 789.9),
    "6.19": (("6.18", 1, 670.940), ("6.17", 1, 759.441), 185.52, 160, 3673.1),
    "6.20": (("CH4", 1017.1, 162.691), ("O2", 29819, 111.73), 660.34, 597.61, 789.0),
    "6.21": (("CH4", 15454.5, 202.974), ("6.20", 967.628 / 970.484, 675.237), 269.81, 256.32, 3746.6),
    "6.22": (("RP-1", 1262.6, 318.126), ("O2", 28672, 118.146), 593.4, 537.03, 790.0),
    "6.23": (("RP-1", 11437.8, 480.651), ("6.22, computed", 466.789 / 935.047, 689.168), 269.75, 256.27, 3901.2),
}


@pytest.mark.parametrize("table", CHAMBERS)
def test_preburners_and_chambers(table):
    (fluid, *fuel), oxidizer, P_in, P, *temperatures = CHAMBERS[table]
    for name, T in zip((fluid, "normal-H2"), temperatures, strict=False):
        burnt = feed.burn([stream(name, *fuel, P_in), stream(*oxidizer, P_in)], P=P * bar)
        assert approx(T, abs=0.3) == burnt.outlet.T


@pytest.mark.parametrize(("table", "rich"), [("6.14", "fuel"), ("6.17", "oxidizer"), ("6.22", "oxidizer")])
def test_the_ratio_for_a_preburners_temperature(table, rich):
    fuel, oxidizer, P_in, P, T, *_ = CHAMBERS[table]
    fuel, oxidizer = stream(*fuel, P_in), stream(*oxidizer, P_in)
    ratio = feed.preburner_ratio(fuel, oxidizer, P * bar, T, rich=rich)
    assert ratio == approx(oxidizer.mass_flow / fuel.mass_flow, rel=3e-4)


def test_vincis_nozzle():
    gas = feed.burn([stream("H2", 2875, 223.824, 77.5), stream("O2", 1053, 94.518, 77.5)], P=62 * bar).outlet
    jet = feed.nozzle(gas, area_ratio=240)
    throat, end = jet.engine.throat, jet.engine.exit
    found = jet.engine.cstar, throat.T, throat.P / bar, end.T, jet.thrust / gas.mass_flow, jet.isp
    assert found == approx((2344.6, 3307.71, 35.731, 886.14, 4787.3, 488.2), rel=1e-4)
    assert approx(0.01265 * bar, rel=1e-3) == end.P
    assert jet.throat_area == approx(gas.mass_flow * 2344.6 / (62 * bar), rel=1e-4)
