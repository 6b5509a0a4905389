import cantera
import numpy as np
import pytest
from pytest import approx

from pycea import Database, InputError, Mixture, Reactant, blend, equilibrate
from pycea._products import NAMED_LISTS
from pycea.units import R

NASA = Database.default()
FLAME = {"CH4": 1, "O2": 2, "N2": 7.52}


def test_air_is_nasas():
    air = Mixture.named("air", T=[300, 900])
    assert air.elements == approx(Mixture("Air").elements)
    assert air.h == approx(Mixture("Air", T=[300, 900]).h, abs=1)
    assert approx({"O2": 0.21, "N2": 0.79}) == Mixture("Ideal Air").X


def test_air_where_a_database_has_no_such_species():
    few = Database(NASA[name] for name in ("N2", "O2", "Ar", "CO2"))
    assert list(Mixture("air", database=few).X) == list(few)
    with pytest.raises(InputError, match="air needs Ar and CO2"):
        Mixture("air", database=few.search(elements="N,O"))


def test_the_rp1_surrogate():
    fuel = Mixture.named("RP-1 surrogate")
    assert (fuel.elements["H"] / fuel.elements["C"], fuel.MW) == approx((2.045, 140.72), rel=1e-4)
    assert fuel.h * fuel.MW == approx(0.6125 * -249.5e6 + 0.3875 * -127.8e6)
    with pytest.raises(InputError, match="named mixtures are"):
        Mixture.named("RP-2")


def test_mixtures_as_parts_of_a_mixture():
    assert approx({"CH4": 0.5, "N2": 0.395, "O2": 0.105}) == Mixture({"CH4": 1, "ideal air": 1}).X
    hot = Mixture({"H2": 1, "He": [1, 3]}, T=900)
    both = Mixture({hot: [[1], [3]], "O2": 1}, T=300, by="mass")
    assert both.Y["O2"] == approx(np.array([[0.5, 0.5], [0.25, 0.25]]))
    assert both.X["He"] / both.X["H2"] == approx(np.array([[1, 3], [1, 3]]))
    assert both.T == {"H2": 900, "He": 900, "O2": 300}


def test_solar_options():
    gas = Mixture.solar(["H", "He", "C", "O", "Al"], metallicity=[1, 10], c_to_o=1.5, abundances={"he": 11})
    assert gas.X["O"] / gas.X["H"] == approx([10 ** (8.69 - 12), 10 ** (9.69 - 12)])
    assert (gas.X["C"] / gas.X["O"], gas.X["He"] / gas.X["H"]) == (approx(1.5), approx(0.1))
    assert list(equilibrate(gas, "TP", T=1500, P=1e5).inputs) == ["metallicity"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"elements": ["H", "Br"]}, "abundance of Br is not known"),
        ({"elements": ["H", "La"]}, "no gas of La"),
        ({"elements": ["H", "Xx"]}, "not an element"),
        ({"elements": []}, "empty"),
        ({"elements": ["H"], "metallicity": -1}, "metallicity"),
        ({"elements": ["H"], "c_to_o": 1}, "needs C and O"),
    ],
)
def test_bad_solar_mixtures(arguments, message):
    with pytest.raises(InputError, match=message):
        Mixture.solar(**arguments)


def test_an_unreacted_mixture_against_cantera():
    peer = cantera.Solution("gri30.yaml")
    peer.TPX = 600, 2e5, FLAME
    state = Mixture(FLAME, T=600).at(2e5)
    expected = peer.density, peer.cp, peer.s, peer.sound_speed
    assert (state.rho, state.cp, state.s, state.sound_speed) == approx(expected, rel=1e-3)
    assert state.frozen


def test_gases_at_two_temperatures_mix():
    assert approx(600) == Mixture({"He": 1, "Ar": 3}, T={"He": 1500, "Ar": 300}).at(1e5).T
    with pytest.raises(InputError, match="only an enthalpy"):
        Mixture("O2(L)").at(1e5)


def test_air_beside_its_own_constituents():
    assert approx(298.15, abs=1e-3) == equilibrate({"Air": 1, "O2": 1}, "SP", P0=1e5, P=1e5).T


def test_frozen_and_perfect_compression():
    gas = Mixture(FLAME, T=300)
    gamma = gas.at(1e5).gamma_s
    assert approx(300 * 30 ** (1 - 1 / gamma)) == equilibrate(gas, "SP", P0=1e5, P=30e5, model="perfect").T
    peer = cantera.Solution("gri30.yaml")
    peer.TPX = 300, 1e5, FLAME
    peer.SP = peer.s, 30e5
    frozen = equilibrate(gas, "SP", P0=1e5, P=30e5, model="frozen")
    assert approx((peer.T, 1 / 10.52), rel=1e-3) == (frozen.T, frozen.X["CH4"])


