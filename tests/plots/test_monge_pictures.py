import re
from itertools import combinations, product

import numpy as np
import pytest
from painters import differences
from pictures import faults

from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.scenes.monge import parabola, surplus, without_fees
from p3ap_core._drawing.svg import to_svg
from p3ap_core.plots import plot_fees, plot_surplus

DAY = np.outer([9, 7, 5, 4, 3, 2], [1, 3, 5, 6, 7, 10])
PICTURES = {
    "surplus": lambda: surplus(DAY, (2, 4), (2, 4)),
    "fees": lambda: without_fees(np.eye(8, dtype=int), np.arange(-14, -6), np.arange(90, 98)),
    "parabola": parabola,
}


@pytest.mark.parametrize("name", PICTURES)
def test_it_is_clean_in_both_painters(name):
    picture = PICTURES[name]()
    figure = render_offscreen(picture).figure
    assert faults(figure) == [] and differences(to_svg(picture), figure) == []


def test_the_framed_densities_add_up_to_the_surplus():
    matrix = np.random.default_rng(0).integers(-20, 20, (4, 4))
    for (top, bottom), (left, right) in product(combinations(range(4), 2), repeat=2):
        alt = surplus(matrix, (top + 1, bottom + 1), (left + 1, right + 1)).alt.replace("−", "-")
        crossed = matrix[top, right] + matrix[bottom, left]
        in_order = matrix[top, left] + matrix[bottom, right]
        assert re.findall(r"(?:=|frame:) (-?\d+)", alt) == [str(crossed - in_order)] * 2


def test_the_fees_are_subtracted_from_rows_and_from_columns():
    picture = without_fees(DAY[:2, :2], np.array([9, 3]), np.array([0, 18]))
    assert picture.alt.endswith("Without its fees, 0, 0; 4, 0.")


def test_the_step_further_right_on_the_parabola_rises_more():
    assert re.findall(r"changes by (.\d)", parabola().alt) == ["−1", "+5"]


@pytest.mark.parametrize(
    ("plot", "arguments", "cause"),
    [
        (plot_surplus, (np.zeros((9, 9)), (1, 2), (1, 2)), "to n = 8"),
        (plot_surplus, (DAY[:2], (1, 2), (1, 2)), "square"),
        (plot_surplus, ([[0, np.inf], [1, 0]], (1, 2), (1, 2)), "finite"),
        (plot_surplus, (DAY, (2, 2), (1, 2)), "two different rows"),
        (plot_surplus, (DAY, (1, 2), (1, 7)), "A column"),
        (plot_fees, (DAY, [1, 2], range(6)), "each of the 6 crews"),
        (plot_fees, (DAY, range(6), [np.inf] * 6), "finite"),
    ],
)
def test_bad_input_is_refused(plot, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        plot(*arguments)
