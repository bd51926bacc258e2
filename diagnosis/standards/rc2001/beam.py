"""Beams. Shear strength uses the column's clause without axial stress."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, RC2001

_rule = RuleSet("rc2001.beam", RC2001, OF_MEMBERS).clause

d = _rule("d = D - cover_beam", Status.HIGH)
j = _rule("j = 7*d/8", Status.HIGH)
Mu = _rule("Mu = 0.9*(at*fy + a_slab*f_slab)*d", Status.PRINTED)
Mu_bottom = _rule(
    "Mu = 0.9*at*fy*d",
    Status.PRINTED,
    "Flexural strength, bottom in tension",
    "曲げ終局強度（下端引張）",
    id="Mu_bottom",
)
span = _rule("span = clamp(l0/(2*d), 1, 3)", Status.HIGH)
Qmu = _rule("Qmu = (Mu1 + Mu2)/l0", Status.HIGH)
Mn = _rule("Mn = Mu*(Qu/Qmu) + Qu*arm", Status.HIGH)
bF = _rule("bF = bF_min + (F_max - bF_min)*clamp((margin - 0.9)/0.4, 0, 1)", Status.MEDIUM)
