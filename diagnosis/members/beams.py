"""Beams: their strength for level 3, for the redistribution of axial force, and for the frame model."""

import math
from collections.abc import Hashable

from diagnosis.building.grid import Bay
from diagnosis.building.members import Beam
from diagnosis.building.sections import BeamSection
from diagnosis.members.context import Context
from diagnosis.members.sections import End, hoop_inputs, shear_strength, steel_inputs, tagged
from diagnosis.messages.text import InputError
from diagnosis.results import BeamStrength
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import beam as rules
from diagnosis.standards.rc2001 import column, materials
from diagnosis.standards.src2009 import members as src

#: What the overrides sheet calls a beam, since its bay's name alone is the wall's.
PREFIX = "G:"


def beam_strengths(context: Context) -> dict[Bay, BeamStrength]:
    building, found = context.building, {}
    alike: dict[Hashable, Calculation] = {}
    for beam in sorted(building.beams, key=lambda beam: beam.bay):
        bay, name, span = beam.bay, PREFIX + beam.bay.name, _span(context, beam)
        own = context.material(bay.storey) | span
        own["F_max"] = context.constants["bF_min" if _has_walls(context, bay) else "bF_max"]
        overrides = context.overrides(bay.storey, name, building.direction_of(bay.frame))
        # A section stands for its inputs, which take longer to list than to look up.
        key = (*own.values(), *map(id, beam.ends), *overrides.items())
        if (calc := alike.get(key)) is None:
            calc = alike[key] = context.calculate(_work, own | _sections(beam), overrides, (bay.storey, name))
        found[bay] = BeamStrength(bay, calc)
    return found


def _has_walls(context: Context, bay: Bay) -> bool:
    """A wall hangs from it, or a spandrel stands on it. A typed clear height beside it may stand for either."""
    sides, storeys = context.walls.sides, (bay.storey, context.building.above(bay.storey))
    if context.captive and any((s, bay.frame, a) in context.captive for s in storeys for a in (bay.start, bay.end)):
        return True
    if not sides:
        return False
    under, over = (
        [
            side
            for axis, sense in ((bay.start, 1), (bay.end, -1))
            for side in sides.get((storey or "", bay.frame, axis), ())
            if side.sense == sense
        ]
        for storey in storeys
    )
    return any(side.head < math.inf for side in under) or any(side.sill > 0 for side in over)


def _span(context: Context, beam: Beam) -> dict[str, float]:
    building, bay = context.building, beam.bay
    storey, frame, upper = bay.storey, bay.frame, building.above(bay.storey) or ""
    arms, clear = [], building.length(bay)
    for axis, sense in ((bay.start, 1), (bay.end, -1)):
        # A foundation girder runs between the columns that stand on it.
        column = building.column_at(storey, frame, axis) or building.column_at(upper, frame, axis)
        direction = building.axis[axis].direction
        arms.append(column.section.depth(direction) / 2 if column else 0.0)
        clear -= arms[-1] + (sense * column.offset(direction) if column else 0.0)
    if clear <= 0:
        raise InputError.of(
            f"beam {bay} has no clear span between its columns; wanted axes further apart than the columns' depth",
            f"梁 {bay} の内法スパンが 0 以下です。通り芯の位置と柱の断面を確認してください",
            beam.origin,
        )
    return {"l0": clear, "arm__start": arms[0], "arm__end": arms[1]}


def _sections(beam: Beam) -> dict[str, float]:
    start, end = map(_section_inputs, beam.ends)
    return {"sigma0": 0.0, "k_pw": 1.0} | tagged(start, "start") | tagged(end, "end")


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
