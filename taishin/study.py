"""Everything that one run found out about a building."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import EXISTING, OPTIMIZED
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict, settled, verdict_of
from diagnosis.results import Diagnosis

if TYPE_CHECKING:
    from retrofit.analysis.results import Analysis, Confirmation, Response, Verification
    from retrofit.cases import Case, Plan
    from retrofit.search.results import Optimum, Strengthened
    from taishin.records.selection import MotionSet

#: The reasons that tell of the analysis itself, and so are warnings too.
_TROUBLES = ("unstable", "no_equilibrium", "collapse", "model")


@dataclass(frozen=True)
class Outcome:
    """One case under all the tests that the run made. None stands for a test that was not made."""

    case: Case
    analyses: tuple[Analysis, ...] = ()
    #: The run was asked for time histories.
    to_verify: bool = False
    #: The directions that meet Is without measures. What time history finds there is for review.
    left_alone: frozenset[Direction] = frozenset()
    confirmation: Confirmation | None = None

    @property
    def name(self) -> str:
        return self.case.name

    @property
    def narrow(self) -> bool:
        """Fresh waves have not borne its pass out."""
        return self.confirmation is not None and not self.confirmation.confirmed

    @property
    def checks_ok(self) -> bool | None:
        """Not known where the braced frames have no beams to check."""
        checks = self.case.checks
        if checks is None or (checks.ok and not checks.beams):
            return None
        return checks.ok

    @property
    def level3_ok(self) -> bool | None:
        """For reference: it enters ``ok`` only where the plan was made at level 3."""
        from retrofit.cases import short_rows

        return not short_rows(self.case.level3) if self.case.level3 else None

    @property
    def unverified(self) -> tuple[Direction, ...]:
        """The diagnosed directions that no time history covers."""
        covered = {analysis.direction for analysis in self.analyses}
        return tuple(direction for direction in self.case.diagnosis.directions if direction not in covered)

    @property
    def binding(self) -> tuple[Analysis, ...]:
        """The analyses that can fail it."""
        return tuple(analysis for analysis in self.analyses if analysis.direction not in self.left_alone)

    @property
    def drift_ok(self) -> bool | None:
        """A run that failed counts against it. Unknown if a direction with measures lacks a model that is fit."""
        if not all(analysis.ok for analysis in self.binding):
            return False
        covered = set(self.unverified).isdisjoint(set(self.case.directions) - self.left_alone)
        return True if self.binding and covered and all(analysis.fit for analysis in self.binding) else None

    @property
    def responses(self) -> tuple[Response, ...]:
        return tuple(response for analysis in self.binding for response in analysis.responses)

    @property
    def completed(self) -> bool:
        return all(analysis.completed for analysis in self.binding)

    @property
    def peak_drift(self) -> float | None:
        return max((max(r.peak_drift) for r in self.responses), default=None) if self.completed else None

    @property
    def checks_verdict(self) -> Verdict | None:
        if self.checks_ok is None:
            return None
        return verdict_of(reason for reason in self.case.reasons if reason.code in ("beam", "joint", "column"))

    @cached_property
    def reasons(self) -> tuple[Reason, ...]:
        """Of Is and CTU·SD, the old frame's checks and the drift together."""
        found = list(self.case.reasons)
        if self.analyses:
            from retrofit.analysis.confirm import confirmation_reasons
            from retrofit.analysis.reasons import reasons_of

            found += confirmation_reasons(self.confirmation)
            found += (r for each in self.analyses for r in reasons_of(each, each.direction in self.left_alone))
        needed = set(self.case.directions) - self.left_alone if self.analyses else set(self.unverified)
        for direction in self.unverified if self.to_verify else ():
            text = Text(
                f"Direction {direction} could not be verified by time history.",
                f"{direction} 方向は時刻歴応答解析で検証できません。",
            )
            code, verdict = ("unverified", Verdict.NONE) if direction in needed else ("other_direction", Verdict.REVIEW)
            found.append(Reason(code, verdict, text, direction=direction))
        return settled(found, self.case.building.acceptances, self.name)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.reasons)

    @property
    def ok(self) -> bool | None:
        """None where there is no verdict."""
        return None if self.verdict is Verdict.NONE else self.verdict.ok


