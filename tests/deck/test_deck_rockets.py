"""Which columns a rocket's tables have. The pressure ratios are those that CEA2 prints for these decks."""

import pytest
from cea_report import read_plot, read_report

from pycea import deck

HYDROLOX = "reac fuel H2(L) wt=1\n oxid O2(L) wt=6\n"
ALUMINISED = "reac name NH4CLO4(I) wt=70 t=300\n name AL(cr) wt=16 t=300\n name b C 7.3 H 11 h,kj=-20 wt=14\n"


def run(words, reac=HYDROLOX, outp=""):
    return deck.run(f"{reac}prob rocket p=50 {words}\noutp short {outp}\nend\n")


def tables(done):
    return [
        ("FROZEN" in page.title, (page.rows.get("Pinf/P") or page["Pinj/P"])[1:]) for page in read_report(done.report)
    ]


@pytest.mark.parametrize(
    ("words", "wanted", "said"),
    [
        ("sup=3", [(True, [1.7720, 15.514])], "neither eq nor frozen"),
        ("eq sup=0.5, 2", [(False, [1.7337, 7.6852])], "under 1 are omitted"),
        ("nfz=2 pip=1.2, 10", [(True, [1.7337, 10])], "omits pi/p=1.2"),
        ("nfz=3 sub=2 sup=3", [(True, [1.7337, 13.942])], "omits the subsonic"),
        ("nfz=4 pip=10 sup=20,5,30", [(True, [1.7337, 10, 182.41, 311.75])], "omits supar=5"),
        (
            "eq nfz=3 pip=10,5,20 sup=30",
            [(False, [1.7337, 10, 5, 20, 311.58]), (True, [1.7337, 10, 20, 330.15])],
            "omits pi/p=5",
        ),
        ("eq nfz=3 pip=1.2, 10", [(False, [1.7337, 1.2, 10])], "pi/p=1.2 is subsonic"),
        ("nfz=5 sup=3", [(False, [1.7337, 13.942])], "there are 3 columns"),
        ("fr fac ac=2 sup=3", [(False, [1.1124, 1.8232, 14.652])], "cancels a frozen"),
        ("fac ac=2 pip=1.05 sub=3", [(False, [1.1124, 1.8232])], "upstream of the combustor's end"),
        (
            "nfz=3 fac ac=2 sup=3",
            [(False, [1.1124, 1.8232, 14.652]), (True, [1.1124, 1.8232, 16.305])],
            None,
        ),
    ],
)
def test_columns(words, wanted, said):
    done = run(words)
    assert tables(done) == [(frozen, pytest.approx(ratios, rel=2e-4)) for frozen, ratios in wanted]
    assert not done.failures
    assert said in done.warnings[0] if said else not done.warnings


def test_nfz_holds_with_more_columns_than_cea2_allows():
    pages = tables(run("nfz=3 pip=10,20,30,40,50,60,70 sup=30"))
    assert [len(ratios) for _, ratios in pages] == [7, 3]
    assert pages[1][1][-1] == pytest.approx(330.15, rel=2e-4)


def test_a_frozen_table_that_ends_at_nfz_has_that_stations_composition():
    shifting, frozen = read_report(run("eq nfz=3 sup=3").report)
    assert frozen.fractions["H2O"] == shifting.fractions["H2O"][-1:]


def test_frozen_flow_past_a_phases_data_loses_only_that_station():
    done = run("frozen sup=30, 2", ALUMINISED)
    assert read_report(done.report)[0]["Ae/At"] == [None, 1, 2]
    assert "supar=30 (frozen)" in done.failures[0]
    assert "AL2O3(L)" in done.failures[0]
    assert "CALCULATIONS WERE STOPPED" in done.report


def test_solidify_expands_through_the_freezing_point():
    done = run("frozen solidify sup=30", ALUMINISED)
    assert not done.failures
    assert done.results[0].exit.X["AL2O3(a)"] == pytest.approx(done.results[0].chamber.X["AL2O3(L)"])


def test_plot_rows_stay_with_their_stations():
    done = run("eq nfz=2 sub=2 sup=3", outp="plot aeat aeatfz p")
    (columns,) = read_plot(done.plot)
    assert columns["aeat"] == [0, 1, 2, 3]
    assert columns["aeatfz"] == [0, 1, 0, 3]
    assert columns["p"][2:] == pytest.approx([50 / 1.0576, 3.2268], rel=2e-4)


def test_a_chamber_that_fails_leaves_the_other_engines():
    done = deck.run(HYDROLOX + "prob fac mdot=2000 p=5, 100 sup=3\nend")
    assert [page["P, BAR"][0] for page in read_report(done.report)] == [100]
    assert "p,bar=5" in done.failures[0]
    assert "chokes" in done.failures[0]


def test_a_phase_that_is_left_out_gets_a_warning_where_it_is_missed():
    reac = ALUMINISED + "omit AL2O3(a)\n"
    assert "allow AL2O3(a) too" in run("eq sup=100", reac).warnings[0]
    assert not run("eq sup=1.5", reac).warnings
