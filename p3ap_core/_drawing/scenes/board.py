"""The board of the reduction from target sums: its rules, its corners and how it is filled."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ..._numerics.arrays import Array
from ...solution import Solution
from ...target_sums import (
    Lists,
    Triple,
    board_density,
    board_penalties,
    cheapest_table,
    fill_board,
    from_target_sums,
    table_penalties,
    target_sums_bound,
)
from ..grid import draw_table, draw_tiles, highlight, outline
from ..labels import matrix_in_words
from ..shapes import Cell, Dots, HitArea, Panel, Picture, Text, Tile
from ..style import ALERT, AREA, BAND, EMPTY, GOOD, INK, MUTED, PAPER, SMALL, STRIP, TITLE, short
from .latin import layer_tile

_MARGIN_LEFT = 0.6  # inches, for the row numbers of the first board
_GAP = 0.5  # inches between boards, for the targets
_MAX_SIDE = 2.5


def empty_board(lists: Lists) -> Picture:
    """The board with the lists along its table."""
    p = len(lists[0])
    picture, (panel,) = _boards(lists, 1, "The table is its top right corner.")
    _draw_board(panel, lists, "the board", _fills(p))
    panel.add(Text((3 * p - 1) / 2, (p + 1) / 2, "the table", TITLE, AREA))
    return picture


def rules(lists: Lists, with_solution: bool = False) -> Picture:
    """For each day, the cells that a rule forbids. Optionally, a best filling beside them."""
    p = len(lists[0])
    penalties = board_penalties(lists)
    alt = "Rule A forbids the bottom left square, and Rule B a top right part of the table."
    picture, panels = _boards(lists, p + with_solution, alt)
    for k in range(1, p + 1):
        forbidden = _cells(penalties[:, :, k - 1])
        _draw_board(panels[k - 1], lists, _day_title(lists, k), _fills(p, forbidden))
        draw_tiles(panels[k - 1], (Tile(i, j, "A" if i > p else "B") for i, j in forbidden))
    if with_solution:
        _draw_board(panels[-1], lists, "a best plan", _fills(p))
        _draw_days(panels[-1], fill_board(cheapest_table(lists), p))
    return picture


def corners(lists: Lists) -> Picture:
    """The unit of Rule A, and one unit of Rule B, each with the corner that it penalises."""
    p = len(lists[0])
    alt = "One unit penalises the bottom left square, and another a corner of the table."
    picture, (left, right) = _boards(lists, 2, alt)
    _draw_board(left, lists, f"a unit at ({p + 1}, {p}, 1)", _fills(p, _bottom_left(p)))
    draw_tiles(left, (Tile(i, j, "+1") for i, j in _bottom_left(p)))
    _draw_units(left, [(p + 1, p)])

    # Of the units of Rule B, show one with the largest corner.
    units = (np.argwhere(board_density(lists)) + 1).tolist()
    units.remove([p + 1, p, 1])
    if not units:
        _draw_board(right, lists, "Rule B needs no unit", _fills(p))
        return picture
    row, column, day = max(units, key=lambda unit: ((unit[0] - 1) * (2 * p - unit[1]), -unit[2]))
    corner = list(product(range(1, row), range(column, 2 * p)))
    _draw_board(right, lists, f"a unit at ({row}, {column}, {day})", _fills(p, corner))
    draw_tiles(right, (Tile(i, j, "+1") for i, j in corner))
    _draw_units(right, [(row, column)])
    return picture


def all_penalties(lists: Lists) -> Picture:
    """For each day, its units of weight and the total penalty of each cell."""
    p = len(lists[0])
    density = board_density(lists)
    penalties = board_penalties(lists)
    tables = (f"Day {k + 1}: {matrix_in_words(penalties[:, :, k])}." for k in range(p))
    picture, panels = _boards(lists, p, f"The penalties. {' '.join(tables)}")
    for k, panel in enumerate(panels):
        charged = _cells(penalties[:, :, k])
        _draw_board(panel, lists, _day_title(lists, k + 1), _fills(p, charged))
        draw_tiles(panel, (Tile(i, j, str(penalties[i - 1, j - 1, k])) for i, j in charged))
        _draw_units(panel, _cells(density[:, :, k]))
    return picture


def full_squares(lists: Lists) -> Picture:
    """The empty square of Rule A, and the two regions that it forces to be full."""
    p = len(lists[0])
    n = 2 * p - 1
    alt = "The bottom left is empty. The top left and the bottom right are full."
    picture, (panel,) = _boards(lists, 1, alt)
    fills = _fills(p, _bottom_left(p))
    for i, j in product(range(n), repeat=2):
        if (i < p and j < p - 1) or (i >= p and j >= p - 1):
            fills[i][j] = BAND
    _draw_board(panel, lists, "what Rule A forces", fills)
    left, right, top, bottom = p / 2, (3 * p - 1) / 2, (p + 1) / 2, 3 * p / 2
    panel.add(Text(left, bottom, "empty"), Text(left, top, "full"), Text(right, bottom, "full"))
    return picture


def table_alone(lists: Lists) -> Picture:
    """A best plan, beside the cells of its table."""
    p = len(lists[0])
    square = fill_board(cheapest_table(lists), p)
    alt = f"A plan, row by row: {matrix_in_words(square)}. Its table has one cell in each line."
    picture, (left, right) = _boards(lists, 2, alt)
    _draw_board(left, lists, "a plan that obeys Rule A", _fills(p, _bottom_left(p)))
    _draw_days(left, square)
    _draw_board(right, lists, "its table alone", _fills(p))
    _draw_days(right, _filling_stages(square, p)[0])
    return picture


def cyclic_filling(lists: Lists) -> Picture:
    """The three stages in which a table is extended to a plan."""
    p = len(lists[0])
    square = fill_board(cheapest_table(lists), p)
    alt = f"The table, the top left and the bottom right give {matrix_in_words(square)}."
    picture, panels = _boards(lists, 3, alt)
    titles = ("1. the table", "2. along the rows", "3. down the columns")
    for panel, title, stage in zip(panels, titles, _filling_stages(square, p), strict=True):
        _draw_board(panel, lists, title, _fills(p))
        _draw_days(panel, stage)
    return picture


def matching_in_progress(lists: Lists, cells: Sequence[Triple]) -> Picture:
    """The explorer's board, with the table cells (i, j, k) chosen so far, and their account."""
    x, y, z = lists
    p = len(x)
    next_day = len(cells) + 1
    square = fill_board(cells, p)
    penalties = board_penalties(lists)
    picture = Picture(f"{_lists_in_words(lists)} The board holds {matrix_in_words(square)}.")
    panel = picture.panel(0.6, 0.5, 2.85, 2.85, "board")

    grey = _cells(penalties[:, :, next_day - 1]) if next_day <= p else _bottom_left(p)
    _draw_board(panel, lists, "", _fills(p, grey))
    letters = [Tile(i, j, "A" if i > p else "B") for i, j in grey if not square[i - 1, j - 1]]
    _draw_days(panel, square, letters)
    for i, j, k in cells:
        if penalties[i - 1, p - 2 + j, k - 1]:
            highlight(panel, (i, p - 1 + j))

    picture.miss = "That cell fills in by itself. The days go into the table, at the top right."
    day_in = {(i, j): k for i, j, k in cells}
    for i, j in product(range(1, p + 1), repeat=2):
        k = day_in.get((i, j), next_day)
        tooltip = f"x = {x[i - 1]}, y = {y[j - 1]}"
        if k <= p:
            tooltip += f"; on day {k}, y + z = {y[j - 1] + z[k - 1]}"
        panel.hit_areas.append(HitArea(i, p - 1 + j, tooltip, f"{i}.{j}", clicks=True))

    _draw_account(picture, lists, cells)
    return picture


