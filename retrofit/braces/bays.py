"""Braced bays as members of the diagnosis: a panel and its two columns, which are then no members of their own.

An outside panel is a member by itself, beside its columns or before a wall.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from types import MappingProxyType

from diagnosis.assess import Assessment
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import BraceForm
from diagnosis.building.members import Column, MemberType
from diagnosis.members.columns import bare_column, section_inputs
from diagnosis.members.context import Context
from diagnosis.members.sections import bond_inputs, held, tagged
from diagnosis.members.walls import bay_member, shear_wall, steel_tension
from diagnosis.members.wing_columns import column_member
from diagnosis.results import SIGNS, Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import ductility, shape, wall
from diagnosis.standards.retrofit2001 import bay as rules
from diagnosis.standards.retrofit2001 import brace, joint, outside
from diagnosis.structure.supports import summed
from retrofit.braces.posts import post_inputs
from retrofit.braces.results import Panel
from retrofit.braces.stacks import Stacks

#: The share of a panel's couple that passes through its own storey's columns; the diagonals take the rest down.
OWN_STOREY = {BraceForm.K: 0.0, BraceForm.X: 0.5, BraceForm.V: 1.0}

_SEISMIC = ("sense", "Nw", "M_over", "Lf", "Nb")
_BARE = (MemberType.FLEXURAL_COLUMN, MemberType.SHEAR_COLUMN, MemberType.BRITTLE_COLUMN)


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
        if panel.type.standoff:
            return self._on_posts(panel, sign, post_inputs(context.structure, [panel])[bay])
        building = context.building
        storey = building.storey(bay.storey)
        lifted, pressed = end_columns(context, bay, sign)
        first, second = (
            None
            if panel.outside or taken or not self.free_column(bay, column, sign)
            else self.under(column, panel.direction, sign, couples)
            for column, taken in ((lifted, shared), (pressed, False))
        )
        own = [member for member in (first, second) if member]

        inputs = {
            "sQu": panel.strength,
            "Qc1": self._beside_panel(first, lifted, sign) if first else 0.0,
            "Qc2": self._beside_panel(second, pressed, -sign) if second else 0.0,
            "src": storey.structure.is_src and not panel.outside,
            "Fc": panel.calc["Fc"],
            "lw": building.span(bay),
            "h": storey.height,
            "hw": hw,
            "continues": hw > storey.height,
        }
        for tag, column, adverse in (("tension", lifted, min), ("compression", pressed, max)):
            N = context.axial[bay.storey, column.name] + adverse(couples.get(column.name, 0.0), 0.0)
            if panel.outside:
                N += adverse(self._from_wall(column, panel.direction, sign), 0.0)
            inputs |= tagged(axial_inputs(context, column) | {"N": N}, tag)
        inputs |= bond_inputs(panel.calc["Fc"], (lifted, pressed))
        if panel.type.F is not None:
            inputs["F_I"] = panel.type.F
        if "Qj" in panel.calc:
            inputs |= {"Qj": panel.calc["Qj"], "brittle": any(member.calc["brittle"] for member in own)}
            if first:
                inputs |= tagged(punching_inputs(context, lifted, bay.frame) | {"N": first.calc["N"]}, "head")
        return self._as_member(panel, sign, context.calculate(_work, inputs, {}, (bay.storey, bay.name)), own)

    def _on_posts(self, panel: Panel, sign: int, posts: Mapping[str, float]) -> Member:
        inputs = {"sQu": panel.strength, "Qc1": 0.0, "Qc2": 0.0, "src": False, **posts}
        if panel.type.F is not None:
            inputs["F_I"] = panel.type.F
        if "Qj" in panel.calc:
            inputs |= {"Qj": panel.calc["Qj"], "brittle": False}
        calc = self.context.calculate(_work_on_posts, inputs, {}, (panel.bay.storey, panel.bay.name))
        return self._as_member(panel, sign, calc, [])

    def _from_wall(self, column: Column, direction: Direction, sign: int) -> float:
        """The push that the wall it bounds puts on a column at the wall's strength; a pull unless it is the toe."""
        run = self.context.walls.boundary.get((column.storey, column.name, direction))
        if run is None:
            return 0.0
        return wall_couple(shear_wall(self.context, run, sign)) * (1 if column is run.ends[sign > 0] else -1)

    def _as_member(self, panel: Panel, sign: int, calc: Calculation, own: Sequence[Member]) -> Member:
        mode = MemberType.FLEXURAL_BRACE if calc["Qmu"] <= calc["Qsu"] else in_shear(calc)
        area = self.panel_stiffness(panel) + sum(member.stiffness_area for member in own)
        names, NL = tuple(member.name for member in own), sum(member.NL or 0.0 for member in own)
        member = bay_member(self.context, panel.bay, sign, Kind.BRACE, mode, calc, names, area, NL)
        if not panel.outside:
            return member
        return member._replace(name=f"{member.name}(out)", across=member.across + panel.offset, outside=True)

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
        posts, on_frame = post_inputs(context.structure, panels), [p for p in panels if not p.type.standoff]
        stacks = Stacks(context, {panel.bay for panel in on_frame})
        starts = {(panel.bay.storey, panel.bay.frame, panel.bay.start) for panel in panels if not panel.outside}
        ends = {(panel.bay.storey, panel.bay.frame, panel.bay.end) for panel in panels if not panel.outside}
        braced = {(p.bay, s): self._on_posts(p, s, posts[p.bay]) for p in panels if p.type.standoff for s in SIGNS}
        loaded: dict[tuple[str, Direction, int, str], Member] = {}
        for direction, sign in product({panel.direction for panel in on_frame}, SIGNS):
            above: dict[str, float] = {}
            for storey in reversed(building.storeys):
                own, passing = defaultdict[str, float](float), defaultdict[str, float](float, above)
                for panel in (p for p in on_frame if p.bay.storey == storey.name and p.direction is direction):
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
        taken = {(m.storey, m.direction, m.sign, name): m for m in braced.values() for name in m.columns}
        keyed = [((m.storey, m.direction, m.sign, m.name), m) for m in self.assessment.members]
        walls_above = self.assessment.walls_above
        in_panels = tuple(
            (loaded.get(key, m), taken[key])
            for key, m in (keyed if walls_above else ())
            if m.kind is Kind.COLUMN and key in taken and (m.storey, m.name, m.direction) in walls_above
        )
        kept = (
            loaded.get(key, m) if m.kind is Kind.COLUMN else m
            for key, m in keyed
            if m.kind is not Kind.COLUMN or key not in taken
        )
        members = (*kept, *(braced[p.bay, sign] for p in panels for sign in SIGNS))
        return replace(self.assessment, members=members, in_panels=in_panels)


