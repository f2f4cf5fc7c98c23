"""Every call that a release accepted is still accepted, with the same defaults."""

import inspect
import json
from pathlib import Path
from pkgutil import resolve_name

import pytest

from p3ap_core import Solution, cli, monge_violations, push_to_band, solve
from p3ap_core.widgets import DPStepper, PivotalStepper, Playground

RELEASED = {
    f"{file.parent.name}/{name}": (name, parameters)
    for file in sorted(Path(__file__).parent.glob("releases/*/api.json"))
    for name, parameters in json.loads(file.read_text(encoding="utf-8")).items()
}


def broken_promises(released, function):
    """The ways in which `function` fails a caller who relies on the `released` parameters."""
    today = inspect.signature(function).parameters
    broken = []
    for position, (name, kind, default) in enumerate(released):
        if name not in today:
            broken.append(f"{name} is gone")
            continue
        parameter = today[name]
        is_in_place = parameter.kind.name == kind and list(today).index(name) == position
        if kind == "POSITIONAL_OR_KEYWORD" and not is_in_place:
            broken.append(f"{name} has moved")
        if default is not None and repr(parameter.default) != default:
            broken.append(f"{name} has another default")
    released_names = [name for name, _, _ in released]
    for name, parameter in today.items():
        takes_any_number = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        is_required = parameter.default is parameter.empty and not takes_any_number
        if is_required and name not in released_names:
            broken.append(f"{name} is new and required")
    return broken


@pytest.mark.parametrize(("name", "parameters"), RELEASED.values(), ids=RELEASED)
def test_a_released_name_keeps_its_signature(name, parameters):
    value = resolve_name(name)
    if parameters is None:
        assert value is not None
    else:
        assert broken_promises(parameters, value) == []


@pytest.mark.parametrize(
    ("function", "broken"),
    [
        (lambda n, seed=0, more=1: None, []),
        (lambda n: None, ["seed is gone"]),
        (lambda n, more=1, seed=0: None, ["seed has moved"]),
        (lambda n, *, seed=0: None, ["seed has moved"]),
        (lambda n, seed=1: None, ["seed has another default"]),
        (lambda n, seed=0, *, more: None, ["more is new and required"]),
    ],
)
def test_the_comparison_notices_each_kind_of_break(function, broken):
    released = [["n", "POSITIONAL_OR_KEYWORD", None], ["seed", "POSITIONAL_OR_KEYWORD", "0"]]
    assert broken_promises(released, function) == broken


def test_released_attributes_stay():
    solution = Solution.from_rectangle([[3, 2, 1]])
    move = push_to_band(solution)[0]
    promised = [
        (solve([[[1]]]), "cost solution method optimal bound"),
        (solution, "rectangle square n p max_offset"),
        (solution.blocks()[0], "first last width normalized"),
        (monge_violations([[1, 0], [0, 1]])[0], "row column excess"),
        (move, "before after pivot candidates chosen"),
        (move.pivot, "row column layer offset candidates"),
        (move.chosen, "row column free blocked_by"),
        (PivotalStepper(), "step"),
        (DPStepper(), "step"),
        (Playground([[[1]]]), "costs"),
    ]
    for value, names in promised:
        assert [name for name in names.split() if not hasattr(value, name)] == []


@pytest.mark.parametrize(
    "name",
    [
        "monge.line_terms",
        "solvers.dp.solve",
        "solvers.dp_printed.fill_rows",
        "solvers.flow.split_into_layers",
        "course.saving._load_jupyter_server_extension",
        "course.sending._load_jupyter_server_extension",
    ],
)
def test_paths_from_the_paper_map_and_the_server_settings_stay(name):
    assert callable(resolve_name(f"p3ap_core.{name}"))


@pytest.mark.parametrize(
    "line",
    [
        "lab",
        "lab folder --port 8890 --no-browser --copy-only",
        "solve costs.csv --time-limit 5",
        "figures",
        "figures folder",
        "site",
        "site folder",
        "sheet",
        "sheet folder --seed 7",
    ],
)
def test_released_commands_and_flags_stay(line):
    assert cli._parser().parse_args(line.split()).command == line.split()[0]
