"""The storey factor and the demand on a storey, and the verdicts that follow from Is and CTU·SD."""

import math
from dataclasses import replace

from diagnosis.building.grid import Construction, StoreyKind
from diagnosis.members.context import Context
from diagnosis.members.shears import force_factors
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import NOISE, Law, RiskClass, Shape, StoreyIndex
from diagnosis.rules import Calculation
from diagnosis.standards.law import notification184 as law
from diagnosis.standards.rc2001 import index as rc
from diagnosis.standards.src2009 import index as src
from diagnosis.structure.blocks import Part
from diagnosis.structure.structure import Structure
from messages.text import Text


def demand(context: Context, part: Part, level: int) -> Calculation:
    """W, Ai, Rt, phi, Iso and CTU_SD_min; and the last two again as ``__class``, with U = 1 and no typed Iso."""
    settings, of = context.building.settings, part.storey
    calc = force_factors(context.structure, part)
    calc.constants = context.constants
    if of.kind is StoreyKind.PENTHOUSE:
        calc = calc.superseded("free", "Ai")
        calc.give(Ai=max(context.constants["A_penthouse"], 1.0))
        calc.apply(rc.phi_Ai)
    elif settings.storey_factor == "Ai":
        calc.apply(rc.phi_Ai)
    else:
        calc.give(n=len(part.line()), i=part.line().index(part) + 1)
        calc.apply(rc.phi)
    plain = of.structure is Construction.RC
    least = rc.LEAST_STRENGTH if plain else src.LEAST_STRENGTH[of.structure]
    Iso, limit = (rc.Iso, rc.CTU_SD_min) if plain else (src.Iso, src.CTU_SD_min)
    calc.give(Es=rc.BASIC_DEMAND[level], Z=settings.Z, G=settings.G, U=settings.U, Ct=least if level > 1 else 0.0)
    calc.give(St=law.ST_OTHER if plain else law.ST_STEEL)
    if settings.Iso is None:
        calc.apply(Iso)
    else:
        calc.give(Iso=settings.Iso * (rc.BASIC_DEMAND[level] / rc.BASIC_DEMAND[2]))
    calc.apply(limit)
    calc.give(U__class=1.0)
    calc.run(Iso, limit, tag="class")
    return calc


def meets(value: float, limit: float) -> bool:
    return value >= limit - NOISE


def risk_class(Is: float, Iso: float, CTU_SD: float, limit: float) -> RiskClass:
    """The class of the ministry's notice on published results."""
    if not (meets(Is, Iso / 2) and meets(CTU_SD, limit / 2)):
        return "I"
    return "III" if meets(Is, Iso) and meets(CTU_SD, limit) else "II"


def notification_184(calc: Calculation, shape: Shape, last_group: str) -> Law:
    """From the adopted groups. ``last_group`` names the strength at the ultimate state."""
    if shape.typed or shape.Fes is None:
        calc.apply(law.Fes_from_SD)
    else:
        calc.give(Fes=shape.Fes)
    calc.apply(law.E0_from_standard, "E0__law", E0_a="E0")
    Is, q = calc.run(law.Is, tag="law"), calc.apply(law.q, Q=last_group)
    return Law(Is, q, law.risk_class(Is, q))


def with_reasons(row: StoreyIndex, structure: Structure) -> StoreyIndex:
    """Where the method does not apply, its figures neither pass nor fail, and give no class."""
    reasons = [reason for reason in structure.reasons if reason.concerns(row.storey, row.block, row.direction)]
    if any(reason.verdict is Verdict.NONE for reason in reasons):
        return replace(row, reasons=tuple(reasons), risk_class=None)
    place = f"{row.storey}{'/' + row.block if structure.blocks.divided else ''}"
    for code, name, value, limit in (("Is", "Is", row.Is, row.Iso), ("CTU_SD", "CTU·SD", row.CTU_SD, row.CTU_SD_limit)):
        if not meets(value, limit):
            shown = f"{name} = {math.floor(value * 100) / 100:.2f} < {limit:.3g}"
            text = Text(
                f"Storey {place}, direction {row.direction}: {shown}.", f"{place}階 {row.direction}方向：{shown}。"
            )
            reasons.insert(0, Reason(code, Verdict.FAIL, text, row.storey, row.direction, block=row.block))
    return replace(row, reasons=tuple(reasons))
