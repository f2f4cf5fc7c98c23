"""Paint a plot on the user's axes, or on a new figure, in the user's style."""

from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import PlaceHolderLayoutEngine
from matplotlib.transforms import Bbox

from ..matplotlib_painter import paint, paint_panel
from ..shapes import POINTS_PER_INCH, Panel, Part, Picture
from ..style import LABEL, PAPER, SMALLEST_PRINT, Size
from .arranging import fit, keeps_every_label, natural_size, size_for_width
from .look import Look, users_look
from .scaling import Scale, drop_overlapping_text, scaled_panel

Margins = tuple[float, float, float, float]  # inches: left, bottom, right, top

_NO_MARGINS = (0, 0, 0, 0)
_WIDTH_FOR_FULL_LABELS = 2.6  # inches; the text of a narrower panel is smaller
_USUAL_MARGIN = 0.45  # inches
_SPARE = 0.03  # inches at an edge, since text fitted to coarse pixels runs wider than measured
_MOST_ATTEMPTS = 4


def plot_picture(picture: Picture, ax: Axes | None = None) -> Axes:
    """Fit a picture into the axes, which then measure inches. Its panels are their inset axes."""
    if ax is None:
        look = users_look()
        fitted = fit(picture, natural_size(picture, look), look)
        return paint(fitted, _new_axes(fitted.size, _NO_MARGINS, look), look)

    look = users_look(ax)

    def attempt() -> None:
        paint(fit(picture, _size_of(ax), look), ax, look)
        ax.set_aspect("equal")  # so that nothing is distorted if the axes change later

    ax.set_axis_off()
    if not _lay_out(ax) and not keeps_every_label(picture, _size_of(ax), look):
        _take_the_margins(ax)
    _paint_until_settled(ax, attempt, settle=_lay_out)
    return ax


def offscreen_figure(picture: Picture, width: float | None = None) -> Axes:
    """Paint on a figure outside pyplot. Given a `width` in inches, it is as high as it must be."""
    look = users_look()
    size = natural_size(picture, look) if width is None else size_for_width(picture, width, look)
    figure = Figure(size, dpi=150)
    figure.set_layout_engine("none")
    if look.is_paper_style:
        figure.set_facecolor(PAPER)
    return paint(fit(picture, size, look), figure.add_axes((0, 0, 1, 1)), look)


def plot_panel(
    draw: Callable[[Panel], None], ax: Axes | None, size: Size, margins: Margins
) -> Axes:
    """Let `draw` fill one panel, and paint it. As usual, its labels stand outside the axes.

    A new figure has this `size` and these `margins`, if the text has its usual size.
    """
    look = users_look(ax)
    wanted = look.label_size / LABEL
    is_as_designed = ax is None and wanted == 1
    if ax is None:
        zoom = max(1, wanted)
        margins = zoom * margins[0], zoom * margins[1], zoom * margins[2], zoom * margins[3]
        ax = _new_axes((zoom * size[0], zoom * size[1]), margins, look)

    def attempt() -> None:
        panel = Panel(0, 0, *_size_of(ax))
        roomy = max(panel.width / _WIDTH_FOR_FULL_LABELS, SMALLEST_PRINT / LABEL)
        scale = Scale(1, wanted if is_as_designed else min(wanted, roomy))
        draw(panel)
        panel = scaled_panel(panel, panel, scale, look)
        drop_overlapping_text(Part([panel], []))
        paint_panel(panel, ax, look)

    _paint_until_settled(ax, attempt, settle=make_room_for_labels)
    return ax


def make_room_for_labels(ax: Axes) -> None:
    """Shrink the axes if their labels leave the figure, or reach into other axes."""
    if _lay_out(ax):
        return
    box, used, room = _box_of(ax), ax.get_tightbbox(), _room_around(ax)
    assert used is not None
    # An equal aspect can leave the drawn axes smaller than their box.
    drawn = ax.get_window_extent()
    excess = [room.x0 - used.x0, room.y0 - used.y0, used.x1 - room.x1, used.y1 - room.y1]
    if max(excess) <= 0:
        return
    slack = 2 * ax.figure.dpi / POINTS_PER_INCH
    left, bottom, right, top = drawn.extents
    inner = Bbox.from_extents(
        max(box.x0, room.x0 + left - used.x0 + slack),
        max(box.y0, room.y0 + bottom - used.y0 + slack),
        min(box.x1, room.x1 + right - used.x1 - slack),
        min(box.y1, room.y1 + top - used.y1 - slack),
    )
    if inner.width > 0 and inner.height > 0:
        ax.set_position(inner.transformed(ax.figure.transSubfigure.inverted()))
        ax.set_in_layout(True)  # which `set_position` turns off


