"""The tables of the tutorials and of the page on the verdict, typed in as a reader would."""

import json
import math
import re
from pathlib import Path

import openpyxl
import pytest

import taishin
from diagnosis.reasons import REVIEW_CODES
from retrofit.planning import plan
from taishin.cli.main import run
from taishin.examples import example_tables

DOCS = Path(__file__).parents[2] / "docs"

#: By language: the page, the reader's own case, and its words on the least Is before and after.
TUTORIALS = {
    "en": ("tutorial.md", "walls", "is {Is}, in storey {storey} along {direction}", "a least Is of {}"),
    "ja": ("tutorial.ja.md", "増設壁案", "{storey}階 {direction}方向の {Is}", "Is の最小値は {} で"),
}


def read(name):
    return (DOCS / name).read_text(encoding="utf-8")


def tables_in(page):
    """Each under the sheet that the text before it names last, as its headers and then its rows."""
    for name, table in re.findall(r"`(\w+)`[^`|]*\n\n((?:\|.*\n)+)", page):
        headers, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
        yield name, [headers, *rows]


def type_in(path, page):
    book = openpyxl.load_workbook(path)
    for name, (headers, *rows) in tables_in(page):
        sheet = book[name]
        places = {str(cell.value).split(" [")[0]: cell.column for cell in sheet[1]}
        for number, row in enumerate(rows, 3):
            for header, value in zip(headers, row, strict=True):
                sheet.cell(number, places[header], int(value) if value.isdigit() else value)
    book.save(path)


def shown(Is):
    return f"{math.floor(Is * 100) / 100:.2f}"


@pytest.mark.parametrize("lang", TUTORIALS)
def test_the_tutorial_gives_what_it_says(tmp_path, capsys, lang):
    name, own, before, after = TUTORIALS[lang]
    path, page = tmp_path / "office.xlsx", read(name)
    assert run(["new", str(path), "--lang", lang]) == 0
    type_in(path, page)
    assert run(["diagnose", str(path), "--explain", "1:X2/Y1"]) == 0
    assert "Qsu" in capsys.readouterr().out
    assert run(["retrofit", str(path), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    weakest = min(found["storeys"], key=lambda row: row["Is"])
    assert before.format(**weakest | {"Is": shown(weakest["Is"])}) in page
    existing, *braced, walls = found["cases"]
    assert not existing["Is_ok"] and [case["name"] for case in braced] == ["stacked", "dispersed", "diagonal"]
    for case in braced:
        assert case["Is_ok"] and case["panels"] == 3
        assert {reason["code"] for reason in case["reasons"] if reason["verdict"] == "fail"} == {"joint"}
    assert (walls["verdict"], walls["reasons"], found["recommended"]) == ("pass", [], own)
    assert after.format(shown(walls["Is_min"])) in page


def test_the_school_passes_plainly_with_the_layout_that_is_shown():
    page = read("verdict.md")
    building = taishin.load(example_tables("school") | {"layouts": dict(tables_in(page))["layouts"]})
    case = plan(building, patterns=()).case("south")
    assert case.ok and case.checks.joints and (case.panel_count, case.reasons) == (11, ())
    assert f"least Is is then {shown(case.diagnosis.weakest.Is)}" in page


def test_the_page_on_the_verdict_has_every_reason_for_review():
    section = read("verdict.md").partition("## Reasons for review")[2].partition("\n## ")[0]
    first_cells = " ".join(re.findall(r"^\|([^|]*)\|", section, re.M))
    assert set(re.findall(r"`(\w+)`", first_cells)) == set(REVIEW_CODES)
