"""Column sections, the columns that use them, and their footings."""

from itertools import product
from typing import Any

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.members import Column, Footing
from diagnosis.building.sections import ColumnSection, Spaced
from taishin.workbook.catalogue import Catalogue
from taishin.workbook.cells.bars import BarGroups, SpacedBars
from taishin.workbook.cells.kinds import Choice, Flag, Name
from taishin.workbook.cells.numbers import Integer, Number, Shift
from taishin.workbook.cells.places import Axes
from taishin.workbook.fields import (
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

ORDER = 30
_SIZE = Number("mm", 150, 5000)
_HEIGHT = Number("mm", 100, 30_000)
_OFFSET = Shift(3000)
LEVEL_OFFSET = Shift(10_000)
HEIGHTS = ("clear_height_x", "clear_height_y", "standard_height_x", "standard_height_y")
#: More steel than this share of a section is a typing slip.
_MOST_STEEL = 0.12

# fmt: off
X = Field("x", "X通り", Axes(Direction.X), "An X axis or a range.", "X 通り、またはその範囲。", required=True,
          sample="X1-X5", aliases="x_axis|X軸|X通")
Y = Field("y", "Y通り", Axes(Direction.Y), "A Y axis or a range.", "Y 通り、またはその範囲。", required=True,
          sample="Y1", aliases="y_axis|Y軸|Y通")
SECTIONS = Sheet(
    "column_sections", "柱断面", "The column schedule: one row to a section and range of storeys.",
    "柱リスト。1 行に 1 つの断面（階は範囲でも可）。", aliases="柱リスト|柱断面リスト",
    fields=(
        STOREY,
        section_field("C1", "Its mark on the drawings.", "図面の柱符号。"),
        Field("Dx", "X方向せい", _SIZE, "Size along X, or the diameter.", "X 方向の寸法 Dx。円形柱は直径。",
              required=True, sample=600, aliases="X方向寸法|せいX"),
        Field("Dy", "Y方向せい", _SIZE, "Size along Y. Needed unless circular.",
              "Y 方向の寸法 Dy。円形柱以外は必須です。",
              sample=600, aliases="Y方向寸法|せいY"),
        Field("bars", "主筋", BarGroups(), "All the main bars.", "主筋の全本数と径。", required=True, sample="12-D22"),
        Field("bars_x", "X方向引張鉄筋本数", Integer(2, 100),
              "Bars on one tension face under X loading, corners included. Needed unless circular.",
              "X 方向加力で引張側となる 1 面の本数（隅筋を含む）。円形柱以外は必須です。", sample=4,
              aliases="主筋X|X方向主筋本数|X方向主筋|引張鉄筋X"),
        Field("bars_y", "Y方向引張鉄筋本数", Integer(2, 100), "Likewise under Y loading.", "同じく Y 方向加力時。",
              sample=4, aliases="主筋Y|Y方向主筋本数|Y方向主筋|引張鉄筋Y"),
        grade_field("bar_grade", "主筋", "SD30"),
        Field("hoop", "帯筋", SpacedBars(), "Bar and pitch.", "径と間隔。", required=True, sample="9φ@100",
              aliases="hoops|フープ"),
        Field("hoop_middle", "中央部帯筋", SpacedBars(),
              "Where it differs from the ends'. The weaker sets the shear strength.",
              "端部と異なる場合の中央部の径と間隔。せん断強度は弱い方で求めます。", aliases="帯筋中央|中央帯筋"),
        grade_field("hoop_grade", "帯筋", "SR24"),
        Field("hoop_legs_x", "帯筋本数X", Integer(1, 20), "Legs that resist X loading. Blank: 2.",
              "X 方向加力に有効な 1 組の本数。空欄は 2。", aliases="X方向帯筋本数"),
        Field("hoop_legs_y", "帯筋本数Y", Integer(1, 20), "Legs that resist Y loading. Blank: 2.",
              "Y 方向加力に有効な 1 組の本数。空欄は 2。", aliases="Y方向帯筋本数"),
        Field("hook", "フック",
              Choice({135: "135°|135度|180|180°|180度|溶接|スパイラル|welded|spiral", 90: "90°|90度"}),
              "Angle of the hoops' hooks, in degrees.", "帯筋のフックの角度。", default=135,
              aliases="hook_angle|フック角度"),
        Field("shape", "形状", Choice({"rectangular": "矩形|長方形|角形|□", "circular": "円形|丸|円|○|round"}),
              "The section's outline.", "断面の形。", default="rectangular"),
        *steel_fields("_x"), *steel_fields("_y"), STEEL_GRADE,
    ),
)
COLUMNS = Sheet(
    "columns", "柱", "Where the columns stand. Ranges place a column at every crossing.",
    "柱の配置。範囲で入力すると、そのすべての交点に柱を置きます。", aliases="柱配置",
    fields=(
        STOREY, X, Y,
        section_field("C1", "From column_sections.", "「柱断面」シートの符号。"),
        Field("top_section", "柱頭符号", Name(), "The section at the head, where it differs from the foot's.",
              "柱頭の断面が柱脚と異なる場合の符号。", aliases="柱頭断面"),
        Field("N", "長期軸力", Number("kN", -20_000, 100_000), "Long-term axial force, compression positive. "
              "Blank: from the floors.", "圧縮が正。空欄は床の荷重から求めます。",
              aliases="軸力|NL|axial_force"),
        Field("clear_height_x", "内法高さX", _HEIGHT, "h0 under X loading. Blank: from the beams and walls.",
              "X 方向の h0。空欄は梁と壁から求めます。", aliases="X方向内法高さ|h0x"),
        Field("standard_height_x", "標準内法高さX", _HEIGHT, "H0 under X loading. Blank: floor to the beam's soffit.",
              "X 方向の H0。空欄は床から梁下まで。", aliases="X方向標準内法高さ"),
        Field("clear_height_y", "内法高さY", _HEIGHT, "h0 under Y loading.", "Y 方向の h0。",
              aliases="Y方向内法高さ|h0y"),
        Field("standard_height_y", "標準内法高さY", _HEIGHT, "H0 under Y loading.", "Y 方向の H0。",
              aliases="Y方向標準内法高さ"),
        Field("offset_x", "X方向の寄り", _OFFSET, "From the crossing of its axes to its centre, along X.",
              "通り芯の交点から柱芯までの X 方向の距離。", default=0.0, aliases="寄りX|芯ずれX"),
        Field("offset_y", "Y方向の寄り", _OFFSET, "Likewise along Y.", "同じく Y 方向。", default=0.0,
              aliases="寄りY|芯ずれY"),
        Field("foot", "柱脚高さ", LEVEL_OFFSET, "Height of its foot above the floor; negative below it.",
              "床から柱脚までの高さ。床より下は負。", default=0.0, aliases="柱脚レベル"),
        Field("ground", "地盤に立つ", Flag(), "It stands on higher ground. Blank: if nothing is under or near it.",
              "傾斜地などで、この階から地盤に立つ。空欄は、下にも近くにも部材がない場合。", aliases="接地"),
    ),
)
FOOTINGS = Sheet(
    "footings", "基礎", "What holds a column's foot down, for the uplift of walls and braced bays.",
    "壁やブレース架構の浮き上がりに抵抗する力。",
    (
        X, Y,
        Field("uplift_resistance", "浮き上がり抵抗力", Number("kN", 0, 100_000),
              "The footing's weight and the piles' pull-out strength.", "基礎の自重と杭の引抜き耐力の和。",
              required=True, sample=300, aliases="引抜き抵抗力"),
    ),
)
# fmt: on
SHEETS = (SECTIONS, COLUMNS, FOOTINGS)


def read(reading: Reading) -> dict[str, Any]:
    sections: Catalogue[ColumnSection] = Catalogue(SECTIONS, reading)
    for row in reading.rows(SECTIONS, faulty=True):
        if row["shape"] == "rectangular":
            row.need("Dy", "bars_x", "bars_y")
        sections.add(row, row["storey"], _section(row, reading) if row.ok else None)
    columns = []
    for row in reading.rows(COLUMNS, faulty=True):
        columns += _columns(row, sections, reading)
    index, axis = reading.building.index, reading.axis_index
    columns.sort(key=lambda column: (index[column.storey], axis[column.y], axis[column.x]))
    return {"columns": tuple(columns), "footings": _footings(columns, reading)}


def _section(row: Row, reading: Reading) -> ColumnSection:
    circular = row["shape"] == "circular"
    Dx, Dy = row["Dx"], row["Dy"] or row["Dx"]
    bars = main_bars(row, "bars", "bar_grade", reading)
    if circular and Dy != Dx:
        row.error("Dy", "a circular section has one diameter.", "円形柱の Dy は空欄か Dx と同じ値にしてください。")
    if not circular:
        _check_faces(row, bars.count)
    if bars.area > _MOST_STEEL * Dx * Dy or bars.count < 4:
        en, ja = (
            f"{bars} is not plausible in {Dx:g} x {Dy:g} mm.",
            f"{bars} は {Dx:g} x {Dy:g} mm の柱に対し不自然です。",
        )
        row.error("bars", en, ja)

    def middle(legs: str) -> Spaced:
        return spaced(row, "hoop_middle", "hoop_grade", legs, 2, reading)

    return ColumnSection(
        row["section"],
        Dx,
        Dy,
        bars,
        0 if circular else row["bars_x"],
        0 if circular else row["bars_y"],
        spaced(row, "hoop", "hoop_grade", "hoop_legs_x", 2, reading),
        spaced(row, "hoop", "hoop_grade", "hoop_legs_y", 2, reading),
        circular,
        row["hook"] == 90,
        encased_steel(row, "_x", Dx, Dy),
        encased_steel(row, "_y", Dy, Dx),
        (middle("hoop_legs_x"), middle("hoop_legs_y")) if row["hoop_middle"] else None,
    )


def _check_faces(row: Row, count: int) -> None:
    """Four faces in one layer share the corner bars. In two layers they share up to eight more."""
    nx, ny = row["bars_x"], row["bars_y"]
    needed = 2 * (nx + ny) - 4
    if 2 * max(nx, ny) > count or needed > count + (8 if count >= 16 else 0):
        row.error(
            "bars_x" if nx >= ny else "bars_y",
            f"faces of {nx} and {ny} bars make {needed} bars, but the section has {count}.",
            f"各面 {nx} 本と {ny} 本では全 {needed} 本になりますが、主筋は {count} 本です。",
        )
    elif needed != count:
        row.notice(
            "bars",
            "the bars on the faces do not add up to the total, which is right only with inner bars or a second layer.",
            "各面の本数と全本数が一致しません。芯鉄筋や 2 段筋がなければ入力を確認してください。",
        )


def _columns(row: Row, sections: Catalogue[ColumnSection], reading: Reading) -> list[Column]:
    values = row.values
    placed = {}
    for storey in values["storey"] or ():
        placed[storey] = sections.get(row, "section", storey), sections.get(row, "top_section", storey)
        if values["foot"] and values["foot"] >= (height := reading.building.storey(storey).height):
            en = f"{values['foot']:g} mm is not below the top of storey {storey}, {height:g} mm."
            row.error("foot", en, f"{values['foot']:g} mm は {storey} 階の階高 {height:g} mm 以上です。")
    origin, typed = row.origin, [values[name] for name in ("N", *HEIGHTS, "offset_x", "offset_y", "foot", "ground")]
    columns = []
    for storey, x, y in reading.expand(row, "storey", "x", "y"):
        foot, head = placed[storey]
        if reading.claim(("columns", storey, x, y), row, "x", f"{storey}:{x}/{y}") and foot:
            columns.append(Column(storey, x, y, foot, head, *typed, origin=origin))  # type: ignore[misc]
    return columns


def check_heights(reading: Reading) -> None:
    """Once the girders are read: a typed height may pass a floor only where no girder holds the column there."""
    building = reading.building
    girdered = {beam.bay.storey for beam in building.beams}
    for row in reading.rows(COLUMNS):
        for name in (name for name in HEIGHTS if row[name]):
            direction = Direction(name[-1].upper())
            for storey, x, y in product(row["storey"], row["x"], row["y"]):
                frame, axis = (y, x) if direction is Direction.X else (x, y)
                height = _unheld_height(building, girdered, storey, frame, axis) - min(row["foot"], 0.0)
                if row[name] > height:
                    row.error(
                        name,
                        f"{row[name]:g} mm is more than the height of storey {storey}, {height:g} mm.",
                        f"{row[name]:g} mm は {storey} 階の階高 {height:g} mm を超えています。",
                    )
                    break


def _unheld_height(building: Building, girdered: set[str], storey: str, frame: str, axis: str) -> float:
    names = [each.name for each in building.storeys]

    def passes(i: int) -> bool:
        """The column runs on through the floor on top of storey i."""
        both = 0 <= i < len(names) - 1 and all(building.column_at(name, frame, axis) for name in names[i : i + 2])
        return both and names[i] in girdered and not building.beams_at(names[i], frame, axis)

    low = high = building.index[storey]
    while passes(low - 1):
        low -= 1
    while passes(high):
        high += 1
    return sum(each.height for each in building.storeys[low : high + 1])


def _footings(columns: list[Column], reading: Reading) -> tuple[Footing, ...]:
    rows = reading.rows(FOOTINGS)
    standing = {(column.x, column.y) for column in columns} if rows else set()
    footings = []
    for row in rows:
        places = [place for place in reading.expand(row, "x", "y") if place in standing]
        if not places and reading.sound("columns"):
            row.error("x", "no column stands here.", "この位置に柱がありません。")
        for x, y in places:
            if reading.claim(("footings", x, y), row, "x", f"{x}/{y}"):
                footings.append(Footing(x, y, row["uplift_resistance"], row.origin))
    return tuple(sorted(footings, key=lambda f: (reading.axis_index[f.y], reading.axis_index[f.x])))
