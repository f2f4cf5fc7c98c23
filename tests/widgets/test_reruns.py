"""Running a cell again closes no widget, searches no user data and leaves no figure behind."""

import ast
import gc
import weakref

import pytest
from jupyter_client.manager import start_new_kernel
from matplotlib.figure import Figure

from p3ap_core import widgets

SETUP = """
import sys
from ipywidgets import Tab

def hooks():
    return {event: list(calls) for event, calls in get_ipython().events.callbacks.items()}

hooks_before = hooks()
searches = []
sys.addaudithook(lambda event, _: event.startswith("gc.") and searches.append(event))
from p3ap_core.widgets import SwapGame

def works(game):
    before = game._stage.frame
    game.hint.click()
    return game.comm is not None and game._stage.comm is not None and game._stage.frame != before
"""


@pytest.fixture(scope="module")
def run():
    """Run code in the cell of a given id, as JupyterLab does, and then evaluate `ask`."""
    manager, client = start_new_kernel()

    def run(code, cell, ask="None"):
        content = {"code": code, "silent": False, "user_expressions": {"answer": ask}}
        request = client.session.msg("execute_request", content, metadata={"cellId": cell})
        client.shell_channel.send(request)
        reply = client.get_shell_msg(timeout=120)["content"]
        assert reply["status"] == "ok", reply
        return ast.literal_eval(reply["user_expressions"]["answer"]["data"]["text/plain"])

    try:
        client.execute_interactive(SETUP, timeout=120)
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_a_widget_that_another_cell_shows_in_a_tab_stays_open(run):
    run("a = SwapGame()", "maker")
    run("import weakref; shown = weakref.ref(a); display(Tab([a]))", "viewer")
    run("a = SwapGame()", "maker")
    assert run("", "ask", "shown() is not a and works(shown())")


def test_a_widget_in_a_list_stays_open_beside_many_other_lists(run):
    run("rows = [[] for _ in range(25_000)]; games = []", "data")
    run("games.append(SwapGame())", "maker")
    run("games.append(SwapGame())", "maker")
    assert run("", "ask", "[works(game) for game in games]") == [True, True]


def test_an_unshown_widget_adds_no_work_to_later_cells(run):
    run("held = [SwapGame()]", "maker")
    run("pass", "maker")
    assert run("", "ask", "searches") == []
    assert run("", "ask", "hooks() == hooks_before")


def test_the_figure_of_the_static_picture_is_freed_without_garbage_collection(monkeypatch):
    drawn = []
    draw = Figure.draw

    def draw_and_watch(figure, renderer):
        drawn.extend(map(weakref.ref, [renderer.buffer_rgba().obj, *figure.findobj()]))
        draw(figure, renderer)

    monkeypatch.setattr(Figure, "draw", draw_and_watch)
    stepper = widgets.PivotalStepper()
    gc.disable()
    try:
        stepper._repr_mimebundle_()
        pixels, *artists = (reference() for reference in drawn)
    finally:
        gc.enable()
    assert pixels is None
    # The tracebacks of matplotlib's formula parser still hold a few artists, which must be empty.
    assert len(artists) > 100
    assert [type(artist) for artist in artists if artist is not None and vars(artist)] == []
