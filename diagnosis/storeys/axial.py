"""Columns under a high axial force: under a discontinued wall (下階壁抜け柱), under panels, or by their load alone."""

import math
from collections.abc import Iterator

from diagnosis.assess import Assessment
from diagnosis.building.grid import Direction
from diagnosis.members.columns import ends_of, lasting_load
from diagnosis.members.context import Context
from diagnosis.members.walls import steel_tension
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import Kind, Member, SoftColumn, StoreyIndex
from diagnosis.standards.rc2001 import ductility
from diagnosis.storeys.piloti import hold_up


def soft_columns(assessment: Assessment) -> tuple[SoftColumn, ...]:
    """Each under the sign that loads it more. A panel that is too weak to stand for the wall relieves none."""
    worst: dict[tuple[str, str, Direction], SoftColumn] = {}
    walls_above = assessment.walls_above
    propped = (column for column, panel in assessment.in_panels if not _is_relieved(assessment, column, panel))
    for member in (*assessment.members, *propped) if walls_above else ():
        key = (member.storey, member.name, member.direction)
        if key in walls_above and "N" in member.calc and member.x:
            end = max(ends_of(member.calc), key=lambda end: end["eta"] / end["eta_H"])
            column = SoftColumn(member, walls_above[key], member.calc["N"], end["eta"], end["eta_H"])
            worst[key] = max(worst.get(key, column), column, key=lambda each: each.Ns)
    return tuple(worst.values())


def _is_relieved(assessment: Assessment, column: Member, panel: Member) -> bool:
    bay = assessment.walls_above[column.storey, column.name, column.direction]
    wall = next(m for m in assessment.members if m.kind is Kind.WALL and (m.bay, m.sign) == (bay, column.sign))
    return hold_up(assessment.context, [panel], wall)


def heavily_loaded(assessment: Assessment, row: StoreyIndex, told: set[str]) -> Iterator[Reason]:
    """The standard limits the axial ratio under a discontinued wall alone. Any other column above it is for review.

    ``told`` names the columns that have a reason of their own.
    """
    place = row.storey, row.block, row.direction, row.sign
    in_panels = (m for m, _ in assessment.in_panels if (m.storey, m.block, m.direction, m.sign) == place)
    columns = (m for m in (*row.members, *in_panels) if m.kind is Kind.COLUMN and m.name not in told)
    over = {m.name: ratios for m in columns if (ratios := _excess(assessment.context, m))}
    if over:
        worst_first = sorted(over.items(), key=lambda item: -round(item[1][0], 9))
        names = listing(
            f"{row.storey}:{name} ({math.ceil(eta * 100) / 100:.2f} > {limit:.2f})"
            for name, (eta, limit) in worst_first
        )
        text = Text(
            f"In direction {row.direction}, columns {names.en} have a high N/bDFc; the limit for those under a "
            "discontinued wall serves as a guide. Judge whether they keep their load as the storey sways.",
            f"{row.direction}方向で、柱 {names.ja} の軸力比 N/bDFc が、目安（下階壁抜け柱の上限値）を超えます。"
            "地震時に軸力を保持できるか判断してください。",
        )
        yield Reason("axial_ratio", Verdict.REVIEW, text, row.storey, row.direction, ", ".join(over), row.block)


def _excess(context: Context, member: Member) -> tuple[float, float] | None:
    """The axial ratio and its limit, if it is above that. Wings and encased steel bear their share.

    A typed load counts only where it is above the one that the floors bring.
    """
    assert member.x and member.y
    column, values = context.building.column_at(member.storey, member.x, member.y), member.calc.values
    assert column
    NL = member.NL or 0.0
    N = lasting_load(member) + max(context.structure.loads.derived[member.storey, member.name] - NL, 0.0)
    Fc, area = values["Fc"], column.least_area + values.get("Lw", 0.0) * values.get("t", 0.0)
    if N <= ductility.LEAST_ETA_H * area * Fc:
        return None
    eta = N / (area * Fc + steel_tension(column))
    limit = ductility.eta_H(s=max(section.hoop(member.direction).pitch for section in column.ends))
    return (eta, limit) if eta > limit else None
