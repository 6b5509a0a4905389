import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from CoolProp import CoolProp
from CoolProp.CoolProp import PropsSI
from pytest import approx

import pycea
from pycea import Database, InputError, Mixture, RangeWarning, blend, detonation, equilibrate, feed, rocket
from pycea.feed import Stream
from pycea.units import R, atm, bar

FLUIDS = {
    "O2": "Oxygen", "H2": "ParaHydrogen", "normal-H2": "Hydrogen", "CH4": "Methane", "C3H8": "Propane",
    "C2H5OH": "Ethanol", "N2O": "NitrousOxide", "NH3": "Ammonia", "N2": "Nitrogen", "He": "Helium", "H2O": "Water",
    "RP-1": "n-Dodecane",
}  # fmt: skip


def molar_h(stream):
    return stream.h * stream.mass_flow / stream.molar_flow


@pytest.mark.parametrize(
    ("fluid", "h"), [("O2", -12947.6), ("H2", -8986.3), ("normal-H2", -7925.2), ("CH4", -89214.1)]
)  # fmt: skip
def test_boiling_liquids_are_on_nasas_datum(fluid, h):
    assert molar_h(Stream(fluid, P=atm, quality=0)) == approx(h, abs=0.5)


@pytest.mark.parametrize("fluid", ["O2", "H2", "CH4", "C3H8", "NH3", "N2", "H2O", "C2H5OH"])
def test_liquids_agree_with_nasas_own(fluid):
    liquid = Database.default()[f"{fluid}(L)"]
    stream = Stream(fluid, T=liquid.listed_T, quality=0)
    # NASA's liquids come from other measurements; ethanol's differs most.
    assert molar_h(stream) == approx(liquid.h(liquid.listed_T), abs=400 if fluid == "C2H5OH" else 150)


@pytest.mark.parametrize("fluid", [name for name in FLUIDS if name != "RP-1"])
def test_a_dilute_gas_is_nasas_ideal_gas(fluid):
    real, ideal = Stream(fluid, T=400, P=10), Stream(fluid, T=400, P=10, ideal=True)
    assert molar_h(real) == approx(molar_h(ideal), abs=50)
    assert real.s == approx(ideal.s, rel=1e-3)
    assert real.rho == approx(ideal.rho, rel=1e-4)


def test_rp1_is_nasas_at_room_temperature_and_dodecane_elsewhere():
    stream = Stream("RP-1", T=[298.15, 318.126, 480.651], P=[bar, 593.4 * bar, 269.75 * bar])
    assert molar_h(stream) == approx([-24717.7, -23287, -17932], abs=1)


@pytest.mark.parametrize(("fluid", "name"), FLUIDS.items())
def test_states_are_coolprops(fluid, name):
    Tc, Pc = PropsSI("Tcrit", name), PropsSI("Pcrit", name)
    T, P = Tc * np.array([0.7, 0.9, 0.9, 1.02, 1.05]), Pc * np.array([0.8, 0.1, 3, 1.1, 0.5])
    stream = Stream(fluid, T=T, P=P)
    assert list(stream.phase) == ["liquid", "gas", "liquid", "supercritical", "gas"]
    assert stream.rho == approx(PropsSI("D", "T", T, "P", P, name), rel=1e-8)
    assert stream.cp == approx(PropsSI("C", "T", T, "P", P, name), rel=1e-6)
    assert np.diff(stream.h) == approx(np.diff(PropsSI("H", "T", T, "P", P, name)), rel=1e-7)
    wet = Stream(fluid, P=0.5 * Pc, quality=0.3)
    assert (wet.phase, wet.cp) == ("two-phase", np.inf)
    assert [wet.T, wet.rho] == approx([PropsSI(key, "P", 0.5 * Pc, "Q", 0.3, name) for key in "TD"], rel=1e-7)
    assert Stream(fluid, P=wet.P, s=wet.s).quality == approx(0.3, rel=1e-9)
    assert approx(wet.P, rel=1e-9) == Stream(fluid, T=wet.T, quality=1).P


@pytest.mark.parametrize("fluid", FLUIDS)
def test_states_are_found_at_and_around_the_critical_point(fluid):
    """CoolProp's own flashes fail at many of these."""
    critical = feed.critical_point(fluid)
    P = critical.P * (1 + np.array([-1e-4, -1e-9, 0, 1e-7]))[:, None]
    stream = Stream(fluid, P=P, h=critical.h + critical.P / critical.rho * np.array([-1, -1e-3, 0, 1e-5, 0.1]))
    assert np.all(np.diff(stream.rho) < 0)
    assert stream.rho[2, 2] == approx(PropsSI("rhomass_critical", FLUIDS[fluid]), rel=1e-6)
    assert Stream(fluid, P=P, s=stream.s).h == approx(stream.h, abs=1e-7 * critical.P / critical.rho)


def test_the_datum_ignores_coolprops_reference_state():
    def in_new_thread():
        with ThreadPoolExecutor(1) as pool:
            stream = pool.submit(Stream, "N2", 80, 5 * bar).result()
        return stream.h, stream.s

    before = in_new_thread()
    CoolProp.set_reference_state("Nitrogen", "NBP")
    try:
        assert in_new_thread() == approx(before, rel=1e-12)
    finally:
        CoolProp.set_reference_state("Nitrogen", "RESET")


