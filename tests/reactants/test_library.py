"""Reactants by their everyday names, against CoolProp, published heats of combustion and RocketCEA."""

import pickle

import numpy as np
import pytest
from pytest import approx

from pycea import Database, InputError, Mixture, Reactant, Species, blend, chemistry, deck, equilibrate, rocket, shock
from pycea._reactants.library import find
from pycea._thermo.everyday import rows

NASA = Database.default()
FLUIDS = {
    "LOX": "Oxygen", "N2O(L)": "NitrousOxide", "LF2": "Fluorine", "liquid chlorine": "Chlorine", "LH2": "ParaHydrogen",
    "LCH4": "Methane", "LC2H6": "Ethane", "LC2H4": "Ethylene", "LPG": "Propane", "liquid propylene": "Propylene",
    "liquid butane": "n-Butane", "liquid isobutane": "IsoButane", "liquid butene": "1-Butene", "LNH3": "Ammonia",
    "liquid ethylene oxide": "EthyleneOxide", "liquid DME": "DimethylEther", "methyl oleate": "MethylOleate",
    "methanol": "Methanol", "ethanol": "Ethanol", "acetone": "Acetone", "diethyl ether": "DiethylEther",
    "pentane": "n-Pentane", "isopentane": "Isopentane", "hexane": "n-Hexane", "heptane": "n-Heptane",
    "octane": "n-Octane", "nonane": "n-Nonane", "decane": "n-Decane", "dodecane": "n-Dodecane", "water": "Water",
    "cyclohexane": "CycloHexane", "benzene": "Benzene", "toluene": "Toluene", "xylene": "p-Xylene", "LN2": "Nitrogen",
    "ethylbenzene": "EthylBenzene", "LCO2": "CarbonDioxide", "LAr": "Argon",
}  # fmt: skip


def test_every_name_has_one_meaning_and_every_entry_a_source():
    for row in rows():
        assert row.source
        for name in row.names:
            assert find(name).row.name == row.name
            assert name not in NASA or NASA[name].name == row.made_of
        one = Reactant(row.name)
        assert one.gas == (row.group == "Gases")
        assert one.gas or 60 < one.density < 8000
        if row.made_of in NASA and not row.T:
            assert one.enthalpy == approx(Reactant(row.made_of).enthalpy, abs=1e-6)


def test_spelling_does_not_matter():
    assert {Reactant(name).name for name in ("RP1", "rp 1", "Kerosene", "RP-1")} == {"RP-1"}
    assert (
        len({Reactant(name).enthalpy for name in ("H2O2 90%", "90 % hydrogen peroxide", "htp-90", "Peroxide90")}) == 1
    )
    assert [Reactant(name).gas for name in ("oxygen", "GOX", "LOX", "nitrous oxide", "nitrous", "N2O")] == [
        1,
        1,
        0,
        1,
        0,
        1,
    ]
    for name in ("LOX", "lox", "O2(L)", "liquid oxygen"):
        assert blend("LCH4", "LOX", of=3, T={name: 67}).T == {"CH4(L)": 111.643, "O2(L)": 67}


@pytest.mark.parametrize(("name", "fluid"), FLUIDS.items())
def test_a_liquid_follows_its_saturation_line(name, fluid):
    props = pytest.importorskip("CoolProp.CoolProp").PropsSI
    low, high = find(name).T_range
    assert low <= props("Ttriple", fluid) + 0.01 and high > (0.92 if name == "water" else 0.99) * props("Tcrit", fluid)
    T, usual = np.linspace(max(low, props("Tmin", fluid)) + 0.01, high, 97), Mixture(name)
    liquid = Mixture(name, T=T)
    change = props("H", "T", T, "Q", 0, fluid) - props("H", "T", usual.T, "Q", 0, fluid)
    assert liquid.h - usual.h == approx(change, rel=0.007)
    assert liquid.bulk_density == approx(props("D", "T", T, "Q", 0, fluid), rel=0.001)


@pytest.mark.parametrize(("name", "gas"), [("N2O(L)", "N2O"), ("LCO2", "CO2"), ("LAr", "Ar")])
def test_a_liquid_is_on_the_datum_of_its_gas(name, gas):
    props = pytest.importorskip("CoolProp.CoolProp").PropsSI
    liquid, fluid = Reactant(name), FLUIDS[name]
    heat = props("Hmolar", "T", 300, "P", 1, fluid) - props("Hmolar", "T", liquid.T, "Q", 0, fluid)
    assert NASA[gas].h(300) - liquid.enthalpy == approx(heat, abs=15)


