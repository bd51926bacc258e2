"""The server: a few fixed files, the page's regions, and the files that this run has written."""

import json
import os
import secrets
import socket
from collections.abc import Awaitable, Callable
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Mount, Route

from diagnosis.messages.text import InputError
from taishin.filenames import legible
from taishin.page import rendering
from taishin.page.actions import act
from taishin.page.choice import Choice
from taishin.page.desk import Desk
from taishin.page.guard import Guard
from taishin.page.jobs import described
from taishin.reports.fonts import MAIN, font_file

HOST = "127.0.0.1"
_STATIC = Path(__file__).parent / "static"
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".ttf": "font/ttf"}
_MOST_BYTES = 2**16
Asked = dict[str, Any]


def _status(desk: Desk, asked: Asked) -> dict[str, Any]:
    with desk.lock:
        desk.follow()
        return {"revision": desk.revision, "job": desk.job and [desk.job.done, desk.job.total]}


def _view(desk: Desk, asked: Asked) -> dict[str, Any]:
    """Do the action, if there is one, and show the page as it then is."""
    with desk.lock:
        desk.follow()
        choice, remark = Choice.of(asked["choice"]).settled(desk), None
        if asked["action"]:
            try:
                choice, remark = act(desk, choice, asked["action"])
            except Exception as error:
                remark = described(error)
        return {
            "revision": desk.revision,
            "choice": asdict(choice),
            "title": f"{rendering.title(desk)} – taishin",
            "regions": rendering.regions(desk, choice),
            "remark": remark.to(choice.lang) if remark else "",
            "offline": rendering.words(choice.lang)("offline"),
            "job": desk.job and [desk.job.done, desk.job.total],
        }


def _film(desk: Desk, asked: Asked) -> dict[str, Any]:
    choice = Choice.of(asked["choice"])
    try:
        return rendering.film(desk, choice)
    except Exception as error:
        return {"sides": [], "times": [], "note": described(error).to(choice.lang)}


def _answering(desk: Desk, answer: Callable[[Desk, Asked], object]) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        body = b""
        async for piece in request.stream():
            if len(body := body + piece) > _MOST_BYTES:
                raise HTTPException(413)
        try:
            asked = {key: dict(json.loads(body).get(key) or {}) for key in ("choice", "action")}
        except (ValueError, TypeError, AttributeError, RecursionError):
            raise HTTPException(400) from None
        text = await run_in_threadpool(lambda: json.dumps(answer(desk, asked), separators=(",", ":")))
        return Response(text, media_type="application/json")

    return endpoint


def _download(desk: Desk, request: Request) -> Response:
    name = request.path_params["name"]
    files = {legible(n): data for kept in (desk.copy, desk.reports) if kept for n, data in kept.files.items()}
    if name not in files:
        raise HTTPException(404)
    headers = {"Content-Disposition": f"attachment; filename*=utf-8''{quote(name)}"}
    return Response(files[name], headers=headers, media_type="application/octet-stream")


def _fixed(path: Path, request: Request) -> Response:
    return FileResponse(path, media_type=_TYPES[path.suffix])


def application(desk: Desk, token: str, port: int) -> Guard:
    fixed = {"": _STATIC / "index.html", "font.ttf": font_file(MAIN)}
    fixed |= {name: _STATIC / name for name in ("page.css", "page.js", "keys.js", "film.js")}
    answers = {"status": _status, "view": _view, "film": _film}
    routes = [Route(f"/{name}", partial(_fixed, path)) for name, path in fixed.items()]
    routes += [Route(f"/{name}", _answering(desk, answer), methods=["POST"]) for name, answer in answers.items()]
    routes.append(Route("/download/{name}", partial(_download, desk)))
    return Guard(Starlette(routes=[Mount(f"/{token}", routes=routes)]), token, port)


class Server:
    """Listens from the moment that it is made, and answers while ``run`` runs. Port 0 is any free one."""

    def __init__(self, desk: Desk, port: int = 0) -> None:
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
        # On Windows, the usual option would let another program share the port.
        option = getattr(socket, "SO_EXCLUSIVEADDRUSE" if os.name == "nt" else "SO_REUSEADDR")
        self._socket.setsockopt(socket.SOL_SOCKET, option, 1)
        try:
            self._socket.bind((HOST, port))
            self._socket.listen()
        except OSError as error:
            self._socket.close()
            raise InputError.of(
                f"port {port} cannot be used: {error.strerror}. Choose another, or leave out --port",
                f"ポート {port} を使えません: {error.strerror}。別の番号にするか、--port を省略してください",
            ) from None
        port, token = self._socket.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://{HOST}:{port}/{token}/"
        options: dict[str, Any] = {"ws": "none", "lifespan": "off", "proxy_headers": False, "server_header": False}
        options |= {"log_level": "error", "access_log": False, "timeout_graceful_shutdown": 2}
        self._server = uvicorn.Server(uvicorn.Config(application(desk, token, port), **options))

    def run(self) -> None:
        """Until ``stop``, or a signal, which is raised again at the end."""
        with self._socket:
            self._server.run([self._socket])

    def stop(self) -> None:
        self._server.should_exit = True
