"""The lower bound over every set of options, and the proof of an optimum by judging all that is cheaper."""

import heapq
import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from diagnosis.building.measures import Placement
from retrofit.cases import PanelCount
from retrofit.search.bound import relax
from retrofit.search.enumeration import cheapest_first, storey_options
from retrofit.search.mixing import Options, Search
from retrofit.search.pricing import EQUAL, price_of
from retrofit.strengthening import Strengthening

#: Divided by the building's columns: the sets of options that are bounded, and the layouts that a proof may judge.
_SETS, _LAYOUTS = 600, 40_000
#: The layouts that a proof may shake under fitted waves, and under records alone.
_SHAKINGS = {True: 12, False: 300}


class Bound:
    """Of one set of works: what its panels must cost, storey by storey."""

    def __init__(self, base: Strengthening) -> None:
        self.base, keys = base, [(row.storey, row.direction) for row in base.bare.diagnosis.storeys]
        self.relaxations = {key: relax(base, *key, base.site.offers(*key)) for key in keys}
        self.costs = {key: each.cheapest()[0] for key, each in self.relaxations.items()}
        self.works = sum(measure.counted for measure in dict.fromkeys(w.measure for w in base.prepared.works))
        self.cost = self.works + sum(self.costs.values())

    @property
    def least_counts(self) -> tuple[PanelCount, ...]:
        fewest = {key: each.cheapest(np.ones(len(each.offers)))[0] for key, each in self.relaxations.items()}
        return tuple(PanelCount(*key, math.ceil(n - 1e-6)) for key, n in fewest.items() if 0 < n < math.inf)


class Proof:
    def __init__(self, search: Search) -> None:
        self.search, self.columns = search, len(search.base.building.columns)
        self.bounds: list[Bound] = []
        #: No plan with a set of options that was left out costs less.
        self.rest = math.inf
        for n, (cost, options) in enumerate(self._sets()):
            if n and (n >= _SETS // self.columns or cost >= search.ceiling or not search.in_time()):
                self.rest = cost
                break
            if base := search.base_with(options):
                self.bounds.append(Bound(base))
        self.lower_bound = min(self.rest, *(bound.cost for bound in self.bounds))
        #: Every plan of a lesser price than the search's best has been judged.
        self.exhausted = False

    def _sets(self) -> Iterator[tuple[float, Options]]:
        """By rising cost, with that of the common works."""
        base, offered = self.search.base, self.search.offered
        costs = sorted((sum(measure.counted for measure in own), name) for name, own in offered.items())
        common = sum(measure.counted for measure in dict.fromkeys(work.measure for work in base.prepared.works))
        heap: list[tuple[float, int, tuple[str, ...]]] = [(common, 0, ())]
        while heap:
            cost, first, names = heapq.heappop(heap)
            yield cost, frozenset(names)
            for n, (more, name) in enumerate(costs[first:], first + 1):
                heapq.heappush(heap, (cost + more, n, (*names, name)))

    def run(self) -> None:
        """Judge the cheaper plans in order of price, if they are few. The bound rises to the first that may pass."""
        search, judge, ceiling = self.search, self.search.judge, self.search.ceiling
        listed = self._cheaper(ceiling * (1 - EQUAL))
        if listed is None:
            return
        until, reached, walks = judge.shakings + _SHAKINGS[bool(judge.screen.waves.fitted)], ceiling, {}
        for price, base, placements in listed:
            if judge.shakings >= until or not search.in_time():
                self._raise(min(reached, price), False)
                return
            if base not in walks:
                walks[base] = search.walk(base)
            judged = walks[base].note(placements)
            # Panels across the searched directions, which are not listed, might yet save this layout.
            if all(fault.group[2] not in judge.directions for fault in judged.faults):
                reached = min(reached, price)
            if judged.ok:
                break
        self._raise(min(reached, self.rest), True)

    def _raise(self, price: float, whole: bool) -> None:
        self.exhausted = whole and price >= self.search.ceiling * (1 - EQUAL)
        if self.search.base.building.settings.minimise == "cost":
            self.lower_bound = max(self.lower_bound, price)

    def _cheaper(self, below: float) -> list[tuple[float, Strengthening, tuple[Placement, ...]]] | None:
        """None if there are too many."""
        found: list[tuple[float, Strengthening, tuple[Placement, ...]]] = []
        most = _LAYOUTS // self.columns
        for bound in (each for each in self.bounds if each.cost < below):
            searched = {key: each for key, each in bound.relaxations.items() if key[1] in self.search.judge.directions}
            options = [storey_options(each, below - (bound.cost - bound.costs[key])) for key, each in searched.items()]
            if any(each is None for each in options):
                return None
            layouts = list(islice(cheapest_first([each or [] for each in options], below - bound.works), most + 1))
            if (most := most - len(layouts)) < 0:
                return None
            found += ((price_of(bound.base, layout), bound.base, layout) for layout in layouts)
        return sorted((each for each in found if each[0] < below), key=lambda each: each[0])
