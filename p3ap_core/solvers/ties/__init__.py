"""The searches behind `optima` and `count_optima`. Section 8 of docs/correctness.md has the proofs.

`exchanges` walks from one optimum to others without a solver, which on Monge layers reaches them
all. `branching` finds them for any costs, and hands its easy parts to `exact_cover`.
"""
