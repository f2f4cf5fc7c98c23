"""An instance beside its image under a reduction."""

from collections.abc import Sequence

from ..arrays import Array
from ..solution import Solution
from .costs import Heatmap, frame_violations, name_costs
from .grid import arrow
from .shapes import Picture, Text
from .style import MUTED
from .words import Words, matrix_in_words


def reduction(
    costs: Sequence[Array | None], solutions: Sequence[Solution | None], k: int
) -> Picture:
    """Layer k of the given and of the transformed instance, each with its solution."""
    picture = Picture()
    boxes = {"given": (0.6, 0.95, 2.0, 2.0), "transformed": (4.25, 0.52, 2.9, 2.9)}
    for array, solution, (name, box) in zip(costs, solutions, boxes.items(), strict=True):
        if array is None:
            picture.add(Text(5.7, 2.0, "not transformed yet", colour=MUTED))
            continue
        picture.alt += f"Layer {k} of the {name} costs is {matrix_in_words(array[:, :, k - 1])}. "
        panel, heatmap = picture.panel(*box, name), Heatmap(array)
        heatmap.draw(panel, f"{name}, layer $k = {k}$", k, solution)
        heatmap.colour_bar(panel)
        name_costs(panel, k, Words(array))
        if solution is None and name == "transformed":
            frame_violations(panel, array[:, :, k - 1])
    if costs[1] is not None:
        onwards = [(3.17, 1.95), (3.62, 1.95)]
        arrow(picture.page, onwards if solutions[0] is None else onwards[::-1], width=2.6)
    return picture
