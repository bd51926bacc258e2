"""A braced bay with its two columns: failure types I (brace), II (joint) and III (overall flexure).

Type IV (uplift) belongs to level 3, whose clauses for walls it shares.
"""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import GUIDELINE, OF_MEASURES
from diagnosis.standards.symbols import PROGRAM

_rule = RuleSet("retrofit2001.bay", GUIDELINE, OF_MEASURES).clause
_own = RuleSet("retrofit2001.bay", PROGRAM, OF_MEASURES).clause

Q_I = _rule("Q_I = sQu + Qc1 + Qc2", Status.HIGH)
Q_II = _rule("Q_II = Qj + pQc + Qc2", Status.HIGH)
Qsu = _rule("Qsu = min(Q_I, Q_II)", Status.HIGH, "Strength of the bay in shear", "ブレース架構のせん断耐力")

F_II = _rule("F_II = 1.27 if src else 1.0", Status.CONFIRMED)
F_I = _rule("F_I = F_II if brittle else F_brace if Q_II >= 1.1*Q_I else min(F_brace, 1.5)", Status.MEDIUM)
cF = _rule(
    "cF = F_I if Q_I <= Q_II else min(F_I, F_II)", Status.MEDIUM, "Ductility index in shear", "せん断側の靱性指標"
)

# A panel given by its strength has its joint designed elsewhere.
Qsu_typed = _own(
    "Qsu = Q_I", Status.DEFAULT, "Strength of the bay in shear", "ブレース架構のせん断耐力", id="Qsu_typed"
)
cF_typed = _own("cF = F0", Status.DEFAULT, "Ductility index in shear", "せん断側の靱性指標", id="cF_typed")

Tu = _rule("Tu = at_least(N + ag*fy + sT, 0)", Status.MEDIUM)
Cu = _rule("Cu = at_least(0.8*(b*D*Fc + ag*fy + sT) - N, 0)", Status.MEDIUM)
Mu = _rule("Mu = min(Tu, Cu)*lw", Status.HIGH, "Strength in overall flexure", "全体曲げ終局強度")

# The guideline gives type III its F outright. Here a bay earns it as a wall does, by its margin over failure in
# shear, and not at all where the compression column crushes first.
F_max = _own("F_max = max(cF, F_bay_flexure) if Tu <= Cu else cF", Status.DEFAULT)
F = _own("F = cF + (F_max - cF)*clamp((margin - 1)/0.3, 0, 1)", Status.DEFAULT)

Q_add = _own("Q_add = clamp(Q0 - Qc1 - Qc2, 0, sQu)", Status.MECHANICS)
