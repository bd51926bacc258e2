"""Each way of typing a workbook gives the building of the clean one."""

import math
import random

import pandas as pd
import pint
import pytest

from diagnosis.building.sections import Web
from diagnosis.diagnose import diagnose
from tests.taishin.workbook.samples import changed, clean, read

CLEAN = read(clean())


def test_the_clean_workbook_is_read_into_newtons_and_millimetres():
    assert [storey.name for storey in CLEAN.storeys] == ["B1", "1", "2", "3", "PH1"]
    assert (CLEAN.storey("1").height, CLEAN.storey("1").weight) == (3600, 1_961_330)
    assert [len(part) for part in (CLEAN.columns, CLEAN.beams, CLEAN.walls, CLEAN.spandrels)] == [24, 12, 4, 6]
    column = CLEAN.column_at("2", "Y2", "X3")
    assert (column.N, column.clear_height_x, column.section.Dy, str(column.origin)) == (
        490_332.5,
        1500,
        550,
        "columns!A3",
    )
    assert (str(column.section.bars), column.section.bars.fy, column.section.hoop_x.legs) == ("8-22φ", 294, 2)
    assert CLEAN.overrides[0].value == 294_199_500
    assert CLEAN.source.notices == ()


SAME = {
    "storeys": [
        *(("A5", name) for name in ("3F", "3階", "３Ｆ", " 3 f ", "3FL", "第3層", "3.0")),
        *(("A2", name) for name in ("b1", "B1F", "地下1階", "Ｂ１階")),
        *(("A6", name) for name in ("PH", "ph1", "PH1F", "塔屋", "PH階", "RF")),
        *(("B3", text) for text in ("3600", "3,600", "３，６００", "3 600")),
        *(("B3", text) for text in ("3.6 m", "360cm", "3600㎜", "3.6ｍ", "3.6E3")),
        *(("B4", mark) for mark in ("〃", "同上", '"', "″")),
        *(("C3", text) for text in ("200 tf", "200t", "200 ton", "200,000 kg", "200000kgf", "1961.33 KN", "200 (t)")),
        *(("E3", text) for text in ("210 kgf/cm2", "210kg/cm²", "210 kg/㎠", "20.593965 N/mm²", "20.593965MPa")),
        ("E3", "Fc210 kg/cm2"),
        *(("B1", name) for name in ("階高", "HEIGHT", "Ｈｅｉｇｈｔ（ｍｍ）", "階　高【㎜】")),
        *(("B1", name) for name in ("階高\n(mm)", "height_mm", "階高mm")),
        *(("E1", name) for name in ("fc", "コンクリート強度〔N/mm²〕", "Fc <N/㎟>", "Fc {N/mm^2}")),
        ("E1", "Fc (設計基準強度)"),
        *(("D3", name) for name in ("rc", "ＲＣ造", "鉄筋コンクリート造")),
    ],
    "building": [("B4", "1/125"), ("B4", "１／１２５"), ("B4", "0.8%"), ("A3", "ISO"), ("A4", "層間変形角の制限")],
    "column_sections": [
        *(("A3", text) for text in ("2~3", "2〜3", "２～３階", "2F-3F", "3-2", "2, 3", "2−3", "2・3階")),
        *(("E2", text) for text in ("8－Ｄ２２", "8D22", "8-d22", "8 - D22", "4-D22+4-D22", "8本-D22")),
        *(("E3", text) for text in ("8-φ22", "8-22Φ", "8-22ϕ", "8-R22", "8-22ø", "8 22φ")),
        *(("I2", text) for text in ("D10-@100", "□-D10@100", "2-D10@100", "Ｄ１０＠１００", "D10 @ 10cm")),
        *(("I3", text) for text in ("□-9φ@250", "φ9@250", "9φ-250@", "R9@250")),
        *(("H2", text) for text in ("sd 30", "SD295A", "SD-30", 344, "344 N/mm2")),
    ],
    "columns": [
        *(("B2", text) for text in ("X1~X3", "Ｘ１〜Ｘ３", "x3-x1", "X1-3", "X1,X2,X3", "X1通り～X3通り", "all")),
        ("E1", "軸力 N (kN)"), ("F1", "内法高さ(X)"), ("F1", "内法高さ（Ｘ） [mm]"),
        ("D2", "ｃ１"), ("E2", "-"), ("E2", "―"), ("E2", "　"), ("E3", "50 t"),
    ],
    "beams": [("A3", "RF"), ("C2", "X1-X2, X2-X3")],
    "walls": [("F2", "ダブル")],
    "strengths": [("D2", "せん断壁"), ("D2", "Shear Wall"), ("G2", "いいえ"), ("G2", False), ("B2", "ｘ方向")],
    "overrides": [("E2", "294.1995 kN・m"), ("E2", "30 t·m"), ("E2", "30tfm"), ("E2", "294.1995 kNm"), ("B2", "y1/x2")],
    "motions": [("B2", "0.5 m/s"), ("B2", "50 kine"), ("B2", "50カイン")],
}  # fmt: skip


