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


def cycles_of_columns(solution: Solution) -> Picture:
    """The rectangle, above its columns in the order of their cycles."""
    found = cycles(solution)
    columns = solution.rectangle.T.tolist()
    listed = "; ".join(", ".join(map(str, cycle)) for cycle in found)
    picture = Picture(f"{plan_in_words(solution)} The cycles of columns: {listed}.", (8.0, 3.6))
    draw_rectangle(picture.panel(0.7, 2.45, 6.6, 0.8), solution, "a rectangle")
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
    """Why no stable solution has a cycle of four or more columns."""
    picture = Picture(
        "The columns (w, x), (x, a), (a, y), (y, z) in a chain. The first and third give y < x, "
        "and the second and fourth give x < y.",
        (8.0, 2.7),
    )
    places = [2.05, 3.35, 4.65, 5.95]
    y = 1.35
    side = 0.5
    pairs = [[f"${symbol}$" for symbol in column] for column in pairwise("wxayz")]
    _draw_chain(picture, places, y, side, pairs)
    claims = (
        (places[0], places[2], 1, "not neighbours: $a < w$, so $y < x$"),
        (places[1], places[3], -1, "not neighbours: $a < z$, so $x < y$"),
    )
    for left, right, up, claim in claims:
        near, far = y + up * (side + 0.06), y + up * (side + 0.3)
        picture.add(
            Line([[(left, near), (left, far), (right, far), (right, near)]], ALERT, 1.8),
            Text((left + right) / 2, far + up * 0.22, claim, TITLE, ALERT),
        )
    return picture


def _draw_chain(
    picture: Picture, places: Sequence[float], y: float, side: float, columns: Sequence[list[str]]
) -> None:
    """Columns at these places, with a line from each one's bottom to the next one's top."""
    half = side / 2
    links = [[(a + half, y - half), (b - half, y + half)] for a, b in pairwise(places)]
    picture.add(Line(links, INK, 1.6))
    for x, symbols in zip(places, columns, strict=True):
        for k, (symbol, centre) in enumerate(zip(symbols, (y + half, y - half), strict=True), 1):
            corners = (x - half, centre - half), (x + half, centre + half)
            picture.add(
                Box(*corners, PAPER, fill=layer_colour(k)),
                Text(x, centre, symbol, min(18, 38 * side), layer_ink(k)),
            )
