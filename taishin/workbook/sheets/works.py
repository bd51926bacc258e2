"""Retrofit works other than braces: infill walls, column jackets, slits, and what they change in a storey."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any

from diagnosis.building.grid import Direction
from diagnosis.building.materials import BAR_GRADES
from diagnosis.building.measures import InfillWall, Jacket, JacketKind, Slit, StoreyChange
from diagnosis.building.sections import Bars, Spaced
from retrofit.layouts.site import Site
from taishin.workbook.cells.bars import BarGroups, Grade, SpacedBars
from taishin.workbook.cells.kinds import Choice, Name
from taishin.workbook.cells.numbers import Number
from taishin.workbook.cells.places import Axes
from taishin.workbook.fields import BAY, FRAME, STOREY
from taishin.workbook.names import fold
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.sheets.retrofit import ANCHOR_FIELDS, anchors_of

ORDER = 76

#: The thickness that is plausible for each kind of jacket, in mm.
_THICKNESS = {JacketKind.RC: (30, 500), JacketKind.STEEL: (2, 40), JacketKind.CARBON: (0.05, 3)}

# fmt: off
_LAYOUT = Field("layout", "配置名", Name(), "The one layout that it belongs to. Blank: every case.",
                "特定の配置だけで行う場合にその名前。空欄はすべてのケース。", default="")
_GRADE = Field("bar_grade", "鉄筋材種", Grade(BAR_GRADES), "Of the new bars. Blank: SD295.",
               "新しい鉄筋の材種。空欄は SD295。")
INFILL_WALLS = Sheet(
    "infill_walls", "増設壁", "New RC walls, each filling an open bay.", "壁のない構面に増設する RC 壁。",
    fields=(
        STOREY, FRAME, BAY,
        Field("thickness", "壁厚", Number("mm", 100, 1000), "Of the new wall.", "増設壁の厚さ。",
              required=True, sample=200),
        Field("bars", "壁筋", SpacedBars(), "Both ways, in two layers unless marked single.",
              "縦横同じ。シングルの指定がなければダブル。", required=True, sample="D13@200"),
        _GRADE,
        Field("Fc", "コンクリート強度", Number("N/mm2", 18, 60, prefix="Fc"), "Of the new concrete. Blank: 21.",
              "増設壁のコンクリート強度。空欄は 21。", default=21.0),
        *ANCHOR_FIELDS, _LAYOUT,
    ),
)
JACKETS = Sheet(
    "jackets", "柱巻き立て", "Jackets round columns: RC, steel plate or carbon fibre.",
    "RC、鋼板、炭素繊維による柱の巻き立て。",
    fields=(
        STOREY,
        Field("x", "X通り", Axes(Direction.X), "An axis or a range.", "通り、またはその範囲。",
              required=True, sample="X1"),
        Field("y", "Y通り", Axes(Direction.Y), "An axis or a range.", "通り、またはその範囲。",
              required=True, sample="Y1"),
        Field("kind", "工法", Choice({JacketKind.RC: "RC|RC巻き立て", JacketKind.STEEL: "鋼板|鋼板巻き",
                                    JacketKind.CARBON: "炭素繊維|炭素繊維巻き|CFRP|carbon_fibre"}),
              "What the jacket is made of.", "巻き立ての種類。", required=True, sample="steel"),
        Field("thickness", "厚さ", Number("mm", 0.05, 500), "Of the concrete, the plate, or all the sheets together.",
              "コンクリート、鋼板、またはシートの合計の厚さ。", required=True, sample=6),
        Field("hoop", "帯筋", SpacedBars(), "RC: the new hoops.", "RC: 補強帯筋。"),
        Field("bars", "主筋", BarGroups(), "RC: new bars anchored through the floors. Blank: the jacket has end gaps.",
              "RC: 上下階に定着する補強主筋。空欄は柱頭・柱脚にスリットを設けるものとします。"),
        _GRADE,
        Field("strength", "強度", Number("N/mm2", 200, 6000),
              "Yield strength of the plate (blank: 235), or tensile strength of the sheet (blank: 3400).",
              "鋼板の降伏点（空欄は 235）、またはシートの引張強度（空欄は 3400）。"),
        Field("modulus", "ヤング係数", Number("N/mm2", 50_000, 700_000), "Of the sheet. Blank: 230000.",
              "シートのヤング係数。空欄は 230000。", default=230_000.0),
        _LAYOUT,
    ),
)
SLITS = Sheet(
    "slits", "耐震スリット", "Full slits to be cut between columns and a bay's wall or spandrel.",
    "柱と壁・腰壁の間に新しく設ける完全スリット。",
    fields=(
        STOREY, FRAME, replace(BAY, sample="X2-X5"),
        Field("side", "側", Choice({"both": "両端|両側", "start": "始端", "end": "終端"}),
              "start is the column with the lesser position. Blank: both.", "始端は座標の小さい側の柱。空欄は両端。",
              default="both"),
        _LAYOUT,
    ),
)
CHANGES = Sheet(
    "storey_changes", "補強後の階", "What the works change in a storey besides its members.",
    "補強・改修によって変わる、部材以外の階の値。",
    fields=(
        STOREY,
        Field("SD", "形状指標", Number("", 0.3, 1.2), "After the works.", "補強後の SD。"),
        Field("T", "経年指標", Number("", 0.3, 1), "After repair.", "補修後の T。", sample=1.0),
        Field("added_weight", "重量の増減", Number("kN", -1e6, 1e6),
              "Of the floor on top; negative for weight removed. Panels, walls and jackets are added by the program.",
              "その階の上の床の重量の増減（撤去は負）。ブレース、増設壁、巻き立ての重量は自動で加えます。",
              default=0.0),
        Field("block", "ブロック", Name(),
              "The block whose weight changes. Blank adds the whole to each block, and removes nothing.",
              "重量が変わるブロック。空欄のときは増加分を各ブロックに全量加え、減少分は見込みません。", default=""),
    ),
)
# fmt: on
SHEETS = (INFILL_WALLS, JACKETS, SLITS, CHANGES)


def read(reading: Reading) -> dict[str, Any]:
    offered = replace(
        reading.building.retrofit,
        infill_walls=tuple(sorted(_infill_walls(reading), key=lambda w: (reading.bay_order(w.bay), w.layout))),
        jackets=tuple(sorted(_jackets(reading), key=lambda j: (j.storey, j.x, j.y, j.layout))),
        slits=tuple(sorted(_slits(reading), key=lambda s: (reading.bay_order(s.bay), s.layout, s.start, s.end))),
        changes=tuple(sorted(_changes(reading), key=lambda change: change.storey)),
    )
    return {"retrofit": offered}


def _rows(reading: Reading, sheet: Sheet) -> Iterator[tuple[Row, str]]:
    """Each valid row, with its layout's name as the layouts sheet spells it."""
    names = {"": ""} | {fold(layout.name): layout.name for layout in reading.building.retrofit.layouts}
    for row in reading.rows(sheet):
        if fold(row["layout"]) in names:
            yield row, names[fold(row["layout"])]
        elif reading.sound("layouts"):
            en = f"the layouts sheet has no layout '{row['layout']}'; give it a row there, even without panels."
            row.error(
                "layout",
                en,
                f"配置「{row['layout']}」がありません。ブレースがなくても配置シートに 1 行設けてください。",
            )


