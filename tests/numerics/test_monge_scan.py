"""The sign of a float excess decides whether Theorem 4.3 applies, so it must be exact."""

from fractions import Fraction
from itertools import product

import numpy as np

from p3ap_core._numerics.monge_scan import float_excess


def test_the_sign_is_exact_where_rounding_errors_almost_cancel():
    half_ulp = 2.0**-53
    sizes = [0, half_ulp, half_ulp - half_ulp**2, 1, 1 + 2 * half_ulp]
    squares = list(product([*sizes, *(-size for size in sizes[1:])], repeat=4))
    exact = [Fraction(a) - Fraction(b) - Fraction(c) + Fraction(d) for a, b, c, d in squares]
    computed = float_excess(np.array(squares).T.reshape(2, 2, -1)).ravel()
    assert np.sign(computed).tolist() == [(value > 0) - (value < 0) for value in exact]
