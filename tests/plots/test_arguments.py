"""Every plot either draws or refuses a wrong argument in our own words, and leaves no figure."""

import inspect
import sys
import traceback
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure

import p3ap_core
from p3ap_core import Solution, plots

PLAN = Solution([[1, 2, 3, 4], [3, 4, 1, 2]])
MATRIX = [[0, 1], [1, 0]]
COSTS = np.ones((4, 4, 2), int)
# A right value for each parameter that has no default.
RIGHT = {
    **dict.fromkeys(["costs", "density", "weights"], COSTS),
    **dict.fromkeys(["values", "rows", "columns", "crews", "crew_fees", "job_fees"], (1, 2)),
    **{"x": [2, 4], "y": [1, 2], "z": [1, 2], "n": 8, "p": 2, "t": 2},
    "solution": PLAN,
    "matrix": MATRIX,
    "matrices": {"a": MATRIX},
    "curves": {"a": {1: 2}},
    "cell": (1, 1, 1),
    "jobs": [2, 1],
    "offers": [[(1, 2)]],
}
HUGE = 10**400
WRONG = [
    *(None, 5, HUGE, 1.5, "ab", {1, 2}, Solution([[1]])),
    *([], [1, 2], [[1, 2], [3]], [[[1]]], [None, None], [HUGE, 1], [(1, 2, 3)]),
    *({"a": [1, 2]}, {"a": {}}, {"a": {None: 1}}, {"a": {1: [1, 2]}}, {"a": {1: HUGE}}),
    *(np.array([1, 2]), np.array(2), np.ones((2, 2))),
]
PLOTS = [getattr(plots, name) for name in plots.__all__ if name.startswith("plot_")]


def right_arguments(plot):
    parameters = inspect.signature(plot).parameters.values()
    arguments = {p.name: RIGHT[p.name] for p in parameters if p.default is p.empty}
    return arguments | ({"rows": [(1, 2)]} if plot is plots.plot_window else {})


def is_our_refusal(error):
    """Whether a `raise` in the package made the error, and not Python or a library."""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    is_ours = Path(frame.filename).is_relative_to(Path(p3ap_core.__file__).parent)
    return is_ours and frame.line.startswith("raise")


@pytest.mark.parametrize("plot", PLOTS)
def test_a_wrong_argument_is_refused_by_its_cause(plot, monkeypatch):
    # Painting takes most of the time, and reads no argument but `ax`.
    monkeypatch.setattr(sys.modules[plot.__module__], "paint", lambda *_: None, raising=False)
    plot(**right_arguments(plot))
    for name, parameter in inspect.signature(plot).parameters.items():
        takes_nearly_anything = isinstance(parameter.default, bool) or parameter.default == ""
        for value in [np.array([1, 2])] if takes_nearly_anything else WRONG:
            plt.close("all")
            try:
                plot(**right_arguments(plot) | {name: value})
            except (TypeError, ValueError) as error:
                assert is_our_refusal(error), (name, value)
                assert not plt.get_fignums(), (name, value)


@pytest.mark.parametrize("plot", [*PLOTS, plots.save_figure])
def test_a_figure_or_an_array_of_axes_is_not_taken_for_axes(plot, tmp_path):
    arguments = right_arguments(plot) if plot in PLOTS else {"path": tmp_path / "a.png"}
    figure = Figure()
    for ax, says in ((figure, "ax must be one matplotlib Axes"), (figure.subplots(2), "Pick one")):
        with pytest.raises(TypeError, match=says):
            plot(ax=ax, **arguments)


def test_the_refusal_shows_the_right_form():
    with pytest.raises(TypeError, match="The curve 'a' must map each x to its y"):
        plots.plot_curves({"a": [1, 2]})
    with pytest.raises(ValueError, match=r"The cell must be three numbers \(i, j, k\), not \[\]"):
        plots.plot_views(PLAN, cell=[])


def test_a_curve_may_run_over_names():
    assert list(plots.plot_curves({"a": {"Mon": 1, "Tue": 2}}).lines[0].get_xdata()) == [
        "Mon",
        "Tue",
    ]
