"""Storeys, and the axes (通り芯) that members stand on."""

import re
from dataclasses import replace
from typing import Any

from diagnosis.building.grid import Axis, Construction, Storey
from diagnosis.messages.text import Origin
from taishin.workbook import limits
from taishin.workbook.cells.kinds import CellError, Choice, Doubted, Flag, Name, OneDirection
from taishin.workbook.cells.numbers import Number
from taishin.workbook.cells.places import ROOF, NewStoreys, storey_rank
from taishin.workbook.fields import F_MAX, FINISH, SLAB, STOREY, USE, USES, deck_of
from taishin.workbook.names import fold
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.scope import Scope
from taishin.workbook.sheets import all_sheets

ORDER = 10
#: The standard's weight of a floor where none is worked out, in N/mm2: 12 kN/m2.
UNIT_WEIGHT = 0.012
#: Steel storeys may be as low as a laboratory model's; concrete ones may not.
_CONCRETE_HEIGHT = Number("mm", 1000, 30_000)
#: Axes closer than this, in mm, and no further apart anywhere, were typed in metres.
_LEAST_EXTENT = 500.0
CONCRETE = Number("N/mm2", 5, 100, prefix="Fc")
_AS_TYPED = (
    "Fc",
    "SD",
    "T",
    "lightweight",
    "retrofit_F",
    "mass_x",
    "mass_y",
    "parapet",
    "parapet_thickness",
    "floor_area",
)
POSITION = Number("mm", -1e8, 1e8)


class _OwnUse(Choice):
    """A workbook that takes nothing off may keep words of its own under this header."""

    def parse(self, value: Any, unit: str | None, scope: Scope) -> Any:
        try:
            return super().parse(value, unit, scope)
        except CellError as error:
            return Doubted(None, error.text)


# fmt: off
_STRUCTURES = {
    Construction.RC: "RC|RC造|鉄筋コンクリート|鉄筋コンクリート造",
    Construction.SRC_OPEN: "SRC非充腹|SRC(非充腹)|非充腹SRC|非充腹形SRC|SRC非充腹形|SRC格子|SRCラチス",
    Construction.SRC_FULL: "SRC充腹|SRC(充腹)|充腹SRC|充腹形SRC|SRC充腹形",
    Construction.S: "S|S造|鉄骨|鉄骨造|steel",
}
STOREYS = Sheet(
    "storeys", "階", "One row to a storey, in any order. Every command but column-base needs it.",
    "1 行に 1 つの階（順不同）。column-base 以外のコマンドで必要です。", aliases="stories|階データ|階情報",
    fields=(
        replace(STOREY, kind=NewStoreys(), note_en="1, 2, ...; B1 for a basement, PH for a penthouse; or a range.",
                note_ja="1、2、…。地下は B1、塔屋は PH。範囲も使えます。"),
        Field("height", "階高", Number("mm", 100, 30_000), "Floor to floor.", "床から上階の床まで。",
              required=True, sample=3600, aliases="h|高さ|階高h|storey_height|story_height"),
        Field("weight", "重量", Number("kN", 0.001, 3e6),
              "Seismic weight of the floor on top of this storey alone. Blank: taken off, given slab and use.",
              "この階の上の床の地震用重量（上階からの累計ではありません）。空欄はスラブ厚と床の用途から拾います。",
              sample=6500, aliases="W|Wi|重量W|重量Wi|階重量|層重量|地震用重量|各階重量"),
        Field("structure", "構造", Choice(_STRUCTURES), "SRC is open-web (lattice, batten) or full-web.",
              "SRC は非充腹形（ラチス・格子）か充腹形かを選びます。", required=True, sample="RC",
              aliases="構造種別|構造形式"),
        Field("Fc", "コンクリート強度", CONCRETE, "Design strength. Needed where the storey has columns or walls.",
              "設計基準強度 Fc。柱や壁を入力する階では必須です。", sample=18, aliases="設計基準強度"),
        replace(SLAB, note_en="Thickness of the slab on top. With use, the loads are taken off (荷重拾い).",
                note_ja="この階の上の床のスラブ厚。床の用途とともに入力すると荷重を拾います。"),
        replace(FINISH,
                note_en="Its finishes, ceiling, light partitions and small beams. Blank: w_floor, with a notice.",
                note_ja="その床の仕上げ、天井、軽い間仕切り、小梁の重量。空欄は定数 w_floor とし、注記します。"),
        replace(USE, kind=_OwnUse(USES), note_en="Of the floor ON TOP of this storey; it sets the live load.",
                note_ja="この階の「上」の床の用途（最上階は屋根）。積載荷重を決めます。"),
        Field("parapet", "パラペット高さ", Number("mm", 0, 5000),
              "Its height, along the edges of that floor which no floor above covers.",
              "その床の外周のうち、上階の床がない部分に立つパラペットの高さ。", default=0.0, aliases="パラペット"),
        Field("parapet_thickness", "パラペット厚", Number("mm", 60, 600), "Its thickness.", "パラペットの厚さ。",
              default=150.0),
        Field("SD", "形状指標", Number("", 0.1, 1.3), "Replaces the value from the members and the survey.",
              "入力すると計算値に優先します。"),
        Field("T", "経年指標", Number("", 0.1, 1), "Replaces the value from the survey.",
              "入力すると調査による値に優先します。"),
        Field("floor_area", "床面積", Number("m2", 1, 1e6),
              "Held against the slabs found. Without weight or slab: 12 kN/m² of it, with a notice.",
              "求めた床の面積と照合します。重量もスラブ厚も空欄なら 12 kN/m² を掛けて重量とします。"),
        Field("estimated", "重量は概算", Flag(), "The weight is an estimate; the report says so.",
              "重量が概算値であることを報告書に注記します。", default=False),
        Field("lightweight", "軽量コンクリート", Flag(), "The concrete is lightweight.", "軽量コンクリートである。",
              default=False),
        Field("retrofit_F", "補強時F", Number("", 0.8, 3.5), "F for the required added strength. Blank: the adopted F.",
              "必要補強耐力を求める F。空欄は診断で採用した F。"),
        *F_MAX,
        Field("mass_x", "重心X", POSITION, "Centre of mass of the floor on top. Blank: from the loads.",
              "上の床の重心位置。空欄は荷重の分布から求めます。"),
        Field("mass_y", "重心Y", POSITION, "Likewise along Y.", "同じく Y 座標。"),
    ),
)
AXES = Sheet(
    "axes", "通り芯", "The grid lines. X axes are spaced along X, so the frame on a Y axis resists loading in X.",
    "通り芯。X 通りは X 方向に並び、Y 通りの構面が X 方向の力を負担します。", aliases="通芯|通り心|軸",
    fields=(
        Field("direction", "方向", OneDirection(), "The direction along which its position is measured.",
              "座標を測る方向。", required=True, sample="X"),
        Field("name", "名称", Name(), "Unique in the building. A range such as X1-X5 needs spacing.",
              "建物内で重複しない名前。X1~X5 のような範囲には間隔が必要です。", required=True, sample="X1",
              aliases="axis|名前|通り名|通り|軸名|符号"),
        Field("position", "位置", POSITION, "From a common origin, not from the previous axis.",
              "共通の原点からの距離（スパン長ではありません）。", required=True, sample=0, aliases="座標"),
        Field("spacing", "間隔", Number("mm", 100, 100_000), "For a range of names: from each axis to the next.",
              "名称が範囲のときの通り芯の間隔。"),
        Field("angle", "傾き", Number("deg", -90, 90),
              "Anticlockwise in plan, up to 15°. position then holds where the other coordinate is 0.",
              "平面上で反時計回りの傾き（15° まで）。位置は、もう一方の座標が 0 の所での値とします。", default=0.0,
              aliases="角度"),
    ),
)
# fmt: on
SHEETS = (STOREYS, AXES)


