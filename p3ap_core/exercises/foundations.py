"""The checks of notebooks 01 to 03. Each computes the right answer; none stores it."""

from itertools import permutations
from typing import Any

import numpy as np

from ..arrays import as_costs
from ..generators import distribution_array, random_numbers, random_solution
from ..monge import excess, is_monge, monge_violations
from ..reductions import from_disjoint_matchings, to_layered_monge
from ..solution import Solution
from ..solvers import solve
from .feedback import Check, as_list, as_whole, call, require, require_number, require_same, show


def empty_cells(answer: Any) -> str:
    empty = (random_solution(7, 3, seed=0).square == 0).sum()
    require_number(answer, empty, "Each day fills one cell in every row. How many stay empty?")
    return "Each of the p layers fills n of the n² cells."


def third_row(answer: Any) -> str:
    Solution([[1, 2, 3, 4, 5], [2, 3, 1, 5, 4], as_list(answer, "[a, b, c, d, e]", 5)])
    return "By Hall's theorem, a rectangle with fewer than n rows always has room for another."


def to_square(function: Any) -> str:
    solutions = (
        random_solution(n, p, seed)
        for n, p in ((2, 1), (3, 1), (3, 2), (5, 3))
        for seed in range(4)
    )
    cases = (((s.rectangle.tolist(),), s.square) for s in solutions)
    require_same(function, cases, "Symbol i in row k, column j becomes k in row i, column j.")
    return "That is Observation 2.1 as a program."


def which_are_monge(answer: Any) -> str:
    i, j = np.indices((3, 3)) + 1
    matrices = {"A": (i + j) ** 2, "B": abs(i - j), "C": i * j, "D": np.maximum(i, j)}
    letters = answer.replace("and", "") if isinstance(answer, str) else as_list(answer, '"AB"')
    chosen = {str(letter).upper() for letter in letters} - {" ", ","}
    require(chosen <= set(matrices), 'Use the letters A to D, as in "AB".')
    for name, matrix in matrices.items():
        require(
            (name in chosen) == is_monge(matrix),
            f"Look at {name} again. It begins {show(matrix)}: test each adjacent 2 × 2.",
        )
    return "The other two reward sending high rows to low columns."


def largest_centre(answer: Any) -> str:
    matrix = np.array([[1, 4, 9], [3, as_whole(answer), 6], [8, 5, 2]])
    for at in monge_violations(matrix):
        raise ValueError(f"Then the 2 × 2 with top left cell ({at.row}, {at.column}) fails.")
    require(excess(matrix).diagonal().max() == 0, "Monge, but x can be larger.")
    return "Two of the four submatrices bound x from above, and two from below."


def monge_test(function: Any) -> str:
    rng, cases = random_numbers(0), []
    for shape in [(2, 2)] * 6 + [(2, 3), (3, 2), (3, 3), (4, 4)] * 20:
        matrix = distribution_array(rng.integers(0, 2, shape))
        matrix.flat[rng.integers(matrix.size)] += rng.integers(-1, 2)
        cases.append(((matrix.tolist(),), is_monge(matrix)))
    require_same(function, cases, "Test every adjacent 2 × 2; a tie is allowed.")
    return "One pass over the matrix is enough."


def shift(answer: Any) -> str:
    right = solve(to_layered_monge(np.zeros((2, 2, 2), int))).cost
    require_number(answer, right, "With p = n, each cell (i, j) is used once and adds −(i + j)².")
    return "Every Latin square pays it, so the best one stays the best."


def no_disjoint_matchings(answer: Any) -> str:
    first, second = (
        as_list(edges, "[(1, 1), (2, 3)]") for edges in as_list(answer, "first, second", 2)
    )
    costs = from_disjoint_matchings(3, first, second)
    for k, name in enumerate(("first", "second")):
        require(solve(costs[:, :, [k]]).cost == 0, f"The {name} set has no perfect matching.")
    best = solve(costs)
    require(
        best.cost > 0,
        f"They do hold disjoint matchings: the rows of {show(best.solution.rectangle)}.",
    )
    require((costs[:, :, 0] != costs[:, :, 1]).any(), "True, but make the two sets different.")
    return "Each day alone is easy. The difficulty is that the days compete for cells."


def graded(function: Any) -> str:
    for seed, (n, spread) in enumerate(((2, 5), (2, 5), (3, 5), (2, 10**7), (3, 10**7))):
        costs = random_numbers(seed).integers(-spread, spread, (n, n, 2))
        image, case = as_costs(call(function, costs)), f"For {show(costs)}"
        require(image.shape == costs.shape, f"Return an array of the same shape, {costs.shape}.")
        for axis, (name, sign) in enumerate((("i", 1), ("j", -1), ("k", -1))):
            wrong_way = f"{'falls' if sign > 0 else 'rises'} as {name} grows"
            require(
                (sign * np.diff(image, axis=axis) >= 0).all(), f"{case} your array {wrong_way}."
            )
        pairs = permutations(permutations(range(1, n + 1)), 2)
        solutions = (Solution(rows) for rows in pairs if np.diff(rows, axis=0).all())
        shifts = [solution.cost(image) - solution.cost(costs) for solution in solutions]
        hint = f"{case}, solutions gain different amounts. Add only terms in i, in j or in k."
        require(max(shifts) - min(shifts) < 1e-3, hint)
    return "Every solution gains the same, so sorted costs cannot make the problem easier."


CHECKS: dict[str, Check] = {
    "1.1": empty_cells,
    "1.2": third_row,
    "1.3": to_square,
    "2.1": which_are_monge,
    "2.2": largest_centre,
    "2.3": monge_test,
    "3.1": shift,
    "3.2": no_disjoint_matchings,
    "3.3": graded,
}
