"""Walls, their openings, and spandrels (腰壁・垂れ壁)."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

from diagnosis.building.grid import Bay
from diagnosis.building.members import Opening, Partition, Spandrel, Wall
from taishin.workbook.cells.bars import SpacedBars
from taishin.workbook.cells.kinds import Choice, Flag
from taishin.workbook.cells.numbers import Number, Shift
from taishin.workbook.fields import BAY, FRAME, SLITS, STOREY, grade_field, spaced
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.sheets.columns import check_heights
from taishin.workbook.sheets.storeys import CONCRETE

ORDER = 50
#: Rounding on drawings, in mm.
_SLACK = 1.0
_MOST_OPENINGS = 100

_OFFSET = Shift(100_000, signed=False)

# fmt: off
WALLS = Sheet(
    "walls", "壁", "Walls between two axes. Their openings and columns make them shear walls, wings or spandrels.",
    "通り芯の間の壁。開口と柱の位置から、耐震壁・袖壁・腰壁・垂れ壁を判別します。", aliases="壁配置|耐震壁",
    fields=(
        STOREY, FRAME, BAY,
        Field("thickness", "壁厚", Number("mm", 60, 2000), "Without finishes.", "仕上げを除く厚さ。", required=True,
              sample=150, aliases="t|厚さ"),
        Field("vertical", "縦筋", SpacedBars(), "Vertical bars and pitch. Needed for an RC wall.",
              "径と間隔。RC 壁では必須です。", sample="9φ@200", aliases="bars|壁筋|vertical_bars"),
        Field("horizontal", "横筋", SpacedBars(), "Horizontal bars. Blank: as the vertical ones.",
              "空欄は縦筋と同じ。", aliases="horizontal_bars"),
        Field("layers", "配筋", Choice({1: "シングル|single|千鳥", 2: "ダブル|double"}), "Layers of bars. Blank: 1.",
              "空欄はシングル。", sample=1),
        grade_field("bar_grade", "壁筋", "SR24"),
        *SLITS,
        Field("Fc", "コンクリート強度", CONCRETE, "Where it differs from the storey's.",
              "階の値と異なる場合に入力します。"),
        Field("kind", "壁の種類",
              Choice({"RC": "RC壁|RC|耐震壁", "mullion": "方立壁|方立て壁|方立", "block": "ブロック壁|CB|CB壁"}),
              "A mullion or block wall has weight and holds no column.",
              "方立壁とブロック壁は、重量だけを考慮し、柱を拘束しません。", default="RC"),
        Field("Qu", "終局耐力", Number("kN", 0, 100_000), "Of a mullion or block wall, where it is known; with F.",
              "方立壁・ブロック壁の耐力が分かっている場合に、F とともに入力します。"),
        Field("F", "靭性指標", Number("", 0.8, 3.5), "Its ductility index.", "その壁の靭性指標。", aliases="靱性指標"),
    ),
)
OPENINGS = Sheet(
    "openings", "開口", "Openings in the walls, one to a row.", "壁の開口。1 行に 1 つ。", aliases="壁開口",
    fields=(
        STOREY, FRAME, BAY,
        Field("left", "左端位置", _OFFSET,
              "From the bay's axis with the lesser position to the opening. Blank: centred.",
              "座標の小さい側の通り芯から開口の端まで。空欄はスパン中央。", sample=1500),
        Field("sill", "下端高さ", _OFFSET, "From the floor to its lower edge; 0 for a door.",
              "床から開口の下端まで。出入口は 0。", required=True, sample=900),
        Field("width", "幅", Number("mm", 50, 100_000), "Clear width.", "開口の幅。", required=True, sample=1800,
              aliases="開口幅"),
        Field("height", "高さ", Number("mm", 50, 30_000), "Clear height.", "開口の高さ。", required=True, sample=1200,
              aliases="開口高さ"),
        Field("ignore", "無視する", Flag(), "A sleeve or vent that is left out; the report says so.",
              "スリーブなど、診断上無視する小開口。報告書に注記されます。", default=False, aliases="sleeve|スリーブ"),
    ),
)
SPANDRELS = Sheet(
    "spandrels", "腰壁", "Walls under and over a window that runs from column to column. They shorten the columns.",
    "柱から柱まで続く窓の腰壁と垂れ壁。柱の内法高さを短くします。", aliases="腰壁垂れ壁",
    fields=(
        STOREY, FRAME, replace(BAY, sample="X2-X5"),
        Field("spandrel", "腰壁高さ", _OFFSET, "Height above the floor.", "床からの高さ。", default=0.0, sample=900),
        Field("hanging", "垂れ壁高さ", _OFFSET, "Depth below the girder's soffit.", "梁下からの下がり。", default=0.0,
              sample=300, aliases="垂壁高さ"),
        Field("thickness", "壁厚", Number("mm", 60, 2000), "For the take-off. Blank: t_spandrel, with a notice.",
              "荷重拾いに用います。空欄は定数 t_spandrel とし、注記します。", aliases="厚さ"),
        *SLITS,
    ),
)
# fmt: on
SHEETS = (WALLS, OPENINGS, SPANDRELS)


def read(reading: Reading) -> dict[str, Any]:
    check_heights(reading)
    walls: dict[Bay, Wall | Partition] = {}
    #: Each wall under every stretch between neighbouring axes that it covers. A mullion may stand on a spandrel.
    covered: dict[tuple[str, str, str], Bay] = {}
    for row in reading.rows(WALLS):
        make = _wall_maker(row, reading)
        for bay in reading.bays(row, open_ends=True) if make else ():
            pieces = _pieces(bay, reading)
            if make and all(reading.claim(("walls", *piece), row, "bay", bay) for piece in pieces):
                walls[bay] = make(bay)
                covered |= {} if row["kind"] == "mullion" else dict.fromkeys(pieces, bay)
    for bay, openings in _openings(walls, covered, reading).items():
        walls[bay] = replace(walls[bay], openings=tuple(sorted(openings, key=lambda o: (o.left, o.sill))))
    ordered = [walls[bay] for bay in sorted(walls, key=reading.bay_order)]
    return {
        "walls": tuple(wall for wall in ordered if isinstance(wall, Wall)),
        "partitions": tuple(wall for wall in ordered if isinstance(wall, Partition)),
        "spandrels": _spandrels(covered, reading),
    }


def _wall_maker(row: Row, reading: Reading) -> Callable[[Bay], Wall | Partition] | None:
    """What puts the row's wall in a bay; None if the row is at fault."""
    known = [name for name in ("Qu", "F") if row[name] is not None]
    if row["kind"] != "RC":
        if known and not row.need("Qu", "F"):
            return None
        block = row["kind"] == "block"
        return lambda bay: Partition(bay, row["thickness"], block, (), row["Qu"], row["F"], row.origin)
    for name in known:
        en, ja = (
            "is for mullions and block walls; override an RC wall's.",
            "RC 壁の値は「直接入力」シートで指定します。",
        )
        row.error(name, en, ja)
    if not row.need("vertical") or known:
        return None
    vertical = spaced(row, "vertical", "bar_grade", "layers", 1, reading)
    horizontal = (
        spaced(row, "horizontal", "bar_grade", "layers", vertical.legs, reading) if row["horizontal"] else vertical
    )
    more = {"Fc": row["Fc"], "origin": row.origin} | _slits(row)
    return lambda bay: Wall(bay, row["thickness"], vertical, horizontal, **more)


