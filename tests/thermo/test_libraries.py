"""thermo.lib and trans.lib, against those that CEA2 and NASA's `cea` package wrote."""

import math
import os
import random
import struct
import warnings
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
from database_samples import NASA_LINES, nasa_record, thermo_inp
from pytest import approx

from pycea import Database, InputError, TransportData
from pycea._cli import main
from pycea._thermo import fortran, thermo_lib
from pycea._thermo.database import from_bytes
from pycea._thermo.duplicates import same_data

NASA = Database.default()
OWN = Path(__file__).parents[1] / "faults" / "own_library"
NASAS, WRAPS = (
    Path(find_spec(package).origin).parent / folder for package, folder in (("cea", "data"), ("CEA_Wrap", "assets"))
)
SMALL = thermo_inp(("CO", "H2O", "Ca(a)", "H2O(L)"), ("Air", "O2(L)", "NH4NO3(IV)"))
to_the_bit = pytest.mark.skipif(os.name == "nt", reason="in cea's library for Windows, a number of CaF+ is one bit off")


def compiled(text):
    return thermo_lib.compiled(text.split("\n"), "text")


def records(data):
    return fortran.records(data, "library", range(400))


def check_same(ours, theirs):
    """To the bit, but for the straight line past a gas's data, which is computed."""
    for one, other in zip(records(ours), records(theirs), strict=True):
        if one != other:
            assert (len(one), one[:-72]) == (319, other[:-72])
            assert np.frombuffer(one[-72:]) == approx(np.frombuffer(other[-72:]), rel=1e-10)


@to_the_bit
def test_the_bundled_files_give_nasas_libraries():
    check_same(thermo_lib.compiled(NASA_LINES, "text"), (NASAS / "thermo.lib").read_bytes())
    assert TransportData.default()._as_library() == (NASAS / "trans.lib").read_bytes()


def test_a_small_file_gives_cea2s_library():
    check_same(compiled((OWN / "mydata.inp").read_text()), (OWN / "thermo.lib").read_bytes())


def test_nasas_library_gives_the_bundled_species_with_their_mends():
    library = Database.read(NASAS / "thermo.lib", strict=True)
    assert (list(library), library.date) == (list(NASA), NASA.date)
    assert [name for name, one in NASA.items() if not same_data(one, library[name])] == []
    assert all(library[name].T_range == one.T_range for name, one in NASA.items())
    assert all(library[name].heat_of_formation == one.heat_of_formation for name, one in NASA.items())
    lazy = from_bytes((NASAS / "thermo.lib").read_bytes(), "library", lazily=True)
    assert list(lazy) == list(library)
    assert lazy._products_of(frozenset(["Br", "N", "Al"])) == library._products_of(frozenset(["Br", "N", "Al"]))


def test_a_teams_library_is_its_text_as_cea2_read_it():
    library, text = (Database.read(WRAPS / name, strict=True) for name in ("thermo.lib", "thermo_spg.inp"))
    assert list(library) == list(text)
    differing = [name for name, one in text.items() if not same_data(one, library[name])]
    assert len(differing) == 6  # their enthalpies have no decimal point
    for name in differing:
        assert text[name]._remarks[-1].endswith(f"CEA2 reads {library[name].listed_enthalpy:g}")


@to_the_bit
def test_the_round_trip_to_text(tmp_path):
    for stem in ("thermo", "trans"):
        command = ["species", "--thermo", str(NASAS / f"{stem}.lib"), "--write", str(tmp_path / stem)]
        assert [main(command), main(command)] == [0, 2]  # it overwrites nothing
    check_same(compiled((tmp_path / "thermo").read_text("latin-1")), (NASAS / "thermo.lib").read_bytes())
    assert TransportData.read(tmp_path / "trans")._as_library() == (NASAS / "trans.lib").read_bytes()


def test_a_gas_of_the_users_own():
    head, second, *rest = nasa_record("H2O").replace("H2O ", "Mine", 1).split("\n")
    one_fit = "\n".join([head, " 1" + second[2:], *rest[:3], ""]).replace("-3.947960830D+04", "-39479.608301234")
    for record in (one_fit, nasa_record("H2O").replace("H2O ", "Mine", 1).replace("1000.000", "1200.000")):
        text = thermo_inp(("H2O(L)",)).replace("END PRODUCTS", f"{record}END PRODUCTS")
        library, expected = from_bytes(compiled(text), "library"), from_bytes(text.encode(), "text")["Mine"]
        assert list(library) == ["Mine", "H2O(L)", "O2(L)"]  # CEA2 needs the gases first
        assert (library["Mine"].fits, library["Mine"]._remarks) == (expected.fits, expected._remarks)
        assert library["Mine"].heat_of_formation == approx(-241826, abs=1)


def test_a_library_cut_anywhere_is_refused():
    data = compiled(SMALL)
    for size in range(len(data)):
        with pytest.raises(InputError, match=r"^mine: .*(cut short|not a )"):
            from_bytes(data[:size], "mine")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"!<arch>\n" + bytes(range(256)), "no thermo.lib as CEA2 writes it"),
        (struct.pack(">i", 54) + bytes(range(54)) + struct.pack(">i", 54), "no thermo.lib as CEA2 writes it"),
        (compiled(SMALL)[:62] + struct.pack("<i", 2**31 - 1) + bytes(999), "damaged at byte 62"),
        (compiled(SMALL).replace(b"\n", b"\r\n") + b"\r\n", "binary file"),
        ((NASAS / "trans.lib").read_bytes(), "trans.lib"),
    ],
    ids=len,
)
def test_a_foreign_file(data, message):
    with pytest.raises(InputError, match=message):
        from_bytes(data, "mine")


@pytest.mark.parametrize("kind", ["thermo", "lazy thermo", "trans"])
def test_fuzz(kind, request, tmp_path):
    """A damaged library gives a clear error, or data that can be used."""
    chance, outcomes, path = random.Random(7 + request.config.getoption("first_seed")), set(), tmp_path / "mine.lib"
    fits = records((NASAS / "trans.lib").read_bytes())[1:4]
    sound = fortran.joined([struct.pack("<i", 3), *fits]) if kind == "trans" else compiled(SMALL)
    pieces = [struct.pack("<d", value) for value in (0, -1, 1e308, 5e-324, math.nan, math.inf, 1000)]
    pieces += [struct.pack("<i", value) for value in (0, -1, 1, 3, 99, 111, 319, 2**31 - 1)] + [
        b"\n",
        b"\xff",
        b" " * 15,
    ]
    for _ in range(20_000 if request.config.getoption("--long") else 300):
        data = sound
        for _ in range(chance.randint(1, 3)):
            at, piece = chance.randrange(len(data)), chance.choice([*pieces, chance.randbytes(1)])
            data = data[:at] + piece + data[at + (len(piece) if chance.random() < 0.95 else 183) :]
        path.write_bytes(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            try:
                if kind == "trans":
                    assert TransportData.read(path)._as_library()
                else:
                    for one in from_bytes(data, path.name, lazily=kind != "thermo").values():
                        assert one.molar_mass > 0 and all(math.isfinite(sum(fit[2])) for fit in one.fits)
                    assert thermo_lib.Library(data, path.name, NASA).as_lines()
                outcomes.add("read")
            except InputError as error:
                assert path.name in str(error)
                outcomes.add("refused")
    assert outcomes == {"read", "refused"}