@pytest.mark.parametrize(("sheet", "cell", "value"), [(s, *edit) for s, edits in SAME.items() for edit in edits])
def test_a_spelling_changes_nothing(sheet, cell, value):
    assert read(changed((sheet, cell, value))) == CLEAN


def test_gal_is_an_acceleration():
    motions = [read(changed(("motions", "B2", None), ("motions", "C2", pga))).motions for pga in ("400 gal", "4 m/s²")]
    assert [motion.pga for (motion,) in motions] == [4000, 4000]


def in_old_units(header, units=None):
    tables = clean()
    for row in tables["storeys"][1:]:
        row[1], row[2], row[4] = row[1] / 1000, round(row[2] / 9.80665), round(row[4] / 0.0980665)
    tables["storeys"][:1] = [header, units] if units else [header]
    return tables


@pytest.mark.parametrize(
    ("header", "units"),
    [
        (["階", "階高（m）", "重量（t）", "構造", "Fc（kg/㎠）"], None),
        (["階", "階高", "重量", "構造", "Fc"], [None, "m", "tf", None, "kgf/cm2"]),
        (["階", "階高", "重量", "構造", "Fc"], ["単位", "(m)", "[ton]", "-", "（kg/cm²）"]),
        (["階", "階高", "重量", "構造", "Fc"], ["storey", "height [m]", "weight [t]", "structure", "Fc [kg/cm2]"]),
        (["階", "階高 [m]", "重量", "構造", "Fc"], ["階", "m", "t", "構造", "kg/cm2"]),
    ],
)
def test_units_in_the_header_or_under_it(header, units):
    assert read(in_old_units(header, units)) == CLEAN


@pytest.mark.parametrize(
    ("title", "footnote"),
    [
        (["階の一覧（単位：m, tf, kgf/cm2）"], []),
        (["Units: t and m"], ["※ 強度の単位は kg/cm2 とする"]),
        ([None, "(m)", "t", None, "kg/cm2"], []),
    ],
)
def test_units_stated_above_or_below_the_table(title, footnote):
    tables = in_old_units(["階", "階高", "重量", "構造", "Fc"])
    tables["storeys"] = [title, *tables["storeys"], footnote]
    building = read(tables)
    assert building == CLEAN
    assert any("重量 is read in t" in notice.en for notice in building.source.notices)


def test_a_header_repeated_on_the_next_page_keeps_the_row_of_units():
    header = ["階", "階高", "重量", "構造", "Fc"]
    tables = in_old_units(header, [None, "m", "tf", None, "kgf/cm2"])
    tables["storeys"].insert(4, list(header))
    assert read(tables) == CLEAN


def untidy(seed):
    """Titles, shuffled rows and columns, blank rows, notes and totals on every sheet."""
    chance, tables = random.Random(seed), {}
    for name, (header, *rows) in clean().items():
        chance.shuffle(rows)
        order = chance.sample(range(len(header)), len(header))
        body = [[None, *(row[i] for i in order), "要確認"] for row in rows]
        body.insert(chance.randrange(len(body)), [])
        if name not in ("building", "motions"):
            body.append([None, *("合計" if i == 0 else 123.0 if "[" in header[i] else None for i in order)])
            body.append([None, "※ 竣工図による"])
        titles = [["○○小学校 耐震診断"], [None, "作成", "2024年4月"], []]
        tables[f" {name.upper()}"] = [*titles, [None, *(header[i] for i in order), "備考"], *body]
    return dict(chance.sample(list(tables.items()), len(tables)))


