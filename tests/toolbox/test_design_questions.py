import pickle

import numpy as np
import pytest
from pytest import approx

from pycea import InputError, SolveError, blend, equilibrate, phi_for_temperature, rocket
from pycea.units import g0

METHALOX = rocket.performance(blend("CH4(L)", "O2(L)", of=3.4), P=100e5, area_ratio=10)


def test_both_ratios_reach_the_target_at_every_point():
    oxidizer, target, P, T = {"O2": 1, "N2": [0, 3.76]}, np.array([[[1200]], [[2100]]]), [[1e5], [2e6]], [300, 600]
    lean, rich = phi_for_temperature("CH4", oxidizer, target, P, T)
    assert lean.shape == (2, 2, 2) and (lean < 1).all() and (rich > 1.1).all()
    for phi in (lean, rich):
        assert approx(target + 0 * phi, abs=1e-4) == equilibrate(blend("CH4", oxidizer, phi=phi, T=T), "HP", P=P).T


def test_a_target_just_under_the_peak():
    lean, rich = phi_for_temperature("H2", "O2", 3391.16, 1013250)
    assert type(lean) is float and 1 < lean < 1.024 < rich < 1.04


def test_a_target_above_the_peak():
    phi = np.linspace(0.9, 1.2, 301)
    T = equilibrate(blend("H2", "O2", phi=phi), "HP", P=1013250).T
    with pytest.raises(SolveError, match=rf"\[1\] \(target = 3500\).*{T.max():.2f} K, at phi = {phi[T.argmax()]:.3f}"):
        phi_for_temperature("H2", "O2", [3000, 3500], 1013250)
    assert np.isnan(phi_for_temperature("H2", "O2", [3000, 3500], 1013250, on_failure="nan")).tolist() == [[0, 1]] * 2


def test_acetylene_which_is_hotter_alone_than_in_air():
    lean, rich = phi_for_temperature("C2H2,acetylene", "air", [1800, 2400], 1e5, on_failure="nan")
    assert (lean < 1).all() and np.isnan(rich[0]) and 2 < rich[1] < 2.55
    with pytest.raises(SolveError, match="no rich flame is as cool as 1800 K"):
        phi_for_temperature("C2H2,acetylene", "air", 1800, 1e5)


def test_solver_keywords_reach_the_flames():
    lean, _ = phi_for_temperature("H2", "O2", 3300, 1e5, products="complete")
    assert approx(3300) == equilibrate(blend("H2", "O2", phi=lean), "HP", P=1e5, products="complete").T


@pytest.mark.parametrize(
    "changes", [{"target": -1}, {"P": np.nan}, {"oxidizer": "N2"}, {"target": [1, 2, 3]}, {"of": 1}]
)
def test_bad_flame_questions(changes):
    with pytest.raises(InputError):
        phi_for_temperature(**{"fuel": "H2", "oxidizer": "O2", "target": 2000, "P": [1e5, 2e5]} | changes)


@pytest.mark.parametrize(("fuel", "of", "isp"), [("CH4(L)", 3.441, 369.19), ("H2(L)", 4.759, 455.22)])
def test_best_ratio_against_rocketcea(fuel, of, isp):
    best = rocket.best_ratio(fuel, "O2(L)", P=100e5, area_ratio=40)
    assert (best.of, best.exit.isp_vacuum) == approx((of, isp), rel=1e-3)


@pytest.mark.parametrize(
    "nozzle", [{"area_ratio": [[8], [30]]}, {"exit_pressure": 5e4}, {"area_ratio": 20, "frozen_at": "throat"}]
)
def test_best_ratio_beats_its_neighbours(nozzle):
    ambient = [0, 1e5]
    best = rocket.best_ratio("RP-1", "O2(L)", P=70e5, P_ambient=ambient, **nozzle)
    for factor in (0.999, 1.001):
        other = rocket.performance(blend("RP-1", "O2(L)", of=factor * best.of), P=70e5, **nozzle)
        assert (other.exit.isp_at(ambient) < best.exit.isp_at(ambient)).all()
    assert "P_ambient" in best.inputs and "of" not in best.inputs


def test_best_ratio_within_a_range():
    found = [
        rocket.best_ratio("H2(L)", "O2(L)", 100e5, area_ratio=40, of_range=span).of for span in [(5, 7), (4.75, 7)]
    ]
    assert found == approx([5, 4.759], abs=2e-3)


def test_best_ratios_that_do_not_exist():
    with pytest.raises(SolveError, match=r"still rises at of = 0\.01"):
        rocket.best_ratio("H2", "N2", P=70e5, area_ratio=2)
    with pytest.raises(SolveError, match="products cannot hold"):
        rocket.best_ratio("H2", "O2", P=70e5, area_ratio=2, products="H2O2")
    for arguments in ({}, {"area_ratio": 9, "of_range": (3, 2)}, {"area_ratio": 9, "of": 3}):
        with pytest.raises(InputError):
            rocket.best_ratio("H2", "O2", P=70e5, **arguments)


def test_size_obeys_the_thrust_equation():
    size, end = rocket.size(METHALOX, thrust=1e6, P_ambient=[0, 101325]), METHALOX.exit
    assert size.mass_flow * end.velocity + (end.P - np.array([0, 101325])) * size.exit_area == approx(1e6)
    assert size.mass_flow == approx(100e5 * size.throat_area / METHALOX.cstar)
    assert size.exit_diameter == approx(np.sqrt(10) * size.throat_diameter)
    assert size.oxidizer_flow == approx(3.4 * size.fuel_flow)
    assert size.isp[1] == approx(317.81, rel=1e-3)  # RocketCEA's at sea level
    for name in ("mass_flow", "throat_area"):
        assert rocket.size(METHALOX, **{name: getattr(size, name)[0]}).thrust == approx(1e6)
    assert pickle.loads(pickle.dumps(size))[1].thrust == approx(g0 * size.isp[1] * size.mass_flow[1])
    assert "throat_diameter" in repr(size)


def test_isp_at_an_ambient_pressure():
    end = METHALOX.exit
    assert end.isp_at([0, end.P]) == approx([end.isp_vacuum, end.isp])


@pytest.mark.parametrize(
    "arguments", [{}, {"thrust": 1, "mass_flow": 1}, {"thrust": -1}, {"thrust": 1, "P_ambient": 50e5}]
)
def test_bad_sizes(arguments):
    with pytest.raises(InputError):
        rocket.size(METHALOX, **arguments)


def test_a_nozzle_that_ends_at_a_mach_number():
    T = rocket.performance("Ar", P=1e6, T=3000, mach=[0.5, 1, 3]).exit.T
    assert approx(3000 / (1 + np.array([0.5, 1, 3]) ** 2 / 3)) == T
