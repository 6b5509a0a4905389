"""Chemkin and YAML files as they are published, against Cantera."""

import json
import warnings
from pathlib import Path

import cantera
import numpy as np
import pytest
import yaml as pyyaml
from cantera import ck2yaml
from database_samples import R, chemkin, chemkin_record, yaml
from pytest import approx

from pycea import Database, InputError, blend, equilibrate

FAULTS = Path(__file__).parents[1] / "faults" / "databases"
CANTERAS = Path(cantera.__file__).parent / "data"
NO_THERMO = ("critical-properties", "element-standard-entropies")
pytestmark = pytest.mark.filterwarnings("ignore::pycea.ModelWarning")


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (tmp_path / "data").write_text(text, "utf-8")
        return tmp_path / "data"

    return saved


def check_species(ours, peer):
    assert ours.formula == {symbol.capitalize(): count for symbol, count in peer.composition.items() if count}
    low, high = max(peer.thermo.min_temp, 200), min(peer.thermo.max_temp, 6000)
    T = low + (high - low) * np.array([0.013, 0.17, 0.41, 0.987])
    expected = np.array([[peer.thermo.cp(t), peer.thermo.h(t), peer.thermo.s(t)] for t in T]).T / cantera.gas_constant
    expected[2] += ours.is_gas * np.log(peer.thermo.reference_pressure / 1e5)
    assert np.array([ours.cp(T), ours.h(T), ours.s(T)]) / R == approx(expected, rel=1e-9, abs=1e-9), ours.name


def check_chemkin(path, folder):
    """The number of species that Cantera reads. Its converter needs a line THERMO."""
    text = path.read_text("utf-8-sig", errors="replace")
    (folder / "peer.dat").write_text(text if "THERMO" in text else f"THERMO\n300 1000 5000\n{text}", "utf-8")
    ck2yaml.convert(None, str(folder / "peer.dat"), out_name=str(folder / "peer.yaml"), quiet=True, permissive=True)
    peers, database = cantera.Species.list_from_file(str(folder / "peer.yaml")), Database.read(path, strict=True)
    for peer in peers:
        assert database[peer.name].is_gas
        check_species(database[peer.name], peer)
    assert {name for name, entry in database._entries.items() if entry.by_default} <= {peer.name for peer in peers}
    return len(peers)


@pytest.mark.parametrize("path", sorted(FAULTS.glob("ck_*")), ids=lambda path: path.stem)
def test_chemkins_dialects(path, tmp_path):
    assert check_chemkin(path, tmp_path) >= 2


SPELLINGS = {
    "defaults": chemkin(chemkin_record(tail="")).replace("  1000.000", " 1.500E+03"),
    "record": chemkin(chemkin_record("H2", "H   2", tail=" 2.000E+03")).replace(
        "   200.000  6000.000", " 2.000E+02 6.000E+03"
    ),
    "comment past column 80": chemkin(chemkin_record()).replace("    1\n", "    1 C3 of 1999\n"),
    "singlet with no phase": chemkin(chemkin_record("N2(A)", phase=" ", fits=[3.5, 0, 0, 0, 0, 7e4, 4] * 2)),
    "tab in the first line": chemkin(chemkin_record().replace("TEST  ", "TEST\t ")),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_chemkins_spellings(name, saved, tmp_path):
    assert check_chemkin(saved(SPELLINGS[name]), tmp_path)


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("gri30_thermo.dat", 53),
        ("san_diego_therm.txt", 74),
        ("shrestha_thermo.txt", 125),
        ("you_nox_thermo.dat", 76),
        ("glarborg_thermo.dat", 172),
    ],
)
def test_published_mechanisms(shared, name, count, tmp_path):
    assert check_chemkin(shared / "databases" / name, tmp_path) == count


def test_a_gas_under_two_names_counts_once(shared):
    glarborg = Database.read(shared / "databases/glarborg_thermo.dat")
    flame = equilibrate(blend("CH4", {"O2": 1, "N2": 3.76}, phi=1, T=300), "HP", P=101325, database=glarborg)
    assert approx(2226.0, abs=0.1) == flame.T


