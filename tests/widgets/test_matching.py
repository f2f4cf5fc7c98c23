"""The matching explorer judges clicks as the costs do."""

from itertools import permutations, product

import pytest
from support import caption, click, page, svg

from p3ap_core.widgets import MatchingExplorer


@pytest.mark.parametrize(("p", "seed"), [(2, 0), (2, 1), (3, 0), (3, 1)])
def test_a_table_costs_the_bound_exactly_if_it_is_a_matching(p, seed):
    explorer = MatchingExplorer(p, seed)
    x, y, z = explorer._lists
    matchings = 0
    for rows in permutations(range(p)):
        for columns in permutations(range(p)):
            explorer.restart.click()
            for i, j in zip(rows, columns, strict=True):
                click(explorer, "board", i + 1, p + j)
            hits = all(x[rows[k]] == y[columns[k]] + z[k] for k in range(p))
            assert ("pays no penalty and costs F" in caption(explorer)) == hits
            assert ("> + " not in svg(explorer).split("this plan costs")[1][:200]) == hits
            matchings += hits
    explorer.verdict.click()
    assert ("can be matched" in caption(explorer)) == (matchings > 0) == (seed == 0)


@pytest.mark.parametrize("p", [2, 3, 4])
def test_show_me_agrees_with_the_solver_on_seeds_of_both_kinds(p):
    verdicts = set()
    for seed in range(4):
        explorer = MatchingExplorer(p, seed)
        for _ in range(p):
            page(explorer, 1)
        matched = "costs F" in caption(explorer)
        explorer.verdict.click()
        assert ("cannot be matched" not in caption(explorer)) == matched
        verdicts.add(matched)
    assert verdicts == {True, False}


def test_nobody_is_told_to_try_again_once_the_solver_has_ruled_out_a_matching():
    explorer = MatchingExplorer(3, seed=1)
    for _ in range(3):
        explorer.show_me.click()
    assert "Look for one" in caption(explorer)
    explorer.verdict.click()
    assert "cannot be matched" in caption(explorer)
    for _ in range(2):
        assert "So does every plan" in caption(explorer)
        assert "Undo" not in caption(explorer) and "Look for one" not in caption(explorer)
        explorer.undo.click()
        explorer.show_me.click()
    explorer.seed.value = 0
    for day in (1, 2, 3):
        click(explorer, "board", day, 2 + day)
    assert "Look for one" in caption(explorer)


@pytest.mark.parametrize("seed", range(4))
def test_the_caption_asks_for_a_hit_only_if_a_click_can_make_one(seed):
    explorer = MatchingExplorer(3, seed)
    cells = list(product((1, 2, 3), (3, 4, 5)))
    for first in cells:
        explorer.restart.click()
        click(explorer, "board", *first)
        asks_for_a_hit = "click a cell of the table with" in caption(explorer)
        hits = []
        for second in cells:
            if second[0] != first[0] and second[1] != first[1]:
                click(explorer, "board", *second)
                hits.append(" hits " in caption(explorer))
                explorer.undo.click()
        assert asks_for_a_hit == any(hits)


def test_a_wrong_triple_shows_its_penalty_and_a_number_is_used_once():
    explorer = MatchingExplorer()
    start = svg(explorer)
    click(explorer, "board", 1, 5)
    assert "breaks Rule B: a penalty of" in caption(explorer)
    click(explorer, "board", 1, 3)
    assert "Day 1 has taken the target" in caption(explorer)
    click(explorer, "board", 2, 5)
    assert "Day 1 has taken the part" in caption(explorer)
    explorer.undo.click()
    assert svg(explorer) == start
    explorer.undo.click()
    assert "nothing to undo" in caption(explorer)
