"""Decide whether every optimal solution is a single block, even if there are several."""

from dataclasses import dataclass

import numpy as np

from .._numerics.arrays import Array, Number
from ..monge import excess
from ..solution import Solution
from .dp.sweep import table_and_cut_costs


@dataclass(frozen=True)
class Survey:
    """What the dynamic programme can tell about the blocks of the optimal solutions."""

    solution: Solution  # an optimum; it has several blocks if any optimum has
    cuts: dict[int, Number]  # as from `cut_costs`
    optima: int | None  # the number of optima, if the layers are strictly Monge


def survey_cuts(costs: Array) -> Survey:
    """Survey whole costs with Monge layers and p <= 3.

    If every cut has a positive cost, every optimum is one block. This covers blocks that are not
    normalized too, because uncrossing normalizes them at no cost.
    """
    table, cuts = table_and_cut_costs(costs)
    solution = table.solution()
    free_cuts = [m for m, cost in cuts.items() if cost == 0]
    if free_cuts and len(solution.blocks()) == 1:
        m = free_cuts[0]
        left = table_and_cut_costs(costs[:m, :m])[0].solution()
        right = table_and_cut_costs(costs[m:, m:])[0].solution()
        solution = Solution(np.hstack([left.rectangle, right.rectangle + m]))
    is_strictly_monge = (excess(costs) < 0).all()
    return Survey(solution, cuts, table.count_shortest_paths() if is_strictly_monge else None)
