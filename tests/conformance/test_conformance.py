"""Decks with CEA2's own reports (own/), and decks on which CEA2 fails, with certified answers (hard/).

The answers of hard/ come from an independent solver of RP-1311's model, and each was checked against the conditions
for a minimum of the Gibbs energy. Their points are in the report's order, with P in bar and speeds in m/s.
"""

import json
import re
from pathlib import Path

import pytest
from cea_report import FRACTION_TOLERANCE, PROPERTY_TOLERANCE, agree, differences, read_plot, read_report

from pycea import deck

HERE = Path(__file__).parent


def decks(folder):
    return pytest.mark.parametrize("path", sorted((HERE / folder).glob("*.inp")), ids=lambda path: path.stem)


@decks("own")
def test_report_and_plot_are_cea2s(path):
    run = deck.run(path.read_text())
    assert run.failures == ()
    assert differences(path.with_suffix(".out").read_text(), run.report) == []
    stored = path.with_suffix(".plt").read_text() if path.with_suffix(".plt").exists() else ""
    assert [len(line) for line in run.plot.splitlines()] == [len(line) for line in stored.splitlines()]
    for want, got in zip(read_plot(stored), read_plot(run.plot), strict=True):
        assert got == {name: pytest.approx(column, rel=FRACTION_TOLERANCE, abs=1e-7) for name, column in want.items()}


@pytest.mark.parametrize("name", ["hp_omit_transport_plot", "tv_density_kg", "shock_incident_eq_frozen_transport"])
def test_the_summary_of_the_input_is_cea2s_letter_for_letter(name):
    def summary(report):
        return re.search(r"(?s) reac .*?b0i\n.*?\n\n", report)[0]

    path = HERE / "own" / f"{name}.inp"
    assert summary(deck.run(path.read_text()).report) == summary(path.with_suffix(".out").read_text())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("3283.00  3131.92", "3285.00  3131.92"),
        (" *CO              0.24846", " *CO              0.24946"),
        (" *O               0.00594  0.00443  0.00044  0.00000\n", ""),
        ("O/F=    1.70000", "O/F=    1.71000"),
        (" GAMMAs            1.1246", " GAMMAs             1.1246"),
        ("\n PERFORMANCE PARAMETERS", " PERFORMANCE PARAMETERS"),
        ("*CO2            0.33642", "*CO2            0.33942"),
    ],
)
def test_the_comparison_sees_a_fault(old, new):
    stored = (HERE / "own" / "rocket_eq_and_frozen_throat.out").read_text()
    assert differences(stored, stored.replace(old, new, 1))


def columns(report):
    """Each point once: a rocket's later pages repeat the chamber and the throat."""
    found, last = [], None
    for page in read_report(report):
        if "MACH NUMBER1" in page.rows:
            continue
        repeats = "Pinf/P" in page.rows and last is not None and last["T, K"][:2] == page["T, K"][:2]
        found += [(page, column) for column in range(2 * repeats, len(page["T, K"]))]
        last = page
    return found


@decks("hard")
def test_hard_decks_give_the_certified_answers(path):
    expected = json.loads(path.with_suffix(".json").read_text())
    run = deck.run(path.read_text())
    if "error" in expected:
        assert re.search(expected["message_matches"], run.failures[0])
        return
    points = columns(run.report)
    assert (run.failures, len(points)) == ((), expected["count"])
    labels = {"T": "T, K", "P": "P, BAR", "Isp": "Isp, M/SEC", "cstar": "CSTAR, M/SEC", "u": "DET VEL,M/SEC"}
    for want in expected["points"]:
        page, column = points[want["index"]]
        for key in want.keys() & labels.keys() - ({"u"} if "SHOCKED" in page.title else set()):
            assert agree(want[key], page[labels[key]][column], PROPERTY_TOLERANCE), (want["index"], key)
        for name, fraction in want["X"].items():
            printed = page.fractions[name[:15]]  # a frozen table has one column
            assert agree(fraction, printed[min(column, len(printed) - 1)], FRACTION_TOLERANCE), (want["index"], name)


def test_rp1311_example_5_matches_its_report_with_the_2004_database(shared):
    path = shared / "conformance" / "public_cea2_fails" / "rp1311_example05.inp"
    assert differences(path.with_suffix(".db2004.out").read_text(), deck.run(path.read_text()).report) == []


REFUSED = {
    "ProjectCaelus__no-rocket-keyword": "'rocket' is missing",
    "sebastian9__c32h66-n2o": r"no species 'C32H66\(a\)'",
    "sonofeft__hydrazine-ua-element": "'UA' is not an element",
    "tbeimrohr__ap-al-htpb": "no species 'HTPB10'",
    "MarcoGrossi92__ap-al-ctpb": r"50 K outside the data of AL2O3\(L\)",
    "lrischioni__kno3-sorbitol-frozen": r"50 K outside the data of K2CO3\(L\)",
    "nasa__rp1311-all-in-one": "u1=1000 .* slower than the mixture's Chapman-Jouguet",
    "yohey__shock-eq-frozen": "u1=1000 .* slower than the mixture's Chapman-Jouguet",
}


def test_decks_that_cea2_fails_run_in_full_or_name_the_cause(shared):
    for path in sorted((shared / "conformance" / "public_cea2_fails").glob("*.inp")):
        try:
            run = deck.run(path.read_text("latin-1"))
            failures = run.failures
            assert read_report(run.report)
        except ValueError as error:
            failures = (str(error),)
        assert len(failures) == (path.stem in REFUSED), (path.name, failures)
        assert not failures or re.search(REFUSED[path.stem], failures[0])
