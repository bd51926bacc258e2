"""The ground motions that the analyses run."""

from typing import Any

from diagnosis.building.motions import RANDOM, MotionSpec
from diagnosis.messages.text import InputError, Text
from taishin.motion_settings import UNIT_NAMES, acceleration_unit, check
from taishin.workbook.cells.kinds import Choice, Flag, Kind, Name, Words
from taishin.workbook.cells.numbers import Number
from taishin.workbook.names import key, tidy
from taishin.workbook.reading import Reading
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.scope import Scope

ORDER = 90


class AccelerationUnit(Kind):
    wanted = Text(f"one of {UNIT_NAMES}", f"{UNIT_NAMES} のいずれか")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> str:
        if acceleration_unit(tidy(value)) is None:
            raise self.refuse(value)
        return tidy(value)

    def labels(self, language: str) -> list[str]:
        return UNIT_NAMES.split(", ")


MOTIONS = Sheet(
    "motions",
    "地震動",
    "The motions of the time histories, one a row. With none, six fitted waves are used.",
    "時刻歴応答解析の地震波を 1 行に 1 つ入力します。空の場合は告示波 6 波を使います。",
    (
        Field(
            "file", "ファイル", Words(),
            "A record, from the workbook's folder; or 'random' for a fitted wave of random phase.",
            "記録のファイル（ブックのフォルダが起点）。乱数位相の告示波は「乱数」。",
            required=True, sample="elcentro.csv", aliases="record|記録",
        ),
        Field("name", "名前", Name(), "For the report.", "報告書での名前。", sample="El Centro NS", aliases="名称"),
        Field(
            "unit", "単位", AccelerationUnit(),
            "Of the file's values, if it states none.", "ファイルに書かれていない場合の、値の単位。", sample="gal",
        ),
        Field("dt", "時間刻み", Number("s", 1e-4, 0.1), "If the file states none.", "ファイルに書かれていない場合。"),
        Field(
            "layout", "並び", Choice({"columns": "列", "wrapped": "折り返し"}),
            "Of plain text without a time column: a series a column, or one series read across.",
            "時刻の列がないテキストの並び。列ごとに 1 波形か、横に読む 1 波形か。",
        ),
        Field("component", "成分", Name(), "NS, EW, UD, a heading, or a number.", "NS、EW、UD、見出し、または番号。"),
        Field(
            "vertical", "上下動", Words(),
            "For a steel frame: the vertical component of this file, or its own file.",
            "鉄骨骨組に同時に入力する上下動。同じファイルの成分名か、別のファイル。",
        ),
        Field("start", "開始", Number("s", 0, 1e5), "What comes before is dropped.", "これより前を除きます。"),
        Field("end", "終了", Number("s", 0, 1e5), "What comes after is dropped.", "これより後を除きます。"),
        Field("time_scale", "時間倍率", Number("", 0.001, 1000), "Multiplies the time axis.", "時間軸に掛ける倍率。"),
        Field("highpass", "ハイパス", Number("Hz", 0.001, 5000), "Corner frequency.", "遮断周波数。"),
        Field("lowpass", "ローパス", Number("Hz", 0.001, 5000), "Corner frequency.", "遮断周波数。"),
        Field(
            "fit", "適合", Flag(),
            "Keep the phase and fit the design spectrum.", "位相を保って告示スペクトルに適合させます。", default=False,
        ),
        Field("pga", "最大加速度", Number("gal", 1, 9800), "Scale to this peak.", "この最大値に基準化します。"),
        Field("pgv", "最大速度", Number("kine", 1, 500), "Or to this one.", "この最大値に基準化します。", sample=50),
        Field("scale", "倍率", Number("", -1e4, 1e4), "Or by this factor.", "加速度に掛ける倍率。"),
    ),
    aliases="地震波|ground_motions",
)  # fmt: skip

SHEETS = (MOTIONS,)


def read(reading: Reading) -> dict[str, Any]:
    motions = []
    for row in reading.rows(MOTIONS):
        values = {field.name: row[field.name] for field in MOTIONS.fields}
        if key(values["file"]) in (RANDOM, "乱数", "乱数位相"):
            values["file"] = RANDOM
        spec = MotionSpec(**values, origin=row.at("file"))
        try:
            check(spec)
        except InputError as error:
            for problem in error.problems:
                reading.error(problem.origin, problem.text.en, problem.text.ja)
        else:
            motions.append(spec)
    return {"motions": tuple(motions)}
