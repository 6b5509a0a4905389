import pickle

import numpy as np
import pytest

from pycea import InputError, Mixture, RangeWarning, TransportData, blend, equilibrate, rocket, shock

AIR = {"N2": 0.79, "O2": 0.21}
PLAIN = ("viscosity", "conductivity", "prandtl", "conductivity_frozen", "prandtl_frozen")
# The rows of CEA2's transport block, and their units in SI.
ROWS = {
    "viscosity": 1e-4, "cp": 1e3, "conductivity": 0.1, "prandtl": 1,
    "cp_frozen": 1e3, "conductivity_frozen": 0.1, "prandtl_frozen": 1,
}  # fmt: skip


def assert_as_cea(state, *columns):
    transport = state.transport()
    found = np.stack([getattr(transport, name) / unit for name, unit in ROWS.items()], axis=-1)
    np.testing.assert_allclose(np.atleast_2d(found), columns, rtol=1e-4, atol=5e-5)


def aluminised(P=60e5, **keywords):
    propellant = Mixture({"NH4CLO4(I)": 70, "AL(cr)": 18, "RP-1": 12}, by="mass")
    return equilibrate(propellant, "HP", P=P, **keywords)


@pytest.mark.filterwarnings("ignore:.*the gas is a plasma:pycea.ModelWarning")
def test_ionised_air_as_cea():
    assert_as_cea(
        equilibrate(AIR, "TP", T=[5000, 7000, 9000, 12000, 15000], P=0.5e5, ions=True),
        [1.4554, 3.2968, 7.8446, 0.6116, 1.3619, 2.8168, 0.7037],
        [1.9866, 14.3245, 34.9592, 0.8140, 1.6749, 4.5369, 0.7334],
        [2.3399, 4.1816, 14.4817, 0.6757, 1.9814, 6.3480, 0.7304],
        [2.3771, 14.2431, 68.3647, 0.4952, 2.1981, 8.0792, 0.6467],
        [1.1218, 21.6739, 90.4579, 0.2688, 2.7621, 7.6208, 0.4066],
    )


def test_gases_without_fits_as_cea():
    products = ["BF3", "BF2", "BF", "BHF2", "HF", "H2", "H", "F", "B"]
    state = equilibrate({"BF3": 1, "H2": 2}, "TP", T=[3600, 2800], P=1e5, products=products)
    assert_as_cea(
        state,
        [1.1946, 10.1937, 37.9047, 0.3213, 2.1469, 5.0297, 0.5099],
        [0.94573, 9.3213, 22.9901, 0.3834, 2.1136, 4.2280, 0.4728],
    )
    without_fits = sum(state.X[name] for name in ("BF2", "BF", "BHF2", "F", "B"))
    assert state.transport().estimated_fraction == pytest.approx(without_fits)


def test_rocket_as_cea():
    propellant = blend("H2(L)", "O2(L)", of=6.4)
    engine = rocket.performance(propellant, P=45e5, area_ratio=35)
    assert_as_cea(engine.chamber, [1.0685, 10.1028, 20.0406, 0.5386, 3.6403, 5.4523, 0.7134])
    assert_as_cea(engine.exit, [0.59240, 3.0823, 2.4946, 0.7320, 3.0613, 2.4471, 0.7411])
    frozen = rocket.performance(propellant, P=45e5, area_ratio=35, frozen_at="chamber")
    assert_as_cea(frozen.exit, [0.42896, *[2.7578, 1.7189, 0.6882] * 2])


def test_shocks_as_cea():
    flow = {"mixture": Mixture({"O2": 0.3, "Ar": 0.7}, T=300), "P": 101325 / 38, "u1": 2400}
    assert_as_cea(shock.normal(**flow).downstream, [1.2185, 2.6590, 5.9371, 0.5457, 0.7136, 1.2977, 0.6701])
    assert_as_cea(shock.normal(**flow, model="frozen").downstream, [1.4328, *[0.7239, 1.5109, 0.6865] * 2])


def test_a_limit_on_the_species_as_cea():
    """The values are RocketCEA's, a build of CEA2 that takes 30 species."""
    state = aluminised(P=np.array([60e5, 200e5]))
    limited = state.transport(most_species=30)
    assert limited.cp == pytest.approx([3900.1, 3334.5], abs=0.06)
    assert limited.conductivity == pytest.approx([1.15363, 0.92074], abs=1e-5)
    assert np.all(state.transport().cp > limited.cp + 1)


def test_room_air_as_in_the_handbooks():
    state = equilibrate({"N2": 78, "O2": 21, "Ar": 1}, "TP", T=300, P=1e5)
    assert (state.viscosity, state.conductivity, state.prandtl) == pytest.approx((184.6e-7, 26.3e-3, 0.707), rel=0.02)
    assert all(type(getattr(state, name)) is float for name in PLAIN)


