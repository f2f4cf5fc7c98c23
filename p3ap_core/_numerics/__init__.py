"""Arithmetic behind the mathematics: input validation, exact integers, floats and limits."""
