"""What applies to every test, including the notebooks and the examples in docstrings and docs/."""

import os

import matplotlib
import matplotlib.pyplot as plt
import pytest

matplotlib.use("agg")

# The files and folders that `make check` leaves to `make test`. Every other test is quick.
# They run first and in this order, roughly the longest first, so that the workers finish together.
# The second entry does not need the `site` fixture, so one worker runs it while the other builds
# the site for the first.
SLOW = [
    "tests/browser/test_replay.py",
    "tests/browser/test_in_jupyterlab.py",
    "tests/browser/test_python_in_the_page.py",
    "tests/browser",
    "tests/test_figures.py",
    "tests/widgets/test_every_widget.py",
    "tests/promises/test_notebooks.py",
    "tests/promises/test_addresses.py",
    "tests/export",
    "tests/plots/test_fitting.py",
    "tests/plots/test_plots.py",
    "tests/widgets/test_reruns.py",
    "tests/solvers/milp/test_search.py",
    "notebooks",
]


def pytest_configure():
    # The workers already fill the cores. Without this, each worker, kernel and subprocess would
    # also start a pool of BLAS threads, which spin while they wait.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.hookimpl(tryfirst=True)  # before `-m` selects tests by their markers
def pytest_collection_modifyitems(config, items):
    """Mark the tests in SLOW, and move them to the front. Each file keeps its own order."""
    slow_paths = [config.rootpath / name for name in SLOW]
    for path in slow_paths:
        if not path.exists():
            raise pytest.UsageError(f"SLOW in conftest.py names {path}, which does not exist.")

    position = {}
    for item in items:
        matches = [index for index, path in enumerate(slow_paths) if item.path.is_relative_to(path)]
        position[item] = min(matches, default=len(SLOW))
        if matches:
            item.add_marker(pytest.mark.slow)
    items.sort(key=position.get)


@pytest.fixture(autouse=True)
def close_figures():
    """Close the figures that a test or an example left open, so that the next one finds none."""
    yield
    plt.close("all")
