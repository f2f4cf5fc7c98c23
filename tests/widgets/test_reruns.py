"""Cells that run again, in a real kernel."""

import ast

import pytest
from jupyter_client.manager import start_new_kernel

SETUP = """
import gc, types
from ipywidgets import HBox
from ipywidgets.widgets import widget  # a variable for its registry would hold every explorer
from p3ap_core.widgets import MongeExplorer, SwapGame

def alive():
    gc.collect()
    return [thing for thing in gc.get_objects() if type(thing) is MongeExplorer]

def still_open(seed):
    return sum(bool(game.comm) and game.seed.value == seed
               for game in widget._instances.values() if type(game) is SwapGame)
"""


@pytest.fixture(scope="module")
def run():
    """Run code in the cell of a given id, as JupyterLab does, and then evaluate `ask`."""
    manager, client = start_new_kernel()

    def run(code, cell, ask="None"):
        content = {"code": code, "silent": False, "user_expressions": {"answer": ask}}
        request = client.session.msg("execute_request", content, metadata={"cellId": cell})
        client.shell_channel.send(request)
        reply = client._recv_reply(request["header"]["msg_id"], timeout=120)["content"]
        assert reply["status"] == "ok", reply
        return ast.literal_eval(reply["user_expressions"]["answer"]["data"]["text/plain"])

    try:
        run(SETUP, "setup")
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_50_reruns_leave_no_explorers_behind(run):
    widgets = run("MongeExplorer(3)", "again", "len(widget._instances)")
    for edit in range(50):
        assert run(f"MongeExplorer(3, seed={edit})", "again", "len(widget._instances)") == widgets
    assert run("", "ask", "sum(bool(explorer.comm) for explorer in alive())") == 1
    assert run("", "ask", "len(alive())") <= 3  # IPython keeps the last results as _, __ and ___


HOLDERS = [
    "{}",
    "[{}]",
    "dict(games=[[{}]])",
    "HBox([{}])",
    "types.SimpleNamespace(game={})",
    "{}.save",
    "{}.hint",
]


@pytest.mark.parametrize(("seed", "holder"), list(enumerate(HOLDERS)))
def test_one_that_a_variable_holds_stays_open_until_it_is_let_go(run, seed, holder):
    count = f"still_open({seed})"
    run("kept = " + holder.format(f"SwapGame(seed={seed})"), "maker")
    assert run("pass", "maker", count) == 1
    if "HBox" in holder:
        run("kept.children = []", "other")
    assert run("del kept", "other", count) == 0


def test_one_that_another_cell_shows_stays_open(run):
    run("game = SwapGame(seed=77)", "maker")
    run("game", "viewer")
    assert run("game = SwapGame(seed=78)", "maker", "still_open(77)") == 1
    assert run("game", "viewer", "still_open(77), still_open(78)") == (0, 1)


def test_two_cells_with_the_same_text_keep_one_each(run):
    for cell in ("one", "two", "one"):
        run("SwapGame(seed=99)", cell)
    assert run("", "ask", "still_open(99)") == 2
