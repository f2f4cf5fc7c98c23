"""The colour of each layer, shared by the pictures and by a solution's own display."""

from functools import lru_cache

from .style import gradient, lightness

# The Okabe-Ito palette for colour-blind readers, ordered so that the first layers also differ in
# greyscale.
_FILL = ("#0072B2", "#E69F00", "#009E73", "#F0E442", "#CC79A7", "#D55E00", "#56B4E9", "#000000")
_INK = ("#FFFFFF", "#000000", "#FFFFFF", "#000000", "#000000", "#FFFFFF", "#000000", "#FFFFFF")
# Along the viridis scale, whose order also shows in greyscale.
_ORDERED = ("#440154", "#3B528B", "#21918C", "#5EC962", "#DDE318")

OWN_COLOURS = len(_FILL)


def layer_colour(k: int, p: int = 1) -> str:
    """The colour of layer k of p. More than eight layers share one scale, from dark to light."""
    return _FILL[(k - 1) % OWN_COLOURS] if p <= OWN_COLOURS else ordered_colours(p)[k - 1]


def layer_ink(k: int, p: int = 1) -> str:
    """The colour of text written on layer k's colour."""
    if p <= OWN_COLOURS:
        return _INK[(k - 1) % OWN_COLOURS]
    return "#FFFFFF" if lightness(layer_colour(k, p)) < 0.5 else "#000000"


@lru_cache(maxsize=8)
def ordered_colours(p: int) -> tuple[str, ...]:
    return tuple(gradient(*_ORDERED, steps=p))
