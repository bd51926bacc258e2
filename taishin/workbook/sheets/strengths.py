"""Members or groups whose strength was worked out elsewhere."""

from collections import Counter
from typing import Any

from diagnosis.building.members import GivenMember, MemberType
from taishin.workbook.cells.kinds import Choice, Directions, Flag, Name
from taishin.workbook.cells.numbers import Number
from taishin.workbook.fields import STOREY
from taishin.workbook.names import fold, key
from taishin.workbook.reading import Reading
from taishin.workbook.schema import Field, Sheet

ORDER = 20
_TOTALS = ("合計", "小計", "計", "総計", "total", "subtotal", "sum")
_FORCE = Number("kN", 0, 3e6)

# fmt: off
_TYPES = {
    MemberType.FLEXURAL_COLUMN: "曲げ柱", MemberType.SHEAR_COLUMN: "せん断柱|剪断柱",
    MemberType.BRITTLE_COLUMN: "極脆性柱|極ぜい性柱|脆性柱|extremely_brittle_column",
    MemberType.FLEXURAL_WALL: "曲げ壁", MemberType.SHEAR_WALL: "せん断壁|剪断壁",
    MemberType.FLEXURAL_WING_COLUMN: "曲げ袖壁付柱|曲げ袖壁付き柱|曲げそで壁付柱",
    MemberType.SHEAR_WING_COLUMN: "せん断袖壁付柱|せん断袖壁付き柱|剪断袖壁付柱|せん断そで壁付柱",
    MemberType.BRITTLE_WING_COLUMN: "極脆性袖壁付柱|極脆性袖壁付き柱|極ぜい性袖壁付柱|極脆性そで壁付柱",
    MemberType.BEAM_GOVERNED_COLUMN: "梁支配型柱|曲げ梁支配型柱|せん断梁支配型柱",
    MemberType.UPLIFT_WALL: "回転壁|浮き上がり壁|浮上り壁",
}
STRENGTHS = Sheet(
    "strengths", "部材耐力", "Members or groups worked out elsewhere. They are added to those of the other sheets.",
    "別途計算した部材またはグループの耐力。他のシートの部材に加算されます。",
    (
        STOREY,
        Field("direction", "方向", Directions(), "The loading that it resists.", "加力方向。", required=True,
              sample="X",
              aliases="加力方向"),
        Field("member", "部材", Name(), "A name, unique in its storey and direction.",
              "同じ階・方向で重複しない名前。", required=True, sample="C1", aliases="部材名|名称|符号|name"),
        Field("type", "破壊形式", Choice(_TYPES), "How it fails.", "部材の破壊形式。", required=True,
              sample="shear_column", aliases="種別|種類|部材種別|破壊モード|タイプ|破壊タイプ"),
        Field("Qu", "終局耐力", _FORCE, "Lateral strength.", "終局時保有せん断力 Qu。", required=True, sample=450,
              aliases="耐力|保有せん断力|終局強度"),
        Field("F", "靭性指標", Number("", 0.8, 3.5), "Ductility index.", "靭性指標 F。", required=True, sample=1.0,
              aliases="靱性指標|じん性指標|F値"),
        Field("prime", "第2種構造要素", Flag(), "Whether its failure would bring the floor down.",
              "その破壊が崩落につながる部材かどうか。", sample="no", aliases="第二種構造要素|第2種"),
        Field("Qmu", "曲げ終局時せん断力", _FORCE, "Shear at flexural strength, for the contribution factor.",
              "Qmu。強度寄与係数に用います。"),
        Field("Rmy", "曲げ降伏変形角", Number("", 0.0005, 0.05), "Drift at flexural yield, such as 1/150.",
              "Rmy。1/150 のように入力します。", aliases="降伏変形角"),
        Field("block", "ブロック", Name(), "A, B and so on, where the storey falls into blocks.",
              "階が複数のブロックに分かれる場合の A、B など。", default=""),
    ),
)
# fmt: on
SHEETS = (STRENGTHS,)


def read(reading: Reading) -> dict[str, Any]:
    members = []
    rows = reading.rows(STRENGTHS)
    others = Counter((row["storey"], row["direction"]) for row in rows)
    for row in rows:
        name = row["member"]
        if key(name) in _TOTALS and others[row["storey"], row["direction"]] > 1:
            row.error(
                "member",
                f"'{name}' looks like a total, but would count as a member. Rename it, or clear its type.",
                f"「{name}」は集計行のようですが、このままでは部材として加算されます。名前を変えるか破壊形式を消してください。",
            )
        if row["Qmu"] == 0:
            row.error("Qmu", "found 0; leave it blank if unknown.", "0 は使えません。不明なら空欄にしてください。")
        given = [row[column] for column in ("type", "Qu", "F", "prime", "Qmu", "Rmy")] + [row["block"].upper()]
        for storey, direction in reading.expand(row, "storey", "direction"):
            if reading.claim(("strengths", storey, direction, fold(name)), row, "member", f"{storey}:{name}"):
                members.append(GivenMember(storey, direction, name, *given, origin=row.origin))  # type: ignore[misc]
    index = reading.building.index
    return {"strengths": tuple(sorted(members, key=lambda m: (index[m.storey], m.direction, m.name)))}
