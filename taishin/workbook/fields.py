"""Columns that several sheets share, and the reinforcement and steel that they describe."""

import math
from dataclasses import replace

from diagnosis.building import materials
from diagnosis.building.sections import Bars, EncasedSteel, Spaced, Web
from diagnosis.building.uses import Deck, Use
from taishin.workbook.cells.bars import Grade
from taishin.workbook.cells.kinds import Choice, Flag, Name, Words
from taishin.workbook.cells.numbers import Number
from taishin.workbook.cells.places import Axes, Floors, Spans, Storeys, StoreyTops
from taishin.workbook.cells.shapes import EncasedShape, HShape, Plates
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field

# fmt: off
STOREY = Field("storey", "階", Storeys(), "A storey or a range.", "階、または階の範囲。",
               required=True, sample="1-3", aliases="story|storeys|stories|層|階名")
FRAME = Field("frame", "構面", Axes(), "The axis that the frame stands on, or a range.", "構面の通り、またはその範囲。",
              required=True, sample="Y1", aliases="通り|フレーム|架構")
BAY = Field("bay", "スパン", Spans(), "The axes at its two ends. A longer range is cut at each column.",
            "両端の通り。複数スパンにわたる範囲は柱ごとに分割します。", required=True, sample="X1-X2",
            aliases="bays|span|区間|位置")
REASON = Field("reason", "理由", Words(), "Printed in the report.", "報告書に記載されます。", default="",
               aliases="根拠")
SLITS = (
    Field("slit_start", "始端スリット", Flag(), "A slit at the column with the lesser position.",
          "座標の小さい側の柱際にスリットがある。", default=False),
    Field("slit_end", "終端スリット", Flag(), "A slit at the other column.",
          "座標の大きい側の柱際にスリットがある。", default=False),
    Field("slit_left", "スリット残存厚さ", Number("mm", 0, 500),
          "The concrete left in a partial slit. Blank: a full slit.",
          "部分スリットに残るコンクリートの厚さ。空欄は完全スリット。", default=0.0, aliases="残存厚さ"),
)
_F = Number("", 0.8, 3.5)
F_MAX = (
    Field("F_max", "採用Fの上限", _F, "The greatest F to count on. A storey's own comes before the building's.",
          "採用する靭性指標の上限。階の値は建物の値に優先します。", aliases="F上限"),
    Field("F_max_x", "採用Fの上限X", _F, "The same in X alone.", "同じく X 方向だけの上限。"),
    Field("F_max_y", "採用Fの上限Y", _F, "The same in Y alone.", "同じく Y 方向だけの上限。"),
)
USES = {
    Use.DWELLING: "住宅|居室|病室|寝室", Use.OFFICE: "事務室|事務所", Use.CLASSROOM: "教室", Use.SHOP: "売場|店舗",
    Use.ASSEMBLY_SEATED: "集会室(固定席)|固定席", Use.ASSEMBLY: "集会室|集会場", Use.GARAGE: "車庫|駐車場",
    Use.CORRIDOR: "廊下・階段(学校等)|学校の廊下", Use.TERRACE: "屋上広場・バルコニー|バルコニー|屋上広場|balcony",
    Use.SCHOOL_TERRACE: "屋上広場・バルコニー(学校等)|学校の屋上", Use.ROOF: "非歩行屋根|屋根",
}
FINISH = Field("finish", "仕上げ荷重", Number("kN/m2", 0, 20),
               "Finishes, ceiling, light partitions and small beams. Blank: the storey's.",
               "床仕上げ、天井、軽い間仕切り、小梁の重量。空欄は階の値。", aliases="仕上げ")
USE = Field("use", "床の用途", Choice(USES), "Sets the live load. Blank: the storey's.",
            "積載荷重を決めます。空欄は階の値。", aliases="積載荷重の種類")
SLAB = Field("slab", "スラブ厚", Number("mm", 50, 1000), "Thickness. Blank: the storey's.", "空欄は階の値。",
             aliases="slab_thickness|床厚|スラブ厚さ")


