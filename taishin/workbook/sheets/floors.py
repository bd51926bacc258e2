"""Slabs, voids, cantilevers and loads: what the girders and walls alone do not tell of a floor."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from diagnosis.building.floors import Cantilever, LineLoad, PointLoad, Slab
from diagnosis.building.grid import FOUNDATION, Bay, Direction
from diagnosis.building.uses import Deck
from diagnosis.messages.text import Text
from taishin.workbook.cells.kinds import Choice, Flag, Words
from taishin.workbook.cells.numbers import Number
from taishin.workbook.cells.places import Spans
from taishin.workbook.fields import BAY, FINISH, FRAME, SLAB, USE, deck_of, level_fields, level_of
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.sheets.columns import X, Y

ORDER = 55

# fmt: off
_FLOOR = level_fields("floor", "床")
_NAME = Field("name", "名称", Words(), "Printed in the take-off.", "荷重拾いの表に記載されます。", default="")
SLABS = Sheet(
    "slabs", "床", "Only where a floor differs from what the girders and walls enclose, or from its storey's row.",
    "梁と壁で囲まれた範囲や「階」シートの値と異なる床（吹抜け、廊下など）だけを入力します。", aliases="スラブ|床配置",
    later=True, fields=(
        *_FLOOR,
        Field("x", "X範囲", Spans(Direction.X), "The X axes at its two sides.", "両側の X 通り。", required=True,
              sample="X1-X5", aliases="X通り"),
        Field("y", "Y範囲", Spans(Direction.Y), "The Y axes at its two sides.", "両側の Y 通り。", required=True,
              sample="Y1-Y2", aliases="Y通り"),
        Field("void", "吹抜け", Flag(), "There is no floor here.", "この範囲に床がない。", default=False,
              aliases="吹抜|吹き抜け"),
        SLAB, FINISH, replace(USE, sample="corridor"),
    ),
)
CANTILEVERS = Sheet(
    "cantilevers", "片持ち床", "Balconies, open corridors and eaves.", "バルコニー、開放廊下、庇。",
    aliases="片持ちスラブ|片持床|バルコニー",
    later=True, fields=(
        *_FLOOR, FRAME, replace(BAY, sample="X1-X5", note_en="The axes at its two ends.", note_ja="両端の通り。"),
        Field("length", "出", Number("mm", 200, 6000), "From the frame's axis to its tip.", "通り芯から先端まで。",
              required=True, sample=1200, aliases="出寸法|跳ね出し長さ"),
        Field("side", "向き", Choice({"plus": "正側|+|正", "minus": "負側|負"}),
              "Towards greater or smaller positions. Blank: the side that has no floor.",
              "座標の大きい側（正側）か小さい側（負側）か。空欄は床のない側。"),
        SLAB, FINISH, replace(USE, sample="terrace"),
        Field("rail", "手すり重量", Number("kN/m", 0, 50), "The rail or wall along its tip.",
              "先端の手すり・腰壁の重量。", default=0.0, sample=3.5),
    ),
)
POINT_LOADS = Sheet(
    "point_loads", "集中荷重", "Tanks, machines and the like. A typed storey weight is taken to include them.",
    "水槽、機器など。階の重量を直接入力した場合は、その内数とします。",
    later=True, fields=(
        *_FLOOR, replace(X, sample="X2"), Y,
        Field("weight", "重量", Number("kN", 0, 100_000), "At each crossing.", "交点 1 か所あたりの重量。",
              required=True, sample=80),
        replace(_NAME, sample=Text("Water tank", "高架水槽")),
    ),
)
LINE_LOADS = Sheet(
    "line_loads", "線荷重", "Partitions, curtain walls and the like. A typed storey weight is taken to include them.",
    "間仕切り、カーテンウォールなど。階の重量を直接入力した場合は、その内数とします。",
    later=True, fields=(
        *_FLOOR, FRAME, replace(BAY, note_en="The axes at its two ends.", note_ja="両端の通り。"),
        Field("weight", "重量", Number("kN/m", 0, 500), "Per length.", "単位長さあたりの重量。", required=True,
              sample=2.5),
        _NAME,
    ),
)
# fmt: on
SHEETS = (SLABS, CANTILEVERS, POINT_LOADS, LINE_LOADS)


def read(reading: Reading) -> dict[str, Any]:
    slabs = []
    for row, storey, x, y in _placed(reading, SLABS, "x", "y"):
        if row["void"] and (filled := [name for name in ("slab", "finish", "use") if row[name] is not None]):
            row.error(filled[0], "a void has no slab; leave this blank.", "吹抜けには入力しません。")
        slabs.append(Slab(storey, x, y, None if row["void"] else _deck(row, storey, reading), row.origin))
    sides = {"plus": 1, "minus": -1}
    cantilevers = [
        Cantilever(bay, row["length"], sides.get(row["side"]), _deck(row, bay.storey, reading), row["rail"], row.origin)
        for row, bay in _spans(reading, CANTILEVERS)
    ]
    points = [
        PointLoad(storey, x, y, row["weight"], row["name"], row.origin)
        for row, storey, x, y in _placed(reading, POINT_LOADS, "x", "y")
    ]
    lines = [LineLoad(bay, row["weight"], row["name"], row.origin) for row, bay in _spans(reading, LINE_LOADS)]
    return {
        "slabs": tuple(sorted(slabs, key=lambda slab: (slab.storey, slab.x, slab.y, slab.deck is None))),
        "cantilevers": tuple(sorted(cantilevers, key=lambda each: (reading.bay_order(each.bay), each.side or 0))),
        "point_loads": tuple(sorted(points, key=lambda load: (load.storey, load.x, load.y, load.weight, load.name))),
        "line_loads": tuple(sorted(lines, key=lambda load: (reading.bay_order(load.bay), load.weight, load.name))),
    }


def _placed(reading: Reading, sheet: Sheet, *names: str) -> Iterator[tuple[Any, ...]]:
    """Each row with each of its storeys and places."""
    for row in reading.rows(sheet):
        level = level_of(row)
        for storey, *place in reading.expand(row, level, *names) if row.ok else ():
            if storey == FOUNDATION:
                row.notice(
                    level,
                    "the lowest floor rests on the ground, and is left out.",
                    "最下階の床は地盤が支持するため除きます。",
                )
            else:
                yield row, storey, *place


def _spans(reading: Reading, sheet: Sheet) -> Iterator[tuple[Row, Bay]]:
    axis = reading.building.axis
    for row, storey, frame, (start, end) in _placed(reading, sheet, "frame", "bay"):
        if axis[frame].direction is not axis[start].direction:
            yield row, Bay(storey, frame, start, end)
        elif row.ok:
            row.error(
                "bay",
                f"{start}-{end} does not lie along frame {frame}; wanted two axes that cross it.",
                f"{start}-{end} は {frame} 構面上にありません。構面と交わる通りを入力してください。",
            )


def _deck(row: Row, storey: str, reading: Reading) -> Deck:
    deck = deck_of(row)
    if deck != Deck() and not reading.building.storey(storey).deck:
        row.notice(
            "use" if deck.use else "slab" if deck.thickness else "finish",
            "its storey has no slab and use, so it is not taken off: this floor counts by its area alone.",
            "階にスラブ厚と床の用途の入力がないため荷重は拾わず、この床は面積だけを考慮します。",
        )
    return deck
