import subprocess
import sys
from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from pictures import faults
from support import FIGURE_1

from p3ap_core import Solution, plots, random_layered_monge, random_solution, single_block_example
from p3ap_core._drawing.grid import draw_table
from p3ap_core._drawing.palette import layer_colour
from p3ap_core._drawing.scenes.latin import background
from p3ap_core._drawing.scenes.pivot import draw_move
from p3ap_core._drawing.shapes import Line, Panel
from p3ap_core._drawing.style import BAND, EMPTY
from p3ap_core.pivotal import find_pivot

PLOTS = {
    "square": lambda s, c, ax: plots.plot_square(s, ax, band=2, blocks=True, title="title"),
    "rectangle": lambda s, c, ax: plots.plot_rectangle(s, ax, blocks=True, title="title"),
    "views": lambda s, c, ax: plots.plot_views(s, ax, cell=(1, 1, 1)),
    "pivot": lambda s, c, ax: plots.plot_pivot(s, ax),
    "layers": lambda s, c, ax: plots.plot_layers(c, s, ax, title="title"),
    "density": lambda s, c, ax: plots.plot_density(c, ax),
    "matrix": lambda s, c, ax: plots.plot_matrix(-c[:, :, 0], ax, violations=True),
    "counts": lambda s, c, ax: plots.plot_counts(s.rectangle[0] % 5, ax, bound=2),
    "curves": lambda s, c, ax: plots.plot_curves({"a": dict(enumerate(c[0, :, 0]))}, ax),
}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize("name", PLOTS)
@pytest.mark.parametrize(("n", "p"), [(1, 1), (4, 3), (12, 2), (12, 8), (60, 3)])
def test_nothing_is_clipped_or_overlapping(name, n, p):
    ax = PLOTS[name](random_solution(n, p, 0), random_layered_monge(n, p, 0), None)
    assert faults(ax.figure) == []
    assert ax.figure.get_facecolor() == (1, 1, 1, 1)


@pytest.mark.parametrize("name", PLOTS)
def test_a_plot_draws_on_the_axes_given(name):
    _, ax = plt.subplots()
    assert PLOTS[name](random_solution(4, 2, 0), random_layered_monge(4, 2, 0), ax) is ax
    assert len(plt.get_fignums()) == 1


def test_the_square_shows_each_layer_in_its_cell():
    solution = Solution(FIGURE_1)
    ax = plots.plot_square(solution, band=1)
    (canvas := FigureCanvasAgg(ax.figure)).draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    for (i, j), k in np.ndenumerate(solution.square):
        x, y = ax.transData.transform((j + 1.3, i + 1.3)).astype(int)
        empty = BAND if abs(i - j) <= 1 else EMPTY
        assert to_hex(pixels[y, x] / 255).upper() == (layer_colour(k) if k else empty)


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("square", ("crew $i$", "job $j$")),
        ("rectangle", ("day $k$", "job $j$")),
        ("matrix", ("row $i$", "column $j$")),
    ],
)
def test_a_plan_is_labelled_with_the_story_and_a_bare_matrix_is_not(name, labels):
    ax = PLOTS[name](random_solution(4, 3, 0), random_layered_monge(4, 3, 0), None)
    assert (ax.get_ylabel(), ax.get_xlabel()) == labels


def test_ticks_that_a_user_sets_are_numbered():
    ax = plots.plot_square(random_solution(60, 1, 0))
    ax.set_xticks([3, 7])
    assert [label.get_text() for label in ax.get_xticklabels()] == ["3", "7"]


def test_a_plan_that_is_not_filled_leaves_each_cell_its_shade():
    def shades(*plan, **options):
        page = plots.plot_layers(random_layered_monge(4, 3, 0), *plan, **options)
        (canvas := FigureCanvasAgg(page.figure)).draw()
        pixels = np.asarray(canvas.buffer_rgba())[::-1]
        x, y = page.child_axes[0].transData.transform((1.3, 2.3)).astype(int)  # crew 2, job 1
        return to_hex(pixels[y, x] / 255).upper()

    assert shades(Solution(FIGURE_1)) == layer_colour(1)
    assert shades(Solution(FIGURE_1), filled=False) == shades()


@pytest.mark.parametrize("filled", [True, False])
def test_the_cells_of_a_plan_are_framed(filled):
    solution = Solution(FIGURE_1)
    page = plots.plot_layers(random_layered_monge(4, 3, 0), solution, filled=filled)
    for ax, crews in zip(page.child_axes, FIGURE_1, strict=True):
        assert [tuple(frame.get_center()) for frame in ax.patches] == list(enumerate(crews, 1))


@pytest.mark.parametrize("seed", range(20))
def test_no_arrow_of_a_move_runs_through_a_number(seed):
    solution = random_solution(9, 1 + seed % 4, seed)
    numbers, pivot = np.argwhere(solution.square)[:, ::-1] + 1, find_pivot(solution)
    panel = Panel(0, 0, 3, 3)
    draw_table(panel, background(9))
    for candidate in pivot.candidates:
        draw_move(panel, pivot, candidate)
    strokes = [s for shape in panel.shapes if isinstance(shape, Line) for s in shape.strokes]
    points = np.concatenate([np.linspace(*ends, 100) for s in strokes for ends in pairwise(s)])
    assert abs(points[:, None] - numbers).max(axis=2).min() > 0.3


@pytest.mark.parametrize(
    "costs",
    [
        single_block_example(1000, printed=True),
        np.zeros((3, 3, 1), bool),
        np.where(np.eye(3)[:, :, None], np.inf, 0.5),
        np.full((2, 2, 1), np.inf),
        1e-9 * random_layered_monge(3, 2, 0),
        2**60 + random_layered_monge(3, 2, 0),
    ],
)
def test_extreme_costs_can_be_drawn(costs):
    assert faults(plots.plot_layers(costs).figure) == []


def test_refusals_leave_no_figure_open(tmp_path):
    with pytest.raises(ValueError, match="up to n = 100"):
        plots.plot_square(random_solution(101, 1, 0))
    with pytest.raises(TypeError, match="from_rectangle"):
        plots.plot_rectangle(FIGURE_1)
    with pytest.raises(ValueError, match="positive density"):
        plots.plot_density(np.zeros((2, 2, 1)))
    assert plt.get_fignums() == []
    with pytest.raises(ValueError, match="use one of .*pdf"):
        plots.save_figure(plots.plot_square(Solution(FIGURE_1)), tmp_path / "square.doc")


def test_the_users_settings_are_left_alone():
    code = """
import matplotlib
matplotlib.use("agg")
before = dict(matplotlib.rcParams)
from p3ap_core.widgets import PivotalStepper
PivotalStepper()._repr_mimebundle_()
assert dict(matplotlib.rcParams) == before
"""
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("rows", "message"),
    [([(1, 1)], "different"), ([(1, 2), (1, 3)], "twice"), ([(1, 4)], "band"), ([(1, 9)], "6")],
)
def test_an_offer_that_breaks_a_rule_is_refused(rows, message):
    with pytest.raises(ValueError, match=message):
        plots.plot_offers(random_layered_monge(6, 2, 0), [rows])


def test_an_offer_shows_its_cost_and_its_state():
    costs = random_layered_monge(6, 2, 0)
    square, state = plots.plot_offers(costs, [[(1, 3), (2, 1)]]).child_axes
    assert square.get_title() == f"A: cost {costs[[0, 0, 1, 1], [0, 2, 1, 0], [0, 1, 0, 1]].sum()}"
    assert [text.get_text() for text in state.texts] == ["{1,2}", "{1}", "{2}", "{}"]
