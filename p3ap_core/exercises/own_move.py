"""The learner's own pivotal move (notebook 06): its check, and the run of the whole algorithm.

The learner's square is a dictionary that gives the day in each filled cell (i, j).
"""

from collections.abc import Iterator
from itertools import permutations, product
from typing import Any

import numpy as np

from .._drawing.scenes.own_steps import moves_to_the_band, wrong_move
from .._drawing.shapes import Cell, Picture
from ..generators import random_solution
from ..pivotal import band_reach
from ..solution import Solution
from .feedback import WrongOnExample, call, require

Square = dict[Cell, int]


def one_move(function: Any) -> str:
    """6.E: Write a function that makes one pivotal move, with any pivot and any free candidate."""
    require(callable(function), "Pass the function itself, without calling it.")
    for plan in _plans_by_size():
        if _leaves_the_band(plan):
            _checked_move(function, plan)
    return "Each move uncrosses a pivot and a free candidate. The next cell repeats your move."


def all_moves(function: Any) -> tuple[str, Picture]:
    """Repeat the learner's move until a random plan lies in the band."""
    start = random_solution(14, 2, seed=0)
    plan = start
    count = 0
    while _leaves_the_band(plan):  # this ends, since every checked move lowers the crossed pairs
        plan = _checked_move(function, plan)
        count += 1
    message = (
        f"{count} of your moves took the largest offset from {start.max_offset} to "
        f"{plan.max_offset}. Every filled cell now lies in the shaded band."
    )
    return message, moves_to_the_band(start, plan)


def _leaves_the_band(plan: Solution) -> bool:
    return plan.max_offset > band_reach(plan.p)


def _plans_by_size() -> Iterator[Solution]:
    """Every plan for one or two days and up to four crews, and then larger random plans."""
    for n, p in product(range(2, 5), (1, 2)):
        for rows in product(permutations(range(1, n + 1)), repeat=p):
            if all(len(set(column)) == p for column in zip(*rows, strict=True)):
                yield Solution(rows)
    for n, p, seed in product(range(5, 9), (2, 3), range(10)):
        yield random_solution(n, p, seed)


def _checked_move(function: Any, plan: Solution) -> Solution:
    """The plan after the learner's move. A wrong move is rejected with a picture."""
    rows = enumerate(plan.square.tolist(), 1)
    before = {(i, j): k for i, row in rows for j, k in enumerate(row, 1) if k}
    offset = plan.max_offset
    pivots = [(i, j) for i, j in before if abs(i - j) == offset]
    after: Square | None
    marked: list[Cell]
    try:
        after = _as_square(call(function, before), plan)
    except ValueError as error:
        hint, after, marked = str(error), None, []
        if "KeyError" in hint:
            hint += " Look only at filled cells, and return as soon as you have made one move."
    else:
        hint, marked = _broken_rule(before, after, pivots) or ("", [])
    if hint:
        if after in (None, before) and all(i > j for i, j in pivots):
            hint += " Note that the pivot of this square lies below the diagonal."
        raise WrongOnExample(hint, wrong_move(plan, pivots, after, marked))
    assert after is not None
    rectangle = np.zeros((plan.p, plan.n), int)
    for (i, j), k in after.items():
        rectangle[k - 1, j - 1] = i
    return Solution(rectangle)


def _as_square(result: Any, plan: Solution) -> Square:
    form = "Return the square as a dictionary like {(1, 2): 1, (2, 1): 1}"
    require(isinstance(result, dict), f"{form}.")
    square = {}
    for cell, day in result.items():
        require(
            isinstance(cell, tuple)
            and len(cell) == 2
            and all(isinstance(index, int | np.integer) and 1 <= index <= plan.n for index in cell)
            and isinstance(day, int | np.integer)
            and 1 <= day <= plan.p,
            f"{form}, with only the filled cells. Crews, jobs and days count from 1.",
        )
        square[int(cell[0]), int(cell[1])] = int(day)
    return square


def _broken_rule(
    before: Square, after: Square, pivots: list[Cell]
) -> tuple[str, list[Cell]] | None:
    """The first rule of a pivotal move that the change breaks, and the cells that show it."""
    emptied = sorted(before.keys() - after.keys())
    filled = sorted(after.keys() - before.keys())
    overwritten = sorted(cell for cell in before if after.get(cell, before[cell]) != before[cell])
    if after == before:
        return "Nothing has moved, although a pivot lies outside the band.", pivots
    if overwritten:
        cell = overwritten[0]
        return (
            f"You write day {after[cell]} over the day {before[cell]} in {cell}. The candidate "
            "must hold the pivot's day, and both of the new cells must be empty."
        ), overwritten
    if len(emptied) != 2 or len(filled) != 2:
        return (
            f"One move empties two cells and fills two, but yours empties {len(emptied)} and "
            f"fills {len(filled)}. Use one candidate, other than the pivot itself, and then return."
        ), emptied + filled
    upper, lower = emptied
    pair = f"You empty {upper} and {lower}"
    day = before[upper]
    if day != before[lower]:
        return f"{pair}, which hold different days. A candidate holds the pivot's day.", emptied
    if upper not in pivots and lower not in pivots:
        return f"{pair}, but neither is a pivot: a filled cell of largest offset.", emptied
    if upper[1] < lower[1]:
        return f"{pair}, which are not crossed. The lower cell must lie further left.", emptied
    targets = [(upper[0], lower[1]), (lower[0], upper[1])]
    if filled != targets:
        return (
            f"{pair}. The two crews exchange their jobs, so the new cells must be {targets[0]} "
            f"and {targets[1]}."
        ), filled
    if any(after[cell] != day for cell in filled):
        return f"{pair}, which hold day {day}. Both new cells must hold that day too.", filled
    return None
