"""Find a good plan by a beam search: the programme, with only the best few states of each row."""

import numpy as np

from ..._numerics.arrays import Array
from ..._numerics.bounds import drop_low_bits
from .excess import Plan
from .rows import Rows, Rules, States, row_of_each_column, trace_back

_WAYS = 3  # ways to fill a row, for each state that is kept
_WIDEST = 3000  # A beam that dies at this width is not tried again.


def refill(
    costs: Array, plan: Plan, stretch: slice, width: int, deadline: float, upwards: bool = False
) -> Plan:
    """Fill a stretch of the plan's rows anew, by a beam of `width` states.

    `costs[i, d, k]` is about the excess, with k = p for an empty cell. The result may be worse than
    the plan. A beam sees trouble late, so one that runs `upwards` may succeed where another fails.
    """
    n, places, _ = costs.shape
    p = plan.shape[1]
    if upwards:  # Turn the square by half a turn.
        turned = costs[::-1, ::-1], places - 1 - plan[::-1]
        turned_stretch = slice(n - stretch.stop, n - stretch.start)
        return places - 1 - refill(*turned, turned_stretch, width, deadline)[::-1]

    # A beam proves nothing, so it may round, and always work in machine integers.
    rounded, _ = drop_low_bits(costs[stretch], terms=8 * n * places**2 * p)
    never = (int(rounded.max()) + 1) * n * places
    row_of = row_of_each_column(plan, places)[stretch]
    available = (row_of >= stretch.start) & (row_of < stretch.stop)
    found = _search(Rows(rounded[:, :, :p], rounded[:, :, p], available, never, deadline), width)
    refilled = plan.copy()
    if found is not None:
        refilled[stretch] = found
    return refilled


def _search(rows: Rows, width: int) -> Plan | None:
    steps: list[tuple[Array, Array]] = []
    states = rows.start(0)
    saved = {0: states}
    widths = np.full(rows.n, width)
    # On a few rows little is lost by giving up, and a beam in the other direction may do better.
    widest = _WIDEST if rows.n > rows.width else width
    while len(steps) < rows.n:
        i = len(steps)
        rules = Rules(rows.never, rows.never, _WAYS * widths[i], is_beam=True)
        states = States(*(part[: widths[i]] for part in rows.fill(i, states, rules)))
        if len(states.excess):
            steps.append((states.sources.astype(np.int32), states.places))
            if (i + 1) % rows.width == 0:
                saved[i + 1] = states
        elif widths[i] < widest:  # The beam has died, so go back a window or two with a wider one.
            back = max(0, i // rows.width - 1) * rows.width
            widths[back : i + rows.width] = 3 * widths[i]
            states = saved[back]
            del steps[back:]
        else:
            return None
    return trace_back(steps, 0)
