"""Ordinary inputs that once failed or gave a wrong number. Each stands for its kind, which is tried with it."""

import pickle
import warnings
from pathlib import Path

import numpy as np
import pytest

from pycea import (
    Database,
    InputError,
    Mixture,
    ModelWarning,
    Species,
    blend,
    chemistry,
    deck,
    detonation,
    equilibrate,
    rocket,
    sensitivities,
    shock,
)
from pycea._reactants.named_mixtures import NAMES
from pycea._thermo.everyday import rows

HERE = Path(__file__).parent


def text_of(name):
    return (HERE / name).read_text()


def test_every_ionized_state_can_be_passed_on():
    hot = equilibrate("air", "TP", T=np.linspace(3000, 15000, 121), P=1e5, ions=True)
    expected = equilibrate("air", "SP", s=hot.s, P=5e4, ions=True).T
    assert chemistry.expand(hot, P=5e4).T == pytest.approx(expected, rel=1e-8)
    assert expected[50] == pytest.approx(7425.57, abs=0.01)
    with warnings.catch_warnings(action="ignore"):  # the ions are below their data as reactants
        assert equilibrate(Mixture(hot.X), "SP", s=hot.s, P=5e4, ions=True).T == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("excess", [0.1 + 0.2 - 0.3, -1e-16, 1e-13, 1e-11, -1e-9, 1e-9, 1e-7])
def test_a_trace_of_net_charge_changes_nothing(excess):
    T = np.array([300, 1000, 3000, 8000, 15000])
    ions = {"N2": 100, "N+": 0.1, "O+": 0.2}
    neutral, charged = (equilibrate(ions | {"e-": 0.3 + e}, "TP", T=T, P=1e5, ions=True) for e in (0, excess))
    assert charged.h == pytest.approx(neutral.h, rel=1e-6, abs=1.0)


def test_an_amount_that_is_only_rounding_changes_nothing():
    x = np.linspace(0, 0.9, 91)
    rest = 1 - x - np.round(1 - x, 2)
    assert rest.min() < 0 < rest.max()
    for trace in "CO2", "HCL", "AL", "S":
        with_it, without = (equilibrate({"H2": 1 + x, "O2": 1, trace: n}, "HP", P=1e5) for n in (rest, 0))
        assert with_it.T == pytest.approx(without.T, rel=1e-9)
    with pytest.raises(InputError, match="amount of O2"):
        Mixture({"H2": 1, "O2": -1e-12})


def test_a_gas_with_no_fits_is_warned_of_as_a_vapour():
    with pytest.warns(ModelWarning, match=r"n-Butanol is taken as a gas.*52 kJ/mol.*n-Butanol\(L\)"):
        rocket.performance(blend("n-butanol", "LOX", of=2.1), 70e5, area_ratio=40)
    liquid = rocket.performance(blend("n-Butanol(L)", "LOX", of=2.1), 70e5, area_ratio=40)
    assert liquid.exit.isp_vacuum == pytest.approx(351.0, abs=0.05)


@pytest.mark.filterwarnings("ignore::pycea.ModelWarning", "ignore::pycea.RangeWarning")
def test_a_real_driver_gets_the_lowest_pressure_that_gives_its_shock():
    P = np.append(1e7, np.random.default_rng(0).uniform(20e5, 330e5, 30))
    gases = {"P": 1e4, "driver": "N2", "eos": "peng-robinson", "model": "frozen"}
    M1 = shock.tube("Ar", P_driver=P, **gases).incident.M1
    assert shock.tube("Ar", M1=M1, **gases).P_driver == pytest.approx(P, rel=1e-6)


def test_an_exit_where_the_phase_rule_leaves_no_freedom():
    """The values are those of a separate solver."""
    (engine,) = deck.run(text_of("lithium_fluoride.inp"), strict=True).results
    assert np.ravel([engine.exit.T, engine.exit.P, engine.exit.area_ratio]) == pytest.approx([1122, 30800, 8], rel=2e-4)
    assert engine.exit.isp_vacuum == pytest.approx(437.94, rel=2e-4)
    mixture = blend(Mixture({"Li(cr)": 45, "H2(L)": 55}, by="mass"), "F2(L)", of=0.89)
    exits = rocket.performance(mixture, 17.64e5, area_ratio=np.linspace(7.9, 8.1, 81)).exit
    assert (np.diff(exits.isp_vacuum) > 0).all()


def test_a_finite_combustor_that_is_frozen_from_the_injector():
    """CEA2's report has the exit's Ivac and the injector's cp. Its combustor is wrong, so momentum checks that."""
    run = deck.run(text_of("fac_frozen.inp"), strict=True)
    engine = run.results[1]
    assert "3014.6" in text_of("fac_frozen.out") and "3014.6" in run.report
    ours, theirs = (np.loadtxt(text.splitlines()) for text in (run.plot, text_of("fac_frozen.plt")))
    assert ours[0] == pytest.approx(theirs[0], rel=1e-4)
    assert ours[2:, 1:] == pytest.approx(theirs[2:, 1:], rel=1e-4)
    assert engine.chamber.P + engine.chamber.rho * engine.chamber.velocity**2 == pytest.approx(30e5)
    assert engine.chamber.area_ratio == pytest.approx(4)
    assert engine.exit.X["OH"] == pytest.approx(engine.injector.X["OH"], rel=1e-12)
    cancelled = deck.run(text_of("fac_frozen.inp").replace("fac frozen", "frozen fac"))
    assert "cancels a frozen" in cancelled.warnings[0] and len(cancelled.results) == 1


