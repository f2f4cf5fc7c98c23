"""The widget that shows one solution in its three notations (Observation 2.1)."""

from .._drawing.scenes.latin import three_views
from .._drawing.shapes import Picture
from .._numerics import limits
from ..solution import Solution, as_solution
from ._base.controls import set_range, slider
from ._base.explorer import Explorer


class ThreeViews(Explorer):
    """Show a solution as a 0-1 array, as a Latin rectangle and as a partial Latin square.

    The learner selects a triple (i, j, k), by clicking a cell in any view or with the sliders, and
    sees it marked in all three. The caption says whether crew i does job j on day k, and how the
    rectangle and the square record that.

    Parameters
    ----------
    solution : Solution
        The solution to show, with n up to 12 and p up to 4.

    Attributes
    ----------
    solution : Solution
        The solution on show.
    i, j, k : IntSlider
        The selected crew, job and day, counted from 1. They start at the crew that does job 1 on
        day 1.

    Examples
    --------
    >>> views = ThreeViews(Solution([[2, 1, 3], [1, 3, 2]]))
    >>> views.i.value, views.j.value, views.k.value
    (2, 1, 1)
    """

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

    @property
    def solution(self) -> Solution:
        return self._solution

    def _click(self, panel: str, row: int, column: int) -> None:
        if panel == "rectangle":
            crew = self._solution.rectangle[row - 1, column - 1]
            day = row
        elif panel == "square":
            crew = row
            # An empty cell names no day, so the selected day stays.
            day = self._solution.square[row - 1, column - 1] or self.k.value
        else:  # the layers of the 0-1 array are the panels "x1", "x2" and so on
            crew = row
            day = int(panel.removeprefix("x"))
        self.i.value, self.j.value, self.k.value = int(crew), column, int(day)

    def _picture(self) -> Picture:
        return three_views(self._solution, (self.i.value, self.j.value, self.k.value))

    def _describe(self) -> str:
        i, j, k = self.i.value, self.j.value, self.k.value
        crew = self._solution.rectangle[k - 1, j - 1]
        day = self._solution.square[i - 1, j - 1]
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
