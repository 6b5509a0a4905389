"""A question that was probably not meant keeps its answer, and gets one ModelWarning. Its remedy gets none."""

import re
import warnings

import numpy as np
import pytest

import pycea
from pycea import Mixture, ModelWarning, Reactant, blend, chemistry, deck, detonation, equilibrate, rocket, shock
from pycea._base.errors import collecting

SORBITOL = Reactant("sorbitol", formula="C6H14O6", enthalpy=-1353.7e3)
BUTANE = "C4H10,n-butane"
DILUTE = {"H2": 2, "O2": 1, "Ar": 97}


def motor(P=70e5, **arguments):
    return rocket.performance(blend("H2(L)", "O2(L)", of=6), P=P, **arguments)


def sugar(nitrate, **arguments):
    return rocket.performance(Mixture({nitrate: 65, SORBITOL: 35}, by="mass"), P=68.9e5, **arguments)


def flame(fuel, oxidizer, P=1e5, **ratio):
    return equilibrate(blend(fuel, oxidizer, **ratio), "HP", P=P)


def held(mixture, T, P, **keywords):
    return equilibrate(mixture, "TP", T=T, P=P, **keywords)


def tube(u1=800, **arguments):
    return shock.reflected(Mixture(DILUTE, T=295), P=1e4, u1=u1, **arguments)


def entry(u1=11e3, **keywords):
    return shock.normal(Mixture({"N2": 79, "O2": 21}, T=247), P=22, u1=u1, **keywords)


def thruster(gas, **arguments):
    return rocket.performance(Mixture(gas, T=293.15), P=2e5, **arguments)


def compound(formula):
    return Reactant("it", formula=formula, enthalpy=-1e6)


# The call, the argument that its notice names, and words of the warning.
TRAPS = [
    (lambda: sugar("KNO3"), "mixture", r'KNO3 is taken as a gas.*"KNO3\(a\)"'),
    (lambda: rocket.performance(Mixture({"H2O2": 90, "H2O": 10}, by="mass"), 20e5), "mixture", r"H2O2\(L\).*H2O\(L\)"),
    (lambda: flame("Al", "air", phi=[0.5, 1]), "mixture", r"AL\(cr\)"),
    (lambda: flame("C8H18,n-octane", "O2(L)", 50e5, of=2.5), "mixture", r"C8H18\(L\),n-octa"),
    (lambda: flame("CH6N2(L)", "N2O4", 20e5, of=2), "mixture", r"N2O4\(L\)"),
    (lambda: equilibrate({"C": 1, "O2": 1}, "UV", P0=1e5), "mixture", r"C\(gr\)"),
    (lambda: detonation.cj(blend("Mg", "air", phi=1), 1e5), "mixture", r"Mg\(cr\)"),
    (lambda: pycea.sensitivities(blend("Al", "air", phi=1), "HP", P=1e5), "mixture", r"AL\(cr\)"),
    (lambda: chemistry.balance("C + O2 -> CO2").enthalpy(), "equation", r"C\(gr\)"),
    (lambda: chemistry.heating_values("B"), "fuel", r"B\(b\)"),
    (lambda: Mixture({"C2H5OH(L)": 75, "H2O": 25}), "by", r'by="mass".*H2O\(L\)'),
    (lambda: blend({"AL(cr)": 0.2, "CH4": 0.8}, "O2", of=2), "by", 'by="mass"'),
    (entry, "ions", "ions=True"),
    (lambda: entry(np.linspace(3e3, 11e3, 9), keep=()), "ions", r"point \[8\].*ions=True"),
    (lambda: rocket.performance("Ar", 1e5, T=12000), "ions", "ions=True"),
    (lambda: held("ideal air", 15000, 1e5, products="air"), "ions", "air_ions"),
    (lambda: held("ideal air", 15000, 1e5, products="air", ions=True), "products", "air_ions"),
    (lambda: held("Ar", 15000, 1e5, products=["Ar", "Ar+"]), "products", "Add e-"),
    (lambda: flame("Zn(cr)", "O2", of=0.245), "mixture", "no condensed oxide of Zn"),
    (lambda: flame("Ni(cr)", "air", of=2), "mixture", "no condensed oxide of Ni"),
    (lambda: flame("Zn(cr)", "S(a)", of=0.5), "mixture", "no sulfide of Zn"),
    *((lambda f=f: compound(f), "formula", "letter O") for f in ("C12H22011", "KN03", "Al203", "H20", "C2H50H")),
    (lambda: compound("CaSO4.2H2O"), "formula", r"CaSO4\(H2O\)2"),
    (tube, "model", 'model="frozen"'),
    (lambda: tube([800, 850], reflected_model="frozen"), "model", 'model="frozen"'),
    (lambda: shock.normal(Mixture(DILUTE, T=295), P=1e4, u1=800), "model", 'model="frozen"'),
    (lambda: shock.oblique("air", 1e5, M1=3, beta_deg=40, branch="strong"), "branch", "theta_deg"),
    (lambda: motor(10e5, area_ratio=40).exit.isp_at(101325), "P_ambient", "separates"),
    (lambda: rocket.size(motor(area_ratio=[5, 60]), thrust=1e4, P_ambient=101325), "P_ambient", r"\[1\].*separates"),
    (lambda: rocket.best_ratio("H2(L)", "O2(L)", 70e5, area_ratio=60, P_ambient=1e5), "P_ambient", "separates"),
    (lambda: motor(70), "P", "70e5"),
    (lambda: flame("CH4", "air", 1, phi=1), "P", "1e5"),
    (lambda: detonation.cj({"H2": 2, "O2": 1}, [1, 2]), "P", "in Pa"),
    (lambda: blend("O2(L)", "RP-1", of=2.3), "fuel", "swapped"),
    (lambda: blend("air", "CH4", fuel_percent=[4, 5]), "fuel", "swapped"),
    (lambda: held("N2", 300, 1e9), "P", "peng-robinson"),
    (lambda: held("N2", 300, np.geomspace(1e5, 1e9, 99), keep=()), "P", r"\[98\].*peng-robinson"),
    (lambda: held("H2O", 570, 70e5), "P", "peng-robinson"),
    (lambda: Mixture("CO2", T=310).at(50e5), "P", "peng-robinson"),
    (lambda: shock.normal(Mixture("CO2", T=300), 40e5, M1=1.2), "P", "peng-robinson"),
    (lambda: shock.oblique("Air", 300e5, M1=2, theta_deg=10, model="frozen"), "P", "peng-robinson"),
    (lambda: detonation.cj(blend("CH4", "air", phi=1, T=290), 44 * 101325), "P", "peng-robinson"),
    (lambda: thruster(BUTANE, model="frozen"), "inert", rf'inert=\["{BUTANE}"\]'),
    (lambda: thruster("C3H8", T=293.15), "inert", "inert="),
    (lambda: thruster("N2O", model="frozen"), "inert", "inert="),
    (lambda: rocket.performance("hydrazine", 10e5, area_ratio=[1.01, 50]), "frozen_at", r"\[1\].*frozen_at="),
]

