"""Axial force in the beams of a floor, equations (2) to (7), and their capacity. Compression is positive.

Equations (8) to (10) are the column's flexural strength, and (11) the beam's: see ``rc2001``.
"""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.dispersed.symbols import OF_CHECKS, PAPER
from diagnosis.standards.symbols import PROGRAM

_rule = RuleSet("dispersed.beam", PAPER, OF_CHECKS).clause

P = _rule("P = Q_below - Q_above", Status.PRINTED)
# With equal spans this is P/(N - 1), and half of that at the two ends: equations (3) and (4).
cP = _rule("cP = P*Lt/Lf", Status.PRINTED)
cQ = _rule("cQ = cQ_above - cQ_below", Status.PRINTED)
# The paper's equation (6) lacks the brace term, which the first node needs as much as any other.
bN = _rule("bN = bN0 + cP + cQ + vQ_above - vQ_below", Status.PRINTED)
# An outside panel is anchored along the beam, so its shear enters the beam and not the joint.
bN_outside = RuleSet("dispersed.beam", PROGRAM, OF_CHECKS).clause(
    "bN = bN0 + cP + cQ + vQ_above - vQ_below + oQ_above - oQ_below", Status.MECHANICS, id="bN_outside"
)

Nc = _rule("Nc = b*D*Fc", Status.PRINTED)
Ntu = _rule("Ntu = ag*fy + a_slab*f_slab + sT", Status.PRINTED)
ratio = _rule("ratio = N/Nc if N >= 0 else -N/Ntu", Status.PRINTED)
with_braces = _rule(
    "N = bN + vN", Status.PRINTED, "Axial force with the diagonals'", "ブレース軸力を加えた検討軸力", id="with_braces"
)
