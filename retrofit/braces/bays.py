"""Braced bays as members of the diagnosis: a panel and its two columns, which are then no members of their own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Column, MemberType
from diagnosis.diagnose import Assessment
from diagnosis.members.columns import section_inputs
from diagnosis.members.context import Context
from diagnosis.members.joints import share_at_joints
from diagnosis.members.overturning import Tier, overturning, rock
from diagnosis.members.sections import tagged
from diagnosis.members.walls import bay_member, shear_wall, steel_tension
from diagnosis.results import SIGNS, Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import ductility, shape, wall
from diagnosis.standards.retrofit2001 import bay as rules
from diagnosis.standards.retrofit2001 import joint
from retrofit.braces.results import Panel
from retrofit.braces.stacks import Stacks, bay_of

_BARE = (MemberType.FLEXURAL_COLUMN, MemberType.SHEAR_COLUMN, MemberType.BRITTLE_COLUMN)
_ROCKING = {
    Kind.BRACE: {"flexure": MemberType.FLEXURAL_BRACE, "uplift": MemberType.UPLIFT_BRACE},
    Kind.WALL: {"flexure": MemberType.FLEXURAL_WALL, "uplift": MemberType.UPLIFT_WALL},
}


def axial_inputs(context: Context, column: Column) -> dict[str, float]:
    """What a column's capacity in pure tension and compression needs, from its weaker end."""
    section = min(column.ends, key=lambda each: each.bars.area * each.bars.fy)
    inputs = section_inputs(context, section, Direction.X)
    return {name: inputs[name] for name in ("b", "D", "ag", "fy")} | {"sT": steel_tension(column)}


def punching_inputs(context: Context, column: Column, frame: str) -> dict[str, float]:
    """The section at a column's head."""
    inputs = section_inputs(context, column.top_section or column.section, context.building.direction_of(frame))
    return {name: inputs[name] for name in ("b", "D", "ag", "fy")}


