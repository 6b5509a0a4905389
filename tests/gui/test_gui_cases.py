"""The page without its widgets: a case, its results, and the files that reproduce them."""

import io
import json
from operator import attrgetter

import numpy as np
import openpyxl
import pytest

import pycea
from pycea._cases.case import Ingredient
from pycea._cases.types import FAMILIES
from pycea._gui import catalogue, examples, figures, files
from pycea._gui.draft import CaseError, Draft
from pycea._gui.menus import plot_menus
from pycea._gui.opened import open_deck
from pycea._gui.ranges import typed
from pycea._gui.script import script_of
from pycea._gui.study import comparison_grid, properties_grid, study_of
from pycea._quantities.registry import unit_of

WORDS = ("volume", "entropy", "ratio", "exit", "flow", "combustor", "heat", "speed", "angle", "branch")
WORDS += ("model", "reflected_model", "driver", "shot", "turn", "size", "phases", "criterion")


def case_of(family, preset=None, reactants=None, mixed=False, **settings):
    draft = examples.example(family)
    if preset:
        examples.apply_preset(draft, preset)
    draft.case.reactants = reactants or draft.case.reactants
    draft.is_blend &= not mixed
    usual = {"phi": "0.8, 1.1", "of": "2, 5", "M1": "8, 9", "exit": "area_ratio", "area_ratio": "10, 40, 100"}
    for key, value in (usual | {"size": "unsized"} | settings).items():
        if key in WORDS:
            draft.choose(key, value)
        elif hasattr(draft.case, key):
            setattr(draft.case, key, value)
        else:
            draft.enter(key, typed(value, unit_of(key)))
    draft.settle()
    return draft


def listed(name, role="fuel", amount="1", T=""):
    return Ingredient(name, role, typed(amount), typed(T, "K"))


def defined(name="my wax", formula="C32H66", enthalpy="-938.2"):
    return Ingredient(name, amount=typed("1"), formula=formula, enthalpy=typed(enthalpy, "J/mol"))


H2, LOX, AIR = listed("H2"), listed("O2(L)", "oxidizer"), listed("Air", "oxidizer")
CASES = {
    "flame": case_of("equilibrium", P="1, 1000 psia", omit=("NO",), transport=True),
    "hp with h": case_of("equilibrium", h="0, 100", ratio="r", r="1.2"),
    "tp, ions": case_of("equilibrium", "Air", problem="tp", T="3000 to 9000 in 60", ions=True),
    "sp": case_of("equilibrium", problem="sp", P0="1, 2", P="10, 20"),
    "sv": case_of("equilibrium", problem="sv", entropy="s", s="9", rho="0.1, 1", ratio="fuel_percent"),
    "uv": case_of("equilibrium", problem="uv", only=("CO2", "CO", "H2O", "H2", "O2", "N2", "Ar")),
    "tv": case_of("equilibrium", problem="tv", volume="rho", T="2000, 3000 F"),
    "preheated": case_of("equilibrium", reactants=[listed("CH4", T="25, 300 C"), AIR]),
    "twice": case_of("equilibrium", reactants=[H2, listed("H2", amount="0, 2"), AIR], mixed=True),
    "rocket": case_of("rocket", P="50, 70"),
    "own fuel": case_of("rocket", reactants=[defined(enthalpy="-938.2, -900"), LOX], flow="chamber"),
    "exit pressure": case_of("rocket", exit="exit_pressure", P="50, 70", flow="throat"),
    "no exit": case_of("rocket", "90% hydrogen peroxide", exit="none"),
    "subsonic": case_of("rocket", exit="subsonic_area_ratio", heat="T", T="3000"),
    "frozen downstream": case_of("rocket", flow="frozen_at", frozen_at="20"),
    "frozen, by pressure": case_of("rocket", flow="frozen_at", exit="pressure_ratio"),
    "frozen at a pressure": case_of("rocket", flow="frozen_at_pressure_ratio"),
    "finite": case_of("rocket", combustor="contraction_ratio", contraction_ratio="2, 4", flow="throat"),
    "mass flux": case_of("rocket", combustor="mass_flux", exit="pressure_ratio"),
    "solidifying": case_of("rocket", "KNSB: nitrate and sorbitol", flow="chamber", phases="solidify", area_ratio="8"),
    "by mass": case_of("rocket", reactants=[defined(enthalpy="-500, -400 cal/g"), LOX]),
    "real gas": case_of("equilibrium", problem="uv", P0="100", eos="peng-robinson"),
    "real detonation": case_of("detonation", P="50", eos="redlich-kwong"),
    "hugoniot": case_of("shock", problem="shock hugoniot", P="1, 2"),
    "polar": case_of("oblique", problem="shock polar"),
    "limit": case_of("reflection", problem="limit of reflection", criterion="sonic"),
    "detonation polar": case_of("detonation", problem="detonation polar"),
    "detonation hugoniot": case_of("detonation", problem="detonation hugoniot", pressure_ratio="20, 30"),
    "shock": case_of("shock", T0="250, 300", M1="3 to 12 step 1"),
    "frozen shock": case_of("shock", "Hydrogen / air", model="frozen", speed="u1"),
    "perfect shock": case_of("shock", model="perfect"),
    "oblique": case_of("oblique", theta_deg="20, 35", branch="strong"),
    "oblique by beta": case_of("oblique", angle="beta_deg", model="frozen"),
    "shock tube": case_of("reflection"),
    "frozen, then not": case_of("reflection", model="frozen", M1="5, 6"),
    "perfect shock tube": case_of("reflection", model="perfect"),
    "regular reflection": case_of("reflection", problem="regular reflection"),
    "cj": case_of("detonation", T0="300, 400", P="1, 2"),
    "reflected cj": case_of("detonation", problem="reflected detonation"),
    "reflected, driven": case_of("detonation", problem="reflected detonation", speed="u1"),
    "driven": case_of("detonation", problem="driven detonation", overdrive="1.1, 1.2", branch="under"),
    "oblique detonation": case_of("detonation", problem="oblique detonation", speed="M1"),
}  # fmt: skip
NO_DECK = {
    "driver": case_of("gas dynamics", driver="H2", T_driver="800, 900"),
    "wanted temperature": case_of("gas dynamics", "Argon", shot="T_reflected", T_reflected="1500, 2000"),
    "fan": case_of("gas dynamics", problem="Prandtl-Meyer expansion", M1="2, 3"),
    "fan to a pressure": case_of("gas dynamics", problem="Prandtl-Meyer expansion", turn="P2", model="perfect"),
    "pitot": case_of("gas dynamics", problem="stagnation state"),
    "cone": case_of("oblique", problem="cone", half_angle_deg="10, 30"),
}


