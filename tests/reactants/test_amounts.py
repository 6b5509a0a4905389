"""Amounts and temperatures are read as they were meant, and every swept one is recorded."""

import pickle

import numpy as np
import pytest
from pytest import approx

from pycea import InputError, Mixture, Reactant, blend, equilibrate, export, feed


@pytest.fixture(scope="module")
def flame():
    return equilibrate(blend("CH4", "air", phi=1), "HP", P=1e5)


def test_fractions_say_whether_they_are_masses(flame):
    air = Mixture({"N2": 79, "O2": 21})
    for shares in (air.Y, air.X, air.Y.copy(), air.Y | {}, pickle.loads(pickle.dumps(air.Y))):
        assert Mixture(shares).X["O2"] == approx(0.21)
    assert Mixture(flame.Y.above(1e-4)).X["H2O"] == approx(flame.X["H2O"], rel=1e-3)


def test_fractions_that_were_mostly_not_kept_are_refused():
    def kept(*names):
        return equilibrate(blend("CH4", "air", phi=1), "HP", P=1e5, keep=names)

    for shares in (kept("NO", "CO").X, kept("NO", "CO").Y.above(1e-4)):
        with pytest.raises(InputError, match=r"only 1\.\d+ % of the state"):
            Mixture(shares)
    assert Mixture(kept("N2", "H2O", "CO2", "CO", "Ar", "O2", "H2").X).X["N2"] == approx(0.70, abs=0.01)


@pytest.mark.parametrize(
    "text", ["O2:0.21, N2:0.79", "O2:21 N2:79", " O2 : 1;N2 : 3.761905, ", "O2:21%, N2:79 %", "O2:.21,N2:7.9e-1"]
)
def test_a_composition_as_text(text):
    assert Mixture(text).X == approx({"O2": 0.21, "N2": 0.79})


def test_names_in_text_may_hold_commas_and_spaces():
    mixture = Mixture("C2H2,acetylene:1, ideal air:9")
    assert mixture.X == approx({"C2H2,acetylene": 0.1, "N2": 0.711, "O2": 0.189})
    assert Mixture("H2:1, O2:8", by="mass").Y["O2"] == approx(8 / 9)


@pytest.mark.parametrize(
    "text", ["O2:0,21, N2:0,79", "O2:1, N2", "O2:", ":1", "O2:1, O2:2", "O2:21%, N2:0.79", "O2:-1"]
)
def test_bad_text_is_refused(text):
    with pytest.raises(InputError):
        Mixture(text)


def test_one_species_at_two_temperatures_shows_both():
    both = Mixture({Mixture({"N2": 1, "O2": 1}, T=300): 1, Mixture({"N2": 1, "Ar": 1}, T=900): 1})
    assert both.T == {"N2": 300, "O2": 300, "N2 #2": 900, "Ar": 900}
    assert {"T[N2] [K]", "T[N2 #2] [K]"} <= export.table(both).keys()
    assert Mixture(both, T=both.T).h == approx(both.h)


def test_a_swept_mixture_has_a_short_name(flame):
    diluted = Mixture({Mixture(flame.X): [0.1, 0.2], "O2": 1})
    assert list(equilibrate(diluted, "HP", P=1e5).inputs) == ["N2+H2O+CO2+..."]


def test_every_swept_argument_is_recorded():
    def inputs(mixture):
        return {name: values.ravel().tolist() for name, values in equilibrate(mixture, "HP", P=1e5).inputs.items()}

    twice = blend({"CH4": 1, "N2": [[0], [1]]}, {"O2": 1, "N2": [2, 3]}, phi=1)
    assert inputs(twice) == {"N2 in fuel": [0, 0, 1, 1], "N2 in oxidizer": [2, 3, 2, 3]}
    warm = blend(Mixture("CH4", T=[300, 400]), Mixture("O2", T=[500, 600]), phi=1)
    assert inputs(warm) == {"T0[fuel]": [300, 400], "T0[oxidizer]": [500, 600]}
    assert inputs(blend(Reactant("CH4", T=[300, 400]), "O2", phi=1)) == {"T0[CH4]": [300, 400]}
    assert inputs(blend(Reactant("wax", "CH2", [-2e4, -3e4]), "O2", phi=1)) == {"enthalpy[wax]": [-2e4, -3e4]}
    assert inputs(Mixture(Mixture("N2", T=[300, 400]), T=500)) == {}
    table = export.table(Mixture({"P2": np.array([1, 2]), "O2": 5}), units="metric")
    assert table["P2"].tolist() == [1, 2]
    assert list(equilibrate({"P": [1, 2], "O2": 5}, "TP", T=2000, P=[1e5, 2e5]).inputs) == ["amount of P", "P"]


def test_a_swept_stream_is_recorded_once():
    pytest.importorskip("CoolProp")
    oxygen = feed.Stream("O2", T=[80, 90], P=3e5)
    assert list(equilibrate(blend("RP1", oxygen, of=2), "HP", P=1e6).inputs) == ["T[O2]"]


def test_a_state_stands_in_place_of_a_reactant():
    exhaust = equilibrate(blend("CH4", "air", phi=0.9), "TP", T=450, P=1e5)
    diluted = Mixture({"air": 9, exhaust: 1}, by="mass")
    assert diluted.h == pytest.approx(0.9 * Mixture("air").h + 0.1 * exhaust.h)


def test_a_printed_mixture_counts_its_traces_instead_of_listing_them():
    text = repr(Mixture({"N2": 1, "NO": 1e-9, "CH": 1e-40, "C2": 1e-90}, T={"N2": 450}))
    assert "X[NO]" in text and "[CH]" not in text
    assert text.endswith("and 2 species below 1e-12")
