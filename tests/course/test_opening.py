"""Which widgets come back when a notebook is opened, with Jupyter's managers and a real kernel."""

import asyncio
import copy
import queue
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from jupyter_server.services.contents.filemanager import AsyncFileContentsManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.services.sessions.sessionmanager import SessionManager
from nbformat.sign import NotebookNotary
from nbformat.v4 import new_code_cell, new_notebook, new_output

from p3ap_core.course import keep_pictures, opening
from p3ap_core.course.saving import WIDGET_VIEW

NAME = "lesson.ipynb"


@pytest.fixture(scope="module")
def jupyter(tmp_path_factory):
    """The parts of a server. The notebook NAME has a kernel, which holds one widget."""
    folder = str(tmp_path_factory.mktemp("notebooks"))
    contents = AsyncFileContentsManager(root_dir=folder, notary=NotebookNotary(data_dir=folder))
    contents.register_pre_save_hook(keep_pictures)
    kernels = AsyncMappingKernelManager(root_dir=folder, connection_dir=folder)
    sessions = SessionManager(kernel_manager=kernels, contents_manager=contents)
    server = SimpleNamespace(
        contents_manager=contents, kernel_manager=kernels, session_manager=sessions, log=Mock()
    )
    with asyncio.Runner() as runner:
        session = runner.run(sessions.create_session(path=NAME, kernel_name="python3"))
        client = kernels.get_kernel(session["kernel"]["id"]).client()
        try:
            client.start_channels()
            runner.run(client.wait_for_ready(60))
            messages = []
            code = "import ipywidgets; ipywidgets.Button()"
            runner.run(client.execute_interactive(code, output_hook=messages.append, timeout=60))
            (result,) = (said for said in messages if said["msg_type"] == "execute_result")
            view = result["content"]["data"][WIDGET_VIEW]
            yield SimpleNamespace(run=runner.run, server=server, client=client, view=view)
        finally:
            client.stop_channels()
            runner.run(kernels.shutdown_all(now=True))


def explorer(view):
    data = {"image/png": "", WIDGET_VIEW: copy.copy(view)}
    return new_output("display_data", data, metadata={"p3ap_explorer": True})


def save(jupyter, *outputs_of_cells, trusted=True, name=NAME):
    cells = [new_code_cell(outputs=its, metadata={"trusted": trusted}) for its in outputs_of_cells]
    model = {"type": "notebook", "content": new_notebook(cells=cells)}
    jupyter.run(jupyter.server.contents_manager.save(model, name))


def opened(jupyter, name=NAME):
    """For each cell, the widget of its first output if it has one, and whether it is trusted."""
    model = jupyter.run(opening.ContentsWithWidgets(jupyter.server).get(name))
    cells = model["content"].cells
    return [(cell.outputs[0].data.get(WIDGET_VIEW), cell.metadata.trusted) for cell in cells]


def test_only_a_widget_that_the_kernel_has_comes_back_and_the_file_stays_trusted(jupyter):
    save(jupyter, [explorer(jupyter.view)], [explorer(jupyter.view | {"model_id": "closed"})])
    assert opened(jupyter) == [(jupyter.view, True), (None, True)]


def test_a_copy_has_pictures(jupyter):
    save(jupyter, [explorer(jupyter.view)])
    jupyter.run(opening.ContentsWithWidgets(jupyter.server).copy(NAME, "copy.ipynb"))
    assert opened(jupyter, "copy.ipynb") == [(None, True)]


def test_a_live_widget_makes_no_stored_html_trusted(jupyter):
    html = new_output("display_data", {"text/html": "<b>stored</b>"})
    save(jupyter, [explorer(jupyter.view)], [explorer(jupyter.view), html], [html], trusted=False)
    assert [trusted for _, trusted in opened(jupyter)] == [True, False, False]


def test_a_kernel_answers_while_a_cell_runs(jupyter):
    save(jupyter, [explorer(jupyter.view)])
    jupyter.client.execute("input()", allow_stdin=True)
    jupyter.run(jupyter.client.get_stdin_msg(timeout=60))
    try:
        assert opened(jupyter) == [(jupyter.view, True)]
    finally:
        jupyter.client.input("")


def test_a_kernel_that_answers_too_late_leaves_pictures(jupyter, monkeypatch):
    save(jupyter, [explorer(jupyter.view)])
    monkeypatch.setattr(type(jupyter.client), "get_control_msg", Mock(side_effect=queue.Empty))
    assert opened(jupyter) == [(None, True)]
    jupyter.server.log.warning.assert_called_once()
