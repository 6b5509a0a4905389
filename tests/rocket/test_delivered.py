"""Real engines, against published values, Cantera and closed forms."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
import real_engines
from scipy.optimize import brentq

import pycea
from pycea import InputError, Mixture, ModelWarning, SolveError, blend, export, plot, rocket, units
from pycea.rocket import Contour
from pycea.rocket._flow_table import FlowTable
from pycea.rocket._nozzle_flow import momentum_deficit
from pycea.rocket._wall import bartz

pytestmark = pytest.mark.filterwarnings("error::pycea.ModelWarning")
HYDROGEN = blend("H2(L)", "O2(L)", of=6)
# TDK's divergence efficiency of the best parabola, from RocketIsp's documentation, at area ratios of 8, 32 and 128.
DIVERGENCE = {0.6: (0.9601, 0.9744, 0.9781), 0.8: (0.9876, 0.9932, 0.9938), 1.0: (0.9969, 0.9986, 0.9985)}


def textbook(gamma):
    return Mixture.perfect(gamma=gamma, MW=20, T=3000)


@pytest.fixture(scope="module")
def ethanol():
    return rocket.delivered(blend("C2H5OH(L)", "O2(L)", of=1.5), 20e5, Contour.cone(0.03, 20))


@pytest.mark.parametrize("name", real_engines.ENGINES)
def test_with_a_perfect_injector_an_engine_is_above_its_rating_and_near_rocketisp(name):
    row = real_engines.ENGINES[name]
    assert float(row["isp_published"]) < real_engines.delivered(row).isp_vacuum < 1.007 * float(row["rocketisp"])


def test_divergence_of_bells():
    real = rocket.delivered(HYDROGEN, 70e5, Contour.bell(0.2, [8, 32, 128], np.array([*DIVERGENCE])[:, None]))
    assert real.divergence_efficiency == pytest.approx(np.array([*DIVERGENCE.values()]), abs=0.004)


def test_a_long_cone_has_the_divergence_of_a_source():
    angles = np.array([10, 15, 25])
    real = rocket.delivered(textbook(1.2), 1e7, Contour.cone(0.2, 200, angles))
    axial = (1 + np.cos(np.radians(angles))) / 2
    cap = rocket.performance(textbook(1.2), 1e7, area_ratio=200 / axial)  # a sphere's cap is wider than the exit
    assert real.divergence_efficiency == pytest.approx(axial * cap.exit.isp_vacuum / real.isp_ideal, abs=1.5e-3)


def test_raos_nozzle_of_1958_and_its_cone():
    """The wall and the thrust coefficients are from the verification report of Bertoldo's MoCA."""
    turn = np.radians(np.linspace(0, 34.4, 20))
    x = np.append(0.45 * np.sin(turn), [0.94, 1.17, 1.47, 1.88, 2.31, 3.37, 4.20, 5.43, 6.50, 7.98, 8.19])
    r = np.append(1.45 - 0.45 * np.cos(turn), [1.52, 1.66, 1.84, 2.07, 2.30, 2.82, 3.16, 3.62, 3.95, 4.34, 4.40])
    cone = Contour.cone(2, 4.4**2, 22.77, downstream_arc=0.45)
    assert cone.length == pytest.approx(8.19, abs=0.01)
    for contour, cf in (Contour.from_points(x, r, upstream_arc=1.5), 1.7429), (cone, 1.725):
        real = rocket.delivered(textbook(1.23), 1e7, contour)
        assert real.at(0).cf / real.friction_efficiency == pytest.approx(cf, rel=1e-3)


def test_discharge_coefficients():
    """From RocketIsp's table."""
    real = rocket.delivered(textbook(1.2), 1e6, Contour.cone(0.1, 2, upstream_arc=[1, 1.5, 2]))
    assert real.discharge_coefficient == pytest.approx([0.9900, 0.9942, 0.9963], abs=4e-4)
    assert real.mass_flow == pytest.approx(real.discharge_coefficient * 1e6 * np.pi / 400 / real.ideal.cstar, rel=1e-5)


def test_finite_rates_lie_between_frozen_flow_and_equilibrium():
    """The middle two are of one-dimensional flow on Cantera, with TDK's rates."""
    real = rocket.delivered(HYDROGEN, 100 * units.psi, Contour.bell([2 * units.inch, 20 * units.inch, 1e4], 20))
    assert real.isp_ideal * real.kinetic_efficiency == pytest.approx([419.2, 426.2, 431.6], rel=0.005)


