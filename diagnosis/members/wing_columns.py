"""Columns with wing walls (袖壁付柱) at level 2."""

from dataclasses import replace
from statistics import fmean

from diagnosis.building.grid import Direction
from diagnosis.building.members import Column, MemberType
from diagnosis.members import columns
from diagnosis.members.context import Context, Inputs
from diagnosis.members.sections import held
from diagnosis.results import Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import ductility, shape, wall
from diagnosis.standards.rc2001 import wing_column as rules
from diagnosis.standards.retrofit2001 import added
from diagnosis.standards.src2009 import members as src


def wing_area(context: Context, column: Column, direction: Direction) -> float:
    """What the wings add to the column's area in the storey's stiffness."""
    wings = context.walls.wings(column, direction)
    length = column.section.depth(direction) + sum(side.wing for side in wings)
    factor = shape.wall_factor(context.building.storey(column.storey).height, length)
    return factor * sum(side.wing * side.web.thickness for side in wings if side.web)


def wing_column(context: Context, column: Column, direction: Direction, sign: int, seismic: Inputs | None) -> Member:
    """The section at the foot stands for the column; there the loading compresses the wing that it points to."""
    wings = context.walls.wings(column, direction)
    walls = [side.web for side in wings if side.web]
    weakest = min(walls, key=lambda w: w.horizontal.area * w.horizontal.fy / (w.horizontal.pitch * w.thickness))
    total = sum(side.wing for side in wings)
    heights = _continuous_heights(context, column, direction)
    own = columns.column_inputs(context, replace(column, top_section=None), direction, seismic)
    # A column through two storeys may still have two sections.
    own = {name.removesuffix("__bottom"): value for name, value in own.items() if not name.endswith("__top")}
    inputs = own | {
        "Lw": total,
        "Lc": sum(side.wing for side in wings if side.sense == sign),
        "t": sum(side.wing * w.thickness for side, w in zip(wings, walls, strict=True)) / total,
        "psh": weakest.horizontal.area / (weakest.horizontal.pitch * weakest.thickness),
        "fsy": weakest.horizontal.fy,
        "Ls": fmean(side.span for side in wings),
        "hw": sum(heights),
        "continues": len(heights) > 1,
    }
    if any(web.added for web in walls):
        inputs["added"] = 1.0
    typed = columns.typed_values(context, column, direction)
    calc = context.calculate(_work, inputs, typed, (column.storey, column.name))
    columns.remark_on(context, column, direction, calc)
    if calc["flexural"]:
        kind = MemberType.FLEXURAL_WING_COLUMN
    else:
        kind = MemberType.BRITTLE_WING_COLUMN if calc["brittle"] else MemberType.SHEAR_WING_COLUMN
    return columns.as_member(context, column, direction, sign, kind, calc, wing_area(context, column, direction))


def column_member(context: Context, column: Column, direction: Direction, sign: int, seismic: Inputs | None) -> Member:
    """With its wings, if it has some."""
    work = wing_column if context.walls.wings(column, direction) else columns.bare_column
    return work(context, column, direction, sign, seismic)


def _continuous_heights(context: Context, column: Column, direction: Direction) -> list[float]:
    """Heights of the storeys over which the column keeps a wing, from this one up."""
    building, heights = context.building, []
    at: Column | None = column
    while at and context.walls.wings(at, direction):
        heights.append(building.storey(at.storey).height)
        at = building.column_at(building.above(at.storey), column.frame(direction), column.axis(direction))
    return heights


def _work(calc: Calculation) -> Calculation:
    """Encased steel adds its own moment and shear to those of the concrete and its wings."""
    calc = columns.strengths(calc)
    encased = "Af" in calc
    calc = calc.superseded("column", "Mu", "Qmu", "Qsu", "rM")
    calc.run(rules.l, rules.A, wall.be, rules.beta, rules.alpha_e)
    if encased:
        calc.apply(rules.Mu, "rM", Mu1="rM__column", N="rN")
        calc.apply(src.Mu)
    else:
        calc.apply(rules.Mu, Mu1="Mu__column")
    calc.run(wall.hi, rules.hcw)
    calc.apply(rules.Qmu, Q0="Qmu__column")

    calc.run(rules.de, rules.pwe)
    calc.run(rules.j, rules.pt, rules.sigma0, rules.span, tag="wing")
    own = {name: f"{name}__wing" for name in ("j", "pt", "sigma0", "span")}
    if "sp" in calc:
        own |= {name: f"{name}__wing" for name in ("spt", "spw")}
        calc.apply(src.spt, own["spt"], b="be", D="de")
        calc.apply(src.spw, own["spw"], b="be")
    shear = src.Qsu_batten if "sp" in calc else src.Qsu if encased else column_rules.Qsu
    calc.apply(shear, "Qsu__wing", b="be", pw="pwe", **own)

    calc.run(wall.j, wall.pt, rules.pw_as_wall, wall.sigma0, tag="wall")
    calc.apply(wall.span, "span__wall", hi="hcw")
    own = {name: f"{name}__wall" for name in ("j", "pt", "pw", "sigma0", "span")}
    calc.apply(column_rules.Qsu, "Qsu__wall", b="be", fwy="fsy", **own)

    calc.apply(rules.Qsu, Qsu1="Qsu__wing", Qsu2="Qsu__wall", Qsu3="Qsu__column")
    if "added" in calc:
        calc = calc.superseded("cast", "Qmu", "Qsu")
        calc.apply(added.Qmu, Q0="Qmu__cast", Q_old="Qmu__column")
        calc.apply(added.Qsu, Q0="Qsu__cast", Q_old="Qsu__column")
    calc.run(column_rules.Qu, column_rules.margin, column_rules.flexural, ductility.k_h, rules.brittle, rules.F)
    calc.run(ductility.eta, ductility.eta_H)
    calc.give(Rmy=ductility.R250, kappa=1.0)
    return held(columns.with_steel(calc))
