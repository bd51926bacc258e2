"""A copy of the input with layouts drawn in."""

import csv
import zipfile
from dataclasses import replace

import openpyxl
import pint
import pytest
import xlsxwriter

import taishin
from diagnosis.building.grid import Bay
from diagnosis.building.measures import Layout, Placement
from taishin.examples import example_tables
from taishin.records.selection import motions_for
from taishin.workbook.copy import write_copy
from taishin.workbook.tables import as_grids
from taishin.workbook.write import write_workbook

PLAN = Layout("案 <A>", (Placement(Bay("1", "Y1", "X2", "X3"), "B1"), Placement(Bay("2", "Y2", "X3", "X4"))))


def school(**more):
    return example_tables("school", "en") | more


def with_layouts(building, *layouts):
    return replace(building, retrofit=replace(building.retrofit, layouts=layouts))


def as_folder(tables, folder):
    folder.mkdir()
    for grid in as_grids(tables):
        with (folder / f"{grid.name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([["A title"], *grid.rows])
    return folder


@pytest.mark.parametrize("kind", ["example", "tables", "folder", "xlsx"])
def test_the_copy_is_the_building_with_the_layouts(kind, tmp_path):
    tables = school(budget=[["item", "yen"], ["panel", 5]])
    if kind == "tables":
        tables["footings"] = [{"x": "X1-X11", "y": "Y1-Y3", "uplift_resistance": pint.Quantity(0.25, "MN")}]
    if kind == "xlsx":
        write_workbook(tables, tmp_path / "in.xlsx", "ja")
    source = as_folder(tables, tmp_path / "in") if kind == "folder" else tmp_path / "in.xlsx"
    building = taishin.example("school") if kind == "example" else taishin.load(tables if kind == "tables" else source)
    path = write_copy(building, [PLAN, Layout("none")], tmp_path / "out" / "copy.xlsx")
    assert taishin.load(path) == with_layouts(building, PLAN, Layout("none"))
    assert kind == "example" or ("panel",) in openpyxl.load_workbook(path)["budget"].iter_rows(
        max_col=1, values_only=True
    )


def test_formulas_formats_and_other_layouts_stay(tmp_path):
    source = tmp_path / "in.xlsx"
    with xlsxwriter.Workbook(source) as book:
        for grid in as_grids(school()):
            page = book.add_worksheet(grid.name)
            for i, cells in enumerate(grid.rows):
                page.write_row(i, 0, cells)
        book.get_worksheet_by_name("footings").write_formula("C2", "=2*125", book.add_format({"bold": True}), 250)
        page = book.add_worksheet("layouts")
        page.write_row("B2", ["layout", "frame", "storey", "X4-X5", "note"])
        page.write_row("B3", [PLAN.name, "", 1, "○", "my note"])
        page.write_row("B4", ["other", "", "〃", "〃"])
        page.merge_range("C3:C4", "Y1")
    building, before = taishin.load(source), source.read_bytes()
    source.write_bytes(b"saved again, and faulty")
    path = write_copy(building, [PLAN], tmp_path / "copy.xlsx", "en")
    assert taishin.load(path) == with_layouts(building, building.retrofit.layouts[1], PLAN)
    copy = openpyxl.load_workbook(path)
    assert (copy["footings"]["C2"].value, copy["footings"]["C2"].font.b) == ("=2*125", True)
    assert copy["layouts"]["F3"].value == "my note"
    source.write_bytes(before)
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path) as new:
        assert sum(old.read(name) != new.read(name) for name in old.namelist()) == 1


def test_rows_are_appended_in_their_own_units(tmp_path):
    jackets = [["storey", "x", "y", "kind", "thickness [cm]"], [1, "X2", "Y3", "steel", 0.9]]
    write_workbook(school(jackets=jackets), tmp_path / "in.xlsx", "ja")
    extra = {
        "jackets": [{"storey": "1", "x": "X3", "y": "Y3", "kind": "steel", "thickness": 6, "layout": PLAN.name}],
        "bays": [{"storey": "3", "frame": "Y1", "bay": "X2-X3", "blocked": "yes"}],
    }
    path = write_copy(taishin.load(tmp_path / "in.xlsx"), [PLAN], tmp_path / "copy.xlsx", "ja", extra)
    offered = taishin.load(path).retrofit
    assert [(j.x, j.thickness, j.layout) for j in offered.jackets] == [("X2", 9, ""), ("X3", 6, PLAN.name)]
    assert [terms.bay for terms in offered.bays if terms.blocked] == [Bay("3", "Y1", "X2", "X3")]


def test_records_are_found_from_the_new_place(tmp_path):
    (tmp_path / "wave.csv").write_text("".join(f"{i / 100},{(-1) ** i * 100}\n" for i in range(200)))
    write_workbook(school(motions=[{"file": "wave.csv", "unit": "gal"}, {"file": "random"}]), tmp_path / "in.xlsx")
    copy = taishin.load(write_copy(taishin.load(tmp_path / "in.xlsx"), [PLAN], tmp_path / "a" / "b" / "copy.xlsx"))
    assert [spec.file for spec in copy.motions] == ["../../wave.csv", "random"]
    assert motions_for(replace(copy, motions=copy.motions[:1])).motions[0].pga == 1000


@pytest.mark.parametrize(
    ("layout", "name", "words"),
    [
        (replace(PLAN, name="Stacked"), "copy.xlsx", "that the program makes"),
        (replace(PLAN, name="e.g. A"), "copy.xlsx", "sample|read back"),
        (Layout("A", (Placement(Bay("1", "Y1", "X1", "X2")),)), "copy.xlsx", "holds a wall"),
        (PLAN, "in.xlsx", "would replace the input"),
        (PLAN, "copy.csv", "must end in .xlsx"),
    ],
)
def test_nothing_is_written_where_the_copy_is_refused(layout, name, words, tmp_path):
    write_workbook(school(), source := tmp_path / "in.xlsx")
    before = source.read_bytes()
    with pytest.raises(taishin.InputError, match=words):
        write_copy(taishin.load(source), [layout], tmp_path / name)
    assert list(tmp_path.iterdir()) == [source] and source.read_bytes() == before
