"""Walls at level 2. A wall's boundary columns are part of it."""

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Column, MemberType
from diagnosis.members.context import Context
from diagnosis.members.sections import bond_inputs, held, hoop_inputs
from diagnosis.results import Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import ductility, materials, shape
from diagnosis.standards.rc2001 import wall as rules
from diagnosis.standards.src2009 import members as src
from diagnosis.structure.walls import Run

#: At an end without a column, the panel's bars in this share of its length stand for the column's.
_END_ZONE = 0.1


def panel_area(run: Run) -> float:
    """Section area of the panels, less the openings."""
    return sum(p.web.thickness * max(p.length - sum(hole.width for hole in p.holes), 0.0) for p in run.panels)


def overall_length(run: Run) -> float:
    return sum(panel.length for panel in run.panels) + sum(c.section.depth(run.direction) for c in run.columns)


def load_on(context: Context, run: Run) -> float:
    """The long-term load of its columns, and of the floors that it carries itself."""
    return sum(context.axial[run.bay.storey, name] for name in run.supports)


def bay_member(
    context: Context,
    bay: Bay,
    sign: int,
    kind: Kind,
    type: MemberType,
    calc: Calculation,
    columns: tuple[str, ...],
    stiffness_area: float,
    NL: float,
) -> Member:
    """A member that fills a bay."""
    building = context.building
    direction = building.direction_of(bay.frame)
    ends = (building.point(bay.storey, bay.frame, axis)[direction is Direction.X] for axis in (bay.start, bay.end))
    return Member(
        bay.storey, direction, sign, bay.name, kind, type, calc,
        block=context.structure.part_at(bay).block, frame=bay.frame, bay=bay, columns=columns,
        across=sum(ends) / 2, skew=building.skew(bay), stiffness_area=stiffness_area, NL=NL,
    )  # fmt: skip


def wall_member(context: Context, run: Run, sign: int, type: MemberType, calc: Calculation) -> Member:
    factor = shape.wall_factor(context.building.storey(run.bay.storey).height, overall_length(run), bool(run.columns))
    area = factor * panel_area(run) + sum(column.section.area for column in run.columns)
    names, NL = tuple(column.name for column in run.columns), calc.values.get("N", load_on(context, run))
    return bay_member(context, run.bay, sign, Kind.WALL, type, calc, names, area, NL)


def shear_wall(context: Context, run: Run, sign: int) -> Member:
    bay = run.bay
    if (bay, sign) not in context.shear_walls:
        overrides = context.overrides(bay.storey, bay.name, run.direction)
        calc = context.calculate(_work, _inputs(context, run, sign), overrides, (bay.storey, bay.name))
        kind = MemberType.FLEXURAL_WALL if calc["flexural"] else MemberType.SHEAR_WALL
        context.shear_walls[bay, sign] = wall_member(context, run, sign, kind, calc)
    return context.shear_walls[bay, sign]


def steel_tension(column: Column | None) -> float:
    """Yield force of a column's encased steel. The two directions' steel may be the same bars, so one counts."""
    steels = (column.section.steel_x, column.section.steel_y) if column else ()
    return max((steel.axial_area * steel.fy for steel in steels if steel), default=0.0)


def tension_yield(column: Column) -> float:
    """The pull that yields the bars and steel at a column's foot."""
    bars = column.section.bars
    return bars.area * bars.fy + steel_tension(column)


def _inputs(context: Context, run: Run, sign: int) -> dict[str, float]:
    building, storey = context.building, run.bay.storey
    panels = [(panel.web, panel.length) for panel in run.panels]
    l = overall_length(run)
    lw = l - sum(end.section.depth(run.direction) / 2 if end else _END_ZONE * l / 2 for end in run.ends)

    # Bars between the two ends, as (area, strength): the panels', and those of the columns in between.
    between = [(wall.vertical.area * length / wall.vertical.pitch, wall.vertical.fy) for wall, length in panels]
    between += [(c.section.bars.area, c.section.bars.fy) for c in run.columns if c not in run.ends]
    ends = []
    for column, wall in zip(run.ends, (panels[0][0], panels[-1][0]), strict=True):
        if column:
            ends.append((column.section.bars.area, column.section.bars.fy))
        else:
            area = (
                wall.vertical.area * min(_END_ZONE * l, sum(length for _, length in panels) / 4) / wall.vertical.pitch
            )
            ends.append((area, wall.vertical.fy))
            between.append((-area, wall.vertical.fy))
    tension = 0 if sign > 0 else 1
    awv = sum(area for area, _ in between)

    material = context.material(storey)
    material["Fc"] = min(material["Fc"], *(wall.Fc or material["Fc"] for wall, _ in panels))
    horizontal = min((wall.horizontal for wall, _ in panels), key=lambda bars: bars.area * bars.fy / bars.pitch)
    openings = run.holes
    stack = max(context.walls.stacks(run), key=len)
    inputs = material | hoop_inputs(horizontal) | bond_inputs(material["Fc"], run.columns)
    inputs |= {
        "l": l,
        "lw": lw,
        "A": sum(wall.thickness * length for wall, length in panels) + sum(c.section.area for c in run.columns),
        "at": ends[tension][0],
        "fy": ends[tension][1],
        "awv": awv,
        "fwv": sum(area * fy for area, fy in between) / awv,
        "N": load_on(context, run),
        "h": building.storey(storey).height,
        "hw": sum(building.storey(each.bay.storey).height for each in stack),
        "continues": len(stack) > 1,
        "A_open": sum(opening.width * opening.height for opening in openings),
        "l_open": sum(opening.width for opening in openings),
    }
    if all(run.ends):
        inputs |= {"j": lw, "F_max": 2.0}
    else:
        inputs["F_max"] = context.constants["F_wall_open"]
    if all(steel_tension(column) for column in run.ends):
        inputs["sT"] = steel_tension(run.ends[tension])
    return inputs


def _work(calc: Calculation) -> Calculation:
    encased = "sT" in calc
    calc.apply(rules.Mu, "rM" if encased else "Mu")
    if encased:
        calc.apply(src.Mu_wall)
    calc.run(rules.hi, rules.Qmu, rules.be, rules.pt, rules.pw, rules.sigma0, rules.span, materials.kr)
    if "j" not in calc:
        calc.apply(rules.j)
    calc.apply(column_rules.Qsu, "Qsu__solid", b="be")
    calc.run(rules.opening, rules.gamma)
    calc.apply(rules.Qsu, Q0="Qsu__solid")
    calc.run(column_rules.Qu, column_rules.margin, column_rules.flexural)
    calc.apply(rules.F, "F__RC" if encased else "F")
    if encased:
        calc.apply(src.F_wall, F0="F__RC")
    calc.give(Rmy=ductility.R250, kappa=1.0)
    return held(calc)
