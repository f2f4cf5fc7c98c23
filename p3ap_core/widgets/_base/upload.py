"""An upload button that sends a file in pieces.

ipywidgets' FileUpload sends a file as one message, and a Jupyter server drops the connection when a
message exceeds 10 MiB.
"""

from dataclasses import dataclass
from typing import Any

from anywidget import AnyWidget
from traitlets import Instance, Int

from ..._numerics import limits
from ...files.reading import require_size
from .stage import STATIC


@dataclass(frozen=True, eq=False)
class ChosenFile:
    """A file's name and size as the browser reports them, and the bytes that have arrived."""

    name: str
    size: int
    received: bytes

    def read(self) -> bytes:
        """Return the content. Raise a ValueError if the file is too large or incomplete."""
        require_size(self.size)
        if len(self.received) != self.size:
            raise ValueError("It did not arrive whole. Please choose it again.")
        return self.received


class Upload(AnyWidget):
    """`value` changes each time that the learner chooses a file."""

    _esm = (STATIC / "upload.js").read_text(encoding="utf-8")
    most_bytes = Int(limits.FILE_BYTES).tag(sync=True)
    piece_bytes = Int(2**19).tag(sync=True)
    value = Instance(ChosenFile, allow_none=True)

    def __init__(self, width: int) -> None:
        super().__init__(layout={"width": f"{width}px"})
        self._received = bytearray()
        self.on_msg(self._receive)

    def _receive(self, _: Any, message: dict[str, Any], buffers: list[memoryview]) -> None:
        """Handle a piece with its offset "at", or the last message, with the name and size."""
        if "at" not in message:
            received = bytes(self._received)
            self._received = bytearray()
            self.send("arrived")
            self.value = ChosenFile(message["name"], message["size"], received)
        elif message["at"] <= len(self._received):  # after a lost piece, the file stays short
            self._received[message["at"] :] = buffers[0]
