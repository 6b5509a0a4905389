"""Shock and detonation pages, against closed forms, CEA2's figures and the conservation laws."""

import math

import numpy as np
import pytest
from cea_report import read_plot, read_report

from pycea import InputError, deck

ARGON = "reac name Ar moles=1 t=300\n"  # a perfect gas, with gamma = 5/3
DILUTE = "reac name H2 moles=0.05 t=300\n name O2 moles=0.05 t=300\n name Ar moles=0.9 t=300\n"
KNALLGAS = "reac fuel H2 moles=2 t=300\n oxid O2 moles=1 t=300\n"


def run(words, reac=ARGON, outp=""):
    return deck.run(f"{reac}prob {words}\noutp short {outp}\nend\n")


def pages(words, reac=ARGON):
    done = run(words, reac)
    assert (done.warnings, done.failures) == ((), ())
    return read_report(done.report)


def deflection(mach, beta_deg, gamma=5 / 3):
    beta = np.radians(beta_deg)
    rise = 2 * ((mach * np.sin(beta)) ** 2 - 1) / np.tan(beta)
    return np.degrees(np.arctan(rise / (mach**2 * (gamma + np.cos(2 * beta)) + 2)))


def test_all_four_reflections_with_the_speeds_that_conserve_mass():
    found = pages("shock inc ref eq fr p=0.05 u1=1500", DILUTE)
    reflected = [page for page in found if "REFLECTED" in page.title]
    assert [page.title.split("--")[-1] for page in reflected] == ["FROZEN", "EQUILIBRIUM"] * 2
    assert [page["T, K"][0] for page in reflected] == pytest.approx([4495.26, 3405.93, 4401.59, 3613.84], rel=1e-4)
    assert [page["U5, M/SEC"][0] for page in reflected] == pytest.approx([755.2, 577.4, 720.0, 598.0], abs=0.1)
    assert [page["U5+V2,M/SEC"][0] for page in reflected] == pytest.approx([1733.6, 1555.7, 1816.5, 1694.4], abs=0.1)


def test_eq_without_inc_is_frozen():
    done = run("shock eq p=1 mach=3")
    assert read_report(done.report)[1].title.endswith("INCIDENT--FROZEN")
    assert "write inc eq" in done.warnings[0]


def test_a_frozen_shock_lists_the_reactants_in_the_decks_order():
    found = pages("shock inc fr p=1 mach=3 o/f=1", "reac oxid Air wt=1 t=300\n fuel He wt=1 t=300\n")
    assert found[1].fractions == {"Air": [0.12141], "He": [0.87859]}


def test_more_speeds_than_a_page_holds_and_one_too_slow():
    done = run("shock inc fr p=1 mach=0.5,2,3,4,5,6,7,8,9,10")
    ahead = [page["MACH NUMBER1"] for page in read_report(done.report)[::2]]
    assert ahead == [[2, 3, 4, 5, 6, 7, 8, 9], [10]]
    assert "mach=0.5" in done.failures[0]
    assert "not supersonic" in done.failures[0]


def test_oblique_shocks_from_either_angle():
    behind = pages("shock oblique perfect p=1 mach=3, 5 beta=30, 40")[1]
    assert behind["DEFLECTION, DEG"] == pytest.approx(deflection(np.repeat([3, 5], 2), [30, 40] * 2), abs=1e-3)
    weak, strong = (pages(f"shock oblique {side} p=1 mach=3 theta=20")[1] for side in ("weak", "strong"))
    angles = weak["WAVE ANGLE, DEG"] + strong["WAVE ANGLE, DEG"]
    assert angles[0] < 60 < angles[1]
    assert deflection(3, angles) == pytest.approx([20, 20], abs=0.01)


def test_a_detached_shock_gives_the_maximum():
    done = run("shock oblique p=1 mach=3 defl=20, 40")
    assert f"the maximum is {deflection(3, np.linspace(60, 70, 10001)).max():.4f}" in done.failures[0]
    assert read_report(done.report)[1]["DEFLECTION, DEG"] == [20]


def test_regular_reflection_and_its_limits():
    _, incident, reflected = pages("shock oblique wall p=1 mach=5 defl=15")
    assert incident["DEFLECTION, DEG"] == reflected["DEFLECTION, DEG"] == [15]
    assert deflection(incident["MACH NUMBER2"][0], reflected["WAVE ANGLE, DEG"][0]) == pytest.approx(15, abs=0.01)
    assert pages("shock oblique limit,sonic p=1 mach=5")[2]["MACH NUMBER3"] == [1]
    _, incident, reflected = pages("shock oblique limit,neumann p=1 mach=5")
    assert reflected["P, BAR"] == pytest.approx([(5 * 25 - 1) / 4], rel=1e-4)  # behind a normal shock


