"""Braces: the types on offer, the engineer's own layouts, and which bays are blocked or cost more."""

import math
from dataclasses import replace
from typing import Any

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import (
    ANCHORS,
    RESERVED_NAMES,
    STUDS,
    BayTerms,
    BraceForm,
    BraceType,
    Fasteners,
    Layout,
    Placement,
    RetrofitInput,
    SteelShape,
)
from diagnosis.building.sections import DEFORMED_AREA
from messages.text import Text
from retrofit.braces.shapes import CATALOGUE, STEEL_GRADES, H_shape
from retrofit.layouts.site import Site
from taishin.workbook.cells.bars import Grade
from taishin.workbook.cells.kinds import NO, YES, Choice, Directions, Flag, Kind, Name
from taishin.workbook.cells.numbers import Integer, Number
from taishin.workbook.cells.places import Spans
from taishin.workbook.fields import BAY, FRAME, STOREY
from taishin.workbook.names import fold, tidy
from taishin.workbook.reading import Reading
from taishin.workbook.rows import FreeCell, Row
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.scope import Scope

ORDER = 74

_MARKS = frozenset(map(fold, (*YES.split("|"), "yes", "x", "o", "b", "●", "■", "◎", "✓", "✔", "レ")))
_EMPTY = frozenset(map(fold, (*NO.split("|"), "no", ".", "・"))) - {"×"}


