"""What ties an outside panel to the old frame: anchors in the girders, and in the columns or a new slab."""

import math
from dataclasses import replace

from diagnosis.building.grid import Bay
from diagnosis.building.measures import BraceType, Fasteners, StandOff
from diagnosis.members.context import Context
from diagnosis.members.sections import hoop_inputs, tagged
from diagnosis.rules import Calculation
from diagnosis.standards.retrofit2001 import brace, infill, joint
from diagnosis.standards.retrofit2001 import outside as rules
from retrofit.braces.fasteners import ANCHOR, STUD, UPRIGHT, fasten

_SLAB_FC = 21.0
#: The width of a girder that is not given.
_GIRDER = 300.0


def facade(context: Context, bay: Bay, standoff: StandOff | None) -> Calculation:
    """The panel spans the centre lines, l0 by H0. It is anchored at two floors, and the weaker concrete counts."""
    building = context.building
    storeys = [name for name in (bay.storey, building.below(bay.storey)) if building.index[name] >= 0]
    materials = [context.material(name) for name in storeys if name in context.concrete] or [
        context.material(bay.storey)
    ]
    calc = Calculation(context.constants, l0=building.span(bay), H0=building.storey(bay.storey).height)
    calc.give(Fc=min(each["Fc"] for each in materials), k_c=min(each["k_c"] for each in materials))
    calc.give(light=any(building.storey(name).lightweight for name in storeys))
    calc.run(brace.Ec)

    direction = building.direction_of(bay.frame)
    beams = (building.beam_over.get(replace(bay, storey=name)) for name in (bay.storey, building.below(bay.storey)))
    girders = [end for beam in beams if beam for end in beam.ends]
    columns = (building.column_at(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
    sections = [end for column in columns if column for end in column.ends]
    calc.give(bg=min((end.b for end in girders), default=_GIRDER), Lj=building.clear_length(bay))
    calc.give(Bj=min((end.D for end in girders), default=context.constants["Db_default"]))
    if standoff:
        calc.give(standoff=standoff.distance, t=standoff.slab)
        calc.apply(rules.e_stood_off)
    else:
        calc.give(bc=max(section.width(direction) for section in sections))
        calc.give(**tagged({"Lj": calc["H0"], "Bj": min(section.depth(direction) for section in sections)}, UPRIGHT))
        calc.apply(rules.e_on_face)
    return calc


def tie(calc: Calculation, brace_type: BraceType) -> None:
    """From Qj_need to Qj: the least of the studs, the girders' anchors, and the slab or the columns' anchors."""
    calc.give(**{f"l0__{STUD}": calc["Lj"]})
    fasten(calc, STUD, brace_type.studs)
    _anchor(calc, ANCHOR, brace_type.anchors)
    if standoff := brace_type.standoff:
        calc.give(Fcw=_SLAB_FC, **hoop_inputs(standoff.bars))
        calc.apply(infill.pw)
        calc.apply(infill.wQ, l0="Lj")
        calc.apply(rules.Q_slab)
    else:
        calc.apply(rules.V_need, f"Qj_need__{UPRIGHT}", Q0="Qj_need")
        _anchor(calc, UPRIGHT, brace_type.anchors)
        calc.apply(rules.Q_columns, Qj3=f"Qj__{UPRIGHT}")
    calc.apply(rules.Qj, Qj1=f"Qj__{STUD}", Qj2=f"Qj__{ANCHOR}")


def _anchor(calc: Calculation, tag: str, anchors: Fasteners) -> None:
    """The fewest anchors that give the strength needed, or else the strongest arrangement. What is typed is kept."""
    calc.give(**tagged({"d_f": anchors.diameter, "a_f": anchors.area, "f_f": anchors.strength}, tag))
    if anchors.embedment:
        calc.give(**{f"le__{tag}": anchors.embedment})
    else:
        calc.run(rules.le, tag=tag)
    calc.run(joint.q_bonded, rules.cone, tag=tag)

    def own(name: str) -> str:
        return f"{name}__{tag}" if f"{name}__{tag}" in calc else name

    def arrange(on: Calculation, rows: int, pitch: float) -> float:
        on.give(**tagged({"rows": rows, "pitch": pitch}, tag))
        on.apply(joint.n_f, f"n_f__{tag}", rows=f"rows__{tag}", pitch=f"pitch__{tag}", l0=own("Lj"))
        return on.run(rules.A_cone, rules.t_f, rules.Qj_anchors, tag=tag)

    least = calc["k_pitch"] * anchors.diameter
    pitches = [anchors.pitch] if anchors.pitch else [*range(int(calc["pitch_max"]), math.ceil(least), -10), least]
    rows = [anchors.rows or 1] if anchors.rows or anchors.pitch else [1, 2]
    ways = [(n, min(pitch, calc[own("Lj")])) for n in rows for pitch in pitches]
    enough = (way for way in ways if arrange(calc.copy(), *way) >= calc[own("Qj_need")])
    arrange(calc, *(next(enough, None) or max(ways, key=lambda way: arrange(calc.copy(), *way))))
    calc.run(rules.n_need, tag=tag)
