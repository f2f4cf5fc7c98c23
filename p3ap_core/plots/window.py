"""The dynamic programme at work: partial squares, their window, and the states of each row."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..solvers.dp_printed import Offer, Stage, State
from .charts import chart
from .grid import outline
from .latin import background, draw_square
from .style import ALERT, EMPTY, INK, MUTED, SMALL, Page, short


def plot_window(
    stages: list[Stage], row: int, rank: int, ax: Axes | None = None, *, back_to: int | None = None
) -> Axes:
    """The state of the given `rank` by cost after `row` rows: the offer kept, and one it beat.

    With `back_to`, the way back from that state is traced as far as that row.
    """
    page, n = Page(ax), len(stages) - 1
    state = list(stages[row])[rank - 1]
    kept, *beaten = stages[row][state]
    p = len(state)
    left, right = page.panel(0.55, 1.1, 2.05, 2.05), page.panel(2.75, 1.1, 2.05, 2.05)
    if back_to is None:
        _draw_offer(left, kept, n, p, f"kept: cost {short(kept.cost)}")
        _name_window(page, state, row, n)
    else:
        _draw_offer(left, kept, n, p, "the way back", known_from=back_to)
        page.text(2.65, 0.3, f"optimum {short(kept.cost)}", ha="center")
    if beaten and back_to is None:
        _draw_offer(right, beaten[0], n, p, f"dropped: cost {short(beaten[0].cost)}")
        right.set(ylabel="", yticks=[])
    else:
        right.set_visible(False)
        note = (
            "no other offer\nfor this state"
            if back_to is None
            else "each state\nremembers the\nmove that led to it"
        )
        page.text(3.75, 2.1, note, ha="center", color=MUTED)
    _draw_states(page.panel(5.5, 0.55, 2.4, 2.6), stages, row, state, back_to or 0)
    key = (("kept", MUTED, 1), ("dropped", ALERT, 1), ("shown", INK, 2.5))
    for x, (name, colour, width) in zip((5.1, 5.9, 7.0), key, strict=True):
        page.ax.plot(
            [x, x + 0.2], [3.45] * 2, color=colour, lw=width, ls=":" if colour == ALERT else "-"
        )
        page.text(x + 0.26, 3.45, name, size=SMALL)
    return page.ax


def _window(row: int, n: int, p: int) -> range:
    """The columns, from 1, that are neither surely full nor surely empty after `row` rows."""
    return range(max(1, row - 2 * p + 3), min(n, row + 2 * p - 2) + 1)


def _draw_offer(
    ax: Axes, offer: Offer, n: int, p: int, title: str, known_from: int | None = None
) -> None:
    square = np.zeros((n, n), int)
    for i, columns in list(enumerate(offer.rows))[known_from:]:
        square[i, list(columns)] = range(1, p + 1)
    draw_square(ax, square, background(n, 2 * p - 2), title)
    if known_from is None:
        window = _window(len(offer.rows), n, p)
        outline(ax, (1, window[0]), (n, window[-1]))
    elif known_from < n:
        outline(ax, (known_from + 1, 1), (known_from + 1, n))


def _name_window(page: Page, state: State, row: int, n: int) -> None:
    window = _window(row, n, len(state))
    sets = [",".join(str(k) for k, used in enumerate(state, 1) if j - 1 in used) for j in window]
    text = f"columns {window[0]} to {window[-1]} hold  " + " ".join(f"{{{s}}}" for s in sets)
    page.text(2.65, 0.3, text, ha="center", bbox={"fc": EMPTY, "ec": "none", "pad": 5})


def _draw_states(ax: Axes, stages: list[Stage], row: int, shown: State, back_to: int) -> None:
    chart(ax, "rows filled", "states, cheapest first")
    ranks = [{state: rank for rank, state in enumerate(stage, 1)} for stage in stages]
    kept, dropped = [], []
    for i in range(1, row + 1):
        for state, offers in stages[i].items():
            ways = [((i - 1, ranks[i - 1][o.source]), (i, ranks[i][state])) for o in offers]
            kept.append(ways[0])
            dropped += ways[1:] if i == row and state == shown else []
    ax.add_collection(
        LineCollection(kept, colors=MUTED, linewidths=0.5 * min(1, 13 / len(stages)), alpha=0.55)
    )
    ax.add_collection(LineCollection(dropped, colors=ALERT, linewidths=1.3, linestyles=":"))
    dots = [(i, rank) for i in range(row + 1) for rank in ranks[i].values()]
    scale = min(1, (13 / len(stages)) ** 0.5)
    ax.plot(*np.transpose(dots), "o", color=MUTED, ms=2.5 * scale)
    path = []
    for i in range(row, back_to - 1, -1):
        path.append((i, ranks[i][shown]))
        shown = stages[i][shown][0].source
    ax.plot(*np.transpose(path), "o-", color=INK, lw=2.5 * scale, ms=5 * scale)
    most = max(map(len, stages))
    ax.set(
        xlim=(-0.4, len(stages) - 0.6), ylim=(most + 1, -0.5), yticks=[1, *range(10, most + 1, 10)]
    )
