"""Piloti (ピロティ): storeys in which the walls of the storey above do not go on."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import fmean
from typing import NamedTuple

from diagnosis.building.grid import Direction, StoreyKind
from diagnosis.members.context import Context
from diagnosis.results import Kind, Member
from diagnosis.structure.blocks import Part

#: The share of the walls above that must be lost for a piloti, and how far from the middle, over the plan's side, the
#: lost ones may lie before it is off-centre. The standard gives no figures.
LOST, _OFF_CENTRE = 1 / 3, 0.15


class Piloti(NamedTuple):
    #: The share of the walls above, by stiffness, that have neither wall nor panel under them.
    lost: float
    #: Of SD item j, were it a piloti.
    grade: float


def hold_up(context: Context, panels: Iterable[Member], wall: Member) -> bool:
    """Whether these panels are strong enough to stand for the wall above them.

    The wall brings its level-2 strength, or at most the shear of its whole storey at a base shear coefficient of 1.
    """
    strengths = (wall.calc.values.get(f"{name}__level2", wall.calc[name]) for name in ("Qsu", "Qmu"))
    shear = min(*strengths, context.shears[wall.storey, wall.block])
    return sum(panel.calc["Q_add__limit"] for panel in panels) >= context.constants["k_prop"] * shear


def pilotis(context: Context, members: Iterable[Member]) -> dict[tuple[Part, Direction], Piloti]:
    structure, at = context.structure, context.building.position
    bays: dict[tuple[str, str, Direction], list[Member]] = defaultdict(list)
    for member in members:
        if member.sign > 0 and member.bay and member.kind in (Kind.WALL, Kind.BRACE) and not member.outside:
            bays[member.storey, member.block, member.direction].append(member)

    def is_lost(wall: Member, under: Iterable[Member]) -> bool:
        assert wall.bay
        own = wall.bay
        grounded = all((wall.storey, name) in structure.descent.grounded for name in wall.columns)
        in_line = (m for m in under if m.frame == wall.frame)
        props = [m for m in in_line if m.bay and at(m.bay.start) < at(own.end) and at(own.start) < at(m.bay.end)]
        return not (grounded or any(m.kind is Kind.WALL for m in props) or (props and hold_up(context, props, wall)))

    found = {}
    for part in structure.blocks:
        for direction in Direction if part.storey.kind is StoreyKind.ORDINARY and part.supports else ():
            upper = (each for each in part.above if each.storey.kind is StoreyKind.ORDINARY)
            walls = [m for each in upper for m in bays[*each.key, direction] if m.kind is Kind.WALL]
            own = bays[*part.key, direction]
            if lost := [wall for wall in walls if is_lost(wall, own)]:
                k, areas = direction is Direction.X, [wall.stiffness_area for wall in lost]
                offset = fmean([wall.across for wall in lost], areas) - (part.low[k] + part.high[k]) / 2
                lopsided = bool(own) and abs(offset) > _OFF_CENTRE * (part.high[k] - part.low[k])
                found[part, direction] = Piloti(
                    sum(areas) / sum(w.stiffness_area for w in walls), 0.8 if lopsided else 0.9
                )
    return found
