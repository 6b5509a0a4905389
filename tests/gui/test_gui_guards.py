"""Every request here goes to the server that the test itself started."""

import http.client
import socket
import sys

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from pycea._cli import gui
from pycea._gui.guard import LARGEST_REQUEST

SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport="


def ask(port, path="/", method="GET", **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
    connection.request(method, path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    response = connection.getresponse()
    response.text = response.read().decode(errors="replace")
    connection.close()
    return response


def websocket(port, host="127.0.0.1", origin=None):
    """`host` is only what the Host header says."""
    link = socket.create_connection(("127.0.0.1", port))
    return connect(f"ws://{host}:{port}{SOCKET}websocket", sock=link, origin=origin, proxy=None, open_timeout=30)


@pytest.mark.parametrize("port", [None, 0])
def test_it_listens_on_loopback_only(port, monkeypatch):
    monkeypatch.setattr(gui, "USUAL_PORT", 0)
    with gui._listen(port) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize("name", ["127.0.0.1", "localhost"])
def test_its_own_page_is_served(server, name):
    response = ask(server, Host=f"{name}:{server}", Origin=f"http://{name}:{server}", Sec_Fetch_Site="same-origin")
    assert response.status == 200
    assert "frame-ancestors 'none'" in response.headers["Content-Security-Policy"]
    with websocket(server, name, f"http://{name}:{server}") as link:
        assert '"sid"' in link.recv(30)


@pytest.mark.parametrize("path", ["/", f"{SOCKET}polling"])
@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "localhost.other.example"},
        {"Host": "127.0.0.1@other.example"},
        {"Host": "other.example", "Origin": "http://other.example"},
        {"Host": "other.example", "X_Forwarded_Host": "localhost"},
        {"Host": ""},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "cross-site"},
        {"Sec_Fetch_Site": "same-site"},
    ],
)
def test_other_sites_and_names_are_refused(server, path, headers):
    assert ask(server, path, **headers).status == 403


@pytest.mark.parametrize(
    ("host", "origin"),
    [
        ("127.0.0.1", "http://other.example"),
        ("127.0.0.1", "http://127.0.0.1:1"),
        ("127.0.0.1", "null"),
        ("other.example", "http://other.example:{port}"),
    ],
)
def test_they_are_refused_on_the_websocket_too(server, host, origin):
    with pytest.raises(InvalidStatus, match="403"):
        websocket(server, host, origin.format(port=server))


def test_a_request_is_bounded(server):
    upload = "/_nicegui/client/none/upload/1"
    assert ask(server, upload, "POST").status == 404
    assert ask(server, upload, "POST", Content_Length=str(LARGEST_REQUEST + 1)).status == 413
    assert ask(server, upload, "POST", Transfer_Encoding="chunked").status == 411


def test_a_websocket_message_is_bounded(server):
    with websocket(server) as link:
        link.recv(30)
        with pytest.raises(ConnectionClosed) as closed:
            link.send("4" + "x" * LARGEST_REQUEST)
            link.recv(30)
    assert closed.value.rcvd.code == 1009  # "message too big"


@pytest.mark.parametrize("path", ["/private.inp", "/?deck=private.inp", "/../private.inp", "/static/private.inp"])
def test_files_of_its_folder_are_not_served(server, path):
    assert "not for the page" not in ask(server, path).text


def test_a_port_in_use_is_reported(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert gui.main(["--port", str(taken.getsockname()[1]), "--no-browser"]) == 2
    assert "Choose another with --port" in capsys.readouterr().err


@pytest.mark.parametrize("port", ["-1", "65536", "http"])
def test_a_bad_port_is_reported(port, capsys):
    with pytest.raises(SystemExit, match="2"):
        gui.main([f"--port={port}"])
    assert "from 0 to 65535" in capsys.readouterr().err


def test_without_the_extra_it_says_what_to_install(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "nicegui", None)
    assert gui.main([]) == 2
    message = capsys.readouterr().err
    assert 'pip install "nicegui' in message
    assert "pycea[" not in message
