"""The speeds that have a target of their own and no peer."""

import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from pycea import Mixture, blend, deck, detonation, equilibrate, shock

pytestmark = pytest.mark.filterwarnings("ignore::pycea.RangeWarning")
AIR = {"N2": 78, "O2": 21, "Ar": 1}
DECKS = Path(__file__).parents[2] / "cea_inputs"


def test_1200_points_of_air_polars(benchmark):
    polars = benchmark(shock.polar, Mixture(AIR, T=300), 101325, M1=np.linspace(2, 14, 12), points=100, ions=True)
    assert polars.converged.sum() == 1200


def test_1500_points_of_detonation_polars(benchmark):
    polars = benchmark(detonation.polar, blend("H2", AIR, phi=1, T=300), 101325, M1=np.linspace(5, 12, 15), points=100)
    assert polars.converged.sum() == 1500


@pytest.mark.parametrize("threads", [1, 2])
def test_200000_flames_on_threads(benchmark, threads):
    mixture = blend("CH4", AIR, phi=np.linspace(0.5, 4, 400), T=300)
    P = np.geomspace(1e4, 1e7, 500)[:, None]
    assert benchmark(equilibrate, mixture, "HP", P=P, keep="NO", threads=threads).converged.all()


@pytest.mark.parametrize(
    "deck_name", [None, "lox_lh2", "methane_flame", "solid_motor"], ids=lambda name: name or "numpy"
)
def test_whole_process(benchmark, deck_name, tmp_path):
    command = [sys.executable, "-c", "import numpy"]
    if deck_name:
        command = [Path(sys.executable).with_name("pycea"), shutil.copy(DECKS / f"{deck_name}.inp", tmp_path)]
    assert benchmark(subprocess.run, command, capture_output=True).returncode == 0


def test_rp1311_examples_with_reports(benchmark, shared):
    decks = [path.read_text() for path in (shared / "conformance").glob("public*/rp1311_example??.inp")]
    assert len(decks) == 14
    runs = benchmark(lambda: [deck.run(text) for text in decks])
    assert all(run.results for run in runs)


TEN_MILLION = """
import resource, numpy as np, pycea
mixture = pycea.blend("CH4", {"O2": 1, "N2": 3.76}, phi=np.linspace(0.5, 4, 10**7), T=300)
flames = pycea.equilibrate(mixture, "HP", P=101325, keep=["CO", "NO", "C(gr)"])
print(flames.T.max(), flames.X["NO"].max(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024)
"""


def test_ten_million_flames(benchmark, pytestconfig):
    if not pytestconfig.getoption("long") or sys.platform != "linux":
        pytest.skip("needs --long, on Linux")
    output = benchmark.pedantic(subprocess.check_output, [[sys.executable, "-c", TEN_MILLION]], rounds=1)
    hottest, _, peak = map(float, output.split())
    benchmark.extra_info["peak_bytes"] = peak
    assert hottest == pytest.approx(2233, abs=2)
    assert peak < 2e9
