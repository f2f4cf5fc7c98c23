"""A Jupyter server extension that keeps a saved notebook's pictures. p3ap.json enables it.

JupyterLab prefers a widget to its picture even when the widget's kernel is gone, and then shows
"model not found". So the file holds only the picture and the id of the widget's model. When the
browser opens the file, opening.py puts back each widget that the notebook's kernel still has.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
MODEL_ID = "p3ap_model_id"  # a key in the metadata of an output


def keep_pictures(model: dict[str, Any], **_: Any) -> None:
    """Replace each explorer in a notebook by its picture, just before Jupyter saves the file.

    This is a pre-save hook. Installing p3ap registers it with the Jupyter server, so you need to
    name it as ``pre_save_hook`` only on a server that does not load p3ap's extensions. The id of
    each widget is kept in its output's metadata. Other outputs and other files are not changed.

    Parameters
    ----------
    model : dict
        Jupyter's contents model of the file that is being saved. It is changed in place.
    **_
        The other arguments that Jupyter passes to a hook, such as ``path``. They are ignored.

    Returns
    -------
    None

    Examples
    --------
    >>> view = "application/vnd.jupyter.widget-view+json"
    >>> output = {
    ...     "data": {"image/png": "iVBORw0K", view: {"model_id": "a1"}},
    ...     "metadata": {"p3ap_explorer": True},
    ... }
    >>> keep_pictures({"type": "notebook", "content": {"cells": [{"outputs": [output]}]}})
    >>> output["data"]
    {'image/png': 'iVBORw0K'}
    """
    for cell in cells_of(model):
        for output in cell.get("outputs", []):
            if output.get("metadata", {}).get("p3ap_explorer"):
                view = output["data"].pop(WIDGET_VIEW, {})
                if "model_id" in view:
                    output["metadata"][MODEL_ID] = view["model_id"]


def cells_of(model: dict[str, Any]) -> list[dict[str, Any]]:
    """Return the cells in Jupyter's model of a file, or [] if the file is not a notebook."""
    if model.get("type") != "notebook" or not model.get("content"):
        return []
    return model["content"].get("cells", [])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    # Imported here because it loads the Jupyter server, which a kernel does not need.
    from .opening import serve_live_widgets

    # Registering adds to the user's own `pre_save_hook`; setting that would replace it.
    server.contents_manager.register_pre_save_hook(keep_pictures)
    serve_live_widgets(server)
