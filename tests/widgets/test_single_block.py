from support import caption

from p3ap_core import widgets


def test_the_block_holds_or_splits():
    explorer = widgets.SingleBlockExplorer()
    assert "unique, with 1 block" in caption(explorer)
    explorer._spikes[6, 6, 2].value = False
    assert "A cut after column 6 is free" in caption(explorer)
    explorer.extra_blocks.value = 2
    assert "1 block: 14 columns" in caption(explorer)
    explorer.density.value = True
    assert "6 + 4 columns" in caption(explorer) and "10201 more" in caption(explorer)
