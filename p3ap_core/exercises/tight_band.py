"""The checks of notebook 07."""

from typing import Any

import numpy as np

from ..arrays import as_costs
from ..monge import is_layered_monge
from ..solvers import solve, solve_within
from .feedback import Check, as_whole, require, require_number, show


def bandwidth(answer: Any) -> str:
    reach = 2 * 4 - 2
    hint = "Count the diagonals above the main one, those below it, and the main one."
    require_number(answer, len(range(-reach, reach + 1)), hint)
    return "That is the paper's bandwidth 4p − 3."


def narrowest_band(answer: Any) -> str:
    offset = as_whole(answer, "The offset", least=0)
    solve_within(np.zeros((8, 8, 4), int), offset)  # its refusal is the hint
    require(offset < 4, "That is wide enough, but so is a narrower band. Think of row 1.")
    return "Row 1 needs p cells, and two full 4 × 4 blocks show that this is enough."


def needs_offset_two(answer: Any) -> str:
    costs = as_costs(answer)
    require(costs.shape == (5, 5, 2), f"The shape must be (5, 5, 2), not {costs.shape}.")
    require(is_layered_monge(costs), "A layer is not Monge. monge_violations shows where.")
    narrow = solve_within(costs, 1)
    rows = show(narrow.solution.rectangle)
    hint = f"{rows} is optimal and has offset 1. Force one layer onto the diagonal."
    require(narrow.cost > solve(costs).cost, hint)
    return "So the band is tight for p = 2."


CHECKS: dict[str, Check] = {
    "7.1": bandwidth,
    "7.2": narrowest_band,
    "7.3": needs_offset_two,
}
