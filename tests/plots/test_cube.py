import pytest
from painters import differences
from pictures import faults

from p3ap_core import random_solution
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.palette import layer_colour
from p3ap_core._drawing.scenes.cube import plan_in_cube, planes_and_lines
from p3ap_core._drawing.svg import to_svg
from p3ap_core.plots import plot_cube, plot_plan_in_cube


def test_it_is_clean_in_both_painters():
    figure = render_offscreen(picture := planes_and_lines((2, 4, 1))).figure
    assert faults(figure) == [] and differences(to_svg(picture), figure) == []


def test_each_day_has_its_share_of_the_planes_and_lines():
    fills = [
        getattr(shape, "fill", "").upper() for shape in planes_and_lines((2, 4, 3)).page.shapes
    ]
    # Two planes and one line cut across the days; one plane and two lines lie in day 3.
    across, within = 4 + 4 + 1, 16 + 4 + 4
    counts = [fills.count(layer_colour(k)) for k in (1, 2, 3, 4)]
    assert counts == [across, across, across + within, across]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [((0, 1, 1), "Counting starts at 1"), ((1, 1, 5), "k must be between"), (4, "three numbers")],
)
def test_a_cell_outside_the_cube_is_refused(cell, cause):
    with pytest.raises(ValueError, match=cause):
        plot_cube(cell)


@pytest.mark.parametrize("p", [1, 3, 4])
def test_a_plan_in_the_cube_is_clean_and_has_four_cells_a_day(p):
    picture = plan_in_cube(random_solution(4, p, seed=0))
    figure = render_offscreen(picture).figure
    assert faults(figure) == [] and differences(to_svg(picture), figure) == []
    fills = [getattr(shape, "fill", "").upper() for shape in picture.page.shapes]
    assert [fills.count(layer_colour(k)) for k in (1, 2, 3, 4)] == [4] * p + [0] * (4 - p)


def test_a_plan_of_another_size_than_the_cube_is_refused():
    with pytest.raises(ValueError, match="n = 4, not n = 5"):
        plot_plan_in_cube(random_solution(5, 2, seed=0))
