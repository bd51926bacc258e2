"""The search over the number of panels in each storey: up until a layout passes, then down while one still does."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from diagnosis.building.grid import Bay
from retrofit.layouts.site import Key
from retrofit.search.judging import Judge, Verdict
from retrofit.search.placing import Counts, Placer

#: Placings of the same counts that may fail the checks on the old frame before the counts are changed.
_RETRIES = 4
#: How often a cheaper set of counts is mended, by moving panels to the storey that failed, before it is given up.
_REPAIRS = 2
#: The descent ends after so many rounds over the storeys without a gain.
_ROUNDS = 3
#: A count that has missed Is this often in a storey is not tried there again.
_MISSES = 2
_ON_THE_FRAME = ("beam", "joint", "column")


class Walk:
    """``least`` holds the counts below which a storey cannot pass. ``in_time`` is asked before each layout."""

    def __init__(self, judge: Judge, placer: Placer, least: Counts, in_time: Callable[[], bool]) -> None:
        self.judge, self.placer, self.least, self.in_time = judge, placer, least, in_time
        self._short: Counter[tuple[Key, int]] = Counter()
        self.step = judge.base.building.settings.brace_multiple
        self.room = {key: len(bays) // self.step * self.step for key, bays in placer.groups.items()}

    def climb(self, below: float) -> Verdict | None:
        """Add panels where the last layout failed. None if they run out, or the time, or they cost ``below``."""
        counts, near = Counter(self.least), tuple[Bay, ...]()
        stalled = 0
        while stalled < _RETRIES and (verdict := self._try(counts, near, stalled, below)):
            if verdict.ok:
                return verdict
            near, more = verdict.bays, self._wanting(verdict, counts)
            counts.update(dict.fromkeys(more, self.step))
            stalled = 0 if more else stalled + 1
        return None

    def descend(self, best: Verdict, bound: float) -> Verdict:
        """Take panels from the storeys that drift least, and place the rest anew."""
        idle = 0
        while idle < _ROUNDS and best.cost > bound * (1 + 1e-9) and self.in_time():
            counts = self._counts(best.bays)
            # With equal prices the first try, which keeps the counts, cannot be cheaper and is not judged.
            tries = [counts, *(counts - Counter({key: self.step}) for key in self._sparing(best, counts))]
            found = next(filter(None, (self._mend(each, best, idle) for each in tries)), None)
            best, idle = (found, 0) if found else (best, idle + 1)
        return best

    def vary(self, best: Verdict, wanted: int) -> None:
        """Look for other layouts: with the same counts, and once two have failed, with more where they did."""
        counts, found, failures = self._counts(best.bays), {best.bays}, 0
        for _ in range(3 * wanted):
            if len(found) > wanted or not (verdict := self._try(counts, best.bays, 4)):
                return
            if verdict.ok:
                found.add(verdict.bays)
            elif (failures := failures + 1) % 2 == 0:
                counts.update(dict.fromkeys(self._wanting(verdict, counts), self.step))

    def _counts(self, bays: Sequence[Bay]) -> Counter[Key]:
        return Counter(map(self.judge.base.site.key, bays))

    def _try(self, counts: Counts, near: Sequence[Bay], boldness: int, below: float = math.inf) -> Verdict | None:
        """Place and judge, again while only the old frame's checks fail. None if the layout costs ``below`` or more."""
        verdict, seen = None, set()
        for retry in range(_RETRIES):
            if not self.in_time():
                break
            bays = self.placer.place(counts, near, variety=0.15 * (boldness + retry))
            x = self.placer.choice(bays)
            if self.placer.costs @ x >= below * (1 - 1e-9):
                break
            verdict = self.judge(bays)
            self._short.update((f.key, counts.get(f.key, 0)) for f in verdict.faults if f.constraint == "Is")
            if not verdict.failed_checks:
                break
            self.placer.statics.learn(x, verdict.failed_checks)
            # The same fault again shows that no better place was found.
            if verdict.faults[0] in seen:
                break
            seen.add(verdict.faults[0])
        return verdict

    def _mend(self, counts: Counter[Key], best: Verdict, boldness: int) -> Verdict | None:
        moved: set[Key] = set()
        for _ in range(1 + _REPAIRS):
            verdict = self._try(counts, best.bays, 2 * boldness, best.cost)
            if verdict is None or verdict.ok:
                return verdict
            wanting = self._wanting(verdict, counts)[:1]
            moved.update(wanting)
            givers = [key for key in self._sparing(verdict if verdict.drifts else best, counts) if key not in moved]
            if not (wanting and givers):
                return None
            counts = counts + Counter({wanting[0]: self.step}) - Counter({givers[0]: self.step})
        return None

    def _sparing(self, verdict: Verdict, counts: Mapping[Key, int]) -> list[Key]:
        """The storeys that have more panels than their least, from the one that drifts least."""
        keys = [key for key, count in counts.items() if count > self.least.get(key, 0)]
        keys = [key for key in keys if self._short[key, counts[key] - self.step] < _MISSES]
        return sorted(keys, key=lambda key: verdict.drifts.get(key, 0.0))

    def _wanting(self, verdict: Verdict, counts: Counts) -> list[Key]:
        """Where more panels could cure the layout's faults."""

        def with_room(keys: Sequence[Key]) -> list[Key]:
            return [key for key in dict.fromkeys(keys) if counts.get(key, 0) < self.room.get(key, 0)]

        (storey, direction), constraint, _ = verdict.faults[0]
        if constraint in ("Is", "eccentricity"):
            return with_room([fault.key for fault in verdict.faults])
        if constraint in _ON_THE_FRAME:
            # A floor's beams carry less where the storeys on its two sides have about as many panels.
            above = self.judge.base.building.above(storey) or storey
            return sorted(with_room([(storey, direction), (above, direction)]), key=lambda key: counts.get(key, 0))[:1]
        return with_room([(storey, direction)])
