"""The state that any solver gives is taken by every other, with its elements."""

import pickle

import numpy as np
import pytest

from pycea import (
    Database,
    InputError,
    Mixture,
    SolveError,
    blend,
    chemistry,
    detonation,
    equilibrate,
    lia,
    rocket,
    sensitivities,
    shock,
)

pytestmark = pytest.mark.filterwarnings("ignore::pycea.RangeWarning", "ignore::pycea.ModelWarning")


def sources(random):
    def some(low, high):
        return random.uniform(low, high, 4)

    return {
        "ionized": equilibrate("air", "TP", T=some(3000, 14000), P=some(1e4, 1e6), ions=True),
        "sooty": equilibrate(blend("C2H2,acetylene", "air", phi=some(3, 6)), "HP", P=some(1e5, 1e6)),
        "frozen": rocket.performance(blend("CH4", "O2", of=some(2, 4)), 50e5, area_ratio=2, frozen_at="chamber").exit,
        "real": equilibrate(blend("H2", "O2", of=some(1, 3)), "HP", P=some(1e7, 5e7), eos="peng-robinson"),
        "inert": equilibrate(blend("H2", "ideal air", phi=some(0.5, 2)), "HP", P=1e6, inert="N2"),
        "textbook": Mixture.perfect(some(1.2, 1.6), 20, T=1000).at(1e6),
        "shocked": shock.normal("CO2", 1e3, M1=some(6, 20), ions=True).downstream,
        "detonated": detonation.cj(blend("C3H8", "O2", phi=some(0.6, 2.5)), 1e5).downstream,
        "metal": rocket.performance(Mixture({"AP": 70, "AL(cr)": some(5, 20), "HTPB": 12}, by="mass"), 7e6).throat,
    }


def same_model(state):
    """In equilibrium, a frozen state's heat would allow no weak shock."""
    return {"model": "frozen" if np.any(state.frozen) else "equilibrium"}


