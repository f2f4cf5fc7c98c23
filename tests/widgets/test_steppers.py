import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

from p3ap_core import random_layered_monge, solve
from p3ap_core.widgets import DPStepper, PivotalStepper

both = pytest.mark.parametrize("stepper", [PivotalStepper, DPStepper])


@both
def test_500_fast_changes_end_on_the_right_picture(stepper):
    hurried, calm = stepper(), stepper()
    for step in np.random.default_rng(0).integers(0, hurried.step.max + 1, 500):
        hurried.step.value = int(step)
    hurried.step.value = 3
    for _ in range(3):
        calm.next.click()
    assert (
        hurried.picture.value == calm.picture.value == hurried._screen.render(hurried._scene()).png
    )
    assert hurried.caption.value == calm.caption.value
    assert plt.get_fignums() == [] and len(hurried._screen.figure.axes) == 1


@both
def test_play_runs_to_the_end_and_stops(stepper):
    widget = stepper(n=5)
    widget.play.playing = True
    for _ in range(widget.step.max + 3):
        widget.play.value += 1
    assert widget.step.value == widget.step.max and not widget.play.playing and widget.next.disabled


@both
def test_changing_n_in_the_middle_of_play_starts_afresh(stepper):
    widget = stepper()
    widget.play.playing, widget.play.value = True, 1
    widget.n.value = 6
    widget.play.value = 2  # a tick that was already on its way
    assert not widget.play.playing and widget.picture.value == stepper(n=6).picture.value


@both
def test_a_run_is_saved_as_a_gif(stepper, tmp_path):
    widget = stepper(n=5)
    widget.save_run(tmp_path / "run.gif")
    assert Image.open(tmp_path / "run.gif").n_frames == widget.step.max + 1


def test_p_above_n_is_brought_down():
    widget = PivotalStepper(n=3)
    widget.p.value = 5
    assert widget.p.value == 3 and "p is now 3" in widget.caption.value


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
    assert "the proof stops" in widget.caption.value


def test_a_blocked_candidate_names_its_blocker():
    widget = PivotalStepper(p=3, blocked=True)
    assert "4 candidates, 0 free" in widget.caption.value
    widget.candidate.index = 1
    assert "Candidate (3, 1) is blocked: (1, 1) already holds 1" in widget.caption.value


def test_the_way_back_ends_at_the_optimum():
    widget = DPStepper(n=7, seed=2)
    widget.last.click()
    assert f"of cost {solve(random_layered_monge(7, 2, 2), 'ilp').cost}." in widget.caption.value
