"""Complete a plan from clues that are spread over its two views."""

import numpy as np

from ...._numerics.arrays import Array
from ....generators import random_solution
from .markup import Part, Problem, blank_unless, grid, joined, random_seed, side_by_side

N, P = 5, 3


def generate(rng: np.random.Generator) -> Problem:
    while True:
        plan = random_solution(N, P, random_seed(rng))
        jobs = plan.rectangle.argsort(axis=1) + 1
        day = int(rng.integers(P)) + 1
        if (jobs[day - 1] != plan.rectangle[day - 1]).any():  # or the direction would not matter
            break
    x = plan.square[:, :, None] == np.arange(1, P + 1)
    # Remove each clue in turn, and put it back if the plan cannot be deduced without it.
    for cell in rng.permutation(np.argwhere(x)):
        x[tuple(cell)] = False
        x[tuple(cell)] = _deduce(x) is None
    # Half of the clues are shown in the square, and the others in the rectangle.
    in_square = np.zeros_like(x)
    in_square[tuple(rng.permutation(np.argwhere(x))[::2].T)] = True
    steps = "".join(f"<li>{step}</li>" for step in _deduce(x) or ())
    far = (abs(plan.rectangle - np.arange(1, N + 1)) >= 2).sum(axis=1)

    return Problem(
        "One plan, two views",
        f"Both tables show parts of the same plan, with $n = {N}$ and $p = {P}$. A blank cell of "
        "the square is either empty or not yet known.",
        side_by_side(
            grid("rectangle", blank_unless((x & ~in_square).any(axis=0).T, plan.rectangle), "day"),
            grid("square", blank_unless(in_square.any(axis=2), plan.square)),
        ),
        [
            Part(
                4,
                "Only one plan fits both. Complete the two tables.",
                "Copy each clue into the other table; the clues are shaded. A crew cannot do a "
                "job on a day if the crew or the job is taken on that day, or if the crew does "
                "that job on another day. That forces these steps:"
                f'<ol class="steps">{steps}</ol>'
                + side_by_side(
                    grid("rectangle", plan.rectangle, "day", shaded=x.any(axis=0).T),
                    grid("square", blank_unless(plan.square, plan.square), shaded=x.any(axis=2)),
                ),
                space=0,
            ),
            Part(
                1,
                f"The permutation $φ_{day}$ leads from each crew to its job on day {day}. "
                f"List $φ_{day}(1)$ to $φ_{day}({N})$.",
                f"They are <b>{joined(jobs[day - 1])}</b>. In each row of the square, read off the "
                f"column that holds day {day}. Row {day} of the rectangle lists the inverse.",
                space=1,
                summary=f"${joined(jobs[day - 1], ' ')}$",
            ),
            Part(
                1,
                "How many filled cells of the square have offset 2 or more?",
                f"Counted day by day, there are {joined(far, ' + ')} = <b>{far.sum()}</b>.",
                space=1,
            ),
        ],
    )


def _deduce(clues: Array) -> list[str] | None:
    """Return forced steps that complete the clues x[i, j, k] to a plan, or None if none do."""
    x = clues.copy()
    steps = []
    while x.sum() < N * P:
        possible = np.equal(sum(x.sum(axis, keepdims=True) for axis in range(3)), 0)
        for axis, step in (
            (0, "Day {2}: only crew {0} can do job {1}."),
            (1, "Day {2}: crew {0} can do only job {1}."),
        ):
            forced = possible & (possible.sum(axis, keepdims=True) == 1)
            if forced.any():
                cell = np.argwhere(forced)[0]
                x[tuple(cell)] = True
                steps.append(step.format(*cell + 1))
                break
        else:
            return None
    return steps
