"""The checks for the exercises of notebook 03, on the hardness reductions."""

from itertools import permutations, product
from typing import Any

import numpy as np

from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from ..generators import seeded_rng
from ..monge import is_monge
from ..reductions import from_disjoint_matchings, to_layered_monge
from ..solution import Solution
from ..solvers import solve
from .feedback import Check, as_letters, as_list, as_whole, call, require, require_number

# Exercise 3.D asks for costs that rise with i, and fall with j and with k.
_DIRECTIONS = (1, -1, -1)
# The allowed pairs of days 1 and 2 in Exercise 3.A.
_ALLOWED = (
    [(1, 1), (1, 2), (2, 1), (2, 2), (3, 3), (3, 4), (4, 4)],
    [(1, 2), (2, 1), (2, 3), (2, 4), (3, 1), (3, 3), (4, 3), (4, 4)],
)


def plan_of_allowed_pairs(answer: Any) -> str:
    """3.A: Give a plan for four crews and two days that uses only the pairs of `_ALLOWED`."""
    rows = as_list(answer, "[[1, 2, 3, 4], [2, 1, 4, 3]]", 2)
    plan = Solution([as_list(row, "of two rows of four crews", 4) for row in rows])
    for day, allowed in enumerate(_ALLOWED, 1):
        for crew, job in _pairs_of_day(plan, day):
            require(
                (crew, job) in allowed,
                f"On day {day} you give job {job} to crew {crew}, which is not allowed. A row "
                "lists the crews of jobs 1 to 4. Begin with job 4: who can do it on each day?",
            )
    return "A plan of cost 0 is two disjoint matchings, so we carry back the answer yes."


def shift(answer: Any) -> str:
    """3.B: For n = p = 2, what does adding -(i + j)² to every layer add to a plan's cost?"""
    right = solve(to_layered_monge(np.zeros((2, 2, 2), int)), "brute_force").cost
    hints_for_common_mistakes = {
        -right: "The size is right. Now mind the sign.",
        2 * right: "A cell (i, j) is filled on one of the two days, not on both.",
        -int((np.indices((2, 2)).sum(axis=0) ** 2).sum()): "Count i and j from 1.",
    }
    hint = "With p = n, each cell (i, j) is used once and adds −(i + j)². List the four cells."
    require_number(answer, right, hints_for_common_mistakes.get(as_whole(answer), hint))
    return "The cost of every plan changes by this amount, so a best plan stays the best."


def least_multiple(answer: Any) -> str:
    """3.C: What is the least t for which subtracting t·k·i makes the given matrix Monge?"""
    matrix = np.array([[2, 5], [4, 0], [1, 9]])
    i, k = np.indices(matrix.shape) + 1
    t = as_whole(answer, "t")
    require(abs(t) <= 1000, "Work out the two densities first. What do the fees add to each?")
    require(
        is_monge(matrix - t * k * i),
        f"With t = {t}, a density is still negative. Work out the density of crews 2 and 3, and "
        "then what the fees in those four cells add to it.",
    )
    require(
        not is_monge(matrix - (t - 1) * k * i),
        f"t = {t} is enough, but so is a smaller number. A density of 0 is allowed.",
    )
    return "The fees raise every density by t, so the most negative density decides."


def graded(function: Any) -> str:
    """3.D: Write a function that makes any array monotone and shifts all plans alike."""
    for number, costs in enumerate(_arrays_to_grade()):
        result = as_costs(call(function, costs))
        require(result.shape == costs.shape, f"Return an array of the same shape, {costs.shape}.")
        tolerance = 1e-9 * np.ptp(costs)
        for axis, sign in enumerate(_DIRECTIONS):
            wrong_steps = np.argwhere(sign * np.diff(result, axis=axis) < -tolerance)
            if len(wrong_steps) == 0:
                continue
            # A wrong sign shows on the first array. Later, the size of the step is to blame.
            if number == 0:
                _require_right_direction(result - costs, axis)
            raise ValueError(_step_too_small(costs, wrong_steps[0], axis))
        pairs = permutations(permutations(range(1, len(costs) + 1)), 2)
        # Two permutations form a solution if they differ in every column.
        solutions = (Solution(rows) for rows in pairs if np.diff(rows, axis=0).all())
        shifts = [solution.cost(result) - solution.cost(costs) for solution in solutions]
        require(
            max(shifts) - min(shifts) <= tolerance,
            "Your array is graded, but the costs of different plans change by different amounts. "
            "Keep the given costs, and add only fees to them, such as multiples of i, j and k.",
        )
    return "Every plan's cost changes by the same amount, so graded costs are no easier."


def outside_surcharge(answer: Any) -> str:
    """3.E: What do a padded day's outside pairs add, if crews 1 to 4 do the jobs 5, 2, 7, 1?"""
    jobs = (5, 2, 7, 1)
    n = len(jobs)
    in_top_right = sum(job > n for job in jobs)
    in_bottom_left = len(set(range(1, n + 1)) - set(jobs))
    outside = in_top_right + in_bottom_left
    hints_for_common_mistakes = {
        in_top_right: "Count the crews 5 to 8 too, and then multiply by what one pair adds.",
        in_top_right * n**2: "That counts crews 1 to 4 only. Who does the jobs 3 and 4?",
        outside: "That is the number of outside pairs. How much does each one add?",
        outside * (2 * n) ** 2: "Each outside pair adds n², where n is the size of the cube.",
    }
    hint = (
        "A pair is outside if one of its numbers is at most 4 and the other is not. Count those "
        "pairs, and multiply by n². Leave out the term −(i + j)²."
    )
    require_number(answer, outside * n**2, hints_for_common_mistakes.get(as_whole(answer), hint))
    return "Each crew that leaves its half forces another to leave, so outside pairs come in twos."


