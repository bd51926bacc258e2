"""Formats, ranges and stray values far from the tables, which must not be filled in cell by cell."""

import openpyxl
import pytest
from openpyxl.cell.cell import Cell, MergedCell
from openpyxl.styles import Font

from taishin.cli.main import run
from taishin.workbook import limits
from taishin.workbook.files.load import load
from tests.taishin.workbook.samples import changed, clean, faults, repack, save_csv, save_ods, save_xls, save_xlsx

FAULTY = changed(("storeys", "B3", 2.7))
STOREYS, END = "xl/worksheets/sheet2.xml", b"</sheetData>"


@pytest.fixture(autouse=True)
def few_cells(monkeypatch):
    """Stop the test, rather than the machine, if openpyxl starts to make every cell."""
    made = iter(range(20_000))
    for kind in (Cell, MergedCell):

        def counted(*arguments, start=kind.__init__, **keywords):
            if next(made, None) is None:
                pytest.fail("the empty cells are being made")
            start(*arguments, **keywords)

        monkeypatch.setattr(kind, "__init__", counted)


def marked(source, copy):
    assert run(["check", str(source), "-o", str(copy), "--lang", "en"]) == 2
    book = openpyxl.load_workbook(copy)
    assert book["storeys"]["B3"].comment.text.count("2.7 m?") == 1
    assert book["faults"]["B2"].hyperlink.location == "'storeys'!B3"
    assert [page.title for page in book if page.sheet_view.tabSelected] == ["faults"]
    assert faults(copy) == faults(source)
    return book


def test_a_marked_copy_with_a_format_in_the_last_cell(tmp_path):
    def format_last_cell(book):
        book["storeys"]["XFD1048576"].font = Font(bold=True)

    marked(save_xlsx(FAULTY, tmp_path / "a.xlsx", format_last_cell), tmp_path / "b.xlsx")
    assert marked(tmp_path / "b.xlsx", tmp_path / "c.xlsx")["storeys"]["XFD1048576"].font.bold


@pytest.mark.parametrize(
    "added",
    [
        b'<mergeCells><mergeCell ref="H1:XFD1048576"/></mergeCells>',
        b"<mergeCells><mergeCell ref='H1:H1048576'/></mergeCells>",
        b'<hyperlinks><hyperlink location="A1" ref="H1:XFD1048576"/></hyperlinks>',
        b'<hyperlinks><hyperlink ref="H:XFD" location="A1"/></hyperlinks>',
        b'<dataValidations><dataValidation type="whole" sqref="A1:XFD1048576"/></dataValidations>',
    ],
    ids=range(5),
)
def test_a_range_out_to_the_last_cell(added, tmp_path):
    source = repack(save_xlsx(FAULTY, tmp_path / "a.xlsx"), STOREYS, lambda xml: xml.replace(END, END + added))
    assert marked(source, tmp_path / "b.xlsx")["storeys"]["B2"].value == 3000


def test_a_value_without_a_reference_after_a_far_format(tmp_path):
    row = b'<row r="100000"><c r="ALK100000" s="0"/><c><v>1</v></c></row>'
    source = repack(save_xlsx(clean(), tmp_path / "a.xlsx"), STOREYS, lambda xml: xml.replace(END, row + END))
    assert "row 100,000 and column 1,000" in faults(source)[0]


def test_a_stray_value_pads_no_other_row(tmp_path):
    source = save_xlsx(clean(), tmp_path / "a.xlsx", lambda book: book["storeys"].cell(500, 900, "x"))
    (grid,) = (grid for grid in load(source, "storeys".__eq__)[0] if grid.rows)
    assert sum(map(len, grid.rows)) == 6 * 5 + 900


@pytest.mark.parametrize("save", [save_xlsx, save_xls, save_ods, save_csv])
def test_the_sheets_are_limited_together(save, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "ALL_ROWS", 20)
    assert "the sheets up to this one span more than 20 rows" in faults(save(clean(), tmp_path / "a"))[0]
