import numpy as np
import pytest

from pycea import blend, equilibrate

RATIOS = np.linspace(0.5, 2, 10_000)


@pytest.mark.parametrize(("fuel", "oxidizer"), [("H2", "O2"), ("CH4", "Air")])
def test_transport_of_10000_flames(benchmark, fuel, oxidizer):
    flames = equilibrate(blend(fuel, oxidizer, phi=RATIOS), "HP", P=1e5)
    transport = benchmark(flames.transport, threads=1)
    assert np.all(transport.conductivity > transport.conductivity_frozen)