def assert_among(study, results):
    """Each headline figure of each point is in one of the results."""
    for path, output in study.outputs.headline.items():
        found = np.concatenate([np.ravel(attrgetter(path)(one)) for one in results])
        assert np.isclose(output.values.reshape(-1, 1), found, rtol=1e-7, atol=0).any(axis=1).all(), path


def test_the_form_gives_the_python_interfaces_numbers():
    study = study_of(case_of("rocket", P="1000 psia"))
    mixture = pycea.blend("H2(L)", "O2(L)", of=[[2], [5]])
    engine = pycea.rocket.performance(mixture, P=6894757.293, area_ratio=[10, 40, 100])
    assert study.outputs.headline["exit.isp_vacuum"].values == pytest.approx(engine.exit.isp_vacuum, rel=1e-8)


@pytest.mark.parametrize("name", CASES | NO_DECK)
def test_the_script_gives_the_same_numbers(name):
    study, variables = study_of((CASES | NO_DECK)[name]), {}
    assert study.solution.converged.all()
    exec(script_of(study), variables)
    for path, output in study.outputs.headline.items():
        assert attrgetter(path)(variables["result"]) == pytest.approx(output.values, rel=1e-8)


@pytest.mark.parametrize("name", CASES)
def test_the_deck_gives_the_same_numbers_and_opens_again(name):
    study = study_of(CASES[name])
    text = files.deck_text(study)
    run = pycea.deck.run(text, strict=True)
    assert not run.failures
    assert_among(study, run.results)
    opened = open_deck(text.encode(), "case.inp")
    assert_among(study, [study_of(Draft(case)).solution.result for _, case in opened.cases])


@pytest.mark.parametrize("name", NO_DECK)
def test_a_case_with_no_deck_says_so(name):
    for text in files.deck_text, files.report_text:
        with pytest.raises(CaseError, match="A deck cannot hold this type of problem"):
            text(study_of(NO_DECK[name]))


@pytest.mark.parametrize("name", CASES | NO_DECK)
def test_every_station_has_a_column(name):
    study = study_of((CASES | NO_DECK)[name])
    assert {len(row) for row in properties_grid(study, "US").rows} == {1 + len(study.outputs.stations)}


