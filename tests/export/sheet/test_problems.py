"""Each problem is solved afresh from what its sheet prints, and compared with its key."""

import re
from collections import Counter
from functools import cache
from itertools import combinations, pairwise, permutations, product
from operator import eq

import numpy as np
import pytest

from p3ap_core import solve
from p3ap_core._export.sheet.problems import BY_NOTEBOOK, random_problem

SEEDS = range(200)


@cache
def drawn(notebook):
    return [random_problem(notebook, seed) for seed in SEEDS]


def numbers(text):
    return [int(x) for x in re.findall(r"-?\d+", text.replace("−", "-"))]


def cells(html):
    rows = (re.findall(r"<td.*?>(.*?)</td>", row) for row in html.split("<tr>"))
    return [row for row in rows if row]


def grids(html):
    """Each grid by its caption, with 0 in the empty cells."""
    return {
        caption: np.array([[sum(numbers(cell)) for cell in row] for row in cells(body)])
        for caption, body in re.findall(r"<caption>(.*?)</caption>(.*?)</table>", html)
    }


def bold(part):
    return re.findall(r"<b>(.*?)</b>", part.answer)


def results(part):
    return [numbers(text) for text in bold(part)]


def flat(tuples):
    return [x for each in tuples for x in each]


def density(m):
    return m[1:, :-1] + m[:-1, 1:] - m[:-1, :-1] - m[1:, 1:]


def is_latin(rows):
    n = len(rows[0])
    return all(sorted(row) == list(range(1, n + 1)) for row in rows) and all(
        len(set(column)) == len(rows) for column in zip(*rows, strict=True)
    )


def crews_in_order(n):
    return list(permutations(range(1, n + 1)))


def triples(rows):
    return {(i, j, k) for k, row in enumerate(rows, 1) for j, i in enumerate(row, 1) if i}


def triples_of_square(square):
    return {(i, j, k) for k, j, i in triples(square)}


def block_widths(rows):
    ends = [0]
    for m in range(1, rows.shape[1] + 1):
        if len(set(rows[:, ends[-1] : m].flat)) == m - ends[-1]:
            ends.append(m)
    return np.diff(ends).tolist()


@pytest.mark.parametrize("notebook", BY_NOTEBOOK)
def test_seeds_give_different_problems_of_small_numbers(notebook):
    problems = drawn(notebook)
    assert len({problem.tables for problem in problems}) >= 0.95 * len(SEEDS)
    assert len({problem.marks for problem in problems}) == 1
    for parts in zip(*(problem.parts for problem in problems), strict=True):
        answers = Counter((*bold(part), str(cells(part.answer))) for part in parts)
        assert max(answers.values()) <= 0.75 * len(SEEDS)
    for problem in problems:
        for entries in grids(problem.tables).values():
            assert entries.size <= 64 and entries.min() >= 0 and entries.max() <= 70


def test_one_plan_fits_both_views_and_each_step_of_the_key_is_forced():
    for problem in drawn(1):
        given, (complete, permutation, offset) = grids(problem.tables), problem.parts
        views = triples(given["rectangle"]), triples_of_square(given["square"])
        known = views[0] | views[1]
        days = [
            [
                row
                for row in crews_in_order(5)
                if all(row[j - 1] == i for i, j, d in known if d == k)
            ]
            for k in (1, 2, 3)
        ]
        (plan,) = filter(is_latin, product(*days))
        key = grids(complete.answer)
        assert triples(key["rectangle"]) == triples_of_square(key["square"]) == triples(plan)
        assert min(map(len, views)) >= 3

        steps = re.findall(r"<li>(.*?)</li>", complete.answer)
        assert 4 <= len(steps) <= 9
        for step in steps:
            k, i, j = numbers(step)
            line = [(x, j, k) if "only crew" in step else (i, x, k) for x in range(1, 6)]
            clear = [c for c in line if all(sum(map(eq, c, d)) < 2 for d in known)]
            assert clear == [(i, j, k)]
            known.add((i, j, k))
        assert known == triples(plan)

        row = plan[numbers(permutation.question)[0] - 1]
        assert results(permutation) == [[row.index(i) + 1 for i in range(1, 6)]] != [list(row)]
        assert results(offset) == [[sum(abs(i - j) >= 2 for i, j, _ in known)]]


