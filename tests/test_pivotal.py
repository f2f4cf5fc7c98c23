import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import monge_costs

from p3ap_core import push_to_band, random_solution
from p3ap_core.pivotal import make_move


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