@pytest.mark.parametrize("seed", range(8))
def test_layout_changes_nothing(seed):
    building = read(untidy(seed))
    assert building == CLEAN
    assert building.source.notices == ()


def test_the_diagnosis_of_an_untidy_workbook_is_the_clean_one():
    indices = [[row.Is for row in diagnose(building).storeys] for building in (read(untidy(0)), CLEAN)]
    assert indices[0] == indices[1] and min(indices[0]) > 0


def test_a_subtotal_beside_its_storey_is_not_a_member():
    tables = clean()
    tables["strengths"].append([1, "X", "小計", None, 2941.995])
    assert read(tables) == CLEAN


def test_japanese_sheet_names():
    names = {"storeys": "階", "axes": "通り芯", "columns": "柱", "column_sections": "柱 断面", "building": "建物"}
    assert read({names.get(name, name): rows for name, rows in clean().items()}) == CLEAN


def test_girders_by_floor_level_lie_on_the_storey_below():
    assert read(changed(("beams", "A1", "床"), ("beams", "A2", "2F-3F"), ("beams", "A3", "RF"))) == CLEAN


def test_axes_as_a_range_with_a_spacing():
    tables = clean()
    tables["axes"][:4] = [["direction", "name", "position", "spacing [m]"], ["X", "X1-X3", 0, 4.5]]
    assert read(tables) == CLEAN


def test_dicts_dataframes_and_quantities():
    units = pint.UnitRegistry()
    tables = changed(("storeys", "B3", 3.6 * units.m), ("storeys", "C3", 200 * units.metric_ton))
    dicts = {name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in tables.items()}
    dicts["building"] = dict(map(tuple, tables["building"][1:]))
    frames = {name: pd.DataFrame(rows[1:], columns=rows[0]) for name, rows in clean().items()}
    frames["storeys"] = frames["storeys"].set_index("storey")
    assert read(frames) == CLEAN
    assert read(dicts).columns == CLEAN.columns
    assert (read(dicts).storey("1").height, read(dicts).storey("1").weight) == pytest.approx((3600, 1_961_330))


def notices(*edits):
    return " ".join(notice.en for notice in read(changed(*edits)).source.notices)


def test_defaults_and_what_is_not_read_are_named():
    area = ("storeys", "C3", None), ("storeys", "F1", "床面積"), ("storeys", "F3", 100)
    assert read(changed(*area)).storey("1").weight == pytest.approx(1200e3)
    assert "12 kN/m²" in notices(*area)
    grade = ("column_sections", "H2", None), ("column_sections", "H3", "不明")
    assert {column.section.bars.fy for column in read(changed(*grade)).columns} == {240, 300}
    assert "column_sections!H2, H3: bars of unknown grade" in notices(*grade)
    assert "'colour' is unknown" in notices(("storeys", "F1", "colour"), ("storeys", "F2", "red"))
    assert "storeys!A8: a line of text" in notices(("storeys", "A8", "Checked against the drawings"))
    assert "'budget' is unknown" in read(clean() | {"budget": [["a"], [1]]}).source.notices[0].en


def steel(*cells):
    headers = "steel_x", "steel_depth_x", "steel_web_x", "steel_plate_x", "steel_pitch_x"
    edits = [
        ("column_sections", f"{c}{r}", v)
        for r, row in ((1, headers), (2, cells))
        for c, v in zip("KLMNO", row, strict=False)
    ]
    return read(changed(*edits)).columns[0].section.steel_x


def test_encased_steel():
    full = steel("Ｈ－400×200×8×13")
    assert (full.web, full.depth, full.flange_area, full.web_area) == (Web.FULL, 387, 2600, 374 * 8)
    # JIS G 3192 gives 5.644 cm2 and a centroid of 1.44 cm for L-50x50x6, with its fillets.
    batten = steel("4L-50x50x6", 400, "格子", "PL-6x50", 300)
    assert (batten.flange_area, batten.depth) == pytest.approx((2 * 564.4, 400 - 2 * 14.4), rel=0.003)
    assert (batten.web, batten.web_area, batten.web_pitch, batten.fy) == (Web.BATTEN, 300, 300, 258)
    lattice = steel("4L-50x50x6", 400, "lattice", "FB-50x6", batten.depth / math.sqrt(3))
    assert math.degrees(lattice.web_angle) == pytest.approx(60)
