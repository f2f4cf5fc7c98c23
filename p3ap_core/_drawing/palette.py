"""The colour of each layer, shared by the pictures and by a solution's own display."""

# The Okabe-Ito palette for colour-blind readers, ordered so that the first layers also differ in
# greyscale.
_FILL = ("#0072B2", "#E69F00", "#009E73", "#F0E442", "#CC79A7", "#D55E00", "#56B4E9", "#000000")
_INK = ("#FFFFFF", "#000000", "#FFFFFF", "#000000", "#000000", "#FFFFFF", "#000000", "#FFFFFF")


def layer_colour(k: int) -> str:
    """The colour of layer k. Past the eighth layer they repeat."""
    return _FILL[(k - 1) % len(_FILL)]


def layer_ink(k: int) -> str:
    """The colour of text written on layer k's colour."""
    return _INK[(k - 1) % len(_INK)]
