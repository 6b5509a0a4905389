"""Which rows and columns a result gives."""

import numpy as np
import pytest
from pytest import approx

from pycea import InputError, Mixture, atmosphere, blend, detonation, equilibrate, export, feed, lia, rocket, shock

AIR = Mixture({"N2": 79, "O2": 21}, T=300)
KNALLGAS = blend("H2", "O2", phi=1)


@pytest.fixture(scope="module")
def flame():
    return equilibrate(blend("CH4", AIR, phi=[0.8, 1.0, 1.2]), "HP", P=[[1e5], [1e6]])


def test_a_row_is_a_point_and_the_swept_arguments_lead(flame):
    table = export.table(flame)
    assert list(table)[:4] == ["phi", "P [Pa]", "T [K]", "rho [kg/m^3]"]
    assert table["phi"].tolist() == [0.8, 1.0, 1.2] * 2
    assert table["P [Pa]"].tolist() == [1e5] * 3 + [1e6] * 3
    assert table["T [K]"][4] == flame.T[1, 1]
    assert table["X[NO]"].tolist() == flame.X["NO"].ravel().tolist()
    assert table["converged"].all() and "failure" not in table


def fractions(result, **keywords):
    return {header: v for header, v in export.table(result, **keywords).items() if "X[" in header or "Y[" in header}


def test_the_choice_of_species(flame):
    assert "X[OH]" in fractions(flame) and "X[C2H6]" not in fractions(flame)
    assert list(fractions(flame, trace=0.15)) == ["X[N2]", "X[H2O]"]
    assert list(fractions(flame, species=["NO", "C2H6"])) == ["X[NO]", "X[C2H6]"]
    assert not fractions(flame, species=())
    everything = fractions(flame, species="all", by="mass")
    assert len(everything) == len(flame.Y)
    assert sum(everything.values()) == approx(1)
    assert everything["Y[CO2]"].tolist() == flame.Y["CO2"].ravel().tolist()


def test_a_species_need_not_be_in_every_state():
    assert list(fractions(detonation.cj(KNALLGAS, 1e5), species="OH")) == ["downstream.X[OH]"]


def test_transport_is_added_to_each_state_on_request():
    wave = shock.normal(AIR, 1e5, M1=3)
    assert not any("viscosity" in header for header in export.table(wave))
    table = export.table(wave, transport=True)
    assert table["upstream.viscosity [Pa s]"] == approx(1.85e-5, rel=0.02)  # air at 300 K
    assert table["downstream.conductivity [W/(m K)]"] == wave.downstream.conductivity


def test_other_units_against_the_handbook_values_for_air():
    air = equilibrate(AIR, "TP", T=300, P=101325)
    table = export.table(air, units="US", transport=True)
    assert table["T [R]"] == approx(540)
    assert table["P [psi]"] == approx(14.696, rel=1e-4)
    assert table["rho [lbm/ft^3]"] == approx(0.0735, rel=0.01)
    assert table["cp [Btu/(lbm R)]"] == approx(0.240, rel=0.01)
    assert table["sound_speed [ft/s]"] == approx(1139, rel=0.01)
    assert table["viscosity [lbm/(ft s)]"] == approx(1.24e-5, rel=0.02)
    assert table["conductivity [Btu/(h ft R)]"] == approx(0.0152, rel=0.03)
    assert export.table(air, units="metric")["P [bar]"] == approx(1.01325)


