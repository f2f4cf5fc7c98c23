"""An instance beside its image under a reduction, and the quarters of a padded matrix."""

from collections.abc import Mapping, Sequence

from ..._numerics.arrays import Array
from ...solution import Solution
from ..grid import DAY, arrow, highlight, line_width, outline
from ..labels import Labels, matrix_in_words
from ..palette import layer_colour
from ..shapes import DASHED, HitArea, Panel, Picture, Text
from ..style import MUTED
from .costs import Heatmap, add_cost_tooltips, draw_matrix, frame_violations


def reduction(
    costs: Sequence[Array | None], solutions: Sequence[Solution | None], at: int, of_job: bool
) -> Picture:
    """Layer or job `at` of the given and of the transformed instance, each with its solution."""
    picture = Picture()
    shown = f"job $j = {at}$" if of_job else f"layer $k = {at}$"
    boxes = {"given": (0.6, 0.95, 2.0, 2.0), "transformed": (4.2, 0.52, 2.9, 2.9)}
    for array, solution, (name, box) in zip(costs, solutions, boxes.items(), strict=True):
        if array is None:
            picture.add(Text(5.7, 2.0, "not transformed yet", colour=MUTED))
            continue
        matrix = array[:, at - 1] if of_job else array[:, :, at - 1]
        picture.alt += f"The {name} costs in {shown.replace('$', '')}: {matrix_in_words(matrix)}. "
        panel = picture.panel(*box, name)
        draw = _draw_job if of_job else _draw_layer
        draw(panel, f"{name}, {shown}", array, solution, at)
        if solution is None and name == "transformed":
            frame_violations(panel, matrix)
    if costs[1] is not None:
        # The arrow points back once a solution has been carried back to the given instance.
        onwards = [(3.17, 1.95), (3.62, 1.95)]
        arrow(picture.page, onwards if solutions[0] is None else onwards[::-1], width=2.6)
    return picture


def quarters(matrices: Mapping[str, Array]) -> Picture:
    """Matrices by title, with their diagonal quarters dashed and their Monge violations framed."""
    picture = Picture(size=(4.0 * len(matrices), 3.5))
    for index, (title, matrix) in enumerate(matrices.items()):
        picture.alt += f"{title.replace('$', '')}: {matrix_in_words(matrix)}. "
        panel = picture.panel(0.6 + 4 * index, 0.55, 2.55, 2.55)
        half = len(matrix) // 2
        draw_matrix(panel, matrix, title)
        for first, last in ((1, half), (half + 1, 2 * half)):
            outline(
                panel, (first, first), (last, last), dashes=DASHED, width=0.7 * line_width(panel)
            )
        frame_violations(panel, matrix)
    return picture


def _draw_layer(panel: Panel, title: str, costs: Array, plan: Solution | None, k: int) -> None:
    heatmap = Heatmap(costs)
    heatmap.draw(panel, title, k, plan)
    heatmap.colour_bar(panel)
    add_cost_tooltips(panel, k, Labels(costs))


def _draw_job(panel: Panel, title: str, costs: Array, plan: Solution | None, j: int) -> None:
    """Draw the costs of job j, with a row for each crew and a column for each day."""
    heatmap = Heatmap(costs.transpose(0, 2, 1))
    labels = Labels(costs)
    heatmap.draw(panel, title, j)
    panel.x.label = DAY
    if plan is not None:
        for k, i in enumerate(plan.rectangle[:, j - 1].tolist(), 1):
            highlight(panel, (i, k), layer_colour(k), key=f"day{k}")
    heatmap.colour_bar(panel)
    panel.hit_areas += [
        HitArea(i, k, labels.tooltip(i, j, k), f"{i}.{k}") for i, k, _ in heatmap.entries(j)
    ]
