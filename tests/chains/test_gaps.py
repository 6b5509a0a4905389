"""NaN or a masked value is no point, in every solver. The other points are as they would be alone."""

import numpy as np
import pytest

import pycea
from pycea import (
    InputError,
    Mixture,
    Reactant,
    SolveError,
    atmosphere,
    blend,
    chemistry,
    detonation,
    equilibrate,
    export,
    lia,
    rocket,
    sensitivities,
    shock,
)

pytestmark = pytest.mark.filterwarnings("ignore::pycea.RangeWarning")
BELL = rocket.Contour.bell(0.1, 10)


def fuel(of=3.0, T=300.0, methane=1.0):
    return blend({"CH4": methane, "H2": 0.1}, "O2", of=of, T=T)


def stream(name="CH4", T=400.0, P=80e5, mass_flow=1.0, **more):
    return pycea.feed.Stream(name, T=T, P=P, mass_flow=mass_flow, **more)


def burnt(P=40e5, T=400.0, mass_flow=3.0, **k):
    return pycea.feed.burn([stream(T=T), stream("O2", 90.0, mass_flow=mass_flow)], P, **k)


SOLVERS = {}


def solver(function):
    """It takes some numbers, whose defaults are good values, and gives a result and one number of it."""
    SOLVERS[function.__name__] = function


@solver
def hp(P=100000.0, of=3.0, T=300.0, methane=1.0, **keywords):
    result = equilibrate(fuel(of, T, methane), "HP", P=P, **keywords)
    return result, result.T


@solver
def tp(T=2000.0, of=3.0, **keywords):
    result = equilibrate(fuel(of), "TP", T=T, P=100000.0, **keywords)
    return result, result.dry.h


@solver
def uv(P0=100000.0, T=300.0, **keywords):
    result = equilibrate(fuel(T=T), "UV", P0=P0, **keywords)
    return result, result.activity["O2"]


@solver
def sp(P0=100000.0, of=3.0, T=300.0, **keywords):
    result = equilibrate(fuel(of, T), "SP", P0=P0, P=100000.0, **keywords)
    return result, result.T


@solver
def perfect(P=100000.0, T=300.0, **keywords):
    result = equilibrate(fuel(T=T), "HP", P=P, model="perfect", **keywords)
    return result, result.viscosity


@solver
def real(P=10000000.0, T=300.0, of=3.0, **keywords):
    result = equilibrate(fuel(of, T), "HP", P=P, eos="peng-robinson", **keywords)
    return result, result.T


@solver
def liquid(T=290.0, lhv=43000000.0, **keywords):
    result = equilibrate(
        blend({"ethanol": 1, Reactant("k", "CH2", lhv=lhv): 1}, "LOX", of=2, T={"ethanol": T}, by="mass"),
        "HP",
        P=1000000.0,
        **keywords,
    )
    return result, result.T


@solver
def humid(T=300.0, RH=0.5, **keywords):
    result = equilibrate(atmosphere.humid_air(T, 100000.0, RH), "TP", P=100000.0, **keywords)
    return result, result.dew_point


@solver
def sky(z=10000.0, **keywords):
    result = shock.normal((sky := atmosphere.standard(z)).air, sky.P, M1=3, **keywords)
    return result, result.u2


@solver
def derivatives(P=100000.0, of=3.0, **keywords):
    result = sensitivities(fuel(of), "HP", P=P, **keywords)
    return result, result.by["CH4"].T


@solver
def engine(P=5000000.0, of=3.0, ratio=9.0, **keywords):
    result = rocket.performance(fuel(of), P, area_ratio=ratio, **keywords)
    return result, result.exit.isp_at(100000.0)


@solver
def combustor(CR=3.0, at=2.0, end=100000.0, **keywords):
    result = rocket.performance(fuel(), 5000000.0, contraction_ratio=CR, frozen_at=at, exit_pressure=end, **keywords)
    return result, result.exit.isp


@solver
def size(P=5000000.0, **keywords):
    result = rocket.size(rocket.performance(fuel(), P, area_ratio=5, **keywords), thrust=10000.0)
    return result, result.mass_flow


