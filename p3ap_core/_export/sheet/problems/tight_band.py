"""Find the offset that a relative of the tight instance needs, and prove it."""

from itertools import combinations, permutations

import numpy as np

from ...._numerics.arrays import Array
from ....tight_band import tight_band_example
from .markup import Part, Problem, grid, joined, listed, side_by_side

N, P = 6, 3
_CREWS = np.arange(N)
_OFFSETS = abs(_CREWS[:, None] - _CREWS)
_DAY_PLANS = np.array(list(permutations(_CREWS)))  # the job of each crew, from 0


def generate(rng: np.random.Generator) -> Problem:
    groups = tight_band_example(P)[:, :, 0]
    needed = int(rng.integers(3, 2 * P - 1))
    leftover = _DAY_PLANS[groups[_CREWS, _DAY_PLANS].all(axis=1)]  # outside the groups' squares
    while True:
        # A crew pays its distance from a range of jobs. No range moves left, so that is Monge.
        left, right = np.sort(_CREWS + [[-1], [1]] * rng.integers(1, 5, (2, N)))[:, :, None]
        layer = np.maximum(0, left - _CREWS) + np.maximum(0, _CREWS - right)
        usable = (layer == 0) & (groups > 0)
        optima = leftover[usable[_CREWS, leftover].all(axis=1)]
        offsets = _OFFSETS[_CREWS, optima].max(axis=1)
        narrowest = optima[offsets == needed]
        if 1 <= len(narrowest) <= 4 and offsets.min() == needed:
            crews, jobs = _too_few_jobs(usable & (needed > _OFFSETS))
            if len(jobs):
                break
    day = int(rng.integers(P)) + 1
    others = listed(k for k in range(1, P + 1) if k != day)
    shared = groups * rng.integers(1, 4) + rng.integers(1, 4, (N, 1))
    single = layer * rng.integers(1, 3) + rng.integers(1, 6, (N, 1))
    least = shared.min(axis=1).sum(), single.min(axis=1).sum()
    answers = joined((f"<b>{joined(plan + 1)}</b>" for plan in narrowest), " or ")

    return Problem(
        "How wide a band?",
        f"Here $n = {N}$ and $p = {P}$. Days {others} have the same costs, and both tables are "
        "Monge. The offset that an instance needs is the smallest one such that some best plan "
        "fills no cell of larger offset.",
        side_by_side(grid(f"days {others}", shared), grid(f"day {day}", single)),
        [
            Part(
                2,
                "Circle the cheapest cells of each row. Some plan uses only those cells. "
                "What is the "
                f"optimum, and which cells must days {others} fill in every best plan?",
                "No crew can pay less than the least entry of its row, so the optimum is "
                f"2 × {least[0]} + {least[1]} = <b>{2 * least[0] + least[1]}</b>, and every "
                f"best plan uses only circled cells. On days {others} each crew has just two such "
                "cells, so those days fill the three $2 × 2$ squares on the diagonal. "
                f"Only the shaded cells of its table remain for day {day}."
                + side_by_side(
                    grid(f"days {others}", shared, shaded=groups == 0),
                    grid(f"day {day}", single, shaded=usable),
                ),
            ),
            Part(
                4,
                f"Which offset does this instance need? Give the jobs of crews 1 to {N} on day "
                f"{day} in a best plan within that offset, and show that no smaller offset "
                "will do.",
                f"The instance needs offset <b>{needed}</b>. The jobs can be {answers}. "
                f"Within offset {needed - 1}, "
                f"the shaded cells leave crews {listed(crews)} only "
                f"{'jobs' if len(jobs) > 1 else 'job'} "
                f"{listed(jobs)}, which is too few. Any other set of crews with too few jobs "
                "is a proof too.",
                summary=f"offset {needed}; jobs "
                + joined((f"${joined(plan + 1, ' ')}$" for plan in narrowest), " or "),
            ),
            Part(
                1,
                "Does this instance show that the offset $2p - 2$ of the band theorem "
                "(Theorem 4.3) cannot be lowered?",
                f"Here $2p - 2 = {2 * P - 2}$. "
                + (
                    "<b>Yes</b>, because this instance needs exactly that offset."
                    if needed == 2 * P - 2
                    else "<b>No</b>, because this instance needs less, though others need that "
                    "offset."
                ),
                space=1,
            ),
        ],
    )


def _too_few_jobs(usable: Array) -> tuple[Array, Array]:
    """The fewest crews that have fewer jobs between them. Hall's theorem says that some do."""
    sets = (np.array(crews) for size in range(1, N + 1) for crews in combinations(_CREWS, size))
    crews = next(crews for crews in sets if usable[crews].any(axis=0).sum() < len(crews))
    return crews + 1, np.flatnonzero(usable[crews].any(axis=0)) + 1
