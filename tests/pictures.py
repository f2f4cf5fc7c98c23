"""What a reader would see wrong in a figure."""

from itertools import combinations

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text


def faults(figure):
    """The texts that are cut off at the edge, or that run into one another."""
    canvas, boxes = FigureCanvasAgg(figure), []
    draw = Text.draw

    def record(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text().strip():
            boxes.append((text.get_text(), text.get_window_extent(renderer).padded(0.2, -1.5)))

    Text.draw = record
    try:
        canvas.draw()
    finally:
        Text.draw = draw
    inside = figure.bbox.contains
    clipped = [name for name, box in boxes if not (inside(*box.min) and inside(*box.max))]
    return clipped + [(a, b) for (a, one), (b, two) in combinations(boxes, 2) if one.overlaps(two)]
