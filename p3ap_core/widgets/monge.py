"""The widget in which the learner edits a Monge matrix or its density."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._drawing.scenes.monge import density_of, matrix_and_density
from .._drawing.shapes import Picture
from .._drawing.style import short
from .._numerics.arrays import Array, Number
from .._numerics.decimals import add_integers
from .._numerics.validation import as_matrix
from ..generators import random_layered_monge
from ..monge import monge_violations
from ._base.controls import button, count, menu, refuse_example, seed_box, set_range, slider
from ._base.editable import EditableExplorer
from ._base.example_text import read_rows, write_rows
from ._base.own_tables import own_numbers

_LARGEST_N = 8


class MongeExplorer(EditableExplorer):
    """Edit a Monge matrix or its density, and see where the Monge inequality fails.

    The picture shows a random Monge matrix beside its density, which has one entry for each
    adjacent 2 × 2 submatrix. The matrix is Monge exactly when no such entry is negative. The
    learner selects an entry of either table, by a click or with the sliders, and raises or lowers
    it. The other table follows, and the submatrices that break the inequality are marked.

    Parameters
    ----------
    n : int, default 5
        The number of rows and columns, from 3 to 8.
    seed : int, default 0
        The seed of the random matrix, from 0 to 10**9.
    matrix : array_like, optional
        Your own matrix, in the place of the random one. It has 2 to 8 rows, 2 to 8 columns and
        finite entries, and need not be square or Monge. The button Edit takes it as text.

    Attributes
    ----------
    matrix : ndarray
        A copy of the matrix on show.
    n : IntSlider
    seed : BoundedIntText
        The current values of the parameters. Changing one makes a new matrix.
    view : Dropdown
        The table that is edited: "matrix" or "density".
    row, column : IntSlider
        The selected entry. They start at 1 in the matrix, and at 2 in the density.
    lower, higher : Button
        They subtract 1 from the selected entry, and add 1 to it.
    reset : Button
        Discards the edits.

    Examples
    --------
    >>> explorer = MongeExplorer(n=4)
    >>> explorer.view.value = "density"
    >>> explorer.lower.click()  # lowers the density at (2, 2)
    >>> explorer = MongeExplorer(matrix=[[1, 2, 4], [3, 2, 2]])
    >>> explorer.higher.click()
    >>> explorer.matrix.tolist()
    [[1, 2, 4], [3, 3, 2]]
    """

    _EDIT_HELP = "A matrix with 2 to 8 rows and 2 to 8 columns, one row on each line."
    _WAY_BACK = "Random matrix"

    def __init__(self, n: int = 5, seed: int = 0, *, matrix: ArrayLike | None = None) -> None:
        refuse_example(n, "n", "matrix=")
        self._own = None if matrix is None else _checked(matrix)
        self.n = slider("n", n, 3, _LARGEST_N)
        self.seed = seed_box(seed)
        self.reset = button("Reset")
        self.view = menu("edit the", ["matrix", "density"], 160)
        self.row = slider("row", 2, 1, n, 170)
        self.column = slider("column", 2, 1, n, 190)
        self.lower = button("− 1", 50)
        self.higher = button("+ 1", 50)
        self._restart()
        selectors = [self.view, self.row, self.column]
        editing = [*selectors, self.lower, self.higher]
        settings = [self.n, self.seed]
        super().__init__(
            [*settings, self.reset], editing, generating=settings, stepped_by=self.higher
        )
        self._on(*settings, do=self._drop_own_example)
        self._on(self.reset, do=self._restart)
        self._on(*selectors, do=self._fit_selectors)
        self._on(self.lower, do=lambda: self._add(-1))
        self._on(self.higher, do=lambda: self._add(1))

    @property
    def matrix(self) -> Array:
        """A copy of the matrix on show."""
        return self._matrix.copy()

    def _example_as_text(self) -> str:
        return write_rows(self._matrix.tolist())

    def _take_text(self, text: str) -> None:
        rows = read_rows(text)
        for number, row in enumerate(rows, 1):
            if len(row) != len(rows[0]):
                found = count(len(row), "number")
                raise ValueError(f"Row {number} has {found}, but row 1 has {len(rows[0])}.")
        self._own = _checked(rows)
        self._restart()

    def _has_own_example(self) -> bool:
        return self._own is not None

    def _drop_own_example(self) -> None:
        self._own = None
        self._restart()

    def _restart(self) -> None:
        if self._own is None:
            self._unedited = random_layered_monge(self.n.value, 1, self.seed.value)[:, :, 0]
        else:
            self._unedited = self._own
        self._matrix = self._unedited
        self._edits = np.zeros(self._matrix.shape, int)
        self._fit_selectors()

    def _fit_selectors(self) -> None:
        """Keep the selection inside its table. The density has no row 1 and no column 1."""
        for control, size in zip((self.row, self.column), self._matrix.shape, strict=True):
            set_range(control, 2 if self.view.value == "density" else 1, size)

    def _click(self, panel: str, row: int, column: int) -> None:
        self.view.value = panel
        self._fit_selectors()
        self.row.value, self.column.value = row, column

    def _step(self, by: int, wrap: bool) -> None:
        self._handle(lambda: self._add(by))

    def _add(self, amount: int) -> None:
        """Add to the selected entry of the matrix or of its density."""
        i, j = self.row.value, self.column.value
        self._edits = self._edits.copy()  # an explorer never changes its state in place
        if self.view.value == "matrix":
            self._edits[i - 1, j - 1] += amount
        else:
            # As in a distribution array, the density at (i, j) is subtracted from every entry
            # in a row from i on and a column from j on.
            self._edits[i - 1 :, j - 1 :] -= amount
        self._matrix = add_integers(self._unedited, self._edits)

    def _picture(self) -> Picture:
        return matrix_and_density(
            self._matrix, self.view.value, (self.row.value, self.column.value)
        )

    def _describe(self) -> str:
        i, j = self.row.value, self.column.value
        matrix = self._matrix
        density = density_of(matrix)
        value = matrix[i - 1, j - 1] if self.view.value == "matrix" else density[i - 2, j - 2]
        text = f"Entry ({i}, {j}) of the {self.view.value} is {_written(value)}. "
        violations = monge_violations(matrix)
        if not violations:
            return text + "The matrix is Monge: no entry of its density is negative."
        r, c = violations[0].row, violations[0].column
        (top_left, top_right), (bottom_left, bottom_right) = matrix[r - 1 : r + 1, c - 1 : c + 1]
        return text + (
            f"Not Monge, in {count(len(violations), 'place')}. In rows {r}, {r + 1} and columns "
            f"{c}, {c + 1}, the diagonal {_sum(top_left, bottom_right)} costs "
            f"{_written(-density[r - 1, c - 1])} more than the antidiagonal "
            f"{_sum(top_right, bottom_left)}."
        )


def _checked(values: ArrayLike) -> Array:
    matrix = as_matrix(own_numbers(values, "the matrix"))
    size = "{} × {}".format(*matrix.shape)
    if min(matrix.shape) < 2:
        raise ValueError(f"A {size} matrix has no 2 × 2 submatrix, so there is nothing to test.")
    if max(matrix.shape) > _LARGEST_N:
        raise ValueError(
            f"This explorer shows up to {_LARGEST_N} rows and columns, not {size}. For more, call "
            "plot_matrix and monge_violations."
        )
    return matrix


def _written(number: Number) -> str:
    return short(number, most=19)  # a float gets 15 digits


def _sum(first: Number, second: Number) -> str:
    return f"{_written(first)} {'−' if second < 0 else '+'} {_written(abs(second))}"
