"""The indirect joint (間接接合部): studs on the steel frame, anchors in the beam, and punching of the column's head."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import GUIDELINE, OF_MEASURES
from diagnosis.standards.symbols import PROGRAM

_rule = RuleSet("retrofit2001.joint", GUIDELINE, OF_MEASURES).clause
_own = RuleSet("retrofit2001.joint", PROGRAM, OF_MEASURES).clause

q_stud = _rule(
    "q_f = 0.64*at_most(f_f, 400[N/mm2])*a_f",
    Status.HIGH,
    "Shear strength of a stud",
    "スタッドのせん断耐力",
    id="stud",
)
q_bonded = _rule(
    "q_f = min(0.7*f_f, 0.4*sqrt(Ec*Fc), 294[N/mm2])*a_f",
    Status.HIGH,
    "Shear strength of a bonded anchor",
    "接着系アンカーのせん断耐力",
    id="bonded_anchor",
)
q_expansion = _rule(
    "q_f = min(0.7*f_f, 0.3*sqrt(Ec*Fc), 245[N/mm2])*a_f",
    Status.HIGH,
    "Shear strength of an expansion anchor",
    "金属系アンカーのせん断耐力",
    id="expansion_anchor",
)

Qj_need = _own("Qj_need = k_joint*Q0", Status.DEFAULT)
n_need = _own("n_need = ceil(Qj_need/q_f)", Status.MECHANICS)
rows = _own("rows = 1 if 10[mm]*floor(l0/n_need/10[mm]) >= k_pitch*d_f else 2", Status.DEFAULT)
pitch = _own("pitch = clamp(10[mm]*floor(l0/ceil(n_need/rows)/10[mm]), k_pitch*d_f, pitch_max)", Status.DEFAULT)
n_f = _own("n_f = rows*floor(l0/pitch)", Status.MECHANICS)
Qj_part = _rule(
    "Qj = n_f*q_f", Status.HIGH, "Strength of the studs or anchors", "スタッド・アンカーの耐力の和", id="sum"
)
Qj = _rule("Qj = min(Qj1, Qj2)", Status.HIGH)

sigma_p = _rule("sigma_p = clamp((ag*fy + N)/(b*D), 0, 0.66*Fc)", Status.HIGH)
tau0 = _rule(
    """tau0 = 0.98[N/mm2] + 0.1*Fc + 0.85*sigma_p if sigma_p <= 0.33*Fc - 2.75[N/mm2]
    else 0.22*Fc + 0.49*sigma_p""",
    Status.HIGH,
)
# The load acts D/3 from the beam's face.
Kmin = _rule("Kmin = 0.34/(0.52 + 1/3)", Status.HIGH)
pQc = _rule("pQc = Kmin*tau0*b*D", Status.HIGH)
PUNCHING = (sigma_p, tau0, Kmin, pQc)
