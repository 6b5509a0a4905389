import pickle

import numpy as np
import pytest
from pytest import approx

from pycea import Database, InputError, Mixture, RangeWarning, Reactant, SolveError, blend, equilibrate, rocket
from pycea._thermo.elements import VALENCES
from pycea.chemistry import (
    Reaction,
    balance,
    expand,
    heating_values,
    reference_form,
    stoichiometric_matrix,
    stoichiometric_ratio,
)


@pytest.mark.parametrize(
    ("equation", "balanced"),
    [
        ("C3H8 + O2 -> CO2 + H2O", "C3H8 + 5 O2 -> 3 CO2 + 4 H2O"),
        ("C8H18+O2=CO2+H2O(l)", "2 C8H18 + 25 O2 -> 16 CO2 + 18 H2O(L)"),
        ("1 H2 + O2 → H2O", "H2 + 0.5 O2 -> H2O"),
        ("RP-1 + O2 => CO2 + H2O", "RP-1 + 1.4875 O2 -> CO2 + 0.975 H2O"),
        ("N2 <=> N+ + e-", "N2 -> 2 N+ + 2 e-"),
        ("N2->N++e-", "N2 -> 2 N+ + 2 e-"),
        ("MnO4- + H+ + e- -> Mn++ + H2O", "MnO4- + 8 H+ + 5 e- -> Mn++ + 4 H2O"),
        ("3C(gr) + 2 O2 -> CO + CO2", "3 C(gr) + 2 O2 -> 2 CO + CO2"),
        ("Ca(OH)2 + H3PO4 -> Ca3(PO4)2 + H2O", "3 Ca(OH)2 + 2 H3PO4 -> Ca3(PO4)2 + 6 H2O"),
    ],
)
def test_balance(equation, balanced):
    reaction = balance(equation)
    assert str(reaction) == balanced
    assert Reaction(balanced).products == pickle.loads(pickle.dumps(reaction)).products


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        ("CH4 + O2 -> CO2", "H is on one side only"),
        ("H2O -> H2O2", "cannot be balanced"),
        ("C + O2 -> CO + CO2", "many ways"),
        ("H2 + H2O -> O2", "on the other side"),
        ("H2 + O2", "one arrow"),
        ("H2 + -> H2O", "lacks a species"),
        ("methane + O2 -> CO2 + H2O", "nearest names are CH4"),
        ("0 H2 -> H", "must be positive"),
        ("H + H -> H2", "twice"),
        (None, "one arrow"),
    ],
)
def test_what_cannot_be_balanced(equation, message):
    with pytest.raises(InputError, match=message):
        balance(equation)


def test_a_reaction_must_balance():
    with pytest.raises(InputError, match="2 O on the left and 1 on the right"):
        Reaction("H2 + O2 -> H2O")


def test_water_against_janaf():
    water = Reaction("H2 + 1/2 O2 -> H2O")
    assert water.enthalpy([298.15, 1000]) == approx([-241826, -247857], rel=1e-4)
    assert (water.gibbs_energy(), water.entropy()) == approx((-228582, -44.42), rel=2e-4)
    assert water.log10_equilibrium_constant([298.15, 1000, 2000]) == approx([40.047, 10.060, 3.540], abs=0.003)


def test_the_equilibrium_constant_gives_the_solvers_composition():
    X = equilibrate("CO", "TP", T=950, P=101325).X
    gas = X["CO"] + X["CO2"]
    Kp = Reaction("C(gr) + CO2 -> 2 CO").equilibrium_constant(950, standard_pressure=101325)
    assert Kp == approx(X["CO"] ** 2 / (X["CO2"] * gas), rel=1e-6)


def test_reactions_beyond_their_data():
    with pytest.warns(RangeWarning) as warned:
        Reaction("2 H2 + O2 -> 2 H2O").enthalpy(50)
    assert len(warned) == 1
    with pytest.raises(InputError, match="log10"):
        balance("C8H18,n-octane + O2 -> CO2 + H2O").equilibrium_constant()
    with pytest.raises(InputError, match="nearest names are C8H18"):
        balance("C8H18 + O2 -> CO2 + H2O").enthalpy()


