"""Walls at level 2. A wall's boundary columns are part of it."""

from diagnosis.building.members import Column, MemberType
from diagnosis.members.context import Context
from diagnosis.members.panels import Run
from diagnosis.members.sections import bond_inputs, held, hoop_inputs
from diagnosis.results import Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import ductility, materials, shape
from diagnosis.standards.rc2001 import wall as rules
from diagnosis.standards.src2009 import members as src

#: At an end without a column, the panel's bars in this share of its length stand for the column's.
_END_ZONE = 0.1


def panel_area(run: Run) -> float:
    """Section area of the panels, less the openings."""
    return sum(
        wall.thickness * max(length - sum(opening.width for opening in wall.openings), 0.0)
        for wall, length in zip(run.panels, run.lengths, strict=True)
    )


def overall_length(run: Run) -> float:
    return sum(run.lengths) + sum(column.section.depth(run.direction) for column in run.columns)


def wall_member(context: Context, run: Run, sign: int, type: MemberType, calc: Calculation) -> Member:
    factor = shape.wall_factor(context.building.storey(run.bay.storey).height, overall_length(run), bool(run.columns))
    return Member(
        run.bay.storey, run.direction, sign, run.bay.name, Kind.WALL, type, calc,
        frame=run.bay.frame, bay=run.bay, columns=tuple(column.name for column in run.columns),
        stiffness_area=factor * panel_area(run) + sum(column.section.area for column in run.columns),
    )  # fmt: skip


def shear_wall(context: Context, run: Run, sign: int) -> Member:
    bay = run.bay
    overrides = context.overrides(bay.storey, bay.name, run.direction)
    calc = context.calculate(_work, _inputs(context, run, sign), overrides, (bay.storey, bay.name))
    return wall_member(
        context, run, sign, MemberType.FLEXURAL_WALL if calc["flexural"] else MemberType.SHEAR_WALL, calc
    )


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
    panels = list(zip(run.panels, run.lengths, strict=True))
    l = overall_length(run)
    lw = l - sum(end.section.depth(run.direction) / 2 if end else _END_ZONE * l / 2 for end in run.ends)

    # Bars between the two ends, as (area, strength): the panels', and those of the columns in between.
    between = [(wall.vertical.area * length / wall.vertical.pitch, wall.vertical.fy) for wall, length in panels]
    between += [(c.section.bars.area, c.section.bars.fy) for c in run.columns if c not in run.ends]
    ends = []
    for column, wall in zip(run.ends, (run.panels[0], run.panels[-1]), strict=True):
        if column:
            ends.append((column.section.bars.area, column.section.bars.fy))
        else:
            area = wall.vertical.area * min(_END_ZONE * l, sum(run.lengths) / 4) / wall.vertical.pitch
            ends.append((area, wall.vertical.fy))
            between.append((-area, wall.vertical.fy))
    tension = 0 if sign > 0 else 1
    awv = sum(area for area, _ in between)

    material = context.material(storey)
    material["Fc"] = min(material["Fc"], *(wall.Fc or material["Fc"] for wall in run.panels))
    horizontal = min((wall.horizontal for wall in run.panels), key=lambda bars: bars.area * bars.fy / bars.pitch)
    openings = [opening for wall in run.panels for opening in wall.openings]
    stack = max(context.panels.stacks(run), key=len)
    inputs = material | hoop_inputs(horizontal) | bond_inputs(material["Fc"], run.columns)
    inputs |= {
        "l": l,
        "lw": lw,
        "A": sum(wall.thickness * length for wall, length in panels) + sum(c.section.area for c in run.columns),
        "at": ends[tension][0],
        "fy": ends[tension][1],
        "awv": awv,
        "fwv": sum(area * fy for area, fy in between) / awv,
        "N": sum(context.axial[storey, column.name] for column in run.columns),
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
