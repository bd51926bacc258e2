"""What was found on site: concrete cores, the shape survey for SD, and the surveys for T."""

from dataclasses import replace
from typing import Any

from diagnosis.building.grid import Direction
from diagnosis.building.surveys import AgeFinding, Aspect, Core, Damage, Part, Severity, ShapeEntry, ShapeItem
from taishin.workbook.cells.kinds import Choice, Directions, Flag, Name
from taishin.workbook.cells.numbers import Number
from taishin.workbook.fields import STOREY
from taishin.workbook.reading import Reading
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.sheets.storeys import STOREYS

ORDER = 60

# fmt: off
_ITEMS = {
    ShapeItem.PLAN: "a 整形性|整形性|plan", ShapeItem.ASPECT: "b 辺長比|辺長比|aspect",
    ShapeItem.WAIST: "c くびれ|くびれ|waist", ShapeItem.JOINT: "d EXP.J|エキスパンションジョイント|joint",
    ShapeItem.VOID: "e 吹抜|吹抜|吹抜け|void", ShapeItem.VOID_OFFSET: "f 吹抜の偏在|吹抜の偏在|void_offset",
    ShapeItem.BASEMENT: "h 地下室|地下室|地下室の有無|basement",
    ShapeItem.HEIGHTS: "i 層高の均等性|層高の均等性|heights",
    ShapeItem.PILOTI: "j ピロティ|ピロティ|ピロティの有無|piloti",
    ShapeItem.ECCENTRICITY: "l 偏心率|偏心率|eccentricity", ShapeItem.STIFFNESS: "n 剛重比|剛重比|stiffness",
}
_FINDINGS = {
    AgeFinding.TILT: "傾斜・不同沈下", AgeFinding.SOFT_GROUND: "埋立地・水田跡", AgeFinding.DEFLECTION: "部材の変形",
    AgeFinding.LEAK_RUST: "雨漏り・錆あり", AgeFinding.COLUMN_CRACKS: "柱の斜めひび割れ",
    AgeFinding.WALL_CRACKS: "外壁の多数のひび割れ", AgeFinding.LEAK: "雨漏り・錆なし",
    AgeFinding.FIRE_TRACES: "火災・痕跡あり", AgeFinding.FIRE: "火災・痕跡なし", AgeFinding.CHEMICALS: "化学薬品の使用",
    AgeFinding.AGE_30: "築30年以上", AgeFinding.AGE_20: "築20年以上", AgeFinding.FINISHES: "仕上げの著しい剥落",
    AgeFinding.NONE: "該当なし",
}
CORES = Sheet(
    "cores", "コア", "Concrete cores, one to a row. They replace the design strength.",
    "コンクリートコアの試験結果。1 行に 1 本。設計基準強度の代わりに用います。", aliases="コア強度|コア試験",
    fields=(
        replace(STOREY, note_en="Where the core was taken.", note_ja="採取した階。", sample="1"),
        Field("strength", "圧縮強度", Number("N/mm2", 1, 100), "Corrected compressive strength.", "補正後の圧縮強度。",
              required=True, sample=19.6, aliases="強度"),
        Field("phase", "工期", Name(), "The construction phase, if there were several.", "工期が複数ある場合の区分。",
              default=""),
    ),
)
SHAPE = Sheet(
    "shape_survey", "形状調査", "Items of the shape index SD. Give a ratio or a grade.",
    "形状指標 SD の各項目。比の値かグレードを入力します。", aliases="形状指標",
    fields=(
        Field("item", "項目", Choice(_ITEMS),
              "a plan, b aspect, c waist, d expansion joint, e void, f void offset, h basement, i storey heights, "
              "j piloti, l eccentricity, n stiffness.", "基準の項目記号。", required=True, sample="b"),
        Field("ratio", "比", Number("", 0, 100),
              "a projection / floor area; b long / short side; c waist / full width; d gap / height; "
              "e void / floor area; h basement / building area; i height above / this height.",
              "a 突出部/床面積、b 長辺/短辺、c くびれ幅/全幅、d 間隔/高さ、e 吹抜/床面積、h 地下/建築面積、"
              "i 上階/当該階の階高。", sample=5.5, aliases="値"),
        Field("grade", "グレード", Number("", 0.8, 1), "1.0, 0.9 or 0.8. Items f and j take only a grade.",
              "1.0、0.9、0.8。f と j はグレードで入力します。", aliases="Gi"),
        replace(STOREY, required=False, sample=None, note_en="Blank: every storey.", note_ja="空欄は全階。"),
        Field("direction", "方向", Directions(), "Blank: both.", "空欄は両方向。"),
    ),
)
AGE = Sheet(
    "age_survey", "経年調査", "The first-level survey for the time index T: one row to each finding.",
    "経年指標 T の 1 次調査。該当する項目を 1 行ずつ入力します。",
    (
        Field("finding", "項目", Choice(_FINDINGS), "none records a survey that found nothing.",
              "何もなければ「該当なし」。", required=True, sample="age_30"),
        Field("found", "該当", Flag(), "no keeps the row as part of a checklist only.",
              "「いいえ」の行は該当しないものとします。", default=True),
    ),
)
DAMAGE = Sheet(
    "damage_survey", "劣化調査", "The second-level survey for the time index T: one row to each mark.",
    "経年指標 T の 2 次調査。該当する欄を 1 行ずつ入力します。",
    (
        STOREY,
        Field("aspect", "区分",
              Choice({Aspect.CRACKING: "構造ひび割れ・変形|ひび割れ", Aspect.DETERIORATION: "変質・老朽化|老朽化"}),
              "Structural cracks and deflection, or deterioration.", "調査の区分。", required=True, sample="cracking"),
        Field("part", "部位", Choice({Part.SLAB: "床・小梁|床", Part.GIRDER: "大梁", Part.WALL_COLUMN: "壁・柱|壁|柱"}),
              "The members surveyed.", "調査した部位。", required=True, sample="wall_column"),
        Field("severity", "程度",
              Choice({Severity.SEVERE: "a|severe", Severity.MODERATE: "b|moderate", Severity.SLIGHT: "c|slight"}),
              "a is the worst.", "a が最も重い。", required=True, sample="c"),
        Field("share", "範囲", Number("", 0, 1),
              "Share of the members affected: 0.2, 20% or 1/5. 0 records a sound storey.",
              "該当する部材の割合（0.2、20%、1/5）。健全な階は 0。", required=True, sample=0.2, aliases="割合"),
    ),
)
# fmt: on
SHEETS = (CORES, SHAPE, AGE, DAMAGE)


