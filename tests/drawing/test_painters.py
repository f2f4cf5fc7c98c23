"""The screen shows what is printed. test_every_widget.py holds each explorer to that as well."""

from xml.etree import ElementTree

import pytest
from matplotlib.patches import PathPatch
from painters import differences

from p3ap_core import random_layered_monge, random_solution
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._drawing.palette import layer_colour
from p3ap_core._drawing.scenes.costs import density_layers, layers
from p3ap_core._drawing.scenes.cube import planes_and_lines
from p3ap_core._drawing.scenes.latin import three_views
from p3ap_core._drawing.scenes.pivot import figure_2
from p3ap_core._drawing.shapes import Picture, Text
from p3ap_core._drawing.style import EMPTY
from p3ap_core._drawing.svg import to_svg

PICTURES = {
    "views": lambda s, c: three_views(s, (1, 1, 1)),
    "pivot": lambda s, c: figure_2(s),
    "layers": lambda s, c: layers(c, s, "title", story=True),
    "cube": lambda s, c: planes_and_lines((1, 2, 3)),
    "density": lambda s, c: density_layers(c + 1),
}


@pytest.mark.parametrize("name", PICTURES)
@pytest.mark.parametrize(("n", "p"), [(1, 1), (5, 3), (14, 5)])
def test_both_painters_draw_the_same_cells_colours_and_text(name, n, p):
    picture = PICTURES[name](random_solution(n, p, 0), random_layered_monge(n, p, 0))
    assert differences(to_svg(picture), render_offscreen(picture).figure) == []


def test_the_comparison_sees_each_kind_of_difference():
    picture = three_views(random_solution(4, 2, 0))
    svg, figure = to_svg(picture), render_offscreen(picture).figure
    for old, new, kind in [
        (EMPTY, "#123456", "cell"),
        (layer_colour(2), layer_colour(1), "tile"),
        (">0<", ">7<", "number"),
        ("Latin rectangle", "Greek rectangle", "text"),
    ]:
        assert {mark[0] for mark in differences(svg.replace(old, new, 1), figure)} == {kind}
    moved = to_svg(three_views(random_solution(4, 2, 1)))
    assert {mark[0] for mark in differences(moved, figure)} == {"tile", "number"}


def test_the_comparison_sees_a_lost_line():
    picture = figure_2(random_solution(8, 2, 0))
    for lost in range(3):
        page = render_offscreen(picture)
        lines = [patch for patch in page.child_axes[0].patches if isinstance(patch, PathPatch)]
        lines[-1 - lost].remove()  # an arrow's shaft, its head, and its halo
        assert {mark[0] for mark in differences(to_svg(picture), page.figure)} == {"line"}


def test_markup_in_a_text_stays_text():
    markup = "<script>\"a\" & 'b'</script>"
    picture = Picture(markup)
    picture.add(Text(4, 2, markup))
    nodes = list(ElementTree.fromstring(to_svg(picture)).iter())
    assert markup in [node.text for node in nodes]
    assert markup in [node.get("aria-label") for node in nodes]
