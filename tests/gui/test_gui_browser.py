"""The page in Chromium, used as a person would."""

import re
import runpy
from pathlib import Path

import openpyxl
import pytest
from page_steps import choose, column, download, expect_figure, field, press, tile, upload
from playwright.sync_api import expect

import pycea

DECK = """\
prob case=kerolox rocket equilibrium p,psia=1000 o/f=2.6 pi/p=68 supar=16
reac
  fuel RP-1 wt%=100 t,k=298.15
  oxid O2(L) wt%=100 t,k=90.17
end
"""


def engine(fuel="H2(L)", of=4, P=70e5, **keywords):
    return pycea.rocket.performance(pycea.blend(fuel, "O2(L)", of=of), P=P, **(keywords or {"exit_pressure": 101325}))


def test_a_rocket_sweep_and_the_files_that_reproduce_it(page, tmp_path):
    expect_figure(page, "exit.isp_vacuum", engine().exit.isp_vacuum)
    choose(page, "Size", "None")
    choose(page, "Nozzle exit", "Area ratio Ae/At")
    field(page, "Area ratio Ae/At").fill("10, 40, 100")
    expect(page.locator("[data-plot=sweep] .scatterlayer .js-line")).to_have_count(3)
    field(page, "Species").first.fill("methane")
    page.get_by_role("option", name="CH4(L)").click()
    press(page, "US")
    expect(field(page, "Chamber pressure")).to_have_value("1015.26")
    field(page, "Chamber pressure").fill("1500")
    field(page, "O/F by mass").fill("3 to 4 step 0.25")
    field(page, "Area ratio Ae/At").fill("35")
    expected = engine("CH4(L)", [3, 3.25, 3.5, 3.75, 4], 1500 * pycea.units.psi, area_ratio=35)
    expect_figure(page, "exit.isp_vacuum", expected.exit.isp_vacuum[2])
    expect_figure(page, "cstar", expected.cstar[2] / 0.3048)
    page.get_by_role("slider").press("ArrowRight")
    expect_figure(page, "exit.isp_vacuum", expected.exit.isp_vacuum[3])

    press(page, "Table", "tab")
    expect(page.locator(".grid.points tbody tr")).to_have_count(5)
    shown = pytest.approx(column(page, "Vacuum Isp [s]"), abs=5e-4)
    assert list(expected.exit.isp_vacuum) == shown
    (from_deck,) = pycea.deck.run(download(page, "Deck (.inp)", tmp_path).read_text()).results
    assert list(from_deck.exit.isp_vacuum) == shown
    assert list(runpy.run_path(download(page, "Python script", tmp_path))["result"].exit.isp_vacuum) == shown
    sheet = openpyxl.load_workbook(download(page, "Spreadsheet", tmp_path)).worksheets[0]
    assert {cells[0]: list(cells[1:]) for cells in sheet.iter_cols(values_only=True)}["exit.isp_vacuum [s]"] == shown

    press(page, "Report", "tab")
    expect(page.locator("[data-text=report]")).to_contain_text("THEORETICAL ROCKET PERFORMANCE")
    expect(page.locator("[data-text=report]")).to_contain_text(f"{expected.chamber.T[0]:.2f}")


def test_a_cone(page, tmp_path):
    press(page, "Oblique shock")
    choose(page, "Wave", "On a cone")
    field(page, "Mach number M₁").fill("2")
    expect(tile(page, "beta_deg")).to_have_text(re.compile(r"^37\.[78]"))  # 37.796 at γ = 1.4, by pygasflow
    shown = pytest.approx(float(tile(page, "beta_deg").inner_text()), abs=5e-5)
    assert runpy.run_path(download(page, "Python script", tmp_path))["result"].beta_deg == shown
    field(page, "Cone half angle").fill("50")
    expect(page.locator("[data-field=half_angle_deg]")).to_contain_text("greatest half angle of a cone is 40.")


def test_an_oblique_shock_and_errors_beside_their_fields(page, tmp_path):
    press(page, "Oblique shock")
    field(page, "Deflection θ").fill("10")
    field(page, "Mach number M₁").fill("2")
    choose(page, "Gas behind the wave", "Perfect")
    expect(tile(page, "beta_deg")).to_have_text(re.compile(r"^39\.31"))  # NACA Report 1135
    expect(page.locator("[data-plot=diagram] .legend")).to_contain_text("Sonic")
    shown = pytest.approx(float(tile(page, "beta_deg").inner_text()), abs=5e-5)
    assert pycea.deck.run(download(page, "Deck (.inp)", tmp_path).read_text()).results[0].beta_deg == shown
    assert runpy.run_path(download(page, "Python script", tmp_path))["result"].beta_deg == shown

    field(page, "Deflection θ").fill("30")
    fault = page.locator("[data-field=theta_deg]")
    expect(fault).to_contain_text("the maximum is 22.97")
    assert 0 < fault.bounding_box()["y"] - field(page, "Deflection θ").bounding_box()["y"] < 60
    expect(page.get_by_role("button", name="Download", exact=True)).to_be_disabled()
    field(page, "Initial pressure").fill("one")
    expect(page.locator("[data-field=P]")).to_contain_text("Write a number")
    field(page, "Initial pressure").fill("1")
    field(page, "Deflection θ").fill("1 to 20 in 1000000")
    expect(fault).to_contain_text("limit of 10,000 points")
    field(page, "Deflection θ").fill("20")
    expect(tile(page, "beta_deg")).to_have_text(re.compile(r"^53\.4"))
    expect(page.locator(".fault:visible")).to_have_count(0)

    choose(page, "Gas behind the wave", "Frozen")
    field(page, "Deflection θ").fill("10")
    field(page, "Initial pressure").fill("600")
    expect(page.locator("[data-field=P]")).to_contain_text("Choose Peng and Robinson's real gas")
    choose(page, "Equation of state", "Peng and Robinson's real gas")
    real = pycea.shock.oblique("Air", 600e5, M1=2, theta_deg=10, model="frozen", eos="peng-robinson")
    expect_figure(page, "beta_deg", real.beta_deg)
    expect(page.locator(".notice:visible")).to_have_count(0)


