"""Whether every optimum is one block, with ties taken into account."""

from dataclasses import dataclass

import numpy as np

from .._numerics.arrays import Array, Number
from ..monge import excess
from ..solution import Solution
from .dp.sweep import sweep_with_cuts


@dataclass(frozen=True)
class Survey:
    solution: Solution  # an optimum; it has several blocks if any optimum has
    cuts: dict[int, Number]  # as from `cut_costs`
    optima: int | None  # their number, if the layers are strictly Monge


def survey_cuts(costs: Array) -> Survey:
    """For whole costs with Monge layers and p ≤ 3.

    If no cut is free, every optimum is one block: a block that is not normalized could be made
    so by uncrossing, at no cost.
    """
    sweep, cuts = sweep_with_cuts(costs)
    solution, free = sweep.solution(), [m for m, cost in cuts.items() if cost == 0]
    if free and len(solution.blocks()) == 1:
        m = free[0]
        left, right = (
            sweep_with_cuts(part)[0].solution() for part in (costs[:m, :m], costs[m:, m:])
        )
        solution = Solution(np.hstack([left.rectangle, right.rectangle + m]))
    return Survey(solution, cuts, sweep.count() if (excess(costs) < 0).all() else None)