def read(reading: Reading) -> dict[str, Any]:
    return {"storeys": _storeys(reading), "axes": _axes(reading)}


def _storeys(reading: Reading) -> tuple[Storey, ...]:
    rows = reading.rows(STOREYS, faulty=True)
    grid = reading.grids.get("storeys")
    if not rows and "storeys" not in reading.incomplete and not _only_column_bases(reading):
        reading.error(
            Origin(grid.name, "A2") if grid else Origin("storeys"),
            "the storeys sheet (階) is missing or has no rows; wanted storey, height, weight and structure.",
            "「階」（storeys）シートがないか、空です。階、階高、重量、構造を入力してください。",
        )
    found: dict[str, Storey] = {}
    for row in rows:
        if row["storey"] is None:
            reading.incomplete.add("storeys")
        storey = _storey(row)
        for name in row["storey"] or ():
            if name == ROOF:
                name = "PH1"
                row.notice(
                    "storey",
                    "RF is read as the penthouse PH1, the storey that stands on the roof. "
                    "The roof's own weight belongs in the row of the storey under it.",
                    "RF は屋上に建つ塔屋 PH1 として読みます。屋根の重量はその下の階の行に入力してください。",
                )
            if reading.claim(("storeys", name), row, "storey", name):
                found[name] = replace(storey, name=name)
        if len(found) > limits.STOREYS:
            most = limits.STOREYS
            reading.stop(row.origin, f"the limit is {most} storeys.", f"階数の上限は {most} です。")
    if found and "storeys" not in reading.incomplete:
        _check_gaps(found, reading)
    reading.storeys = sorted(found, key=storey_rank)
    return tuple(found[name] for name in reading.storeys)


