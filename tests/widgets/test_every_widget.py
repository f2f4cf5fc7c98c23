"""What all widgets promise. A callback that raises fails the test: see conftest.py."""

import base64
import io
import logging

import ipywidgets as w
import matplotlib.pyplot as plt
import pytest
from pictures import faults
from PIL import Image
from support import FIGURE_1, upload

from p3ap_core import Solution, random_layered_monge, widgets
from p3ap_core.widgets.upload import Upload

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
    if isinstance(control, w.Play):
        changes = [("playing", True), ("value", 1), ("value", 2), ("value", 0)]
    elif isinstance(control, w.Dropdown | w.ToggleButtons):
        changes = [("index", at) for at in (*range(len(control.options))[:5], 0)]
    elif isinstance(control, w.IntSlider | w.BoundedIntText):
        changes = [("value", value) for value in (control.max, control.min, control.value)]
    elif isinstance(control, w.ToggleButton):
        changes = [("value", not control.value)]
    elif isinstance(control, w.Textarea):
        changes = [("value", "1 2\n3 4")]
    elif isinstance(control, Upload):
        return [lambda: upload(control, "a.csv", b"7")]
    else:
        assert isinstance(control, w.Label), f"No test works a {type(control).__name__}"
        changes = []
    return [lambda change=change: setattr(control, *change) for change in changes]


def test_every_control_works_and_every_picture_is_clean(make):
    widget = make()
    size, pictures = Image.open(io.BytesIO(widget.picture.value)).size, set()
    rows = [row for row in widget.children if isinstance(row, w.HBox)]
    for control in (control for row in rows for control in row.children):
        for use in uses(control):
            use()
            if (picture := bytes(widget.picture.value)) not in pictures:
                pictures.add(picture)
                assert Image.open(io.BytesIO(picture)).size == size
                assert faults(widget._screen.figure) == [], widget.caption.value
    assert len(pictures) > 2 and plt.get_fignums() == []


def test_it_shows_itself_as_a_widget_and_as_a_picture(make):
    widget = make()
    data, _ = widget._repr_mimebundle_()
    assert data["application/vnd.jupyter.widget-view+json"]["model_id"] == widget.model_id
    assert base64.b64decode(data["image/png"]) == widget.picture.value == make().picture.value


def test_the_picture_on_show_can_be_saved(make, tmp_path):
    make().save(tmp_path / "now.pdf")
    assert (tmp_path / "now.pdf").read_bytes().startswith(b"%PDF")


def test_an_error_in_a_callback_is_shown_and_logged(caplog):
    game = widgets.SwapGame()
    game._costs = "<b>broken"
    game.hint.click()
    assert "TypeError" in game.caption.value and "<b>broken" not in game.caption.value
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
