"""Base rotation from first-storey drift: an elastic column between two elastic-plastic rotational springs."""

from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.steel.symbols import SYMBOLS

_RULES = RuleSet(
    "steel.rotation",
    Text(
        "Yamanishi, low-rise frames with exposed bases, part 3, (1)-(8)",
        "山西「露出柱脚付低層鋼構造物 その3」式(1)〜(8)",
    ),
    SYMBOLS,
)

# The paper gives these two in words; its figure is not at hand.
TOP_STIFFNESS = _RULES.clause("kT = Kb / nc", Status.MECHANICS)
TOP_SHARE = _RULES.clause("MT = Mb / nc", Status.MECHANICS)

#: From the column and its springs to the two corners of the curve, in order.
CORNERS = (
    _RULES.clause("kB = MBY / theta_Y", Status.PRINTED),
    _RULES.clause("MTY = at_most(MT, MCP)", Status.MECHANICS),
    _RULES.clause("kC = E * I / H", Status.MECHANICS),
    _RULES.clause(
        "s1 = 12 / kB * (1 / (2 * kC) + 1 / kT) / (1 / kC**2 + 4 / (kC * kB) + 4 / (kC * kT) + 12 / (kB * kT))",
        Status.PRINTED,
    ),
    _RULES.clause("rM = (1 / kB + 1 / (2 * kC)) / (1 / kT + 1 / (2 * kC))", Status.PRINTED),
    _RULES.clause("rMY = MTY / MBY", Status.PRINTED),
    _RULES.clause("theta_1 = MBY / kB if rM <= rMY else MTY / (rM * kB)", Status.PRINTED),
    _RULES.clause(
        "s2 = (1 / kT + 1 / (2 * kC)) / (1 / kT + 1 / (3 * kC)) if rM <= rMY else (1 / kB) / (1 / kB + 1 / (3 * kC))",
        Status.PRINTED,
    ),
    # (7.a) is printed with a further factor H, which its dimensions and its derivation both rule out.
    _RULES.clause(
        "theta_U = MBY / kB + (MTY - rM * MBY) * (1 / kT + 1 / (2 * kC)) if rM <= rMY else MBY / kB", Status.PRINTED
    ),
    _RULES.clause("r1 = theta_1 / s1", Status.MECHANICS),
    _RULES.clause("r2 = r1 + (theta_U - theta_1) / s2", Status.MECHANICS),
)

FREE_ROTATION = _RULES.clause(
    "theta_free = s1 * r if r <= r1 else theta_1 + s2 * (r - r1) if r <= r2 else theta_U + (r - r2)", Status.PRINTED
)
ROTATION = _RULES.clause("theta_B = at_most(theta_free, MCP / kB) if MCP < MBY else theta_free", Status.PRINTED)
