"""The time budget. Counts bound the search, so this only cuts off one that is too slow."""

import math
import time
from collections.abc import Callable

from diagnosis.messages.text import InputError, Text

#: Seconds, by default.
BUDGET = 600.0

TIMED_OUT = Text(
    "The time budget ended the search. A longer one may find a cheaper layout.",
    "制限時間により探索を打ち切りました。時間を延ばすと、より安価な配置が見つかる場合があります。",
)


class Clock:
    """``progress`` is told the seconds used, and the budget."""

    def __init__(self, budget: float = BUDGET, progress: Callable[[int, int], None] | None = None) -> None:
        if not 0 < budget < math.inf:
            en, ja = f"the time budget is {budget:g} s; wanted more than 0", "制限時間は正の秒数にしてください"
            raise InputError.of(en, ja)
        self.started, self.budget, self.progress = time.monotonic(), budget, progress
        self.ran_out = False

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    def tell(self) -> None:
        if self.progress:
            self.progress(int(min(self.seconds, self.budget)), math.ceil(self.budget))

    def in_time(self) -> bool:
        self.tell()
        self.ran_out |= self.seconds >= self.budget
        return not self.ran_out

    def finish(self) -> None:
        if self.progress:
            self.progress(math.ceil(self.seconds), math.ceil(self.seconds))
