"""What `keep_pictures` leaves in a notebook, also in a malformed one."""

import copy

import pytest

from p3ap_core.course import keep_pictures
from p3ap_core.course.outputs import MODEL_ID, WIDGET_VIEW

ON_SHOW = {"png": "row 8", "metadata": {"width": 800, "height": 300, "alt": "After row 8."}}


def explorer(model_id):
    data = {"image/png": "row 0", WIDGET_VIEW: {"model_id": model_id}}
    return {"data": data, "metadata": {"p3ap_explorer": True, "image/png": {"alt": "At first."}}}


def notebook(*cells_outputs, **metadata):
    cells = [{"outputs": outputs} for outputs in cells_outputs]
    return {"type": "notebook", "content": {"cells": cells, "metadata": metadata}}


def places(value):
    """Every container inside a JSON value, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def test_the_picture_on_show_replaces_the_first_and_is_stored_once():
    used, untouched = explorer("a"), explorer("b")
    model = notebook([used, untouched], p3ap_pictures={"a": ON_SHOW, "gone": ON_SHOW}, mine=1)
    keep_pictures(model)
    assert used["data"] == {"image/png": "row 8"}
    assert used["metadata"]["image/png"] == ON_SHOW["metadata"]
    assert untouched["data"] == {"image/png": "row 0"}
    assert model["content"]["metadata"] == {"mine": 1}


@pytest.mark.parametrize("bad", [None, 7, "text", [], [None], {}], ids=repr)
def test_a_bad_value_at_any_place_costs_no_later_explorer_its_picture(bad):
    whole = notebook([explorer("a")], p3ap_pictures={"a": ON_SHOW, "b": ON_SHOW})
    for at in range(len(list(places(whole)))):
        model = copy.deepcopy(whole)
        cells = model["content"]["cells"]
        container, key = list(places(model))[at]
        container[key] = copy.deepcopy(bad)
        later = explorer("b")
        cells.append({"outputs": [later]})
        keep_pictures(model)
        if key not in ("type", "content", "cells"):
            assert list(later["data"]) == ["image/png"] and later["metadata"][MODEL_ID] == "b"
            assert isinstance(later["data"]["image/png"], str)


def test_malformed_outputs_are_saved_as_they_are():
    outputs = [None, {"data": {"text/plain": "1"}, "metadata": None}, {"data": None}]
    model = notebook(outputs, None)
    before = copy.deepcopy(model)
    keep_pictures(model)
    assert model == before
