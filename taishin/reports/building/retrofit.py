"""The retrofit: required strength, brace design, layouts, Is afterwards, the old frame's checks, and the search."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from diagnosis.building.grid import Direction
from diagnosis.building.measures import WORKS
from diagnosis.reasons import Verdict
from diagnosis.results import NOISE, Diagnosis, Kind
from retrofit.braces.results import FastenerDesign, Panel
from retrofit.cases import Case, Plan, meets, short_rows, target_of
from retrofit.checks.results import CAUTION, BeamCheck, Check, JointCheck
from taishin.reports.building import frames, measures, schedule, searches
from taishin.reports.building.members import worked
from taishin.reports.building.names import (
    CODES,
    CTU_SD,
    case_name,
    code_key,
    cut,
    direction_name,
    flagged,
    place,
    storey_columns,
    storey_range,
)
from taishin.reports.building.results import index_chart
from taishin.reports.content import (
    Block,
    Cell,
    Column,
    Figure,
    Paragraph,
    Section,
    Table,
    Value,
    Working,
    symbol,
    verdict,
)
from taishin.reports.numbers import COUNT, INDEX, KN, LIMIT, USAGE
from taishin.reports.wording import Words
from taishin.study import Study

if TYPE_CHECKING:
    pass

#: Cases to a table of Is, and cases that get a figure of their own.
ACROSS, MOST_CASES = 7, 8


def chapter(study: Study, plan: Plan, after: Case | None, comparison: Table, w: Words) -> Section:
    """``after`` is the case whose tables are printed in full."""
    w = w.within("retrofit")
    cases = [outcome.case for outcome in study.retrofits]
    needed: list[Block] = [Paragraph(w("target", Is=LIMIT(plan.target_Is)))]
    enough = [d for d in plan.existing.directions if not any(r.dQ > 0 for r in plan.required if r.direction is d)]
    needed += [Paragraph(w("enough", d=direction_name(w, direction))) for direction in enough]
    if plan.needs_braces:
        needed.append(required_table(plan, w))
        most = max(plan.required, key=lambda row: row.dQ)
        needed.append(Working(w("required_working", place=place(w, most.storey, most.direction)), most.calc))
    works = works_table(cases, w)
    placed = [case for case in study.leading(MOST_CASES + 1) if case.panels or case.works]
    return Section(
        w("title"),
        [
            Section(w("required"), needed),
            Section(w("works"), [cut(w, works), *measures.work_workings(after, w)] if works.rows else []),
            Section(w("design"), [*_design(cases, w), *measures.design(cases, after, w), *_braced_bays(after, w)]),
            Section(w("layouts"), [*_counts(cases, w), *(frames.layouts(placed, w) if placed else ())]),
            Section(w("after"), [comparison, *_after(plan, w)] if cases else []),
            Section(w("checks"), list(_checks(cases, after, w))),
            schedule.section(study, w),
            searches.section(study, w),
        ],
    )


def required_table(plan: Plan, w: Words, brief: bool = False) -> Table:
    w, index = w.within("retrofit"), plan.existing.building.index
    columns = [*storey_columns(w), Column("F", INDEX, 0.8), Column(symbol("Q_u0"), KN), Column(symbol("ΔQ_i"), KN)]
    columns += [Column(w("governs")), Column(w("per_panel"), KN, 1.2), Column(w("panels_needed"), COUNT, 1.2)]
    short = {row.direction for row in plan.required if row.dQ > 0}
    rows: list[list[Value | Cell]] = [
        [
            *(plan.existing.structure.blocks.label(row.storey, row.block), row.direction.value, row.F, row.Qu0, row.dQ),
            None if row.dQ <= 0 else "Is" if row.governs == "Is" else CTU_SD,
            row.panel_strength,
            flagged(w("no_type"), False) if row.braces is None else row.braces,
        ]
        for row in sorted(plan.required, key=lambda row: (row.direction, -index[row.storey]))
        if row.dQ > 0 or (row.direction in short and not brief)
    ]
    notes = [w("after_works")] * any(case.name == WORKS for case in plan.cases) + [w("required_note")] * (not brief)
    return Table(w("required_table"), columns, rows, w.sentences(notes))


def works_table(cases: Sequence[Case], w: Words) -> Table:
    w = w.within("retrofit")
    rows = [measures.work_row(measure, w) for measure in dict.fromkeys(m for case in cases for m in case.measures)]
    columns = [Column(w("storey"), width=0.6), Column(w("place"), width=1.3), Column(w("kind"), width=1.7)]
    columns += [Column(w("detail"), width=3, prose=True), Column(w("verdict.case"), width=1.3)]
    return Table(w("works"), columns, rows)


def _fasteners(design: FastenerDesign | None) -> Cell:
    if design is None:
        return Cell(None)
    return flagged(f"{design.rows}-{design.diameter:g}@{design.pitch:.0f} ({design.count}/{design.needed})", design.ok)


def _design(cases: Sequence[Case], w: Words) -> Iterator[Block]:
    designs: dict[tuple[Value | Cell, ...], list[Panel]] = {}
    for panel in measures.from_the_top(cases):
        section = "\n".join(
            dict.fromkeys((panel.type.name, panel.type.section.name if panel.type.section else w("by_strength")))
        )
        row: tuple[Value | Cell, ...] = (
            panel.direction.value,
            section,
            panel.form.value,
            round(panel.strength, -2),
        )
        row += (round(panel.limit, -2), _fasteners(panel.studs), _fasteners(panel.anchors), round(panel.weight, -3))
        designs.setdefault(row, []).append(panel)
    if not designs:
        return
    building = cases[0].building
    columns = [Column(w("storey"), width=0.9), Column(w("direction"), width=0.55)]
    columns += [Column(w("section"), width=2.5), Column(w("form"), width=0.65), Column(w("steel_strength"), KN)]
    columns += [Column(w("joint_limit"), KN), Column(w("studs"), width=1.9), Column(w("anchors"), width=1.9)]
    rows = [[storey_range(w, building, (p.bay.storey for p in panels)), *row] for row, panels in designs.items()]
    yield cut(w, Table(w("design_table"), [*columns, Column(w("weight"), KN, 0.95)], rows, w("design_note")))


def _braced_bays(case: Case | None, w: Words) -> Iterator[Working]:
    """The weakest braced bay of each failure type: the panel together with its columns."""
    if case is None:
        return
    members = [m for m in case.diagnosis.governing_members if m.kind is Kind.BRACE and m.bay]
    weakest = {member.type: member for member in sorted(members, key=lambda member: -member.Qu)}
    for member in weakest.values():
        yield worked(case.diagnosis.building, member, w, case_name(w, case.name))


def _counts(cases: Sequence[Case], w: Words) -> Iterator[Table]:
    """Panels by storey, with the failure types of the braced bays."""
    cases = [case for case in cases if case.counts]
    for start in range(0, len(cases), ACROSS // 2):
        some = cases[start : start + ACROSS // 2]
        index = some[0].building.index
        keys = sorted({(c.direction, -index[c.storey], c.storey) for case in some for c in case.counts})
        rows: list[list[Value]] = [[storey, direction.value] for direction, _, storey in keys]
        total: list[Value] = [w("total"), ""]
        columns, braces = storey_columns(w), []
        for case in some:
            name, counts = case_name(w, case.name), {(c.storey, c.direction): c.count for c in case.counts}
            columns += [Column(w("verdict.panels"), COUNT, 0.8, group=name)]
            columns += [Column(w("brace_types"), width=1.9, group=name)]
            for (direction, _, storey), row in zip(keys, rows, strict=True):
                members = [m for m in case.diagnosis.governing_members if m.kind is Kind.BRACE]
                members = [m for m in members if (m.storey, m.direction) == (storey, direction)]
                least = {CODES[member.type]: member.F for member in sorted(members, key=lambda member: -member.F)}
                types = ", ".join(f"{code} {INDEX(F)}" for code, F in sorted(least.items()))
                row += [counts.get((storey, direction), 0), types or None]
                braces += members
            total += [case.panel_count, ""]
        yield Table(
            w("counts"), columns, [*rows, total], w("frames.codes", codes=code_key(w, braces)) if braces else ""
        )


def _after(plan: Plan, w: Words) -> Iterator[Block]:
    directions = [d for d in plan.existing.directions if any(d in case.directions for case in plan.cases)]
    curves = [(case_name(w, case.name), case.diagnosis) for case in plan.cases[:MOST_CASES]]
    if directions:
        yield Figure(w("Is_figure"), [index_chart(curves, d, w, plan.target_Is) for d in directions])
    short = {row.direction for case in plan.cases if case.level3 for row in short_rows(case.level3)}
    across = math.ceil(len(plan.cases) / math.ceil(len(plan.cases) / ACROSS))
    for direction in (d for d in plan.existing.directions if d in directions or (directions and d in short)):
        for start in range(0, len(plan.cases), across):
            yield _levels(plan.cases[start : start + across], direction, w)


def _levels(cases: Sequence[Case], direction: Direction, w: Words) -> Table:
    """Is at levels 2 and 3, case by case."""
    storeys = [row.storey for row in reversed(cases[0].diagnosis.storeys) if row.direction is direction]
    columns = [Column(w("storey"), width=0.7)]
    rows: list[list[Value | Cell]] = [[storey] for storey in storeys]
    for case in cases:
        levels: list[Diagnosis] = [found for found in (case.level2, case.level3) if found]
        for diagnosis in levels:
            header = w("level", n=diagnosis.level)
            columns.append(Column(header, INDEX, 1.5 / len(levels), group=case_name(w, case.name)))
            for storey, line in zip(storeys, rows, strict=True):
                row = diagnosis.row(storey, direction)
                line.append(flagged(row.Is, meets(row, target_of(case.building, row))))
    return Table(w("levels", d=direction_name(w, direction)), columns, rows, w("levels_note"))


def check_row(check: Check, w: Words) -> list[Value | Cell]:
    w = w.within("retrofit")
    remarks = [w("caution")] if CAUTION <= check.ratio <= 1 + NOISE else []
    if isinstance(check, JointCheck):
        kind, demand, capacity = "joint", check.Qj, check.Qju
        remarks += [w("in_tension")] * check.tension
    else:
        kind, demand, capacity = "beam" if isinstance(check, BeamCheck) else "column", check.N, check.capacity
    if isinstance(check, BeamCheck) and check.mode_changed:
        remarks.append(w("mode_change", before=w(f"mode.{check.mode_before}"), after=w(f"mode.{check.mode_after}")))
    ok = verdict(w, check.verdict)
    return [w(f"check.{kind}"), check.name, demand, capacity, check.ratio, check.before or None, ok, w.list(remarks)]


def check_columns(w: Words) -> list[Column]:
    w = w.within("retrofit")
    return [
        Column(w("verdict.case"), width=1.85),
        Column(w("kind"), width=1.5),
        Column(w("place"), width=1.5),
        Column(w("demand"), KN, 0.9),
        Column(w("capacity"), KN, 0.9),
        Column(w("names.ratio"), USAGE, 0.8),
        Column(w("without"), USAGE, 0.85),
        Column(w("verdict"), width=1.05),
        Column(w("remarks"), width=2.1, prose=True),
    ]


def pattern_columns(w: Words) -> list[Column]:
    return [Column(letter, KN, 0.8, group=w("retrofit.patterns")) for letter in "abcdef"]


def _check_working(check: Check, case: str, w: Words) -> Working:
    """It ends in the verdict of the table, which the ratio alone does not settle."""
    result = [w("check_result", ratio=USAGE(check.ratio), verdict=verdict(w, check.verdict).value)]
    if check.verdict is Verdict.REVIEW:
        if not isinstance(check, JointCheck):
            result.append(w("over_before", before=USAGE(check.before)))
        elif check.braced:
            result.append(w("near_limit", bare=USAGE(check.calc["ratio__none"])))
        else:
            result.append(w("off_corner", before=USAGE(check.plain_before), after=USAGE(check.plain)))
    caption = w("check_working", case=case, kind=check_row(check, w)[0], place=check.name)
    return Working(caption, check.calc, ("ratio",), compact=True, conclusion=w.sentences(result))


def _checks(cases: Sequence[Case], after: Case | None, w: Words) -> Iterator[Block]:
    rows: list[list[Value | Cell]] = []
    joints: list[list[Value]] = []
    changes, workings = [], []
    for case in cases:
        if case.checks is None:
            continue
        name = case_name(w, case.name)
        kinds: tuple[Sequence[Check], ...] = (case.checks.beams, case.checks.joints, case.checks.columns)
        worst = [max(checks, key=lambda check: (check.verdict.rank, check.ratio)) for checks in kinds if checks]
        joints += [[name, j.name, *j.patterns.values(), j.Qj, j.Qju] for j in worst if isinstance(j, JointCheck)]
        failing = [sum(not check.ok for check in checks) for checks in kinds if checks]
        rows += [[name, *check_row(check, w), count] for check, count in zip(worst, failing, strict=True)]
        if changed := sum(beam.mode_changed for beam in case.checks.beams):
            changes.append(w("modes_changed", case=name, n=changed))
        if case is after:
            workings = [_check_working(check, name, w) for check in worst]
    if rows:
        columns = [*check_columns(w), Column(w("failing"), COUNT, 0.9)]
        yield cut(w, Table(w("checks_table"), columns, rows, w.sentences([w("checks_note"), *changes])))
    if joints:
        columns = [Column(w("verdict.case"), width=1.7), Column(w("place"), width=1.2), *pattern_columns(w)]
        yield Table(
            w("joints"), [*columns, Column(w("adopted"), KN), Column(symbol("Q_ju"), KN)], joints, w("joints_note")
        )
    if after:
        yield from frames.utilisation(after, w)
    yield from workings
