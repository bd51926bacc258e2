"""The shear strength of a new RC wall cast into an old frame (増設壁)."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import GUIDELINE, OF_MEASURES

_rule = RuleSet("retrofit2001.infill", GUIDELINE, OF_MEASURES).clause

LEAST_THICKNESS = 150.0

pw = _rule("pw = at_most(aw/(t*s), 0.012)", Status.HIGH)
wQ = _rule("wQ = max(pw*fwy, Fcw/20 + 0.5*pw*fwy)*t*l0", Status.MEDIUM)
alpha_c = _rule("alpha_c = 0.7 if flexural else 1.0", Status.MEDIUM)
Qsu1 = _rule("Qsu1 = k_infill*Q0", Status.MEDIUM, "As a monolithic wall, reduced", "一体打ち壁の耐力の低減値")
Qsu2 = _rule("Qsu2 = wQ + 2*alpha_c*Qc", Status.MEDIUM, "As the panel and its columns", "壁板と柱の耐力の和")
Qsu2_door = _rule(
    "Qsu2 = gamma*(wQ + 2*alpha_c*Qc)",
    Status.MEDIUM,
    "As the panel and its columns, with an opening",
    "開口のある壁板と柱の耐力の和",
    id="Qsu2_door",
)
Qsu3 = _rule("Qsu3 = Qj + pQc + alpha_c*Qc", Status.MEDIUM, "As the joint slips", "接合部破壊時の耐力")
Qsu = _rule("Qsu = min(Qsu1, Qsu2, Qsu3)", Status.MEDIUM, "Shear strength of an infill wall", "増設壁のせん断終局強度")
