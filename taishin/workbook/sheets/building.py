"""The ``building`` sheet (particulars and settings) and the engineer's remarks."""

import dataclasses
import datetime
import re
from typing import Any

from diagnosis.building.settings import Particulars, Settings
from diagnosis.messages.text import InputError, Text
from taishin.workbook.cells.kinds import NO, YES, Choice, Flag, Kind, Words
from taishin.workbook.cells.numbers import Integer, Number
from taishin.workbook.fields import F_MAX
from taishin.workbook.names import fold
from taishin.workbook.reading import Reading
from taishin.workbook.schema import FORMAT, KEY_VALUE, Field, Sheet
from taishin.workbook.scope import Scope

ORDER = 0
_ERAS = {"t": 1911, "大正": 1911, "s": 1925, "昭和": 1925, "h": 1988, "平成": 1988, "r": 2018, "令和": 2018}


class Year(Kind):
    wanted = Text("a year such as 1972 or 昭和47年", "年（1972、昭和47年 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> int:
        if isinstance(value, datetime.date):
            return value.year
        match = re.match(rf"({'|'.join(_ERAS)})?([0-9]{{1,4}}|元)(?:$|[年(./-])", fold(value))
        year = _ERAS.get(match[1], 0) + int(match[2].replace("元", "1")) if match else 0
        if not 1880 <= year <= 2200:
            raise self.refuse(value)
        return year


class Soil(Choice):
    def __init__(self) -> None:
        numerals = {1: "I", 2: "II", 3: "III"}
        super().__init__({n: f"第{n}種|{n}種|第{n}種地盤|{r}|第{r}種|{r}種|type{n}" for n, r in numerals.items()})


# fmt: off
BUILDING = Sheet(
    "building", "建物", "What the building is and how it is judged. Every key is optional.",
    "建物の概要と判定の条件。どの項目も省略できます。", KEY_VALUE, aliases="建物概要|基本情報",
    keys=(
        Field("format", "形式", Number("", 1, 1e9), "The workbook's format number.", "この入力ファイルの形式番号。",
              default=FORMAT, aliases="フォーマット|書式|形式番号"),
        Field("name", "名称", Words(), "The building's name.", "建物の名称。", aliases="建物名|建物名称|名前"),
        Field("address", "所在地", Words(), "Printed in the report.", "報告書に記載されます。", aliases="住所"),
        Field("use", "用途", Words(), "Printed in the report.", "報告書に記載されます。"),
        Field("year", "竣工年", Year(), "When it was built; its age enters T.", "西暦または和暦。経年指標に用います。",
              aliases="建設年|建築年|竣工"),
        Field("owner", "所有者", Words(), "Printed in the report.", "報告書に記載されます。"),
        Field("engineer", "診断者", Words(), "Printed in the report.", "報告書に記載されます。"),
        Field("committee", "判定委員会", Words(), "Printed in the report.", "報告書に記載されます。"),
        Field("date", "診断日", Words(), "Printed in the report.", "報告書に記載されます。", aliases="日付"),
        Field("storey_factor", "階の補正係数", Choice({"linear": "(n+1)/(n+i)|線形|直線", "Ai": "Ai|1/Ai|Ai分布"}),
              "linear is (n+1)/(n+i); Ai is 1/Ai.", "外力分布による補正係数。(n+1)/(n+i) または 1/Ai。",
              default="linear", aliases="story_factor|外力分布|層補正係数|階補正係数"),
        Field("Iso", "構造耐震判定指標", Number("", 0.1, 3), "Used as typed at levels 2 and 3. Blank: Es·Z·G·U.",
              "2 次・3 次診断でそのまま用います。空欄は Es·Z·G·U。", aliases="判定指標"),
        Field("Z", "地域指標", Number("", 0.5, 1.5), "Zone index.", "地震活動度による補正。", default=1.0,
              aliases="地域係数"),
        Field("G", "地盤指標", Number("", 0.5, 2), "Ground index.", "地形や地盤による補正。", default=1.0),
        Field("U", "用途指標", Number("", 0.5, 2), "Usage index.", "建物の用途による補正。", default=1.0,
              aliases="重要度係数"),
        Field("soil", "地盤種別", Soil(), "Soil class, for Rt and the design spectrum.",
              "Rt と告示スペクトルに用います。",
              default=2),
        *F_MAX,
        Field("target_Is", "目標Is", Number("", 0.1, 3), "What the retrofit aims at. Blank: Iso.",
              "補強の目標値。空欄は Iso。", aliases="補強目標|補強目標Is|目標Is値"),
        Field("seismic_axial", "変動軸力", Choice({"yes": f"考慮する|{YES}", "no": f"考慮しない|{NO}", "auto": "自動"}),
              "auto: end columns of tall buildings, and columns under a discontinued wall.",
              "自動: 高層建物の外柱と下階壁抜け柱で考慮します。", default="auto", aliases="地震時軸力|地震時変動軸力"),
        Field("brace_multiple", "ブレース枚数の倍数", Integer(1, 100),
              "The panels of a storey and direction come in multiples of this.",
              "各階・各方向の枚数をこの倍数にします。", default=1, aliases="ブレース倍数"),
        Field("minimise", "最小化の対象", Choice({"cost": "費用|コスト", "dwellings": "住戸数|立入り住戸数|住戸"}),
              "What optimize keeps least: the cost, or the dwellings entered and then the cost.",
              "optimize が最小にする量。費用、または立ち入る住戸の数（同数なら費用）。", default="cost",
              aliases="minimize"),
        Field("drift_limit", "層間変形角の制限", Number("", 0.0005, 0.1),
              "For pushover and time history; 1/125 or 0.008.",
              "増分解析と時刻歴応答解析の判定値。1/125 または 0.008 のように入力します。", default="1/125",
              aliases="限界層間変形角|層間変形角制限|許容層間変形角"),
        Field("damping", "減衰定数", Number("", 0, 0.3), "Ratio of critical damping; 0.03 or 3%.",
              "0.03 または 3% のように入力します。", default=0.03, aliases="減衰"),
        Field("shape_method", "形状指標の算定法", Choice({"grades": "グレード", "Fes": "Fes|1/Fes"}),
              "Eccentricity and stiffness enter SD by grades, or as 1/Fes.",
              "偏心率と剛重比をグレードで評価するか、1/Fes とするか。", default="grades"),
        Field("base", "柱脚の支持", Choice({"auto": "自動", "fixed": "固定", "pinned": "ピン"}),
              "Column feet of the frame model. auto pins them where there are foundation girders.",
              "骨組モデルの支点。自動: 基礎梁があればピンとします。", default="auto"),
        Field("p_delta", "PΔ効果", Flag(), "Include P-delta in the frame model.", "骨組モデルで PΔ 効果を考慮する。",
              default=False),
        Field("strength_loss", "耐力低下", Flag(),
              "Columns and walls of the frame model lose strength after shear failure. No gives the paper's model.",
              "骨組モデルで、せん断破壊後の柱・壁の耐力低下を考慮する。「いいえ」は論文のモデル。", default=True),
        Field("hysteresis", "履歴則",
              Choice({"takeda": "武田", "origin_oriented": "原点指向", "masing": "非劣化トリリニア"}),
              "RC springs of the frame model. origin_oriented applies to shear, with Takeda in flexure; "
              "masing is the trilinear rule without degradation.",
              "骨組モデルの RC ばね。原点指向はせん断ばねに適用し、曲げは武田モデルとします。", default="takeda"),
        Field("beam_mechanism", "梁降伏型の割増", Flag(),
              "At level 3, raise E0 by (2/3)(2n+1)/(n+1) where no storey mechanism can form.",
              "3 次診断で、層崩壊しない方向の E0 を (2/3)(2n+1)/(n+1) 倍する。", default=False),
    ),
)
REMARKS = Sheet(
    "remarks", "所見", "The engineer's own findings, one paragraph to a row. Printed in the report.",
    "診断者の所見。1 行が 1 段落として報告書に記載されます。",
    (Field("text", "本文", Words(), "One paragraph.", "1 段落。", required=True,
           sample=Text("The drawings agree with the survey.", "図面と現況は一致している。"),
           aliases="remark|remarks|所見"),),
)
# fmt: on
SHEETS = (BUILDING, REMARKS)


def read(reading: Reading) -> dict[str, Any]:
    keys = reading.keys(BUILDING)
    number, origin = keys.get("format", (FORMAT, None))
    if number > FORMAT:
        # Nothing else in such a file can be judged, so no other fault is listed.
        raise InputError.of(
            f"this workbook is in format {number:g}, and this taishin reads up to format {FORMAT}. Update taishin.",
            f"このファイルは形式 {number:g} です。この taishin は形式 {FORMAT} までしか読めません。更新してください。",
            origin,
        )

    def given(kind: type) -> dict[str, Any]:
        return {field.name: keys[field.name][0] for field in dataclasses.fields(kind) if field.name in keys}

    remarks = tuple(row["text"] for row in reading.rows(REMARKS))
    return {"particulars": Particulars(**given(Particulars), remarks=remarks), "settings": Settings(**given(Settings))}
