"""The base class of the explorers that take the learner's own example, with the button Edit."""

import base64
from collections.abc import Sequence
from typing import Any

import ipywidgets as w

from .controls import button
from .explorer import Explorer, Refusal

_KEYS = "Ctrl+Enter uses the text, and Esc cancels."


class EditableExplorer(Explorer):
    """An explorer whose example can be opened as text, changed, and read back.

    Edit is added to the first row of controls, and its box takes the place of the picture. While
    the example is the learner's own, the controls in `generating`, which make a random one, give
    way to a button that leads back to them. A subclass implements the methods that raise
    NotImplementedError, with the functions of `example_text`.

    Every subclass has these parts as attributes: `edit`, the box `edit_text` with its buttons
    `use_text` and `cancel_edit`, and `drop_example`. They are not among `_controls`, so they are
    never recorded: a web page has them only if it has Python.
    """

    children: tuple[w.Widget, ...]
    _EDIT_HELP: str  # one sentence on what the text holds
    _editing = False
    _WAY_BACK = "Random example"  # the label of the button that drops the learner's example

    def __init__(
        self,
        *rows: Sequence[w.Widget],
        generating: Sequence[w.Widget] = (),
        stepped_by: w.Widget | None = None,
    ) -> None:
        self._generating = list(generating)
        self.edit = button("Edit", 54)
        self.drop_example = button(self._WAY_BACK, 28 + 8 * len(self._WAY_BACK))
        self.edit_text = w.Textarea()
        self.use_text = button("Use this", 90)
        self.cancel_edit = button("Cancel", 90)
        help_text = w.Label(self._EDIT_HELP)
        buttons = w.HBox([self.use_text, self.cancel_edit, w.Label(_KEYS)])
        self._editor = w.VBox([help_text, self.edit_text, buttons])
        self._editor.add_class("p3ap-editor")
        self.edit.add_class("p3ap-edit")

        super().__init__(*rows, stepped_by=stepped_by)
        first_row, *other_rows, stage = self.children
        first_row.children = (*first_row.children, self.drop_example, self.edit)
        self.children = (first_row, *other_rows, self._editor, stage)
        self._on(self.edit, do=self._toggle_editor)
        self._on(self.cancel_edit, do=self._close_editor)
        self._on(self.use_text, do=lambda: self._use_text(self.edit_text.value))
        self._on(self.drop_example, do=self._go_back)

    @property
    def edit_help(self) -> str:
        return self._EDIT_HELP

    def take_action(self, action: str) -> bool:
        name, _, packed = action.partition(":")
        if name != "text":
            return super().take_action(action)
        try:
            text = base64.urlsafe_b64decode(packed + "==").decode()
        except ValueError:
            return False
        self._receive({"text": text})
        return True

    def current_view(self) -> dict[str, Any]:
        editor = {"text": self.edit_text.value}
        return super().current_view() | ({"editor": editor} if self._editing else {})

    def _controls_on_page(self) -> dict[str, w.Widget]:
        names = ("drop_example", "edit", "cancel_edit")
        return self.named_controls() | {name: getattr(self, name) for name in names}

    def _example_as_text(self) -> str:
        """The example on show, as text that `_take_text` reads back."""
        raise NotImplementedError

    def _take_text(self, text: str) -> None:
        """Show the example in the text, or raise a ValueError or TypeError and change nothing."""
        raise NotImplementedError

    def _has_own_example(self) -> bool:
        """Whether the example on show is the learner's own."""
        raise NotImplementedError

    def _drop_own_example(self) -> None:
        """Go back to the example that the controls make."""
        raise NotImplementedError

    def _applies(self, control: w.Widget) -> bool:
        """Whether one of the controls in `generating` has a say in the example on show."""
        return not self._has_own_example()

    def _receive(self, message: dict[str, Any]) -> None:
        # notebook.js sends the text with the press, which could otherwise overtake the last keys.
        if "text" in message:
            self._handle(lambda: self._use_text(message["text"]))
        else:
            super()._receive(message)

    def _refresh(self) -> None:
        for control in self._generating:
            control.layout.display = None if self._applies(control) else "none"
        self.drop_example.layout.display = None if self._has_own_example() else "none"
        super()._refresh()

    def _toggle_editor(self) -> None:
        if self._editing:
            self._close_editor()
        else:
            self.edit_text.value = self._example_as_text()
            self._editing = True
            self.add_class("p3ap-editing")

    def _close_editor(self) -> None:
        self._editing = False
        self.remove_class("p3ap-editing")

    def _use_text(self, text: str) -> None:
        """Take the text. If it is refused, the box stays open, so that nothing typed is lost."""
        try:
            self._take_text(text)
        except (ValueError, TypeError) as error:
            raise Refusal(f"Could not use the text. {error}") from None
        self._close_editor()

    def _go_back(self) -> None:
        self._close_editor()
        self._drop_own_example()

    def _caption(self) -> str:
        # A word about the optimum would seem to be about the text. A recorded page has no box.
        if self._editing and self._deferred_handlers is None:
            return "Change the text or paste over it, from a spreadsheet too. Then press Use this."
        return self._describe()
