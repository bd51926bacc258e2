"""File types, what spreadsheets do to cells, limits and damage."""

import datetime
import random
import re
import tracemalloc
import zipfile

import pytest
import xlsxwriter

from diagnosis.messages.text import InputError
from taishin.workbook import limits
from tests.taishin.workbook.samples import (
    changed,
    clean,
    damage,
    faults,
    read,
    repack,
    save_csv,
    save_ods,
    save_xls,
    save_xlsx,
)

CLEAN = read(clean())
SAVERS = {"xlsx": save_xlsx, "xlsm": save_xlsx, "xls": save_xls, "ods": save_ods}


@pytest.mark.parametrize("kind", SAVERS)
def test_each_file_type(kind, tmp_path):
    path = SAVERS[kind](clean(), tmp_path / f"校舎.{kind}")
    before = path.read_bytes()
    building = read(path)
    assert building == CLEAN
    assert (building.source.name, building.source.folder, len(building.source.sha256)) == (path.name, str(tmp_path), 64)
    assert path.read_bytes() == before


@pytest.mark.parametrize("delimiter", ",\t;")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_folder_of_csv_files(encoding, delimiter, tmp_path):
    tables = changed(("storeys", "B3", "3,600"))
    tables["階"] = [["階の一覧, 改訂2"], *tables.pop("storeys")]
    tables["strengths"][1][4] = "100 tf"
    tables["階"][-1][2] = "20 tf"
    assert read(save_csv(tables, tmp_path / "csv", encoding, delimiter)) == CLEAN


def test_decimal_commas_are_read_only_where_the_file_shows_them(tmp_path):
    folder = save_csv(clean(), tmp_path / "csv", delimiter=";")
    storeys = folder / "storeys.csv"
    storeys.write_text(storeys.read_text().replace(".", ",").replace("3600,0", "3.600"))
    assert read(folder) == CLEAN
    storeys.write_text("storey;height;weight;structure\n1;3600;4.000;RC\n")
    assert "storeys!C2: weight: 4.000 may be 4000 or 4.0000" in "".join(faults(folder))


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_merged_cells(kind, tmp_path):
    tables, path = changed(("storeys", "B4", None), ("storeys", "B5", None)), tmp_path / f"a.{kind}"
    if kind == "xlsx":
        save_xlsx(tables, path, lambda book: book["storeys"].merge_cells("B3:B5"))
    else:
        SAVERS[kind](tables, path, [("storeys", 2, 4, 1)])
    assert read(path) == CLEAN


def with_formula(path, *saved):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in clean().items():
            page = book.add_worksheet(name)
            for i, row in enumerate(rows):
                page.write_row(i, 0, row)
        book.get_worksheet_by_name("columns").write_formula("F3", "=3000/2", None, *saved)
    return path


def test_a_formula_gives_its_saved_value(tmp_path):
    assert read(with_formula(tmp_path / "a.xlsx", 1500)) == CLEAN


def test_a_formula_without_a_value_is_no_blank(tmp_path):
    tables = changed(("columns", "F3", "=3000/2"))
    for path in (
        save_xlsx(tables, tmp_path / "a.xlsx"),
        save_ods(tables, tmp_path / "a.ods"),
        with_formula(tmp_path / "b.xlsx"),
    ):
        (message,) = faults(path)
        assert message.startswith("columns!F3") and "no saved value" in message


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_an_error_value_is_no_blank(kind, tmp_path):
    (message,) = faults(SAVERS[kind](changed(("columns", "F3", "#DIV/0!")), tmp_path / f"a.{kind}"))
    assert message.startswith("columns!F3") and "#DIV/0!" in message


def test_a_range_that_excel_made_a_date(tmp_path):
    (message,) = faults(save_xlsx(changed(("beams", "A2", datetime.datetime(2024, 1, 2))), tmp_path / "a.xlsx"))
    assert message.startswith("beams!A2") and "1-2 into a date" in message


def test_a_sheet_formatted_down_to_the_last_row(tmp_path):
    rows = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (i, i) for i in range(7, 1_048_577))
    path = save_xlsx(clean(), tmp_path / "a.xlsx")
    repack(path, "xl/worksheets/sheet2.xml", lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))
    assert read(path) == CLEAN


def test_cells_without_references(tmp_path):
    path = save_xlsx(clean(), tmp_path / "a.xlsx")
    assert read(repack(path, "xl/worksheets/sheet2.xml", lambda xml: re.sub(rb' r="\w+"', b"", xml))) == CLEAN


def test_a_formula_without_a_value_or_a_reference(tmp_path):
    path = save_xlsx(changed(("storeys", "E3", "=21")), tmp_path / "a.xlsx")
    repack(path, "xl/worksheets/sheet2.xml", lambda xml: re.sub(rb' r="\w+"', b"", xml))
    assert faults(path)[0].startswith("storeys!E3: Fc: the formula has no saved value")


@pytest.mark.parametrize("name", ["building", "slabs"])
def test_an_empty_csv_file_is_noticed(name, tmp_path):
    folder = save_csv(clean() | {name: []}, tmp_path / "csv")
    assert [notice.en for notice in read(folder).source.notices] == [f"{name}: the file is empty."]


def refused_in_little_memory(path):
    tracemalloc.start()
    try:
        (message,) = faults(path)
        assert tracemalloc.get_traced_memory()[1] < 30e6
    finally:
        tracemalloc.stop()
    return message


