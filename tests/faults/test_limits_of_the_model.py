"""Where the model or the data are known to be far off, a warning gives the size of the error. Near there, none does."""

import warnings
from pathlib import Path

import numpy as np
import pytest

from pycea import Mixture, ModelWarning, blend, deck, equilibrate, rocket, shock
from pycea.compat.rocketcea.cea_obj import CEA_Obj, add_new_fuel

SPACED = (Path(__file__).parent / "spaced_unit.inp").read_text()
ROCKS = ["H", "He", "C", "O", "Na", "Mg", "Al", "Si", "S", "K", "Ca", "Ti", "Fe"]
METHANE = blend("CH4", "O2", of=3)


@pytest.fixture
def feed():
    pytest.importorskip("CoolProp")
    from pycea import feed

    return feed


def only_warning(call):
    with pytest.warns(ModelWarning) as caught:
        call()
    assert len(caught) == 1
    return str(caught[0].message)


def air(T):
    return equilibrate("ideal air", "TP", T=T, P=1e5, ions=True)


def test_the_transport_of_a_plasma():
    for T in 8000, 15000:
        assert "17 % low" in only_warning(lambda T=T: air(T).viscosity)
    text = "prob tp ions p=1 t=15000\nreac name N2 moles=79 name O2 moles=21\noutp transport\nend"
    assert any("plasma, with 34 % of electrons" in warning for warning in deck.run(text).warnings)
    behind = shock.normal("air", P=np.geomspace(10, 1e5, 5), M1=20, ions=True).downstream
    thruster = rocket.performance("H2", 1e5, T=5000, area_ratio=10, ions=True).chamber
    flame = equilibrate(blend("Li(cr)", "F2(L)", phi=1), "HP", P=68e5, ions=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("error", ModelWarning)
        assert all(np.all(state.viscosity > 0) for state in (air(6000), behind, thruster, flame))


def test_a_second_ionization():
    """minplascalc has 11.6 times pycea's cp at 100 Pa, and agrees to 2 % at 1 atm."""
    text = only_warning(lambda: equilibrate("O2", "TP", T=[10000, 20000], P=100, ions=True))
    assert "point [1]" in text and "O+" in text
    assert 11.6 / 2 < float(text.split("cp roughly ")[1].split()[0]) < 11.6 * 2
    equilibrate("O2", "TP", T=20000, P=101325, ions=True)
    equilibrate("H2", "TP", T=20000, P=100, ions=True)


def test_minerals_that_the_data_lack():
    assert "lacks CaTiO3, Ca2Al2SiO7" in only_warning(lambda: equilibrate(Mixture.solar(ROCKS), "TP", T=1400, P=10))
    equilibrate(Mixture.solar(ROCKS), "TP", T=2100, P=10)
    equilibrate(Mixture.solar(ROCKS), "TP", T=1400, P=10, products="gases")
    equilibrate(Mixture.solar(["H", "O", "Mg", "Si", "Fe"]), "TP", T=1000, P=10)


def test_a_kerosene_gas_generator(feed):
    fuel, oxygen = feed.Stream("RP-1", T=293, P=80e5), feed.Stream("O2", T=90, P=80e5, mass_flow=0.416)
    for call in (
        lambda: feed.burn([fuel, oxygen], 67e5),
        lambda: feed.burn([fuel, oxygen], 67e5, omit="C(gr)"),
        lambda: feed.preburner_ratio(fuel, oxygen, 67e5, 1000, rich="fuel"),
    ):
        assert "180 to 250 K colder" in only_warning(call)
    feed.preburner_ratio(fuel, oxygen, 67e5, 800, rich="oxidizer")
    feed.burn([feed.Stream("CH4", T=110, P=80e5), oxygen], 67e5)


def test_a_chambers_temperature_that_was_meant_for_the_reactants():
    assert "belongs in blend" in only_warning(lambda: rocket.performance(METHANE, P=50e5, area_ratio=10, T=600))
    text = "prob rocket eq p=50 t=600 o/f=3\nreac fuel CH4 t=300 oxid O2 t=300\nend"
    assert "on their lines in reac" in deck.run(text).warnings[0]
    rocket.performance(METHANE, P=50e5, area_ratio=10, T=3000)
    rocket.performance("N2H4(L)", P=20e5, area_ratio=10, T=1000, frozen_at="chamber")


def test_a_strength_that_is_a_fraction():
    assert "for 90 % write 90" in only_warning(lambda: Mixture("HTP 0.9"))
    (warning,) = deck.run("prob hp p=20 o/f=7\nreac fuel RP-1 wt=100\noxid HTP 0.9 wt=100\nend").warnings
    assert "0.9 % H2O2" in warning
    Mixture("MON 1")


def test_an_orifice_near_the_critical_point(feed):
    def area(T, **more):
        return feed.injector(feed.Stream("N2O", T=T, P=80e5), P=30e5, discharge_coefficient=0.7, **more).area

    for T in 309.4, 309.6:
        assert "the liquid's flux is 4" in only_warning(lambda T=T: area(T))
    assert area(309.4, flashing="hem") == pytest.approx(area(309.6, flashing="hem"), rel=0.02)
    area([273, 293, 303, 330])


def test_a_coolant_that_boils(feed):
    ethanol = feed.Stream("ethanol", T=293, P=30e5)
    assert "boils in the jacket" in only_warning(lambda: feed.cooling_jacket(ethanol, P=25e5, heat=7e5))
    feed.cooling_jacket(ethanol, P=25e5, heat=3e5)
    feed.cooling_jacket(feed.Stream("CH4", T=110, P=80e5), P=70e5, T=400)


def test_a_jackets_heat_that_counts_twice(feed):
    tank, contour = feed.Stream("CH4", T=110, P=80e5), rocket.Contour.bell(0.05, 7)
    warm = feed.cooling_jacket(tank, heat=8e5).outlet

    def isp(fuel):
        return rocket.delivered(blend(fuel, "LOX", of=3), 30e5, contour).isp_vacuum

    said = float(only_warning(lambda: isp(warm)).split("about ")[1].split()[0])
    assert said == pytest.approx(isp(feed.Stream("CH4", T=warm.T, P=warm.P)) - isp(tank), rel=0.3)


def test_a_unit_after_a_space_is_lost_to_cea2():
    run = deck.run(SPACED)
    assert run.results[0].chamber.T == pytest.approx(3188.66, abs=0.01)
    assert "CEA2 would lose the value" in run.warnings[0]
    add_new_fuel("spaced wax", "fuel wax C 32 H 66 wt%=100 t(k)=298.15 h, kj/mol=-938")
    assert "h,kj/mol" in only_warning(lambda: CEA_Obj(oxName="N2O", fuelName="spaced wax").get_Tcomb(Pc=400, MR=6))
    assert deck.run("prob tp p atm 1 t k 3000\nreac name N2 moles=1\nend").warnings == ()
