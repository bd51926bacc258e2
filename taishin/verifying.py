"""From a plan to its answer: the time histories, their confirmation, and the searches."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial

from diagnosis.building.building import Building
from diagnosis.building.measures import EXISTING, SEARCHED, STRENGTHENED, SUGGESTED, WORKS
from diagnosis.messages.text import InputError
from retrofit.analysis.confirm import confirm
from retrofit.analysis.results import Confirmation
from retrofit.analysis.running import Map, Runner
from retrofit.analysis.verify import analysable, first_models, jobs_for, verify
from retrofit.analysis.waves import Waves
from retrofit.cases import Case
from retrofit.layouts.patterns import PATTERNS
from retrofit.planning import groundwork, plan_on
from retrofit.search.clock import TIMED_OUT, Clock
from retrofit.strengthening import Strengthening
from taishin.garbage_collector import without_collection
from taishin.records.selection import MotionSet
from taishin.study import Study
from taishin.workbook.names import fold


class Verifier:
    """One run's motions and analyses. No analysis is made twice."""

    def __init__(
        self,
        motions: MotionSet,
        mapper: Map | None,
        time_step: float | None = None,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        self.motions, self.time_step, self.runner = motions, time_step, Runner(mapper, progress)
        self.waves = Waves(motions.motions, motions.fitted, motions.draw)

    def close(self) -> None:
        self.runner.close()

    def expect(self, case: Case) -> None:
        """Start on its analyses while the next case is worked out."""
        structures = first_models(case, analysable([case], None)[0])
        self.runner.ahead(jobs_for(structures, self.waves.named, self.time_step))

    def verified(self, study: Study) -> Study:
        """Under the named motions."""
        cases = [outcome.case for outcome in study.outcomes]
        verification = verify(cases, self.waves.named, runner=self.runner, time_step=self.time_step)
        options = {**study.options, "seed": self.motions.seed, "time_step": self.time_step}
        return replace(study, verification=verification, motions=self.motions, options=options)

    def confirmed(self, study: Study, known: Mapping[str, Confirmation | None]) -> Study:
        """Every case that passes its fitted waves is run under fresh ones, unless it has been."""
        study = self.verified(study)
        found = {name: each for name, each in known.items() if each}
        for outcome in study.outcomes if self.waves.fitted else ():
            if outcome.ok and outcome.binding and outcome.name not in found:
                directions = {analysis.direction for analysis in outcome.binding}
                found[outcome.name] = confirm(outcome.case, directions, self.waves, self.runner, self.time_step)
        assert study.verification
        return replace(study, verification=replace(study.verification, confirmations=found))

    def compared(self, building: Building, level: int, names: Sequence[str] = (), quick: bool = False) -> Study:
        """``names`` are the cases wanted beside the existing one; by default all, and more if none passes."""
        drawn = [EXISTING, WORKS, *PATTERNS, *(layout.name for layout in building.retrofit.layouts)]
        further = [name for name in (*STRENGTHENED.values(), SEARCHED, SUGGESTED) if not quick and name not in drawn]
        chosen = _chosen(names, [*drawn, *further]) if names else None
        with without_collection():
            base, bare = groundwork(building, level)
            plan = plan_on(base, bare, chosen, self.expect)
        study = Study(building, plan.existing, plan, options={"level": level})
        if quick:
            return self.verified(study)
        known: dict[str, Confirmation | None] = {}
        if chosen is None and any(outcome.ok for outcome in study.outcomes):
            study = self.confirmed(study, known)
            if any(outcome.ok and not outcome.narrow for outcome in study.outcomes):
                return study
            known = {outcome.name: outcome.confirmation for outcome in study.outcomes}
            # These waves have had their say in what is searched for.
            self.waves.spent += any(known.values())
        if chosen is None or set(chosen) & set(further):
            study = self._strengthened(study, base, bare[0], chosen and set(chosen) & set(further))
        return self.confirmed(study, known | {each.case.name: each.confirmation for each in study.strengthened})

    def _strengthened(self, study: Study, base: Strengthening, existing: Case, names: Collection[str] | None) -> Study:
        from retrofit.search.families import strengthen
        from retrofit.search.starting import can_search, new_search

        assert study.plan
        if not names and not can_search(base, existing):
            return study
        clock, found = Clock(progress=lambda *_: self.runner.tell()), []
        start = partial(new_search, base, existing, self.waves, self.runner, clock, self.motions.seed, self.time_step)
        for each in strengthen(start, study.plan.cases, names, not names and any(o.ok for o in study.outcomes)):
            self.expect(each.case)
            found.append(each)
        cases, notices = (*study.plan.cases, *(each.case for each in found)), [TIMED_OUT] * clock.ran_out
        plan = replace(study.plan, cases=cases, notices=(*study.plan.notices, *notices))
        return replace(study, plan=plan, strengthened=tuple(found))

    def optimized(self, building: Building, level: int, clock: Clock) -> Study:
        from retrofit.search.optimize import optimize

        settings = {"level": level, "seed": self.motions.seed}
        found = optimize(building, self.waves, clock=clock, runner=self.runner, time_step=self.time_step, **settings)
        study = Study(building, found.plan.existing, found.plan, optimum=found, options=settings)
        return self.confirmed(study, {found.best.case.name: found.best.confirmation} if found.best else {})


def _chosen(typed: Sequence[str], names: Sequence[str]) -> list[str]:
    known = {fold(name): name for name in names}
    if unknown := [name for name in typed if fold(name) not in known]:
        listed = ", ".join(names)
        raise InputError.of(
            f"there is no case {unknown[0]!r}; wanted one of {listed}",
            f"ケース「{unknown[0]}」はありません。{listed} のいずれかを指定してください",
        )
    return [known[fold(name)] for name in typed]
