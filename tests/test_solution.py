import copy
import pickle

import numpy as np
import pytest
from support import FIGURE_1, widths

from p3ap_core import Solution, random_solution
from p3ap_core._numerics import limits
from p3ap_core.solution import as_costs_of, as_partial_latin_square

SQUARE_1 = [[3, 1, 2, 0], [1, 0, 3, 2], [0, 2, 1, 3], [2, 3, 0, 1]]


def test_figure_1():
    solution = Solution.from_rectangle(FIGURE_1)
    assert solution.square.tolist() == SQUARE_1
    assert Solution.from_square(SQUARE_1).rectangle.tolist() == FIGURE_1
    assert (solution.n, solution.p, solution.max_offset) == (4, 3, 3)


def test_blocks_of_the_2_by_12_rectangle():
    solution = Solution.from_rectangle(
        [[6, 2, 4, 3, 5, 8, 11, 12, 1, 7, 10, 9], [2, 6, 3, 5, 4, 12, 1, 11, 8, 10, 9, 7]]
    )
    assert widths(solution) == [2, 3, 4, 3]
    assert [block.normalized for block in solution.blocks()] == [False, True, False, False]


def test_property_star():
    for seed in range(50):
        solution = random_solution(6, 2, seed)
        for block in (block for block in solution.blocks() if block.normalized):
            j, m = block.first, block.width
            columns = solution.rectangle[:, j - 1 : block.last]
            for i in range(1, m):
                assert columns[:, :i].max() >= i + j and columns[:, -i:].min() < j + m - i


def test_a_solution_is_an_immutable_value():
    rows = np.array(FIGURE_1)
    solution = Solution.from_rectangle(rows)
    rows[0, 0] = 9
    twins = [copy.deepcopy(solution), pickle.loads(pickle.dumps(solution)), eval(repr(solution))]
    assert {solution, *twins} == {Solution.from_rectangle(FIGURE_1)}
    for array in (solution.rectangle, solution.square):
        with pytest.raises(ValueError, match="read-only"):
            array[0, 0] = 1
    with pytest.raises(AttributeError):
        solution.n = 3


def test_cost_reads_the_cells_of_the_square():
    costs = np.random.default_rng(0).integers(-9, 9, (4, 4, 3))
    cells = [costs[i, j, k - 1] for (i, j), k in np.ndenumerate(SQUARE_1) if k]
    assert Solution.from_rectangle(FIGURE_1).cost(costs) == sum(cells)
    with pytest.raises(ValueError, match=r"shape \(4, 4, 3\)"):
        Solution.from_rectangle(FIGURE_1).cost(costs[:, :, :2])


def test_swap_exchanges_symbols_or_names_its_blockers():
    solution = Solution.from_rectangle([[1, 2, 3, 4], [2, 1, 4, 3]])
    assert solution.swap(1, 3, 2).rectangle.tolist() == [[1, 2, 3, 4], [2, 3, 4, 1]]
    with pytest.raises(ValueError, match="column 1 already holds 2, in row 2; and column 2"):
        solution.swap(1, 2, 1)


@pytest.mark.parametrize(
    ("swap", "message"),
    [
        ((0, 1, 1), "starts at 1"),
        ((1, 5, 1), "q must be"),
        ((1, 2, 4), "k must"),
        ((2, 2, 1), "two"),
    ],
)
def test_swap_refuses_bad_indices(swap, message):
    with pytest.raises(ValueError, match=message):
        Solution.from_rectangle(FIGURE_1).swap(*swap)


