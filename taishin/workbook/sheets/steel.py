"""A plane steel frame, and the settings of the steel analyses."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

from diagnosis.building.steel import SteelBeam, SteelColumn, SteelSettings, SteelStorey
from taishin.workbook.cells.kinds import Choice, Name
from taishin.workbook.cells.numbers import Integer, Number
from taishin.workbook.cells.places import Axes, Spans, Storeys, StoreyTops
from taishin.workbook.names import fold
from taishin.workbook.reading import Reading
from taishin.workbook.schema import KEY_VALUE, Field, Sheet
from taishin.workbook.sheets.column_bases import BASES, SECTIONS, look_up

ORDER = 84
_FEET = {"fixed": "fixed", "固定": "fixed", "pinned": "pinned", "pin": "pinned", "ピン": "pinned"}
_DAMPING = {
    "rayleigh": "レーリー|レイリー",
    "initial": "初期剛性比例|stiffness|initial_stiffness",
    "tangent": "瞬間剛性比例|instantaneous",
    "none": "なし|無減衰",
}

COLUMNS = Sheet(
    "steel_columns",
    "鉄骨柱",
    "The columns of one plane steel frame, for `respond`.",
    "respond で解析する鉄骨平面骨組（1 構面）の柱。",
    (
        Field("storey", "階", Storeys(), required=True, sample="1~4", aliases="story|層"),
        Field("axis", "通り", Axes(), "Axes of one direction.", "同じ方向の通り。", required=True, sample="X1~X5"),
        Field("section", "断面", Name(), required=True, sample="SC1", aliases="符号"),
        Field(
            "base", "柱脚", Name(),
            "Under the lowest storey: a name from column_bases, fixed, or pinned.",
            "最下階の柱脚。「柱脚」の符号、固定、またはピン。", sample="B1",
        ),
    ),
)  # fmt: skip

BEAMS = Sheet(
    "steel_beams",
    "鉄骨梁",
    "The frame's beams, rigidly joined, on top of their storey.",
    "骨組の梁（剛接合）。階は梁の下の階です。",
    (
        Field("storey", "階", StoreyTops(), required=True, sample="1~4", aliases="story|層"),
        Field("bay", "スパン", Spans(), required=True, sample="X1~X5"),
        Field("section", "断面", Name(), required=True, sample="SG1", aliases="符号"),
    ),
)

STOREYS = Sheet(
    "steel_storeys",
    "鉄骨階",
    "The engineer's entries for Is and q of a steel frame by Notification 184.",
    "告示第184号で鉄骨骨組の Is と q を求めるための入力。",
    (
        Field("storey", "階", Storeys(), required=True, sample="1~4", aliases="story|層"),
        Field(
            "F", "靭性指標", Number("", 0.8, 4),
            "From members and joints.", "部材と接合部から定めます。", required=True, sample=3,
        ),
        Field(
            "Fes", "形状係数", Number("", 1, 3),
            "By default the frame's Fs, with Fe = 1.", "既定値は骨組の Fs（Fe = 1）。",
        ),
    ),
)  # fmt: skip

SETTINGS = Sheet(
    "steel",
    "鉄骨解析",
    "Settings of `respond` and `column-base`. The damping ratio, P-delta and drift limit are on the building sheet.",
    "respond と column-base の設定。減衰定数、P-Δ、変形角の制限値は「建物」シートにあります。",
    KEY_VALUE,
    keys=(
        Field(
            "damping_type", "減衰の種類", Choice(_DAMPING),
            "Of storey springs. A frame is damped on its current stiffness, or not at all.",
            "層ばねの減衰。骨組は瞬間剛性比例か、なしです。", default="rayleigh",
        ),
        Field(
            "time_step", "積分時間刻み", Number("s", 1e-6, 0.1),
            "By default chosen for you.", "空欄なら自動で決めます。",
        ),
        Field(
            "frames", "構面数", Integer(1, 100),
            "Like frames that share the weights.", "重量を分担する同じ構面の数。", default=1,
        ),
        Field(
            "strength_drift", "保有耐力時変形角", Number("rad", 0.002, 0.05),
            "The pushover strength is read at this drift. By default 1/100.",
            "保有耐力を読む層間変形角。既定値 1/100。",
        ),
        Field(
            "base_rotation", "柱脚載荷振幅", Number("rad", 0.001, 0.1),
            "The last of a base's five cycles.", "柱脚の 5 サイクル載荷の最大回転角。", default=0.025,
        ),
    ),
)  # fmt: skip

SHEETS = (COLUMNS, BEAMS, STOREYS, SETTINGS)


def read(reading: Reading) -> dict[str, Any]:
    columns = _columns(reading)
    storeys = [
        SteelStorey(storey, row["F"], row["Fes"], row.origin)
        for row in reading.rows(STOREYS)
        for (storey,) in reading.expand(row, "storey")
        if reading.claim((STOREYS.name, storey), row, "storey", storey)
    ]
    settings = SteelSettings(**{name: value for name, (value, _) in reading.keys(SETTINGS).items()})
    steel = replace(
        reading.building.steel,
        settings=settings,
        columns=columns,
        beams=_beams(reading, columns),
        storeys=tuple(storeys),
    )
    placed = {column.base for column in columns}
    for base in steel.bases:
        if base in placed and (base.N or base.dN or base.section or base.height):
            reading.notice(
                base.origin,
                "this base stands in the frame, which gives its axial force and column; those typed here are not used.",
                "この柱脚の軸力と柱は骨組から求めます。この行に入力された値は使いません。",
            )
        elif base not in placed and base.drift and not base.height and reading.sound(COLUMNS.name):
            reading.error(
                base.origin,
                "the rotation at a drift needs section, height, k_top and M_top.",
                "層間変形角から回転角を求めるには、柱断面、階高、柱頭回転剛性、柱頭降伏曲げが必要です。",
            )
    return {"steel": steel}


def _columns(reading: Reading) -> tuple[SteelColumn, ...]:
    steel, columns = reading.building.steel, []
    for row in reading.rows(COLUMNS):
        section, base = look_up(reading, row, "section", steel.sections, SECTIONS), None
        if reading.storeys[0] in row["storey"] and row.need("base"):
            base = _FEET.get(fold(row["base"])) or look_up(reading, row, "base", steel.bases, BASES)
        for storey, axis in reading.expand(row, "storey", "axis"):
            if reading.claim((COLUMNS.name, storey, axis), row, "axis", f"{storey} {axis}") and row.ok:
                foot: Any = base if storey == reading.storeys[0] else None
                columns.append(SteelColumn(storey, axis, section, foot, row.origin))
    return tuple(columns)


def _beams(reading: Reading, columns: tuple[SteelColumn, ...]) -> tuple[SteelBeam, ...]:
    standing, beams = {(column.storey, column.axis) for column in columns}, []
    for row in reading.rows(BEAMS):
        section = look_up(reading, row, "section", reading.building.steel.sections, SECTIONS)
        for storey, span in reading.expand(row, "storey", "bay"):
            stops = [axis for axis in reading.axes_between(*span) if (storey, axis) in standing]
            if not set(span) <= set(stops) and reading.sound(COLUMNS.name) and row.ok:
                row.error(
                    "bay",
                    f"storey {storey} needs a steel column at both {span[0]} and {span[1]}.",
                    f"{storey} 階の {span[0]} と {span[1]} の両方に鉄骨柱が必要です。",
                )
            for start, end in pairwise(stops):
                if reading.claim((BEAMS.name, storey, start), row, "bay", f"{storey} {start}-{end}") and row.ok:
                    beams.append(SteelBeam(storey, start, end, section, row.origin))
    return tuple(beams)