@pytest.mark.parametrize(("fuel", "oxidizer", "of"), [("H2(L)", "O2(L)", 6), ("CH6N2(L)", "N2O4(L)", 2)])
def test_the_march_agrees_with_cantera_on_the_whole_mechanism(fuel, oxidizer, of):
    ct = pytest.importorskip("cantera")
    mixture, P, contour = blend(fuel, oxidizer, of=of), 8e5, Contour.bell(0.04, 20)
    engine = rocket.performance(mixture, P, pressure_ratio=np.geomspace(1.05, 1e3, 1200))
    flow, chamber, gas = engine.exit, engine.chamber[0], ct.Solution("gri30.yaml", transport_model=None)
    names = [name for name in gas.species_names if name in chamber.X and chamber.X[name] > 1e-7]
    species = [ct.Species(name, gas.species(name).composition) for name in names]
    for one in species:  # with NASA's fits, since GRI-Mech's differ for OH
        fits = pycea.Database.default()[one.name].fits[:2]
        zones = [value for fit in fits for value in (fit.T_low, fit.T_high, *fit.coefficients)]
        one.thermo = ct.Nasa9PolyMultiTempRegion(200, 6000, 1e5, [2, *zones])
    among = [one for one in gas.reactions() if {*one.reactants, *one.products} <= {*names} and "AR" not in one.equation]
    gas = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species)
    for one in among:
        data = dict(one.input_data)
        if "efficiencies" in data:
            data["efficiencies"] = {name: value for name, value in data["efficiencies"].items() if name in names}
        if not one.third_body or one.third_body.name in ("M", *names):
            gas.add_reaction(ct.Reaction.from_dict(data, gas))
    gas.TPX = chamber.T, P, {name: chamber.X[name] for name in names}
    sides = np.sign(flow.mach - 1) * (np.sqrt(flow.area_ratio) - 1)
    x = np.interp(sides, np.sign(contour.x) * (contour.r / 0.02 - 1), contour.x)
    enthalpy, areas, impulses = gas.h, [], []
    for pressure, dt in zip(flow.P, np.diff(x, prepend=-1) / flow.velocity, strict=True):
        gas.SP = gas.s, pressure
        if dt > 0:
            ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)]).advance(dt)
        speed = np.sqrt(2 * (enthalpy - gas.h))
        areas.append(1 / (gas.density * speed))
        impulses.append(speed + pressure * areas[-1])
    throat = np.argmin(areas)
    expected = np.interp(20 * areas[throat], areas[throat:], impulses[throat:]) / units.g0
    real = rocket.delivered(mixture, P, contour)
    assert real.kinetic_efficiency < 0.98
    assert real.isp_ideal * real.kinetic_efficiency == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize(("reynolds", "drag"), [(1e4, 1.328 / 1e4**0.5), (1e8, 0.455 / 8**2.58)])
@pytest.mark.parametrize("mach", [0.1, 4])
def test_the_boundary_layer_of_an_even_flow_has_a_flat_plates_drag(mach, reynolds, drag):
    """Blasius's, and that of Prandtl and Schlichting's formula, as recalled, at Eckert's reference temperature."""
    q, x = np.linspace(0, 6, 9), np.linspace(0, 1, 50)
    T = 1 / (1 + 0.2 * mach**2)
    u, reference = mach * np.sqrt(1.4 * T), T + 0.72 * 0.9 * (1 - T)
    rho = T**3.5 / reference
    viscosity = rho * u / reynolds / reference**0.6
    gas = FlowTable.through(q, np.exp(-q / 3.5))
    deficit = momentum_deficit(gas, x, 1 + 0 * x, -3.5 * np.log(T) + 0 * x, viscosity, 0.9)
    assert deficit[-1] / (rho * u**2) == pytest.approx(drag, rel=0.04)


def test_the_injector_lowers_the_impulse_but_not_the_thrust():
    real = rocket.delivered(HYDROGEN, 30e5, Contour.bell(0.1, 10), cstar_efficiency=[1, 0.95], keep="OH")
    assert (real.isp_vacuum[1], real.thrust_vacuum[1]) == pytest.approx(
        (0.95 * real.isp_vacuum[0], real.thrust_vacuum[0])
    )
    losses = real.kinetic_efficiency * real.divergence_efficiency * real.friction_efficiency * real.cstar_efficiency
    assert real.isp_vacuum == pytest.approx(real.ideal.exit.isp_vacuum * losses)
    assert real.wall(700).T_recovery[:, 0] == pytest.approx(real.ideal.chamber.T * [1, 0.95**2], rel=1e-3)


