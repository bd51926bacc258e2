"""Retrofit works other than braces: new and altered walls, column jackets, slits, and what they change in a storey."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, TypeVar

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.materials import BAR_GRADES
from diagnosis.building.measures import (
    Closure,
    InfillWall,
    Jacket,
    JacketKind,
    Measure,
    Placement,
    RetrofitInput,
    Slit,
    StoreyChange,
    Thickening,
    WingWall,
)
from diagnosis.building.members import Opening
from diagnosis.building.sections import Bars, Spaced
from diagnosis.messages.text import Origin
from retrofit.layouts.site import Site
from retrofit.works import fit
from taishin.workbook.cells.bars import BarGroups, Grade, SpacedBars
from taishin.workbook.cells.kinds import Choice, Name
from taishin.workbook.cells.numbers import Integer, Number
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
_OFFER = (
    Field("option", "候補名", Name(),
          "Makes it a candidate for the search or for chosen_options. Rows of one name are chosen together.",
          "候補とし、探索か採用候補シートで選んだ場合だけ施工します。同じ名前の行は一緒に選ばれます。", default=""),
    Field("cost", "費用", Number("", 0, 1e12), "Of one piece: a bay or a column in one storey.",
          "1 箇所（1 層の 1 スパン、または柱 1 本）あたりの費用。"),
)
_SIDE = Field("side", "側", Choice({"both": "両端|両側", "start": "始端", "end": "終端"}),
              "start is the column with the lesser position. Blank: both.", "始端は座標の小さい側の柱。空欄は両端。",
              default="both")
_BARS = Field("bars", "壁筋", SpacedBars(), "Both ways, in two layers unless marked single.",
              "縦横同じ。シングルの指定がなければダブル。", required=True, sample="D13@200")
_FC = Field("Fc", "コンクリート強度", Number("N/mm2", 18, 60, prefix="Fc"), "Of the new concrete. Blank: 21.",
            "増設部のコンクリート強度。空欄は 21。", default=21.0)
_GRADE = Field("bar_grade", "鉄筋材種", Grade(BAR_GRADES), "Of the new bars. Blank: SD295.",
               "新しい鉄筋の材種。空欄は SD295。")
INFILL_WALLS = Sheet(
    "infill_walls", "増設壁", "New RC walls, each filling an open bay.", "壁のない構面に増設する RC 壁。",
    fields=(
        STOREY, FRAME, BAY,
        Field("thickness", "壁厚", Number("mm", 100, 1000), "Of the new wall.", "増設壁の厚さ。",
              required=True, sample=200),
        _BARS, _GRADE, _FC, *ANCHOR_FIELDS, _LAYOUT, *_OFFER,
        Field("door_width", "開口幅", Number("mm", 300, 5000), "Of a door in it, with door_height.",
              "出入口を設ける場合に、開口高さとともに入力します。"),
        Field("door_height", "開口高さ", Number("mm", 300, 5000), "From the floor.", "床からの高さ。"),
        Field("door_left", "開口左端位置", Number("mm", 0, 30_000),
              "From the bay's axis with the lesser position to the door. Blank: centred.",
              "座標の小さい側の通り芯から開口の端まで。空欄はスパン中央。"),
    ),
)
WING_WALLS = Sheet(
    "wing_walls", "増設袖壁", "New wing walls beside the columns of an open bay.", "壁のない構面の柱際に増設する袖壁。",
    later=True, fields=(
        STOREY, FRAME, BAY, _SIDE,
        Field("length", "長さ", Number("mm", 300, 5000), "Of each, from its column's face.", "柱面からの長さ。",
              required=True, sample=900),
        Field("thickness", "壁厚", Number("mm", 150, 1000), "Of the new wall.", "袖壁の厚さ。",
              required=True, sample=200),
        _BARS, _GRADE, _FC, *ANCHOR_FIELDS, _LAYOUT, *_OFFER,
    ),
)
CLOSURES = Sheet(
    "closed_openings", "開口閉塞", "Openings of RC walls that are closed, with the wall's own thickness and bars.",
    "RC 壁の開口の閉塞。厚さと配筋は既存の壁と同じとします。",
    later=True, fields=(
        STOREY, FRAME, BAY,
        Field("opening", "開口番号", Integer(1, 100), "Counted from the wall's lesser end. Blank: all.",
              "座標の小さい側から数えた番号。空欄はすべての開口。"),
        _FC, *ANCHOR_FIELDS, _LAYOUT, *_OFFER,
    ),
)
THICKENINGS = Sheet(
    "thickened_walls", "増打ち壁", "Concrete cast against RC walls. Their openings stay.",
    "既存の RC 壁への増打ち。開口はそのまま残ります。",
    later=True, fields=(
        STOREY, FRAME, BAY,
        Field("thickness", "増打ち厚さ", Number("mm", 80, 1000), "What is added.", "増し打つ厚さ。", required=True,
              sample=150),
        _BARS, _GRADE, _FC, *ANCHOR_FIELDS, _LAYOUT, *_OFFER,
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
        _LAYOUT, *_OFFER,
    ),
)
SLITS = Sheet(
    "slits", "耐震スリット", "Full slits to be cut between columns and a bay's wall or spandrel.",
    "柱と壁・腰壁の間に新しく設ける完全スリット。",
    fields=(
        STOREY, FRAME, replace(BAY, sample="X2-X5"),
        _SIDE, _LAYOUT, *_OFFER,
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
SHEETS = (INFILL_WALLS, WING_WALLS, CLOSURES, THICKENINGS, JACKETS, SLITS, CHANGES)

#: The sheets that say what stands where.
_STANDING = ("storeys", "columns", "column_sections", "beams", "beam_sections", "walls", "openings")
#: What tells two works in one bay apart, so that the order of the rows has no effect.
_TELLING = ("start", "end", "opening")
OfBay = TypeVar("OfBay", InfillWall, WingWall, Closure, Thickening, Slit)


def read(reading: Reading) -> dict[str, Any]:
    works = _Works(reading)

    def ordered(measures: Iterable[OfBay]) -> tuple[OfBay, ...]:
        def key(m: OfBay) -> tuple[Any, ...]:
            return reading.bay_order(m.bay), m.layout, m.option, *(getattr(m, n, 0) or 0 for n in _TELLING)

        return tuple(sorted(measures, key=key))

    offered = replace(
        reading.building.retrofit,
        infill_walls=ordered(_infill_walls(works)),
        wing_walls=ordered(_wing_walls(works)),
        closures=ordered(_closures(works)),
        thickenings=ordered(_thickenings(works)),
        jackets=tuple(sorted(_jackets(works), key=lambda j: (j.storey, j.x, j.y, j.layout, j.option))),
        slits=ordered(_slits(works)),
        changes=tuple(sorted(_changes(reading), key=lambda change: change.storey)),
    )
    works.check_together(offered)
    return {"retrofit": offered}


class _Works:
    """What the rows of all these sheets share: their layout and option, and the places that they take."""

    def __init__(self, reading: Reading) -> None:
        self.reading, self.site = reading, Site(reading.building)
        self.layouts = reading.building.retrofit.layouts
        self._options: dict[str, str] = {}
        self._rows: dict[Origin | None, Row] = {}

    def rows(self, sheet: Sheet) -> Iterator[tuple[Row, dict[str, Any]]]:
        """Each valid row, with the fields that every work has. Names are spelt as where they first stand."""
        names = {"": ""} | {fold(layout.name): layout.name for layout in self.layouts}
        for row in self.reading.rows(sheet):
            self._rows[row.origin] = row
            if row["layout"] and row["option"]:
                row.error("option", "give a layout or an option, not both.", "配置名か候補名のどちらかにしてください。")
            elif fold(row["layout"]) in names:
                option = self._options.setdefault(fold(row["option"]), row["option"])
                yield (
                    row,
                    {"layout": names[fold(row["layout"])], "option": option, "cost": row["cost"], "origin": row.origin},
                )
            elif self.reading.sound("layouts"):
                en = f"the layouts sheet has no layout '{row['layout']}'; give it a row there, even without panels."
                ja = f"配置「{row['layout']}」がありません。ブレースがなくても配置シートに 1 行設けてください。"
                row.error("layout", en, ja)

    def fitting(self, row: Row, measures: Iterable[OfBay]) -> Iterator[OfBay]:
        """Those that can be built where the row puts them."""
        for measure in measures:
            if self.reading.sound(*_STANDING) and (text := fit.refusal(self.site, measure)):
                row.error("bay", f"{text.en}.", f"{text.ja}。")
            elif isinstance(measure, InfillWall | WingWall) and (panel := self._panel_in(measure)):
                bay, where = measure.bay, panel.origin
                row.error("bay", f"{bay} also has a panel ({where}).", f"{bay} にはブレースもあります（{where}）。")
            else:
                yield measure

    def _panel_in(self, wall: InfillWall | WingWall) -> Placement | None:
        """An inside panel of a layout that would also have this wall."""
        layouts = () if wall.option else (each for each in self.layouts if wall.layout in ("", each.name))
        placed = (each for layout in layouts for each in layout.placements if each.bay == wall.bay)
        return next((each for each in placed if (own := self.site.brace_type(each)) and not own.outside), None)

    def check_together(self, offered: RetrofitInput) -> None:
        """What is always built together. Different options may be alternatives for one place."""
        groups: dict[tuple[str, str], list[Measure]] = {("", ""): []}
        for measure in offered.measures:
            groups.setdefault((measure.layout, measure.option), []).append(measure)
        common = groups.pop(("", ""))
        for own in ([], *groups.values()):
            for problem in fit.clashes(self.reading.building, [*common, *own]):
                if (row := self._rows[problem.origin]).ok:
                    name = "x" if problem.origin in {jacket.origin for jacket in offered.jackets} else "bay"
                    row.error(name, f"{problem.text.en}.", f"{problem.text.ja}。")


def _strength(row: Row) -> float:
    return float(row["bar_grade"][0]) if row["bar_grade"] else BAR_GRADES["SD295"]


def _spaced(row: Row, name: str) -> Spaced:
    return Spaced(row[name].bar, row[name].pitch, _strength(row), row[name].legs or 2)


def _door(reading: Reading, row: Row, bay: Bay) -> Opening | None:
    if row["door_width"] is None:
        return None
    centred = (reading.building.length(bay) - row["door_width"]) / 2
    return Opening(
        centred if row["door_left"] is None else row["door_left"], 0.0, row["door_width"], row["door_height"]
    )


def _infill_walls(works: _Works) -> Iterator[InfillWall]:
    reading = works.reading
    for row, offer in works.rows(INFILL_WALLS):
        doors = any(row[name] is not None for name in ("door_width", "door_height", "door_left"))
        if not doors or row.need("door_width", "door_height"):
            made = row["thickness"], _spaced(row, "bars"), row["Fc"], anchors_of(row)
            walls = (InfillWall(bay, *made, door=_door(reading, row, bay), **offer) for bay in reading.bays(row))
            yield from works.fitting(row, walls)


def _wing_walls(works: _Works) -> Iterator[WingWall]:
    for row, offer in works.rows(WING_WALLS):
        made = row["length"], row["thickness"], _spaced(row, "bars"), row["Fc"], *_sides(row), anchors_of(row)
        yield from works.fitting(row, (WingWall(bay, *made, **offer) for bay in works.reading.bays(row)))


def _old_walls(reading: Reading, row: Row) -> Iterator[Bay]:
    """The walls in a row's bays, as they were typed; or a bay that has none, for the error."""
    at = reading.building.position
    for bay in reading.bays(row, open_ends=True):
        line = (w.bay for w in reading.building.walls if (w.bay.storey, w.bay.frame) == (bay.storey, bay.frame))
        yield from [own for own in line if at(bay.start) <= at(own.start) and at(own.end) <= at(bay.end)] or [bay]


