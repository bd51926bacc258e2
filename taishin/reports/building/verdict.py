"""The verdict sheet (耐震性能判定表), and its short form for the terminal."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from diagnosis.building.grid import Direction, StoreyKind
from diagnosis.building.measures import EXISTING
from diagnosis.reasons import Verdict
from diagnosis.results import NOISE, Diagnosis, StoreyIndex
from retrofit.cases import short_rows
from taishin.reports.building import findings, searches
from taishin.reports.building.names import (
    CTU_SD,
    case_name,
    class_name,
    direction_name,
    direction_title,
    flagged,
    place,
)
from taishin.reports.building.results import index_chart, index_table
from taishin.reports.building.retrofit import required_table
from taishin.reports.content import Block, Cell, Column, Facts, Figure, Items, Paragraph, Section, Table, Value, verdict
from taishin.reports.numbers import COUNT, DRIFT, INDEX, LIMIT, STRESS
from taishin.reports.wording import Words, joined
from taishin.study import Outcome, Study
from taishin.version import VERSION

#: What fits on the one page. Beyond it the weakest storeys and the best cases are shown.
MOST_STOREYS, MOST_CASES = 15, 7
#: The storeys and cases that leave room for a chart.
ROOM_FOR_CHART = 9

_BOXES: dict[Verdict, Literal["pass", "fail", "warning"]] = {
    Verdict.PASS: "pass",
    Verdict.REVIEW: "warning",
    Verdict.NONE: "warning",
    Verdict.FAIL: "fail",
}


def sheet(study: Study, w: Words, whole: bool = False) -> Section:
    """``whole`` lifts the limits of the printed page."""
    w = w.within("verdict")
    blocks: list[Block] = [Facts(_facts(study, w)), *headlines(study, w)]
    if study.plan:
        blocks.append(case_table(study, w, None if whole else MOST_CASES))
    blocks.append(_storey_table(study, w, None if whole else MOST_STOREYS))
    if len(study.building.storeys) + len(study.outcomes) <= ROOM_FOR_CHART:
        blocks.append(Figure("", [_chart(study, direction, w) for direction in study.diagnosis.directions]))
    blocks.append(Paragraph(w("rounding"), "note"))
    return Section(w("title"), blocks)


def summary(study: Study, w: Words) -> Iterator[Block]:
    w = w.within("verdict")
    diagnosis = study.diagnosis
    title = joined(filter(None, (study.building.particulars.name, w("level", n=diagnosis.level))), "  ")
    yield Section(title, [index_table(diagnosis, w)])
    if study.plan:
        if study.plan.needs_braces:
            yield required_table(study.plan, w, brief=True)
        yield case_table(study, w)
        yield Items([*searches.sentences(study, w), *findings.disagreements(study, w)])
    failing = [reason for reason in diagnosis.reasons if reason.verdict is Verdict.FAIL]
    told = study.foremost.reasons if study.foremost else failing
    if listed := [reason for reason in told if reason.code not in ("Is", "CTU_SD") and not reason.accepted]:
        yield Items([f"{verdict(w, r.verdict).value} ({r.code}): {w(r.text)}" for r in listed[:MOST_CASES]])
    yield Items([paragraph.text for paragraph in headlines(study, w)])


def headlines(study: Study, w: Words) -> Iterator[Paragraph]:
    """The verdict on the building, on its retrofit, and what the two do not cover."""
    w = w.within("verdict")
    yield Paragraph(findings.judgement(study.diagnosis, w), _BOXES[study.diagnosis.verdict])
    if study.plan:
        yield Paragraph(
            findings.recommendation(study, w), _BOXES[study.recommended.verdict if study.recommended else Verdict.FAIL]
        )
    if limits := list(findings.reservations(study, w)):
        yield Paragraph(w.sentences(limits), "warning")


def _facts(study: Study, w: Words) -> list[tuple[str, str]]:
    building, diagnosis = study.building, study.diagnosis
    about, settings = building.particulars, building.settings
    kinds = Counter(storey.kind for storey in building.storeys)
    size = [w(f"size.{kind}", n=kinds[kind]) for kind in sorted(kinds, key=lambda k: k is not StoreyKind.ORDINARY)]
    structures = dict.fromkeys(w(f"names.structure.{storey.structure.name}") for storey in building.storeys)
    demand = [f"Iso = {_span([row.Iso for row in diagnosis.rows])}"]
    if diagnosis.level > 1:
        demand.append(joined([CTU_SD, f" ≧ {_span([row.CTU_SD_limit for row in diagnosis.rows])}"]))
    strengths = sorted({STRESS(c.Fc) for c in diagnosis.concrete}, key=float)
    pairs = [
        (w("name"), about.name or w("unnamed")),
        (w("address"), about.address),
        (w("use"), about.use),
        (w("year"), str(about.year or "")),
        (w("structure"), w.list(structures)),
        (w("storeys"), w.list(size)),
        (w("method"), w("level", n=diagnosis.level)),
        (
            w("concrete"),
            w("names.to").join(dict.fromkeys(strengths[:1] + strengths[-1:])) + " N/mm²" if strengths else "",
        ),
        (w("demand"), w.list(demand)),
        (w("factors"), f"Z = {settings.Z:g}, G = {settings.G:g}, U = {settings.U:g}"),
        (w("engineer"), about.engineer),
        (w("committee"), about.committee),
        (w("date"), about.date),
        (w("program"), f"taishin {VERSION}"),
    ]
    return [(label, value) for label, value in pairs if value]


def _span(values: list[float]) -> str:
    return " / ".join(dict.fromkeys(LIMIT(value) for value in sorted(values)))


def case_table(study: Study, w: Words, most: int | None = None) -> Table:
    """Every case under every test."""
    w = w.within("verdict")
    outcomes = list(study.outcomes)
    notes = [w("cases_note", target=LIMIT(outcomes[0].case.target_Is))]
    if most and len(outcomes) > most:
        kept = sorted(outcomes, key=lambda o: (o is not outcomes[0], o is not study.recommended, not o.ok))[:most]
        notes.append(w("some_cases", n=len(outcomes)))
        outcomes = [outcome for outcome in outcomes if any(outcome is other for other in kept)]
    other = 5 - study.diagnosis.level if study.diagnosis.level > 1 else 2
    columns = [
        Column(w("case"), width=1.9, prose=True),
        Column(w("panels"), COUNT, 0.8),
        Column(w("least_Is", n=study.diagnosis.level), INDEX),
        Column(joined([w("least"), CTU_SD]), INDEX),
        Column(w("class"), width=0.7),
        Column(w("index_verdict"), width=0.8),
        Column(w("least_Is", n=other), INDEX),
        Column(w("checks"), width=0.9),
    ]
    if study.verification:
        limit = DRIFT(study.building.settings.drift_limit)
        columns += [Column(w("peak_drift"), DRIFT, 1.2), Column(w("drift_verdict", limit=limit), width=1.1)]
        notes += [w("left_alone_note")] * any(outcome.left_alone for outcome in outcomes)
    rows = [_case_row(outcome, other, w) for outcome in outcomes]
    marked = frozenset(i for i, outcome in enumerate(outcomes) if outcome is study.recommended)
    return Table(w("cases"), [*columns, Column(w("overall"))], rows, w.sentences(notes), marked)


def _case_row(outcome: Outcome, other_level: int, w: Words) -> list[Value | Cell]:
    case = outcome.case
    other = case.level3 if other_level == 3 else case.level2
    row: list[Value | Cell] = [
        case_name(w, case.name),
        case.panel_count,
        case.diagnosis.weakest.Is,
        min(row.CTU_SD for row in case.diagnosis.rows),
        class_name(case.diagnosis.risk_class),
        verdict(w, case.ok),
        flagged(other.weakest.Is, not short_rows(other)) if other else None,
        verdict(w, outcome.checks_verdict),
    ]
    unknown = Cell(w("unverified"), style="marked")
    if outcome.to_verify:
        row.append(outcome.peak_drift if outcome.completed else findings.stop_name(outcome, w))
        held = unknown if outcome.drift_ok is None else verdict(w, outcome.drift_ok)
        within = (outcome.peak_drift or 1.0) <= case.building.settings.drift_limit
        row.append(replace(held, value=w("member_fails")) if outcome.drift_ok is False and within else held)
    return [*row, verdict(w, outcome.verdict)]


def _storey_table(study: Study, w: Words, most: int | None) -> Table:
    before, after = study.diagnosis, study.foremost
    rows = _by_place(before)
    names = [storey.name for storey in reversed(study.building.storeys) if any(key[0] == storey.name for key in rows)]
    notes = [w("storeys_note", place=place(w, before.weakest.storey, before.weakest.direction))]
    if most and len(names) > most:
        weakest = sorted(rows.values(), key=lambda row: (row.ok, row.Is / row.Iso))
        kept = list(dict.fromkeys(row.storey for row in weakest))[:most]
        notes.append(w("some_storeys", shown=most, n=len(names)))
        names = [name for name in names if name in kept]
    columns = [Column(w("storey"), width=0.8)]
    lines: list[list[Value | Cell]] = [[name] for name in names]
    for direction in before.directions:
        label = direction_name(w, direction)
        group = w("before", d=label) if after else direction_title(w, direction)
        columns += [Column("Is", INDEX, group=group), Column(CTU_SD, INDEX, group=group)]
        if not after:
            columns += [Column("Is/Iso", INDEX, group=group), Column(w("class"), group=group)]
            columns.append(Column(w("verdict"), group=group))
        for name, line in zip(names, lines, strict=True):
            row = rows.get((name, direction))
            line += _indices(row, None)
            if not after:
                line += [row.Is / row.Iso, class_name(row.risk_class), verdict(w, row.verdict)] if row else [None] * 3
        if after:
            group, changed = w("after", d=label), _by_place(after.case.diagnosis)
            counts = {count.storey: count.count for count in after.case.counts if count.direction is direction}
            columns += [Column(w("panels"), COUNT, group=group), Column("Is", INDEX, group=group)]
            columns.append(Column(CTU_SD, INDEX, group=group))
            for name, line in zip(names, lines, strict=True):
                line += [
                    counts.get(name),
                    *_indices(changed.get((name, direction)), after.case.building.settings.target_Is),
                ]
    caption = w("by_storey_after", case=case_name(w, after.name)) if after else w("by_storey")
    marked = frozenset(i for i, name in enumerate(names) if name == before.weakest.storey)
    return Table(caption, columns, lines, w.sentences(notes), marked)


def _chart(study: Study, direction: Direction, w: Words) -> str:
    cases, after = [(case_name(w, EXISTING), study.diagnosis)], study.foremost
    if after and direction in after.case.directions:
        cases.append((case_name(w, after.name), after.case.diagnosis))
    return index_chart(cases, direction, w)


def _by_place(diagnosis: Diagnosis) -> dict[tuple[str, Direction], StoreyIndex]:
    return {(row.storey, row.direction): row for row in diagnosis.storeys + diagnosis.penthouses}


def _indices(row: StoreyIndex | None, target: float | None) -> list[Value | Cell]:
    if row is None:
        return [None, None]
    demand = target or row.Iso
    return [flagged(row.Is, row.Is >= demand - NOISE), flagged(row.CTU_SD, row.CTU_SD >= row.CTU_SD_limit - NOISE)]
