"""The building as it stands."""

from dataclasses import replace
from typing import Any

from diagnosis.messages.text import InputError
from taishin.page import drawings
from taishin.page.choice import Choice
from taishin.page.desk import Desk
from taishin.page.views.common import badge, listed
from taishin.reports.building import findings, results
from taishin.reports.building.explain import member_blocks
from taishin.reports.building.members import member_caption
from taishin.reports.building.names import code_key
from taishin.reports.content import Block
from taishin.reports.wording import Words


def content(desk: Desk, choice: Choice, w: Words) -> dict[str, Any]:
    bench, direction = desk.ready(), choice.direction(desk)
    diagnosis, palette = bench.diagnosis, drawings.Palette.of(bench.diagnosis, choice.colour)
    members = [member for member in diagnosis.governing_members if member.direction is direction]
    in_storey = [member for member in members if member.storey == choice.storey]
    overlay = drawings.members_in_plan(diagnosis, in_storey, palette, choice.member, w)
    elevations = drawings.member_elevations(diagnosis, choice.frame, palette, choice.member, w) if choice.frame else []
    # Members whose strength is typed may stand nowhere.
    loose = [member for member in diagnosis.governing_members if not (member.bay or (member.x and member.y))]
    weakest = diagnosis.weakest.storey, diagnosis.weakest.direction
    table = results.index_table(diagnosis, w)
    kept = [i for i, column in enumerate(table.columns) if column.header not in ("Iso", w("verdict.class"))]
    return {
        "elevations": elevations,
        "key": palette.key(w),
        "codes": code_key(w, members) if choice.colour == "mode" else "",
        "plans": drawings.storey_plans(diagnosis, choice.storey, w, overlay),
        "loose": [(member.id, member_caption(member, member.sign, w)) for member in loose],
        "diagrams": [f for d in diagnosis.directions for f in results.diagrams(diagnosis, d, w.within("results"), "")],
        "badge": badge(diagnosis.verdict, w),
        "judgement": findings.judgement(diagnosis, w),
        "table": replace(
            table, columns=[table.columns[i] for i in kept], rows=[[r[i] for i in kept] for r in table.rows]
        ),
        "reasons": listed(sorted(diagnosis.reasons, key=lambda r: (r.storey, r.direction) != weakest), w),
        "notices": [w(text) for text in dict.fromkeys((*bench.building.source.notices, *diagnosis.notices))],
        "working": _working(desk, choice.member, w),
    }


def _working(desk: Desk, member: str, w: Words) -> list[Block]:
    try:
        return list(member_blocks(desk.ready().diagnosis, member, w)) if member else []
    except InputError:  # the workbook no longer has it
        return []
