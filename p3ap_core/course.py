"""The notebooks as files: where they are installed, copying them out, and saving them."""

from pathlib import Path
from typing import Any

from .files import replace_file

__all__ = ["SAMPLE", "keep_pictures"]

_INSTALLED = Path(__file__).parent / "notebooks"
NOTEBOOKS = _INSTALLED if _INSTALLED.is_dir() else Path(__file__).parent.parent / "notebooks"
SAMPLE = NOTEBOOKS / "sample_costs.csv"

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def copy_course(folder: Path) -> int:
    """Copy the files that `folder` lacks, and return their number. No other file is touched."""
    folder.mkdir(parents=True, exist_ok=True)
    present = {path.name.casefold() for path in folder.iterdir()}
    missing = [path for path in (*NOTEBOOKS.glob("*.ipynb"), SAMPLE) if path.name not in present]
    for path in missing:
        replace_file(folder / path.name, path.read_bytes())
    return len(missing)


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
