"""Know which widgets each kernel has, by listening to what the kernel announces.

We never ask. A kernel answers on its shell channel only after the running cell, and after an answer
on its control channel it tells every page that it is idle, even while a cell runs.
"""

from typing import Any

from jupyter_client.session import Session


class LiveWidgets:
    """The widgets of all the kernels that `kernels`, the server's manager, starts from now on."""

    def __init__(self, kernels: Any) -> None:
        self._listeners: dict[str, _Listener] = {}
        # Jupyter has no hook for a kernel's start and end, so we listen whenever it does itself.
        start, stop = kernels.start_watching_activity, kernels.stop_watching_activity

        def start_watching(kernel_id: str) -> None:
            start(kernel_id)
            self._listeners[kernel_id] = _Listener(kernels.get_kernel(kernel_id))

        def stop_watching(kernel_id: str) -> None:
            if listener := self._listeners.pop(kernel_id, None):
                listener.close()
            stop(kernel_id)

        kernels.start_watching_activity = start_watching
        kernels.stop_watching_activity = stop_watching

    def ids(self, kernel_id: str) -> set[str]:
        """Return the model ids of the widgets that are open in a kernel."""
        listener = self._listeners.get(kernel_id)
        return listener.open_ids() if listener else set()


class _Listener:
    """Follows the comms that one kernel opens and closes. A widget's model id is its comm's id."""

    def __init__(self, kernel: Any) -> None:
        self._kernel = kernel
        self._ready = kernel.ready
        self._ids: set[str] = set()
        # A session refuses a message that it has read before, so this listener needs its own.
        self._session = Session(config=kernel.session.config, key=kernel.session.key)
        self._stream = kernel.connect_iopub()
        self._stream.on_recv(self._receive)

    def open_ids(self) -> set[str]:
        if self._ready is not self._kernel.ready:  # each restart makes a new future
            self._ready = self._kernel.ready
            self._ids = set()
        return self._ids

    def close(self) -> None:
        self._stream.close()

    def _receive(self, frames: list[bytes]) -> None:
        _, frames = self._session.feed_identities(frames)  # type: ignore[assignment]
        message = self._session.deserialize(frames, content=False)
        if message["msg_type"] == "comm_open":
            self.open_ids().add(self._session.unpack(message["content"])["comm_id"])
        elif message["msg_type"] == "comm_close":
            self.open_ids().discard(self._session.unpack(message["content"])["comm_id"])
