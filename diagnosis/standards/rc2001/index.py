"""From the groups' strength to E0, Is and the demand."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_STOREYS, PROGRAM, RC2001

_rule = RuleSet("rc2001.index", RC2001, OF_STOREYS).clause
_own = RuleSet("rc2001.index", PROGRAM, OF_STOREYS).clause

#: Es by level.
BASIC_DEMAND = {1: 0.8, 2: 0.6, 3: 0.6}
#: The least CTU·SD of an RC storey.
LEAST_STRENGTH = 0.3
#: The least zone index.
LEAST_Z = 0.7

phi = _rule("phi = (n + 1)/(n + i)", Status.HIGH)
phi_Ai = _rule("phi = 1/Ai", Status.HIGH, "Storey factor by Ai", "Ai 分布による補正係数", id="phi_Ai")
C = _rule("C = Q/W", Status.HIGH)
E0_4 = _rule(
    "E0 = phi*sqrt((C1*F1)**2 + (C2*F2)**2 + (C3*F3)**2)",
    Status.HIGH,
    "Basic index, ductility type: equation (4)",
    "保有性能基本指標：靱性型 (4)式",
    id="E0_4",
)
E0_5 = _rule(
    "E0 = phi*C*F", Status.HIGH, "Basic index, strength type: equation (5)", "保有性能基本指標：強度型 (5)式", id="E0_5"
)
E0_eccentric = _rule(
    "E0 = min(E0_a, E0_b)",
    Status.MEDIUM,
    "Basic index at an eccentricity above 0.15",
    "偏心率 l が 0.15 を超える場合の保有性能基本指標",
    id="E0_eccentric",
)
E0_axial = _own(
    "E0 = E0_a*at_most(eta_H/eta, 1)",
    Status.DEFAULT,
    "Basic index over an overloaded column under a discontinued wall",
    "下階壁抜け柱の軸力比が上限を超える場合の保有性能基本指標",
    id="E0_axial",
)
CTU = _rule("CTU = phi*C", Status.HIGH)
CTU_SD = _rule("CTU_SD = CTU*SD", Status.HIGH)
Is = _rule("Is = E0*SD*T", Status.CONFIRMED)
Iso = _rule("Iso = Es*Z*G*U", Status.CONFIRMED)
CTU_SD_min = _rule("CTU_SD_min = Ct*Z*G*U", Status.CONFIRMED)
