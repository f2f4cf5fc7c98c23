"""Each explorer shows what its notebook says it will."""

from support import FIGURE_1

from p3ap_core import Solution, widgets


def click(widget, panel, row, column):
    frame = widget._frame
    x, y = frame.panels[panel][1].transform((column + 0.4, row - 0.4))
    widget._clicks._handle_mouse_msg(None, {"dataX": x, "dataY": frame.height - y}, None)


def test_the_three_views_name_the_same_cell():
    views = widgets.ThreeViews(Solution(FIGURE_1))
    for panel, row, column in (("x2", 2, 4), ("rectangle", 2, 4), ("square", 2, 4)):
        click(views, "square", 1, 1)
        click(views, panel, row, column)
        assert "x(2, 4, 2) = 1" in views.caption.value
    click(views, "square", 1, 4)
    assert "crew 1 never does job 4" in views.caption.value


def test_a_negative_density_breaks_one_submatrix():
    explorer = widgets.MongeExplorer()
    click(explorer, "density", 3, 1)
    for _ in range(10):
        explorer.lower.click()
    assert "in 1 place. In rows 3, 4 and columns 1, 2" in explorer.caption.value


def test_every_reduction_carries_an_optimum_back():
    explorer = widgets.ReductionExplorer()
    for theorem in range(4):
        explorer.theorem.index = theorem
        assert explorer._back.cost(explorer._given) == explorer._optimum
        assert ("Every layer is Monge" in explorer.caption.value) == (theorem in (0, 3))


def test_the_swap_game():
    game = widgets.SwapGame(seed=1)
    start, (top, bottom) = game.picture.value, game._history[0].rectangle.tolist()
    click(game, "rectangle", 1, 1)
    click(game, "rectangle", 1, top.index(bottom[0]) + 1)
    assert (
        f"blocked: column 1 already holds {bottom[0]}" in game.caption.value
        or "and column 1" in game.caption.value
    )
    for _ in range(20):
        if "stuck" not in game.caption.value:
            game.hint.click()
            game.swap.click()
    assert "You are stuck" in game.caption.value
    while not game.undo.disabled:
        game.undo.click()
    assert game.picture.value == start


def test_the_block_holds_or_splits():
    explorer = widgets.SingleBlockExplorer()
    assert "unique, with 1 block" in explorer.caption.value
    explorer._spikes[6, 6, 2].value = False
    assert "A cut after column 6 is free" in explorer.caption.value
    explorer.extra_blocks.value = 2
    assert "1 block: 14 columns" in explorer.caption.value
    explorer.density.value = True
    assert "6 + 4 columns" in explorer.caption.value and "10201 more" in explorer.caption.value


def test_a_narrower_band_costs_more():
    explorer = widgets.BandExplorer(p=3)
    explorer.offset.value = 3
    assert "1 above the optimum. This instance needs offset 4" in explorer.caption.value


def test_the_hunt_refutes_only_false_claims():
    hunt = widgets.CounterexampleHunt()
    hunt.measure.value = "widest block"
    assert "Refuted" in hunt.caption.value
    hunt.p.value = 2
    assert "Not refuted" in hunt.caption.value
