"""See where days split, and why two spikes can ask for more than any plan can give."""

import numpy as np

from ...._drawing.scenes.splits import draw_splits, splits_in_words
from ...._drawing.shapes import Picture
from ....generators import distribution_array
from ....heuristics import layer_by_layer
from ....single_block import splits, with_spikes
from ....solution import Solution
from ....solvers import solve
from .markup import Part, Problem, blank, figure, grid, joined, listed, side_by_side, table

N, P = 8, 3


def generate(rng: np.random.Generator) -> Problem:
    # Further out, a side would have too few columns for all three days to split.
    split_columns = rng.permutation(rng.integers(3, 5) + np.arange(2)).tolist()
    heights = (rng.permutation(8)[:2] + 2).tolist()
    spikes = {(m + 1, m + 1, k): h for k, m, h in zip((1, 2), split_columns, heights, strict=True)}
    costs = distribution_array(with_spikes(np.zeros((N, N, P), int), spikes))
    best = solve(costs, "dp").solution
    lower_bound = np.trace(costs).sum()  # what the days would cost if each split everywhere
    i, j, _ = np.indices((N, N, 1))
    cut = rng.choice([0, 0, 0, 3, 4, 5])  # plans near the diagonal seldom have one by themselves
    base_costs = abs(i - j) ** 1.5 + 100 * ((i < cut) != (j < cut))
    while True:
        plan = layer_by_layer(base_costs + 8 * rng.random((N, N, P)))
        if (
            all(1 <= len(columns) <= 4 for columns in splits(plan))
            and all(block.normalized for block in plan.blocks())
            and plan.cost(costs) > best.cost(costs)
        ):
            break
    losses = [_loss(plan, t - 1, k, height) for (t, _, k), height in spikes.items()]
    first, second = (
        f"of height {height} at $({t}, {t})$ of $Q_{k}$" for (t, _, k), height in spikes.items()
    )
    left, right = sorted(split_columns)
    cheaper = split_columns[np.argmin(heights)]

    return Problem(
        "Spikes and splits",
        "A day splits after $m$ if crews 1 to $m$ do jobs 1 to $m$. A spike at $(m + 1, m + 1)$ of "
        "the density $Q_k$ asks day $k$ and every later day to split after $m$: each of them "
        "loses the spike’s height for every crew above $m$ that does a job up to $m$. Here the "
        f"density is 0 but for one spike {first} and one {second}.",
        side_by_side(
            grid("rectangle", plan.rectangle, "day"), grid("your plan", blank(P, N), "day")
        ),
        [
            Part(
                2,
                "Draw a bar wherever a day splits. How many blocks are there? (A block is a "
                "shortest run of columns with only as many symbols as columns.)",
                f"{splits_in_words(plan)} A block ends only where all three days split, so the "
                f"number of blocks is <b>{len(plan.blocks())}</b>.{_with_bars(plan)}",
                space=0,
            ),
            Part(
                2,
                "How much does this plan lose in all?",
                f"It loses <b>{plan.cost(costs) - lower_bound}</b>."
                + table(["spike", "asks", "crews on the wrong side", "loss"], losses),
                space=1,
            ),
            Part(
                4,
                "What is the least that a plan can lose? Give such a plan, and show that none "
                "does better.",
                f"Days 2 and 3 are both asked to split after {left} and after {right}. "
                f"If both did, both would give job {right} to crew {right}. So one of them "
                f"loses at least the lower height, <b>{best.cost(costs) - lower_bound}</b>. "
                "A Latin rectangle is right if it splits wherever it is asked to, except that "
                f"day 2 or day 3 has one crew above {cheaper} in its first {cheaper} columns. "
                "For example:" + _with_bars(best),
            ),
        ],
    )


def _loss(plan: Solution, m: int, k: int, height: int) -> list[str]:
    """The line of working for the spike of Q_k that asks for a split after m."""
    misplaced = (plan.rectangle[k - 1 :, :m] > m).sum(axis=1)
    return [
        f"$({m + 1}, {m + 1})$ of $Q_{k}$",
        f"days {listed(range(k, P + 1))} to split after {m}",
        joined(misplaced, " + "),
        f"{misplaced.sum()} × {height} = {misplaced.sum() * height}",
    ]


def _with_bars(plan: Solution) -> str:
    picture = Picture(f"The rectangle {plan.rectangle.tolist()}, with its splits.", (4.2, 1.7))
    draw_splits(picture.panel(0.55, 0.47, 3.1, 1.17), plan)
    return figure(picture)
