"""Girder sections, and the girders that use them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from diagnosis.building.floors import Joist
from diagnosis.building.grid import Bay
from diagnosis.building.members import Beam
from diagnosis.building.sections import BeamSection
from taishin.workbook.catalogue import Catalogue
from taishin.workbook.cells.bars import BarGroups, SpacedBars
from taishin.workbook.cells.kinds import Flag, Name
from taishin.workbook.cells.numbers import Integer, Number
from taishin.workbook.fields import (
    BAY,
    FRAME,
    STEEL_GRADE,
    encased_steel,
    grade_field,
    level_fields,
    level_of,
    main_bars,
    section_field,
    spaced,
    steel_fields,
)
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.sheets.columns import LEVEL_OFFSET

ORDER = 40

# fmt: off
_LEVEL = level_fields("girder", "梁", ", or FG for foundation girders", "基礎梁は FG。")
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
        Field("secondary", "小梁扱い", Flag(),
              "It joins no two columns: it has weight and bounds a floor, and resists nothing.",
              "柱と柱をつながない梁。重量と床の範囲にだけ用い、解析からは除きます。", default=False),
        Field("offset", "梁天端レベル", LEVEL_OFFSET,
              "Height of its top above the floor; negative where it is lowered.",
              "床から梁天端までの高さ。下がり梁は負、逆梁は正。", default=0.0, aliases="梁レベル"),
    ),
)
# fmt: on
SHEETS = (SECTIONS, BEAMS)


def read(reading: Reading) -> dict[str, Any]:
    sections: Catalogue[BeamSection] = Catalogue(SECTIONS, reading)
    for row in reading.rows(SECTIONS, faulty=True):
        level = level_of(row)
        sections.add(row, row[level], _section(row, reading) if row.ok else None)
    beams, joists = [], list[Joist]()
    for row in reading.rows(BEAMS, faulty=True):
        level, origin, offset = level_of(row), row.origin, row["offset"] or 0.0
        if row["secondary"]:
            row.notice("secondary", "a secondary girder is not analysed.", "小梁扱いの梁は解析しません。")
            joists += _joists(row, level, sections, reading)
            continue
        placed = {s: (sections.get(row, "section", s), sections.get(row, "end_section", s)) for s in row[level] or ()}
        for bay in reading.bays(row, level, girder=True):
            start, end = placed[bay.storey]
            if reading.claim(("beams", bay), row, "bay", bay) and start:
                beams.append(Beam(bay, start, end, offset, origin))
        for storey, ends in placed.items():
            depth = max((section.D for section in ends if section), default=0) - offset
            if reading.building.index[storey] >= 0 and depth >= reading.building.storey(storey).height:
                en = f"a girder {depth:g} mm deep leaves no clear height in storey {storey}."
                row.error("section", en, f"梁せい {depth:g} mm が {storey} 階の階高以上です。")
    return {
        "beams": tuple(sorted(beams, key=lambda beam: reading.bay_order(beam.bay))),
        "joists": tuple(sorted(joists, key=lambda joist: reading.bay_order(joist.bay))),
    }


def _joists(row: Row, level: str, sections: Catalogue[BeamSection], reading: Reading) -> Iterator[Joist]:
    """They need end at no column, and their section may be unknown."""
    building = reading.building
    for storey, frame, (start, end) in reading.expand(row, level, "frame", "bay"):
        if building.axis[frame].direction is not building.axis[start].direction:
            yield Joist(Bay(storey, frame, start, end), sections.find(row["section"], storey))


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