@pytest.mark.parametrize(
    ("name", "cp", "T", "density"),  # the CRC Handbook's, in J/(mol K) at 298.15 K and kg/m³ at T
    [("UDMH", 164.1, 295, 791), ("MMH", 134.9, 298.15, None), ("hydrazine", 98.9, 298.15, 1003.6),
     ("NTO", 142.7, 293.15, 1450), ("IPA", 156.5, 298.15, 780.9), ("nitromethane", 106.6, 293.15, 1137.1)],
)  # fmt: skip
def test_storable_liquids(name, cp, T, density):
    assert np.diff(Reactant(name, T=[297.15, 299.15]).enthalpy) / 2 == approx(cp, rel=0.03)
    assert density is None or Reactant(name, T=T).density == approx(density, rel=0.007)


def test_nasas_name_keeps_its_record_and_follows_beyond_it():
    assert Mixture("O2(L)", T=90).h == Mixture("O2(L)").h == approx(Mixture("LOX").h, rel=1e-14)
    assert Mixture("O2(L)", T=[67, 90]).h == approx([Mixture("LOX", T=67).h, Mixture("O2(L)").h])
    for T, message in ((298.15, "no liquid above 154.6 K"), (50, "from 54.361")):
        with pytest.raises(InputError, match=message):
            Mixture("LOX", T=T)


def test_a_database_comes_first():
    own = Database.combine(NASA, Database([Species("HTPB", {"C": 4, "H": 6}, "condensed", listed_enthalpy=1.0)]))
    assert Reactant("HTPB", database=own).enthalpy == 1.0
    gases = NASA.search(elements="H,O", phase="gas")
    assert equilibrate(blend("LH2", "LOX", of=6), "HP", P=70e5, database=gases).T == approx(3483, abs=3)


@pytest.mark.parametrize(
    ("name", "higher", "tolerance"),  # MJ/kg; docs/reactant-data.md names the tables
    [("ethanol", 29.7, 0.005), ("propane", 50.35, 0.005), ("methane", 55.53, 0.005), ("sucrose", 16.49, 0.005),
     ("diesel", 44.8, 0.015), ("gasoline", 47.3, 0.01), ("natural gas", 54, 0.01), ("HDPE", 46.2, 0.01),
     ("polypropylene", 46.4, 0.005), ("polystyrene", 42.5, 0.025), ("PMMA", 26.6, 0.01), ("polycarbonate", 31.0, 0.01),
     ("nylon", 29.6, 0.05)],
)  # fmt: skip
def test_heats_of_combustion(name, higher, tolerance):
    assert chemistry.heating_values(name).higher / 1e6 == approx(higher, rel=tolerance)


@pytest.mark.parametrize(
    ("fuel", "oxidizer", "of", "isp", "h", "difference"),  # RocketCEA 1.2.3's vacuum Isp and chamber h in kJ/kg
    [
        ("LH2", "LOX", 6, 451.69, -986.3, 0),
        ("LCH4", "LOX", 3.5, 368.39, -1555.2, 0),
        ("RP1", "LOX", 2.6, 357.56, -744.7, -0.5),
        ("ethanol 75%", "LOX", 1.3, 326.52, -3919.2, -0.1),
        ("IPA", "LOX", 2, 351.91, -1782.0, -4.1),
        ("MMH", "NTO", 2, 338.65, 248.8, 0.3),
        ("MMH", "MON25", 2, 339.29, 617.9, 0.2),
        ("A50", "NTO", 1.9, 339.88, 273.4, 0.3),
        ("UDMH", "IRFNA", 3, 320.81, -1831.9, 0.1),
        ("RP1", "H2O2 90%", 7, 312.44, -5939.0, -0.7),
        ("HTPB", "N2O(L)", 7, 312.58, 1625.5, -4.9),
        ("HTPB", "LOX", 2.3, 355.30, -267.5, 0),
    ],
)
def test_the_enthalpies_explain_the_differences_from_rocketcea(fuel, oxidizer, of, isp, h, difference):
    mixture = blend(fuel, oxidizer, of=of)
    ours, with_theirs = rocket.performance(mixture, P=70e5, area_ratio=40, h=[mixture.h, 1e3 * h]).exit.isp_vacuum
    assert (ours - isp, with_theirs - isp) == approx((difference, 0), abs=0.12)


def test_solutions():
    props = pytest.importorskip("CoolProp.CoolProp").PropsSI
    for name, fluid in (("ethanol", "MEA"), ("methanol", "MMA")):
        for percent in (15, 35, 55):
            theirs = props("D", "T", 293.15, "P", 1e5, f"INCOMP::{fluid}[{percent / 100}]")
            assert Mixture(f"{name} {percent}%", T=293.15).bulk_density == approx(theirs, rel=0.003)
    # CEA_Wrap's thermo file, after Gurvich; without the heat of mixing they would be 0.6 and 1.0 kJ/mol higher.
    assert [Reactant(f"H2O2 {n}%").enthalpy for n in (90, 70)] == approx([-205358, -232636], abs=20)
    apart = Mixture({"ethanol": 75, "water": 25}, by="mass")
    assert Mixture("ethanol 75%").elements == approx(apart.elements)
    assert -20e3 < Mixture("ethanol 75%").h - apart.h < -5e3
    assert Mixture("ethanol 100%", T=320).h == approx(Mixture("ethanol", T=320).h)
    assert Mixture("MON25").elements["N"] == approx(25 / 30.0061 / 100 + 2 * 75 / 92.011 / 100)


