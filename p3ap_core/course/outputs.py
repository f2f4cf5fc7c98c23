"""Finding the outputs in Jupyter's model of a notebook, which may be malformed anywhere.

Jupyter opens and saves a notebook that breaks its schema, so a bad part is only passed over.
"""

from typing import Any

Part = dict[str, Any]  # a notebook, a cell or an output, or an object inside one

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
MODEL_ID = "p3ap_model_id"  # a key in the metadata of an output


def notebook_of(model: Part) -> Part:
    """Return the notebook in Jupyter's model of a file, or {} if the file is not a notebook."""
    return object_at(model, "content") if model.get("type") == "notebook" else {}


def object_at(part: Part, key: str) -> Part:
    """Return the JSON object under `key`, or {} if there is none."""
    value = part.get(key)
    return value if isinstance(value, dict) else {}


def objects_at(part: Part, key: str) -> list[Part]:
    """Return the JSON objects in the list under `key`, or [] if there is no list."""
    value = part.get(key)
    return [item for item in value if isinstance(item, dict)] if isinstance(value, list) else []
