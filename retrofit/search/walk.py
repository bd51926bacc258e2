"""The search over the number of panels in each storey: up until a layout passes, then down while one still does."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from diagnosis.building.grid import Bay
from retrofit.layouts.site import Key
from retrofit.search.judging import Judge, Verdict
from retrofit.search.placing import Counts, Placer

#: Placings of the same counts that may fail the checks on the old frame before the counts are changed.
_RETRIES = 3
#: Steps of the climb, which bounds it where the time budget does not.
_STEPS = 60
#: A storey whose drift is this near the greatest gets panels too.
_NEAR = 0.93
#: How often a cheaper set of counts is mended, by moving panels to the storey that failed, before it is given up.
_REPAIRS = 2
#: The descent ends after so many rounds over the storeys without a gain.
_ROUNDS = 3
#: A count that has missed Is this often in a storey is not tried there again.
_MISSES = 2
#: The blur of the placing score that gives another layout of nearly the same merit.
_VARIETY = 0.5


class Walk:
    """``least`` holds the counts below which a storey cannot pass. ``in_time`` is asked before each layout."""

    def __init__(self, judge: Judge, placer: Placer, least: Counts, in_time: Callable[[], bool]) -> None:
        self.judge, self.placer, self.least, self.in_time = judge, placer, least, in_time
        self.building = judge.base.building
        self.step = self.building.settings.brace_multiple
        self.room = {key: len(bays) // self.step * self.step for key, bays in placer.groups.items()}
        self._short: Counter[tuple[Key, int]] = Counter()

    def climb(self, below: float) -> Verdict | None:
        """Each layout that fails in drift suggests new counts: more panels where it failed, or one storey down.

        All the counts suggested are placed anew in turn, the greater more often. None if no layout that costs less
        than ``below`` is found in time.
        """
        #: For each set of counts, how often it has been tried, and the layout to start from.
        frontier: dict[frozenset[tuple[Key, int]], tuple[int, tuple[Bay, ...]]] = {}
        verdict = self._first(below)
        for _ in range(_STEPS):
            if verdict and verdict.ok:
                return verdict
            if verdict and not verdict.overstressed:
                counts, (storey, direction) = self._counts(verdict.bays), verdict.faults[0].key
                under = self._with_room([(self.building.below(storey), direction)] if verdict.drifts else [], counts)
                for tries, keys in ((1, []), (0, self._wanting(verdict, counts)), (1, under)):
                    frontier.setdefault(frozenset(self._plus(counts, keys).items()), (tries, verdict.bays))
            if not (frontier and self.in_time()):
                break
            chosen = min(frontier, key=lambda each: frontier[each][0] - sum(n for _, n in each) / self.step)
            tries, near = frontier[chosen]
            verdict = self._try(dict(chosen), near if tries % 2 == 0 else (), _VARIETY * min(tries, 2), below)
            # Counts that the old frame could not take are less worth another try.
            frontier[chosen] = tries + (3 if verdict and verdict.overstressed else 1), near
        return None

    def _first(self, below: float) -> Verdict | None:
        """From the least counts, the first layout that gets as far as the frame analysis."""
        counts, near, stalled = Counter(self.least), tuple[Bay, ...](), 0
        while stalled < _RETRIES and (verdict := self._try(counts, near, _VARIETY * stalled, below)):
            if verdict.ok or verdict.drifts:
                return verdict
            more = self._wanting(verdict, counts)
            near, counts, stalled = verdict.bays, self._plus(counts, more), 0 if more else stalled + 1
        return None

    def descend(self, best: Verdict, bound: float) -> Verdict:
        """Take panels from the storeys that drift least, and place the rest anew."""
        idle = 0
        while idle < _ROUNDS and best.cost > bound * (1 + 1e-9) and self.in_time():
            counts = self._counts(best.bays)
            # With equal prices the first try, which keeps the counts, cannot be cheaper and is not judged.
            tries = [counts, *(counts - Counter({key: self.step}) for key in self._sparing(best, counts))]
            found = next(filter(None, (self._mend(each, best, _VARIETY * idle) for each in tries)), None)
            best, idle = (found, 0) if found else (best, idle + 1)
        return best

    def vary(self, best: Verdict, wanted: int) -> None:
        """Look for other layouts: with the same counts, and once two have failed, with more where they did."""
        counts, found, failures = self._counts(best.bays), {best.bays}, 0
        for _ in range(3 * wanted):
            if len(found) > wanted or not (verdict := self._try(counts, best.bays, _VARIETY)):
                return
            if verdict.ok:
                found.add(verdict.bays)
            elif verdict.drifts and (failures := failures + 1) % 2 == 0:
                counts = self._plus(counts, self._wanting(verdict, counts))

    def _counts(self, bays: Sequence[Bay]) -> Counter[Key]:
        return Counter(map(self.judge.base.site.key, bays))

    def _plus(self, counts: Counter[Key], keys: Iterable[Key]) -> Counter[Key]:
        return counts + Counter(dict.fromkeys(keys, self.step))

    def _try(self, counts: Counts, near: Sequence[Bay], variety: float, below: float = math.inf) -> Verdict | None:
        """Place and judge, again while the checks fail unforeseen. None if the layout costs ``below`` or more."""
        verdict = None
        for retry in range(_RETRIES):
            if not self.in_time():
                break
            bays = self.placer.place(counts, near, variety + 0.3 * _VARIETY * retry)
            x = self.placer.choice(bays)
            if self.placer.costs @ x >= below * (1 - 1e-9):
                break
            verdict = self.judge(bays)
            self._short.update((f.key, counts.get(f.key, 0)) for f in verdict.faults if f.constraint == "Is")
            # A failure that the placer foresaw shows that it found no better place.
            if not self.placer.statics.learn(x, verdict.ratios) or not verdict.overstressed:
                break
        return verdict

    def _mend(self, counts: Counter[Key], best: Verdict, variety: float) -> Verdict | None:
        moved: set[Key] = set()
        for _ in range(1 + _REPAIRS):
            verdict = self._try(counts, best.bays, variety, best.cost)
            if verdict is None or verdict.ok:
                return verdict
            wanting = self._wanting(verdict, counts)[:1]
            moved.update(wanting)
            givers = [key for key in self._sparing(verdict if verdict.drifts else best, counts) if key not in moved]
            if not (wanting and givers):
                return None
            counts = self._plus(counts, wanting) - Counter({givers[0]: self.step})
        return None

    def _sparing(self, verdict: Verdict, counts: Counts) -> list[Key]:
        """The storeys that have more panels than their least, from the one that drifts least."""
        keys = [key for key, count in counts.items() if count > self.least.get(key, 0)]
        keys = [key for key in keys if self._short[key, counts[key] - self.step] < _MISSES]
        return sorted(keys, key=lambda key: verdict.drifts.get(key, 0.0))

    def _with_room(self, keys: Iterable[Key], counts: Counts) -> list[Key]:
        return [key for key in dict.fromkeys(keys) if counts.get(key, 0) < self.room.get(key, 0)]

    def _wanting(self, verdict: Verdict, counts: Counts) -> list[Key]:
        """Where more panels could cure the layout's faults."""
        if verdict.drifts:
            ranked = sorted(verdict.drifts, key=verdict.drifts.__getitem__, reverse=True)
            return self._with_room((k for k in ranked if verdict.drifts[k] >= _NEAR * verdict.peak_drift), counts)
        if verdict.overstressed:
            # A floor's beams carry less where the storeys on its two sides have about as many panels.
            storey, direction = verdict.faults[0].key
            sides = [(storey, direction), (self.building.above(storey) or storey, direction)]
            return sorted(self._with_room(sides, counts), key=lambda key: counts.get(key, 0))[:1]
        return self._with_room((fault.key for fault in verdict.faults), counts)
