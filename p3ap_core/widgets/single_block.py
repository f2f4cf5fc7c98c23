"""The example of §4.2, solved again on every change."""

import ipywidgets as w

from ..generators import distribution_array
from ..pictures.shapes import Picture
from ..pictures.single_block import single_block
from ..pictures.style import short
from ..single_block import PRINTED_RECTANGLE, Place, single_block_density, spikes
from ..solvers.dp import sweep_with_cuts
from .controls import count, menu, slider
from .explorer import Explorer

_EXTRA_BLOCKS = 5


class SingleBlockExplorer(Explorer):
    """Change the density and watch the block hold or split."""

    def __init__(self, a: int = 10, extra_blocks: int = 0, printed: bool = False) -> None:
        self.density = menu("density", [("repaired", False), ("as printed", True)], 180)
        self.density.value = bool(printed)
        self.a = slider("a", a, 2, 100, 300)
        self.extra_blocks = slider("extra blocks", extra_blocks, 0, _EXTRA_BLOCKS, 260)
        single_block_density(a, extra_blocks, printed)  # refuses what has no density
        self._switches = [
            w.ToggleButton(layout={"width": "67px", "padding": "0", "margin": "2px 1px"})
            for _ in spikes(a, _EXTRA_BLOCKS, printed=False)
        ]
        self._rebuild()
        settings = [self.density, self.a, self.extra_blocks]
        super().__init__(settings, [w.Label("spikes"), *self._switches], stepped_by=self.a)
        self._on(self.density, self.extra_blocks, do=self._rebuild)
        self._on(self.a, *self._switches, do=self._solve)

    def _rebuild(self) -> None:
        """Give each spike of the density a switch, and turn them all on."""
        self.extra_blocks.disabled = self.density.value
        if self.density.value:
            self.extra_blocks.value = 0
        places = spikes(self.a.value, self.extra_blocks.value, self.density.value)
        self._spikes: dict[Place, w.ToggleButton] = dict(zip(places, self._switches, strict=False))
        for at, switch in enumerate(self._switches):
            switch.layout.display = None if at < len(places) else "none"
        for (i, j, k), switch in self._spikes.items():
            switch.description, switch.value = f"Q{'₀₁₂'[k]} {i},{j}", True
            switch.tooltip = f"The spike in row {i}, column {j} of layer {k}"
        self._solve()

    def _solve(self) -> None:
        for switch in self._switches:
            switch.button_style = "primary" if switch.value else ""
        off = [place for place, switch in self._spikes.items() if not switch.value]
        settings = self.a.value, self.extra_blocks.value, self.density.value
        self._density = single_block_density(*settings, without=off)
        self._costs = distribution_array(self._density)
        sweep, self._cuts = sweep_with_cuts(self._costs)
        self._solution, self._optima = sweep.solution(), sweep.count()

    def _picture(self) -> Picture:
        return single_block(self._density, self._solution, self._cuts)

    def _describe(self) -> str:
        widths = [block.width for block in self._solution.blocks()]
        which = (
            "The optimum is unique"
            if self._optima == 1
            else f"This is one of {self._optima} optima"
        )
        text = (
            f"{which}, with {count(len(widths), 'block')}: {' + '.join(map(str, widths))} columns. "
        )
        column = min(self._cuts, key=self._cuts.__getitem__)
        if self._cuts[column]:
            text += (
                f"The cheapest cut, after column {column}, would add {short(self._cuts[column])}. "
            )
        else:
            text += f"A cut after column {column} is free. "
        if self.extra_blocks.value:
            return text
        gap = PRINTED_RECTANGLE.cost(self._costs) - self._solution.cost(self._costs)
        return (
            text
            + f"The paper’s rectangle L {f'costs {short(gap, 15)} more' if gap else 'is optimal'}."
        )
