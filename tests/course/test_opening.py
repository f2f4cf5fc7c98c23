"""Which widgets come back when a notebook is opened, with Jupyter's managers and a real kernel."""

import asyncio
import copy
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from jupyter_server.services.contents.filemanager import AsyncFileContentsManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.services.sessions.sessionmanager import SessionManager
from nbformat.sign import NotebookNotary
from nbformat.v4 import new_code_cell, new_notebook, new_output

from p3ap_core.course import keep_pictures, opening
from p3ap_core.course.outputs import MODEL_ID, WIDGET_VIEW

NAME = "lesson.ipynb"


@pytest.fixture(scope="module")
def started(tmp_path_factory):
    """The parts of a server. The notebook NAME has a kernel."""
    folder = str(tmp_path_factory.mktemp("notebooks"))
    contents = AsyncFileContentsManager(root_dir=folder, notary=NotebookNotary(data_dir=folder))
    contents.register_pre_save_hook(keep_pictures)
    kernels = AsyncMappingKernelManager(root_dir=folder, connection_dir=folder)
    sessions = SessionManager(kernel_manager=kernels, contents_manager=contents)
    server = SimpleNamespace(
        contents_manager=contents, kernel_manager=kernels, session_manager=sessions, log=Mock()
    )
    browser_contents = opening.ContentsWithWidgets(server)
    with asyncio.Runner() as runner:
        session = runner.run(sessions.create_session(path=NAME, kernel_name="python3"))
        kernel = kernels.get_kernel(session["kernel"]["id"])
        client = kernel.client()
        client.session.session = "a page"
        try:
            client.start_channels()
            runner.run(client.wait_for_ready(60))
            yield SimpleNamespace(
                run=runner.run,
                server=server,
                contents=browser_contents,
                kernel=kernel,
                client=client,
            )
        finally:
            client.stop_channels()
            runner.run(kernels.shutdown_all(now=True))


@pytest.fixture
def jupyter(started):
    """The same, with a new widget in the kernel. Its name there is `button`."""
    messages = execute(started, "import ipywidgets; button = ipywidgets.Button(); button")
    (result,) = (said for said in messages if said["msg_type"] == "execute_result")
    started.view = result["content"]["data"][WIDGET_VIEW]
    return started


def execute(jupyter, code):
    messages = []
    jupyter.run(jupyter.client.execute_interactive(code, output_hook=messages.append, timeout=60))
    return messages


def explorer(view):
    data = {"image/png": "", WIDGET_VIEW: copy.copy(view)}
    return new_output("display_data", data, metadata={"p3ap_explorer": True})


def save(jupyter, *outputs_of_cells, trusted=True, name=NAME):
    cells = [new_code_cell(outputs=its, metadata={"trusted": trusted}) for its in outputs_of_cells]
    model = {"type": "notebook", "content": new_notebook(cells=cells)}
    jupyter.run(jupyter.server.contents_manager.save(model, name))


def opened(jupyter, name=NAME):
    """For each cell, the widget of its first output if it has one, and whether it is trusted."""
    model = jupyter.run(jupyter.contents.get(name))
    cells = model["content"].cells
    return [(cell.outputs[0].data.get(WIDGET_VIEW), cell.metadata.trusted) for cell in cells]


def test_only_a_widget_that_the_kernel_has_comes_back_and_the_file_stays_trusted(jupyter):
    save(jupyter, [explorer(jupyter.view)], [explorer(jupyter.view | {"model_id": "closed"})])
    assert opened(jupyter) == [(jupyter.view, True), (None, True)]


def test_a_copy_has_pictures(jupyter):
    save(jupyter, [explorer(jupyter.view)])
    jupyter.run(jupyter.contents.copy(NAME, "copy.ipynb"))
    assert opened(jupyter, "copy.ipynb") == [(None, True)]


def test_a_live_widget_makes_no_stored_html_trusted(jupyter):
    html = new_output("display_data", {"text/html": "<b>stored</b>"})
    save(jupyter, [explorer(jupyter.view)], [explorer(jupyter.view), html], [html], trusted=False)
    assert [trusted for _, trusted in opened(jupyter)] == [True, False, False]


def test_opening_while_a_cell_runs_restores_widgets_and_the_kernel_stays_busy(jupyter):
    save(jupyter, [explorer(jupyter.view)])
    cell = jupyter.client.execute("input()", allow_stdin=True)
    jupyter.run(jupyter.client.get_stdin_msg(timeout=60))
    try:
        assert opened(jupyter) == [(jupyter.view, True)]
    finally:
        jupyter.client.input("")
    while True:
        message = jupyter.run(jupyter.client.get_iopub_msg(timeout=60))
        if message["content"].get("execution_state") == "idle":
            break
    assert message["parent_header"]["msg_id"] == cell  # the first "idle" is the cell's own end


def test_a_widget_that_was_closed_stays_a_picture(jupyter):
    save(jupyter, [explorer(jupyter.view)])
    execute(jupyter, "button.close()")
    assert opened(jupyter) == [(None, True)]


def test_a_restart_ends_the_old_widgets(jupyter):
    save(jupyter, [explorer(jupyter.view)])
    jupyter.run(jupyter.kernel.restart_kernel(now=True))
    assert opened(jupyter) == [(None, True)]
    jupyter.run(jupyter.client.wait_for_ready(60))


def test_a_session_that_ends_meanwhile_leaves_pictures(jupyter, monkeypatch):
    save(jupyter, [explorer(jupyter.view)])
    monkeypatch.setattr(jupyter.server.session_manager, "get_session", Mock(side_effect=KeyError))
    assert opened(jupyter) == [(None, True)]
    jupyter.server.log.warning.assert_called_once()


@pytest.mark.parametrize("bad", [None, 7, "text", [], [None], {}], ids=repr)
def test_malformed_parts_cost_no_other_widget_and_make_nothing_trusted(jupyter, monkeypatch, bad):
    def saved():
        return {"data": {"image/png": ""}, "metadata": {MODEL_ID: jupyter.view["model_id"]}}

    broken = [
        bad,
        saved() | {"data": bad},
        {"metadata": bad},
        saved() | {"metadata": {MODEL_ID: bad}},
    ]
    beside_html = {"outputs": [{"data": ["text/html"]}, *broken, saved()], "metadata": {}}
    last = {"outputs": [saved()], "metadata": bad}
    cells = [bad, {"outputs": bad}, beside_html, last]
    model = {"type": "notebook", "path": NAME, "content": {"cells": cells}}
    monkeypatch.setattr(jupyter.server.contents_manager, "get", Mock(return_value=model))
    jupyter.run(jupyter.contents.get(NAME))
    for cell in (beside_html, last):
        assert cell["outputs"][-1]["data"][WIDGET_VIEW] == jupyter.view
    assert (beside_html["metadata"], last["metadata"]) == ({}, {"trusted": True})
