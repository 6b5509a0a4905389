"""The target is 0.2 s."""

import numpy as np
import pytest

from pycea import Mixture, lia


def test_1000_mach_numbers_in_ionising_air(benchmark):
    air, M1 = Mixture({"N2": 78, "O2": 21, "Ar": 1}, T=300), np.linspace(1.1, 35, 1000)
    k = benchmark(lia.shock_turbulence, air, P=101325, M1=M1, ions=True, threads=1)
    assert k.tke.max() == pytest.approx(1.946, abs=1e-3)
