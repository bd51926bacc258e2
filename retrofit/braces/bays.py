"""Braced bays as members of the diagnosis: a panel and its two columns, which are then no members of their own."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from types import MappingProxyType

from diagnosis.assess import Assessment
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import BraceForm
from diagnosis.building.members import Column, MemberType
from diagnosis.members.columns import bare_column, section_inputs
from diagnosis.members.context import Context
from diagnosis.members.holding import Holding, within_overturning
from diagnosis.members.joints import share_at_joints
from diagnosis.members.overturning import Tier, overturning, rock, rocking_wall
from diagnosis.members.sections import bond_inputs, held, tagged
from diagnosis.members.walls import bay_member, shear_wall, steel_tension
from diagnosis.members.wing_columns import column_member
from diagnosis.results import SIGNS, Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import ductility, shape, wall
from diagnosis.standards.retrofit2001 import bay as rules
from diagnosis.standards.retrofit2001 import joint
from retrofit.braces.results import Panel
from retrofit.braces.stacks import Stacks, bay_of

#: The share of a panel's couple that passes through its own storey's columns; the diagonals take the rest down.
OWN_STOREY = {BraceForm.K: 0.0, BraceForm.X: 0.5, BraceForm.V: 1.0}

_SEISMIC = ("sense", "Nw", "M_over", "Lf", "Nb")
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

    def member(
        self, panel: Panel, sign: int, hw: float, shared: bool, couples: Mapping[str, float] = MappingProxyType({})
    ) -> Member:
        """``hw`` is the height of the stack from this floor. A ``shared`` tension column belongs to the next panel.

        ``couples`` is the axial force that panels outside the stack bring to this storey's columns, by name.
        """
        context, bay = self.context, panel.bay
        building = context.building
        storey = building.storey(bay.storey)
        lifted, pressed = end_columns(context, bay, sign)
        first, second = (
            None
            if taken or not self.free_column(bay, column, sign)
            else self.under(column, panel.direction, sign, couples)
            for column, taken in ((lifted, shared), (pressed, False))
        )
        own = [member for member in (first, second) if member]

        inputs = {
            "sQu": panel.strength,
            "Qc1": self._beside_panel(first, lifted, sign) if first else 0.0,
            "Qc2": self._beside_panel(second, pressed, -sign) if second else 0.0,
            "src": storey.structure.is_src,
            "Fc": panel.calc["Fc"],
            "lw": building.span(bay),
            "h": storey.height,
            "hw": hw,
            "continues": hw > storey.height,
        }
        for tag, column, adverse in (("tension", lifted, min), ("compression", pressed, max)):
            N = context.axial[bay.storey, column.name] + adverse(couples.get(column.name, 0.0), 0.0)
            inputs |= tagged(axial_inputs(context, column) | {"N": N}, tag)
        inputs |= bond_inputs(panel.calc["Fc"], (lifted, pressed))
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

    def under(self, column: Column, direction: Direction, sign: int, couples: Mapping[str, float]) -> Member:
        """A column that is a member of its own, with what the panels above add to its axial force."""
        alone = self._columns[column.storey, column.frame(direction), column.name, sign]
        if abs(Nb := couples.get(column.name, 0.0)) < 1.0:
            return alone
        seismic = self.assessment.seismic_on(column, direction, sign)
        loaded = column_member(self.context, column, direction, sign, {**(seismic or {}), "Nb": round(Nb, 3)})
        calc = loaded.calc.superseded("braced", "Qu", "F")
        calc.give(Qu_alone=alone.Qu, F_alone=alone.F)
        calc.apply(column_rules.Qu_braced, Q0="Qu__braced")
        calc.apply(column_rules.F_braced, F0="F__braced")
        return loaded._replace(calc=calc)

    def _beside_panel(self, member: Member, column: Column, sense: int) -> float:
        """A spandrel on the panel's side may stay or make way for it, so a short column counts at its lesser
        strength.
        """
        direction = member.direction
        if not any(side.sense == sense for side in self.context.walls.beside(column, direction)):
            return member.Qu
        forces = {name: value for name, value in (member.inputs or {}).items() if name in _SEISMIC}
        return min(member.Qu, bare_column(self.context, column, direction, member.sign, forces, freed=True).Qu)

    def panel_stiffness(self, panel: Panel) -> float:
        """The area that SD counts for the steel: that of the wall of equal stiffness, times the wall factor."""
        building, clear = self.context.building, panel.calc["l0"]
        overall = 2 * building.span(panel.bay) - clear
        return shape.wall_factor(building.storey(panel.bay.storey).height, overall) * panel.calc["te"] * clear

    def with_panels(self, panels: Sequence[Panel]) -> Assessment:
        """From the top down, since each panel's couple reaches every column under it."""
        context, building = self.context, self.context.building
        stacks = Stacks(context, {panel.bay for panel in panels})
        starts = {(panel.bay.storey, panel.bay.frame, panel.bay.start) for panel in panels}
        ends = {(panel.bay.storey, panel.bay.frame, panel.bay.end) for panel in panels}
        braced: dict[tuple[Bay, int], Member] = {}
        loaded: dict[tuple[str, Direction, int, str], Member] = {}
        for direction, sign in product({panel.direction for panel in panels}, SIGNS):
            above: dict[str, float] = {}
            for storey in reversed(building.storeys):
                own, passing = defaultdict[str, float](float), defaultdict[str, float](float, above)
                for panel in (p for p in panels if p.bay.storey == storey.name and p.direction is direction):
                    bay, stack = panel.bay, stacks.upwards(panel.bay)
                    shared = (
                        (bay.storey, bay.frame, bay.start) in ends
                        if sign > 0
                        else (bay.storey, bay.frame, bay.end) in starts
                    )
                    # The stack's own couple is in its overall flexure.
                    stacked = sum(couple(braced[tier, sign]) for tier in stack[1:] if isinstance(tier, Bay))
                    lifted, pressed = (column.name for column in end_columns(context, bay, sign))
                    others = {lifted: above.get(lifted, 0.0) + stacked, pressed: above.get(pressed, 0.0) - stacked}
                    member = braced[bay, sign] = self.member(panel, sign, stacks.height(stack), shared, others)
                    for name, force in ((lifted, -couple(member)), (pressed, couple(member))):
                        passing[name] += force
                        own[name] += force * OWN_STOREY[panel.form]
                here = {name: above.get(name, 0.0) + own[name] for name in passing}
                for column in (column for column in building.columns_in[storey.name] if here.get(column.name)):
                    if (storey.name, column.frame(direction), column.name, sign) in self._columns:
                        loaded[storey.name, direction, sign, column.name] = self.under(column, direction, sign, here)
                above = context.structure.descent.passed(storey.name, passing)
        taken = {(m.storey, m.direction, m.sign, name) for m in braced.values() for name in m.columns}
        keyed = (((m.storey, m.direction, m.sign, m.name), m) for m in self.assessment.members)
        kept = (
            loaded.get(key, m) if m.kind is Kind.COLUMN else m
            for key, m in keyed
            if m.kind is not Kind.COLUMN or key not in taken
        )
        return replace(self.assessment, members=(*kept, *(braced[p.bay, sign] for p in panels for sign in SIGNS)))