@pytest.mark.parametrize("name", CASES | NO_DECK)
def test_every_plot_has_something_to_draw(name):
    study = study_of((CASES | NO_DECK)[name])
    along, station = 0 if study.point else None, list(study.outputs.stations)[-1]
    drawn = [figures.composition(study, station, "mass", along, "US"), figures.stations(study, "US")]
    drawn += [figures.sweep(study, [study], next(iter(study.outputs.headline)), 0, "US")] if study.point else []
    drawn += [figures.polar(study)] if study.case.type.wave in ("oblique", "polar") else []
    for wanted in plot_menus(study, {}, "mole")[0]["output"].options if study.point else ():
        drawn.append(figures.sweep(study, [], plot_menus(study, {"output": wanted}, "mass")[1], 0, "metric"))
    for figure in drawn:
        json.dumps(figure, allow_nan=False)
        assert all(any(value is not None for value in trace["y"]) for trace in figure["data"])


@pytest.mark.parametrize(
    ("problem", "preset"),
    [(problem, None) for problem in FAMILIES] + [("rocket", name) for name in list(examples.PRESETS)[:-3]],
)
def test_examples_and_presets_solve_without_a_remark(problem, preset):
    case = examples.example(problem)
    if preset:
        examples.apply_preset(case, preset)
    if preset == "Hydrazine":
        assert study_of(case).solution.notes["flow"][0].endswith("Choose a frozen nozzle")
        case.choose("flow", "chamber")
    assert study_of(case).solution.notes == {}


@pytest.mark.parametrize(
    ("case", "field", "words"),
    [
        (case_of("rocket", P="-1"), "P", "positive"),
        (case_of("rocket", area_ratio="10, 0.5"), "area_ratio", "at least 1, not 0.5"),
        (case_of("rocket", exit="exit_pressure", exit_pressure="80"), "exit_pressure", "above the chamber"),
        (case_of("rocket", combustor="mass_flux", mass_flux="1e5"), "mass_flux", "chokes"),
        (case_of("rocket", of="1 to 9 in 5000"), "of", "15,000 points"),
        (case_of("rocket", reactants=[listed("H2(liq)"), LOX]), "name_1", "nearest names are H2"),
        (case_of("rocket", reactants=[listed("H2(L)", T="300"), LOX]), "T_1", "20.27 K only"),
        (case_of("rocket", reactants=[LOX, listed("H2", amount="-1")]), "amount_2", "negative"),
        (case_of("rocket", reactants=[listed("H2", amount="0"), LOX]), "fuel", "zero"),
        (case_of("rocket", reactants=[defined(formula="C2Xx"), LOX]), "formula_1", "not an element"),
        (case_of("rocket", reactants=[defined(enthalpy=""), LOX]), "enthalpy_1", "Give a number"),
        (case_of("rocket", reactants=[listed("my goo"), LOX]), "name_1", "press Define"),
        (case_of("rocket", "KNSB: nitrate and sorbitol", flow="chamber"), "phases", 'Choose "May melt or solidify"'),
        (case_of("rocket", size="thrust", thrust="0"), "thrust", "positive"),
        (case_of("rocket", reactants=[LOX]), "fuel", "at least one fuel"),
        (case_of("rocket", reactants=[LOX] * 31), "", "limit of 30"),
        (case_of("rocket", only=("H2",)), "products", "contains O"),
        (case_of("equilibrium", reactants=[listed("N2"), AIR]), "phi", "no meaning"),
        (case_of("equilibrium", "LOX / RP-1", problem="sp"), "P0", "Set the entropy itself"),
        (case_of("equilibrium", "LOX / RP-1", problem="uv"), "P0", "Set the volume by a density"),
        (case_of("shock", "LOX / RP-1"), "name_1", "choose a gas"),
        (case_of("shock", speed="u1", u1="100"), "u1", "speed of sound there is 346"),
        (case_of("oblique", M1="2", theta_deg="30", model="perfect"), "theta_deg", "maximum is 22.97"),  # NACA 1135
        (case_of("shock", model="perfect", eos="peng-robinson"), "eos", "for a real one choose the frozen gas"),
        (case_of("detonation", "Argon"), "mixture", "releases no heat"),
    ],
)
def test_an_error_is_laid_at_its_field(case, field, words):
    with pytest.raises(CaseError) as caught:
        study_of(case)
    assert words in caught.value.messages[field]


@pytest.mark.parametrize(
    ("case", "field", "words"),
    [
        (case_of("rocket", reactants=[listed("sorbitol"), listed("KNO3", "oxidizer")]), "name_2", "Choose KNO3(a)"),
        (case_of("rocket", reactants=[defined(formula="C6H1206"), LOX]), "formula_1", "the letter O"),
        (case_of("rocket", reactants=[listed("O2"), listed("CH4", "oxidizer")], exit="none"), "fuel", "Exchange"),
        (case_of("rocket", size="thrust"), "P_ambient", "At O/F by mass = 2, Area ratio Ae/At = 40, the nozzle"),
        (case_of("rocket", size="thrust", P="5"), "P_ambient", "The ambient pressure leaves no thrust"),
        (case_of("shock", "Hydrogen / air", phi="0.1", M1="3.5"), "model", "Choose the frozen gas"),
        (case_of("rocket", reactants=[listed("N2O")], mixed=True, flow="chamber"), "products", "allow only N2O"),
        (case_of("equilibrium", "Argon", problem="tp", T="100", transport=True), "transport", "extrapolated to 100 K"),
    ],
)
def test_a_warning_is_laid_at_its_field(case, field, words):
    assert words in study_of(case).solution.notes[field][0]


