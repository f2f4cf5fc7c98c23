"""The dynamic programme for p > 3, guided by the linear relaxation. Read `dp/` first.

Nearly all states of the programme of §5 are hopeless, and the duals of the relaxation tell which.
interior_point.py finds the duals, and excess.py turns the costs into a constant and an excess that
is never negative. rows.py is one step of the programme on that excess. beam.py uses the step to
find a plan, and proof.py to prove it. rounds.py repeats both until they meet, and method.py turns
that into a `Result`. Section 9 of docs/correctness.md has the argument.
"""

from .method import require_supported, solve

__all__ = ["require_supported", "solve"]