class Shape(Kind):
    wanted = Text("an H shape such as H-200x200x8x12", "H 形鋼（H-200x200x8x12 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> SteelShape:
        shape = H_shape(tidy(value))
        if shape is None:
            raise self.refuse(value)
        return shape

    def labels(self, language: str) -> list[str]:
        return list(CATALOGUE)


_PITCH, _COST = Number("mm", 50, 1000), Number("", 1e-6, 1e12)

# fmt: off
ANCHOR_FIELDS = (
    Field("anchor", "アンカー", Choice({f"D{size}": f"D{size}" for size in (13, 16, 19, 22, 25)}),
          "The anchor bar. Blank: D19.", "アンカー筋の呼び名。空欄は D19。", default="D19"),
    Field("anchor_strength", "アンカー降伏点", Number("N/mm2", 200, 600), "Its yield strength. Blank: 345.",
          "空欄は 345。", default=ANCHORS.strength),
    Field("anchor_kind", "アンカー種別", Choice({"bonded": "接着系", "expansion": "金属系"}),
          "Bonded, embedded 7 diameters or more (blank), or expansion, embedded 4 to 7.",
          "接着系（埋込み 7da 以上。空欄の場合）または金属系（4da ~ 7da）。"),
    Field("anchor_pitch", "アンカーピッチ", _PITCH, "Blank: the pitch needed.", "空欄は必要なピッチを算定します。"),
    Field("anchor_rows", "アンカー列数", Integer(1, 3), "Blank: as needed, or 1 with a typed pitch.",
          "空欄は必要な列数（ピッチ入力時は 1）。"),
)
BRACE_TYPES = Sheet(
    "brace_types", "ブレース",
    "Steel-framed braces on offer: give a strength or a section. Generated layouts take a storey's first row.",
    "鉄骨枠付きブレースの種類。耐力か断面を入力します。自動配置は各階の最初の行を使います。",
    aliases="braces|ブレース種類",
    fields=(
        STOREY,
        Field("name", "名前", Name(), "What layouts call it. A name that is an H shape also gives the section.",
              "配置シートで使う名前。H 形鋼の呼び名は断面としても読みます。", required=True, sample="B1",
              aliases="名称|符号"),
        Field("strength", "耐力", Number("kN", 20, 50_000), "Of one steel panel, without its columns and joint.",
              "鉄骨ブレース 1 構面の水平耐力（柱を含まず、接合部は別途設計）。"),
        Field("section", "断面", Shape(), "Of the diagonals.", "ブレース材の断面。", sample="H-200x200x8x12"),
        Field("form", "形式", Choice({BraceForm.K: "K形|山形|Λ|inverted_V", BraceForm.V: "V形", BraceForm.X: "X形"}),
              "K rises to the middle of the beam above. Blank: K.", "K 形は上の梁の中央で交わる山形。空欄は K 形。",
              default=BraceForm.K, sample="K"),
        Field("direction", "方向", Directions(), "Blank: both.", "空欄は両方向。", default=tuple(Direction)),
        Field("grade", "鋼材種別", Grade(STEEL_GRADES), "A grade, or the yield strength for design. Blank: SS400.",
              "材種、または設計用の降伏強度。空欄は SS400。", aliases="steel_grade|材種"),
        Field("area", "断面積", Number("mm2", 200, 100_000), "For a section of your own, with radius.",
              "任意断面の断面積（断面二次半径とともに入力）。"),
        Field("radius", "断面二次半径", Number("mm", 5, 500), "Its least radius of gyration.", "最小の断面二次半径。"),
        Field("frame_section", "枠断面", Shape(), "Of the steel frame. Blank: as the diagonals.",
              "空欄はブレース材と同じ。"),
        Field("buckling_length", "座屈長さ", Number("mm", 200, 20_000),
              "Blank: the diagonal's clear length, or half of it in an X.",
              "空欄はブレースの内法長さ（X 形はその半分）。"),
        Field("stud", "スタッド径", Number("mm", 9, 25, prefix="φ"), "Blank: 16.", "空欄は 16。",
              default=STUDS.diameter),
        Field("stud_pitch", "スタッドピッチ", _PITCH, "Blank: the pitch needed.", "空欄は必要なピッチを算定します。"),
        Field("stud_rows", "スタッド列数", Integer(1, 3), "Blank: as needed, or 1 with a typed pitch.",
              "空欄は必要な列数（ピッチ入力時は 1）。"),
        *ANCHOR_FIELDS,
        Field("F", "靱性指標", Number("", 1, 2), "F as the brace yields, in place of the derived one.",
              "ブレース降伏時の F を指定する場合に入力します。"),
        Field("weight", "重量", Number("kN", 0, 1000), "Of one panel. Blank: worked out.",
              "1 構面の重量。空欄は算定します。"),
        Field("cost", "費用", _COST, "Of one panel, in any one currency. Blank: 1.", "1 構面の費用。空欄は 1。",
              default=1.0),
    ),
)
LAYOUTS = Sheet(
    "layouts", "ブレース配置",
    "Your own layouts, drawn as elevations: a column for each bay, and a mark or a brace's name where a panel goes.",
    "独自の配置を軸組図の形で入力します。スパンごとに列を設け、ブレースを置く欄に ○ かブレースの名前を入れます。",
    fields=(
        Field("layout", "配置名", Name(), "The name of the case.", "ケースの名前。", required=True, sample="plan A",
              aliases="name|名前|案"),
        FRAME, STOREY,
    ),
    free=Field("bay", "スパン", Name(), "Headed by the bay, such as X1-X2.", "見出しはスパン（X1-X2 など）。",
               sample={"X1-X2": None, "X2-X3": "○", "X3-X4": None}),
)
BAYS = Sheet(
    "bays", "構面条件", "Bays that may not take a panel, and bays whose panel costs more or less.",
    "ブレースを設置できない構面と、費用が異なる構面。",
    fields=(
        STOREY, FRAME, BAY,
        Field("blocked", "設置不可", Flag(), "No panel or infill wall may go here.", "ブレースも増設壁も設置できない。",
              sample="yes"),
        Field("cost", "費用", _COST, "Of a panel here, in place of the brace's own.", "この構面に設置する場合の費用。"),
        Field("dwelling", "住戸", Name(), "Named where its release would help.",
              "解放すると有効な住戸の表示に使います。",
              sample="302", aliases="room|室"),
    ),
)
# fmt: on
SHEETS = (BRACE_TYPES, LAYOUTS, BAYS)


def read(reading: Reading) -> dict[str, Any]:
    offered = RetrofitInput(brace_types=_brace_types(reading), bays=_bays(reading))
    offered = replace(offered, layouts=_layouts(reading, offered))
    if reading.sound("storeys", "columns", "column_sections", "beams", "beam_sections", "brace_types"):
        site = Site(replace(reading.building, retrofit=offered))
        for problem in (problem for layout in offered.layouts for problem in site.problems(layout.placements)):
            reading.error(problem.origin, f"{problem.text.en}.", f"{problem.text.ja}。")
    return {"retrofit": offered}


def anchors_of(row: Row) -> Fasteners:
    size, expansion = int(row["anchor"][1:]), row["anchor_kind"] == "expansion"
    return Fasteners(
        size, DEFORMED_AREA[size], row["anchor_strength"], row["anchor_pitch"], row["anchor_rows"], expansion
    )


def _section(row: Row) -> SteelShape | None:
    if row["area"] is None and row["radius"] is None:
        return row["section"] or H_shape(row["name"])
    if row["section"]:
        en, ja = (
            "give a section, or an area and a radius, not both.",
            "断面か、断面積と断面二次半径のどちらかにしてください。",
        )
        row.error("section", en, ja)
    return SteelShape(row["name"], row["area"], row["radius"]) if row.need("area", "radius") else None


def _brace_types(reading: Reading) -> tuple[BraceType, ...]:
    found = []
    for row in reading.rows(BRACE_TYPES):
        section, stud = _section(row), row["stud"]
        if row.ok and section is None and row["strength"] is None:
            row.error("strength", "give a strength or a section.", "耐力か断面を入力してください。")
        for name in ("stud_pitch", "stud_rows", "anchor_pitch", "anchor_rows") if row["strength"] else ():
            if row[name] is not None:
                row.error(
                    name,
                    "a panel of typed strength has its joint designed apart. Clear this cell, or the strength.",
                    "耐力を直接入力したブレースの接合部は検定しません。この欄か耐力を空欄にしてください。",
                )
        studs = Fasteners(stud, math.pi * stud**2 / 4, STUDS.strength, row["stud_pitch"], row["stud_rows"])
        for storey in row["storey"]:
            claims = (("brace_types", storey, direction, fold(row["name"])) for direction in row["direction"])
            if row.ok and all(reading.claim(claim, row, "name", f"{storey}:{row['name']}") for claim in claims):
                found.append(
                    BraceType(
                        storey=storey,
                        section=section,
                        direction=row["direction"][0] if len(row["direction"]) == 1 else None,
                        Fy=row["grade"][0] if row["grade"] else STEEL_GRADES["SS400"],
                        frame=row["frame_section"],
                        studs=studs,
                        anchors=anchors_of(row),
                        origin=row.origin,
                        **{n: row[n] for n in ("name", "strength", "form", "buckling_length", "F", "weight", "cost")},
                    )
                )
    # The order within a storey tells which type comes first, so it is kept.
    return tuple(sorted(found, key=lambda brace_type: reading.storeys.index(brace_type.storey)))


def _bays(reading: Reading) -> tuple[BayTerms, ...]:
    """Rows may overlap, as long as each says something else of the bay."""
    found: dict[Bay, BayTerms] = {}
    for row in reading.rows(BAYS):
        said = {name: row[name] for name in ("blocked", "cost", "dwelling") if row[name] is not None}
        if not said:
            row.error(
                "blocked", "give blocked, cost or dwelling.", "設置不可、費用、住戸のいずれかを入力してください。"
            )
        if (row["cost"] or 0) > 10 and any(each.blank("cost") for each in reading.rows(BRACE_TYPES)):
            en, ja = (
                "a bay without a cost takes its brace type's, which is 1.",
                "費用のない構面はブレースの費用（1）とします。",
            )
            row.notice("cost", en, ja)
        for bay in reading.bays(row):
            if all(reading.claim(("bays", bay, name), row, name, bay) for name in said):
                terms = replace(found.get(bay, BayTerms(bay, origin=row.origin)), **said)
                found[bay] = replace(terms, origin=row.origin) if row["blocked"] else terms
    return tuple(found[bay] for bay in sorted(found, key=reading.bay_order))


def _layouts(reading: Reading, offered: RetrofitInput) -> tuple[Layout, ...]:
    layouts: dict[str, Layout] = {}
    placed: dict[str, list[Placement]] = {}
    types = {fold(brace_type.name): brace_type.name for brace_type in offered.brace_types}
    for row in reading.rows(LAYOUTS):
        name = fold(row["layout"])
        if name in RESERVED_NAMES or name.startswith("alternative-"):
            en = f"'{row['layout']}' is the name of a case that the program makes; wanted another."
            row.error("layout", en, f"「{row['layout']}」はプログラムが使うケース名です。別の名前にしてください。")
            continue
        layouts.setdefault(name, Layout(row["layout"], origin=row.origin))
        for cell in row.free:
            spans, brace = reading.parse(Spans(), cell.header, cell.header_origin), _brace(cell, types, reading)
            if spans and brace is not None:
                bays = (Bay(*place, *span) for place in reading.expand(row, "storey", "frame") for span in spans)
                placed.setdefault(name, []).extend(Placement(bay, brace, cell.origin) for bay in bays)
    return tuple(
        replace(layout, placements=tuple(sorted(placed.get(name, ()), key=lambda each: reading.bay_order(each.bay))))
        for name, layout in layouts.items()
    )


def _brace(cell: FreeCell, types: dict[str, str], reading: Reading) -> str | None:
    """The type that a cell names, an empty name for a plain mark, or None for no panel."""
    text = fold(cell.value)
    if text in types or text in _MARKS:
        return types.get(text, "")
    if text == "×":
        reading.error(
            cell.origin,
            "'×' may mean a brace or none; wanted ○ for a panel, or a blank.",
            "「×」はブレースの有無が判別できません。設置する欄は ○、しない欄は空欄にしてください。",
        )
    return None if text in _EMPTY or text == "×" else str(cell.value)
