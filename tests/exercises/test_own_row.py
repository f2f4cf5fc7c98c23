from functools import partial
from operator import add

import pytest

from p3ap_core import random_layered_monge, solve
from p3ap_core.exercises import check, run_with


def row(states, choices, closing, keep=min, total=add, skip=0):
    """One row of the programme, which may skip one of the two tests."""
    offers = {}
    for choice, price in choices.items():
        for state, cost in states.items():
            after = tuple(used | {j} for used, j in zip(state, choice, strict=True))
            if skip != 1 and any(new == old for new, old in zip(after, state, strict=True)):
                continue
            if skip != 2 and closing and any(closing not in used for used in after):
                continue
            offers.setdefault(after, []).append(total(cost, price))
    return {state: keep(costs) for state, costs in offers.items()}


def windows_alone(states, choices, closing):
    after = row(states, choices, closing)
    return {tuple(used - {closing} for used in state): cost for state, cost in after.items()}


def looks_at_the_old_state(states, choices, closing):
    full = {s: cost for s, cost in states.items() if all(closing in used for used in s)}
    return row(full if closing else states, choices, closing)


@pytest.mark.parametrize("keep", [min, lambda costs: float(sorted(costs)[0])])
def test_a_right_row_reaches_the_optimum(keep):
    function = partial(row, keep=keep)
    optimum = solve(random_layered_monge(12, 2, seed=0), "ilp").cost
    assert check("8.D", function).passed
    assert f"of cost {optimum}" in run_with("8.D", function).message


@pytest.mark.parametrize(
    ("function", "hint"),
    [
        (partial(row, skip=1), "Row 2 of 2: column 1 holds a day twice"),
        (partial(row, skip=2), "Row 3 of 4: column 1 lacks a day"),
        (partial(row, keep=max), "Row 2 of 2: these offers have the same state"),
        (partial(row, keep=lambda costs: costs[0]), "Row 2 of 2: these offers"),
        (partial(row, keep=lambda costs: costs[-1]), "Row 2 of 2: these offers"),
        (partial(row, total=lambda cost, price: price), "Row 2 of 2: this offer is the cheapest"),
        (windows_alone, "leave the closed columns in them"),
        (looks_at_the_old_state, "looks at the state after the choice"),
        (partial(row, keep=list), "Row 1 of 2: Return a dictionary"),
        (lambda states, *others: states | row(states, *others), "Row 1 of 2: one of your keys"),
        (lambda states, choices, closing: {}, "Row 1 of 2: this offer passes both tests"),
        (lambda states, choices, closing: closing >= 1, "closing is None"),
    ],
)
def test_a_wrong_row_is_drawn_on_a_smallest_square(function, hint):
    feedback = check("8.D", function)
    assert feedback.verdict == "Not yet" and hint in feedback.message
    assert "<svg" in feedback._repr_html_()
    assert run_with("8.D", function).verdict == "Waiting"
