"""Beams: their strength for level 3, for the redistribution of axial force, and for the frame model."""

from diagnosis.building.grid import FOUNDATION, Bay
from diagnosis.building.members import Beam
from diagnosis.building.sections import BeamSection
from diagnosis.members.context import Context
from diagnosis.members.sections import End, hoop_inputs, shear_strength, steel_inputs, tagged
from diagnosis.results import BeamStrength
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import beam as rules
from diagnosis.standards.rc2001 import column, materials
from diagnosis.standards.src2009 import members as src
from messages.text import InputError

#: What the overrides sheet calls a beam, since its bay's name alone is the wall's.
PREFIX = "G:"


def beam_strengths(context: Context) -> dict[Bay, BeamStrength]:
    walled = {side.bay for sides in context.panels.sides.values() for side in sides if side.sill > 0}
    hung = {
        side.bay
        for sides in context.panels.sides.values()
        for side in sides
        if side.hanging > 0 or (side.wall and side.head < _soffit(context, side.bay))
    }
    building, found = context.building, {}
    for beam in sorted(building.beams, key=lambda beam: beam.bay):
        bay = beam.bay
        over = Bay(building.above(bay.storey) or "", bay.frame, bay.start, bay.end)
        inputs = _inputs(context, beam)
        inputs["F_max"] = context.constants["bF_min" if bay in hung or over in walled else "bF_max"]
        overrides = context.overrides(bay.storey, PREFIX + bay.name, building.direction_of(bay.frame))
        found[bay] = BeamStrength(bay, context.calculate(_work, inputs, overrides, (bay.storey, PREFIX + bay.name)))
    return found


def _soffit(context: Context, bay: Bay) -> float:
    beam = context.building.beam_over.get(bay)
    return context.building.storey(bay.storey).height - (beam.section.D if beam else 0.0)


def _inputs(context: Context, beam: Beam) -> dict[str, float]:
    building, bay = context.building, beam.bay
    storey = building.storeys[0].name if bay.storey == FOUNDATION else bay.storey
    arms = [context.panels.face(Bay(storey, bay.frame, bay.start, bay.end), axis) for axis in (bay.start, bay.end)]
    clear = building.length(bay) - sum(arms)
    if clear <= 0:
        raise InputError.of(
            f"beam {bay} has no clear span between its columns; wanted axes further apart than the columns' depth",
            f"梁 {bay} の内法スパンが 0 以下です。通り芯の位置と柱の断面を確認してください",
            beam.origin,
        )
    inputs = context.material(bay.storey) | {"l0": clear, "sigma0": 0.0, "k_pw": 1.0}
    for tag, section, arm in zip(("start", "end"), beam.ends, arms, strict=True):
        inputs |= tagged(_section_inputs(section) | {"arm": arm}, tag)
    return inputs


def _section_inputs(section: BeamSection) -> dict[str, float]:
    return {
        "b": section.b,
        "D": section.D,
        "at": section.top.area,
        "fy": section.top.fy,
        "a_slab": section.slab.area if section.slab else 0.0,
        "f_slab": section.slab.fy if section.slab else 0.0,
        "at__bottom": section.bottom.area,
        "fy__bottom": section.bottom.fy,
        **hoop_inputs(section.stirrup),
        **steel_inputs(section.steel),
    }


def _work(calc: Calculation) -> Calculation:
    calc.apply(materials.kr)
    for tag in ("start", "end"):
        end = End(calc, tag)
        calc.run(rules.d, rules.j, column.pt, column.pw, rules.span, tag=tag)
        encased = end.has("Af")
        if encased:
            calc.run(src.sM0, tag=tag)
        result = "rM" if encased else "Mu"
        top = {name: end.name(name) for name in rules.Mu.names}
        calc.apply(rules.Mu, f"{result}__{tag}__top", **top)
        calc.apply(
            rules.Mu_bottom, f"{result}__{tag}__bottom", at=f"at__bottom__{tag}", fy=f"fy__bottom__{tag}", d=top["d"]
        )
        for face in ("top", "bottom") if encased else ():
            calc.apply(src.Mu, f"Mu__{tag}__{face}", sM=f"sM0__{tag}", rM=f"rM__{tag}__{face}")
        shear_strength(end, "l0")
    calc.apply(column.Qsu_of_ends, Qsu1="Qsu__start", Qsu2="Qsu__end")
    # Sway towards greater positions puts the bottom of the start and the top of the end in tension.
    for sign, start, finish in (("pos", "bottom", "top"), ("neg", "top", "bottom")):
        moments = {"start": f"Mu__start__{start}", "end": f"Mu__end__{finish}"}
        calc.apply(rules.Qmu, f"Qmu__{sign}", Mu1=moments["start"], Mu2=moments["end"])
        calc.run(column.Qu, column.margin, rules.bF, tag=sign)
        for tag, moment in moments.items():
            calc.apply(
                rules.Mn, f"Mn__{tag}__{sign}", Mu=moment, Qu=f"Qu__{sign}", Qmu=f"Qmu__{sign}", arm=f"arm__{tag}"
            )
    return calc
