"""A long run in the background, which tells its progress and can be stopped."""

import os
import threading
import traceback
from collections.abc import Callable
from typing import Literal

from diagnosis.messages.text import InputError, Text

Progress = Callable[[int, int], None]
Kind = Literal["verify", "search", "report"]


class StoppedError(Exception):
    """Raised from the progress callback."""


def described(error: Exception) -> Text:
    """Any failure, in words for the page."""
    if isinstance(error, InputError):
        return Text(error.to("en"), error.to("ja"))
    if isinstance(text := getattr(error, "text", None), Text):
        return text
    if os.environ.get("TAISHIN_DEBUG"):
        traceback.print_exception(error)
    what = f"{type(error).__name__}: {error}"
    return Text(
        f"The program failed ({what}). Nothing was concluded.", f"処理に失敗しました（{what}）。判定は行っていません。"
    )


class Job:
    """``work`` runs in a thread and returns what to do with its result, which is handed to ``finished``.

    A job that is stopped or fails leaves no result.
    """

    def __init__(
        self,
        kind: Kind,
        work: Callable[[Progress], Callable[[], None]],
        finished: Callable[["Job", Callable[[], None] | None], None],
    ) -> None:
        self.kind, self.done, self.total = kind, 0, 0
        self.stopping = False
        self.error: Text | None = None
        threading.Thread(target=self._run, args=(work, finished), daemon=True).start()

    def _progress(self, done: int, total: int) -> None:
        if self.stopping:
            raise StoppedError
        self.done, self.total = done, total

    def _run(self, work: Callable[[Progress], Callable[[], None]], finished: Callable[..., None]) -> None:
        deliver = None
        try:
            deliver = work(self._progress)
        except StoppedError:
            pass
        except Exception as error:
            self.error = described(error)
        finished(self, deliver)
