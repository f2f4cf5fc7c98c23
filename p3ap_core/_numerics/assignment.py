"""The linear assignment problem in floats. A small one needs no SciPy, which a web page lacks."""

import math

import numpy as np

from .arrays import Array

_SMALL_N = 32  # covers the exercises and the explorers, in a few milliseconds


def cheapest_permutation(matrix: Array) -> Array:
    """The column of each row. Raises a ValueError if every permutation meets an inf.

    >>> cheapest_permutation(np.array([[2.0, 1.0], [1.0, 2.0]])).tolist()
    [1, 0]
    """
    if len(matrix) <= _SMALL_N:
        return np.array(_shortest_augmenting_paths(matrix.tolist()))
    from scipy.optimize import linear_sum_assignment

    return linear_sum_assignment(matrix)[1]


def _shortest_augmenting_paths(costs: list[list[float]]) -> list[int]:
    """Assign one row after another, each along a shortest path in the reduced costs.

    The order of the columns and of the additions is SciPy's, so that ties fall the same way.
    """
    n = len(costs)
    row_price, column_price = [0.0] * n, [0.0] * n
    column_of, row_of = [-1] * n, [-1] * n
    for new_row in range(n):
        distance, reached_from = [math.inf] * n, [-1] * n
        waiting = list(reversed(range(n)))
        settled = []
        row, length = new_row, 0.0
        while row >= 0:  # Dijkstra's algorithm, until it reaches a free column
            nearest, least = -1, math.inf
            for at, j in enumerate(waiting):
                through_row = length + costs[row][j] - row_price[row] - column_price[j]
                if through_row < distance[j]:
                    distance[j], reached_from[j] = through_row, row
                if distance[j] < least or (distance[j] == least and row_of[j] < 0):
                    nearest, least = at, distance[j]
            if least == math.inf:
                raise ValueError("Every permutation uses a forbidden cell.")
            column = waiting[nearest]
            waiting[nearest] = waiting[-1]
            waiting.pop()
            settled.append(column)
            row, length = row_of[column], least

        row_price[new_row] += length
        for j in settled[:-1]:
            row_price[row_of[j]] += length - distance[j]
            column_price[j] -= length - distance[j]
        while column >= 0:  # each row of the path moves to the column that it reached
            row = reached_from[column]
            row_of[column] = row
            column_of[row], column = column, column_of[row]
    return column_of
