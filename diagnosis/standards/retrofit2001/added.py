"""Added wing walls, closed openings and thickened walls: the monolithic member, reduced for its joints."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import GUIDELINE, OF_MEASURES

_rule = RuleSet("retrofit2001.added", GUIDELINE, OF_MEASURES).clause

Qsu = _rule("Qsu = max(k_added*Q0, Q_old)", Status.LOW, "Shear strength with added concrete", "増設後のせん断終局強度")
Qmu = _rule(
    "Qmu = max(k_added*Q0, Q_old)",
    Status.LOW,
    "Shear at flexural strength with added wings",
    "袖壁増設後の曲げ終局時せん断力",
)
