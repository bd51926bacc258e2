"""Standard error: warnings, errors and progress, in a language and an encoding that the terminal can show."""

import locale
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from diagnosis.messages.text import Text

_WARNING, _ERROR = Text("warning", "注意"), Text("error", "エラー")


class Console:
    """``chosen`` is the value of ``--lang``. Without it the terminal follows the locale, and files are Japanese."""

    chosen: str | None = None

    @property
    def file_language(self) -> str:
        return self.chosen or "ja"

    @property
    def language(self) -> str:
        names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
        setting = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
        wanted = self.chosen or ("ja" if setting.lower().startswith("ja") else "en")
        return wanted if "耐".encode(sys.stderr.encoding or "utf-8", "ignore") else "en"

    def say(self, text: Text | str, label: Text | None = None) -> None:
        from taishin.reports.writers.terminal import printable

        message = text if isinstance(text, str) else text.to(self.language)
        prefix = f"{label.to(self.language)}: " if label else ""
        for line in message.split("\n"):
            print(printable(prefix + line, sys.stderr.encoding or "utf-8"), file=sys.stderr)

    def warn(self, notices: Iterable[Text]) -> None:
        for notice in notices:
            self.say(notice, _WARNING)

    def error(self, text: Text | str) -> None:
        self.say(text, _ERROR)

    @contextmanager
    def progress(self, title: Text) -> Iterator[Callable[[int, int], None]]:
        """A bar, moved by the function yielded: ``advance(done, total)``. Off a terminal only its last state shows."""
        from rich.console import Console as RichConsole
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

        columns = TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
        with Progress(*columns, console=RichConsole(stderr=True), redirect_stdout=False, refresh_per_second=4) as bar:
            task = bar.add_task(title.to(self.language), total=None, visible=False)
            yield lambda done, total: bar.update(task, completed=done, total=total, visible=True)


console = Console()
