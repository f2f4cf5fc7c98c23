"""Edit a matrix or its density, and see where the Monge property breaks."""

from .._drawing.scenes.monge import matrix_and_density
from .._drawing.shapes import Picture
from ..generators import random_layered_monge
from ..monge import excess, monge_violations
from ._base.controls import button, count, menu, seed_box, set_range, slider
from ._base.explorer import Explorer


class MongeExplorer(Explorer):
    """Choose a cell of the matrix or of its density, and raise or lower it."""

    def __init__(self, n: int = 5, seed: int = 0) -> None:
        self.n, self.seed, self.reset = slider("n", n, 3, 8), seed_box(seed), button("Reset")
        self.view = menu("edit the", ["matrix", "density"], 160)
        self.row, self.column = slider("row", 2, 1, n, 170), slider("column", 2, 1, n, 190)
        self.lower, self.higher = button("− 1", 50), button("+ 1", 50)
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
        for control in (self.row, self.column):
            set_range(control, 2 if self.view.value == "density" else 1, self.n.value)

    def _click(self, panel: str, row: int, column: int) -> None:
        self.view.value = panel
        self._fit_selectors()
        self.row.value, self.column.value = row, column

    def _step(self, by: int, wrap: bool) -> None:
        self._handle(lambda: self._add(by))

    def _add(self, amount: int) -> None:
        i, j, self._matrix = self.row.value, self.column.value, self._matrix.copy()
        if self.view.value == "matrix":
            self._matrix[i - 1, j - 1] += amount
        else:  # as in a distribution array: the corner that starts here goes down
            self._matrix[i - 1 :, j - 1 :] -= amount

    def _picture(self) -> Picture:
        return matrix_and_density(
            self._matrix, self.view.value, (self.row.value, self.column.value)
        )

    def _describe(self) -> str:
        i, j, m = self.row.value, self.column.value, self._matrix
        value = m[i - 1, j - 1] if self.view.value == "matrix" else -excess(m)[i - 2, j - 2]
        text = f"Entry ({i}, {j}) of the {self.view.value} is {value}. "
        if not (violations := monge_violations(m)):
            return text + "The matrix is Monge: no entry of its density is negative."
        r, c = violations[0].row, violations[0].column
        return text + (
            f"Not Monge, in {count(len(violations), 'place')}. In rows {r}, {r + 1} and columns "
            f"{c}, {c + 1}, the diagonal {m[r - 1, c - 1]} + {m[r, c]} costs "
            f"{violations[0].excess} more than the antidiagonal {m[r - 1, c]} + {m[r, c - 1]}."
        )
