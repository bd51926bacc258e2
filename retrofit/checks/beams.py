"""A beam under axial force: its capacity, its end moments, and what then gives way first."""

from diagnosis.building.members import Beam
from diagnosis.building.sections import BeamSection
from diagnosis.members.context import Context
from diagnosis.members.sections import tagged
from diagnosis.results import BeamStrength
from diagnosis.rules import Calculation
from diagnosis.standards.dispersed import beam as rules
from diagnosis.standards.rc2001 import beam as beam_rules
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.src2009 import members as src


def section_inputs(section: BeamSection, hogging: bool) -> dict[str, float]:
    """A beam's end as the column formulas see it. The slab's bars count as top bars of equal force."""
    face = section.top if hogging else section.bottom
    slab = section.slab.area * section.slab.fy if section.slab else 0.0
    main = section.top.area * section.top.fy + section.bottom.area * section.bottom.fy
    at = face.area + (slab / face.fy if hogging else 0.0)
    return {"b": section.b, "D": section.D, "at": at, "ag": (main + slab) / face.fy, "fy": face.fy}


def moment_under(calc: Calculation, tag: str, axial: str, target: str) -> float:
    """Equations (8) to (10) for the section under ``tag``, which has Nmax and Nmin, and the force named ``axial``."""
    sources = {name: f"{name}__{tag}" for name in column_rules.Mu.names if name != "Fc"}
    return calc.apply(column_rules.Mu, target, **sources | {"N": axial})


def beam_working(context: Context, beam: Beam, strength: BeamStrength, node: Calculation, sign: int) -> Calculation:
    """Carries on from the node before the beam, to ratio and to Qmu with (``__after``) and without axial force."""
    calc = node.copy()
    calc.give(Fc=context.material(beam.bay.storey)["Fc"], N0=0.0, l0=strength.calc["l0"], Qsu=strength.calc["Qsu"])
    weak = min(beam.ends, key=lambda end: end.top.area * end.top.fy + end.bottom.area * end.bottom.fy)
    small = min(beam.ends, key=lambda end: end.b * end.D)
    ag = weak.top.area + weak.bottom.area
    calc.give(b=small.b, D=small.D, ag=ag, fy=(weak.top.area * weak.top.fy + weak.bottom.area * weak.bottom.fy) / ag)
    calc.give(a_slab=weak.slab.area if weak.slab else 0.0, f_slab=weak.slab.fy if weak.slab else 0.0)
    calc.give(sT=weak.steel.axial_area * weak.steel.fy if weak.steel else 0.0)
    calc.run(rules.Nc, rules.Ntu)
    calc.apply(rules.ratio, N="bN")

    for tag, section in zip(("start", "end"), beam.ends, strict=True):
        calc.give(**tagged(section_inputs(section, hogging=(tag == "end") == (sign > 0)), tag))
        calc.run(column_rules.Nmax, column_rules.Nmin, tag=tag)
        if section.steel:
            calc.give(**{f"sM__{tag}": strength.calc[f"sM0__{tag}"]})
        for state, axial in (("before", "N0"), ("after", "bN")):
            moment_under(calc, tag, axial, f"{'rM' if section.steel else 'Mu'}__{tag}__{state}")
            if section.steel:
                calc.apply(src.Mu, f"Mu__{tag}__{state}", sM=f"sM__{tag}", rM=f"rM__{tag}__{state}")
    for state in ("before", "after"):
        calc.apply(beam_rules.Qmu, f"Qmu__{state}", Mu1=f"Mu__start__{state}", Mu2=f"Mu__end__{state}")
    return calc


def node_moment(calc: Calculation, strength: BeamStrength, end: str, state: str) -> float:
    """What the beam brings to the centre of the joint at one end, in flexure or limited by shear."""
    Qmu = calc[f"Qmu__{state}"]
    if Qmu <= 0:
        return 0.0
    Qu = column_rules.Qu(Qmu=Qmu, Qsu=calc["Qsu"])
    return beam_rules.Mn(Mu=calc[f"Mu__{end}__{state}"], Qu=Qu, Qmu=Qmu, arm=strength.calc[f"arm__{end}"])