def test_a_polar_with_its_marks_and_its_plot():
    done = run("shock polar points=10 frozen p=1 mach=2, 3", outp="plot beta defl mach1")
    (curve,) = read_plot(done.plot)
    assert curve["mach1"] == [2] * 10 + [3] * 10
    assert curve["defl"] == pytest.approx(deflection(np.array(curve["mach1"]), curve["beta"]), abs=5e-3)
    ahead, marks = read_report(done.report)[-2:]
    assert "SONIC MAX DEFL" in "".join(ahead.lines)
    assert marks["MACH NUMBER2"][0] == 1
    assert marks["DEFLECTION, DEG"][1] == pytest.approx(deflection(3, np.linspace(60, 70, 10001)).max(), abs=1e-3)


def test_a_hugoniot_curve():
    behind = pages("hugoniot perfect p=1 p2/p1=2, 10")[1]
    assert behind["RHO2/RHO1"] == pytest.approx([(4 * p + 1) / (p + 4) for p in (2, 10)], abs=1e-4)
    assert behind["(dLV/dLP)h"] == pytest.approx([p / (p + 4) - 4 * p / (4 * p + 1) for p in (2, 10)], abs=1e-5)
    assert "no wave leads" in run("hugoniot p=1 p2/p1=3", KNALLGAS).warnings[0]


def test_altitude_sets_the_gas_ahead():
    ahead = pages("shock inc eq alt,km=0, 30 mach=5")[0]
    assert ahead["T, K"] == [288.15, 226.51]  # U.S. Standard Atmosphere, 1976
    assert ahead["P, BAR"] == pytest.approx([1.01325, 0.01197], abs=1e-4)
    assert ahead["ALTITUDE, KM"] == [0, 30]
    with pytest.raises(InputError, match=r"line 2: altitude"):
        run("shock inc eq alt,km=300 mach=5")


def test_driven_detonations():
    (cj,) = pages("det p=1", KNALLGAS)[0]["DET VEL,M/SEC"]
    for branch, side in (("over", -1), ("under", 1)):
        ahead, behind = pages(f"det overdrive=1.2 {branch} p=1", KNALLGAS)
        assert ahead["U1, M/SEC"] == pytest.approx([1.2 * cj], rel=1e-4)
        assert math.copysign(1, behind["MACH NUMBER2"][0] - 1) == side
    done = run("det overdrive=0.9, 1.1 p=1", KNALLGAS)
    assert "must be at least" in done.failures[0]
    assert len(read_report(done.report)[0]["U1, M/SEC"]) == 1


def test_a_detonation_with_its_spike_and_its_reflection():
    _, burned, spike, reflected = pages("det neumann wall p=1", KNALLGAS)
    assert spike.fractions == {"H2": [0.66667], "O2": [0.33333]}
    assert spike["P, BAR"][0] / burned["P, BAR"][0] == pytest.approx(1.75, abs=0.05)
    assert reflected["U5+V2,M/SEC"][0] - reflected["U5, M/SEC"][0] == pytest.approx(burned["V2, M/SEC"][0], abs=0.02)


def test_oblique_detonations_and_their_polar():
    (cj,) = pages("det p=1", KNALLGAS)[0]["DET VEL,M/SEC"]
    by_angle = pages("det oblique overdrive=2 beta=45 p=1", KNALLGAS)[1]
    assert by_angle["U1 NORMAL,M/SEC"] == pytest.approx([2 * cj * math.sqrt(0.5)], rel=1e-4)
    by_deflection = pages(f"det oblique overdrive=2 defl={by_angle['DEFLECTION, DEG'][0]} p=1", KNALLGAS)[1]
    assert by_deflection["WAVE ANGLE, DEG"] == pytest.approx([45], abs=5e-3)
    assert pages("det polar points=4 overdrive=2 p=1", KNALLGAS)[-1]["WAVE ANGLE, DEG"][0] == 30


@pytest.mark.parametrize(
    ("words", "added"),
    [
        ("det p=1", "ref u1=4000"),
        ("shock inc eq p=1 u1=4000", "alt,km=30 defl=20 beta=50"),
        ("hp p=1", "oblique polar hugoniot wall perfect"),
        ("rocket eq p=9", "alt,km=30 solid"),
    ],
)
def test_the_new_words_change_no_deck_that_cea2_runs(words, added):
    done = run(f"{words} {added}", KNALLGAS)
    assert read_report(done.report) == pages(words, KNALLGAS)
    assert len(done.warnings) == len(added.split())
