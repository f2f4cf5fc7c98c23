"""The picture of the mirrored instance of notebook 07."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pictures import faults

from p3ap_core import tight_band_example
from p3ap_core._drawing.scenes.groups import with_turned_copy
from p3ap_core.plots import plot_tight_band
from p3ap_core.tight_band import tight_band_solution


@pytest.mark.parametrize("p", [2, 3, 4, 5])
def test_the_mirrored_plan_costs_nothing_and_reaches_both_edges_of_the_band(p):
    plan = with_turned_copy(tight_band_solution(p))
    rows, columns = np.nonzero(plan.square)
    assert plan.cost(tight_band_example(p, mirrored=True)) == 0
    assert max(columns - rows) == max(rows - columns) == 2 * p - 2


def test_the_mirrored_picture_names_six_groups_cleanly():
    ax = plot_tight_band(3, mirrored=True)
    texts = {text.get_text() for text in ax.child_axes[0].texts}
    assert {f"${letter}$" for letter in "ABCDEF"} <= texts
    assert faults(ax.figure) == []
    plt.close(ax.figure)


def test_a_mirrored_picture_too_large_to_read_is_refused():
    with pytest.raises(ValueError, match="up to n = 100"):
        plot_tight_band(18, mirrored=True)
