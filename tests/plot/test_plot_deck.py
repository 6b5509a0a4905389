"""The panels that a deck gets."""

import os
import subprocess
import sys

import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

from pycea import InputError, deck, plot

AIR = "reac name N2 moles=79 t,k=300 name O2 moles=21 t,k=300\nend\n"
HYDROLOX = "reac fuel H2(L) wt=100 t,k=20.27 oxid O2(L) wt=100 t,k=90.17\nend\n"
KNALLGAS = "reac name H2 moles=2 t,k=300 name O2 moles=1 t,k=300\nend\n"
FLOW = "p,bar=1 t,k=300"


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def panels(text):
    return plot.deck(deck.run(text)).figure.axes


def labels(ax):
    return [line.get_label() for line in ax.lines if not line.get_label().startswith("_")]


@pytest.mark.parametrize(
    ("problem", "reactants", "ordinates"),
    [
        ("tp t,k=2000,3000 p,bar=1", AIR, ["Mole fraction"]),
        ("hp o/f=4,6 p,bar=1", HYDROLOX, ["Mole fraction", "Temperature [K]"]),
        ("rocket eq o/f=4,6 p,bar=70", HYDROLOX, ["Characteristic velocity c* [m/s]", "Chamber temperature [K]"]),
        ("det p,bar=1,2 t,k=300", KNALLGAS, ["Detonation speed $u_1$ [m/s]", "Downstream temperature [K]"]),
        (f"shock inc ref eq u1=1000,2000 {FLOW}", AIR, ["Pressure [bar]", "Temperature [K]"]),
        (f"shock oblique defl=10 mach=2,3 {FLOW}", AIR, ["Wave angle β [deg]", "Downstream temperature [K]"]),
        (f"shock oblique limit mach=3,4,5,6 {FLOW}", AIR, ["Wave angle β [deg]", "Temperature [K]"]),
        (f"shock oblique wall defl=25 mach=3 {FLOW}", AIR, ["Pressure ratio $P/P_1$"]),
        (f"shock polar eq frozen mach=5 {FLOW}", AIR, ["Pressure ratio $P/P_1$"]),
        (f"hugoniot p2/p1=2,5 {FLOW}", AIR, ["Pressure ratio $P/P_1$"]),
    ],
)
def test_each_kind_of_problem(problem, reactants, ordinates):
    assert [ax.get_ylabel() for ax in panels(f"prob {problem}\n{reactants}")] == ordinates


def test_equilibrium_and_frozen_engines_share_a_panel():
    run = deck.run(f"prob case=J2 rocket eq frozen o/f=4,5,6 p,bar=70 subar=2 supar=40\n{HYDROLOX}")
    ax = plot.deck(run)
    assert ax.get_title() == "case J2: rocket\n$A/A_t$ = 40"
    drawn = {line.get_label(): line.get_ydata().tolist() for line in ax.lines}
    assert drawn["equilibrium"] == run.results[1].exit.isp_vacuum.tolist()
    assert drawn["frozen"] == run.results[3].exit.isp_vacuum.tolist()


def test_a_nozzle_joins_all_kinds_of_exit():
    _, flow = panels(f"prob rocket eq o/f=6 p,bar=70 pi/p=10 subar=2 supar=40\n{HYDROLOX}")
    mach = flow.lines[0].get_ydata().tolist()
    assert len(mach) == 4 and mach == sorted(mach) and mach[0] < 1 < mach[2]


def test_problems_with_one_title_stay_apart():
    first, _, second, _ = panels("".join(f"prob rocket eq o/f={of} p,bar=70 supar=40\n{HYDROLOX}" for of in (4, 8)))
    assert first.lines[0].get_ydata()[-1] > second.lines[0].get_ydata()[-1] + 10


def test_a_part_of_a_sweep_is_named_and_the_whole_is_beside_it():
    part, whole = panels(f"prob tp t,k=2000,3000,4000 p,bar=2,20\n{AIR}")
    assert part.get_title() == "TP\nat P = 2 bar"
    assert labels(whole) == ["P = 2 bar", "P = 20 bar"]


def test_the_users_axes_get_the_first_panel():
    ax = Figure().subplots()
    assert plot.deck(deck.run(f"prob hp o/f=4,6 p,bar=1\n{HYDROLOX}"), ax=ax) is ax
    assert "H2O" in labels(ax) and not pyplot.get_fignums()


def test_a_deck_with_no_solution():
    with pytest.raises(InputError, match="no point of the deck has a solution"):
        panels(f"prob shock oblique defl=60 mach=2 {FLOW}\n{AIR}")


def test_a_chamber_is_shown_when_no_exit_has_a_solution():
    reactants = "reac fuel AL(cr) wt=100 t,k=298.15 oxid NH4CLO4(I) wt=100 t,k=298.15\nend\n"
    (ax,) = panels(f"prob rocket frozen o/f=4 p,bar=70 supar=200,400\n{reactants}")
    assert ax.get_title() == "rocket, frozen, chamber only" and len(ax.patches) > 3


def test_the_command_line_needs_no_display(tmp_path):
    (tmp_path / "a.inp").write_text(f"prob case=$x^$ hp o/f=6 p,bar=1\n{HYDROLOX}")
    command = [sys.executable, "-m", "pycea", tmp_path / "a.inp", "--plot", tmp_path / "a.png"]
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and name != "MPLBACKEND"}
    subprocess.run(command, check=True, env=environment, capture_output=True)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
