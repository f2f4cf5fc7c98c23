import re
from itertools import combinations, permutations

import numpy as np
import pytest
from painters import differences
from pictures import faults

from p3ap_core import random_layered_monge
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.scenes.uncrossing import third_line, uncrossing
from p3ap_core._drawing.svg import to_svg
from p3ap_core.plots import plot_uncrossing

DAY = np.outer([9, 7, 5, 4, 3, 2], [1, 3, 5, 6, 7, 10])


@pytest.mark.parametrize("n", [2, 6, 12])
def test_it_is_clean_in_both_painters(n):
    matrix = 10**4 * random_layered_monge(n, 1, 0)[:, :, 0]
    figure = render_offscreen(picture := uncrossing(matrix, range(n, 0, -1), (1, n))).figure
    assert faults(figure) == [] and differences(to_svg(picture), figure) == []


def test_the_third_line_never_gains_a_crossing():
    figure = render_offscreen(picture := third_line()).figure
    assert faults(figure) == [] and differences(to_svg(picture), figure) == []
    # Before and after, in each of the three cases.
    assert re.findall(r"crosses (\d)", picture.alt) == ["1", "1", "1", "1", "2", "0"]


def test_the_titles_count_the_crossings_and_the_cost():
    alt = uncrossing(DAY, [6, 2, 1, 3, 4, 5], (1, 3)).alt
    assert f"Before: 6 crossed pairs, cost {90 + 21 + 5 + 20 + 18 + 14}." in alt
    assert f"After: 3 crossed pairs, cost {9 + 21 + 50 + 20 + 18 + 14}." in alt


def test_uncrossing_lowers_the_number_of_crossed_pairs():
    for jobs in permutations(range(1, 5)):
        for a, b in combinations(range(4), 2):
            if jobs[a] > jobs[b]:
                alt = uncrossing(DAY[:4, :4], jobs, (a + 1, b + 1)).alt
                before, after = map(int, re.findall(r"(\d+) crossed", alt))
                between = sum(jobs[b] < job < jobs[a] for job in jobs[a:b])
                assert before - after == 1 + 2 * between


@pytest.mark.parametrize(
    ("matrix", "jobs", "crews", "cause"),
    [
        (np.zeros((13, 13)), range(13, 0, -1), (1, 2), "up to n = 12"),
        (DAY[:2], [2, 1], (1, 2), "square"),
        (DAY[:3, :3], [2, 1, 1], (1, 2), "each once"),
        (DAY[:3, :3], [1, 0, 2], (1, 2), "Counting starts at 1"),
        (DAY[:3, :3], [2, 1, 3], (2, 2), "two different crews"),
        (DAY[:3, :3], [2, 1, 3], (3, 1), "Crews 1 and 3 are not crossed"),
    ],
)
def test_bad_input_is_refused(matrix, jobs, crews, cause):
    with pytest.raises(ValueError, match=cause):
        plot_uncrossing(matrix, jobs, crews)
