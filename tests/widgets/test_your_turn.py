"""The mode "Your turn": every answer that can be clicked is judged as the definitions say."""

from itertools import product

import numpy as np
import pytest
from painters import differences
from pictures import faults
from support import caption, click, page, svg

from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core.widgets import DPStepper, PivotalStepper

both = pytest.mark.parametrize("stepper", [PivotalStepper, DPStepper])


def right_cells(widget):
    """The clickable cells that would be judged right at this point of the round."""
    answers = {cell: widget._round.answer(*cell)[1] for _, cell in widget._clickable}
    return {cell for cell, verdict in answers.items() if verdict and verdict.kind == "right"}


def pick(rng, cells):
    return sorted(cells)[rng.integers(len(cells))]


@pytest.mark.parametrize(
    ("n", "p", "seed"), [*product([6], [2], range(6)), (4, 2, 0), (9, 3, 1), (3, 1, 0)]
)
def test_exactly_the_right_pivots_candidates_and_targets_count(n, p, seed):
    widget = PivotalStepper(n, p, seed, your_turn=True)
    rng = np.random.default_rng(seed)
    square = np.pad(widget._round.position.square, (1, 0))  # so that indices count from 1
    moves = 0
    while True:
        filled = [tuple(cell) for cell in np.argwhere(square).tolist()]
        offset = max(abs(i - j) for i, j in filled)
        if offset <= 2 * p - 2:
            break
        pivots = {(i, j) for i, j in filled if abs(i - j) == offset}
        assert right_cells(widget) == pivots
        i, j = pick(rng, pivots)
        click(widget, "square", i, j)
        crossed = [
            (q, r) for q, r in filled if square[q, r] == square[i, j] and (q - i) * (r - j) < 0
        ]
        free = {(q, r) for q, r in crossed if not square[i, r] and not square[q, j]}
        assert right_cells(widget) == free
        q, r = pick(rng, free)
        click(widget, "square", q, r)
        targets = {(i, r), (q, j)}
        for _ in range(2):
            assert right_cells(widget) == targets
            target = pick(rng, targets)
            targets.remove(target)
            click(widget, "square", *target)
        square[[i, q, i, q], [r, j, j, r]] = square[i, j], square[i, j], 0, 0
        moves += 1
    assert moves and "round is over" in caption(widget) and not widget._clickable
    assert widget._stage.frame["tally"] == {"right": 4 * moves, "wrong": 0, "shown": 0}


def test_exactly_the_right_states_and_survivors_count():
    seen = set()
    for n, seed in [*product([6], range(25)), (3, 0), (12, 0)]:
        widget = DPStepper(n, seed, your_turn=True)
        for i in range(2, n):
            starts = [np.array(offer.rows) for offer in widget._round.pairs[0]]
            for j in range(max(0, i - 2), min(n, i + 2)):
                choice = 1 + (j in starts[0][:, 0]) + 2 * (j in starts[0][:, 1])
                assert right_cells(widget) == {(1, choice)}
                click(widget, "answer", 1, choice)
            a, b = (widget._costs[np.arange(i)[:, None], rows, [0, 1]].sum() for rows in starts)
            same = (np.sort(starts[0], 0) == np.sort(starts[1], 0)).all()
            kept = (
                {(1, at) for at, cost in ((1, a), (2, b)) if cost == min(a, b)}
                if same
                else {(1, 3)}
            )
            assert right_cells(widget) == kept
            seen.add(frozenset(kept))
            click(widget, "answer", *max(kept))
            click(widget, "answer", 1, 1)
        assert "round is over" in caption(widget)
    assert len(seen) == 4  # A, B, both, and a tie


@both
def test_each_kind_of_verdict_is_written_cleanly_on_the_picture(stepper):
    widget = stepper(6, your_turn=True)
    seen = set()
    while not widget.show_me.disabled:
        for _, cell in sorted(widget._clickable):
            after, verdict = widget._round.answer(*cell)
            kind = verdict and "".join(filter(str.isalpha, verdict.reason))
            if kind not in seen:
                seen.add(kind)
                assert faults(render_offscreen(after.picture(verdict)).figure) == [], verdict
        page(widget, 1)
    assert differences(svg(widget), render_offscreen(widget._picture()).figure) == []
    assert len(seen) >= 8 and "Like this." in svg(widget)


@both
def test_a_wrong_answer_is_counted_and_a_new_seed_starts_afresh(stepper):
    widget = stepper(6, your_turn=True)
    question = caption(widget)
    panel, cell = next(at for at in sorted(widget._clickable) if at[1] not in right_cells(widget))
    click(widget, panel, *cell)
    assert caption(widget) == question and "Not yet." in svg(widget)
    assert widget._stage.frame["reason"].startswith("Not yet.")
    widget.show_me.click()
    assert widget._stage.frame["tally"] == {"right": 0, "wrong": 1, "shown": 1}
    widget.new_round.click()
    assert widget._stage.frame == stepper(6, seed=1, your_turn=True)._stage.frame
    assert svg(widget) != svg(stepper(6, your_turn=True))
    widget.your_turn.value = False
    assert widget._stage.frame == stepper(6, seed=1)._stage.frame


def test_a_second_click_on_what_was_just_found_is_no_mistake():
    widget = PivotalStepper(6, your_turn=True)
    for _ in range(3):  # the pivot, the candidate and the first target
        cell = widget._round.right_answer()
        click(widget, "square", *cell)
        click(widget, "square", *cell)
    assert widget._stage.frame["tally"] == {"right": 3, "wrong": 0, "shown": 0}


def test_the_reply_to_a_miss_follows_the_question():
    widget = PivotalStepper(6, your_turn=True)
    for reply in ("empty, so it is no pivot", "empty, so it is no candidate", "filled already"):
        assert reply in svg(widget)
        widget.show_me.click()


def test_a_square_too_small_for_a_move_is_enlarged():
    widget = PivotalStepper(p=3, blocked=True)
    widget.your_turn.value = True
    widget.p.value = 5
    assert "n is now 10" in caption(widget) and "Click a pivot" in caption(widget)
