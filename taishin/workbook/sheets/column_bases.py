"""Steel sections, and exposed column bases."""

import re
from dataclasses import replace
from typing import Any

from diagnosis.building.steel import BoltRow, ColumnBase, SteelSection
from diagnosis.messages.text import Text
from taishin.workbook.cells.kinds import Choice, Kind, Name
from taishin.workbook.cells.numbers import Number
from taishin.workbook.names import fold, suggestion, tidy
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.scope import Scope

ORDER = 82
MAX_ROWS = 40
_SIZE = r"[0-9]{1,4}(?:\.[0-9]{1,3})?"


class Shape(Kind):
    """(shape, depth, width, web, flange)."""

    wanted = Text(
        "a shape in mm, such as H-500x200x10x16 or BOX-400x400x16", "形状（H-500x200x10x16、□-400x400x16 など）"
    )

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[Any, ...]:
        match = re.fullmatch(rf"(b?h|box|bx|[□口ロ])-?({_SIZE}(?:[x×*]{_SIZE}){{2,3}})", fold(value))
        if match is None:
            raise self.refuse(value)
        sizes, is_H = [float(size) for size in re.split("[x×*]", match[2])], match[1].endswith("h")
        if len(sizes) != 3 + is_H:
            raise self.refuse(value)
        depth, width, web, flange = *sizes[:3], sizes[-1]
        if not (0 < 2 * flange < depth and 0 < (1 if is_H else 2) * web < width):
            raise self.refuse(value, Text(" Its plates are too thick, or zero.", "板厚が大きすぎるか、0 です。"))
        return "H" if is_H else "box", depth, width, web, flange


class BoltRows(Kind):
    wanted = Text(
        "rows as count@offset in mm, such as 3@150, 2@0, 3@-150 or 3@±150",
        "各列の 本数@柱芯からの距離 mm（3@150, 2@0, 3@-150 や 3@±150 など）",
    )

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[BoltRow, ...]:
        rows: list[BoltRow] = []
        for item in re.split("[,、;]", fold(value)):
            match = re.fullmatch(rf"([1-9][0-9]?)@(±|\+/?-|[-+]?)({_SIZE})", item)
            if match is None or len(rows) >= MAX_ROWS:
                raise self.refuse(value)
            signs = {"": (1,), "+": (1,), "-": (-1,)}.get(match[2], (1, -1))
            rows += [BoltRow(int(match[1]), sign * float(match[3]) + 0.0) for sign in signs]
        return tuple(sorted(rows, key=lambda row: -row.offset))


SECTIONS = Sheet(
    "steel_sections",
    "鉄骨断面",
    "Sections of steel columns and beams. The first size lies in the plane of the frame.",
    "鉄骨の柱と梁の断面。最初の寸法が構面内のせいです。",
    (
        Field("section", "符号", Name(), required=True, sample="SC1", aliases="name|断面"),
        Field("shape", "形状", Shape(), required=True, sample="BOX-400x400x16"),
        Field("Fy", "降伏応力度", Number("N/mm2", 100, 1000), required=True, sample=235, aliases="σy"),
        Field(
            "radius", "角部半径", Number("mm", 0, 500),
            "Outer corner radius of a cold-formed box. Blank: sharp.", "冷間成形角形鋼管の角部外側の半径。空欄は直角。",
            default=0.0, sample=40,
        ),
    ),
)  # fmt: skip

