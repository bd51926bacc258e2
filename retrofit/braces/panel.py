"""The design of one steel panel for its bay: buckling, strength, joint, weight and stiffness."""

import math

from diagnosis.building.grid import Bay
from diagnosis.building.measures import BraceForm, BraceKind, BraceType
from diagnosis.members.context import Context
from diagnosis.messages.text import InputError
from diagnosis.rules import Calculation
from diagnosis.standards.retrofit2001 import brace as rules
from diagnosis.standards.retrofit2001 import joint, outside
from retrofit.braces.fasteners import ANCHOR, STUD, UPRIGHT, fasten, fastener_design
from retrofit.braces.outside import facade, tie
from retrofit.braces.results import Panel


def opening(context: Context, bay: Bay) -> Calculation:
    """The bay's clear span l0 and clear height H0, and the old concrete's Fc and Ec."""
    building = context.building
    storey, beam = building.storey(bay.storey), building.beam_over.get(bay)
    l0 = building.clear_length(bay)
    H0 = storey.height - (beam.drop if beam else context.constants["Db_default"])
    if min(l0, H0) <= 0:
        raise InputError.of(
            f"bay {bay} has no clear opening; wanted axes and floors further apart than the members' depth",
            f"構面 {bay} の内法寸法が 0 以下です。通り芯、階高、部材の断面を確認してください",
            storey.origin,
        )
    calc = Calculation(context.constants, l0=l0, H0=H0, Fc=context.material(bay.storey)["Fc"], light=storey.lightweight)
    calc.run(rules.Ec)
    return calc


def design_panel(context: Context, bay: Bay, brace_type: BraceType, cost: float) -> Panel:
    """Its ``limit`` is still its full strength: the columns that it will stand between are not yet known."""
    restrained = brace_type.kind is BraceKind.BRB
    calc = facade(context, bay, brace_type.standoff) if brace_type.outside else opening(context, bay)
    calc.give(crossed=brace_type.form is BraceForm.X, Fy=brace_type.Fy)
    calc.run(rules.Lx, rules.Ld, rules.theta_b)
    if brace_type.section:
        calc.give(Ab=brace_type.section.area)
    if brace_type.strength is None:
        _design_steel(calc, brace_type)
    else:
        calc.give(sQu=brace_type.strength)
        if "Ab" not in calc:
            calc.apply(rules.Ab)
    calc.give(A_frame=brace_type.frame.area if brace_type.frame else calc["Ab"])
    calc.apply(rules.W_restrained if restrained else rules.W_steel)
    if brace_type.weight is None:
        calc.apply(outside.W_slabs if brace_type.standoff else rules.Wb)
    else:
        calc.give(Wb=brace_type.weight)
    if restrained:
        if brace_type.core_length is None:
            calc.apply(rules.L_core)
        else:
            calc.give(L_core=brace_type.core_length)
        calc.apply(rules.dy_core)
    calc.run(rules.Gc, rules.te)

    building = context.building
    run = building.span(bay) / (1 if calc["crossed"] else 2)
    both = calc["sQu"] * math.hypot(run, building.storey(bay.storey).height) / run
    in_tension = calc["Fy"] / (calc["Fy"] + calc.values.get("fcr", calc["Fy"]))
    return Panel(
        bay=bay,
        direction=building.direction_of(bay.frame),
        type=brace_type,
        area=calc["Ab"],
        tension=both * in_tension,
        compression=both * (1 - in_tension),
        post_area=calc["A_frame"],
        post_strength=calc["A_frame"] * calc["Fy"],
        strength=calc["sQu"],
        limit=calc["sQu"],
        weight=calc["Wb"],
        cost=cost,
        studs=fastener_design(calc, STUD),
        anchors=fastener_design(calc, ANCHOR),
        calc=calc,
        upright_anchors=fastener_design(calc, UPRIGHT),
    )


def _design_steel(calc: Calculation, brace_type: BraceType) -> None:
    if brace_type.section is None:
        raise InputError.of(
            f"brace type {brace_type.name} has neither a strength nor a section",
            f"ブレース {brace_type.name} に耐力も断面もありません",
            brace_type.origin,
        )
    if brace_type.kind is BraceKind.BRB:
        calc.run(rules.fcr_restrained, rules.sQu)
        calc.apply(joint.Qj_need, Q0="sQu", k_joint="k_joint_brb")
    else:
        calc.give(ib=brace_type.section.radius)
        if brace_type.buckling_length is None:
            calc.apply(rules.Lk)
        else:
            calc.give(Lk=brace_type.buckling_length)
        calc.run(rules.lam, rules.Lam, rules.fcr, rules.sQu)
        calc.apply(joint.Qj_need, Q0="sQu")
    if brace_type.outside:
        tie(calc, brace_type)
    else:
        fasten(calc, STUD, brace_type.studs)
        fasten(calc, ANCHOR, brace_type.anchors)
        calc.apply(joint.Qj, Qj1=f"Qj__{STUD}", Qj2=f"Qj__{ANCHOR}")
