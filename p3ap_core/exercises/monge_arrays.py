"""The checks of notebook 02."""

from typing import Any

import numpy as np

from ..generators import distribution_array, random_numbers
from ..monge import excess, is_monge, monge_violations
from .feedback import Check, as_list, as_whole, require, require_same, show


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


CHECKS: dict[str, Check] = {
    "2.1": which_are_monge,
    "2.2": largest_centre,
    "2.3": monge_test,
}