def level_fields(en: str, ja: str, more_en: str = "", more_ja: str = "") -> tuple[Field, Field]:
    """The two ways to say which floor something lies in. ``en`` and ``ja`` name that thing."""
    return (
        replace(STOREY, kind=StoreyTops(), required=False,
                note_en=f"The storey UNDER the {en}{more_en}. Give this or floor.",
                note_ja=f"{ja}の「下」の階（2 階床は 1）。{more_ja}この列か「床」のどちらかを入力します。"),
        Field("floor", "床", Floors(),
              "Instead of storey: the floor level as drawings name it. 2F lies on top of storey 1.",
              "「階」の代わりに、図面どおりの床レベルで指定します（2F は 1 階の上）。", aliases="level|床レベル"),
    )


STEEL_GRADE = Field("steel_grade", "鉄骨材種", Grade(materials.STEEL_GRADES), "SRC only. Blank: SS41, with a notice.",
                    "SRC のみ。空欄は SS41 とし、その旨を注記します。", aliases="鉄骨種別|鋼材種別")
_WEBS = {Web.FULL: "充腹|充腹形", Web.LATTICE: "ラチス|ラチス形", Web.BATTEN: "格子|格子形|帯板"}
# fmt: on

#: Bars of unknown grade have a default strength only from this year on.
FIRST_STANDARD_BARS = 1955


def level_of(row: Row) -> str:
    """Of ``level_fields``, the column that the row uses."""
    if row["floor"] is None:
        if row.blank("floor"):
            row.need("storey")
        return "storey"
    if row["storey"] not in (None, row["floor"]):
        row.error(
            "floor",
            "storey and floor name different levels (2F lies on top of storey 1). Give one of them.",
            "「階」と「床」が食い違っています（2F は 1 階の上）。どちらか一方を入力してください。",
        )
    return "floor"


def deck_of(row: Row) -> Deck:
    return Deck(row["slab"], row["finish"], row["use"])


def section_field(sample: str, en: str, ja: str) -> Field:
    return Field("section", "符号", Name(), en, ja, required=True, sample=sample, aliases="断面|断面符号|断面名|mark")


def grade_field(name: str, ja: str, sample: str) -> Field:
    return Field(
        name,
        f"{ja}材種",
        Grade(materials.BAR_GRADES),
        "A grade, or the strength for diagnosis. Blank: 240 (round) or 300 (deformed), with a notice.",
        "材種、または診断用の強度。空欄は丸鋼 240、異形 300 とし、その旨を注記します。",
        sample=sample,
        aliases=f"{ja}種別|{ja}材質|{ja}強度|{ja}鋼種|{ja}種類",
    )


def steel_fields(suffix: str = "") -> tuple[Field, ...]:
    """The encased steel of an SRC member; ``suffix`` is ``_x`` or ``_y`` for a column."""
    d = suffix[1:].upper()
    en, ja = (f" under {d} loading", f"{d} 方向加力で") if d else ("", "")
    # fmt: off
    return (
        Field(f"steel{suffix}", f"鉄骨{d}", EncasedShape(), f"SRC: the steel that bends about its strong axis{en}.",
              f"SRC: {ja}強軸曲げとなる鉄骨。"),
        Field(f"steel_depth{suffix}", f"鉄骨せい{d}", Number("mm", 100, 3000),
              "Angles: depth over the outer faces of the chords.", "山形鋼: 弦材の外面間の距離。"),
        Field(f"steel_web{suffix}", f"ウェブ形式{d}", Choice(_WEBS), "Angles: what joins the chords.",
              "山形鋼: 弦材をつなぐ形式。"),
        Field(f"steel_plate{suffix}", f"ウェブ材{d}", Plates(), "Angles: the batten, lattice bar or web plate.",
              "山形鋼: 帯板、ラチス材、またはウェブ板。"),
        Field(f"steel_pitch{suffix}", f"ウェブ材間隔{d}", Number("mm", 50, 3000),
              "Pitch of the battens, or the length along the member that one lattice bar spans (blank: 45°).",
              "帯板の間隔、またはラチス材 1 本の材軸方向の長さ（空欄は 45°）。"),
    )
    # fmt: on


