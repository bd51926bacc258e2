"""What the server refuses. Every request goes to the server that the test starts."""

import json
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest

from taishin.cli.main import run

CLICK = json.dumps({"action": {"do": "new"}})


@pytest.fixture
def address(serve, tmp_path):
    (tmp_path / "book.xlsx").write_text("not yet a workbook")
    return urlsplit(serve(tmp_path / "book.xlsx"))


def ask(address, path, body=None, **headers):
    connection = HTTPConnection("127.0.0.1", address.port)
    connection.request("GET" if body is None else "POST", path, body, headers)
    with connection.getresponse() as response:
        found = response.status
    connection.close()
    return found


def test_every_request_needs_the_token_and_our_own_host_and_origin(address):
    token = address.path.strip("/")
    for name, body in (("", None), ("page.js", None), ("font.ttf", None), ("status", "{}"), ("view", CLICK)):
        path = address.path + name
        assert ask(address, path, body, Origin=f"http://{address.netloc}") == 200
        for wrong in (f"/{name}", f"/{token[:-1]}/{name}", f"/{token}x/{name}", f"/%E8%80%90/{name}"):
            assert ask(address, wrong, body) == 403
        for host in (f"example.invalid:{address.port}", "127.0.0.1", f"{address.netloc}.example.invalid"):
            assert ask(address, path, body, Host=host) == 403
        for origin in ("http://example.invalid", "null", f"http://127.0.0.1:{address.port + 1}"):
            assert ask(address, path, body, Origin=origin) == 403


def test_no_other_file_is_served(address, tmp_path):
    for name in ("book.xlsx", "../server.py", "..%2Fserver.py", "download/book.xlsx", f"download/{tmp_path}/book.xlsx"):
        assert ask(address, address.path + name) == 404


def test_a_request_that_is_no_json_or_too_long_is_refused(address):
    for body, status in (("[1]", 400), ("{", 400), ('{"choice": 3}', 400), (" " * 70_000, 413)):
        assert ask(address, address.path + "view", body) == status


def test_it_listens_on_this_machine_alone_and_names_a_port_in_use(address, tmp_path, capsys):
    listening = [each.laddr for each in psutil.Process().net_connections() if each.status == "LISTEN"]
    assert [ip for ip, port in listening if port == address.port] == ["127.0.0.1"]
    assert run(["open", str(tmp_path / "book.xlsx"), "--no-browser", "--port", str(address.port), "--lang", "en"]) == 2
    assert f"port {address.port} cannot be used" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [([], "either a FILE"), (["absent.xlsx"], "no such file"), (["--example", "steel-frame"], "steel model")],
)
def test_what_cannot_be_opened_is_said_at_once(arguments, words, capsys):
    assert run(["open", *arguments, "--no-browser", "--lang", "en"]) == 2
    assert words in capsys.readouterr().err
