"""The problem is NP-hard on distribution arrays. Notebook 10 has the proof, in pictures.

The reduction starts from Numerical Matching with Target Sums: given three lists x, y and z of p
numbers, can they be split into p triples with x_i = y_j + z_k? We sort the lists, and lay them on a
*board* of n = 2p - 1 rows and columns. The top p rows carry the x, the last p columns carry the y,
and the days carry the z. The top right p x p square of the board is the *table*.

- Rule A: the bottom left (p - 1) x (p - 1) square stays empty.
- Rule B: day k may stand in the table at (x_i, y_j) only if x_i >= y_j + z_k.

The costs charge a penalty for each breach of a rule. Under Rule A the table holds exactly one cell
in each row, in each column and of each day, so its cells are p triples. Under Rule B each triple
has x_i >= y_j + z_k, and since the totals are equal, each is an equality.

The public functions are exported by `p3ap_core.reductions`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import permutations

import numpy as np

from ._numerics.arrays import Array
from ._numerics.validation import as_integer, as_items
from .generators import distribution_array, require_generable, seeded_rng
from .solution import Solution, as_solution

Lists = tuple[list[int], list[int], list[int]]
Triple = tuple[int, int, int]


def from_target_sums(x: Iterable[int], y: Iterable[int], z: Iterable[int]) -> Array:
    """Turn an instance of Numerical Matching with Target Sums into a distribution array.

    Parameters
    ----------
    x, y, z : iterable of int
        The targets, and the two lists of parts. Each has p whole numbers from 0 up, in any order,
        and the total of x is that of y and z together.

    Returns
    -------
    ndarray of shape (2p - 1, 2p - 1, p)
        A distribution array whose density has only zeros and ones. Its optimum equals
        `target_sums_bound` exactly when the lists can be matched, and is larger otherwise.

    Examples
    --------
    >>> from p3ap_core import solve
    >>> solve(from_target_sums([4, 5, 9], [1, 2, 4], [1, 3, 7])).cost
    -30
    """
    return distribution_array(board_density(sorted_lists(x, y, z)))


def target_sums_bound(x: Iterable[int], y: Iterable[int], z: Iterable[int]) -> int:
    """The least possible cost F on the array of `from_target_sums`.

    Every solution costs F plus its penalties, where F = -p (p - 1) - Σ (p - j + 1) (p - k + 1), and
    the sum runs over all (i, j, k) with x_i < y_j + z_k in the sorted lists.

    Parameters
    ----------
    x, y, z : iterable of int
        The three lists, as for `from_target_sums`.

    Returns
    -------
    int
        F. Some solution costs F exactly when the lists can be matched.

    Examples
    --------
    >>> target_sums_bound([4, 5, 9], [1, 2, 4], [1, 3, 7])
    -30
    """
    overshooting = overshooting_triples(sorted_lists(x, y, z))
    p = len(overshooting)
    _, j, k = np.nonzero(overshooting)  # these count from 0
    return -p * (p - 1) - int(((p - j) * (p - k)).sum(dtype=np.int64))


def matching_to_solution(triples: Iterable[Sequence[int]]) -> Solution:
    """Carry a matching over to a solution on the board of `from_target_sums`.

    Parameters
    ----------
    triples : iterable of (x, y, z)
        The numbers of the three lists, grouped into p triples, in any order.

    Returns
    -------
    Solution
        It has a cell in the table for each triple, and obeys Rule A. It costs F if every triple has
        x = y + z, and pays a penalty for each triple with x < y + z.

    Examples
    --------
    >>> matching_to_solution([(4, 1, 3), (5, 4, 1), (9, 2, 7)]).square[:3].tolist()
    [[3, 1, 2, 0, 0], [2, 3, 0, 0, 1], [1, 2, 0, 3, 0]]
    """
    triples = list(triples)
    for triple in triples:
        if np.shape(triple) != (3,):
            raise ValueError(f"A triple is three numbers (x, y, z), not {triple!r}.")
    x, y, z = ([triple[part] for triple in triples] for part in range(3))
    sorted_lists(x, y, z)
    table_cells = zip(_ranks(x), _ranks(y), _ranks(z), strict=True)
    return Solution.from_square(fill_board(table_cells, len(triples)))


def solution_to_matching(
    solution: Solution, x: Iterable[int], y: Iterable[int], z: Iterable[int]
) -> list[Triple]:
    """Carry a solution of cost F back to a matching, by reading the cells of its table.

    Parameters
    ----------
    solution : Solution
        A solution on the board of ``from_target_sums(x, y, z)``. If layers of zeros were put in
        front, to reach p = n, then their days are ignored.
    x, y, z : iterable of int
        The three lists, as for `from_target_sums`.

    Returns
    -------
    list of (x, y, z)
        The triples, each with x = y + z, by increasing x.

    Raises
    ------
    ValueError
        If the solution breaks Rule A or Rule B, and so costs more than F.

    Examples
    --------
    >>> from p3ap_core import solve
    >>> lists = [4, 5, 9], [1, 2, 4], [1, 3, 7]
    >>> solution_to_matching(solve(from_target_sums(*lists)).solution, *lists)
    [(4, 1, 3), (5, 4, 1), (9, 2, 7)]
    """
    x, y, z = sorted_lists(x, y, z)
    p = len(x)
    if as_solution(solution).n != 2 * p - 1 or solution.p < p:
        raise ValueError(
            f"Lists of length {p} need a solution with n = {2 * p - 1} and at least {p} days, not "
            f"one with n = {solution.n} and p = {solution.p}."
        )
    square = Solution(solution.rectangle[-p:]).square
    if square[p:, : p - 1].any():
        raise ValueError(
            "This solution gives no matching: it breaks Rule A, since its bottom left square is "
            "not empty."
        )
    table = square[:p, p - 1 :]
    triples = [(x[i], y[j], z[table[i, j] - 1]) for i, j in np.argwhere(table)]
    for target, first, second in triples:
        if target < first + second:
            raise ValueError(
                f"This solution gives no matching: it breaks Rule B, since {first} + {second} "
                f"overshoots the target {target}."
            )
    return triples


def board_density(lists: Lists) -> Array:
    """The zeros and ones whose distribution array enforces both rules."""
    p = len(lists[0])
    density = np.zeros((2 * p - 1, 2 * p - 1, p), np.int64)
    if p > 1:  # with p = 1 there is a single solution, and it breaks no rule
        density[p, p - 1, 0] = 1  # Rule A: a unit at (p + 1, p, 1), counted from 1
        # Rule B: a unit at (i + 1, p - 1 + j, k) for each triple that overshoots its target. The
        # largest target is at least the smallest sum, so none falls on the unit of Rule A.
        density[1 : p + 1, p - 1 :] += overshooting_triples(lists)
    return density


def board_penalties(lists: Lists) -> Array:
    """For each cell of the board and each day, what a solution pays above F for using it."""
    p = len(lists[0])
    penalties = np.zeros((2 * p - 1, 2 * p - 1, p), np.int64)
    penalties[p:, : p - 1] = 1
    for i, j, k in np.argwhere(overshooting_triples(lists)):
        penalties[: i + 1, p - 1 + j :, k:] += 1  # the top right corner of this triple's unit
    return penalties


def table_penalties(lists: Lists) -> Array:
    """The table's part of `board_penalties`: entry [i, j, k] belongs to x[i], y[j] and z[k]."""
    p = len(lists[0])
    return board_penalties(lists)[:p, p - 1 :]


