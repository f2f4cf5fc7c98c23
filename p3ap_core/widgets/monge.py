"""The widget in which the learner edits a Monge matrix or its density."""

from .._drawing.scenes.monge import matrix_and_density
from .._drawing.shapes import Picture
from ..generators import random_layered_monge
from ..monge import excess, monge_violations
from ._base.controls import button, count, menu, seed_box, set_range, slider
from ._base.explorer import Explorer


class MongeExplorer(Explorer):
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

    Attributes
    ----------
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
    """

    def __init__(self, n: int = 5, seed: int = 0) -> None:
        self.n = slider("n", n, 3, 8)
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
        super().__init__([self.n, self.seed, self.reset], editing, stepped_by=self.higher)
        self._on(self.n, self.seed, self.reset, do=self._restart)
        self._on(*selectors, do=self._fit_selectors)
        self._on(self.lower, do=lambda: self._add(-1))
        self._on(self.higher, do=lambda: self._add(1))

    def _restart(self) -> None:
        self._matrix = random_layered_monge(self.n.value, 1, self.seed.value)[:, :, 0]
        self._fit_selectors()

    def _fit_selectors(self) -> None:
        """Keep the selection inside its table. The density has no row 1 and no column 1."""
        for control in (self.row, self.column):
            set_range(control, 2 if self.view.value == "density" else 1, self.n.value)

    def _click(self, panel: str, row: int, column: int) -> None:
        self.view.value = panel
        self._fit_selectors()
        self.row.value, self.column.value = row, column

    def _step(self, by: int, wrap: bool) -> None:
        self._handle(lambda: self._add(by))

    def _add(self, amount: int) -> None:
        """Add to the selected entry of the matrix or of its density."""
        i, j = self.row.value, self.column.value
        self._matrix = self._matrix.copy()  # an explorer never changes its state in place
        if self.view.value == "matrix":
            self._matrix[i - 1, j - 1] += amount
        else:
            # As in a distribution array, the density at (i, j) is subtracted from every entry
            # in a row from i on and a column from j on.
            self._matrix[i - 1 :, j - 1 :] -= amount

    def _picture(self) -> Picture:
        return matrix_and_density(
            self._matrix, self.view.value, (self.row.value, self.column.value)
        )

    def _describe(self) -> str:
        i, j = self.row.value, self.column.value
        matrix = self._matrix
        if self.view.value == "matrix":
            value = matrix[i - 1, j - 1]
        else:
            value = -excess(matrix)[i - 2, j - 2]
        text = f"Entry ({i}, {j}) of the {self.view.value} is {value}. "
        violations = monge_violations(matrix)
        if not violations:
            return text + "The matrix is Monge: no entry of its density is negative."
        r, c = violations[0].row, violations[0].column
        (top_left, top_right), (bottom_left, bottom_right) = matrix[r - 1 : r + 1, c - 1 : c + 1]
        return text + (
            f"Not Monge, in {count(len(violations), 'place')}. In rows {r}, {r + 1} and columns "
            f"{c}, {c + 1}, the diagonal {top_left} + {bottom_right} costs "
            f"{violations[0].excess} more than the antidiagonal {top_right} + {bottom_left}."
        )
