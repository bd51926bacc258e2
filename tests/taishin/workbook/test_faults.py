"""Each fault is reported once, at its cell, with its cause."""

import datetime

import pytest

from tests.taishin.workbook.samples import changed, clean, faults

CASES = [
    ("storeys", "B3", 2.7, "Did you mean 2.7 m?"),
    ("storeys", "B3", 360, "Did you mean 360 cm?"),
    ("storeys", "E3", 210, "Did you mean 210 kgf/cm2?"),
    ("storeys", "B3", "3600 kN", "wrong dimension"),
    ("storeys", "C1", "weight [mm]", "wrong dimension"),
    ("storeys", "C1", "weight [kip]", "'kip' is not a known unit"),
    ("storeys", "C1", "weight [×10 kN]", "not a known unit"),
    ("storeys", "B3", "3,6", "Write decimals with a point"),
    ("storeys", "B3", "3600/3700", "found '3600/3700'"),
    ("storeys", "C3", "10³", "wanted a number"),
    ("storeys", "C3", float("inf"), "wanted a number"),
    ("storeys", "C3", "nan", "wanted a number"),
    ("storeys", "C3", True, "wanted a number"),
    ("storeys", "C3", -5, "out of range"),
    ("storeys", "C3", None, "is blank"),
    ("storeys", "E3", None, "Fc: is blank"),
    ("storeys", "C3", "#REF!", "gives the error #REF!"),
    ("storeys", "B2", "〃", "no value above"),
    ("storeys", "D3", "SRC", "SRC-open, SRC-full"),
    ("storeys", "C1", "wieght [kN]", "Did you mean 'weight'?"),
    ("storeys", "B1", "hieght [mm]", "Did you mean 'height'?"),
    ("storeys", "A3", "1-100000", "the limit is 200 storeys"),
    ("building", "A3", "Isoo", "Did you mean 'Iso'?"),
    ("building", "B4", 125, "Did you mean 1/125?"),
    ("axes", "B3", "x1", "given twice (also B2)"),
    ("axes", "C3", 0, "given twice (also C2)"),
    ("axes", "C6", 7, "Did you mean 7 m?"),
    ("column_sections", "A3", datetime.date(2024, 2, 3), "such as 2-3 into a date"),
    ("column_sections", "A3", "2月3日", "into a date"),
    ("column_sections", "A3", "3-Feb", "into a date"),
    ("column_sections", "A3", 45325, "into a date"),
    ("column_sections", "C2", 60, "Did you mean 60 cm?"),
    ("column_sections", "E2", "8-D23", "no deformed bar D23"),
    ("column_sections", "E2", "8-22", "wanted bars such as"),
    ("column_sections", "F2", 4, "make 10 bars, but the section has 8"),
    ("column_sections", "F2", 2.5, "a whole number"),
    ("column_sections", "H2", "SD354", "Did you mean"),
    ("column_sections", "H2", 3000, "Did you mean 3000 kgf/cm2?"),
    ("column_sections", "I2", "D10@10", "Did you mean 10 cm?"),
    ("columns", "A2", "1-9", "there is no storey 9"),
    ("columns", "B2", "X1-X33", "no axis 'X33' on the axes sheet. Did you mean 'X3'?"),
    ("columns", "B2", "Y1", "wanted one of direction X"),
    ("columns", "D2", "C11", "Did you mean 'C1'?"),
    ("columns", "F1", "clear_hight_x [mm]", "Did you mean 'clear_height_x'?"),
    ("columns", "F3", 3300, "more than the height of storey B1"),
    ("beams", "A2", "2-RF", "column 'floor'"),
    ("beams", "C2", "Y1-Y2", "does not lie along frame"),
    ("walls", "C2", "Y1", "wanted two axes"),
    ("openings", "D2", 1.5, "Did you mean 1.5 m?"),
    ("openings", "F2", 6000, "the wall X1/Y1-Y2 is 7000 mm long"),
    ("openings", "G2", 3700, "the storey is 3600 mm high"),
    ("spandrels", "D2", 2700, "leave no window"),
    ("strengths", "C3", "stair", "given twice"),
    ("strengths", "C3", "合計", "looks like a total"),
    ("strengths", "D2", "shear_wal", "Did you mean 'shear_wall'?"),
    ("overrides", "B2", "X9/Y1", "has no member 'X9/Y1'"),
    ("overrides", "D2", "Qsuu", "Did you mean 'Qsu'?"),
    ("overrides", "E2", "30 kN", "wrong dimension"),
]


@pytest.mark.parametrize(("sheet", "cell", "value", "words"), CASES)
def test_a_fault_is_located_and_blames_no_other_cell(sheet, cell, value, words):
    found = faults(changed((sheet, cell, value)))
    assert {message.partition(": ")[0] for message in found} == {f"{sheet}!{cell}"}
    assert words in found[0]


def test_all_faults_come_in_one_pass():
    edits = [("storeys", "B3", 2.7), ("storeys", "E4", 210), ("column_sections", "E2", "many")]
    edits += [("columns", "D3", "C9"), ("columns", "E3", "5 m"), ("walls", "B2", "X7")]
    assert [message.partition(": ")[0] for message in faults(changed(*edits))] == [f"{s}!{c}" for s, c, _ in edits]


