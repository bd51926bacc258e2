"""``--help``, in the terminal's language.

A command's module has a `Text` named ``HELP``, and each parameter has one in its annotation::

    Force = Annotated[bool, typer.Option("--force"), Text("Replace the file.", "ファイルを置き換えます。")]
"""

import inspect
import re
import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from typer.core import TyperGroup

from diagnosis.messages.text import Text
from taishin.cli.console import console

Note = TypeVar("Note")

_HELP_OPTION = Text("Show this help.", "この説明を表示します。")
#: A line may break at a space, and after any Japanese character but before its punctuation.
_WORD = re.compile(r"[（「]*(?:[!-~\u0370-\u03ff]+|\S)[、。）」ー]* *")
_TERM_WIDTH, _MOST_WIDTH = 24, 110


@dataclass(frozen=True)
class Heading:
    """In a parameter's annotation, puts it under a heading of its own."""

    text: Text


def note_of(command: Any, parameter: Any, kind: type[Note]) -> Note | None:
    """What a parameter's annotation holds of that kind."""
    declared = inspect.signature(command.callback, eval_str=True).parameters.get(parameter.name)
    notes = getattr(declared.annotation, "__metadata__", ()) if declared else ()
    return next((note for note in notes if isinstance(note, kind)), None)


def summary_of(command: Any) -> Text:
    text: Text = sys.modules[command.callback.__module__].HELP
    return text


class Bilingual:
    """Mixed into typer's command and group."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        from taishin.reports.writers.terminal import printable, width

        def shown(text: Text) -> str:
            return printable(text.to(console.language), sys.stdout.encoding or "utf-8")

        def flowed(text: Text, start: str = "") -> Iterator[str]:
            return _wrapped(shown(text), start, min(shutil.get_terminal_size().columns - 1, _MOST_WIDTH), width)

        lines = [shown(_usage(self, ctx)), "", *flowed(summary_of(self))]
        for heading, rows in _sections(self, ctx).items():
            lines += ["", shown(heading) + ":"]
            room = min(max(len(term) for term, _ in rows), _TERM_WIDTH)
            for term, text in rows:
                lines += flowed(text, f"  {term:{room}}  ")
        print("\n".join(lines))


def _is_argument(parameter: Any) -> bool:
    return bool(parameter.param_type_name == "argument")


def _usage(command: Any, ctx: Any) -> Text:
    named = [(p.metavar, p.required or p.metavar.startswith("[")) for p in command.params if _is_argument(p)]
    words = [ctx.command_path, *(name if bare else f"[{name}]" for name, bare in named)]
    en, ja = ("COMMAND ", "コマンド ") if isinstance(command, TyperGroup) else ("", "")
    return Text(f"Usage: {' '.join(words)} {en}[OPTIONS]", f"使い方: {' '.join(words)} {ja}[オプション]")


def _sections(command: Any, ctx: Any) -> dict[Text, list[tuple[str, Text]]]:
    arguments, options = Text("Arguments", "引数"), Text("Options", "オプション")
    commands = command.commands if isinstance(command, TyperGroup) else {}
    sections = {
        Text("Commands", "コマンド"): [(n, summary_of(c)) for n, c in commands.items()],
        arguments: [],
        options: [],
    }
    for parameter in command.params:
        own = note_of(command, parameter, Heading)
        heading = own.text if own else arguments if _is_argument(parameter) else options
        sections.setdefault(heading, []).append((_term(parameter), _meaning(command, parameter)))
    sections[options].append((", ".join(ctx.help_option_names), _HELP_OPTION))
    return {heading: rows for heading, rows in sections.items() if rows}


def _term(parameter: Any) -> str:
    names = "" if _is_argument(parameter) else ", ".join(sorted(parameter.opts, key=len))
    return f"{names} {parameter.metavar or ''}".strip()


def _meaning(command: Any, parameter: Any) -> Text:
    text, default = note_of(command, parameter, Text) or Text("", ""), parameter.default
    if isinstance(default, bool) or not isinstance(default, int | float | str):
        return text
    value = f"{default:g}" if isinstance(default, float) else default
    return Text(f"{text.en} Default: {value}.", f"{text.ja}既定値は {value}。")


def _wrapped(text: str, start: str, columns: int, width: Callable[[str], int]) -> Iterator[str]:
    """``textwrap`` knows neither the width of Japanese nor where it may break."""
    line, indent = start, " " * len(start)
    for word in _WORD.findall(text):
        if len(line) > len(indent) and width(line + word.rstrip()) > columns:
            yield line.rstrip()
            line = indent
        line += word
    yield line.rstrip()
