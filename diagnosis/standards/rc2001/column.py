"""Flexural and shear strength of a column, and how it fails."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, PROGRAM, RC2001

_rule = RuleSet("rc2001.column", RC2001, OF_MEMBERS).clause
_own = RuleSet("rc2001.column", PROGRAM, OF_MEMBERS).clause

H0 = _rule("H0 = h - Db", Status.HIGH)
h0 = _own("h0 = min(h_head, H0) - h_sill if min(h_head, H0) > h_sill else Dc", Status.DEFAULT)
side = _rule("D = sqrt(pi)/2*Dc", Status.MEDIUM, "Side of the square that equals a circle", "円形柱の等価正方形の辺長")

Ne_end = _own(
    "Ne = sense*k_seismic*M_over/Lf",
    Status.DEFAULT,
    "Seismic axial force of an end column",
    "外柱の地震時変動軸力",
    id="Ne_end",
)
Ne_wall = _own(
    "Ne = sense*Nw",
    Status.DEFAULT,
    "Seismic axial force under a discontinued wall",
    "下階壁抜け柱の地震時変動軸力",
    id="Ne_wall",
)
N = _rule("N = NL + Ne", Status.HIGH)
N_braced = _own(
    "N = NL + Ne + Nb", Status.MECHANICS, "Axial force under panels", "ブレースの付加軸力を含む軸力", id="N_braced"
)
# The panels above may or may not be at their strength, so their couple never makes a column better than it is without.
Qu_braced = _own(
    "Qu = min(Q0, Qu_alone)", Status.DEFAULT, "Strength under panels", "ブレース下の柱の保有せん断力", id="Qu_braced"
)
F_braced = _own(
    "F = min(F0, F_alone)", Status.DEFAULT, "Ductility index under panels", "ブレース下の柱の靱性指標", id="F_braced"
)

Nmax = _rule("Nmax = b*D*Fc + ag*fy", Status.HIGH)
Nmin = _rule("Nmin = -ag*fy", Status.HIGH)
Mu = _rule(
    """Mu = 0 if N > Nmax or N < Nmin
    else (0.8*at*fy*D + 0.12*b*D**2*Fc)*((Nmax - N)/(Nmax - 0.4*b*D*Fc)) if N > 0.4*b*D*Fc
    else at_least(0.8*at*fy*D + 0.4*N*D, 0) if N < 0
    else 0.8*at*fy*D + 0.5*N*D*(1 - N/(b*D*Fc))""",
    Status.PRINTED,
)
Qmu = _rule("Qmu = (Mu1 + Mu2)/h0", Status.HIGH)

d = _rule("d = D - 50[mm]", Status.HIGH)
j = _rule("j = 0.8*D", Status.HIGH)
pt = _rule("pt = 100*at/(b*D)", Status.MEDIUM)
pw = _rule("pw = at_most(k_pw*aw/(b*s), 0.012)", Status.HIGH)
sigma0 = _rule("sigma0 = clamp(N/(b*D), 0, 8[N/mm2])", Status.HIGH)
span = _rule("span = clamp(h0/(2*d), 1, 3)", Status.HIGH)
#: Walls, wing-wall columns and beams use it too, with their own section values.
Qsu = _rule(
    """Qsu = kr*(k_c*(0.053*at_least(pt, 0.1)**0.23*(18[N/mm2] + Fc)/(span + 0.12))
    + 0.85[(N/mm2)**0.5]*sqrt(pw*fwy) + 0.1*sigma0)*b*j""",
    Status.HIGH,
)
Qsu_of_ends = _own(
    "Qsu = min(Qsu1, Qsu2)",
    Status.DEFAULT,
    "Shear strength of a member whose ends differ",
    "両端の断面が異なる部材のせん断終局強度",
    id="Qsu_of_ends",
)

Qu = _rule("Qu = min(Qmu, Qsu)", Status.HIGH)
slender = _rule("slender = h0/Dc", Status.HIGH)
flexural = _rule("flexural = Qsu >= Qmu", Status.HIGH)
brittle = _rule("brittle = Qsu < Qmu and slender <= 2", Status.HIGH)
# A member that its axial force has left without flexural strength must not divide by zero.
margin = _rule("margin = Qsu/at_least(Qmu, 1[N])", Status.MECHANICS)
# One cosine turns the force to the loading; the other allows for the smaller drift in the member's own plane.
Qu_skew = _own(
    "Qu = Q0*cos(skew)**2",
    Status.DEFAULT,
    "Strength along the loading of a member that stands askew",
    "斜め構面の部材の加力方向の保有せん断力",
    id="Qu_skew",
)
