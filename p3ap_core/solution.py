"""A feasible solution, seen as a Latin rectangle or as a partial Latin square (§2.1).

A solution sets x_ijk = 1 if crew i does job j on day k; the paper says row i, column j and layer k.
There are two ways to write it down, and notebook 01 teaches both:

- The *Latin rectangle* has p rows and n columns. It holds the symbol i in row k, column j.
- The *partial Latin square* has n rows and n columns. It holds the symbol k in row i, column j, and
  its other cells are empty.

In both, no symbol stands twice in a row or in a column. The swap of Definition 4.2 is here too, as
the method `Solution.swap`.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ._numerics import limits
from ._numerics.arrays import Array, Number, exact_sum, format_index, is_whole
from ._numerics.validation import as_costs, as_integer, as_matrix, checked_entries

__all__ = ["Solution"]


@dataclass(frozen=True)
class Block:
    """Columns `first` to `last` of a Latin rectangle, with as many symbols as columns."""

    first: int
    last: int
    normalized: bool

    @property
    def width(self) -> int:
        return self.last - self.first + 1


class Solution:
    """A feasible solution: p pairwise disjoint permutations of 1, ..., n (Observation 2.1).

    A solution never changes, so it can be compared and put in a set.

    Parameters
    ----------
    rows : array_like of shape (p, n)
        The Latin rectangle, as for `from_rectangle`.

    Attributes
    ----------
    rectangle, square : ndarray
        The Latin rectangle and the partial Latin square.
    n, p : int
        The number of crews and the number of days.
    max_offset : int
        The largest distance |i - j| of a filled cell from the diagonal.

    Examples
    --------
    >>> s = Solution.from_rectangle([[1, 2, 3], [2, 3, 1]])
    >>> s.square.tolist()
    [[1, 0, 2], [2, 1, 0], [0, 2, 1]]
    """

    __slots__ = ("_n", "_symbols")

    def __init__(self, rows: ArrayLike) -> None:
        rectangle = _as_table(rows, "the rectangle", least=1)
        p, n = rectangle.shape
        if p > n:
            raise ValueError(
                f"A Latin rectangle cannot have more rows than columns: p = {p} > {n}."
            )
        _require_no_repeats(rectangle, "row", "column")
        _require_no_repeats(rectangle.T, "column", "row")
        self._n = n
        self._symbols = rectangle.tobytes()  # bytes cannot be changed, and can be hashed

    @classmethod
    def from_rectangle(cls, rows: ArrayLike) -> Solution:
        """Make a solution from its Latin rectangle.

        Parameters
        ----------
        rows : array_like of shape (p, n)
            Row k lists the crews that do the jobs 1 to n on day k. Crews count from 1.

        Returns
        -------
        Solution

        Raises
        ------
        ValueError
            If a symbol stands twice in a row or in a column. The message says where.

        Examples
        --------
        >>> Solution.from_rectangle([[1, 2, 3], [2, 3, 1]]).p
        2
        """
        return cls(rows)

    @classmethod
    def from_square(cls, rows: ArrayLike) -> Solution:
        """Make a solution from its partial Latin square.

        Parameters
        ----------
        rows : array_like of shape (n, n)
            Row i, column j holds the day on which crew i does job j, or 0 if it never does.

        Returns
        -------
        Solution

        Examples
        --------
        >>> Solution.from_square([[1, 0, 2], [2, 1, 0], [0, 2, 1]])
        Solution.from_rectangle([[1, 2, 3], [2, 3, 1]])
        """
        square = as_partial_latin_square(rows)
        if not square.any():
            raise ValueError("The square has only empty cells; it needs at least layer 1.")
        i, j = np.nonzero(square)
        rectangle = np.zeros((square.max(), len(square)), int)
        rectangle[square[i, j] - 1, j] = i + 1
        if not rectangle.all():
            k, column = np.argwhere(rectangle == 0)[0] + 1
            raise ValueError(f"Layer {k} is missing from column {column} of the square.")
        return cls(rectangle)

    @property
    def rectangle(self) -> Array:
        """The p x n Latin rectangle, read-only."""
        return np.frombuffer(self._symbols, np.int64).reshape(-1, self._n)

    @property
    def square(self) -> Array:
        """The n x n partial Latin square, read-only, with 0 in the empty cells."""
        square = np.zeros((self.n, self.n), np.int64)
        square[self.rectangle - 1, np.arange(self.n)] = np.arange(1, self.p + 1)[:, None]
        square.flags.writeable = False
        return square

    @property
    def cells(self) -> tuple[Array, Array, Array]:
        """The filled cells as a NumPy index (i, j, k), counted from 0."""
        return self.rectangle - 1, np.arange(self.n), np.arange(self.p)[:, None]

    @property
    def n(self) -> int:
        return self._n

    @property
    def p(self) -> int:
        return len(self.rectangle)

    @property
    def max_offset(self) -> int:
        """The largest |i - j| of a filled cell."""
        return int(np.abs(self.rectangle - np.arange(1, self.n + 1)).max())

    def cost(self, costs: ArrayLike) -> Number:
        """Add up the costs of the cells that this solution uses.

        Parameters
        ----------
        costs : array_like of shape (n, n, p)
            The cost array.

        Returns
        -------
        int or float
            The total. It is exact for integers of any size.

        Examples
        --------
        >>> Solution.from_rectangle([[2, 1]]).cost([[[0], [3]], [[4], [0]]])
        7
        """
        return exact_sum(checked_entries(as_costs_of(self, costs), self.cells))

    def blocks(self) -> list[Block]:
        """Cut the rectangle into its blocks (Definition 4.1).

        A block is a shortest run of m adjacent columns that holds only m different symbols. It is
        *normalized* if those symbols are the numbers of its own columns.

        Returns
        -------
        list of Block
            From left to right. Each has `first`, `last`, `width` and `normalized`.

        Examples
        --------
        >>> [b.width for b in Solution.from_rectangle([[1, 2, 3, 4], [2, 1, 4, 3]]).blocks()]
        [2, 2]
        """
        blocks = []
        first = 1
        symbols: set[int] = set()
        for last, column in enumerate(self.rectangle.T.tolist(), 1):
            symbols.update(column)
            if len(symbols) == last - first + 1:
                normalized = symbols == set(range(first, last + 1))
                blocks.append(Block(first, last, normalized))
                symbols = set()
                first = last + 1
        return blocks

    def swap(self, r: int, q: int, k: int) -> Solution:
        """Make SWAP(r, q, k): exchange the symbols r and q in row k (Definition 4.2).

        Parameters
        ----------
        r, q : int
            Two different symbols: the crews that exchange their jobs.
        k : int
            The row of the rectangle: the day on which they do so.

        Returns
        -------
        Solution
            A new solution. This one stays as it is.

        Raises
        ------
        ValueError
            If the swap is not feasible, because a column would hold a symbol twice.

        Examples
        --------
        >>> Solution.from_rectangle([[2, 1, 3]]).swap(1, 2, 1)
        Solution.from_rectangle([[1, 2, 3]])
        >>> Solution.from_rectangle([[1, 2, 3], [2, 3, 1]]).swap(1, 2, 1)
        Traceback (most recent call last):
        ValueError: SWAP(1, 2, 1) is blocked: column 1 already holds 2, in row 2.
        """
        r = as_integer(r, "r", most=self.n)
        q = as_integer(q, "q", most=self.n)
        k = as_integer(k, "k", most=self.p)
        if r == q:
            raise ValueError(f"A swap needs two different symbols, but r and q are both {r}.")
        blockers = swap_blockers(self, r, q, k)
        if blockers:
            reasons = "; and ".join(
                f"column {j} already holds {self.rectangle[row - 1, j - 1]}, in row {row}"
                for row, j in blockers
            )
            raise ValueError(f"SWAP({r}, {q}, {k}) is blocked: {reasons}.")
        rectangle = self.rectangle.copy()
        row = self.rectangle[k - 1]
        rectangle[k - 1, row == r] = q
        rectangle[k - 1, row == q] = r
        swapped = object.__new__(Solution)  # no blocker, so it is Latin; checking again is slow
        swapped._n, swapped._symbols = self._n, rectangle.tobytes()
        return swapped

    def to_latex(self, square: bool = False) -> str:
        r"""The Latin rectangle as a LaTeX table, which needs no extra package.

        Parameters
        ----------
        square : bool, default False
            Give the partial Latin square instead, with its empty cells blank.

        Returns
        -------
        str
            A ``tabular`` environment, with a rule around each cell.

        Examples
        --------
        >>> print(Solution.from_rectangle([[2, 1]]).to_latex())
        \begin{tabular}{|c|c|}
        \hline
        2 & 1 \\ \hline
        \end{tabular}
        """
        table = self.square if square else self.rectangle
        rows = (" & ".join(str(symbol or "") for symbol in row) for row in table.tolist())
        lines = [rf"\begin{{tabular}}{{|{'c|' * self.n}}}", r"\hline"]
        lines += [rf"{row} \\ \hline" for row in rows]
        return "\n".join([*lines, r"\end{tabular}"])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return False
        return self._n == other._n and self._symbols == other._symbols

    def __hash__(self) -> int:
        return hash((self._n, self._symbols))

    def __repr__(self) -> str:
        if self.n > limits.LISTED_N:
            return f"<Solution with n = {self.n}, p = {self.p}>"
        return f"Solution.from_rectangle({self.rectangle.tolist()})"

    def _repr_html_(self) -> str | None:
        from ._drawing.html_table import rectangle_as_html

        return rectangle_as_html(self.rectangle.tolist()) if self.n <= limits.LISTED_N else None


def as_solution(value: object) -> Solution:
    """Return `value` if it is a Solution, or say how to make one."""
    if not isinstance(value, Solution):
        raise TypeError(
            f"Expected a Solution, not a {type(value).__name__}. Make one with "
            "Solution.from_rectangle(rows), or take the .solution of a result."
        )
    return value


def as_partial_latin_square(rows: ArrayLike) -> Array:
    """Return `rows` as an n x n table with no symbol twice in a line. It need not be a solution."""
    advice = "Write 0 for an empty cell, and a whole number for a day."
    try:
        square = _as_table(rows, "the square", least=0)
    except TypeError as error:
        raise TypeError(f"{error} {advice}") from None
    except ValueError as error:
        raise ValueError(f"{error} {advice}") from None
    if square.shape[0] != square.shape[1]:
        raise ValueError(f"The square must be n x n, not {len(square)} x {square.shape[1]}.")
    _require_no_repeats(square, "row", "column")
    _require_no_repeats(square.T, "column", "row")
    return square


def as_costs_of(solution: Solution, costs: ArrayLike) -> Array:
    """Return `costs` as an array of the solution's size. Its entries are not read."""
    array = as_costs(costs, check=False)
    shape = (as_solution(solution).n, solution.n, solution.p)
    if array.shape != shape:
        raise ValueError(f"This solution needs costs of shape {shape}, not {array.shape}.")
    return array


