"""Restore the widgets that are still running when the browser opens a saved notebook."""

import re
import uuid
from typing import Any

from jupyter_server.services.contents.handlers import ContentsHandler
from jupyter_server.utils import ensure_async

from .saving import MODEL_ID, WIDGET_VIEW, cells_of

_SAFE_MIME_TYPES = {"text/plain", "image/png"}
_KERNEL_TIMEOUT_SECONDS = 2


def serve_live_widgets(server: Any) -> None:
    """Serve notebooks through `ContentsWithWidgets`.

    Jupyter has no hook for opening a file, so we add a route that takes precedence over its own.
    """

    class NotebookHandler(ContentsHandler):
        contents_manager: Any = ContentsWithWidgets(server)

    notebooks = re.escape(server.base_url) + r"api/contents(?P<path>/.+\.ipynb)"
    server.web_app.add_handlers(".*$", [(notebooks, NotebookHandler)])


class ContentsWithWidgets:
    """The server's contents manager, except that `get` puts the live widgets back.

    The real manager has checked the signature and hashed the file by then. It also copies,
    trusts and exports the file as it is on disk.
    """

    def __init__(self, server: Any) -> None:
        self._server = server

    def __getattr__(self, name: str) -> Any:
        return getattr(self._server.contents_manager, name)

    async def get(self, path: str, **options: Any) -> dict[str, Any]:
        model = await ensure_async(self._server.contents_manager.get(path, **options))
        try:
            cells = [cell for cell in cells_of(model) if _saved_widgets(cell)]
            if cells:
                live_ids = await _live_widget_ids(self._server, model["path"])
                for cell in cells:
                    _restore_widgets(cell, live_ids)
        except Exception as error:  # The notebook must open even if its kernel does not answer.
            self._server.log.warning("The widgets of %s open as pictures: %r", path, error)
        return model


def _saved_widgets(cell: dict[str, Any]) -> list[dict[str, Any]]:
    return [output for output in cell.get("outputs", []) if MODEL_ID in output.get("metadata", {})]


async def _live_widget_ids(server: Any, path: str) -> set[str]:
    """Ask the kernel of the notebook at `path`, if it has one, which widgets it has."""
    if not await server.session_manager.session_exists(path=path):
        return set()
    session = await server.session_manager.get_session(path=path)
    client = server.kernel_manager.get_kernel(session["kernel"]["id"]).client()
    client.session.session = str(uuid.uuid4())  # the kernel addresses its answer to this name
    request = client.session.msg("comm_info_request", {"target_name": "jupyter.widget"})
    try:
        client.control_channel.send(request)  # this channel answers even while a cell runs
        reply = await ensure_async(client.get_control_msg(timeout=_KERNEL_TIMEOUT_SECONDS))
    finally:
        client.stop_channels()
    return set(reply["content"]["comms"])


def _restore_widgets(cell: dict[str, Any], live_ids: set[str]) -> None:
    is_safe = all(set(output.get("data", {})) <= _SAFE_MIME_TYPES for output in cell["outputs"])
    for output in _saved_widgets(cell):
        model_id = output["metadata"][MODEL_ID]
        if model_id in live_ids:
            view = {"model_id": model_id, "version_major": 2, "version_minor": 0}
            output["data"][WIDGET_VIEW] = view
            # JupyterLab shows widgets only in trusted cells, and a notebook that was run in part
            # is not trusted. Trusting a cell of plain text and pictures lets nothing else run.
            if is_safe:
                cell["metadata"]["trusted"] = True
