"""The workbook's formulas, recalculated by LibreOffice."""

import io
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from diagnosis.diagnose import diagnose
from taishin import api
from taishin.reports.building.report import BuildingReport
from taishin.reports.content import Document, Section
from taishin.reports.wording import load_words
from taishin.reports.writers.excel import workbook
from taishin.study import Study
from tests.diagnosis.builders import random_building
from tests.taishin.reports.studies import NAME, REASON, building, compared
from tests.taishin.reports.test_print import JAPANESE

STUDIES = {
    "level1": lambda: Study(building(), diagnose(building(), 1)),
    "level3": lambda: Study(building(), diagnose(building(), 3)),
    "school": lambda: api.diagnose(api.example("school")).study,
    "compared": compared,
}
WEAKER = 0.9


def values(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def records(rows):
    """A one-table sheet as dicts, by the first line of each header."""
    return [{header.split("\n")[0]: cell for header, cell in zip(rows[2], row, strict=True)} for row in rows[3:]]


def without_results(content, path):
    """Save a workbook less its stored results, so that nothing can pass uncalculated. Returns the formulas' count."""
    count = 0
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            part, found = re.subn(rb"</f><v>[^<]*</v>", b"</f>", source.read(name))
            target.writestr(name, part)
            count += found
            assert found == part.count(b"</f>")
    return count


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """For each study the values that we stored, those that LibreOffice finds, and the number of formulas."""
    if not (soffice := shutil.which("soffice")):
        pytest.skip("LibreOffice (soffice) is not installed")
    folder, w, counts = tmp_path_factory.mktemp("books"), load_words("en"), {}
    (folder / "bare").mkdir()
    document = Document("", "", Section("", []), [])
    for name, study in STUDIES.items():
        sheets = list(BuildingReport(study()).sheets(w))
        (folder / f"{name}.xlsx").write_bytes(content := workbook(sheets, document, w))
        counts[name] = without_results(content, folder / "bare" / f"{name}.xlsx")
    for (table,) in (sheet.blocks for sheet in sheets if sheet.name in ("Column working", "Wall working")):
        Fc = next(i for i, column in enumerate(table.columns) if column.header.startswith("Fc\n"))
        for row in table.rows:
            row[Fc] = row[Fc].value * WEAKER
    without_results(workbook(sheets, document, w), folder / "bare" / "changed.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "new"]
    subprocess.run([*command, *(folder / "bare").iterdir()], check=True, capture_output=True, timeout=240)
    found = {n: (values(folder / f"{n}.xlsx"), values(folder / "new" / f"{n}.xlsx"), counts[n]) for n in STUDIES}
    return found | {"changed": values(folder / "new" / "changed.xlsx")}


@pytest.mark.parametrize("name", STUDIES)
def test_every_formula_recalculates_to_its_stored_value(books, name):
    stored, found, formulas = books[name]
    assert formulas > 300
    wrong = [
        (sheet, i + 1, j, ours, theirs)
        for sheet, rows in stored.items()
        for i, row in enumerate(rows)
        for j, ours in enumerate(row)
        if isinstance(ours, float)
        and (isinstance(theirs := found[sheet][i][j], str) or abs(theirs - ours) > 1e-9 * max(1, abs(ours)))
    ]
    assert wrong[:5] == []


def test_the_recalculated_workbook_equals_the_json(books, written):
    data, found = written("en").data, books["compared"][1]

    def one(sheet, row, **more):
        wanted = {"Storey": row["storey"], "Dir.": row["direction"], **more}
        signs = ("both signs", "positive loading" if row.get("sign") == 1 else "negative loading")
        (match,) = (r for r in sheet if wanted.items() <= r.items() and r.get("Sign", "both signs") in signs)
        return match

    storeys, members, required = (records(found[name]) for name in ("Storey working", "Members", "Required strength"))
    w = load_words("en")
    for case in data["cases"]:
        for row in case["storeys"]:
            match = one(storeys, row, Case=w(f"names.case.{case['name']}"))
            ours = [row[key] for key in ("E0", "SD", "Is", "CTU_SD")] + [row["groups"][0]["C"]]
            assert [match[key] for key in ("E0", "SD", "Is", "(CTU·SD)", "C(1)")] == pytest.approx(ours, abs=1e-6)
    for row in data["members"]:
        match = one(members, row, Case="Existing", Member=row["member"])
        assert [match["Qu [kN]"], match["F"]] == pytest.approx([row["Qu_kN"], row["F"]], abs=1e-6)
    assert any(row["dQ_kN"] for row in data["required"])
    for row in data["required"]:
        match = one(required, row)
        assert [match["Qu0"], match["ΔQi"]] == pytest.approx([row["Qu0_kN"], row["dQ_kN"]], abs=1e-6)


def test_a_changed_input_reaches_the_index_and_the_added_strength(books):
    """Weaker concrete in the members' sheets, and nothing else."""
    before, after = books["compared"][1], books["changed"]
    rows = zip(records(before["Storey working"]), records(after["Storey working"]), strict=True)
    assert all(new["Is"] != old["Is"] for old, new in rows if old["Case"] == "Existing")
    rows = zip(records(before["Required strength"]), records(after["Required strength"]), strict=True)
    lacking = [(old["ΔQi"], new["ΔQi"]) for old, new in rows if old["ΔQi"]]
    assert lacking and all(new != old for old, new in lacking)


def test_users_text_is_never_a_formula_and_the_verdict_is_plain(written):
    book = openpyxl.load_workbook(written("en").xlsx)
    cells = {sheet.title: [cell for row in sheet.iter_rows() for cell in row if cell.value] for sheet in book}
    texts = {cell.value for sheet in cells.values() for cell in sheet if cell.data_type == "s"}
    assert {NAME, REASON, "{=1}", "#REF!", "+B1", "<r>x</r>"} <= texts
    assert [cell for name in book.sheetnames[:2] for cell in cells[name] if cell.data_type == "f"] == []
    assert JAPANESE.findall(" ".join(texts)) == []
    members = book["Members"]
    assert members.freeze_panes and members.auto_filter.ref and members.print_title_rows
    assert "Qu [kN]" in [cell.value for cell in members[3]]
    assert sum("xl/charts/chart" in name for name in zipfile.ZipFile(written("en").xlsx).namelist()) >= 4


def test_an_override_is_a_marked_number(written):
    sheet = openpyxl.load_workbook(written("en").xlsx)["Column working"]
    column = next(i for i, cell in enumerate(sheet[3]) if cell.value.startswith("Qsu\n"))
    cell = next(row[column] for row in sheet.iter_rows(min_row=4) if (row[1].value, row[2].value) == ("2:X2/Y1", "X"))
    assert (cell.value, cell.fill.fgColor.rgb) == (pytest.approx(123.4), "FFFFF2CC")


@pytest.mark.parametrize("seed", [0, 3, 5, 8])
def test_an_irregular_building_has_a_column_for_every_value_that_a_formula_reads(seed):
    """Members and storeys with the same values may read different ones, as equations (2) and (3) do."""
    irregular, w = random_building(seed), load_words("ja")
    report = BuildingReport(Study(irregular, diagnose(irregular, 1 + seed % 3)))
    assert "階の計算" in [sheet.name for sheet in report.sheets(w)]