def read(reading: Reading) -> dict[str, Any]:
    if not reading.rows(CORES, faulty=True):
        _need_design_strength(reading)
    findings = {row["finding"] if row["found"] else AgeFinding.NONE for row in reading.rows(AGE)}
    if len(findings) > 1:
        findings.discard(AgeFinding.NONE)
    return {
        "cores": _cores(reading),
        "shape": _shape(reading),
        "age_findings": tuple(finding for finding in AgeFinding if finding in findings),
        "damage": _damage(reading),
    }


def _need_design_strength(reading: Reading) -> None:
    building = reading.building
    concrete = {column.storey for column in building.columns} | {w.bay.storey for w in building.walls if w.Fc is None}
    for row in reading.rows(STOREYS, faulty=True):
        if concrete.intersection(row["storey"] or ()):
            row.need("Fc")


def _cores(reading: Reading) -> tuple[Core, ...]:
    cores = []
    for row in reading.rows(CORES):
        if len(row["storey"]) > 1:
            row.error("storey", "a core comes from one storey.", "コアを採取した階を 1 つ入力してください。")
        cores.append(Core(row["storey"][0], row["strength"], row["phase"], row.origin))
    return tuple(sorted(cores, key=lambda core: (reading.building.index[core.storey], core.phase, core.strength)))


def _shape(reading: Reading) -> tuple[ShapeEntry, ...]:
    entries = []
    for row in reading.rows(SHAPE):
        item, grade = row["item"], row["grade"]
        if item in (ShapeItem.VOID_OFFSET, ShapeItem.PILOTI):
            row.need("grade")
        elif (row["ratio"] is None) == (grade is None):
            row.error("ratio", "give either a ratio or a grade.", "比かグレードのどちらか一方を入力してください。")
        if grade not in (None, 0.8, 0.9, 1.0):
            row.error("grade", f"found {grade:g}; wanted 1.0, 0.9 or 0.8.", f"{grade:g} ではなく 1.0、0.9、0.8 です。")
        direction = one_direction(row["direction"])
        for storey in row["storey"] or (None,):
            if reading.claim(("shape", item, storey, direction), row, "item", item):
                entries.append(ShapeEntry(item, row["ratio"], grade, storey, direction, row.origin))
    # An entry for one storey or direction comes after the general one that it refines.
    index = reading.building.index
    return tuple(sorted(entries, key=lambda e: (e.item, index[e.storey] if e.storey else -1, e.direction or "")))


def one_direction(directions: tuple[Direction, ...] | None) -> Direction | None:
    """None stands for both."""
    return directions[0] if directions and len(directions) == 1 else None


def _damage(reading: Reading) -> tuple[Damage, ...]:
    marks = []
    for row in reading.rows(DAMAGE):
        cell = row["aspect"], row["part"], row["severity"]
        for storey in row["storey"]:
            if reading.claim(("damage", storey, *cell), row, "severity", f"{storey}:{'/'.join(cell)}"):
                marks.append(Damage(storey, *cell, row["share"], row.origin))
    return tuple(sorted(marks, key=lambda m: (reading.building.index[m.storey], m.aspect, m.part, m.severity)))