@solver
def delivered(P=5000000.0, of=3.0, eta=0.9, **keywords):
    result = rocket.delivered(fuel(of), P, BELL, cstar_efficiency=eta, **keywords)
    return result, result.at(100000.0).isp + result.wall(700).heat


@solver
def best(P=5000000.0, **keywords):
    result = rocket.best_ratio("H2", "O2", P, area_ratio=10, **keywords)
    return result, result.exit.isp


@solver
def expand(P=100000.0, **keywords):
    result = chemistry.expand(equilibrate(fuel(), "HP", P=1000000.0), P=P, **keywords)
    return result, result.velocity


@solver
def reflected(P=10000.0, M1=3.0, T=300.0, **keywords):
    result = shock.reflected(Mixture("air", T), P, M1=M1, **keywords)
    return result, result.reflected.u2


@solver
def oblique(M1=3.0, angle=9.0, **keywords):
    result = shock.oblique("air", 10000.0, M1=M1, theta_deg=angle, **keywords)
    return result, result.stagnation.P


@solver
def limit(P=10000.0, M1=3.0, **keywords):
    result = shock.reflection_limit("air", P, M1=M1, **keywords)
    return result, result.incident.beta_deg


@solver
def polar(P=10000.0, M1=3.0, **keywords):
    result = shock.polar("air", P, M1=M1, **keywords)
    return result.sonic, result.sonic.beta_deg


@solver
def hugoniot(P=10000.0, P2=100000.0, **keywords):
    result = shock.hugoniot("air", P, P2=P2, **keywords)
    return result, result.u1


@solver
def cone(P=10000.0, M1=3.0, angle=9.0, **keywords):
    result = shock.conical("air", P, M1=M1, half_angle_deg=angle, **keywords)
    return result, result.beta_deg


@solver
def fan(P=10000.0, M1=3.0, angle=9.0, **keywords):
    result = shock.prandtl_meyer("air", P, M1=M1, theta_deg=angle, **keywords)
    return result, result.M2


@solver
def unsteady(P=100000.0, P2=50000.0, u=9.0, **keywords):
    result = shock.unsteady_expansion("air", P, P2=P2, velocity=u, **keywords)
    return result, result.velocity


@solver
def tube(P=10000.0, P4=1000000.0, T=300.0, **keywords):
    result = shock.tube("Ar", P, driver="He", P_driver=P4, T_driver=T, **keywords)
    return result, result.tailoring


@solver
def tube_for_t(P=10000.0, T=2000.0, **keywords):
    result = shock.tube("Ar", P, driver="He", T_reflected=T, **keywords)
    return result, result.P_driver


@solver
def driven(P=100000.0, of=3.0, f=1.2, **keywords):
    result = detonation.driven(fuel(of), P, overdrive=f, **keywords)
    return result, result.von_neumann.u2


@solver
def turbulence(P=10000.0, M1=3.0, **keywords):
    result = lia.shock_turbulence("air", P, M1=M1, **keywords)
    return result, result.tke


@solver
def slopes(P=100000.0, of=8.0, **keywords):
    result = lia.fuel_slopes("H2", "O2", P, of=of, **keywords)
    return result, result.H


@solver
def feed_pump(T=110.0, P=9000000.0, eta=0.7, **keywords):
    result = pycea.feed.pump(stream(T=T), P, eta, **keywords)
    return result, result.power


@solver
def feed_turbine(flow=1.0, power=10000.0, **keywords):
    result = pycea.feed.turbine(stream(mass_flow=flow), power=power, efficiency=0.7, **keywords)
    return result, result.outlet.P


@solver
def feed_jacket(T=400.0, heat=10000.0, **keywords):
    result = pycea.feed.cooling_jacket(stream(T=T), heat=heat, **keywords)
    return result, result.outlet.viscosity


@solver
def feed_injector(T=400.0, P=5000000.0, Cd=0.7, **keywords):
    result = pycea.feed.injector(stream(T=T), P, discharge_coefficient=Cd, **keywords)
    return result, result.area


@solver
def feed_mix(T=400.0, flow=1.0, **keywords):
    result = pycea.feed.mix([stream(T=T), stream("N2", mass_flow=flow)], **keywords)
    return result, result.outlet.T


