"""The cheapest layout that passes every test, with a lower bound beside it."""

import math
import time
from collections.abc import Callable, Mapping, Sequence
from itertools import islice, takewhile

import numpy as np

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import DISPERSED, OPTIMIZED, Placement
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Problem, Text
from dynamics.motions.motion import Motion
from retrofit.analysis.structure import obstacle
from retrofit.analysis.verify import Map, check_time_step
from retrofit.cases import PanelCount, Requirement, count_panels
from retrofit.layouts.site import Key
from retrofit.planning import as_plan, groundwork, grow
from retrofit.required import requirements
from retrofit.search.bound import Relaxation, relax
from retrofit.search.enumeration import cheapest_first, storey_options
from retrofit.search.judging import Judge, Verdict
from retrofit.search.obstacles import in_the_way, too_weak
from retrofit.search.placing import Placer
from retrofit.search.results import Found, Optimum
from retrofit.search.walk import Walk
from retrofit.strengthening import Strengthening

#: Seconds, by default.
BUDGET = 80.0
ALTERNATIVES = 3
#: The optimum is proved by judging every cheaper layout, where there are no more than this.
_MOST_TO_PROVE = 5000
#: The share of the budget after which the search for a cheaper layout gives way to that for alternatives.
_DESCENT = 0.75

_TIMED_OUT = Text(
    "The time budget ended the search. A longer one may find a cheaper layout.",
    "制限時間により探索を打ち切りました。時間を延ばすと、より安価な配置が見つかる場合があります。",
)


class _Clock:
    def __init__(self, budget: float, progress: Callable[[int, int], None] | None) -> None:
        self.started, self.budget, self.progress = time.monotonic(), budget, progress
        #: The share of the budget that the present stage may run to.
        self.share, self.ran_out = 1.0, False

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    def in_time(self) -> bool:
        if self.progress:
            self.progress(int(min(self.seconds, self.budget)), math.ceil(self.budget))
        late = self.seconds >= self.share * self.budget
        self.ran_out |= late
        return not late


def optimize(
    building: Building,
    motions: Sequence[Motion],
    *,
    level: int = 2,
    seed: int = 1,
    budget: float = BUDGET,
    progress: Callable[[int, int], None] | None = None,
    map: Map | None = None,
    time_step: float | None = None,
) -> Optimum:
    """``progress`` is told the seconds used, and the budget. ``map`` runs the time histories, as in ``verify``."""
    if not 0 < budget < math.inf:
        raise InputError.of(f"the time budget is {budget:g} s; wanted more than 0", "制限時間は正の秒数にしてください")
    check_time_step(time_step, motions)
    clock = _Clock(budget, progress)
    base, cases = groundwork(building, level)
    notices = Notices()
    required = tuple(requirements(base, notices))
    judge = Judge(base, _directions(base, motions), motions, map, time_step)

    keys = [(row.storey, row.direction) for row in base.bare.diagnosis.storeys]
    relaxations = {key: relax(base, *key, base.site.open_bays(*key)) for key in keys}
    cheapest = {key: relaxation.cheapest() for key, relaxation in relaxations.items()}
    obstacles = [too_weak(base, key) for key, (_, choice) in cheapest.items() if choice is None]
    fewest = {key: each.cheapest(np.ones(len(each.bays)))[0] for key, each in relaxations.items()}
    least = {key: math.ceil(count - 1e-6) for key, count in fewest.items() if 0 < count < math.inf}
    bounds = {key: cost for key, (cost, _) in cheapest.items()}
    bound = sum(bounds.values())
    if not obstacles:
        bound = _search(judge, relaxations, bounds, least, required, np.random.default_rng(seed), clock)

    passed = sorted((verdict for verdict in judge.verdicts.values() if verdict.ok), key=_merit)
    names = [OPTIMIZED, *(f"alternative-{k + 1}" for k in range(ALTERNATIVES))]
    found = [_found(base, verdict, name) for verdict, name in zip(passed, names, strict=False)]
    if not (found or obstacles):
        obstacles = in_the_way(base, judge.verdicts.values())
    notices.general += [_TIMED_OUT] if clock.ran_out else []
    if progress:
        progress(math.ceil(clock.seconds), math.ceil(clock.seconds))
    return Optimum(
        plan=as_plan(base, required, [*cases, *(each.case for each in found[:1])], notices),
        best=found[0] if found else None,
        alternatives=tuple(found[1:]),
        lower_bound=bound,
        least_counts=tuple(PanelCount(*key, count) for key, count in least.items()),
        obstacles=tuple(obstacles),
        directions=tuple(direction for direction in Direction if direction in judge.directions),
        tried=len(judge.verdicts),
        rejected=judge.rejected,
        time_histories=judge.time_histories,
        seed=seed,
        seconds=clock.seconds,
        timed_out=clock.ran_out,
    )


