"""Findings (所見): the results in plain sentences."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from diagnosis.building.grid import Direction
from diagnosis.building.measures import EXISTING
from diagnosis.building.members import MemberType
from diagnosis.building.surveys import ShapeItem
from diagnosis.reasons import Verdict
from diagnosis.results import NOISE, Diagnosis, StoreyIndex
from diagnosis.standards.rc2001.materials import FC_PRESUMED
from retrofit.cases import short_rows
from taishin.reports.building import reasons, searches
from taishin.reports.building.names import (
    case_name,
    cut,
    direction_name,
    few,
    of_case,
    place,
    places,
    row_name,
    sign_name,
    special_rules,
    storey_list,
    type_name,
)
from taishin.reports.content import Block, Items, Paragraph, Section, verdict
from taishin.reports.numbers import COUNT, DRIFT, INDEX, KN, LIMIT, PLAIN, PLAIN3, STRESS, USAGE
from taishin.reports.wording import Words
from taishin.study import Outcome, Study

if TYPE_CHECKING:
    from retrofit.analysis.results import Analysis

#: A drift that the works multiply by more than this is pointed out.
_WORSE = 1.2


def chapter(study: Study, w: Words) -> Section:
    w = w.within("findings")
    diagnosis = study.diagnosis
    existing = _of_diagnosis(diagnosis, w, case_name(w, EXISTING) if study.retrofits else "")
    sections: list[Block] = [
        Section(w("existing"), [Items([judgement(diagnosis, w), *existing, *_of_concrete(diagnosis, w)])])
    ]
    if study.plan:
        texts = [_of_case(study, o, w) for o in study.outcomes if o is not study.outcomes[0] or o.analyses]
        texts += [*searches.sentences(study, w), *disagreements(study, w), recommendation(study, w)]
        sections.append(Section(w("retrofit"), [Items(texts)]))
    if after := study.foremost:
        name = case_name(w, after.name)
        scope = Paragraph(w("after_scope", case=name, verdict=verdict(w, after.verdict).value))
        sections.append(Section(w("after", case=name), [Items(_of_diagnosis(after.case.diagnosis, w, name)), scope]))
    shown = [EXISTING, *(outcome.name for outcome in filter(None, [study.foremost]))]
    table = reasons.reason_table(study, w, shown, most=3)
    sections.append(Section(w("reasons"), [cut(w, table, 40 + len(study.building.acceptances))] if table.rows else []))
    limits = list(reservations(study, w))
    sections.append(Section(w("limits"), [Items(limits)] if limits else []))
    sections.append(Section(w("remarks"), [Paragraph(text) for text in study.building.particulars.remarks]))
    return Section(w("title"), sections)


def judgement(diagnosis: Diagnosis, w: Words) -> str:
    """The owner's verdict, then apart from it the statutory class."""
    w = w.within("findings")
    row, found = diagnosis.weakest, diagnosis.verdict
    least = w("least", Is=INDEX(row.Is), Iso=LIMIT(row.Iso), place=place(w, row_name(diagnosis, row), row.direction))
    where = places(w, diagnosis.building, [row for row in diagnosis.storeys if row.verdict is found])
    directions = w.list(direction_name(w, d) for d in diagnosis.directions)
    owner = {
        Verdict.PASS: w("safe", directions=directions),
        Verdict.REVIEW: w("for_review", directions=directions, points=reasons.open_points(diagnosis.reasons, w)),
        Verdict.NONE: w("no_verdict", places=where),
        Verdict.FAIL: w("doubtful", places=where),
    }[found]
    risk = diagnosis.risk_class
    statutory = w("class", name=risk, phrase=w(f"names.risk.{risk}")) if risk else w("no_class")
    applies = all(row.verdict is not Verdict.NONE for row in diagnosis.rows)
    return w.sentences((owner, least, *([statutory] if applies else [])))


