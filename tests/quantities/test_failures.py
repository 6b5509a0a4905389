"""Every public result says which of its points have a solution, and why the others have none."""

import inspect
import pickle
from functools import cache

import numpy as np
import pytest

import pycea
from pycea import atmosphere, blend, chemistry, detonation, equilibrate, lia, rocket, sensitivities, shock
from pycea._base.errors import collecting
from pycea._quantities.result import Result

NAN = {"on_failure": "nan"}
ALWAYS_SOLVED = {"Atmosphere", "Contour", "DetonationTurbulence", "ModelGasTurbulence"}


def feed_results():
    from pycea import feed

    gas = feed.Stream("H2", T=[300, 1], P=50e5, **NAN)
    liquid, oxygen = feed.Stream("H2", T=[21, 1], P=3e5, **NAN), feed.Stream("O2", T=90, P=50e5)
    burner = feed.burn([gas, oxygen], 40e5, **NAN)
    jet = feed.nozzle(burner.outlet, area_ratio=10, **NAN)
    return [
        gas, burner, jet, feed.Cycle({"nozzle": jet}), feed.pump(liquid, 30e5, 0.7, **NAN),
        feed.turbine(gas, 30e5, 0.7, **NAN), feed.valve(gas, 30e5, **NAN), feed.injector(gas, 30e5, **NAN),
        feed.cooling_jacket(gas, heat=1e3, **NAN), feed.heat_exchanger(gas, oxygen, heat=1e3, **NAN),
        feed.mix([gas, gas], **NAN),
    ]  # fmt: skip


@cache
def results():
    """One of each kind, whose second point fails if it can."""
    mixture, energies, speeds = blend("H2", "O2", of=6), [0, 1e13], {"u1": [2000, 100]}
    with collecting():
        state, derivatives = (solve(mixture, "HP", P=1e5, h=energies, **NAN) for solve in (equilibrate, sensitivities))
        contour = rocket.Contour.bell(0.1, [10, 20])
        real = rocket.delivered(mixture, 50e5, contour, h=energies, **NAN)
        turbulence = lia.shock_turbulence("air", 1e4, **speeds, **NAN)
        found = [
            state, state.transport(), derivatives, derivatives.by["P"], chemistry.expand(state, P=1e4, **NAN),
            contour, real, real.ideal, real.ideal.exit, real.at(1e4), real.wall(700),
            rocket.size(real.ideal, thrust=1e4),
            *(solve("air", 1e4, **speeds, **NAN) for solve in (shock.normal, shock.reflected)),
            shock.polar("air", 1e4, **speeds, **NAN), shock.tube("air", 1e4, driver="He", **speeds, **NAN),
            shock.regular_reflection("air", 1e4, theta_deg=10, **speeds, **NAN),
            shock.prandtl_meyer("air", 1e4, theta_deg=5, **speeds, **NAN),
            shock.conical("air", 1e4, half_angle_deg=10, **speeds, **NAN),
            shock.hugoniot("air", 1e4, pressure_ratio=[5, 1e9], **NAN),
            detonation.driven(mixture, 1e5, u1=[4000, 1000], **NAN),
            detonation.polar(mixture, 1e5, u1=[4000, 1000], **NAN),
            turbulence, turbulence.mode(30), turbulence.spectrum(1.0),
            lia.fuel_slopes("H2", "O2", 1e5, of=[8, 1e9], **NAN),
            lia.detonation_turbulence(W=1, H=1, gamma=1.2, Q=1, overdrive=[1.5, 2]), lia.ModelGas().turbulence([2, 3]),
            atmosphere.standard([0, 1e4]), *feed_results(),
        ]  # fmt: skip
    return {type(result): result for result in found}


def public_results():
    modules = [pycea, *(module for name in pycea.__all__ if inspect.ismodule(module := getattr(pycea, name)))]
    members = (getattr(module, name) for module in modules for name in module.__all__)
    return [kind for kind in members if inspect.isclass(kind) and issubclass(kind, Result)]


@pytest.mark.parametrize("kind", public_results(), ids=lambda kind: kind.__name__)
def test_converged_and_failure_agree(kind):
    pytest.importorskip("CoolProp")
    result = pickle.loads(pickle.dumps(results()[kind]))
    assert (kind.converged, kind.failure) == (Result.converged, Result.failure)
    assert result.converged.shape == result.failure.shape == result.shape
    assert np.array_equal(result.converged, result.failure == "")
    assert np.all(result.converged[0]) and np.all(result[0].failure == "")
    assert np.all(result.converged[1] == (kind.__name__ in ALWAYS_SOLVED))
    assert np.array_equal(result[1].failure, result.failure[1])
    if len(result.shape) == 1:
        assert (type(result[1].converged), type(result[1].failure)) == (bool, str)


def test_a_failure_is_passed_on_with_its_first_cause():
    pytest.importorskip("CoolProp")
    for kind in (pycea.Transport, rocket.Engine, rocket.Size, rocket.Thrust, rocket.Wall):
        assert results()[kind].failure[1] == "the temperature would be above 100000 K"
    assert "H2 would be below" in results()[pycea.feed.Cycle].failure[1]
