"""The picture of two cycles, in step 3 of the proof of notebook 04."""

import matplotlib.pyplot as plt
import pytest
from painters import differences
from pictures import faults

from p3ap_core import Solution, random_solution
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.scenes.cycles import two_cycles
from p3ap_core._drawing.shapes import Text
from p3ap_core._drawing.style import ALERT
from p3ap_core._drawing.svg import to_svg
from p3ap_core.plots import plot_two_cycles

INTERLEAVED = Solution([[1, 2, 4, 5, 3], [4, 5, 1, 3, 2]])
STABLE = Solution([[2, 1, 4, 3, 5], [1, 2, 3, 5, 4]])
WIDEST = Solution([[1, 2, 3, 4, 5, 6, 7, 8], [3, 4, 5, 6, 7, 8, 1, 2]])


@pytest.mark.parametrize("solution", [INTERLEAVED, WIDEST])
def test_both_painters_draw_it_cleanly(solution):
    picture = two_cycles(solution)
    figure = render_offscreen(picture).figure
    assert faults(figure) == [] and differences(to_svg(picture), figure) == []


@pytest.mark.parametrize(
    ("solution", "counts", "marked"),
    [
        (INTERLEAVED, "column 2: 1, 1, 2; column 4: 2, 2, 1; column 5: 2, 1, 1", list("2111")),
        (STABLE, "column 3: 2, 2, 2; column 4: 2, 2, 2; column 5: 2, 2, 2", []),
    ],
)
def test_the_counts_that_notebook_04_reads_out(solution, counts, marked):
    picture = two_cycles(solution)
    texts = [shape for shape in picture.page.shapes if isinstance(shape, Text)]
    assert counts in picture.alt
    assert [text.text for text in texts if text.colour == ALERT] == marked


@pytest.mark.parametrize(
    ("solution", "message"),
    [
        (Solution([[1, 2, 3, 4], [2, 3, 4, 1]]), "exactly 2 cycles, not 1"),
        (random_solution(5, 3, 0), "only for p = 2"),
        (random_solution(9, 2, 0), "between 4 and 8"),
    ],
)
def test_refusals_leave_no_figure_open(solution, message):
    with pytest.raises(ValueError, match=message):
        plot_two_cycles(solution)
    assert plt.get_fignums() == []
