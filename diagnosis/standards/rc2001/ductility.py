"""Drifts of a column, its ductility index F, and the strength contribution factor."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, PROGRAM, RC2001

_rule = RuleSet("rc2001.ductility", RC2001, OF_MEMBERS).clause
_own = RuleSet("rc2001.ductility", PROGRAM, OF_MEMBERS).clause

R250, R150 = 1 / 250, 1 / 150
#: F at a drift of 1/150. From here on every member that stands counts in full.
F_YIELD = 1.27
#: The lesser of the two values of eta_H.
LEAST_ETA_H = 0.4

eta = _rule("eta = N/(b*D*Fc)", Status.HIGH)
eta_L = _rule("eta_L = 0.25 if s <= 100[mm] else 0.2", Status.HIGH)
eta_H = _rule("eta_H = 0.5 if s <= 100[mm] else 0.4", Status.HIGH)
cRmax_n = _rule("cRmax_n = 1/30*(30/250)**clamp((eta - eta_L)/(eta_H - eta_L), 0, 1)", Status.HIGH)
cRmax_s = _rule("cRmax_s = 1/250 if Qu/(b*j*Fc) > 0.2 else 1/30", Status.HIGH)
cRmax_t = _rule("cRmax_t = 1/250 if pt > pt_max else 1/30", Status.MEDIUM)
cRmax_b = _rule("cRmax_b = 1/50 if s/db > 8 else 1/30", Status.HIGH)
cRmax_h = _rule("cRmax_h = 1/250 if slender <= 2 else 1/30", Status.HIGH)
cRmax = _rule("cRmax = min(cRmax_n, cRmax_s, cRmax_t, cRmax_b, cRmax_h)", Status.HIGH)
#: With cRmax_b, the limits that depend on the section. A column with two sections takes them from the worse.
SECTION_LIMITS = (eta, eta_L, eta_H, cRmax_n, cRmax_s, cRmax_t, cRmax_h)

k_h = _rule("k_h = at_most(h0/H0, 1)", Status.HIGH)
cRmy = _rule(
    """cRmy = at_most(1/150 if slender >= 3 else 1/250 if slender <= 2
    else 1/250 + (slender - 2)*(1/150 - 1/250), cRmax)""",
    Status.HIGH,
)
Rmy = _rule("Rmy = at_least(k_h*cRmy, 1/250)", Status.HIGH)
cRmp = _rule("cRmp = at_least(10*(margin - (1.0 if s <= 100[mm] else 1.1))*cRmy, 0)", Status.HIGH)
cRmu = _rule("cRmu = min(cRmy + cRmp, cRmax, 1/30)", Status.HIGH)
Rmu = _rule("Rmu = at_least(k_h*cRmu, 1/250)", Status.HIGH)
c_alpha = _rule("c_alpha = 0.3 + 0.7/(250*Rmy)", Status.HIGH)
Rsu = _rule("Rsu = clamp(Rmy*(margin - 0.3)/0.7, 1/250, Rmy) if c_alpha < margin else 1/250", Status.HIGH)
Ru = _rule("Ru = Rmu if flexural else 1/500 if brittle else Rsu", Status.HIGH)
mu = _rule("mu = Ru/(1/150)", Status.HIGH)
# The third form gives 1.2698 at μ = 1; its lower limit makes that the standard's 1.27.
F = _rule(
    """F = 0.8 if Ru < 1/250 else 1 + 0.27*(Ru - 1/250)/(1/150 - 1/250) if Ru < 1/150
    else clamp(sqrt(2*mu - 1)/(0.75*(1 + 0.05*mu)), 1.27, 3.2)""",
    Status.HIGH,
)
kappa = _rule("kappa = 1 if flexural else Qmu/Qsu", Status.CONFIRMED)
DRIFTS = (k_h, cRmy, Rmy, cRmp, cRmu, Rmu, c_alpha, Rsu, Ru, mu, F, kappa)

F_held = _own(
    "F = at_most(F0, F_round)",
    Status.DEFAULT,
    "Ductility index with round bars in weak concrete",
    "低強度コンクリート・丸鋼の靱性指標",
    id="F_held",
)
cRmax_of_ends = _own(
    "cRmax = min(cRmax1, cRmax2)",
    Status.DEFAULT,
    "Drift limit of a column whose ends differ",
    "柱頭・柱脚の断面が異なる柱の変形角の上限",
    id="cRmax_of_ends",
)

R1 = _rule("R1 = 1/500 if F1 < 1 else at_most(1/250 + (F1 - 1)/0.27*(1/150 - 1/250), 1/150)", Status.HIGH)
#: The table of α in one expression: a wall has Rmy = 1/250, and κ is 1 for all but shear columns.
alpha = _rule(
    """alpha = 0 if F < F1 else 1 if F1 >= 1.27 or (F == F1 and not flexural)
    else at_most(kappa*(0.3 + 0.7*R1/Rmy), 1)""",
    Status.HIGH,
)
