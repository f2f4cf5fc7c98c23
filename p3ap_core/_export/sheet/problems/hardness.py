"""Carry an optimum back through the reduction of Theorem 3.2."""

import numpy as np

from ....monge import excess
from ....reductions import to_layered_monge
from ....solvers.brute_force import search
from .markup import Part, Problem, blank, blank_unless, grid, joined, side_by_side

N = 3


def generate(rng: np.random.Generator) -> Problem:
    while True:
        cube = rng.integers(0, 2, (N, N, N))
        plan, optima = search(cube)
        if optima == 1 and plan.cost(cube) <= 2:
            break
    costs = to_layered_monge(cube)
    day = int(rng.integers(N)) + 1
    layer = costs[:, :, day - 1]
    old, new = plan.cost(cube), plan.cost(costs)
    density = blank_unless(np.indices((N, N)).all(0), np.pad(-excess(layer), (1, 0)))
    added = (costs - cube)[:, :, 0]

    return Problem(
        "There and back",
        f"We want the best plan for these costs, with $n = p = {N}$. Our solver takes only layered "
        "Monge costs, in which every density "
        "$d_{ij} = c_{i-1,j} + c_{i,j-1} - c_{i-1,j-1} - c_{ij}$ of every day is 0 or more. So "
        "we add $-(i + j)²$ to the cell $(i, j)$ of every day. The solver reports that the new "
        f"optimum is ${new}$, but not its plan.",
        side_by_side(*(grid(f"day {k + 1}", cube[:, :, k]) for k in range(N)))
        + side_by_side(
            grid(f"new day {day}", blank(N, N)),
            grid("its density", blank(N, N)),
            grid("rectangle", blank(N, N), "day"),
        ),
        [
            Part(
                2,
                f"Write out the new costs of day {day}, and check that they are Monge.",
                "The added matrix has density 2 everywhere. A density of the old costs subtracts "
                "only two entries, each 0 or 1, so it is at least −2. The new density is the sum "
                "of the two, so it is at least 0."
                + side_by_side(grid(f"new day {day}", layer), grid("its density", density)),
                space=0,
            ),
            Part(
                3,
                "Without searching, find the optimum of the old costs. Why does your argument "
                "need $p = n$?",
                "With $p = n$, every plan uses each pair $(i, j)$ exactly once. So the cost of "
                "every plan changes by the sum of the added matrix, which row by row is "
                f"$-({joined(-added.sum(1), ' + ')}) = {added.sum()}$. The old optimum is "
                f"${new} + {-added.sum()}$ = <b>{old}</b>. "
                "With fewer days, the change would depend on which pairs a plan leaves out.",
            ),
            Part(
                2,
                "Only one plan is optimal. Find it, and give its rectangle.",
                "The three days share out the nine cells, so either all lie parallel to the "
                "diagonal or all to the antidiagonal, wrapping round at the edges. Any plan of "
                f"old cost {old} is optimal, and the shaded cells add up to that."
                + side_by_side(
                    *(
                        grid(f"day {k + 1}", cube[:, :, k], shaded=plan.square == k + 1)
                        for k in range(N)
                    ),
                    grid("rectangle", plan.rectangle, "day"),
                ),
                space=0,
            ),
        ],
    )
