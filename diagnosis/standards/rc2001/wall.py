"""Walls, with or without boundary columns and openings. Shear strength uses the column's clause."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, RC2001

_rule = RuleSet("rc2001.wall", RC2001, OF_MEMBERS).clause

#: A panel with a greater opening ratio is taken as wing walls, a spandrel and a hanging wall.
OPENING_LIMIT = 0.4

Mu = _rule("Mu = at_least(at*fy*lw + 0.5*awv*fwv*lw + 0.5*N*lw, 0)", Status.HIGH)
hi = _rule("hi = hw/2 if continues else hw", Status.HIGH)
Qmu = _rule("Qmu = Mu/hi", Status.HIGH)

be = _rule("be = A/l", Status.HIGH)
pt = _rule("pt = 100*at/(be*l)", Status.HIGH)
pw = _rule("pw = at_most(aw/(be*s), 0.012)", Status.HIGH)
sigma0 = _rule("sigma0 = clamp(N/(be*l), 0, 8[N/mm2])", Status.HIGH)
span = _rule("span = clamp(hi/l, 1, 3)", Status.HIGH)
j = _rule(
    "j = 0.8*l", Status.HIGH, "Lever arm of a wall without two boundary columns", "両側柱付でない壁の応力中心間距離"
)

opening = _rule("opening = sqrt(A_open/(h*lw))", Status.HIGH)
gamma = _rule("gamma = at_least(1 - max(opening, l_open/lw), 0)", Status.HIGH)
Qsu = _rule("Qsu = gamma*Q0", Status.HIGH, "Shear strength reduced for openings", "開口低減後のせん断終局強度")

F = _rule("F = 1 + (F_max - 1)*clamp((margin - 1)/0.3, 0, 1)", Status.HIGH)
