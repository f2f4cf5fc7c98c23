"""One solution, three ways to write it."""

from .._drawing.scenes.latin import three_views
from .._drawing.shapes import Picture
from .._numerics import limits
from ..solution import Solution, as_solution
from ._base.controls import set_range, slider
from ._base.explorer import Explorer


class ThreeViews(Explorer):
    """Click a cell in any view, or set i, j and k, and see it in all three."""

    def __init__(self, solution: Solution) -> None:
        self._solution = as_solution(solution)
        if solution.n > limits.EDITED_N or solution.p > 4:
            raise ValueError(
                f"This widget shows up to n = {limits.EDITED_N} and p = 4. Use plot_square."
            )
        self.i, self.j, self.k = (
            slider(name, 1, 1, 2, 220) for name in ("crew i", "job j", "day k")
        )
        for control, most in ((self.i, solution.n), (self.j, solution.n), (self.k, solution.p)):
            set_range(control, 1, most)
        self.i.value = int(solution.rectangle[0, 0])
        super().__init__([self.i, self.j, self.k], stepped_by=self.j)
        self._on(self.i, self.j, self.k)

    def _click(self, panel: str, row: int, column: int) -> None:
        if panel == "rectangle":
            i, k = self._solution.rectangle[row - 1, column - 1], row
        elif panel == "square":
            i, k = row, self._solution.square[row - 1, column - 1] or self.k.value
        else:
            i, k = row, int(panel.removeprefix("x"))
        self.i.value, self.j.value, self.k.value = int(i), column, int(k)

    def _picture(self) -> Picture:
        return three_views(self._solution, (self.i.value, self.j.value, self.k.value))

    def _describe(self) -> str:
        i, j, k = self.i.value, self.j.value, self.k.value
        crew, day = self._solution.rectangle[k - 1, j - 1], self._solution.square[i - 1, j - 1]
        if crew == i:
            return (
                f"x({i}, {j}, {k}) = 1: crew {i} does job {j} on day {k}. So the rectangle has {i} "
                f"in row {k}, column {j}, and the square has {k} in row {i}, column {j}."
            )
        when = f"does job {j} on day {day}" if day else f"never does job {j}"
        return (
            f"x({i}, {j}, {k}) = 0. The rectangle says that on day {k}, job {j} goes to crew "
            f"{crew}. The square says that crew {i} {when}."
        )
