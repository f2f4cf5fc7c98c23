"""A Jupyter server extension that sends a kernel's answers without delay. p3ap.json enables it.

An answer is several small messages. By default TCP holds the later ones back until the first is
acknowledged, which can add 40 ms to every picture while a slider is dragged.
"""

from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection

_SETTING = "kernel_websocket_connection_class"


class _Undelayed(ZMQChannelsWebsocketConnection):
    def connect(self) -> Any:
        handler: Any = self.websocket_handler
        if handler.ws_connection:
            handler.set_nodelay(True)
        return super().connect()


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    settings = server.web_app.settings
    if settings.get(_SETTING) is ZMQChannelsWebsocketConnection:  # a gateway keeps its own
        settings[_SETTING] = _Undelayed
