import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import monge_costs

from p3ap_core import Solution, push_to_band, random_solution
from p3ap_core.pivotal import find_pivot, make_move, tied_pivots


@given(monge_costs(largest_n=14), st.integers(0, 999))
def test_theorem_4_3(costs, seed):
    n, _, p = costs.shape
    position = random_solution(n, p, seed)
    for move in push_to_band(position):
        assert move.before == position
        position = move.after  # a Solution, so feasible
        assert position.cost(costs) <= move.before.cost(costs)
        assert position.max_offset <= move.before.max_offset == move.pivot.offset
        assert (position.square != move.before.square).sum() == 4
    assert position.max_offset <= 2 * p - 2


def test_candidates_are_as_the_proof_counts_them():
    moves = push_to_band(random_solution(14, 3, seed=2))
    assert {move.pivot.row < move.pivot.column for move in moves} == {True, False}
    for move in moves:
        square, pivot = move.before.square, move.pivot
        assert len(move.candidates) == pivot.offset
        assert sum(not candidate.free for candidate in move.candidates) <= 4
        for candidate in move.candidates:
            assert square[candidate.row - 1, candidate.column - 1] == pivot.layer
            targets = [(pivot.row, candidate.column), (candidate.row, pivot.column)]
            assert list(candidate.blocked_by) == [c for c in targets if square[c[0] - 1, c[1] - 1]]
            if candidate.free:
                after = make_move(move.before, pivot, candidate).after.square
                assert [after[i - 1, j - 1] for i, j in targets] == [pivot.layer] * 2
            else:
                with pytest.raises(ValueError, match="blocked"):
                    make_move(move.before, pivot, candidate)


def test_the_best_candidate_lands_closest_to_the_diagonal_and_ties_go_to_the_top():
    for seed in range(20):
        for pivot in tied_pivots(random_solution(12, 2, seed)):
            landing_offsets = {
                candidate: max(abs(i - j) for i, j in pivot.targets(candidate))
                for candidate in pivot.candidates
                if candidate.free
            }
            assert pivot.best_candidate() == min(landing_offsets, key=landing_offsets.get)


def test_there_is_no_best_candidate_if_all_are_blocked():
    pivot = find_pivot(Solution([[1, 2], [2, 1]]))
    assert len(pivot.candidates) == 1 and pivot.best_candidate() is None


def test_candidates_come_from_top_to_bottom():
    pivot = find_pivot(Solution([[4, 3, 2, 1]]))
    assert [(c.row, c.column) for c in pivot.candidates] == [(2, 3), (3, 2), (4, 1)]


def test_tied_pivots_come_from_above_the_diagonal_first_and_then_from_the_left():
    solution = Solution([[2, 1, 4, 3]])
    pivots = list(tied_pivots(solution))
    assert [(pivot.row, pivot.column) for pivot in pivots] == [(1, 2), (3, 4), (2, 1), (4, 3)]
    assert find_pivot(solution) == pivots[0]
    for n in range(2, 10):
        pivot = find_pivot(Solution([range(n, 0, -1)]))
        assert (pivot.row, pivot.column) == (1, n)


@pytest.mark.parametrize("function", [find_pivot, push_to_band])
def test_a_bare_rectangle_is_told_how_to_become_a_solution(function):
    with pytest.raises(TypeError, match="Solution.from_rectangle"):
        function([[2, 1]])