def _closures(works: _Works) -> Iterator[Closure]:
    for row, offer in works.rows(CLOSURES):
        made = row["Fc"], row["opening"], anchors_of(row)
        yield from works.fitting(row, (Closure(bay, *made, **offer) for bay in _old_walls(works.reading, row)))


def _thickenings(works: _Works) -> Iterator[Thickening]:
    for row, offer in works.rows(THICKENINGS):
        made = row["thickness"], _spaced(row, "bars"), row["Fc"], anchors_of(row)
        yield from works.fitting(row, (Thickening(bay, *made, **offer) for bay in _old_walls(works.reading, row)))


def _sides(row: Row) -> tuple[bool, bool]:
    return row["side"] != "end", row["side"] != "start"


def _jackets(works: _Works) -> Iterator[Jacket]:
    reading = works.reading
    for row, offer in works.rows(JACKETS):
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
            label = "{}:{}/{}".format(*place)
            if reading.claim(("jackets", place, offer["layout"], offer["option"]), row, "x", label):
                yield Jacket(*place, kind, row["thickness"], hoop, bars, row["strength"], row["modulus"], **offer)


def _slits(works: _Works) -> Iterator[Slit]:
    reading = works.reading
    building = reading.building
    typed = [each.bay for panels in (building.walls, building.spandrels) for each in panels]
    ends = {(bay.storey, bay.frame, side, getattr(bay, side)) for bay in typed for side in ("start", "end")}
    for row, offer in works.rows(SLITS):
        sides = [side for side, other in (("start", "end"), ("end", "start")) if row["side"] != other]
        spans = reading.bays(row, open_ends=True)
        bays = [bay for bay in spans if any((bay.storey, bay.frame, s, getattr(bay, s)) in ends for s in sides)]
        if row.ok and not bays and reading.sound("walls", "spandrels", "columns"):
            row.error("bay", "there is no wall or spandrel there to cut.", "その位置に壁も腰壁もありません。")
        yield from (Slit(bay, *_sides(row), **offer) for bay in bays)


def _changes(reading: Reading) -> Iterator[StoreyChange]:
    building = reading.building
    for row in reading.rows(CHANGES):
        for storey in (name for name in row["storey"] if name in building.index):
            if (weight := building.storey(storey).weight) and weight + row["added_weight"] <= 0:
                en = f"removes all the weight of storey {storey}; wanted less."
                row.error("added_weight", en, f"{storey} 階の重量が 0 以下になります。")
            elif reading.claim(("storey_changes", storey), row, "storey", storey):
                yield StoreyChange(storey, row["SD"], row["T"], row["added_weight"], row["block"].upper(), row.origin)
