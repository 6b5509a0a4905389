"""An audit of the bundled data, as they are after loading, and of what the solver makes of their faults."""

import pickle
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import pycea
from pycea import Database, Mixture, Reactant, blend, equilibrate, rocket
from pycea._equilibrium.products import ProductSet
from pycea._thermo.steps import phases, steps
from pycea.units import R

NASA = Database.default()
CONDENSED = [one for one in NASA.values() if one.fits and not one.is_gas]


def substances(species):
    by_formula = {}
    for one in sorted(species, key=lambda one: one.T_range):
        isomer = one.name.partition("),")[2]
        by_formula.setdefault((frozenset(one.formula.items()), isomer), []).extend(phases(one))
    return list(by_formula.values())


def test_no_phase_has_a_step_inside_it():
    found = [(one.name, step) for whole in NASA.values() for one in phases(whole) for step in steps(one)]
    assert len(found) > 1500
    assert [(name, step) for name, step in found if abs(step.h) > 2e-3 * R * step.T or abs(step.s) > 2e-3 * R] == []
    assert [one.name for one in NASA.values() if len(phases(one)) > 1] == ["ALN(L)", "SnS(cr)"]


def test_phases_meet_with_equal_gibbs_energy_and_take_up_heat():
    for chain in substances(CONDENSED):
        for colder, hotter in pairwise(chain):
            T = colder.T_range[1]
            assert hotter.T_range[0] == T, hotter
            assert hotter.g(T) == approx(colder.g(T), abs=2e-3 * R * T), hotter
            assert hotter.h(T) > colder.h(T) - 1e-4 * R * T, hotter


def test_fits_give_the_listed_heat_of_formation():
    for one in NASA.values():
        if one.fits and one.T_range[0] <= 300 and one.T_range[1] >= 298.15:
            assert one.h(298.15) == approx(one.heat_of_formation, abs=20), one


@pytest.mark.filterwarnings("ignore::pycea.RangeWarning")
def test_every_substance_exists_at_room_temperature_and_below():
    for chain in substances(one for one in CONDENSED if one.is_product):
        pieces = ProductSet(chain, list(chain[0].formula))._intervals(chain)
        assert pieces[0][0] == 0, chain[0]
        low = chain[0].T_range[0]
        assert 0.5 < chain[0].cp(min(150, low)) / chain[0].cp(low) < 1.001, chain[0]


def test_solids_at_the_default_temperature():
    assert equilibrate({"Fe2O3(cr)": 1, "air": 1}, "TP", P=1e5).X["Fe2O3(cr)"] == approx(0.5, abs=1e-6)
    assert equilibrate({"NH3": 1, "HCL": 1, "N2": 8}, "TP", P=1e5).X["NH4CL(II)"] == approx(1 / 9, abs=1e-4)
    assert equilibrate(Mixture({"Fe2O3(cr)": 1, "air": 100}, T=296.5), "HP", P=1e5).T == approx(296.5, abs=0.01)


@pytest.mark.parametrize("name", ["Fe2O3(cr)", "NH4CL(II)", "WC(cr)", "H2SO4(L)"])
def test_a_substance_below_its_data_stays_and_warns(name):
    with pytest.warns(pycea.RangeWarning, match="extrapolated to 230 K"):
        state = equilibrate({name: 1, "Ar": 1}, "TP", T=230, P=1e5)
    assert state.X[name] == approx(0.5, abs=1e-3)


# Liquid, its gas, a temperature, and the heat of vaporisation there in kJ/mol: CRC Handbook of Chemistry and Physics,
# "Enthalpy of Vaporization". Hydrogen's gas has no data near 20 K, and N2O4's heat includes its dissociation.
VAPORISATION = """
    B2H6(L) B2H6 180.59 14.28            Br2(L) Br2 298.15 30.91                CH4(L) CH4 111.643 8.19
    CH3OH(L) CH3OH 298.15 37.43          CH3CN(L) CH3CN 298.15 32.94            C2H4(L) C2H4 169.42 13.53
    C2H6(L) C2H6 184.559 14.69           C2H5OH(L) C2H5OH 298.15 42.32          C2N2(L) C2N2 252.05 23.33
    C3H8(L) C3H8 231.076 19.04           CLF3(L) CLF3 284.89 27.53              CLO3F(L) CLO3F 226.4 19.33
    CL2(L) CL2 239.12 20.41              F2(L) F2 85.02 6.62                    F2O(L) F2O 128.4 11.09
    HNO3(L) HNO3 298.15 39.1             H2O(L) H2O 298.15 43.98                H2O2(L) H2O2 298.15 51.6
    NF3(L) NF3 144.09 11.56              NH3(L) NH3 239.72 23.33                N2(L) N2 77.352 5.57
    N2H4(L) N2H4 298.15 44.7             O2(L) O2 90.17 6.82                    n-Butanol(L) n-Butanol 298.15 52.35
    C2H4O(L),ethyle C2H4O,ethylen-o 283.65 25.54        C3H6(L),propyle C3H6,propylene 225.46 18.42
    C4H8(L),1-buten C4H8,1-butene 266.92 22.07          C4H10(L),n-buta C4H10,n-butane 272.638 22.44
    C4H10(L),isobut C4H10,isobutane 261.361 21.3
"""