def recommendation(study: Study, w: Words) -> str:
    w = w.within("findings")
    best = study.recommended
    if best is None:
        unknown = [case_name(w, outcome.name) for outcome in study.outcomes if outcome.ok is None]
        return (
            w("none_verified", cases=few(w, unknown))
            if unknown
            else w.sentences([w("none_passes"), *_advice(study, w)])
        )
    left = [w("open", points=reasons.open_points(best.reasons, w))] if best.verdict is Verdict.REVIEW else []
    if best is study.outcomes[0]:
        return w.sentences([w("no_need"), *left])
    case = best.case
    parts: list[str] = [
        w("recommended", case=case_name(w, case.name), n=case.panel_count, Is=INDEX(case.diagnosis.weakest.Is))
    ]
    if case.measures:
        parts.append(w("recommended_works", n=len(case.measures)))
    if best.peak_drift is not None:
        limit = DRIFT(study.building.settings.drift_limit)
        parts.append(w("recommended_drift", drift=DRIFT(best.peak_drift), limit=limit))
        parts += searches.confirmation(best, w)
        for analysis in (each for each in best.analyses if each.direction in best.left_alone):
            name, peak = direction_name(w, analysis.direction), max(analysis.peak_drift, default=0.0)
            if not analysis.completed:
                parts.append(w("other_stops", d=name))
            elif not analysis.ok or peak > best.peak_drift:
                parts.append(w("other_drift" if analysis.ok else "other_exceeds", d=name, drift=DRIFT(peak)))
            if before := _before_worsening(study, analysis):
                parts.append(w("other_worsens", drift=DRIFT(before)))
    return w.sentences([*parts, *left])


def _before_worsening(study: Study, after: Analysis) -> float | None:
    """The drift of the building as it stands, where the works take a failing direction much further."""
    for before in study.outcomes[0].analyses if not after.ok else ():
        if (before.direction, before.block) == (after.direction, after.block) and before.completed:
            drift = max(before.peak_drift)
            return drift if not after.completed or max(after.peak_drift) > _WORSE * drift else None
    return None


def _advice(study: Study, w: Words) -> Iterator[str]:
    """What to try where no case passes."""
    if study.plan and study.plan.needs_braces and not study.building.retrofit.brace_types:
        yield w("try_braces")
    near = [outcome for outcome in study.retrofits if outcome.case.ok]
    if near and not (study.optimum or study.strengthened):
        yield w("try_search")
    ductile = study.plan and any(row.dQ > 0 and row.F > 1 + NOISE for row in study.plan.required)
    if ductile and not (study.optimum or study.strengthened) and any(outcome.drift_ok is False for outcome in near):
        yield w("try_strength")
    if not near and any(row.F_cap is not None for outcome in study.retrofits for row in outcome.case.failing):
        yield w("try_works")


def reservations(study: Study, w: Words) -> Iterator[str]:
    """What a reader of the verdict alone must know that it leaves out."""
    w = w.within("findings")
    diagnosis, building = study.diagnosis, study.building
    for direction in Direction:
        if direction not in diagnosis.directions:
            yield w("left_out", d=direction_name(w, direction))
    cases = [(case_name(w, EXISTING) if study.retrofits else "", diagnosis)]
    cases += [(case_name(w, after.name), after.case.diagnosis) for after in filter(None, [study.foremost])]
    said: dict[str, list[str]] = defaultdict(list)
    for name, each in cases:
        if weak := [row for row in each.penthouses if not row.met]:
            least = INDEX(min(row.Is for row in weak))
            said[w("penthouse_fails", places=places(w, building, weak), Is=least)].append(name)
        if overloaded := {column.member.id for column in each.soft_columns if not column.ok}:
            said[w("soft_columns", n=len(overloaded))].append(name)
    yield from (of_case(w, w.list(names), text) for text, names in said.items())
    if study.plan and (target := building.settings.target_Is) and target < max(row.Iso for row in diagnosis.rows):
        yield w("low_target", Is=LIMIT(target))
    if study.retrofits and not study.verification and not study.optimum:
        yield w("not_verified")
    if study.verification:
        for direction in diagnosis.directions:
            missed = [case_name(w, o.name) for o in study.outcomes if direction in o.unverified]
            if len(missed) == len(study.outcomes):
                yield w("direction_unverified", d=direction_name(w, direction))
            elif missed:
                yield w("cases_unverified", d=direction_name(w, direction), cases=few(w, missed))
        if unfit := dict.fromkeys(case_name(w, a.case) for a in study.verification.analyses if not a.fit):
            yield w("unfit", cases=few(w, list(unfit)))
    if misleading := [case_name(w, o.name) for o in study.outcomes if o.case.ok and o.drift_ok is False]:
        yield w("misleading", cases=few(w, misleading))
    best = study.recommended
    if best and best.binding and study.motions and study.motions.fitted and not best.confirmation:
        yield w("not_confirmed")
    if best and best.case.level3 and not best.level3_ok:
        yield w("level3_short", case=case_name(w, best.name), Is=INDEX(best.case.level3.weakest.Is))
    if best and best.case.panel_count and best.checks_ok is None:
        yield w("unchecked")
    if study.notices:
        yield w("warnings", n=len(study.notices))


