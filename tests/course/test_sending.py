from types import SimpleNamespace
from unittest.mock import Mock

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyter_server.services.kernels.websocket import KernelWebsocketHandler

from p3ap_core.course import sending


def chosen_instead_of(connection):
    settings = {"kernel_websocket_connection_class": connection}
    server = SimpleNamespace(web_app=SimpleNamespace(settings=settings))
    sending._load_jupyter_server_extension(server)
    return settings["kernel_websocket_connection_class"]


def test_the_usual_connection_stops_delaying_and_still_connects(monkeypatch):
    monkeypatch.setattr(ZMQChannelsWebsocketConnection, "connect", lambda self: "connected")
    handler = Mock(KernelWebsocketHandler, ws_connection=object())
    connection = chosen_instead_of(ZMQChannelsWebsocketConnection)(websocket_handler=handler)
    assert connection.connect() == "connected"
    handler.set_nodelay.assert_called_once_with(True)


def test_a_connection_that_the_user_chose_stays():
    class Own(ZMQChannelsWebsocketConnection):
        pass

    assert chosen_instead_of(Own) is Own
