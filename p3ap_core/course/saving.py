"""A Jupyter server extension that keeps a saved notebook's pictures. p3ap.json enables it.

JupyterLab prefers a widget to its picture even when the widget's kernel is gone, and then shows
"model not found". So the file holds only the picture and the id of the widget's model. When the
browser opens the file, opening.py puts back each widget that the notebook's kernel still has.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
MODEL_ID = "p3ap_model_id"  # a key in the metadata of an output


def keep_pictures(model: dict[str, Any], **_: Any) -> None:
    """A pre-save hook for Jupyter: store an explorer as its picture, with its id as metadata."""
    for cell in cells_of(model):
        for output in cell.get("outputs", []):
            if output.get("metadata", {}).get("p3ap_explorer"):
                view = output["data"].pop(WIDGET_VIEW, {})
                if "model_id" in view:
                    output["metadata"][MODEL_ID] = view["model_id"]


def cells_of(model: dict[str, Any]) -> list[dict[str, Any]]:
    """The cells in Jupyter's model of a file; none unless it holds a notebook."""
    if model.get("type") != "notebook" or not model.get("content"):
        return []
    return model["content"].get("cells", [])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    from .opening import serve_live_widgets  # it imports the server, which a kernel never needs

    # Registering adds to the user's own `pre_save_hook`; setting that would replace it.
    server.contents_manager.register_pre_save_hook(keep_pictures)
    serve_live_widgets(server)
