"""The pictures of the proofs in notebooks 03, 04 and 07."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from painters import differences
from pictures import faults

from p3ap_core import Solution, random_solution
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.scenes.cycles import cycles_of_columns, four_columns
from p3ap_core._drawing.scenes.groups import tight_family
from p3ap_core._drawing.scenes.reductions import quarters
from p3ap_core._drawing.shapes import Text
from p3ap_core._drawing.svg import to_svg
from p3ap_core.plots import plot_cycles, plot_four_columns, plot_quarters, plot_tight_band
from p3ap_core.reductions import padded_matrix

PAIRS = Solution([np.arange(12) + 1, (np.arange(12) ^ 1) + 1])


@pytest.mark.parametrize(
    ("picture", "plot", "arguments"),
    [
        (four_columns, plot_four_columns, []),
        (cycles_of_columns, plot_cycles, [PAIRS]),
        *((cycles_of_columns, plot_cycles, [random_solution(n, 2, 0)]) for n in (2, 9, 12)),
        *((tight_family, plot_tight_band, [p]) for p in (2, 4, 5)),
        (quarters, plot_quarters, [{"a": padded_matrix(2, True), "b": padded_matrix(4)}]),
    ],
)
def test_both_painters_draw_it_cleanly(picture, plot, arguments):
    drawn = picture(*arguments)
    figure = render_offscreen(drawn).figure
    assert faults(figure) == [] and differences(to_svg(drawn), figure) == []
    _, ax = plt.subplots()
    assert plot(*arguments, ax) is ax
    plt.close()


def test_each_line_joins_equal_symbols():
    picture = cycles_of_columns(Solution([[3, 1, 5, 2, 4], [2, 4, 3, 5, 1]]))
    texts = [shape.text for shape in picture.page.shapes if isinstance(shape, Text)]
    assert "".join(filter(str.isdigit, texts)) == "322553" + "1441"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plot_cycles(random_solution(5, 3, 0)), "only for p = 2"),
        (lambda: plot_cycles(random_solution(13, 2, 0)), "between 2 and 12"),
        (lambda: plot_tight_band(35), "up to n = 100"),
        (lambda: plot_quarters({"odd": np.eye(3)}), "even size"),
        (lambda: plot_quarters(np.eye(2)), "with its title"),
    ],
)
def test_refusals_leave_no_figure_open(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
    assert plt.get_fignums() == []
