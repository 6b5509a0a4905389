import pickle
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from pycea import Database, InputError, Mixture, RangeWarning, Species, equilibrate
from pycea.units import R

NASA = Database.default()


def shifted(one, by, **changes):
    """The same species with another heat of formation."""
    fits = [(low, high, (*a[:7], a[7] + by / R, a[8])) for low, high, a in one.fits]
    return replace(one, fits=fits, listed_enthalpy=None, **changes)


def test_carbon_dioxide_against_janaf():
    gas, T = NASA["CO2"], np.array([298.15, 1000, 2000])
    assert gas.cp(T) == approx([37.129, 54.308, 60.350], rel=5e-4)
    assert gas.s(T) == approx([213.795, 269.299, 309.293], rel=1e-4)
    assert gas.h(T) - gas.h(298.15) == approx([0, 33397, 91439], rel=2e-4)
    assert (gas.heat_of_formation, gas.molar_mass) == approx((-393510, 44.0095))
    assert (gas.phase, gas.T_range) == ("gas", (200, 20000))
    assert "Gurvich" in gas.source


@pytest.mark.parametrize(("name", "work"), [("H2O", R), ("H2O(L)", 0)])
def test_the_properties_fit_together(name, work):
    one, T = NASA[name], np.array([[300.0, 350.0], [400.0, 500.0]])
    assert one.cp(T) - one.cv(T) == approx(np.full((2, 2), work))
    assert one.h(T) - one.u(T) == approx(work * T)
    assert one.g(T) == approx(one.h(T) - T * one.s(T))
    assert (one.h(T + 0.01) - one.h(T - 0.01)) / 0.02 == approx(one.cp(T), rel=1e-6)
    assert type(one.cp(300)) is float


def test_extrapolation():
    with pytest.warns(RangeWarning, match="273.15 to 600 K") as warned:
        assert NASA["H2O(L)"].cp([700, 900]) == approx(NASA["H2O(L)"].cp(600))
    assert len(warned) == 1
    with pytest.warns(RangeWarning):
        assert NASA["H2O"].cp(1e6) == approx(7.25 * R)
    with pytest.warns(RangeWarning):
        assert NASA["N2"].cp(50) == approx(NASA["N2"].cp(160))


def test_a_species_with_only_an_enthalpy():
    assert NASA["O2(L)"].h(90.17) == -12979
    for ask in (lambda one: one.cp(90.17), lambda one: one.h(200)):
        with pytest.raises(InputError, match=r"only an enthalpy at 90\.17 K"):
            ask(NASA["O2(L)"])


@pytest.mark.parametrize("T", [-1, 0, np.nan, "hot", [300, np.inf]])
def test_bad_temperatures(T):
    with pytest.raises(InputError, match="T"):
        NASA["N2"].cp(T)


def test_names():
    assert [NASA[name].name for name in ("CO", "Co", "h2o(l)", "C10H8,naphthalene")] == [
        "CO", "Co", "H2O(L)", "C10H8,naphthale",
    ]  # fmt: skip
    with pytest.raises(InputError, match="could be"):
        NASA["co"]
    for name, nearest in {"methane": "CH4", "C2H2": "C2H2,acetylene", "LOX": r"O2\(L\)"}.items():
        with pytest.raises(KeyError, match=f"nearest names are .*{nearest}"):
            NASA[name]


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        ({"name": "Methane"}, ["CH4", "CH4(L)"]),
        ({"name": "kero"}, ["RP-1"]),
        ({"name": "naphthalene"}, ["C10H8,naphthale", "InertC10H8,naph"]),
        ({"name": "h2o(*"}, ["H2O(cr)", "H2O(L)"]),
        ({"formula": "OH2"}, ["H2O", "H2O(cr)", "H2O(L)"]),
        ({"formula": "C4H10", "phase": "gas"}, ["C4H10,n-butane", "C4H10,isobutane"]),
        ({"elements": "ar, E"}, ["e-", "Ar", "Ar+"]),
        (
            {"elements": ["Al", "O"], "containing": "O", "phase": "condensed"},
            ["AL2O3(a)", "AL2O3(L)", "O2(L)", "O3(L)"],
        ),
        ({"name": "unobtainium"}, []),
    ],
)
def test_search(conditions, expected):
    assert sorted(NASA.search(**conditions)) == sorted(expected)


