"""PivotalStepper and SwapGame on the learner's own rectangle and costs."""

import re
from itertools import permutations

import numpy as np
import pytest

from p3ap_core import Solution, random_layered_monge, random_solution
from p3ap_core._export.replay.policies import policy_for
from p3ap_core._export.replay.recording import record
from p3ap_core.widgets import PivotalStepper, SwapGame

BOTH = pytest.mark.parametrize("kind", [PivotalStepper, SwapGame])
ROWS = [[5, 4, 1, 2, 3], [4, 5, 2, 3, 1]]
CROSSING_PAYS = [[[5], [1]], [[2], [5]]]


def caption(explorer):
    return explorer._stage.frame["caption"]


def notice(explorer):
    return explorer._stage.frame["notice"]


def type_in(explorer, text):
    """Use a text, or what a function makes of the text that Edit opens."""
    explorer.edit.click()
    explorer.edit_text.value = text(explorer.edit_text.value) if callable(text) else text
    explorer.use_text.click()


def with_rectangle(rectangle):
    return lambda text: f"rectangle\n{rectangle}\n\n{text[text.index('costs') :]}"


def cost_of(rows, costs):
    return sum(costs.item(i - 1, j, k) for k, row in enumerate(rows) for j, i in enumerate(row))


@BOTH
def test_an_example_is_copied_in_and_out(kind):
    costs = random_layered_monge(5, 2, seed=3)
    expected = costs.copy()
    explorer = kind(solution=ROWS, costs=costs)
    costs[:] = 0
    explorer.costs[:] = 0
    assert np.array_equal(explorer.costs, expected)
    assert explorer.solution == Solution(ROWS)
    assert (explorer.n.value, explorer.p.value) == (5, 2)


@BOTH
def test_only_the_controls_that_apply_are_shown_and_there_is_a_way_back(kind):
    def shown(explorer):
        names = ("n", "p", "seed", "drop_example")
        return {name for name in names if getattr(explorer, name).layout.display != "none"}

    assert shown(kind(solution=ROWS)) == {"seed", "drop_example"}
    explorer = kind(solution=ROWS, costs=np.ones((5, 5, 2)))
    assert shown(explorer) == {"drop_example"}
    explorer.drop_example.click()
    assert shown(explorer) == {"n", "p", "seed"}
    assert explorer.solution == random_solution(5, 2, 0)
    assert np.array_equal(explorer.costs, random_layered_monge(5, 2, 0))


@BOTH
@pytest.mark.parametrize(
    "costs",
    [
        np.zeros((3, 3, 2), int),
        -(np.arange(18).reshape(3, 3, 2) ** 2),
        np.arange(18).reshape(3, 3, 2) % 5 < 2,
        np.arange(18, dtype=np.uint8).reshape(3, 3, 2) * 14,
        (np.arange(18).reshape(3, 3, 2) % 7 / 10).astype(np.float32),
        np.arange(18).reshape(3, 3, 2) % 7 / 10,
        np.arange(18).reshape(3, 3, 2).astype(object) ** 2 * 10**40 + 1,
        np.full((2, 2, 1), 2**63 - 1),
    ],
)
def test_the_text_on_show_reads_back(kind, costs):
    explorer = kind(costs=costs)
    before = explorer.solution, caption(explorer)
    type_in(explorer, lambda text: text)
    assert (notice(explorer), explorer.solution, caption(explorer)) == ("", *before)
    assert np.array_equal(explorer.costs, costs)
    assert not re.search(r"\.\d{3}", caption(explorer))


@BOTH
@pytest.mark.parametrize(
    "text",
    [
        "5 4 1 2 3\n4 5 2 3 1",
        str(ROWS),
        "day 1: 5, 4, 1, 2, 3\nday 2: 4, 5, 2, 3, 1",
        with_rectangle("5 4 1 2 3\n4 5 2 3 1"),
    ],
)
@pytest.mark.parametrize("n", [5, 7])
def test_a_rectangle_alone_gets_the_costs_of_the_seed(kind, text, n):
    explorer = kind(n=n, seed=4)
    type_in(explorer, text)
    assert explorer.solution == Solution(ROWS), notice(explorer)
    assert np.array_equal(explorer.costs, random_layered_monge(5, 2, 4))


@BOTH
@pytest.mark.parametrize(
    ("text", "layers"),
    [
        ("5 1\n2 5", [[[5, 1], [2, 5]]]),
        ("costs\n1 2\n2 1", [[[1, 2], [2, 1]]]),
        ("day 1\n1 2 3\n2 3 1\n3 1 2", [[[1, 2, 3], [2, 3, 1], [3, 1, 2]]]),
        ("1 2\n3 4\n\n5 6\n7 8.5", [[[1, 2], [3, 4]], [[5, 6], [7, 8.5]]]),
        (lambda text: text[: text.index("costs")] + "costs\n5 1\n2 5", [[[5, 1], [2, 5]]]),
    ],
)
def test_costs_alone_are_understood(kind, text, layers):
    explorer = kind()
    type_in(explorer, text)
    assert explorer.costs.transpose(2, 0, 1).tolist() == layers, notice(explorer)


@BOTH
def test_a_part_that_is_left_out_stays_if_it_fits(kind):
    explorer = kind(solution=[[2, 1]], costs=CROSSING_PAYS)
    type_in(explorer, "1 2")
    assert explorer.costs.tolist() == CROSSING_PAYS
    type_in(explorer, "7 8\n9 6")
    assert explorer.solution == Solution([[1, 2]])