@dataclass(frozen=True)
class Study:
    """A diagnosis, and as far as the run went, a retrofit plan, its verification and a layout search."""

    building: Building
    #: Of the building as it stands.
    diagnosis: Diagnosis
    plan: Plan | None = None
    verification: Verification | None = None
    optimum: Optimum | None = None
    motions: MotionSet | None = None
    #: The run's options by name, as the report's appendix lists them.
    options: Mapping[str, str | float | bool | None] = field(default_factory=dict)
    #: Warnings beyond those that the parts above carry.
    warnings: tuple[Text, ...] = ()
    #: What each family of layouts needs, where none passed as it was generated. Their cases are the plan's last.
    strengthened: tuple[Strengthened, ...] = ()

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        """One for each case of the plan."""
        done, plan = self.verification, self.plan
        if plan is None:
            return ()
        if done is None:
            return tuple(Outcome(case, left_alone=plan.left_alone(case)) for case in plan.cases)
        confirmed = done.confirmations
        return tuple(Outcome(c, done.of(c.name), True, plan.left_alone(c), confirmed.get(c.name)) for c in plan.cases)

    @property
    def retrofits(self) -> tuple[Outcome, ...]:
        return tuple(outcome for outcome in self.outcomes if outcome.name != EXISTING)

    @cached_property
    def recommended(self) -> Outcome | None:
        """The cheapest case that passes, or else that is for review, a narrow pass last. Of equals, one that passes
        level 3 too, then by drift, then by Is.
        """
        return min((outcome for outcome in self.outcomes if outcome.ok), key=_merit, default=None)

    @cached_property
    def foremost(self) -> Outcome | None:
        """The retrofit that is set beside the existing building: the recommended one, else the nearest miss."""
        if self.recommended and self.recommended is not self.outcomes[0]:
            return self.recommended
        return min(self.retrofits, key=_shortfall, default=None)

    def leading(self, most: int) -> list[Case]:
        """The first cases in their order, with the foremost among them."""
        kept = sorted(self.outcomes, key=lambda outcome: outcome is not self.foremost)[:most]
        return [outcome.case for outcome in self.outcomes if any(outcome is other for other in kept)]

    @property
    def notices(self) -> tuple[Text, ...]:
        """Every warning of the run, once."""
        found = [*self.building.source.notices, *self.diagnosis.notices]
        found += (r.text for r in self.diagnosis.reasons if r.verdict is not Verdict.FAIL and not r.accepted)
        found += self._idle_acceptances()
        if self.plan:
            found += self.plan.notices
            found += (notice for case in self.plan.cases for notice in case.notices)
            found += self._after_retrofit()
        if self.motions:
            found += self.motions.warnings
        if self.verification:
            found += self.verification.notices
            found += (r.text for o in self.outcomes for r in o.reasons if r.code in _TROUBLES and not r.accepted)
            found += (notice for analysis in self.verification.analyses for notice in analysis.notices)
        return tuple(dict.fromkeys((*found, *self.warnings)))

    def _idle_acceptances(self) -> Iterator[Text]:
        met = [
            (EXISTING, r) for rows in (self.diagnosis.penthouses, [self.diagnosis]) for row in rows for r in row.reasons
        ]
        met += [(outcome.name, reason) for outcome in self.outcomes for reason in outcome.reasons]
        for each in (
            self.building.acceptances if self.plan else (a for a in self.building.acceptances if a.case == EXISTING)
        ):
            if not any(reason.is_met_by(each, case) for case, reason in met):
                yield Text(
                    f"{each.origin}: no reason {each.code} arises as this row describes it, so it has no effect.",
                    f"{each.origin}: この行に該当する要検討事項 {each.code} はないため、結果に影響しません。",
                )

    def _after_retrofit(self) -> Iterator[Text]:
        """What the diagnosis of a case remarks on, and that of the building as it stands does not."""
        from retrofit.analysis.wording import case_title

        cases: dict[Text, list[Text]] = {}
        for outcome in self.retrofits:
            for notice in outcome.case.diagnosis.notices:
                if notice not in self.diagnosis.notices:
                    cases.setdefault(notice, []).append(case_title(outcome.name))
        for notice, titles in cases.items():
            en, ja = ", ".join(title.en for title in titles), "、".join(title.ja for title in titles)
            yield Text(f"Case {en}: {notice.en}", f"{ja}：{notice.ja}")


def _merit(outcome: Outcome) -> tuple[float, ...]:
    case = outcome.case
    cost = case.cost or case.panel_count
    entered = len(case.dwellings) if case.building.settings.minimise == "dwellings" else 0
    order = outcome.narrow, outcome.verdict.rank, case.name != EXISTING, entered, cost, case.name != OPTIMIZED
    return *order, outcome.level3_ok is False, outcome.peak_drift or 0.0, -case.diagnosis.weakest.Is


def _shortfall(outcome: Outcome) -> tuple[float, ...]:
    case = outcome.case
    broken = len(case.checks.failing) if case.checks else 0
    return len(case.failing), outcome.drift_ok is False, broken, outcome.peak_drift or 1.0, case.panel_count
