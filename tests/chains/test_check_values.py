"""Results as inputs, and steps of a flow. The values are Cantera 3's on NASA's fits, unless a test names another."""

import numpy as np
import pytest

from pycea import (
    InputError,
    Mixture,
    ModelWarning,
    Reactant,
    SolveError,
    atmosphere,
    blend,
    chemistry,
    detonation,
    equilibrate,
    export,
    plot,
    rocket,
    shock,
)

AIR = {"N2": 79, "O2": 21}
CHAR = {"CH4": 1, "O2": 0.3, "N2": 1.128}
WOOD = {"C": 50, "H": 6, "O": 43, "N": 0.2, "ash": 0.8}


def close(expected, rel=1e-4):
    return pytest.approx(expected, rel=rel)


def test_staged_air():
    rich = equilibrate(blend("NH3", AIR, phi=1.2, T=600), "HP", P=20e5)
    assert (rich.T, rich.X["NO"], rich.sound_speed_frozen) == close((2169.94, 24.67e-6, 978.6), 3e-4)
    assert equilibrate(rich, "SP", P=1e5).T == close(1139.92)
    lean = equilibrate(blend(rich, AIR, of=0.9), "HP", P=20e5)
    assert (lean.T, lean.X["NO"]) == close((1687.61, 1562.7e-6), 3e-4)
    by_mass = Mixture({rich: 1, "ideal air": 0.9}, by="mass")
    by_moles = Mixture({rich: 1 / rich.MW, "ideal air": 0.9 / Mixture(AIR).MW})
    assert [equilibrate(mixture, "HP", P=20e5).T for mixture in (by_mass, by_moles)] == close([lean.T] * 2, 1e-9)
    assert by_mass.Y["H2O"] == close(rich.Y["H2O"] / 1.9, 1e-9) and sum(by_moles.X.values()) == close(1, 1e-9)


@pytest.mark.parametrize("problem", ["TP", "HP", "SP", "TV", "UV", "SV"])
def test_a_state_holds_its_own_quantities(problem):
    state = equilibrate(CHAR, "TP", T=[900, 2500], P=3e5)
    again = equilibrate(state, problem)
    assert np.array([again.T, again.P]) == close(np.array([state.T, state.P]), 1e-7)
    assert list(again.inputs) == ["T0"]


def test_the_gas_of_a_sooty_state():
    state = equilibrate(CHAR, "TP", T=900, P=1e5)
    assert (state.Y["C(gr)"], state.gas.h, state.gas.MW) == close((0.10834, -1204.3e3, 15.786))
    assert [view.X["H2"] for view in (state, state.gas, state.dry)] == close([0.37224, 0.43169, 0.46405])
    assert (state.gas.X["C(gr)"], state.dry.X["H2O"], state.dry.frozen, state.gas.frozen) == (0, 0, True, False)
    assert equilibrate(state.gas, "TP", T=880, P=1e5).X["C(gr)"] > 0
    assert state.elements == close(Mixture(CHAR).elements, 1e-9)


def test_potentials_and_activities():
    state = equilibrate(CHAR, "TP", T=900, P=1e5)
    assert state.element_potentials == close({"C": -1.37946, "H": -9.04429, "O": -41.4359, "N": -12.8251}, 1e-5)
    assert (state.activity["C(gr)"], state.activity["O2"] * 1e25) == close((1, 2.662), 3e-4)
    assert state.activity["HCL"] == 0 and np.isnan(state.activity["H2O(L)"])
    assert equilibrate({"CH4": 1, "H2O": 2}, "TP", T=1000, P=1e5).activity["C(gr)"] == close(0.22433)
    assert equilibrate(CHAR, "TP", T=900, P=1e5, omit="C(gr)").activity["C(gr)"] > 1
    frozen = Mixture(CHAR, T=900).at(1e5)
    assert np.isnan([frozen.activity["O2"], frozen.activity["HCL"], frozen.element_potentials["O"]]).all()
    some = equilibrate({"N2": 1, "O2": [0, 1]}, "TP", T=3000, P=2e5)
    assert some.activity["O2"] == close(2 * some.X["O2"], 1e-7)


