"""Write the HTML of a recorded explorer: its controls, its first picture and its recording."""

import base64
import gzip
import json
import re
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as w

from ...widgets._base import stage
from ...widgets._base.editable import EditableExplorer
from ...widgets._base.explorer import Explorer
from ...widgets._base.upload import Upload
from .policies import policy_for
from .recording import record

_QUICK_VIEWS = 60  # the limit on views in a site that is built for a test
_SAVED_VIEWS = 3000  # the limit on views in a page that a user saves


def _with_imports(script: Path) -> str:
    """A page that is opened from a file cannot import another file, so each becomes a data URL."""

    def as_data(match: re.Match[str]) -> str:
        content = base64.b64encode((script.parent / match[1]).read_bytes()).decode()
        return f'from "data:text/javascript;base64,{content}";'

    return re.sub(r'from "(\..*?)";', as_data, script.read_text(encoding="utf-8"))


_SCRIPT = _with_imports(Path(__file__).with_name("replay.js"))
_STYLES = Path(__file__).with_name("replay.css").read_text(encoding="utf-8")

# What a page needs in its <head> to replay explorers.
HEAD = f'<style>{stage.STYLES}{_STYLES}</style>\n<script type="module">{_SCRIPT}</script>'

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<script>
const dark = matchMedia("(prefers-color-scheme: dark)");
(dark.onchange = () => document.documentElement.classList.toggle("p3ap-dark", dark.matches))();
</script>
<style>
html {{ font-family: system-ui, sans-serif; }}
html.p3ap-dark {{ color-scheme: dark; background: #111; }}
main {{ max-width: 1300px; margin: auto; }}
h1 {{ font-size: 1.2rem; }}
</style>
{head}</head><body><main><h1>{title}</h1>{explorer}</main></body></html>
"""


def embed(
    explorer: Explorer,
    name: str,
    *,
    notebooks: str = "notebooks.html",
    thorough: bool = True,
    tour: Sequence[str] = (),
    with_python: bool = False,
) -> str:
    """The HTML of a working explorer, for a page that has `HEAD`. Links call it `name`.

    `notebooks` is the address of the page that tells how to get the notebooks. Unless `thorough`,
    only a few views are recorded. The actions of `tour` are recorded in either case. On a page
    `with_python`, the explorer goes on where its recording ends, unless it needs HiGHS.
    """
    policy = policy_for(explorer)
    table = record(explorer, policy, tour, None if thorough else _QUICK_VIEWS)
    return _html(explorer, name, table, notebooks, is_live=with_python and not policy.needs_highs)


def page_of(explorer: Explorer) -> str:
    """A whole page that opens on the explorer as it is now, with its settings fixed."""
    policy = policy_for(explorer, frozen=True)
    table = record(explorer, policy, most_views=_SAVED_VIEWS)
    for state in table["states"]:
        for control_state, name in zip(state["controls"], table["controls"], strict=True):
            if name in policy.frozen:
                control_state["disabled"] = True
    title = escape(f"p3ap: {type(explorer).__name__}")
    return _PAGE.format(title=title, head=HEAD, explorer=_html(explorer, "demo", table, ""))


def _html(
    explorer: Explorer, name: str, table: dict[str, Any], notebooks: str, is_live: bool = False
) -> str:
    shown = explorer.current_view()
    controls = shown["controls"] if is_live else table["controls"]
    names = {id(getattr(explorer, key)): key for key in controls}
    rows = [row.children for row in explorer.children if isinstance(row, w.HBox)]
    bars = ["".join(_control_html(part, names.get(id(part), "")) for part in row) for row in rows]
    packed = gzip.compress(json.dumps(table, separators=(",", ":")).encode(), mtime=0)
    where = f'<a href="{escape(notebooks)}">the notebooks</a>' if notebooks else "p3ap’s notebooks"
    first_picture = shown["frame"]["svg"]
    note = ""
    if any(isinstance(part, Upload) for row in rows for part in row):
        note = f"Uploading or editing costs needs {where}."
    elif notebooks and not is_live:
        note = f"A recording: the steps in the text work. Free play and Edit need {where}."
    return "\n".join(
        [
            f'<div class="p3ap p3ap-replay{" p3ap-live" * is_live}" id="{escape(name)}">',
            *(f'<div class="p3ap-bar">{bar}</div>' for bar in bars),
            f'<p class="p3ap-python">{note}</p>' if note else "",
            _editor_html(explorer) if is_live and isinstance(explorer, EditableExplorer) else "",
            f'<div class="p3ap-stage"><div class="p3ap-picture">{first_picture}</div></div>',
            '<div class="p3ap-more"></div><div class="p3ap-foot"><p aria-live="polite">',
            '<span class="p3ap-note">This explorer needs JavaScript and a recent browser.</span> ',
            f'<span class="p3ap-get" hidden>For every choice, get {where}.</span></p>',
            '<button class="p3ap-again">Start again</button>',
            '<button class="p3ap-link">Link to this</button></div>',
            f'<script type="application/gzip">{base64.b64encode(packed).decode()}</script></div>',
        ]
    )


def _editor_html(explorer: EditableExplorer) -> str:
    return f"""<div class="p3ap-editor"><p>{escape(explorer.edit_help)}
This page lacks the solver HiGHS, so an optimum may need Monge layers with p ≤ 3.</p>
<textarea aria-label="Your example" wrap="off" spellcheck="false" autocapitalize="off"></textarea>
<div class="p3ap-bar"><button class="p3ap-use">Use this</button>
<button data-control="cancel_edit">Cancel</button></div></div>"""


def _control_html(control: w.Widget, name: str) -> str:
    """An empty control. replay.js fills in its value, options and visibility from the recording."""
    if not name or isinstance(control, w.Text | Upload):  # only the playground has these
        return ""
    label = escape(control.description)
    named = f'data-control="{name}"'
    if isinstance(control, w.Button):
        hidden = " data-starts-hidden" if control.layout.display == "none" else ""
        return f"<button {named}{hidden}>{label}</button>"
    if isinstance(control, w.ToggleButton):
        return f'<button {named} aria-pressed="false">{label}</button>'
    if isinstance(control, w.ToggleButtons):
        return f'<span {named} role="group" aria-label="{name}"></span>'
    if isinstance(control, w.Dropdown):
        return f"<label {named}>{label} <select></select></label>"
    if isinstance(control, w.IntSlider):
        # The track gets the slider's width, less 60 px for the value and 7 px a letter of label.
        width = int(control.layout.width.removesuffix("px")) - 60 - 7 * len(label)
        slider = f'<input type="range" aria-label="{label}" style="width:{max(width, 70)}px">'
        steps = (
            f'<button data-by="-1" aria-label="Lower {label}">−</button>'
            f'<button data-by="1" aria-label="Raise {label}">+</button>'
        )
        return f'<label {named}>{label} {slider} <span aria-hidden="true"></span>{steps}</label>'
    if isinstance(control, w.BoundedIntText):
        return f'<label {named}>{label} <input type="number"></label>'
    return ""