def end_columns(context: Context, bay: Bay, sign: int) -> tuple[Column, Column]:
    """The column that the loading lifts, and the one that it compresses."""
    start, end = (context.building.column_at(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
    assert start and end
    return (start, end) if sign > 0 else (end, start)


class BracedBays:
    """Puts panels into a level-2 assessment."""

    def __init__(self, assessment: Assessment) -> None:
        self.assessment, self.context = assessment, assessment.context
        self._columns = {(m.storey, m.frame, m.name, m.sign): m for m in assessment.members if m.kind is Kind.COLUMN}

    def free_column(self, bay: Bay, column: Column, sign: int) -> Member | None:
        """The column's member, if a panel in this bay may take it in.

        One that bounds a wall or has wings stays as it is. So does one under a discontinued wall in another bay,
        whose axial force the panel does not relieve.
        """
        member = self._columns.get((bay.storey, bay.frame, column.name, sign))
        if member is None or member.type not in _BARE:
            return None
        above = self.assessment.walls_above.get((bay.storey, column.name, member.direction))
        return member if above is None or (above.start, above.end) == (bay.start, bay.end) else None

    def member(self, panel: Panel, sign: int, hw: float, shared: bool) -> Member:
        """``hw`` is the height of the stack from this floor. A ``shared`` tension column belongs to the next panel."""
        context, bay = self.context, panel.bay
        building = context.building
        storey = building.storey(bay.storey)
        lifted, pressed = end_columns(context, bay, sign)
        first, second = None if shared else self.free_column(bay, lifted, sign), self.free_column(bay, pressed, sign)
        own = [member for member in (first, second) if member]

        inputs = {
            "sQu": panel.strength,
            "Qc1": first.Qu if first else 0.0,
            "Qc2": second.Qu if second else 0.0,
            "src": storey.structure.is_src,
            "Fc": panel.calc["Fc"],
            "lw": building.span(bay),
            "hw": hw,
            "continues": hw > storey.height,
        }
        for tag, column in (("tension", lifted), ("compression", pressed)):
            inputs |= tagged(axial_inputs(context, column) | {"N": context.axial[bay.storey, column.name]}, tag)
        if panel.type.F is not None:
            inputs["F_I"] = panel.type.F
        if "Qj" in panel.calc:
            inputs |= {"Qj": panel.calc["Qj"], "brittle": any(member.calc["brittle"] for member in own)}
            if first:
                inputs |= tagged(punching_inputs(context, lifted, bay.frame) | {"N": first.calc["N"]}, "head")
        calc = context.calculate(_work, inputs, {}, (bay.storey, bay.name))

        mode = MemberType.FLEXURAL_BRACE if calc["Qmu"] <= calc["Qsu"] else _in_shear(calc)
        area = self.panel_stiffness(panel) + sum(member.stiffness_area for member in own)
        names, NL = tuple(member.name for member in own), sum(member.NL or 0.0 for member in own)
        return bay_member(context, bay, sign, Kind.BRACE, mode, calc, names, area, NL)

    def panel_stiffness(self, panel: Panel) -> float:
        """The area that SD counts for the steel: that of the wall of equal stiffness, times the wall factor."""
        building, clear = self.context.building, panel.calc["l0"]
        overall = 2 * building.span(panel.bay) - clear
        return shape.wall_factor(building.storey(panel.bay.storey).height, overall) * panel.calc["te"] * clear

    def with_panels(self, panels: Sequence[Panel]) -> Assessment:
        stacks = Stacks(self.context, {panel.bay for panel in panels})
        starts = {(panel.bay.storey, panel.bay.frame, panel.bay.start) for panel in panels}
        ends = {(panel.bay.storey, panel.bay.frame, panel.bay.end) for panel in panels}
        braced = []
        for panel in panels:
            bay = panel.bay
            hw = stacks.height(stacks.upwards(bay))
            shared = {1: (bay.storey, bay.frame, bay.start) in ends, -1: (bay.storey, bay.frame, bay.end) in starts}
            braced += [self.member(panel, sign, hw, shared[sign]) for sign in SIGNS]
        taken = {(m.storey, m.direction, m.sign, name) for m in braced for name in m.columns}
        kept = (
            m
            for m in self.assessment.members
            if m.kind is not Kind.COLUMN or (m.storey, m.direction, m.sign, m.name) not in taken
        )
        return replace(self.assessment, members=(*kept, *braced))


def _work(calc: Calculation) -> Calculation:
    calc.run(rules.Q_I, rules.F_II)
    if "Qj" in calc:
        if "N__head" in calc:
            calc.run(*joint.PUNCHING, tag="head")
        else:
            calc.give(pQc__head=0.0)
        calc.apply(rules.Q_II, pQc="pQc__head")
        if "F_I" not in calc:
            calc.apply(rules.F_I)
        calc.run(rules.Qsu, rules.cF)
    else:
        # A typed strength says nothing of how the panel fails, so it counts as failing in shear.
        calc.apply(rules.Qsu_typed)
        calc.apply(rules.cF_typed, F0="F_I" if "F_I" in calc else "F_II")
    for clause, tag in ((rules.Tu, "tension"), (rules.Cu, "compression")):
        calc.apply(clause, **{name: f"{name}__{tag}" for name in clause.names if name != "Fc"})
    calc.run(rules.Mu, wall.hi, wall.Qmu, column_rules.Qu, column_rules.margin, rules.F_max, rules.F)
    calc.apply(rules.Q_add, "Q_add__limit", Q0="Qsu")
    calc.apply(rules.Q_add, Q0="Qu")
    calc.give(Rmy=ductility.R250, kappa=1.0, flexural=calc["Qmu"] <= calc["Qsu"])
    return calc


def _in_shear(calc: Calculation) -> MemberType:
    yields = "Q_II" in calc and calc["Q_I"] <= calc["Q_II"]
    return MemberType.YIELDING_BRACE if yields else MemberType.SHEAR_BRACE


def at_level_3(braced: Assessment, plain: Assessment) -> Assessment:
    """From the level-2 assessment with panels, and the level-3 one without: stacks turn with their beams, or lift."""
    context = plain.context
    bays = {(m.bay, m.sign): m for m in braced.members if m.kind is Kind.BRACE and m.bay}
    walls = {(m.bay, m.sign): m for m in plain.members if m.kind is Kind.WALL and m.bay}
    stacks = Stacks(context, {bay for bay, _ in bays})
    rocked: dict[tuple[Bay, int], Member] = {}
    for bay, sign in bays:
        if (bay, sign) in rocked:
            continue
        stack = stacks.whole(bay)
        members = [bays[t, sign] if isinstance(t, Bay) else shear_wall(context, t, sign) for t in stack]
        tiers = [Tier(bay_of(t), m.calc["Mu"], _weight(m.calc)) for t, m in zip(stack, members, strict=True)]
        for tier, member, inputs in zip(tiers, members, overturning(context, plain.beams, tiers, sign), strict=True):
            key = tier.bay, sign
            if member.kind is Kind.BRACE:
                rocked[key] = _rocking(member, inputs)
            else:
                walls[key] = min(walls[key], _rocking(member, inputs), key=lambda each: each.Qu)
    others = (member for member in braced.members if member.kind in (Kind.COLUMN, Kind.GIVEN))
    members = share_at_joints(context, plain.beams, [*others, *walls.values(), *rocked.values()])
    return replace(plain, members=tuple(members))


def _weight(calc: Calculation) -> float:
    """Twice what holds the lifted end down, as a wall's N is."""
    return 2 * calc["N__tension"] if "N__tension" in calc else calc["N"]


def _rocking(member: Member, inputs: Mapping[str, float]) -> Member:
    if member.kind is Kind.BRACE:
        calc, mode = rock(member.calc.superseded("level2", "cF"), inputs, member.calc["cF"])
        in_shear = _in_shear(member.calc)
    else:
        calc, mode = rock(member.calc, inputs, ductility.F_YIELD if "sT" in member.calc else 1.0)
        in_shear = MemberType.SHEAR_WALL
    return member._replace(type=_ROCKING[member.kind].get(mode, in_shear), calc=calc)
