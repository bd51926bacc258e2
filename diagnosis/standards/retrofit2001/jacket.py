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

# With this area the column's 0.8·at·σy·D is the guideline's at·σy·g + at2·σy2·g2, for bars 50 mm from the faces.
at = _rule(
    "at = (at1*fy1*(D - 100[mm]) + at2*fy2*(D2 - 100[mm]))/(0.8*D2*fy)",
    Status.MEDIUM,
    "Equivalent tension bars of a jacket with anchored bars",
    "主筋を定着した巻き立て柱の等価引張鉄筋断面積",
)
