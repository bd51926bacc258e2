"""The one verdict of storeys, buildings and cases, and its reasons."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from diagnosis.building.grid import Direction
from messages.text import Text


class Verdict(StrEnum):
    """From the best to the worst."""

    #: Every test made is met.
    PASS = "pass"
    #: Every test is met, but the pass rests on something that an engineer must judge.
    REVIEW = "review"
    #: The method does not apply, or a test could not be made.
    NONE = "none"
    FAIL = "fail"

    @property
    def ok(self) -> bool:
        return self in (Verdict.PASS, Verdict.REVIEW)

    @property
    def rank(self) -> int:
        return _RANK[self]


_RANK = {verdict: rank for rank, verdict in enumerate(Verdict)}


@dataclass(frozen=True, slots=True)
class Reason:
    """Why a verdict is no plain pass. Without a storey, block or direction it holds for all."""

    code: str
    verdict: Verdict
    text: Text
    storey: str | None = None
    direction: Direction | None = None
    member: str | None = None
    block: str | None = None

    def concerns(self, storey: str, block: str, direction: Direction) -> bool:
        return self.storey in (None, storey) and self.block in (None, block) and self.direction in (None, direction)


def verdict_of(reasons: Iterable[Reason]) -> Verdict:
    return max((reason.verdict for reason in reasons), key=_RANK.__getitem__, default=Verdict.PASS)
