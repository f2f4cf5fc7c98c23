"""The checks for the exercises of notebook 07, on why the band cannot be narrower."""

from itertools import permutations, product
from typing import Any

import numpy as np

from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from ..monge import is_layered_monge, monge_violations
from ..pivotal import band_reach
from ..solution import Solution
from ..solvers import solve
from ..tight_band import tight_band_example
from .feedback import Check, as_list, as_whole, require, require_number, show


def narrowest_band(answer: Any) -> str:
    """7.A: For n = 8 and p = 4, what is the smallest offset that allows a plan?"""
    offset = as_whole(answer, "The offset", least=0)
    p = 4
    require(
        offset >= p - 1,
        f"Within offset {offset}, crew 1 can do no job beyond job {offset + 1}. But it needs a "
        f"different job on each of the {p} days.",
    )
    require(
        offset == p - 1,
        "A smaller offset allows a plan too. The band theorem is about cheap plans, and here any "
        "plan will do. Let the crews take turns at jobs in groups: how small can a group be?",
    )
    return "Row 1 needs p cells, and two full 4 × 4 squares show that this is enough."


def jobs_left_open(answer: Any) -> str:
    """7.B: For p = 5, which jobs can crews 6 and 10 do on the last day of a plan of cost 0?"""
    costs = tight_band_example(5)
    form = "([1, 2], [3, 4]), a list of jobs for each crew"
    for crew, jobs in zip((6, 10), as_list(answer, form, 2), strict=True):
        given = set(map(as_whole, as_list(jobs, form)))
        for job in sorted(given):
            require(1 <= job <= len(costs), f"The jobs are numbered 1 to {len(costs)}.")
            first_day, *_, last_day = costs[crew - 1, job - 1].tolist()
            require(first_day > 0, f"Job {job} is in crew {crew}'s group, so it is done already.")
            require(last_day == 0, f"Crew {crew} would pay {last_day} for job {job} on day 5.")
        is_open = (costs[crew - 1, :, 0] > 0) & (costs[crew - 1, :, -1] == 0)
        require(
            len(given) == is_open.sum(),
            f"Crew {crew} has more jobs open. Outside its own group, every job j with "
            f"{crew} − j ≤ 4 costs 0, however heavy it is.",
        )
    return "A crew of B still has a choice of groups, but a crew of C must take a job of B."


def four_groups(answer: Any) -> str:
    """7.C: Extend the tight example to four groups, and solve it with the least offset."""
    i, j = np.indices((8, 8))
    group_distance = abs(i // 2 - j // 2)
    costs = np.dstack([group_distance, group_distance, np.maximum(0, i - j - 2)])
    given = answer.rectangle if isinstance(answer, Solution) else answer
    rows = as_list(given, "[[1, 2, ...], [...], [...]]", 3)
    solution = Solution([as_list(row, "of three rows of eight symbols", 8) for row in rows])
    for k, crews in enumerate(solution.rectangle.tolist(), 1):
        rule = "keep each crew in its group" if k < 3 else "crew i needs a job j ≥ i − 2"
        for job, crew in enumerate(crews, 1):
            hint = f"Crew {crew} pays for job {job} on day {k}. For a cost of 0 that day, {rule}."
            require(costs[crew - 1, job - 1, k - 1] == 0, hint)
    offset = solution.max_offset
    require(
        offset == solution.p - 1,  # no plan has less, and trading in pairs reaches it
        f"It costs 0, but has offset {offset}. On day 3 the crews of D must take the jobs of C. "
        "Which jobs are now open to the crews of C?",
    )
    return "Four groups can trade in pairs. The proof needs a group that is left without a partner."


def bandwidth(answer: Any) -> str:
    """7.D: How many diagonals does the band have for p = 4?"""
    p = 4
    largest_offset = band_reach(p)
    hint = "Count the diagonals above the main one, those below it, and the main one."
    require_number(answer, len(range(-largest_offset, largest_offset + 1)), hint)
    return "That is the paper's bandwidth 4p − 3."


def needs_offset_two(answer: Any) -> str:
    """7.E: Build layered Monge costs of shape (5, 5, 2) that need the offset 2."""
    costs = as_costs(answer)
    require(costs.shape == (5, 5, 2), f"The shape must be (5, 5, 2), not {costs.shape}.")
    if not is_layered_monge(costs):
        raise ValueError(_where_not_monge(costs))
    narrow = min(_plans_within_offset_one(), key=lambda plan: plan.cost(costs))
    require(
        narrow.cost(costs) > solve(costs, "brute_force").cost,
        f"The plan {show(narrow.rectangle)} is an optimum and has offset 1. In such a plan the "
        "two days share the diagonal. Give the days different costs, so that one day gains much "
        "from taking the whole diagonal, and the other loses little by leaving it.",
    )
    return "So the band is tight for p = 2."


def _plans_within_offset_one() -> list[Solution]:
    """All such plans for five crews and two days."""
    days = [crews for crews in permutations(range(1, 6)) if Solution([crews]).max_offset <= 1]
    pairs = product(days, repeat=2)
    return [Solution([one, two]) for one, two in pairs if np.not_equal(one, two).all()]


def _where_not_monge(costs: Array) -> str:
    """A hint that names the first two crews and two jobs that break the Monge inequality."""
    advice = "A convex function of i - j, such as (i - j) ** 2, always gives a Monge layer."
    for day in range(1, costs.shape[2] + 1):
        violations = monge_violations(costs[:, :, day - 1])
        if violations:
            i, j = violations[0].row, violations[0].column
            return (
                f"Day {day} is not Monge: crews {i} and {i + 1} do jobs {j} and {j + 1} more "
                f"cheaply crossed than in order. {advice}"
            )
    return f"One of the days is not Monge. {advice}"


CHECKS: dict[str, Check] = {
    "7.A": narrowest_band,
    "7.B": jobs_left_open,
    "7.C": four_groups,
    "7.D": bandwidth,
    "7.E": needs_offset_two,
}
FORMER_NUMBERS = {"7.1": "7.D", "7.2": "7.A", "7.3": "7.E", "7.4": "7.C"}
