"""The benchmarks are run by hand, so these tests notice when a change breaks them."""

import importlib

import pytest

from benchmarks import widgets


@pytest.mark.parametrize("name", ["dragging", "notebooks", "site", "solvers"])
def test_a_benchmark_can_be_imported(name):
    assert importlib.import_module(f"benchmarks.{name}").__doc__


@pytest.mark.parametrize(("make", "act"), widgets.CASES.values(), ids=widgets.CASES)
def test_a_timed_click_changes_the_picture(make, act):
    variables = {"display": lambda _: None}
    exec(widgets.SETUP.format(make=make, act=act) + widgets.OURS, variables)
    before = variables["w"]._stage.frame["svg"]
    variables["go"].click()
    assert variables["w"]._stage.frame["svg"] != before
