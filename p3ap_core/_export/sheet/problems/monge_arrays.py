"""Find the wrong entry of a Monge matrix by its density, then allow for added constants."""

import numpy as np

from ...._numerics.arrays import Array
from ....monge import excess, monge_from_density
from .markup import Part, Problem, blank, blank_unless, grid, joined, listed, side_by_side

N = 4


def generate(rng: np.random.Generator) -> Problem:
    slack = rng.integers(1, 4, (N - 1, N - 1))
    matrix = monge_from_density(np.triu(slack), np.tril(slack, -1))
    matrix += rng.integers(3, 9, (N, 1)) + rng.integers(3, 9, N)
    i, j = rng.integers(1, N - 1, 2).tolist()  # from 0, and not at the edge
    density = _density(matrix)
    # Raising the entry lowers two densities, and lowering it lowers two others.
    slack_above = density[[i, i + 1], [j, j + 1]]
    slack_below = density[[i, i + 1], [j + 1, j]]
    least = matrix[i, j] - slack_below.min()
    most = matrix[i, j] + slack_above.min()
    # Wrong by enough to break two submatrices, which have no other entry in common.
    error = rng.integers(1, 4)
    matrix[i, j] += rng.choice([slack_above.max() + error, -slack_below.max() - error])
    density = _density(matrix)
    repaired = matrix.copy()
    repaired[i, j] = least
    diagonal = np.diag(repaired)
    antidiagonal = np.diag(repaired[:, ::-1])
    constant = rng.integers(11, 40)
    entry = f"c_{{{i + 1}{j + 1}}}"
    inequalities = [
        f"${entry} + {matrix[q, r]} {'≤' if q - i == r - j else '≥'} "
        f"{matrix[i, r]} + {matrix[q, j]}$"
        for q, r in ((i - 1, j - 1), (i + 1, j + 1), (i - 1, j + 1), (i + 1, j - 1))
    ]
    broken = [(row, column) for row, column in (np.argwhere(density < 0) + 1).tolist()]

    return Problem(
        "A slip of the pen",
        "The density of a matrix at $(i, j)$ is "
        "$d_{ij} = c_{i-1,j} + c_{i,j-1} - c_{i-1,j-1} - c_{ij}$. By the density test, a matrix is "
        "Monge exactly if no density is negative. "
        "These costs for one day were Monge, until one entry was copied wrongly.",
        side_by_side(grid("costs", matrix), grid("density", blank(N, N))),
        [
            Part(
                2,
                "Fill in the densities. Row 1 and column 1 have none.",
                f"The density is negative at {listed(broken)}."
                + side_by_side(
                    grid(
                        "density",
                        blank_unless(np.indices((N, N)).all(0), density),
                        shaded=density < 0,
                    )
                ),
                space=0,
            ),
            Part(
                3,
                "Which entry is wrong? Give all values for it that make the matrix Monge.",
                f"Only the entry at <b>{(i + 1, j + 1)}</b> occurs in both negative densities. The "
                "four densities in which it occurs are 0 or more exactly if "
                f"{listed(inequalities)}. So any value "
                f"<b>from {least} to {most}</b> will do.",
            ),
            Part(
                2,
                "Put in the smallest of these values. Now each crew $i$ adds a fee $u_i$ and each "
                "job $j$ a fee $v_j$, which you are not told. "
                "With the fees, giving crews 1, 2, 3, 4 the jobs "
                f"4, 3, 2, 1 costs {antidiagonal.sum() + constant}. What does the best plan cost?",
                f"Without fees that plan costs {joined(antidiagonal, ' + ')} = "
                f"{antidiagonal.sum()}. So the fees come to {constant}, "
                "and every plan pays them all. "
                "By the one-day theorem, it is best to give each crew $i$ the job $i$. That costs "
                f"{joined(diagonal, ' + ')} + {constant} = <b>{diagonal.sum() + constant}</b>.",
            ),
        ],
    )


def _density(matrix: Array) -> Array:
    return np.pad(-excess(matrix), (1, 0))
