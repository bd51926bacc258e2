"""From a layout that the screen has passed to one that the full analyses pass, and fresh waves confirm."""

from collections.abc import Iterable
from dataclasses import dataclass

from diagnosis.building.grid import Direction
from retrofit.analysis.confirm import confirm
from retrofit.analysis.results import Analysis, Confirmation
from retrofit.analysis.verify import verify
from retrofit.cases import Case
from retrofit.search.judging import Judge, Judged
from retrofit.search.mixing import Search

#: The layouts that one search may put to the full analyses.
_ATTEMPTS = 3
#: The layouts that may be shaken to replace one that failed them.
_MENDING = 5


@dataclass(frozen=True)
class Examined:
    judged: Judged
    case: Case
    #: Under the named motions.
    analyses: tuple[Analysis, ...]
    #: None with records alone, or if it does not hold.
    confirmation: Confirmation | None

    @property
    def peak_drift(self) -> float:
        return max(drift for analysis in self.analyses for drift in analysis.peak_drift)

    @property
    def settled(self) -> bool:
        holds = all(analysis.ok for analysis in self.analyses)
        return holds and (self.confirmation is None or self.confirmation.confirmed)


def examine(judged: Judged, judge: Judge, name: str) -> Examined:
    screen, case = judge.screen, judge.case(judged, name)
    directions: Iterable[Direction] = judged.shaken
    done = verify([case], screen.waves.named, directions=directions, runner=screen.runner, time_step=screen.time_step)
    confirming = screen.waves.fitted and all(analysis.ok for analysis in done.analyses)
    confirmation = confirm(case, directions, screen.waves, screen.runner, screen.time_step) if confirming else None
    return Examined(judged, case, done.analyses, confirmation)


def settle(search: Search, name: str) -> Examined | None:
    """The search's best layout that the full analyses pass: confirmed if it can be, or else a narrow pass.

    A layout that only lacked margin is given its chance where there is no other.
    """
    judge, narrow, tried = search.judge, None, set()
    for attempt in range(_ATTEMPTS):
        layouts = [pair for pair in search.layouts if (pair[0].base, frozenset(pair[0].placements)) not in tried]
        slight = sorted((pair for pair in layouts if pair[0].lacks_only_margin), key=lambda pair: pair[0].index)
        hopeful = [pair for pair in layouts if pair[0].ok] or ([] if narrow else slight)
        if not hopeful or (attempt and not search.in_time()):
            break
        judged, walk = hopeful[0]
        tried.add((judged.base, frozenset(judged.placements)))
        found = examine(judged, judge, name)
        if found.settled:
            return found
        if found.confirmation:
            narrow = min(narrow or found, found, key=_failures)
            judge.screen.waves.spent += 1
        judge.distrust(judged)
        if attempt < _ATTEMPTS - 1 and not walk.best:
            walk.climb(walk.demands_of(judged), judged.placements, _MENDING, search.ceiling)
    return narrow


def _failures(found: Examined) -> tuple[int, int]:
    assert found.confirmation
    return found.confirmation.collapsed, found.confirmation.exceeded
