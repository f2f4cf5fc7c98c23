"""Sort offers by their states, keep the right ones, and go on by one row."""

from itertools import permutations

import numpy as np

from ...._numerics.arrays import Array
from ....dynamic_programme import PartialSquare, Stage, fill_rows, window
from ....generators import random_layered_monge
from ....solvers.partial_squares import layers_in_column
from .markup import Part, Problem, any_seed, beside, grid, joined, listed, only, table

N, P, ROWS = 6, 2, 3
_WINDOW, _NAMES = window(ROWS, N, P), "ABCDE"


def draw(rng: np.random.Generator) -> Problem:
    while True:
        costs = random_layered_monge(N, P, any_seed(rng))
        stages = fill_rows(costs)
        if rivals := _rivals(rng, stages[ROWS]):
            break
    offers = sorted((offer for group in rivals for offer in group), key=lambda _: rng.random())
    names = dict(zip(offers, _NAMES, strict=True))
    start, edge = rivals[0][rng.integers(2)], _WINDOW[0]  # kept or not, so that it gives no hint
    moves = sorted(
        tuple(j + 1 for j in offer.rows[-1])
        for arrivals in stages[ROWS + 1].values()
        for offer in arrivals
        if offer.source == start.state
    )
    lacking = [k for k in range(1, P + 1) if k not in layers_in_column(start.state, edge)]
    in_band = abs(np.subtract(*np.indices((ROWS, _WINDOW[-1])))) <= 2 * P - 2
    layers = [only(in_band, costs[:ROWS, : _WINDOW[-1], k]) for k in range(P)]

    return Problem(
        "States and offers",
        f"The dynamic programme fills the square row by row, within offset {2 * P - 2}; here "
        f"$n = {N}$ and $p = {P}$. A move is the pair (column of day 1, column of day 2). An offer "
        f"makes a move in each of rows 1 to {ROWS}, and its state lists the days that each column "
        "then holds.",
        beside(
            *(grid(f"day {k}", layer) for k, layer in enumerate(layers, 1)),
            table(["offer", "moves"], ([name, _moves(offer)] for offer, name in names.items())),
        ),
        [
            Part(
                3,
                f"Give each offer’s cost, and its state in columns {edge} to {_WINDOW[-1]}.",
                table(
                    ["offer", "cost, row by row", *(f"column {j}" for j in _WINDOW)],
                    ([name, *_working(offer, costs)] for offer, name in names.items()),
                ),
                room=5,
            ),
            Part(
                2,
                "Knowing only these five offers, which must the programme keep, and why?",
                f"It keeps <b>{listed(sorted(names[group[0]] for group in rivals))}</b>. Offers "
                "with the same state have the same completions, so "
                + listed(f"{names[kept]} beats {names[lost]}" for kept, lost in rivals[:2])
                + f". Offer {names[rivals[2][0]]} costs more than an offer that is dropped, but "
                "no other has its state.",
            ),
            Part(
                2,
                f"List every move that row {ROWS + 1} may make from the state of offer "
                f"{names[start]}. A column must be full once no later row can reach it.",
                f"No later row can reach column {edge}, so row {ROWS + 1} must give it day "
                f"{lacking[0]}, which it lacks. The other day takes any other column up to {N} "
                f"that lacks it: <b>{listed(f'${move}$' for move in moves)}</b>.",
            ),
        ],
    )


def _rivals(rng: np.random.Generator, stage: Stage) -> list[list[PartialSquare]]:
    """Two, two and one offer of three states, or nothing if this draw would teach too little."""
    states = sorted(stage.values(), key=lambda _: rng.random())
    pairs = [offers[:2] for offers in states if len({offer.cost for offer in offers[:2]}) == 2]
    for first, second in permutations(pairs, 2):
        if (
            len(layers_in_column(first[0].state, _WINDOW[0])) == 1
        ):  # so that the next move is half forced
            for alone, *_ in states:
                if alone not in first + second and alone.cost > first[1].cost:
                    return [first, second, [alone]]
    return []


def _working(offer: PartialSquare, costs: Array) -> list[str]:
    by_row = (costs[i, row, range(P)].sum() for i, row in enumerate(offer.rows))
    days = ("{" + joined(layers_in_column(offer.state, j)) + "}" for j in _WINDOW)
    return [f"{joined(by_row, ' + ')} = <b>{offer.cost}</b>", *days]


def _moves(offer: PartialSquare) -> str:
    return joined((tuple(j + 1 for j in row) for row in offer.rows), " ")
