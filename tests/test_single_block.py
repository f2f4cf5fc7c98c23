import numpy as np
import pytest
from support import widths

from p3ap_core import count_optima, distribution_array, single_block_example, solve
from p3ap_core.single_block import PRINTED_RECTANGLE, single_block_density


@pytest.mark.parametrize(
    ("a", "optimum", "blocks", "gap"),
    [
        (2, -6483, [3, 3, 4], 196),
        (3, -18902, [3, 3, 4], 395),
        (4, -113230, [6, 4], 775),
        (5, -1227325, [6, 4], 1396),
        (10, -3850000149220, [6, 4], 10201),
        (20, None, [6, 4], 80311),
        (100, None, [6, 4], 10001191),
    ],
)
def test_printed_rectangle_is_not_optimal(a, optimum, blocks, gap):
    costs = single_block_example(a, printed=True)
    result = solve(costs)
    assert optimum in (None, result.cost)
    assert widths(result.solution) == blocks
    assert PRINTED_RECTANGLE.cost(costs) - result.cost == gap


@pytest.mark.parametrize(
    ("a", "optimum"), [(9, -293183), (10, -398982), (20, -3112142), (100, -385407822)]
)
def test_repaired_density_makes_it_the_unique_optimum(a, optimum):
    costs = single_block_example(a)
    assert (solve(costs).cost, solve(costs).solution) == (optimum, PRINTED_RECTANGLE)
    assert solve(costs, "ilp").cost == optimum
    assert count_optima(costs) == 1 and widths(PRINTED_RECTANGLE) == [10]


@pytest.mark.parametrize("a", [5, 6, 7, 8])
def test_the_repair_needs_a_large_enough(a):
    costs = single_block_example(a)
    assert solve(costs).solution != PRINTED_RECTANGLE or count_optima(costs) > 1


@pytest.mark.parametrize(("extra", "optimum"), [(1, -672045), (2, -1047768), (5, -2954577)])
def test_extra_blocks(extra, optimum):
    costs = single_block_example(extra_blocks=extra)
    result = solve(costs)
    assert (result.cost, widths(result.solution)) == (optimum, [10 + 2 * extra])
    assert count_optima(costs) == 1


def test_a_fourth_layer():
    density = np.dstack([np.ones((10, 10), int), 10 * single_block_density()])
    result = solve(distribution_array(density))
    assert result.optimal and result.cost == -3991308
    first = [5, 3, 2, 1, 4, 9, 10, 6, 8, 7]
    assert result.solution.rectangle.tolist() == [first, *PRINTED_RECTANGLE.rectangle.tolist()]


def test_spikes_can_be_left_out():
    changed = single_block_density() != single_block_density(without=[(5, 4, 2)])
    assert np.argwhere(changed).tolist() == [[4, 3, 1]]
    with pytest.raises(ValueError, match="no spike"):
        single_block_density(without=[(1, 1, 1)])
