"""What is remembered of names must not show in any result, warning or error."""

import gc
import weakref

import numpy as np
import pytest

from pycea import Database, InputError, Mixture, ModelWarning, RangeWarning, Reactant, blend, equilibrate


def test_a_call_does_not_depend_on_earlier_ones():
    def flame(phi, T=300):
        return equilibrate(blend("CH4", {"O2": 1, "N2": 3.76}, phi=phi, T=T), "HP", P=1e5)

    first = flame(0.9)
    for phi, T in [(2.0, 300), (0.9, 800), (np.array([0.5, 0.7]), 300), (0.9, [300, 400])]:
        flame(phi, T)
    again = flame(0.9)
    assert (again.T, again.iterations, again.inputs, dict(again.X)) == (first.T, first.iterations, {}, dict(first.X))


def test_a_mapping_that_was_changed_is_read_again():
    air = {"O2": 1, "N2": 3.76}
    assert blend("H2", air, phi=1).X["N2"] == pytest.approx(3.76 / 6.76)
    air["N2"] = 1
    assert blend("H2", air, phi=1).X["N2"] == pytest.approx(0.25)


def test_warnings_and_errors_come_every_time():
    Mixture({"O2": 1})
    for _ in range(2):
        with pytest.warns(RangeWarning, match="extrapolated to 100 K"):
            blend("CH4", "O2", phi=1, T=100)
        with pytest.warns(ModelWarning):
            blend("O2", "CH4", of=3)
        with pytest.raises(InputError, match="must be a real number"):
            Mixture({"O2": True})


def test_each_database_has_its_own_memory_and_is_not_kept_alive():
    nasa = Database.default()
    assert Mixture("N2").reactants[0].species is nasa["N2"]
    small = Database([nasa["O2"]])
    with pytest.raises(InputError, match="N2"):
        Mixture("N2", database=small)
    Mixture(Reactant("O2", database=small))
    Mixture("O2", database=small)
    alive = weakref.ref(small)
    del small
    gc.collect()
    assert alive() is None