KINDS = {
    "exit.isp_vacuum [s]": lambda: rocket.performance(KNALLGAS, [[2e6], [7e6]], area_ratio=[5, 10, 40]),
    "injector.P [Pa]": lambda: rocket.performance(KNALLGAS, 7e6, contraction_ratio=[2, 3]),
    "downstream.T [K]": lambda: shock.normal(AIR, 1e5, M1=3),
    "beta_deg [deg]": lambda: shock.polar(AIR, 1e5, M1=[2, 3], points=5),
    "theta_deg [deg]": lambda: detonation.polar(KNALLGAS, 1e5, M1=8, points=5),
    "reflected.downstream.P [Pa]": lambda: shock.reflected(AIR, 1e4, u1=[1000, 2000]),
    "reflected.beta_deg [deg]": lambda: shock.regular_reflection(AIR, 1e5, M1=3, theta_deg=[5, 10]),
    "dv_dP [m^3/(kg Pa)]": lambda: shock.hugoniot(AIR, 1e5, pressure_ratio=[2, 5]),
    "prandtl": lambda: equilibrate(AIR, "TP", T=[300, 3000], P=1e5).transport(),
    "altitude [m]": lambda: atmosphere.standard([0, 1e4]),
    "tke": lambda: lia.shock_turbulence(AIR, P=1e5, M1=[2, 3]),
    "power [W]": lambda: feed.pump(feed.Stream("O2", T=91, P=2e5, mass_flow=3), P=[5e6, 8e6], efficiency=0.7),
    "h [J/kg]": lambda: blend("H2(L)", "O2(L)", of=[4, 6]),
    "MW [kg/kmol]": lambda: AIR,
}


@pytest.mark.parametrize("header", KINDS)
def test_a_header_is_the_path_to_its_values(header):
    values = result = KINDS[header]()
    for name in header.split()[0].split("."):
        values = getattr(values, name)
    table = export.table(result)
    assert table[header].tolist() == np.ravel(values).tolist()
    assert {column.shape for column in table.values()} == {(int(np.prod(result.shape)),)}
    assert all(header.isascii() for header in table)


def test_a_failed_point_keeps_its_arguments_and_says_why():
    table = export.table(shock.oblique(AIR, 1e5, M1=3, theta_deg=[10, 50], on_failure="nan"))
    assert table["theta_deg [deg]"].tolist() == [10, 50]
    assert np.isnan(table["downstream.T [K]"]).tolist() == [False, True]
    assert table["converged"].tolist() == [True, False]
    assert table["failure"][0] == "" and "deflection" in table["failure"][1]


def test_a_feed_stream_refuses_what_it_cannot_give():
    gas = feed.Stream({"N2": 1, "O2": 1e-9}, T=300, P=1e5, mass_flow=1, ideal=True)
    assert list(fractions(gas)) == ["X[N2]"] and list(fractions(gas, species="O2")) == ["X[O2]"]
    with pytest.raises(InputError, match="mole fractions only"):
        export.table(gas, by="mass")
    with pytest.raises(InputError, match="no transport"):
        export.table(gas, transport=True)


def test_cases_are_stacked_with_blanks_for_what_one_lacks():
    table = export.table({"cold": AIR, "hot": equilibrate(AIR, "TP", T=[3000, 4000], P=1e5)})
    assert table["case"].tolist() == ["cold", "hot", "hot"]
    assert table["T [K]"].tolist() == [300, 3000, 4000]
    assert np.isnan(table["X[O]"]).tolist() == [True, False, False]
    assert table["converged"].tolist() == [None, True, True]


def test_a_table_can_be_extended_and_exported(flame):
    table = export.table(flame, species=())
    frame = export.dataframe(table | {"NO [ppm]": 1e6 * flame.X["NO"].ravel(), "burner": "A"})
    assert frame["NO [ppm]"][1] == 1e6 * flame.X["NO"][0, 1]
    assert frame["burner"].tolist() == ["A"] * 6
    assert frame["T [K]"].dtype == float


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"species": ["CO22"]}, r"species: 'CO22' is not in this result.*CO2"),
        ({"species": 5}, "species must be species names"),
        ({"by": "volume"}, "by must be"),
        ({"units": "imperial"}, "units must be 'SI', 'metric' or 'US'"),
        ({"trace": [0.1, 0.2]}, "trace must be one number"),
        ({"transport": "yes"}, "transport must be True or False"),
        ({"unit": "US"}, "unit is not one of the keywords"),
    ],
)
def test_bad_keywords(flame, keywords, message):
    with pytest.raises(InputError, match=message):
        export.table(flame, **keywords)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (3.0, "source must be a result"),
        ({}, "source must be a result"),
        ({"a": AIR, "b": 3}, "b must be a result"),
        ({"a": [1, 2], "b": [1, 2, 3]}, "do not broadcast"),
        ({"a": [1j]}, "must hold numbers or text"),
    ],
)
def test_bad_sources(source, message):
    with pytest.raises(InputError, match=message):
        export.table(source)
