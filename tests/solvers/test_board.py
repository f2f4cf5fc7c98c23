from functools import cache
from itertools import permutations, product

import numpy as np
import pytest

from p3ap_core import solve
from p3ap_core.solvers.board import least_penalty
from p3ap_core.target_sums import from_target_sums, sorted_lists, target_sums_bound


@pytest.mark.parametrize("p", [1, 2, 3, 4])
def test_it_agrees_with_the_integer_program(p):
    rng = np.random.default_rng(p)
    for _ in range(12):
        y, z = (30 * rng.random((2, p)) ** 3).astype(int).tolist()
        lists = sorted_lists(rng.multinomial(sum(y + z), rng.dirichlet([0.5] * p)).tolist(), y, z)
        assert least_penalty(lists) == solve(from_target_sums(*lists)).cost - target_sums_bound(
            *lists
        )


def tables_without_a_spare_cell(p):
    """Each such table, up to the order of its rows, columns and days."""
    orders = np.array(list(product(permutations(range(p)), repeat=3)))

    @cache
    def first_form(cells):
        i, j, k = np.array(cells).T
        numbers = np.sort((orders[:, 0, i] * p + orders[:, 1, j]) * p + orders[:, 2, k])
        least = numbers[np.lexsort(numbers.T)[0]].tolist()
        return tuple((number // p**2, number // p % p, number % p) for number in least)

    def places(cells):
        return {place for cell in cells for place in enumerate(cell)}

    tables = {((0, 0, 0),)}
    while tables:
        yield from (cells for cells in tables if len(places(cells)) == 3 * p)
        longer = set()
        for cells in tables:
            missing = [place for place in product(range(3), range(p)) if place not in places(cells)]
            for new in product(range(p), repeat=3) if missing else ():
                is_latin = all(len(places([cell, new])) > 4 for cell in cells)
                if is_latin and missing[0] in places([new]):
                    table = {*cells, new}
                    if all(places(table - {cell}) != places(table) for cell in table):
                        longer.add(first_form(tuple(sorted(table))))
        tables = longer


@pytest.mark.parametrize("p", [2, 3, 4])
def test_every_table_without_a_spare_cell_is_part_of_a_plan(p):
    tables = list(tables_without_a_spare_cell(p))
    assert tables
    for cells in tables:
        costs = np.zeros((2 * p - 1, 2 * p - 1, p), int)
        costs[:p, p - 1 :] = 100
        for i, j, k in cells:
            costs[i, p - 1 + j, k] = -1
        assert solve(costs).cost == -len(cells)
