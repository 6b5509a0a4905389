"""Long sweeps: vector paths, LAPACK, threads, order, memory, progress and interruption."""

import _thread
import pickle
import threading

import numpy as np
import pytest

import pycea
from pycea import Mixture, blend, detonation, equilibrate, rocket
from pycea._equilibrium import options
from pycea._equilibrium.products import ProductSet
from pycea._ext.core import vector_paths

AIR = {"O2": 1, "N2": 3.76}
SOOTY = blend("CH4", AIR, phi=np.linspace(0.5, 4, 71), T=300)
METALLISED = Mixture({"NH4CLO4(I)": 70, "AL(cr)": np.linspace(1, 25, 30), "RP-1": 12, "Fe2O3(cr)": 1}, by="mass")


def with_tuning(monkeypatch, mixture, tuning):
    matter = options.system_of(mixture, options.DEFAULTS)
    products = ProductSet(matter.products.species, matter.products.elements, tuning=tuning)
    monkeypatch.setattr(
        "pycea._equilibrium.problems.system_of",
        lambda *_: options.ChemicalSystem(products, matter.model, matter.element_matrix, matter.kept),
    )
    return equilibrate(mixture, "HP", P=1e6)


@pytest.mark.parametrize("mixture", [SOOTY, METALLISED], ids=["4 elements", "7 elements"])
@pytest.mark.parametrize("tuning", [*((at, False) for at in range(1, len(vector_paths()))), (0, True)], ids=str)
def test_every_vector_path_and_lapack_agree(monkeypatch, mixture, tuning):
    expected = equilibrate(mixture, "HP", P=1e6)
    found = with_tuning(monkeypatch, mixture, tuning)
    assert found._products is not expected._products
    np.testing.assert_allclose(found.T, expected.T, rtol=1e-12)
    np.testing.assert_allclose(found._moles, expected._moles, rtol=1e-8, atol=1e-250)


@pytest.mark.parametrize(
    "call",
    [
        lambda ratio, **more: equilibrate(blend("CH4", AIR, phi=ratio), "HP", P=1e5, **more),
        lambda ratio, **more: detonation.cj(blend("C2H4", "O2", phi=ratio), 1e5, **more).downstream,
        lambda ratio, **more: (
            rocket.performance(blend("H2", "O2", phi=ratio[::3, None]), 1e6, area_ratio=[2, 5, 9], **more).exit
        ),
    ],
    ids=["flames", "detonations", "rockets"],
)
def test_threads_give_the_same_bits_and_order_does_not_matter(call):
    ratio = np.linspace(0.5, 4, 3000)
    one, three = call(ratio, threads=1), call(ratio, threads=3)
    assert one._records.tobytes() == three._records.tobytes()
    assert one._moles.tobytes() == three._moles.tobytes()
    order = np.random.default_rng(0).permutation(1000)
    shuffled = call(ratio.reshape(-1, 3)[order].ravel())
    rows = one.T.reshape(1000, 3)[order]
    np.testing.assert_allclose(shuffled.T.reshape(1000, 3), rows, rtol=1e-7)


def test_keep_stores_only_those_species():
    whole, part = equilibrate(SOOTY, "HP", P=1e5), equilibrate(SOOTY, "HP", P=1e5, keep=["NO", "C(gr)"])
    assert list(part.X) == ["NO", "C(gr)"]
    np.testing.assert_array_equal(part.Y["C(gr)"], whole.Y["C(gr)"])
    assert len(pickle.dumps(part)) < len(pickle.dumps(whole)) / 5
    with pytest.raises(KeyError, match="CO was not kept"):
        part.X["CO"]


def test_what_travels_to_a_cluster_is_small():
    mixture = blend("CH4", AIR, phi=1)
    assert len(pickle.dumps(pycea.Database.default())) < 100
    assert len(pickle.dumps(mixture)) < 4000
    assert len(pickle.dumps(equilibrate(mixture, "HP", P=1e5))) < 5000


def test_progress_is_shown_only_when_asked_or_on_a_terminal(capsys):
    equilibrate("H2O", "TP", T=np.linspace(1000, 4000, 3000), P=1e5)
    assert capsys.readouterr().err == ""
    equilibrate("H2O", "TP", T=np.linspace(1000, 4000, 3000), P=1e5, progress=True)
    assert "100%" in capsys.readouterr().err


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_sweep(threads):
    """Left alone, these would take minutes."""
    mixture, P = Mixture({"NH4CLO4(I)": 70, "AL(cr)": 18, "RP-1": 12}, by="mass"), np.geomspace(1e4, 1e7, 400_000)
    timer, running = threading.Timer(0.3, _thread.interrupt_main), threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        equilibrate(mixture, "HP", P=P, method="newton", keep=[], threads=threads)
    timer.join()
    assert threading.active_count() == running


@pytest.mark.parametrize("problem", ["TP", "HP", "SP", "TV", "UV", "SV"])
@pytest.mark.parametrize(
    ("fuel", "oxidizer", "keywords"),
    [("H2", "O2", {}), ("H2", AIR, {"ions": True}), ("CO", {"O2": 1, "Ar": 1}, {"keep": ["CO2", "C(gr)"]})],
    ids=["hydrogen", "ions", "graphite"],
)
@pytest.mark.filterwarnings("ignore::pycea.RangeWarning", "ignore::pycea.ModelWarning")
def test_points_that_share_a_vector_are_those_solved_alone(monkeypatch, problem, fuel, oxidizer, keywords):
    """The sweeps cross stoichiometry, the fits' joint at 1000 K, and the first water or graphite."""
    phi, T = np.linspace(0.3, 6, 203), np.geomspace(5000, 290, 203)
    mixture = blend(fuel, oxidizer, phi=phi, T=300)
    known = equilibrate(mixture, "TP", T=T, P=2e5, **keywords)
    names = {"T": "T", "H": "h", "S": "s", "U": "u", "P": "P", "V": "rho"}
    held = {names[letter]: getattr(known, names[letter]) for letter in problem}
    alone = [
        equilibrate(
            blend(fuel, oxidizer, phi=phi[at], T=300), problem, **{k: v[at] for k, v in held.items()}, **keywords
        )
        for at in range(len(phi))
    ]
    matter = options.system_of(mixture, options.read_options(keywords))
    monkeypatch.setattr("pycea._equilibrium.problems.check_solution", lambda *_: None)
    for path in range(len(vector_paths())):
        products = ProductSet(matter.products.species, matter.products.elements, tuning=(path, False))
        system = options.ChemicalSystem(products, matter.model, matter.element_matrix, matter.kept)
        monkeypatch.setattr("pycea._equilibrium.problems.system_of", lambda *_, system=system: system)
        swept = equilibrate(mixture, problem, **held, **keywords)
        for name in ("T", "P", "rho", "s", "M", "cp_frozen", "cp", "cv", "gamma_s", "dlnV_dlnT", "dlnV_dlnP"):
            np.testing.assert_allclose(getattr(swept, name), [getattr(one, name) for one in alone], rtol=1e-6)
        np.testing.assert_allclose(swept._moles, [one._moles for one in alone], rtol=1e-7, atol=1e-250)
        assert swept._records["flags"].tolist() == [one._records["flags"] for one in alone]
