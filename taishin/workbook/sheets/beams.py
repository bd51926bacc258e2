"""Girder sections, and the girders that use them."""

from dataclasses import replace
from typing import Any

from diagnosis.building.members import Beam
from diagnosis.building.sections import BeamSection
from taishin.workbook.catalogue import Catalogue
from taishin.workbook.cells.bars import BarGroups, SpacedBars
from taishin.workbook.cells.kinds import Flag, Name
from taishin.workbook.cells.numbers import Integer, Number
from taishin.workbook.cells.places import Floors, StoreyTops
from taishin.workbook.fields import (
    BAY,
    FRAME,
    STEEL_GRADE,
    STOREY,
    encased_steel,
    grade_field,
    main_bars,
    section_field,
    spaced,
    steel_fields,
)
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field, Sheet

ORDER = 40

# fmt: off
_LEVEL = (
    replace(STOREY, kind=StoreyTops(), required=False,
            note_en="The storey UNDER the girder, or FG for foundation girders. Give this or floor.",
            note_ja="梁の「下」の階（2 階床梁は 1）。基礎梁は FG。この列か「床」のどちらかを入力します。"),
    Field("floor", "床", Floors(),
          "Instead of storey: the floor level as drawings name it. 2F lies on top of storey 1.",
          "「階」の代わりに、図面どおりの床レベルで指定します（2F は 1 階の上の梁）。", aliases="level|床レベル"),
)
SECTIONS = Sheet(
    "beam_sections", "梁断面", "The girder schedule, with the bars at the girder's ends.",
    "大梁リスト。配筋は端部のものを入力します。", aliases="girder_sections|大梁断面|梁リスト|大梁リスト",
    fields=(
        *_LEVEL,
        section_field("G1", "Its mark on the drawings.", "図面の梁符号。"),
        Field("b", "幅", Number("mm", 100, 3000), "Width.", "梁幅 b。", required=True, sample=350,
              aliases="width|梁幅"),
        Field("D", "せい", Number("mm", 200, 6000), "Depth.", "梁せい D。", required=True, sample=700,
              aliases="depth|梁せい"),
        Field("top", "上端筋", BarGroups(), "Top bars, every layer.", "2 段筋を含む本数と径。", required=True,
              sample="4-D22", aliases="top_bars"),
        Field("bottom", "下端筋", BarGroups(), "Bottom bars, every layer.", "2 段筋を含む本数と径。", required=True,
              sample="3-D22", aliases="bottom_bars"),
        grade_field("bar_grade", "主筋", "SD30"),
        Field("stirrup", "あばら筋", SpacedBars(), "Bar and pitch.", "径と間隔。", required=True, sample="9φ@200",
              aliases="stirrups|スターラップ|肋筋"),
        grade_field("stirrup_grade", "あばら筋", "SR24"),
        Field("stirrup_legs", "あばら筋本数", Integer(1, 20), "Legs in one set. Blank: 2.", "1 組の本数。空欄は 2。"),
        Field("slab", "スラブ筋", BarGroups(), "Slab bars that act with the top bars; of the stirrups' grade.",
              "上端筋と協働するスラブ筋。材種はあばら筋と同じとします。", aliases="slab_bars"),
        *steel_fields(), STEEL_GRADE,
    ),
)
BEAMS = Sheet(
    "beams", "梁", "Where the girders lie. They set the columns' clear heights and make the frame model.",
    "大梁の配置。柱の内法高さと骨組モデルに用います。", aliases="girders|大梁|梁配置|大梁配置",
    fields=(
        *_LEVEL, FRAME, replace(BAY, sample="X1-X5"),
        section_field("G1", "From beam_sections.", "「梁断面」シートの符号。"),
        Field("end_section", "終端符号", Name(), "The section at the end with the greater position, where it differs.",
              "座標の大きい側の端部断面が異なる場合の符号。", aliases="終端断面"),
        Field("secondary", "小梁扱い", Flag(), "It does not join two columns, and is left out with a notice.",
              "柱と柱をつながない梁。解析から除き、その旨を注記します。", default=False),
    ),
)
# fmt: on
SHEETS = (SECTIONS, BEAMS)


def read(reading: Reading) -> dict[str, Any]:
    sections: Catalogue[BeamSection] = Catalogue(SECTIONS, reading)
    for row in reading.rows(SECTIONS, faulty=True):
        level = _level(row)
        sections.add(row, row[level], _section(row, reading) if row.ok else None)
    beams = []
    for row in reading.rows(BEAMS, faulty=True):
        level, origin = _level(row), row.origin
        if row["secondary"]:
            row.notice("secondary", "a secondary girder is not analysed.", "小梁扱いの梁は解析しません。")
            continue
        placed = {s: (sections.get(row, "section", s), sections.get(row, "end_section", s)) for s in row[level] or ()}
        for bay in reading.bays(row, level):
            start, end = placed[bay.storey]
            if reading.claim(("beams", bay), row, "bay", bay) and start:
                beams.append(Beam(bay, start, end, origin))
        for storey, ends in placed.items():
            depth = max((section.D for section in ends if section), default=0)
            if reading.building.index[storey] >= 0 and depth >= reading.building.storey(storey).height:
                en = f"a girder {depth:g} mm deep leaves no clear height in storey {storey}."
                row.error("section", en, f"梁せい {depth:g} mm が {storey} 階の階高以上です。")
    return {"beams": tuple(sorted(beams, key=lambda beam: reading.bay_order(beam.bay)))}


def _level(row: Row) -> str:
    """The column that says which level the row is on."""
    if row["floor"] is None:
        if row.blank("floor"):
            row.need("storey")
        return "storey"
    if row["storey"] not in (None, row["floor"]):
        row.error(
            "floor",
            "storey and floor name different levels (2F lies on top of storey 1). Give one of them.",
            "「階」と「床」が食い違っています（2F は 1 階の上の梁）。どちらか一方を入力してください。",
        )
    return "floor"


def _section(row: Row, reading: Reading) -> BeamSection:
    return BeamSection(
        row["section"],
        row["b"],
        row["D"],
        main_bars(row, "top", "bar_grade", reading),
        main_bars(row, "bottom", "bar_grade", reading),
        spaced(row, "stirrup", "stirrup_grade", "stirrup_legs", 2, reading),
        main_bars(row, "slab", "stirrup_grade", reading) if row["slab"] else None,
        encased_steel(row, "", row["D"], row["b"]),
    )
