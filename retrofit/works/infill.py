"""An infill wall is a wall like any other, except that its joint with the old frame limits its shear strength.

So do the joints of a wall that is thickened, or whose openings are closed.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Closure, InfillWall, Thickening
from diagnosis.building.members import Wall
from diagnosis.building.surveys import Override
from diagnosis.members.columns import bare_column
from diagnosis.members.context import Context
from diagnosis.members.sections import hoop_inputs
from diagnosis.members.walls import shear_wall
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import SIGNS
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import wall as wall_rules
from diagnosis.standards.retrofit2001 import added, joint
from diagnosis.standards.retrofit2001 import infill as rules
from diagnosis.structure.panels import ShearPanel
from diagnosis.structure.walls import Run
from retrofit.braces.bays import end_columns, punching_inputs
from retrofit.braces.fasteners import ANCHOR, fasten
from retrofit.braces.panel import opening
from retrofit.cases import Work


def as_wall(infill: InfillWall) -> Wall:
    doors = (infill.door,) if infill.door else ()
    return Wall(infill.bay, infill.thickness, infill.bars, infill.bars, doors, Fc=infill.Fc, origin=infill.origin)


def volume(context: Context, infill: InfillWall) -> float:
    clear, door = opening(context, infill.bay), infill.door
    return infill.thickness * (clear["l0"] * clear["H0"] - (door.width * door.height if door else 0.0))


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


def _shares(context: Context, run: Run) -> dict[ShearPanel, float]:
    """A wall's monolithic strength, shared among its panels by their section areas."""
    whole = min(shear_wall(context, run, sign).calc["Qsu"] for sign in SIGNS)
    return {panel: whole * panel.area / sum(each.area for each in run.panels) for panel in run.panels}


def limits(
    before: Context, context: Context, infills: Mapping[Bay, InfillWall], castings: Sequence[Work]
) -> tuple[list[Override], list[Work]]:
    """The shear strength of each wall that has a new or altered panel, and the works with their working.

    ``context`` is of the building with those walls. The panels of a wall over several bays count half of each column.
    An old one gains nothing from a new neighbour.
    """
    overrides, works, castings = [], [], list(castings)
    for run in context.walls:
        if not any(panel.bay in infills or panel.web.added for panel in run.panels):
            continue
        old_runs = before.walls.runs.get((run.bay.storey, run.bay.frame), ())
        old = {panel: share for each in old_runs for panel, share in _shares(before, each).items()}
        total = 0.0
        for panel, share in _shares(context, run).items():
            within = [Q for each, Q in old.items() if panel.start <= (each.start + each.end) / 2 <= panel.end]
            if infill := infills.get(panel.bay):
                calcs = [_working(context, infill, sign, share, len(run.panels) > 1) for sign in SIGNS]
                calc = min(calcs, key=lambda each: each["Qsu"])
                edges = 2 * (calc["l0"] + calc["H0"]) - (infill.door.width if infill.door else 0.0)
                works.append(Work(infill, run.direction, calc, volume(context, infill), edges))
                total += calc["Qsu"]
            elif panel.web.added:
                inputs = {"Q0": share, "Q_old": min(sum(within), share)}
                total += added.Qsu(k_added=context.constants["k_added"], **inputs)
                castings = [_with_strength(work, panel, inputs) for work in castings]
            else:
                total += min(share, sum(within) or share)
        reason = "infill wall / 増設壁" if any(p.bay in infills for p in run.panels) else "added concrete / 増設部"
        overrides.append(Override(run.bay.storey, run.bay.name, "Qsu", total, reason))
    return overrides, [*works, *castings]


def _with_strength(work: Work, panel: ShearPanel, inputs: Mapping[str, float]) -> Work:
    """With the panel's strength in its working, if it was cast on that panel."""
    measure = work.measure
    if not (isinstance(measure, Closure | Thickening) and work.calc) or "Qsu" in work.calc:
        return work
    if measure.bay.storey != panel.bay.storey or measure.bay.name not in panel.typed:
        return work
    calc = work.calc.copy()
    calc.give(**inputs)
    calc.apply(added.Qsu)
    return replace(work, calc=calc)


def _working(context: Context, infill: InfillWall, sign: int, monolithic: float, shared: bool) -> Calculation:
    bay = infill.bay
    columns = end_columns(context, bay, sign)
    members = [bare_column(context, column, context.building.direction_of(bay.frame)) for column in columns]
    weaker = min(members, key=lambda member: member.Qu)
    calc = opening(context, bay)
    calc.give(t=infill.thickness, Fcw=infill.Fc, Q0=monolithic, **hoop_inputs(infill.bars))
    calc.give(Qc=weaker.Qu / (2 if shared else 1), flexural=weaker.calc["flexural"])
    calc.run(rules.pw, rules.wQ, rules.alpha_c, rules.Qsu1)
    if door := infill.door:
        building = context.building
        calc.give(A_open=door.width * door.height, l_open=door.width, lw=building.span(bay))
        calc.give(h=building.storey(bay.storey).height, **{f"l0__{ANCHOR}": calc["l0"] - door.width})
        calc.run(wall_rules.opening, wall_rules.gamma)
    calc.apply(rules.Qsu2_door if door else rules.Qsu2)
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
