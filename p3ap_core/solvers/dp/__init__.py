"""The fast dynamic programme. Read `p3ap_core/dynamic_programme.py` first: it is the plain one."""

from .sweep import count_optima, require_reach, solve

__all__ = ["count_optima", "require_reach", "solve"]
