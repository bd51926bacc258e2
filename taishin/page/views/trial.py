"""One layout, to be changed bay by bay."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import BraceKind, BraceType
from diagnosis.reasons import Verdict
from diagnosis.results import NOISE
from retrofit.cases import Case, meets, target_of
from retrofit.checks.results import Check, kind_of
from retrofit.required import still_lacking
from taishin.page import drawings
from taishin.page.choice import Choice, tools
from taishin.page.desk import Desk
from taishin.page.editing import panel_refusal, placed
from taishin.page.views.common import badge, listed
from taishin.reports.building.measures import kind_name
from taishin.reports.building.names import CTU_SD, direction_title, flagged, row_name
from taishin.reports.content import Cell, Column, Table, Value, verdict
from taishin.reports.figures.chart import legend
from taishin.reports.figures.measures import keys as measure_keys
from taishin.reports.numbers import COUNT, INDEX, KN, LIMIT, USAGE, Number
from taishin.reports.wording import Words
from taishin.workbook.names import fold

_LACKING = Number(0, KN.unit, KN.size, "up")


def content(desk: Desk, choice: Choice, w: Words) -> dict[str, Any]:
    bench, layout = desk.ready(), desk.layouts[choice.layout]
    misfits, case = bench.misfits(layout), bench.case(bench.fitting(layout))
    run = desk.current(layout.name)
    outcome = run.outcome if run else bench.study([case]).outcomes[0]
    first = choice.direction(desk)
    return {
        "elevation": choice.frame
        and drawings.bay_elevation(case, choice.frame, _refusals(desk, choice, w), desk.blocked, w),
        "plans": drawings.storey_plans(case.diagnosis, choice.storey, w, drawings.panels_in_plan(case, choice.storey)),
        "counts": Counter(panel.bay.frame for panel in case.panels),
        "types": _types(bench.building.retrofit.brace_types, w),
        "clicks": tools(desk),
        "key": legend((w(key), pen) for key, pen in measure_keys([case])) if case.panels or case.works else "",
        "has_outside": bench.has_outside,
        "dwellings": len(case.dwellings) if any(terms.dwelling for terms in bench.building.retrofit.bays) else None,
        "origins": [name for name in desk.names if all(name != bare.name for bare in bench.bare_cases)],
        "typed": fold(layout.name) in desk.typed,
        "drafted": any(fold(each.name) == fold(layout.name) for each in desk.history.now.layouts),
        "misfits": [w(text) for text in misfits.values()],
        "badge": badge(Verdict.NONE if misfits else outcome.verdict, w),
        "state": "verified" if run else "outdated" if layout.name in desk.runs else "unverified",
        "least": INDEX(case.diagnosis.weakest.Is),
        "target": LIMIT(case.target_Is),
        "panels": case.panel_count,
        "tables": [_storeys(desk, case, d, w) for d in sorted(case.diagnosis.directions, key=lambda d: d is not first)],
        "checks": _checks(case, w),
        "reasons": listed(outcome.reasons, w, indices=False),
        "notices": [w(text) for text in case.notices],
    }


def _refusals(desk: Desk, choice: Choice, w: Words) -> dict[Bay, str]:
    building = desk.ready().building
    bays = (bay for storey in building.storeys for bay in building.bays(storey.name, choice.frame))
    tried = (placed(desk, choice.layout, bay, choice.type) for bay in bays)
    return {each.bay: w(text) for each in tried if (text := panel_refusal(desk, choice.layout, each))}


def _types(types: Sequence[BraceType], w: Words) -> dict[str, str]:
    """Each name with its title, which tells an outside or buckling-restrained brace."""
    found: dict[str, str] = {"": w("first_type")}
    for each in types:
        kinds = [kind_name(w, "stood_off" if each.standoff else "face")] * each.outside
        kinds += [w("measures.brb")] * (each.kind is BraceKind.BRB)
        found.setdefault(each.name, w("names.titled", title=each.name, part=w.list(kinds)) if kinds else each.name)
    return found


def _storeys(desk: Desk, case: Case, direction: Direction, w: Words) -> Table:
    """Each figure is the worse of the two signs."""
    diagnosis, base = case.diagnosis, desk.ready().base_of(desk.layouts[case.name])
    before = {(row.storey, row.block, row.direction): row.Is for row in desk.ready().diagnosis.parts}
    counts = Counter((*case.structure.part_at(panel.bay).key, panel.direction) for panel in case.panels)
    rows: list[list[Value | Cell]] = []
    for part in (part for part in reversed(diagnosis.parts) if part.direction is direction):
        key, target = (part.storey, part.block, direction), target_of(case.building, part)
        signs = [row for row in diagnosis.rows if (row.storey, row.block, row.direction) == key]
        Is, CTU = min(row.Is for row in signs), min(row.CTU_SD for row in signs)
        lacking = max(still_lacking(base, row) for row in signs)
        eccentricity = Cell(part.shape.eccentricity, style="marked" if part.shape.eccentric else "")
        met = all(meets(row, target) for row in signs)
        judged = not any(doubt.verdict is Verdict.NONE for row in signs for doubt in row.doubts)
        rows.append(
            [
                *(row_name(diagnosis, part), counts.get(key), before.get(key), flagged(Is, Is >= target - NOISE)),
                *(flagged(CTU, CTU >= part.CTU_SD_limit - NOISE), lacking or None, eccentricity),
                verdict(w, Verdict.NONE if met and not judged else met),
            ]
        )
    columns = [Column(w("storey"), width=0.8), Column(w("verdict.panels"), COUNT), Column(w("Is_before"), INDEX)]
    columns += [Column("Is", INDEX), Column(CTU_SD, INDEX, 1.2), Column(w("lacking"), _LACKING, 1.15)]
    columns += [Column(w("eccentricity"), USAGE), Column(w("indices"), width=1.1)]
    return Table(direction_title(w, direction), columns, rows)


def _checks(case: Case, w: Words) -> Table | None:
    """The worst of each kind."""
    if case.checks is None:
        return None
    rows: list[list[Value | Cell]] = []
    kinds: tuple[Sequence[Check], ...] = (case.checks.beams, case.checks.joints, case.checks.columns)
    for checks in filter(None, kinds):
        worst = max(checks, key=lambda check: (check.verdict.rank, check.ratio))
        rows.append([w(f"retrofit.check.{kind_of(worst)}"), worst.name, worst.ratio, verdict(w, worst.verdict)])
    columns = [Column(w("retrofit.kind"), width=2.2, prose=True), Column(w("retrofit.place"), width=2)]
    return Table(
        w("retrofit.checks"), [*columns, Column(w("names.ratio"), USAGE), Column(w("verdict"), width=1.1)], rows
    )
