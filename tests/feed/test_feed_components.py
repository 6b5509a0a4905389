import pickle

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from pycea import InputError, SolveError, blend, equilibrate, feed, rocket
from pycea.feed import Stream
from pycea.units import R, bar, g0

LOX = Stream("O2", 90, 100 * bar, 6)
HYDROGEN = Stream("H2", 200, 100 * bar, 1)
HELIUM = Stream("He", 1000, 32 * bar, 2, ideal=True)
HELIUM_R = R / 4.002602e-3
STEAM = Stream("H2O", 700, 10 * bar, 1)


def test_machines_on_a_perfect_gas():
    expanded = feed.turbine(HELIUM, bar, efficiency=0.8)  # the isentrope ends at a quarter of the temperature
    assert (expanded.outlet.T, expanded.power) == approx((400, 2 * 2.5 * HELIUM_R * 600))
    assert approx(400 + 1200 / 0.5) == feed.pump(expanded.outlet, 32 * bar, efficiency=0.5).outlet.T
    assert approx(1000) == feed.valve(HELIUM, bar).outlet.T


def test_a_liquid_flashes_in_an_injector_and_steam_condenses_in_a_turbine():
    flashed = feed.injector(Stream("N2O", T=293, quality=0), 20 * bar).outlet
    h = PropsSI("H", "T", 293, "Q", 0, "NitrousOxide")
    assert flashed.quality == approx(PropsSI("Q", "P", 20 * bar, "H", h, "NitrousOxide"))
    wet, s = feed.turbine(STEAM, 0.05 * bar, 1), PropsSI("S", "T", 700, "P", 10 * bar, "Water")
    assert wet.outlet.quality == approx(PropsSI("Q", "P", 0.05 * bar, "S", s, "Water"))
    assert approx(0.05 * bar) == feed.turbine(STEAM, power=wet.power, efficiency=1).outlet.P


def test_a_boiling_liquid_stays_one_where_nothing_happens():
    boiling = Stream("CH4", P=[bar, 7 * bar, 30 * bar], quality=0)
    assert set(feed.valve(boiling, boiling.P).outlet.phase) == {"liquid"}
    assert feed.pump(boiling, boiling.P, 0.7).power == approx(0, abs=1e-6)


def test_heat_exchanger_three_ways():
    cold = Stream("He", 300, 5 * bar, 4, ideal=True)
    heat = 2 * 2.5 * HELIUM_R * 400
    for given in {"heat": heat}, {"T_hot": 600}, {"T_cold": 500}:
        found = feed.heat_exchanger(HELIUM, cold, P_cold=4 * bar, **given)
        assert (found.hot.T, found.cold.T, found.cold.P, found.heat, found.pinch) == approx((600, 500, 4e5, heat, 300))


def test_a_pinch_inside_a_boiler_is_found():
    water, boiling = Stream("H2O", 300, 10 * bar, 2), Stream("H2O", P=10 * bar, quality=0)
    found = feed.heat_exchanger(HELIUM, water, T_cold=500)
    at_first_bubble = found.hot.T + 2 * (boiling.h - water.h) / (2 * 2.5 * HELIUM_R)
    assert found.pinch == approx(at_first_bubble - boiling.T, abs=0.05)
    with pytest.raises(SolveError, match="colder than the cold one"):  # though both ends are in order
        feed.heat_exchanger(Stream("He", 600, bar, 2, ideal=True), water.with_flow(0.8), T_cold=500)


def test_split_and_mix_undo_each_other():
    for given in {"fraction": [0, 0.25, 1]}, {"mass_flow": [0, 1.5, 6]}:
        branches = feed.split(LOX, **given)
        assert branches[0].mass_flow == approx([0, 1.5, 6])
        joined = feed.mix(branches).outlet
        assert (joined.T, joined.mass_flow) == (approx(90), approx(6))