def test_named_lists():
    assert all(NASA[name].is_product for names in NAMED_LISTS.values() for name in names)
    assert set(equilibrate(FLAME, "HP", P=1e5, products="Complete").X) == {
        "CO2",
        "CO",
        "H2O",
        "H2",
        "O2",
        "N2",
        "C(gr)",
    }
    assert "NO" in equilibrate(FLAME, "HP", P=1e5, products=["complete", "NO"]).X
    assert equilibrate("CH4", "TP", T=1500, P=1e5, products="gases").condensed_fraction == 0


@pytest.mark.parametrize(
    ("mixture", "name", "T", "ions"),
    [("Air", "air", 5000, False), ("Air", "air_ions", 15000, True),
     ({"H2": 2, "O2": 1, "N2": 3}, "hydrogen", 3000, False)],
)  # fmt: skip
def test_short_lists_hold_the_species_that_matter(mixture, name, T, ions):
    short, full = (equilibrate(mixture, "TP", T=T, P=1e5, **keys) for keys in ({"products": name}, {"ions": ions}))
    assert (short.h, short.M) == approx((full.h, full.M), rel=1e-3)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"products": "compleet"}, "named lists are"),
        ({"products": []}, "empty"),
        ({"products": ["RP-1"]}, "only be a reactant"),
        ({"products": ["CO2", "H2O"]}, "contains N"),
        ({"inert": "Ar"}, "not one of"),
    ],
)
def test_bad_product_choices(keywords, message):
    with pytest.raises(InputError, match=message):
        equilibrate(FLAME, "HP", P=1e5, **keywords)


def test_inert_nitrogen_is_nitrogen_with_no_compounds():
    only_n2 = [name for name in NASA.search(elements="C,H,O,N", containing="N") if name != "N2"]
    inert, omitted = (equilibrate(FLAME, "HP", P=1e5, **keys) for keys in ({"inert": "N2"}, {"omit": only_n2}))
    assert approx((omitted.T, omitted.X["N2"], omitted.s)) == (inert.T, inert.X["N2"], inert.s)


def test_an_inert_species_that_is_also_a_product():
    mixture = Mixture({"CH4": 1, "O2": 2, "CO2": 3})
    flame = equilibrate(mixture, "HP", P=1e5, inert="CO2")
    assert flame.Y["CO2(inert)"] == approx(mixture.Y["CO2"])
    assert flame.X["CO2"] > 0.1


def test_an_inert_metal_melts_but_does_not_burn():
    states = equilibrate({"AL(cr)": 1, "O2": 1}, "TP", T=[900, 1000], P=1e5, inert="AL(cr)")
    assert (states.X["AL(cr)"], states.X["AL(L)"]) == (approx([0.5, 0]), approx([0, 0.5]))


def test_nasas_inert_reactants():
    mixture = Mixture({"InertO2": 1, "H2": 1}, T=500)
    state = equilibrate(mixture, "HP", P=1e5)
    assert approx((500, 0.5)) == (state.T, state.X["InertO2"])
    unburnt = blend({"RP-1": 9, "InertRP-1": 1}, "O2(L)", of=2.6, by="mass")
    flame = equilibrate(unburnt, "HP", P=7e6)
    assert sum(share for name, share in flame.Y.items() if name.startswith("Inert")) == approx(0.1 / 3.6)


@pytest.mark.parametrize("method", ["newton", "steffensen"])
@pytest.mark.parametrize(("problem", "held"), [("HP", {"P": 1e5}), ("UV", {}), ("SP", {"P": 1e6}), ("SV", {"rho": 5})])
def test_root_finders_give_the_coupled_answer(method, problem, held):
    mixture = blend("C2H2,acetylene", "ideal air", phi=[0.3, 1, 2, 4], T=400)
    coupled, nested = (equilibrate(mixture, problem, P0=1e5, method=one, **held) for one in ("coupled", method))
    assert approx(coupled.T, rel=1e-8) == nested.T
    assert nested.X["CO"] == approx(coupled.X["CO"], rel=1e-6)
    assert ((nested.iterations >= 1) & (nested.iterations <= 12)).all()


def test_a_reactant_of_ones_own():
    gas = Reactant("mine", formula="Ar", enthalpy=2.5 * R * 1000)
    assert approx(1298.15) == equilibrate(gas, "HP", P=1e5).T