ORDINARY = [
    lambda: sugar("KNO3(a)"),
    lambda: held({"C": 1, "H2O": 1, "Fe": 1}, 1500, 1e5),  # only the elements count
    lambda: flame("C8H18,n-octane", "air", 20e5, phi=1),
    lambda: flame("C2H5OH", "air", phi=[0.5, 1, 2]),
    lambda: flame("CH3OCH3", "O2(L)", 50e5, of=2),  # an isomer of ethanol
    lambda: flame("Jet-A(g)", "O2", 30e5, phi=1),
    lambda: flame("CH4", {"Air": 98, "H2O": 2}, phi=1),
    lambda: flame("AL(cr)", "H2O(L)", of=1),
    lambda: flame("CH4", "air", np.geomspace(1, 1e7, 8), phi=1),
    lambda: equilibrate(Mixture({"CH4": 1, "H2O": 3}, T=800), "HP", P=25e5),
    lambda: Mixture({"C(gr)": 1, "O2": 1}),
    lambda: chemistry.balance("C2H5OH + O2 -> CO2 + H2O").enthalpy(),
    lambda: chemistry.Reaction("CO -> C + O").enthalpy(),
    lambda: entry(ions=True),
    lambda: entry(6e3),
    lambda: held("ideal air", 15000, 1e5, products="air_ions"),
    lambda: held(Mixture.solar(["H", "He", "O", "Ni"]), 1000, 1.0),
    lambda: [compound(f) for f in ("C7.3H10.6O0.1", "C4.2H2O", "C20H42", "C50H102", "C10H20", "C60", "C1H2.0")],
    lambda: tube(model="frozen", reflected_model="equilibrium"),
    lambda: shock.normal({"H2": 2, "O2": 1}, 1e5, u1=3200),
    lambda: motor(200e5, area_ratio=69).exit.isp_at([0, 5e4]),
    lambda: motor(exit_pressure=101325).exit.isp_at(101325),
    lambda: rocket.performance(blend("CH4(L)", "O2(L)", of=3.6), 350e5),
    lambda: rocket.performance(blend("RP-1", "O2(L)", of=0.35), 70e5),
    lambda: held("N2", 300, 100e5),
    lambda: held("H2O", [300, 570], 200e5),
    lambda: detonation.cj({"H2": 2, "O2": 1}, 10e5),
    lambda: shock.normal(Mixture.perfect(gamma=1.3, MW=20, T=300), P=1e7, M1=10),
    lambda: equilibrate("CH4", "HP", P=10),
    lambda: thruster(BUTANE, inert=BUTANE),
    lambda: thruster("N2O"),
    lambda: thruster("CH4"),
    lambda: rocket.performance("hydrazine", 10e5, area_ratio=4, frozen_at="chamber"),
    lambda: rocket.performance("H2O2 90%", 10e5, area_ratio=200),  # its steam only condenses
]