def bar_strength(row: Row, grade: str, is_round: bool, reading: Reading) -> float:
    """The strength for diagnosis of bars whose grade stands in column ``grade``."""
    if row[grade] is not None:
        strength, name = row[grade]
        if name and name.startswith("SR") != is_round:
            row.notice(
                grade,
                "the grade and the bar do not agree (SR is for round bars, SD for deformed); the grade is used.",
                "材種と鉄筋の形状が合いません（SR は丸鋼、SD は異形）。材種どおりの強度を用います。",
            )
        return float(strength)
    year = reading.building.particulars.year
    if year is not None and year < FIRST_STANDARD_BARS:
        row.error(
            grade,
            f"bars from before {FIRST_STANDARD_BARS} have no default strength; type the grade or the tested strength.",
            f"{FIRST_STANDARD_BARS} 年より前の鉄筋には既定の強度がありません。材種か試験による強度を入力してください。",
        )
    row.notice(
        grade,
        f"bars of unknown grade are taken at {materials.UNKNOWN_ROUND:g} N/mm² (round) "
        f"or {materials.UNKNOWN_DEFORMED:g} N/mm² (deformed).",
        f"材種不明の鉄筋は、丸鋼 {materials.UNKNOWN_ROUND:g} N/mm²、"
        f"異形 {materials.UNKNOWN_DEFORMED:g} N/mm² とします。",
    )
    return materials.UNKNOWN_ROUND if is_round else materials.UNKNOWN_DEFORMED


def main_bars(row: Row, name: str, grade: str, reading: Reading) -> Bars:
    return Bars(row[name], bar_strength(row, grade, any(bar.round for _, bar in row[name]), reading))


def spaced(row: Row, name: str, grade: str, legs: str, default_legs: int, reading: Reading) -> Spaced:
    """Bars at a pitch. The column ``legs`` comes before what the notation states."""
    typed = row[name]
    strength = bar_strength(row, grade, typed.bar.round, reading)
    return Spaced(typed.bar, typed.pitch, strength, row[legs] or typed.legs or default_legs)


def encased_steel(row: Row, suffix: str, depth: float, width: float) -> EncasedSteel | None:
    """The steel that ``steel_fields(suffix)`` describe, in concrete of that depth and width."""
    name, outer_name, web_name, plate_name, pitch_name = (
        f"steel{part}{suffix}" for part in ("", "_depth", "_web", "_plate", "_pitch")
    )
    shape = row[name]
    if shape is None:
        if any(row[other] is not None for other in (outer_name, web_name, plate_name, pitch_name)):
            row.need(name)
        return None
    if row["steel_grade"] is None:
        row.notice("steel_grade", "steel of unknown grade is taken as SS41.", "材種不明の鉄骨は SS41 とします。")
    fy = row["steel_grade"][0] if row["steel_grade"] else materials.STEEL_GRADES["SS41"]
    if isinstance(shape, HShape):
        outer = shape.depth
        if row[web_name] not in (None, Web.FULL):
            row.error(web_name, "an H shape has a full web.", "H 形鋼は充腹形です。")
        web = (outer - 2 * shape.flange) * shape.web
        flange = shape.width * shape.flange
        steel = EncasedSteel(str(shape), Web.FULL, outer - shape.flange, flange, shape.width, fy, web)
    elif row.need(outer_name, web_name, plate_name):
        outer, kind, plate, pitch = row[outer_name], row[web_name], row[plate_name], row[pitch_name]
        if (plate.width is None) != (kind is Web.FULL):
            en = "give a full web by its thickness (PL-9), and a batten or lattice bar with its width (PL-6x50)."
            row.error(plate_name, en, "充腹形は板厚だけ（PL-9）、帯板とラチス材は幅も（PL-6x50）入力してください。")
        if outer <= 2 * shape.across:
            row.error(outer_name, "the two chords overlap at this depth.", "このせいでは両側の弦材が重なります。")
        if kind is Web.BATTEN:
            row.need(pitch_name)
        lever = outer - 2 * shape.centroid
        steel = EncasedSteel(
            str(shape),
            kind,
            lever,
            shape.area * shape.count / 2,
            shape.along if shape.count == 2 else 2 * shape.along + plate.thickness,
            fy,
            plate.count * plate.thickness * (plate.width or lever),
            (pitch or 0.0) if kind is Web.BATTEN else 0.0,
            math.atan2(lever, pitch) if kind is Web.LATTICE and pitch else math.pi / 4,
        )
    else:
        return None
    if outer >= depth or steel.flange_width >= width:
        size = f"{outer:g} x {steel.flange_width:g} mm", f"{depth:g} x {width:g} mm"
        row.error(
            name,
            f"the steel ({size[0]}) does not fit in the concrete ({size[1]}).",
            f"鉄骨（{size[0]}）がコンクリート断面（{size[1]}）に納まりません。",
        )
    return steel
