"""The building report's workbook: plain values first, then the live formulas, then the lists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TYPE_CHECKING

from diagnosis.building.grid import Direction
from diagnosis.building.measures import EXISTING
from diagnosis.results import Diagnosis, Kind
from diagnosis.rules.explain import formula
from diagnosis.rules.printing import Printer
from retrofit.checks.results import JointCheck
from taishin.reports.building import (
    appendix,
    description,
    findings,
    loads,
    primes,
    reasons,
    response,
    retrofit,
    schedule,
    searches,
    verdict,
)
from taishin.reports.building.formulas import LiveSheets, other_workings
from taishin.reports.building.names import (
    CTU_SD,
    case_name,
    class_name,
    direction_title,
    of_case,
    row_name,
    storey_columns,
    type_name,
)
from taishin.reports.content import Cell, Column, Paragraph, Plot, Sheet, Table, Value
from taishin.reports.content import verdict as mark
from taishin.reports.numbers import COUNT, DRIFT, INDEX3, KN1, LIMIT, PLAIN, PLAIN3, Number
from taishin.reports.wording import Words
from taishin.study import Study

if TYPE_CHECKING:
    from retrofit.analysis.results import Analysis
    from retrofit.cases import Case

Row = list[Value | Cell]

#: Beyond this many members, only the existing building and the retrofit on the verdict sheet get live formulas.
MOST_LIVE_MEMBERS = 12_000


def sheets(study: Study, w: Words) -> Iterator[Sheet]:
    w, diagnosis = w.within("sheets"), study.diagnosis
    cases = [outcome.case for outcome in study.retrofits]
    every = [(EXISTING, diagnosis), *((case.name, case.diagnosis) for case in cases)]
    yield Sheet(w("verdict"), [verdict.sheet(study, w, whole=True), findings.chapter(study, w)])
    yield _indices(study, w)
    after, existing = study.foremost, case_name(w, EXISTING) if cases else ""
    yield _curves(diagnosis, w("curves"), w, existing)
    few = sum(len(each.members) for _, each in every) <= MOST_LIVE_MEMBERS
    live = [pair for pair in every if few or pair[0] in (EXISTING, after and after.name)]
    yield from LiveSheets(live, study.plan, w).sheets()
    yield from other_workings(diagnosis, cases, w)
    found = [each.case for each in study.optimum.alternatives] if study.optimum else []
    lists = {
        "findings.reasons": reasons.reason_table(study, w),
        "primes": _primes(diagnosis, w, existing),
        "soft": primes.soft_table(diagnosis, w, existing),
        "panels": _panels([*cases, *found], w),
        "checks": _checks(cases, w),
        "confirmation": searches.confirmation_table(study, w),
        "works": retrofit.works_table(cases, w),
    }
    if after:
        title = case_name(w, after.name)
        yield _curves(after.case.diagnosis, w("curves_after"), w, title)
        lists["primes_after"] = _primes(after.case.diagnosis, w, title)
        lists["soft_after"] = primes.soft_table(after.case.diagnosis, w, title)
    yield from (Sheet(w(name), [table], frozen=3) for name, table in lists.items() if table.rows)
    yield from schedule.sheets(study, cases, w)
    if study.verification and study.verification.analyses:
        analyses = sorted(study.verification.analyses, key=lambda analysis: analysis.direction)
        yield Sheet(w("responses"), [response.response_table(study, analyses, w)], frozen=3)
        if (members := response.member_table(study, analyses, w)).rows:
            yield Sheet(w("member_limits"), [members], frozen=3)
        yield from (_drifts(analyses, w), _pushovers(analyses, w))
    yield Sheet(w("building"), list(loads.weight_tables(diagnosis.structure, diagnosis, w)))
    if take_offs := list(loads.take_offs(diagnosis.structure, w, every=True)):
        yield Sheet(w("loads.title"), take_offs)
    if diagnosis.structure.floors:
        yield Sheet(w("loads.axial"), [loads.axial_table(diagnosis.structure, w)], frozen=2)
    yield from (Sheet(table.caption, [table]) for table in description.section_tables(study.building, w))
    if (overrides := appendix.override_table(study, w)).rows:
        yield Sheet(w("overrides"), [overrides])
    yield Sheet(w("constants"), [appendix.constant_table(study, w)])
    yield _clauses(study, w)
    warnings = [Paragraph(text) for text in appendix.warnings(study, w)] or [Paragraph(w("none"))]
    yield Sheet(w("run"), [appendix.run_facts(study, w), Paragraph(w("appendix.warnings"), "heading"), *warnings])


def _series(labels: Sequence[str], x: int, y: int) -> list[tuple[str, int, int, int, int]]:
    """One series for each run of rows with the same label. An empty label is not drawn."""
    runs = ((label, [place for place, _ in run]) for label, run in groupby(enumerate(labels), key=lambda p: p[1]))
    return [(label, x, y, places[0], places[-1]) for label, places in runs if label]


def _indices(study: Study, w: Words) -> Sheet:
    """Every case at every level worked out, under the worse sign."""
    columns = [Column(w("verdict.case")), Column(w("level")), *storey_columns(w), Column(w("floor_number"))]
    columns += [Column("ΣW", KN1), *(Column(name, INDEX3) for name in ("C", "F", "E0", "SD", "T", "Is"))]
    columns += [Column("Iso", LIMIT), Column(CTU_SD, INDEX3), Column(w("least_strength"), LIMIT)]
    columns += [Column(w("law_Is"), INDEX3), Column("q", INDEX3), Column(w("verdict.class")), Column(w("against_Iso"))]
    diagnoses = [(o.name, d) for o in study.outcomes for d in (o.case.level2, o.case.level3) if d]
    rows: list[Row] = []
    labels: dict[Direction, list[str]] = {direction: [] for direction in study.diagnosis.directions}
    for name, diagnosis in diagnoses or [(EXISTING, study.diagnosis)]:
        label, index = case_name(w, name), diagnosis.building.index
        ground = index[diagnosis.building.ordinary[0].name]
        for r in sorted(diagnosis.parts + diagnosis.penthouses, key=lambda r: (r.direction, -index[r.storey])):
            row: Row = [
                label,
                diagnosis.level,
                row_name(diagnosis, r),
                r.direction.value,
                index[r.storey] - ground + 1,
                r.W,
            ]
            row += [
                r.C,
                r.F,
                r.E0,
                r.SD,
                r.T,
                r.Is,
                r.Iso,
                r.CTU_SD,
                r.CTU_SD_limit,
                *((r.law.Is, r.law.q) if r.law else (None, None)),
            ]
            rows.append([*row, class_name(r.risk_class), mark(w, r.verdict)])
            drawn = diagnosis.level == study.diagnosis.level and r.storey not in {
                p.storey for p in diagnosis.penthouses
            }
            for direction, names in labels.items():
                names.append(label if drawn and r.direction is direction else "")
    plots = [Plot(direction_title(w, d), "Is", w("floor_number"), _series(names, 11, 4)) for d, names in labels.items()]
    return Sheet(w("indices"), [Table(w("indices_caption"), columns, rows, w("indices_note"))], plots, frozen=4)


def _primes(diagnosis: Diagnosis, w: Words, case: str) -> Table:
    table = primes.prime_table(primes.prime_checks(diagnosis), w, case)
    return replace(table, note=w.sentences([table.note, w("results.beyond_sheet_note")]))


def _curves(diagnosis: Diagnosis, name: str, w: Words, case: str) -> Sheet:
    """The corners of the C-F diagrams."""
    rows: list[Row] = []
    for row in diagnosis.storeys:
        start = 0.0
        for point in row.curve:
            supported = w("no" if point.supported else "yes")
            rows += [[row.storey, row.direction.value, F, point.CT, supported] for F in (start, point.F)]
            start = point.F
        rows.append([row.storey, row.direction.value, start or row.F, 0.0 if row.curve else row.phi * row.C, None])
    columns = [*storey_columns(w), Column("F", PLAIN3), Column("CT", PLAIN3), Column(w("results.unsupported"))]
    plots = [
        Plot(
            direction_title(w, d),
            "F",
            "CT",
            _series([str(r[0]) * (r[1] == d) for r in rows], 2, 3),
            diagnosis.level == 1,
        )
        for d in diagnosis.directions
    ]
    return Sheet(name, [Table(of_case(w, case, w("results.diagrams")), columns, rows)], plots, frozen=2)


def _panels(cases: Sequence[Case], w: Words) -> Table:
    columns = [Column(w("verdict.case")), *storey_columns(w), Column(w("retrofit.place")), Column(w("name"))]
    columns += [Column(w(f"retrofit.{key}"), KN1) for key in ("steel_strength", "joint_limit", "weight")]
    columns += [Column(w("searches.cost"), PLAIN), Column(w("names.failure")), Column("Qu", KN1), Column("F", INDEX3)]
    rows: list[Row] = []
    for case in cases:
        members = {member.bay: member for member in case.diagnosis.governing_members if member.kind is Kind.BRACE}
        for panel in case.panels:
            member = members.get(panel.bay)
            row: Row = [
                case_name(w, case.name),
                panel.bay.storey,
                panel.direction.value,
                panel.bay.name,
                panel.type.name,
            ]
            row += [panel.strength, panel.limit, panel.weight, panel.cost]
            rows.append(row + ([type_name(w, member.type), member.Qu, member.F] if member else [None, None, None]))
    return Table(w("panels"), columns, rows)


def _checks(cases: Sequence[Case], w: Words) -> Table:
    rows: list[Row] = [
        [
            case_name(w, case.name),
            *retrofit.check_row(check, w),
            *(check.patterns.values() if isinstance(check, JointCheck) else [None] * 6),
        ]
        for case in cases
        if case.checks
        for check in case.checks.all
    ]
    columns = [replace(column, prose=False) for column in retrofit.check_columns(w)]
    return Table(w("retrofit.checks"), columns + retrofit.pattern_columns(w), rows)


def _drifts(analyses: Sequence[Analysis], w: Words) -> Sheet:
    columns = [Column(w("verdict.case")), Column(w("direction")), Column(w("motion")), Column(w("storey"))]
    columns += [Column(w("floor_number")), Column(w("response.peak"), DRIFT), Column(w("response.flexure"), DRIFT)]
    columns += [Column(w("response.residual"), DRIFT), Column(w("storey_shear"), KN1), Column(w("response.state"))]
    rows: list[Row] = []
    labels = []
    for analysis in analyses:
        case: Row = [case_name(w, analysis.case), analysis.direction.value]
        for i, drift in enumerate(analysis.peak_drift):
            state = w("names.status.completed" if analysis.completed else "names.status.failed")
            rows.append([*case, w("response.envelope"), analysis.storeys[i], i + 1, drift, None, None, None, state])
            labels.append(f"{case[0]} {case[1]}")
        for r in analysis.responses:
            values = zip(analysis.storeys, r.peak_drift, r.peak_flexure, r.residual_drift, r.peak_shear, strict=True)
            for i, (storey, *numbers) in enumerate(values, 1):
                rows.append([*case, r.motion, storey, i, *numbers, w(f"names.status.{r.status}")])
                labels.append("")
    plot = Plot(w("response.envelopes"), f"{w('drift')} [rad]", w("floor_number"), _series(labels, 5, 4))
    return Sheet(w("drifts"), [Table(w("drifts"), columns, rows)], [plot], frozen=4)


def _pushovers(analyses: Sequence[Analysis], w: Words) -> Sheet:
    columns = [Column(w("verdict.case")), Column(w("direction")), Column(w("step"), COUNT)]
    columns += [Column(w("response.peak"), Number(6, "rad")), Column(w("response.base_shear"), KN1)]
    rows: list[Row] = [
        [case_name(w, analysis.case), analysis.direction.value, step, max(drifts), shears[0]]
        for analysis in analyses
        if analysis.pushover
        for step, (drifts, shears) in enumerate(zip(analysis.pushover.drifts, analysis.pushover.shears, strict=True))
    ]
    series = _series([f"{row[0]} {row[1]}" for row in rows], 3, 4)
    plot = Plot(w("response.curves"), f"{w('drift')} [rad]", w("response.shear_axis"), series, markers=False)
    return Sheet(w("pushover"), [Table(w("response.curves"), columns, rows)], [plot], frozen=2)


def _clauses(study: Study, w: Words) -> Sheet:
    printer = Printer(w.lang)
    headers = ("appendix.clause", "appendix.meaning", "formula", "appendix.source", "appendix.status")
    rows: list[Row] = [
        [clause.id, w(clause.title), formula(clause, printer), w(clause.source), w(clause.status.text)]
        for clause in appendix.clauses_used(study)
    ]
    return Sheet(w("clauses"), [Table(w("appendix.clauses"), [Column(w(h), prose=True) for h in headers], rows)])