def test_different_fluids_mix_as_gases():
    mixed = feed.mix([HELIUM, HYDROGEN, STEAM]).outlet
    assert mixed.ideal and mixed.P == 10 * bar
    assert 4 * mixed.h == approx(2 * HELIUM.h + HYDROGEN.h + STEAM.h)
    assert mixed.X["H2"] * mixed.molar_flow == approx(HYDROGEN.molar_flow)
    for liquids in [LOX, Stream("N2", 80, 100 * bar)], [Stream("H2O", 300, bar, 0.1), Stream("N2", 400, bar)]:
        with pytest.raises(SolveError, match="liquid"):
            feed.mix(liquids)


def test_burn_and_nozzle_are_the_rocket_solver():
    of = np.array([2.0, 6.0, 12.0])
    burnt = feed.burn([HYDROGEN, LOX.with_flow(of)], P=70 * bar)
    engine = rocket.performance(blend(HYDROGEN, LOX, of=of), P=70 * bar, area_ratio=[[5], [10]])
    jet = feed.nozzle(burnt.outlet, area_ratio=[[5], [10]], P_ambient=bar)
    assert burnt.state.gamma_s == approx(engine.chamber.gamma_s[0])
    assert jet.thrust == approx((1 + of) * g0 * engine.exit.isp_at(bar))
    frozen = rocket.performance(blend(HYDROGEN, LOX, of=of), P=70 * bar, exit_pressure=bar, frozen_at="chamber")
    jet = feed.nozzle(burnt.outlet, exit_pressure=bar, model="frozen", efficiency=0.9)
    assert jet.isp == approx(0.9 * frozen.exit.isp_vacuum)


def test_a_frozen_nozzle_keeps_the_streams_own_composition():
    unburnt = Stream({"H2": 2, "O2": 1}, 600, 10 * bar, ideal=True)
    jet = feed.nozzle(unburnt, exit_pressure=bar, model="frozen")
    assert jet.engine.exit.velocity**2 / 2 == approx(feed.turbine(unburnt, bar, 1).power)


def test_a_real_gas_in_a_nozzle():
    real = feed.nozzle(Stream("N2O", 500, bar), area_ratio=2)
    ideal = feed.nozzle(Stream("N2O", 500, bar, ideal=True), area_ratio=2, model="frozen")
    assert real.isp == approx(ideal.isp, rel=2e-3)


def test_soot_is_carried_or_omitted():
    feeds = [Stream("CH4", 300, 50 * bar), LOX.with_flow(0.4)]
    sooty = feed.burn(feeds, 40 * bar).outlet
    assert sooty.X["C(gr)"] > 0.01 and feed.turbine(sooty, 5 * bar, 0.6).outlet.X == approx(sooty.X)
    assert feed.nozzle(sooty, area_ratio=3, model="frozen").isp > 100
    assert "C(gr)" not in feed.burn(feeds, 40 * bar, omit="C(gr)").outlet.X


def test_a_sweep_is_its_points():
    flows, pressures = np.array([1.0, 8.0]), np.array([[20 * bar], [30 * bar]])

    def chain(flow, P):
        return feed.turbine(feed.burn([HYDROGEN, LOX.with_flow(flow)], 50 * bar).outlet, P, 0.7)

    swept = pickle.loads(pickle.dumps(chain(flows, pressures)))
    one = chain(8.0, 20 * bar)
    assert swept.shape == swept.inlet.shape == (2, 2) and type(one.power) is float
    assert (swept[0, 1].power, swept[0, 1].outlet.T) == approx((one.power, one.outlet.T), rel=1e-9)
    assert "power" in repr(swept) and "outlet" in one._repr_html_()


