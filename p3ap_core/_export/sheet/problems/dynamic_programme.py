"""Group partial squares by their states, keep the cheapest of each, and add one row."""

from itertools import permutations

import numpy as np

from ...._drawing.partial_squares import layers_in_column
from ...._numerics.arrays import Array
from ....dynamic_programme import PartialSquare, Row, Stage, fill_rows, window
from ....generators import random_layered_monge
from .markup import (
    Part,
    Problem,
    blank_unless,
    grid,
    joined,
    listed,
    random_seed,
    side_by_side,
    table,
)

N, P, ROWS = 6, 2, 3
_WINDOW = window(ROWS, N, P)
_NAMES = "ABCDE"


def generate(rng: np.random.Generator) -> Problem:
    while True:
        costs = random_layered_monge(N, P, random_seed(rng))
        stages = fill_rows(costs)
        groups = _choose_groups(rng, stages[ROWS])
        if groups:
            break
    squares = sorted((square for group in groups for square in group), key=lambda _: rng.random())
    names = dict(zip(squares, _NAMES, strict=True))
    start = groups[0][rng.integers(2)]  # Either of the two, so as not to reveal which is kept.
    edge = _WINDOW[0]
    next_rows = sorted(
        square.rows[-1]
        for arrivals in stages[ROWS + 1].values()
        for square in arrivals
        if square.source == start.state
    )
    lacking = [k for k in range(1, P + 1) if k not in layers_in_column(start.state, edge)]
    in_band = abs(np.subtract(*np.indices((ROWS, _WINDOW[-1])))) <= 2 * P - 2
    layers = [blank_unless(in_band, costs[:ROWS, : _WINDOW[-1], k]) for k in range(P)]

    return Problem(
        "States and offers",
        f"The dynamic programme fills the square row by row, within offset {2 * P - 2}; here "
        f"$n = {N}$ and $p = {P}$. A choice for a row is written ⟨column of day 1, column of "
        f"day 2⟩. An offer makes a choice for each of rows 1 to {ROWS}, and its state lists the "
        "days that each column then holds.",
        side_by_side(
            *(grid(f"day {k}", layer) for k, layer in enumerate(layers, 1)),
            table(
                ["offer", "choices"], ([name, _choices(square)] for square, name in names.items())
            ),
        ),
        [
            Part(
                3,
                f"Give each offer’s cost, and its state in columns {edge} to {_WINDOW[-1]}.",
                table(
                    ["offer", "cost, row by row", *(f"column {j}" for j in _WINDOW)],
                    ([name, *_cost_and_state(square, costs)] for square, name in names.items()),
                ),
                space=5,
            ),
            Part(
                2,
                "Knowing only these five offers, which must the programme keep, and why?",
                f"It keeps <b>{listed(sorted(names[group[0]] for group in groups))}</b>. Offers "
                "with the same state have the same endings, so only the cheapest is needed: "
                + listed(f"{names[kept]} beats {names[lost]}" for kept, lost in groups[:2])
                + f". Offer {names[groups[2][0]]} costs more than an offer that is dropped, but "
                "it is kept, because no other offer has its state.",
            ),
            Part(
                2,
                f"List every choice for row {ROWS + 1} that is possible from the state of offer "
                f"{names[start]}. A column must be full once no later row can reach it.",
                f"No later row can reach column {edge}, which lacks day {lacking[0]}. So "
                f"row {ROWS + 1} must put that day there. The other day can go into any other "
                f"column up to {N} that does not hold it yet. The choices are "
                f"<b>{listed(map(_choice, next_rows))}</b>.",
            ),
        ],
    )


def _choose_groups(rng: np.random.Generator, stage: Stage) -> list[list[PartialSquare]]:
    """Choose five partial squares: two pairs that each share a state, and one with a third state.

    The single square costs more than one that is dropped, which shows that cost alone does not
    decide. The result is empty if this stage has no such squares.
    """
    states = sorted(stage.values(), key=lambda _: rng.random())
    pairs = [squares[:2] for squares in states if len({square.cost for square in squares[:2]}) == 2]
    for first, second in permutations(pairs, 2):
        # The window's first column must lack exactly one layer, which the next row has to add.
        if len(layers_in_column(first[0].state, _WINDOW[0])) == 1:
            for alone, *_ in states:
                if alone not in first + second and alone.cost > first[1].cost:
                    return [first, second, [alone]]
    return []


def _cost_and_state(square: PartialSquare, costs: Array) -> list[str]:
    by_row = (costs[i, row, range(P)].sum() for i, row in enumerate(square.rows))
    days = ("{" + joined(layers_in_column(square.state, j)) + "}" for j in _WINDOW)
    return [f"{joined(by_row, ' + ')} = <b>{square.cost}</b>", *days]


def _choices(square: PartialSquare) -> str:
    return joined(map(_choice, square.rows), " ")


def _choice(row: Row) -> str:
    return f"$⟨{joined(j + 1 for j in row)}⟩$"
