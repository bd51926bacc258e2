"""The storey factor and the demand on a storey, and the verdicts that follow from Is and CTU·SD."""

from diagnosis.building.grid import Construction, StoreyKind
from diagnosis.members.context import Context
from diagnosis.members.loads import force_factors
from diagnosis.results import NOISE, Law, RiskClass, Shape
from diagnosis.rules import Calculation
from diagnosis.standards.law import notification184 as law
from diagnosis.standards.rc2001 import index as rc
from diagnosis.standards.src2009 import index as src


def demand(context: Context, storey: str, level: int) -> Calculation:
    """W, Ai, Rt, phi, Iso and CTU_SD_min; and the last two again as ``__class``, with U = 1 and no typed Iso."""
    building, settings = context.building, context.building.settings
    of = building.storey(storey)
    calc = force_factors(building, storey)
    calc.constants = context.constants
    if of.kind is StoreyKind.PENTHOUSE:
        calc = calc.superseded("free", "Ai")
        calc.give(Ai=max(context.constants["A_penthouse"], 1.0))
        calc.apply(rc.phi_Ai)
    elif settings.storey_factor == "Ai":
        calc.apply(rc.phi_Ai)
    else:
        calc.give(n=len(building.ordinary), i=building.ordinary.index(of) + 1)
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
