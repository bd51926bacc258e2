"""Is and q of Notification 184. Unlike the JBDPA index, this Is holds Z and Rt."""

from typing import Literal

from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_STOREYS, PROGRAM

_rule = RuleSet("law.184", Text("Notification 184 (2006)", "平成18年国土交通省告示第184号"), OF_STOREYS).clause

#: St for steel and SRC, and for other structures.
ST_STEEL, ST_OTHER = 0.25, 0.30

E0 = _rule("E0 = Q*F/(W*Ai)", Status.HIGH)
E0_from_standard = _rule(
    "E0 = E0_a/(phi*Ai)",
    Status.MECHANICS,
    "Basic index with 1/Ai as the storey factor",
    "補正係数を 1/Ai とした保有性能基本指標",
    id="E0_from_standard",
)
Is = _rule("Is = E0/(Fes*Z*Rt)", Status.HIGH)
q = _rule("q = Q/(Fes*W*Z*Rt*Ai*St)", Status.HIGH)
Fes_from_SD = RuleSet("law.184", PROGRAM, OF_STOREYS).clause(
    "Fes = at_least(1/SD, 1)",
    Status.DEFAULT,
    "Shape factor where SD is typed or the plan is not known",
    "SD が直接入力、または平面が不明の場合の形状係数",
    id="Fes_from_SD",
)


def risk_class(Is: float, q: float) -> Literal["I", "II", "III"]:
    """The limits are inclusive, and float noise at a limit does not cross it."""
    Is, q = round(Is, 9), round(q, 9)
    if Is < 0.3 or q < 0.5:
        return "I"
    return "III" if Is >= 0.6 and q >= 1.0 else "II"
