"""Members at level 1: strength from section areas."""

from diagnosis.building.grid import Direction
from diagnosis.building.members import Column, MemberType
from diagnosis.members import columns
from diagnosis.members.context import Context
from diagnosis.members.walls import panel_area, wall_member
from diagnosis.members.wing_columns import wing_area
from diagnosis.results import Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import level1 as rules
from diagnosis.structure.walls import Run


def wall(context: Context, run: Run, sign: int) -> Member:
    """The panel's area counts, less its openings; the boundary columns' does not."""
    bay = run.bay
    inputs = {
        "Fc": context.material(bay.storey)["Fc"],
        "tau": rules.WALL_TAU[sum(end is not None for end in run.ends)],
        "A": panel_area(run),
    }
    calc = context.calculate(
        _wall, inputs, context.overrides(bay.storey, bay.name, run.direction), (bay.storey, bay.name)
    )
    return wall_member(context, run, sign, MemberType.WALL, calc)


def column(context: Context, column: Column, direction: Direction, sign: int) -> Member:
    """A column with wings counts as a wall with one column where that is the stronger and it is not short."""
    common = {
        "Fc": context.material(column.storey)["Fc"],
        "NL": context.structure.loads.derived[column.storey, column.name],
    }
    typed, of = columns.typed_values(context, column, direction), (column.storey, column.name)
    calc = context.calculate(
        _column, columns.height_inputs(context, column, direction) | common | {"A": column.least_area}, typed, of
    )
    kind = MemberType.SHORT_COLUMN if calc["F"] < 1 else MemberType.COLUMN
    wings = sum(side.wing * side.web.thickness for side in context.walls.wings(column, direction) if side.web)
    if wings and kind is MemberType.COLUMN:
        as_wall = context.calculate(_wall, common | {"tau": rules.WALL_TAU[1], "A": wings}, typed, of)
        if as_wall["Qu"] > calc["Qu"]:
            calc, kind = as_wall, MemberType.WALL
    return columns.as_member(context, column, direction, sign, kind, calc, wing_area(context, column, direction))


def _wall(calc: Calculation) -> Calculation:
    calc.run(rules.beta_c, rules.Qu)
    calc.give(F=1.0)
    return calc


def _column(calc: Calculation) -> Calculation:
    calc.run(column_rules.H0, column_rules.h0, column_rules.slender, rules.tau, rules.beta_c, rules.Qu, rules.F)
    return calc
