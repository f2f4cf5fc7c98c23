"""See where days split, and why no plan can avoid the penalties of two spikes."""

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
    weights = (rng.permutation(8)[:2] + 2).tolist()
    spikes = {(m + 1, m + 1, k): h for k, m, h in zip((1, 2), split_columns, weights, strict=True)}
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
    penalties = [_penalty(plan, t - 1, k, weight) for (t, _, k), weight in spikes.items()]
    first, second = (
        f"of weight {weight} at $({t}, {t})$ of $P_{k}$" for (t, _, k), weight in spikes.items()
    )
    left, right = sorted(split_columns)
    cheaper = split_columns[np.argmin(weights)]

    return Problem(
        "Spikes and splits",
        "A day splits after $m$ if crews 1 to $m$ do jobs 1 to $m$ on that day. A spike at "
        "$(m + 1, m + 1)$ in the layer $P_k$ of the weights charges day $k$ and every later day. "
        "Each of those days pays the spike’s weight as a penalty for every crew numbered higher "
        "than $m$ that does one of the jobs 1 to $m$. Here all weights are 0, except for one spike "
        f"{first} and one {second}.",
        side_by_side(
            grid("rectangle", plan.rectangle, "day"), grid("your plan", blank(P, N), "day")
        ),
        [
            Part(
                2,
                "Draw a bar wherever a day splits. How many blocks are there? (A block ends "
                "after column $m$ exactly if the first $m$ columns hold only $m$ different crews.)",
                f"{splits_in_words(plan)} In this plan a block ends exactly where all three days "
                "split, so the "
                f"number of blocks is <b>{len(plan.blocks())}</b>.{_with_bars(plan)}",
                space=0,
            ),
            Part(
                2,
                "What penalty does this plan pay in all?",
                f"The plan pays <b>{plan.cost(costs) - lower_bound}</b>."
                + table(["spike", "free only if", "crews charged, by day", "penalty"], penalties),
                space=1,
            ),
            Part(
                4,
                "What is the least penalty that a plan can pay? Give such a plan, and show that no "
                "plan pays less.",
                f"Day 2 pays nothing only if it splits after {left} and after {right}, and the "
                "same holds for day 3. A day with both splits gives job "
                f"{right} to crew {right}, and that cannot "
                "happen on two days. So every plan pays at least the smaller weight, "
                f"<b>{best.cost(costs) - lower_bound}</b>. A plan is a right answer if its only "
                "penalty is that day 2 or day 3 has one crew numbered "
                f"higher than {cheaper} in its first {cheaper} columns. Here is an example."
                + _with_bars(best),
            ),
        ],
    )


def _penalty(plan: Solution, m: int, k: int, weight: int) -> list[str]:
    """The line of working for the spike at (m + 1, m + 1) of the weights' layer k."""
    misplaced = (plan.rectangle[k - 1 :, :m] > m).sum(axis=1)
    return [
        f"$({m + 1}, {m + 1})$ of $P_{k}$",
        f"days {listed(range(k, P + 1))} split after {m}",
        joined(misplaced, " + "),
        f"{misplaced.sum()} × {weight} = {misplaced.sum() * weight}",
    ]


def _with_bars(plan: Solution) -> str:
    picture = Picture(f"The rectangle {plan.rectangle.tolist()}, with its splits.", (4.2, 1.7))
    draw_splits(picture.panel(0.55, 0.47, 3.1, 1.17), plan)
    return figure(picture)