def test_a_real_gass_activity_is_its_fugacity():
    """For a pure gas, R T d(ln f) = dg."""
    state = equilibrate("N2", "TP", T=300, P=[1, 3e7], eos="peng-robinson")
    assert state.activity["N2"][1] == close(1e-5 * np.exp(np.diff(state.g)[0] * state.MW[0] / (8314.51 * 300)), 1e-6)
    assert state.sound_speed_frozen == close(state.sound_speed, 1e-7)


def test_water():
    """From CoolProp. NASA's steam is ideal, so its vapour pressure is 0.4 % lower at 330 K."""
    flue = equilibrate({"CH4": 1, "O2": 2.3, "N2": 2.3 * 79 / 21}, "TP", T=500, P=101325)
    assert (flue.dew_point, flue.dry.X["O2"]) == close((329.68, 0.030144), 4e-4)
    humid = atmosphere.humid_air(T=300, P=101325, relative_humidity=0.6)
    assert humid.X["H2O"] == close(0.020943, 1e-3) and humid.at(101325).dew_point == close(291.59)
    saturated = atmosphere.humid_air([230, 280, 330], 101325, 1.0)
    assert saturated.at(101325).dew_point == close([230, 280, 330], 1e-6)
    assert np.isnan(equilibrate(AIR, "TP", T=300, P=1e5).dew_point)
    with pytest.raises(InputError, match="as a fraction"):
        atmosphere.humid_air(300, 1e5, 60)


def test_fuels_by_their_heating_values():
    """By hand, from the heats of formation of CO2, water and quartz."""
    kerosene = Reactant("kerosene", formula="C12H23", lhv=43.1e6)
    assert kerosene.enthalpy == close(-292.01e3) and chemistry.heating_values(kerosene) == close((43.1e6, 46.125e6))
    assert Reactant("kerosene", "C12H23", hhv=46.125e6).enthalpy == close(-292.01e3, 1e-3)
    wood = Reactant.from_analysis("wood", WOOD, hhv=20e6, moisture=0.15)
    assert (Mixture(wood).h, *chemistry.heating_values(wood)) == close((-6.6386e6, 15.520e6, 17e6))
    assert chemistry.stoichiometric_ratio(wood, "O2") == close(1.17155)
    woods = Reactant.from_analysis("wood", WOOD, hhv=20e6, moisture=[0, 0.15])
    flames = [equilibrate(blend(fuel, "air", phi=0.7), "HP", P=1e5) for fuel in (wood, woods)]
    assert flames[1].T[1] == close(flames[0].T, 1e-9) and list(flames[1].inputs) == ["moisture"]
    with pytest.warns(ModelWarning, match=r"write 43\.1e6"):
        Reactant("kerosene", "C12H23", lhv=43.1)
    with pytest.raises(InputError, match=r"sum to 100 with its ash, not to 56"):
        Reactant.from_analysis("wood", {"C": 50, "H": 6}, hhv=20e6)


def test_elements_alone_have_no_energy():
    reactants = Mixture(CHAR)
    elements = Mixture.from_elements(reactants.elements)
    assert equilibrate(elements, "HP", h=reactants.h, P=1e5).T == close(equilibrate(CHAR, "HP", P=1e5).T, 1e-8)
    assert "X[C]" in repr(elements)
    for call in (
        lambda: equilibrate(elements, "TP", P=1e5),
        lambda: rocket.performance(blend(elements, "O2", of=1), 1e6),
    ):
        with pytest.raises(InputError, match="give the solver T, h or u"):
            call()


