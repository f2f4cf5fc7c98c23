"""The stage: the part of an explorer, below its controls, that shows the picture and caption.

The word is meant as in a theatre, and has nothing to do with the stages of the dynamic programme.
This is the Python half; static/stage.js is the browser's, and static/notebook.js adds to it what
only a notebook needs.
"""

from pathlib import Path

from anywidget import AnyWidget
from traitlets import Bool, Dict, Unicode

from ..._drawing.svg import dark_theme

# Selects a picture under the dark theme of JupyterLab, VS Code or our own pages.
_DARK = ':is([data-jp-theme-light="false"], .vscode-dark, .p3ap-dark) .p3ap-picture'

STATIC = Path(__file__).parents[1] / "static"
SCRIPT = (STATIC / "stage.js").read_text(encoding="utf-8")
STYLES = (STATIC / "stage.css").read_text(encoding="utf-8")
STYLES += f"{_DARK}{{--p3ap-lit:#ff8ad0}}\n{dark_theme(_DARK)}"

# anywidget takes a single module, so the text of stage.js replaces the line that imports it.
_NOTEBOOK_SCRIPT = (
    (STATIC / "notebook.js")
    .read_text(encoding="utf-8")
    .replace('import stage from "./stage.js";', SCRIPT.replace("export default", "const stage ="))
)
_NOTEBOOK_STYLES = (STATIC / "notebook.css").read_text(encoding="utf-8")


class Stage(AnyWidget):
    """Shows one `frame` at a time. It holds both picture and caption, so they always match."""

    # anywidget documents these two names as the way to give a widget its code and styles.
    _esm = _NOTEBOOK_SCRIPT
    _css = STYLES + _NOTEBOOK_STYLES
    frame = Dict().tag(sync=True)
    explorer_id = Unicode().tag(sync=True)  # the explorer's model id, once a cell has displayed it
    redrawn = Bool().tag(sync=True)  # whether the picture has changed since then
