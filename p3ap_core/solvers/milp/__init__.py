"""The integer program: its model, the calls to HiGHS, and a large-neighbourhood search."""