def test_only_one_entry_can_mend_the_matrix():
    for problem in drawn(2):
        matrix, (fill, mend, fees) = grids(problem.tables)["costs"], problem.parts
        assert (grids(fill.answer)["density"][1:, 1:] == density(matrix)).all()
        values, mends = np.arange(-20, 70), {}
        for i, j in np.ndindex(4, 4):
            tried = np.repeat(matrix[:, :, None], len(values), axis=2)
            tried[i, j] = values
            if good := values[(density(tried) >= 0).all(axis=(0, 1))].tolist():
                mends[i + 1, j + 1] = good
        (((i, j), good),) = mends.items()
        assert results(mend) == [[i, j], [good[0], good[-1]]]

        matrix[i - 1, j - 1] = good[0]
        plans = [matrix[range(4), jobs].sum() for jobs in permutations(range(4))]
        assert results(fees) == [[min(plans) + numbers(fees.question)[-1] - plans[-1]]]


def test_the_reduction_has_one_optimum_and_it_carries_back():
    plans = list(filter(is_latin, product(crews_in_order(3), repeat=3)))
    for problem in drawn(3):
        given, (transform, back, find) = grids(problem.tables), problem.parts
        old = {plan: 0 for plan in plans}
        new = dict(old)
        for plan in plans:
            for i, j, k in triples(plan):
                old[plan] += given[f"day {k}"][i - 1, j - 1]
                new[plan] += given[f"day {k}"][i - 1, j - 1] - (i + j) ** 2
        (best,) = (plan for plan in plans if new[plan] == numbers(problem.setting)[-1])
        assert new[best] == min(new.values())
        assert results(back) == [[min(old.values())]] == [[old[best]]]
        assert triples(grids(find.answer)["rectangle"]) == triples(best)

        (k,) = numbers(transform.question)
        layer, surplus = grids(transform.answer).values()
        assert (layer == given[f"day {k}"] - np.add.outer([1, 2, 3], [1, 2, 3]) ** 2).all()
        assert (surplus[1:, 1:] == density(layer)).all() and surplus.min() >= 0


def test_all_feasible_swaps_are_listed_and_one_way_to_cut_is_cheapest():
    cuts = [cut for count in (3, 4) for cut in product((2, 3), repeat=count) if sum(cut) == 9]
    for problem in drawn(4):
        (rows, prices), (blocks, swaps, optimum) = grids(problem.tables).values(), problem.parts
        assert is_latin(rows) and results(blocks) == [block_widths(rows)]
        feasible, tried = [], 0
        for k, (a, b) in product((0, 1), combinations(range(9), 2)):
            if rows[k, a] > rows[k, b]:
                after, tried = rows.tolist(), tried + 1
                after[k][a], after[k][b] = after[k][b], after[k][a]
                feasible += [(after[k][a], after[k][b], k + 1)] * is_latin(after)
        assert results(swaps) == [flat(sorted(feasible))]
        assert 2 <= len(feasible) <= tried - 2 <= 10

        cost = {c: sum(prices[w - 2, sum(c[:at])] for at, w in enumerate(c)) for c in cuts}
        (best,) = (cut for cut in cuts if cost[cut] == min(cost.values()))
        assert results(optimum) == [[cost[best]], list(best)]


def penalty(rows, spikes):
    return sum(
        weight
        for weight, t, _, first_day in spikes
        for i, j, k in triples(rows)
        if k >= first_day and j < t <= i
    )


def test_every_plan_pays_for_one_of_the_spikes():
    for seed, problem in enumerate(drawn(5)):
        rows, (bars, paid, least) = grids(problem.tables)["rectangle"], problem.parts
        spikes = np.reshape(numbers(problem.setting)[-8:], (2, 4)).tolist()
        assert is_latin(rows) and results(bars) == [[len(block_widths(rows))]]
        for k, row in enumerate(rows, 1):
            said = re.search(rf"Day {k} splits (.*?)\.", bars.answer)[1]
            assert numbers(said) == [m for m in range(1, 8) if max(row[:m]) == m]

        example = np.reshape(numbers(re.search(r"\[\[.*?]]", least.answer)[0]), (3, 8))
        assert is_latin(example) and results(least) == [[penalty(example, spikes)]]
        assert results(paid) == [[penalty(rows, spikes)]] > results(least)
        # A plan that paid less than the lighter spike would pay nothing.
        (weight, m), _ = sorted((weight, t - 1) for weight, t, *_ in spikes)
        assert results(least) == [[weight]]
        assert f"higher than {m} in its first {m} " in least.answer
        assert abs(spikes[0][1] - spikes[1][1]) == 1
        if seed < 12:
            i, j, k = np.indices((8, 8, 3)) + 1
            penalties = sum(h * ((k >= day) & (j < t) & (t <= i)) for h, t, _, day in spikes)
            assert solve(penalties, "ilp").cost == weight


