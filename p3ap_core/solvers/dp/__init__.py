"""The fast dynamic programme. Read `p3ap_core/dynamic_programme.py` first: it is the plain one.

moves.py defines the states and moves and prunes them, graph.py builds their graph once for each p,
and sweep.py fills the DP table along that graph.
"""

from .sweep import count_optima, require_supported, solve

__all__ = ["count_optima", "require_supported", "solve"]