def _slits(row: Row) -> dict[str, Any]:
    if row["slit_left"] and not (row["slit_start"] or row["slit_end"]):
        row.error("slit_left", "there is no slit; wanted slit_start or slit_end.", "スリットの位置の指定がありません。")
    return {field.name: row[field.name] for field in SLITS}


def _pieces(bay: Bay, reading: Reading) -> list[tuple[str, str, str]]:
    return [(bay.storey, bay.frame, axis) for axis, _ in pairwise(reading.axes_between(bay.start, bay.end))]


def _openings(
    walls: Mapping[Bay, object], covered: dict[tuple[str, str, str], Bay], reading: Reading
) -> dict[Bay, list[Opening]]:
    found: dict[Bay, list[Opening]] = {}
    building = reading.building
    for row in reading.rows(OPENINGS):
        for bay in reading.bays(row, open_ends=True):
            if bay not in walls:
                if reading.sound("walls", "columns"):
                    other = covered.get((bay.storey, bay.frame, bay.start))
                    en, ja = (
                        (f" Did you mean {other.span}?", f"{other.span} の誤りではありませんか。")
                        if other
                        else ("", "")
                    )
                    row.error(
                        "bay", f"the walls sheet has no wall {bay}.{en}", f"「壁」シートに {bay} がありません。{ja}"
                    )
                continue
            left = (building.length(bay) - row["width"]) / 2 if row["left"] is None else row["left"]
            opening = Opening(left, row["sill"], row["width"], row["height"], row["ignore"], row.origin)
            others = found.setdefault(bay, [])
            if _fits(opening, row, bay, reading) and _apart(opening, others, row, bay):
                others.append(opening)
    return found


