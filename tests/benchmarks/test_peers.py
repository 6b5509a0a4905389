"""Times each workload in pycea and in every installed peer that can solve it, and checks that they agree.

Every sweep is short enough that pycea runs it on one thread.
"""

import numpy as np
import pytest
from optimality import faults
from peers import PEERS
from workloads import workloads

pytestmark = pytest.mark.filterwarnings("ignore::pycea.RangeWarning", "ignore::RuntimeWarning")
AGREEMENT = 2e-4  # CEA stops its outer iterations at 5e-5


@pytest.mark.parametrize("code", ["pycea", *PEERS])
@pytest.mark.parametrize("work", workloads(), ids=lambda work: work.name)
def test_workload(benchmark, work, code):
    ours = work.answer()
    benchmark.group = work.name
    benchmark.extra_info.update(workload=work.name, code=code, points=ours.size, floor=work.floor, failures=0)
    if code == "pycea":
        assert np.all(benchmark(work.solve).converged)
        return
    module, set_up = PEERS[code]
    pytest.importorskip(module)
    sweep = set_up(work)
    if sweep is None:
        pytest.skip(f"{code} has no such problem")
    theirs = np.array(benchmark(sweep))
    differing = np.flatnonzero((abs(theirs / ours - 1) > AGREEMENT) & work.comparable())
    for at in differing:  # the peer is wrong only if the independent check passes pycea's answer
        assert work.kind == "TP"
        assert faults(work.state()[at], work.mixture.elements, {"T": work.arguments["T"][at]}) == []
    benchmark.extra_info["failures"] = failures = int(np.isnan(theirs).sum() + len(differing))
    assert failures <= 0.1 * ours.size