@pytest.mark.filterwarnings("ignore::pycea.RangeWarning")
def test_rainout():
    """FastChem's rainout."""
    gas = Mixture.solar(["H", "He", "O", "S", "Fe"])
    for T in range(2000, 499, -50):
        gas = equilibrate(gas, "TP", T=T, P=1e5).gas
    assert gas.X["H2S"] == close(2.25299e-5, 1e-3)


def test_carbon_in_air():
    gas = equilibrate(blend("C(gr)", AIR, of=1), "TP", T=[700, 2000, 3000, 3500], P=101325).gas
    carbon = 12.0107 * gas.elements["C"]
    assert carbon / (1 - carbon) == close([0.08891, 0.17485, 0.17745, 0.25251], 2e-4)
    assert gas.h == close([-2191.3e3, 641.7e3, 2018.3e3, 4405.5e3], 2e-4)


def test_a_reflected_shock_tunnel():
    """From the manual of ESTCN, in the Gas Dynamics Toolkit."""
    air = {"products": ["N2", "O2", "NO", "N", "O"]}
    hot = shock.reflected(Mixture(AIR, T=300), 125e3, u1=2414, **air).reflected.downstream
    flow = chemistry.expand(equilibrate(hot, "SP", P=34.37e6, **air), area_ratio=27)
    assert (flow.P, flow.T, flow.velocity) == close((93940, 1280.98, 2949.8), 5e-4)
    assert shock.normal(flow, u1=flow.velocity).stagnation.P == close(2.1510e6, 5e-4)


@pytest.mark.parametrize("frozen_at", [None, "chamber"])
def test_an_area_ratio_is_that_of_the_flows_own_throat(frozen_at):
    engine = rocket.performance(blend("CH4", "O2", of=3), 50e5, area_ratio=[[2], [30]], frozen_at=frozen_at)
    ratios = [30, 60]
    expected = rocket.performance(blend("CH4", "O2", of=3), 50e5, area_ratio=ratios, frozen_at=frozen_at).exit
    for start in engine.chamber, engine.throat, engine.exit:
        flow = chemistry.expand(start, area_ratio=ratios)
        assert np.array([flow.P[0], flow.velocity[1]]) == close(np.array([expected.P, expected.velocity]), 1e-6)
    with pytest.raises(SolveError, match="past this area ratio"):
        chemistry.expand(engine.exit, area_ratio=10)


@pytest.mark.parametrize(
    ("M1", "angle", "expected", "widest"),
    [
        (2, 20, (37.796, 1.91153, 1.20679, 1.56774), "40.688"),
        (5, 20, (24.943, 5.55825, 1.83017, 3.37520), "54.482"),
        (10, 10, (12.297, 5.66935, 1.84835, 7.19773), "56.859"),
    ],
)
@pytest.mark.parametrize("model", ["equilibrium", "frozen", "perfect"])
def test_cones_in_a_perfect_gas(M1, angle, expected, widest, model):
    """From pygasflow 1.4.1."""
    gas = Mixture.perfect(1.4, 29, T=300)
    cone = shock.conical(gas, 1e4, M1=M1, half_angle_deg=angle, model=model)
    assert (cone.beta_deg, cone.surface.P / 1e4, cone.surface.T / 300, cone.surface.mach) == close(expected, 3e-5)
    with pytest.raises(SolveError, match=f"greatest half angle of a cone is {widest}"):
        shock.conical(gas, 1e4, M1=M1, half_angle_deg=60, model=model)


def test_a_cone_in_ionized_air():
    cone = shock.conical(Mixture(AIR, T=250), 100, u1=6000, half_angle_deg=[30, 69], ions=True, on_failure="nan")
    assert (cone.beta_deg[0], cone.surface.P[0], cone.surface.T[0]) == close((31.922, 12954, 12.470 * 250))
    assert cone.surface.mach[0] == close(4.8295) and "68.0" in cone.failure[1]


