import matplotlib.pyplot as plt
import numpy as np
import pytest
from painters import differences
from pictures import faults

from p3ap_core import Solution, random_solution
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.scenes.weights import weights_and_costs
from p3ap_core._drawing.shapes import Line
from p3ap_core._drawing.svg import to_svg
from p3ap_core.plots import plot_weights


@pytest.mark.parametrize(("n", "p", "weight"), [(1, 1, 0), (4, 2, 3), (8, 2, 1)])
def test_nothing_is_clipped_or_overlapping(n, p, weight):
    ax = plot_weights(np.full((n, n, p), weight), random_solution(n, p, 0), corners=(n, 1))
    assert faults(ax.figure) == []
    plt.close(ax.figure)


def test_a_unit_reaches_its_own_day_and_the_corners_meet_at_it():
    weights = np.zeros((3, 3, 2), int)
    weights[1, 2, 1] = 1
    picture = weights_and_costs(weights, Solution([[1, 2, 3], [3, 1, 2]]), corners=(2, 3))
    assert [panel.title for panel in picture.panels[2:]] == ["day 1 costs 0", "day 2 costs −1"]
    (lines,) = (shape for shape in picture.panels[3].shapes if isinstance(shape, Line))
    assert lines.strokes == [[(0.5, 1.5), (3.5, 1.5)], [(2.5, 0.5), (2.5, 3.5)]]
    assert differences(to_svg(picture), render_offscreen(picture).figure) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"weights": [1, 2]}, "must have shape"),
        ({"weights": [[0, -1], [0, 0]]}, "negative"),
        ({"weights": np.ones((9, 9))}, "number of crews"),
        ({"weights": np.ones((3, 3, 3))}, "number of days"),
        ({"weights": [[1]], "solution": Solution([[1, 2]])}, "needs costs of shape"),
        ({"weights": [[1]], "corners": (1, 2)}, "column of corners"),
        ({"weights": [[1]], "corners": 1}, "a row and a column"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        plot_weights(**arguments)
