"""Each explorer shows what its notebook says it will."""

import numpy as np
from pictures import faults
from support import FIGURE_1, caption, click, page, svg

from p3ap_core import Solution, widgets
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.style import ALERT


def test_the_three_views_name_the_same_cell():
    views = widgets.ThreeViews(Solution(FIGURE_1))
    for panel, row, column in (("x2", 2, 4), ("rectangle", 2, 4), ("square", 2, 4)):
        click(views, "square", 1, 1)
        click(views, panel, row, column)
        assert "x(2, 4, 2) = 1" in caption(views)
    click(views, "square", 1, 4)
    assert "crew 1 never does job 4" in caption(views)


def test_a_negative_density_breaks_one_submatrix():
    explorer = widgets.MongeExplorer()
    click(explorer, "density", 4, 2)
    for _ in range(10):
        explorer.lower.click()
    assert "in 1 place. In rows 3, 4 and columns 1, 2" in caption(explorer)


def test_every_reduction_carries_an_optimum_back():
    explorer = widgets.ReductionExplorer()
    for theorem in range(5):
        explorer.theorem.index = theorem
        assert explorer._carried_back.cost(explorer._given) == explorer._optimum
        assert ("Every layer is Monge" in caption(explorer)) == (theorem in (0, 1, 4))


def test_fees_clear_the_red_frames_between_crews_and_days():
    explorer = widgets.ReductionExplorer(seed=1)
    explorer.cut.value = "job"
    assert ALERT in svg(explorer) and "the whole array is not" in caption(explorer)
    explorer.theorem.value = "Monge array"
    assert ALERT not in svg(explorer) and "so is the whole array" in caption(explorer)
    explorer.stage.value = 3
    assert faults(render_offscreen(explorer._picture()).figure) == []


def test_a_game_that_starts_stuck_does_not_advise_undo():
    games = (widgets.SwapGame(n=3, p=3, seed=seed) for seed in range(10))
    stuck = next(game for game in games if "stuck" in caption(game))
    assert stuck.undo.disabled and "Undo" not in caption(stuck)


def test_the_moves_that_notebook_04_asks_for():
    game = widgets.SwapGame(n=7, p=2, seed=1)
    top, bottom = game._history[0].rectangle.tolist()
    for symbol in (6, 7):
        click(game, "rectangle", 1, top.index(symbol) + 1)
    assert "blocked" in caption(game)
    for symbol in (7, 1):
        click(game, "rectangle", 2, bottom.index(symbol) + 1)
    assert "SWAP(1, 7, 2) saved" in caption(game)
    for _ in range(4):
        assert "stuck" not in caption(game)
        game.hint.click()
        game.swap.click()
    assert "You are stuck" in caption(game)


def test_the_swap_game():
    game = widgets.SwapGame(seed=1)
    start = svg(game)
    top, bottom = game._history[0].rectangle.tolist()
    click(game, "rectangle", 1, 1)
    click(game, "rectangle", 1, top.index(bottom[0]) + 1)
    assert f"blocked: column 1 already holds {bottom[0]}" in caption(
        game
    ) or "and column 1" in caption(game)
    for _ in range(20):
        if "stuck" not in caption(game):
            game.hint.click()
            game.swap.click()
    assert "You are stuck" in caption(game)
    while not game.undo.disabled:
        game.undo.click()
    assert svg(game) == start


def test_a_narrower_band_costs_more():
    explorer = widgets.BandExplorer(p=3)
    for instance in ("tight", "distribution"):
        explorer.instance.value = instance
        explorer.offset.value = 3
        assert "1 above the optimum. This instance needs offset 4" in caption(explorer)
    explorer.instance.value = "random"
    assert "needs offset 4" not in caption(explorer)


def test_the_hunt_refutes_only_false_claims():
    hunt = widgets.CounterexampleHunt()
    for _ in range(2):
        hunt.more.click()
    assert "Not refuted" in caption(hunt)
    hunt.family.value = "distribution"
    assert "Refuted" in caption(hunt)
    hunt.measure.value = "widest block"
    assert "Refuted" in caption(hunt)
    hunt.p.value = 2
    assert "Not refuted" in caption(hunt)


def test_page_down_and_page_up_play_the_swap_game():
    game = widgets.SwapGame(seed=1)
    page(game, 1)
    assert "would save" in caption(game)
    page(game, 1)
    assert "After 1 swap " in caption(game)
    page(game, -1)
    assert "After 0 swaps" in caption(game)


def test_a_plan_on_a_forbidden_pair_says_so():
    costs = np.ones((3, 3, 2))
    costs[0, 0, 0] = np.inf  # where taking turns begins
    explorer = widgets.PlanExplorer(costs)
    assert "∞ + 3 hours. It uses a forbidden pair." in caption(explorer)
    assert "crew 1, job 1, day 1: forbidden" in svg(explorer)
    assert "crew 1, job 1, day 2: 1 hour" in svg(explorer)
    assert faults(render_offscreen(explorer._picture()).figure) == []
    explorer.plan.value = "Best plan"
    assert "3 + 3 hours. No plan needs fewer." in caption(explorer)
