"""Storey-spring models: typed spring by spring, or built by the design aid."""

import re
from dataclasses import replace
from typing import Any

from diagnosis.building.steel import HARDENING, SpringDesign, StoreySpring
from diagnosis.messages.text import Origin, Text
from taishin.workbook.cells.kinds import Choice, Kind, Name
from taishin.workbook.cells.numbers import Number
from taishin.workbook.cells.places import Storeys
from taishin.workbook.names import fold, tidy
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import KEY_VALUE, Field, Sheet
from taishin.workbook.scope import Scope

ORDER = 80

_YIELDING = {
    "elastic_plastic": "完全弾塑性|完全弾塑性型|弾塑性|elastoplastic",
    "bilinear": "バイリニア|バイリニア型",
    "trilinear": "修正トリリニア|トリリニア|modified_trilinear",
    "slip": "スリップ|スリップ型",
    "non_slip": "ノンスリップ|ノンスリップ型",
}


class Ratios(Kind):
    wanted = Text("up to five numbers from 1 to 100, such as 5, 10", "1 ~ 100 の数値 5 個まで（5, 10 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[float, ...]:
        items = re.split(r"[,、; ]+", tidy(value))
        if len(items) > 5:
            raise self.refuse(value)
        return tuple(Number("", 1, 100).parse(item, None) for item in items)


SPRINGS = Sheet(
    "springs",
    "層ばね",
    "A storey-spring model for `respond`. The rows of one storey act in parallel.",
    "respond で解析する層ばねモデル。同じ階の行は並列に働きます。",
    (
        Field("storey", "階", Storeys(), required=True, sample=1, aliases="story|層"),
        Field(
            "name", "名前", Name(),
            "Tells a storey's springs apart.", "同じ階のばねの区別。",
            required=True, sample="frame", aliases="名称|符号",
        ),
        Field(
            "rule", "復元力特性", Choice({"elastic": "弾性", **_YIELDING}),
            required=True, sample="bilinear", aliases="履歴則",
        ),
        Field("k", "剛性", Number("kN/mm", 1e-5, 1e7), "Initial stiffness.", "初期剛性。", required=True, sample=400),
        Field(
            "Qy", "降伏せん断力", Number("kN", 1e-4, 1e7),
            "Blank if elastic.", "弾性の場合は空欄。", sample=6000, aliases="耐力",
        ),
        Field(
            "post_yield", "降伏後剛性比", Number("", 0, 0.99),
            "Over k. By default 0.02 for bilinear and trilinear, else 0.",
            "初期剛性に対する比。既定値はバイリニアとトリリニアで 0.02、ほかは 0。",
        ),
        Field(
            "first_break", "第1折点比", Number("", 0.01, 0.99),
            "Trilinear: the first corner over Qy. By default 2/3.",
            "トリリニアの第 1 折点の Qy に対する比。既定値 2/3。",
            default=2 / 3,
        ),
        Field(
            "second_slope", "第2剛性比", Number("", 0.01, 0.99),
            "Trilinear: the second slope over k.", "トリリニアの第 2 勾配の k に対する比。", default=0.3,
        ),
    ),
    aliases="層バネ",
)  # fmt: skip

DESIGN = Sheet(
    "spring_design",
    "層ばね設計",
    "From these `respond` builds and compares an optimum, a weak-first-storey and mixed models.",
    "この値から、最適分布・第1層集中・柔剛混合の各モデルを respond が作って比較します。",
    KEY_VALUE,
    keys=(
        Field(
            "base_shear", "降伏せん断力係数", Number("", 0.01, 5),
            "Yield shear coefficient of the weak first storey.", "弱くした第 1 層の降伏せん断力係数。",
        ),
        Field(
            "gap", "強度ギャップ", Number("", 1, 10),
            "The upper storeys are this much stronger.", "第 2 層以上の強度の倍率。", default=1.5,
        ),
        Field(
            "strength_ratio", "柔剛強度比", Number("", 0.01, 100),
            "Flexible over stiff.", "剛部材に対する柔部材の強度の比。", default=1.0,
        ),
        Field(
            "deformation_ratios", "柔剛降伏変形比", Ratios(),
            "Flexible over stiff, one mixed model each. By default 5, 10.",
            "剛部材に対する柔部材の降伏変形の比。値ごとにモデルを作ります。既定値 5, 10。",
        ),
        Field(
            "yield_drift", "降伏変形角", Number("rad", 1e-4, 0.1),
            "Of an ordinary storey; it sets the stiffness. By default 1/150.",
            "一般の層の降伏層間変形角。剛性を決めます。既定値 1/150。",
        ),
        Field(
            "flexible_yield_drift", "柔部材降伏変形角", Number("rad", 1e-4, 0.2),
            "By default four times yield_drift.", "既定値は降伏変形角の 4 倍。",
        ),
        Field(
            "rule", "復元力特性", Choice(_YIELDING),
            "Of every spring.", "すべてのばねに使います。", default="elastic_plastic",
        ),
    ),
)  # fmt: skip

SHEETS = (SPRINGS, DESIGN)


def read(reading: Reading) -> dict[str, Any]:
    springs = []
    for row in filter(_is_consistent, reading.rows(SPRINGS)):
        for (storey,) in reading.expand(row, "storey"):
            if reading.claim(("springs", storey, fold(row["name"])), row, "name", f"{storey} {row['name']}"):
                values = {field.name: row[field.name] for field in SPRINGS.fields} | {"storey": storey}
                springs.append(StoreySpring(**values, origin=row.origin))
    if springs and reading.sound("springs"):
        sprung = {spring.storey for spring in springs}
        for storey in (storey for storey in reading.building.storeys if storey.name not in sprung):
            reading.error(
                storey.origin,
                f"storey {storey.name} has no spring on the springs sheet.",
                f"{storey.name} 階のばねが「層ばね」シートにありません。",
            )
    return {"steel": replace(reading.building.steel, springs=tuple(springs), design=_design(reading))}


def _is_consistent(row: Row) -> bool:
    rule = row["rule"]
    unused = ["Qy"] * (rule == "elastic") + ["first_break", "second_slope"] * (rule != "trilinear")
    unused += ["post_yield"] * (rule in ("elastic", "elastic_plastic") and bool(row["post_yield"]))
    for name in unused:
        if not row.blank(name):
            row.error(
                name, f"rule {rule} takes none; leave it blank.", "この復元力特性では使いません。空欄にしてください。"
            )
    if rule != "elastic":
        row.need("Qy")
    if rule == "trilinear" and (HARDENING if row["post_yield"] is None else row["post_yield"]) >= row["second_slope"]:
        row.error("post_yield", "must be below second_slope.", "第2剛性比より小さくしてください。")
    return row.ok


def _design(reading: Reading) -> SpringDesign | None:
    keys = reading.keys(DESIGN)
    if "base_shear" in keys:
        return SpringDesign(**{name: value for name, (value, _) in keys.items()}, origin=keys["base_shear"][1])
    typed = [row for row in reading.rows(DESIGN) if row["value"] is not None]
    if keys and len(keys) == len(typed):
        sheet = next(iter(keys.values()))[1].sheet
        reading.error(Origin(sheet), "the key base_shear is missing.", "項目「降伏せん断力係数」がありません。")
    return None