def all_hit_their_targets(lists: Lists, table_cells: Iterable[Triple]) -> bool:
    """Whether x_i = y_j + z_k for each given (i, j, k), counted from 1."""
    x, y, z = lists
    return all(x[i - 1] == y[j - 1] + z[k - 1] for i, j, k in table_cells)


def overshooting_triples(lists: Lists) -> Array:
    """Entry [i, j, k] says whether x[i] < y[j] + z[k], which is what Rule B forbids."""
    x, y, z = (np.array(numbers, object) for numbers in lists)
    return x[:, None, None] < y[:, None] + z


def fill_board(table_cells: Iterable[Triple], p: int) -> Array:
    """The square whose table holds day k in row i, column j, for each given (i, j, k), from 1.

    The other days follow k cyclically: along its row in the top left of the board, and down its
    column in the bottom right. With a cell in every row, column and day, the square is a solution.
    """
    square = np.zeros((2 * p - 1, 2 * p - 1), np.int64)
    for i, j, k in table_cells:
        row, column = i - 1, p - 2 + j
        following_days = [(k + step - 1) % p + 1 for step in range(1, p)]
        square[row, column] = k
        square[row, : p - 1] = following_days
        square[p:, column] = following_days
    return square


def cheapest_table(lists: Lists, start: Sequence[Triple] = ()) -> list[Triple]:
    """The table cells (i, j, k) of least total penalty whose first days are those of `start`.

    This tries every way to place the remaining days, so it suits only a small p.
    """
    p = len(lists[0])
    penalties = table_penalties(lists)
    free_rows = [i for i in range(1, p + 1) if all(i != cell[0] for cell in start)]
    free_columns = [j for j in range(1, p + 1) if all(j != cell[1] for cell in start)]
    days = range(len(start) + 1, p + 1)
    tables = [
        [*start, *zip(rows, columns, days, strict=True)]
        for rows in permutations(free_rows)
        for columns in permutations(free_columns)
    ]
    return min(tables, key=lambda cells: sum(penalties[i - 1, j - 1, k - 1] for i, j, k in cells))


