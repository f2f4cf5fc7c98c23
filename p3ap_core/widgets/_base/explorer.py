"""The base class of all widgets: rows of controls above one picture and one caption."""

import base64
import logging
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import ipywidgets as w

from ..._drawing.scenes.rounds import Verdict
from ..._drawing.shapes import Picture
from ..._drawing.svg import to_svg
from ...files import replace_file
from .actions import accepted_values, is_usable, parse, read_control, use, value_of
from .stage import Stage

_PIXELS_PER_INCH = 100

Handler = Callable[[], None]
ClickableCells = set[tuple[str, tuple[int, int]]]  # each is a panel's name and a (row, column)


class Refusal(Exception):
    """The learner's input cannot be used. Raise it before changing any state."""


class Explorer(w.VBox):
    """A picture with a caption, which is redrawn after each action of the learner.

    A subclass makes its controls and passes them to this constructor in rows. It implements
    `_picture` and `_describe`, and connects handlers to its controls with `_on`. Page Down and
    Page Up, which a presenter's remote sends, move the control `stepped_by`.

    A handler only changes the state; the redrawing follows by itself. It must assign new values
    to attributes and never change a value in place, because the recorder's snapshots share them.

    A web page works an explorer through `named_controls`, `available_actions`, `take_action` and
    `current_view`. These may not need matplotlib, which a page lacks, so it is imported late.
    """

    _verdict: Verdict | None = None  # on the last answer; the next action clears it
    _tally: dict[str, int] | None = None  # the answers of a round, counted by verdict
    _deferred_handlers: list[Handler] | None = None  # see `_deferring_handlers`
    _clickable: ClickableCells

    def __init__(self, *rows: Sequence[w.Widget], stepped_by: w.Widget | None = None) -> None:
        self._handling = False
        self._notice = ""  # what the last action did, shown in bold before the caption
        self._controls = [control for row in rows for control in row]
        self._stepped_by = stepped_by
        self._stage = Stage()
        bars = [w.HBox(row, layout={"flex_flow": "row wrap"}) for row in rows]
        super().__init__([*bars, self._stage])
        self.add_class("p3ap")
        self._stage.on_msg(lambda _, message, buffers: self._receive(message))
        self._refresh()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Save the picture on show, or the working explorer as a web page.

        Parameters
        ----------
        path : str or path-like
            The file to write; an existing one is replaced. Its suffix chooses the format.
            ``.pdf``, ``.png`` and the other formats of `plots.save_figure` give the picture, in
            your matplotlib style. ``.html`` gives one page that works without Python. It opens on
            the explorer as it is set, with settings such as n and the seed fixed, and takes a few
            seconds to record.

        Raises
        ------
        ValueError
            If the suffix is none of these.
        RuntimeError
            If a subclass cannot be recorded as ``.html``, for example because it changes a list
            in place. The widget and the file are left as they were.

        Examples
        --------
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> from p3ap_core.widgets import MongeExplorer
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "matrix.png")
        ...     MongeExplorer(n=3).save(path)
        ...     path.exists()
        True
        """
        if Path(path).suffix.lower() == ".html":
            from ..._export.replay.embedding import page_of

            replace_file(path, page_of(self).encode())
        else:
            from ..._drawing.printing.placing import offscreen_figure
            from ...plots.saving import save_figure

            try:
                save_figure(offscreen_figure(self._picture()), path)
            except ValueError as error:
                raise ValueError(f"{error} An explorer can also be saved as .html.") from None

    def close(self) -> None:
        """Remove the widget from the notebook, and free it and all its parts.

        A widget stays in memory until it is closed or the kernel ends, even if its cell is run
        again. Closing it a second time does nothing.

        Examples
        --------
        >>> from p3ap_core.widgets import MongeExplorer
        >>> explorer = MongeExplorer(n=3)
        >>> explorer.close()
        """
        if self.comm is not None:
            for part in list(parts_of(self)):
                w.Widget.close(part)

    def named_controls(self) -> dict[str, w.Widget]:
        """The controls that stand in the rows, by the names of their attributes."""
        return {
            name: value
            for name, value in vars(self).items()
            if not name.startswith("_") and any(value is control for control in self._controls)
        }

    def available_actions(self, values: Mapping[str, Iterable[int]]) -> Iterator[str]:
        """Every action that does something now. A control in `values` gets only those values."""
        if self._stepped_by is not None:
            yield from ("page:1", "page:-1")
        if self._can_play_on() is False:
            yield "again"
        for name, control in self.named_controls().items():
            if not is_usable(control):
                continue
            if isinstance(control, w.Button):
                yield name
            elif accepted := accepted_values(control):
                current = value_of(control)
                for value in values.get(name, accepted):
                    if value != current and value in accepted:
                        yield f"{name}:{value}"
        for panel, (row, column) in sorted(self._clickable):
            yield f"{panel}:{row}:{column}"

    def take_action(self, action: str) -> bool:
        """Take one of the actions of actions.py, and return whether it is possible now.

        The action may come from a link, so it can do nothing that the learner could not.
        """
        try:
            name, numbers = parse(action)
        except ValueError:
            return False
        match name, numbers:
            case _, (row, column):
                is_clickable = (name, (row, column)) in self._clickable
                self._receive({"panel": name, "row": row, "column": column})
                return is_clickable
            case "page", (1 | -1 as by,):
                self._receive({"step": by})
            case "again", ():
                self._receive({"step": 1, "wrap": True})
            case _:
                control = self._controls_on_page().get(name)
                return control is not None and is_usable(control) and use(control, numbers)
        return True

    def current_view(self) -> dict[str, Any]:
        """All that is on show, as JSON data. replay.js describes it as a `Shown`."""
        controls = self._controls_on_page().items()
        return {
            "frame": dict(self._stage.frame),
            "controls": {name: read_control(control).as_json() for name, control in controls},
            "html": "".join(part.value for part in self.children if isinstance(part, w.HTML)),
        }

    def _controls_on_page(self) -> dict[str, w.Widget]:
        return self.named_controls()

    def _picture(self) -> Picture:
        """The picture of the present state."""
        raise NotImplementedError

    def _describe(self) -> str:
        """The caption of the present state."""
        raise NotImplementedError

    def _click(self, panel: str, row: int, column: int) -> None:
        """Handle a click on a cell that the picture marks as clickable."""
        raise NotImplementedError

    def _step(self, by: int, wrap: bool) -> None:
        """Handle Page Down (1) or Page Up (-1). Play sets `wrap`, to restart a finished run."""
        control: Any = self._stepped_by
        if isinstance(control, w.IntSlider):
            if not control.disabled:
                control.value += by
        elif control is not None:
            control.index = max(0, min(control.index + by, len(control.options) - 1))

    def _can_play_on(self) -> bool | None:
        """Whether Play has a further step to show, or None if there is no Play button."""
        return None

    def _receive(self, message: dict[str, Any]) -> None:
        """Handle a message from stage.js, which reports a step or a click."""
        if "step" in message:
            self._step(message["step"], message.get("wrap", False))
            return
        panel = message["panel"]
        cell = message["row"], message["column"]
        # A quick click may have been aimed at an earlier picture.
        if (panel, cell) in self._clickable:
            self._handle(lambda: self._click(panel, *cell))

    def _refresh(self) -> None:
        """Draw the present state and send it to the browser."""
        picture = self._picture()
        self._clickable = {
            (panel.name, hit_area[:2])
            for panel in picture.panels
            for hit_area in panel.hit_areas
            if hit_area.clicks
        }
        self._show(self._notice, self._caption(), to_svg(picture))

    def _caption(self) -> str:
        """The caption that is shown. A base class may put another in place of the usual one."""
        return self._describe()

    def _show(self, notice: str, caption: str = "", svg: str = "") -> None:
        """Send a frame, as stage.js describes it. Without `svg`, the picture stays as it is."""
        if self._stage.explorer_id and svg not in ("", self._stage.frame["svg"]):
            self._stage.redrawn = True
        self._stage.frame = {
            "svg": svg or self._stage.frame["svg"],
            "notice": notice,
            "caption": caption,
            "steps": self._stepped_by is not None,
            "more": self._can_play_on(),
            "reason": f"{self._verdict.heading} {self._verdict.reason}" if self._verdict else "",
            "tally": self._tally,
        }

    def _on(self, *controls: w.Widget, do: Handler = lambda: None) -> None:
        """Call `do`, then redraw, whenever one of the controls is clicked or changed."""
        for control in controls:
            if isinstance(control, w.Button):
                control.on_click(lambda _: self._handle(do))
            else:
                control.observe(lambda _: self._handle(do), "value")

    def _handle(self, do: Handler) -> None:
        """Run a handler and redraw. An error is shown and logged, since ipywidgets may hide it."""
        if self._deferred_handlers is not None:
            self._deferred_handlers.append(do)
            return
        if self._handling:  # a running handler has set a control, which must not start another
            return
        self._handling = True
        with ExitStack() as held:  # send the picture first, and each control's changes only once
            for control in self._controls:
                held.enter_context(control.hold_sync())
            try:
                self._run_handler(do)
                self._refresh()
            except Exception as error:
                self._show(f"Something went wrong. {type(error).__name__}: {error}")
                logging.getLogger("p3ap_core").exception("A callback of %r failed", self)
            finally:
                self._handling = False

    def _run_handler(self, do: Handler) -> None:
        """Run a handler without drawing. A refusal becomes the notice."""
        self._notice = ""
        self._verdict = None
        try:
            do()
        except Refusal as refusal:
            self._notice = str(refusal)

    @contextmanager
    def _deferring_handlers(self) -> Iterator[list[Handler]]:
        """Collect the handlers that are triggered in a list, and do not run them.

        This lets the recorder set controls without side effects, and run a handler without drawing.
        """
        self._deferred_handlers = []
        try:
            yield self._deferred_handlers
        finally:
            self._deferred_handlers = None

    def _limit_layers(self, n: w.IntSlider, p: w.IntSlider) -> None:
        """Lower p to n if it is larger, and tell the learner."""
        if p.value > n.value:
            p.value = n.value
            self._notice = f"At most n layers fit, so p is now {n.value}."

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: run this cell to use it>"

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Display the live widget, with a PNG for viewers that have no kernel."""
        from ...plots.saving import to_png

        data = super()._repr_mimebundle_(**options)
        if self.comm is not None:
            self._stage.explorer_id = self.model_id
        picture = self._picture()
        data["image/png"] = base64.b64encode(to_png(picture)).decode()
        width, height = (round(inches * _PIXELS_PER_INCH) for inches in picture.size)
        metadata = {"width": width, "height": height, "alt": picture.alt.strip()}
        return data, {"image/png": metadata, "p3ap_explorer": True}


def parts_of(widget: w.Widget) -> Iterator[w.Widget]:
    """The widget and all widgets inside it, including their layouts and styles."""
    yield widget
    for part in (getattr(widget, name, None) for name in ("layout", "style")):
        if part is not None:
            yield part
    for child in getattr(widget, "children", ()):
        yield from parts_of(child)
