"""Who may speak to the server: only a page that was opened at the printed address."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; font-src 'self'; "
        "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSAL = "Open the address that taishin printed.\ntaishin が表示したアドレスを開いてください。\n"


class Guard:
    """The token is the first part of every path. A cookie would also be sent to other ports of this machine."""

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self.app, self.token = app, token.encode()
        # A browser leaves out the usual port.
        self.hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def admits(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        hosts, given = headers.getlist("host"), scope["path"].removeprefix("/").partition("/")[0]
        return (
            len(hosts) == 1
            and hosts[0] in self.hosts
            and all(origin == f"http://{hosts[0]}" for origin in headers.getlist("origin"))
            and secrets.compare_digest(given.encode(errors="replace"), self.token)
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        await (self.app if self.admits(scope) else PlainTextResponse(_REFUSAL, 403))(scope, receive, send_guarded)
