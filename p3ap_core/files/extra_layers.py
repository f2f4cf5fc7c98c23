"""Recognise the layers that are no days of costs: a plan, or the sum of the days."""

from dataclasses import replace

from .._numerics.arrays import Number
from .instance import SUSPECT, Layer
from .text.headings import names_a_day
from .text.labels import label_pattern


def leave_out_extra_layers(layers: list[Layer], notes: list[str]) -> list[Layer]:
    """Leave out what is certainly no day, and add a note on what only may be none."""
    plans = [layer for layer in layers if _is_a_plan(layer, layers)]
    days = [layer for layer in layers if all(layer is not plan for plan in plans)]
    if plans and days:
        # Each day has its plan, and no day's costs are so plain that they could be one.
        certain = len(plans) == len(days) and len(plans[0].rows) > 2
        certain = certain and all(len({*day.rows[0], *day.rows[1]} - {0, 1}) > 1 for day in days)
        why = "a plan, with one entry in each row and column"
        return _without(plans, layers, why, certain, notes)
    if len(layers) > 2 and _is_the_sum(layers[-1], layers[:-1]):
        # This is never certain: costs that grow from day to day, as c, 2c and 3c do, add up too.
        return _without(layers[-1:], layers, "the sum of the other layers", False, notes)
    return layers


def _without(
    extra: list[Layer], layers: list[Layer], why: str, certain: bool, notes: list[str]
) -> list[Layer]:
    days = [layer for layer in layers if all(layer is not other for other in extra)]
    certain = certain and not any(_is_titled_as_a_day(layer, days[0]) for layer in extra)
    for layer in extra:
        title = f" ({layer.day!r:.40})" if layer.day not in layer.where else ""
        if certain:
            notes.append(f"Left out {layer.where}{title}, since it is {why}.")
        else:
            notes.append(
                f"{SUSPECT} {layer.where}{title}, though it looks like {why}. If it is no day, "
                "name the cells of the costs."
            )
    if certain and len(days) == 1:
        return [replace(days[0], day="")]  # a title such as "Costs" names no day
    return days if certain else layers


def _is_titled_as_a_day(layer: Layer, day: Layer) -> bool:
    """Tell whether a layer has no title of its own, or one such as "Tue" or "Week 2"."""
    if not layer.day:
        return True
    return names_a_day(layer.day) or label_pattern(layer.day) == label_pattern(day.day)


def _is_a_plan(layer: Layer, layers: list[Layer]) -> bool:
    """Tell whether each row and column has one entry, which is 1 or another layer's cost there."""
    n = len(layer.rows)
    if n < 2 or any(row.count(0) != n - 1 for row in layer.rows):
        return False
    entries: dict[tuple[int, int], Number] = {
        (i, j): entry for i, row in enumerate(layer.rows) for j, entry in enumerate(row) if entry
    }
    if len({column for _, column in entries}) < n:
        return False
    others = (other.rows for other in layers if other is not layer and len(other.rows) == n)
    return set(entries.values()) == {1} or any(
        all(rows[i][j] == entry for (i, j), entry in entries.items()) for rows in others
    )


def _is_the_sum(last: Layer, days: list[Layer]) -> bool:
    n = len(last.rows)
    if n < 2 or any(len(day.rows) != n or day.rows == last.rows for day in days):
        return False
    cells = ((i, j) for i in range(n) for j in range(n))
    try:
        return all(sum(day.rows[i][j] for day in days) == last.rows[i][j] for i, j in cells)
    except OverflowError:  # an integer that no float holds, beside a decimal
        return False
