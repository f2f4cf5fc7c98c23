import matplotlib.pyplot as plt
import numpy as np
import pytest
from painters import differences
from pictures import faults

from p3ap_core import Solution, distribution_array, long_block_example, random_solution
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.scenes.costs import density_layers
from p3ap_core._drawing.scenes.splits import draw_splits, long_block_weights, one_spike
from p3ap_core._drawing.shapes import Dots, Line, Picture, Table, Tiles
from p3ap_core._drawing.style import HEAT
from p3ap_core._drawing.svg import to_svg
from p3ap_core.plots import plot_long_block_weights, plot_spike, plot_splits
from p3ap_core.single_block import PRINTED_RECTANGLE, single_block_density, spikes

PLAN = Solution([[2, 1, 4, 3], [1, 3, 2, 4], [3, 4, 1, 2]])


def with_splits(solution):
    picture = Picture()
    draw_splits(picture.panel(0.7, 0.7, 7, 2), solution, crosses=True)
    return picture


def shapes(panel, kind):
    return [shape for shape in panel.shapes if isinstance(shape, kind)]


@pytest.mark.parametrize(("n", "p"), [(1, 1), (4, 3), (12, 2), (60, 3)])
def test_nothing_is_clipped_or_overlapping(n, p):
    solution = random_solution(n, p, 0)
    for ax in (plot_spike(solution, n), plot_splits(solution, crosses=True, title="title")):
        assert faults(ax.figure) == []
        plt.close(ax.figure)


def test_both_painters_agree():
    for picture in (one_spike(PLAN, 3), with_splits(PRINTED_RECTANGLE)):
        assert differences(to_svg(picture), render_offscreen(picture).figure) == []


def test_each_day_is_priced_by_its_cells_in_the_corner():
    titles = [panel.title for panel in one_spike(PLAN, 3).panels[1:]]
    assert titles == ["day 1 costs −2", "day 2 costs −1", "day 3 costs 0"]


def test_bars_stand_where_a_day_splits_and_crosses_beside_them():
    (panel,) = with_splits(PLAN).panels
    bars = [np.mean(ends, axis=0).tolist() for ends in shapes(panel, Line)[0].strokes]
    assert np.allclose(bars, [(2.5, 1), (1.5, 2), (3.5, 2)])
    assert shapes(panel, Dots)[0].points == [(1.5, 1), (3.5, 1), (2.5, 2)]


@pytest.mark.parametrize("printed", [False, True])
def test_a_density_marks_its_spikes_and_its_heaviest_layer_is_darkest(printed):
    panels = density_layers(single_block_density(printed=printed)).panels
    marked = {
        (i, j, k)
        for k, panel in enumerate(panels, 1)
        for dots in shapes(panel, Dots)
        for j, i in dots.points
    }
    assert marked == set(spikes(10, 0, printed))
    shades = [HEAT.index(shapes(panel, Table)[0].fills[0][-1]) for panel in panels]
    assert shades[0] < shades[1] < shades[2]


@pytest.mark.parametrize("n", [8, 14])
def test_the_drawn_spikes_are_legible_and_sum_to_the_long_block_example(n):
    weights = np.zeros((n, n, 3), int)
    for k, panel in enumerate(long_block_weights(n).panels):
        (tiles,) = shapes(panel, Tiles)
        assert tiles.size > 0
        for tile in tiles.tiles:
            weights[tile.row - 1, tile.column - 1, k] = int(tile.text)
    assert np.array_equal(distribution_array(weights), long_block_example(n))
    figure = plot_long_block_weights(n).figure
    assert faults(figure) == []
    plt.close(figure)


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="n must be between 8 and 14"):
        plot_long_block_weights(15)
    with pytest.raises(ValueError, match="t must be between 1 and 4"):
        plot_spike(PLAN, 5)
    with pytest.raises(ValueError, match="number of days"):
        plot_spike(random_solution(5, 4, 0), 2)
    with pytest.raises(TypeError, match="Expected a Solution"):
        plot_splits([[1]])
