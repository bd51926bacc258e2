"""A panel outside its frame (外付けブレース): anchors under shear and the couple of the offset, the slab, the posts."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import EXTERNAL, GUIDELINE, OF_MEASURES
from diagnosis.standards.symbols import PROGRAM

_rule = RuleSet("retrofit2001.outside", EXTERNAL, OF_MEASURES).clause
_anchor = RuleSet("retrofit2001.outside", GUIDELINE, OF_MEASURES).clause
_own = RuleSet("retrofit2001.outside", PROGRAM, OF_MEASURES).clause

e_on_face = _own("e_out = at_least(bc - bg, 0)/2 + e_face", Status.DEFAULT, id="e_on_face")
e_stood_off = _own("e_out = at_least(standoff - bg/2, e_face)", Status.MECHANICS, id="e_stood_off")

le = _own("le = 12*d_f", Status.DEFAULT)
cone = _anchor("cone = sqrt(pi*le*(le + d_f))", Status.HIGH)
# Neighbours share their cones. Rows stand five diameters apart.
A_cone = _own("A_cone = min(pitch, cone)*min(cone + 5*d_f*(rows - 1), Bj)/rows", Status.DEFAULT)
t_f = _anchor(
    """t_f = min(f_f*a_f, 0.23[(N/mm2)**0.5]*k_c*sqrt(Fc)*A_cone,
    10[N/mm2]*sqrt(Fc/21[N/mm2])*pi*d_f*le)""",
    Status.HIGH,
)
# The couple Q·e pulls on the end anchor with 6·Q·e/(n·Lj). Bearing on the concrete is not counted.
Qj_anchors = _rule(
    "Qj = n_f/sqrt(1/(k_outside*q_f)**2 + (6*e_out/(Lj*t_f))**2)",
    Status.LOW,
    "Strength of the anchors under shear and the couple of the offset",
    "せん断力と偏心による引張力を受けるアンカーの耐力",
    id="anchors",
)
n_need = _own("n_need = ceil(n_f*Qj_need/Qj)", Status.MECHANICS)

V_need = _own(
    "Qj_need = Q0*H0/l0",
    Status.MECHANICS,
    "Strength that the joint along a column needs",
    "柱に沿った接合部の必要耐力",
    id="V_need",
)
Q_columns = _own("Q_tie = Qj3*l0/H0", Status.MECHANICS, id="Q_columns")
Q_slab = _own(
    "Q_tie = min(wQ, aw*fwy/s*Lj**2/(6*e_out))",
    Status.DEFAULT,
    "Strength of the new slab, in shear and under the couple",
    "増設スラブの耐力（せん断と面内曲げ）",
    id="Q_slab",
)
Qj = _own("Qj = min(Qj1, Qj2, Q_tie)", Status.MECHANICS)

W_slabs = _own("Wb = W_steel + 2*gamma_RC*t*e_out*l0", Status.DEFAULT, id="W_slabs")

N_post = _own("N_post = fcr*A_frame", Status.MECHANICS)
N_footed = _own("N_post = min(fcr*A_frame, N_foot)", Status.MECHANICS, id="N_footed")
Qmu_posts = _own(
    "Qmu = Qsu*N_post/N_need",
    Status.MECHANICS,
    "Shear at the strength of the posts",
    "新設柱の軸耐力で決まるせん断力",
    id="Qmu_posts",
)
# A post that buckles, or a footing that gives way, has no ductility to count on.
F_posts = _own("F = cF if Qsu <= Qmu else min(cF, F_II)", Status.DEFAULT, id="F_posts")

Qu_uplift = _own(
    "Qu = Q0*at_most(N_hold/N_need, 1)",
    Status.DEFAULT,
    "Strength of a panel on the face as its column lifts",
    "直付けブレースの浮き上がりで決まる耐力",
    id="Qu_uplift",
)