@pytest.mark.parametrize("name", ["ck_twin_other_name.dat", "ck_duplicate_counted_twice.dat"])
def test_a_repeated_gas_is_no_product(name):
    state = equilibrate("H2O", "TP", T=3000, P=1e5, database=Database.read(FAULTS / name))
    assert set(state.X) == {"H2", "O2", "H2O"}


def check_yaml(path):
    """Each species is the same as Cantera's, or a message says why it is left out."""
    text = path.read_text("utf-8")
    root = pyyaml.load(text, getattr(pyyaml, "CBaseLoader", pyyaml.BaseLoader))
    sections = [
        key for key, items in root.items() if isinstance(items, list) and any("composition" in i for i in items)
    ]
    peers = [peer for section in sections for peer in cantera.Species.list_from_file(str(path), section)]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            database = Database.read(path)
    except InputError as error:
        assert "surface" in str(error) or "another file" in str(error)
        return
    reasons = {name: str(reason) for name, reason in database._skipped}
    for peer in peers:
        if peer.name in reasons:
            assert "adsorbed on a surface" in reasons[peer.name] or "has no atoms" in reasons[peer.name]
        else:
            check_species(database[peer.name], peer)


@pytest.mark.parametrize(
    "path",
    sorted(path for path in (*CANTERAS.rglob("*.yaml"), *FAULTS.glob("*.yaml")) if path.stem not in NO_THERMO),
    ids=lambda path: path.stem,
)
def test_yaml_files(path):
    check_yaml(path)


@pytest.mark.parametrize(
    ("units", "thermo"),
    [
        ("{}", "h0: 3 MJ/kmol, s0: 2 kJ*mol^-1*K^-1, cp0: 30 J/K/mole, reference-pressure: 1013 hPa"),
        ("{energy: eV, quantity: molec}", "h0: 0.4, s0: 2e-3, cp0: 3e-4 eV/molec/K"),
        ("{length: cm, mass: g}", "h0: 1 N*m/mmol, cp0: 3e4, reference-pressure: 1e6 dyn/cm^2"),
    ],
)
def test_yaml_units(units, thermo, saved):
    path = saved(
        f"units: {units}\nspecies:\n- {{name: A, composition: {{N: 2}}, thermo: {{model: constant-cp, {thermo}}}}}"
    )
    check_species(Database.read(path, strict=True)["A"], *cantera.Species.list_from_file(str(path)))


@pytest.mark.parametrize("value", ["1 K", "1 kJ/kg", "1 BTU/mol", "1 J//mol"])
def test_yaml_units_that_do_not_fit(value, saved):
    with pytest.raises(InputError, match=r"line 2: A: .*(converted|unit)"):
        Database.read(
            saved(f"species:\n- {{name: A, composition: {{N: 2}}, thermo: {{model: constant-cp, h0: {value}}}}}")
        )


@pytest.mark.parametrize("style", [{}, {"indent": 2}, {"indent": "\t"}, {"separators": (",", ":")}])
def test_yaml_in_jsons_syntax(style, saved):
    expected = list(Database.read(saved(yaml())).values())
    text = json.dumps(pyyaml.load(yaml(), pyyaml.BaseLoader), **style)
    assert list(Database.read(saved(text), strict=True).values()) == expected


def test_yaml_phases(saved):
    assert list(Database.read(saved(yaml().replace("\nspecies:", "\nmine:")))) == ["N2", "NO"]
    assert all(one.is_gas for one in Database.read(FAULTS / "yaml_singlet_condensed.yaml").values())
    assert not Database.read(FAULTS / "yaml_solid_in_list_form.yaml")["C"].is_gas
    assert Database.read(CANTERAS / "liquidvapor.yaml")["N2"].is_gas
    subset = Database.read(FAULTS / "yaml_phase_subset.yaml")
    assert list(equilibrate("N2", "TP", T=6000, P=1e5, database=subset).X) == ["N2"]
    assert equilibrate("N2", "TP", T=6000, P=1e5, database=subset, products=["N2", "N"]).X["N"] > 0.1
    phases = "phases:\n- {name: a, thermo: ideal-gas, species: [N2]}\n- {name: b, thermo: ideal-gas, species: all}\n"
    assert Database.read(saved(yaml(phases=phases)))._products_of(frozenset("NO"))[-1].name == "N2"