@pytest.mark.parametrize(
    ("make", "rows", "message"),
    [
        (Solution.from_rectangle, [[1, 1, 2]], "row 1 holds 1 twice, in columns 1 and 2"),
        (Solution.from_rectangle, [[1, 2, 3], [3, 2, 1]], "column 2 holds 2 twice"),
        (Solution.from_rectangle, [[3, 3, 3], [1, 1, 2]], "row 1 holds 3 .* columns 1 and 2"),
        (Solution.from_rectangle, [[1, 2, 2]], "row 1 holds 2 twice, in columns 2 and 3"),
        (Solution.from_rectangle, [[1, 7, 8]], r"Entry \(1, 2\) of the rectangle is 7"),
        (Solution.from_rectangle, [[0, 1]], "starts at 1"),
        (Solution.from_rectangle, [[1, 10**30]], "out of the range"),
        (Solution.from_rectangle, [[1.5, 2]], "whole numbers"),
        (Solution.from_rectangle, [[1, 2], [1]], "ragged"),
        (Solution.from_rectangle, [[1], [1]], "more rows"),
        (Solution.from_rectangle, [1, 2], "rows and columns"),
        (Solution.from_square, [[1, 0], [1, 0]], "column 1 holds 1 twice"),
        (Solution.from_square, [[2, 0], [0, 2]], "Layer 1 is missing from column 1"),
        (Solution.from_square, [[0, 0], [0, 0]], "only empty"),
        (Solution.from_square, [[1, 0, 0], [0, 1, 0]], "n x n, not 2 x 3"),
        (as_partial_latin_square, [[1, 1], [0, 0]], "row 1 holds 1 twice"),
    ],
)
def test_tables_that_are_not_latin(make, rows, message):
    with pytest.raises(ValueError, match=message):
        make(rows)


@pytest.mark.parametrize(("n", "p"), [(1, 1), (7, 3), (6, 6)])
def test_the_two_views_agree(n, p):
    solution = random_solution(n, p, seed=1)
    assert Solution.from_square(solution.square) == solution
    assert solution._repr_html_().count("<td") == n * p


@pytest.mark.parametrize("empty", [-1, ".", "", " ", "-", None, np.nan, np.inf, np.ma.masked])
@pytest.mark.parametrize("container", [list, lambda rows: np.array(rows, object)])
def test_another_mark_for_an_empty_cell_is_told_to_be_0(empty, container):
    with pytest.raises((TypeError, ValueError), match="Write 0 for an empty cell"):
        Solution.from_square(container([[1, empty], [empty, 1]]))


def test_to_latex_gives_the_rectangle_or_the_square():
    solution = Solution([[2, 1, 3], [1, 3, 2]])
    for square, table in ((False, solution.rectangle), (True, solution.square)):
        first, _, *rows, last = solution.to_latex(square=square).splitlines()
        assert (first, last) == (r"\begin{tabular}{|c|c|c|}", r"\end{tabular}")
        cells = [row.removesuffix(r"\\ \hline").split("&") for row in rows]
        assert [[int(cell.strip() or 0) for cell in row] for row in cells] == table.tolist()


@pytest.mark.parametrize("rows", [[[2, 3, 4, 1]], [[4, 1, 2, 3]]], ids=["above", "below"])
def test_max_offset_looks_to_both_sides_of_the_diagonal(rows):
    assert Solution(rows).max_offset == 3


def test_solutions_are_equal_only_if_their_rectangles_are():
    solution = Solution([[1, 2]])
    assert solution == Solution([[1.0, 2.0]])
    assert solution != Solution([[2, 1]])
    assert solution != [[1, 2]]


def test_only_a_small_solution_shows_all_its_symbols():
    n = limits.LISTED_N
    small, large = (Solution([range(1, size + 1)]) for size in (n, n + 1))
    assert eval(repr(small)) == small and small._repr_html_().count("<td") == n
    assert repr(large) == f"<Solution with n = {n + 1}, p = 1>" and large._repr_html_() is None


def test_cost_checks_only_the_cells_that_it_adds():
    costs = np.atleast_3d([[np.nan, 3], [4, 0]])
    assert Solution([[2, 1]]).cost(costs) == 7
    with pytest.raises(ValueError, match=r"NaN at \(1, 1, 1\)"):
        Solution([[1, 2]]).cost(costs)


def test_a_bare_rectangle_is_not_taken_for_a_solution():
    with pytest.raises(TypeError, match="Expected a Solution, not a list"):
        as_costs_of([[2, 1]], np.zeros((2, 2, 1)))
