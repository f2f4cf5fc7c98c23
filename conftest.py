"""What every test needs, including the examples in docstrings and in docs/."""

import matplotlib
import matplotlib.pyplot as plt
import pytest

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def close_figures():
    """Close the figures that a test or an example left open, so that the next one finds none."""
    yield
    plt.close("all")