@pytest.mark.parametrize(
    ("sheet", "row", "words"),
    [
        ("storeys", ["3F", 3600, 100, "RC", 18], "storeys!A7: storey: 3 is given twice (also A5)"),
        ("storeys", [6, 3600, 100, "RC", 18], "storey 4, 5 is missing"),
        ("storeys", [None, None, 8531.8], "storeys!A7: storey: is blank"),
        ("columns", [2, "X2", "Y1", "C1"], "columns!B4: x: 2:X2/Y1 is given twice (also B2)"),
        ("columns", ["PH", "X2", "Y1", "C1"], "no section C1 for storey PH1"),
        ("column_sections", [3, "c1", 500, 500, "8-D22", 3, 3, "SD30", "D10@100"], "3:c1 is given twice"),
        ("walls", [2, "X1", "Y2-Y1", 180, "D10@200"], "2:X1/Y1-Y2 is given twice"),
        ("openings", [1, "X1", "Y1-Y2", 2000, 1000, 900, 900], "overlaps the opening of openings!A2"),
        ("openings", [1, "X2", "Y1-Y2", 2000, 1000, 900, 900], "has no wall 1:X2/Y1-Y2"),
        ("spandrels", [1, "X1", "Y1-Y2", 900], "also has a wall"),
        ("building", ["ISO", 0.6], "'Iso' is given twice"),
        ("strengths", ["1,X,wall,shear_wall,100,1.0,no"], "strengths!A4: storey: found"),
    ],
)
def test_an_added_row(sheet, row, words):
    tables = clean()
    tables[sheet].append(row)
    assert words in "\n".join(faults(tables))


def test_a_misspelt_sheet_is_not_dropped():
    tables = {("wall" if name == "walls" else name): rows for name, rows in clean().items()}
    assert faults(tables) == ["wall: there is no sheet 'wall'. Did you mean 'walls'?"]


def test_a_sheet_name_with_additions_is_not_dropped():
    tables = {("柱データ" if name == "columns" else name): rows for name, rows in clean().items()}
    assert faults(tables) == ["柱データ: there is no sheet '柱データ'. Did you mean 'columns'?"]


def test_an_unknown_unit_under_the_header_is_no_remark():
    tables = clean()
    tables["axes"][:1] = [["direction", "name", "position"], [None, None, "(ft)"]]
    assert faults(tables) == ["axes!C2: position: 'ft' is not a known unit; wanted a unit such as mm."]


def test_two_sheets_or_columns_of_one_kind():
    assert "are both the storeys sheet" in faults(clean() | {"階": clean()["storeys"]})[0]
    assert "is there twice (also C1)" in faults(changed(("storeys", "F1", "重量 [t]"), ("storeys", "F2", 300)))[0]


def test_a_missing_sheet_column_or_header():
    tables = clean()
    del tables["storeys"]
    assert [message[:46] for message in faults(tables)] == ["storeys: the storeys sheet (階) is missing or h"]
    tables = clean()
    tables["walls"] = [row[:3] + row[4:] for row in tables["walls"]]
    assert faults(tables) == ["walls!A1: the column 'thickness [mm]' is missing."]
    assert "no header row" in faults(clean() | {"walls": clean()["walls"][1:]})[0]


def test_a_row_of_units_that_contradicts_the_header():
    tables = clean()
    tables["storeys"].insert(1, [None, "mm", "tf", None, "N/mm2"])
    assert faults(tables) == ["storeys!C2: weight: the header says kN but this row says tf. Keep one."]


def test_what_could_pass_for_a_title_a_note_or_a_total():
    tables = clean()
    tables["strengths"][:2] = tables["strengths"][1::-1]
    assert "strengths!A1: this row looks like data" in faults(tables)[0]
    assert "Did you mean 'tilt'?" in faults(clean() | {"age_survey": [["finding"], ["tillt"]]})[0]
    assert "F: is blank" in faults(changed(("strengths", "C2", "wall total"), ("strengths", "F2", None)))[0]
    assert "column of their own" in faults(changed(("axes", "D1", "単位"), ("axes", "D3", "cm")))[0]
    assert "cut a number" in faults(changed(("axes", "C3", "4"), ("axes", "D3", "500")))[0]
    tables = changed(("storeys", "C1", "weight"))
    tables["storeys"].insert(0, ["単位: kN, tf"])
    assert "kN and tf" in faults(tables)[0]


def test_a_later_format_is_refused_with_advice_and_nothing_else():
    (message,) = faults(changed(("building", "A5", "format"), ("building", "B5", 2), ("storeys", "B3", "?")))
    assert "format 2" in message and "Update taishin" in message


def test_bars_from_before_1955_need_a_grade():
    edits = ("building", "A5", "竣工年"), ("building", "B5", "昭和28年"), ("column_sections", "H2", None)
    assert "before 1955" in faults(changed(*edits))[0]


def test_ranges_cannot_expand_without_bound():
    tables = clean()
    tables["axes"] = [
        ["direction", "name", "position", "spacing"],
        ["X", "X1-X2000", 0, 4500],
        ["Y", "Y1-Y2000", 0, 7000],
    ]
    tables["columns"][1][1:3] = "X1-X2000", "Y1-Y2000"
    assert "limit of 500,000 members" in faults(tables)[-1]
    tables["axes"][1][1] = "X1-X99999999"
    assert "at most 5,000 axes" in faults(tables)[0]
