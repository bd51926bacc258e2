"""The search over the strength that each storey is to gain: up until a layout passes, then down while one does."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from diagnosis.building.grid import Direction
from diagnosis.building.measures import Placement
from diagnosis.results import Member, StoreyIndex
from diagnosis.storeys.grouping import strength_at
from retrofit.analysis.structure import obstacle
from retrofit.cases import Group, group_of
from retrofit.search.judging import CHECKS, Judge, Judged
from retrofit.search.placing import Family, Placed, Placer, offers_in
from retrofit.search.pricing import EQUAL, price_of
from retrofit.strengthening import Strengthening

Demands = dict[Group, float]

#: The layouts that one climb may judge, and the steps in a row that may teach it nothing.
_STEPS, _PATIENCE = 40, 2
#: The layouts that a descent may shake in vain since its last gain.
_MISSES = 3
#: A storey whose usage is this near the greatest is strengthened too.
_NEAR = 0.8
#: A storey at this usage has given way, and so spared the others, whose usage then says nothing.
_GIVING_WAY = 2.0
#: Drift falls about as this power of a storey's strength rises.
_RESPONSE = 4.0
#: The powers of its usage by which a storey's strength is cut, and the usage at which it is left as it is.
_CUTS, _EVEN = (0.3, 0.45, 0.6, 0.8), 1.1
#: The share of the strength that equation (5) lacks which is asked for at once, since equation (4) may need less.
_BOLD = 0.7
#: While a sound layout has come this near to holding, the checks of the old frame are not given up.
_HOPE = 1.15


class Walk:
    """``in_time`` is asked before each layout. All that it judges stays with the judge, and in ``seen``."""

    def __init__(
        self,
        base: Strengthening,
        judge: Judge,
        rng: np.random.Generator,
        in_time: Callable[[], bool],
        family: Family = Family.FREE,
        alike: bool = True,
    ) -> None:
        self.base, self.judge, self.rng, self.in_time = base, judge, rng, in_time
        self.family, self.alike = family, alike
        self.placers: dict[Direction, Placer | None] = {}
        #: A generated layout to go on from, if the checks of the old frame must be given up.
        self.pattern: tuple[Placement, ...] = ()
        #: The gains that are known to be too small for Is.
        self.floors: Demands = {}
        #: And those under which a storey drifted too far.
        self._too_weak: Demands = {}
        #: The demands that each layout was placed for.
        self.seen: dict[frozenset[Placement], Demands] = {}
        self._placed: dict[Direction, tuple[Demands, Placed]] = {}

    @property
    def layouts(self) -> list[Judged]:
        """The best first."""
        return sorted((self.judge.judged[self.base, layout] for layout in self.seen), key=lambda each: each.merit)

    @property
    def best(self) -> Judged | None:
        return next((each for each in self.layouts if each.ok), None)

    def first_demands(self) -> Demands:
        demands = {}
        for row in self.base.bare.failing:
            if (placer := self._placer(row.direction)) and (group := group_of(row)) in placer.steps:
                capped, free = self._lacking(row, row.F_cap), self._lacking(row, None)
                primes = [check.member.name for check in row.primes if check.prime]
                # Taking the prime elements into braced bays lifts the cap on F, which may need fewer panels.
                if primes and capped - free > len(primes) * placer.steps[group]:
                    capped = free if all(placer.relieve(row.storey, name) for name in primes) else capped
                demands[group], self.floors[group] = max(_BOLD * capped, 1.0), 1.0
        return demands

    def can_gain(self, group: Group) -> bool:
        return (placer := self._placer(group[2])) is not None and group in placer.steps

    def strength(self, group: Group) -> float:
        """Without panels."""
        return self._of(group).strengths[group]

    def note(self, placements: Iterable[Placement]) -> Judged:
        """Judge a layout that comes from elsewhere, so that the walk can go on from it."""
        judged = self.judge(self.base, placements)
        self.seen.setdefault(frozenset(judged.placements), {})
        return judged

    def demands_of(self, judged: Judged) -> Demands:
        """Those that it was placed for, or else what it gives."""
        return dict(self.seen[frozenset(judged.placements)] or self._gains(judged.placements))

    def refine(self, descend: int, vary: int = 0) -> None:
        """Shake up to so many layouts for a cheaper one, and so many others of that price."""
        if (best := self.best) and best.placements:
            self._descend(self.judge.shakings + descend)
            self._vary(vary)

    def climb(
        self, demands: Demands, near: Iterable[Placement], shakings: int, below: float = math.inf, afresh: bool = False
    ) -> Judged | None:
        """Raise the demands where each layout fails. None if none passes that costs less than ``below``."""
        demands, until, idle, near = dict(demands), self.judge.shakings + shakings, 0, tuple(near)
        for _ in range(_STEPS):
            if idle > _PATIENCE or self.judge.shakings >= until or not self.in_time():
                break
            placed = self._place(demands, near, afresh or idle > 0)
            near, afresh = tuple(each for own in placed.values() for each in own.placements), False
            if price_of(self.base, near) >= below * (1 - EQUAL):
                break
            judged = self.judge(self.base, near, self._lenient)
            self.seen.setdefault(frozenset(near), dict(demands))
            for direction, shaken in judged.shaken.items():
                if placer := self.placers.get(direction):
                    placer.favour(shaken.usage)
            if judged.ok:
                return judged
            if self._lenient and judged.shaken and not judged.fails("drift"):
                break
            idle = 0 if self._learn(judged, placed, demands) else idle + 1
            near_miss = any(each.shaken and not each.fails(*CHECKS) and each.index < _HOPE for each in self.layouts)
            if idle and below == math.inf and not near_miss and self._relent(judged, idle):
                idle = 0
                if self.pattern and self._lenient:
                    near, self.pattern = self.pattern, ()
                    gains = self._gains(near)
                    demands |= {group: max(gain, demands.get(group, 0.0)) for group, gain in gains.items()}
        return None

    def dare(self, judged: Judged, shakings: int) -> None:
        """Go on from a layout that only sways, heedless of the old frame, to see which of its checks are in the way."""
        for direction in {fault.group[2] for fault in judged.faults}:
            if (placer := self._placer(direction)) and not placer.lenient:
                placer.relent()
                self._placed.pop(direction, None)
        gains = self._gains(judged.placements)
        demands = self.demands_of(judged) | {
            g: gain + self._of(g).steps[g] / 2
            for g, gain in gains.items()
            if judged.usage.get(g, 0.0) > 1 and self.can_gain(g)
        }
        self.climb(demands, judged.placements, shakings)

    @property
    def _lenient(self) -> bool:
        return any(placer and placer.lenient for placer in self.placers.values())

    def _gains(self, placements: tuple[Placement, ...]) -> Demands:
        placers = filter(None, map(self._placer, Direction if placements else ()))
        return {group: gain for each in placers for group, gain in each.weigh(placements).gains.items() if gain > 0}

    def _relent(self, judged: Judged, idle: int) -> bool:
        """No layout has satisfied the old frame too: try harder, and then look for the one that comes nearest."""
        placers = filter(None, map(self._placer, {fault.group[2] for fault in judged.faults}))
        # Another descent would find what the last one did, but another annealing may not.
        strict = [placer for placer in placers if not placer.lenient and (placer.tight or idle > 1)]
        for placer in strict:
            if not placer.insist():
                placer.relent()
            self._placed.pop(placer.sketch.direction, None)
        return bool(strict)

    def _descend(self, until: int) -> None:
        """Ask less of the storeys that have the most in hand: of all together, and then of one at a time."""
        tried, evened, since = set[Group](), None, self.judge.shakings
        while (best := self.best) and self.in_time() and self.judge.shakings < until:
            if best is not evened:
                evened, since = best, self.judge.shakings
                self._even(best)
                continue
            if self.judge.shakings >= since + _MISSES:
                return
            demands, usage = self.demands_of(best), best.usage
            spare = [g for g, demand in demands.items() if demand > self.floors.get(g, 0.0) and g not in tried]
            if not spare:
                return
            tried.add(group := min(spare, key=lambda each: usage.get(each, 0.0)))
            placer = self._of(group)
            gain = placer.weigh(best.placements).gains[group]
            less = max(min(gain - placer.steps[group], demands[group]), self.floors.get(group, 0.0))
            kept = (placer.strengths[group] + less) / (placer.strengths[group] + gain)
            hopeful = usage.get(group, 0.0) / kept < 1.1
            if hopeful:
                self.climb(demands | {group: less}, best.placements, 2, best.price)
            if self.best is not best:
                tried.discard(group)

    def _even(self, best: Judged) -> None:
        """Take from every storey by what it has in hand, ever more boldly, until a cheaper layout gets shaken.

        Storeys that weaken together share the drift, so they bear a greater cut than one alone would.
        """
        shakings, self._too_weak = self.judge.shakings, {}
        for power in _CUTS:
            self.climb(self._cut(best, power), best.placements, 3, best.price)
            if self.judge.shakings > shakings:
                break

    def _cut(self, judged: Judged, power: float) -> Demands:
        """What each storey gains by a layout, less a share of its strength that grows with what it has in hand."""
        demands, usage, groups = {}, judged.usage, self.demands_of(judged)
        weighed = {placer: placer.weigh(judged.placements) for placer in set(map(self._of, groups))}
        for group in groups:
            gain = weighed[self._of(group)].gains[group]
            cut = (self.strength(group) + gain) * (1 - min(usage.get(group, 0.0) / _EVEN, 1.0) ** power)
            demands[group] = max(gain - cut, self.floors.get(group, 0.0))
        return demands

    def _vary(self, count: int) -> None:
        """Other layouts at no greater price: with strength moved to the storey that drifts most, or placed anew."""
        for n in range(count):
            best = self.best or self.layouts[0]
            demands, usage = self._cut(best, _CUTS[0] / 2), best.usage
            worst = max(usage, key=usage.__getitem__)
            if n % 2 == 0 and worst in demands:
                placer = self._of(worst)
                demands[worst] = placer.weigh(best.placements).gains[worst] + 0.02 * placer.steps[worst]
            self.climb(demands, () if n else best.placements, 1, best.price * (1 + 3 * EQUAL), afresh=True)

    def _placer(self, direction: Direction) -> Placer | None:
        if direction not in self.placers:
            possible = offers_in(self.base, direction) and not obstacle(self.base.building, direction)
            self.placers[direction] = (
                Placer(self.base, direction, self.family, self.rng, self.alike) if possible else None
            )
        return self.placers[direction]

    def _of(self, group: Group) -> Placer:
        placer = self._placer(group[2])
        assert placer
        return placer

    def _place(self, demands: Demands, near: tuple[Placement, ...], afresh: bool) -> dict[Direction, Placed]:
        """A direction keeps its panels while its demands stay the same, and nothing new is known of it."""
        found = {}
        for direction in Direction:
            own = {group: demand for group, demand in demands.items() if group[2] is direction and demand > 0}
            if own and (placer := self._placer(direction)):
                if afresh or direction not in self._placed or self._placed[direction][0] != own:
                    self._placed[direction] = own, placer.place(own, near, afresh)
                found[direction] = self._placed[direction][1]
        return found

    def _learn(self, judged: Judged, placed: dict[Direction, Placed], demands: Demands) -> bool:
        """Change the demands or the sketch by what went wrong. False if there is nothing to be done about it."""
        trial, learnt = self.judge.trial, False
        assert trial
        gains = {group: gain for each in placed.values() for group, gain in each.gains.items()}

        def ask(group: Group, more: float) -> bool:
            placer, gain = self._placer(group[2]), gains.get(group, 0.0)
            # A storey without panels loses strength by the couples of those above, so its gain may be negative.
            if not placer or group not in placer.steps or max(gain, 0.0) < demands.get(group, 0.0):
                return False
            demands[group] = max(gain + max(more, 0.05 * placer.steps[group]), 1.0)
            return True

        for row in trial.failing:
            group = group_of(row)
            crushed = [c.member for c in trial.diagnosis.soft_columns if not c.ok and _in_row(c.member, row)]
            placer = self._placer(row.direction)
            if self._shuns(row, judged) or (placer and sum(placer.relieve(m.storey, m.name) for m in crushed)):
                learnt = True
                self._placed.pop(row.direction, None)
            elif crushed and row.Is >= self.base.target(row) and row.CTU_SD >= row.CTU_SD_limit:
                continue  # strength elsewhere in the storey does nothing for them
            elif placer and ask(group, _BOLD * self._lacking(row, row.F_cap)):
                self.floors[group], learnt = min(gains.get(group, 0.0) + 1.0, demands[group]), True
            elif placer and sum(placer.relieve(row.storey, check.member.name) for check in row.primes if check.prime):
                learnt = True
                self._placed.pop(row.direction, None)
        for fault in judged.fails("eccentricity"):
            if self.can_gain(fault.group) and self._of(fault.group).centre(fault.group, fault.ratio - 1):
                learnt = True
                self._placed.pop(fault.group[2], None)
        for direction in {fault.group[2] for fault in judged.fails(*CHECKS)}:
            assert trial.checks
            placer = self._placer(direction)
            if placer and not placer.lenient and placer.learn(judged.placements, trial.checks.all):
                learnt = True
                self._placed.pop(direction, None)
        for fault in judged.fails("drift"):
            usage, raised = judged.shaken[fault.group[2]].usage, False
            placer = self._placer(fault.group[2])
            for group in sorted(usage, key=usage.__getitem__, reverse=True) if placer else ():
                gain = gains.get(group, 0.0)
                more = (self._of(group).strengths[group] + gain) * (min(usage[group], 2.0) ** (1 / _RESPONSE) - 1)
                if usage[group] > max(1.0, _NEAR * fault.ratio) or (not raised and usage[group] > 0.5 * fault.ratio):
                    raised |= ask(group, more)
                    self._too_weak[group] = min(gain + 1.0, demands.get(group, 0.0))
                elif fault.ratio < _GIVING_WAY:  # it will drift more once the others are stronger, so it keeps most
                    kept = max(self.floors.get(group, 0.0), self._too_weak.get(group, 0.0))
                    demands[group] = max(kept, gain + min(more, 0.0))
            learnt |= raised
        return learnt

    def _shuns(self, row: StoreyIndex, judged: Judged) -> bool:
        """Where the panels themselves have lowered the cap on F, other bays cost less than more strength does."""
        bare, placer = self.base.bare.diagnosis.row(row.storey, row.direction, row.block), self._placer(row.direction)
        if placer is None or (row.F_cap or math.inf) >= min(bare.F_cap or math.inf, bare.F):
            return False
        primes = [check.member for check in row.primes if check.prime and check.member.F < bare.F]
        return bool(sum(placer.shun(member, judged.placements) for member in primes))

    def _lacking(self, row: StoreyIndex, F_cap: float | None) -> float:
        """By equation (5), at the F that needs the least."""
        placer, shape = self._of(group_of(row)), row.phi * row.SD / row.W
        most = min(placer.sketch.ductility.get(group_of(row), 1.0), F_cap or math.inf, row.F_max or math.inf)
        lacks = (
            max(self.base.target(row) / (shape * row.T * F), row.CTU_SD_limit / shape) - strength_at(row.members, F)
            for F in {min(each, most) for each in (0.8, 1.0, 1.27, 1.5, row.F, most)}
        )
        return max(min(lacks), 0.0)


def _in_row(member: Member, row: StoreyIndex) -> bool:
    return (member.storey, member.block, member.direction) == group_of(row)
