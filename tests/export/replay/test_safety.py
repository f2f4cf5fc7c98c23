"""The recorder refuses a widget that it cannot record, and leaves every widget as it was."""

import copy
import threading
from collections import deque
from dataclasses import dataclass

import numpy as np
import pytest

from p3ap_core import Solution, widgets
from p3ap_core._export.replay.policies import POLICIES, policy_for
from p3ap_core._export.replay.policy import RecordingError
from p3ap_core._export.replay.recording import record
from p3ap_core.widgets._base.explorer import Explorer


@dataclass
class Count:
    clicks: int = 0


class WithMemory(widgets.ThreeViews):
    """A user's subclass that passes its `memory` to `on_click` at each click."""

    def __init__(self, memory, on_click):
        self.memory = memory
        self.on_click = on_click
        super().__init__(Solution([[1, 2]]))

    def _click(self, panel, row, column):
        super()._click(panel, row, column)
        self.on_click(self.memory)


@pytest.mark.parametrize(
    ("memory", "on_click"),
    [
        ([], lambda items: items.append(1)),
        ({"a": 0}, lambda table: table.update(a=1)),
        (set(), lambda items: items.add(1)),
        (np.zeros(3), lambda array: array.fill(1)),
        (({"rows": [[1, 2]]},), lambda nested: nested[0]["rows"][0].reverse()),
        (Count(), lambda count: setattr(count, "clicks", 1)),
        (deque(), lambda queue: queue.append(1)),
    ],
    ids=["list", "dict", "set", "array", "nested", "dataclass", "other"],
)
def test_a_change_in_place_is_refused_and_nothing_is_lost(memory, on_click, tmp_path):
    widget = WithMemory(memory, on_click)
    contents = copy.deepcopy(memory)
    frame = widget._stage.frame
    path = tmp_path / "demo.html"
    path.write_text("an earlier page")

    with pytest.raises(RecordingError, match=r"action '\w+:1:1' changed memory in place"):
        widget.save(path)

    assert widget.memory is memory
    np.testing.assert_equal(memory, contents)
    assert widget._stage.frame == frame
    assert path.read_text() == "an earlier page"
    widget.j.value = 2
    assert "x(1, 2, 1)" in widget._stage.frame["caption"]


def test_a_change_in_place_while_drawing_is_refused():
    class Logging(WithMemory):
        def _describe(self):
            self.memory.append("drawn")
            return super()._describe()

    widget = Logging([], len)
    with pytest.raises(RecordingError, match="Drawing the picture changed memory in place"):
        record(widget, policy_for(widget))
    assert widget.memory == ["drawn"]


def test_an_attribute_that_cannot_be_copied_is_named():
    widget = WithMemory(threading.Lock(), id)
    with pytest.raises(RecordingError, match="attribute memory cannot be copied"):
        record(widget, policy_for(widget))


def test_an_attribute_that_a_handler_creates_is_recorded_and_removed_again():
    class Remembering(widgets.ThreeViews):
        def _click(self, panel, row, column):
            self.clicked = True
            self.i.description = "changed"

        def _describe(self):
            return "clicked" if hasattr(self, "clicked") else "not clicked"

    widget = Remembering(Solution([[1]]))
    table = record(widget, policy_for(widget))
    assert [view["frame"]["caption"] for view in table["views"]] == ["not clicked", "clicked"]
    assert not hasattr(widget, "clicked")
    assert widget.i.description == "crew i"


def test_every_widget_has_a_policy():
    assert set(POLICIES) == {getattr(widgets, name) for name in widgets.__all__}


def test_a_subclass_takes_the_policy_of_its_parent_whatever_its_name():
    class DPStepper(widgets.SwapGame):
        pass

    assert type(policy_for(DPStepper(3))) is POLICIES[widgets.SwapGame]


def test_an_explorer_without_a_policy_is_refused(tmp_path):
    class Unknown(Explorer):
        def _refresh(self):
            pass

    with pytest.raises(RecordingError, match="Unknown, since it has no recording policy"):
        Unknown().save(tmp_path / "demo.html")
    assert list(tmp_path.iterdir()) == []