@pytest.mark.parametrize(
    ("fuel", "lower", "higher"),
    [
        ("H2", 119.96, 141.79),
        ("CH4", 50.03, 55.51),
        ("C2H5OH(L)", 26.81, 29.67),
        ("NH3", 18.60, 22.48),
        ("H2S", 15.20, 16.49),
        ("C(gr)", 32.76, 32.76),
        ("AL(cr)", 31.05, 31.05),
        ({"CH4": 1, "CO2": 1}, 13.36, 14.83),
        (Reactant("wax", formula="C32H66", enthalpy=-938.2e3), 43.55, 46.77),
    ],
    ids=str,
)
def test_heating_values(fuel, lower, higher):
    assert heating_values(fuel) == approx((1e6 * lower, 1e6 * higher), rel=5e-4)


def test_heating_values_of_a_sweep_and_of_what_has_none():
    assert heating_values({"H2": [1, 0], "CH4": [0, 1]}).lower == approx([119.96e6, 50.03e6], rel=1e-4)
    with pytest.raises(InputError, match="too little hydrogen"):
        heating_values("CCL4")


def test_stoichiometric_ratios():
    assert stoichiometric_ratio("H2", "O2") == approx(15.9994 / 2.01588)
    assert stoichiometric_ratio("H2", "F2") == approx(18.9984032 / 1.00794)
    assert stoichiometric_ratio("N2H4(L)", "N2O4(L)") == approx(92.011 / (2 * 32.04516))
    assert stoichiometric_ratio("CH4", "air") == approx(17.24, abs=0.01)
    with pytest.raises(InputError, match="no stoichiometric ratio"):
        stoichiometric_ratio("H2", "N2")


@pytest.mark.parametrize("fuel", ["Ni(cr)", "Zn(cr)", "Th(a)", "NiS2(cr)"])
def test_no_heating_value_without_the_solid_oxide(fuel):
    with pytest.raises(InputError, match=r"no oxide for .* as a solid"):
        heating_values(fuel)


def test_every_other_element_gives_heat():
    for symbol in {symbol for one in Database.default().values() for symbol in one.formula if VALENCES[symbol] > 0}:
        if symbol not in ("Ag", "Cd", "Co", "Mn", "Ni", "Th", "Zn"):
            assert heating_values(reference_form(symbol).name).lower > 0, symbol


@pytest.mark.parametrize(
    ("fuel", "oxidizer"),
    [
        ("H2", "SF6"), ("Li(cr)", "SF6"), ("S(a)", "F2"), ("AL(cr)", "CaSO4(II)"), ("AL(cr)", "PbO2(cr)"),
        ("AL(cr)", "H2O(L)"), ("Mg(cr)", "CO2"), ("Mg(cr)", "C2F4"), ("AL(cr)", "Fe2O3(cr)"),
    ],
)  # fmt: skip
def test_ratios_that_valences_cannot_tell(fuel, oxidizer):
    with pytest.raises(InputError, match=r"[Vv]alences cannot tell.*chemistry\.balance"):
        stoichiometric_ratio(fuel, oxidizer)


def test_sulfur_in_a_fuel_and_a_catalyst_leave_the_ratio_sure():
    assert stoichiometric_ratio("H2S", "O2") == approx(1.5 * 31.9988 / 34.08088)
    oxidizer = {"NH4CLO4(I)": [100, 99], "Fe2O3(cr)": [0, 1]}
    pure = 0.6 * 117.48906 / 26.981538  # 10 Al + 6 NH4ClO4 -> 5 Al2O3 + 9 H2O + 6 HCl + 3 N2
    assert stoichiometric_ratio("AL(cr)", oxidizer, by="mass") == approx([pure, pure / 0.99])


