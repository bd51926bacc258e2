"""The storey factor and the demand on a storey, and the verdicts that follow from Is and CTU·SD."""

import math
from collections.abc import Iterator
from dataclasses import replace

from diagnosis.building.grid import Construction, StoreyKind
from diagnosis.members.context import Context
from diagnosis.members.shears import force_factors
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import NOISE, Law, RiskClass, Shape, StoreyIndex
from diagnosis.rules import Calculation
from diagnosis.standards.law import notification184 as law
from diagnosis.standards.rc2001 import index as rc
from diagnosis.standards.src2009 import index as src
from diagnosis.structure.blocks import Part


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


def reasons_of(row: StoreyIndex, Is: float, where: str) -> list[Reason]:
    """Against a demand on Is. Where the method does not apply, its figures neither pass nor fail.

    A doubt is raised only where the storey passes and the doubt could turn that. ``where`` names the storey and block.
    """
    if void := [reason for reason in row.doubts if reason.verdict is Verdict.NONE]:
        return void
    place = Text(f"Storey {where}, direction {row.direction}: ", f"{where}階 {row.direction}方向：")

    def reason(code: str, verdict: Verdict, en: str, ja: str) -> Reason:
        return Reason(code, verdict, Text(place.en + en, place.ja + ja), row.storey, row.direction, block=row.block)

    def short(found: float, strength: float) -> Iterator[tuple[str, str]]:
        for code, name, value, limit in (("Is", "Is", found, Is), ("CTU_SD", "CTU·SD", strength, row.CTU_SD_limit)):
            if not meets(value, limit):
                yield code, f"{name} = {math.floor(value * 100) / 100:.2f} < {limit:.3g}"

    failing = [reason(code, Verdict.FAIL, f"{shown}.", f"{shown}。") for code, shown in short(row.Is, row.CTU_SD)]
    if failing := failing + [each for each in row.doubts if each.verdict is Verdict.FAIL]:
        return failing
    found = [d for d in row.doubts if any(short(d.factor * row.Is, (1.0 if d.on_T else d.factor) * row.CTU_SD))]
    if row.cautious and (missed := next(short(row.cautious.Is, row.cautious.CTU_SD), None)):
        ductile, turned = listing(row.cautious.ductile), listing(row.cautious.turned)
        F = f"{row.calc['F_trusted']:.1f}"
        en = [f"the F of {ductile.en} held to {F}"] * bool(ductile.en)
        en += [f"side bars turning {turned.en} to shear"] * bool(turned.en)
        ja = [f"{ductile.ja} の F を {F} に抑え"] * bool(ductile.en)
        ja += [f"{turned.ja} を中段筋の寄与でせん断柱とし"] * bool(turned.en)
        doubt = reason(
            "ductility",
            Verdict.REVIEW,
            f"with {' and '.join(en)}, {missed[1]}. Tests do not always bear out such ductility.",
            f"{'、'.join(ja)}た場合、{missed[1]} となります。この靱性は実験で常には確認されていません。",
        )
        found.append(replace(doubt, member=", ".join(dict.fromkeys((*row.cautious.turned, *row.cautious.ductile)))))
    return found
