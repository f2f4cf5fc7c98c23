import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_hex
from PIL import Image, ImageSequence
from support import caption, click, page, svg

from p3ap_core import random_layered_monge, solve
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.palette import layer_colour
from p3ap_core._drawing.svg import to_svg
from p3ap_core.widgets import DPStepper, PivotalStepper

both = pytest.mark.parametrize("stepper", [PivotalStepper, DPStepper])


@both
def test_500_fast_changes_end_on_the_right_picture(stepper):
    plt.close("all")  # an earlier test may have left a figure
    hurried, calm = stepper(), stepper()
    for step in np.random.default_rng(0).integers(0, hurried.step.max + 1, 500):
        hurried.step.value = int(step)
    hurried.step.value = 3
    for _ in range(3):
        calm.next.click()
    assert hurried._stage.frame == calm._stage.frame
    assert svg(hurried) == to_svg(hurried._picture()) != svg(stepper())
    assert plt.get_fignums() == []


@both
def test_play_runs_to_the_end_stops_and_starts_again(stepper):
    widget = stepper(n=5)
    for _ in range(widget.step.max):
        assert widget._stage.frame["more"]
        page(widget, 1)
    for _ in range(3):
        assert widget.step.value == widget.step.max and widget.next.disabled
        assert widget._stage.frame["more"] is False
        page(widget, 1)
    page(widget, 1, wrap=True)
    assert widget._stage.frame == stepper(n=5)._stage.frame


@both
def test_changing_n_in_the_middle_of_a_run_starts_afresh(stepper):
    widget = stepper()
    page(widget, 1)
    widget.n.value = 6
    assert widget._stage.frame == stepper(n=6)._stage.frame


@both
def test_a_run_is_saved_as_a_gif(stepper, tmp_path):
    widget = stepper(n=5)
    widget.save_run(tmp_path / "run.gif")
    assert Image.open(tmp_path / "run.gif").n_frames == widget.step.max + 1


def test_a_gliding_cell_passes_through_its_row(tmp_path):
    widget = PivotalStepper(n=4, p=1, seed=1)
    widget.save_run(tmp_path / "run.gif", glide=True)
    gif = ImageSequence.Iterator(Image.open(tmp_path / "run.gif"))
    frames = [np.asarray(frame.convert("RGB"))[::-1] for frame in gif]
    assert frames[0][0, 0].tolist() == [255, 255, 255]
    move, square = widget._moves[0], render_offscreen(widget._picture()).child_axes[0]
    columns = np.linspace(0.5, 4.5, 400)
    line = square.transData.transform([(j, move.pivot.row + 0.25) for j in columns]).astype(int)
    places = [
        columns[[to_hex(frame[y, x] / 255).upper() == layer_colour(1) for x, y in line]].mean()
        for frame in frames[:10]
    ]
    start, end = move.pivot.column, move.chosen.column
    assert [places[0], places[-1]] == pytest.approx([start, end], abs=0.1)
    assert (np.diff(places) * (end - start) > 0).all()


def test_a_click_chooses_a_candidate_and_any_other_cell_changes_nothing():
    widget = PivotalStepper()
    before, pivot = widget._stage.frame, widget._moves[0].pivot
    click(widget, "square", pivot.row, pivot.column)
    assert widget._stage.frame == before
    for candidate in pivot.candidates:
        click(widget, "square", candidate.row, candidate.column)
        assert f"Candidate ({candidate.row}, {candidate.column}) is" in caption(widget)


def test_p_above_n_is_brought_down():
    widget = PivotalStepper(n=3)
    widget.p.value = 5
    assert widget.p.value == 3 and "p is now 3" in caption(widget)


def test_a_chosen_candidate_makes_the_next_move():
    widget = PivotalStepper()
    other = next(c for _, c in widget.candidate.options if c.free and c != widget.candidate.value)
    widget.candidate.value = other
    widget.next.click()
    move = widget._moves[0]
    assert move.after.square[other.row - 1, move.pivot.column - 1] == move.pivot.layer
    widget.back.click()
    assert widget.candidate.value == other
    widget.last.click()
    assert "the proof stops" in caption(widget)


def test_a_blocked_candidate_names_its_blocker():
    widget = PivotalStepper(p=3, blocked=True)
    assert "4 candidates, 0 free" in caption(widget)
    widget.candidate.index = 1
    assert "Candidate (3, 1) is blocked: (1, 1) already holds 1" in caption(widget)


def test_the_way_back_ends_at_the_optimum():
    widget = DPStepper(n=7, seed=2)
    widget.last.click()
    assert f"of cost {solve(random_layered_monge(7, 2, 2), 'ilp').cost}." in caption(widget)