def test_opening_a_deck(page):
    upload(page, DECK.replace("\n", "\r\n").encode("utf-16"))
    expect(field(page, "Case name")).to_have_value("kerolox")
    P = 1000 * 101325 / 14.696006
    expect_figure(page, "exit.isp_vacuum", engine("RP-1", 2.6, P, pressure_ratio=68).exit.isp_vacuum)
    choose(page, "Its 2 cases", "area ratio")
    expect_figure(page, "exit.isp_vacuum", engine("RP-1", 2.6, P, area_ratio=16).exit.isp_vacuum)
    press(page, "Report of the whole deck")
    expect(page.locator("[data-text=whole-report]")).to_contain_text("CASE = kerolox")
    press(page, "Close")

    upload(page, bytes(range(256)), "picture.png")
    expect(page.locator(".opened")).to_contain_text("picture.png: not a text file")
    upload(page, b"#" * 300_000)
    expect(page.locator(".opened")).to_contain_text("up to 200 kB")
    expect(field(page, "Case name")).to_have_value("kerolox")
    expect(tile(page, "cstar")).to_be_hidden()  # or it would pass for the file's
    press(page, "Dismiss")
    expect(tile(page, "cstar")).to_be_visible()


def test_opening_a_library(page, tmp_path):
    own = Path(__file__).parents[1] / "faults" / "own_library"
    library = (own / "thermo.lib").read_bytes()
    upload(page, library[:-5], "thermo.lib")
    expect(page.locator(".opened")).to_contain_text("cut short")
    upload(page, library, "thermo.lib")
    expect(page.locator(".data")).to_contain_text("Data: thermo.lib")
    upload(page, (own / "deck.inp").read_bytes())
    expect_figure(page, "T", 3363.65)  # CEA2's
    assert "3363.65" in download(page, "CEA report (.out)", tmp_path).read_text()
    press(page, "Species", "tab")
    expect(page.locator(".grid.species tbody tr", has_text="gas")).to_have_count(6)
    press(page, "Calculate", "tab")
    press(page, "Back to NASA's")
    expect_figure(page, "T", 3235.35)
    upload(page, (Path(__file__).parents[2] / "data" / "thermo.inp").read_bytes(), "thermo.inp")
    expect(page.locator(".data")).to_contain_text("Data: thermo.inp")


def test_keeping_a_case_choosing_products_and_reloading(page):
    press(page, "Keep")
    press(page, "Choose")
    press(page, "O")
    field(page, "Name or formula").fill("OH")
    expect(page.locator(".sheet .species tbody tr:has(.q-checkbox)")).to_have_count(1)
    press(page, "None of those listed")
    press(page, "Use these")
    expect(page.locator(".products")).to_have_text("All but OH")
    without = engine(exit_pressure=101325, omit="OH").chamber.T
    expect_figure(page, "chamber.T", without)
    expect(page.locator("[data-plot=sweep] .scatterlayer .js-line")).to_have_count(2)
    page.reload()
    press(page, "Compare", "tab")
    row = page.locator(".comparison tr", has_text="Chamber temperature")
    expect(row).to_contain_text(re.compile(rf"{engine().chamber.T:.2f}\s*{without:.2f}"))


def test_user_text_is_shown_as_text(page):
    text = "<i id=mark>x</i><a href=/x>y</a>{{7*7}}"
    field(page, "Case name").fill(text)
    field(page, "Species").first.fill(text)
    expect(page.locator("[data-field=name_1]")).to_contain_text(text)
    page.get_by_role("button", name="Remove this reactant").first.click()
    page.get_by_role("button", name="Define").first.click()
    for label, typed in ("Label", text), ("Formula", "CH2"), ("Enthalpy, formation", "-25, -20"):
        field(page, label).fill(typed)
    expect(page.locator(".sliders")).to_contain_text(f"Enthalpy of {text}")
    press(page, "Keep")
    expect(page.locator("[data-plot=sweep] .legend")).to_contain_text(f"Kept: {text}")
    for tab, place in ("Table", ".grid.points"), ("Compare", ".comparison"), ("Report", "[data-text=report]"):
        press(page, tab, "tab")
        expect(page.locator(place)).to_contain_text(text)
    upload(page, b"prob <i/id=mark>x</i>\nend\n", "<i id=mark>.inp")
    expect(page.locator(".opened")).to_contain_text("<i id=mark>.inp")
    assert page.locator("#mark, [data-plot] .legend a").count() == 0


def test_a_phone_and_the_species_browser(page):
    def fits():
        return page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    page.set_viewport_size({"width": 375, "height": 740})
    expect(page.locator(".summary")).to_be_in_viewport()
    page.locator(".summary").click()
    expect(tile(page, "cstar")).to_be_in_viewport()
    assert fits()
    press(page, "Species", "tab")
    press(page, "Xe")
    page.get_by_role("row").filter(has=page.get_by_role("cell", name="Xe", exact=True)).get_by_role("checkbox").click()
    expect(page.locator("[data-plot=species] .legend")).to_contain_text("Xe")
    cp = page.evaluate("document.querySelector('[data-plot=species] .js-plotly-plot').data.at(-1).y[0]")
    assert cp == pytest.approx(2.5 * 8.31451)
    assert fits()
