"""The cheapest plan that passes every test, with a lower bound beside it."""

import math

from diagnosis.building.building import Building
from diagnosis.building.measures import NEAREST, OPTIMIZED
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import Text
from retrofit.analysis.running import Runner
from retrofit.analysis.waves import Waves
from retrofit.planning import as_plan, groundwork
from retrofit.required import requirements
from retrofit.search.clock import TIMED_OUT, Clock
from retrofit.search.examining import settle
from retrofit.search.obstacles import in_the_way, too_weak
from retrofit.search.proof import Proof
from retrofit.search.results import Found, Optimum
from retrofit.search.starting import explore, new_search

ALTERNATIVES = 3

_COUNTED = Text(
    "Some options have no cost, so each of their pieces counts as 1, as a panel without a cost does.",
    "費用の入力がない候補は、費用のないブレースと同じく 1 箇所を 1 と数えました。",
)


def optimize(
    building: Building,
    waves: Waves,
    *,
    level: int = 2,
    seed: int = 1,
    clock: Clock | None = None,
    runner: Runner | None = None,
    time_step: float | None = None,
) -> Optimum:
    clock, runner, notices = clock or Clock(), runner or Runner(), Notices()
    base, cases = groundwork(building, level)
    required = tuple(requirements(base, notices))
    search = new_search(base, cases[0], waves, runner, clock, seed, time_step)
    explore(search, thorough=True)
    proof = Proof(search)
    proof.run()
    found = settle(search, OPTIMIZED)

    passed = {(each.base, frozenset(each.placements)): each for each, _ in search.layouts if each.ok}
    within = (each for each in passed.values() if each.peak_drift <= building.settings.drift_limit)
    others = [each for each in within if found and each.placements != found.judged.placements]
    alternatives = [
        Found(each.trial(f"alternative-{n}").case(), each.peak_drift) for n, each in enumerate(others[:ALTERNATIVES], 1)
    ]
    nearest = search.layouts[0][0] if search.layouts and not found else None
    hopeless = [key for key, cost in proof.bounds[0].costs.items() if cost == math.inf]
    obstacles = (
        [too_weak(base, key) for key in hopeless] if not found and not (nearest and nearest.base.options) else []
    )
    obstacles += (
        [o for o in in_the_way(nearest) if not obstacles or (o.storey, o.direction) not in hopeless] if nearest else []
    )
    if found:
        cases.append(found.case)
    elif nearest and (nearest.placements or nearest.base.options):
        cases.append(nearest.trial(search.unused(NEAREST)).case())
    notices.general += [_COUNTED] * any(m.cost is None for own in search.offered.values() for m in own)
    notices.general += [TIMED_OUT] * clock.ran_out
    cheapest = found is not None and found.judged.price <= search.ceiling
    return Optimum(
        plan=as_plan(base, required, cases, notices),
        best=Found(found.case, found.peak_drift, found.confirmation) if found else None,
        alternatives=tuple(alternatives),
        lower_bound=min(proof.lower_bound, found.case.cost) if found else proof.lower_bound,
        least_counts=proof.bounds[0].least_counts,
        obstacles=tuple(obstacles),
        directions=tuple(sorted(search.judge.directions)),
        tried=len(search.judge.judged),
        rejected=search.judge.rejected,
        time_histories=runner.time_histories,
        seed=seed,
        seconds=clock.seconds,
        timed_out=clock.ran_out,
        exhausted=proof.exhausted and cheapest and search.judge.screen.caution == 1,
    )