@pytest.mark.parametrize(
    ("mixture", "T", "ions"),
    [
        (AIR, np.linspace(300, 20000, 80), True),
        ({"H2": 2, "O2": 1}, np.linspace(400, 6000, 80), False),
        ({"CH4": 1, "O2": 0.8, "N2": 1, "SF6": 0.1, "HCL": 0.2, "Ar": 1}, np.linspace(1500, 5000, 40), True),
    ],
)
@pytest.mark.filterwarnings("ignore:.*the gas is a plasma:pycea.ModelWarning")
def test_heat_capacities_of_a_gas_are_the_solvers(mixture, T, ions):
    state = equilibrate(mixture, "TP", T=T, P=1e5, ions=ions, products="gases")
    assert state.transport().cp == pytest.approx(state.cp, rel=2e-6)
    assert state.transport().cp_frozen == pytest.approx(state.cp_frozen, rel=1e-7)
    assert np.all(state.conductivity >= state.conductivity_frozen)


def test_condensed_phases_take_no_part():
    state = aluminised()
    assert state.condensed_fraction > 0.2
    gas = {name: x for name, x in state.X.items() if x > 0 and "(L)" not in name}
    alone = equilibrate(gas, "TP", T=state.T, P=state.P, products="gases")
    assert state.transport().cp == pytest.approx(alone.cp, rel=1e-6)
    assert state.conductivity == pytest.approx(alone.conductivity, rel=1e-6)


def test_an_inert_twin_has_the_fits_of_its_gas_and_does_not_react():
    mixture = {"N2": 1, "NO": 1}
    cold, plain = (equilibrate(mixture, "TP", T=500, P=1e5, **more) for more in ({"inert": "N2"}, {}))
    assert "N2(inert)" in cold.X
    assert cold.viscosity == pytest.approx(plain.viscosity, rel=1e-8)
    hot = equilibrate(mixture, "TP", T=7000, P=1e5, inert="N2")
    assert hot.transport().cp == pytest.approx(hot.cp, rel=1e-6)


def test_no_gas_or_no_solution_is_nan():
    water = equilibrate("H2O", "TP", T=[300, 500], P=1e5)
    assert np.isnan(water.viscosity).tolist() == [True, False]
    failed = shock.normal(AIR, P=1e5, u1=[100, 1000], on_failure="nan").downstream
    assert all(np.isnan(getattr(failed, name)).tolist() == [True, False] for name in PLAIN)


def test_keep_must_hold_every_gas():
    with pytest.raises(InputError, match="without keep"):
        aluminised(keep="CO").transport()
    whole = equilibrate("N2", "TP", T=7000, P=1e5)
    assert equilibrate("N2", "TP", T=7000, P=1e5, keep=list(whole.X)[::-1]).conductivity == whole.conductivity


def test_points_do_not_depend_on_their_neighbours_or_the_threads():
    state = equilibrate(blend("CH4", AIR, phi=np.linspace(0.3, 4, 50)), "TP", T=np.c_[400:4000:60j], P=1e5)
    whole = state.transport(threads=1).conductivity
    assert whole.shape == (60, 50)
    assert np.array_equal(state.transport(threads=3).conductivity, whole)
    for index in (np.s_[::-7, 3], np.s_[:, ::-9], np.s_[41, 17], np.s_[5:6, 2], np.s_[:0], whole > 1):
        assert np.array_equal(state[index].conductivity, whole[index])
        assert np.array_equal(state.transport()[index].conductivity, whole[index])


def test_a_state_shared_by_many_points():
    upstream = shock.normal(AIR, P=1e5, M1=[[2, 3, 4]]).upstream
    assert upstream.viscosity.tolist() == [[upstream[0, 0].viscosity] * 3]


def test_results_pickle_print_and_do_not_change():
    state = equilibrate(AIR, "TP", T=[1000, 3000], P=1e5)
    size, viscosity = len(pickle.dumps(state)), state.viscosity
    assert len(pickle.dumps(state)) == size
    assert np.array_equal(pickle.loads(pickle.dumps(state.transport())).viscosity, viscosity)
    assert "Pa s" in repr(state.transport())
    assert not viscosity.flags.writeable


def test_a_fit_far_outside_its_range_warns_once():
    state = equilibrate("H", "TP", T=[5000, 400, 300], P=1e5, products="H")
    with pytest.warns(RangeWarning, match=r"viscosity of H covers 1000 to .* 400 K, at point \[1\]") as caught:
        state.transport()
    assert len(caught) == 1


def test_bad_arguments():
    state = equilibrate(AIR, "TP", T=300, P=1e5)
    with pytest.raises(InputError, match=r"TransportData\.read"):
        state.transport("trans.inp")
    with pytest.raises(InputError, match="threads"):
        state.transport(TransportData.default(), threads=0)
    with pytest.raises(InputError, match="most_species must be a whole number from 3"):
        state.transport(most_species=2)