def test_there_is_one_pivot_and_the_key_has_every_move():
    sides = set()
    for problem in drawn(6):
        plan, (find, move, sure) = triples_of_square(grids(problem.tables)["square"]), problem.parts
        filled, offset = {(i, j) for i, j, _ in plan}, max(abs(i - j) for i, j, _ in plan)
        ((i, j, k),) = (cell for cell in plan if abs(cell[0] - cell[1]) == offset)
        crossed = sorted((q, r) for q, r, day in plan if day == k and (q - i) * (r - j) < 0)
        free = [(q, r) for q, r in crossed if not {(i, r), (q, j)} & filled]
        assert len(plan) == 24 and results(find) == [[i, j], flat(free)]
        blocked = [
            [q, r, *flat(cell for cell in ((i, r), (q, j)) if cell in filled)]
            for q, r in crossed
            if (q, r) not in free
        ]
        assert numbers(re.search(r"Of the others, (.*?)\.", find.answer)[1]) == flat(blocked)
        days, far = numbers(sure.question)
        assert results(sure) == [[far - 2 * (days - 1)]] > [[0]]
        assert len(crossed) == offset and 1 <= len(free) <= 3

        expected = []
        for q, r in free:
            after = plan - {(i, j, k), (q, r, k)} | {(i, r, k), (q, j, k)}
            row = [crew for _, crew in sorted((b, a) for a, b, day in after if day == k)]
            saved = sum((a - b) ** 2 for a, b, _ in plan) - sum((a - b) ** 2 for a, b, _ in after)
            expected += [row, [saved]]
        assert results(move) == expected
        sides.add(i < j)
    assert sides == {True, False}


def test_the_band_is_as_wide_as_the_key_says_and_all_its_plans_are_listed():
    jobs, crews, needs = np.array(list(permutations(range(6)))), np.arange(6), set()
    for problem in drawn(7):
        (shared, single), (least, need, tight) = grids(problem.tables).values(), problem.parts
        assert density(shared).min() >= 0 <= density(single).min()
        # If each day can have a plan that is cheapest on its own, every optimum is like that.
        prices = [layer[crews, jobs].sum(axis=1) for layer in (shared, single)]
        pairs, alone = (jobs[price == price.min()] for price in prices)
        optima = [
            (max(abs(np.array([a, b, c]) - crews).flat), (c + 1).tolist())
            for a, b in combinations(pairs, 2)
            if (a != b).all()
            for c in alone[((alone != a) & (alone != b)).all(axis=1)]
        ]
        offset = min(optima)[0]
        narrowest = sorted({tuple(day) for reach, day in optima if reach == offset})
        assert results(least) == [[2 * prices[0].min() + prices[1].min()]]
        assert results(need) == [[offset], *map(list, narrowest)] and len(narrowest) <= 4
        assert bold(tight) == ["Yes" if offset == 4 else "No"]

        many, few = map(
            numbers, re.search(r"leave crews (.*) only (.*), which", need.answer).groups()
        )
        assert len(many) > len(few) and set(few) == {
            j + 1
            for i, j in product(np.subtract(many, 1), range(6))
            if single[i, j] == single[i].min() and i // 2 != j // 2 and abs(i - j) < offset
        }
        needs.add(offset)
    assert needs == {3, 4}


def test_offers_do_not_tie_and_every_choice_is_listed():
    hinted = []
    for problem in drawn(8):
        layers, (read, keep, go_on) = list(grids(problem.tables).values()), problem.parts
        cost, state = {}, {}
        for name, choices in cells(problem.tables)[-5:]:
            days = np.reshape(numbers(choices), (3, 2)).T
            assert abs(days - [1, 2, 3]).max() <= 2 and (days[0] != days[1]).all()
            cost[name] = sum(layers[k][range(3), days[k] - 1].sum() for k in (0, 1))
            state[name] = tuple(map(frozenset, days.tolist()))
            assert all(len(used) == 3 and 1 in used for used in state[name])
        for name, working, *columns in cells(read.answer):
            *by_row, total = numbers(working)
            assert sum(by_row) == total == cost[name] < 200
            held = [[k + 1 for k in (0, 1) if j in state[name][k]] for j in range(2, 6)]
            assert list(map(numbers, columns)) == held
        kept = [a for a in cost if all(cost[a] <= cost[b] for b in cost if state[a] == state[b])]
        assert re.findall("[A-E]", bold(keep)[0]) == kept
        assert len(kept) == len(set(state.values())) == 3
        assert any(a not in kept and b in kept for a, b in pairwise(sorted(cost, key=cost.get)))

        start = re.search("offer ([A-E])", go_on.question)[1]
        choices = [
            choice
            for choice in permutations(range(2, 7), 2)
            if all(
                j not in used and 2 in {*used, j}
                for j, used in zip(choice, state[start], strict=True)
            )
        ]
        assert results(go_on) == [flat(choices)] and 2 <= len(choices) <= 3
        hinted.append(start in kept)
    assert 0.3 < np.mean(hinted) < 0.7
