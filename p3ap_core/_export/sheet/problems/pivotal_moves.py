"""Make one whole pivotal move."""

import numpy as np

from ...._drawing.labels import plan_in_words
from ...._drawing.scenes.pivot import figure_2
from ....generators import random_solution
from ....pivotal import band_reach, make_move, tied_pivots
from .markup import (
    Part,
    Problem,
    blank,
    blank_unless,
    figure,
    grid,
    joined,
    listed,
    random_seed,
    side_by_side,
    table,
)

N, P = 8, 3


def generate(rng: np.random.Generator) -> Problem:
    while True:
        plan = random_solution(N, P, random_seed(rng))
        if not 2 * P - 2 < plan.max_offset < N - 1:  # outside the band, but not in the corner
            continue
        pivot, *ties = tied_pivots(plan)
        free = [candidate for candidate in pivot.candidates if candidate.free]
        if not ties and len(free) <= 3:
            break
    k = pivot.layer
    i, j = np.indices((N, N))
    costs = np.dstack([(i - j) ** 2] * P)
    moves = [make_move(plan, pivot, candidate) for candidate in free]
    blocked = [
        f"${(c.row, c.column)}$ is blocked by {listed(f'${cell}$' for cell in c.blocked_by)}"
        for c in pivot.candidates
        if not c.free
    ]
    days = rng.integers(4, 8)
    offset = rng.integers(13, 25)
    picture = figure_2(plan, stage=3)
    picture.alt = f"The square with its pivot, its candidates and one move. {plan_in_words(plan)}"

    return Problem(
        "A pivotal move",
        "The pivot is a filled cell $(i, j)$ of largest offset. A candidate is a cell "
        "$(i′, j′)$ that holds the same day and is crossed with the pivot: it lies below and to "
        "the left, or above and to the right. The pivotal move takes that day from these two cells "
        "to $(i, j′)$ and $(i′, j)$. The candidate is free if both of the new cells are empty.",
        side_by_side(
            grid("square", blank_unless(plan.square, plan.square)),
            grid("rectangle after the move", blank(P, N), "day"),
        ),
        [
            Part(
                3,
                "Find the pivot and its candidates. Which are free, and what blocks the others?",
                f"The pivot is <b>{(pivot.row, pivot.column)}</b>, on day {k}. Its offset is "
                f"{pivot.offset}, and it has as many candidates. The free ones are "
                f"<b>{listed(f'${(c.row, c.column)}$' for c in free)}</b>. Of the others, "
                f"{joined(blocked, '; ')}.{figure(picture)}",
                summary=f"pivot ${(pivot.row, pivot.column)}$; free "
                + joined(f"${(c.row, c.column)}$" for c in free),
            ),
            Part(
                3,
                "Make the move with one free candidate, and write the new rectangle. If every "
                "cell $(i, j)$ costs $(i - j)²$, how much does your move save?",
                f"Any one line of the table is right. Only row {k} changes, and the others stay "
                + listed(f"${joined(row, ' ')}$" for row in np.delete(plan.rectangle, k - 1, 0))
                + "."
                + table(
                    ["candidate", "fills", f"new row {k}", "saves"],
                    (
                        [
                            (move.chosen.row, move.chosen.column),
                            listed(pivot.targets(move.chosen)),
                            f"<b>{joined(move.after.rectangle[k - 1], ' ')}</b>",
                            f"<b>{plan.cost(costs) - move.after.cost(costs)}</b>",
                        ]
                        for move in moves
                    ),
                ),
                summary=joined(
                    (
                        f"${(move.chosen.row, move.chosen.column)}$ saves "
                        f"{plan.cost(costs) - move.after.cost(costs)}"
                        for move in moves
                    ),
                    "; ",
                ),
                space=1,
            ),
            Part(
                2,
                f"In a much larger plan, with $p = {days}$, a pivot has offset {offset}. How many "
                "of its candidates are sure to be free, and why?",
                f"There are as many candidates as the offset. The pivot’s row and its column each "
                f"hold {days - 1} other days, and each of those cells blocks at most one "
                f"candidate. That leaves ${offset} - {band_reach(int(days))}$ = "
                f"<b>{offset - band_reach(int(days))}</b>.",
            ),
        ],
    )
