"""An infill wall is a wall like any other, except that its joint with the old frame limits its shear strength."""

from collections.abc import Mapping

from diagnosis.building.grid import Bay
from diagnosis.building.measures import InfillWall
from diagnosis.building.members import Wall
from diagnosis.building.surveys import Override
from diagnosis.members.columns import bare_column
from diagnosis.members.context import Context
from diagnosis.members.sections import hoop_inputs
from diagnosis.members.walls import shear_wall
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import SIGNS
from diagnosis.rules import Calculation
from diagnosis.standards.retrofit2001 import infill as rules
from diagnosis.standards.retrofit2001 import joint
from diagnosis.structure.walls import Run
from messages.text import Text
from retrofit.braces.bays import end_columns, punching_inputs
from retrofit.braces.fasteners import ANCHOR, fasten
from retrofit.braces.panel import opening
from retrofit.cases import Work
from retrofit.works import weights


def as_wall(infill: InfillWall) -> Wall:
    return Wall(infill.bay, infill.thickness, infill.bars, infill.bars, Fc=infill.Fc, origin=infill.origin)


def weight(context: Context, infill: InfillWall) -> float:
    clear = opening(context, infill.bay)
    return weights.CONCRETE * infill.thickness * clear["l0"] * clear["H0"]


def thinness(context: Context, infill: InfillWall) -> Reason | None:
    direction = context.building.direction_of(infill.bay.frame)
    widest = max(column.section.width(direction) for column in end_columns(context, infill.bay, 1))
    least = max(rules.LEAST_THICKNESS, widest / 4)
    if infill.thickness >= least:
        return None
    text = Text(
        f"The infill wall {infill.bay} is {infill.thickness:g} mm thick; the guideline asks for {least:g} mm.",
        f"増設壁 {infill.bay} の厚さ {infill.thickness:g} mm は、指針の {least:g} mm を下回ります。",
    )
    return Reason("thin_wall", Verdict.REVIEW, text, infill.bay.storey, direction, infill.bay.name)


def _shares(context: Context, run: Run) -> dict[Bay, float]:
    """A wall's monolithic strength, shared among its panels by their section areas."""
    whole = min(shear_wall(context, run, sign).calc["Qsu"] for sign in SIGNS)
    areas = {panel.bay: panel.area for panel in run.panels}
    return {bay: whole * area / sum(areas.values()) for bay, area in areas.items()}


def limits(before: Context, context: Context, infills: Mapping[Bay, InfillWall]) -> tuple[list[Override], list[Work]]:
    """The shear strength of each wall that has a new panel. ``context`` is of the building with those walls.

    The panels of a wall over several bays count half of each column. An old one gains nothing from a new neighbour.
    """
    overrides, works = [], []
    for run in context.walls:
        if not any(panel.bay in infills for panel in run.panels):
            continue
        old_runs = before.walls.runs.get((run.bay.storey, run.bay.frame), ())
        old = {bay: share for each in old_runs for bay, share in _shares(before, each).items()}
        total = 0.0
        for bay, share in _shares(context, run).items():
            strength = min(share, old.get(bay, share))
            if infill := infills.get(bay):
                calcs = [_working(context, infill, sign, strength, len(run.panels) > 1) for sign in SIGNS]
                works.append(Work(infill, run.direction, min(calcs, key=lambda calc: calc["Qsu"])))
                strength = min(calc["Qsu"] for calc in calcs)
            total += strength
        overrides.append(Override(run.bay.storey, run.bay.name, "Qsu", total, "infill wall / 増設壁"))
    return overrides, works


def _working(context: Context, infill: InfillWall, sign: int, monolithic: float, shared: bool) -> Calculation:
    bay = infill.bay
    columns = end_columns(context, bay, sign)
    members = [bare_column(context, column, context.building.direction_of(bay.frame)) for column in columns]
    weaker = min(members, key=lambda member: member.Qu)
    calc = opening(context, bay)
    calc.give(t=infill.thickness, Fcw=infill.Fc, Q0=monolithic, **hoop_inputs(infill.bars))
    calc.give(Qc=weaker.Qu / (2 if shared else 1), flexural=weaker.calc["flexural"])
    calc.run(rules.pw, rules.wQ, rules.alpha_c, rules.Qsu1, rules.Qsu2)
    calc.apply(joint.Qj_need, Q0="wQ")
    fasten(calc, ANCHOR, infill.anchors)
    if shared:
        calc.give(pQc=0.0)
    else:
        calc.give(**punching_inputs(context, columns[0], bay.frame), N=members[0].calc["N"])
        calc.run(*joint.PUNCHING)
    calc.apply(rules.Qsu3, Qj=f"Qj__{ANCHOR}")
    calc.apply(rules.Qsu)
    return calc
