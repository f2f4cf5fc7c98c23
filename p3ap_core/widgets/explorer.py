"""What all widgets share: one picture, one caption, and callbacks that cannot fail unseen."""

import base64
import html
import logging
import os
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as w
from ipyevents import Event

from ..plots import save_figure
from ..plots.style import WIDE, Size, blank_page
from .screen import Frame, Scene, Screen, draw

_PIXELS_PER_INCH = 100
# By default a slider's value stands nearer to the next control's name than to its own slider.
_STYLES = """<style>
.p3ap .widget-hslider .widget-readout { min-width: 28px; text-align: left; margin-left: 7px; }
.p3ap .widget-inline-hbox > .widget-label { margin-left: 10px; }
</style>"""


class Refusal(Exception):
    """The learner's input cannot be used. Raise it before changing any state."""


class Explorer(w.VBox):
    """A subclass makes its controls, calls this constructor, and says what to show.

    Its handlers only change state; the picture and the caption follow by themselves.
    """

    def __init__(self, *rows: Sequence[w.Widget], size: Size = WIDE) -> None:
        self._size, self._screen = size, Screen(size)
        self._handling, self._notice = False, ""
        width, height = (round(inches * _PIXELS_PER_INCH) for inches in size)
        self.picture = w.Image(format="png", width=width, height=height, layout={"margin": "2px 0"})
        self.caption = w.HTML(layout={"height": "68px", "overflow": "auto", "margin": "0"})
        bars = [w.HBox(row, layout={"flex_flow": "row wrap"}) for row in rows]
        layout = {"width": f"{width}px", "max_width": "100%"}
        styles = w.HTML(_STYLES, layout={"display": "none"})
        super().__init__([*bars, self.picture, self.caption, styles], layout=layout)
        self.add_class("p3ap")
        self._refresh()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Save the picture now on show as .pdf, .svg or .png."""
        save_figure(draw(self._scene(), blank_page(self._size)), path)

    def _scene(self) -> Scene:
        raise NotImplementedError

    def _describe(self) -> str:
        raise NotImplementedError

    def _render(self) -> Frame:
        return self._screen.render(self._scene())

    def _refresh(self) -> None:
        self._frame = self._render()
        self.picture.value = self._frame.png
        self._show(self._notice, self._describe())

    def _show(self, notice: str, text: str = "") -> None:
        bold = f"<b>{html.escape(notice, quote=False)}</b> " if notice else ""
        style = "font-size:15px;line-height:22px"
        self.caption.value = (
            f'<div role="status" style="{style}">{bold}{html.escape(text, quote=False)}</div>'
        )

    def _on(self, *controls: w.Widget, do: Callable[[], None] = lambda: None) -> None:
        """Call `do`, then redraw, whenever one of the controls is clicked or changed."""
        for control in controls:
            if isinstance(control, w.Button):
                control.on_click(lambda _: self._handle(do))
            else:
                control.observe(lambda _: self._handle(do), "value")

    def _on_cell(self, do: Callable[[str, int, int], None]) -> None:
        """Call ``do(panel, row, column)`` when a cell of the picture is clicked."""

        def clicked(event: dict[str, Any]) -> None:
            if cell := self._frame.cell_at(event["dataX"], event["dataY"]):
                self._handle(lambda: do(*cell))

        self._clicks = Event(source=self.picture, watched_events=["click"])
        self._clicks.on_dom_event(clicked)

    def _handle(self, do: Callable[[], None]) -> None:
        if self._handling:  # a handler is adjusting other controls
            return
        self._handling, self._notice = True, ""
        try:
            do()
            self._refresh()
        except Refusal as refusal:
            self._show(str(refusal), self._describe())
        except Exception as error:
            self._show(f"Something went wrong. {type(error).__name__}: {error}")
            logging.getLogger("p3ap_core").exception("A callback of %r failed", self)
        finally:
            self._handling = False

    def _limit_layers(self, n: w.IntSlider, p: w.IntSlider) -> None:
        if p.value > n.value:
            p.value = n.value
            self._notice = f"At most n layers fit, so p is now {n.value}."

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: run this cell to use it>"

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, and its picture for wherever there is no kernel."""
        data = super()._repr_mimebundle_(**options)
        data["image/png"] = base64.b64encode(self._frame.png).decode()
        size = {"width": int(self.picture.width), "height": int(self.picture.height)}
        return data, {"image/png": size, "p3ap_explorer": True}
