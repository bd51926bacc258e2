"""The steel of a framed brace: one diagonal in tension and one in compression, inside the bay's clear opening."""

from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import GUIDELINE, OF_MEASURES
from diagnosis.standards.symbols import PROGRAM

_rule = RuleSet("retrofit2001.brace", GUIDELINE, OF_MEASURES).clause
_own = RuleSet("retrofit2001.brace", PROGRAM, OF_MEASURES).clause
_aij = RuleSet("retrofit2001.brace", Text("AIJ standard for RC structures", "日本建築学会 RC 規準"), OF_MEASURES).clause

#: Designs usually keep the slenderness within this.
USUAL_SLENDERNESS = 58.0

Lx = _own("Lx = l0 if crossed else l0/2", Status.MECHANICS)
Ld = _own("Ld = sqrt(Lx**2 + H0**2)", Status.MECHANICS)
theta_b = _own("theta_b = atan(H0/Lx)", Status.MECHANICS)
# The tension diagonal of an X holds the other at the crossing.
Lk = _own("Lk = Ld/2 if crossed else Ld", Status.DEFAULT)
lam = _rule("lam = Lk/ib", Status.MECHANICS)
Lam = _rule("Lam = sqrt(pi**2*205000[N/mm2]/(0.6*Fy))", Status.HIGH)
fcr = _rule("fcr = (1 - 0.4*(lam/Lam)**2)*Fy if lam <= Lam else 0.6*Fy/(lam/Lam)**2", Status.HIGH)
sQu = _rule("sQu = (fcr + Fy)*Ab*cos(theta_b)", Status.HIGH)
Ab = _own(
    "Ab = sQu/(2*Fy*cos(theta_b))",
    Status.DEFAULT,
    "Area of a diagonal that gives the typed strength",
    "入力された耐力に相当するブレースの断面積",
)

fcr_restrained = _own(
    "fcr = Fy", Status.MECHANICS, "A restrained core yields in compression", "座屈拘束芯材の圧縮降伏", id="restrained"
)
# The shorter the core, the more it is strained.
L_core = _own("L_core = Ld/2", Status.DEFAULT)
dy_core = _own("dy_core = Fy/205000[N/mm2]*L_core", Status.MECHANICS)

W_steel = _own("W_steel = k_fittings*7.7e-5[N/mm3]*(2*Ab*Ld + 2*A_frame*(l0 + H0))", Status.DEFAULT)
W_restrained = _own(
    "W_steel = k_fittings*7.7e-5[N/mm3]*(2*k_casing*Ab*Ld + 2*A_frame*(l0 + H0))", Status.DEFAULT, id="W_restrained"
)
Wb = _own("Wb = W_steel + 2.1e-5[N/mm3]*A_mortar*2*(l0 + H0)", Status.DEFAULT)
Ec = _aij("Ec = 33500[N/mm2]*((19 if light else 23)/24)**2*(Fc/60[N/mm2])**(1/3)", Status.HIGH)
Gc = _aij("Gc = Ec/(2*(1 + 0.2))", Status.HIGH)
te = _rule("te = 2*1.2*205000[N/mm2]*Ab*cos(theta_b)**2*sin(theta_b)/(Gc*l0)", Status.CONFIRMED)