def test_an_enthalpy_may_be_given_for_a_unit_of_mass():
    wax = [defined(formula="CH2", enthalpy=text) for text in ("-500 cal/g", f"{-500 * 14.02658} cal/mol")]
    by_mass, by_mole = (study_of(study_of(case_of("rocket", reactants=[one, LOX])).draft) for one in wax)
    assert by_mass.solution.result.cstar == pytest.approx(by_mole.solution.result.cstar, rel=1e-9)


def test_the_plot_offers_only_what_changes():
    study = study_of(case_of("rocket"))
    offered = plot_menus(study, {}, "mole")[0]["output"].options.values()
    assert len(offered) == len(set(offered)) < 25 and not any("Area ratio" in label for label in offered)
    assert list(plot_menus(study, {"output": ".mach"}, "mole")[0]["at"].options) == ["Exit"]
    _, key = plot_menus(study, {"output": "ppm[]", "species": "O3", "at": "Throat"}, "mass")
    assert study.outputs.find(key).values == pytest.approx(1e6 * study.solution.result.throat.Y["O3"], abs=0)


def test_points_with_no_solution_leave_the_rest():
    study, variables = study_of(case_of("oblique", M1="2", theta_deg="10, 30, 40", model="perfect")), {}
    assert study.solution.notes[""][0].startswith("No solution at 2 of 3 points. The first is at Deflection θ = 30 deg")
    assert study.point == (0,)
    exec(script_of(study), variables)
    assert variables["result"].beta_deg[0] == pytest.approx(39.31, abs=0.01)  # NACA Report 1135


def test_use_of_data_beyond_their_range_is_noted():
    notes = study_of(case_of("equilibrium", problem="tp", T="3000, 30000")).solution.notes
    assert "extrapolated" in notes[""][0] and notes["ions"][0].endswith("Allow ions")


@pytest.mark.parametrize(
    "case",
    [
        case_of("rocket", combustor="contraction_ratio", flow="chamber"),
        case_of("rocket", flow="frozen_at_pressure_ratio", frozen_at_pressure_ratio="1.2"),
        case_of("equilibrium", phi="0, 1"),
    ],
)
def test_a_case_that_no_deck_can_hold_says_so(case):
    with pytest.raises(CaseError, match="A deck cannot"):
        files.deck_text(study_of(case))


@pytest.mark.parametrize("text", ["=1+1", "a\nraise SystemExit\nend", "'''\"\\", "coding: utf-7", "<b>x</b>", "12 end"])
def test_user_text_stays_text_in_every_file(text):
    label = text.replace("\n", " ")
    study = study_of(case_of("rocket", reactants=[defined(label, enthalpy="-938, -900"), LOX], name=text))
    variables = {}
    exec(files.file_of(study, "py", "mole", "metric")[0], variables)
    assert variables["mixture"].reactants[0].name == label
    assert_among(study, pycea.deck.run(files.deck_text(study), strict=True).results)
    book = openpyxl.load_workbook(io.BytesIO(files.file_of(study, "xlsx", "mole", "metric")[0]))
    assert book.worksheets[0]["A2"].value == label
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert "<b>" not in json.dumps(figures.sweep(study, [study], "cstar", 0, "metric"))


def test_a_comparison_lists_the_inputs_that_differ():
    grid = comparison_grid([study_of(case_of("shock", M1="2", P=P, model="perfect")) for P in ("1", "2")], "metric")
    rows = {row[0]: row[1:] for row in grid.rows}
    assert rows["Initial pressure"] == ["1 bar", "2 bar"]
    assert "Initial temperature" not in rows
    assert rows["Downstream pressure [bar]"][1].endswith("(+100.00%)")


@pytest.mark.parametrize(("text", "first"), [("lox", "O2(L)"), ("co", "CO"), ("Co", "Co"), ("C2H6O", "C2H5OH")])
def test_a_search_puts_the_likeliest_first(text, first):
    assert catalogue.find(text)[0].name == first


def test_the_periodic_table_has_every_element_of_the_database():
    assert catalogue.known_elements() - {s for row in catalogue.PERIODIC_TABLE for s in row} == {"E", "Ic", "Ih", "Io"}