def test_a_failed_point_passes_down_the_line():
    with pytest.raises(SolveError, match=r"cooling jacket at point \[1\] \(heat = -1e\+07\): O2 would be below"):
        feed.cooling_jacket(LOX, heat=[1e5, -1e7])
    lox = feed.cooling_jacket(LOX, heat=[1e5, -1e7], on_failure="nan").outlet
    with pytest.raises(SolveError, match="freezes"):
        feed.valve(lox, 80 * bar)
    flames = equilibrate(blend(HYDROGEN, lox, of=6), "HP", P=70 * bar, on_failure="nan")
    assert list(flames.converged) == [True, False]
    burnt = feed.burn([HYDROGEN, feed.split(lox, 0.9)[0]], 70 * bar, on_failure="nan")
    driven = feed.turbine(burnt.outlet, power=1e6, efficiency=0.7, on_failure="nan")
    jet = feed.nozzle(driven.outlet, area_ratio=10, on_failure="nan")
    ratio = feed.preburner_ratio(HYDROGEN, lox, 70 * bar, 900, rich="fuel", on_failure="nan")
    for values in burnt.state.T, driven.power, driven.outlet.X["H2"], jet.thrust, jet.engine.cstar, ratio:
        assert list(np.isnan(values)) == [False, True]
    assert list(jet.converged) == list(jet.engine.converged) == [True, False]
    assert "freezes" in jet[1].failure and "converged" in repr(jet)
    assert np.isnan(feed.nozzle(feed.burn([lox[1]], bar, on_failure="nan").outlet, area_ratio=2, on_failure="nan").isp)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: feed.turbine(HELIUM, power=1e9, efficiency=0.7), "cannot give this power"),
        (lambda: feed.turbine(LOX, power=1e9, efficiency=0.7), "cannot give this power"),
        (lambda: feed.valve(LOX, 1.0), "freezes"),
        (lambda: feed.cooling_jacket(HYDROGEN, heat=1e9), "data end"),
        (lambda: feed.preburner_ratio(HYDROGEN, LOX, bar, 5000, rich="fuel"), "do not burn as hot"),
        (lambda: feed.preburner_ratio(HYDROGEN, Stream("N2O", 300, bar), bar, 900, rich="oxidizer"), "alone is hotter"),
    ],
)
def test_no_solution(call, message):
    with pytest.raises(SolveError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: feed.pump(LOX, bar, 0.7), "P must not be below"),
        (lambda: feed.pump(LOX, 200 * bar, [0.7, 1.2]), r"efficiency\[1\] must be at most 1"),
        (lambda: feed.pump(LOX, 200 * bar, 0), "efficiency must be positive"),
        (lambda: feed.pump(LOX, 200 * bar), "exactly one of efficiency and T"),
        (lambda: feed.pump(LOX, 200 * bar, T=90), "no adiabatic machine ends at T = 90"),
        (lambda: feed.pump(LOX, 100 * bar, T=95), "gives no efficiency"),
        (lambda: feed.pump("O2", bar, 0.7), "inlet must be a feed.Stream"),
        (lambda: feed.pump(feed.valve(LOX, bar), bar, 0.7), "give its outlet"),
        (lambda: feed.pump(LOX, 200 * bar, 0.7, on_failure="skip"), "on_failure"),
        (lambda: feed.turbine(HELIUM, 40 * bar, 0.7), "P must not be above"),
        (lambda: feed.turbine(HELIUM, bar, T=1100), "no adiabatic machine"),
        (lambda: feed.turbine(HELIUM, power=1, T=900), "needs an efficiency"),
        (lambda: feed.valve(LOX, [bar, 200 * bar]), r"P must not be above .* point \[1\]"),
        (lambda: feed.cooling_jacket(LOX.with_flow(0), heat=1), "no flow"),
        (lambda: feed.heat_exchanger(HELIUM, LOX, T_hot=1100), "from the cold stream to the hot"),
        (lambda: feed.split(LOX, mass_flow=7), "mass_flow must not be above"),
        (lambda: feed.mix([]), "streams is empty"),
        (lambda: feed.mix([HELIUM, Stream("RP-1", 300, bar)]), "RP-1 has no ideal-gas data"),
        (lambda: feed.burn([LOX, "H2"], bar), r"streams\[1\] must be"),
        (lambda: feed.burn([LOX, HYDROGEN], 200 * bar), r"P must not be above .* \(O2\)"),
        (lambda: feed.burn([LOX.with_flow(0)], bar), "every stream is zero"),
        (lambda: feed.burn([LOX.with_flow([1, 2]), HYDROGEN.with_flow([1, 2, 3])], bar), "broadcast"),
        (lambda: feed.nozzle(LOX, area_ratio=2), "not all gas"),
        (lambda: feed.nozzle(HELIUM, exit_pressure=40 * bar), "exit_pressure must be below"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
