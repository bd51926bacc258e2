"""``taishin open``."""

from __future__ import annotations

import signal
import threading
import webbrowser
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from diagnosis.messages.text import Text
from taishin.cli.console import console
from taishin.cli.options import Example, File, Lang, RetrofitLevel, read

if TYPE_CHECKING:
    from taishin.page.desk import Desk

HELP = Text(
    "See the building in the browser, try layouts by clicking on bays, verify them and keep them.",
    "建物をブラウザに表示します。構面をクリックして配置を試し、検証して保存できます。",
)
NoBrowser = Annotated[
    bool, typer.Option("--no-browser"), Text("Only print the address.", "ブラウザを開かず、アドレスだけを表示します。")
]
Port = Annotated[
    int,
    typer.Option("--port", min=0, max=65535, metavar="N"),
    Text("The port. 0 takes any free one.", "ポート番号。0 なら空いている番号を使います。"),
]


def command(
    file: File = None,
    example: Example = None,
    no_browser: NoBrowser = False,
    port: Port = 0,
    level: RetrofitLevel = 2,
    lang: Lang = None,
) -> None:
    from taishin.page.desk import Desk
    from taishin.page.running import warm_up
    from taishin.page.server import Server

    if (file is None) == (example is None) or (file and not file.exists()):
        read(file, example)  # says what is wrong
    desk = Desk(file, example, level, console.file_language)
    server = Server(desk, port)
    # Closing the terminal ends it as Ctrl+C does.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) is signal.SIG_DFL:
            signal.signal(getattr(signal, name), lambda *_: server.stop())
    with suppress(KeyboardInterrupt):
        print(server.address, flush=True)
        console.say(
            Text(
                "Open this address in a browser. Ctrl+C ends.",
                "このアドレスをブラウザで開きます。Ctrl+C で終了します。",
            )
        )
        for fault in desk.faults:
            console.error(fault.to(console.language))
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        warm_up(desk)
        server.run()
    _close(desk)


def _close(desk: Desk) -> None:
    """What was drawn and not saved is saved now."""
    with desk.lock:
        if desk.job:
            desk.job.stopping = True
        if not desk.unsaved:
            return
        path = desk.save(desk.lang, leave_misfits=True).path
        for layout in desk.layouts.values():
            for text in desk.ready().misfits(layout).values():
                console.warn(
                    [Text(f"left out of {layout.name}: {text.en}", f"{layout.name} から除きました: {text.ja}")]
                )
        console.say(Text(f"Saved the layouts in {path}", f"配置を {path} に保存しました"))