def couple(braced_bay: Member) -> float:
    """The force that a panel's overturning puts on each of the columns under its ends."""
    calc = braced_bay.calc
    return calc["Q_add"] * calc["h"] / calc["lw"]


def wall_couple(wall_member: Member) -> float:
    """The same at the foot of a wall, at its level-2 strength."""
    calc = wall_member.calc
    return min(calc["Qmu"], calc["Qsu"]) * calc["hi"] / calc["lw"]


def on_own_posts(braced_bay: Member) -> bool:
    return "N_post" in braced_bay.calc


def _shear_strength(calc: Calculation) -> None:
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


def _work(calc: Calculation) -> Calculation:
    _shear_strength(calc)
    for clause, tag in ((rules.Tu, "tension"), (rules.Cu, "compression")):
        calc.apply(clause, **{name: f"{name}__{tag}" for name in clause.names if name != "Fc"})
    calc.run(rules.Mu, wall.hi, wall.Qmu, column_rules.Qu, column_rules.margin, rules.F_max, rules.F)
    return _finished(calc)


def _work_on_posts(calc: Calculation) -> Calculation:
    _shear_strength(calc)
    calc.run(brace.lam, brace.Lam, brace.fcr, tag="post")
    clause = outside.N_footed if "N_foot__post" in calc else outside.N_post
    calc.apply(clause, **{name: f"{name}__post" for name in clause.names})
    calc.run(outside.Qmu_posts, column_rules.Qu, outside.F_posts)
    return _finished(calc)


def _finished(calc: Calculation) -> Calculation:
    calc.apply(rules.Q_add, "Q_add__limit", Q0="Qsu")
    calc.apply(rules.Q_add, Q0="Qu")
    calc.give(Rmy=ductility.R250, kappa=1.0, flexural=calc["Qmu"] <= calc["Qsu"])
    return held(calc)


def in_shear(calc: Calculation) -> MemberType:
    yields = "Q_II" in calc and calc["Q_I"] <= calc["Q_II"]
    return MemberType.YIELDING_BRACE if yields else MemberType.SHEAR_BRACE


def panel_forces(context: Context, members: Iterable[Member]) -> dict[tuple[str, str], float]:
    """What the couples of these panels, all under one sign, add at the foot of each support, by storey and name."""
    own: dict[str, list[tuple[str, float]]] = defaultdict(list)
    for member in members:
        assert member.bay
        lifted, pressed = end_columns(context, member.bay, member.sign)
        own[member.storey] += [(lifted.name, -couple(member)), (pressed.name, couple(member))]
    return carried_down(context, own)


def carried_down(context: Context, own: Mapping[str, Iterable[tuple[str, float]]]) -> dict[tuple[str, str], float]:
    """From the forces put on each storey's supports to those that they carry."""
    found, above = dict[tuple[str, str], float](), dict[str, float]()
    for storey in reversed(context.building.storeys):
        here = summed((*above.items(), *own.get(storey.name, ())))
        found |= {(storey.name, name): force for name, force in here.items()}
        above = context.structure.descent.passed(storey.name, here)
    return found