def test_flow_separates_at_sea_level(ethanol):
    flight = ethanol.at([0, 1e4, 101325])
    assert flight.separated.tolist() == [False, False, True]
    assert flight.thrust[:2] == pytest.approx(ethanol.thrust_vacuum - np.array([0, 1e4]) * 20 * np.pi * 0.015**2)
    assert flight.isp[2] == pytest.approx(225.5, rel=0.03)  # RocketCEA's estimate; full flow would give 146.6
    with pytest.raises(InputError, match="may not choke"):
        ethanol.at(15e5)


def test_a_slender_cone_separates_where_schmucker_says():
    def excess(M):
        return 30e5 * (1 + 0.1 * M**2) ** -6 - 1e5 * (1.88 * M - 1) ** -0.64

    M = brentq(excess, 1.5, 6)
    real = rocket.delivered(textbook(1.2), 30e5, Contour.cone(0.1, 20, 4, downstream_arc=10))
    assert real.at(1e5).separation_area_ratio == pytest.approx(((1 + 0.1 * M**2) / 1.1) ** 5.5 / M, rel=0.05)


def test_bartzs_coefficient_in_huzel_and_huangs_sample():
    """As recalled."""
    inch, pound, btu = units.inch, units.lbm, units.Btu / units.rankine
    film = bartz(
        24.9 * inch,
        11.71 * inch,
        1000 * units.psi / (5660 * units.ft),
        4.18e-6 * pound / inch,
        0.485 * btu / pound,
        0.816,
    )
    assert film / (btu / inch**2) == pytest.approx(0.00273, rel=0.005)


def test_the_wall_follows_bartz_and_its_heat_is_the_sum(ethanol):
    wall, chamber = ethanol.wall(700), ethanol.ideal.chamber
    gas, hot = chamber.transport(), chamber.T / ethanol.ideal.throat.T
    plain = bartz(0.03, 0.941 * 0.015, 20e5 / ethanol.cstar, gas.viscosity, gas.cp_frozen, gas.prandtl_frozen)
    sigma = (350 / chamber.T * hot + 0.5) ** -0.68 * hot**-0.12
    assert wall.film_coefficient[wall.x == 0] == pytest.approx(plain * sigma, rel=0.002)
    assert abs(wall.x[wall.heat_flux.argmax()]) < 0.002
    rings = np.pi * (wall.r[1:] + wall.r[:-1]) * np.hypot(np.diff(wall.x), np.diff(wall.r))
    assert wall.heat == pytest.approx(rings @ wall.heat_flux[1:], rel=0.02)
    assert export.table(ethanol.wall([700, 900]))["heat_flux [W/m^2]"][: len(wall.x)] == pytest.approx(wall.heat_flux)


def test_four_points_serve_as_well_as_many():
    x, r = [0, 0.1, 0.15, 0.25], [0.03, 0.03, 0.015, 0.045]
    many = np.union1d(x, np.arange(1, 500) / 2000 + 1e-5)
    few, fine = (rocket.delivered(HYDROGEN, 30e5, Contour.from_points(at, np.interp(at, x, r))) for at in (x, many))
    assert few.isp_vacuum == pytest.approx(fine.isp_vacuum, rel=1e-3)
    assert few.wall(600).heat == pytest.approx(fine.wall(600).heat, rel=0.01)


KEROSENE = blend("RP1", "LOX", of=2.3)
ORDINARY = {"throat_diameter": (0.02, 0.3), "area_ratio": (4, 100), "contraction_ratio": (2, 8), "upstream_arc": (1, 2)}
ORDINARY |= {"downstream_arc": (0.3, 0.8), "P": (10e5, 100e5), "of": (2, 2.8)}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", [Contour.bell, Contour.cone])
def test_the_impulse_is_smooth_in_every_argument(kind, seed):
    """The fourth differences of a smooth function are nothing, and those of noise are some ten times its size."""
    ranges = ORDINARY | ({"length_fraction": (0.62, 1.1)} if kind == Contour.bell else {"half_angle_deg": (8, 25)})
    random = np.random.default_rng(seed)
    centre = {name: random.uniform(*ends) for name, ends in ranges.items()}
    for name in ranges:
        values = centre | {name: centre[name] * (1 + 0.002 * np.arange(9))}
        mixture, P = blend("RP1", "LOX", of=values.pop("of")), values.pop("P")
        isp = rocket.delivered(mixture, P, kind(**values)).isp_vacuum
        assert abs(np.diff(isp, 4)).max() < 2e-5 * isp[0], name


def test_the_impulse_rises_with_the_area_ratio_and_has_no_kink_in_a_bells_length():
    isp = rocket.delivered(KEROSENE, 50e5, Contour.cone(0.05, np.arange(40, 70, 0.5), 10)).isp_vacuum
    assert (np.diff(isp) > 0).all()
    slopes = np.diff(rocket.delivered(KEROSENE, 50e5, Contour.bell(0.05, 40, np.arange(0.66, 0.85, 0.005))).isp_vacuum)
    assert abs(np.diff(slopes, 2) / slopes[1:-1]).max() < 0.05


