"""The search over the engineer's options: which slits, walls and jackets to build, each set with its own panels."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from diagnosis.building.measures import Measure
from diagnosis.messages.text import InputError
from diagnosis.structure.structure import Structure
from retrofit.search.judging import Judge, Judged
from retrofit.search.placing import Family
from retrofit.search.pricing import EQUAL, works_price
from retrofit.search.walk import Walk
from retrofit.strengthening import Strengthening
from retrofit.works.apply import prepare
from retrofit.works.fit import clashes

Options = frozenset[str]

#: The sets of options that are tried, and the layouts that may be shaken for each once some layout passes.
_SETS, _RIVAL = 40, 3
#: From this index up, it is the drift that has set a direction's panels.
_GOVERNING = 0.8


class Search:
    """``base`` has the works common to every case, and ``existing`` none."""

    def __init__(
        self, base: Strengthening, existing: Structure, judge: Judge, seed: int, in_time: Callable[[], bool]
    ) -> None:
        self.base, self.existing, self.judge, self.in_time = base, existing, judge, in_time
        self.rng, self.offered = np.random.default_rng(seed), base.building.retrofit.options
        self.walks: list[Walk] = []
        self._bases: dict[Options, Strengthening | None] = {frozenset(): base}

    def walk(self, base: Strengthening, family: Family = Family.FREE, alike: bool = True) -> Walk:
        self.walks.append(walk := Walk(base, self.judge, self.rng, self.in_time, family, alike))
        return walk

    @property
    def layouts(self) -> list[tuple[Judged, Walk]]:
        """The best first."""
        return sorted(((each, walk) for walk in self.walks for each in walk.layouts), key=lambda pair: pair[0].merit)

    @property
    def best(self) -> Judged | None:
        return next((each for each, _ in self.layouts if each.ok), None)

    @property
    def ceiling(self) -> float:
        """What a layout must cost less than, to be of use."""
        return best.price if (best := self.best) else math.inf

    def unused(self, name: str) -> str:
        """The name for a new case, numbered if a layout of the engineer's has it."""
        return self.base.building.retrofit.unused(name)

    def price(self, options: Iterable[str]) -> float:
        """With the common works, and without panels."""
        return works_price(self.base, self._measures(options))

    def base_with(self, options: Options) -> Strengthening | None:
        """None where they cannot be built together."""
        if options not in self._bases:
            try:
                prepared = prepare(self.existing, options=options)
                self._bases[options] = Strengthening(prepared, self.base.level, self.base.name)
            except InputError:
                self._bases[options] = None
        return self._bases[options]

    def mix(self, climb: int, shakings: int, alike: bool) -> None:
        """From none of the options and from as many as fit, one change at a time while that helps."""
        until, tried = self.judge.shakings + shakings, set[Options]()
        waiting: Iterator[Options] = iter([self._fullest(), frozenset()])
        while len(tried) < _SETS and self.judge.shakings < until and self.in_time():
            leader = self.layouts[0] if self.layouts else None
            near = self._near(leader[0].base.options, leader[0].ok) if leader else ()
            fresh = (each for some in (waiting, near) for each in some if each not in tried)
            options = next((each for each in fresh if self.price(each) < self.ceiling * (1 - EQUAL)), None)
            if options is None:
                break
            tried.add(options)
            if base := self.base_with(options):
                self.go_on(self.walk(base, alike=alike), leader, _RIVAL if self.best else climb)

    def go_on(self, walk: Walk, leader: tuple[Judged, Walk] | None, shakings: int) -> None:
        """What the leader has learnt of a storey's need carries over, less what the works change in its strength."""
        demands, near = walk.first_demands(), leader[0].placements if leader else ()
        if leader:
            judged, other = leader
            governed = {direction for direction, shaken in judged.shaken.items() if shaken.index > _GOVERNING}
            for group, demand in other.demands_of(judged).items():
                if group[2] in governed and walk.can_gain(group) and other.can_gain(group):
                    demand += other.strength(group) - walk.strength(group)
                    demands[group] = max(demands.get(group, 0.0), demand)
        walk.climb(demands, near, shakings, self.ceiling)

    def _near(self, options: Options, passes: bool) -> Iterator[Options]:
        """One option less, the dearest first; one more; and one for another."""
        have = sorted(options, key=lambda name: (-self.price([name]), name))
        lack = sorted(self.offered.keys() - options, key=lambda name: (self.price([name]), name))
        less, more = [options - {name} for name in have], [self._added(options, name) for name in lack]
        yield from less + more if passes else more + less
        yield from (self._added(options - {old}, new) for old in have for new in lack)

    def _added(self, options: Options, name: str) -> Options:
        """It takes the place of those that it clashes with."""
        return frozenset({name, *(other for other in options if self._fit([other, name]))})

    def _fullest(self) -> Options:
        """The cheapest first, and none that enters a dwelling where those are counted."""
        chosen: list[str] = []
        for name in sorted(self.offered, key=lambda name: self.price([name])):
            spares = self.price([name]) <= (self.price([]) + sum(m.counted for m in self.offered[name])) * (1 + 1e-6)
            chosen += [name] * (spares and self._fit([*chosen, name]))
        return frozenset(chosen)

    def _fit(self, options: Sequence[str]) -> bool:
        return not any(clashes(self.existing.building, self._measures(options)))

    def _measures(self, options: Iterable[str]) -> list[Measure]:
        common = dict.fromkeys(work.measure for work in self.base.prepared.works)
        return [*common, *(measure for name in sorted(options) for measure in self.offered[name])]