@BOTH
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 3\n1 3 2", "column 1 holds 1 twice, in rows 1 and 2"),
        ("1 2 3\n2 3 1\n3 1 1", "row 3 holds 1 twice, in columns 2 and 3"),
        ("1 2 3\n2 9 1", "Entry (2, 2) of the rectangle is 9"),
        ("1 2 3\n2 x 1", "Line 2, column 2: 'x'"),
        ("1 2 3\n2 1", "differ in length"),
        ("1", "n from 2 to"),
        (" ".join(map(str, range(1, 26))), "n = 25"),
        ("costs\n1 inf\n2 3", "Crew 1, job 2, day 1 is forbidden"),
        (f"costs\n1 {10**101}\n2 3", "1e100"),
        (with_rectangle("1 2 3"), "The sizes disagree"),
        ("", "no numbers"),
    ],
)
def test_bad_text_names_its_cause_and_changes_nothing(kind, text, cause):
    explorer = kind(solution=[[2, 1]], costs=CROSSING_PAYS)
    picture = explorer._stage.frame["svg"]
    type_in(explorer, text)
    assert cause in notice(explorer)
    assert explorer._stage.frame["svg"] == picture
    assert explorer.costs.tolist() == CROSSING_PAYS


@BOTH
def test_an_example_in_the_place_of_a_size_names_the_keywords(kind):
    with pytest.raises(TypeError, match="solution= or costs="):
        kind(Solution(ROWS))


def test_a_pivotal_move_is_said_to_raise_costs_that_are_not_monge():
    stepper = PivotalStepper(solution=[[2, 1]], costs=CROSSING_PAYS)
    assert "raises the cost by 7" in caption(stepper)
    assert "not layered Monge" in caption(stepper)
    stepper.next.click()
    assert "have raised the cost by 7" in caption(stepper)
    stepper.your_turn.value = True
    for _ in range(4):
        stepper.show_me.click()
    assert "raises the cost by 7" in stepper._stage.frame["reason"]
    assert "Monge" not in caption(PivotalStepper(solution=ROWS))


def test_a_tie_between_decimals_is_a_tie():
    costs = [[[0.3], [0.1]], [[0.2], [0.0]]]
    game = SwapGame(solution=[[2, 1]], costs=costs)
    assert caption(game) == "After 0 swaps the cost is 0.3: you have reached the optimum."
    game.hint.click()
    assert notice(game) == "There is no swap to suggest."
    assert caption(PivotalStepper(solution=[[2, 1]], costs=costs)).endswith("saves 0.")


def test_the_gap_is_to_the_true_optimum_of_any_costs():
    costs = np.random.default_rng(0).integers(-50, 50, (5, 5, 2))
    rows = list(permutations(range(1, 6)))
    plans = [(a, b) for a in rows for b in rows if all(np.not_equal(a, b))]
    gap = cost_of(ROWS, costs) - min(cost_of(plan, costs) for plan in plans)
    assert f"{gap} above the optimum" in caption(SwapGame(solution=ROWS, costs=costs))


@pytest.mark.parametrize(("n", "p"), [(2, 1), (2, 2), (3, 3), (7, 2), (12, 3)])
@pytest.mark.parametrize("your_turn", [False, True])
def test_the_stepper_goes_on_where_a_game_stopped(n, p, your_turn):
    game = SwapGame(n, p, seed=1)
    game.hint.click()
    game.swap.click()
    stepper = PivotalStepper(solution=game.solution, costs=game.costs, your_turn=your_turn)
    assert stepper.solution == game.solution
    assert np.array_equal(stepper.costs, game.costs)
    for _ in range(200 if your_turn else 0):
        if not stepper.show_me.disabled:
            stepper.show_me.click()
    stepper.last.click()
    assert stepper.solution.max_offset <= 2 * p - 2


def test_a_new_round_starts_from_the_same_own_solution():
    stepper = PivotalStepper(solution=ROWS, your_turn=True)
    costs = stepper.costs
    for _ in range(4):
        stepper.show_me.click()
    assert stepper.solution != Solution(ROWS)
    stepper.new_round.click()
    assert stepper.solution == Solution(ROWS)
    assert np.array_equal(stepper.costs, costs)


@pytest.mark.parametrize("your_turn", [False, True])
def test_a_saved_page_reaches_the_end_of_an_own_example(your_turn):
    stepper = PivotalStepper(solution=ROWS, your_turn=your_turn)
    table = record(stepper, policy_for(stepper, frozen=True))
    assert ("this round is over" if your_turn else "so the proof stops") in str(table)


@BOTH
def test_the_chart_has_room_for_negative_totals(kind):
    costs = -random_layered_monge(5, 2, seed=0)
    chart = next(p for p in kind(solution=ROWS, costs=costs)._picture().panels if p.kind == "chart")
    low, high = chart.y.limits
    assert low < cost_of(ROWS, costs) < high


def test_a_saved_page_of_a_large_own_game_follows_the_hints_to_their_end():
    game = SwapGame(solution=random_solution(9, 1, seed=0))
    table = record(game, policy_for(game, frozen=True), most_views=100)
    assert "you have reached the optimum" in str(table)
