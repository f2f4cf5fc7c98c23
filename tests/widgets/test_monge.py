"""The explorer does what notebook 02 asks of it."""

import numpy as np
from support import caption, click, svg

from p3ap_core import distribution_array
from p3ap_core.widgets import MongeExplorer


def test_raising_an_entry_breaks_two_submatrices():
    explorer = MongeExplorer()
    click(explorer, "matrix", 3, 3)
    for _ in range(7):
        assert "in 2 places" not in caption(explorer)
        explorer.higher.click()
    assert "in 2 places" in caption(explorer)


def test_a_density_belongs_to_the_submatrix_that_ends_in_its_cell():
    explorer = MongeExplorer()
    click(explorer, "density", 3, 4)
    assert "density (3, 4): (12 + 3) − (4 + 10) = 1" in svg(explorer)
    for _ in range(2):
        explorer.lower.click()
    assert "Entry (3, 4) of the density is −1" in caption(explorer)
    assert "in 1 place. In rows 2, 3 and columns 3, 4" in caption(explorer)


def test_raising_a_density_adds_the_spike_of_a_distribution_array():
    explorer = MongeExplorer()
    before = explorer._matrix
    spike = np.zeros((5, 5), int)
    spike[4, 1] = 1
    click(explorer, "density", 5, 2)
    explorer.higher.click()
    assert (explorer._matrix - before == distribution_array(spike)).all()


def test_row_1_has_entries_but_no_density():
    explorer = MongeExplorer()
    click(explorer, "matrix", 1, 1)
    explorer.view.value = "density"
    assert "Entry (2, 2) of the density" in caption(explorer)
    click(explorer, "matrix", 1, 1)
    assert "Entry (1, 1) of the matrix" in caption(explorer)