def _only_column_bases(reading: Reading) -> bool:
    """Column bases on their own are the one job without storeys."""
    filled = {sheet.name for sheet in all_sheets() if not sheet.keys and reading.has_rows(sheet)}
    return "column_bases" in filled and filled <= {"column_bases", "steel_sections", "remarks", "constants"}


def _storey(row: Row) -> Storey:
    """A faulty row still gives a storey, so that the other sheets can be checked."""
    weight, deck = row["weight"], None
    if not row.blank("slab") or (row["use"] and weight is None and row.blank("floor_area")):
        if row["use"] is None and not row.blank("use"):
            fault = USE.kind.refuse(row.typed("use")).text
            row.error("use", fault.en, fault.ja)
        deck = deck_of(row) if row.need("slab", "use") else None
    elif weight is None and row["floor_area"] is not None:
        weight = UNIT_WEIGHT * row["floor_area"]
        row.notice("weight", "the weight is taken as 12 kN/m² of floor area.", "重量は床面積あたり 12 kN/m² とします。")
    elif row.blank("floor_area"):
        row.need("weight")
    for name in ("finish", "parapet") if row.blank("slab") else ():
        if row[name]:
            row.notice(
                name, "without slab and use nothing is taken off.", "スラブ厚と床の用途がないため、荷重は拾いません。"
            )
    if row["estimated"]:
        row.notice("weight", "the weight is an estimate.", "重量は概算値です。")
    height = row["height"] if row["structure"] in (None, Construction.S) else row.parse("height", _CONCRETE_HEIGHT)
    optional = {name: row[name] for name in (*_AS_TYPED, *(field.name for field in F_MAX))}
    optional["estimated"] = bool(row["estimated"] or (weight and row["weight"] is None))
    height, structure = height or _CONCRETE_HEIGHT.high, row["structure"] or Construction.RC
    return Storey("", height, weight, structure, deck=deck, **optional, origin=row.origin)


def _check_gaps(found: dict[str, Storey], reading: Reading) -> None:
    for prefix in ("", "B", "PH"):
        numbers = {int(name[len(prefix) :]) for name in found if re.fullmatch(rf"{prefix}\d+", name)}
        top = max(numbers, default=0 if prefix else 1)
        if missing := ", ".join(f"{prefix}{i}" for i in range(1, top + 1) if i not in numbers):
            reading.incomplete.add("storeys")
            reading.error(
                found.get(f"{prefix}{top}", next(iter(found.values()))).origin,
                f"storey {missing} is missing; storeys are numbered from 1 without a gap.",
                f"{missing} 階がありません。階は 1 から欠番なく入力してください。",
            )


def _axes(reading: Reading) -> tuple[Axis, ...]:
    axes: list[Axis] = []
    rows = reading.rows(AXES, faulty=True)
    for row in rows:
        names = _axis_names(row) if row["name"] is not None else []
        for i, name in enumerate(names if row.ok else ()):
            position = row["position"] + i * (row["spacing"] or 0.0)
            place = ("axes", row["direction"], round(position, 3))
            if reading.claim(("axes", fold(name)), row, "name", name) and reading.claim(
                place, row, "position", f"{row['direction']} = {position:g} mm"
            ):
                axes.append(Axis(row["direction"], name, position, row["angle"], origin=row.origin))
        if not row.ok:
            reading.incomplete.add("axes")
        if len(axes) > limits.AXES:
            reading.stop(row.origin, f"the limit is {limits.AXES:,} axes.", f"通り芯の上限は {limits.AXES:,} です。")
    reading.set_axes(axes)
    for line in reading.axis_order.values():
        if len(line) > 1 and (extent := line[-1].position - line[0].position) < _LEAST_EXTENT:
            next(row for row in rows if row.origin == line[-1].origin).error(
                "position",
                f"these axes span only {extent:g} mm. Did you mean {extent:g} m? Type the unit in the header.",
                f"通り芯の全長が {extent:g} mm しかありません。{extent:g} m の誤りではありませんか。"
                "単位は見出しに書けます。",
            )
    return tuple(reading.axes.values())


def _axis_names(row: Row) -> list[str]:
    name = row["name"]
    match = re.fullmatch(r"(\D*)([0-9]{1,9}) ?[-~] ?(?:\1)?([0-9]{1,9})", name)
    if match and (row["spacing"] is not None or name.count(match[1] or "~") > bool(match[1])):
        first, last = int(match[2]), int(match[3])
        if not 0 < last - first < limits.AXES:
            en, ja = (
                f"wanted a rising range of at most {limits.AXES:,} axes.",
                f"範囲は昇順で {limits.AXES:,} 本までです。",
            )
            row.error("name", en, ja)
        return [f"{match[1]}{i}" for i in range(first, last + 1)] if row.ok and row.need("spacing") else []
    if re.search(r"[/:,~]", name):
        row.error("name", "an axis name may not hold / : , or ~.", "通り名に / : , ~ は使えません。")
    return [name]
