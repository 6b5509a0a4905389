"""Opening decks: the form must mean what the deck means."""

from operator import attrgetter
from pathlib import Path

import numpy as np
import pytest

import pycea
from pycea._gui import files
from pycea._gui.draft import Draft
from pycea._gui.opened import MAX_CASES, open_deck, whole_report
from pycea._gui.own_data import OwnData
from pycea._gui.script import script_of
from pycea._gui.study import study_of

AIR = "reac\n name Air moles=1 t,k=300\nend\n"
DECKS = {
    "no ratio, no t": "prob rocket eq p=20 supar=4\nreac\n fuel CH4 wt=20\n oxid O2(L) wt=70\nend",
    "frozen by default": "prob rocket p=50 %f=6 pi/p=30\nreac\n fuel H2(L)\n oxid O2(L)\nend",
    "own fuel, closed vessel": "prob uv rho,kg=2 phi=1\nreac\n fuel x C 1.5 H 4 u,kj=-50\n oxid O2 t=400\nend",
    "no t where none matters": "prob tp t,c=2000,2500 p,atm=1 r=1,2\nreac\n fuel H2\n oxid O2\nomit OH\nend",
    "paired shock lists": "prob shock inc eq frozen u1=1000,1500,2000 p=0.1,0.2 t=300\n" + AIR,
    "kept reactants": "prob tp t=3000 p=1\n" + AIR + "prob tv t=4000 v,m**3/kg=2\nend",
}


def temperatures(results):
    paths = ("T", "exit.T", "throat.T", "downstream.T", "reflected.downstream.T")
    results = [getattr(one, "max_deflection", one) for one in results]  # a polar's points are the page's to choose
    found = [attrgetter(path)(one) for one in results for path in paths if hasattr(one, path.split(".")[0])]
    return np.concatenate([np.ravel(values) for values in found])


def assert_same_results(data):
    opened = open_deck(data, "deck")
    expected = temperatures(pycea.deck.run(opened.text).results)
    found = temperatures([study_of(Draft(case)).solution.result for _, case in opened.cases])
    assert np.isclose(expected[:, None], found, rtol=1e-7, equal_nan=True).any(axis=1).all()


@pytest.mark.parametrize("name", DECKS)
def test_the_cases_give_the_decks_numbers(name):
    assert_same_results(DECKS[name].encode())


def test_so_do_those_of_the_conformance_decks(shared):
    paths = [path for path in (shared / "conformance/own").glob("*.inp") if "inline_databases" not in path.name]
    assert paths
    for path in paths:
        assert_same_results(path.read_bytes())


def test_the_decks_warnings_are_passed_on():
    notes = open_deck(DECKS["frozen by default"].encode(), "old.inp").notes
    assert any(note.startswith("old.inp, line 1") and "the flow is frozen" in note for note in notes)


@pytest.mark.parametrize("path", sorted((Path(__file__).parents[2] / "cea_inputs").glob("*.inp")), ids=lambda p: p.stem)
def test_every_problem_of_our_own_decks_opens(path):
    opened = open_deck(path.read_bytes(), path.name)
    assert len({label.split(":")[0] for label, _ in opened.cases}) == path.read_text().count("\nprob ")
    assert_same_results(path.read_bytes())


def test_a_problem_that_the_form_cannot_hold_is_named_and_still_reported():
    own = (Path(__file__).parents[1] / "conformance/own/syntax_inline_databases.inp").read_bytes()
    opened = open_deck(own, "a")
    assert opened.cases == [] and "no place for the deck's own database" in opened.notes[0]
    assert "THERMODYNAMIC PROPERTIES" in whole_report(opened)
    opened = open_deck(f"prob tp t=900\n{AIR}prob tp t=900 p=1\nend".encode(), "a")
    assert [label for label, _ in opened.cases] == ["2: tp"] and "no pressure" in opened.notes[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "holds no problem"),
        (b"/some/folder/engine.inp", "holds no problem"),
        (b"\0\1\2" * 99 + b"\xff", "text"),
        (b"prob tp t=900 p=1\nreac\n name Unobtainium moles=1\nend", "line 3: no species"),
        (b" " * 200_001, "200 kB"),
    ],
    ids=["empty", "a path", "binary", "unknown species", "too large"],
)
def test_what_cannot_be_opened_says_why(data, cause):
    with pytest.raises(pycea.InputError, match=cause):
        open_deck(data, "deck")


def test_uploaded_data_reach_the_form_the_report_and_the_script(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[1] / "faults" / "own_library")
    text, fits = Path("deck.inp").read_bytes(), Path(pycea.__file__).parents[1] / "data" / "trans.inp"
    assert OwnData().with_file(text, "deck.inp") is None
    data, notes = OwnData().with_file(Path("thermo.lib").read_bytes(), "thermo.lib")
    opened = open_deck(text, "deck.inp", data.database)
    draft = Draft(opened.cases[0][1])
    draft.data, draft.case.transport = data, True
    study, scope = study_of(draft), {}
    exec(script_of(study), scope)
    assert (study.solution.result.T, scope["result"].T, notes) == (*[pytest.approx(3363.65, abs=0.01)] * 2, [])
    assert "3363.65" in whole_report(opened, data) and "3363.65" in files.report_text(study)
    draft.data, _ = data.with_file(fits.read_bytes().replace(b"\nH2O ", b"\nH9O "), "trans.inp")
    own, nasas = (one.outputs.find("viscosity").values for one in (study_of(draft), study))
    assert own == study.solution.result.transport(draft.data.transport).viscosity != nasas


def test_an_upload_reads_no_file_beside_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "thermo.inp", "trans.inp", "deck.inp":
        (tmp_path / name).write_text("not for the page")
    report = whole_report(open_deck(DECKS["kept reactants"].encode(), str(tmp_path / "deck.inp")))
    assert "bundled thermo.inp" in report
    assert "not for the page" not in report


def test_the_work_of_a_deck_is_bounded():
    values = " ".join(map(str, range(300, 600)))
    with pytest.raises(pycea.InputError, match="limit"):
        whole_report(open_deck(f"prob tp t={values} p={values}\n{AIR}".encode(), "deck"))
    opened = open_deck(f"prob tp t=900 p=1\n{AIR}".encode() * 300, "deck")
    assert len(opened.cases) == MAX_CASES
    assert "Only the first" in opened.notes[0]
