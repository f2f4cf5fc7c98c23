"""Instances and plain reference code that several test files share."""

import re
from itertools import permutations, product
from pathlib import Path

import numpy as np
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from p3ap_core.course.copying import LESSONS
from p3ap_core.exercises import check

ROOT = Path(__file__).parent.parent
NOTEBOOKS = [ROOT / "notebooks" / name for name in LESSONS]
FIGURE_1 = [[2, 1, 3, 4], [4, 3, 1, 2], [1, 4, 2, 3]]


@st.composite
def monge_costs(draw, ps=(1, 2, 3), largest_n=5, least_density=0):
    """Layered Monge integers, with ties and negative entries, not from the package's generator."""
    p = draw(st.sampled_from(ps))
    n = draw(st.integers(p, largest_n))
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    density = rng.integers(0, draw(st.sampled_from([1, 2, 4, 50])), (n, n, p)) + least_density
    rows = draw(arrays(np.int64, (n, 1, p), elements=st.integers(-50, 50)))
    return rows + rng.integers(-50, 50, (1, n, p)) - density.cumsum(0).cumsum(1)


def all_costs(costs):
    """The cost of every solution, straight from the definition."""
    c = np.asarray(costs).tolist()
    n, p = len(c), len(c[0][0])
    return [
        sum(c[i][j][k] for k, row in enumerate(rows) for j, i in enumerate(row))
        for rows in product(permutations(range(n)), repeat=p)
        if all(len(set(column)) == p for column in zip(*rows, strict=True))
    ]


def whole_square_optimum(costs, whole=True):
    """SciPy's optimum of the program of §1, or of its relaxation if not `whole`."""
    from scipy.optimize import LinearConstraint, milp
    from scipy.sparse import coo_array

    n, _, p = costs.shape
    i, j, k = np.nonzero(costs != np.inf)
    rows = np.concatenate([i * p + k, (n + j) * p + k, 2 * n * p + i * n + j])
    matrix = coo_array((np.ones(len(rows)), (rows, np.tile(np.arange(len(i)), 3))))
    constraints = LinearConstraint(matrix, np.arange(matrix.shape[0]) < 2 * n * p, 1)
    answer = milp(
        costs[i, j, k], constraints=constraints, integrality=whole, options={"mip_rel_gap": 0}
    )
    return int(costs[i, j, k][answer.x > 0.5].sum()) if whole else answer.fun


def upload(button, name, content, piece=4, lost=()):
    """Send a file to an Upload as the browser does, except the pieces at the offsets `lost`."""
    for at in range(0, len(content), piece):
        if at not in lost:
            button._handle_custom_msg({"at": at}, [memoryview(content[at : at + piece])])
    button._handle_custom_msg({"name": name, "size": len(content)}, [])


def click(widget, panel, row, column):
    """Click a cell as the browser does."""
    widget._stage._handle_custom_msg({"panel": panel, "row": row, "column": column}, [])


def page(widget, by, **options):
    """Press Page Down (1) or Page Up (-1), or send one tick of Play."""
    widget._stage._handle_custom_msg({"step": by, **options}, [])


def caption(widget):
    """The notice and the caption on show."""
    return "{notice} {caption}".format(**widget._stage.frame)


def svg(widget):
    return widget._stage.frame["svg"]


def widths(solution):
    return [block.width for block in solution.blocks()]


def assert_hint(exercise, answer, hint):
    feedback = check(exercise, answer)
    assert feedback.verdict == "Not yet" and re.search(hint, feedback.message), feedback
