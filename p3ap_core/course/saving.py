"""A Jupyter server extension that keeps a saved notebook's pictures. p3ap.json enables it."""

from typing import Any

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def keep_pictures(model: dict[str, Any], **_: Any) -> None:
    """A pre-save hook for Jupyter: store an explorer as its picture alone.

    In a notebook that the reader has run and saved, JupyterLab prefers the widget even when its
    kernel is gone, and shows "model not found" in place of the picture.
    """
    if model.get("type") != "notebook" or not model.get("content"):
        return
    for cell in model["content"].get("cells", []):
        for output in cell.get("outputs", []):
            if output.get("metadata", {}).get("p3ap_explorer"):
                output["data"].pop(_WIDGET_VIEW, None)


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    # Registering adds to the user's own `pre_save_hook`; setting that would replace it.
    server.contents_manager.register_pre_save_hook(keep_pictures)