@solver
def feed_burn(P=4000000.0, T=400.0, flow=3.0, **keywords):
    result = burnt(P, T, flow, **keywords)
    return result, result.outlet.T


@solver
def feed_nozzle(P=4000000.0, ratio=5.0, **keywords):
    result = pycea.feed.nozzle(burnt(P, **keywords).outlet, area_ratio=ratio, **keywords)
    return result, result.isp


@solver
def feed_as_reactant(T=400.0, **keywords):
    result = equilibrate(blend(stream(T=T), "O2", of=3), "HP", P=1000000.0, **keywords)
    return result, result.T


CASES = [
    (name, argument, good)
    for name, solve in SOLVERS.items()
    for argument, good in zip(solve.__code__.co_varnames, solve.__defaults__, strict=False)
]


def solver_named(name):
    if name.startswith("feed"):
        pytest.importorskip("CoolProp")
    return SOLVERS[name]


@pytest.mark.parametrize(("name", "argument", "good"), CASES)
def test_a_gap_is_one_point(name, argument, good):
    solve = solver_named(name)
    for values in [np.nan, good, np.nan], np.ma.array([good, good, -1], mask=[1, 0, 1]):
        result, found = solve(**{argument: values}, on_failure="nan")
        assert result.converged.tolist() == [False, True, False] and "missing" in result.failure[0]
        assert np.isnan(found[::2]).all() and found[1] == pytest.approx(solve()[1], rel=1e-6)
    assert not solve(**{argument: [np.nan]}, on_failure="nan")[0].converged[0]
    with pytest.raises(InputError, match=r'(?s)\[1\].*on_failure="nan"'):
        solve(**{argument: [good, np.nan]})


@pytest.mark.parametrize(("name", "argument", "good"), CASES)
def test_an_empty_array_gives_an_empty_result(name, argument, good):
    result, found = solver_named(name)(**{argument: []})
    assert result.shape == found.shape == (0,)
    assert "(0,)" in repr(result) and all(len(column) == 0 for column in export.table(result).values())


def test_a_number_out_of_range_is_a_gap():
    engines = rocket.performance(fuel(), [0, -1, np.inf, 5e4, 5e6], exit_pressure=1e5, on_failure="nan")
    assert engines.converged.tolist() == [False] * 4 + [True] and "P is missing" in engines.failure[0]
    with pytest.raises(InputError, match="P must be positive"):
        rocket.performance(fuel(), 0, on_failure="nan")
    for call in lambda: blend("H2", "O2", of=[1, np.inf]), lambda: Mixture({"H2": [1, -1], "O2": 1}):
        with pytest.raises(InputError, match=r"\[1\].*make them NaN or mask them"):
            call()
    with pytest.raises(SolveError, match="of is missing"):
        equilibrate(blend("H2", "O2", of=[1, np.nan]), "HP", P=1e5)
    pytest.importorskip("CoolProp")
    valves = pycea.feed.valve(stream(P=[1e5, 80e5]), 40e5, on_failure="nan")
    assert valves.converged.tolist() == [False, True] and "40" not in valves.failure[1] and "P" in valves.failure[0]


def test_the_flames_that_are_searched_for():
    lean, rich = pycea.phi_for_temperature("CH4", "air", [np.nan, 1800, 1800], [1e5, 1e5, 0], on_failure="nan")
    assert np.isnan([lean, rich]).tolist() == [[True, False, True]] * 2
    assert pycea.phi_for_temperature("CH4", "air", [], 1e5).lean.shape == (0,)


def test_the_columns_of_a_log():
    pd = pytest.importorskip("pandas")
    log = pd.DataFrame(
        {"P": [None, 30e5, 0, 31e5], "fuel": [0, 1, 1, None], "oxidizer": [0, 3, 3, 3]}, index=list("abcd")
    )
    for frame in log, log.convert_dtypes():
        engines = rocket.performance(blend("CH4", "O2", of=frame.oxidizer / frame.fuel), frame.P, on_failure="nan")
        assert engines.converged.tolist() == [False, True, False, False]
        assert engines.cstar[1] == pytest.approx(rocket.performance(blend("CH4", "O2", of=3), 30e5).cstar)
