"""Shear in a beam-column joint by the paper's six patterns, against the AIJ strength.

The paper's figure of the patterns was not at hand, so the signs are those of statics. On a cut through the joint, the
shears of the column and of the diagonals on that side both oppose the beams' chord forces; the worse side governs.
"""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.dispersed.symbols import AIJ1999, OF_CHECKS, PAPER
from diagnosis.standards.symbols import PROGRAM

_rule = RuleSet("dispersed.joint", PAPER, OF_CHECKS).clause
_own = RuleSet("dispersed.joint", PROGRAM, OF_CHECKS).clause
_aij = RuleSet("dispersed.joint", AIJ1999, OF_CHECKS).clause

Tg = _rule("Tg = Mg1/j1 + Mg2/j2", Status.PRINTED)
Qj_direct = _rule(
    "Qj = max(abs(Tg - cQ_above + k_joint_brace*vQ_above), abs(Tg - cQ_below + k_joint_brace*vQ_below))",
    Status.MECHANICS,
    "Joint shear, with the diagonals' force taken directly (pattern a)",
    "接合部の作用せん断力：ブレースの水平成分を直接考慮（パターン a）",
    id="Qj_direct",
)
Qj_centred = _rule(
    "Qj = max(abs(Tg - cQ_above), abs(Tg - cQ_below))",
    Status.MECHANICS,
    "Joint shear, with all axial force on the beams' axis (pattern b)",
    "接合部の作用せん断力：検討軸力が軸心に作用（パターン b）",
    id="Qj_centred",
)
Qj_at_face = _rule(
    "Qj = max(abs(Tg - cQ_above - max(abs(N1), abs(N2))), abs(Tg - cQ_below - max(abs(N1), abs(N2))))",
    Status.LOW,
    "Joint shear, with the axial force at the brace's face (patterns c to f)",
    "接合部の作用せん断力：検討軸力がブレース接続面に作用（パターン c〜f）",
    id="Qj_at_face",
)

# Qju is the strength of the concrete. Steel with a full web carries its own moment, and is left out on both sides;
# the chords of an open web load the concrete as bars do.
Tg_steel = _own(
    "Tg = Tg_free + sM_open/min(j1, j2)",
    Status.DEFAULT,
    "Chord forces with those of open-web steel",
    "非充腹形鉄骨の弦材を含む梁の引張力と圧縮力の和",
    id="Tg_steel",
)
r_share = _own("r_share = 1 - sM/at_least(Mg1 + Mg2 + sM, 1[N*mm])", Status.MECHANICS)
# Axial force raises Mg until, as the paper remarks, the columns give way first. The joint then has to carry only the
# moments that balance the columns, at k_mechanism times the strength on which the diagnosis counts.
Tg_max = _own("Tg_max = k_mechanism*r_share*(cQ_above*h_above + cQ_below*h)/2*(1 - D/Ls)/min(j1, j2)", Status.MECHANICS)
Tg_held = _own(
    "Tg = min(Tg_free, Tg_max)",
    Status.MECHANICS,
    "Chord forces at the mechanism",
    "メカニズム時の梁の引張力と圧縮力の和",
    id="Tg_held",
)

kappa_j = _aij("kappa_j = 1.0 if inner and not roof else 0.7 if inner or not roof else 0.4", Status.HIGH)
phi_j = _aij("phi_j = 1.0 if confined else 0.85", Status.HIGH)
bj = _aij("bj = at_most(bb + 2*min((b - bb)/4, D/4), b)", Status.HIGH)
Dj = _aij("Dj = D if inner else k_anchorage*D", Status.HIGH)
Qju = _aij("Qju = kappa_j*phi_j*0.8[(N/mm2)**0.3]*Fc**0.7*bj*Dj", Status.HIGH)
STRENGTH = (kappa_j, phi_j, bj, Dj, Qju)
ratio = _rule("ratio = Qj/Qju", Status.PRINTED)