def test_stoichiometric_matrix():
    matrix, elements, _ = stoichiometric_matrix(["H2", "Br2", "HBr"])
    assert (matrix.tolist(), elements) == ([[0, 2, 1], [2, 0, 1]], ("Br", "H"))
    mixture = blend("CH4", "O2", phi=1)
    flame = equilibrate(mixture, "HP", P=1e5)
    found = stoichiometric_matrix(flame.X)
    assert found.matrix @ list(flame.X.values()) / flame.MW == approx([mixture.elements[s] for s in found.elements])
    assert stoichiometric_matrix("complete").species[:2] == ("CO2", "CO")


def test_reference_forms():
    forms = {"O": "O2", "C": "C(gr)", "br": "Br2(L)", "Hg": "Hg(L)", "He": "He", "S": "S(a)", "E": "e-"}
    assert {symbol: reference_form(symbol).name for symbol in forms} == forms
    assert [reference_form("Fe", T).name for T in (500, 1300, 2000)] == ["Fe(a)", "Fe(c)", "Fe(L)"]
    for arguments in [("Au",), ("Al", 9000), ("Xx",)]:
        with pytest.raises(InputError):
            reference_form(*arguments)


@pytest.mark.parametrize(("gas", "model"), [("Ar", "equilibrium"), ("Ar", "frozen"), ("CO2", "perfect")])
def test_expansion_of_a_perfect_gas(gas, model):
    state = equilibrate(gas, "TP", T=[[2000], [3000]], P=1e6, model=model)
    gamma, mach = state.gamma_s, np.array([0, 0.3, 1, 4])
    T = state.T / (1 + (gamma - 1) / 2 * mach**2)
    P = 1e6 * (T / state.T) ** (gamma / (gamma - 1))
    flow = expand(state, mach=mach)
    assert (approx(T), approx(P)) == (flow.T, flow.P)
    assert expand(state, P=P).mach == approx(np.broadcast_to(mach, (2, 4)), abs=1e-4)
    assert pickle.loads(pickle.dumps(flow))[1, 2].mach == approx(1)


@pytest.mark.parametrize("model", ["equilibrium", "frozen"])
def test_expansion_is_a_nozzles(model):
    engine = rocket.performance(blend("H2(L)", "O2(L)", of=6), P=7e6, area_ratio=20, model=model)
    start = equilibrate(blend("H2(L)", "O2(L)", of=6), "HP", P=7e6)
    assert expand(start, P=engine.exit.P, model=model).velocity == approx(engine.exit.velocity)
    assert approx(engine.exit.P) == expand(engine.throat, mach=engine.exit.mach).P


def test_expansions_with_no_answer():
    argon = equilibrate("Ar", "TP", T=3000, P=1e5)
    with pytest.raises(SolveError, match=r"point \[1\] \(mach = 300\)"):
        expand(argon, mach=[2, 300])
    assert expand(argon, mach=[2, 300], on_failure="nan").converged.tolist() == [True, False]
    partly = equilibrate("Ar", "HP", h=[1e6, -1e9], P=1e5, on_failure="nan")
    assert expand(partly, mach=1, on_failure="nan").converged.tolist() == [True, False]
    for state, keywords, message in [
        (argon, {"P": 2e5}, "above the state's"),
        (argon, {}, "exactly one"),
        (Mixture("Ar"), {"P": 1e4}, "must be a State"),
        (equilibrate("Ar", "TP", T=3000, P=1e5, keep="Ar"), {"P": 1e4}, "keep"),
    ]:
        with pytest.raises(InputError, match=message):
            expand(state, **keywords)


def test_a_frozen_real_gas_expands_as_one():
    gas = Mixture("N2", T=400).at(300e5, eos="peng-robinson")
    expected = equilibrate("N2", "SP", s=gas.s, P=100e5, model="frozen", eos="peng-robinson")
    assert expand(gas, P=100e5).T == pytest.approx(expected.T, rel=1e-9)
