"""pint's quantities and xarray's arrays as arguments."""

import inspect
import pickle
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from test_docstrings import PUBLIC

from pycea import InputError, Mixture, Reactant, atmosphere, blend, chemistry, equilibrate, export, lia, rocket, shock

pint, xarray = pytest.importorskip("pint"), pytest.importorskip("xarray")
u = pint.UnitRegistry(system="cgs")  # so that its base units are not SI
Q = u.Quantity


def along(name, values, **attrs):
    return xarray.DataArray(values, coords={name: values}, attrs=attrs)


def test_neither_is_imported():
    code = "import pycea, sys; pycea.Mixture('LOX', T=(90, 90.5)); assert not {'pint', 'xarray'} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_quantities_are_converted():
    assert Mixture("N2", T=Q(25, "degC")).T == approx(298.15)
    assert Mixture("N2", T={"N2": [Q(32, "degF"), Q(540, "degR")]}).T == approx([273.15, 300])
    assert equilibrate("N2", "TP", P=Q([1, 2], "atm")).P == approx([101325, 202650])
    assert Reactant("x", "CH2", Q(-6, "kcal/mol"), density=Q(0.9, "g/cm**3")).enthalpy == approx(-25104)
    assert Mixture(Reactant("x", "CH2", 0, density=Q(0.9, "g/cm**3"))).bulk_density == approx(900)
    assert blend("H2", "O2", fuel_percent=Q(20, "percent")).of == approx(4)
    assert blend("H2", "O2", phi=[Q(50, "percent"), Q(80, "percent")]).phi == approx([0.5, 0.8])
    wave = shock.oblique(Mixture("N2"), P=Q(1, "bar"), u1=Q(3600, "km/h"), beta_deg=Q(np.pi / 4, "rad"))
    assert (wave.beta_deg, wave.u1) == approx((45, 1000))


def test_amounts_with_units_say_whether_they_are_masses():
    assert Mixture({"H2": Q(500, "g"), "O2": Q(1.5, "kg")}).Y["H2"] == approx(0.25)
    assert Mixture({"H2": Q(1, "kmol/s"), "O2": Q(3000, "mol/s")}, by="mass").X["H2"] == approx(0.25)
    assert Mixture({"H2": [Q(10, "percent"), Q(30, "percent")], "O2": Q(90, "percent")}).X["H2"] == approx([0.1, 0.25])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: equilibrate("N2", "TP", P=Q(300, "K")), "P needs a unit such as Pa"),
        (lambda: blend("H2", "O2", of=Q(6, "kg")), "of needs no unit"),
        (lambda: Mixture("N2", T=Q(300, "delta_degC")), "difference"),
        (lambda: Mixture("N2", T=[Q(25, "degC"), 30]), "to all of its values"),
        (lambda: Mixture({"H2": Q(1, "kg"), "O2": Q(1, "mol")}), "all masses"),
        (lambda: Mixture({"H2": Q(10, "percent"), "O2": 90}), "all masses"),
        (lambda: equilibrate(Mixture("N2", T=[np.ma.array([300, 400], mask=[0, 1])]), "HP", P=1e5), "on_failure"),
        (lambda: equilibrate(Mixture("N2", T=[300, np.ma.masked]), "HP", P=1e5), "on_failure"),
        (lambda: equilibrate("N2", "TP", T=along("i", [300, 400]), P=along("i", [1e5, 2e5])), "coordinates"),
        (lambda: equilibrate("N2", "TP", P=along("P", [1, 2], units="barg")), "barg"),
    ],
)
def test_what_cannot_be_meant_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_dimensions_broadcast_by_name():
    T, P = along("hot", [2000, 3000, 4000]), along("high", [1, 2, 3], units="bar")
    expected = equilibrate("O2", "TP", T=[[2000], [3000], [4000]], P=[1e5, 2e5, 3e5])
    assert equilibrate("O2", "TP", T=T, P=P).h == approx(expected.h)
    assert equilibrate("O2", "TP", T=(T + 0 * P).drop_attrs(), P=(P * 1e5 + 0 * T).drop_attrs()).h == approx(expected.h)
    assert equilibrate("O2", "TP", T=T, P=(T * 50.0).drop_attrs()).shape == (3,)


def test_a_mixture_remembers_its_dimensions():
    of = along("ratio", [4, 5, 6])
    mixture = pickle.loads(pickle.dumps(blend("H2", "O2", of=of)))
    engine = rocket.performance(mixture, P=along("chamber", [1e6, 2e6, 3e6]), area_ratio=of * 10)
    expected = rocket.performance(blend("H2", "O2", of=[4, 5, 6]), P=[[1e6], [2e6], [3e6]], area_ratio=[40, 50, 60])
    assert engine.exit.isp == approx(expected.exit.isp)
    apart = blend(Mixture("H2", T=along("a", [300, 400])), Reactant("O2", T=along("b", [500, 600])), of=of)
    assert sorted(apart.shape) == [2, 2, 3]
    assert len(np.unique(apart.h)) == 12