def test_data_may_start_at_0_K():
    """Cantera gives the mole fraction."""
    pytest.importorskip("yaml")
    data = Database.read(HERE / "zero_kelvin.yaml")
    assert equilibrate("H2", "TP", T=3500, P=1e5, database=data).X["H"] == pytest.approx(0.44333, abs=2e-5)
    fit = (0, 6000, (0, 0, 2.5, 0, 0, 0, 0, 0, 0))
    assert Species("X", {"He": 1}, "gas", (fit,)).cp(10.0) == pytest.approx(2.5 * 8.31451)


def test_a_tab_in_yaml_is_named(tmp_path):
    pytest.importorskip("yaml")
    (tmp_path / "tabs.yaml").write_text(text_of("zero_kelvin.yaml").replace("  composition", "\tcomposition"))
    with pytest.raises(InputError, match=r"line 5.*a tab"):
        Database.read(tmp_path / "tabs.yaml")


LISTED = [name for row in rows() for name in row.names] + [*NAMES.values(), "ethanol 75 %", "90% H2O2", "MON 3"]


@pytest.mark.filterwarnings("ignore::pycea.ModelWarning")
@pytest.mark.parametrize("spelled", [str, str.lower, str.upper, str.title])
def test_every_listed_name_means_in_a_deck_what_it_means_in_python(spelled):
    for name in map(spelled, LISTED):
        if name in Database.default():  # these have CEA2's habits
            continue
        text = f"prob tp p=1 t=3000 o/f=1\nreac fuel {name} wt%=100 oxid Ar wt%=100 t=300\noutp short\nend"
        run, mixture = deck.run(text), Mixture(name)
        assert [warning for warning in run.warnings if "line 2" in warning and "one name" not in warning] == []
        row = next(line for line in run.report.splitlines() if line.startswith(" FUEL "))
        assert float(row.split()[-2]) == pytest.approx(mixture.h * mixture.MW / 1e3, abs=0.01), name
        assert run.results[0].h == pytest.approx(equilibrate(blend(name, "Ar", of=1), "TP", T=3000, P=1e5).h), name


@pytest.mark.parametrize("name", ["MON 1,3", "MON-1,3", "ethanol 7,5%", "ethanol 7,5 %", "87,5% H2O2"])
def test_a_decimal_comma_in_a_strength_is_named(name):
    for call in lambda: deck.run(f"prob hp p=1\nreac name {name} wt=100\nend"), lambda: Mixture(name):
        with pytest.raises(InputError, match=r"has a comma; write \d+\.\d"):
            call()


def test_fractions_keep_their_database():
    mine = Species.from_cp("mine", "Kr2", "gas", T=[200, 1000], cp=30.0, heat_of_formation=-1e5, entropy=250.0)
    data = Database.combine(Database.default(), Database([mine]))
    for model in "equilibrium", "frozen":
        state = equilibrate({"mine": 1, "N2": 1}, "TP", T=400, P=1e5, database=data, model=model)
        for fractions in state.X, state.Y, state.X.above(1e-9), pickle.loads(pickle.dumps(state)).X:
            again = Mixture(Mixture(fractions, T=400).X, T=400)
            assert equilibrate(again, "TP", P=1e5, model=model).h == pytest.approx(state.h, rel=1e-6)


@pytest.mark.parametrize("eos", ["ideal", "peng-robinson"])
def test_a_reactant_that_is_absent_leaves_the_other_derivatives(eos):
    found, without = (sensitivities({"H2": 2, "O2": 1} | more, "UV", rho=1, u=0, eos=eos) for more in ({"N2": 0}, {}))
    assert found.converged and not found.by["N2"].converged and "first trace" in found.by["N2"].failure
    assert [found.by[cause].T for cause in without.by] == pytest.approx([by.T for by in without.by.values()], rel=1e-5)


def test_a_polar_has_a_stated_limit():
    for polar, mixture in (shock.polar, "air"), (detonation.polar, {"H2": 2, "O2": 1}):
        with pytest.raises(InputError, match=r"points must be a whole number from 2 to 10,?000,?000"):
            polar(mixture, 1e5, M1=8, points=10**9)


def test_cea2_takes_a_reactants_molar_mass_from_its_formula_too(tmp_path):
    """CEA2 gives the temperature."""
    nasas = (Path(__file__).parents[2] / "data" / "thermo.inp").read_text()
    (tmp_path / "thermo.inp").write_text(nasas.replace("END REACTANTS", text_of("molar_mass.record") + "END REACTANTS"))
    run = deck.run(text_of("molar_mass.inp"), database=Database.read(tmp_path / "thermo.inp"), strict=True)
    assert run.results[0].T == pytest.approx(3293.91, abs=0.01)
