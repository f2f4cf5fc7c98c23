"""Find the texts of a matplotlib figure that are clipped or that overlap."""

from functools import lru_cache
from itertools import combinations

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text


@lru_cache(maxsize=1)
def drawn_texts(figure):
    """Each text that is really drawn, with its colour, its alignment and its box."""
    canvas = FigureCanvasAgg(figure)
    texts = []
    draw = Text.draw

    def record(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text().strip():
            box = text.get_window_extent(renderer)
            texts.append((text.get_text(), text.get_color(), text.get_ha(), box))

    Text.draw = record
    try:
        canvas.draw()
    finally:
        Text.draw = draw
    return texts


def faults(figure):
    """The texts that are cut off at the edge, or that run into one another."""
    # A text's box is taller than its letters, so it is trimmed before boxes are compared.
    boxes = [(text, box.padded(0.2, -1.5)) for text, *_, box in drawn_texts(figure)]
    inside = figure.bbox.contains
    clipped = [name for name, box in boxes if not (inside(*box.min) and inside(*box.max))]
    overlapping = [(a, b) for (a, one), (b, two) in combinations(boxes, 2) if one.overlaps(two)]
    return clipped + overlapping