def _take_the_margins(ax: Axes) -> None:
    """Let a subplot grow into the margins that its own ticks and labels would have used."""
    if ax.get_subplotspec() is None:
        return
    dpi = ax.figure.dpi
    room = _room_around(ax).padded(-_SPARE * dpi)
    grown = Bbox.intersection(_box_of(ax).padded(_USUAL_MARGIN * dpi), room)
    if grown is not None:
        grown.y1 = _box_of(ax).y1  # The user may yet add a title.
        ax.set_position(grown.transformed(ax.figure.transSubfigure.inverted()))


def _paint_until_settled(
    ax: Axes, attempt: Callable[[], None], settle: Callable[[Axes], Any]
) -> None:
    """The labels can change the size of the axes, and the size changes what is painted."""
    users_own = set(ax.get_children())
    for attempts_left in reversed(range(_MOST_ATTEMPTS)):
        before = _size_of(ax)
        attempt()
        settle(ax)
        change = max(abs(new / old - 1) for new, old in zip(_size_of(ax), before, strict=True))
        if change < 0.005 or not attempts_left:
            return
        for artist in set(ax.get_children()) - users_own:
            artist.remove()


def _lay_out(ax: Axes) -> bool:
    """Run the figure's layout engine, such as "constrained", and say whether it has one."""
    figure = ax.figure.figure  # the whole figure, also for axes on a subfigure
    engine = figure.get_layout_engine()
    if engine is None or isinstance(engine, PlaceHolderLayoutEngine) or not ax.get_subplotspec():
        return False
    engine.execute(figure)
    return True


def _room_around(ax: Axes) -> Bbox:
    """What the labels may use, in pixels. Gaps between axes are mostly for those left and below."""
    box = _place_in_grid(ax)
    left, bottom, right, top = ax.figure.bbox.extents
    for other in (_place_in_grid(neighbour) for neighbour in ax.figure.axes):
        if other.y0 < box.y1 and box.y0 < other.y1:
            if other.x1 <= box.x0:
                left = max(left, other.x1)
            if other.x0 >= box.x1:
                right = min(right, box.x1 + 1)
        if other.x0 < box.x1 and box.x0 < other.x1:
            if other.y1 <= box.y0:
                bottom = max(bottom, other.y1 + 0.3 * (box.y0 - other.y1))
            if other.y0 >= box.y1:
                top = min(top, box.y1 + 0.3 * (other.y0 - box.y1))
    return Bbox.from_extents(left, bottom, right, top)


def _new_axes(size: Size, margins: Margins, look: Look) -> Axes:
    import matplotlib.pyplot as plt

    width, height = size
    left, bottom, right, top = margins
    inner = (width - left - right) / width, (height - bottom - top) / height
    white: dict[str, Any] = {"facecolor": PAPER} if look.is_paper_style else {}
    figure = plt.figure(figsize=size, layout="none", **white)
    return figure.add_axes((left / width, bottom / height, *inner), **white)


def _box_of(ax: Axes) -> Bbox:
    return ax.get_position(original=True).transformed(ax.figure.transSubfigure)


def _place_in_grid(ax: Axes) -> Bbox:
    """The box that a subplot had before it shrank, or else the box of the axes."""
    place = ax.get_subplotspec()
    if place is None:
        return _box_of(ax)
    cell = place.get_position(ax.figure).transformed(ax.figure.transSubfigure)  # type: ignore[arg-type]
    return Bbox.union([cell, _box_of(ax)])


def _size_of(ax: Axes) -> Size:
    box = _box_of(ax)
    return box.width / ax.figure.dpi, box.height / ax.figure.dpi