def centred_total(answer: Any) -> str:
    """3.F: For n = 3, add up the centred terms of a padded plan that stays inside."""
    n = 3
    z = n + 0.5
    pairs = product(range(1, 2 * n + 1), repeat=2)
    right = round(sum(-2 * (i - z) * (j - z) for i, j in pairs if (i <= n) == (j <= n)))
    require(not (isinstance(answer, float) and answer == right / 2), "Add both inside quarters.")
    hint = "The plan uses each of the 18 inside pairs once. Add up −2(i − z)(j − z) over them."
    if as_whole(answer) == -right:
        hint = "The size is right. Which sign has the centred term inside?"
    require_number(answer, right, hint)
    return "Every plan that stays inside has this sum, and no plan has a smaller one."


def no_disjoint_matchings(answer: Any) -> str:
    """3.G: Give two edge sets that have perfect matchings, but no two disjoint ones."""
    first, second = (
        as_list(edges, "[(1, 1), (2, 3)]") for edges in as_list(answer, "first, second", 2)
    )
    costs = from_disjoint_matchings(3, first, second)
    for k, name in enumerate(("first", "second")):
        require(
            solve(costs[:, :, [k]], "brute_force").cost == 0,
            f"The {name} list has no perfect matching. It needs three pairs (crew, job) that "
            "have the crews 1, 2 and 3, and also the jobs 1, 2 and 3.",
        )
    best = solve(costs, "brute_force")
    require(
        best.cost > 0,
        f"They do hold disjoint matchings: {_pairs_of_day(best.solution, 1)} on day 1, and "
        f"{_pairs_of_day(best.solution, 2)} on day 2. Remove pairs, or change them, until some "
        "crew is forced to take the same job on both days.",
    )
    require((costs[:, :, 0] != costs[:, :, 1]).any(), "True, but make the two lists different.")
    return "Each day alone is easy. The difficulty is that the days compete for cells."


def reduction_direction(answer: Any) -> str:
    """3.H: Which of five reductions would prove NP-hardness for distribution arrays?"""
    wanted = "distribution arrays"
    known_hard = {"0-1 cubes", "layered Monge arrays", "Monge arrays"}
    reductions = {
        "A": (wanted, "0-1 cubes"),
        "B": ("Monge arrays", wanted),
        "C": ("arrays with equal layers", wanted),
        "D": (wanted, "Monge arrays"),
        "E": ("0-1 cubes", wanted),
    }
    chosen = as_letters(answer, '"AC"')
    require(chosen <= set(reductions), 'Use the letters A to E, as in "AC".')
    for name, (source, target) in reductions.items():
        if source == wanted:
            hint = (
                f"It lets a solver for {target} solve {wanted}. Which problem must a reduction "
                "start from: the one that is known to be hard, or ours?"
            )
        else:
            hint = (
                f"It lets a solver for {wanted} solve {source}. What does this notebook say "
                f"about {source}: are they hard or easy?"
            )
        is_enough = source in known_hard and target == wanted
        require((name in chosen) == is_enough, f"Look at {name} again. {hint}")
    return "A reduction must start at a problem known to be hard, and end at ours."


def _require_right_direction(added: Array, axis: int) -> None:
    """Reject an added term that is constant along the axis, or goes the wrong way throughout."""
    index = "ijk"[axis]
    right, wrong = ("rise", "falls") if _DIRECTIONS[axis] > 0 else ("fall", "rises")
    steps = _DIRECTIONS[axis] * np.diff(added, axis=axis)
    require(
        not np.allclose(steps.astype(float), 0),
        f"What you add does not depend on {index}. It must {right} as {index} grows.",
    )
    require(
        not (steps < 0).all(),
        f"What you add {wrong} as {index} grows, but it must {right}. Check the sign of {index}.",
    )


def _step_too_small(costs: Array, place: Array, axis: int) -> str:
    """The hint for a result that goes the wrong way from `place` to the next cell on the axis."""
    next_place = place.copy()
    next_place[axis] += 1
    before = costs[tuple(place)]
    after = costs[tuple(next_place)]
    case = f"the given costs go from {before} to {after}"
    if abs(after - before) > 1000:
        case = "two adjacent costs are extremely far apart"
    return (
        f"Your array still {'falls' if _DIRECTIONS[axis] > 0 else 'rises'} as {'ijk'[axis]} grows, "
        f"at a place where {case}. How far apart can two adjacent costs be? Work out your "
        "multiplier from the given costs, since no fixed number is large enough for every array."
    )


def _arrays_to_grade() -> list[Array]:
    """Random arrays, then chequerboards, whose adjacent costs differ as much as they can."""
    random = [seeded_rng(n).integers(-5, 5, (n, n, 2)) for n in (2, 3)]
    dark = np.indices((3, 3, 2)).sum(axis=0) % 2 == 1
    levels = (0, 5), (-5, 5), (-9, -1), (0, 2**50)
    return random + [np.where(dark, np.int64(low), np.int64(high)) for low, high in levels]


def _pairs_of_day(plan: Solution, day: int) -> list[tuple[int, int]]:
    """The pairs (crew, job) of one day, in the order of the crews."""
    return sorted((crew, job) for job, crew in enumerate(plan.rectangle[day - 1].tolist(), 1))


CHECKS: dict[str, Check] = {
    "3.A": plan_of_allowed_pairs,
    "3.B": shift,
    "3.C": least_multiple,
    "3.D": graded,
    "3.E": outside_surcharge,
    "3.F": centred_total,
    "3.G": no_disjoint_matchings,
    "3.H": reduction_direction,
}
FORMER_NUMBERS = {"3.1": "3.B", "3.2": "3.G", "3.3": "3.D", "3.4": "3.H"}
