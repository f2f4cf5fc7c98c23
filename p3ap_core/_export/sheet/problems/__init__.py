"""Problems for pencil and paper. Each notebook has a module whose `generate` makes one."""

import numpy as np

from . import (
    dynamic_programme,
    hardness,
    latin_squares,
    monge_arrays,
    pivotal_moves,
    single_block,
    swaps_and_blocks,
    tight_band,
)
from .markup import Problem

BY_NOTEBOOK = {
    1: latin_squares.generate,
    2: monge_arrays.generate,
    3: hardness.generate,
    4: swaps_and_blocks.generate,
    5: single_block.generate,
    6: pivotal_moves.generate,
    7: tight_band.generate,
    8: dynamic_programme.generate,
}


def random_problem(notebook: int, seed: int) -> Problem:
    """Return the problem for this notebook and seed.

    Each problem has its own random generator, so that changing one does not change the others.
    """
    return BY_NOTEBOOK[notebook](np.random.default_rng([notebook, seed]))
