"""Live loads (積載荷重), and the weights of a load take-off (荷重拾い)."""

from diagnosis.building.uses import Use
from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status, symbols
from diagnosis.standards.constants import SYMBOLS as CONSTANT

LOADS = symbols("""
Wd | N | W_D | Dead weight | 固定荷重
Ws | N | W_E | Live load for earthquake | 地震用積載荷重
Wf | N | W_L | Live load for the frame | 架構用積載荷重
gamma | N/mm3 | γ | Unit weight | 単位重量
t | mm | t | Thickness | 厚さ
b | mm | b | Width | 幅
D | mm | D | Depth | せい
h | mm | h | Height | 高さ
l | mm | Σl | Length | 長さ
A | plan_area | ΣA | Area | 面積
Ac | mm2 | A_c | Section area | 断面積
u | mm | u | Perimeter | 周長
w_finish | area_load | w_f | Finishes, ceiling and partitions | 仕上げ・天井・間仕切り
w_seismic | area_load | w_E | Live load for earthquake, per area | 単位面積の地震用積載荷重
w_frame | area_load | w_L | Live load for the frame, per area | 単位面積の架構用積載荷重
w_line | line_load | w | Weight per length | 単位長さの重量
P | N | P | Weight of one | 1 箇所の重量
n | 1 | n | Number | 箇所数
""")

_ORDER = Text("Building Standard Law Enforcement Order, article 85", "建築基準法施行令第85条")
_live = RuleSet("law.loads", _ORDER, LOADS).clause
_dead = RuleSet("law.loads", Text("Volume times unit weight", "体積と単位重量の積"), LOADS | CONSTANT).clause

#: In N/m2, for the frame and for earthquake. A roof without access is from a government standard, not the Order.
LIVE = {
    Use.DWELLING: (1300, 600),
    Use.OFFICE: (1800, 800),
    Use.CLASSROOM: (2100, 1100),
    Use.SHOP: (2400, 1300),
    Use.ASSEMBLY_SEATED: (2600, 1600),
    Use.ASSEMBLY: (3200, 2100),
    Use.GARAGE: (3900, 2000),
    Use.CORRIDOR: (3200, 2100),
    Use.TERRACE: (1300, 600),
    Use.SCHOOL_TERRACE: (2400, 1300),
    Use.ROOF: (600, 400),
}

Ws = _live("Ws = w_seismic*A", Status.CONFIRMED)
Wf = _live("Wf = w_frame*A", Status.CONFIRMED)

slab = _dead("Wd = (gamma*t + w_finish)*A", Status.MECHANICS, "Weight of a slab", "床の重量", id="slab")
girder = _dead(
    "Wd = gamma*b*at_least(D - t, 0)*l", Status.MECHANICS, "Weight of a girder under the slab", "梁の重量", id="girder"
)
column = _dead("Wd = (gamma*Ac + w_face*u)*l", Status.MECHANICS, "Weight of a column", "柱の重量", id="column")
wall = _dead("Wd = (gamma*t + 2*w_face)*A", Status.MECHANICS, "Weight of a wall", "壁の重量", id="wall")
parapet = _dead(
    "Wd = (gamma*t + 2*w_face)*h*l", Status.MECHANICS, "Weight of a parapet", "パラペットの重量", id="parapet"
)
line = _dead("Wd = w_line*l", Status.MECHANICS, "Weight of a line load", "線荷重の重量", id="line")
point = _dead("Wd = P*n", Status.MECHANICS, "Weight of point loads", "集中荷重の重量", id="point")
