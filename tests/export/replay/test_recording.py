"""The recorder, against the live widget. tests/browser/test_replay.py follows the same tables."""

import numpy as np
import pytest
from explorers import leads, walk
from support import click, svg

from p3ap_core import widgets
from p3ap_core._export.replay.policies import policy_for
from p3ap_core._export.replay.recording import record
from p3ap_core._export.replay.snapshots import Snapshots


def picture(table, view):
    return "\n".join(table["lines"][line] for line in table["pictures"][view["picture"]])


@pytest.mark.parametrize(
    "make",
    [
        lambda: widgets.PivotalStepper(5),
        lambda: widgets.DPStepper(4, your_turn=True),
        lambda: widgets.SwapGame(4),
        lambda: widgets.MongeExplorer(3),
        lambda: widgets.ReductionExplorer(2),
    ],
)
def test_long_walks_agree_with_the_widget_in_picture_words_and_controls(make):
    widget = make()
    table = record(widget, policy_for(widget), most_views=120)
    snapshots = Snapshots(widget)
    for action, view in walk(table, widget, np.random.default_rng(0), 150):
        frame = dict(widget._stage.frame)
        assert frame.pop("svg") == picture(table, view), action
        assert frame | {"tally": None} == view["frame"] | {"tally": None}, action
        controls = [control.as_json() for control in snapshots.take().controls.values()]
        assert controls == table["states"][view["state"]]["controls"]


def test_recording_leaves_the_widget_as_it_was_and_sends_nothing(monkeypatch):
    widget, twin = (widgets.DPStepper(4, your_turn=True) for _ in range(2))
    for each in (widget, twin):
        click(each, "answer", 1, 1)
    sent = []
    monkeypatch.setattr(type(widget.comm), "send", lambda *_, **message: sent.append(message))
    record(widget, policy_for(widget), most_views=40)
    assert sent == [] and widget._stage.frame == twin._stage.frame
    for each in (widget, twin):
        each.show_me.click()
    assert sent and widget._stage.frame == twin._stage.frame


def test_a_whole_round_is_recorded_with_every_wrong_answer():
    widget = widgets.PivotalStepper(4, your_turn=True)
    table = record(widget, policy_for(widget, frozen=True))
    for number, view in enumerate(table["views"]):
        clicks = [action for action in leads(table, number) if action.startswith("square")]
        assert len(clicks) == picture(table, view).count('role="button"')
    assert any("round is over" in view["frame"]["caption"] for view in table["views"])


@pytest.mark.parametrize(
    ("make", "frozen"),
    [
        (lambda: widgets.PivotalStepper(), False),
        (lambda: widgets.PivotalStepper(p=3, blocked=True), False),
        (lambda: widgets.DPStepper(), False),
        (lambda: widgets.PivotalStepper(6, your_turn=True), True),
        (lambda: widgets.DPStepper(4, your_turn=True), True),
    ],
)
def test_the_policy_allows_your_turn_to_its_end_and_a_new_round(make, frozen):
    widget = make()
    policy = policy_for(widget, frozen)
    widget.your_turn.value = True
    for _ in range(2):
        assert policy.keeps()
        while not widget.show_me.disabled:
            assert policy.tries("show_me", ())
            widget.show_me.click()
            assert policy.keeps()
        widget.new_round.click()


@pytest.mark.parametrize("seed", range(3))
def test_whatever_the_learner_chooses_a_round_has_few_enough_states_for_a_page(seed):
    rounds = [widgets.PivotalStepper(6, seed=seed, your_turn=True)._round]
    seen = set()
    for before in rounds:
        for row, column in [] if before.over else np.ndindex(6, 6):
            after = before.answer(row + 1, column + 1)[0]
            key = after.position, after.pivot, after.chosen, after.found
            if key not in seen:
                seen.add(key)
                rounds.append(after)
        assert len(seen) < 150


def test_a_tour_is_recorded_beyond_the_policy_and_a_wrong_one_is_refused():
    widget = widgets.DPStepper(4)
    table = record(widget, policy_for(widget), ["seed:78", "start_again", "seed:77", "next"], 1)
    *_, (_, view) = walk(table, widget, None, 0, ["seed:77", "next"])
    assert picture(table, view) == svg(widget)
    with pytest.raises(ValueError, match="cannot do 'show_me'"):
        record(widget, policy_for(widget), ["show_me"])


def test_a_failing_handler_stops_the_recording(caplog):
    game = widgets.SwapGame()
    game._hint = None
    with pytest.raises(RuntimeError, match="failed at 'page:1'"):
        record(game, policy_for(game))
    caplog.clear()


def test_an_unknown_kind_of_file_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"\.png, .* as \.html"):
        widgets.DPStepper().save(tmp_path / "demo.doc")
