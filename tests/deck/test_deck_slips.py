"""What people write by accident. Figures marked CEA2 are from its reports."""

import pytest

from pycea import InputError, deck

METHANE = "reac\n fuel CH4 wt=100 t=298.15\n oxid Air wt=100 t=298.15\n"
HYDROGEN = "reac\n fuel H2 wt=1 t=400\n oxid O2 wt=1 t=400\n"
FLAME = "prob hp p=1 o/f=15\n"
CEA2_FLAME = pytest.approx(2174.56, abs=0.02)


def test_a_comma_at_the_end_of_a_line_is_part_of_its_word():
    done = deck.run(f"{METHANE}prob case=mine,\n hp, p=1, o/f=15,\nomit OH,\noutp plot t,\nend")
    assert " CASE = mine, " in done.report
    assert done.plot.split()[1] == "t,"
    assert done.results[0].T == CEA2_FLAME
    assert "omit 'OH,'" in done.warnings[0]


def test_a_label_may_start_as_a_comment_does():
    reac = "reac fuel #2diesel C 12 H 23 h,kj=-300 t=298 wt=1\n oxid O2 wt=1 t=300\n"
    done = deck.run(f"{reac}prob case #12 hp p=1 o/f=3\nend")
    assert (done.titles, done.warnings) == (("case #12: hp",), ())
    assert " FUEL        #2diesel " in done.report


@pytest.mark.parametrize("line", ["prob hp p=1 o/f=15 case=fuel #p=2", "prob hp p=1 o/f=15 case # p=2\n x"])
def test_a_comment_beside_a_label_is_still_one(line):
    assert deck.run(f"{METHANE}{line}\nend").results[0].T == CEA2_FLAME


@pytest.mark.parametrize("title", ["End burner", "endothermic test"])
def test_a_title_may_start_as_end_does(title):
    done = deck.run(f"{title}\n{METHANE}{FLAME}end")
    assert (done.warnings, done.failures, len(done.results)) == ((), (), 1)


def test_a_range_is_an_exponent_with_a_warning():
    (text,) = deck.run(f"{METHANE}prob hp p=1-5 o/f=15\nend").warnings
    assert "'1-5' in 'p=1-5' is read as 1e-05" in text
    assert not deck.run(f"{METHANE}prob hp p=1.-5 o/f=15\nend").warnings


def test_a_unit_after_its_number_is_named_as_such():
    assert "as in 'p,psia=145'" in deck.run(f"{METHANE}prob hp p=145 psia o/f=15\nend").warnings[0]
    with pytest.raises(InputError, match=r"line 2: 'K' is not the unit of 't=298\.15'.*'t,k=298\.15'"):
        deck.run(f"{METHANE.replace('298.15', '298.15 K')}{FLAME}end")
    carbon = deck.run(f"reac fuel soot t=300 C h=0 wt=1\n oxid O2 wt=1 t=300\n{FLAME}end")
    assert carbon.results[0].T > 2000


@pytest.mark.parametrize(
    ("first", "second", "text"),
    [
        (FLAME, HYDROGEN, "the prob of line 4 is run as written"),
        ("prob tp p=1 t=2000 phi=1\n", HYDROGEN, "the prob of line 4 is run as written"),
        ("prob tp p=1 t=2000\n", HYDROGEN, "the prob of line 4 is run as written"),
        ("prob tv rho,kg=1 t=2000 o/f=15\n", HYDROGEN, ""),
        (FLAME, "prob uv rho,kg=1 o/f=15\n", "the kept reactants are evaluated again"),
        ("prob det p=1 t=400 o/f=15\n", FLAME, "the kept reactants are evaluated again"),
        ("prob det p=1 t=400 o/f=15\n", METHANE + FLAME, ""),
        (FLAME, "prob rocket eq p=10 o/f=15\n", ""),
    ],
)
def test_a_kept_dataset_is_run_as_written_and_warns_where_cea2_differs(first, second, text):
    done = deck.run(f"{METHANE}{first}end\n{second}end\n")
    alone = deck.run(f"{METHANE * ('reac' not in second)}{first * ('prob' not in second)}{second}end\n")
    assert done.report.split(" O/F=")[-1] == alone.report.split(" O/F=")[-1]
    assert [text in warning for warning in done.warnings] == [True] * bool(text)


def test_a_second_plot_is_a_column_as_in_cea2():
    done = deck.run(f"{METHANE}{FLAME}outp plot t\noutp plot p\nend")
    assert done.plot.split()[:7] == ["#", "t", "plot", "p", "2.1746E+03", "0.0000E+00", "1.0000E+00"]
    assert "'plot' matches nothing" in done.warnings[0]


def test_a_frozen_shock_plots_no_equilibrium_conductivity():
    done = deck.run("reac name N2 moles=1 t=300\nprob sh inc fr p=.1 u1=1000\noutp tran plot cond condfz\nend")
    assert done.plot.split()[3:5] == ["0.0000E+00", "5.1269E-01"]  # CEA2
    assert "the frozen one is condfz" in done.warnings[0]


def test_rich_text_is_named_as_the_cause():
    with pytest.raises(InputError, match="Rich Text Format"):
        deck.run("{\\rtf1\\ansi\n" + f"{METHANE}{FLAME}end".replace("\n", "\\\n") + "}")
