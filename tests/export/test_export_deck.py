"""A deck's run as a table."""

import subprocess
import sys

import openpyxl
from pytest import approx

from pycea import deck, export

AIR = "reac name N2 moles=79 t,k=300 name O2 moles=21 t,k=300\n"


def test_each_result_is_numbered():
    run = deck.run(f"prob case=air tp t,k=2000,3000 p,bar=1\n{AIR}end\nprob case=air tp t,k=4000 p,atm=1\nend\n")
    table = export.table(run)
    assert list(table)[:3] == ["result", "case", "T [K]"]
    assert table["result"].tolist() == [1, 1, 2]
    assert table["case"].tolist() == ["case air: tp"] * 3
    assert table["P [Pa]"] == approx([1e5, 1e5, 101325])


def test_outp_sets_the_defaults():
    run = deck.run(f"prob tp t,k=2000 p,bar=1\n{AIR}outp transport massf trace=1e-12\nend\n")
    table = export.table(run)
    assert "Y[O3]" in table
    printed = next(line for line in run.report.splitlines() if "VISC,MILLIPOISE" in line).split()[-1]
    assert table["viscosity [Pa s]"] == approx(1e-4 * float(printed), rel=1e-4)
    assert not export.table(run, transport=False, by="mole").keys() & {"viscosity [Pa s]", "Y[N2]"}


def test_the_command_line_writes_a_sheet_for_each_result(tmp_path):
    (tmp_path / "a.inp").write_text(f"prob shock inc eq frozen u1=2000,3000 p,bar=1 t,k=300\n{AIR}end\n")
    command = [sys.executable, "-m", "pycea", tmp_path / "a.inp", "--export", tmp_path / "a.xlsx"]
    subprocess.run(command, check=True, capture_output=True)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames == ["1 shock equilibrium", "2 shock frozen"]
    assert [cell.value for cell in book.worksheets[1]["C"]] == ["u1 [m/s]", 2000, 3000]
