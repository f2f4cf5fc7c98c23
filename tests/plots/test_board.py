"""The pictures of the board are legible, and show what the proof says."""

import pytest
from pictures import faults

from p3ap_core._drawing.scenes.board import cyclic_filling, rules
from p3ap_core._drawing.shapes import Tiles
from p3ap_core.plots import plot_board

EXAMPLE = [4, 5, 9], [1, 2, 4], [1, 3, 7]
VIEWS = ["empty", "rules", "corners", "penalties", "full", "table", "filling"]


def cell_texts(panel):
    """The board's text row by row, with a dot for a cell that has none."""
    texts = {
        (tile.column, tile.row): tile.text
        for shape in panel.shapes
        if isinstance(shape, Tiles)
        for tile in shape.tiles
    }
    return [" ".join(texts.get((j, i), ".") for j in range(1, 6)) for i in range(1, 6)]


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(
    "lists",
    [EXAMPLE, ([2, 2], [1, 1], [1, 1]), ([38, 39, 44, 49], [11, 12, 13, 14], [24, 28, 32, 36])],
)
def test_nothing_is_clipped_or_overlapping(lists, view):
    assert faults(plot_board(*lists, view=view).figure) == []


def test_the_rules_of_day_2():
    assert cell_texts(rules(EXAMPLE).panels[1]) == [
        ". . . B B",
        ". . . . B",
        ". . . . .",
        "A A . . .",
        "A A . . .",
    ]


def test_the_filling_ends_in_a_plan_with_the_matching_in_its_table():
    assert cell_texts(cyclic_filling(EXAMPLE).panels[-1]) == [
        "3 1 2 . .",
        "2 3 . . 1",
        "1 2 . 3 .",
        ". . 3 1 2",
        ". . 1 2 3",
    ]


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(ValueError, match="Unknown view 'board'"):
        plot_board(*EXAMPLE, view="board")
    with pytest.raises(ValueError, match="lists of 2 to 4 numbers up to 99, not of 5"):
        plot_board([2] * 5, [1] * 5, [1] * 5)