STEPS = {
    "SP": lambda state: equilibrate(state, "SP", P=0.6 * state.P),
    "UV": lambda state: equilibrate(state, "UV"),
    "frozen": lambda state: equilibrate(state, "HP", P=2 * state.P, model="frozen"),
    "sensitivities": lambda state: sensitivities(state, "HP").state,
    "rocket": lambda state: rocket.performance(state, area_ratio=1.2).exit,
    "expand": lambda state: chemistry.expand(state, P=0.8 * state.P),
    "shock": lambda state: shock.normal(state, M1=1.5, **same_model(state)).downstream,
    "frozen shock": lambda state: shock.oblique(state, M1=2, theta_deg=1, model="frozen").downstream,
    "cone": lambda state: shock.conical(state, M1=2.5, half_angle_deg=15, **same_model(state)).surface,
    "fan": lambda state: shock.prandtl_meyer(state, M1=2, theta_deg=5).downstream,
    "unsteady": lambda state: shock.unsteady_expansion(state, P2=0.7 * state.P),
    "driver": lambda state: shock.tube("Ar", 0.5 * state.P, driver=state, driver_model="equilibrium").expanded,
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("first", STEPS)
def test_each_solver_takes_the_states_of_each_other(first, seed):
    random = np.random.default_rng([seed, list(STEPS).index(first)])
    for name, source in sources(random).items():
        state = STEPS[first](source)
        for second in random.choice(list(STEPS), 3, replace=False):
            last = STEPS[second](state)
            for symbol, amount in source.elements.items():
                assert last.elements[symbol] == pytest.approx(amount, rel=1e-7), (name, second)


def test_what_carries_over():
    plasma = equilibrate("air", "TP", T=8000, P=1e5, ions=True, omit="NO+")
    assert equilibrate(plasma, "TP").X["NO+"] > 0 and "e-" not in equilibrate(plasma, "TP", ions=False).X
    assert equilibrate(equilibrate(plasma, "TP"), "SP", P=5e4).T == pytest.approx(7425.57, abs=0.01)
    dense = equilibrate("N2", "TP", T=300, P=3e7, eos="redlich-kwong", critical={"N2": (150, 30e5, 0)})
    assert equilibrate(dense, "HP").rho == pytest.approx(dense.rho) and equilibrate(dense, "TP", eos="ideal").Z == 1
    assert shock.normal(dense, M1=2).upstream.rho == pytest.approx(dense.rho)
    few = Database([Database.default()[name] for name in ("H2", "O2", "H2O")])
    steam = pickle.loads(pickle.dumps(equilibrate({"H2": 2, "O2": 1}, "TP", T=3000, P=1e5, database=few)))
    assert set(equilibrate(steam, "TP").X) == set(few)
    premixed = blend("H2", "air", phi=1, T=400)
    assert detonation.cj(premixed.at(2e5)).u1 == pytest.approx(detonation.cj(premixed, 2e5).u1, rel=1e-9)
    cold = rocket.performance(Mixture("NH3", T=600).at(1e6), area_ratio=2, inert="NH3")
    assert cold.exit.T == pytest.approx(
        rocket.performance(Mixture("NH3", T=600), 1e6, area_ratio=2, inert="NH3").exit.T
    )


def test_a_blend_with_a_state_can_stand_ahead_of_a_wave():
    hydrogen, air = Mixture("H2", T=500), Mixture("ideal air", T=np.array([300, 400]))
    of_states, plain = (
        detonation.cj(blend(*pair, phi=1), 1e5) for pair in ((hydrogen.at(1e5), air.at(1e5)), (hydrogen, air))
    )
    assert of_states.u1 == pytest.approx(plain.u1, rel=1e-9) and of_states.upstream.s == pytest.approx(plain.upstream.s)
    assert detonation.cj(blend(hydrogen.at(1e5), air, phi=1), 1e5).u1 == pytest.approx(plain.u1, rel=1e-9)
    assert lia.shock_turbulence(air.at(1e5), M1=3).tke == pytest.approx(lia.shock_turbulence(air, 1e5, M1=3).tke)


def test_a_failed_point_stays_failed():
    state = equilibrate(blend("H2", "O2", of=6), "HP", P=1e6, h=[0, 1e13], on_failure="nan")
    for result in (
        equilibrate(state, "TP", T=2000, P=1e5, on_failure="nan"),
        equilibrate(blend(state, "air", of=1), "HP", P=1e5, on_failure="nan"),
        rocket.performance(state, 1e6, area_ratio=3, on_failure="nan"),
        shock.conical(state, M1=3, half_angle_deg=10, on_failure="nan"),
        state.gas, state.dry,
    ):  # fmt: skip
        assert result.converged.tolist() == [True, False]
    assert not equilibrate(state[1], "SP", P=1e5, on_failure="nan").converged
    with pytest.raises(SolveError, match=r"point \[1\]"):
        equilibrate(state, "SP", P=1e5)


def test_dimensions_cross_by_name():
    xr = pytest.importorskip("xarray")
    phi, of = xr.DataArray([1.2, 1.4], dims="phi"), xr.DataArray([0.5, 1, 2], dims="of")
    rich = equilibrate(blend("CH4", "air", phi=phi), "HP", P=1e5)
    crossed = export_of(equilibrate(blend(rich.gas, "air", of=of), "HP", P=1e5))
    assert crossed.isel(phi=1, of=2) == pytest.approx(equilibrate(blend(rich[1], "air", of=2), "HP", P=1e5).T)
    cooled = export_of(equilibrate(Mixture(rich), "SP", P=of * 1e4))
    assert cooled.isel(phi=0, of=1) == pytest.approx(equilibrate(rich[0], "SP", P=1e4).T)


def export_of(result):
    from pycea import export

    return export.dataset(result)["T"]


def test_what_is_refused():
    with pytest.raises(InputError, match="solved with keep"):
        equilibrate(equilibrate("air", "TP", T=3000, P=1e5, keep="NO"), "TP")
    with pytest.raises(InputError, match="keeps its own temperature"):
        Mixture(Mixture("air").at(1e5), T=500)
    with pytest.raises(InputError, match=r"engine\.exit"):
        equilibrate(rocket.performance("N2", 1e6, T=1000), "TP")
    with pytest.raises(InputError, match="give P"):
        shock.normal("air", M1=2)
