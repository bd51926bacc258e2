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
    BraceKind,
    BraceType,
    Fasteners,
    Layout,
    Mounting,
    Placement,
    RetrofitInput,
    StandOff,
    SteelShape,
)
from diagnosis.building.sections import DEFORMED_AREA, Spaced
from diagnosis.messages.text import Text
from retrofit.braces.shapes import CATALOGUE, STEEL_GRADES, H_shape
from retrofit.layouts.site import Site
from taishin.workbook.cells.bars import Grade, SpacedBars
from taishin.workbook.cells.kinds import NO, YES, Choice, Directions, Kind, Name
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


class Blocked(Choice):
    def __init__(self) -> None:
        super().__init__({True: YES, False: NO, Mounting.INSIDE: "内側|内付け", Mounting.OUTSIDE: "外側|外付け"})

    def english(self, value: Any) -> str:
        return str(value) if isinstance(value, Mounting) else "yes" if value else "no"


#: The columns that only some braces have.
_OUTSIDE, _STOOD_OFF = ("standoff", "embedment"), ("slab", "slab_bars", "footing")
_RESTRAINED = ("core_length", "capacity")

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
    "Steel-framed braces on offer: give a strength or a section. A generated layout takes the first that fits.",
    "鉄骨枠付きブレースの種類。耐力か断面を入力します。自動配置は設置できる最初の行を使います。",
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
        Field("mounting", "取付け", Choice({Mounting.INSIDE: "内付け|内側", Mounting.OUTSIDE: "外付け|外側"}),
              "In the bay, or before an outer frame. Blank: inside.", "構面内か、外周架構の外側か。空欄は内付け。",
              default=Mounting.INSIDE),
        Field("standoff", "離れ", Number("mm", 600, 4000),
              "Outside: from the frame's axis to the steel, which then has slabs, posts and footings of its own. "
              "Blank: on the face.",
              "外付け: 通り芯から鉄骨芯までの距離。増設スラブ、新設柱、新設基礎を設けます。空欄は直付け。"),
        Field("embedment", "有効埋込み長さ", Number("mm", 90, 600), "Outside: of the anchors. Blank: 12 diameters.",
              "外付け: アンカーの有効埋込み長さ。空欄は 12da。"),
        Field("slab", "増設スラブ厚", Number("mm", 120, 600), "With a standoff. Blank: 200.",
              "離れがある場合。空欄は 200。"),
        Field("slab_bars", "増設スラブ筋", SpacedBars(), "SD295, both ways, in two layers unless marked single. "
              "Blank: D13@200.", "SD295、縦横同じ。シングルの指定がなければダブル。空欄は D13@200。"),
        Field("footing", "新設基礎の耐力", Number("kN", 10, 100_000),
              "The lesser of the push and pull that one new footing can take. Blank: designed for what it gets.",
              "新設基礎 1 箇所の支持力と引抜き耐力の小さい方。空欄は別途設計とします。"),
        Field("kind", "ブレース種別",
              Choice({BraceKind.STEEL: "在来|鉄骨", BraceKind.BRB: "座屈拘束|座屈拘束ブレース"}),
              "brb is buckling-restrained: give its core's area, or a strength. Blank: steel.",
              "座屈拘束ブレースは芯材の断面積か耐力を入力します。空欄は在来。", default=BraceKind.STEEL),
        Field("core_length", "塑性化部長さ", Number("mm", 300, 15_000),
              "brb: the length that yields. Blank: half the diagonal.", "座屈拘束: 空欄はブレースの長さの半分。"),
        Field("capacity", "保有累積塑性変形倍率", Number("", 1, 100_000),
              "brb: the maker's cumulative plastic deformation ratio. Blank: for review once it yields.",
              "座屈拘束: メーカーが保証する値。空欄の場合、降伏すると要検討とします。"),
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
        Field("blocked", "設置不可", Blocked(),
              "yes: no panel or new wall may go here. inside still allows an outside panel; outside bars only that.",
              "はい: ブレースも壁も設置できない。内側: 外付けブレースだけ設置できる。外側: 外付けブレースだけ不可。",
              sample="yes"),
        Field("cost", "費用", _COST, "Of a panel here, in place of the brace's own.", "この構面に設置する場合の費用。"),
        Field("dwelling", "住戸", Name(), "Counted when the works enter it, and named where its release would help.",
              "工事で立ち入る住戸の集計と、解放すると有効な住戸の表示に使います。",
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
    if row["kind"] is BraceKind.BRB and row["radius"] is None:
        return SteelShape(row["name"], row["area"], 0.0)
    return SteelShape(row["name"], row["area"], row["radius"]) if row.need("area", "radius") else None


def _check_kind(row: Row, section: SteelShape | None) -> None:
    """A cell that would have no effect is an error."""
    outside, restrained = row["mounting"] is Mounting.OUTSIDE, row["kind"] is BraceKind.BRB
    needs = (
        (_OUTSIDE, outside, Text("an outside panel", "外付けブレース")),
        (_STOOD_OFF, row["standoff"], Text("a panel with a standoff", "離れのある外付けブレース")),
        (_RESTRAINED, restrained, Text("a buckling-restrained brace", "座屈拘束ブレース")),
        (("buckling_length",), not restrained, Text("a brace that can buckle", "座屈するブレース")),
    )
    for name, what in ((name, what) for names, met, what in needs if not met for name in names):
        if row[name] is not None:
            row.error(name, f"applies only to {what.en}.", f"{what.ja}の場合だけ入力します。")
    if outside and row["anchor_kind"] == "expansion":
        en = "the anchors of an outside panel are pulled; wanted bonded ones."
        row.error("anchor_kind", en, "外付けブレースのアンカーは引張力を受けます。接着系にしてください。")
    if row["embedment"] and row["embedment"] < 7 * int(row["anchor"][1:]):
        row.error("embedment", "wanted 7 diameters or more.", "アンカー径の 7 倍以上にしてください。")
    if outside and row["standoff"] and not row["frame_section"] and (restrained or section is None):
        en = "a stood-off panel needs the section of its posts."
        row.error("frame_section", en, "離れのある外付けブレースには、柱となる枠の断面を入力してください。")


def _standoff(row: Row) -> StandOff | None:
    if row["standoff"] is None:
        return None
    usual, bars = StandOff(row["standoff"], footing=row["footing"]), row["slab_bars"]
    typed = Spaced(bars.bar, bars.pitch, usual.bars.fy, bars.legs or 2) if bars else usual.bars
    return replace(usual, slab=row["slab"] or usual.slab, bars=typed)


def _brace_types(reading: Reading) -> tuple[BraceType, ...]:
    found = []
    for row in reading.rows(BRACE_TYPES):
        section, stud = _section(row), row["stud"]
        if row.ok and section is None and row["strength"] is None:
            row.error("strength", "give a strength or a section.", "耐力か断面を入力してください。")
        _check_kind(row, section)
        joint = ("stud_pitch", "stud_rows", "anchor_pitch", "anchor_rows", "embedment", "slab_bars")
        for name in joint if row["strength"] else ():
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
                        anchors=replace(anchors_of(row), embedment=row["embedment"]),
                        standoff=_standoff(row),
                        **{n: row[n] for n in ("mounting", "kind", "core_length", "capacity")},
                        origin=row.origin,
                        **{n: row[n] for n in ("name", "strength", "form", "buckling_length", "F", "weight", "cost")},
                    )
                )
    # The order within a storey tells which type comes first, so it is kept.
    return tuple(sorted(found, key=lambda brace_type: reading.storeys.index(brace_type.storey)))


def _widened(earlier: BayTerms, blocked: bool | Mounting | None) -> bool | Mounting | None:
    """Where a later row blocks only what an earlier one left open, the two together."""
    if not blocked or any(earlier.bars(each) for each in Mounting if blocked in (True, each)):
        return None
    return True if earlier.blocked else blocked


def _bays(reading: Reading) -> tuple[BayTerms, ...]:
    """Rows may overlap, as long as each says something else of the bay."""
    found: dict[Bay, BayTerms] = {}
    stated: set[Bay] = set()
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
            earlier = found.get(bay, BayTerms(bay, origin=row.origin))
            widened = _widened(earlier, row["blocked"]) if bay in stated else None
            if all(reading.claim(("bays", bay, n), row, n, bay) for n in said if not (widened and n == "blocked")):
                terms = replace(earlier, **said)
                terms = replace(terms, blocked=widened) if widened else terms
                found[bay] = replace(terms, origin=row.origin) if row["blocked"] else terms
                stated.update([bay] * ("blocked" in said))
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