@pytest.mark.filterwarnings("ignore::pycea.RangeWarning", "ignore::pycea.ModelWarning")
@pytest.mark.parametrize("keywords", [{}, {"model": "frozen"}, {"model": "frozen", "eos": "peng-robinson"}])
def test_every_cone_up_to_the_widest_is_found(keywords):
    mach, angles = np.array([1.05, 1.3, 2, 5, 12, 20])[:, None], np.arange(0, 75, 0.25)
    cones = shock.conical("air", 1e4, M1=mach, half_angle_deg=angles, on_failure="nan", **keywords)
    for row, reasons in zip(cones.surface.P, cones.failure, strict=True):
        count = np.isfinite(row).sum()
        assert (np.diff(row[:count]) > 0).all()
        assert angles[count - 1] < float(reasons[count].split(" is ")[-1].split()[0]) < angles[count]
    # Kármán and Moore's slender cone.
    theta = np.radians(1)
    assert cones.pressure_coefficient[2, 4] == close(theta**2 * (2 * np.log(2 / (3**0.5 * theta)) - 1), 0.01)


def test_unsteady_expansions():
    gas = Mixture.perfect(1.4, 29, T=1000).at(1e6)
    gain = 2 * gas.sound_speed * (1 - 0.01 ** (0.4 / 2.8)) / 0.4
    assert shock.unsteady_expansion(gas, P2=1e4, velocity=-100).velocity == close(gain - 100, 1e-9)
    wave = shock.normal(Mixture(AIR, T=300), 3e3, u1=4200)
    fan = shock.unsteady_expansion(wave.downstream, P2=5e3, velocity=wave.u1 - wave.u2)
    assert (fan.velocity, fan.T) == close((8355.2, 2678.6))
    assert shock.unsteady_expansion(fan, P2=1e3).velocity == close(
        shock.unsteady_expansion(wave.downstream, P2=1e3, velocity=wave.u1 - wave.u2).velocity, 1e-7
    )


def test_a_taylor_wave():
    cj = detonation.cj(blend("H2", AIR, phi=1, T=300), 101325)
    fan = shock.unsteady_expansion(cj.downstream, P2=cj.downstream.P * np.linspace(1, 0.3, 200), velocity=cj.u2 - cj.u1)
    at_rest = [np.interp(0, fan.velocity, values) for values in (fan.P / cj.downstream.P, fan.T)]
    assert at_rest == close([0.3788, 2590.8], 3e-4)


def test_a_look_up_table():
    """Its pressure and temperature give back its density and energy."""
    rho, u = np.geomspace(1e-3, 10, 5)[:, None], np.linspace(2e5, 4e7, 10)
    table = equilibrate("air", "UV", rho=rho, u=u, ions=True)
    back = equilibrate("air", "TP", T=table.T, P=table.P, ions=True)
    assert np.array([back.rho, back.u]) == close(np.array(np.broadcast_arrays(rho, u)), 1e-6)


def test_views_reach_tables_and_plots():
    flames = equilibrate(blend("CH4", AIR, phi=[0.7, 0.9]), "HP", P=1e5)
    table = export.table(flames, more=["dry.X[O2]", "activity[C(gr)]", "element_potentials[O]", "elements[C]"])
    assert table["dew_point [K]"] == close(flames.dew_point) and "sound_speed_frozen [m/s]" in table
    assert table["dry.X[O2]"] == close(flames.dry.X["O2"]) and "elements[C] [kmol/kg]" in table
    engines = rocket.performance(blend("CH4", "O2", of=[2, 3]), 50e5, area_ratio=5)
    for name in "dew_point", "dry.X[CO]", "chamber.activity[C(gr)]":
        assert np.isfinite(plot.sweep(engines, name).lines[0].get_ydata()).all()
    assert "dew_point [K]" not in export.table(equilibrate(CHAR, "TP", T=900, P=1e5, keep="CO"))
    with pytest.raises(InputError, match="no quantity 'dew'"):
        export.table(flames, more="dew")
