"""The checks for the exercises of notebook 02, on Monge matrices and arrays."""

from typing import Any

import numpy as np

from ..generators import distribution_array, seeded_rng
from ..monge import excess, is_monge, monge_violations
from .feedback import (
    Check,
    Run,
    as_letters,
    as_list,
    as_whole,
    require,
    require_number,
    require_same,
    show,
)
from .one_uncrossing import HOURS_PER_UNIT, UNITS_OF_WORK, one_uncrossing, uncross_to_the_identity


def one_surplus(answer: Any) -> str:
    """2.A: What is the surplus of crews 2 and 5 and jobs 1 and 4 on day 1 of the story?"""
    corners = np.outer(HOURS_PER_UNIT, UNITS_OF_WORK)[np.ix_([1, 4], [0, 3])]
    in_order = int(corners.trace())
    crossed = int(corners.sum()) - in_order
    surplus = as_whole(answer)
    require(surplus != in_order - crossed, "Subtract the other way: crossed minus in order.")
    require(surplus not in (in_order, crossed), "That is one of the two totals. Compare them.")
    hint = (
        "Find the four entries where rows 2 and 5 meet columns 1 and 4. Add the top right and the "
        "bottom left one, and subtract the other two."
    )
    require_number(surplus, crossed - in_order, hint)
    return "The surplus is what these two crews save by working in order."


def largest_centre(answer: Any) -> str:
    """2.B: What is the largest centre entry for which a given 3 × 3 matrix is Monge?"""
    matrix = np.array([[1, 4, 9], [3, as_whole(answer), 6], [8, 5, 2]])
    violations = monge_violations(matrix)
    if violations:
        i, j = violations[0].row + 1, violations[0].column + 1
        raise ValueError(f"Then the density at ({i}, {j}) is negative.")
    # The two submatrices on the diagonal bound x from above. At the largest x, one is tight.
    require(excess(matrix).diagonal().max() == 0, "Monge, but x can be larger.")
    return "Two of the four submatrices bound x from above, and two from below."


def monge_test(function: Any) -> str:
    """2.C: Write a function that tests whether a matrix is Monge."""
    rng = seeded_rng(0)
    cases = []
    for shape in [(2, 2)] * 6 + [(2, 3), (3, 2), (3, 3), (4, 4)] * 20:
        # A Monge matrix with one entry changed by at most 1, which may or may not spoil it.
        matrix = distribution_array(rng.integers(0, 2, shape))
        matrix.flat[rng.integers(matrix.size)] += rng.integers(-1, 2)
        cases.append(((matrix.tolist(),), is_monge(matrix)))
    require_same(function, cases, "Test every adjacent 2 × 2; a tie is allowed.")
    return "One pass over the matrix is enough."


def fall_in_crossings(answer: Any) -> str:
    """2.D: How many crossed pairs does an uncrossing remove, with 12 lines between the two?"""
    crews_between = 39
    both_between = 12
    fall = as_whole(answer)
    require(fall > 0, "The number falls. Say by how much, as a positive number.")
    require(fall != 2 * both_between, "Those are the third lines' crossings. One more disappears.")
    require(
        fall not in (both_between, both_between + 1),
        "How many crossings does each line of case 3 lose? Count its dots in the picture.",
    )
    require(
        fall not in (2 * crews_between, 2 * crews_between + 1),
        "A line whose job is outside belongs to case 2, even if its crew is between.",
    )
    hint = "Sort the third lines into the three cases. In which case does a line lose crossings?"
    require_number(fall, 2 * both_between + 1, hint)
    return "Each line between loses two crossings, and the pair loses its own."


def hidden_entry(answer: Any) -> str:
    """2.F: After constants are added to the rows and columns, find the hidden entry (3, 1)."""
    before = np.array([[1, 4, 9], [3, 5, 6], [8, 5, 2]])
    after = np.array([[3, 9, 0], [0, 7, 6], [0, 0, 7]])  # 0 stands for a hidden entry
    added = after - before
    # The entry (i, j) gains u_i + v_j. In this alternating sum, all cancel but u_3 and v_1.
    gain = added.trace() - added.diagonal(1).sum()
    hint = (
        "Subtract the tables. Each of the five entries that you can read gives a sum uᵢ + vⱼ. "
        f"Set v₁ = 0. Then entry (1, 1) gives u₁ = {added[0, 0]}, and entry (1, 2) gives "
        f"v₂ = {added[0, 1]} − {added[0, 0]}. Go on with (2, 2), (2, 3) and (3, 3), to reach u₃."
    )
    require(
        as_whole(answer) - int(before[2, 0])
        not in (added[0, 0], added[2, 2], added[0, 0] + added[2, 2]),
        "Entry (1, 1) gains u₁ + v₁ and entry (3, 3) gains u₃ + v₃, but y gains u₃ + v₁. " + hint,
    )
    require(as_whole(answer) != gain, "That is what the two fees add. Now add the old cost.")
    require_number(answer, before[2, 0] + gain, hint)
    return "The fees themselves cannot be known, but all their sums can."


def which_are_monge(answer: Any) -> str:
    """2.G: Which of four matrices are Monge?"""
    i, j = np.indices((3, 3)) + 1
    matrices = {"A": (i + j) ** 2, "B": abs(i - j), "C": i * j, "D": np.maximum(i, j)}
    chosen = as_letters(answer, '"AB"')
    require(chosen <= set(matrices), 'Use the letters A to D, as in "AB".')
    for name, matrix in matrices.items():
        require(
            (name in chosen) == is_monge(matrix),
            f"Look at {name} again. Its first three rows and columns are {show(matrix)}. Work out "
            "the four densities of this matrix. Is any of them negative?",
        )
    return "In the other two, a crossed pair is cheaper than a pair in order."


def second_layer(answer: Any) -> str:
    """2.H: Work out layer 2 of the distribution array of given weights."""
    form = "[[a, b, c], [d, e, f], [g, h, i]]"
    rows = [as_list(row, form, 3) for row in as_list(answer, form, 3)]
    layer = np.array([[as_whole(entry, "An entry") for entry in row] for row in rows], object)
    weights = np.zeros((3, 3, 3), int)
    weights[1, 1, 0] = 1
    weights[2, 0, 1] = 2
    weights[0, 2, 1] = 4
    weights[1, 2, 2] = 8
    right = distribution_array(weights)[:, :, 1]
    require((layer <= 0).all(), "Each entry is minus a sum, so none is positive.")
    without_layer_1 = distribution_array(weights[:, :, 1])
    require(
        (layer != without_layer_1).any(),
        "A weight counts in its own layer and in every later layer. You left out layer 1's.",
    )
    wrong_entries = (np.argwhere(layer != right) + 1).tolist()
    if wrong_entries:
        i, j = wrong_entries[0]
        raise ValueError(
            f"Look at entry ({i}, {j}) again. Which weights lie in a row up to {i}, a column up to "
            f"{j} and a layer up to 2?"
        )
    return "Each weight lowers one corner, from its own layer on, and the corners add up."


CHECKS: dict[str, Check] = {
    "2.A": one_surplus,
    "2.B": largest_centre,
    "2.C": monge_test,
    "2.D": fall_in_crossings,
    "2.E": one_uncrossing,
    "2.F": hidden_entry,
    "2.G": which_are_monge,
    "2.H": second_layer,
}

FORMER_NUMBERS = {"2.1": "2.G", "2.2": "2.B", "2.3": "2.C", "2.4": "2.F", "2.5": "2.H"}

RUNS: dict[str, Run] = {"2.E": uncross_to_the_identity}
