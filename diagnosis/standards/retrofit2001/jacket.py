"""Column jackets of RC, steel plate and carbon fibre. Shear strength and F then follow the column's own clauses."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.retrofit2001.symbols import GUIDELINE, OF_MEASURES

_rule = RuleSet("retrofit2001.jacket", GUIDELINE, OF_MEASURES).clause

b2 = _rule("b2 = b + 2*t2", Status.MECHANICS)
D2 = _rule("D2 = D + 2*t2", Status.MECHANICS)

pw2_hoops = _rule("pw2 = aw2/(b2*s2)", Status.MEDIUM, "Ratio of the new hoops", "補強帯筋比", id="pw2_hoops")
pw2_wrap = _rule("pw2 = 2*t2/b", Status.MEDIUM, "Ratio of the plate or sheet", "鋼板・シートの補強比", id="pw2_wrap")
sheet = _rule(
    "fwy2 = min(0.007*Ef, 2/3*ff)", Status.MEDIUM, "Design strength of the sheet", "シートの設計用強度", id="sheet"
)
with_steel = _rule("pw_fwy = pw*fwy + clamp(pw2, 0, 0.012 - pw)*fwy2", Status.MEDIUM, id="with_steel")
with_sheet = _rule("pw_fwy = at_most(pw*fwy + pw2*fwy2, 9.8[N/mm2])", Status.MEDIUM, id="with_sheet")

Mu = _rule(
    """Mu = at_least(at*fy*(D - 100[mm]) + at2*fy2*(D2 - 100[mm]) + 0.5*N*D2*(1 - N/(b2*D2*Fc)), 0)""",
    Status.MEDIUM,
    "Flexural strength with anchored new bars",
    "主筋を定着した巻き立て柱の曲げ終局強度",
)
