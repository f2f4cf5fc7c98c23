"""Restore the widgets that are still running when the browser opens a saved notebook."""

import re
from typing import Any

from jupyter_server.services.contents.handlers import ContentsHandler
from jupyter_server.utils import ensure_async

from .outputs import MODEL_ID, WIDGET_VIEW, Part, notebook_of, object_at, objects_at
from .watching import LiveWidgets

_SAFE_MIME_TYPES = {"text/plain", "image/png"}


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
        self._live_widgets = LiveWidgets(server.kernel_manager)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._server.contents_manager, name)

    async def get(self, path: str, **options: Any) -> dict[str, Any]:
        model = await ensure_async(self._server.contents_manager.get(path, **options))
        cells = [cell for cell in objects_at(notebook_of(model), "cells") if _saved_widgets(cell)]
        if cells:
            live_ids = await self._live_ids(model["path"])
            for cell in cells:
                _restore_widgets(cell, live_ids)
        return model

    async def _live_ids(self, path: str) -> set[str]:
        """The widgets in the kernel of the notebook at `path`, if it has one."""
        sessions = self._server.session_manager
        try:
            if await sessions.session_exists(path=path):
                session = await sessions.get_session(path=path)
                return self._live_widgets.ids(session["kernel"]["id"])
        except Exception as error:  # The notebook must open even if its kernel ends just now.
            self._server.log.warning("The widgets of %s open as pictures: %r", path, error)
        return set()


def _saved_widgets(cell: Part) -> list[Part]:
    return [
        output
        for output in objects_at(cell, "outputs")
        if object_at(output, "data")
        and isinstance(object_at(output, "metadata").get(MODEL_ID), str)
    ]


def _restore_widgets(cell: Part, live_ids: set[str]) -> None:
    is_safe = all(map(_is_safe, cell["outputs"]))
    for output in _saved_widgets(cell):
        model_id = output["metadata"][MODEL_ID]
        if model_id in live_ids:
            view = {"model_id": model_id, "version_major": 2, "version_minor": 0}
            output["data"][WIDGET_VIEW] = view
            # JupyterLab shows widgets only in trusted cells, and a notebook that was run in part
            # is not trusted. Trusting a cell of plain text and pictures lets nothing else run.
            if is_safe:
                cell["metadata"] = object_at(cell, "metadata") | {"trusted": True}


def _is_safe(output: Any) -> bool:
    data = output.get("data", {}) if isinstance(output, dict) else None
    return isinstance(data, dict) and set(data) <= _SAFE_MIME_TYPES