@pytest.mark.parametrize("seed", range(24))
def test_a_wall_that_was_rounded_for_cad_is_the_wall_that_it_stands_for(seed):
    random = np.random.default_rng(seed)
    wall = (Contour.bell if seed % 3 else Contour.cone)(random.uniform(0.04, 0.3), random.uniform(4, 100))
    points, step = random.choice([300, 1000, 5000]), random.choice([1e-4, 1e-5, 1e-3 * units.inch])
    x = np.linspace(wall.x[0], wall.x[-1], points)
    if seed % 2:  # crowded where the wall bends
        x = np.interp(np.linspace(0, len(wall.x) - 1, points), np.arange(len(wall.x)), wall.x)
    rounded = (np.round(values / step) * step for values in (x + random.uniform(), np.interp(x, wall.x, wall.r)))
    real, exact = (rocket.delivered(KEROSENE, 40e5, contour) for contour in (Contour.from_points(*rounded), wall))
    assert real.isp_vacuum == pytest.approx(exact.isp_vacuum, rel=1e-3)
    assert real.mass_flow == pytest.approx(exact.mass_flow, rel=0.01)


def test_a_sweep_is_its_points(tmp_path):
    sweep = rocket.delivered(blend("H2(L)", "O2(L)", of=[[5], [6]]), 30e5, Contour.bell(0.1, [10, 40]))
    sweep, one = pickle.loads(pickle.dumps(sweep)), rocket.delivered(HYDROGEN, 30e5, Contour.bell(0.1, 40))
    assert type(one.isp_vacuum) is float and list(sweep.inputs) == ["of", "area_ratio"]
    assert sweep[1, 1].wall(500).heat == pytest.approx(one.wall(500).heat)
    assert sweep.at([[[1e5]], [[1e3]]]).isp[:, 1, 1] == pytest.approx(one.at([1e5, 1e3]).isp)
    assert export.table(sweep)["isp_vacuum [s]"][3] == pytest.approx(one.isp_vacuum)
    ax = plot.altitude(sweep[1])
    km, isp = ax.lines[1].get_data()
    assert np.isnan(isp[0]) and isp[-1] == pytest.approx(one.at(pycea.atmosphere.standard(1e3 * km[-1]).P).isp)
    plot.save(ax, tmp_path / "altitude.png")


def test_a_contour_and_a_mixture_broadcast_by_the_names_of_their_dimensions():
    xr = pytest.importorskip("xarray")
    mixture = blend("H2(L)", "O2(L)", of=xr.DataArray([5, 6], dims="of"))
    real = rocket.delivered(mixture, 30e5, Contour.cone(0.1, xr.DataArray([2, 3], dims="nozzle")))
    of, ratio = real.inputs["of"], real.inputs["area_ratio"]
    assert {*zip(of.flat, ratio.flat, strict=True)} == {(5, 2), (5, 3), (6, 2), (6, 3)}
    ideal = rocket.performance(blend("H2(L)", "O2(L)", of=of.tolist()), 30e5, area_ratio=ratio.tolist())
    assert real.isp_ideal == pytest.approx(ideal.exit.isp_vacuum)


def test_what_is_not_modelled_is_said():
    grain = Mixture({"NH4CLO4(I)": 70, "AL(cr)": 16, "paraffin": 14}, by="mass")
    with pytest.warns(ModelWarning) as caught:
        real = rocket.delivered(grain, 60e5, Contour.cone(0.05, 8))
    assert ["no reaction rates for Al or Cl" in str(caught[0].message), "lag" in str(caught[1].message)] == [True] * 2
    assert real.kinetic_efficiency == 1
    with pytest.warns(ModelWarning, match="not thin"):
        rocket.delivered(HYDROGEN, 1e5, Contour.cone(5e-4, 50))


def test_a_point_with_no_answer_raises_or_is_nan():
    with pytest.raises(SolveError, match=r"point \[1\].*fill the nozzle"):
        rocket.delivered(HYDROGEN, [30e5, 30], Contour.cone(0.01, 4))
    real = rocket.delivered(HYDROGEN, [30e5, 30], Contour.cone(0.01, 4), on_failure="nan")
    assert real.converged.tolist() == [True, False]
    assert np.isnan([real.isp_vacuum, real.at(0).isp, real.wall(500).heat]).tolist() == [[False, True]] * 3


def test_an_ideal_engine_loads_none_of_this():
    program = "import sys, pycea.rocket; sys.exit('pycea.rocket._contour' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