@pytest.mark.parametrize(("call", "argument", "words"), TRAPS)
def test_a_trap_gets_one_warning_at_the_callers_line(call, argument, words):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", ModelWarning)
        call()
    assert [one.filename for one in caught] == [__file__]
    with collecting() as notices:
        call()
    (notice,) = (one for one in notices if one.category is ModelWarning)
    assert notice.argument == argument
    assert re.search(words, str(caught[0].message))


@pytest.mark.parametrize("call", ORDINARY)
def test_an_ordinary_problem_gets_none(call):
    with collecting() as notices:
        call()
    assert [str(one) for one in notices if one.category is ModelWarning] == []


def test_errors_name_the_remedy():
    with pytest.raises(pycea.SolveError, match='model="frozen"'):
        tube(750)
    with pytest.raises(pycea.SolveError, match="frozen_phase_changes"):
        sugar("KNO3(a)", model="frozen", area_ratio=40)
    with pytest.raises(TypeError, match="write area_ratio"):
        motor(expansion_ratio=40)
    with pytest.raises(TypeError, match="write theta_deg"):
        shock.oblique("air", 1e5, M1=3, theta_deg=10, theta=10)


HYDROLOX = "reac fuel H2(L) wt=100\n oxid O2(L) wt=100\n"
DECKS = [
    ("reac name H2O2 wt=90 t=298.15\n name H2O wt=10 t=298.15\nprob hp p=20", r"Write H2O2\(L\) and H2O\(L\)"),
    ("reac name H2O2(L) wt=100\nprob rocket eq p=20", r"CEARUN gives it -187\.78 kJ/mol.*t,k=298\.15"),
    ("reac name Air wt=100\nprob tp p=1 t=3000,15000", "at t,k=15000, ions.*Write ions in prob"),
    ("reac name Ar wt=100\nprob tp ions p=1 t=15000\nonly Ar Ar+", "Add e- to only"),
    ("reac fuel O2(L) wt=100\n oxid RP-1 wt=100\nprob hp p=70 o/f=2.3", "Exchange the words fuel and oxid"),
    ("reac name N2 wt=100\nprob tp p=10000 t=300", "eos=pr"),
    (f"reac name {BUTANE} wt=100 t=293\nprob rocket fr p=2", f"only {BUTANE}"),
    ("reac name H2 m=2 t=295\n name O2 m=1 t=295\n name Ar m=97 t=295\nprob shock inc eq p=.1 u1=800", "Write frozen"),
    (
        "reac fuel wax C 20 H 42 wt=100 h,kcal/100g=-46.5\n oxid O2(L) wt=100\nprob hp o/f=2 p=20",
        "100g.*not known",
    ),
    (HYDROLOX + "prob rocket eq p=7e6 o/f=6", "p,bar=70"),
    (HYDROLOX + "prob rocket eq p=1000 o/f=6", "p,psia=1000"),
    (HYDROLOX + "prob rocket eq p=70 of=2.3", "write o/f"),
    (HYDROLOX + "prob rocket fr nfz=2 p=70 o/f=6 supar=40\noutp transport plot t cond", "write condfz"),
    ("reac name H2 moles=1\nprob tp p,bar=1 t,k=180 40", "40 K.* at t,k=40$"),
]


@pytest.mark.parametrize(("text", "words"), DECKS)
def test_a_deck_is_warned_in_its_own_words_and_fails_when_strict(text, words):
    assert any(re.search(words, one) for one in deck.run(f"{text}\nend\n").warnings)
    try:
        failures = deck.run(f"{text}\nend\n", strict=True).failures
    except pycea.InputError as error:  # a warning of the reader's, so nothing was run
        failures = (str(error),)
    assert any(re.search(words, one) for one in failures)


def test_swapped_roles_do_not_matter_in_a_deck_with_no_ratio():
    assert not deck.run("reac fuel O2(L) wt=70\n oxid RP-1 wt=30\nprob hp p=70\nend\n").warnings


def test_deck_units_of_energy_and_altitude():
    """1 Btu/lb is 2.326 kJ/kg and 1 ft is 0.3048 m, both exactly."""

    def solved(text):
        return deck.run(f"{text}\nend\n").results[0]

    wax = "reac fuel wax C 20 H 42 wt=100 h,{}\n oxid O2(L) wt=100\nprob hp o/f=2 p=20"
    assert solved(wax.format("btu/lb=-1000")).h == pytest.approx(solved(wax.format("kj/kg=-2326")).h, rel=1e-9)
    air = "reac name Air wt=100\nprob shock inc fr mach=3 alt,{}"
    high = [solved(air.format(altitude)).upstream.P for altitude in ("kft=100", "m=30480")]
    assert high[0] == pytest.approx(high[1], rel=1e-12)