def test_a_stream_is_a_reactant():
    lox, methane = Stream("O2", T=[66, 90], P=5 * bar), Stream("CH4", T=300, P=150 * bar)
    engine = rocket.performance(blend(methane, lox, of=3.5), P=100 * bar, area_ratio=40)
    assert engine.chamber.h == approx((methane.h + 3.5 * lox.h) / 4.5, rel=1e-7)
    assert list(engine.inputs["T[O2]"]) == [66, 90]
    as_keys = equilibrate(Mixture({methane: 1, lox: 3.5}, by="mass"), "HP", P=100 * bar)
    assert approx(engine.chamber.T) == as_keys.T


def test_a_nearly_ideal_gas_can_stand_ahead_of_a_wave():
    fuel, oxygen = Stream("H2", 300, bar), Stream("O2", 300, bar)
    ideal = detonation.cj(blend("H2", "O2", phi=1, T=300), P=bar)
    assert detonation.cj(blend(fuel, oxygen, phi=1), P=bar).u1 == approx(ideal.u1, rel=1e-3)
    assert Mixture(fuel).h == approx(fuel.h, rel=1e-12)
    with pytest.raises(InputError, match="heat capacity of O2"):
        detonation.cj(blend(fuel, Stream("O2", 300, 200 * bar), phi=1), P=bar)


def test_only_the_gas_in_a_stream_has_a_volume():
    stream = Stream("N2", P=bar, quality=[0, 0.25, 1])
    assert Mixture(stream).h - Mixture(stream).u == approx(stream.quality * R * stream.T / 0.0280134)


def test_hot_gas_is_a_reactant():
    gas = feed.burn([Stream("H2", 300, 50 * bar), Stream("O2", 300, 50 * bar)], P=40 * bar).outlet
    for composition in gas, {gas: 1}:
        assert approx(gas.T) == equilibrate(composition, "HP", P=40 * bar).T


def test_streams_are_results():
    stream = Stream("O2", T=[[80], [90]], P=3 * bar, mass_flow=[1, 2, 3])
    assert stream.shape == stream.T.shape == stream.phase.shape == (2, 3)
    one = pickle.loads(pickle.dumps(stream))[1, 2]
    assert (one.T, one.mass_flow, one.phase, one.converged) == (90, 3, "liquid", True)
    assert type(one.h) is float and type(one.phase) is str
    assert "Stream of O2" in repr(one) and "<table>" in stream._repr_html_()
    with pytest.raises(AttributeError):
        one.T = 100
    with pytest.raises(ValueError, match="read-only"):
        stream.T[0] = 100


@pytest.mark.parametrize(
    ("fluid", "arguments", "message"),
    [
        ("methan", {"T": 100, "P": bar}, "nearest: CH4"),
        ("hydrogen", {"T": 20, "P": bar}, "normal-H2"),
        ({"O2": 1}, {"T": 300, "P": bar}, "ideal=True"),
        ("O2", {"T": 90}, "not T alone"),
        ("O2", {"T": 90, "P": bar, "quality": 0}, "give P and one of"),
        ("O2", {"T": 90, "h": 0}, "give P and one of"),
        ("O2", {"T": [90, 40], "P": bar}, r"point \[1\] \(T = 40\): O2 would be below 54.3"),
        ("H2", {"T": 15, "P": 500 * bar}, "freezes"),
        ("CH4", {"T": 3000, "P": bar}, "625 K where its data end"),
        ("O2", {"T": 100, "P": 1e9}, "where its data end"),
        ("O2", {"P": 60 * bar, "quality": 0.5}, "boils only from"),
        ("O2", {"T": 200, "quality": 0.5}, "boils only from"),
        ("O2", {"P": bar, "quality": 1.5}, "quality must be at most 1"),
        ("O2", {"T": PropsSI("T", "P", bar, "Q", 0, "Oxygen"), "P": bar}, "give its quality"),
        ("O2", {"T": np.nan, "P": bar}, "T must be finite"),
        ("O2", {"T": 90, "P": -1}, "P must be positive"),
        ("O2", {"T": 90, "P": bar, "mass_flow": -1}, "mass_flow"),
        ("O2", {"T": [80, 90], "P": [bar] * 3}, "broadcast"),
        ("O2", {"P": bar, "quality": 0, "ideal": True}, "does not boil"),
        ("O2(L)", {"T": 90, "P": bar, "ideal": True}, "made of gases"),
    ],
)
def test_bad_streams(fluid, arguments, message):
    with pytest.raises(InputError, match=message):
        Stream(fluid, **arguments)


def test_one_warning_past_the_data():
    with pytest.warns(RangeWarning, match="CH4 end at 625 K") as caught:
        feed.pump(Stream("CH4", 600, bar), [3 * bar, 4 * bar], 0.8)
    assert len(caught) == 1 and caught[0].filename == __file__


def test_without_coolprop_the_error_says_what_to_install():
    program = (
        "import sys; sys.modules['CoolProp'] = None; from pycea import feed;"
        "print(feed.turbine(feed.Stream('He', 300, 2e5, ideal=True), 1e5, 1).outlet.T); feed.Stream('O2', 90, 2e5)"
    )
    root = pycea.__path__[0] + "/.."
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=root)
    assert float(run.stdout) == approx(300 * 0.5**0.4)
    assert "pip install CoolProp" in run.stderr.splitlines()[-1]