def test_a_dataset_has_the_dimensions_that_went_in():
    mixture = blend("H2", "O2", of=along("ratio", [4, 5, 6]), T=along("T", [300, 400]))
    flames = equilibrate(mixture, "HP", P=along("P", [1, 2, 3], units="bar"))
    data = export.dataset(flames)
    assert dict(data.sizes) == {"P": 3, "ratio": 3, "inputs.T": 2}
    one = equilibrate(blend("H2", "O2", of=5, T=400), "HP", P=3e5)
    assert data["T"].sel({"ratio": 5, "inputs.T": 400, "P": 3e5}).item() == approx(one.T)
    assert (data["T"].attrs, data["P"].attrs, data["of"].dims) == ({"units": "K"}, {"units": "Pa"}, ("ratio",))
    assert equilibrate("H2O", "TP", T=data["T"], P=data["P"]).shape == (3, 3, 2)
    assert export.dataset(flames[:, ::-1])["of"].values.tolist() == [6, 5, 4]


def test_a_dataset_of_plain_arrays_is_named_by_its_arguments():
    engine = rocket.performance(blend("H2", "O2", of=[4, 5, 6]), P=70e5, area_ratio=[[10], [40]])
    data = export.dataset(engine, units="metric")
    assert data["exit.isp"].dims == ("area_ratio", "of")
    assert data["exit.isp"].sel(of=5, area_ratio=40).item() == engine.exit.isp[1, 1]
    assert (data["chamber.P"].max().item(), data["chamber.P"].attrs["units"]) == (approx(70), "bar")
    assert export.dataset(engine[0, 0]).sizes == {}


def test_a_search_keeps_the_dimensions():
    best = rocket.best_ratio("LH2", "LOX", along("P", [5e6, 7e6]), area_ratio=along("a", [10, 20, 40]))
    assert best.of == approx(rocket.best_ratio("LH2", "LOX", [[5e6], [7e6]], area_ratio=[10, 20, 40]).of)


ALTITUDE, MACH, HEAT = along("alt", [0, 1e4, 2e4]), along("flight", [2, 3, 4]), along("heat", [300, 400, 500])


def test_an_atmosphere_crosses_with_a_flight():
    sky = atmosphere.standard(ALTITUDE)
    waves = shock.normal(sky.air, P=sky.P, M1=MACH)
    plain = atmosphere.standard(ALTITUDE.values)
    assert waves.downstream.T == approx(shock.normal(plain.air, P=plain.P, M1=MACH.values[:, None]).downstream.T)
    assert export.dataset(waves.stagnation)["T"].dims == ("flight", "alt")
    assert export.dataset(shock.polar(sky.air, P=sky.P, M1=MACH, points=4))["u2"].dims == ("flight", "alt", "points")


def test_a_driver_crosses_with_the_test_gas():
    sky = atmosphere.standard(ALTITUDE)
    tube = shock.tube(sky.air, P=sky.P, driver=Mixture("He", T=HEAT), M1=3)
    last = atmosphere.standard(2e4)
    assert tube.shape == (3, 3)
    assert tube.P_driver[0, 2] == approx(shock.tube(last.air, P=last.P, driver=Mixture("He", T=300), M1=3).P_driver)


def test_streams_cross_and_their_cycle_still_closes():
    feed = pytest.importorskip("pycea.feed")
    pytest.importorskip("CoolProp")
    fuel, oxygen = feed.Stream("CH4", T=HEAT, P=50e5), feed.Stream("O2", 90, 50e5, mass_flow=along("flow", [2, 3, 4]))
    chamber = feed.burn([fuel, oxygen], 40e5)
    cycle = feed.Cycle({"fuel": fuel, "oxygen": oxygen, "nozzle": feed.nozzle(chamber.outlet, area_ratio=10)})
    one = feed.burn([feed.Stream("CH4", T=500, P=50e5), feed.Stream("O2", 90, 50e5, mass_flow=2)], 40e5)
    assert export.dataset(chamber)["outlet.T"].sel(heat=500, flow=2).item() == approx(one.outlet.T)
    assert export.dataset(cycle)["mass_flow"].sel(heat=300).values == approx([3, 4, 5])


def test_results_keep_their_dimensions_for_the_next_call():
    states = equilibrate("N2", "TP", T=HEAT * 5, P=1e6)
    assert chemistry.expand(states, mach=MACH).mach == approx(np.transpose([MACH.values] * 3))
    assert chemistry.expand(states[1:], mach=MACH).shape == (3, 2)
    assert equilibrate(Mixture(states.X), "TP", T=2000, P=MACH * 1e5).shape == (3, 3)
    assert lia.ModelGas.named("O2", HEAT, 1e5).turbulence(MACH).shape == (3, 3)
    real = rocket.delivered(blend("H2", "O2", of=MACH + 2), 50e5, rocket.Contour.bell(0.1, HEAT / 10))
    alone = rocket.delivered(blend("H2", "O2", of=4), 50e5, rocket.Contour.bell(0.1, 50))
    assert real.isp_vacuum[0, 2] == approx(alone.isp_vacuum)
    assert real.at(ALTITUDE).shape == (3, 3, 3)


def test_an_array_carries_no_label(tmp_path, recwarn):
    np.save(tmp_path / "of.npy", blend("H2", "O2", of=MACH).of)
    assert not recwarn


def test_every_call_that_takes_numbers_converts_them():
    functions = {path: thing.__init__ if inspect.isclass(thing) else thing for thing, path in PUBLIC.items()}
    takes_numbers = {path: one for path, one in functions.items() if "ArrayLike" in str(inspect.signature(one))}
    assert len(takes_numbers) > 60
    assert [path for path, one in takes_numbers.items() if not hasattr(one, "__wrapped__")] == []