def _directions(base: Strengthening, motions: Sequence[Motion]) -> list[Direction]:
    """Those that need panels or have other works; where none does, all that can be analysed."""
    if not motions:
        raise InputError.of("the search needs at least one ground motion", "配置の探索には地震動が 1 波以上必要です")
    needing = {row.direction for row in base.bare.failing} | {work.direction for work in base.prepared.works}
    reasons = {direction: obstacle(base.building, direction) for direction in base.bare.diagnosis.directions}
    chosen = [d for d in reasons if d in needing] or [d for d in reasons if not reasons[d]] or list(reasons)
    if problems := [Problem(text) for direction in chosen if (text := reasons[direction])]:
        need = Text("the search needs a frame to analyse", "配置の探索には解析できる骨組の入力が必要です")
        raise InputError([Problem(need), *problems])
    return chosen


def _search(
    judge: Judge,
    relaxations: Mapping[Key, Relaxation],
    bounds: Mapping[Key, float],
    least: Mapping[Key, int],
    required: Sequence[Requirement],
    rng: np.random.Generator,
    clock: _Clock,
) -> float:
    """Leaves its layouts with the judge, and returns the lower bound."""
    bound = sum(bounds.values())
    analysable = {direction for direction in Direction if not obstacle(judge.base.building, direction)}
    bays = [bay for (_, direction), each in relaxations.items() if direction in analysable for bay in each.bays]
    walk = Walk(judge, Placer(judge.base, bays, rng), least, clock.in_time) if bays else None
    # The dispersed pattern is judged too, so that the search never does worse than it.
    drawn = _as_drawn(judge, required, bays) if clock.in_time() else None
    climbed = walk.climb(drawn.cost if drawn else math.inf) if walk else None
    best = climbed or drawn
    clock.share = _DESCENT if best else 1.0
    if walk and best:
        best = walk.descend(best, bound)
    if best is None or best.cost > bound * (1 + 1e-9):
        searched = {key: each for key, each in relaxations.items() if key[1] in judge.directions}
        best, bound = _prove(judge, searched, bounds, best, clock)
    clock.share = 1.0
    if walk and best and best.bays:
        walk.vary(best, ALTERNATIVES)
    return bound


def _as_drawn(judge: Judge, required: Sequence[Requirement], usable: Sequence[Bay]) -> Verdict | None:
    """The dispersed pattern, if it passes."""
    panels = grow(judge.base, DISPERSED, required).panels
    bays, multiple = [panel.bay for panel in panels], judge.base.building.settings.brace_multiple
    if any(row.count % multiple for row in count_panels(panels)) or not set(bays) <= set(usable):
        return None
    return verdict if (verdict := judge(bays)).ok else None


def _prove(
    judge: Judge,
    relaxations: Mapping[Key, Relaxation],
    bounds: Mapping[Key, float],
    best: Verdict | None,
    clock: _Clock,
) -> tuple[Verdict | None, float]:
    """Judge the cheaper layouts in order of cost. The bound rises to the first that is not ruled out."""
    bound = sum(bounds.values())
    ceiling = best.cost if best else math.inf
    below = ceiling * (1 - 1e-9)
    options = [storey_options(each, below - (bound - bounds[key])) for key, each in relaxations.items()]
    if any(each is None for each in options):
        return best, bound
    ordered = takewhile(lambda layout: layout[0] < below, cheapest_first([each or [] for each in options]))
    layouts = list(islice(ordered, _MOST_TO_PROVE + 1))
    if len(layouts) > _MOST_TO_PROVE:
        return best, bound
    for cost, bays in layouts:
        if not clock.in_time():
            return best, max(bound, min(cost, ceiling))
        verdict = judge(bays, screen=False)
        if verdict.ok:
            return verdict, max(bound, min(cost, ceiling))
        # Panels across the searched directions, which are not listed, might yet save this layout.
        if all(fault.key[1] not in judge.directions for fault in verdict.faults):
            ceiling = min(ceiling, cost)
    return best, max(bound, ceiling)


def _merit(verdict: Verdict) -> tuple[float, float]:
    return round(verdict.cost, 9), verdict.peak_drift


def _found(base: Strengthening, verdict: Verdict, name: str) -> Found:
    return Found(base.trial(map(Placement, verdict.bays), name=name).case(), verdict.peak_drift)