def test_a_sugar_motor():
    grain = Mixture({"potassium nitrate": 65, "sorbitol": 35}, by="mass")
    assert rocket.performance(grain, P=68.9e5).chamber.T == approx(1600, abs=5)  # Nakka's, recalled
    assert grain.bulk_density == approx(1 / (0.65 / 2105 + 0.35 / 1489))


def test_bulk_density_needs_every_density():
    assert blend("RP-1", "O2(L)", of=[0, 2.3]).bulk_density == approx(
        [806.5, 3.3 / (1 / 806.5 + 2.3 / 1141.2)], rel=1e-3
    )
    for mixture, message in (
        (blend("RP1", "GOX", of=2), "O2 is a gas"),
        (Mixture(Reactant("x", "CH2", 0)), "density="),
    ):
        with pytest.raises(InputError, match=message):
            _ = mixture.bulk_density


def test_natural_gas_is_its_species_or_their_sum():
    split, whole = Mixture("natural gas", T=400), Mixture(Reactant("natural gas", T=400))
    assert split.X["CH4"] == approx(0.9652, abs=1e-4)
    assert shock.normal(whole, P=1e5, M1=2, model="frozen").downstream.s == approx(
        shock.normal(split, P=1e5, M1=2, model="frozen").downstream.s
    )


def test_a_mixture_says_what_each_name_was_taken_for():
    text = repr(pickle.loads(pickle.dumps(blend("ethanol 75%", {"LOX": 1, "nitrous oxide": 1}, of=2))))
    assert all(line in text for line in ("LOX is O2(L)", "is the gas N2O", "75 % C2H5OH(L) and 25 % H2O(L) by mass"))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("HTBP", "names are HTPB. To define"),
        ("sorbitl", "names are sorbitol\\."),
        ("unobtainium", r"thermo.inp. To define"),
        ("HTP", "needs its strength"),
        ("ethanol 120%", "from 0 to 100"),
        ("MON40", "from 0 to 30"),
        ("acetone 5%", "goes with"),
        ("ethanol 7,5%", "has a comma"),
    ],
)
def test_unknown_names(name, message):
    with pytest.raises(InputError, match=message):
        Mixture(name)


def deck_of(fuel, oxidizer):
    return deck.run(f"prob hp p,bar=70 o/f=2.3\nreac\n fuel {fuel}\n oxid {oxidizer}\nend\n")


@pytest.mark.parametrize(
    ("fuel", "oxidizer", "names", "T"),
    [
        ("RP1", "LOX t,k=67", ("RP1", "LOX"), 67),
        ("RP-1", "O2(L) t,k=67", ("RP1", "LOX"), 67),
        ("RP-1", "O2(L) t,k=85", ("RP1", "LOX"), 90.17),  # as in CEA2
        ("ethanol 75% wt=100", "liquid nitrous oxide t,c=20", ("ethanol 75%", "N2O(L)"), 293.15),
        ("Aerozine 50", "hydrogen peroxide", ("A50", "H2O2(L)"), 298.15),
        ("jet fuel", "H2O2-90%", ("Jet-A", "HTP90"), 298.15),
        ("natural gas", "GOX", ("natural gas", "O2"), 298.15),
    ],
)
def test_decks_take_the_same_names(fuel, oxidizer, names, T):
    expected = equilibrate(blend(*names, of=2.3, T={names[1]: T}), "HP", P=70e5)
    assert np.ravel(deck_of(fuel, oxidizer).results[0].T) == approx(expected.T)


def test_a_report_says_what_each_name_was_taken_for():
    report = deck_of("HTPB", "LOX").report
    assert " NOTE. LOX is O2(L)" in report and "HTPB is C7.3H10.3O0.1" in report and "REACTANT DENSITY" in report
    assert "LOX follows its temperature" in deck_of("HTPB", "O2(L) t,k=85").report


def test_an_inert_reactant_by_its_everyday_name():
    flame = equilibrate(blend("methane", {"oxygen": 1, "nitrogen": 3}, phi=1), "HP", P=1e5, inert="nitrogen")
    assert "NO" not in flame.X


def test_the_density_impulse_in_air_and_in_vacuum():
    propellants = blend("RP1", "LOX", of=2.6)
    engine = rocket.performance(propellants, P=70e5, exit_pressure=1e5)
    density = 3.6 / (1 / 806.5 + 2.6 / 1141.2)
    expected = [density * engine.exit.isp_vacuum, density * engine.exit.isp]
    assert rocket.density_impulse(propellants, engine, [0, 1e5]) == approx(expected, rel=1e-3)
