import numpy as np
import pytest
from painters import differences
from pictures import faults
from support import caption, click, page, svg

from p3ap_core import long_block_example, single_block_example, widgets
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._export.replay.policies import policy_for
from p3ap_core._export.replay.recording import record


def explorer_of(density, n):
    explorer = widgets.SingleBlockExplorer()
    explorer.density.value = density
    explorer.n.value = n
    return explorer


def test_the_block_holds_or_splits():
    explorer = widgets.SingleBlockExplorer()
    assert "unique, with 1 block" in caption(explorer)
    click(explorer, "Q2", 6, 6)
    assert "A cut after column 6 is free" in caption(explorer)
    explorer.extra_blocks.value = 2
    assert "1 block: 14 columns" in caption(explorer)
    explorer.density.value = True
    assert "6 + 4 columns" in caption(explorer) and "10201 more" in caption(explorer)


@pytest.mark.parametrize("settings", [(), (30, 3), (7, 0, True)])
def test_it_opens_on_the_example_asked_for(settings):
    explorer = widgets.SingleBlockExplorer(*settings)
    assert np.array_equal(explorer._costs, single_block_example(*settings))


@pytest.mark.parametrize("density", [False, True, "long", "empty"])
@pytest.mark.parametrize(("i", "j", "k"), [(7, 7, 1), (5, 4, 2), (2, 9, 3)])
def test_a_click_changes_one_cell_and_the_button_changes_it_back(density, i, j, k):
    explorer = explorer_of(density, 10)
    before, frame = explorer._density, explorer._stage.frame
    click(explorer, f"Q{k}", i, j)
    assert np.argwhere(explorer._density != before).tolist() == [[i - 1, j - 1, k - 1]]
    explorer.row.value, explorer.column.value, explorer.layer.value = i, j, k
    explorer.spike.click()
    assert explorer._stage.frame == frame


def test_toggled_spikes_survive_a_change_of_a_but_not_a_reset():
    explorer = widgets.SingleBlockExplorer()
    click(explorer, "Q2", 6, 6)
    click(explorer, "Q2", 2, 2)
    explorer.a.value = 20
    assert explorer._density[[5, 1], [5, 1], 1].tolist() == [20, 400]
    explorer.reset.click()
    assert np.array_equal(explorer._costs, single_block_example(20))


def test_one_spike_on_the_empty_density_gives_a_single_block():
    explorer = explorer_of("empty", 6)
    assert "Some optimum has 2 blocks" in caption(explorer)
    click(explorer, "Q2", 3, 3)
    assert "Every optimum has 1 block" in caption(explorer)
    explorer.row.value = 7
    explorer.spike.click()
    assert "end at 6" in caption(explorer) and list(explorer._spikes) == [(3, 3, 2)]


def test_the_long_family_holds_until_a_spike_goes():
    explorer = explorer_of("empty", 6)
    explorer.density.value = "long"
    for n in (8, 9, 10):
        assert np.array_equal(explorer._costs, long_block_example(n))
        assert f"Every optimum has 1 block: {n} columns" in caption(explorer)
        page(explorer, 1)
    explorer.n.value = 8
    click(explorer, "Q1", 5, 5)
    assert "Some optimum has 2 blocks" in caption(explorer)


def test_optima_are_counted_only_where_the_count_is_certain():
    assert "One of the 5 optima" in caption(widgets.SingleBlockExplorer(a=2))
    assert "unique" not in caption(explorer_of("long", 8))


@pytest.mark.parametrize(("density", "n"), [("empty", 6), ("long", 15), ("long", 20)])
def test_the_picture_is_clean_at_any_length(density, n):
    explorer = explorer_of(density, n)
    click(explorer, "Q3", 2, 5)
    figure = render_offscreen(explorer._picture()).figure
    assert faults(figure) == [] and differences(svg(explorer), figure) == []


@pytest.mark.parametrize(
    ("experiment", "shown", "takes_clicks", "states"),
    [
        ("add a spike", [], True, 1 + 3 * 6),
        ("remove a spike", [], True, 1 + 6),
        ("change a", ["a"], False, 22),
        ("change n", ["n"], False, 13),
    ],
)
def test_an_experiment_has_few_controls_and_states(experiment, shown, takes_clicks, states):
    explorer = widgets.SingleBlockExplorer(experiment=experiment)
    assert [c.description for c in explorer._controls if c.layout.display != "none"] == shown
    assert bool(explorer._clickable) == takes_clicks
    assert len(record(explorer, policy_for(explorer, frozen=True))["states"]) == states


def test_the_added_spike_moves_and_only_two_places_forbid_the_cut():
    explorer = widgets.SingleBlockExplorer(experiment="add a spike")
    page(explorer, 1)
    places = []
    for k in (1, 2, 3):
        for t in range(1, 7):
            click(explorer, f"Q{k}", t, t)
            assert list(explorer._spikes) == [(t, t, k)]
            if "Every optimum has 1 block: 6" in caption(explorer):
                places.append((t, t, k))
    assert places == [(3, 3, 2), (5, 5, 2)]


def test_spikes_are_removed_one_at_a_time():
    explorer = widgets.SingleBlockExplorer(experiment="remove a spike")
    click(explorer, "Q2", 6, 6)
    assert "2 blocks: 6 + 4" in caption(explorer)
    click(explorer, "Q2", 3, 3)
    assert "Each of the 2 optima has 1 block" in caption(explorer)
    click(explorer, "Q2", 1, 2)
    assert "no spike at (1, 2, 2)" in caption(explorer) and len(explorer._spikes) == 5
    click(explorer, "Q2", 3, 3)
    assert np.array_equal(explorer._costs, single_block_example())


def test_a_bad_experiment_is_refused():
    for experiment in ("spike", ["change a"]):
        with pytest.raises(ValueError, match=r"no experiment .* choose from 'add a spike'"):
            widgets.SingleBlockExplorer(experiment=experiment)
    with pytest.raises(ValueError, match="leave out extra_blocks and printed"):
        widgets.SingleBlockExplorer(printed=True, experiment="change a")
