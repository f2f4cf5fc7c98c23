"""A Jupyter server extension that keeps a saved notebook's pictures. p3ap.json enables it.

JupyterLab prefers a widget to its picture even when the widget's kernel is gone, and then shows
"model not found". So the file holds only the picture and the id of the widget's model. When the
browser opens the file, opening.py puts back each widget that the notebook's kernel still has.
"""

from typing import Any

from .outputs import MODEL_ID, WIDGET_VIEW, Part, notebook_of, object_at, objects_at

# A key in the metadata of a notebook. Under it, widgets/static/notebook.js hands over the picture
# of each explorer that has changed since its cell ran.
_PICTURES_ON_SHOW = "p3ap_pictures"


def keep_pictures(model: dict[str, Any], **_: Any) -> None:
    """Replace each explorer in a notebook by its picture on show, just before Jupyter saves it.

    This is a pre-save hook. Installing p3ap registers it with the Jupyter server, so you need to
    name it as ``pre_save_hook`` only on a server that does not load p3ap's extensions. The id of
    each widget is kept in its output's metadata. Other outputs, malformed ones and other files are
    not changed.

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
    notebook = notebook_of(model)
    on_show = object_at(notebook, "metadata").pop(_PICTURES_ON_SHOW, None)
    for cell in objects_at(notebook, "cells"):
        for output in objects_at(cell, "outputs"):
            if object_at(output, "metadata").get("p3ap_explorer"):
                _keep_picture(output, on_show if isinstance(on_show, dict) else {})


def _keep_picture(output: Part, on_show: Part) -> None:
    data, metadata = object_at(output, "data"), output["metadata"]
    model_id = object_at(data, WIDGET_VIEW).get("model_id")
    data.pop(WIDGET_VIEW, None)
    if isinstance(model_id, str):
        metadata[MODEL_ID] = model_id
        picture = object_at(on_show, model_id)
        if isinstance(picture.get("png"), str):
            data["image/png"] = picture["png"]
            metadata["image/png"] = object_at(picture, "metadata")


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    # Imported here because it loads the Jupyter server, which a kernel does not need.
    from .opening import serve_live_widgets

    # Registering adds to the user's own `pre_save_hook`; setting that would replace it.
    server.contents_manager.register_pre_save_hook(keep_pictures)
    serve_live_widgets(server)