def swap_blockers(solution: Solution, r: int, q: int, k: int) -> list[tuple[int, int]]:
    """The cells (row, column) of the rectangle that make SWAP(r, q, k) infeasible.

    The swap moves q into the column of r, and r into the column of q. It is blocked by a cell of
    such a column that holds the arriving symbol already.
    """
    rectangle = solution.rectangle
    row_k = rectangle[k - 1].tolist()
    blockers = []
    for leaving, arriving in ((r, q), (q, r)):
        column = row_k.index(leaving)
        symbols = rectangle[:, column].tolist()
        if arriving in symbols:
            blockers.append((symbols.index(arriving) + 1, column + 1))
    return blockers


def _as_table(rows: ArrayLike, name: str, least: int) -> Array:
    table = as_matrix(rows, name)
    n = table.shape[1]
    outside = np.argwhere((table < least) | (table > n))
    if len(outside):
        value = table[tuple(outside[0])]
        hint = " Counting starts at 1, as in the paper." if value == 0 else ""
        raise ValueError(
            f"Entry {format_index(outside[0])} of {name} is {value}, "
            f"out of the range {least}..{n}.{hint}"
        )
    if not is_whole(table):
        raise ValueError(f"The entries of {name} must be whole numbers.")
    return table.astype(np.int64)


def _require_no_repeats(table: Array, line: str, across: str) -> None:
    ordered = np.sort(table, axis=1)
    repeats = np.argwhere((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] > 0))
    if len(repeats):
        at, position = repeats[0]
        symbol = ordered[at, position]
        first, second = np.flatnonzero(table[at] == symbol)[:2] + 1
        raise ValueError(
            f"Not Latin: {line} {at + 1} holds {symbol} twice, in {across}s {first} and {second}."
        )
