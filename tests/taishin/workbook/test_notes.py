"""What a written workbook says, and that text stays text."""

import re

import openpyxl
import pytest

from taishin.workbook.guide import describe
from taishin.workbook.sheets import all_sheets, find_sheet
from taishin.workbook.write import write_workbook


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_no_note_shows_python(lang):
    fields = [field for sheet in all_sheets() for field in (*sheet.fields, *sheet.keys, sheet.free) if field]
    python = re.compile(r"<\w+[.:]|\w\(\w+=|[(\[]'|\b(None|True|False|inf|nan)\b(?!:)|\de[-+]\d", re.ASCII)
    assert [note for field in fields if python.search(note := describe(field, lang))] == []
    (direction,) = (field for field in find_sheet("brace_types").fields if field.name == "direction")
    assert describe(direction, lang).endswith(": XY")


def test_typed_text_never_becomes_a_formula(tmp_path):
    typed = ["=1+1", "{=1+1}"]
    write_workbook({"log": [["text"], *([text] for text in typed)]}, tmp_path / "a.xlsx")
    _, *cells = openpyxl.load_workbook(tmp_path / "a.xlsx")["log"]["A"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in typed]
