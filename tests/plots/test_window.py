import matplotlib.pyplot as plt
import numpy as np
import pytest
from pictures import faults

from p3ap_core._drawing.partial_squares import square_from_rows
from p3ap_core._drawing.scenes.window import window_regions
from p3ap_core._drawing.shapes import Text
from p3ap_core.plots import plot_window

ROWS = [(2, 1), (1, 3), (4, 2), (6, 4)]


@pytest.mark.parametrize(("rows", "n"), [([], 2), (ROWS, 8), (ROWS[:3], 6)])
def test_nothing_is_clipped_or_overlapping(rows, n):
    ax = plot_window(rows, n, framed=[(2, 2)])
    assert faults(ax.figure) == []
    plt.close(ax.figure)


def test_each_column_shows_its_days_and_each_name_is_centred_under_its_columns():
    picture = window_regions(square_from_rows(np.zeros((8, 8, 2), int), ROWS), 8)
    texts = [shape for shape in picture.page.shapes if isinstance(shape, Text)]
    days = [text for text in texts if text.text.startswith("{")]
    assert " ".join(text.text for text in days) == "{1,2} {1,2} {2} {1,2} {} {1} {} {}"
    place = {text.text: text.x for text in texts}
    for name, columns in {"full": days[:2], "window": days[2:6], "empty": days[6:]}.items():
        assert place[name] == pytest.approx(np.mean([text.x for text in columns]))


@pytest.mark.parametrize(
    ("rows", "n", "framed", "message"),
    [
        (ROWS, 9, [], "n must be between 2 and 8"),
        (ROWS, 3, [], "number of rows"),
        ([(2, 3), (3, 2), (4, 1)], 6, [], "Column 1 .* must be full"),
        (ROWS, 8, [(9, 1)], "framed row"),
    ],
)
def test_bad_input_is_refused(rows, n, framed, message):
    with pytest.raises(ValueError, match=message):
        plot_window(rows, n, framed=framed)
