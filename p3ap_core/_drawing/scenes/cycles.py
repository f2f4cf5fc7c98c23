"""The proof of Proposition 4.2: the columns of a 2 x n rectangle, laid out like dominoes."""

from collections.abc import Sequence
from itertools import pairwise

from ...solution import Solution
from ...swaps import cycles
from ..labels import plan_in_words
from ..palette import layer_colour, layer_ink
from ..shapes import Box, Line, Picture, Text
from ..style import ALERT, INK, MUTED, PAPER, SMALL, TITLE
from .latin import draw_rectangle

_COUNT_HEADINGS = (
    "columns of $Y$ to its left",
    "symbols of $Y$ $<$ its top",
    "symbols of $Y$ $<$ its bottom",
)
_COUNT_HEIGHTS = (1.25, 0.83, 0.41)


def cycles_of_columns(solution: Solution) -> Picture:
    """The rectangle, above its columns in the order of their cycles."""
    found = cycles(solution)
    columns = solution.rectangle.T.tolist()
    listed = "; ".join(", ".join(map(str, cycle)) for cycle in found)
    picture = Picture(f"{plan_in_words(solution)} The cycles of columns: {listed}.", (8.0, 3.6))
    draw_rectangle(picture.panel(0.7, 2.45, 6.6, 0.8), solution, "a rectangle")
    picture.start_part()
    picture.add(Text(4, 1.65, "its columns, cycle by cycle", TITLE))
    # Columns are `step` inches apart, with half a step more between two cycles.
    step = min(0.85, 7.6 / (solution.n + 0.5 * len(found)))
    side = min(0.4, 0.65 * step)
    y = 0.9
    x = 4 - step * (solution.n - 1 + 0.5 * (len(found) - 1)) / 2
    for cycle in found:
        places = [x + step * index for index in range(len(cycle))]
        # The line that closes the cycle runs over the top, from the last column to the first.
        left, right = places[0] - 0.42 * step, places[-1] + 0.42 * step
        over = y + side + 0.12
        back = [(places[-1], y - side / 2), (right, y - side / 2), (right, over), (left, over)]
        picture.add(Line([[*back, (left, y + side / 2), (places[0], y + side / 2)]], width=1.6))
        _draw_chain(picture, places, y, side, [list(map(str, columns[j - 1])) for j in cycle])
        for place, j in zip(places, cycle, strict=True):
            picture.add(
                Text(place, y - side - 0.17, f"$j = {j}$" if step > 0.65 else str(j), SMALL, MUTED)
            )
        x = places[-1] + 1.5 * step
    return picture


def four_columns() -> Picture:
    """Why no stable plan has a cycle of four or more columns."""
    picture = Picture(
        "The columns (δ, β), (β, α), (α, γ), (γ, ε) in a chain. The first and third give γ < β, "
        "and the second and fourth give β < γ.",
        (8.0, 2.7),
    )
    places = [2.05, 3.35, 4.65, 5.95]
    y = 1.35
    side = 0.5
    pairs = [[f"${symbol}$" for symbol in column] for column in pairwise("δβαγε")]
    _draw_chain(picture, places, y, side, pairs)
    claims = (
        (places[0], places[2], 1, "not linked: $α < δ$, so $γ < β$"),
        (places[1], places[3], -1, "not linked: $α < ε$, so $β < γ$"),
    )
    for left, right, up, claim in claims:
        near, far = y + up * (side + 0.06), y + up * (side + 0.3)
        picture.add(
            Line([[(left, near), (left, far), (right, far), (right, near)]], ALERT, 1.8),
            Text((left + right) / 2, far + up * 0.22, claim, TITLE, ALERT),
        )
    return picture


def two_cycles(solution: Solution) -> Picture:
    """A rectangle of two cycles X and Y, with three counts under each column of X.

    X is the cycle of the last column. In a stable plan all the counts are equal.
    """
    found = cycles(solution)
    if len(found) != 2:
        raise ValueError(f"This picture needs a plan with exactly 2 cycles, not {len(found)}.")
    cycle_y = found[1] if solution.n in found[0] else found[0]
    columns = solution.rectangle.T.tolist()
    symbols_of_y = [columns[j - 1][0] for j in cycle_y]
    counts = {
        j: [
            sum(other < j for other in cycle_y),
            sum(symbol < top for symbol in symbols_of_y),
            sum(symbol < bottom for symbol in symbols_of_y),
        ]
        for j, (top, bottom) in enumerate(columns, 1)
        if j not in cycle_y
    }
    listed = "; ".join(f"column {j}: {a}, {b}, {c}" for j, (a, b, c) in counts.items())
    picture = Picture(
        f"{plan_in_words(solution)} The counts under the columns of cycle X are: {listed}.",
        (8.0, 3.3),
    )
    headings = (
        (3.05, "column"),
        (2.7, "its cycle"),
        (2.2, "top"),
        (1.8, "bottom"),
        *zip(_COUNT_HEIGHTS, _COUNT_HEADINGS, strict=True),
    )
    for height, heading in headings:
        picture.add(Text(3.6, height, heading, align="right"))
    step = 4.1 / solution.n
    for j, column in enumerate(columns, 1):
        x = 3.75 + step * (j - 0.5)
        picture.add(Text(x, 3.05, str(j), colour=MUTED))
        picture.add(Text(x, 2.7, "$Y$" if j in cycle_y else "$X$", TITLE))
        _draw_chain(picture, [x], 2.0, 0.4, [list(map(str, column))])
        if j in counts:
            picture.add(Box((x - 0.24, 0.12), (x + 0.24, 2.88), MUTED))
            _draw_counts(picture, x, counts[j])
    return picture


def _draw_counts(picture: Picture, x: float, counts: Sequence[int]) -> None:
    """The counts of one column. A count that differs from the first is red, and framed."""
    for height, count in zip(_COUNT_HEIGHTS, counts, strict=True):
        differs = count != counts[0]
        picture.add(Text(x, height, str(count), TITLE, ALERT if differs else INK, bold=differs))
        if differs:
            picture.add(Box((x - 0.16, height - 0.16), (x + 0.16, height + 0.16), ALERT, 1.8))


def _draw_chain(
    picture: Picture, places: Sequence[float], y: float, side: float, columns: Sequence[list[str]]
) -> None:
    """Columns at these places, with a line from each one's bottom to the next one's top."""
    half = side / 2
    links = [[(a + half, y - half), (b - half, y + half)] for a, b in pairwise(places)]
    if links:
        picture.add(Line(links, INK, 1.6))
    for x, symbols in zip(places, columns, strict=True):
        for k, (symbol, centre) in enumerate(zip(symbols, (y + half, y - half), strict=True), 1):
            corners = (x - half, centre - half), (x + half, centre + half)
            picture.add(
                Box(*corners, PAPER, fill=layer_colour(k)),
                Text(x, centre, symbol, min(18, 38 * side), layer_ink(k)),
            )