def _draw_account(picture: Picture, lists: Lists, cells: Sequence[Triple]) -> None:
    """Write a line for each day's triple and its penalty, and the total below them."""
    x, y, z = lists
    p = len(x)
    penalties = table_penalties(lists)
    day_at, z_at, triple_at, penalty_at = 4.35, 4.95, 6.1, 7.4  # the columns, in inches
    for at, heading in ((day_at, "day"), (z_at, "$z$"), (triple_at, "$x$ against $y + z$")):
        picture.add(Text(at, 3.4, heading, colour=MUTED))
    picture.add(Text(penalty_at, 3.4, "penalty", colour=MUTED))

    total = 0
    for k in range(1, p + 1):
        height = 3.4 - 0.4 * k
        picture.add(Text(day_at, height, str(k), TITLE), Text(z_at, height, str(z[k - 1]), TITLE))
        if k == len(cells) + 1:
            picture.add(Text(triple_at, height, "click the table", colour=AREA))
        if k > len(cells):
            continue
        i, j, _ = cells[k - 1]
        penalty = int(penalties[i - 1, j - 1, k - 1])
        total += penalty
        sign, colour = _comparison(x[i - 1], y[j - 1] + z[k - 1])
        triple = f"{x[i - 1]} {sign} {y[j - 1]} + {z[k - 1]}"
        picture.add(Text(triple_at, height, triple, TITLE, colour, bold=True))
        picture.add(Text(penalty_at, height, str(penalty), TITLE, ALERT if penalty else INK))

    bound = target_sums_bound(*lists)
    picture.add(Text(4.15, 1.15, f"no plan is below $F$ = {short(bound)}", TITLE, align="left"))
    if len(cells) < p:
        picture.add(Text(4.15, 0.75, f"penalties so far: {total}", TITLE, align="left"))
        return
    cost = Solution.from_square(fill_board(cells, p)).cost(from_target_sums(*lists))
    line = f"this plan costs {short(cost)}, which is $F$" + (f" + {total}" if total else "")
    picture.add(Text(4.15, 0.75, line, TITLE, ALERT if total else GOOD, align="left"))