def sorted_lists(x: Iterable[int], y: Iterable[int], z: Iterable[int]) -> Lists:
    """The three lists, checked and sorted."""
    x, y, z = _as_sorted_list(x, "x"), _as_sorted_list(y, "y"), _as_sorted_list(z, "z")
    if not len(x) == len(y) == len(z):
        raise ValueError(
            f"The three lists must have equal length, but x has {len(x)} numbers, y has {len(y)} "
            f"and z has {len(z)}."
        )
    if not x:
        raise ValueError("The three lists are empty; each needs at least one number.")
    if sum(x) != sum(y) + sum(z):
        raise ValueError(
            f"The totals must be equal, but x adds up to {sum(x)}, and y and z together add up to "
            f"{sum(y) + sum(z)}. Such lists can never be matched."
        )
    require_generable(2 * len(x) - 1, len(x))
    return x, y, z


def random_lists(p: int, seed: int, *, matchable: bool) -> Lists:
    """Sorted lists for a puzzle with 2 <= p <= 5. No list holds a number twice."""
    p = as_integer(p, "p", least=2, most=5)
    rng = seeded_rng(seed)
    while True:
        y = (rng.choice(9, p, replace=False) + 1).tolist()
        z = (rng.choice(9, p, replace=False) + 1).tolist()
        x = [first + second for first, second in zip(y, z, strict=True)]
        if not matchable:  # the total stays, so that it does not give the answer away
            x[0] += 1
            x[1] -= 1
        if len(set(x)) == p and _can_be_matched(x, y, z) == matchable:
            return sorted_lists(x, y, z)


def _can_be_matched(x: list[int], y: list[int], z: list[int]) -> bool:
    """Try every way to pair y with z."""
    for reordered in permutations(z):
        sums = [first + second for first, second in zip(y, reordered, strict=True)]
        if sorted(sums) == sorted(x):
            return True
    return False


def _as_sorted_list(numbers: Iterable[int], name: str) -> list[int]:
    numbers = as_items(numbers, name, "a list of whole numbers")
    return sorted(as_integer(number, f"Each number of {name}", least=0) for number in numbers)


def _ranks(numbers: list[int]) -> list[int]:
    """Where each number stands once the list is sorted, from 1. Equal numbers keep their order."""
    order = sorted(range(len(numbers)), key=lambda position: numbers[position])
    ranks = [0] * len(numbers)
    for rank, position in enumerate(order, 1):
        ranks[position] = rank
    return ranks
