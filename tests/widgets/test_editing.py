"""What every explorer with the button Edit promises."""

import numpy as np
import pytest
from support import caption, svg

from p3ap_core import Solution, random_layered_monge, widgets
from p3ap_core.widgets._base.editable import EditableExplorer
from p3ap_core.widgets._base.example_text import read_layers, read_rows

EDITABLE = [
    name for name in widgets.__all__ if issubclass(getattr(widgets, name), EditableExplorer)
]


@pytest.fixture(params=EDITABLE)
def explorer(request):
    arguments = [random_layered_monge(4, 2, 0)] if request.param == "Playground" else []
    return getattr(widgets, request.param)(*arguments)


def example(explorer):
    names = [name for name in ("costs", "matrix", "weights", "lists") if hasattr(explorer, name)]
    assert names
    return [np.asarray(getattr(explorer, name)).tolist() for name in names]


def use(explorer, text):
    explorer._stage._handle_custom_msg({"text": text}, [])


def test_every_explorer_that_takes_a_table_has_the_button():
    assert set(widgets.__all__) - set(EDITABLE) == {
        "PlanExplorer",
        "ThreeViews",
        "CounterexampleHunt",
    }


def test_the_text_reads_back_as_the_example_and_there_is_a_way_back(explorer):
    before = example(explorer)
    explorer.edit.click()
    use(explorer, explorer.edit_text.value)
    assert "Could not" not in caption(explorer) and example(explorer) == before
    assert "p3ap-editing" not in explorer._dom_classes
    explorer.drop_example.click()
    assert example(explorer) == before and explorer.drop_example.layout.display == "none"


@pytest.mark.parametrize(
    "text", ["", "<b>hello", "1 2\n3 x", "1 2 3\n4 5\n6", "nan", "1 " * 200_000], ids=range(6)
)
def test_bad_text_changes_nothing_and_stays_in_the_box(explorer, text):
    before, picture = example(explorer), svg(explorer)
    explorer.edit.click()
    use(explorer, text)
    assert caption(explorer).startswith("Could not use the text.") and "--cells" not in caption(
        explorer
    )
    assert "p3ap-editing" in explorer._dom_classes
    explorer.cancel_edit.click()
    assert example(explorer) == before and svg(explorer) == picture


def test_what_comes_out_is_a_copy(explorer):
    before = example(explorer)
    for name in ("costs", "matrix", "weights"):
        if hasattr(explorer, name):
            getattr(explorer, name)[...] = 77
    assert example(explorer) == before


@pytest.mark.parametrize("name", sorted(set(EDITABLE) - {"Playground"}))
def test_an_array_in_the_place_of_a_size_names_the_keyword(name):
    with pytest.raises(TypeError, match=r"(costs|matrix|weights|lists)="):
        getattr(widgets, name)(random_layered_monge(4, 2, 0))


@pytest.mark.parametrize(
    "text",
    [
        "2 1 3\n1\t3 2",
        "[[2, 1, 3], [1, 3, 2]]",
        "Mon: 2; 1; 3\nTue: 1; 3; 2",
        "a\t2\t1\t3\nb\t1\t3\t2",
    ],
)
def test_rows_may_be_typed_or_pasted(text):
    assert read_rows(text) == [[2, 1, 3], [1, 3, 2]]


def test_a_title_with_a_number_is_no_header():
    assert read_layers("day 1\n1 2\n2 1", (9, 9)).costs.ravel().tolist() == [1, 2, 2, 1]


def test_typed_spaces_may_stand_beside_tabs():
    assert read_layers("day 1\n1\t2 3\n4\t5 6\n7 8 9", (9, 9)).costs.ravel().tolist() == [
        *range(1, 10)
    ]


def test_the_explorers_without_a_box_give_their_plan():
    plan = Solution([[2, 1, 3], [1, 3, 2]])
    assert widgets.ThreeViews(plan).solution == plan
    plans = widgets.PlanExplorer(np.array([[[9], [1]], [[1], [9]]]))
    assert plans.solution == Solution([[1, 2]])
    plans.plan.value = "Best plan"
    assert plans.solution == Solution([[2, 1]])
