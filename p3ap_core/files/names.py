"""Stack the layers into one cost array, matching their rows and columns by name."""

import unicodedata

import numpy as np

from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from .instance import BadCost, Instance, Layer
from .text.units import CLOCK, PERCENT, common_unit


def normalize_name(name: str) -> str:
    """Return the form in which names are compared, which ignores case and spacing."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def match_layers(layers: list[Layer], notes: list[str]) -> Instance:
    """Order every day's rows and columns as those of the first day that names them."""
    n = len(layers[0].rows)
    for layer in layers:
        if len(layer.rows) != n:
            raise ValueError(
                f"There are {n} crews in {layers[0].where}, but {len(layer.rows)} in {layer.where}."
            )
    crews, row_orders, days = _match([layer.crews for layer in layers], layers, "row", notes)
    jobs, column_orders, _ = _match([layer.jobs for layer in layers], layers, "column", notes)
    matched = [
        np.array(layer.rows, object)[np.ix_(rows, columns)]
        for layer, rows, columns in zip(layers, row_orders, column_orders, strict=True)
    ]
    if all(layer.day for layer in layers):
        days = [layer.day for layer in layers]
    costs, unit = _in_one_unit(np.stack(matched, axis=2), layers, notes)
    # `str` makes plain text of a workbook's number that serves as a name.
    crews, jobs, days = (list(map(str, names)) for names in (crews, jobs, days))
    unique_notes = tuple(dict.fromkeys(notes))
    return Instance(as_costs(costs), tuple(crews), tuple(jobs), tuple(days), unique_notes, unit)


def _in_one_unit(costs: Array, layers: list[Layer], notes: list[str]) -> tuple[Array, str]:
    """Return the costs and the unit that all days share, and add a note that names it."""
    try:
        unit = common_unit({unit: cell for layer in layers for unit, cell in layer.units.items()})
    except ValueError as error:
        raise BadCost(str(error)) from None
    if unit == CLOCK:
        finite = costs != np.inf
        unit = "seconds"
        if not (costs[finite] % 60).any():
            costs[finite] //= 60
            unit = "minutes"
        notes.append(f"Read the durations as h:mm or h:mm:ss, and took the costs in {unit}.")
    elif unit == PERCENT:
        notes.append("Took the percentages as fractions, so that 50% is 0.5.")
    elif unit:
        notes.append(f"Took the costs in {unit}.")
    return costs, unit


def _match(
    names: list[list[str]], layers: list[Layer], what: str, notes: list[str]
) -> tuple[list[str], list[list[int]], list[str]]:
    """Match the layers' names of rows, or of columns; `what` says which.

    Return the names in their final order, the place of each name in each layer, and the days if
    the names include them, as "Mon Ann" does.
    """
    n = len(layers[0].rows)
    days: list[str] = []
    if all(names) and not _same_sets(names):
        names, days = _without_the_day(names)
    origin = next((at for at, own in enumerate(names) if own), 0)  # the first layer with names
    first = names[origin]
    wanted = list(map(normalize_name, first))
    orders = []
    if len(set(wanted)) < len(wanted) and n > 1:
        notes.append(f"Some {what}s have the same name; they were read in the order they stand.")
    for own, layer in zip(names, layers, strict=True):
        keys = list(map(normalize_name, own))
        if first and not own:
            notes.append(f"The {what}s of {layer.where} have no names; read them in order.")
        if not own or keys == wanted or n == 1:
            orders.append(list(range(n)))
            continue
        places = {name: at for at, name in enumerate(keys)}
        if unknown := [name for name in own if normalize_name(name) not in wanted]:
            missing = [name for name in first if normalize_name(name) not in places]
            hint = f", which has {missing[0]!r:.40}" if missing else ""
            raise ValueError(
                f"The {what} {unknown[0]!r:.40} of {layer.where} is not in "
                f"{layers[origin].where}{hint}. Every day needs the same names; write inf where "
                "one is away."
            )
        if len(places) < n:
            twice = next(name for at, name in enumerate(own) if places[normalize_name(name)] != at)
            raise ValueError(
                f"The {what} {twice!r:.40} stands twice in {layer.where}, so the days cannot be "
                "matched by name."
            )
        orders.append([places[name] for name in wanted])
        notes.append(f"The {what}s stand in different orders; matched them by name.")
    return first if all(first) else [], orders, days


def _without_the_day(names: list[list[str]]) -> tuple[list[list[str]], list[str]]:
    """Split "Mon Ann", "Mon Bo", "Tue Ann", "Tue Bo" into names and days, if that can be done."""
    for cut in (1, 2, 3, -1, -2):  # words from the front, or from the back
        for gap in (" ", "_", "-", "/"):
            words = [[name.split(gap) for name in own] for own in names]
            front = [[gap.join(name[:cut]) for name in own] for own in words]
            back = [[gap.join(name[cut:]) for name in own] for own in words]
            days, rest = (front, back) if cut > 0 else (back, front)
            if all(len(set(own)) == 1 for own in days) and _same_sets(rest):
                return rest, [own[0] for own in days]
    return names, []


def _same_sets(names: list[list[str]]) -> bool:
    return len({frozenset(map(normalize_name, own)) for own in names}) == 1
