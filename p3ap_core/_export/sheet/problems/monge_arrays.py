"""Find the one wrong entry of a Monge matrix by its density, then see through fees."""

import numpy as np

from ...._numerics.arrays import Array
from ....monge import excess, monge_from_density
from .markup import Part, Problem, beside, blank, grid, joined, listed, only

N = 4


def draw(rng: np.random.Generator) -> Problem:
    slack = rng.integers(1, 4, (N - 1, N - 1))
    matrix = monge_from_density(np.triu(slack), np.tril(slack, -1))
    matrix += rng.integers(3, 9, (N, 1)) + rng.integers(3, 9, N)
    i, j = rng.integers(1, N - 1, 2).tolist()  # from 0, and not at the edge
    density, right = _density(matrix), matrix[i, j]
    room_above, room_below = density[[i, i + 1], [j, j + 1]], density[[i, i + 1], [j + 1, j]]
    least, most = right - room_below.min(), right + room_above.min()
    # Wrong by enough to break two submatrices, which have no other entry in common.
    error = rng.integers(1, 4)
    matrix[i, j] += rng.choice([room_above.max() + error, -room_below.max() - error])
    density, mended = _density(matrix), matrix.copy()
    mended[i, j] = least
    diagonal, antidiagonal = np.diag(mended), np.diag(mended[:, ::-1])
    fees = rng.integers(11, 40)
    needs = [
        f"$x + {matrix[q, r]} {'≤' if q - i == r - j else '≥'} {matrix[i, r]} + {matrix[q, j]}$"
        for q, r in ((i - 1, j - 1), (i + 1, j + 1), (i - 1, j + 1), (i + 1, j - 1))
    ]
    broken = [(row, column) for row, column in (np.argwhere(density < 0) + 1).tolist()]

    return Problem(
        "A slip of the pen",
        "The density of two adjacent rows and columns is their antidiagonal minus their diagonal, "
        "written in the bottom right cell. A matrix is Monge if its density is nowhere negative. "
        "These costs for one day were Monge, until one entry was copied wrongly.",
        beside(grid("costs", matrix), grid("density", blank(N, N))),
        [
            Part(
                2,
                "Fill in the density. Row 1 and column 1 get none.",
                f"It is negative at {listed(broken)}."
                + beside(
                    grid("density", only(np.indices((N, N)).all(0), density), shaded=density < 0)
                ),
                room=0,
            ),
            Part(
                3,
                "Which entry is wrong? Give all values for it that make the matrix Monge.",
                f"The two broken submatrices share only the entry <b>{(i + 1, j + 1)}</b>. Call it "
                f"$x$. The four submatrices around it need {listed(needs)}. So any value "
                f"<b>from {least} to {most}</b> will do.",
            ),
            Part(
                2,
                "Put in the smallest of these values. Now each crew and each job adds a fee of its "
                "own, which you are not told. With the fees, giving crews 1, 2, 3, 4 the jobs "
                f"4, 3, 2, 1 costs {antidiagonal.sum() + fees}. What does the best plan cost?",
                f"Without fees that plan costs {joined(antidiagonal, ' + ')} = "
                f"{antidiagonal.sum()}. So the fees come to {fees}, and every plan pays them all. "
                "On a Monge matrix the identity is optimal. It costs "
                f"{joined(diagonal, ' + ')} + {fees} = <b>{diagonal.sum() + fees}</b>.",
            ),
        ],
    )


def _density(matrix: Array) -> Array:
    return np.pad(-excess(matrix), (1, 0))
