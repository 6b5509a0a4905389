"""Uses what one extra adds, in an environment that has no other: `try_extra.py NAME`."""

import subprocess
import sys
import time
from pathlib import Path
from urllib.request import urlopen

import pycea

ARGON = """species:
- name: AR
  composition: {Ar: 1}
  thermo: {model: NASA7, temperature-ranges: [300, 5000], data: [[2.5, 0, 0, 0, 0, -745.375, 4.366]]}
"""


def feed() -> None:
    assert 1100 < pycea.feed.Stream("O2", T=91, P=2e5, mass_flow=1).rho < 1200


def yaml() -> None:
    Path("argon.yaml").write_text(ARGON)
    assert 20.7 < pycea.Database.read("argon.yaml")["AR"].cp(1000) < 20.9


def export() -> None:
    state = pycea.equilibrate("H2O", "TP", T=[2000, 3000], P=1e5)
    pycea.export.write(state, "water.xlsx")
    assert len(pycea.export.dataframe(state)) == 2


def gui() -> None:
    with subprocess.Popen([sys.executable, "-m", "pycea", "gui", "--no-browser", "--port", "8765"]) as server:
        try:
            time.sleep(20)
            assert b"pycea" in urlopen("http://127.0.0.1:8765").read()
        finally:
            server.terminate()


{"feed": feed, "yaml": yaml, "export": export, "gui": gui}[sys.argv[1]]()