def disagreements(study: Study, w: Words) -> Iterator[str]:
    """Where level 2, level 3 and the time history do not say the same of a case."""
    w = w.within("findings")
    for outcome in study.outcomes:
        case = outcome.case
        tests = [
            (w("by_level", n=level, Is=INDEX(found.weakest.Is)), not short_rows(found))
            for level, found in ((2, case.level2), (3, case.level3))
            if found
        ]
        if outcome.drift_ok is not None:
            shown = DRIFT(outcome.peak_drift) if outcome.completed else stop_name(outcome, w)
            within = (outcome.peak_drift or 0.0) <= study.building.settings.drift_limit
            if outcome.completed and within and any(response.overloaded for response in outcome.responses):
                shown = w("frames.hinge.overloaded")
            tests.append((w("by_history", drift=shown), outcome.drift_ok))
        passed, failed = ([name for name, ok in tests if ok is wanted] for wanted in (True, False))
        if passed and failed:
            yield w("disagree", case=case_name(w, case.name), passed=w.list(passed), failed=w.list(failed))


def stop_name(outcome: Outcome, w: Words) -> str:
    """Why a case has no peak drift."""
    collapsed = any(response.status == "collapsed" for response in outcome.responses)
    return w("names.status.collapsed" if collapsed else "names.status.failed")


def _of_diagnosis(diagnosis: Diagnosis, w: Words, case: str) -> list[str]:
    texts = [*(_of_direction(diagnosis, d, w) for d in diagnosis.directions), *_of_condition(diagnosis, w)]
    return [of_case(w, case, text) for text in texts]


def _of_direction(diagnosis: Diagnosis, direction: Direction, w: Words) -> str:
    rows = [row for row in diagnosis.storeys if row.direction is direction]
    row, name = min(rows, key=lambda row: (row.ok, round(row.Is, 9))), direction_name(w, direction)
    failing = [row.storey for row in rows if row.verdict is Verdict.FAIL]
    if not failing and not row.ok:
        opening = w("direction_void", d=name)
    elif failing:
        opening = w("direction_fails", d=name, storeys=storey_list(w, diagnosis.building, failing))
    else:
        opening = w("direction_passes", d=name)
    return w.sentences((opening, *_causes(row, w)))


def _causes(row: StoreyIndex, w: Words) -> Iterator[str]:
    """What sets one storey's Is."""
    strength: dict[MemberType, float] = defaultdict(float)
    for member in row.members:
        strength[member.type] += member.Qu
    if len(row.groups) > 1:
        groups = w.list(f"({INDEX(group.C)}, {INDEX(group.F)})" for group in row.groups)
        yield w("weakest_groups", storey=row.storey, Is=INDEX(row.Is), groups=groups, equation=row.equation)
    else:
        yield w("weakest", storey=row.storey, Is=INDEX(row.Is), C=INDEX(row.C), F=INDEX(row.F), equation=row.equation)
    if total := sum(strength.values()):
        main = max(strength, key=strength.__getitem__)
        yield w("mainly", type=type_name(w, main), share=COUNT(100 * strength[main] / total))
    primes = list(dict.fromkeys(check.member.name for check in row.primes if check.prime))
    if row.F_cap is not None and primes:
        yield w("capped", members=few(w, primes, 3), F=INDEX(row.F_cap), sign=sign_name(w, row.sign))
    if row.special:
        yield special_rules(row, w)
    lowering = [f"{name} = {INDEX(value)}" for name, value in (("SD", row.SD), ("T", row.T)) if value < 1 - NOISE]
    if lowering:
        yield w("lowered", factors=w.list(lowering))
    if row.CTU_SD < row.CTU_SD_limit - NOISE:
        yield w("too_weak", value=INDEX(row.CTU_SD), limit=LIMIT(row.CTU_SD_limit))


def _of_concrete(diagnosis: Diagnosis, w: Words) -> Iterator[str]:
    building = diagnosis.building
    if weak := [concrete for concrete in diagnosis.concrete if concrete.Fc < FC_PRESUMED]:
        storeys = storey_list(w, building, (concrete.storey for concrete in weak))
        yield w("weak_concrete", storeys=storeys, Fc=STRESS(min(c.Fc for c in weak)), limit=STRESS(FC_PRESUMED))
    elif diagnosis.concrete and not any(concrete.cores for concrete in diagnosis.concrete):
        yield w("no_cores")


