"""Strength and stiffness of an exposed column base whose anchor bolts yield first."""

from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.steel.symbols import SYMBOLS

_ROWS = RuleSet(
    "steel.base",
    Text(
        "Yamanishi, Takamatsu and Tamai, non-slip exposed column bases, (1)-(4)",
        "山西・高松・玉井「ノンスリップ型露出柱脚」式(1)〜(4)",
    ),
    SYMBOLS,
)
_SPRING = RuleSet(
    "steel.spring",
    Text("Yamanishi, low-rise frames with exposed bases, part 3, section 2", "山西「露出柱脚付低層鋼構造物 その3」2章"),
    SYMBOLS,
)
_PLASTIC = RuleSet("steel.column", Text("AIJ plastic design of steel structures", "鋼構造塑性設計指針"), SYMBOLS)

#: Outer columns with a joint coefficient between these can yield in the column one way and in the base the other.
SWITCHING = (0.7, 1.4)

EDGE = _ROWS.clause("dc = D / 2", Status.PRINTED)
BOLT_AREA = _ROWS.clause("Ab = pi * phi**2 / 4", Status.MECHANICS)
BOLT_STRENGTH = _ROWS.clause("Ty = Ab * Fb", Status.MECHANICS)
BOLT_STIFFNESS = _ROWS.clause("kb = E * Ab / (R * lb)", Status.PRINTED)
ROW_MOMENT = _ROWS.clause("iMy = n * Ty * (dc + dt)", Status.PRINTED)
ROW_STIFFNESS = _ROWS.clause("iK = n * kb * (dc + dt)**2", Status.PRINTED)
ADDED_MOMENT = _ROWS.clause("Mn = N * dc", Status.PRINTED)
UPLIFT = _ROWS.clause("delta_v = w - dc * sin(abs(theta))", Status.PRINTED)

YIELD_ROTATION = _SPRING.clause("theta_Y = Ty / (kb * (dc + dt))", Status.MECHANICS)
YIELD_MOMENT = _SPRING.clause("MBY = KA * theta_Y + Mn", Status.PRINTED)
GREATEST_MOMENT = _SPRING.clause("MU = abMu + Mn", Status.PRINTED)
SECANT_STIFFNESS = _SPRING.clause("KS = MBY / theta_Y", Status.PRINTED)
JOINT_COEFFICIENT = _SPRING.clause("alpha = MU / MCP", Status.HIGH)

AXIAL_RATIO = _PLASTIC.clause("ny = abs(N) / (A * Fy)", Status.MECHANICS)
PLASTIC_MOMENT = _PLASTIC.clause("MCP = at_most(2 * A / (2 * A - Aw) * (1 - ny), 1) * Zp * Fy", Status.MEDIUM)