def _claim(reading: Reading, row: Row, what: tuple[Hashable, ...], layout: str, name: str, label: object) -> bool:
    """A work common to every case takes its place in each of them."""
    layouts = [layout] if layout else ["", *(each.name for each in reading.building.retrofit.layouts)]
    return all(reading.claim((*what, each), row, name, label) for each in layouts)


def _strength(row: Row) -> float:
    return float(row["bar_grade"][0]) if row["bar_grade"] else BAR_GRADES["SD295"]


def _spaced(row: Row, name: str) -> Spaced:
    return Spaced(row[name].bar, row[name].pitch, _strength(row), row[name].legs or 2)


def _infill_walls(reading: Reading) -> Iterator[InfillWall]:
    site, layouts = Site(reading.building), reading.building.retrofit.layouts
    for row, layout in _rows(reading, INFILL_WALLS):
        braced = {each.bay: each for own in layouts if layout in ("", own.name) for each in own.placements}
        for bay in reading.bays(row):
            if reading.sound("columns", "beams", "beam_sections") and (text := site.refusal(bay)):
                row.error("bay", f"{text.en}.", f"{text.ja}。")
            elif bay in braced:
                where = braced[bay].origin
                row.error("bay", f"{bay} also has a panel ({where}).", f"{bay} にはブレースもあります（{where}）。")
            elif _claim(reading, row, ("infill_walls", bay), layout, "bay", bay):
                yield InfillWall(
                    bay, row["thickness"], _spaced(row, "bars"), row["Fc"], anchors_of(row), layout, row.origin
                )


