"""One call of each plot, as a function of the axes to draw on."""

import numpy as np

from p3ap_core import Solution, plots, random_layered_monge, random_solution
from p3ap_core.reductions import padded_matrix
from p3ap_core.single_block import PRINTED_RECTANGLE, single_block_density

FOUR = Solution([[2, 1, 3, 4], [4, 3, 1, 2], [1, 4, 2, 3]])
TWELVE = random_solution(12, 2, 3)
COSTS = random_layered_monge(4, 3, 0)
MATRIX = random_layered_monge(5, 1, 0)[:, :, 0]
WEIGHTS = np.eye(4, dtype=int)[:, :, None] * [1, 2]
LISTS = [4, 5, 9], [1, 2, 4], [1, 3, 7]
TWO_DAYS = Solution([[1, 2, 3, 4, 5, 6], [3, 5, 4, 1, 6, 2]])
CURVES = {"squares": {n: n**2 for n in range(30)}, "cubes": {n: n**3 for n in range(30)}}
OFFERS = [[(1, 3), (2, 1)], [(2, 1), (1, 3)]]

PLOTS = {
    "square": lambda ax: plots.plot_square(TWELVE, ax, band=2, title="twelve, within a band"),
    "rectangle": lambda ax: plots.plot_rectangle(PRINTED_RECTANGLE, ax, blocks=True),
    "views": lambda ax: plots.plot_views(FOUR, ax, cell=(2, 1, 1)),
    "cube": lambda ax: plots.plot_cube((2, 3, 1), ax),
    "plan_in_cube": lambda ax: plots.plot_plan_in_cube(FOUR, ax),
    "matrix": lambda ax: plots.plot_matrix(-MATRIX, ax, violations=True, title="not Monge"),
    "layers": lambda ax: plots.plot_layers(COSTS, FOUR, ax, story=True, title="three layers"),
    "density": lambda ax: plots.plot_density(single_block_density(), ax),
    "weights": lambda ax: plots.plot_weights(WEIGHTS, None, ax, corners=(2, 3)),
    "surplus": lambda ax: plots.plot_surplus(MATRIX, (1, 3), (2, 4), ax),
    "fees": lambda ax: plots.plot_fees(MATRIX, MATRIX[:, 0], MATRIX[0] - MATRIX[0, 0], ax),
    "convexity": plots.plot_convexity,
    "uncrossing": lambda ax: plots.plot_uncrossing(MATRIX, [3, 1, 5, 2, 4], (1, 4), ax),
    "uncrossing_cases": plots.plot_uncrossing_cases,
    "quarters": lambda ax: plots.plot_quarters({"$M′$": padded_matrix(2), "$M″$": -np.eye(4)}, ax),
    "board": lambda ax: plots.plot_board(*LISTS, ax),
    "cycles": lambda ax: plots.plot_cycles(TWO_DAYS, ax),
    "four_columns": plots.plot_four_columns,
    "two_cycles": lambda ax: plots.plot_two_cycles(TWO_DAYS, ax),
    "spike": lambda ax: plots.plot_spike(FOUR, 3, ax),
    "long_block_weights": lambda ax: plots.plot_long_block_weights(8, ax),
    "splits": lambda ax: plots.plot_splits(PRINTED_RECTANGLE, ax, crosses=True),
    "pivot": lambda ax: plots.plot_pivot(TWELVE, ax),
    "tight_band": lambda ax: plots.plot_tight_band(3, ax),
    "offers": lambda ax: plots.plot_offers(random_layered_monge(6, 2, 0), OFFERS, ax),
    "window": lambda ax: plots.plot_window([(2, 1), (1, 3), (3, 2)], 8, ax),
    "counts": lambda ax: plots.plot_counts([2, 3, 3, 5, 9], ax, xlabel="largest block", bound=3),
    "curves": lambda ax: plots.plot_curves(CURVES, ax, xlabel="$n$", ylabel="steps"),
}