@pytest.mark.filterwarnings("ignore::pycea.RangeWarning")
def test_heats_of_vaporisation():
    for liquid, gas, T, heat in zip(*[iter(VAPORISATION.split())] * 4, strict=True):
        slack = 0.07 if liquid == "CH3CN(L)" else 0.025  # from two sources, as docs/data-faults.md says
        assert NASA[gas].h(float(T)) - NASA[liquid].h(float(T)) == approx(1e3 * float(heat), rel=slack), liquid


def test_every_liquid_takes_heat_to_boil():
    """Trouton's rule makes it 88 J/(mol K) times the boiling point, and it is more for a colder liquid."""
    liquids = [one for one in NASA.values() if "(L)" in one.name and one.T_range[0] <= 298.15]
    for one in liquids:
        T = one.listed_T
        heats = [gas._enthalpy(T) - one._enthalpy(T) for gas in NASA.search(formula=one.formula, phase="gas").values()]
        assert not heats or any(60 * T < heat < 300 * T for heat in heats), one


def test_the_records_of_2023():
    dated = [one.name for one in NASA.values() if one.source.endswith("5/23]")]
    assert dated == ["ADN", "Biodiesel", "HAN", "LMP-103S", "n-Butanol", "n-Butanol(L)"]
    # Recalled: butanol burns with 2676 kJ/mol, and biodiesels with about 40 MJ/kg.
    assert pycea.chemistry.heating_values("n-Butanol(L)").higher * 74.1216e-3 == approx(2676e3, rel=1e-3)
    assert pycea.chemistry.heating_values("Biodiesel").higher == approx(40e6, rel=0.01)
    # The recipe is recalled. Dissolving the salt takes up a little heat.
    recipe = {"ADN": 63, "CH3OH(L)": 18.4, Reactant("NH3(L)"): 4.65, "H2O(L)": 13.95}
    assert Mixture("LMP-103S").h == approx(Mixture(recipe, by="mass").h, rel=0.03)


def test_han_is_kept_with_a_warning():
    for _ in range(2):
        with pytest.warns(pycea.ModelWarning, match="HAN.*steam"):
            assert equilibrate("HAN", "HP", P=20e5).h == approx(-241800 / 96.04276e-3)
    equilibrate(Reactant("HAN", enthalpy=-366e3), "HP", P=20e5)
    deck = "prob hp p,bar=20\nreac name HAN wt=100 t,k=298.15 {}\nend"
    assert "steam" in pycea.deck.run(deck.format("")).warnings[0]
    assert not pycea.deck.run(deck.format("H 4 N 2 O 4 h,kj/mol=-366")).warnings


def test_aluminium_nitride_melts_inside_its_record():
    """CEA2 gives these with the record split in two."""
    engine = rocket.performance(blend("AL(cr)", "N2", of=2.6), P=50e5)
    assert engine.chamber.T == approx(2700, abs=1e-8)
    assert (engine.chamber.gamma_s, engine.chamber.sound_speed, engine.cstar) == approx(
        (0.9979, 680.4, 1124.2), rel=1e-4
    )


@pytest.mark.parametrize(("name", "T", "latent"), [("ALN(L)", 2700, 68000), ("SnS(cr)", 875, 670)])
@pytest.mark.parametrize("options", [{}, {"keep": True}, {"inert": True}])
@pytest.mark.filterwarnings("ignore:.*the gas is taken as ideal:pycea.ModelWarning")
def test_the_phases_of_one_record_count_under_its_name(name, T, latent, options):
    options = {key: [name] for key in options}
    mixture = Mixture({name: 1, "N2" if name == "ALN(L)" else "Ar": 1}, T=T)
    below = equilibrate(mixture, "TP", T=T - 1e-6, P=1000e5)
    h = below.h + np.array([0.1, 0.5, 0.9]) * latent / (below.MW * 2e-3)
    state = equilibrate(mixture, "HP", h=h, P=1000e5, **options)
    assert state.T == approx(T, abs=1e-8) and np.all(np.isinf(state.cp))
    assert pickle.loads(pickle.dumps(state)).Y[name] == approx(below.Y[name], rel=1e-3)


def test_sensitivities_sum_the_phases_of_one_record():
    mixture = Mixture({"AL(cr)": 1, "N2": 2})
    for T in (2500, 2900):
        slope = pycea.sensitivities(mixture, "TP", T=T, P=50e5).by["T"].X["ALN(L)"]
        ends = equilibrate(mixture, "TP", T=[T - 0.01, T + 0.01], P=50e5).X["ALN(L)"]
        assert slope == approx(np.diff(ends)[0] / 0.02, rel=1e-4)


def test_a_report_has_one_row_for_the_record():
    reactants = "reac fuel AL(cr) wt=100 t,k=298.15 oxid N2 wt=100 t,k=298.15"
    report = pycea.deck.run(f"prob hp p,bar=50 o/f=2.6\n{reactants}\noutp massf\nend\n").report
    (row,) = [line for line in report.partition("MASS FRACTIONS")[2].splitlines() if "ALN(L)" in line]
    assert float(row.split()[1]) == approx(40.988 / 26.982 / 3.6, abs=5e-3)
