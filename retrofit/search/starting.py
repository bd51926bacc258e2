"""Setting a search up, and the order in which it spends its counts."""

from diagnosis.building.grid import Direction
from diagnosis.building.measures import Jacket
from diagnosis.messages.text import InputError, Problem, Text
from retrofit.analysis.running import Runner
from retrofit.analysis.structure import obstacle
from retrofit.analysis.verify import check_time_step
from retrofit.analysis.waves import Waves
from retrofit.cases import Case
from retrofit.search.clock import Clock
from retrofit.search.judging import Judge
from retrofit.search.mixing import Search
from retrofit.search.screening import Screen
from retrofit.strengthening import Strengthening

#: The layouts that may be shaken: until one passes, over all sets of options, for a cheaper one, and for a safer one.
CLIMB, _MIXING, _DESCENT, _VARIANTS = 8, 20, 12, 3


def new_search(
    base: Strengthening, existing: Case, waves: Waves, runner: Runner, clock: Clock, seed: int, time_step: float | None
) -> Search:
    """Raises InputError where there is nothing to analyse."""
    if not waves.named:
        raise InputError.of("the search needs at least one ground motion", "配置の探索には地震動が 1 波以上必要です")
    check_time_step(time_step, waves.named)
    judge = Judge(_directions(base, existing), Screen(waves, runner, time_step))
    return Search(base, existing.diagnosis.structure, judge, seed, clock.in_time)


def can_search(base: Strengthening, existing: Case) -> bool:
    """Something is on offer, and the frames can be analysed."""
    offered = base.building.retrofit
    try:
        return bool(offered.brace_types or offered.options) and bool(_directions(base, existing))
    except InputError:
        return False


def _directions(base: Strengthening, existing: Case) -> list[Direction]:
    """Those that miss the target or get walls; where none does, all that can be analysed."""
    needing = {row.direction for row in (*existing.failing, *base.bare.failing)}
    needing |= {work.direction for work in base.prepared.works if not isinstance(work.measure, Jacket)}
    reasons = {direction: obstacle(base.building, direction) for direction in base.bare.diagnosis.directions}
    chosen = [d for d in reasons if d in needing] or [d for d in reasons if not reasons[d]] or list(reasons)
    if problems := [Problem(text) for direction in chosen if (text := reasons[direction])]:
        need = Text("the search needs a frame to analyse", "配置の探索には解析できる骨組の入力が必要です")
        raise InputError([Problem(need), *problems])
    return chosen


def explore(search: Search, thorough: bool) -> None:
    """Any bay and any option. Frames that mirror each other are braced alike, unless that proves a hindrance."""
    alike = True
    if thorough:
        probe = search.walk(search.base)
        probe.climb(probe.first_demands(), (), 1)
        alike = not any(placer and placer.twins and placer.tight for placer in probe.placers.values())
    search.mix(CLIMB, _MIXING, alike)
    if not search.best and (sound := [pair for pair in search.layouts if pair[0].sound]):
        leader, walk = sound[0]
        walk.climb(walk.demands_of(leader), leader.placements, CLIMB)
    if search.layouts and not search.best:
        leader, walk = search.layouts[0]
        if not alike or any(placer and placer.twins for placer in walk.placers.values()):
            other = search.walk(leader.base, alike=not alike)
            other.climb(other.first_demands(), leader.placements, CLIMB)
    if search.best and thorough:
        search.layouts[0][1].refine(_DESCENT, _VARIANTS)
