"""The Python half of stage.js, which shows a frame."""

from pathlib import Path

from anywidget import AnyWidget
from traitlets import Dict

from ..._drawing.svg import dark_theme

_DARK = ':is([data-jp-theme-light="false"], .vscode-dark, .p3ap-dark) .p3ap-picture'

STATIC = Path(__file__).parents[1] / "static"
SCRIPT = (STATIC / "stage.js").read_text(encoding="utf-8")
STYLES = (STATIC / "stage.css").read_text(encoding="utf-8")
STYLES += f"{_DARK}{{--p3ap-lit:#ff8ad0}}\n{dark_theme(_DARK)}"


class Stage(AnyWidget):
    """Picture and caption travel as one `frame`, so they are never out of step."""

    _esm, _css = SCRIPT, STYLES
    frame = Dict().tag(sync=True)