def _comparison(target: int, total: int) -> tuple[str, str]:
    """The sign between a target and a sum, and the colour in which to write them."""
    if target == total:
        return "=", GOOD
    return ("<", ALERT) if target < total else (">", INK)


def _boards(lists: Lists, count: int, alt: str) -> tuple[Picture, list[Panel]]:
    """A picture with room for `count` boards side by side."""
    side = min(_MAX_SIDE, (8 - _MARGIN_LEFT) / count - _GAP)
    size = (_MARGIN_LEFT + count * (side + _GAP), side + 1.15)
    picture = Picture(f"{_lists_in_words(lists)} {alt}", size)
    lefts = (_MARGIN_LEFT + index * (side + _GAP) for index in range(count))
    return picture, [picture.panel(left, 0.55, side, side) for left in lefts]


def _draw_board(panel: Panel, lists: Lists, title: str, fills: list[list[str]]) -> None:
    """Draw the cells, frame the table, and write the y above it and the x to its right."""
    x, y, _ = lists
    p = len(x)
    n = 2 * p - 1
    is_leftmost = panel.left <= _MARGIN_LEFT
    draw_table(panel, fills, xlabel="job", ylabel="crew" if is_leftmost else "")
    if not is_leftmost:
        panel.y.ticks = {}
    outline(panel, (1, p), (p, n), stroke=AREA)
    point = 1 / panel.cell  # one point, in cells
    above = 0.5 - 9 * point
    beside = n + 0.5 + (12 if max(x) < 100 else 16) * point
    panel.add(Text(p - 0.5 - min(0.2, 14 * point), above, "$y$ =", SMALL, AREA, align="right"))
    panel.add(Text(beside, p + 0.5 + 6 * point, "$x$", SMALL, AREA))
    size = min(SMALL, 0.62 * panel.cell)  # two digits must fit above a cell
    for index in range(p):
        panel.add(Text(p + index, above, str(y[index]), size, AREA, bold=True))
        panel.add(Text(beside, 1 + index, str(x[index]), size, AREA, bold=True))
    if title:
        panel.add(Text(p, 0.5 - 27 * point, title, TITLE))


def _draw_days(panel: Panel, square: Array, other_tiles: Sequence[Tile] = ()) -> None:
    days = [(i, j, int(square[i - 1, j - 1])) for i, j in _cells(square)]
    draw_tiles(panel, [*other_tiles, *(layer_tile(i, j, k, i, k) for i, j, k in days)])
    p = (len(square) + 1) // 2
    outline(panel, (1, p), (p, len(square)), stroke=AREA)  # again, since tiles cover its inside


def _draw_units(panel: Panel, cells: Sequence[Cell]) -> None:
    """A dot in the top left of each cell, which is the point from which its corners start."""
    if cells:
        points = [(j - 0.34, i - 0.34) for i, j in cells]
        panel.add(Dots(points, 0.24 * panel.cell, INK, PAPER, 0.8))


def _filling_stages(square: Array, p: int) -> tuple[Array, Array, Array]:
    """The table alone, the top p rows, and the whole square."""
    top_rows = square.copy()
    top_rows[p:] = 0
    table = top_rows.copy()
    table[:, : p - 1] = 0
    return table, top_rows, square


def _fills(p: int, grey: Sequence[Cell] = ()) -> list[list[str]]:
    lines = range(1, 2 * p)
    return [[STRIP if (i, j) in grey else EMPTY for j in lines] for i in lines]


def _bottom_left(p: int) -> list[Cell]:
    return list(product(range(p + 1, 2 * p), range(1, p)))


def _cells(matrix: Array) -> list[Cell]:
    """The cells that are not 0, counted from 1."""
    return [(i + 1, j + 1) for i, j in np.argwhere(matrix).tolist()]


def _day_title(lists: Lists, k: int) -> str:
    return f"day {k}: $z$ = {lists[2][k - 1]}"


def _lists_in_words(lists: Lists) -> str:
    x, y, z = (", ".join(map(str, numbers)) for numbers in lists)
    return f"The board for the targets x = {x} and the parts y = {y} and z = {z}."
