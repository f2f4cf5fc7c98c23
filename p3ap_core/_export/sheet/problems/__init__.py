"""Problems for pencil and paper: one file a notebook, each with a `draw` that sets an instance."""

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
    1: latin_squares.draw,
    2: monge_arrays.draw,
    3: hardness.draw,
    4: swaps_and_blocks.draw,
    5: single_block.draw,
    6: pivotal_moves.draw,
    7: tight_band.draw,
    8: dynamic_programme.draw,
}


def draw_problem(notebook: int, seed: int) -> Problem:
    """Each problem has random numbers of its own, so a change to one leaves the others alone."""
    return BY_NOTEBOOK[notebook](np.random.default_rng([notebook, seed]))
