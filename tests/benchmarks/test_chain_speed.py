"""A cone's target is 1 ms, a log's is 1 s, and a chained call should cost no more than the first."""

import numpy as np
import pytest
from timing import in_turn

from pycea import Mixture, blend, equilibrate, rocket, shock

pytestmark = pytest.mark.filterwarnings("ignore::pycea.RangeWarning")


def test_100_cones_in_ionising_air(benchmark):
    air, u1 = Mixture("air", T=250), np.linspace(1000, 9000, 100)
    cones = benchmark(shock.conical, air, 100, u1=u1, half_angle_deg=30, ions=True, threads=1)
    assert cones.converged.all()


def test_100_000_rows_of_a_firing_log(benchmark):
    random = np.random.default_rng(0)
    P, of = random.normal(50e5, 1e5, 100_000), random.normal(2.3, 0.05, 100_000)
    P[::50], of[7::50], P[:1000] = np.nan, np.nan, 0

    def reduce():
        return rocket.performance(blend("RP1", "LOX", of=of), P, on_failure="nan", threads=1)

    assert benchmark(reduce).converged.sum() == 99_000 * 48 // 50


@pytest.mark.parametrize("phi", [1.2, np.linspace(0.5, 2, 10_000)], ids=["one point", "sweep"])
def test_time_of_a_chained_call_over_the_first(benchmark, phi):
    def first():
        return equilibrate(blend("CH4", "air", phi=phi), "HP", P=20e5, threads=1)

    flame = first()
    in_turn(benchmark, lambda: equilibrate(flame, "HP", P=20e5, threads=1), first)
