"""Faults in the input that show only once the members are known."""

import difflib
from collections.abc import Mapping, Sequence

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.steel import SteelInput
from diagnosis.building.surveys import Override, PrimeRuling
from diagnosis.members.beams import PREFIX
from diagnosis.members.context import Context
from diagnosis.messages.text import InputError, Origin, Problem, Text
from diagnosis.results import BeamStrength, Member
from diagnosis.rules import Calculation

_UNUSED = Text(
    "These overrides name a quantity that this level does not work out for the member, and have no effect: {}.",
    "次の直接入力値は、この診断次数ではその部材に現れない量のため、結果に影響しません：{}。",
)
_IN_A_WALL = Text(
    "Columns {} are part of a wall in one direction, where their overrides have no effect. Override the wall there.",
    "柱 {} は一方向で壁の付帯柱となり、その方向では直接入力値は効きません。壁に対して入力してください。",
)
_NO_MEMBER = Text(
    "{} are not members of their own at this level, so the rulings on them as prime elements have no effect.",
    "{} はこの診断次数では独立した部材でないため、第2種構造要素の指定は結果に影響しません。",
)

#: What the check of prime elements works out, apart from the member's own calculation.
_OF_PRIMES = ("Nr", "Nt", "Nx", "Ax", "dN", "eta_r", "Ac", "prime")


def check_members(context: Context, members: Sequence[Member], level: int) -> None:
    """There is something to diagnose, and a direction that has members has some in every ordinary storey."""
    building = context.building
    present = {(member.storey, member.direction) for member in members}
    directions = [d for d in Direction if any((storey.name, d) in present for storey in building.ordinary)]
    if not directions and level == 1 and building.strengths:
        raise InputError.of(
            "level 1 works from section areas, which the strengths sheet lacks; wanted columns or walls, or level 2",
            "第1次診断には柱・壁の断面積が必要です。柱・壁を入力するか、第2次診断を選んでください",
            building.strengths[0].origin,
        )
    if not directions and building.steel != SteelInput():
        raise InputError.of(
            "this workbook holds a steel model; wanted columns, walls or strengths. Use respond or column-base",
            "このブックは鉄骨のモデルです。柱・壁・部材耐力がないため、respond または column-base を使ってください",
            Origin("columns"),
        )
    if not directions:
        raise InputError.of(
            "there are no members to diagnose; wanted rows in the columns, walls or strengths sheet",
            "診断する部材がありません。柱、壁または部材耐力シートに入力してください",
            Origin("columns"),
        )
    problems = [
        Problem(
            Text(
                f"storey {storey.name} has no member in direction {direction}, though other storeys do; "
                "wanted its columns, walls or strengths",
                f"{storey.name}階に {direction} 方向の部材がありません。柱、壁または部材耐力を入力してください",
            ),
            storey.origin,
        )
        for direction in directions
        for storey in building.ordinary
        if (storey.name, direction) not in present
    ]
    if problems:
        raise InputError(problems)


def check_rulings(context: Context, members: Sequence[Member], beams: Mapping[Bay, BeamStrength]) -> None:
    """Overrides and rulings name members that exist. An override that took no effect gets a notice."""
    building = context.building
    if not (building.overrides or building.prime_rulings):
        return
    calcs: dict[tuple[str, str], list[tuple[Direction, Calculation]]] = {}
    for member in members:
        calcs.setdefault((member.storey, member.name), []).append((member.direction, member.calc))
        if (
            not (member.F >= 0.8 and member.Qu >= 0 and member.calc.values.get("Rmy", 1.0) > 0)
            and member.calc.overridden
        ):
            raise context.unusable_override(member.storey, member.name)
    for bay, beam in beams.items():
        calcs[bay.storey, PREFIX + bay.name] = [(building.direction_of(bay.frame), beam.calc)]
    # A column or panel that has become part of a wall is still a name that the engineer may have used.
    known = (
        set(calcs) | {(c.storey, c.name) for c in building.columns} | {(s.storey, s.name) for s in building.strengths}
    )
    known |= {(wall.bay.storey, wall.bay.name) for each in (building.walls, building.partitions) for wall in each}
    rows: list[Override | PrimeRuling] = [*building.overrides, *building.prime_rulings]
    problems = [_unknown(row, known) for row in rows if (row.storey, row.member) not in known]
    if problems:
        raise InputError(problems)
    for row in (row for row in building.overrides if not row.derived):
        own = [
            calc for direction, calc in calcs.get((row.storey, row.member), ()) if row.direction in (None, direction)
        ]
        if not any(row.quantity in calc.overridden or row.quantity in _OF_PRIMES for calc in own):
            context.notices.about(_UNUSED, f"{row.storey}:{row.member} {row.quantity}")
        elif row.direction is None and any((row.storey, row.member, d) in context.walls.boundary for d in Direction):
            context.notices.about(_IN_A_WALL, f"{row.storey}:{row.member}")
    panels = {(p.bay.storey, name) for run in context.walls for p in run.panels for name in (p.bay.name, *p.typed)}
    ruled = panels | {(each.storey, each.name) for own in (building.columns, members) for each in own}
    for ruling in building.prime_rulings:
        if (ruling.storey, ruling.member) not in ruled:
            context.notices.about(_NO_MEMBER, f"{ruling.storey}:{ruling.member}")


def _unknown(row: Override | PrimeRuling, known: set[tuple[str, str]]) -> Problem:
    near = difflib.get_close_matches(row.member, sorted(name for storey, name in known if storey == row.storey), 1)
    en, ja = (f" Did you mean {near[0]}?", f"{near[0]} ではありませんか。") if near else ("", "")
    return Problem(
        Text(
            f"storey {row.storey} has no member {row.member!r}; wanted a name such as X1/Y1 for a column, "
            f"Y1/X1-X2 for a wall or {PREFIX}Y1/X1-X2 for a beam.{en}",
            f"{row.storey}階に部材「{row.member}」はありません。柱は X1/Y1、壁は Y1/X1-X2、"
            f"梁は {PREFIX}Y1/X1-X2 の形で入力してください。{ja}",
        ),
        row.origin,
    )
