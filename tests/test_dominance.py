from itertools import combinations, permutations

import pytest

from p3ap_core.dominance import check_blocks

COUNTS = dict(enumerate([2, 12, 4, 48, 152, 144, 880, 2112, 3488, 14784], 2))


@pytest.mark.parametrize("n", COUNTS)
def test_proposition_4_2_for_all_costs(n):
    check = check_blocks(n)
    assert (check.stable, check.block_solutions, check.undominated) == (COUNTS[n], COUNTS[n], 0)


@pytest.mark.parametrize("width", [2, 3])
def test_the_check_fails_for_one_width_alone(width):
    assert check_blocks(6, [width]).undominated > 0


def test_stable_solutions_by_definition():
    def held(row, other):
        return all(
            other[j] == row[s] or other[s] == row[j]
            for j, s in combinations(range(5), 2)
            if row[j] > row[s]
        )

    pairs = permutations(permutations(range(5)), 2)
    stable = sum(all(map(int.__ne__, a, b)) and held(a, b) and held(b, a) for a, b in pairs)
    assert check_blocks(5).stable == stable


def test_large_n_is_refused():
    with pytest.raises(ValueError, match="between 2 and 11"):
        check_blocks(12)
