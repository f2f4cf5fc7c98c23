"""Compare what the SVG painter and the matplotlib painter drew.

Each output is read back into a dict. A key is a *mark*: a kind of shape with its text and colours.
Its value lists the places of that mark, in points from the top left of the page.
"""

import re
from collections import defaultdict
from xml.etree import ElementTree

import numpy as np
from matplotlib.collections import PathCollection, PolyCollection, QuadMesh
from matplotlib.colors import to_hex
from matplotlib.font_manager import findfont
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from pictures import drawn_texts

from p3ap_core._drawing.matplotlib_painter import glyphs

# In points. Text gets more, because each painter places the labels of the axes in its own way.
_TEXT_TOLERANCE = 6
_TOLERANCE = 0.4


def differences(svg, figure):
    """The cells, numbers, frames, dots, lines and texts that are not in both, at one place."""
    screen = _in_svg(svg)
    paper = _in_figure(figure, [mark[1] for mark in screen if mark[0] == "number"])

    def agree(mark):
        one, two = np.array(screen[mark]), np.array(paper[mark])
        if one.shape != two.shape:
            return False
        # Each place in one output must have a place near it in the other.
        distances = abs(one[:, None] - two).max(axis=2)
        tolerance = _TEXT_TOLERANCE if mark[0] == "text" else _TOLERANCE
        return max(*distances.min(axis=0), *distances.min(axis=1)) < tolerance

    return [mark for mark in sorted({*screen, *paper}) if not agree(mark)]


def _plain(text):
    """Strip the markup and the spaces that differ between the two painters."""
    return re.sub(r"\\mathrm|[$_^{}\s\u200b]", "", text).replace("\\leq", "≤").replace("-", "−")


def _numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def _in_svg(svg):
    marks = defaultdict(list)

    def read(node, parent, tile_size):
        tag, fill = node.tag.split("}")[1], to_hex(node.get("fill", parent.get("fill", "none")))
        x, y, width, height = (float(node.get(name, 0)) for name in ("x", "y", "width", "height"))
        if tag == "path" and parent.get("class") == "table":
            across, _, _, down, left, top = _numbers(parent.get("transform"))
            for j, i in map(_numbers, re.findall(r"M[^h]+", node.get("d"))):
                marks["cell", fill].append((left + across * (j + 0.5), top + down * (i + 0.5)))
        elif tag == "path" and re.fullmatch(r"[-MLz\d. ]+", node.get("d")):  # not axes or a bar
            corners = np.reshape(_numbers(node.get("d")), (-1, 2))
            style = to_hex(node.get("stroke", "none")), "stroke-dasharray" in node.attrib
            width = float(node.get("stroke-width", 0))
            marks["line", fill, *style] += [(*corner, width) for corner in corners]
        elif tag == "rect" and tile_size is not None:
            marks["tile", fill].append((x + width / 2, y + height / 2))
        elif tag == "rect":
            marks["frame", fill, to_hex(node.get("stroke", "none"))].append(
                (x, y, x + width, y + height)
            )
        elif tag == "circle":
            marks["dot", fill].append((float(node.get("cx")), float(node.get("cy"))))
        elif tag == "text" and tile_size is not None:
            marks["number", node.text, fill].append((x, y - 0.36 * tile_size))
        elif tag == "text":
            text = _plain("".join(node.itertext()))
            marks["text", text, fill].append((x, y - 0.36 * float(node.get("font-size"))))
        elif node.get("visibility") != "hidden":
            tile_size = float(node.get("font-size")) if node.get("class") == "tiles" else tile_size
            for child in node:
                read(child, node, tile_size)

    read(ElementTree.fromstring(svg), {}, None)
    return marks


def _in_figure(figure, numbers):
    marks = defaultdict(list)
    # The numbers in cells are painted as outlines, so they are recognized by their vertices.
    spelled = {glyphs(text, findfont("DejaVu Sans")).vertices.tobytes(): text for text in numbers}

    def points(pixels):
        return (np.asarray(pixels) * (1, -1) + (0, figure.bbox.height)) * 72 / figure.dpi

    for text, colour, align, box in drawn_texts(figure):
        x = {"left": box.x0, "right": box.x1}.get(align, box.intervalx.mean())
        marks["text", _plain(text), to_hex(colour)].append(points((x, box.intervaly.mean())))
    for ax in (figure.axes[0], *figure.axes[0].child_axes):

        def place(xy, ax=ax):
            return points(ax.transData.transform(xy))

        for part in ax.collections:
            colours = [to_hex(colour) for colour in part.get_facecolor()]
            if isinstance(part, QuadMesh):
                corners = part.get_coordinates()
                centres = (corners[1:, 1:] + corners[:-1, :-1]).reshape(-1, 2) / 2
                for colour, at in zip(colours, place(centres), strict=True):
                    marks["cell", colour].append(at)
            elif isinstance(part, PolyCollection):
                for colour, path in zip(colours, part.get_paths(), strict=True):
                    marks["tile", colour].append(place(path.vertices[:4].mean(axis=0)))
            elif isinstance(part, PathCollection):
                places = place(part.get_offsets())
                for colour, path, at in zip(colours, part.get_paths(), places, strict=True):
                    marks["number", spelled.get(path.vertices.tobytes(), "?"), colour].append(at)
        for box in (patch for patch in ax.patches if isinstance(patch, Rectangle)):
            corners = np.sort(place(box.get_bbox().get_points()), axis=0).ravel()
            marks["frame", to_hex(box.get_facecolor()), to_hex(box.get_edgecolor())].append(corners)
        for line in (patch for patch in ax.patches if isinstance(patch, PathPatch)):
            path = line.get_path()
            corners = place(path.vertices[path.codes != Path.CLOSEPOLY])
            colours = to_hex(line.get_facecolor()), to_hex(line.get_edgecolor())
            mark = "line", *colours, line.get_linestyle() not in ("-", "solid")
            marks[mark] += [(*corner, line.get_linewidth()) for corner in corners]
        for dots in ax.lines:
            marks["dot", to_hex(dots.get_markerfacecolor())] += list(place(dots.get_xydata()))
    return marks
