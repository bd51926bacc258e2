"""Panels at level 3: stacks turn with their beams, or lift."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from diagnosis.assess import Assessment
from diagnosis.building.grid import Bay
from diagnosis.building.members import MemberType
from diagnosis.members.holding import Holding, within_overturning
from diagnosis.members.joints import share_at_joints
from diagnosis.members.overturning import Tier, overturning, rock, rocking_walls
from diagnosis.members.walls import shear_wall
from diagnosis.results import Kind, Member
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.retrofit2001 import outside
from retrofit.braces.bays import end_columns, in_shear, on_own_posts, panel_forces
from retrofit.braces.stacks import Stacks, bay_of

_ROCKING = {
    Kind.BRACE: {"flexure": MemberType.FLEXURAL_BRACE, "uplift": MemberType.UPLIFT_BRACE},
    Kind.WALL: {"flexure": MemberType.FLEXURAL_WALL, "uplift": MemberType.UPLIFT_WALL},
}


def at_level_3(braced: Assessment) -> Assessment:
    """From the level-2 assessment with panels: stacks turn with their beams, or lift."""
    context, beams = braced.context, braced.beams
    bays = {(m.bay, m.sign): m for m in braced.members if m.kind is Kind.BRACE and m.bay and not on_own_posts(m)}
    corners = {
        (b.storey, c.name, context.building.direction_of(b.frame)) for b, _ in bays for c in end_columns(context, b, 1)
    }
    holding, stacks = Holding(context, corners), Stacks(context, {bay for bay, _ in bays})
    walls = rocking_walls(holding, beams)
    rocked: dict[tuple[Bay, int], Member] = {}
    for bay, sign in bays:
        if (bay, sign) in rocked:
            continue
        stack = stacks.whole(bay)
        members = [bays[t, sign] if isinstance(t, Bay) else shear_wall(context, t, sign) for t in stack]
        supports = [
            [c.name for c in end_columns(context, t, sign)] if isinstance(t, Bay) else t.supports for t in stack
        ]
        tiers = [Tier(bay_of(t), m.calc["Mu"], own) for t, m, own in zip(stack, members, supports, strict=True)]
        for tier, member, inputs in zip(tiers, members, overturning(holding, beams, tiers, sign), strict=True):
            key = tier.bay, sign
            if member.kind is Kind.BRACE:
                rocked[key] = member if member.outside else _rocking(member, inputs)
            else:
                walls[key] = min(walls[key], _rocking(member, inputs), key=lambda each: each.Qu)
    if any(member.outside for member in bays.values()):
        lifts = _Lifts(holding, list(bays.values()), list(walls.values()))
        rocked = {key: lifts.held(member) if member.outside else member for key, member in rocked.items()}
    others = (m for m in braced.members if m.kind in (Kind.COLUMN, Kind.GIVEN) or not m.bay or on_own_posts(m))
    members = share_at_joints(context, beams, [*others, *walls.values(), *rocked.values()])
    return replace(braced, level=3, members=tuple(within_overturning(context, members)))


def _rocking(member: Member, inputs: Mapping[str, float]) -> Member:
    if member.kind is Kind.BRACE:
        calc, mode = rock(member.calc.superseded("level2", "cF"), inputs, member.calc["cF"])
        sheared = in_shear(member.calc)
    else:
        calc, mode = rock(member.calc, inputs, ductility.F_YIELD if "sT" in member.calc else 1.0)
        sheared = MemberType.SHEAR_WALL
    return member._replace(type=_ROCKING[member.kind].get(mode, sheared), calc=calc)


class _Lifts:
    """Panels on the face at level 3. Their columns keep the beams, so only weight and footings hold them down."""

    def __init__(self, holding: Holding, panels: Sequence[Member], walls: Sequence[Member]) -> None:
        self.holding, self.context = holding, holding.context
        self.walls = {(wall.bay, wall.sign): wall for wall in walls}
        self.forces = {
            key: panel_forces(self.context, (m for m in panels if (m.direction, m.sign) == key))
            for key in {(m.direction, m.sign) for m in panels}
        }

    def held(self, member: Member) -> Member:
        assert member.bay
        building, foot = self.context.building, end_columns(self.context, member.bay, member.sign)[0]
        while under := building.column_at(building.below(foot.storey), foot.x, foot.y):
            foot = under
        pull = -self.forces[member.direction, member.sign].get((foot.storey, foot.name), 0.0)
        hold = max(self.context.axial[foot.storey, foot.name] + self.holding.anchorage(foot), 0.0)
        run = self.context.walls.boundary.get((foot.storey, foot.name, member.direction))
        if run and foot is not run.ends[member.sign > 0]:
            # The wall has first call on it.
            calc = self.walls[run.bay, member.sign].calc
            hold *= max(1 - calc["Qu"] / max(calc["Qru"], 1.0), 0.0)
        if pull <= hold:
            return member
        calc = member.calc.superseded("level2", "Qu")
        calc.give(N_hold=hold, N_need=pull)
        calc.apply(outside.Qu_uplift, Q0="Qu__level2")
        return member._replace(type=MemberType.UPLIFT_BRACE, calc=calc)
