"""The rules that hold for every call: shapes, errors, warnings, and results that do not change."""

import pickle
import warnings

import numpy as np
import pytest

import pycea
from pycea import InputError, Mixture, Reactant, blend, detonation, equilibrate, rocket, shock

AIR = {"O2": 1, "N2": 3.76}
GAS = blend("H2", AIR, phi=1, T=300)
PROPELLANT = blend("H2(L)", "O2(L)", of=6)
CALLS = {
    "state": lambda P: equilibrate(GAS, "HP", P=P),
    "sensitivities": lambda P: pycea.sensitivities(GAS, "HP", P=P),
    "engine": lambda P: rocket.performance(PROPELLANT, P, area_ratio=9, contraction_ratio=3),
    "shock": lambda P: shock.oblique(AIR, P, M1=4, theta_deg=20),
    "reflection": lambda P: shock.regular_reflection(AIR, P, M1=4, theta_deg=10),
    "limit": lambda P: shock.reflection_limit(AIR, P, M1=4),
    "hugoniot": lambda P: shock.hugoniot(GAS, P, pressure_ratio=20),
    "detonation": lambda P: detonation.cj(GAS, P),
    "reflected detonation": lambda P: detonation.reflected(GAS, P),
}


def numbers_of(result):
    return [column.values for columns in result._tables(whole=True).values() for column in columns]


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_results_broadcast_index_pickle_and_print(call):
    single, many = call(2e5), call([[1e5, 2e5]])
    assert (single.shape, many.shape) == ((), (1, 2))
    assert {type(value) for value in numbers_of(single)} == {float}
    assert {np.shape(value) for value in numbers_of(many)} == {(1, 2)}
    assert numbers_of(many[0, 1]) == pytest.approx(numbers_of(single), rel=1e-5, abs=1e-5)
    copy = pickle.loads(pickle.dumps(many))
    np.testing.assert_array_equal(numbers_of(copy), numbers_of(many))
    assert repr(copy) == repr(many) != repr(single)
    assert "<table>" in many._repr_html_()
    with pytest.raises(AttributeError, match="cannot be changed"):
        many.shape = ()
    assert not any(values.flags.writeable for values in numbers_of(copy) + numbers_of(many))