@pytest.mark.parametrize("conditions", [{"name": 3}, {"formula": "c4"}, {"elements": "Xx"}, {"phase": "solid"}])
def test_bad_searches(conditions):
    with pytest.raises(InputError, match=next(iter(conditions))):
        NASA.search(**conditions)


def test_the_later_database_wins():
    mine = Database([shifted(NASA["H2O"], 1e3), shifted(NASA["Ar"], 2e3, name="AR"), replace(NASA["CO2"], name="CO ")])
    with pytest.warns(UserWarning, match="counts twice: CO  and CO2"):
        both = Database.combine(NASA, mine)
    assert len(both) == len(NASA) + 1
    assert [both[name].h(500) - NASA[name].h(500) for name in ("H2O", "Ar")] == approx([1e3, 2e3])
    with pytest.warns(UserWarning):
        assert Database.combine(mine, NASA)["H2O"] == NASA["H2O"]


def test_cobalt_does_not_replace_carbon_monoxide():
    assert list(Database.combine(Database([NASA["CO"]]), Database([NASA["Co"]]))) == ["CO", "Co"]


def test_a_suffix_keeps_both_and_counts_one():
    mine = Database([shifted(NASA["H2O"], 1e3), replace(NASA["OH"], name="HO")])
    both = pickle.loads(pickle.dumps(Database.combine(NASA, mine, suffix="_M")))
    assert (both["H2O"], both["H2O_M"].fits) == (NASA["H2O"], mine["H2O"].fits)
    plain, combined = (equilibrate({"H2": 2, "O2": 1}, "HP", P=1e5, database=one) for one in (NASA, both))
    assert (list(combined.X), combined.T) == (list(plain.X), plain.T)
    assert equilibrate("H2O", "TP", T=500, P=1e5, database=both, products=["H2O_M", "H2", "O2"]).X["H2O_M"] == approx(1)


@pytest.mark.parametrize(("databases", "suffix"), [((), None), ((NASA, "x.inp"), None), ((NASA,), ""), ((NASA,), 1)])
def test_bad_combinations(databases, suffix):
    with pytest.raises(InputError):
        Database.combine(*databases, suffix=suffix)


def test_a_species_of_ones_own():
    isomer = shifted(NASA["Ar"], 10e3, name="Ar*")
    state = equilibrate("Ar", "TP", T=1000, P=1e5, database=Database.combine(NASA, Database([isomer])))
    assert state.X["Ar*"] / state.X["Ar"] == approx(np.exp(-10e3 / (R * 1000)))


def test_a_species_from_its_heat_capacity():
    T, nitrogen = np.array([298.15, 700, 1500]), NASA["N2"]
    constant = Species.from_cp("X", "N2", "gas", cp=30, heat_of_formation=5e3, entropy=190, T=(200, 2000))
    assert constant.h(T) == approx(5e3 + 30 * (T - 298.15))
    assert constant.s(T) == approx(190 + 30 * np.log(T / 298.15))
    rows = np.arange(400.0, 3001, 100)
    table = Species.from_cp("X", "N2", "gas", cp=nitrogen.cp(rows), heat_of_formation=0, entropy=191.61, T=rows)
    assert table.s(T[1:]) == approx(nitrogen.s(T[1:]), rel=1e-3)
    with pytest.raises(InputError, match="rise"):
        Species.from_cp("X", "N2", "gas", cp=30, heat_of_formation=0, entropy=190, T=(2000, 200))


@pytest.mark.parametrize(
    "changes",
    [
        {"name": ""},
        {"phase": "solid"},
        {"formula": "Qq"},
        {"fits": [(300, 200, [1] * 9)]},
        {"fits": [1]},
        {"listed_T": -1},
        {"listed_enthalpy": "x"},
        {"fits": [(200, 300, [1] * 9), (400, 500, [1] * 9)]},
    ],
)
def test_bad_species(changes):
    with pytest.raises(InputError):
        replace(NASA["N2"], **changes)


def test_a_solvers_database_gives_the_reactants_their_energies():
    hotter = Database.combine(NASA, Database([shifted(NASA["CH4"], 16042.46)]))
    methane = Mixture("CH4", T=400)
    assert equilibrate(methane, "HP", P=1e5, database=hotter).h == approx(methane.h + 1e6)
