import numpy as np
import pytest
from hypothesis import given
from support import monge_costs

from p3ap_core import solve


@given(monge_costs(ps=[2], largest_n=30))
def test_proposition_4_2(costs):
    result = solve(costs, "blocks")
    assert result.cost == solve(costs, "dp").cost
    assert all(block.normalized and block.width in (2, 3) for block in result.solution.blocks())


@pytest.mark.parametrize(
    ("costs", "message"),
    [(np.zeros((3, 3, 3)), "p = 2"), (np.dstack([np.eye(3)] * 2), "not Monge")],
)
def test_refusals(costs, message):
    with pytest.raises(ValueError, match=message):
        solve(costs, "blocks")
