"""From a plan to its answer: the time histories, their confirmation, and the searches."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

from diagnosis.building.building import Building
from diagnosis.building.measures import EXISTING, SEARCHED, STRENGTHENED
from diagnosis.messages.text import InputError
from retrofit.analysis.confirm import confirm
from retrofit.analysis.results import Confirmation
from retrofit.analysis.verify import Map, Runner, verify
from retrofit.analysis.waves import Waves
from retrofit.cases import Plan
from retrofit.search.clock import TIMED_OUT, Clock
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

    def verified(self, study: Study) -> Study:
        """Under the named motions."""
        cases = [outcome.case for outcome in study.outcomes]
        verification = verify(cases, self.waves.named, map=self.runner, time_step=self.time_step)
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

    def compared(self, planned: Study, names: Sequence[str] = (), quick: bool = False) -> Study:
        """``names`` are the cases wanted beside the existing one; by default all, and more if none passes."""
        plan = planned.plan
        assert plan
        drawn = [case.name for case in plan.cases]
        chosen = _chosen(
            names, [*drawn, *(name for name in (*STRENGTHENED.values(), SEARCHED) if not quick and name not in drawn)]
        )
        cases = tuple(case for case in plan.cases if not names or case.name in (EXISTING, *chosen))
        study = replace(planned, plan=replace(plan, cases=cases))
        if quick:
            return self.verified(study)
        study = self.confirmed(study, {})
        wanted = [name for name in chosen if name not in drawn] if names else None
        if wanted or (wanted is None and not any(outcome.ok and not outcome.narrow for outcome in study.outcomes)):
            return self._strengthened(study, plan, wanted)
        return study

    def _strengthened(self, study: Study, whole: Plan, names: Collection[str] | None) -> Study:
        from retrofit.planning import groundwork
        from retrofit.search.families import strengthen
        from retrofit.search.starting import can_search, new_search

        assert study.plan and study.verification
        base, (existing, *_) = groundwork(study.building, study.diagnosis.level)
        if not names and not can_search(base, existing):
            return study
        known, clock = dict(study.verification.confirmations), Clock(progress=lambda *_: self.runner.tell())
        # These waves have had their say in what is searched for.
        self.waves.spent += bool(known)
        seed, step = self.motions.seed, self.time_step
        found = tuple(
            strengthen(whole, lambda: new_search(base, existing, self.waves, self.runner, clock, seed, step), names)
        )
        cases, notices = (*study.plan.cases, *(each.case for each in found)), [TIMED_OUT] * clock.ran_out
        plan = replace(study.plan, cases=cases, notices=(*study.plan.notices, *notices))
        study = replace(study, plan=plan, strengthened=found)
        return self.confirmed(study, known | {each.case.name: each.confirmation for each in found})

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
