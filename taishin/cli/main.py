"""The ``taishin`` command. Exit status: 0 when the work was done, 2 for bad input, 1 for any other failure."""

import gc
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from diagnosis.messages.text import InputError, Text
from taishin.cli import commands
from taishin.cli.console import console
from taishin.cli.help import Bilingual
from taishin.cli.options import Lang, Language
from taishin.version import VERSION

HELP = Text(
    "Seismic evaluation and retrofit of Japan's pre-1981 buildings. For a command's options: taishin COMMAND --help",
    "旧耐震基準の建物の耐震診断と耐震補強。各コマンドのオプションは taishin コマンド --help で表示します。",
)
#: As the help lists them.
_ORDER = "new check open diagnose retrofit compare optimize respond column-base motion import export batch"


class _Group(Bilingual, TyperGroup):
    pass


class _Command(Bilingual, TyperCommand):
    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except EOFError as error:  # typer would take it for the end of a prompt, and say only "Aborted."
            raise RuntimeError(f"a file ends too soon: {error}") from error


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"taishin {VERSION}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True),
        Text("Show the version.", "バージョンを表示します。"),
    ] = False,
    lang: Lang = None,
) -> None:
    """The options act through their callbacks."""


def application(only: str = "") -> typer.Typer:
    """With ``only`` naming a command, no other command's module is loaded."""
    app = typer.Typer(
        cls=_Group,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    modules = {m.name.rstrip("_").replace("_", "-"): m.name for m in pkgutil.iter_modules(commands.__path__)}
    for name in [only] if only in modules else sorted(modules, key=_ORDER.split().index):
        app.command(name, cls=_Command)(importlib.import_module(f"{commands.__name__}.{modules[name]}").command)
    return app


def run(arguments: Sequence[str]) -> int:
    """Run a command line and return its exit status. Setting TAISHIN_DEBUG lets a fault of the program through."""
    collecting = gc.isenabled()
    try:
        return _run(arguments)
    finally:
        if collecting:
            gc.enable()


def _run(arguments: Sequence[str]) -> int:
    # --help acts as soon as it is met, which may be before --lang.
    words = pairwise(part for argument in arguments for part in argument.split("=", 1))
    console.chosen = next((value for flag, value in words if flag == "--lang" and value in list(Language)), None)
    try:
        application(arguments[0] if arguments else "")(list(arguments), prog_name="taishin")
    except SystemExit as end:
        return end.code if isinstance(end.code, int) else int(end.code is not None)
    except KeyboardInterrupt:
        return 130
    except InputError as error:
        console.error(error.to(console.language))
        return 2
    except Exception as error:
        if os.environ.get("TAISHIN_DEBUG"):
            raise
        console.error(_described(error))
        return 1
    return 0


def _described(error: Exception) -> Text:
    if isinstance(text := getattr(error, "text", None), Text):
        return text
    if isinstance(error, OSError):
        return Text(str(error), str(error))
    what = f"{type(error).__name__}: {error}"
    return Text(
        f"the program failed ({what}). Nothing was concluded. Set TAISHIN_DEBUG=1 to see where.",
        f"プログラムが異常終了しました（{what}）。判定は行っていません。TAISHIN_DEBUG=1 で詳細を表示します。",
    )


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    # The matrices are small, and the library's idle threads would take a core from the solver's.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A thread that prepares the solver's arrays gives up the interpreter at each, and must not wait long to go on.
    sys.setswitchinterval(2e-4)
    status = _run(sys.argv[1:])
    gc.freeze()  # a last pass over a large study would find nothing to free
    sys.exit(status)