def _fits(opening: Opening, row: Row, bay: Bay, reading: Reading) -> bool:
    length, height = reading.building.length(bay), reading.building.storey(bay.storey).height
    right, head = max(opening.left, 0) + opening.width, opening.sill + opening.height
    if right > length + _SLACK and reading.sound("axes"):
        row.error(
            "width",
            f"the opening reaches {right:g} mm, but the wall {bay.name} is {length:g} mm long.",
            f"開口の端が {right:g} mm の位置にあり、壁 {bay.name} の長さ {length:g} mm を超えます。",
        )
    if head > height + _SLACK:
        row.error(
            "height",
            f"the opening's head is at {head:g} mm, but the storey is {height:g} mm high.",
            f"開口の上端が {head:g} mm で、階高 {height:g} mm を超えます。",
        )
    return row.ok


def _apart(new: Opening, others: list[Opening], row: Row, bay: Bay) -> bool:
    if len(others) >= _MOST_OPENINGS:
        most = _MOST_OPENINGS
        row.error("bay", f"the limit is {most} openings in a wall.", f"1 枚の壁の開口は {most} 個までです。")
    for old in others:
        across = min(new.left + new.width, old.left + old.width) - max(new.left, old.left)
        up = min(new.sill + new.height, old.sill + old.height) - max(new.sill, old.sill)
        if min(across, up) > _SLACK:
            en, ja = f"it overlaps the opening of {old.origin} in {bay.name}.", f"{old.origin} の開口と重なっています。"
            row.error("left", en, ja)
    return row.ok


def _spandrels(covered: dict[tuple[str, str, str], Bay], reading: Reading) -> tuple[Spandrel, ...]:
    found = []
    building = reading.building
    for row in reading.rows(SPANDRELS):
        if row.blank("spandrel") and row.blank("hanging"):
            row.error("spandrel", "give spandrel, hanging or both.", "腰壁高さか垂れ壁高さを入力してください。")
        for bay in reading.bays(row, open_ends=True):
            beam = building.beam_over.get(bay)
            clear = building.storey(bay.storey).height - (beam.drop if beam else 0.0)
            pieces = _pieces(bay, reading)
            if any(piece in covered for piece in pieces):
                row.error(
                    "bay",
                    f"{bay} also has a wall. Enter a wall with an opening, or a spandrel, not both.",
                    f"{bay} には壁もあります。開口付きの壁か腰壁のどちらかで入力してください。",
                )
            elif row["spandrel"] + row["hanging"] >= clear:
                row.error(
                    "spandrel",
                    f"spandrel and hanging wall leave no window in the {clear:g} mm under the girder.",
                    f"腰壁と垂れ壁の合計が梁下の高さ {clear:g} mm 以上です。",
                )
            elif all(reading.claim(("spandrels", *piece), row, "bay", bay) for piece in pieces):
                more = {"thickness": row["thickness"], "origin": row.origin} | _slits(row)
                found.append(Spandrel(bay, row["spandrel"], row["hanging"], **more))
    return tuple(sorted(found, key=lambda spandrel: reading.bay_order(spandrel.bay)))