def _of_condition(diagnosis: Diagnosis, w: Words) -> Iterator[str]:
    row = max(diagnosis.storeys, key=lambda row: row.shape.eccentricity or 0.0)
    if (row.shape.eccentricity or 0.0) > 0.1:
        yield w("eccentric", place=place(w, row.storey, row.direction), value=PLAIN3(row.shape.eccentricity))
    if diagnosis.soft_columns:
        column = max(diagnosis.soft_columns, key=lambda column: column.eta / column.limit)
        key = "soft_ok" if column.ok else "soft_fails"
        yield w(key, member=column.member.id, eta=USAGE(column.eta), limit=PLAIN(column.limit))
    if diagnosis.penthouses:
        key = "penthouse_ok" if all(row.met for row in diagnosis.penthouses) else "penthouse_short"
        yield w(key, Is=INDEX(min(row.Is for row in diagnosis.penthouses)))


def _of_case(study: Study, outcome: Outcome, w: Words) -> str:
    case, building = outcome.case, study.building
    parts: list[str] = [w("case", case=case_name(w, case.name))]
    if outcome is not study.outcomes[0]:
        works = len({id(work.measure) for work in case.works})
        measures = [w(key, n=n) for key, n in (("panel_count", case.panel_count), ("work_count", works)) if n]
        before, after = INDEX(study.diagnosis.weakest.Is), INDEX(case.diagnosis.weakest.Is)
        parts.append(w("change", measures=w.list(measures) or w("no_measures"), before=before, after=after))
        if case.ok or case.failing:
            parts.append(w("meets") if case.ok else w("misses", places=places(w, building, case.failing)))
        parts += map(w, case.why_not)
        if (lifted := _piloti_grade(case.diagnosis)) > (was := _piloti_grade(study.diagnosis)):
            parts.append(w("piloti_lifted", before=PLAIN(was), after=PLAIN(lifted)))
    if case.checks and (failing := case.checks.failing):
        parts.append(w("checks_fail", n=len(failing), member=failing[0].name, ratio=USAGE(failing[0].ratio)))
    elif case.checks:
        clear = all(check.verdict is Verdict.PASS for check in case.checks.all)
        parts.append(w("checks_pass" if clear else "checks_review"))
    for analysis in outcome.analyses:
        name = direction_name(w, analysis.direction)
        parts += [w("as_unbraced", d=name)] if analysis.borrowed else _of_analysis(study, analysis, w)
        if analysis.direction in outcome.left_alone and not analysis.ok:
            parts.append(w("left_alone", d=name))
    if outcome.narrow and outcome.confirmation:
        parts.append(w("narrow_pass", n=outcome.confirmation.waves, over=outcome.confirmation.exceeded))
    return w.sentences(parts)


def _piloti_grade(diagnosis: Diagnosis) -> float:
    grades = (grade for row in diagnosis.parts if not row.shape.typed for grade in row.shape.grades)
    return min((grade.grade for grade in grades if grade.item is ShapeItem.PILOTI), default=1.0)


def _of_analysis(study: Study, analysis: Analysis, w: Words) -> list[str]:
    building = study.building
    parts: list[str] = []
    name, limit = direction_name(w, analysis.direction), DRIFT(analysis.drift_limit)
    stopped = [response.motion for response in analysis.responses if response.status != "completed"]
    if analysis.pushover and analysis.pushover.status == "completed":
        parts.append(w("strength", d=name, Q=KN(analysis.pushover.base_shear)))
    if not analysis.responses:
        parts.append(w("unstable", d=name))
    elif stopped:
        parts.append(w("stopped", d=name, motions=few(w, stopped)))
    elif analysis.ok:
        parts.append(w("holds", d=name, drift=DRIFT(max(analysis.peak_drift)), limit=limit))
    elif max(analysis.peak_drift) > analysis.drift_limit:
        over = [
            s for s, drift in zip(analysis.storeys, analysis.peak_drift, strict=True) if drift > analysis.drift_limit
        ]
        peak = DRIFT(max(analysis.peak_drift))
        parts.append(w("exceeds", d=name, storeys=storey_list(w, building, over), drift=peak, limit=limit))
    if over_own := [use.member.name for use, _ in analysis.members_at_risk if use.ratio > 1]:
        parts.append(w("members_fail", d=name, members=few(w, over_own, 3)))
    return parts
