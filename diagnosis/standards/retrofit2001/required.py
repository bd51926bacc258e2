"""The strength that a storey lacks, and the panels that make it up. Every index is the one after the retrofit."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import GUIDELINE, OF_REQUIREMENTS

_rule = RuleSet("retrofit2001.required", GUIDELINE, OF_REQUIREMENTS).clause

Q_Is = _rule("Q_Is = W/phi*Is_target/(F*SD*T)", Status.HIGH)
Q_CTU = _rule("Q_CTU = W/phi*CTU_SD_min/SD", Status.HIGH)
# A storey that passes by equation (4) may hold less strength than equation (5) would ask.
dQ = _rule("dQ = 0 if passes else at_least(max(Q_Is, Q_CTU) - Qu0, 0)", Status.HIGH)
n_brace = _rule("n_brace = multiple*ceil(dQ/(multiple*Q_brace))", Status.PRINTED)
