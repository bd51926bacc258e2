"""``new``, ``check`` and the reference page."""

import json
import runpy
from pathlib import Path

import openpyxl
import pytest

from taishin.cli.main import run
from taishin.examples import example_names, example_tables
from taishin.workbook.sheets import all_sheets
from taishin.workbook.write import write_workbook
from tests.taishin.workbook.samples import changed, clean, faults, read, save_csv, save_xlsx

ROOT = Path(__file__).resolve().parents[3]


@pytest.mark.parametrize("lang", ["ja", "en"])
@pytest.mark.parametrize("name", example_names())
def test_an_example_survives_writing(name, lang, tmp_path):
    assert run(["new", str(tmp_path / "a.xlsx"), "--example", name, "--lang", lang]) == 0
    written, direct = read(tmp_path / "a.xlsx"), read(example_tables(name, lang))
    assert written == direct
    assert len(written.source.notices) == len(direct.source.notices)


@pytest.mark.parametrize(
    ("options", "sheet", "header", "choice"),
    [([], "階", "階高 [mm]", "SRC充腹"), (["--lang", "en"], "storeys", "height [mm]", "SRC-full")],
)
def test_the_empty_workbook_teaches_itself(options, sheet, header, choice, tmp_path):
    path = tmp_path / "a.xlsx"
    assert run(["new", str(path), *options]) == 0
    book = openpyxl.load_workbook(path)
    page = book[sheet]
    assert len(book.sheetnames) == len(all_sheets()) + 1
    assert (page["B1"].value, page["B2"].value) == (header, 3600) and "30,000" in page["B1"].comment.text
    assert any(choice in rule.formula1 for rule in page.data_validations.dataValidation)
    assert page.column_dimensions["A"].number_format == "@"
    assert ["has no rows" in message for message in faults(path)] == [True]

    page.append([cell.value for cell in page[2]])
    book.save(path)
    assert "still has its mark" in faults(path)[-1]
    page["A3"] = "1-3"
    book.save(path)
    assert [storey.weight for storey in read(path).storeys] == [6.5e6] * 3
    assert read(path).source.notices == ()


def test_every_sample_cell_can_be_read():
    wide = clean() | {
        "axes": [["direction", "name", "position", "spacing"], ["X", "X1-X12", 0, 4500], ["Y", "Y0-Y3", 0, 7000]]
    }
    wide["storeys"] = [["storey", "height", "weight", "structure", "Fc"], ["1-12", 3600, 5000, "RC", 18]]
    from taishin.workbook.reading import Reading
    from taishin.workbook.sheets import storeys
    from taishin.workbook.tables import as_grids, plain

    reading = Reading({grid.name: grid for grid in as_grids(wide)})
    storeys.read(reading)
    for sheet in all_sheets():
        for field in () if sheet.keys else sheet.fields:
            assert field.sample is not None or not field.required, (sheet.name, field.name)
            if field.sample is not None:
                assert field.kind.parse(plain(field.sample), None, reading) is not None


def test_typed_units_and_notes_are_kept(tmp_path):
    tables = changed(("axes", "C1", "position [cm]"), ("axes", "D1", "note"), ("axes", "D2", "=1+1"))
    write_workbook(tables, tmp_path / "a.xlsx")
    assert read(tmp_path / "a.xlsx").position("X2") == 45_000
    note = openpyxl.load_workbook(tmp_path / "a.xlsx")["通り芯"]["F2"]
    assert (note.value, note.data_type) == ("=1+1", "s")


def test_new_overwrites_nothing_unasked(tmp_path, capsys):
    path = tmp_path / "a.xlsx"
    path.write_text("mine")
    assert run(["new", str(path), "--lang", "en"]) == 2
    assert path.read_text() == "mine" and "--force" in capsys.readouterr().err
    assert run(["new", str(path), "--force"]) == 0
    assert path.read_bytes().startswith(b"PK") and list(tmp_path.iterdir()) == [path]


def test_check_counts_what_it_read(tmp_path, capsys):
    assert run(["check", str(save_xlsx(clean(), tmp_path / "a.xlsx")), "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["ok"], data["errors"], data["counts"]["columns"]) == (True, [], 24)


@pytest.mark.parametrize("save", [save_xlsx, save_csv])
def test_check_marks_a_copy(save, tmp_path, capsys):
    source = save(changed(("storeys", "B3", 2.7), ("columns", "D2", "C9")), tmp_path / "a.xlsx")
    copy = tmp_path / "copy.xlsx"
    for _ in range(2):
        assert run(["check", str(source), "-o", str(copy), "--lang", "en"]) == 2
    assert "storeys!B3" in capsys.readouterr().err
    book = openpyxl.load_workbook(copy)
    marked = {
        (p.title, c.coordinate) for p in book for row in p.iter_rows() for c in row if c.comment and c.fill.fill_type
    }
    assert marked == {("storeys", "B3"), ("columns", "D2")}
    assert "2.7 m" in book["storeys"]["B3"].comment.text and book["faults"].max_row == 3
    assert sorted(faults(copy)) == sorted(faults(source))


def test_check_replaces_neither_its_input_nor_another_file(tmp_path):
    source, other = (save_xlsx(changed(("storeys", "B3", 2.7)), tmp_path / name) for name in ("a.xlsx", "b.xlsx"))
    before = source.read_bytes(), other.read_bytes()
    assert run(["check", str(source), "-o", str(source), "--force"]) == 2
    assert run(["check", str(source), "-o", str(other)]) == 2
    assert (source.read_bytes(), other.read_bytes()) == before


def test_the_reference_page_is_current():
    page = runpy.run_path(str(ROOT / "scripts" / "workbook_page.py"))["page"]()
    assert (ROOT / "docs" / "workbook.md").read_text(encoding="utf-8") == page, "run python scripts/workbook_page.py"