def couple(braced_bay: Member) -> float:
    """The force that a panel's overturning puts on each of the columns under its ends."""
    calc = braced_bay.calc
    return calc["Q_add"] * calc["h"] / calc["lw"]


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
    return held(calc)


def _in_shear(calc: Calculation) -> MemberType:
    yields = "Q_II" in calc and calc["Q_I"] <= calc["Q_II"]
    return MemberType.YIELDING_BRACE if yields else MemberType.SHEAR_BRACE


def at_level_3(braced: Assessment) -> Assessment:
    """From the level-2 assessment with panels: stacks turn with their beams, or lift."""
    context, beams = braced.context, braced.beams
    bays = {(m.bay, m.sign): m for m in braced.members if m.kind is Kind.BRACE and m.bay}
    corners = {
        (b.storey, c.name, context.building.direction_of(b.frame)) for b, _ in bays for c in end_columns(context, b, 1)
    }
    holding, stacks = Holding(context, corners), Stacks(context, {bay for bay, _ in bays})
    walls = {(run.bay, sign): rocking_wall(holding, beams, run, sign) for run in context.walls for sign in SIGNS}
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
                rocked[key] = _rocking(member, inputs)
            else:
                walls[key] = min(walls[key], _rocking(member, inputs), key=lambda each: each.Qu)
    others = (m for m in braced.members if m.kind in (Kind.COLUMN, Kind.GIVEN) or not m.bay)
    members = share_at_joints(context, beams, [*others, *walls.values(), *rocked.values()])
    return replace(braced, level=3, members=tuple(within_overturning(context, members)))


def _rocking(member: Member, inputs: Mapping[str, float]) -> Member:
    if member.kind is Kind.BRACE:
        calc, mode = rock(member.calc.superseded("level2", "cF"), inputs, member.calc["cF"])
        in_shear = _in_shear(member.calc)
    else:
        calc, mode = rock(member.calc, inputs, ductility.F_YIELD if "sT" in member.calc else 1.0)
        in_shear = MemberType.SHEAR_WALL
    return member._replace(type=_ROCKING[member.kind].get(mode, in_shear), calc=calc)