def _jackets(reading: Reading) -> Iterator[Jacket]:
    for row, layout in _rows(reading, JACKETS):
        kind = row["kind"]
        row.parse("thickness", Number("mm", *_THICKNESS[kind]))
        if kind is JacketKind.RC:
            row.need("hoop")
        elif kind is JacketKind.STEEL:
            row.parse("strength", Number("N/mm2", 200, 600))
        for name in ("strength",) if kind is JacketKind.RC else ("hoop", "bars"):
            if row[name]:
                row.error(name, f"does not apply to a jacket of kind {kind}.", "この工法では入力しません。")
        if not row.ok:
            continue
        hoop = _spaced(row, "hoop") if row["hoop"] else None
        bars = Bars(row["bars"], _strength(row)) if row["bars"] else None
        places = [
            (s, x, y) for s, x, y in reading.expand(row, "storey", "x", "y") if reading.building.column_at(s, y, x)
        ]
        if not places and reading.sound("columns", "column_sections"):
            row.error("x", "no column stands there.", "その位置に柱がありません。")
        for place in places:
            if _claim(reading, row, ("jackets", place), layout, "x", "{}:{}/{}".format(*place)):
                yield Jacket(
                    *place, kind, row["thickness"], hoop, bars, row["strength"], row["modulus"], layout, row.origin
                )


def _slits(reading: Reading) -> Iterator[Slit]:
    building = reading.building
    typed = [each.bay for panels in (building.walls, building.spandrels) for each in panels]
    ends = {(bay.storey, bay.frame, side, getattr(bay, side)) for bay in typed for side in ("start", "end")}
    for row, layout in _rows(reading, SLITS):
        sides = [side for side, other in (("start", "end"), ("end", "start")) if row["side"] != other]
        spans = reading.bays(row, open_ends=True)
        bays = [bay for bay in spans if any((bay.storey, bay.frame, s, getattr(bay, s)) in ends for s in sides)]
        if row.ok and not bays and reading.sound("walls", "spandrels", "columns"):
            row.error("bay", "there is no wall or spandrel there to cut.", "その位置に壁も腰壁もありません。")
        yield from (Slit(bay, row["side"] != "end", row["side"] != "start", layout, row.origin) for bay in bays)


def _changes(reading: Reading) -> Iterator[StoreyChange]:
    building = reading.building
    for row in reading.rows(CHANGES):
        for storey in (name for name in row["storey"] if name in building.index):
            if (weight := building.storey(storey).weight) and weight + row["added_weight"] <= 0:
                en = f"removes all the weight of storey {storey}; wanted less."
                row.error("added_weight", en, f"{storey} 階の重量が 0 以下になります。")
            elif reading.claim(("storey_changes", storey), row, "storey", storey):
                yield StoreyChange(storey, row["SD"], row["T"], row["added_weight"], row["block"].upper(), row.origin)