def test_limits(tmp_path, monkeypatch):
    stray = save_xlsx(clean(), tmp_path / "a.xlsx", lambda book: book["storeys"].cell(1_048_576, 16_384, "x"))
    assert "row 1,048,576 and column 16,384" in refused_in_little_memory(stray)
    repeated = repack(
        save_ods(clean(), tmp_path / "a.ods"),
        "content.xml",
        lambda xml: xml.replace(b"<table:table-row>", b'<table:table-row table:number-rows-repeated="900000000">', 1),
    )
    assert "The limit is 200,000 rows" in refused_in_little_memory(repeated)
    with (tmp_path / "big.xlsx").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)
    assert "the limit is 50 MB" in refused_in_little_memory(tmp_path / "big.xlsx")
    folder = save_csv(clean(), tmp_path / "csv")
    (folder / "cores.csv").write_text("storey,strength\n" + "\n" * limits.ROWS + "1,20\n")
    assert "The limit is 200,000 rows" in refused_in_little_memory(folder)
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 40 * 2**20)
    packed = repack(
        save_xlsx(clean(), tmp_path / "b.xlsx"), "xl/worksheets/sheet2.xml", lambda xml: xml + b" " * 45_000_000
    )
    assert "too large when unpacked" in refused_in_little_memory(packed)


def test_password_protection(tmp_path):
    container = tmp_path / "a.xlsx"
    container.write_bytes(bytes.fromhex("d0cf11e0a1b11ae1") + bytes(1016) + "EncryptedPackage".encode("utf-16-le"))
    ods = repack(
        save_ods(clean(), tmp_path / "a.ods"), "META-INF/manifest.xml", lambda _: b"<manifest:encryption-data/>"
    )
    xls = save_xls(clean(), tmp_path / "a.xls")
    # The record after the first one becomes FILEPASS.
    xls.write_bytes(xls.read_bytes().replace(b"\xe1\x00\x02\x00\xb0\x04", b"\x2f\x00\x02\x00\x00\x00", 1))
    for path in (container, ods, xls):
        assert "protected by a password" in faults(path)[0]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_truncated_file(kind, tmp_path):
    path = SAVERS[kind](clean(), tmp_path / f"a.{kind}")
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert "damaged or cut off" in faults(path)[0]


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("a.xlsx", b"", "empty"),
        ("a.xlsx", b"<html>", "not a workbook"),
        ("storeys.csv", b"storey", "Name the folder"),
        ("a.stb", b"<ST_BRIDGE>", "taishin import"),
        ("a.xlsx", None, "no such file"),
    ],
)
def test_a_file_that_is_no_workbook(name, data, words, tmp_path):
    if data is not None:
        (tmp_path / name).write_bytes(data)
    assert words in faults(tmp_path / name)[0]


def outcome(source):
    """Anything but a building or a located refusal fails the test."""
    try:
        read(source)
    except InputError as error:
        assert error.to("en") and error.to("ja")
        return "refused"
    return "read"


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "csv", "xlsx part", "ods part"])
def test_damaged_files_are_read_or_refused(kind, tmp_path):
    chance, seen = random.Random(kind), set()
    source = SAVERS.get(kind.split()[0], save_csv)(clean(), tmp_path / "a")
    originals = {path: path.read_bytes() for path in (sorted(source.iterdir()) if kind == "csv" else [source])}
    for _ in range(60):
        path = chance.choice(list(originals))
        if kind.endswith("part"):
            parts = [name for name in zipfile.ZipFile(path).namelist() if re.search("sheet|content|workbook|Str", name)]
            repack(path, chance.choice(parts), lambda data: damage(data, chance))
        else:
            path.write_bytes(damage(originals[path], chance))
        seen.add(outcome(source))
        path.write_bytes(originals[path])
    assert "refused" in seen


ODD = [
    None, "", "-", "〃", "合計", "all", "RF", "FG", "PH", "M2", "B2-PH3", "0", "1-", "X1-X1", "X1-Y2", "1/0",
    "1e999", "²", "例) 1", "storey", "mm", "\0", "\ud800", "9" * 5000, "D0@0", "0-D22",
    "H-1x1x1x1", "4L-50x50x6", "G:", "__", "()",
    0, -1, 1, 2, 0.5, 1e-300, 1e300, 10**400, True, datetime.date(2024, 1, 4), datetime.time(1, 4), b"x", {}, [1, 2],
]  # fmt: skip


@pytest.mark.parametrize("name", ["clean", "school", "steel-frame", "column-base", "energy-concentration"])
def test_odd_cells_are_read_or_refused(name):
    from taishin.examples import example_tables
    from taishin.workbook.tables import as_rows

    chance, seen = random.Random(name), set()
    original = clean() if name == "clean" else {n: as_rows(n, table) for n, table in example_tables(name).items()}
    for _ in range(100):
        tables = {sheet: [list(row) for row in rows] for sheet, rows in original.items()}
        for _ in range(chance.choice((1, 1, 4))):
            rows = chance.choice(list(tables.values()))
            row = chance.choice(rows)
            row[chance.randrange(len(row))] = chance.choice([*ODD, *chance.choice(rows) * 3])
        seen.add(outcome(tables))
    assert seen == {"read", "refused"}
