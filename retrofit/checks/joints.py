"""Shear in one beam-column joint, by the six patterns.

The axial force is the beam's alone (a, c, e) or with the diagonals' (b, d, f). The moment is by equations (8) to (10)
(a, b), by equation (11) (c, d), or left out (e, f). Pattern a governs, with its moments held to those
that the columns can balance.
"""

from typing import NamedTuple

from diagnosis.building.grid import Direction
from diagnosis.building.members import Column
from diagnosis.building.sections import BeamSection, Web
from diagnosis.members.columns import section_inputs as column_inputs
from diagnosis.members.context import Context
from diagnosis.members.sections import tagged
from diagnosis.rules import Calculation
from diagnosis.standards.dispersed import beam as chain_rules
from diagnosis.standards.dispersed import joint as rules
from diagnosis.standards.rc2001 import beam as beam_rules
from diagnosis.standards.rc2001 import column as column_rules
from retrofit.checks.beams import moment_under, section_inputs

PATTERNS = "abcdef"


class BeamEnd(NamedTuple):
    section: BeamSection
    span: float
    #: The plastic moment of its encased steel.
    sM: float
    #: The horizontal force of the diagonals that end here within this beam's bay, compression positive.
    vN: float


def joint_working(
    context: Context, column: Column, frame: str, node: Calculation, before: BeamEnd | None, beyond: BeamEnd | None
) -> Calculation:
    """Carries on from the node's forces, to Qj__a up to Qj__f, Qj, Qju and ratio. The beam ``before`` hogs.

    ratio__plain holds the beams to the columns' plain strength, and ratio__none leaves their moments out.
    """
    building = context.building
    direction = building.direction_of(frame)
    axis = column.axis(direction)
    above = building.above(column.storey)
    calc = node.copy()
    calc.constants = context.constants
    head = column_inputs(context, column.top_section or column.section, direction)
    ends = [end for end in (before, beyond) if end]
    calc.give(
        b=head["b"],
        D=head["D"],
        Fc=context.material(column.storey)["Fc"],
        bb=sum(end.section.b for end in ends) / len(ends),
        inner=len(ends) == 2,
        roof=building.column_at(above, frame, axis) is None,
        confined=len(building.beams_at(column.storey, axis, frame)) == 2,
        h=building.storey(column.storey).height,
        h_above=building.storey(above).height if above else 0.0,
        Ls=max(end.span for end in ends),
        sM=sum(end.sM for end in ends if _carries_its_own(end, column, direction)),
        sM_open=sum(end.sM for end in ends if not _carries_its_own(end, column, direction)),
        k_plain=1.0,
        Tg__none=0.0,
    )
    calc.run(*rules.STRENGTH)

    # A missing beam has no moment, so the other's lever arm serves for it.
    arms = ["j__1" if before else "j__2", "j__2" if beyond else "j__1"]
    for tag, end, axial in (("1", before, "bN0"), ("2", beyond, "bN")):
        if end is None:
            calc.give(**tagged({"Mg__a": 0.0, "Mg__b": 0.0, "Mg__c": 0.0, "j": 1.0, "N": 0.0}, tag))
            continue
        calc.give(**tagged(section_inputs(end.section, hogging=end is before) | {"vN": end.vN}, tag))
        calc.run(column_rules.Nmax, column_rules.Nmin, beam_rules.d, beam_rules.j, tag=tag)
        calc.apply(chain_rules.with_braces, f"N__{tag}", bN=axial, vN=f"vN__{tag}")
        moment_under(calc, tag, axial, f"Mg__a__{tag}")
        moment_under(calc, tag, f"N__{tag}", f"Mg__b__{tag}")
        calc.apply(beam_rules.Mu_bottom, f"Mg__c__{tag}", **{n: f"{n}__{tag}" for n in beam_rules.Mu_bottom.names})
    for way in "abc":
        calc.apply(rules.Tg, f"Tg__{way}", Mg1=f"Mg__{way}__1", Mg2=f"Mg__{way}__2", j1=arms[0], j2=arms[1])

    calc.apply(rules.Qj_direct, "Qj__a", Tg="Tg__a")
    calc.apply(rules.Qj_centred, "Qj__b", Tg="Tg__b")
    alone, together = {"N1": "bN0", "N2": "bN"}, {"N1": "N__1", "N2": "N__2"}
    for letter, chords, axials in (
        ("c", "c", alone),
        ("d", "c", together),
        ("e", "none", alone),
        ("f", "none", together),
    ):
        calc.apply(rules.Qj_at_face, f"Qj__{letter}", Tg=f"Tg__{chords}", **axials)
    calc.apply(rules.r_share, Mg1="Mg__a__1", Mg2="Mg__a__2")
    calc.apply(rules.Tg_steel, "Tg__free", Tg_free="Tg__a", j1=arms[0], j2=arms[1])
    calc.apply(rules.Tg_max, "Tg_max__plain", j1=arms[0], j2=arms[1], k_mechanism="k_plain")
    calc.apply(rules.Tg_held, "Tg__plain", Tg_free="Tg__free", Tg_max="Tg_max__plain")
    for tag in ("plain", "none"):
        calc.run(rules.Qj_direct, rules.ratio, tag=tag)
    calc.apply(rules.Tg_max, j1=arms[0], j2=arms[1])
    calc.apply(rules.Tg_held, Tg_free="Tg__free")
    calc.run(rules.Qj_direct, rules.ratio)
    return calc


def _carries_its_own(end: BeamEnd, column: Column, direction: Direction) -> bool:
    """Only a full web, in the beam and through the joint, takes the steel's moment without the concrete."""
    return all(steel and steel.web is Web.FULL for steel in (end.section.steel, column.ends[1].steel(direction)))
