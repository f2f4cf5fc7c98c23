"""What all widgets promise. A callback that raises fails the test: see conftest.py."""

import base64
import gc
import inspect
import io
import logging
import re
import weakref

import ipywidgets as w
import matplotlib.pyplot as plt
import pytest
from ipywidgets.widgets.widget import _instances as registry
from painters import differences
from pictures import faults
from PIL import Image
from support import FIGURE_1, caption, page, svg, upload

from p3ap_core import Solution, random_layered_monge, widgets
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core.widgets._base.upload import Upload

ARGUMENTS = {
    "PlanExplorer": [random_layered_monge(6, 3, 0)],
    "Playground": [random_layered_monge(5, 2, 0)],
    "ThreeViews": [Solution(FIGURE_1)],
}


@pytest.fixture(params=widgets.__all__)
def make(request):
    return lambda: getattr(widgets, request.param)(*ARGUMENTS.get(request.param, []))


def uses(control):
    """Things that a learner can do with a control, ending where it began."""
    if isinstance(control, w.Button):
        return [control.click]
    if isinstance(control, w.Dropdown | w.ToggleButtons):
        return [  # a choice may shorten the menu
            lambda at=at: setattr(control, "index", min(at, len(control.options) - 1))
            for at in (*range(len(control.options))[:5], 0)
        ]
    if isinstance(control, w.IntSlider | w.BoundedIntText):
        changes = [("value", value) for value in (control.max, control.min, control.value)]
    elif isinstance(control, w.ToggleButton):
        changes = [("value", not control.value), ("value", control.value)]
    elif isinstance(control, w.Text):
        changes = [("value", "A1:A1"), ("value", "")]
    elif isinstance(control, Upload):
        return [lambda: upload(control, "a.csv", b"7")]
    else:
        assert isinstance(control, w.Label), f"No test works a {type(control).__name__}"
        changes = []
    return [lambda change=change: setattr(control, *change) for change in changes]


def all_uses(widget):
    for row in widget.children:
        for control in row.children if isinstance(row, w.HBox) else ():
            if control is not getattr(widget, "edit", None):  # test_editing.py works that
                yield from uses(control)
    if hasattr(widget, "your_turn"):  # its two buttons work only in that mode
        yield lambda: setattr(widget.your_turn, "value", True)
        yield from (widget.show_me.click, widget.new_round.click)


def test_a_picture_with_buttons_replies_to_a_click_on_any_other_cell(make):
    widget = make()
    tables = [panel for panel in widget._picture().panels if panel.kind == "table"]
    cells = sum(len(row) for table in tables for row in table.shapes[0].fills)
    assert ("data-miss" in svg(widget)) == (0 < len(widget._clickable) < cells)


def test_every_control_works_and_every_picture_is_clean(make):
    widget = make()
    size = widget._picture().size
    pictures = set()
    for use in all_uses(widget):
        use()
        if svg(widget) not in pictures:
            pictures.add(svg(widget))
            picture = widget._picture()
            figure = render_offscreen(picture).figure
            assert picture.size == size and picture.alt.strip()
            assert faults(figure) == [], caption(widget)
            assert differences(svg(widget), figure) == [], caption(widget)
    assert len(pictures) > 2 and plt.get_fignums() == []


def names_in_section(docstring, heading):
    """The names that one section of a NumPy-style docstring describes."""
    section = docstring.split(f"{heading}\n{'-' * len(heading)}\n")[1].split("\n\n")[0]
    entries = re.findall(r"^(\w.*?) : ", section, re.MULTILINE)
    return [name for entry in entries for name in entry.split(", ")]


def test_the_class_docstring_describes_every_parameter_and_control(make):
    widget = make()
    docstring = inspect.getdoc(type(widget))
    parameters = list(inspect.signature(type(widget)).parameters)
    assert names_in_section(docstring, "Parameters") == parameters
    controls = {
        name
        for name, value in vars(widget).items()
        if isinstance(value, w.Widget) and not name.startswith("_")
    }
    attributes = names_in_section(docstring, "Attributes")
    editor = {"edit", "edit_text", "use_text", "cancel_edit", "drop_example"}  # see the base class
    assert controls - editor <= set(attributes)
    assert all(hasattr(widget, name) for name in attributes)


def test_page_down_and_page_up_step_it(make):
    widget = make()
    frames = [widget._stage.frame]
    for by in (1, -1, -1):
        page(widget, by)
        frames.append(widget._stage.frame)
    assert frames[0]["steps"] and frames[1] != frames[2]


def test_it_shows_itself_as_a_widget_and_as_a_picture(make):
    widget = make()
    data, about = widget._repr_mimebundle_()
    assert data["application/vnd.jupyter.widget-view+json"]["model_id"] == widget.model_id
    assert data["image/png"] == make()._repr_mimebundle_()[0]["image/png"]
    still = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
    assert still.width >= about["image/png"]["width"] and len(still.getcolors(2**24)) > 100
    assert about["image/png"]["alt"]


def test_closing_frees_it_and_all_its_parts(make):
    others = set(registry)
    widget = make()
    widget._repr_mimebundle_()
    page(widget, 1)
    assert len(set(registry) - others) > 5
    widget.close()
    widget = weakref.ref(widget)
    gc.collect()
    assert widget() is None and set(registry) <= others


def test_the_picture_on_show_can_be_saved(make, tmp_path):
    make().save(tmp_path / "now.pdf")
    assert (tmp_path / "now.pdf").read_bytes().startswith(b"%PDF")


def test_an_error_in_a_callback_is_shown_and_logged(caplog):
    game = widgets.SwapGame()
    game._costs = "broken"
    game.hint.click()
    assert "TypeError" in caption(game)
    assert [record.levelno for record in caplog.records] == [logging.ERROR]
    caplog.clear()


@pytest.mark.parametrize(
    "call",
    [
        lambda: widgets.PivotalStepper(n=500),
        lambda: widgets.PivotalStepper(n=3, p=4),
        lambda: widgets.DPStepper(n=0),
        lambda: widgets.SwapGame(p=5),
        lambda: widgets.Playground(random_layered_monge(61, 2, 0)),
        lambda: widgets.PlanExplorer(random_layered_monge(40, 2, 0)),
    ],
)
def test_sizes_out_of_reach_are_refused(call):
    with pytest.raises(ValueError, match="up to|above n|at least"):
        call()
