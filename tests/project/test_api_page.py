"""docs/api.md says what the code does. tests/promises holds both to the releases."""

import inspect
import re
from pkgutil import resolve_name

import numpy as np
import pytest
from support import ROOT

import p3ap_core
from p3ap_core import dynamic_programme, random_solution, widgets
from p3ap_core._numerics import limits

PAGE = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
LISTED = [
    f"{module}.{name}"
    for module, names in re.findall(r"\| `(p3ap_core\.\S+)` \| (.*) \|", PAGE)
    for name in re.findall(r"\w+", names)
]
METHODS = [
    *(
        f"p3ap_core.Solution.{name}"
        for name in ["from_rectangle", "from_square", "cost", "blocks", "swap"]
    ),
    *(f"p3ap_core.widgets.DPStepper.{name}" for name in ("save", "close", "save_run")),
]
PUBLIC = [*(f"p3ap_core.{name}" for name in p3ap_core.__all__), *LISTED, *METHODS]


def test_the_page_lists_every_exported_name():
    assert [name for name in p3ap_core.__all__ if f"`{name}" not in PAGE] == []
    for module in ("plots", "widgets", "figures", "reductions", "exercises", "course"):
        exported = resolve_name(f"p3ap_core.{module}").__all__
        assert {f"p3ap_core.{module}.{name}" for name in exported} <= set(LISTED)


@pytest.mark.parametrize("name", [name for name in PUBLIC if callable(resolve_name(name))])
def test_shift_tab_shows_the_parameters_and_an_example(name):
    value = resolve_name(name)
    docstring = inspect.getdoc(value)
    assert "Examples\n--------" in docstring and ">>> " in docstring
    described = re.findall(r"\w+", " ".join(re.findall(r"^([*\w, ]+?)(?: :|$)", docstring, re.M)))
    parameters = set(inspect.signature(value).parameters) - {"self", "_"}
    assert parameters - set(described) == set()


@pytest.mark.parametrize("name", [name for name in PUBLIC if callable(resolve_name(name))])
def test_shift_tab_shows_no_private_types(name):
    signature = str(inspect.signature(resolve_name(name)))
    assert not re.search(r"\._|ndarray\[", signature), "add `from __future__ import annotations`"


def largest_accepted(make):
    """The last size from 4 up for which `make` raises no ValueError."""
    for size in range(4, 100):
        try:
            make(size).close()
        except ValueError:
            return size - 1


def zeros(n, p):
    return np.zeros((n, n, p), int)


def shown_limits(make):
    n = largest_accepted(lambda n: make(n, 2))
    p = largest_accepted(lambda p: make(n, p))
    return f"n ≤ {n} and p ≤ {p}"


def slider_limits(widget):
    return f"n ≤ {widget.n.max} and p ≤ {widget.p.max}"


def one_of(*texts):
    (text,) = set(texts)
    return text


def test_each_row_of_the_limits_table_has_the_limit_of_the_code():
    brute = limits.BRUTE_FORCE_N
    single_block = widgets.SingleBlockExplorer()
    longest = max(single_block.n.max, 10 + 2 * single_block.extra_blocks.max)
    expected = {
        "dynamic programme": f"p ≤ {limits.DP_LAYERS}",
        "guided dynamic programme": f"p ≤ {limits.GUIDED_LAYERS}",
        "`fill_rows`": f"n ≤ {dynamic_programme.LARGEST_N_FOR_3_LAYERS} for p = 3, "
        f"n ≤ {dynamic_programme.LARGEST_N_FOR_MORE_LAYERS} beyond",
        "brute force": ", ".join(f"n ≤ {brute[p]} for p = {p}" for p in (1, 2, 3))
        + f", n ≤ {one_of(brute[4], brute[5])} beyond",
        "integer program and flow, for p ≥ 2": f"{limits.PROGRAM_VARIABLES:,} variables",
        "`check_blocks`": f"n ≤ {limits.DOMINANCE_N}",
        "generated instances": f"{limits.GENERATED_ENTRIES:,} entries",
        "the printed single-block density": f"a ≤ {limits.SINGLE_BLOCK_PRINTED_A:,}",
        "decimal costs": f"below {limits.LARGEST_DECIMAL:g}",
        "a file, or a workbook unpacked": f"{limits.FILE_BYTES:,} bytes, and "
        f"{limits.FILE_DIGITS:,} digits a number",
        "plots": f"n ≤ {limits.DRAWN_N}",
        "`Playground`": "n ≤ {} and p ≤ {}".format(*widgets.playground._LARGEST),
        "`PivotalStepper`": slider_limits(widgets.PivotalStepper()),
        "`PlanExplorer` and `ThreeViews`": one_of(
            shown_limits(lambda n, p: widgets.PlanExplorer(zeros(n, p))),
            shown_limits(lambda n, p: widgets.ThreeViews(random_solution(n, p, seed=0))),
        ),
        "`SwapGame`": slider_limits(widgets.SwapGame()),
        "`CounterexampleHunt`": f"{slider_limits(widgets.CounterexampleHunt())}; for your "
        f"`instances`, n ≤ {widgets.hunt._LARGEST_OWN_N} and p ≤ {widgets.hunt._LARGEST_OWN_P}",
        "`DPStepper`": f"n ≤ {widgets.DPStepper().n.max}, with p = 2",
        "`MatchingExplorer`": f"p ≤ {widgets.MatchingExplorer().p.max}, with numbers up to "
        f"{widgets.matching._LARGEST_NUMBER}",
        "`MongeExplorer`": f"n ≤ {widgets.MongeExplorer().n.max}",
        "`WeightExplorer`": shown_limits(lambda n, p: widgets.WeightExplorer(weights=zeros(n, p))),
        "`ReductionExplorer`": f"n ≤ {widgets.ReductionExplorer().n.max}",
        "`BandExplorer`": f"n ≤ {widgets.band._LARGEST_N} and p ≤ {widgets.band._LARGEST_P}",
        "`SingleBlockExplorer`": f"n from {widgets.single_block._SMALLEST_N} to {longest}, "
        f"with p = 3 and a ≤ {single_block.a.max}",
    }
    rows = re.findall(r"^\| (.*?) \| (.*?) \| .* \|$", PAGE.split("## Limits")[1], re.M)
    assert dict(rows[1:]) == expected