def test_a_result_does_not_follow_its_arguments():
    P = np.array([1e5, 2e5])
    state = equilibrate(GAS, "HP", P=P)
    P[0] = 7
    assert state.P.tolist() == state.inputs["P"].tolist() == [1e5, 2e5]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: equilibrate(GAS, "HP", P=np.nan), "P must be finite"),
        (lambda: equilibrate(GAS, "HP", P=[1e5, -1]), r"P\[1\] must be positive"),
        (lambda: equilibrate(GAS, "HP", P="high"), "P must be a real number"),
        (lambda: equilibrate(GAS, "HP", P=1e5 + 0j), "P must be a real number"),
        (lambda: equilibrate(GAS, "HP", P=[1e5, None]), r"P\[1\] must be finite"),
        (lambda: equilibrate(GAS, "HP"), "give P"),
        (lambda: equilibrate(GAS, "HP", P=1e5, T=300), "holds h and P, not T"),
        (lambda: equilibrate(GAS, "PQ", P=1e5), "problem must be"),
        (lambda: equilibrate(GAS, "TP", T=[300, 400], P=[1, 2, 3]), r"T \(2,\) and P \(3,\) do not broadcast"),
        (lambda: equilibrate(GAS, "UV"), "initial pressure P0"),
        (lambda: equilibrate(GAS, "HP", P=1e5, ion=True), "unknown keyword 'ion'"),
        (lambda: equilibrate(GAS, "HP", P=1e5, threads=0), "threads must be"),
        (lambda: equilibrate(GAS, "HP", P=1e5, omit="H20"), "omit: no species 'H20'"),
        (lambda: equilibrate(GAS, "HP", P=1e5, products=["H2O"]), "contains N"),
        (lambda: equilibrate(GAS, "HP", P=1e5, keep="CO"), "keep: 'CO' is not among"),
        (lambda: equilibrate(GAS, "HP", P=1e5).X["H20"], "nearest names are .*H2O"),
        (lambda: equilibrate("O2(L)", "SP", P0=1e5, P=1e4), r"O2\(L\), which has only an enthalpy"),
        (lambda: Mixture("CH44"), "nearest names are .*CH4"),
        (lambda: Mixture({}), "empty"),
        (lambda: Mixture({"N2": 0}), "all amounts are zero"),
        (lambda: Mixture({"N2": -1}), "amount of N2"),
        (lambda: Mixture({"RP-1": 1, "AL(cr)": 1}), 'by="mass"'),
        (lambda: Mixture("O2(L)", T=300), "54.361 to 153.83 K"),
        (lambda: Mixture("N2", T=1e300), "T must be at most"),
        (lambda: Mixture("N2", T={"O2": 300}), "'O2' is not one of"),
        (lambda: Reactant("wax", formula="C32H66"), "needs an enthalpy"),
        (lambda: Reactant("wax", formula="Qq2", enthalpy=0), "'Qq' in 'Qq2' is not an element"),
        (lambda: blend("H2", "O2"), "exactly one of phi, r, of and fuel_percent"),
        (lambda: blend("N2", "O2", phi=1), "phi has no meaning"),
        (lambda: rocket.performance(PROPELLANT, 1e6, area_ratio=0.5), "area_ratio must be at least 1"),
        (lambda: rocket.performance(PROPELLANT, 1e6, area_ratio=5, pressure_ratio=9), "exactly one of"),
        (lambda: rocket.performance(PROPELLANT, 1e6, exit_pressure=2e6), "must not be above"),
        (lambda: rocket.performance(PROPELLANT, 1e6, frozen_at="exit"), "frozen_at must be"),
        (lambda: shock.normal(AIR, 1e5, M1=0.5), "M1 must be at least 1"),
        (lambda: shock.normal(AIR, 1e5), "exactly one of M1 and u1"),
        (lambda: shock.normal("H2O(L)", 1e5, M1=2), "needs a gas"),
        (lambda: shock.oblique(AIR, 1e5, M1=2, beta_deg=91), "beta_deg must be at most 90"),
        (lambda: detonation.driven(GAS, 1e5, overdrive=0.9), "overdrive must be at least 1"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_one_range_warning_at_the_callers_line():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        equilibrate(AIR, "TP", T=np.linspace(1000, 30000, 50), P=1e5, ions=True)
    assert [warning.category for warning in caught] == [pycea.RangeWarning, pycea.ModelWarning]  # second ions
    assert {warning.filename for warning in caught} == {__file__}


def test_the_four_ratios_agree():
    """2 H2 + O2 is stoichiometric, so 4 H2 + O2 has phi = r = 2."""
    of = 31.9988 / (4 * 2.01588)
    for ratio in ({"phi": 2}, {"r": 2}, {"of": of}, {"fuel_percent": 100 / (1 + of)}):
        mixture = blend("H2", "O2", **ratio)
        assert {name: getattr(mixture, name) for name in ratio} == ratio
        assert mixture.X == pytest.approx({"H2": 0.8, "O2": 0.2})
        assert (mixture.phi, mixture.r, mixture.of) == pytest.approx((2, 2, of))


def test_a_preheated_oxidizer_keeps_its_temperature():
    mixture = blend("CH4", Mixture(AIR, T=700), phi=1, T=300)
    assert mixture.T == {"CH4": 300, "O2": 700, "N2": 700}


def test_a_custom_reactant_is_its_formula_and_enthalpy():
    twin = Reactant("marsh gas", formula="CH4", enthalpy=-74600.0)
    flames = [equilibrate(blend(fuel, AIR, phi=1), "HP", P=1e5).T for fuel in (twin, "CH4")]
    assert flames[0] == pytest.approx(flames[1], abs=0.01)


def test_a_solver_takes_the_mixtures_database():
    small = pycea.Database.default().search(elements="H,O,N", phase="gas").search("*2*")
    mixture = blend(Mixture("H2", database=small), AIR, phi=1, T=400)
    assert set(equilibrate(mixture, "HP", P=1e5).X) <= set(small)
    assert "OH" in equilibrate(mixture, "HP", P=1e5, database=pycea.Database.default()).X
    with pytest.raises(InputError, match="the reactants come from several"):
        equilibrate(blend(mixture, Mixture("O2", database=pycea.Database.default()), of=1), "HP", P=1e5)