BASES = Sheet(
    "column_bases",
    "柱脚",
    "Exposed bases whose bolts yield first. For a base that steel_columns uses, leave N and what follows blank.",
    "アンカーボルト降伏先行型の露出柱脚。「鉄骨柱」で使う柱脚は、軸力から右の列を空欄にします。",
    (
        Field("name", "符号", Name(), required=True, sample="B1", aliases="base|名前"),
        Field(
            "type", "形式", Choice({"slip": "スリップ|通常|ordinary", "non_slip": "ノンスリップ|楔|wedge"}),
            default="slip",
        ),
        Field(
            "D", "プレート幅", Number("mm", 50, 5000),
            "The plate, along the load.", "加力方向の幅。", required=True, sample=700,
        ),
        Field("rows", "ボルト列", BoltRows(), required=True, sample="3@280, 2@0, 3@-280"),
        Field(
            "bolt_diameter", "軸部径", Number("mm", 5, 150),
            "Of the shank.", "ボルトの軸部の径。", required=True, sample=33.2,
        ),
        Field(
            "bolt_length", "有効長さ", Number("mm", 50, 5000),
            "Free to stretch.", "ボルトの有効長さ。", required=True, sample=800,
        ),
        Field("bolt_Fy", "ボルト降伏応力度", Number("N/mm2", 100, 1200), required=True, sample=235),
        Field(
            "R", "低減係数", Number("", 1, 10),
            "Divides the stiffness.", "回転剛性をこの値で割ります。", default=2.0,
        ),
        Field(
            "dc", "圧縮合力点", Number("mm", 10, 2500),
            "From the column's axis to the compression resultant. By default D/2.", "柱芯からの距離。既定値は D/2。",
        ),
        Field(
            "N", "軸力", Number("kN", -1e5, 1e5),
            "Long-term, compression positive.", "長期。圧縮が正。", default=0.0, sample=800,
        ),
        Field("dN", "軸力変動", Number("kN", 0, 1e5), "The swing either way.", "地震時の変動の片振幅。", default=0.0),
        Field("section", "柱断面", Name(), "For the joint coefficient.", "接合部係数に使う「鉄骨断面」の符号。"),
        Field("height", "階高", Number("mm", 100, 50000), "For the closed form.", "回転角の評価式に使います。"),
        Field(
            "k_top", "柱頭回転剛性", Number("kN*m/rad", 1, 1e10),
            "This column's share of the beams' 6EI/L.", "梁の 6EI/L の和のうち、この柱の分。",
        ),
        Field(
            "M_top", "柱頭降伏曲げ", Number("kN*m", 0.01, 1e6),
            "Its share of their plastic moments.", "梁の全塑性モーメントの和のうち、この柱の分。",
        ),
        Field(
            "drift", "層間変形角", Number("rad", 1e-5, 0.2),
            "First-storey drift at which the rotation is wanted.", "回転角を求める第 1 層の層間変形角。",
        ),
    ),
    aliases="露出柱脚",
)  # fmt: skip

SHEETS = (SECTIONS, BASES)


def read(reading: Reading) -> dict[str, Any]:
    sections = []
    for row in reading.rows(SECTIONS):
        shape, depth, width, web, flange = row["shape"]
        if row["radius"] > (0 if shape == "H" else min(depth, width) / 2):
            row.error(
                "radius", "only a box has one, of half its side at most.", "角形鋼管のみ、辺の 1/2 以下で入力します。"
            )
        elif reading.claim((SECTIONS.name, fold(row["section"])), row, "section", row["section"]):
            sections.append(
                SteelSection(row["section"], shape, depth, width, web, flange, row["Fy"], row["radius"], row.origin)
            )
    bases = []
    for row in reading.rows(BASES):
        if any(row[name] for name in ("height", "k_top", "M_top")):
            row.need("section", "height", "k_top", "M_top")
        section = look_up(reading, row, "section", sections, SECTIONS) if row["section"] else None
        if reading.claim((BASES.name, fold(row["name"])), row, "name", row["name"]) and row.ok:
            same = {f.name: row[f.name] for f in BASES.fields if f.name not in ("type", "D", "section")}
            wedged = row["type"] == "non_slip"
            base = ColumnBase(**same, length=row["D"], wedged=wedged, section=section, origin=row.origin)
            if fault := base.fault():
                row.error(fault[0], fault[1].en, fault[1].ja)
            else:
                bases.append(base)
    return {"steel": replace(reading.building.steel, sections=tuple(sections), bases=tuple(bases))}


def look_up(reading: Reading, row: Row, column: str, known: Any, sheet: Sheet) -> Any:
    """The section or base that a cell names. None, with the row marked as faulty, if there is none."""
    found = next((item for item in known if fold(item.name) == fold(row[column])), None)
    if found is None and reading.sound(sheet.name):
        name, hint = tidy(row[column]), suggestion(row[column], [item.name for item in known])
        row.error(
            column,
            f"there is no '{name}' on the {sheet.name} sheet.{hint.en}",
            f"「{name}」は「{sheet.ja}」シートにありません。{hint.ja}",
        )
    row.ok &= found is not None
    return found
